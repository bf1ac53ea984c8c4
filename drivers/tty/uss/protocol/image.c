// SPDX-License-Identifier: GPL-2.0
/*
 * The process image: ownership, outputs, inputs, the watchdog and the fail-safe.
 *
 * The caller serialises all of these functions, and has checked that addresses
 * and lengths are in range.
 */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "hold.h"
#include "image.h"
#include "trace.h"

/* How long fail-safe data waits for the line; a slow one still gets a whole exchange. */
#define USS_PATIENCE_NS		(250 * NSEC_PER_MSEC)
#define USS_PATIENCE_CHARS	64

/* Time for a program to trip a whole line, one call after another. */
#define USS_GATHER_MS		2

/* Time for an owner to start its list, and between attempts if it never does. */
#define USS_OWED_MS		100

static ktime_t uss_image_patience_ends(const struct uss_image *image, ktime_t now)
{
	return now + max_t(u64, USS_PATIENCE_NS,
			   uss_timing_longest(image->timing, USS_PATIENCE_CHARS));
}

static void uss_image_trace(const struct uss_image *image, unsigned int address, const char *change)
{
	trace_uss_drive_state(image->timing->line, address, change);
}

static void uss_image_refresh(struct uss_image *image, struct uss_drive *drive, ktime_t now)
{
	u32 ms = drive->claim.watchdog_ms;

	drive->expires = ms ? ktime_add_ms(now, ms) : KTIME_MAX;
	image->check_at = min(image->check_at, drive->expires);
}

static void uss_drive_put_in_force(struct uss_drive *drive, const u8 *pzd)
{
	memcpy(drive->output, pzd, drive->claim.pzd_len);
	drive->version++;
	drive->unanswered = true;
}

/* Returns whether any of @more was new. */
static bool uss_drive_add_bits(struct uss_drive *drive, const struct uss_stop_bits *more)
{
	const struct uss_stop_bits old = drive->bits;
	unsigned int i;

	for (i = 0; i < USS_STOP_BYTES; i++) {
		drive->bits.clear[i] |= more->clear[i];
		drive->bits.set[i] |= more->set[i];
	}
	return memcmp(&old, &drive->bits, sizeof(old));
}

static void uss_drive_forget_bits(struct uss_drive *drive)
{
	memset(&drive->bits, 0, sizeof(drive->bits));
}

/* @pzd holds USS_MAX_NET bytes. */
void uss_drive_get_failsafe(const struct uss_drive *drive, u8 *pzd)
{
	unsigned int i;

	memcpy(pzd, drive->claim.failsafe, USS_MAX_NET);
	for (i = 0; i < USS_STOP_BYTES; i++)
		pzd[i] = (pzd[i] | drive->bits.set[i]) & ~drive->bits.clear[i];
}

static int uss_drive_check_owner(const struct uss_drive *drive, const struct uss_owner *owner)
{
	if (drive->owner == owner)
		return 0;
	return drive->owner ? -EBUSY : -ESRCH;
}

int uss_image_claim(struct uss_image *image, struct uss_owner *owner,
		    const struct uss_claim *claim, ktime_t now)
{
	struct uss_drive *drive = &image->drive[claim->address];
	bool same_lengths = claim->pkw_len == drive->claim.pkw_len &&
			    claim->pzd_len == drive->claim.pzd_len;

	if (image->halted)
		return -ECANCELED;
	if (drive->owner && drive->owner != owner)
		return -EBUSY;
	if (!same_lengths && uss_image_is_reserved(image, claim->address))
		return drive->owner ? -EINVAL : -EBUSY;
	/* A hold of no length says only that the drive is lost. */
	if (!same_lengths && drive->hold.on && drive->claim.pzd_len)
		return -EBUSY;

	/* A watchdog that has run out is not revived by a new claim. */
	uss_image_watch(image, now);
	if (!drive->owner) {
		/* What the last owner has left stays, until the first output. */
		if (!same_lengths || !uss_drive_has_output(drive, claim->pzd_len, now)) {
			memset(drive->output, 0, sizeof(drive->output));
			drive->version++;
			drive->unanswered = false;
		}
		/* At other lengths it is another family, to which the bits mean something else. */
		if (!same_lengths)
			uss_drive_forget_bits(drive);
		memset(&drive->preset, 0, sizeof(drive->preset));
		drive->latched = USS_CAUSE_NONE;
		drive->commanded = false;
	}
	uss_image_trace(image, claim->address, "claimed");
	drive->owner = owner;
	drive->claim = *claim;
	drive->hold.stays = false;
	memset(&drive->hold.guard, 0, sizeof(drive->hold.guard));
	uss_image_refresh(image, drive, now);
	return 0;
}

