// SPDX-License-Identifier: GPL-2.0-or-later
/* What to try when exchanges fail, by what the line has heard and by its settings. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "advice.h"
#include "line/watch.h"

#define STEP_MS		50U
/* Start, 8 data, parity and stop bit. */
#define CHAR_BITS	11

static __attribute__((format(printf, 1, 2))) const char *say(const char *format, ...)
{
	static char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	return text;
}

struct settings {
	struct uss_line_config config;
	struct uss_line_info info;
	struct uss_address_config own;
	unsigned int address, timeout_us;
};

/* All zeros if the line is gone, or no drive was named. */
static struct settings settings_in_force(void)
{
	struct settings set = {};
	struct uss_line *line = watch_target(&set.address);

	if (!line || uss_line_get_config(line, &set.config) || uss_line_get_info(line, &set.info))
		return (struct settings){};
	if (set.address <= USS_ADDR_MAX)
		uss_line_get_address_config(line, set.address, &set.own);
	set.timeout_us = set.own.timeout_us ?: set.config.timeout_us;
	return set;
}

/* Twice the time in force or the time that was seen, in round figures. */
static unsigned int longer_ms(unsigned int present_us, unsigned int max_us)
{
	struct trouble trouble = watch_trouble();
	uint64_t us = trouble.more_ns ? (trouble.more_ns - trouble.sent_ns) / 1000 : 0;
	uint64_t ms = 2 * (us > present_us ? us : present_us) / 1000;

	ms = (ms < STEP_MS ? 2 : ms / STEP_MS + 1) * STEP_MS;
	return ms < max_us / 1000 ? ms : max_us / 1000;
}

static const char *advise_on_hole(const struct settings *set)
{
	if (set->info.latency_us >= USS_MAX_LATENCY_US)
		return "The reply stops short. Check the adapter, wiring and drive's power.";
	return say("%s longer than the %g ms that the line allows.\nTry: %s config --latency %ums",
		   watch_trouble().more_ns ? "The reply came in pieces, with a pause" :
		   "The port may be holding bytes back", set->info.latency_us / 1e3,
		   ussctl_on_line(), longer_ms(set->info.latency_us, USS_MAX_LATENCY_US));
}

/* An address that has a timeout of its own does not follow the line's. */
static const char *timeout_command(const struct settings *set)
{
	static char text[350];
	char address[16] = "";

	if (set->own.timeout_us)
		snprintf(address, sizeof(address), " %u", set->address);
	snprintf(text, sizeof(text), "%s config%s --timeout %ums", ussctl_on_line(), address,
		 longer_ms(set->timeout_us, USS_MAX_TIMEOUT_US));
	return text;
}

const char *advise_on_late_reply(void)
{
	struct settings set = settings_in_force();

	if (set.timeout_us >= USS_MAX_TIMEOUT_US)
		return "Bytes came when no reply was due. Look for noise or a second master.";
	return say("Bytes came after the timeout of %g ms, likely from a drive that replies late.\n"
		   "Try: %s", set.timeout_us / 1e3, timeout_command(&set));
}

bool line_has_no_parity(const struct uss_line_info *info, unsigned int baud)
{
	return baud && strncmp(info->tty, "pts", 3) != 0 &&
	       (double)info->char_ns * baud < (CHAR_BITS - 0.5) * 1e9;
}

const char *advise_on_silence(void)
{
	struct settings set = settings_in_force();
	bool can_wait = set.timeout_us < USS_MAX_TIMEOUT_US;

	return say("Check the address, the rate and the wiring (try A and B swapped), or run\n"
		   "`ussctl detect`. A drive keeps silent if --pkw and --pzd are not its lengths.\n"
		   "%s%s%s", line_has_no_parity(&set.info, set.config.baud) ?
		   "This line has no parity, where USS has 8E1: attach it again with parity." :
		   "So does a drive at 8N1: set it to even parity, or attach the port with --8n1.",
		   can_wait ? "\nFor a slow drive: " : "", can_wait ? timeout_command(&set) : "");
}

const char *advise_on_echo(enum uss_echo setting)
{
	struct trouble trouble = watch_trouble();

	if (setting == USS_ECHO_ON)
		return say("The line is set to expect a whole echo. Try: %s config --echo auto",
			   ussctl_on_line());
	if (trouble.echo_lacks_start && setting == USS_ECHO_AUTO)
		return say("The adapter's echo lacks its start. Switch its echo off, or have the\n"
			   "line pass over it. Try: %s config --echo off", ussctl_on_line());
	if (trouble.probe_disturbed)
		return "Other bytes came in place of the echo. Look for a second master with\n"
		       "`ussctl monitor`, and check the bias resistors and the termination.";
	return "The adapter's echo is incomplete: it turns the line round at the wrong time.\n"
	       "Switch its echo off (a jumper, or \"receive while sending\"), or use another one.";
}

const char *advise_on_fault(enum uss_fault fault)
{
	struct trouble trouble;
	struct settings set;

	if (!fault)
		return NULL;
	trouble = watch_trouble();
	if (trouble.first)
		fault = trouble.first;
	if (!trouble.more_ns && (fault == USS_FAULT_TIMEOUT || fault == USS_FAULT_RESIDUAL))
		watch_listen();
	trouble = watch_trouble();
	set = settings_in_force();
	if (trouble.unexpected_echo && set.config.echo == USS_ECHO_OFF &&
	    fault != USS_FAULT_RESIDUAL)
		return say("The adapter echoes, and the line is set to expect no echo.\n"
			   "Try: %s config --echo auto", ussctl_on_line());

	switch (fault) {
	case USS_FAULT_TIMEOUT:
		return trouble.more_ns ? advise_on_late_reply() : advise_on_silence();
	case USS_FAULT_RESIDUAL:
		return advise_on_hole(&set);
	case USS_FAULT_ECHO:
		return advise_on_echo(set.config.echo);
	case USS_FAULT_EARLY:
		return say("If the port does not pace characters: %s config --check-early off",
			   ussctl_on_line());
	case USS_FAULT_BUSY:
		return "Look for a second master, and check the line's bias resistors.";
	case USS_FAULT_OVERRUN:
		return "The port's receiver was not emptied in time. Try a lower rate.";
	case USS_FAULT_PORT:
		return "Check the adapter, and the kernel's log.";
	case USS_FAULT_ADDRESS:
		if (trouble.answered_as_zero)
			return "The reply is from address 0, which a pump's USB port gives to any.";
		return say("Another drive may be replying late, or there is a second master.\n"
			   "Try: %s", timeout_command(&set));
	case USS_FAULT_MIRROR:
		return "The device returns no mirror telegram. Check the profile (-p).";
	default:
		return "Check the rate, parity, wiring and termination, and that no two drives\n"
		       "share an address.";
	}
}

void advise_on_pump(const char *command)
{
	if (chosen_profile() && !strstr(chosen_profile(), "leybold"))
		return;
	fprintf(stderr, "A Leybold pump may ignore mirror telegrams. If all drives stand still:\n"
		"%s -p %s %s --stopped\n", ussctl_on_line(), chosen_profile() ?: "leybold",
		command);
}
