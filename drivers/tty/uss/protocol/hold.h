/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USS_HOLD_H
#define USS_HOLD_H

#include "image.h"

void uss_hold_begin(struct uss_image *image, const struct uss_hold *hold, ktime_t now);
int uss_hold_begin_lost(struct uss_image *image, const struct uss_hold *hold);
int uss_hold_retime(struct uss_image *image, const struct uss_hold *hold);
int uss_hold_end(struct uss_image *image, const struct uss_owner *asker, unsigned int address);
int uss_hold_get(const struct uss_image *image, struct uss_hold *hold);
void uss_hold_adopt(struct uss_image *image, const struct uss_drive *kept, ktime_t heard_at);
void uss_hold_resume_lost(struct uss_image *image, ktime_t now);
void uss_hold_slept(struct uss_image *image, s64 ns);

void uss_hold_command(struct uss_image *image, unsigned int address, ktime_t now);
ktime_t uss_hold_limit(const struct uss_image *image, unsigned int address);
ktime_t uss_hold_watch(struct uss_image *image, unsigned int address, ktime_t now);
bool uss_hold_takes(const struct uss_drive *drive, const struct uss_step *step);
void uss_hold_replace(struct uss_image *image, unsigned int address, const struct uss_step *step,
		      ktime_t now);
u32 uss_hold_period_ms(const struct uss_drive *drive, bool failed, ktime_t now);
bool uss_hold_heard(struct uss_drive *drive, bool fresh, ktime_t now);

#endif
