// SPDX-License-Identifier: LGPL-2.1-or-later
/* A motor from reply to reply: its phases, its group, and the stop on any failure. */
#include <poll.h>
#include <stdlib.h>

#include "motor.h"

/* Failed exchanges in a row that make a drive silent. */
#define SILENT_AFTER	3

static void end_stop(struct uss_motor *motor)
{
	if (motor->kind->end_stop)
		motor->kind->end_stop(motor);
}

/* A ramp may take any time, so it is waited for as long as the speed keeps falling. */
static int follow_stop(struct uss_motor *motor)
{
	int speed = abs((int16_t)motor->pzd[1]);

	if (uss_motor_shows(motor, USS_STATE_FAULT) && !motor->fault_told) {
		end_stop(motor);
		return uss_motor_fail_of_fault(motor, motor->foreign ?
			"has tripped, so its motor may be coasting" : "has tripped");
	}
	if (!uss_motor_shows(motor, USS_STATE_FAULT) && !uss_motor_settle_stop(motor))
		return 0;
	if (uss_motor_shows(motor, USS_STATE_FAULT) || !uss_motor_shows(motor, USS_STATE_RUNNING)) {
		end_stop(motor);
		uss_motor_end_lingering(motor);
		uss_motor_release(motor);
	} else if (speed < motor->lowest_speed) {
		motor->lowest_speed = speed;
		motor->deadline = uss_now_ms() + MOTOR_FOLLOW_MS;
	} else if (uss_now_ms() > motor->deadline) {
		end_stop(motor);
		return uss_fail(EREMOTEIO, "drive %u goes on running", motor->drive->address);
	}
	return 0;
}

static int fail_of_stop(struct uss_motor *motor)
{
	return uss_fail(EREMOTEIO, "drive %u has stopped by itself (status %04X)",
			motor->drive->address, motor->pzd[0]);
}

static int follow_start(struct uss_motor *motor)
{
	if (uss_motor_shows(motor, USS_STATE_FAULT)) {
		/* The stop must not wait for the fault's number. */
		uss_motor_latch_stop(motor);
		return uss_motor_fail_of_fault(motor, "has tripped");
	}
	if (motor->phase == MOTOR_PREPARING && uss_motor_shows(motor, USS_STATE_STARTABLE)) {
		uss_motor_enter(motor, MOTOR_STARTING);
		return uss_motor_send(motor, motor->command);
	}
	if (motor->phase != MOTOR_PREPARING && uss_motor_shows(motor, USS_STATE_RUNNING)) {
		/* The speed may have been changed during the start. */
		motor->phase = MOTOR_RUNNING;
		return uss_motor_send(motor, motor->command);
	}
	if (motor->phase == MOTOR_RUNNING && !motor->kind->claim)
		return fail_of_stop(motor);
	/* The guard has let this pass: the drive is being picked up after its own timeout. */
	if (motor->phase == MOTOR_RUNNING) {
		uss_motor_enter(motor, MOTOR_STARTING);
		return 0;
	}
	if (uss_now_ms() <= motor->deadline + motor->start_delay_ms)
		return 0;
	return uss_fail(EREMOTEIO, "drive %u does not start (status %04X); check its enable inputs",
			motor->drive->address, motor->pzd[0]);
}

/* The kernel's guard may have seen what the drive has done before we could. */
static int feed(struct uss_motor *motor)
{
	if (!uss_motor_feed(motor))
		return 0;
	if (errno != ECANCELED || uss_motor_get_cause(motor) != USS_CAUSE_GUARD ||
	    motor->kind->get_input(motor))
		return -1;
	motor->has_reply = true;
	if (uss_motor_shows(motor, USS_STATE_FAULT))
		return uss_motor_fail_of_fault(motor, "has tripped");
	return fail_of_stop(motor);
}

/* After a failed exchange: whether to wait for another. */
static bool rides_out(struct uss_motor *motor)
{
	if (motor->input->failures < SILENT_AFTER)
		return true;
	motor->has_reply = false;
	return motor->phase >= MOTOR_STARTING &&
	       uss_now_ms() - motor->heard_at < motor->kind->silence_ms;
}