static void uss_image_latch_one(struct uss_image *image, unsigned int address,
				enum uss_cause cause, ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];
	u8 failsafe[USS_MAX_NET];

	uss_drive_add_bits(drive, &drive->preset);
	uss_drive_get_failsafe(drive, failsafe);
	/* The same stop is sent again, but an exchange that is carrying it still counts. */
	if (drive->latched && !memcmp(drive->output, failsafe, drive->claim.pzd_len)) {
		drive->unanswered = true;
	} else {
		uss_drive_put_in_force(drive, failsafe);
		drive->told = 0;
	}
	uss_image_trace(image, address, "fail-safe");
	uss_hold_command(image, address, now);
	drive->latched = drive->latched ?: cause;
	drive->linger_until =
		drive->claim.flags & USS_CLAIM_LINGER ? ktime_add_ms(now, USS_LINGER_MS) : 0;
	drive->tries = 0;
	drive->count_at = ktime_add_ms(now, USS_FAILSAFE_MS);
	drive->give_up_at = drive->count_at;
	if (!image->delivering) {
		image->gather_until = ktime_add_ms(now, USS_GATHER_MS);
		image->send_by = uss_image_patience_ends(image, now);
	}
	image->delivering |= BIT(address);
	image->unsent |= BIT(address);
	image->owed &= ~BIT(address);
	image->unheard &= ~BIT(address);
	drive->tripped = ++image->trips;
	if (drive->owner)
		drive->owner->tripped = drive->tripped;
}

/* Latch and send the fail-safe data of those @drives whose process data needs an owner. */
void uss_image_latch(struct uss_image *image, unsigned long drives, enum uss_cause cause,
		     ktime_t now)
{
	unsigned int address;

	for_each_set_bit(address, &drives, USS_ADDR_MAX + 1)
		if (uss_drive_in_force(&image->drive[address]) &&
		    !uss_drive_stays(&image->drive[address]))
			uss_image_latch_one(image, address, cause, now);
}

static int uss_image_preset(struct uss_image *image, const struct uss_owner *owner,
			    const struct uss_trip *trip, ktime_t now)
{
	struct uss_drive *drive = &image->drive[trip->address];
	int ret = uss_drive_check_owner(drive, owner);

	if (ret)
		return ret;
	/* A watchdog that has run out gets the bits of that time. */
	uss_image_watch(image, now);
	drive->preset = trip->bits;
	return 0;
}

/* Anyone may ask for that. */
int uss_image_trip(struct uss_image *image, const struct uss_owner *asker,
		   const struct uss_trip *trip, ktime_t now)
{
	struct uss_drive *drive = &image->drive[trip->address];
	bool stronger;

	if (trip->flags & USS_TRIP_PRESET)
		return uss_image_preset(image, asker, trip, now);
	if (drive->owner != asker || !drive->commanded)
		drive->stops++;
	if (!uss_drive_in_force(drive) ||
	    (image->lost & BIT(trip->address) && !drive->claim.pzd_len))
		return -ESRCH;
	stronger = uss_drive_add_bits(drive, &trip->bits);
	/* The halt has tripped it, and would never end if each call began the delivery anew. */
	if (image->halted && drive->latched && !stronger)
		return 0;
	uss_image_latch_one(image, trip->address,
			    drive->owner == asker ? USS_CAUSE_OWNER : USS_CAUSE_OTHER, now);
	return 0;
}

static void uss_image_end_delivery(struct uss_image *image, unsigned int address)
{
	image->delivering &= ~BIT(address);
	image->unsent &= ~BIT(address);
}

int uss_image_release(struct uss_image *image, struct uss_owner *owner,
		      unsigned int address, ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];
	int ret = uss_drive_check_owner(drive, owner);

	if (ret)
		return ret;
	uss_image_latch(image, BIT(address), USS_CAUSE_RELEASED, now);
	uss_image_trace(image, address, "released");
	drive->owner = NULL;
	return 0;
}

