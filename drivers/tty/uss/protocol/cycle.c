// SPDX-License-Identifier: GPL-2.0
/*
 * The polling lists: which entry is due.
 *
 * Each client can have one list, with its own period. Lists that are due take
 * turns entry by entry. The caller serialises all of these functions.
 */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/poll.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "cycle.h"

/* The least back-off on a line that is throttled. */
#define USS_THROTTLE_MS	1000
/* How often a list sees whether a lost drive has been commanded. */
#define USS_LOST_MS	100

void uss_lists_init(struct uss_lists *lists)
{
	memset(lists, 0, sizeof(*lists));
	INIT_LIST_HEAD(&lists->turns);
}

/* @list is zeroed. */
void uss_list_init(struct uss_list *list, wait_queue_head_t *wait)
{
	INIT_LIST_HEAD(&list->node);
	list->wait = wait;
}

bool uss_cycle_valid(const struct uss_cycle *config)
{
	unsigned int i;

	if (config->count > USS_MAX_ENTRIES || config->backoff_ms > USS_MAX_BACKOFF_MS ||
	    memchr_inv(config->reserved, 0, sizeof(config->reserved)))
		return false;
	for (i = 0; i < config->count; i++) {
		const struct uss_entry *entry = &config->entries[i];

		if (entry->address > USS_ADDR_MAX || entry->reserved ||
		    entry->pkw_len + entry->pzd_len > USS_MAX_NET)
			return false;
	}
	return true;
}

/* Replace @list's entries, or remove it if @config is NULL. Its counts start anew. */
int uss_lists_set(struct uss_lists *lists, struct uss_list *list, const struct uss_cycle *config,
		  ktime_t now)
{
	unsigned int count = config ? config->count : 0;
	unsigned int others = lists->entries - list->config.count;
	wait_queue_head_t *wait = list->wait;
	unsigned int i;

	if (others + count > USS_MAX_ENTRIES)
		return -ENOSPC;

	list_del(&list->node);
	memset(list, 0, sizeof(*list));
	uss_list_init(list, wait);
	if (count) {
		list->config = *config;
		list->due = now;
		for (i = 0; i < count; i++)
			list->addresses |= BIT(config->entries[i].address);
		list_add_tail(&list->node, &lists->turns);
	}

	lists->entries = others + count;
	lists->addresses = 0;
	list_for_each_entry(list, &lists->turns, node)
		lists->addresses |= list->addresses;
	return 0;
}

/* After an overrun the next cycle starts at once, and later ones on the old grid. */
static void uss_list_end_cycle(struct uss_list *list, ktime_t now)
{
	u64 period = (u64)list->config.period_us * NSEC_PER_USEC;
	u64 missed = period ? div64_u64(ktime_sub(now, list->due), period) : 0;

	list->due = ktime_add_ns(list->due, max_t(u64, missed, 1) * period);
	list->overruns += missed;
	list->next = 0;
	list->asked = false;
	list->cycles++;
	list->ended_at = now;
	wake_up_poll(list->wait, EPOLLPRI);
}

/* When an entry may be sent, as far as back-off goes. */
static ktime_t uss_list_retry_at(const struct uss_list *list, unsigned int entry,
				 const struct uss_image *image, ktime_t now)
{
	unsigned int address = list->config.entries[entry].address;
	u32 ms = max_t(u32, list->config.backoff_ms, image->throttled ? USS_THROTTLE_MS : 0);

	if (image->lost & BIT(address))
		return ktime_add_ms(now, USS_LOST_MS);
	if (!ms || !(image->silent & BIT(address)))
		return 0;
	return ktime_add_ms(image->drive[address].failed_at, ms);
}

/* Put off the cycle's start to @time, or to the first period's start from then. */
static void uss_list_postpone(struct uss_list *list, ktime_t time)
{
	u64 period = (u64)list->config.period_us * NSEC_PER_USEC ?: 1;
	u64 periods = DIV64_U64_ROUND_UP(ktime_sub(time, list->due), period);

	list->due = ktime_add_ns(list->due, periods * period);
}

/* Move on to the entry that is sent next, and return when that is. */
static ktime_t uss_list_seek(struct uss_list *list, const struct uss_image *image, ktime_t now)
{
	while (!ktime_before(now, list->due)) {
		ktime_t retry = KTIME_MAX;

		for (; list->next < list->config.count; list->next++) {
			retry = min(retry, uss_list_retry_at(list, list->next, image, now));
			if (!ktime_before(now, retry))
				return now;
		}
		if (list->asked) {
			uss_list_end_cycle(list, now);
		} else {
			/* Every drive is backed off. Empty cycles would only spin. */
			list->next = 0;
			/* But a lost drive is never asked again, and its program must see that. */
			if (list->addresses & image->lost)
				uss_list_end_cycle(list, now);
			if (ktime_before(list->due, retry))
				uss_list_postpone(list, retry);
		}
	}
	return list->due;
}

/* The list whose entry is to be sent now; or NULL, and when one will be in @due. */
struct uss_list *uss_lists_next(struct uss_lists *lists, const struct uss_image *image,
				ktime_t now, ktime_t *due)
{
	struct uss_list *list;

	*due = KTIME_MAX;
	list_for_each_entry(list, &lists->turns, node) {
		*due = min(*due, uss_list_seek(list, image, now));
		if (!ktime_before(now, *due))
			return list;
	}
	return NULL;
}

/* The exchange of @list's entry has ended. */
void uss_lists_advance(struct uss_lists *lists, struct uss_list *list, ktime_t now)
{
	list_move_tail(&list->node, &lists->turns);
	list->asked = true;
	if (++list->next == list->config.count)
		uss_list_end_cycle(list, now);
}
