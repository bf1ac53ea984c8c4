// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Kept bits: those of a control word that belong to no command, such as a pump's valves.
 * Every word sets or clears them, so to leave them alone is to repeat their state.
 */
#include <string.h>

#include "drive.h"
#include "hold/hold.h"

/* Each parameter is read once: a pump may give the bus only a second without a command. */
struct readings {
	struct {
		const char *parameter;
		uint32_t bits;
	} items[USS_MAX_KEEPS * USS_KEEP_TESTS];
	size_t count;
};

static int read_bits(struct uss_drive *drive, const char *parameter, uint32_t *bits)
{
	uint16_t in[USS_MAX_PZD];
	struct uss_value *value;

	if (!strcmp(parameter, USS_KEEP_STATUS)) {
		if (uss_drive_read_pzd(drive, in, drive->layout.pzd))
			return -1;
		*bits = in[0];
		return 0;
	}
	value = uss_drive_read(drive, parameter, USS_TYPE_AUTO);
	if (!value)
		return -1;
	*bits = uss_raw_get_bits(&value->raw);
	uss_value_free(value);
	return 0;
}

static int passes(struct uss_drive *drive, struct readings *seen, const struct uss_keep_test *test)
{
	size_t i = 0;

	while (i < seen->count && strcmp(seen->items[i].parameter, test->parameter) != 0)
		i++;
	if (i == seen->count) {
		if (read_bits(drive, test->parameter, &seen->items[i].bits))
			return -1;
		seen->items[seen->count++].parameter = test->parameter;
	}
	return ((seen->items[i].bits & test->mask) == test->value) != test->negated;
}

/* Adds the rule's bits to the drive's kept ones, to @unknown, or to neither. */
static int apply(struct uss_drive *drive, struct readings *seen, const struct uss_keep *rule,
		 uint16_t *unknown)
{
	uint16_t doubted = rule->optional ? 0 : rule->bits;
	int result = rule->count > 0 || rule->unreadable;

	for (size_t i = 0; result > 0 && i < rule->count; i++) {
		if (!drive->layout.pkw && strcmp(rule->tests[i].parameter, USS_KEEP_STATUS) != 0) {
			*unknown |= doubted;
			return 0;
		}
		result = passes(drive, seen, &rule->tests[i]);
	}
	if (result < 0 && errno != EREMOTEIO)
		return -1;
	/* A model that refuses the parameter is not the one that cannot-keep looks for. */
	if (rule->unreadable ? result > 0 : result < 0)
		*unknown |= doubted;
	else if (result > 0)
		drive->kept |= rule->bits;
	return 0;
}

uint16_t uss_profile_get_keep_mask(const struct uss_profile *profile, enum uss_command command)
{
	return (unsigned int)command < USS_COMMANDS ? profile->commands[command].mask : 0;
}

/* The bits of @command whose state the drive never tells. */
uint16_t uss_profile_get_untold(const struct uss_profile *profile, enum uss_command command)
{
	uint16_t bits = 0;

	for (size_t i = 0; i < profile->keep_count; i++)
		if (profile->keeps[i].unreadable && !profile->keeps[i].count)
			bits |= profile->keeps[i].bits;
	return bits & uss_profile_get_keep_mask(profile, command);
}

/* Returns whether the drive is held, and so has the bits of the word that stands. */
bool uss_drive_recall_kept(struct uss_drive *drive)
{
	const struct uss_pattern *commands = drive->profile->commands;
	struct uss_hold hold;

	if (!uss_line_get_hold(drive->line, drive->address, &hold) || !hold.claim.pzd_len)
		return false;
	drive->kept = uss_get_word(hold.output, 0) &
		      (commands[USS_COMMAND_RUN].mask | commands[USS_COMMAND_STOP].mask);
	return true;
}

int uss_drive_read_kept(struct uss_drive *drive, enum uss_command command)
{
	const struct uss_profile *profile = drive->profile;
	uint16_t mask = uss_profile_get_keep_mask(profile, command), unknown = 0;
	struct readings seen = { 0 };

	drive->kept = 0;
	drive->kept_given = false;
	if (uss_drive_recall_kept(drive))
		return 0;
	for (size_t i = 0; i < profile->keep_count; i++)
		if (profile->keeps[i].bits & mask &&
		    apply(drive, &seen, &profile->keeps[i], &unknown))
			return -1;
	return unknown & mask & ~drive->kept;
}

int uss_drive_set_kept(struct uss_drive *drive, uint16_t bits)
{
	uint16_t mask = 0;

	for (size_t i = 0; i < USS_COMMANDS; i++)
		mask |= drive->profile->commands[i].mask;
	if (bits & ~mask)
		return uss_fail(EINVAL, "the profile keeps control bits %04X, and not %04X", mask,
				bits & ~mask);
	drive->kept = bits;
	drive->kept_given = true;
	return 0;
}

int uss_drive_get_command(const struct uss_drive *drive, enum uss_command command, uint16_t *word)
{
	if (uss_profile_get_command(drive->profile, command, word))
		return -1;
	*word |= drive->kept & drive->profile->commands[command].mask;
	return 0;
}