/* Returns 1 if a cycle has brought a good reply to the word in force. */
static int fetch(struct uss_motor *motor)
{
	int ended = uss_poller_wait(motor->poller, 0);

	/* Between fetching and judging, so that a fail-safe stop is not blamed on the drive. */
	if (ended < 0 || (motor->phase > MOTOR_STOPPING && feed(motor)))
		return -1;
	if (!ended)
		return 0;
	if (motor->phase > MOTOR_STOPPING && motor->input->state & USS_INPUT_OUTRANKS &&
	    !*motor->notes[USS_NOTE_PRIORITY])
		uss_motor_note(motor, USS_NOTE_PRIORITY, "%s %s",
			       "this program's real-time priority is no lower than the line's",
			       "or its port's, so if it hangs, the watchdog may not stop the drive");
	if (motor->kind->get_input(motor)) {
		if (errno == EAGAIN || (uss_error_get_fault() && rides_out(motor)))
			return 0;
		motor->has_reply = false;
		return -1;
	}
	motor->has_reply = true;
	motor->heard_at = uss_now_ms();
	if (motor->phase == MOTOR_IDLE || motor->deadline)
		return 1;
	if (motor->input->state & USS_INPUT_PENDING)
		return 0;
	motor->deadline = uss_now_ms() + MOTOR_FOLLOW_MS;
	return 1;
}

static int follow(struct uss_motor *motor)
{
	if (motor->phase == MOTOR_STOPPING)
		return follow_stop(motor);
	if (motor->phase < MOTOR_PREPARING)
		return 0;
	if (follow_start(motor))
		return -1;
	return motor->kind->watch ? motor->kind->watch(motor) : 0;
}

/* Does not wait. Returns as fetch() does. */
static int advance(struct uss_motor *motor)
{
	int got = fetch(motor);

	if (got < 0 || (got && follow(motor)))
		return uss_motor_abort(motor);
	return got;
}

/* Their failures are kept for the next wait or step, and the caller's stays as it is. */
void uss_motor_tend_others(struct uss_motor *motor)
{
	struct uss_error last;

	uss_error_save(&last);
	for (struct uss_motor *other = motor->next; other != motor; other = other->next)
		if (other->phase != MOTOR_IDLE && advance(other) < 0 && !other->failure.code)
			uss_error_save(&other->failure);
	uss_error_restore(&last);
}

/* Checks take time, so the watchdogs are fed before each read: this motor's too, if it has one. */
void uss_motor_tend(struct uss_motor *motor)
{
	uss_poller_send(motor->poller);
	uss_motor_tend_others(motor);
}

int uss_motor_look(struct uss_motor *motor)
{
	uss_motor_tend(motor);
	return uss_motor_read_status(motor);
}

int uss_motor_read_role(struct uss_motor *motor, enum uss_role role, double *number)
{
	uss_motor_tend(motor);
	return uss_drive_read_role(motor->drive, role, number);
}

int uss_motor_check_no_fault(struct uss_motor *motor)
{
	if (uss_motor_look(motor))
		return -1;
	if (uss_motor_shows(motor, USS_STATE_FAULT))
		return uss_motor_fail_of_fault(motor, "has a fault");
	return 0;
}

/* One short wait at most. Returns 1 on a reply, 0 on none, and MOTOR_SIGNAL. */
int uss_motor_turn(struct uss_motor *motor, int64_t timeout_ms)
{
	struct pollfd cycle = { .fd = motor->epoll, .events = POLLIN };
	int got = advance(motor);

	uss_motor_tend_others(motor);
	if (got || timeout_ms <= 0)
		return got;
	if (timeout_ms > MOTOR_FEED_MS)
		timeout_ms = MOTOR_FEED_MS;
	return poll(&cycle, 1, (int)timeout_ms) < 0 ? MOTOR_SIGNAL : 0;
}

static int64_t end_of(int ms)
{
	return ms < 0 ? INT64_MAX : uss_now_ms() + ms;
}

static int step_until(struct uss_motor *motor, int64_t end)
{
	struct uss_motor *each = motor;
	int64_t left;
	int got;

	do {
		if (uss_motor_take_failure(motor) || uss_motor_poll(motor))
			return -1;
		left = end - uss_now_ms();
		got = uss_motor_turn(motor, left);
		while (got >= 0 && (each = each->next) != motor)
			if (uss_motor_take_failure(each))
				return -1;
	} while (!got && left > 0);
	return got;
}

int uss_motor_step(struct uss_motor *motor, int timeout_ms)
{
	int got = step_until(motor, end_of(timeout_ms));

	return got == MOTOR_SIGNAL ? 0 : got;
}

int uss_motor_wait(struct uss_motor *motor, int ms)
{
	int64_t end = end_of(ms);
	bool complete;

	do {
		int got = step_until(motor, end);

		if (got < 0 || got == MOTOR_SIGNAL)
			return got < 0 ? -1 : 1;
		complete = motor->phase == MOTOR_IDLE || motor->phase == MOTOR_RUNNING;
	} while (ms < 0 ? !complete : uss_now_ms() < end);
	return 0;
}
