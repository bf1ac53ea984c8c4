// SPDX-License-Identifier: GPL-2.0-or-later
/* The signals that ask a command to end. */
#include <signal.h>
#include <unistd.h>

#include "common.h"

static volatile sig_atomic_t signals;

static void count_signal(int number)
{
	(void)number;
	signals++;
}

/* Without SA_RESTART, so that a signal also ends a write that is blocked. */
static void handle_all(void (*handler)(int number))
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	struct sigaction action = { .sa_handler = handler };

	sigfillset(&action.sa_mask);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaction(numbers[i], &action, NULL);
}

void catch_interruptions(void)
{
	handle_all(count_signal);
}

static void end_now(int number)
{
	(void)number;
	_exit(STATUS_DONE);
}

void end_on_interruption(void)
{
	handle_all(end_now);
}

int interruptions(void)
{
	return signals;
}
