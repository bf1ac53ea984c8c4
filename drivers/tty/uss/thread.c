// SPDX-License-Identifier: GPL-2.0
/* The line's thread, which runs the station and sends on time; and its farewell. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "line.h"

/* Returns true if the driver has taken the whole telegram. */
static bool uss_thread_send(struct uss_line *line, const struct uss_action *action)
{
	/* The thread gives way to a farewell, which is written from elsewhere. */
	const bool *stop = current == line->thread ? &line->gone : NULL;
	/* The thread may have been held up since it took the time. */
	bool in_time = !action->send_by || !ktime_after(ktime_get(), action->send_by);
	bool whole = in_time && uss_output_write(line->tty, action->tx, action->tx_len, stop);

	spin_lock(&line->lock);
	uss_station_sent(&line->station, whole, ktime_get());
	spin_unlock(&line->lock);
	return whole;
}

static void uss_thread_sleep(struct uss_line *line, ktime_t until)
{
	set_current_state(TASK_IDLE);
	if (!READ_ONCE(line->kicked) && !kthread_should_stop())
		schedule_hrtimeout(until == KTIME_MAX ? NULL : &until, HRTIMER_MODE_ABS);
	__set_current_state(TASK_RUNNING);
}

/* Touch nothing until the halt is over. */
static void uss_thread_rest(struct uss_line *line)
{
	spin_lock(&line->lock);
	while (line->station.master.schedule.image.halted && !kthread_should_stop()) {
		WRITE_ONCE(line->asleep, true);
		line->kicked = false;
		spin_unlock(&line->lock);
		wake_up_all(&line->asleep_wait);
		uss_thread_sleep(line, KTIME_MAX);
		spin_lock(&line->lock);
		if (!line->asleep)
			break;
	}
	uss_port_woken(line);
	spin_unlock(&line->lock);
}

static int uss_thread(void *data)
{
	struct uss_line *line = data;
	struct tty_struct *tty = line->tty;
	bool exclusive = false;

	while (!kthread_should_stop()) {
		/* The time first: what is then found of the port holds for it. */
		ktime_t now = ktime_get();
		bool port_empty = uss_output_is_empty(tty);
		bool pull = exclusive || uss_pull_enabled();
		struct uss_action action = { .wake_at = KTIME_MAX, .look_at = KTIME_MAX };

		if (pull)
			uss_pull(tty->port);

		spin_lock(&line->lock);
		line->kicked = false;
		line->station.timing.unhurried = !pull;
		if (!line->gone)
			action = uss_station_run(&line->station, port_empty, now);
		line->wake_at = action.wake_at;
		if (!action.tx_len)
			uss_line_notify(line);
		spin_unlock(&line->lock);

		uss_pull_exclusively(tty->port, &exclusive, action.cycling && uss_pull_enabled());
		if (action.flush)
			uss_output_discard(tty);
		if (action.tx_len)
			uss_thread_send(line, &action);
		else if (action.rest)
			uss_thread_rest(line);
		else
			uss_thread_sleep(line, pull ? min(action.wake_at, action.look_at) :
						      action.wake_at);
	}
	uss_pull_exclusively(tty->port, &exclusive, false);
	return 0;
}

int uss_thread_start(struct uss_line *line)
{
	struct task_struct *thread;

	thread = kthread_create(uss_thread, line, "%s", dev_name(&line->dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	line->thread = thread;
	sched_set_fifo(thread);
	wake_up_process(thread);
	return 0;
}

/* Wait until the line is free, but not for a drive with a very long timeout. */
static void uss_thread_await_turn(struct uss_line *line, unsigned int address)
{
	const struct uss_master *master = &line->station.master;
	ktime_t until;

	spin_lock(&line->lock);
	until = ktime_add_ms(max(master->exchange.written_at, master->exchange.heard_at),
			     USS_FAREWELL_MS);
	until = min(until, uss_master_free_at(master, address));
	spin_unlock(&line->lock);

	while (ktime_before(ktime_get(), until)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
	}
}

/* The telegram should have left by now. Returns false if it has not within @patience_ms. */
static bool uss_thread_await_port(struct uss_line *line, unsigned int patience_ms)
{
	ktime_t until = ktime_add_ms(ktime_get(), patience_ms);

	while (!uss_output_is_empty(line->tty)) {
		if (!ktime_before(ktime_get(), until) || test_bit(TTY_HUPPING, &line->tty->flags))
			return false;
		usleep_range(USEC_PER_MSEC, 2 * USEC_PER_MSEC);
		/* The drive's time to reply has not begun. */
		spin_lock(&line->lock);
		uss_exchange_sent(&line->station.master.exchange, true, ktime_get());
		spin_unlock(&line->lock);
	}
	return true;
}

/* Returns true if the drive's fail-safe data has left the port. */
static bool uss_thread_farewell_to(struct uss_line *line, unsigned int address,
				   unsigned int patience_ms)
{
	struct uss_action action;
	bool sent;

	uss_thread_await_turn(line, address);
	tty_driver_flush_buffer(line->tty);
	spin_lock(&line->lock);
	action = uss_master_farewell(&line->station.master, address, ktime_get());
	spin_unlock(&line->lock);

	sent = uss_thread_send(line, &action);
	uss_thread_await_turn(line, address);
	sent = sent && uss_thread_await_port(line, patience_ms);
	uss_thread_await_turn(line, address);
	return sent;
}

/*
 * End the line's service, and send each running drive its fail-safe data once.
 * The callers hold locks that keep input from being delivered, and that the
 * thread may be waiting for; so this writes by itself, and blind.
 */
void uss_thread_farewell(struct uss_line *line)
{
	struct uss_image *image = &line->station.master.schedule.image;
	u32 drives = 0, stopped, silent = 0, unsent = 0;
	int address;

	spin_lock(&line->lock);
	stopped = uss_image_stopped(image);
	if (!line->gone && !line->asleep && uss_station_is_master(&line->station)) {
		uss_image_latch(image, U32_MAX, USS_CAUSE_RELEASED, ktime_get());
		drives = image->delivering;
	}
	WRITE_ONCE(line->gone, true);

	while ((address = uss_image_first(image, drives)) >= 0) {
		/* A stalled port is waited for only once, and for a stop that is needed. */
		bool patient = !(unsent & ~stopped) && !(stopped & BIT(address));

		drives &= ~BIT(address);
		if (image->drive[address].input.failures)
			silent |= BIT(address);
		spin_unlock(&line->lock);
		if (!uss_thread_farewell_to(line, address, patient ? USS_FAREWELL_MS : 0))
			unsent |= BIT(address);
		spin_lock(&line->lock);
	}
	spin_unlock(&line->lock);
	uss_line_log_unstopped(line, (silent | unsent) & ~stopped, unsent);
}

/* Afterwards nothing touches the tty, and every call on the line gives ENODEV. */
void uss_thread_stop(struct uss_line *line)
{
	/* First no more requests or kicks, then the thread, then what it left. */
	uss_thread_farewell(line);
	kthread_stop(line->thread);

	spin_lock(&line->lock);
	uss_queue_abort(&line->station.master.schedule.queue);
	uss_line_abort_readers(line);
	spin_unlock(&line->lock);

	tty_driver_flush_buffer(line->tty);

	mutex_lock(&line->port_lock);
	WRITE_ONCE(line->tty, NULL);
	mutex_unlock(&line->port_lock);
	wake_up_all(&line->asleep_wait);
}
