// SPDX-License-Identifier: GPL-2.0-or-later
/* A line that ussctl attach has set up, on a UART. */

#include <stdio.h>
#include <unistd.h>

#include "bench.h"

/* What the 8250 driver gives a 16550A. */
#define BOOT_TRIGGER	8

static char rate[16];

static int run_attach(int output)
{
	dup2(output, STDOUT_FILENO);
	execlp("ussctl", "ussctl", "attach", MASTER_TTY, "--baud", rate, "--foreground", NULL);
	return 1;
}

/* A trigger of 1 is left for ussctl to set. Any other can be neither read nor set. */
void attach_uart(unsigned int baud, unsigned int trigger)
{
	char device[32];
	int output[2];

	snprintf(rate, sizeof(rate), "%u", baud);
	sysfs_set(MASTER_PORT "fifo_trigger", "%u", trigger == 1 ? BOOT_TRIGGER : trigger);
	sysfs_set(MASTER_PORT "trigger_settable", "%d", trigger == 1);
	assert_int_equal(pipe(output), 0);
	spawn(run_attach, output[1]);
	close(output[1]);
	assert_true(read(output[0], device, sizeof(device)) > 0);
	assert_int_equal(sysfs_get(MASTER_PORT "fifo_trigger"), trigger);
}

/* For the fail-safe data that follows, and the next run. */
void restore_line(void)
{
	sysfs_set(VBUS "responder_addresses", "%u", ALL_ADDRESSES);
	sysfs_set(VBUS "responder_spoil_every", "0");
	sysfs_set(MASTER_PORT "trigger_settable", "0");
	sysfs_set(MASTER_PORT "fifo_trigger", "0");
}
