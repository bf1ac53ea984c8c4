// SPDX-License-Identifier: GPL-2.0
/*
 * Holds: process data that stands without an owner, for a drive to which none is neutral.
 *
 * Such data would start the drive again at any later time. So it gives way to the fail-safe
 * data once the drive has stopped, and to silence once the drive has long been out of touch.
 * The caller serialises all of these functions, and has checked addresses and lengths.
 */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "hold.h"

#define USS_FEED_MIN_MS		20U
#define USS_FEED_MAX_MS		1000U
/* Telegrams in the drive's timeout; and after a failure, in each of those periods. */
#define USS_FEEDS		4

static void uss_hold_set(struct uss_image *image, const struct uss_hold *hold)
{
	struct uss_standing *standing = &image->drive[hold->claim.address].hold;

	standing->on = true;
	standing->stays = hold->flags & USS_HOLD_STAY;
	standing->resumes = hold->flags & USS_HOLD_RESUME;
	standing->timeout_ms = hold->timeout_ms;
	standing->guard = hold->guard;
	image->held |= BIT(hold->claim.address);
	image->check_at = 0;
}

/* The drive has just been claimed with @hold->claim. */
void uss_hold_begin(struct uss_image *image, const struct uss_hold *hold, ktime_t now)
{
	struct uss_drive *drive = &image->drive[hold->claim.address];

	/* Until its first output there are only zeros to feed it with. */
	if (!drive->hold.on && !drive->commanded)
		drive->owed_at = KTIME_MAX;
	if (!drive->hold.on)
		drive->hold = (struct uss_standing) { .heard_at = now };
	uss_hold_set(image, hold);
}

int uss_hold_begin_lost(struct uss_image *image, const struct uss_hold *hold)
{
	struct uss_drive *drive = &image->drive[hold->claim.address];

	if (uss_drive_in_force(drive))
		return -EBUSY;
	drive->claim = hold->claim;
	memcpy(drive->output, hold->output, sizeof(drive->output));
	drive->version++;
	drive->latched = USS_CAUSE_NONE;
	drive->hold.armed = false;
	uss_hold_set(image, hold);
	image->lost |= BIT(hold->claim.address);
	return 0;
}

int uss_hold_retime(struct uss_image *image, const struct uss_hold *hold)
{
	struct uss_drive *drive = &image->drive[hold->claim.address];

	if (!drive->hold.on)
		return -ESRCH;
	drive->hold.resumes = hold->flags & USS_HOLD_RESUME;
	drive->hold.timeout_ms = hold->timeout_ms;
	drive->owed_at = 0;
	image->check_at = 0;
	return 0;
}

/* Fail-safe data that is being delivered still is. */
int uss_hold_end(struct uss_image *image, const struct uss_owner *asker, unsigned int address)
{
	struct uss_drive *drive = &image->drive[address];

	if (!drive->hold.on)
		return -ESRCH;
	if (drive->owner && drive->owner != asker)
		return -EBUSY;
	memset(&drive->hold, 0, sizeof(drive->hold));
	image->held &= ~BIT(address);
	image->lost &= ~BIT(address);
	if (!drive->owner) {
		image->owed &= ~BIT(address);
		drive->unanswered = image->delivering & BIT(address);
	}
	return 0;
}

/* Fill in @hold for its address. */
int uss_hold_get(const struct uss_image *image, struct uss_hold *hold)
{
	unsigned int address = hold->claim.address;
	const struct uss_drive *drive = &image->drive[address];

	if (!drive->hold.on)
		return -ESRCH;
	*hold = (struct uss_hold) {
		.claim = drive->claim,
		.flags = (uss_drive_stays(drive) ? USS_HOLD_STAY : 0) |
			 (drive->hold.resumes ? USS_HOLD_RESUME : 0) |
			 (image->lost & BIT(address) ? USS_HOLD_LOST : 0),
		.timeout_ms = drive->hold.timeout_ms,
		.guard = drive->hold.guard,
	};
	memcpy(hold->output, drive->output, drive->claim.pzd_len);
	return 0;
}

/* Go on with a drive that an earlier line held, unless this one has commanded it since. */
void uss_hold_adopt(struct uss_image *image, const struct uss_drive *kept, ktime_t heard_at)
{
	unsigned int address = kept->claim.address;
	struct uss_drive *drive = &image->drive[address];

	if (drive->owner || (uss_drive_in_force(drive) && !(image->lost & BIT(address))))
		return;
	drive->claim = kept->claim;
	memcpy(drive->output, kept->output, sizeof(drive->output));
	drive->version++;
	drive->latched = kept->latched;
	drive->bits = kept->bits;
	drive->hold = kept->hold;
	drive->hold.heard_at = heard_at;
	drive->owed_at = 0;
	image->held |= BIT(address);
	image->lost &= ~BIT(address);
	image->check_at = 0;
}

