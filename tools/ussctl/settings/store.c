// SPDX-License-Identifier: GPL-2.0-or-later
/* Replaces a file so that a crash leaves either the old one or the new one. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "settings.h"
#include "unexported.h"

struct target {
	/* With links followed, so that a link stays one. */
	char path[PATH_MAX];
	mode_t mode;
};

static noreturn void fail(const char *path)
{
	die(STATUS_USAGE, "cannot write %s: %s", path, strerror(errno));
}

static void find_target(const char *path, struct target *target)
{
	mode_t mask = umask(0);
	char copy[PATH_MAX];
	struct stat old;

	umask(mask);
	target->mode = 0666 & ~mask;
	if (!stat(path, &old)) {
		if (!S_ISREG(old.st_mode))
			die(STATUS_USAGE, "%s is not a regular file; - is standard output", path);
		if (access(path, W_OK) || !realpath(path, target->path))
			fail(path);
		target->mode = old.st_mode & 0777;
	} else if (errno == ENOENT && *path) {
		snprintf(target->path, sizeof(target->path), "%s", path);
	} else {
		fail(path);
	}
	memcpy(copy, target->path, sizeof(copy));
	if (access(dirname(copy), W_OK | X_OK))
		fail(path);
}

void settings_check_target(const char *path)
{
	struct target target;

	if (strcmp(path, "-") != 0)
		find_target(path, &target);
}

void settings_store(const char *path, const char *text, size_t len)
{
	struct target target;

	if (!strcmp(path, "-")) {
		fwrite(text, 1, len, stdout);
		return;
	}
	find_target(path, &target);
	/* So that no signal leaves the temporary file behind. */
	catch_interruptions();
	if (uss_replace_file(target.path, target.mode, text, len))
		fail(path);
}
