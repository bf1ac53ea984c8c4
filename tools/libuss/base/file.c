// SPDX-License-Identifier: LGPL-2.1-or-later
/* Replacing a file in one step. */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base.h"
#include "unexported.h"

/* These return 0 or an errno. */
static int fill(int fd, mode_t mode, const char *text, size_t len)
{
	/* FAT, as on a memory stick, has no modes. */
	if (fchmod(fd, mode) && errno != EPERM && errno != EOPNOTSUPP)
		return errno;
	while (len) {
		ssize_t done = write(fd, text, len);

		if (done < 0)
			return errno;
		text += done;
		len -= done;
	}
	return fsync(fd) ? errno : 0;
}

/* A folder may be writable without being readable. */
static int sync_folder(const char *folder)
{
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC), code;

	if (fd < 0)
		return 0;
	code = fsync(fd) && errno != EINVAL ? errno : 0;
	close(fd);
	return code;
}

static int replace(const char *path, mode_t mode, const char *text, size_t len)
{
	char temporary[PATH_MAX];
	int fd = -1, code;

	if (snprintf(temporary, sizeof(temporary), "%s.XXXXXX", path) < (int)sizeof(temporary))
		fd = mkostemp(temporary, O_CLOEXEC);
	else
		errno = ENAMETOOLONG;
	if (fd < 0)
		return errno;
	code = fill(fd, mode, text, len);
	if (close(fd) && !code)
		code = errno;
	if (!code && rename(temporary, path))
		code = errno;
	if (code)
		unlink(temporary);
	return code ?: sync_folder(dirname(temporary));
}

int uss_replace_file(const char *path, mode_t mode, const char *text, size_t len)
{
	int code = replace(path, mode, text, len);

	return code ? uss_fail(code, "cannot write %s: %s", path, strerror(code)) : 0;
}
