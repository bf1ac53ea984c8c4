// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/port/priority.h"
#include "common/port/setup.h"
#include "ussctl.h"

static const char *baud, *pause_chars, *timeout, *latency, *echo, *check_early, *mode;
static bool no_rate_check;

static const struct command_option options[] = {
	{ "mode", .value = &mode },
	{ "baud", .value = &baud },
	{ "no-rate-check", .flag = &no_rate_check },
	{ "pause", .value = &pause_chars },
	{ "timeout", .value = &timeout },
	{ "latency", .value = &latency },
	{ "echo", .value = &echo },
	{ "check-early", .value = &check_early },
	{}
};

static unsigned int parse_pause(void)
{
	return parse_unsigned("--pause", pause_chars, USS_MIN_PAUSE_CHARS, USS_MAX_PAUSE_CHARS);
}

static unsigned int parse_timeout(void)
{
	return parse_time_us("--timeout", timeout, 1, USS_MAX_TIMEOUT_US);
}

static void change_line(struct uss_line_config *config)
{
	if (mode)
		config->mode = parse_choice("--mode", mode, mode_names);
	if (baud)
		config->baud = parse_unsigned("--baud", baud, USS_MIN_BAUD, USS_MAX_BAUD);
	if (pause_chars)
		config->pause_chars = parse_pause();
	if (timeout)
		config->timeout_us = parse_timeout();
	if (latency && !strcmp(latency, "auto"))
		config->latency_us = USS_LATENCY_AUTO;
	else if (latency)
		config->latency_us = parse_time_us("--latency", latency, 0, USS_MAX_LATENCY_US);
	if (echo)
		config->echo = parse_choice("--echo", echo, echo_names);
	if (check_early && parse_choice("--check-early", check_early, off_on))
		config->flags |= USS_LINE_CHECK_EARLY;
	else if (check_early)
		config->flags &= ~USS_LINE_CHECK_EARLY;
}

static void print_port(const struct uss_port_config *port)
{
	if (port->flags & USS_PORT_KNOWN)
		printf("port         trigger %u, %g ms to receive, %g ms to send\n",
		       port->rx_trigger, port->rx_latency_us / 1e3, port->tx_latency_us / 1e3);
	else
		puts("port         not known");
	if (port->rts_before_us)
		printf("rts-before   %g ms\n", port->rts_before_us / 1e3);
}

static void record_add_port(struct json_object *record, const struct uss_port_config *port)
{
	record_add_bool(record, "port_known", port->flags & USS_PORT_KNOWN);
	if (port->flags & USS_PORT_KNOWN) {
		record_add_int(record, "rx_trigger", port->rx_trigger);
		record_add_int(record, "rx_latency_us", port->rx_latency_us);
		record_add_int(record, "tx_latency_us", port->tx_latency_us);
	}
	record_add_int(record, "rts_before_us", port->rts_before_us);
}

static void print_line(const struct uss_line_config *config, const struct uss_line_info *info,
		       const struct uss_port_config *port)
{
	const char *found = info->echo == USS_ECHO_AUTO ? "unknown" : echo_names[info->echo];
	bool automatic = config->latency_us == USS_LATENCY_AUTO;
	bool early = config->flags & USS_LINE_CHECK_EARLY;
	int priority = priority_get(info->index);
	struct json_object *record;

	if (!globals.json) {
		printf("tty          %s\nbaud         %u\n", info->tty, config->baud);
		printf("mode         %s\n", mode_names[config->mode]);
		printf("pause        %u characters\n", config->pause_chars);
		printf("timeout      %g ms\n", config->timeout_us / 1e3);
		printf("latency      %g ms%s\n", info->latency_us / 1e3,
		       automatic ? " (auto)" : "");
		printf("echo         %s%s\n", found,
		       config->echo == USS_ECHO_AUTO ? " (auto)" : "");
		printf("check-early  %s\n", off_on[early]);
		if (priority >= 0)
			printf("priority     %d\n", priority);
		print_port(port);
		return;
	}
	record = record_new();
	record_add_string(record, "tty", info->tty);
	record_add_string(record, "mode", mode_names[config->mode]);
	record_add_int(record, "baud", config->baud);
	record_add_int(record, "pause_chars", config->pause_chars);
	record_add_int(record, "timeout_us", config->timeout_us);
	record_add_int(record, "latency_us", info->latency_us);
	record_add_bool(record, "latency_auto", automatic);
	record_add_string(record, "echo", echo_names[config->echo]);
	record_add_string(record, "echo_found", found);
	record_add_bool(record, "check_early", early);
	if (priority >= 0)
		record_add_int(record, "priority", priority);
	record_add_port(record, port);
	record_print(record);
}

