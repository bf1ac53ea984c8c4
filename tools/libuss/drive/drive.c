// SPDX-License-Identifier: LGPL-2.1-or-later
/* A drive of any family: its lengths, its timing, and the checks that its calls share. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "drive.h"
#include "roster/roster.h"

/* A broadcast gets the longest pause of any address, so the last one stands in for it. */
static int apply_timing(struct uss_drive *drive)
{
	const struct uss_profile *profile = drive->profile;

	if (drive->address == USS_ADDR_BROADCAST)
		return uss_line_raise_timing(drive->line, USS_ADDR_MAX, profile->pause_chars, 0);
	return uss_line_raise_timing(drive->line, drive->address, profile->pause_chars,
				     profile->timeout_ms);
}

/* What is remembered may be out of date, so an owner's lengths come first. */
static void apply_lengths(struct uss_drive *drive, const struct uss_member *member)
{
	const struct uss_profile *profile = drive->profile;
	struct uss_input input;

	drive->layout.pinned = member->flags & USS_MEMBER_HAS_PKW;
	drive->layout.pkw = drive->layout.pinned ? member->pkw : profile->pkw;
	drive->layout.pzd = member->flags & USS_MEMBER_HAS_PZD ? member->pzd : profile->pzd;
	drive->layout.request_words = profile->request_words;
	drive->layout.unpaged = !profile->pages;
	if (drive->address <= USS_ADDR_MAX && profile->family->adopt &&
	    !uss_line_get_input(drive->line, drive->address, &input) &&
	    input.state & USS_INPUT_OWNED)
		profile->family->adopt(drive, &input);
}

struct uss_drive *uss_drive_new_member(struct uss_line *line, const struct uss_member *member,
				       const struct uss_profile *profile)
{
	struct uss_drive *drive = uss_alloc(sizeof(*drive));

	if (!drive)
		return NULL;
	drive->line = line;
	drive->address = member->address;
	drive->resumes = member->flags & USS_MEMBER_RESUME;
	drive->own_profile = profile ? NULL : uss_profile_load(uss_member_get_profile(member));
	drive->profile = profile ? profile : drive->own_profile;
	if (!drive->profile || apply_timing(drive)) {
		uss_drive_free(drive);
		return NULL;
	}
	apply_lengths(drive, member);
	uss_drive_tend_hold(drive);
	return drive;
}

struct uss_drive *uss_drive_new(struct uss_line *line, unsigned int address,
				const struct uss_profile *profile)
{
	struct uss_member member = { .address = address };

	if (address > USS_ADDR_BROADCAST) {
		uss_error_set(EINVAL, "an address is 0 to %d, not %u", USS_ADDR_MAX, address);
		return NULL;
	}
	/* A mistake in the roster must not keep a program that knows its drive from stopping it. */
	if (address <= USS_ADDR_MAX && uss_line_get_member(line, address, &member) < 0 && !profile)
		return NULL;
	return uss_drive_new_member(line, &member, profile);
}

const struct uss_profile *uss_drive_get_profile(const struct uss_drive *drive)
{
	return drive->profile;
}

/* Waits for the work in the background, if there is any, and takes over what it has learnt. */
void uss_drive_join(struct uss_drive *drive)
{
	struct uss_background *work = drive->background;
	bool doubted;

	if (!uss_drive_is_busy(drive))
		return;
	pthread_join(work->thread, NULL);
	work->running = false;

	/* Meanwhile the poller may have seen a reply that does not fit. */
	doubted = work->was_confirmed && !drive->layout.confirmed;
	drive->layout = work->copy.layout;
	drive->layout.confirmed &= !doubted;
	drive->stoeber = work->copy.stoeber;
	drive->toggle = work->copy.toggle;
	drive->report_count = work->copy.report_count;
	memcpy(drive->reports, work->copy.reports, sizeof(drive->reports));
}

void uss_drive_free(struct uss_drive *drive)
{
	if (!drive)
		return;
	uss_drive_join(drive);
	if (drive->background) {
		close(drive->background->fd);
		uss_value_free(drive->background->value);
		free(drive->background);
	}
	uss_profile_free(drive->own_profile);
	free(drive);
}

int uss_drive_set_pkw_length(struct uss_drive *drive, unsigned int words)
{
	if (!uss_pkw_length_valid(words))
		return uss_fail(EINVAL, "the PKW length is 0, 3, 4 or 127, not %u", words);
	uss_drive_join(drive);
	drive->layout.pkw = words;
	drive->layout.pinned = true;
	drive->layout.confirmed = false;
	return 0;
}

int uss_drive_set_pzd_length(struct uss_drive *drive, unsigned int words)
{
	if (words > USS_MAX_PZD)
		return uss_fail(EINVAL, "the PZD length is 0 to %d, not %u", USS_MAX_PZD, words);
	uss_drive_join(drive);
	drive->layout.pzd = words;
	drive->layout.confirmed = false;
	return 0;
}

unsigned int uss_drive_get_pkw_length(const struct uss_drive *drive)
{
	return drive->layout.pkw;
}

unsigned int uss_drive_get_pzd_length(const struct uss_drive *drive)
{
	return drive->layout.pzd;
}

int uss_drive_check_single(const struct uss_drive *drive)
{
	if (drive->address == USS_ADDR_BROADCAST)
		return uss_fail(EINVAL, "this needs one drive's address: a broadcast has no reply");
	return 0;
}

/* Comes before any exchange that expects a reply. */
int uss_drive_begin(struct uss_drive *drive)
{
	uss_drive_join(drive);
	return uss_drive_check_single(drive);
}

int uss_drive_check_count(const struct uss_drive *drive, size_t count)
{
	if (!drive->layout.pzd)
		return uss_fail(EINVAL, "there is no process data at PZD length 0");
	if (count != drive->layout.pzd)
		return uss_fail(EINVAL, "the PZD length is %u words, not %zu", drive->layout.pzd,
				count);
	return 0;
}

/* Passes @result on, and names the drive and the parameter if it is a failure. */
int uss_drive_locate(const struct uss_drive *drive, const char *parameter, int result)
{
	if (result < 0 && parameter && drive->address == USS_ADDR_BROADCAST)
		uss_error_prefix("all drives, %.32s", parameter);
	else if (result < 0 && parameter)
		uss_error_prefix("drive %u, %.32s", drive->address, parameter);
	else if (result < 0)
		uss_error_prefix("drive %u", drive->address);
	return result;
}

int uss_drive_ping(struct uss_drive *drive, struct uss_result *result)
{
	if (uss_drive_begin(drive))
		return -1;
	return uss_drive_locate(drive, NULL, drive->profile->family->ping(drive, result));
}
