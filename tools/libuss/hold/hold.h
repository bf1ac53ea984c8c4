/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Holds: a pump's word, which the kernel keeps in force with no program alive. Through a replug
 * the kernel remembers it too. A file beside the roster carries it through a reboot.
 */
#ifndef LIBUSS_HOLD_H
#define LIBUSS_HOLD_H

#include "roster/roster.h"

#define USS_HOLD_TEXT_SIZE	(100 + 4 * USS_MAX_NET)

/* format.c: no I/O. The text has USS_HOLD_TEXT_SIZE bytes at most. */
void uss_hold_format(const struct uss_hold *hold, char *text);
int uss_hold_parse(struct uss_hold *hold, const char *text);

/* file.c */
bool uss_line_get_hold(struct uss_line *line, unsigned int address, struct uss_hold *hold);
int uss_hold_write(struct uss_line *line, const struct uss_hold *hold);
int uss_hold_sync(struct uss_line *line, unsigned int address);
void uss_hold_restore(struct uss_line *line, const char *name);

#endif /* LIBUSS_HOLD_H */
