// SPDX-License-Identifier: GPL-2.0
/* The ioctls for process data and the polling list: checking and copying their arguments. */

#include <linux/build_bug.h>
#include <linux/sched.h>
#include <linux/sched/prio.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "file.h"

/* The sums of their fields: no padding that could leak or differ by ABI. */
static_assert(sizeof(struct uss_claim) == 288);
static_assert(sizeof(struct uss_output) == 264);
static_assert(sizeof(struct uss_outputs) == 16);
static_assert(sizeof(struct uss_input) == 288);
static_assert(sizeof(struct uss_inputs) == 40);
static_assert(sizeof(struct uss_trip) == 32);
static_assert(sizeof(struct uss_latch) == 32);
static_assert(sizeof(struct uss_cycle) == 288);

#define USS_DRIVES	(USS_ADDR_MAX + 1)

/*
 * An owner that spins holds off its own stop, unless both the line's thread and all
 * that the port needs for sending are above it. Only user space can find the latter.
 */
static void uss_check_rank(struct uss_file *uf)
{
	struct uss_owner *owner = &uf->client->owner;
	struct uss_line *line = uf->line;
	int prio = current->normal_prio;
	bool outranks;
	int port_prio;

	lockdep_assert_held(&line->lock);
	/* The scheduler's numbers run the other way: 0 is the highest. */
	port_prio = MAX_RT_PRIO - 1 - (int)line->port_priority;
	outranks = !line->gone && prio < MAX_RT_PRIO &&
		   prio <= max(line->thread->normal_prio, port_prio);
	if (outranks && !owner->outranks)
		dev_notice_ratelimited(&line->dev, "%s outranks the line or its port\n",
				       current->comm);
	owner->outranks = outranks;
}

int uss_check_claim(struct uss_claim *claim)
{
	if (!uss_address_valid(&claim->address) ||
	    claim->flags & ~(USS_CLAIM_SEPARATE_TASKS | USS_CLAIM_LINGER) ||
	    claim->watchdog_ms > USS_MAX_WATCHDOG_MS ||
	    memchr_inv(claim->reserved, 0, sizeof(claim->reserved)))
		return -EINVAL;
	if (claim->pkw_len > USS_MAX_NET || claim->pzd_len > USS_MAX_NET - claim->pkw_len)
		return -EMSGSIZE;
	return 0;
}

int uss_ioctl_claim(struct uss_file *uf, const struct uss_claim __user *arg)
{
	struct uss_line *line = uf->line;
	struct uss_image *image = &line->station.master.schedule.image;
	struct uss_claim claim;
	int ret;

	if (copy_from_user(&claim, arg, sizeof(claim)))
		return -EFAULT;
	ret = uss_check_claim(&claim);
	if (ret)
		return ret;

	spin_lock(&line->lock);
	if (uss_station_is_master(&line->station))
		ret = uss_image_claim(image, &uf->client->owner, &claim, ktime_get());
	else
		ret = -EOPNOTSUPP;
	uss_check_rank(uf);
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return ret;
}

static int uss_trip_or_release(struct uss_file *uf, struct uss_trip *trip, bool release)
{
	struct uss_line *line = uf->line;
	struct uss_image *image = &line->station.master.schedule.image;
	int ret;

	if (!uss_address_valid(&trip->address))
		return -EINVAL;

	spin_lock(&line->lock);
	if (!uss_station_is_master(&line->station))
		ret = -EOPNOTSUPP;
	else if (release)
		ret = uss_image_release(image, &uf->client->owner, trip->address, ktime_get());
	else
		ret = uss_image_trip(image, &uf->client->owner, trip, ktime_get());
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return ret;
}

int uss_ioctl_trip(struct uss_file *uf, const u32 __user *arg, bool release)
{
	struct uss_trip trip = {};

	if (get_user(trip.address, arg))
		return -EFAULT;
	return uss_trip_or_release(uf, &trip, release);
}

int uss_ioctl_trip_with(struct uss_file *uf, const struct uss_trip __user *arg)
{
	struct uss_trip trip;

	if (copy_from_user(&trip, arg, sizeof(trip)))
		return -EFAULT;
	if (trip.flags & ~USS_TRIP_PRESET || memchr_inv(trip.reserved, 0, sizeof(trip.reserved)))
		return -EINVAL;
	return uss_trip_or_release(uf, &trip, false);
}

