// SPDX-License-Identifier: GPL-2.0-or-later
/* Making a serial port a line, or else leaving it as it was. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/tty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"
#include "kind.h"
#include "priority.h"
#include "setup.h"
#include "unexported.h"

int find_discipline(void)
{
	static const char name[] = "n_uss ";
	FILE *list = fopen("/proc/tty/ldiscs", "re");
	int number = -1;
	char row[64];

	if (!list)
		die(STATUS_NO_DEVICE, "cannot read /proc/tty/ldiscs: %s", strerror(errno));
	while (fgets(row, sizeof(row), list))
		if (!strncmp(row, name, strlen(name)))
			number = (int)strtol(row + strlen(name), NULL, 10);
	fclose(list);
	if (number < 0)
		die(STATUS_NO_DEVICE, "the line discipline is not loaded; run: modprobe n_uss");
	return number;
}

/* A port in use is refused before any of its settings change. */
static int open_port(const char *path, int discipline)
{
	struct uss_line_info info;
	int fd, present;

	if (port_is_console(path))
		die(STATUS_NO_DEVICE, "%s is a console of the kernel, %s\n%s", path,
		    "whose messages would go onto the bus",
		    "Use another port, or take console= off the kernel's command line.");
	fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		die(STATUS_NO_DEVICE, "cannot open %s: %s", path, strerror(errno));
	if (ioctl(fd, TIOCGETD, &present))
		die(STATUS_NO_DEVICE, "%s is not a serial port, such as /dev/ttyUSB0", path);
	if (present == discipline && !ioctl(fd, USS_IOC_GET_LINE_INFO, &info))
		die(STATUS_NO_DEVICE, "%s is attached already, as /dev/uss%u", path, info.index);
	if (present != N_TTY && present != discipline)
		die(STATUS_NO_DEVICE, "%s is in use by line discipline %d", path, present);
	return fd;
}

void port_detach(int fd)
{
	int discipline = N_TTY;

	ioctl(fd, TIOCSETD, &discipline);
}

static const char *explain_refusal(int error)
{
	if (error == EPERM)
		return "\nRun as root: attaching needs CAP_NET_ADMIN.";
	/* One that was turned off in sysfs is not listed, but still takes a SysRq. */
	if (error == EBUSY)
		return "\nIf the port has been a console of the kernel, boot without that.";
	return "";
}

static unsigned int set_discipline(int fd, const char *path, int discipline)
{
	struct uss_line_info info;

	/* A discipline left dead by a hang-up would count as set already. */
	port_detach(fd);
	if (ioctl(fd, TIOCSETD, &discipline) || ioctl(fd, USS_IOC_GET_LINE_INFO, &info))
		die(STATUS_NO_DEVICE, "cannot attach %s: %s%s", path, strerror(errno),
		    explain_refusal(errno));
	return info.index;
}

struct uss_line *open_line(unsigned int index)
{
	char device[32];

	snprintf(device, sizeof(device), DEVICE_FORMAT, index);
	return uss_line_open_bare(device, 0);
}

/* A module that is too old to be told keeps its cautious allowance. */
static int describe_port(int fd, struct uss_line *line)
{
	const struct uss_port_config port = port_describe(fd);

	return uss_line_set_port_config(line, &port) && errno != ENOTTY ? -1 : 0;
}

/* Until this, the line is a master, which sends nothing unasked. */
static void configure(int fd, unsigned int index, const struct portconf *conf)
{
	struct uss_line *line = open_line(index);
	struct uss_line_config config;
	enum status status;

	/* Without devtmpfs the node may come later, and a plain master can do without it. */
	if (!line && errno == ENOENT && !conf->lines[PORTCONF_VERSION] &&
	    conf->values[PORTCONF_MODE] == USS_MODE_MASTER) {
		complain("warning: the line is not told of its port: %s", uss_error_get_message());
		return;
	}
	if (line && !describe_port(fd, line) && !uss_line_get_config(line, &config)) {
		portconf_change_line(conf, &config);
		if (!uss_line_set_config(line, &config)) {
			uss_line_close(line);
			return;
		}
	}
	status = report_failure();
	uss_line_close(line);
	port_detach(fd);
	exit(status);
}

/* A line that cannot be told, or is too old for it, goes on as it was. */
unsigned int port_rank(const struct attachment *port)
{
	unsigned int priority = priority_raise_port(port->index, port->fd, port->priority);
	struct uss_line_info info;
	char path[64];
	int fd;

	snprintf(path, sizeof(path), "/sys/class/uss/uss%u/port_priority", port->index);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return priority;
	/* After a hang-up, the number may be another line's. */
	if (!ioctl(port->fd, USS_IOC_GET_LINE_INFO, &info))
		dprintf(fd, "%u\n", priority);
	close(fd);
	return priority;
}

static void set_priority(const struct attachment *port)
{
	if (port->priority && priority_set(port->index, port->priority)) {
		port_detach(port->fd);
		exit(STATUS_NO_DEVICE);
	}
	if (port_rank(port) < port->priority)
		complain("warning: %s may not send at priority %u, %s", port->path, port->priority,
			 "so a real-time owner that hangs may hold off its stop");
}

/* The port, until it has become a line. */
static int unfinished = -1;
static struct port_state found;

/* A link outlasts the pty's number, so the line's drives are remembered by the link. */
static void name_pty(unsigned int index, const char *path)
{
	struct uss_line *line = open_line(index);
	char *folder = *path == '/' ? NULL : get_current_dir_name(), name[PATH_MAX];

	snprintf(name, sizeof(name), "%s%s%s", folder ?: "", folder ? "/" : "", path);
	if (line && strncmp(name, "/dev/pts/", strlen("/dev/pts/")) != 0 &&
	    uss_line_name_pty(line, name) < 0 && errno != ENOTTY)
		complain("warning: %s", uss_error_get_message());
	free(folder);
	uss_line_close(line);
}

/* The first program to open a line has it go on with the pumps that its port has held. */
static void take_up(unsigned int index)
{
	char device[32];

	snprintf(device, sizeof(device), DEVICE_FORMAT, index);
	uss_line_close(uss_line_open(device, 0));
}

static void undo_set_up(void)
{
	if (unfinished >= 0)
		port_restore(unfinished, &found);
}

struct attachment port_attach(const char *path, int discipline,
			      const struct port_settings *settings, const struct portconf *conf)
{
	int fd = open_port(path, discipline);
	struct attachment port = {
		.path = path, .fd = fd, .priority = conf->values[PORTCONF_PRIORITY],
	};

	if (!port_save(fd, &found) && !atexit(undo_set_up))
		unfinished = fd;
	port_set_up(fd, path, settings);
	port.index = set_discipline(fd, path, discipline);
	configure(fd, port.index, conf);
	name_pty(port.index, path);
	set_priority(&port);
	take_up(port.index);
	if (conf->values[PORTCONF_MODE] != USS_MODE_LISTEN)
		port_warn(fd, path, settings);
	unfinished = -1;
	return port;
}
