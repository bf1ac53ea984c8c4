/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of uss-mqtt. It subscribes to nothing. */
#ifndef USS_MQTT_H
#define USS_MQTT_H

#include "common/common.h"

#define ONLINE	"online"
#define OFFLINE	"offline"

/* options.c */
extern struct options {
	/* As they were typed. */
	const char *device, *profile, *pkw, *pzd, *broker;
	const char *host;
	unsigned int port;
	bool tls;
	const char *ca_file;
	const char *user;
	const char *password;
	const char *line;
	int64_t period_ms;
	bool discovery;
	/* Each is ADDR:PARAM. */
	char **values;
	int count;
} options;

void parse_options(int argc, char **argv);

/* names.c: the caller frees each result. */
char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* These give the line's name if @drive is NULL, and the drive's if @parameter is NULL. */
char *topic_of(const char *drive, const char *parameter, const char *suffix);
char *discovery_id_of(const char *drive, const char *parameter);
char *client_id(void);

/* broker.c: one connection at a time. Once it has failed, calls on it do nothing. */
bool broker_connect(void);
/* The broker keeps a state for later subscribers, but not a value. */
void broker_send_state(const char *topic, const char *text);
void broker_send_value(const char *topic, const char *text);
/* Sends the bridge's availability, and waits until the broker has taken that and all before it. */
bool broker_confirm(const char *availability);
/* Keeps the connection alive until now_ms() is @end_ms, or a signal comes. */
bool broker_idle(int64_t end_ms);
void broker_close(void);

/* discovery.c. @flags are those of the last good read, or 0. */
void announce(const struct uss_sample *sample, unsigned int flags);

/* values.c */
void values_open(void);
/* With @afresh, the broker is told every state, whether or not it has changed. */
void values_publish(bool afresh);
void values_withdraw(void);
void values_close(void);

#endif /* USS_MQTT_H */
