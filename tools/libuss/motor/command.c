// SPDX-License-Identifier: LGPL-2.1-or-later
/* The commands: start, jog, a change while running, stop and acknowledge. */
#include "motor.h"

/* Failed exchanges after which the answer to a stop is no longer waited for. */
#define STOP_FAILURES	10

/* Makes way for a new command. The kernel keeps the word of a stop that is still ramping. */
static int begin(struct uss_motor *motor, enum uss_command command)
{
	if (motor->kind->check_command(motor, command))
		return -1;
	if (motor->phase > MOTOR_STOPPING)
		return uss_fail(EALREADY, "drive %u has been started; stop it first",
				motor->drive->address);
	uss_motor_release(motor);
	uss_motor_count_stops(motor);
	motor->command = command;
	motor->setpoint = 0;
	motor->reversed = false;
	motor->has_setpoint = false;
	motor->fault_told = false;
	motor->foreign = false;
	motor->start_delay_ms = 0;
	return 0;
}

static int start(struct uss_motor *motor, enum uss_command command, double speed,
		 enum uss_unit unit)
{
	/* A program must learn why its motor stopped before it starts it again. */
	if (uss_motor_take_failure(motor) || begin(motor, command))
		return -1;
	if (!motor->kind->start(motor, speed, unit))
		return 0;
	uss_motor_release(motor);
	return -1;
}

int uss_motor_start(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	if (uss_profile_check_writable(motor->drive->profile) ||
	    uss_motor_check_setpoint(motor, speed, unit))
		return -1;
	return start(motor, USS_COMMAND_RUN, speed, unit);
}

int uss_motor_switch_on(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	if (uss_motor_leave_running(motor, true))
		return -1;
	if (unit == USS_UNIT_NONE && speed == 0)
		motor->kind->keep_speed(motor, &speed, &unit);
	return uss_motor_start(motor, speed, unit);
}

int uss_motor_jog(struct uss_motor *motor, bool left)
{
	return start(motor, left ? USS_COMMAND_JOG_LEFT : USS_COMMAND_JOG_RIGHT, 0, USS_UNIT_NONE);
}

/* During a start, the word stays as it is until the drive has followed it. */
static int send_change(struct uss_motor *motor)
{
	if (motor->phase == MOTOR_RUNNING && uss_motor_send(motor, motor->command))
		return uss_motor_abort(motor);
	return 0;
}

int uss_motor_set_speed(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	if (uss_motor_take_failure(motor))
		return -1;
	if (motor->phase < MOTOR_PREPARING || motor->command != USS_COMMAND_RUN)
		return uss_fail(ESRCH, "drive %u has not been started", motor->drive->address);
	if (uss_motor_check_setpoint(motor, speed, unit) || uss_motor_scale(motor, speed, unit))
		return -1;
	return send_change(motor);
}

int uss_motor_leave_running(struct uss_motor *motor, bool leave)
{
	if (leave && uss_motor_check_can_stay(motor))
		return -1;
	if (uss_motor_take_failure(motor))
		return -1;
	motor->leave = leave;
	return send_change(motor);
}

int uss_motor_set_kept(struct uss_motor *motor, uint16_t bits)
{
	if (uss_motor_take_failure(motor) || uss_drive_set_kept(motor->drive, bits))
		return -1;
	if (motor->phase < MOTOR_PREPARING || !motor->drive->profile->keep_count)
		return 0;
	if (uss_motor_renew_claim(motor))
		return uss_motor_abort(motor);
	if (motor->phase > MOTOR_PREPARING && uss_motor_send(motor, motor->command))
		return uss_motor_abort(motor);
	return 0;
}

int uss_motor_set_stop(struct uss_motor *motor, enum uss_stop stop)
{
	if (uss_motor_choose_stop(motor, stop))
		return -1;
	return motor->phase > MOTOR_STOPPING ? uss_motor_preset_stop(motor) : 0;
}

/* Latches the fail-safe data, whoever owns the drive, and waits for its answer. */
static int halt(struct uss_motor *motor)
{
	int64_t deadline = uss_now_ms() + USS_FAILSAFE_MS;
	unsigned int address = motor->drive->address;
	struct uss_input first, now;

	uss_motor_enter(motor, MOTOR_STOPPING);
	/* With no owner left, its fail-safe data is in force already. */
	if ((uss_motor_latch_stop(motor) && errno != ESRCH) ||
	    uss_line_get_input(motor->line, address, &first))
		return uss_motor_fail_unconfirmed(motor);
	if (motor->kind->record)
		motor->kind->record(motor);
	while (uss_line_await_answer(motor->line, address, MOTOR_FEED_MS)) {
		if (uss_line_get_input(motor->line, address, &now) || uss_now_ms() >= deadline ||
		    now.failures >= first.failures + STOP_FAILURES)
			return uss_motor_fail_unconfirmed(motor);
		uss_motor_tend_others(motor);
	}
	return 0;
}

