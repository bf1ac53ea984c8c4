// SPDX-License-Identifier: GPL-2.0-or-later
/* The line, profile and drive that the global options name. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "line/watch.h"
#include "ussctl.h"

static struct uss_line *line;
/* One for each remembered drive, the default and a backup's; and an empty one at the end. */
static struct loaded {
	char *name;
	struct uss_profile *profile;
} profiles[ADDRESSES + 3];
static struct uss_drive *drives[USS_ADDR_BROADCAST + 1];
static struct uss_poller *poller;

/* An acknowledged report is gone from the drive, so it must not go unseen. */
static void show_reports(unsigned int address)
{
	char parameter[USS_NAME_SIZE];
	struct uss_value *value;
	int result;

	while ((result = uss_drive_take_report(drives[address], parameter, &value))) {
		if (result < 0) {
			complain("drive %u, a change report: %s", address, uss_error_get_message());
			continue;
		}
		complain("note: drive %u reports a change: %s = %s", address, parameter,
			 uss_value_get_text(value));
		uss_value_free(value);
	}
}

void session_replace_line(struct uss_line *next)
{
	uss_poller_free(poller);
	poller = NULL;
	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		if (drives[i])
			show_reports(i);
		uss_drive_free(drives[i]);
		drives[i] = NULL;
	}
	watch_end();
	uss_line_close(line);
	line = next;
}

static void __attribute__((destructor)) session_end(void)
{
	session_replace_line(NULL);
	for (size_t i = 0; i < ARRAY_SIZE(profiles); i++) {
		uss_profile_free(profiles[i].profile);
		free(profiles[i].name);
	}
}

struct uss_line *session_line_in_any_mode(unsigned int flags)
{
	if (!line)
		line = open_chosen_line(flags);
	return line;
}

struct uss_line *session_line(unsigned int flags)
{
	if (line || (flags & USS_OPEN_READ_ONLY))
		return session_line_in_any_mode(flags);
	need_master(session_line_in_any_mode(flags), globals.device);
	return line;
}

void session_check_line(void)
{
	uss_line_close(session_line(0));
	line = NULL;
}

const struct uss_profile *session_profile(void)
{
	const char *name = chosen_profile() ?: "generic";
	struct loaded *loaded = profiles;

	while (loaded->name && strcmp(loaded->name, name) != 0)
		loaded++;
	if (loaded->name)
		return loaded->profile;
	loaded->name = need_memory(strdup(name));
	loaded->profile = uss_profile_load(name);
	if (!loaded->profile)
		die(STATUS_USAGE, "%s", uss_error_get_message());
	return loaded->profile;
}

struct parameter session_parameter(const char *text, const char *set)
{
	const char *at = strchrnul(text, '@');
	const char *bracket = memchr(text, '[', at - text);
	struct parameter parameter = { 0 };
	int len;

	if (set && *at)
		die(STATUS_USAGE, "'%s' names its set already; leave --set out", text);
	if (set)
		parse_unsigned("--set", set, 1, UINT8_MAX);
	parameter.whole = bracket && ((at - bracket == 2 && !strncmp(bracket, "[]", 2)) ||
				      (at - bracket == 5 && !strncmp(bracket, "[255]", 5)));
	len = snprintf(parameter.name, sizeof(parameter.name), "%.*s%s%s",
		       (int)((parameter.whole ? bracket : at) - text), text, set ? "@" : at,
		       set ? set : "");
	if (len >= (int)sizeof(parameter.name))
		die(STATUS_USAGE, "'%s' is too long for a parameter", text);
	if (!uss_profile_find_parameter(session_profile(), parameter.name))
		die_of_failure();
	return parameter;
}

struct uss_drive *session_drive(unsigned int address)
{
	const struct uss_member given = with_options((struct uss_member){ 0 });
	const struct uss_profile *family = session_profile();
	struct uss_drive *drive = drives[address];

	if (drive)
		return drive;
	watch_drive(session_line(0), address);
	drive = uss_drive_new(session_line(0), address, family);
	drives[address] = drive;
	if (!drive || (globals.pkw && uss_drive_set_pkw_length(drive, given.pkw)) ||
	    (globals.pzd && uss_drive_set_pzd_length(drive, given.pzd)))
		die_of_failure();
	return drive;
}

struct uss_poller *session_poller(void)
{
	watch_hurry();
	if (!poller)
		poller = uss_poller_new(session_line(0));
	if (!poller)
		die_of_failure();
	return poller;
}

void session_heed_stops(unsigned int address)
{
	static uint32_t noted, stops[ADDRESSES];
	struct uss_latch latch = { .address = address };

	/* An older module does not count. */
	ioctl(uss_line_get_fd(session_line(0)), USS_IOC_GET_LATCH, &latch);
	if (noted >> address & 1 && latch.stops != stops[address])
		die(STATUS_REFUSED, "drive %u was not started: another program asked for a stop",
		    address);
	noted |= 1U << address;
	stops[address] = latch.stops;
}

uint16_t session_command(enum uss_command command)
{
	uint16_t word;

	watch_hurry();
	if (uss_profile_get_command(session_profile(), command, &word))
		die_of_failure();
	return word;
}
