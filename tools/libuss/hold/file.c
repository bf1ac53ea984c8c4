// SPDX-License-Identifier: LGPL-2.1-or-later
/* The files of held drives, one for each. They follow the kernel, until a reboot empties that. */
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "hold.h"
#include "unexported.h"

/* Rounds in which another program may change the hold while it is being written. */
#define SYNC_ROUNDS	4

/* It is no failure if the drive is not held, or the module knows no holds. */
bool uss_line_get_hold(struct uss_line *line, unsigned int address, struct uss_hold *hold)
{
	int code = errno;
	bool held;

	*hold = (struct uss_hold){ .claim.address = address };
	held = !ioctl(uss_line_get_fd(line), USS_IOC_GET_HOLD, hold);
	errno = code;
	return held;
}

static void make_path(char *path, const char *name, unsigned int address)
{
	snprintf(path, PATH_MAX, USS_ROSTER_FOLDER "/%s.held-%u", name, address);
}

/* Returns false if there is no file. One that cannot be read is empty. */
static bool read_file(const char *path, char *text)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY | O_NOFOLLOW);
	bool exists = fd >= 0 || (errno != ENOENT && errno != ENOTDIR);
	ssize_t len = fd < 0 ? 0 : read(fd, text, USS_HOLD_TEXT_SIZE - 1);

	text[len > 0 ? len : 0] = '\0';
	if (fd >= 0)
		close(fd);
	return exists;
}

/* An empty @text removes the file. Returns 1 if that has changed it. */
static int store(struct uss_line *line, unsigned int address, const char *text)
{
	char path[PATH_MAX], old[USS_HOLD_TEXT_SIZE];
	struct uss_name name = { 0 };

	if (uss_line_call(line, USS_IOC_GET_NAME, &name))
		return -1;
	if (!*name.text || strchr(name.text, '/'))
		return uss_fail(ENOENT, "its port cannot be told from others");
	make_path(path, name.text, address);
	if (!read_file(path, old) ? !*text : *text && !strcmp(old, text))
		return 0;
	if (!*text && unlink(path) && errno != ENOENT)
		return uss_fail(errno, "cannot remove %s: %s", path, strerror(errno));
	if (!*text)
		return 1;
	uss_roster_make_folder(line);
	return uss_replace_file(path, 0664, text, strlen(text)) ?: 1;
}

/* For a hold that is about to begin. */
int uss_hold_write(struct uss_line *line, const struct uss_hold *hold)
{
	char text[USS_HOLD_TEXT_SIZE];

	uss_hold_format(hold, text);
	return store(line, hold->claim.address, text) < 0 ? -1 : 0;
}

/* It takes no lock, which a program that hangs could keep from a stop. It looks again instead. */
int uss_hold_sync(struct uss_line *line, unsigned int address)
{
	int changed = 1;

	for (int i = 0; i < SYNC_ROUNDS && changed > 0; i++) {
		char text[USS_HOLD_TEXT_SIZE] = "";
		struct uss_hold hold;

		if (uss_line_get_hold(line, address, &hold))
			uss_hold_format(&hold, text);
		changed = store(line, address, text);
	}
	return changed < 0 ? -1 : 0;
}

void uss_line_sync_holds(struct uss_line *line)
{
	struct uss_hold hold;

	for (unsigned int address = 0; address <= USS_ADDR_MAX; address++)
		if (uss_line_get_hold(line, address, &hold))
			uss_hold_sync(line, address);
}

/* Before the line gets its @name. A damaged file still shows that the pump was held. */
void uss_hold_restore(struct uss_line *line, const char *name)
{
	struct uss_member members[USS_ADDR_MAX + 1] = { 0 };
	char path[PATH_MAX], text[USS_HOLD_TEXT_SIZE];
	uint32_t resuming = 0;
	int count;

	count = uss_roster_make_path(path, sizeof(path), name) ?: uss_roster_read(path, members);
	for (int i = 0; i < count; i++)
		if (members[i].flags & USS_MEMBER_RESUME)
			resuming |= 1U << members[i].address;

	for (unsigned int address = 0; address <= USS_ADDR_MAX; address++) {
		struct uss_hold hold;

		make_path(path, name, address);
		if (!read_file(path, text))
			continue;
		if (!uss_hold_parse(&hold, text) && resuming >> address & 1)
			hold.flags |= USS_HOLD_RESUME;
		hold.flags |= USS_HOLD_LOST;
		hold.claim.address = address;
		uss_line_call(line, USS_IOC_HOLD, &hold);
	}
}
