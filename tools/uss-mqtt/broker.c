// SPDX-License-Identifier: GPL-2.0-or-later
/* A connection. Each has a new client, so that nothing queued for one is sent on the next. */
#include <errno.h>
#include <mqtt_protocol.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mqtt.h"

#define KEEPALIVE_S	60
#define ANSWER_S	10
#define FIRST_PAUSE_S	1
#define LONGEST_PAUSE_S	16

static atomic_bool refused;
/* The trouble that the user was last told. A thread's connections fail together. */
static _Thread_local char told[sizeof(publisher.trouble)];

void broker_fail(struct connection *to, bool refusal, const char *format, ...)
{
	va_list args;

	if (*to->trouble)
		return;
	va_start(args, format);
	vsnprintf(to->trouble, sizeof(to->trouble), format, args);
	va_end(args);
	to->refusal = refusal;
}

void broker_check(struct connection *to, int result)
{
	if (result == MOSQ_ERR_EAI)
		broker_fail(to, false, "its name cannot be looked up");
	else if (result == MOSQ_ERR_CONN_LOST || (result == MOSQ_ERR_ERRNO && errno == ECONNRESET))
		broker_fail(to, false, "it has closed the connection%s",
			    to->ever_connected || options.tls ? "" : ", and may want --tls");
	else if (result)
		broker_fail(to, false, "%s", mosquitto_strerror(result));
}

/* The log is the only place where libmosquitto tells one failure of TLS from another. */
static void on_log(struct mosquitto *client, void *data, int level, const char *text)
{
	struct connection *to = data;

	(void)client;
	if (level != MOSQ_LOG_ERR)
		return;
	if (strstr(text, "host name verification failed"))
		broker_fail(to, true, "its certificate is not for the name %s", options.host);
	else if (strstr(text, "certificate verify failed"))
		broker_fail(to, true,
			    "its certificate is out of date, or not signed by an authority in %s",
			    options.ca_file ?: "the system's list; see --ca-file");
	else if (strstr(text, "Unable to load CA"))
		broker_fail(to, true, "no certificate can be read from %s",
			    options.ca_file ?: "the system");
	else
		broker_fail(to, false, "%s%s", strstr(text, "SSL") ? "TLS has failed: " : "", text);
}

static void on_connect(struct mosquitto *client, void *data, int code)
{
	struct connection *to = data;

	(void)client;
	if (code == CONNACK_REFUSED_BAD_USERNAME_PASSWORD ||
	    code == CONNACK_REFUSED_NOT_AUTHORIZED || code == MQTT_RC_BAD_USERNAME_OR_PASSWORD ||
	    code == MQTT_RC_NOT_AUTHORIZED)
		broker_fail(to, true, options.user ? "it refuses the user name or the password" :
			    "it wants a login; give --user and --password-file");
	else if (code == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION)
		broker_fail(to, true, "it lacks MQTT 5, which --control needs");
	else if (code)
		broker_fail(to, false, "%s", to->listens ? mosquitto_reason_string(code) :
							   mosquitto_connack_string(code));
	to->answered = true;
}

static void on_publish(struct mosquitto *client, void *data, int message)
{
	struct connection *to = data;

	(void)client;
	to->answered |= message == to->awaited;
}

bool broker_work(struct connection *to, int64_t end_ms)
{
	int64_t left = end_ms - now_ms();

	if (left > TICK_MS)
		left = TICK_MS;
	if (!*to->trouble)
		broker_check(to, mosquitto_loop(to->client, left < 0 ? 0 : (int)left, 1));
	return !*to->trouble;
}

/* A signal leaves the broker a moment to answer, so that the end can be an orderly one. */
bool broker_await(struct connection *to)
{
	int64_t end = now_ms() + ANSWER_S * 1000L;

	to->answered = false;
	while (!to->answered && broker_work(to, end)) {
		if (interruptions() && end > now_ms() + TICK_MS)
			end = now_ms() + TICK_MS;
		if (!to->answered && now_ms() >= end)
			broker_fail(to, false, "it has not answered for %d s", ANSWER_S);
	}
	return !*to->trouble;
}

