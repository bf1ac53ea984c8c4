// SPDX-License-Identifier: GPL-2.0-or-later
/* A port's file: finding it, and turning it into settings. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "common/common.h"
#include "conf.h"
#include "setup.h"

void portconf_load(struct portconf *conf, const char *name)
{
	static char bytes[PORTCONF_MAX_BYTES + 1];
	bool bare = !strchr(name, '/');
	char path[PATH_MAX];
	size_t len = 0;
	FILE *file;

	snprintf(path, sizeof(path), bare ? "/etc/uss/ports/%s.conf" : "%s", name);
	file = fopen(path, "re");
	if (file)
		len = fread(bytes, 1, sizeof(bytes), file);
	if (!file || ferror(file))
		die(STATUS_USAGE, "cannot read %s: %s%s", path, strerror(errno),
		    bare ? "\nFor a file elsewhere, give a path with a slash." : "");
	fclose(file);
	if (!portconf_parse(conf, bytes, len))
		return;
	if (conf->error_line)
		die(STATUS_USAGE, "%s, line %u: %s", path, conf->error_line, conf->error);
	die(STATUS_USAGE, "%s: %s", path, conf->error);
}

struct port_settings portconf_port_settings(const struct portconf *conf)
{
	struct port_settings settings = {
		.baud = conf->values[PORTCONF_BAUD],
		.parity = conf->values[PORTCONF_PARITY],
		.check_rate = conf->values[PORTCONF_RATE_CHECK],
		.rs485 = conf->values[PORTCONF_RS485],
		.rts_low = conf->values[PORTCONF_RTS_LOW],
		.rts_high = conf->values[PORTCONF_RTS_HIGH],
		.set_rts_before = conf->lines[PORTCONF_RTS_BEFORE],
		.set_rts_after = conf->lines[PORTCONF_RTS_AFTER],
		.rts_before_ms = conf->values[PORTCONF_RTS_BEFORE],
		.rts_after_ms = conf->values[PORTCONF_RTS_AFTER],
	};

	if (settings.rts_low || settings.rts_high || settings.rts_before_ms ||
	    settings.rts_after_ms)
		settings.rs485 = RS485_REQUIRED;
	return settings;
}

static unsigned int value_or(const struct portconf *conf, enum portconf_key key,
			     unsigned int present)
{
	return conf->lines[key] ? conf->values[key] : present;
}

void portconf_change_line(const struct portconf *conf, struct uss_line_config *config)
{
	config->mode = conf->values[PORTCONF_MODE];
	config->pause_chars = value_or(conf, PORTCONF_PAUSE, config->pause_chars);
	config->timeout_us = value_or(conf, PORTCONF_TIMEOUT, config->timeout_us);
	config->latency_us = value_or(conf, PORTCONF_LATENCY, config->latency_us);
	config->echo = value_or(conf, PORTCONF_ECHO, config->echo);
	if (value_or(conf, PORTCONF_CHECK_EARLY, config->flags & USS_LINE_CHECK_EARLY))
		config->flags |= USS_LINE_CHECK_EARLY;
	else
		config->flags &= ~USS_LINE_CHECK_EARLY;
}
