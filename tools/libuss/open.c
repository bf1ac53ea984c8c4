// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Opening a line. Whoever is first gives it its name, however it was attached, and so has the
 * kernel go on with the pumps that were held on that port.
 */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "drive/drive.h"
#include "hold/hold.h"
#include "unexported.h"

#define TURBOVAC_PROFILE	"leybold-turbovac-i"
#define TURBOVAC_SERIAL		"P355"
/* It has been seen to take 30 ms for a parameter. */
#define TURBOVAC_TIMEOUT_US	100000

/* The port is no wire, so a reply can come sooner than any rate would let it. */
static int suit_turbovac(struct uss_line *line)
{
	struct uss_line_config config;

	if (uss_line_get_config(line, &config))
		return -1;
	config.flags &= ~USS_LINE_CHECK_EARLY;
	if (config.timeout_us < TURBOVAC_TIMEOUT_US)
		config.timeout_us = TURBOVAC_TIMEOUT_US;
	return uss_line_set_config(line, &config);
}

/* The read carries zeros, which to this model are the same as the silence that it has had. */
static int name_turbovac(struct uss_line *line, struct uss_name *name)
{
	const struct uss_member member = { .profile = TURBOVAC_PROFILE };
	struct uss_drive *drive = uss_drive_new_member(line, &member, NULL);
	struct uss_value *serial = drive ? uss_drive_read(drive, TURBOVAC_SERIAL, 0) : NULL;
	int err = !serial || serial->type != USS_TYPE_TEXT || !*serial->text;

	if (!err)
		snprintf(name->text, sizeof(name->text), USS_TURBOVAC_NAME "%.64s", serial->text);
	uss_roster_make_plain(name->text);
	uss_value_free(serial);
	uss_drive_free(drive);
	return err ? -1 : 0;
}

/* The roster that went by the port's serial number becomes the pump's own. */
static void move_roster(struct uss_line *line, const struct uss_name *name)
{
	char old[PATH_MAX], path[PATH_MAX];

	if (!uss_line_get_roster(line, old, sizeof(old)) &&
	    !uss_roster_make_path(path, sizeof(path), name->text))
		renameat2(AT_FDCWD, old, AT_FDCWD, path, RENAME_NOREPLACE);
}

static int take_up_turbovac(struct uss_line *line, struct uss_name *name)
{
	struct uss_member member;

	if (suit_turbovac(line) || name_turbovac(line, name))
		return -1;
	move_roster(line, name);
	uss_hold_restore(line, name->text);
	if (uss_line_call(line, USS_IOC_SET_NAME, name) ||
	    uss_line_get_member(line, 0, &member) < 0)
		return -1;
	if (*member.profile)
		return 0;
	snprintf(member.profile, sizeof(member.profile), TURBOVAC_PROFILE);
	return uss_line_remember(line, &member);
}

/* @line is open for writing. A failure leaves it with no name, for the next program to try. */
static int take_up(struct uss_line *line)
{
	struct uss_name name = { 0 };
	struct uss_line_config config;
	struct uss_line_info info;
	char path[PATH_MAX];

	if (uss_line_get_config(line, &config) || uss_line_get_info(line, &info) ||
	    config.mode != USS_MODE_MASTER)
		return -1;
	if (uss_port_is_turbovac(info.tty))
		return take_up_turbovac(line, &name);
	if (uss_line_get_roster(line, path, sizeof(path)) || uss_roster_is_nameless(path))
		return -1;
	*strrchr(path, '.') = '\0';
	snprintf(name.text, sizeof(name.text), "%.255s", basename(path));
	uss_hold_restore(line, name.text);
	return uss_line_call(line, USS_IOC_SET_NAME, &name);
}

/* The last failure stays as it is. */
static void take_up_once(struct uss_line *line)
{
	struct uss_line *writable;
	struct uss_error last;
	struct uss_name name;

	/* An older module knows no names. */
	if (ioctl(uss_line_get_fd(line), USS_IOC_GET_NAME, &name) || *name.text)
		return;
	uss_error_save(&last);
	writable = uss_line_open_again(line);
	if (writable)
		take_up(writable);
	uss_line_close(writable);
	uss_error_restore(&last);
}

struct uss_line *uss_line_open(const char *path, unsigned int flags)
{
	struct uss_line *line = uss_line_open_bare(path, flags);

	if (line)
		take_up_once(line);
	return line;
}

/* A pty with no name cannot be told from another, so there only the @former path will do. */
static struct uss_line *try_line(const char *path, const char *roster, bool former)
{
	struct uss_line *line = uss_line_open(path, 0);
	char own[PATH_MAX];

	if (line && !uss_line_get_roster(line, own, sizeof(own)) &&
	    (uss_roster_is_nameless(roster) ? former && uss_roster_is_nameless(own) :
					      !strcmp(own, roster)))
		return line;
	uss_line_close(line);
	return NULL;
}

/* The port may be back under another number, and its old number may be another port's. */
struct uss_line *uss_line_find_again(const char *path, const char *roster)
{
	struct uss_line *line = try_line(path, roster, true);
	glob_t lines;

	if (line || glob("/dev/uss[0-9]*", 0, NULL, &lines))
		return line;
	for (size_t i = 0; i < lines.gl_pathc && !line; i++)
		line = try_line(lines.gl_pathv[i], roster, false);
	globfree(&lines);
	return line;
}