/* Trip each drive whose watchdog has run out, and give up on held ones that are silent. */
void uss_image_watch(struct uss_image *image, ktime_t now)
{
	unsigned int address;

	if (ktime_before(now, image->check_at))
		return;

	image->check_at = KTIME_MAX;
	for (address = 0; address <= USS_ADDR_MAX; address++) {
		const struct uss_drive *drive = &image->drive[address];

		/* A stalled network may yet deliver old outputs, so a stop goes last. */
		if (image->timing->relayed && drive->input.failures && !drive->latched &&
		    !ktime_before(now, uss_hold_limit(image, address)))
			uss_image_latch_one(image, address, USS_CAUSE_CUT_OFF, now);
		image->check_at = min(image->check_at, uss_hold_watch(image, address, now));
		if (!drive->owner || drive->latched || uss_drive_stays(drive))
			continue;
		if (ktime_before(now, drive->expires))
			image->check_at = min(image->check_at, drive->expires);
		else
			uss_image_latch_one(image, address, USS_CAUSE_WATCHDOG, now);
	}
}

static int uss_image_set_one(struct uss_image *image, const struct uss_output *output, ktime_t now)
{
	struct uss_drive *drive = &image->drive[output->address];
	bool changed = memcmp(drive->output, output->pzd, output->len);
	bool lost = image->lost & BIT(output->address);
	bool resume = output->flags & USS_OUTPUT_RESUME;

	if (drive->latched && !resume)
		return -ECANCELED;
	if (image->halted)
		return uss_drive_stays(drive) && !changed && !drive->latched ? 0 : -ECANCELED;
	if (lost && drive->commanded && !resume)
		return -ENOLINK;
	if (lost || !drive->commanded || drive->latched)
		uss_hold_command(image, output->address, now);
	if (drive->latched)
		uss_image_trace(image, output->address, "resumed");

	if (changed)
		uss_image_end_delivery(image, output->address);
	/* A first output of zeros is a command too. */
	if (changed || (!drive->commanded && !drive->unanswered))
		uss_drive_put_in_force(drive, output->pzd);
	if (drive->unanswered && !(image->owed & BIT(output->address))) {
		image->owed |= BIT(output->address);
		drive->owed_at = ktime_add_ms(now, drive->hold.on ? 0 : USS_OWED_MS);
	}
	drive->commanded = true;
	drive->latched = USS_CAUSE_NONE;
	uss_drive_forget_bits(drive);
	uss_image_refresh(image, drive, now);
	return 0;
}

int uss_image_set(struct uss_image *image, struct uss_owner *owner,
		  const struct uss_output *outputs, unsigned int count, ktime_t now)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < count; i++) {
		const struct uss_drive *drive = &image->drive[outputs[i].address];

		ret = uss_drive_check_owner(drive, owner);
		if (ret)
			return ret;
		if (outputs[i].len != drive->claim.pzd_len)
			return -EINVAL;
	}

	/* A refresh that comes late is too late, even if the thread is later still. */
	uss_image_watch(image, now);
	for (i = 0; i < count; i++)
		ret = uss_image_set_one(image, &outputs[i], now) ?: ret;
	return ret;
}

/* Fill in @input for its address. */
void uss_image_get(const struct uss_image *image, struct uss_input *input)
{
	unsigned int address = input->address;
	const struct uss_drive *drive = &image->drive[address];

	*input = drive->input;
	input->address = address;
	if (input->failures)
		input->state |= USS_INPUT_SILENT;
	if (!uss_drive_in_force(drive))
		return;

	input->pkw_len = drive->claim.pkw_len;
	input->pzd_len = drive->claim.pzd_len;
	if (drive->owner)
		input->state |= USS_INPUT_OWNED;
	if (drive->owner && drive->owner->outranks)
		input->state |= USS_INPUT_OUTRANKS;
	if (drive->latched)
		input->state |= USS_INPUT_FAILSAFE;
	if (drive->unanswered)
		input->state |= USS_INPUT_PENDING;
	if (drive->hold.on)
		input->state |= USS_INPUT_HELD;
	if (image->lost & BIT(address))
		input->state |= USS_INPUT_LOST | USS_INPUT_SILENT;
}

enum uss_cause uss_image_cause(const struct uss_image *image, unsigned int address)
{
	const struct uss_drive *drive = &image->drive[address];

	return uss_drive_in_force(drive) ? drive->latched : USS_CAUSE_NONE;
}

/* A bit for each drive that has answered its fail-safe data. */
u32 uss_image_stopped(const struct uss_image *image)
{
	unsigned int address;
	u32 drives = 0;

	for (address = 0; address <= USS_ADDR_MAX; address++)
		if (image->drive[address].latched && !image->drive[address].unanswered)
			drives |= BIT(address);
	return drives;
}