/* Gives the drive a stop word for its fail-safe data. Returns 1 if it has an owner. */
static int claim_unless_owned(struct uss_motor *motor)
{
	int owned = uss_motor_call_off_others(motor);

	return owned ?: motor->kind->seize(motor);
}

static int claim_to_stop(struct uss_motor *motor)
{
	int64_t deadline = uss_now_ms() + MOTOR_FOLLOW_MS;
	struct uss_error cause;
	int owned;

	while ((owned = claim_unless_owned(motor)) < 0) {
		if (!uss_motor_line_failed())
			return errno == ENODEV ? uss_motor_fail_unconfirmed(motor) : -1;
		/* A drive whose replies are lost may still hear, and a busy one soon will. */
		uss_error_save(&cause);
		if (motor->kind->stop_blindly && motor->kind->stop_blindly(motor, deadline))
			return 0;
		uss_motor_tend_others(motor);
		uss_error_restore(&cause);
		if (!uss_error_get_fault() || uss_now_ms() >= deadline)
			return uss_motor_fail_unconfirmed(motor);
	}
	if (owned)
		uss_motor_note(motor, USS_NOTE_OTHER_OWNER,
			       "another program owns drive %u; its fail-safe data is now latched",
			       motor->drive->address);
	return 0;
}

/* If the drive's owner has gone before the trip, that found nothing to make stronger. */
static bool has_missed(const struct uss_motor *motor)
{
	return motor->foreign && uss_motor_stop_in_force(motor) < motor->stop;
}

static int claim_and_halt(struct uss_motor *motor)
{
	if (claim_to_stop(motor))
		return -1;
	return halt(motor);
}

/* The checks come last, so that none delays the stop. */
static int stop_foreign(struct uss_motor *motor)
{
	if (motor->kind->check_command(motor, USS_COMMAND_STOP))
		return -1;
	if (claim_and_halt(motor))
		return -1;
	if (has_missed(motor) && claim_and_halt(motor))
		return -1;
	if (motor->kind->check_stop(motor))
		return -1;
	return uss_motor_poll(motor);
}

int uss_motor_stop(struct uss_motor *motor)
{
	if (motor->phase != MOTOR_IDLE) {
		int err = halt(motor);

		if (err || !has_missed(motor))
			return err;
	}
	motor->fault_told = false;
	motor->foreign = true;
	motor->has_reply = false;
	if (!stop_foreign(motor))
		return 0;
	uss_motor_release(motor);
	return -1;
}

/* Holds @command until the drive has answered it and, if @to_clear, has had time to obey. */
static int hold(struct uss_motor *motor, enum uss_command command, bool to_clear)
{
	uss_motor_enter(motor, MOTOR_ACKNOWLEDGING);
	if (uss_motor_send(motor, command))
		return -1;
	while (!motor->deadline || (to_clear && uss_motor_shows(motor, USS_STATE_FAULT) &&
				    uss_now_ms() < motor->deadline))
		if (uss_motor_turn(motor, MOTOR_FEED_MS) < 0)
			return -1;
	return 0;
}

/* The stop word on both sides makes the edge, and leaves the drive ready. */
static int pulse_ack(struct uss_motor *motor)
{
	struct uss_error cause;
	int err = hold(motor, USS_COMMAND_STOP, false);

	if (!err)
		err = hold(motor, USS_COMMAND_ACK, true);
	if (!err) {
		err = halt(motor);
		uss_motor_end_lingering(motor);
		return err;
	}
	uss_error_save(&cause);
	halt(motor);
	uss_error_restore(&cause);
	return -1;
}

static int acknowledge(struct uss_motor *motor)
{
	double code;
	int err;

	if (begin(motor, USS_COMMAND_ACK) || uss_motor_look(motor))
		return -1;
	if (!uss_motor_shows(motor, USS_STATE_FAULT))
		return 0;
	if (motor->drive->profile->timeout_fault &&
	    !uss_motor_read_role(motor, USS_ROLE_FAULT_CODE, &code))
		uss_motor_explain_fault(motor, code);
	if (motor->kind->prepare_ack(motor))
		return -1;
	if (uss_motor_poll(motor))
		return -1;
	if (uss_motor_claim(motor))
		return -1;
	err = pulse_ack(motor);
	uss_motor_release(motor);
	if (err || uss_motor_look(motor))
		return -1;
	if (uss_motor_shows(motor, USS_STATE_FAULT))
		return uss_motor_fail_of_fault(motor, "keeps its fault");
	return 1;
}

/* The stop words on its two sides are ordinary ones, which leave the drive ready. */
int uss_motor_acknowledge(struct uss_motor *motor)
{
	enum uss_stop chosen = motor->stop;
	int result;

	motor->stop = USS_STOP_RAMP;
	result = acknowledge(motor);
	motor->stop = chosen;
	return result;
}
