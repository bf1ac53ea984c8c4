// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * set-uart TTY polled: takes an 8250's interrupt away, as `setserial TTY irq 0` does.
 * set-uart TTY loop: makes it receive what it sends, until it is set up anew.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>

/* The C library's headers lack it. */
#define TIOCM_LOOP	0x8000

int main(int argc, char **argv)
{
	int fd = argc == 3 ? open(argv[1], O_RDWR | O_NOCTTY | O_NONBLOCK) : -1;
	struct serial_struct serial;
	int loop = TIOCM_LOOP;

	if (fd < 0 || ioctl(fd, TIOCGSERIAL, &serial))
		errx(2, "usage: set-uart TTY polled|loop");
	serial.irq = 0;
	if (strcmp(argv[2], "loop") ? ioctl(fd, TIOCSSERIAL, &serial) : ioctl(fd, TIOCMBIS, &loop))
		err(1, "%s", argv[1]);
	return 0;
}
