// SPDX-License-Identifier: GPL-2.0-or-later

#include <errno.h>
#include <sys/ioctl.h>

#include "owner.h"

int claim(int fd, unsigned int address, unsigned int watchdog_ms)
{
	struct uss_claim c = { address, 0, 8, 4, watchdog_ms, .failsafe = { OFF } };

	return ioctl(fd, USS_IOC_CLAIM, &c) ? errno : 0;
}

int set(int fd, struct uss_output *items, unsigned int count)
{
	struct uss_outputs outputs = { .items = (uintptr_t)items, .count = count };

	return ioctl(fd, USS_IOC_SET_OUTPUTS, &outputs) ? errno : 0;
}

enum uss_cause cause_of(int fd, unsigned int address)
{
	struct uss_latch latch = { .address = address };

	assert_int_equal(ioctl(fd, USS_IOC_GET_LATCH, &latch), 0);
	return latch.cause;
}

int switch_on(int fd, unsigned int flags)
{
	return set(fd, &(struct uss_output){ 1, flags, 4, { ON } }, 1);
}

void list(int fd, unsigned int count, unsigned int period_us)
{
	struct uss_cycle cycle = { .count = count, .period_us = period_us }, got;

	for (unsigned int i = 0; i < count; i++)
		cycle.entries[i] = (struct uss_entry){ i + 1, 8, 4, 0 };
	assert_int_equal(ioctl(fd, USS_IOC_SET_CYCLE, &cycle), 0);
	assert_int_equal(ioctl(fd, USS_IOC_GET_CYCLE, &got), 0);
	assert_memory_equal(&got, &cycle, sizeof(cycle));
}
