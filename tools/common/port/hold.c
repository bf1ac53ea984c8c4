// SPDX-License-Identifier: GPL-2.0-or-later
/* The process that keeps a port attached, until a hang-up or a signal. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "attach.h"
#include "unexported.h"

/* A system sleep, or a device that comes to share the interrupt, brings a new thread to raise. */
#define RANK_PERIOD_MS	1000
#define SYNC_PERIOD_MS	10000

/* Else the port could become standard output, and be sent what is printed. */
static void fill_standard_files(void)
{
	int fd;

	do {
		fd = open("/dev/null", O_RDWR);
	} while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);
}

int hold_prepare(void)
{
	sigset_t set;
	int fd;

	fill_standard_files();
	sigemptyset(&set);
	sigaddset(&set, SIGTERM);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGHUP);
	sigprocmask(SIG_BLOCK, &set, NULL);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		die(STATUS_NO_DEVICE, "cannot wait for signals: %s", strerror(errno));
	return fd;
}

/* Tells systemd, if that started the program, as sd_notify(3) describes. */
void notify_ready(void)
{
	static const char ready[] = "READY=1";
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un to = { .sun_family = AF_UNIX };
	size_t len = path ? strlen(path) : 0;
	int fd;

	if (!len || len >= sizeof(to.sun_path))
		return;
	memcpy(to.sun_path, path, len + 1);
	if (path[0] == '@')
		to.sun_path[0] = '\0';
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0 || sendto(fd, ready, strlen(ready), 0, (struct sockaddr *)&to,
			     offsetof(struct sockaddr_un, sun_path) + len) < 0)
		complain("cannot tell systemd that the line is up: %s", strerror(errno));
	if (fd >= 0)
		close(fd);
}

/* So that `device=$(ussctl attach ...)` returns, and no folder stays busy. */
void leave_terminal(void)
{
	int null = open("/dev/null", O_RDWR | O_CLOEXEC);

	if (null < 0 || setsid() < 0 || chdir("/"))
		die(STATUS_NO_DEVICE, "cannot go to the background: %s", strerror(errno));
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
}

/* Whether it is a pump whose word is to outlast the line. */
static bool stays(struct uss_line *line, unsigned int address)
{
	struct uss_hold standing = { .claim.address = address };

	return !ioctl(uss_line_get_fd(line), USS_IOC_GET_HOLD, &standing) &&
	       standing.flags & USS_HOLD_STAY;
}

/* The kernel cannot send once the port is given up, so owned drives get their fail-safe now. */
enum status trip_drives(unsigned int index)
{
	int64_t deadline = now_ms() + USS_FAILSAFE_MS;
	enum status status = STATUS_DONE;
	struct uss_line *line = open_line(index);
	struct uss_line_config config;

	if (!line)
		return report_failure();
	if (!uss_line_get_config(line, &config) && config.mode != USS_MODE_MASTER) {
		uss_line_close(line);
		return STATUS_DONE;
	}
	for (unsigned int address = 0; address <= USS_ADDR_MAX; address++)
		if (!stays(line, address))
			uss_line_trip(line, address);
	for (unsigned int address = 0; address <= USS_ADDR_MAX; address++) {
		int64_t left = deadline - now_ms();

		if (uss_line_await_answer(line, address, left > 0 ? left : 0)) {
			complain("%s; it may still be running", uss_error_get_message());
			status = STATUS_NO_REPLY;
		}
	}
	uss_line_sync_holds(line);
	uss_line_close(line);
	return status;
}

/* The kernel can withdraw a pump's run word, and a power cut would leave its file with that. */
static void sync_holds(unsigned int index)
{
	struct uss_line *line;
	char device[32];

	snprintf(device, sizeof(device), DEVICE_FORMAT, index);
	line = uss_line_open_bare(device, USS_OPEN_READ_ONLY);
	if (line)
		uss_line_sync_holds(line);
	uss_line_close(line);
}

enum status hold(const struct attachment *port, int signals)
{
	int period_ms = port->priority ? RANK_PERIOD_MS : SYNC_PERIOD_MS;
	int64_t sync_at = now_ms() + SYNC_PERIOD_MS;
	enum status status;
	struct pollfd fds[] = { { .fd = port->fd }, { .fd = signals, .events = POLLIN } };

	for (;;) {
		int ready = poll(fds, ARRAY_SIZE(fds), period_ms);

		if (ready > 0 || (ready < 0 && errno != EINTR))
			break;
		if (port->priority)
			port_rank(port);
		if (now_ms() >= sync_at) {
			sync_holds(port->index);
			sync_at = now_ms() + SYNC_PERIOD_MS;
		}
	}
	if (fds[0].revents)
		die(STATUS_NO_DEVICE, "%s has hung up", port->path);
	status = trip_drives(port->index);
	/* Closing is not enough while another program has the port open. */
	port_detach(port->fd);
	return status;
}
