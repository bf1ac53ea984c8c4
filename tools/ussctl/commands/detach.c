// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/port/attach.h"
#include "unexported.h"
#include "ussctl.h"

#define STEP_MS		10
/* The holder tries the fail-safe data of a silent drive once more. */
#define PATIENCE_MS	(USS_FAILSAFE_MS + 2000)

/* An attached tty tells its line, as the line's own device does. */
static void choose_line(const char *path)
{
	int fd = strchr(path, '/') ? open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC) : -1;
	struct uss_line_info info;
	static char device[32];

	globals.device = path;
	if (fd < 0)
		return;
	if (ioctl(fd, USS_IOC_GET_LINE_INFO, &info))
		die(STATUS_NO_DEVICE, "%s is not attached", path);
	close(fd);
	snprintf(device, sizeof(device), DEVICE_FORMAT, info.index);
	globals.device = device;
}

static void read_about(pid_t pid, const char *file, char *text, size_t size)
{
	char path[64];
	FILE *stream;

	snprintf(path, sizeof(path), "/proc/%d/%s", pid, file);
	stream = fopen(path, "re");
	text[stream ? fread(text, 1, size - 1, stream) : 0] = '\0';
	if (stream)
		fclose(stream);
}

/* Containers number their ptys alike, so the file system counts too. */
static bool has_open(pid_t pid, const struct stat *port)
{
	bool found = false;
	char pattern[32];
	struct stat file;
	glob_t files;

	snprintf(pattern, sizeof(pattern), "/proc/%d/fd/*", pid);
	if (glob(pattern, GLOB_NOSORT, NULL, &files))
		return false;
	for (size_t i = 0; i < files.gl_pathc; i++)
		found |= !stat(files.gl_pathv[i], &file) && S_ISCHR(file.st_mode) &&
			 file.st_rdev == port->st_rdev && file.st_dev == port->st_dev;
	globfree(&files);
	return found;
}

/* No other program is ended, whatever it has open. Returns 0 if there is none. */
static pid_t find_holder(const struct stat *port)
{
	pid_t holder = 0;
	glob_t all;

	if (glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &all))
		return 0;
	for (size_t i = 0; i < all.gl_pathc && !holder; i++) {
		pid_t pid = (pid_t)strtol(all.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		char name[32];

		read_about(pid, "comm", name, sizeof(name));
		if ((!strcmp(name, "ussctl\n") || !strcmp(name, "ldattach\n") ||
		     !strcmp(name, "uss-dp\n")) && pid != getpid() && has_open(pid, port))
			holder = pid;
	}
	globfree(&all);
	return holder;
}

/* systemd might attach the line again, and has to stop the units that are bound to it. */
static void refuse_unit(pid_t holder, const char *tty)
{
	char groups[4096];
	const char *unit;

	read_about(holder, "cgroup", groups, sizeof(groups));
	unit = strstr(groups, "/uss@") ?: strstr(groups, "/uss-dp@");
	if (unit)
		die(STATUS_REFUSED, "%s is attached by a systemd unit; run: systemctl stop '%.*s'",
		    tty, (int)strcspn(unit + 1, "/\n"), unit + 1);
}

static enum status run(int count, char **args)
{
	struct uss_line_info info;
	char entry[32];
	char tty[USS_PORT_PATH_SIZE];
	struct uss_line *line;
	enum status status;
	struct stat port;
	int64_t deadline;
	pid_t holder;

	if (count)
		choose_line(args[0]);
	line = session_line_in_any_mode(0);
	if (uss_line_get_info(line, &info))
		die_of_failure();
	uss_port_path(info.tty, tty);
	holder = stat(tty, &port) ? 0 : find_holder(&port);
	if (!holder || kill(holder, 0))
		die(STATUS_REFUSED, "found no `ussctl attach` or ldattach on %s to end\n%s", tty,
		    "Run as root, or end the program that has attached it.");
	refuse_unit(holder, tty);

	status = trip_drives(info.index);
	if (has_open(holder, &port) && kill(holder, SIGTERM))
		die(STATUS_REFUSED, "cannot end process %d: %s", holder, strerror(errno));
	/* The line fails its calls before its device is gone. The entry in sysfs goes last. */
	snprintf(entry, sizeof(entry), "/sys/class/uss/uss%u", info.index);
	deadline = now_ms() + PATIENCE_MS;
	while (has_open(holder, &port) || !access(entry, F_OK)) {
		if (now_ms() > deadline)
			die(STATUS_REFUSED, "%s is still attached: %s", tty,
			    has_open(holder, &port) ? "its holder does not end" :
			    "another program has it open");
		poll(NULL, 0, STEP_MS);
	}
	return status;
}

const struct command detach_command = {
	.name = "detach",
	.synopsis = "[DEVICE|TTY]",
	.summary = "Give a line's serial port back",
	.help = "Sends each owned drive its fail-safe data and waits for the answers. Then it ends\n"
		"the `ussctl attach` or ldattach that holds the port. For a line that systemd\n"
		"has attached, it only names the unit to stop.\n",
	.max_args = 1,
	.run = run,
};
