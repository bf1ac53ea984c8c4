// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The lines and their ports, as sysfs has them. No port is opened: that would raise its RTS,
 * which can drive the bus, and a line's user seldom has the right to.
 */
#include <dirent.h>
#include <limits.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "line.h"
#include "unexported.h"

#define CLASS "/sys/class/uss"

void uss_port_path(const char *tty, char *path)
{
	bool pty = !strncmp(tty, "pts", 3);

	snprintf(path, USS_PORT_PATH_SIZE, "/dev/%s%.64s", pty ? "pts/" : "", tty + (pty ? 3 : 0));
}

/* Returns false for an entry that is no line, or has just gone. */
static bool read_entry(const char *name, struct uss_attached *line)
{
	char path[PATH_MAX], tty[64];
	FILE *file;
	bool found;

	snprintf(path, sizeof(path), CLASS "/%s/tty", name);
	file = *name == '.' ? NULL : fopen(path, "re");
	if (!file)
		return false;
	found = fscanf(file, "%63s", tty) == 1;
	fclose(file);
	if (!found)
		return false;
	snprintf(line->device, sizeof(line->device), "/dev/%.16s", name);
	uss_port_path(tty, line->port);
	return true;
}

size_t uss_list_lines(struct uss_attached **lines)
{
	struct dirent **entries;
	int total = scandir(CLASS, &entries, NULL, versionsort);
	size_t count = 0;

	*lines = total > 0 ? calloc(total, sizeof(**lines)) : NULL;
	for (int i = 0; i < total; i++) {
		count += *lines && read_entry(entries[i]->d_name, *lines + count);
		free(entries[i]);
	}
	if (total >= 0)
		free(entries);
	return count;
}

bool uss_is_same_device(const char *path, const char *other)
{
	struct stat a, b;

	return !stat(path, &a) && !stat(other, &b) && S_ISCHR(a.st_mode) && S_ISCHR(b.st_mode) &&
	       a.st_rdev == b.st_rdev;
}

bool uss_is_port(const char *path)
{
	char link[64], class[PATH_MAX];
	struct stat st;

	if (stat(path, &st) || !S_ISCHR(st.st_mode))
		return false;
	/* A pty has no entry in sysfs. */
	if (major(st.st_rdev) == UNIX98_PTY_SLAVE_MAJOR)
		return true;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/subsystem", major(st.st_rdev),
		 minor(st.st_rdev));
	return realpath(link, class) && !strcmp(class, "/sys/class/tty");
}

/* Containers number their ptys alike, so two lines can seem to have one port. */
int uss_port_find_line(const char *port, char *path, size_t size)
{
	struct uss_attached *lines;
	size_t count = uss_list_lines(&lines), found = 0;

	for (size_t i = 0; i < count; i++) {
		if (uss_is_same_device(port, lines[i].port)) {
			snprintf(path, size, "%s", lines[i].device);
			found++;
		}
	}
	free(lines);
	if (found > 1)
		return uss_fail(EINVAL, "several lines have a port like %s; give the line's path",
				port);
	return found ? 0 : uss_fail(ENOTTY, "%s is not attached", port);
}