/* A bit for each drive that has its owner's output in force. */
u32 uss_image_commanded(const struct uss_image *image)
{
	unsigned int address;
	u32 drives = 0;

	for (address = 0; address <= USS_ADDR_MAX; address++) {
		const struct uss_drive *drive = &image->drive[address];

		if (drive->owner && drive->commanded && !drive->latched)
			drives |= BIT(address);
	}
	return drives & ~image->lost;
}

/*
 * First those that have not been sent their stop. The longer one has been silent, the later
 * it comes: it takes a timeout, and is likely off. Then the others, in turn.
 */
static u64 uss_image_rank(const struct uss_image *image, unsigned int address)
{
	const struct uss_drive *drive = &image->drive[address];

	return drive->told ? U32_MAX + drive->told : drive->input.failures;
}

/* Which of the @drives gets its fail-safe data first, or -1 if there are none. */
int uss_image_first(const struct uss_image *image, unsigned long drives)
{
	int address, best = -1;

	for_each_set_bit(address, &drives, USS_ADDR_MAX + 1)
		if (best < 0 || uss_image_rank(image, address) < uss_image_rank(image, best))
			best = address;
	return best;
}

/* A silent drive that is tripped first must not hold up those that are about to be. */
ktime_t uss_image_failsafe_due(const struct uss_image *image, unsigned int address)
{
	return image->drive[address].input.failures ? image->gather_until : 0;
}

/*
 * A drive whose output no list will carry and is due, or -1. Brings @wake_at forward.
 * While a drive is unheard no list is waited for, since any reply would clear the line.
 */
int uss_image_next_owed(const struct uss_image *image, u32 listed, ktime_t now, ktime_t *wake_at)
{
	unsigned long owed = image->unheard ? uss_image_commanded(image) : image->owed & ~listed;
	ktime_t first = KTIME_MAX;
	int address, best = -1;

	/* A list may be too slow for a held drive's timeout. */
	if (!image->halted)
		owed |= image->held & ~image->delivering;
	owed &= ~(unsigned long)image->lost;
	for_each_set_bit(address, &owed, USS_ADDR_MAX + 1) {
		if (ktime_before(image->drive[address].owed_at, first)) {
			first = image->drive[address].owed_at;
			best = address;
		}
	}
	*wake_at = min(*wake_at, first);
	return ktime_before(now, first) ? -1 : best;
}

/* Does the drive's fail-safe data go before all else? It does until that has proved vain. */
bool uss_image_is_urgent(const struct uss_image *image, unsigned int address)
{
	bool tried = image->drive[address].tries || image->stalled;

	return !tried || !(image->silent & BIT(address));
}

/* May no telegram with process data of its own go to the drive? */
bool uss_image_is_reserved(const struct uss_image *image, unsigned int address)
{
	return image->drive[address].owner || image->delivering & BIT(address);
}

bool uss_image_any_reserved(const struct uss_image *image)
{
	unsigned int address;

	for (address = 0; address <= USS_ADDR_MAX; address++)
		if (uss_image_is_reserved(image, address))
			return true;
	return image->held & ~image->lost;
}

bool uss_image_any_latched(const struct uss_image *image, const struct uss_owner *owner)
{
	unsigned int address;

	for (address = 0; address <= USS_ADDR_MAX; address++)
		if (image->drive[address].owner == owner && image->drive[address].latched)
			return true;
	return false;
}

/* An exchange has failed that says nothing about the drive's process data. */
void uss_image_missed(struct uss_image *image, unsigned int address)
{
	struct uss_drive *drive = &image->drive[address];

	if (uss_drive_in_force(drive))
		drive->recovery = USS_RECOVERY_DOUBT;
}

/* Is @pzd at least as strong a stop as the bits make? */
static bool uss_drive_has_bits(const struct uss_drive *drive, const u8 *pzd)
{
	unsigned int i;

	for (i = 0; i < min_t(u32, USS_STOP_BYTES, drive->claim.pzd_len); i++)
		if (pzd[i] != ((pzd[i] | drive->bits.set[i]) & ~drive->bits.clear[i]))
			return false;
	return true;
}

/* The drive has answered a telegram with process data of its own: a new explicit command. */
void uss_image_superseded(struct uss_image *image, unsigned int address,
			  const struct uss_step *sent)
{
	struct uss_drive *drive = &image->drive[address];
	unsigned int len = drive->claim.pzd_len;
	const u8 *pzd = sent->len >= len ? sent->pkw + sent->len - len : NULL;

	if (uss_image_is_reserved(image, address) || drive->hold.on)
		return;
	drive->unanswered = false;
	/* The same stop lingers on. */
	if (!pzd || memcmp(pzd, drive->output, len))
		drive->latched = USS_CAUSE_NONE;
	if (!pzd || !uss_drive_has_bits(drive, pzd))
		uss_drive_forget_bits(drive);
}

