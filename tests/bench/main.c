// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * uss-bench: one measurement, as a row. This file measures the clean cycle.
 * Times on the wire are the virtual line's.
 */

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define MAX_LINES	16
/* That of n_uss's thread. */
#define FIFO_PRIORITY	50

static const char *kind;
static struct master masters[MAX_LINES];

struct figures {
	double share;
	long long least_pause_ns;
	long long most_pause_ns;
	long long exchanges;
	long long failures;
};

static bool in_kernel(void)
{
	return strstr(kind, "n_uss");
}

static int run_master(int line)
{
	if (!strcmp(kind, "fifo"))
		set_priority(FIFO_PRIORITY);
	if (in_kernel())
		kernel_master(&masters[line]);
	else
		user_master(&masters[line]);
	return 1;
}

static const char *path_of(const char *folder, unsigned int line, const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), "/sys/class/%s%u%s", folder, line, name);
	return path;
}

/*
 * Every request of n_uss but the one under way has had a good reply, or has failed.
 * An event that the monitor has lost counts too.
 */
static long long failures_of(unsigned int line)
{
	long long unanswered = 0;

	if (in_kernel()) {
		unanswered = sysfs_get(path_of("uss/uss", line, "/statistics/tx_telegrams")) - 1;
		unanswered -= sysfs_get(path_of("uss/uss", line, "/statistics/rx_telegrams"));
	}
	return MAX(unanswered, 0) + masters[line].tally->failures;
}

/* Fold a line's figures into the worst so far. */
static void collect(unsigned int line, double wire_ns, struct figures *worst)
{
	long long sent, span;

	/* The line goes on while it is read. */
	do {
		sent = sysfs_get(path_of("tty/ttyVB", line, "p0/tx_bursts"));
		span = sysfs_get(path_of("tty/ttyVB", line, "p0/span_ns"));
	} while (sent != sysfs_get(path_of("tty/ttyVB", line, "p0/tx_bursts")));

	worst->share = MIN(worst->share, 100 * (sent - 1 - failures_of(line)) * wire_ns / span);
	worst->exchanges += sent;
	worst->failures += failures_of(line);
}

static void collect_pauses(unsigned int line, struct figures *worst)
{
	long long least = sysfs_get(path_of("tty/ttyVB", line, "p0/min_pause_ns"));
	long long most = sysfs_get(path_of("tty/ttyVB", line, "p0/max_pause_ns"));

	worst->least_pause_ns = MIN(worst->least_pause_ns, least);
	worst->most_pause_ns = MAX(worst->most_pause_ns, most);
}

static void measure_cycle(unsigned int baud, const char *load, unsigned int drives,
			  unsigned int lines, unsigned int exchanges)
{
	struct figures worst = { .share = 1000, .least_pause_ns = LLONG_MAX };
	double char_ns = 11e9 / baud, wire_ns = EXCHANGE_CHARS * char_ns;
	long long memory, busy;
	unsigned int i;

	memory = kernel_memory_kib();
	for (i = 0; i < lines; i++) {
		masters[i] = (struct master){
			.line = i,
			.baud = baud,
			.drives = drives,
			.monitored = strstr(kind, "monitor"),
			.tally = shared_memory(sizeof(struct tally)),
		};
		sysfs_set(path_of("uss_vbus/vbus", i, "/responder_addresses"), "0xffffffff");
		spawn(run_master, i);
		while (!masters[i].tally->running)
			sleep_ms(7);
	}
	memory = kernel_memory_kib() - memory;
	load_start(load);
	sleep_ms(100);

	busy = load_spare_ns() - now_ns();
	for (i = 0; i < lines; i++)
		sysfs_set(path_of("uss_vbus/vbus", i, "/reset"), "1");
	do
		sleep_ms(200);
	while (sysfs_get(MASTER_PORT "tx_bursts") < exchanges);
	for (i = 0; i < lines; i++)
		collect_pauses(i, &worst);
	for (i = 0; i < lines; i++)
		collect(i, wire_ns, &worst);
	busy += now_ns() - load_spare_ns();

	printf("row,%s,%u,%s,%u,%u,%lld,%lld,%.2f,%.0f,%.0f,%.0f,%.0f,%lld\n", kind, baud, load,
	       drives, lines, worst.exchanges, worst.failures, worst.share,
	       (worst.least_pause_ns - 2 * char_ns) / 1000,
	       (worst.most_pause_ns - 2 * char_ns) / 1000,
	       (worst.most_pause_ns - worst.least_pause_ns) / 1000.0,
	       busy / 1000.0 / worst.exchanges,
	       memory / lines);
}

static void refuse(void)
{
	fputs("usage: uss-bench n_uss[+monitor]|ordinary|fifo BAUD LOAD DRIVES LINES EXCHANGES\n"
	      "       uss-bench silent|bcc|broadcast BAUD LOAD TRIGGER\n"
	      "       uss-bench stop-close|stop-trips|stop-ussctl BAUD LOAD TRIGGER\n"
	      "LOAD is idle, hogs or mixed, and LINES is 1 to 16.\n", stderr);
	exit(2);
}

static unsigned int number(const char *text, unsigned int max)
{
	char *end;
	unsigned long value = strtoul(text, &end, 10);

	if (*end || !value || value > max)
		refuse();
	return value;
}

int main(int argc, char **argv)
{
	unsigned int baud;
	const char *load;

	if (argc < 2 || argc != (is_fault(argv[1]) || is_stop(argv[1]) ? 5 : 7))
		refuse();
	kind = argv[1];
	baud = number(argv[2], USS_MAX_BAUD);
	load = argv[3];
	if (strcmp(load, "idle") != 0 && strcmp(load, "hogs") != 0 && strcmp(load, "mixed") != 0)
		refuse();
	setenv("CMOCKA_TEST_ABORT", "1", 1);
	setpgid(0, 0);

	/* An earlier run may have left a reply on the line. */
	sleep_ms(200);
	if (is_fault(kind))
		measure_fault(kind, baud, load, number(argv[4], 16));
	else if (is_stop(kind))
		measure_stop(kind, baud, load, number(argv[4], 16));
	else
		measure_cycle(baud, load, number(argv[4], USS_ADDR_MAX + 1),
			      number(argv[5], MAX_LINES), number(argv[6], UINT_MAX));
	fflush(stdout);

	signal(SIGTERM, SIG_IGN);
	kill(0, SIGTERM);
	while (wait(NULL) > 0)
		;
	return 0;
}
