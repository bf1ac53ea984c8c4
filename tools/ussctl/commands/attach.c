// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/port/attach.h"
#include "common/port/priority.h"
#include "common/port/setup.h"
#include "unexported.h"
#include "ussctl.h"

static const char *baud, *rts_before, *rts_after, *priority, *conf_name;
static bool foreground, no_parity, no_rate_check, rs485, no_rs485, rts_low, listener, slave;
static bool rts_high, check_only;

static const struct command_option options[] = {
	{ "baud", 'b', .value = &baud },
	{ "config", .value = &conf_name },
	{ "check", .flag = &check_only },
	{ "foreground", .flag = &foreground },
	{ "listen", .flag = &listener },
	{ "slave", .flag = &slave },
	{ "priority", .value = &priority },
	{ "8n1", .flag = &no_parity },
	{ "no-rate-check", .flag = &no_rate_check },
	{ "rs485", .flag = &rs485 },
	{ "no-rs485", .flag = &no_rs485 },
	{ "rts-low", .flag = &rts_low },
	{ "rts-high", .flag = &rts_high },
	{ "rts-before", .value = &rts_before },
	{ "rts-after", .value = &rts_after },
	{}
};

/* A pump's own USB port has no rate, so any will do. */
static const char *default_rate(const char *port)
{
	char path[PATH_MAX];

	return realpath(port, path) && uss_port_is_turbovac(basename(path)) ? "19200" : NULL;
}

static struct port_settings parse_settings(const char *port)
{
	struct port_settings settings = {
		.parity = !no_parity, .check_rate = !no_rate_check,
		.rts_low = rts_low, .rts_high = rts_high,
		.set_rts_before = rts_before, .set_rts_after = rts_after,
	};
	bool required = rs485 || rts_low || rts_high || rts_before || rts_after;

	baud = baud ?: default_rate(port);
	if (!baud)
		die(STATUS_USAGE, "attach needs the drives' rate, such as --baud 9600");
	if (listener && slave)
		die(STATUS_USAGE, "a line has one mode: give --listen or --slave");
	if (rts_low && rts_high)
		die(STATUS_USAGE, "RTS has one level while sending: give --rts-low or --rts-high");
	if (required && no_rs485)
		die(STATUS_USAGE, "--no-rs485 goes with no other RS-485 option");
	settings.baud = parse_unsigned("--baud", baud, USS_MIN_BAUD, USS_MAX_BAUD);
	if (required)
		settings.rs485 = RS485_REQUIRED;
	if (no_rs485)
		settings.rs485 = RS485_UNTOUCHED;
	if (rts_before)
		settings.rts_before_ms = parse_unsigned("--rts-before", rts_before, 0,
							MAX_RTS_DELAY_MS);
	if (rts_after)
		settings.rts_after_ms = parse_unsigned("--rts-after", rts_after, 0,
						       MAX_RTS_DELAY_MS);
	return settings;
}

static void print_conf(const struct portconf *conf)
{
	struct json_object *record = globals.json ? record_new() : NULL;
	char text[PORTCONF_VALUE_SIZE];

	for (enum portconf_key key = 0; key < PORTCONF_KEYS; key++) {
		if (!conf->lines[key])
			continue;
		portconf_format(conf, key, text);
		if (record)
			record_add_string(record, portconf_key_name(key), text);
		else
			printf("%s = %s\n", portconf_key_name(key), text);
	}
	if (record)
		record_print(record);
}

/* The settings come from the port's file or from the command line, never from both. */
static struct port_settings gather_settings(struct portconf *conf, int count, char **args)
{
	if (!conf_name) {
		if (!count || check_only)
			die(STATUS_USAGE, "usage: ussctl attach %s", attach_command.synopsis);
		if (listener || slave)
			conf->values[PORTCONF_MODE] = listener ? USS_MODE_LISTEN : USS_MODE_SLAVE;
		if (priority)
			conf->values[PORTCONF_PRIORITY] = parse_unsigned("--priority", priority, 1,
									 MAX_PRIORITY);
		return parse_settings(args[0]);
	}
	if (count || baud || listener || slave || no_parity || no_rate_check || rs485 ||
	    no_rs485 || rts_low || rts_high || rts_before || rts_after || priority)
		die(STATUS_USAGE, "with --config, the port and its settings belong in the file");
	portconf_load(conf, conf_name);
	return portconf_port_settings(conf);
}

static void print_device(unsigned int index, pid_t holder)
{
	struct json_object *record;
	char device[32];

	snprintf(device, sizeof(device), DEVICE_FORMAT, index);
	if (!globals.json) {
		puts(device);
		return;
	}
	record = record_new();
	record_add_string(record, "device", device);
	record_add_int(record, "pid", holder);
	record_print(record);
}

static enum status attach(const char *path, const struct port_settings *settings,
			  const struct portconf *conf)
{
	int discipline = find_discipline();
	int signals = hold_prepare();
	const struct attachment port = port_attach(path, discipline, settings, conf);
	pid_t child;

	if (foreground) {
		print_device(port.index, getpid());
		if (conf_name)
			notify_ready();
		return hold(&port, signals);
	}

	child = fork();
	if (child < 0)
		die(STATUS_NO_DEVICE, "cannot go to the background: %s", strerror(errno));
	if (!child) {
		leave_terminal();
		return hold(&port, signals);
	}
	print_device(port.index, child);
	return STATUS_DONE;
}

static enum status run(int count, char **args)
{
	struct portconf conf = { 0 };
	const struct port_settings settings = gather_settings(&conf, count, args);

	if (!check_only)
		return attach(count ? args[0] : conf.port, &settings, &conf);
	print_conf(&conf);
	return STATUS_DONE;
}

const struct command attach_command = {
	.name = "attach",
	.synopsis = "TTY --baud N [OPTION...] | --config NAME [--check]",
	.summary = "Make a serial port a USS line",
	.help = "Prints the new device, and holds it in the background until the port hangs up\n"
		"or SIGTERM comes, on which owned drives first get their fail-safe data.\n"
		"Turns on RS-485 mode and low latency where the port has them.\n"
		"\n"
		"  -b, --baud N     the drives' rate; a TURBOVAC's own USB port needs none\n"
		"  --config NAME    take all from /etc/uss/ports/NAME.conf, or from a path\n"
		"  --check          only read that file, and print its settings\n"
		"  --foreground     do not go to the background\n"
		"  --listen         never send: for a bus that has another master\n"
		"  --slave          send only the replies of programs such as uss-sim\n"
		"  --priority N     the line's real-time priority, 1 to 99; above its owners'\n"
		"  --8n1            no parity, for devices that depart from the standard\n"
		"  --no-rate-check  trust a UART whose clock is not what it reports\n"
		"  --rs485          fail if the port has no RS-485 mode\n"
		"  --no-rs485       leave the port's RS-485 mode as it is\n"
		"  --rts-low        RTS is low while sending\n"
		"  --rts-high       RTS is high while sending; with neither, as the board set it\n"
		"  --rts-before MS  turn the transmitter on this long before sending\n"
		"  --rts-after MS   and off this long after\n",
	.options = options,
	.max_args = 1,
	.run = run,
};
