// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Bridges of one line run on one host, so they need no subscription to know of each other. Each
 * holds read locks on bytes whose offsets stand for names, and the kernel drops them if it dies.
 */
#define _FILE_OFFSET_BITS 64

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "mqtt.h"

/* Any user can open it, and it outlasts a replug, which a line's own device does not. */
#define MEETING_PLACE	"/dev"
/* Reserved names lie in the first region, and what lasts for a connection in the second. */
#define REGION		((off_t)1 << 60)
#define PIDS		((off_t)1 << 22)

static struct flock lock(int command, short type, off_t start, off_t len)
{
	struct flock range = { .l_type = type, .l_start = start, .l_len = len };
	static int fd = -1;

	if (fd < 0)
		fd = open(MEETING_PLACE, O_RDONLY | O_CLOEXEC);
	if (fd < 0 || fcntl(fd, command, &range))
		die(STATUS_NO_DEVICE, "cannot look for other bridges in %s: %s", MEETING_PLACE,
		    strerror(errno));
	return range;
}

static bool another_holds(off_t offset)
{
	return lock(F_OFD_GETLK, F_WRLCK, offset, 1).l_type != F_UNLCK;
}

/* The same name on another broker is another thing. */
static off_t offset_of(const char *name)
{
	return (off_t)(hash(hash(options.port, options.host), name) % REGION);
}

/* It locks before it looks, so that two who come at once cannot both succeed. */
bool peers_reserve(const char *name)
{
	lock(F_OFD_SETLK, F_RDLCK, offset_of(name), 1);
	if (!another_holds(offset_of(name)))
		return true;
	lock(F_OFD_SETLK, F_UNLCK, offset_of(name), 1);
	return false;
}

void peers_share(const char *topic)
{
	lock(F_OFD_SETLK, F_RDLCK, REGION + offset_of(topic), 1);
}

bool peers_publish(const char *topic)
{
	return another_holds(REGION + offset_of(topic));
}

/* A byte for each process. The broker is left out, since two bridges may spell it differently. */
static off_t roll(void)
{
	return REGION + (off_t)(hash(0, options.line) % REGION);
}

void peers_join(void)
{
	lock(F_OFD_SETLK, F_RDLCK, roll() + getpid(), 1);
}

void peers_leave(void)
{
	lock(F_OFD_SETLK, F_UNLCK, REGION, 0);
}

/* Returns the first byte from @start that another holds, or @end. The kernel names any one. */
static off_t find_next(off_t start, off_t end)
{
	while (start < end) {
		struct flock found = lock(F_OFD_GETLK, F_WRLCK, start, end - start);

		if (found.l_type == F_UNLCK)
			break;
		end = found.l_start > start ? found.l_start : start;
	}
	return end;
}

bool peers_have_changed(void)
{
	off_t end = roll() + PIDS;
	static uint64_t known;
	uint64_t before = known;

	known = 0;
	for (off_t at = find_next(roll(), end); at < end; at = find_next(at + 1, end))
		known = hash(known ^ (uint64_t)at, "");
	return known != before;
}
