// SPDX-License-Identifier: LGPL-2.1-or-later
/* A drive in the polling list: its words, as its family lays them out. */
#include <sys/stat.h>

#include "drive.h"

/* The same address on another bus is another motor. One device may be open twice, though. */
static int check_line(const struct uss_poller *poller, const struct uss_drive *drive)
{
	const struct uss_line *line = uss_poller_get_line(poller);
	struct stat own, other;

	if (drive->line == line ||
	    (!fstat(uss_line_get_fd(line), &own) &&
	     !fstat(uss_line_get_fd(drive->line), &other) && own.st_rdev == other.st_rdev))
		return 0;
	return uss_fail(EINVAL, "drive %u is on another line than the poller", drive->address);
}

static int check_output(const struct uss_poller *poller, const struct uss_drive *drive)
{
	return uss_profile_check_writable(drive->profile) ? -1 : check_line(poller, drive);
}

static int frame(const struct uss_drive *drive, const uint16_t *words, size_t count,
		 struct uss_claim *claim)
{
	if (uss_drive_check_count(drive, count))
		return -1;
	*claim = (struct uss_claim){ .address = drive->address };
	return uss_drive_locate(drive, NULL, drive->profile->family->frame(drive, words, claim));
}

static int confirm(struct uss_drive *drive)
{
	uint16_t in[USS_MAX_PZD];

	return drive->layout.confirmed ? 0 : uss_drive_read_pzd(drive, in, drive->layout.pzd);
}

int uss_poller_add(struct uss_poller *poller, struct uss_drive *drive)
{
	static const uint16_t zeros[USS_MAX_PZD];
	struct uss_claim claim;

	/* A silent drive is listed all the same, and confirmed when it answers. */
	if (check_line(poller, drive) || (confirm(drive) && !uss_error_get_fault()) ||
	    frame(drive, zeros, drive->layout.pzd, &claim))
		return -1;
	return uss_poller_add_net(poller, drive->address, claim.pkw_len, claim.pzd_len);
}

int uss_poller_claim(struct uss_poller *poller, struct uss_drive *drive, const uint16_t *failsafe,
		     size_t count, unsigned int watchdog_ms)
{
	struct uss_claim claim;

	if (check_output(poller, drive) || confirm(drive) || frame(drive, failsafe, count, &claim))
		return -1;
	claim.watchdog_ms = watchdog_ms;
	return uss_poller_claim_net(poller, &claim);
}

int uss_poller_take_over(struct uss_poller *poller, struct uss_drive *drive, const uint16_t *out,
			 const uint16_t *failsafe, size_t count, unsigned int watchdog_ms)
{
	struct uss_claim claim;

	if (check_output(poller, drive) || frame(drive, failsafe, count, &claim))
		return -1;
	claim.watchdog_ms = watchdog_ms;
	if (uss_poller_claim_net(poller, &claim) || uss_poller_set(poller, drive, out, count) ||
	    uss_poller_send_to(poller, 1U << drive->address, 0))
		return -1;
	return confirm(drive);
}

int uss_poller_set(struct uss_poller *poller, const struct uss_drive *drive, const uint16_t *out,
		   size_t count)
{
	struct uss_claim claim;

	if (check_output(poller, drive) || frame(drive, out, count, &claim))
		return -1;
	return uss_poller_set_net(poller, drive->address, claim.failsafe, claim.pzd_len);
}

int uss_poller_get(const struct uss_poller *poller, struct uss_drive *drive, uint16_t *in,
		   size_t count)
{
	const struct uss_input *input = uss_poller_get_input(poller, drive->address);

	if (!input || check_line(poller, drive) || uss_drive_check_count(drive, count))
		return -1;
	if (input->state & USS_INPUT_LOST)
		uss_error_set(ENOLINK, USS_LOST_TEXT);
	else if (input->state & USS_INPUT_SILENT)
		uss_error_set_exchange(input->fault);
	else if (!input->sequence)
		uss_error_set(EAGAIN, "no reply yet");
	/* Only one thread at a time may learn about the drive. */
	else if (!drive->layout.confirmed && uss_drive_is_busy(drive))
		uss_error_set(EAGAIN, "no reply has confirmed the lengths yet");
	else if (!drive->profile->family->unframe(drive, input->net, input->len, in))
		return 0;
	uss_error_prefix("drive %u", drive->address);
	return -1;
}
