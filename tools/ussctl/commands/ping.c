// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "line/ping.h"
#include "line/watch.h"
#include "output/advice.h"

static const char *count_option;
static bool stopped_option;

static const struct command_option options[] = {
	{ "count", 'c', .value = &count_option },
	{ "stopped", .flag = &stopped_option },
	{}
};

static void report_loss(unsigned int address)
{
	bool silent = errno == ETIMEDOUT;
	char command[32];

	report_failure();
	snprintf(command, sizeof(command), "ping %u", address);
	if (silent && !stopped_option && !watch_stray_bytes())
		advise_on_pump(command);
}

static enum status run(int count, char **args)
{
	unsigned int total = count_option ? parse_unsigned("--count", count_option, 1, INT_MAX) : 1;
	unsigned int address = parse_address(args[0]), lost = 0;

	(void)count;
	for (unsigned int i = 0; i < total; i++) {
		struct uss_result result;

		if (!ping_drive(address, stopped_option, &result))
			print_mirror(address, &result);
		else if (!uss_error_get_fault())
			die_of_failure();
		else if (lost++)
			complain("%s", uss_error_get_message());
		else
			report_loss(address);
	}
	if (total > 1 && !globals.json)
		printf("%u sent, %u answered, %u lost\n", total, total - lost, lost);
	return lost ? STATUS_NO_REPLY : STATUS_DONE;
}

const struct command ping_command = {
	.name = "ping",
	.synopsis = "ADDR [--count N] [--stopped]",
	.summary = "See whether a drive answers",
	.help = "Sends a mirror telegram, which moves nothing. The time shown is from the start\n"
		"of the request to the end of the reply. A drive that a program holds gets that\n"
		"program's process data instead.\n"
		"\n"
		"  -c, --count N  send N of them; any loss gives exit status 3\n"
		"  --stopped      the drive stands still: if it ignores the mirror telegram, send\n"
		"                 an ordinary one of zeros. THIS STOPS a pump that is not held\n",
	.options = options,
	.min_args = 1,
	.max_args = 1,
	.run = run,
};
