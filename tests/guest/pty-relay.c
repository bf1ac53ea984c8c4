// SPDX-License-Identifier: GPL-2.0-or-later
/* pty-relay TTY BAUD LINK: puts a pty before a serial port, as socat and ser2net do. */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

static int open_raw(const char *path, speed_t baud)
{
	int fd = path ? open(path, O_RDWR | O_NOCTTY) : -1;
	struct termios mode;

	if (fd < 0 || tcgetattr(fd, &mode))
		err(1, "cannot open a port");
	cfmakeraw(&mode);
	mode.c_cflag |= PARENB | CLOCAL | CREAD;
	if (cfsetspeed(&mode, baud))
		err(1, "cannot use that rate");
	/* A pty drops the parity bit, which the C library reports as a failure. */
	tcsetattr(fd, TCSANOW, &mode);
	return fd;
}

int main(int argc, char **argv)
{
	struct pollfd fds[2] = { { .events = POLLIN }, { .events = POLLIN } };
	char bytes[256];
	speed_t baud;

	if (argc != 4)
		errx(2, "usage: pty-relay TTY BAUD LINK");
	baud = strtoul(argv[2], NULL, 10);
	fds[0].fd = open_raw(argv[1], baud);
	fds[1].fd = posix_openpt(O_RDWR | O_NOCTTY);
	if (fds[1].fd < 0 || unlockpt(fds[1].fd))
		err(1, "cannot make a pty");
	/* Held open, so that the line can come and go. */
	open_raw(ptsname(fds[1].fd), baud);
	unlink(argv[3]);
	if (symlink(ptsname(fds[1].fd), argv[3]) || daemon(0, 0))
		err(1, "%s", argv[3]);

	while (poll(fds, 2, -1) > 0) {
		int from = !fds[0].revents;
		ssize_t len = read(fds[from].fd, bytes, sizeof(bytes));

		if (len <= 0 || write(fds[!from].fd, bytes, len) != len)
			break;
	}
	return 1;
}
