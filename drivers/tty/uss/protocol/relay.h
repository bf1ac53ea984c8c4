/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USS_RELAY_H
#define USS_RELAY_H

#include "image.h"

/**
 * struct uss_relay - what is known of the network behind a pty
 * @quiet_since: the first of the exchanges in a row that brought nothing at all, or 0
 * @doubt_since: the first of those that was with an owned drive, if the image has one unheard
 */
struct uss_relay {
	ktime_t quiet_since;
	ktime_t doubt_since;
};

void uss_relay_result(struct uss_relay *relay, struct uss_image *image, unsigned int address,
		      enum uss_fault fault, ktime_t now);

#endif
