// SPDX-License-Identifier: GPL-2.0
/* A line as the other files share it: its life, its number, and waking who waits for it. */

#include <linux/sched.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>
#include <linux/xarray.h>

#include "line.h"

/*
 * Lines by minor number. Opening looks here and not at the inode, whose cdev
 * would stay that of a dead line for as long as someone has it open.
 */
static DEFINE_XARRAY_ALLOC(uss_lines);

/* No line can be added. Under the array's lock. */
static bool uss_frozen;

static void uss_line_wake_monitors(struct work_struct *work)
{
	wake_up_all(&container_of(work, struct uss_line, monitor_work)->monitor_wait);
}

/* These @drives may run on. The port has not even sent their stop to those in @unsent. */
void uss_line_log_unstopped(struct uss_line *line, unsigned long drives, u32 unsent)
{
	unsigned int address;

	for_each_set_bit(address, &drives, USS_ADDR_MAX + 1)
		dev_err(&line->dev, "drive %u did not answer its fail-safe data%s\n", address,
			unsent & BIT(address) ? ", which could not be sent" : "");
}

static void uss_line_log_given_up(struct work_struct *work)
{
	struct uss_line *line = container_of(work, struct uss_line, give_up_work);
	struct uss_image *image = &line->station.master.schedule.image;
	u32 drives;

	spin_lock(&line->lock);
	drives = image->given_up;
	image->given_up = 0;
	spin_unlock(&line->lock);
	uss_line_log_unstopped(line, drives, 0);
}

static void uss_line_release(struct device *dev)
{
	struct uss_line *line = to_uss_line(dev);

	cancel_work_sync(&line->monitor_work);
	flush_work(&line->give_up_work);
	mutex_destroy(&line->port_lock);
	vfree(line);
}

/* Free it with put_device(). */
struct uss_line *uss_line_alloc(void)
{
	/* kmalloc() would round its ten pages up to sixteen. The caller reports a failure. */
	struct uss_line *line = __vmalloc(sizeof(*line), GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);

	if (!line)
		return NULL;

	mutex_init(&line->port_lock);
	spin_lock_init(&line->lock);
	init_waitqueue_head(&line->asleep_wait);
	init_waitqueue_head(&line->monitor_wait);
	INIT_WORK(&line->monitor_work, uss_line_wake_monitors);
	INIT_WORK(&line->give_up_work, uss_line_log_given_up);
	uss_station_init(&line->station, ktime_get());

	/* No parent: a serial port's device is removed before its tty hangs up. */
	device_initialize(&line->dev);
	line->dev.release = uss_line_release;
	return line;
}

/* Take the lowest free number. */
int uss_line_reserve(u32 *minor)
{
	return xa_alloc(&uss_lines, minor, NULL, XA_LIMIT(0, USS_MAX_LINES - 1), GFP_KERNEL);
}

/* From now on uss_line_get() finds it. */
int uss_line_publish(struct uss_line *line, unsigned int minor)
{
	int ret;

	xa_lock(&uss_lines);
	ret = uss_frozen ? -EBUSY : xa_err(__xa_store(&uss_lines, minor, line, GFP_NOWAIT));
	xa_unlock(&uss_lines);
	return ret;
}

void uss_line_unreserve(unsigned int minor)
{
	xa_erase(&uss_lines, minor);
}

struct uss_line *uss_line_get(unsigned int minor)
{
	struct uss_line *line;

	xa_lock(&uss_lines);
	line = xa_load(&uss_lines, minor);
	if (line)
		get_device(&line->dev);
	xa_unlock(&uss_lines);
	return line;
}

/* While the computer goes down or sleeps, a new line would miss the halt. */
void uss_lines_freeze(bool frozen)
{
	xa_lock(&uss_lines);
	uss_frozen = frozen;
	xa_unlock(&uss_lines);
}

/* Make the thread run the station. */
void uss_line_kick(struct uss_line *line)
{
	lockdep_assert_held(&line->lock);
	if (line->gone)
		return;
	WRITE_ONCE(line->kicked, true);
	wake_up_process(line->thread);
}

/* Workers do this, so that neither many readers nor a slow console holds up the line's thread. */
void uss_line_notify(struct uss_line *line)
{
	lockdep_assert_held(&line->lock);
	if (line->station.master.schedule.image.given_up)
		schedule_work(&line->give_up_work);
	if (line->readers && line->notified != line->station.record.next) {
		line->notified = line->station.record.next;
		schedule_work(&line->monitor_work);
	}
}

/* The line is gone. */
void uss_line_abort_readers(struct uss_line *line)
{
	unsigned int address;

	lockdep_assert_held(&line->lock);
	wake_up_all(&line->monitor_wait);
	for (address = 0; address <= USS_ADDR_MAX; address++)
		if (line->station.slave.responder[address])
			wake_up_all(&line->station.slave.responder[address]->wait);
}

int uss_line_get_info(struct uss_line *line, struct uss_line_info __user *arg)
{
	struct uss_line_info info = { .index = MINOR(line->dev.devt) };

	memcpy(info.tty, line->tty_name, sizeof(info.tty));
	spin_lock(&line->lock);
	info.char_ns = line->station.timing.char_ns;
	info.latency_us = div_u64(uss_timing_latency(&line->station.timing), NSEC_PER_USEC);
	info.echo = uss_station_echo(&line->station);
	spin_unlock(&line->lock);
	return copy_to_user(arg, &info, sizeof(info)) ? -EFAULT : 0;
}
