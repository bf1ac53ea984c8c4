// SPDX-License-Identifier: LGPL-2.1-or-later
/* The stop that waits for nothing: no confirmed lengths, no work in the background. */
#include <string.h>

#include "drive.h"

/* Taken at other lengths, the telegram is this stop, or one of zeros, or no task that writes. */
int uss_drive_send_stop_without(struct uss_drive *drive, uint16_t bits)
{
	uint16_t words[USS_MAX_PZD] = { 0 };
	uint8_t net[2 * USS_MAX_NET] = { 0 };
	struct uss_claim claim = { 0 };

	if (!drive->kept_given)
		uss_drive_recall_kept(drive);
	/* Only a trip reaches a drive that is lost. */
	if (uss_drive_get_hold(drive) == USS_PUMP_UNKNOWN)
		uss_line_trip(drive->line, drive->address);
	if (uss_drive_check_single(drive) || uss_drive_check_count(drive, drive->layout.pzd) ||
	    uss_drive_get_command(drive, USS_COMMAND_STOP, words))
		return -1;
	words[0] &= ~bits;
	if (drive->profile->family->frame(drive, words, &claim))
		return -1;
	memcpy(net + claim.pkw_len, claim.failsafe, claim.pzd_len);
	return uss_drive_locate(drive, NULL,
				uss_line_transfer(drive->line, drive->address, 0, net,
						  claim.pkw_len + claim.pzd_len, NULL));
}

int uss_drive_send_stop(struct uss_drive *drive)
{
	return uss_drive_send_stop_without(drive, 0);
}
