// SPDX-License-Identifier: LGPL-2.1-or-later
/* The data sets that a motor's start was checked and scaled in, and the watch for a change. */
#include "words.h"

/* Between two reads, which go to each kind of set in turn. */
#define WATCH_MS	200
#define WATCH_FAILURES	3

bool uss_sets_in_use(const struct word_motor *words)
{
	return words->sets[USS_SET_COMMAND] >= 0 || words->sets[USS_SET_DRIVE] >= 0;
}

/* Returns 1 if they are not those that were read before. */
int uss_sets_read(struct word_motor *words)
{
	int changed = 0, set;

	uss_drive_free(words->watcher);
	words->watcher = NULL;
	words->watch_failures = 0;
	for (enum uss_set_kind kind = 0; kind < USS_SET_KINDS; kind++) {
		if (uss_drive_read_set(words->motor.drive, kind, &set))
			return -1;
		changed |= set != words->sets[kind];
		words->sets[kind] = set;
	}
	words->watch_at = uss_now_ms() + WATCH_MS;
	return changed;
}

static int ask(struct word_motor *words)
{
	struct uss_drive *drive = words->motor.drive;
	const struct uss_member member = { .address = drive->address };

	if (!words->watcher) {
		words->watcher = uss_drive_new_member(drive->line, &member, drive->profile);
		if (!words->watcher)
			return -1;
		words->watcher->layout = drive->layout;
	}
	do
		words->watched = (words->watched + 1) % USS_SET_KINDS;
	while (words->sets[words->watched] < 0);
	words->watch_at = uss_now_ms() + WATCH_MS;
	return uss_drive_start_read(words->watcher, drive->profile->selectors[words->watched],
				    USS_TYPE_AUTO) < 0 ? -1 : 0;
}

/*
 * In another set the same speed word can be another speed, so a change is a failure. The reads
 * are in the background: a drive that is slow to answer must not starve the watchdog.
 */
int uss_sets_watch(struct uss_motor *motor)
{
	struct word_motor *words = to_word_motor(motor);
	struct uss_value *value;
	double set;
	int err;

	if (!uss_sets_in_use(words))
		return 0;
	if (!words->watcher || !uss_drive_is_busy(words->watcher))
		return uss_now_ms() < words->watch_at ? 0 : ask(words);
	if (!words->watcher->background->done)
		return 0;

	err = uss_drive_finish(words->watcher, &value) || uss_value_get_number(value, &set);
	uss_value_free(value);
	if (err) {
		uss_error_prefix("the data set cannot be watched");
		return ++words->watch_failures < WATCH_FAILURES ? 0 : -1;
	}
	words->watch_failures = 0;
	if (set == words->sets[words->watched])
		return 0;
	return uss_fail(EREMOTEIO, "drive %u has changed its data set: %s was %d, and is %g",
			motor->drive->address, motor->drive->profile->selectors[words->watched],
			words->sets[words->watched], set);
}

void uss_sets_free(struct uss_motor *motor)
{
	uss_drive_free(to_word_motor(motor)->watcher);
}