static void set_up_tls(struct connection *to)
{
	if (!options.ca_file)
		broker_check(to, mosquitto_int_option(to->client, MOSQ_OPT_TLS_USE_OS_CERTS, 1));
	else if (mosquitto_tls_set(to->client, options.ca_file, NULL, NULL, NULL, NULL))
		broker_fail(to, true, "no certificate can be read from %s", options.ca_file);
}

bool broker_connect(struct connection *to)
{
	/* With a clean session, the broker queues nothing while the bridge is away. */
	struct mosquitto *client = need_memory(mosquitto_new(to->id, true, to));

	to->client = client;
	mosquitto_log_callback_set(client, on_log);
	mosquitto_connect_callback_set(client, on_connect);
	mosquitto_publish_callback_set(client, on_publish);
	broker_check(to, mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION, to->listens ?
					      MQTT_PROTOCOL_V5 : MQTT_PROTOCOL_V311));
	broker_check(to, mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1));
	broker_check(to, mosquitto_will_set(client, to->availability, strlen(OFFLINE), OFFLINE, 1,
					    true));
	if (options.user)
		broker_check(to, mosquitto_username_pw_set(client, options.user, options.password));
	if (options.tls)
		set_up_tls(to);
	/* If TLS could not be set up, the password must not go out without it. */
	if (!*to->trouble)
		broker_check(to, mosquitto_connect(client, options.host, (int)options.port,
						   KEEPALIVE_S));
	return broker_await(to);
}

static void send_text(struct connection *to, const char *topic, const char *text, bool retain,
		      int *message)
{
	if (!*to->trouble)
		broker_check(to, mosquitto_publish(to->client, message, topic, (int)strlen(text),
						   text, message ? 1 : 0, retain));
}

void broker_send_state(struct connection *to, char *topic, const char *text)
{
	send_text(to, topic, text, true, NULL);
	free(topic);
}

/* At QoS 0, since a broker would queue anything higher for an absent subscriber. */
void broker_send_value(struct connection *to, char *topic, const char *text)
{
	send_text(to, topic, text, false, NULL);
	free(topic);
}

static const char *purpose(const struct connection *to)
{
	return to->listens ? " for commands" : "";
}

bool broker_confirm(struct connection *to, const char *availability)
{
	send_text(to, to->availability, availability, true, &to->awaited);
	if (!broker_await(to))
		return false;
	to->awaited = 0;
	to->ever_connected = true;
	if (*told)
		complain("the broker %s%s is connected", options.broker, purpose(to));
	*told = '\0';
	return true;
}

void broker_take_leave(struct connection *to)
{
	mosquitto_disconnect(to->client);
}

/* A refusal at the start is a mistake in the options. A later one may be the broker's, and pass. */
void broker_close(struct connection *to)
{
	if (to->refusal && !to->ever_connected) {
		complain("the broker %s%s: %s", options.broker, purpose(to), to->trouble);
		refused = true;
		kill(getpid(), SIGTERM);
	} else if (*to->trouble && strcmp(to->trouble, told) != 0 && !interruptions()) {
		complain("the broker %s%s: %s; trying again", options.broker, purpose(to),
			 to->trouble);
		memcpy(told, to->trouble, sizeof(told));
	}
	mosquitto_destroy(to->client);
	to->client = NULL;
	to->awaited = 0;
	*to->trouble = '\0';
	to->refusal = false;
}

bool broker_has_refused(void)
{
	return refused;
}

void broker_keep_trying(bool (*serve)(void))
{
	int pause_s = FIRST_PAUSE_S;

	while (!interruptions()) {
		if (serve())
			pause_s = FIRST_PAUSE_S;
		for (int i = 0; i < pause_s && !interruptions(); i++)
			poll(NULL, 0, 1000);
		if (pause_s < LONGEST_PAUSE_S)
			pause_s *= 2;
	}
}
