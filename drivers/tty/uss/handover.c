// SPDX-License-Identifier: GPL-2.0
/*
 * Held drives between two lines of one name, as across a replug.
 *
 * User space cannot keep them: there may be no program alive when the line goes, to learn
 * when the drive last answered, and whether its guard has stopped it.
 */

#include <linux/bitops.h>
#include <linux/list.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "line.h"
#include "protocol/hold.h"

/* The oldest is dropped beyond this. */
#define USS_MAX_ORPHANS	256

/**
 * struct uss_orphan - a held drive whose line has gone
 * @node: in uss_orphans, the oldest first
 * @name: the line's
 * @heard_at: on the clock that runs during a sleep
 * @lost: it was out of touch already
 * @drive: a copy, whose owner is not to be used
 */
struct uss_orphan {
	struct list_head node;
	struct uss_name name;
	ktime_t heard_at;
	bool lost;
	struct uss_drive drive;
};

/* Taken before a line's lock. */
static DEFINE_MUTEX(uss_orphans_lock);
static LIST_HEAD(uss_orphans);
static unsigned int uss_orphan_count;

static void uss_orphan_free(struct uss_orphan *orphan)
{
	list_del(&orphan->node);
	uss_orphan_count--;
	kfree(orphan);
}

static void uss_handover_keep_one(struct uss_line *line, unsigned int address)
{
	const struct uss_image *image = &line->station.master.schedule.image;
	struct uss_orphan *orphan = kmalloc(sizeof(*orphan), GFP_KERNEL);

	if (!orphan)
		return;
	spin_lock(&line->lock);
	orphan->name = line->name;
	orphan->drive = image->drive[address];
	orphan->heard_at = ktime_add(orphan->drive.hold.heard_at, line->slept);
	orphan->lost = image->lost & BIT(address);
	spin_unlock(&line->lock);

	if (uss_orphan_count == USS_MAX_ORPHANS)
		uss_orphan_free(list_first_entry(&uss_orphans, struct uss_orphan, node));
	list_add_tail(&orphan->node, &uss_orphans);
	uss_orphan_count++;
}

/* The line is gone, so its name and its holds no longer change. */
void uss_handover_keep(struct uss_line *line)
{
	unsigned long held = line->station.master.schedule.image.held;
	struct uss_orphan *orphan, *next;
	unsigned int address;

	if (!line->name.text[0])
		return;
	mutex_lock(&uss_orphans_lock);
	/* An older line of this name may have gone too late to be adopted. */
	list_for_each_entry_safe(orphan, next, &uss_orphans, node)
		if (!strcmp(orphan->name.text, line->name.text))
			uss_orphan_free(orphan);
	for_each_set_bit(address, &held, USS_ADDR_MAX + 1)
		uss_handover_keep_one(line, address);
	mutex_unlock(&uss_orphans_lock);
}

static int uss_handover_adopt(struct uss_line *line, const struct uss_name *name)
{
	struct uss_image *image = &line->station.master.schedule.image;
	struct uss_orphan *orphan, *next;
	ktime_t now = ktime_get();

	if (line->gone)
		return -ENODEV;
	if (!uss_station_is_master(&line->station))
		return -EOPNOTSUPP;
	if (image->halted)
		return -ECANCELED;
	if (line->name.text[0])
		return -EEXIST;

	line->name = *name;
	list_for_each_entry_safe(orphan, next, &uss_orphans, node) {
		if (strcmp(orphan->name.text, name->text))
			continue;
		/* One that is lost has been silent for the whole limit, whatever its clock says. */
		uss_hold_adopt(image, &orphan->drive, orphan->lost ?
			       ktime_sub_ms(now, USS_HOLD_MS) :
			       ktime_sub(orphan->heard_at, line->slept));
		uss_orphan_free(orphan);
	}
	uss_image_watch(image, now);
	uss_hold_resume_lost(image, now);
	uss_line_kick(line);
	return 0;
}

int uss_handover_set_name(struct uss_line *line, const struct uss_name *name)
{
	int ret;

	mutex_lock(&uss_orphans_lock);
	spin_lock(&line->lock);
	ret = uss_handover_adopt(line, name);
	spin_unlock(&line->lock);
	mutex_unlock(&uss_orphans_lock);
	return ret;
}

/* The computer has woken up, or the line is new. */
void uss_handover_note_sleep(struct uss_line *line)
{
	ktime_t slept = ktime_mono_to_any(0, TK_OFFS_BOOT);

	uss_hold_slept(&line->station.master.schedule.image, ktime_sub(slept, line->slept));
	line->slept = slept;
}

void uss_handover_exit(void)
{
	while (!list_empty(&uss_orphans))
		uss_orphan_free(list_first_entry(&uss_orphans, struct uss_orphan, node));
}
