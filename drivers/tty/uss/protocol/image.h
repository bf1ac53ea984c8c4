/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USS_IMAGE_H
#define USS_IMAGE_H

#include <linux/ktime.h>
#include <linux/uss.h>

#include "timing.h"

/**
 * struct uss_owner - a client, as far as the image knows it
 * @tripped: the image's count of trips, at the last of one of its drives
 * @outranks: it can keep the line's thread from running
 */
struct uss_owner {
	u64 tripped;
	bool outranks;
};

/* After a failed request an owned drive gets two telegrams with no new task in them. */
enum uss_recovery {
	USS_RECOVERED,
	USS_RECOVERY_DOUBT,	/* the next reply may be the request's, and is no input */
	USS_RECOVERY_REPEAT,	/* the one after it is */
};

/**
 * struct uss_standing - a drive's hold; see struct uss_hold
 * @on: it has one
 * @stays: USS_HOLD_STAY, of the present owner
 * @resumes: USS_HOLD_RESUME
 * @armed: a reply has had all that @guard expects
 * @timeout_ms: the drive's own
 * @guard: what latches the fail-safe data
 * @heard_at: when it last answered or was commanded
 */
struct uss_standing {
	bool on;
	bool stays;
	bool resumes;
	bool armed;
	u32 timeout_ms;
	struct uss_guard guard;
	ktime_t heard_at;
};

/**
 * struct uss_drive - one address of the process image
 * @owner: or NULL
 * @claim: the owner's, or the last owner's
 * @hold: keeps @output in force without an owner
 * @output: the process data in force, if any is
 * @version: counts changes of @output, so that a reply can be tied to one
 * @commanded: the owner has set an output
 * @owed_at: when that is sent by itself, if no list has the drive or it is held
 * @latched: why @output is the fail-safe data, if it is; until a new explicit command
 * @bits: what makes the fail-safe data a stronger stop; until a new explicit command
 * @preset: what the owner adds to @bits at each latch
 * @unanswered: the drive has not replied to this @version
 * @owes_old: its next reply may be a late one, to process data before the fail-safe's
 * @recovery: where it stands after a request that failed
 * @tripped: the image's count of trips, at this drive's last
 * @stops: see struct uss_latch
 * @linger_until: when answered fail-safe data gives way to zeros, if there is no owner
 * @expires: when the watchdog does
 * @told: the image's count of sends when this fail-safe data last left the port, or 0
 * @tries: how often the fail-safe data has left the port in vain
 * @count_at: when they count as unanswered, or KTIME_MAX once they have
 * @give_up_at: when they end
 * @failed_at: when the last exchange failed, if it did
 * @input: the latest reply; its state and lengths are filled in on reading
 */
struct uss_drive {
	struct uss_owner *owner;
	struct uss_claim claim;
	struct uss_standing hold;
	u8 output[USS_MAX_NET];
	u32 version;
	bool commanded;
	ktime_t owed_at;
	enum uss_cause latched;
	struct uss_stop_bits bits;
	struct uss_stop_bits preset;
	bool unanswered;
	bool owes_old;
	enum uss_recovery recovery;
	u64 tripped;
	u32 stops;
	ktime_t linger_until;
	ktime_t expires;
	u64 told;
	unsigned int tries;
	ktime_t count_at;
	ktime_t give_up_at;
	ktime_t failed_at;
	struct uss_input input;
};

/**
 * struct uss_image - the process image: what goes to each drive, and what came back
 * @timing: the line's
 * @drive: by address
 * @delivering: a bit for each drive that the kernel is sending fail-safe data to
 * @unsent: a bit for each of those that has not been sent it once
 * @gather_until: more trips may follow the first until then
 * @send_by: from then on, fail-safe data goes out whatever is heard
 * @stalled: the port did not send the last telegram that it was to
 * @given_up: a bit for each drive whose attempts have ended in vain, until that is logged
 * @owed: a bit for each drive that has not answered its owner's output
 * @held: a bit for each that has a hold
 * @lost: a bit for each of those that is out of touch
 * @silent: a bit for each that has failed USS_BACKOFF_FAILURES times in a row
 * @unheard: a bit for each unlatched drive that has failed since a relayed port last brought
 *	anything
 * @throttled: nothing comes back through a relayed port, so little should be put into it
 * @halted: the computer is going down or to sleep, and owners are refused
 * @check_at: no watchdog expires before this
 * @sends: how often fail-safe data has left the port
 * @trips: how often fail-safe data was put in force
 * @undelivered: how often it then had no reply within USS_FAILSAFE_MS
 */