int uss_ioctl_set_outputs(struct uss_file *uf, const struct uss_outputs __user *arg)
{
	struct uss_line *line = uf->line;
	struct uss_schedule *schedule = &line->station.master.schedule;
	struct uss_image *image = &schedule->image;
	struct uss_outputs outputs;
	struct uss_output *items;
	unsigned int i;
	int ret = 0;

	if (copy_from_user(&outputs, arg, sizeof(outputs)))
		return -EFAULT;
	if (!outputs.count || outputs.count > USS_DRIVES || outputs.reserved)
		return -EINVAL;
	items = vmemdup_user(u64_to_user_ptr(outputs.items), outputs.count * sizeof(*items));
	if (IS_ERR(items))
		return PTR_ERR(items);

	for (i = 0; i < outputs.count; i++)
		if (!uss_address_valid(&items[i].address) || items[i].flags & ~USS_OUTPUT_RESUME)
			ret = -EINVAL;
	if (!ret) {
		spin_lock(&line->lock);
		ret = uss_image_set(image, &uf->client->owner, items, outputs.count, ktime_get());
		uss_check_rank(uf);
		/* A mere refresh gives the thread nothing to do. */
		if (image->delivering || image->owed & (image->held | ~schedule->lists.addresses) ||
		    ktime_before(image->check_at, line->wake_at))
			uss_line_kick(line);
		spin_unlock(&line->lock);
	}
	kvfree(items);
	return ret;
}

int uss_ioctl_get_inputs(struct uss_file *uf, struct uss_inputs __user *arg)
{
	struct uss_list *list = &uf->client->list;
	struct uss_line *line = uf->line;
	struct uss_inputs inputs;
	struct uss_input *items;
	unsigned int i;
	int ret = -EINVAL;
	size_t size;

	if (copy_from_user(&inputs, arg, sizeof(inputs)))
		return -EFAULT;
	if (inputs.count > USS_DRIVES || inputs.reserved)
		return -EINVAL;
	size = inputs.count * sizeof(*items);
	items = vmemdup_user(u64_to_user_ptr(inputs.items), size);
	if (IS_ERR(items))
		return PTR_ERR(items);
	for (i = 0; i < inputs.count; i++)
		if (!uss_address_valid(&items[i].address))
			goto free;

	spin_lock(&line->lock);
	for (i = 0; i < inputs.count; i++)
		uss_image_get(&line->station.master.schedule.image, &items[i]);
	inputs.cycles = list->cycles;
	inputs.overruns = list->overruns;
	inputs.cycle_end_ns = ktime_to_ns(list->ended_at);
	list->cycles_seen = list->cycles;
	spin_unlock(&line->lock);

	ret = uss_copy_out(u64_to_user_ptr(inputs.items), items, size) ?:
	      uss_copy_out(arg, &inputs, sizeof(inputs));
free:
	kvfree(items);
	return ret;
}

int uss_ioctl_get_latch(struct uss_file *uf, struct uss_latch __user *arg)
{
	struct uss_line *line = uf->line;
	const struct uss_image *image = &line->station.master.schedule.image;
	struct uss_latch latch;

	if (copy_from_user(&latch, arg, sizeof(latch)))
		return -EFAULT;
	if (!uss_address_valid(&latch.address) || latch.reserved)
		return -EINVAL;

	spin_lock(&line->lock);
	latch.cause = uss_image_cause(image, latch.address);
	latch.stops = image->drive[latch.address].stops;
	latch.bits = image->drive[latch.address].bits;
	spin_unlock(&line->lock);
	return uss_copy_out(arg, &latch, sizeof(latch));
}

int uss_ioctl_set_cycle(struct uss_file *uf, const struct uss_cycle __user *arg)
{
	struct uss_line *line = uf->line;
	struct uss_schedule *schedule = &line->station.master.schedule;
	struct uss_cycle config;
	int ret = -EOPNOTSUPP;

	if (copy_from_user(&config, arg, sizeof(config)))
		return -EFAULT;
	if (!uss_cycle_valid(&config))
		return -EINVAL;

	spin_lock(&line->lock);
	if (uss_station_is_master(&line->station))
		ret = uss_schedule_set_list(schedule, uf->client, &config, ktime_get());
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return ret;
}

int uss_ioctl_get_cycle(struct uss_file *uf, struct uss_cycle __user *arg)
{
	struct uss_cycle config;

	spin_lock(&uf->line->lock);
	config = uf->client->list.config;
	spin_unlock(&uf->line->lock);
	return uss_copy_out(arg, &config, sizeof(config));
}
