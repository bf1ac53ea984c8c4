// SPDX-License-Identifier: GPL-2.0-or-later
/* The rate of a line on which things go wrong, after ussctl attach on a UART. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

#define RUN_MS		1000

/* What is on the wire repeats after a round of so many requests. */
static const struct fault {
	const char *name;
	unsigned int drives;		/* 0 for broadcasts */
	unsigned int silent;		/* so many of the last of those */
	unsigned int spoil_every;
	unsigned int requests;
	unsigned int chars;		/* a round's limit, without the waits for silent drives */
} faults[] = {
	{ "silent", 3, 1, 0, 3, 2 * EXCHANGE_CHARS + REQUEST_CHARS },
	{ "bcc", 1, 0, 10, 10, 10 * EXCHANGE_CHARS },
	{ "broadcast", 0, 0, 0, 1, REQUEST_CHARS },
};

static struct master master;

static const struct fault *find_fault(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (!strcmp(name, faults[i].name))
			return &faults[i];
	return NULL;
}

bool is_fault(const char *name)
{
	return find_fault(name);
}

static int run_master(int unused)
{
	if (master.drives)
		kernel_master(&master);
	else
		broadcast_master(&master);
	return 1;
}

/* Those of the drives below @end. */
static long long timeouts_below(unsigned int end)
{
	FILE *file = fopen("/sys/class/uss/uss0/drive_statistics/timeouts", "r");
	char text[1024], *at = text;
	long long sum = 0;

	assert_non_null(file);
	assert_non_null(fgets(text, sizeof(text), file));
	fclose(file);
	while (end--)
		sum += strtoll(at, &at, 10);
	return sum;
}

/* Failures that the line gave no cause for, timeouts apart. */
static long long other_failures(const struct fault *fault)
{
	static const char * const names[] = {
		"parity_errors", "framing_errors", "overrun_errors", "stx_errors", "length_errors",
		"residual_errors", "address_errors", "early_errors", "mirror_errors", "echo_errors",
		"busy_errors", "port_errors",
	};
	long long sum = fault->spoil_every ? 0 : counter("bcc_errors");

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		sum += counter(names[i]);
	return sum;
}

/* Wait until the port's span covers whole rounds, and return their number. */
static long long await_rounds(const struct fault *fault, long long *span_ns)
{
	for (;; sleep_ms(1)) {
		long long sent = sysfs_get(MASTER_PORT "tx_bursts");

		assert_true(sent > 1);
		*span_ns = sysfs_get(MASTER_PORT "span_ns");
		if (!((sent - 1) % fault->requests) && sent == sysfs_get(MASTER_PORT "tx_bursts"))
			return (sent - 1) / fault->requests;
	}
}

void measure_fault(const char *name, unsigned int baud, const char *load, unsigned int trigger)
{
	const struct fault *fault = find_fault(name);
	unsigned int answering = fault->drives - fault->silent;
	double round_ns = fault->chars * 11e9 / baud + (double)fault->silent * REPLY_DELAY_NS;
	long long rounds, span_ns;

	master = (struct master){
		.baud = baud,
		.drives = fault->drives,
		.attached = true,
		.tally = shared_memory(sizeof(struct tally)),
	};
	sysfs_set(VBUS "responder_addresses", "%u", (1U << answering) - 1);
	sysfs_set(VBUS "responder_spoil_every", "%u", fault->spoil_every);
	attach_uart(baud, trigger);
	spawn(run_master, 0);
	while (!master.tally->running)
		sleep_ms(7);
	load_start(load);
	/* Above the load, so that the run ends on time, and far below the line. */
	set_priority(1);
	sleep_ms(100);

	sysfs_set(VBUS "reset", "1");
	sleep_ms(RUN_MS);
	rounds = await_rounds(fault, &span_ns);
	/* The fault did occur. The counters began before the rounds, and may lack the last. */
	if (fault->silent)
		assert_true(counter("timeouts") >= rounds - 1);
	if (fault->spoil_every)
		assert_true(counter("bcc_errors") >= rounds - 1);

	printf("fault,%s,%u,%s,%u,%lld,%.2f,%lld,%lld,%lld,%lld\n", name, baud, load, trigger,
	       rounds * fault->requests, 100.0 * rounds * round_ns / span_ns,
	       sysfs_get(MASTER_PORT "short_pauses"), sysfs_get(VBUS "collisions"),
	       fault->silent ? timeouts_below(answering) : counter("timeouts"),
	       other_failures(fault));
	restore_line();
}
