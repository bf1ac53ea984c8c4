// SPDX-License-Identifier: GPL-2.0
/*
 * A relayed port: has the network behind it stalled?
 *
 * A network that has stalled takes telegrams all the same, and delivers them at any
 * later time. So the owned drives are tripped: what then piles up are a few stops.
 *
 * Only those drives can show a stall, since any other address may simply be empty.
 * And one of them cannot show it for the rest, so once it is unheard all are asked;
 * see uss_image_next_owed().
 */

#include <linux/bits.h>

#include "relay.h"

#define USS_CUT_OFF_MS	1000

/* An exchange with @address has ended, or could not start. */
void uss_relay_result(struct uss_relay *relay, struct uss_image *image, unsigned int address,
		      enum uss_fault fault, ktime_t now)
{
	const struct uss_drive *drive = &image->drive[address];

	if (fault != USS_FAULT_TIMEOUT && fault != USS_FAULT_PORT) {
		relay->quiet_since = 0;
		image->throttled = false;
		image->unheard = 0;
		return;
	}

	relay->quiet_since = relay->quiet_since ?: now;
	image->throttled = ktime_ms_delta(now, relay->quiet_since) >= USS_CUT_OFF_MS;

	if (!drive->owner || drive->latched)
		return;
	if (!image->unheard)
		relay->doubt_since = now;
	image->unheard |= BIT(address);

	if (ktime_ms_delta(now, relay->doubt_since) >= USS_CUT_OFF_MS &&
	    !(uss_image_commanded(image) & ~image->unheard))
		uss_image_latch(image, image->unheard, USS_CAUSE_CUT_OFF, now);
}
