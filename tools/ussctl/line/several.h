/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A command for several drives. Each drive gets a process of its own, so that nothing that
 * delays or ends the work on one drive touches the others. The parent keeps no line open.
 */
#ifndef USSCTL_SEVERAL_H
#define USSCTL_SEVERAL_H

#include <sys/types.h>

#include "ussctl.h"

#define SEVERAL_HELP \
	"`all` is the remembered drives, the owned ones, and any that answers a ping.\n"

struct several {
	/* A bit for each drive that is named; with @all, for each that is remembered or owned. */
	uint32_t known;
	/* Those that have an argument of their own. */
	uint32_t named;
	bool all;
	/* An argument names no drive, which has been reported. */
	bool mistaken;
};

bool is_one_drive(int count, char **args);
struct several several_parse(int count, char **args);
/* Whether anything replies to a ping, if only with a damaged telegram. */
bool several_probe(unsigned int address);
/* Chooses the drive and calls @work, in a new process. The result is for several_wait(). */
pid_t several_start(unsigned int address, enum status (*work)(unsigned int address));
enum status several_wait(pid_t child);
/* Does @work for the drives that @args give, one after the other. Returns the worst status. */
enum status several_in_turn(int count, char **args, enum status (*work)(unsigned int address));
/* For that @work: whether the drive is there only as one of `all`. */
bool several_is_unnamed(unsigned int address);
/* `all` ends at this line's drives, so for `all` this names the other lines. It cannot fail. */
void note_other_lines(const struct several *drives);

#endif /* USSCTL_SEVERAL_H */
