/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A port's file in /etc/uss/ports. Its format is stored: version 1 must stay readable. */
#ifndef COMMON_PORTCONF_H
#define COMMON_PORTCONF_H

#include <stdbool.h>
#include <stddef.h>

#define PORTCONF_MAX_BYTES	65536
#define PORTCONF_VALUE_SIZE	256
#define MAX_RTS_DELAY_MS	100

enum portconf_key {
	PORTCONF_VERSION,
	PORTCONF_PORT,
	PORTCONF_BAUD,
	PORTCONF_PARITY,
	PORTCONF_RATE_CHECK,
	PORTCONF_RS485,
	PORTCONF_RTS_LOW,
	PORTCONF_RTS_HIGH,
	PORTCONF_RTS_BEFORE,
	PORTCONF_RTS_AFTER,
	PORTCONF_MODE,
	PORTCONF_PAUSE,
	PORTCONF_TIMEOUT,
	PORTCONF_LATENCY,
	PORTCONF_ECHO,
	PORTCONF_CHECK_EARLY,
	PORTCONF_PRIORITY,
	PORTCONF_KEYS,
};

struct portconf {
	char port[PORTCONF_VALUE_SIZE];
	/* A number, a time in microseconds, a truth, or a value of the setting's enum. */
	unsigned int values[PORTCONF_KEYS];
	/* Where each is set, or 0. */
	unsigned int lines[PORTCONF_KEYS];
	/* After a failure. The line is 0 if the whole file is at fault. */
	char error[256];
	unsigned int error_line;
};

struct port_settings;
struct uss_line_config;

/* conf.c: nothing there does I/O, keeps state or ends the program. Returns 0 or -1. */
int portconf_parse(struct portconf *conf, const void *bytes, size_t len);
const char *portconf_key_name(enum portconf_key key);
/* Writes the value as a file would have it, into PORTCONF_VALUE_SIZE bytes. */
void portconf_format(const struct portconf *conf, enum portconf_key key, char *text);

/* conf_use.c. @name is a port's name, or a path if it has a slash. Ends the program if bad. */
void portconf_load(struct portconf *conf, const char *name);
struct port_settings portconf_port_settings(const struct portconf *conf);
void portconf_change_line(const struct portconf *conf, struct uss_line_config *config);

#endif /* COMMON_PORTCONF_H */
