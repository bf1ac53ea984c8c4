/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* What the calls on a drive of any family share. */
#ifndef LIBUSS_DRIVE_H
#define LIBUSS_DRIVE_H

#include <pthread.h>
#include <stdatomic.h>

#include "family/family.h"

/*
 * A read or write in a thread of its own. That thread works on @copy, so that the caller's
 * can go on with the drive's process data. Until the join, only @done and @fd are shared.
 */
struct uss_background {
	int fd;
	/* The outcome has not been fetched yet. */
	bool started;
	/* The thread has not been joined yet. */
	bool running;
	atomic_bool done;
	pthread_t thread;
	struct uss_drive copy;
	bool was_confirmed;

	char *parameter;
	enum uss_type type;
	/* NULL for a read. */
	char *text;
	unsigned int flags;

	int result;
	struct uss_value *value;
	struct uss_error error;
};

static inline bool uss_drive_is_busy(const struct uss_drive *drive)
{
	return drive->background && drive->background->running;
}

/* drive.c */
struct uss_drive *uss_drive_new_member(struct uss_line *line, const struct uss_member *member,
				       const struct uss_profile *profile);
void uss_drive_join(struct uss_drive *drive);
int uss_drive_begin(struct uss_drive *drive);
int uss_drive_check_count(const struct uss_drive *drive, size_t count);
int uss_drive_check_single(const struct uss_drive *drive);
int uss_drive_locate(const struct uss_drive *drive, const char *parameter, int result);

/* hold.c */
bool uss_drive_is_run_word(const struct uss_drive *drive, const struct uss_hold *hold);
void uss_drive_retime_hold(struct uss_drive *drive, double timeout_ms);
void uss_drive_tend_hold(struct uss_drive *drive);

/* keep.c */
bool uss_drive_recall_kept(struct uss_drive *drive);

/* timeout.c: returns as uss_drive_read_role() does. */
int uss_drive_read_duration(struct uss_drive *drive, enum uss_role role, double *ms);

/* parameter.c */
const struct uss_parameter *uss_drive_look_up(struct uss_drive *drive, const char *parameter,
					      struct uss_ref *ref);
const struct uss_parameter *uss_drive_look_up_whole(struct uss_drive *drive, const char *parameter,
						    struct uss_ref *ref);
int uss_check_write_flags(unsigned int flags);
int uss_value_write(struct uss_drive *drive, const struct uss_ref *ref, unsigned int flags,
		    const struct uss_value *value, struct uss_raw *answer);

/* stop.c: @bits are cleared in the control word. */
int uss_drive_send_stop_without(struct uss_drive *drive, uint16_t bits);

/* role.c */
#define USS_SET_NONE	(-1)
#define USS_SET_UNKNOWN	(-2)

int uss_drive_read_set(struct uss_drive *drive, enum uss_set_kind kind, int *set);
void uss_role_name(const struct uss_role_row *row, int set, char *name);
int uss_drive_check_source(struct uss_drive *drive, enum uss_role role,
			   const struct uss_role_value **match);
uint16_t uss_profile_get_untold(const struct uss_profile *profile, enum uss_command command);
enum uss_unit uss_profile_get_speed_unit(const struct uss_profile *profile);
int uss_drive_read_steps(struct uss_drive *drive, double *per_percent, double *per_unit);

#endif /* LIBUSS_DRIVE_H */
