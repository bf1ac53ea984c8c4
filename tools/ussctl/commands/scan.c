// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <stdio.h>

#include "line/ping.h"
#include "line/watch.h"
#include "output/advice.h"

#define TRIES 3

static bool stopped;
/* Bytes that a report or an answer has accounted for. */
static unsigned int explained;
static bool reported, answers_all;

static const struct command_option options[] = {
	{ "stopped", .flag = &stopped },
	{}
};

/* Silence is believed at once; a damaged reply shows that something is there. */
static bool probe(unsigned int address)
{
	unsigned int before = watch_stray_bytes();
	struct uss_result result;

	for (int i = 0; i < TRIES; i++) {
		if (i)
			watch_listen();
		if (!ping_drive(address, stopped, &result)) {
			print_mirror(address, &result);
			explained += watch_stray_bytes() - before;
			return true;
		}
		if (errno == ENOLINK) {
			complain("note: %s", uss_error_get_message());
			reported = true;
			return false;
		}
		if (errno == ETIMEDOUT || watch_trouble().only_echo || interruptions())
			return false;
		if (errno != EBADMSG && errno != EPROTO)
			die_of_failure();
	}
	/* Each try came after a pause, so this is no late reply. */
	if (watch_trouble().answered_as_zero) {
		complain("note: drive 0 answers at address %u too, %s", address,
			 "so it takes every address for its own");
		answers_all = true;
		explained += watch_stray_bytes() - before;
		return false;
	}
	/* It would be the same at every address. */
	if (uss_error_get_fault() == USS_FAULT_ECHO && !result.sent_ns)
		die_of_failure();
	report_failure();
	reported = true;
	explained += watch_stray_bytes() - before;
	return false;
}

static enum status run(int count, char **args)
{
	bool found = false;

	(void)count;
	(void)args;
	session_profile();
	catch_interruptions();
	for (unsigned int address = 0; address < ADDRESSES && !interruptions() && !answers_all;
	     address++)
		found |= probe_address(address, probe);
	if (interruptions())
		die(STATUS_NO_REPLY, "interrupted");
	watch_listen();
	if (!found && !reported)
		complain("no drive answers");
	if (watch_stray_bytes() > explained) {
		fprintf(stderr, "%s\n", advise_on_late_reply());
	} else if (!found && !reported) {
		fprintf(stderr, "%s\n", advise_on_silence());
		if (!stopped)
			advise_on_pump("scan");
	}
	return found ? STATUS_DONE : STATUS_NO_REPLY;
}

const struct command scan_command = {
	.name = "scan",
	.synopsis = "[--stopped]",
	.summary = "List the drives that answer",
	.help = "Sends a mirror telegram, which moves nothing, to each address from 0 to 31.\n"
		"A drive that a program holds gets that program's process data instead.\n"
		"\n"
		"  --stopped  all drives stand still: send an ordinary telegram of zeros where the\n"
		"             mirror telegram gets no reply. THIS STOPS a pump that is not held\n",
	.options = options,
	.run = run,
};
