// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * A drive's telegram timeout. An unplugged line takes its owners and their fail-safe data with
 * it, so the timeout is all that can stop their motors. Any telegram, even of zeros, would feed it.
 */
#include "drive.h"
#include "unexported.h"

/* Another program's look may fall into the silence, and must still leave a whole timeout. */
#define TIMEOUTS_OF_SILENCE 2
/* A bound for a value that makes no sense. */
#define MAX_SILENCE_MS 3600000
/* For a drive that does not tell its timeout: a MICROMASTER's longest. */
#define UNTOLD_TIMEOUT_MS 65535
#define FIRST_PAUSE_MS 250

int uss_drive_read_duration(struct uss_drive *drive, enum uss_role role, double *ms)
{
	int result = uss_drive_read_role(drive, role, ms);
	const struct uss_parameter *row;

	if (result)
		return result;
	row = uss_profile_find_parameter(drive->profile, drive->profile->roles[role].parameter);
	if (row)
		*ms *= uss_parameter_get_ms(row);
	return 0;
}

int uss_drive_read_timeout(struct uss_drive *drive, double *ms)
{
	return uss_drive_read_duration(drive, USS_ROLE_TELEGRAM_TIMEOUT, ms);
}

static bool is_owned(struct uss_drive *drive)
{
	struct uss_input input;

	return !uss_line_get_input(drive->line, drive->address, &input) &&
	       input.state & USS_INPUT_OWNED;
}

/* Returns 1 if it runs on a command from the bus, and nobody owns it. */
static int is_orphan(struct uss_drive *drive)
{
	uint16_t status;

	/* A pump is meant to run without an owner. */
	if (drive->profile->states[USS_STATE_TURNING].known || !drive->layout.pzd)
		return 0;
	if (is_owned(drive))
		return 0;
	if (uss_drive_read_status(drive, &status))
		return -1;
	if (uss_profile_test_state(drive->profile, USS_STATE_RUNNING, status) <= 0)
		return 0;
	if (uss_drive_check_role(drive, USS_ROLE_COMMAND_SOURCE) < 0)
		return errno == EPERM ? 0 : -1;
	return 1;
}

/* Returns how many milliseconds of silence the drive needs. */
static int find_silence(struct uss_drive *drive)
{
	int orphan, untold;
	double ms;

	if (!uss_profile_get_role(drive->profile, USS_ROLE_TELEGRAM_TIMEOUT))
		return 0;
	orphan = is_orphan(drive);
	if (orphan <= 0)
		return orphan;
	untold = uss_drive_read_timeout(drive, &ms);
	if (untold < 0)
		return -1;
	ms = TIMEOUTS_OF_SILENCE * (untold ? UNTOLD_TIMEOUT_MS : ms);
	if (!(ms > 0))
		return 0;
	return ms < MAX_SILENCE_MS ? (int)ms : MAX_SILENCE_MS;
}

/* A drive that is not heard may still hear, so each look that fails doubles the next pause. */
static int look(struct uss_drive *drive, struct uss_orphan *orphan)
{
	int ms = find_silence(drive);

	if (ms >= 0) {
		*orphan = (struct uss_orphan){ .until = uss_now_ms() + ms };
		return 0;
	}
	if (uss_error_get_fault()) {
		orphan->until = uss_now_ms() + (FIRST_PAUSE_MS << orphan->failures);
		orphan->failures += FIRST_PAUSE_MS << orphan->failures < UNTOLD_TIMEOUT_MS;
	}
	return -1;
}

int uss_drive_spare_orphan(struct uss_drive *drive, struct uss_orphan *orphan)
{
	if (orphan->replugged && uss_now_ms() >= orphan->until && look(drive, orphan))
		return -1;
	if (uss_now_ms() >= orphan->until || is_owned(drive))
		return 0;
	if (orphan->replugged)
		return uss_fail(ETIMEDOUT, "drive %u has not answered since the line came back",
				drive->address);
	return uss_fail(EAGAIN, "drive %u runs with no owner, and is left to its %s",
			drive->address, "telegram timeout");
}
