// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * hung-owner TTY PERIOD_MS: owns drive 1 of a fresh line on TTY, with a watchdog of 100 ms,
 * starts it, and hangs 0.6 of a period after a telegram. It prints whether it was told that
 * it outranks the line. Then it prints after how many milliseconds the port's driver had
 * counted the stop's last byte as sent, or "held" if that did not happen during the hang.
 */
#include <fcntl.h>
#include <linux/serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/owner.h"

#define WATCHDOG_MS	100
#define HANG_NS		(200 * MS)
/* Time for any exchange that is under way. */
#define SETTLE_MS	100
#define OFFSET_PZD	(USS_OFFSET_NET + 8)
/* OFF1, with a setpoint that tells it from the fail-safe data. */
#define READY		0x04, 0x7e, 0x00, 0x01

static int tty, monitor;

static int bytes_sent(void)
{
	struct serial_icounter_struct count;

	assert_int_equal(ioctl(tty, TIOCGICOUNT, &count), 0);
	return count.tx;
}

/* Adds up what the line has handed to the port, and returns true once that includes a stop. */
static bool stop_handed_over(int *bytes)
{
	static const uint8_t stop[] = { OFF };
	struct uss_event event;

	while (read(monitor, &event, sizeof(event)) == sizeof(event)) {
		if (event.kind != USS_EVENT_SENT && event.kind != USS_EVENT_PROBE)
			continue;
		*bytes += event.len;
		if (!memcmp(event.bytes + OFFSET_PZD, stop, sizeof(stop)))
			return true;
	}
	return false;
}

static void start_drive(long period_ms)
{
	assert_int_equal(claim(uss, 1, 0), 0);
	assert_int_equal(set(uss, &(struct uss_output){ 1, 0, 4, { READY } }, 1), 0);
	list(uss, 1, period_ms * 1000);
	sleep_ms(period_ms / 2);
	assert_int_equal(switch_on(uss, 0), 0);
	sleep_ms(period_ms * 11 / 10 + SETTLE_MS);
}

static bool is_told(void)
{
	struct uss_input input = { .address = 1 };
	struct uss_inputs inputs = { .items = (uintptr_t)&input, .count = 1 };

	assert_int_equal(ioctl(uss, USS_IOC_GET_INPUTS, &inputs), 0);
	return input.state & USS_INPUT_OUTRANKS;
}

/* Never sleeps. @bytes is the driver's count from before the first telegram. */
static long long hang(int bytes)
{
	long long fed = now_ns();
	bool handed_over = false;

	while (now_ns() - fed < HANG_NS) {
		handed_over = handed_over || stop_handed_over(&bytes);
		if (handed_over && bytes_sent() >= bytes)
			return (now_ns() - fed) / MS;
	}
	return -1;
}

int main(int argc, char **argv)
{
	long long took;
	int bytes;

	assert_int_equal(argc, 3);
	tty = open(argv[1], O_RDONLY | O_NOCTTY | O_NONBLOCK);
	uss = open_device(O_RDWR);
	monitor = ioctl(uss, USS_IOC_OPEN_MONITOR);
	assert_int_equal(fcntl(monitor, F_SETFL, O_NONBLOCK), 0);
	bytes = bytes_sent();

	start_drive(strtol(argv[2], NULL, 10));
	assert_int_equal(claim(uss, 1, WATCHDOG_MS), 0);
	assert_int_equal(switch_on(uss, 0), 0);
	took = hang(bytes);
	sleep_ms(SETTLE_MS);

	printf("%s ", is_told() ? "told" : "untold");
	if (took < 0)
		puts("held");
	else
		printf("%lld\n", took);
	return 0;
}
