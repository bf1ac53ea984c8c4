// SPDX-License-Identifier: GPL-2.0-or-later
/* Rounds while there is a broker. */
#include <signal.h>
#include <stdlib.h>

#include "mqtt.h"

/* Time for another bridge to announce as its own the sensors that it has shared with this one. */
#define HANDOVER_MS	(2L * TICK_MS)

struct connection publisher, listener = { .listens = true };
/* A connection has one last will, and the line's topic is shared, so that has one to itself. */
static struct connection witness;

static void name_connections(void)
{
	for (unsigned int number = 0; !publisher.id || !peers_reserve(publisher.id); number++) {
		free(publisher.id);
		publisher.id = client_id(number);
	}
	publisher.availability = topic_of("bridges", publisher.id, "values");
	listener.id = text_of("%scmd", publisher.id);
	listener.availability = topic_of("bridges", publisher.id, "commands");
	witness.id = text_of("%sline", publisher.id);
	witness.availability = topic_of(NULL, NULL, "availability");
}

static bool idle(int64_t end_ms)
{
	return broker_work(&publisher, end_ms) && broker_work(&witness, 0);
}

static void withdraw(void)
{
	bool shared;

	peers_leave();
	shared = values_withdraw();
	for (int64_t end = now_ms() + HANDOVER_MS; shared && now_ms() < end;)
		shared = idle(end);
	if (broker_confirm(&publisher, OFFLINE))
		broker_take_leave(&publisher);
	if (peers_publish(witness.availability) || broker_confirm(&witness, OFFLINE))
		broker_take_leave(&witness);
}

/* An extra round leaves the schedule as it is. */
static int64_t next_round(int64_t due)
{
	int64_t late = now_ms() - due;

	return late < 0 ? due : due + (late / options.period_ms + 1) * options.period_ms;
}

/*
 * No round begins until the broker has confirmed the last, so at most one is ever queued.
 * Returns whether any was confirmed.
 */
static bool run_rounds(void)
{
	int64_t due = now_ms(), repeat = INT64_MAX;
	bool served = false;

	while (!interruptions()) {
		bool changed = peers_have_changed(), acted = commands_have_acted();
		bool afresh = !served || changed || now_ms() >= repeat;

		/* Another bridge's last will may reach the broker after our first answer to it. */
		if (afresh)
			repeat = changed ? now_ms() + TICK_MS : INT64_MAX;
		if (afresh || acted || now_ms() >= due) {
			values_publish(afresh);
			if (!broker_confirm(&publisher, ONLINE) ||
			    !broker_confirm(&witness, ONLINE))
				return served;
			served = true;
			due = next_round(due);
		}
		if (!idle(due))
			return served;
	}
	withdraw();
	return served;
}

static bool serve(void)
{
	bool served = false;

	if (broker_connect(&publisher) && broker_connect(&witness)) {
		listen_begin();
		peers_share(witness.availability);
		values_share();
		peers_join();
		served = run_rounds();
	}
	broker_close(&publisher);
	broker_close(&witness);
	peers_leave();
	return served;
}

int main(int argc, char **argv)
{
	program_name = "uss-mqtt";
	parse_options(argc, argv);
	drives_open();
	values_open();
	name_connections();
	catch_interruptions();
	/* A broken connection is no reason to end. */
	signal(SIGPIPE, SIG_IGN);
	mosquitto_lib_init();
	broker_keep_trying(serve);
	listen_end();
	mosquitto_lib_cleanup();
	values_close();
	drives_close();
	return broker_has_refused() ? STATUS_REFUSED : STATUS_DONE;
}