/* It may have started a drive, whose next stop must not inherit the strength of the last. */
void uss_image_broadcast(struct uss_image *image)
{
	unsigned int address;

	for (address = 0; address <= USS_ADDR_MAX; address++)
		if (!uss_image_is_reserved(image, address))
			uss_drive_forget_bits(&image->drive[address]);
}

static void uss_image_count_overdue(struct uss_image *image, struct uss_drive *drive, ktime_t now)
{
	if (ktime_before(now, drive->count_at))
		return;
	drive->count_at = KTIME_MAX;
	image->undelivered++;
}

/*
 * After each exchange. A stalled adapter may yet send the old outputs that it holds,
 * so every drive's fail-safe data gets its full time once the port works again.
 */
void uss_image_follow_port(struct uss_image *image, bool stalled, ktime_t now)
{
	unsigned long delivering = image->delivering;
	unsigned int address;

	image->stalled = stalled;
	if (!stalled)
		return;

	image->send_by = uss_image_patience_ends(image, now);
	for_each_set_bit(address, &delivering, USS_ADDR_MAX + 1) {
		image->drive[address].give_up_at = ktime_add_ms(now, USS_FAILSAFE_MS);
		uss_image_count_overdue(image, &image->drive[address], now);
	}
}

/* The drive's fail-safe data has left the port. */
static void uss_image_tried(struct uss_image *image, unsigned int address, bool answered,
			    ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];

	drive->told = ++image->sends;
	image->unsent &= ~BIT(address);
	if (!image->unsent)
		image->send_by = uss_image_patience_ends(image, now);
	if (answered || ++drive->tries < USS_FAILSAFE_TRIES)
		return;

	uss_image_count_overdue(image, drive, now);
	if (ktime_before(now, drive->give_up_at))
		return;
	uss_image_end_delivery(image, address);
	image->given_up |= BIT(address);
	uss_image_trace(image, address, "given up");
}

/* An exchange that carried the output of @version, or zeros in its place, has ended. */
void uss_image_result(struct uss_image *image, unsigned int address, u32 version,
		      const struct uss_result *result, ktime_t now)
{
	struct uss_drive *drive = &image->drive[address];
	struct uss_input *input = &drive->input;
	bool doubt = drive->recovery == USS_RECOVERY_DOUBT;
	bool sent = result->sent_ns && result->fault != USS_FAULT_PORT;
	u32 next_ms = USS_OWED_MS;

	if (sent && version == drive->version && image->delivering & BIT(address))
		uss_image_tried(image, address, !result->fault, now);
	if (drive->hold.on)
		next_ms = uss_hold_period_ms(drive, result->fault || doubt, now);
	if (version == drive->version)
		drive->owed_at = ktime_add_ms(now, next_ms);

	drive->recovery = doubt && !result->fault ? USS_RECOVERY_REPEAT : USS_RECOVERED;
	if (result->fault) {
		input->fault = result->fault;
		if (!input->failures)
			uss_image_trace(image, address, "silent");
		if (input->failures < U32_MAX)
			input->failures++;
		if (input->failures >= USS_BACKOFF_FAILURES)
			image->silent |= BIT(address);
		drive->failed_at = now;
		drive->owes_old |= doubt || version != drive->version || !drive->latched;
		return;
	}

	if (doubt)
		return;

	if (input->failures)
		uss_image_trace(image, address, "back");
	image->silent &= ~BIT(address);
	input->fault = USS_FAULT_NONE;
	input->failures = 0;
	input->sequence++;
	input->received_ns = result->received_ns;
	input->len = result->len - USS_FRAME_BYTES;
	memcpy_and_pad(input->net, sizeof(input->net), result->telegram + USS_OFFSET_NET,
		       input->len, 0);
	if (version == drive->version && !(drive->owes_old && image->delivering & BIT(address))) {
		drive->unanswered = false;
		image->owed &= ~BIT(address);
		uss_image_end_delivery(image, address);
	}
	drive->owes_old = false;
	if (uss_hold_heard(drive, version == drive->version, now))
		uss_image_latch_one(image, address, USS_CAUSE_GUARD, now);
}
