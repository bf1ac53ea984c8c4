// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * rt-owner PRIORITY [COMMAND...]: runs the command under SCHED_FIFO. Without one, it
 * owns drive 1 with a watchdog of 100 ms, and then hangs. It prints whether it was told
 * that it outranks the line, and after how many milliseconds the stop was on the wire.
 * A PRIORITY of "unprivileged" runs the command without CAP_SYS_NICE instead.
 * rt-owner PRIORITY --pid PID gives the priority to another thread, as chrt does.
 */
#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "support/fixture.h"

#define HANG_NS		(500 * MS)
#define MAX_BURSTS	256
#define STOP		0x7e
#define RUN		0x7f

static long long stop_sent_ns(void)
{
	static struct burst bursts[MAX_BURSTS];
	size_t count = sent_bursts(bursts, MAX_BURSTS);

	for (size_t i = 0; i < count; i++)
		if (bursts[i].byte[4] == STOP)
			return bursts[i].start_ns;
	fail_msg("no stop was sent");
	return 0;
}

static void hang_as_owner(void)
{
	struct uss_claim claim = {
		.address = 1, .pzd_len = 2, .watchdog_ms = 100, .failsafe = { 0x04, STOP },
	};
	struct uss_cycle cycle = {
		.count = 1, .period_us = 20000, .entries = { { .address = 1, .pzd_len = 2 } },
	};
	struct uss_output output = { .address = 1, .len = 2, .pzd = { 0x04, RUN } };
	struct uss_outputs outputs = { .items = (uintptr_t)&output, .count = 1 };
	struct uss_input input = { .address = 1 };
	struct uss_inputs inputs = { .items = (uintptr_t)&input, .count = 1 };
	int fd = open_device(O_RDWR);
	long long fed;

	assert_int_equal(ioctl(fd, USS_IOC_CLAIM, &claim), 0);
	assert_int_equal(ioctl(fd, USS_IOC_SET_OUTPUTS, &outputs), 0);
	assert_int_equal(ioctl(fd, USS_IOC_SET_CYCLE, &cycle), 0);
	sleep_ms(50);
	sysfs_set(VBUS "reset", "1");
	assert_int_equal(ioctl(fd, USS_IOC_SET_OUTPUTS, &outputs), 0);
	fed = now_ns();
	assert_int_equal(ioctl(fd, USS_IOC_GET_INPUTS, &inputs), 0);
	while (now_ns() - fed < HANG_NS)
		;
	sleep_ms(200);
	printf("%s %lld\n", input.state & USS_INPUT_OUTRANKS ? "told" : "untold",
	       (stop_sent_ns() - fed) / MS);
}

int main(int argc, char **argv)
{
	struct sched_param param = { 0 };

	assert_true(argc > 1);
	param.sched_priority = (int)strtol(argv[1], NULL, 10);
	if (argc == 4 && !strcmp(argv[2], "--pid"))
		return !!sched_setscheduler((pid_t)strtol(argv[3], NULL, 10), SCHED_FIFO, &param);
	if (!strcmp(argv[1], "unprivileged"))
		assert_int_equal(prctl(PR_CAPBSET_DROP, CAP_SYS_NICE), 0);
	else
		assert_int_equal(sched_setscheduler(0, SCHED_FIFO, &param), 0);
	if (argc > 2)
		assert_int_equal(execvp(argv[2], argv + 2), 0);
	hang_as_owner();
	return 0;
}