struct uss_image {
	const struct uss_timing *timing;
	struct uss_drive drive[USS_ADDR_MAX + 1];
	u32 delivering;
	u32 unsent;
	ktime_t gather_until;
	ktime_t send_by;
	bool stalled;
	u32 given_up;
	u32 owed;
	u32 held;
	u32 lost;
	u32 silent;
	u32 unheard;
	bool throttled;
	bool halted;
	ktime_t check_at;
	u64 sends;
	u64 trips;
	u64 undelivered;
};

void uss_drive_get_failsafe(const struct uss_drive *drive, u8 *pzd);

int uss_image_claim(struct uss_image *image, struct uss_owner *owner,
		    const struct uss_claim *claim, ktime_t now);
void uss_image_latch(struct uss_image *image, unsigned long drives, enum uss_cause cause,
		     ktime_t now);
int uss_image_trip(struct uss_image *image, const struct uss_owner *asker,
		   const struct uss_trip *trip, ktime_t now);
int uss_image_release(struct uss_image *image, struct uss_owner *owner,
		      unsigned int address, ktime_t now);
int uss_image_set(struct uss_image *image, struct uss_owner *owner,
		  const struct uss_output *outputs, unsigned int count, ktime_t now);
void uss_image_get(const struct uss_image *image, struct uss_input *input);
enum uss_cause uss_image_cause(const struct uss_image *image, unsigned int address);
u32 uss_image_stopped(const struct uss_image *image);
u32 uss_image_commanded(const struct uss_image *image);

void uss_image_watch(struct uss_image *image, ktime_t now);
int uss_image_first(const struct uss_image *image, unsigned long drives);
ktime_t uss_image_failsafe_due(const struct uss_image *image, unsigned int address);
int uss_image_next_owed(const struct uss_image *image, u32 listed, ktime_t now, ktime_t *wake_at);
bool uss_image_is_urgent(const struct uss_image *image, unsigned int address);
bool uss_image_is_reserved(const struct uss_image *image, unsigned int address);
bool uss_image_any_reserved(const struct uss_image *image);
bool uss_image_any_latched(const struct uss_image *image, const struct uss_owner *owner);
void uss_image_missed(struct uss_image *image, unsigned int address);
void uss_image_superseded(struct uss_image *image, unsigned int address,
			  const struct uss_step *sent);
void uss_image_broadcast(struct uss_image *image);
void uss_image_follow_port(struct uss_image *image, bool stalled, ktime_t now);
void uss_image_result(struct uss_image *image, unsigned int address, u32 version,
		      const struct uss_result *result, ktime_t now);

/*
 * Fail-safe data outlives its owner until the drive has answered it. Zeros in its
 * place would keep the drive's own telegram timeout from stopping the motor.
 */
static inline bool uss_drive_in_force(const struct uss_drive *drive)
{
	return drive->owner || drive->hold.on || (drive->latched && drive->unanswered);
}

/* Is it only a trip, or the drive itself, that latches the fail-safe data? */
static inline bool uss_drive_stays(const struct uss_drive *drive)
{
	return drive->hold.on && (!drive->owner || drive->hold.stays);
}

/* Does a telegram with @pzd_len bytes of process data carry @drive->output, and not zeros? */
static inline bool uss_drive_has_output(const struct uss_drive *drive, unsigned int pzd_len,
					ktime_t now)
{
	return pzd_len == drive->claim.pzd_len &&
	       (uss_drive_in_force(drive) ||
		(drive->latched && ktime_before(now, drive->linger_until)));
}

#endif
