/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the line hears while the program talks to a drive. Nothing here sends. */
#ifndef USSCTL_WATCH_H
#define USSCTL_WATCH_H

#include <uss.h>

/* Since the drive's last good reply. */
struct trouble {
	enum uss_fault first;
	/* When the first failed request was sent, and when more bytes had come after its end. */
	uint64_t sent_ns, more_ns;
	bool echo_lacks_start, probe_disturbed, unexpected_echo;
	/* The last exchange has failed with nothing but a part of its own echo. */
	bool only_echo;
	/* It has failed with a sound reply from address 0, which was not asked. */
	bool answered_as_zero;
	/* The last request, and its sound reply, if only an ordinary one, or 0. */
	uint64_t asked_ns, answered_ns;
};

/* From now on the trouble is this drive's. */
void watch_drive(struct uss_line *line, unsigned int address);
/* The line and the drive that are watched; NULL if there is none. */
struct uss_line *watch_target(unsigned int *address);
/* The program commands drives, so it must never wait for the rest of a reply. */
void watch_hurry(void);
void watch_end(void);
/* Waits a moment for a reply that is late, or for the rest of one. */
void watch_listen(void);
struct trouble watch_trouble(void);
/* Bytes that were neither a reply nor an echo, since the first drive was watched. */
unsigned int watch_stray_bytes(void);

/* Is the event a sound telegram from the right drive, but no copy of the mirror telegram? */
bool is_ordinary_reply(const struct uss_event *event);
/* Is it a sound telegram from address 0, in reply to one for another address? */
bool is_answered_as_zero(const struct uss_event *event);

#endif /* USSCTL_WATCH_H */
