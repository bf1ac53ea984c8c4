// SPDX-License-Identifier: LGPL-2.1-or-later
/* The hold of a drive: its state, keeping it up to date, and its end. */
#include <sys/ioctl.h>

#include "drive.h"
#include "hold/hold.h"
#include "unexported.h"

/* For the answer to a stop word that is still on its way. */
#define STOP_MS 500

/* Whether the word that stands has a bit that only the run word has. */
bool uss_drive_is_run_word(const struct uss_drive *drive, const struct uss_hold *hold)
{
	const struct uss_pattern *commands = drive->profile->commands;

	return uss_get_word(hold->output, 0) & commands[USS_COMMAND_RUN].value &
	       ~commands[USS_COMMAND_STOP].value;
}

int uss_drive_get_hold(struct uss_drive *drive)
{
	struct uss_line_info info;
	struct uss_hold hold;

	if (uss_drive_check_single(drive))
		return -1;
	if (!uss_line_get_hold(drive->line, drive->address, &hold))
		return uss_line_get_info(drive->line, &info) ?: USS_PUMP_FREE;
	if (hold.flags & USS_HOLD_LOST)
		return USS_PUMP_UNKNOWN;
	return uss_drive_is_run_word(drive, &hold) ? USS_PUMP_RUNNING : USS_PUMP_STOPPED;
}

static void retime(struct uss_drive *drive, struct uss_hold *hold, bool resumes)
{
	int code = errno;

	hold->flags = USS_HOLD_RETIME | (resumes ? USS_HOLD_RESUME : 0);
	ioctl(uss_line_get_fd(drive->line), USS_IOC_HOLD, hold);
	errno = code;
}

/* Tells the hold, if there is one, the drive's own timeout. */
void uss_drive_retime_hold(struct uss_drive *drive, double timeout_ms)
{
	struct uss_hold hold;

	if (!(timeout_ms >= 0) || !uss_line_get_hold(drive->line, drive->address, &hold))
		return;
	hold.timeout_ms = timeout_ms < UINT32_MAX ? (uint32_t)timeout_ms : 0;
	retime(drive, &hold, hold.flags & USS_HOLD_RESUME);
}

/*
 * Brings the hold, if there is one, up to date with the roster, and its file with the hold.
 * The last failure stays as it is.
 */
void uss_drive_tend_hold(struct uss_drive *drive)
{
	struct uss_error last;
	struct uss_hold hold;

	if (!uss_line_get_hold(drive->line, drive->address, &hold))
		return;
	if (!(hold.flags & USS_HOLD_RESUME) == drive->resumes)
		retime(drive, &hold, drive->resumes);
	uss_error_save(&last);
	uss_hold_sync(drive->line, drive->address);
	uss_error_restore(&last);
}

int uss_drive_release(struct uss_drive *drive)
{
	uint16_t in[USS_MAX_PZD];
	int state = uss_drive_get_hold(drive);

	if (state < 0 || state == USS_PUMP_FREE)
		return state < 0 ? -1 : 0;
	if (state != USS_PUMP_STOPPED)
		return uss_fail(EALREADY, "drive %u may be running; stop it first", drive->address);
	if (uss_drive_locate(drive, NULL,
			     uss_line_call(drive->line, USS_IOC_UNHOLD, &drive->address)))
		return -1;
	if (uss_hold_sync(drive->line, drive->address) && errno != ENOENT)
		return -1;
	uss_line_await_answer(drive->line, drive->address, STOP_MS);
	/* These are the zeros that hand it over. One that is silent will get others. */
	uss_drive_read_pzd(drive, in, drive->layout.pzd);
	return 0;
}