static void print_address(const struct uss_line_config *line, const struct uss_address_config *own)
{
	unsigned int chars = own->pause_chars ? own->pause_chars : line->pause_chars;
	unsigned int us = own->timeout_us ? own->timeout_us : line->timeout_us;
	struct json_object *record;

	if (!globals.json) {
		printf("drive %-6u pause %u characters%s, timeout %g ms%s\n", own->address, chars,
		       own->pause_chars ? "" : " (line)", us / 1e3,
		       own->timeout_us ? "" : " (line)");
		return;
	}
	record = record_for(own->address);
	record_add_int(record, "pause_chars", chars);
	record_add_int(record, "timeout_us", us);
	record_print(record);
}

static void apply(struct uss_line *line, const struct uss_line_config *config)
{
	if (!uss_line_set_config(line, config))
		return;
	if (errno == EBUSY)
		die(STATUS_REFUSED, "a program uses the line in its present %s; end that first",
		    mode ? "mode" : "rate, or fail-safe data is still being sent");
	die_of_failure();
}

static enum status configure_line(void)
{
	bool change = mode || baud || pause_chars || timeout || latency || echo || check_early;
	struct uss_line *line = session_line_in_any_mode(change ? 0 : USS_OPEN_READ_ONLY);
	struct uss_port_config port = { 0 };
	struct uss_line_config config;
	struct uss_line_info info;

	if (uss_line_get_config(line, &config))
		return report_failure();
	change_line(&config);
	if (baud && !no_rate_check)
		port_try_rate(line, config.baud);
	if (change)
		apply(line, &config);
	if (uss_line_get_config(line, &config) || uss_line_get_info(line, &info))
		return report_failure();
	/* An older module refuses a call that it does not know, as a write if read-only. */
	if (uss_line_get_port_config(line, &port) && errno != ENOTTY && errno != EBADF)
		return report_failure();
	print_line(&config, &info, &port);

	for (unsigned int address = 0; address <= USS_ADDR_MAX; address++) {
		struct uss_address_config own;

		if (uss_line_get_address_config(line, address, &own))
			return report_failure();
		if (own.pause_chars || own.timeout_us)
			print_address(&config, &own);
	}
	return STATUS_DONE;
}

static enum status configure_address(unsigned int address)
{
	bool change = pause_chars || timeout;
	struct uss_address_config own;
	struct uss_line_config config;
	struct uss_line *line;

	if (mode || baud || no_rate_check || latency || echo || check_early)
		die(STATUS_USAGE, "an address has only --pause and --timeout; leave ADDR out");
	line = session_line_in_any_mode(change ? 0 : USS_OPEN_READ_ONLY);
	if (uss_line_get_config(line, &config) || uss_line_get_address_config(line, address, &own))
		return report_failure();
	if (pause_chars)
		own.pause_chars = strcmp(pause_chars, "line") ? parse_pause() : 0;
	if (timeout)
		own.timeout_us = strcmp(timeout, "line") ? parse_timeout() : 0;
	if (change && uss_line_set_address_config(line, &own))
		return report_failure();
	print_address(&config, &own);
	return STATUS_DONE;
}

static enum status run(int count, char **args)
{
	return count ? configure_address(parse_address(args[0])) : configure_line();
}

const struct command config_command = {
	.name = "config",
	.synopsis = "[ADDR] [OPTION...]",
	.summary = "Show or set the line's mode and timing, or an address's timing",
	.help = "All programs share these settings, until the line is detached.\n"
		"\n"
		"  --pause CHARS         the start pause; for an address, also `line`\n"
		"  --timeout TIME        the longest reply delay, such as 100ms; also `line`\n"
		"\n"
		"For the line only:\n"
		"  --mode MODE           master, listen (never sends) or slave\n"
		"  --baud N              the rate\n"
		"  --no-rate-check       trust a UART whose clock is not what it reports\n"
		"  --latency TIME|auto   how long the port may hold back a byte\n"
		"  --echo auto|on|off    whether the adapter hears what it sends\n"
		"  --check-early on|off  refuse replies that begin within the start pause\n",
	.options = options,
	.max_args = 1,
	.run = run,
};