void uss_hold_resume_lost(struct uss_image *image, ktime_t now)
{
	unsigned long lost = image->lost;
	unsigned int address;

	for_each_set_bit(address, &lost, USS_ADDR_MAX + 1)
		if (image->drive[address].hold.resumes)
			uss_hold_command(image, address, now);
}

/* The line's clock has stood still for this long, and the drives' has not. */
void uss_hold_slept(struct uss_image *image, s64 ns)
{
	unsigned long held = image->held;
	unsigned int address;

	for_each_set_bit(address, &held, USS_ADDR_MAX + 1) {
		image->drive[address].hold.heard_at -= ns;
		image->drive[address].owed_at = 0;
	}
	image->check_at = 0;
}

/* Someone has decided what the drive is to do, so its past no longer counts. */
void uss_hold_command(struct uss_image *image, unsigned int address, ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];

	if (!drive->hold.on)
		return;
	drive->hold.armed = false;
	drive->hold.heard_at = now;
	drive->owed_at = now;
	image->lost &= ~BIT(address);
	image->check_at = min(image->check_at, ktime_add_ms(now, USS_HOLD_MS));
}

/* When the drive will be lost, unless it answers. */
ktime_t uss_hold_limit(const struct uss_image *image, unsigned int address)
{
	const struct uss_drive *drive = &image->drive[address];

	if (!uss_drive_stays(drive) || drive->hold.resumes || image->lost & BIT(address))
		return KTIME_MAX;
	return ktime_add_ms(drive->hold.heard_at, USS_HOLD_MS);
}

/* Returns when to call it again. A stop that is being delivered is recent, and never lost. */
ktime_t uss_hold_watch(struct uss_image *image, unsigned int address, ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];
	ktime_t limit = uss_hold_limit(image, address);

	if (ktime_before(now, limit))
		return limit;
	if (image->delivering & BIT(address))
		return ktime_add_ms(now, USS_FAILSAFE_MS);
	image->lost |= BIT(address);
	image->owed &= ~BIT(address);
	drive->unanswered = false;
	return KTIME_MAX;
}

/* May the net data in @step go to the drive? Zeros are what a program that only reads sends. */
bool uss_hold_takes(const struct uss_drive *drive, const struct uss_step *step)
{
	const struct uss_claim *claim = &drive->claim;

	return step->len == claim->pkw_len + claim->pzd_len &&
	       memchr_inv(step->pkw + claim->pkw_len, 0, claim->pzd_len);
}

/* It does go, and the next telegram must not undo that. */
void uss_hold_replace(struct uss_image *image, unsigned int address, const struct uss_step *step,
		      ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];
	const u8 *pzd = step->pkw + drive->claim.pkw_len;

	if (!memcmp(drive->output, pzd, drive->claim.pzd_len))
		return;
	memcpy(drive->output, pzd, drive->claim.pzd_len);
	drive->version++;
	drive->latched = USS_CAUSE_NONE;
	uss_hold_command(image, address, now);
}

/* Once its timeout has run out, haste would only take the line from the other drives. */
u32 uss_hold_period_ms(const struct uss_drive *drive, bool failed, ktime_t now)
{
	const struct uss_standing *hold = &drive->hold;
	u32 ms = min(hold->timeout_ms / USS_FEEDS, USS_FEED_MAX_MS);

	if (!hold->timeout_ms || (failed && ktime_ms_delta(now, hold->heard_at) > hold->timeout_ms))
		return USS_FEED_MAX_MS;
	return max(failed ? ms / USS_FEEDS : ms, USS_FEED_MIN_MS);
}

/*
 * The drive's input is new, and answers its output if it is @fresh.
 * Returns true if the fail-safe data is to be latched.
 */
bool uss_hold_heard(struct uss_drive *drive, bool fresh, ktime_t now)
{
	const struct uss_input *input = &drive->input;
	struct uss_standing *hold = &drive->hold;
	const struct uss_guard *guard = &hold->guard;
	s64 silent_ms = ktime_ms_delta(now, hold->heard_at);
	unsigned int len = drive->claim.pzd_len;
	u16 status;

	if (!hold->on)
		return false;
	hold->heard_at = now;
	if (!fresh || drive->latched || len < sizeof(status) || input->len < len)
		return false;
	status = input->net[input->len - len] << 8 | input->net[input->len - len + 1];

	if (hold->resumes && silent_ms >= USS_HOLD_MS)
		hold->armed = false;
	/* The drive counts from a little earlier than we do. */
	if (hold->timeout_ms && silent_ms >= hold->timeout_ms - hold->timeout_ms / 8 &&
	    (status & guard->surviving) == guard->surviving)
		hold->armed = false;

	if (status & guard->forbidden)
		return true;
	if ((status & guard->expected) != guard->expected)
		return hold->armed;
	hold->armed = true;
	return false;
}
