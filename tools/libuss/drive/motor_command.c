// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Start, jog, stop and acknowledge, with their checks. These read parameters, which takes
 * time, so the rest of the group is tended before each read.
 */
#include <poll.h>
#include <sys/ioctl.h>

#include "motor.h"

/* Between stops for a silent drive, which leaves the line to those that answer. */
#define BLIND_PAUSE_MS	50
/* Failed exchanges after which the answer to a stop is no longer waited for. */
#define STOP_FAILURES	10

static int check_states(const struct uss_motor *motor)
{
	const struct uss_profile *profile = motor->drive->profile;

	if (motor->own)
		return 0;
	if (uss_profile_test_state(profile, USS_STATE_FAULT, 0) < 0)
		return -1;
	return uss_profile_test_state(profile, USS_STATE_RUNNING, 0) < 0 ? -1 : 0;
}

/* A pump that has been taken over has a watchdog during its checks. Others have no output yet. */
static void tend(struct uss_motor *motor)
{
	uss_poller_send(motor->poller);
	uss_motor_tend_others(motor);
}

static int read_status(struct uss_motor *motor)
{
	tend(motor);
	return uss_motor_read_status(motor);
}

static int check_own(struct uss_motor *motor, enum uss_command command)
{
	uss_drive_join(motor->drive);
	return uss_drive_locate(motor->drive, NULL, motor->own->check(&motor->link, command));
}

static int read_role(struct uss_motor *motor, enum uss_role role, double *number)
{
	tend(motor);
	return uss_drive_read_role(motor->drive, role, number);
}

static int require(struct uss_motor *motor, enum uss_role role)
{
	const struct uss_role_row *row = &motor->drive->profile->roles[role];
	const struct uss_role_value *match;
	int result;

	/* Without values, an override is part of each source's check. */
	if (role == USS_ROLE_SOURCE_OVERRIDE && !row->count)
		return 0;
	uss_motor_tend_others(motor);
	result = uss_drive_check_source(motor->drive, role, &match);
	if (role == USS_ROLE_SETPOINT_SOURCE)
		motor->doubled = match && match->doubles;
	if (match && match->adds)
		uss_motor_note(motor, USS_NOTE_SETPOINT_SOURCE,
			       "drive %u adds another setpoint to this speed (%s)",
			       motor->drive->address, row->parameter);
	if (result > 0 && role != USS_ROLE_SOURCE_OVERRIDE)
		uss_motor_note(motor, role == USS_ROLE_COMMAND_SOURCE ? USS_NOTE_COMMAND_SOURCE :
			       USS_NOTE_SETPOINT_SOURCE,
			       "cannot read %s%s to see whether drive %u follows this bus",
			       row->parameter, row->per_set ? " in the active data set" : "",
			       motor->drive->address);
	return result < 0 ? -1 : 0;
}

#define UNKNOWN_BITS "drive %u does not tell the state of control bits %04X, which "

/* Finds the bits that @command must leave alone. Only an @urgent one goes ahead without them. */
static int keep(struct uss_motor *motor, enum uss_command command, bool urgent)
{
	struct uss_drive *drive = motor->drive;
	int unknown = drive->kept_given ? 0 : uss_drive_read_kept(drive, command);

	if (unknown > 0 && !urgent)
		return uss_fail(ENODATA, UNKNOWN_BITS "this would clear", drive->address, unknown);
	if (!unknown || !urgent)
		return unknown;
	if (unknown < 0) {
		uss_motor_note(motor, USS_NOTE_READ_FAILED, "%s", uss_error_get_message());
		unknown = uss_profile_get_keep_mask(drive->profile, command);
	}
	uss_motor_note(motor, USS_NOTE_KEPT_BITS, UNKNOWN_BITS "may now be cleared", drive->address,
		       unknown);
	return 0;
}

/* 0 with an older module, which does not count. */
static uint32_t count_stops(const struct uss_motor *motor)
{
	struct uss_latch latch = { .address = motor->drive->address };

	ioctl(uss_line_get_fd(motor->line), USS_IOC_GET_LATCH, &latch);
	return latch.stops;
}

/* The checks can take seconds. A stop in that time finds no owner to trip, but is the newer. */
static int check_not_stopped(const struct uss_motor *motor)
{
	if (count_stops(motor) == motor->stops)
		return 0;
	return uss_fail(ECANCELED, "drive %u was not %s: another program asked for a stop",
			motor->drive->address,
			motor->command == USS_COMMAND_ACK ? "acknowledged" : "started");
}

/*
 * Calls off the starts that others are preparing. Returns 1 if the drive has an owner, and then
 * does nothing. Nor does it repeat a pump's fail-safe data, which can be the run word.
 */
static int call_off_others(struct uss_motor *motor)
{
	struct uss_input input;

	if (uss_line_get_input(motor->line, motor->drive->address, &input))
		return -1;
	if (input.state & USS_INPUT_OWNED)
		return 1;
	if (motor->own || motor->drive->profile->start_edge || !(input.state & USS_INPUT_FAILSAFE))
		uss_line_trip(motor->line, motor->drive->address);
	motor->stops = count_stops(motor);
	return 0;
}

/* Arming switches the drive off behind an owner's back, whose next telegram would restart it. */
static int arm(struct uss_motor *motor)
{
	int owned = check_not_stopped(motor) ?: call_off_others(motor);

	if (owned > 0)
		return uss_fail(EBUSY, "drive %u: another program owns the drive",
				motor->drive->address);
	return owned ?: uss_drive_locate(motor->drive, NULL,
					 motor->own->arm(&motor->link, motor->command));
}

/* With @take_over, the motor's command is in force from the first telegram. */
static int claim(struct uss_motor *motor, bool take_over)
{
	uint16_t stop[USS_MAX_PZD] = { 0 }, out[USS_MAX_PZD] = { 0, (uint16_t)motor->setpoint };
	struct uss_drive *drive = motor->drive;

	if (motor->released)
		uss_line_await_answer(motor->line, drive->address, MOTOR_FEED_MS * 3);
	motor->released = false;
	if (uss_motor_get_word(motor, USS_COMMAND_STOP, stop))
		return -1;
	if (!take_over)
		return uss_poller_claim(motor->poller, drive, stop, drive->layout.pzd,
					USS_MOTOR_WATCHDOG_MS);
	/* Once it is claimed, any further stop latches. */
	if (uss_motor_get_word(motor, motor->command, out) ||
	    uss_motor_set_failsafe(motor, false) || check_not_stopped(motor))
		return -1;
	return uss_poller_take_over(motor->poller, drive, out, stop, drive->layout.pzd,
				    USS_MOTOR_WATCHDOG_MS);
}

/* At the end of a stop, for the release to send. It is left to another owner, if there is one. */
void uss_motor_switch_off(struct uss_motor *motor)
{
	if (!motor->own)
		return;
	motor->own->switch_off(&motor->link);
	claim(motor, false);
}

static int check_settings(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	int unknown;

	if (require(motor, USS_ROLE_COMMAND_SOURCE) ||
	    (unit != USS_UNIT_NONE && require(motor, USS_ROLE_SETPOINT_SOURCE)) ||
	    require(motor, USS_ROLE_SOURCE_OVERRIDE))
		return -1;
	uss_motor_tend_others(motor);
	if (uss_motor_read_scale(motor))
		return -1;
	/* A pump that starts without a speed can be given one later. */
	if (unit == USS_UNIT_NONE && !motor->drive->profile->setpoint_bits)
		return 0;
	unknown = read_role(motor, USS_ROLE_MAXIMUM, &motor->maximum);
	motor->has_maximum = !unknown;
	motor->minimum = 0;
	if (unknown < 0 || read_role(motor, USS_ROLE_MINIMUM, &motor->minimum) < 0)
		return -1;
	return uss_motor_scale(motor, speed, unit);
}

/* Checks and scales in the active data sets; with @again, only if those have changed. */
static int check_sets(struct uss_motor *motor, double speed, enum uss_unit unit, bool again)
{
	int result;

	uss_motor_tend_others(motor);
	result = uss_motor_read_sets(motor);
	if (result < 0 || (again && !result))
		return result;
	motor->drive->sets = motor->sets;
	result = check_settings(motor, speed, unit);
	motor->drive->sets = NULL;
	return result;
}

/*
 * A control word can select a data set, as with bit 15, and the last master's may have chosen
 * another than ours does. So the drive gets our stop word, and is then asked again.
 */
static int settle_sets(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	uint16_t out[USS_MAX_PZD] = { 0, (uint16_t)motor->setpoint }, in[USS_MAX_PZD];
	struct uss_drive *drive = motor->drive;

	/* One that zeros have not tripped on its ramp has our stop word, which must linger on. */
	if (!uss_motor_has_sets(motor) ||
	    (drive->profile->zeros_trip && uss_motor_shows(motor, USS_STATE_RUNNING)))
		return 0;
	if (motor->released)
		uss_line_await_answer(motor->line, drive->address, MOTOR_FEED_MS * 3);
	return uss_drive_get_command(drive, USS_COMMAND_STOP, out) ||
	       uss_drive_exchange_pzd(drive, out, in, drive->layout.pzd) ||
	       check_sets(motor, speed, unit, true);
}

/* Sends no process data. */
static int check_drive(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	unsigned int address = motor->drive->address;
	double timeout;
	int unknown;

	if (read_status(motor))
		return -1;
	if (uss_motor_shows(motor, USS_STATE_FAULT))
		return uss_motor_fail_of_fault(motor, "has a fault");
	if (check_sets(motor, speed, unit, false))
		return -1;
	if (motor->command != USS_COMMAND_RUN && uss_motor_shows(motor, USS_STATE_RUNNING))
		return uss_fail(EALREADY, "drive %u is running; stop it before a jog", address);
	unknown = read_role(motor, USS_ROLE_TELEGRAM_TIMEOUT, &timeout);
	motor->times_out = !unknown && timeout != 0;
	if (!unknown && timeout == 0 && !motor->leave)
		uss_motor_note(motor, USS_NOTE_NO_TIMEOUT,
			       "%s is 0, so drive %u runs on if the cable or this computer fails",
			       motor->drive->profile->roles[USS_ROLE_TELEGRAM_TIMEOUT].parameter,
			       address);
	uss_motor_tend_others(motor);
	return 0;
}

/* The zeros that came with our questions may have cut an earlier program's pump off. */
static bool may_have_dropped(const struct uss_motor *motor)
{
	struct uss_input input;

	return uss_motor_shows(motor, USS_STATE_TURNING) &&
	       !uss_motor_shows(motor, USS_STATE_RUNNING) &&
	       !uss_line_get_input(motor->line, motor->drive->address, &input) &&
	       !(input.state & (USS_INPUT_OWNED | USS_INPUT_FAILSAFE));
}

/* Given its kept bits, a pump need not be asked anything, unless it has a source to check. */
static bool starts_unasked(const struct uss_motor *motor, enum uss_unit unit)
{
	const struct uss_profile *profile = motor->drive->profile;

	return motor->drive->kept_given && motor->command == USS_COMMAND_RUN &&
	       !profile->start_edge && (unit == USS_UNIT_NONE ||
		(profile->setpoint_bits && !uss_profile_get_role(profile, USS_ROLE_REFERENCE))) &&
	       !uss_profile_get_role(profile, USS_ROLE_COMMAND_SOURCE) &&
	       !uss_profile_get_role(profile, USS_ROLE_SOURCE_OVERRIDE);
}

static int engage_own(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	unsigned int address = motor->drive->address;

	if (read_status(motor))
		return -1;
	if (uss_motor_shows(motor, USS_STATE_FAULT))
		return uss_motor_fail_of_fault(motor, "has a fault");
	if (uss_motor_shows(motor, USS_STATE_RUNNING))
		return uss_fail(EALREADY, "drive %u is running; stop it first", address);
	if (check_own(motor, motor->command) || uss_motor_read_scale(motor) ||
	    uss_motor_scale(motor, speed, unit) || arm(motor))
		return -1;
	uss_motor_note(motor, USS_NOTE_NO_TIMEOUT,
		       "drive %u has no timeout, so it runs on if the cable or this computer fails",
		       address);
	uss_motor_enter(motor, MOTOR_STARTING);
	return claim(motor, true) || uss_motor_poll(motor);
}

/* Refuses what the profile alone shows to be wrong, since even a question can stop a pump. */
static int check_unasked(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	const struct uss_profile *profile = motor->drive->profile;
	const char *maximum = uss_profile_get_role(profile, USS_ROLE_MAXIMUM);
	uint16_t untold = uss_profile_get_untold(profile, motor->command);

	if (untold && !motor->drive->kept_given)
		return uss_fail(ENODATA, UNKNOWN_BITS "this would clear", motor->drive->address,
				untold);
	if (unit == USS_UNIT_NONE || !starts_unasked(motor, unit))
		return 0;
	motor->minimum = 0;
	motor->has_maximum = maximum;
	if (maximum)
		motor->maximum = uss_profile_find_parameter(profile, maximum)->max;
	return uss_motor_read_scale(motor) || uss_motor_scale(motor, speed, unit);
}

static int engage(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	const struct uss_profile *profile = motor->drive->profile;
	bool unasked = starts_unasked(motor, unit);

	if ((profile->start_edge && uss_profile_test_state(profile, USS_STATE_STARTABLE, 0) < 0) ||
	    check_unasked(motor, speed, unit) || (unasked && claim(motor, true)) ||
	    check_drive(motor, speed, unit) ||
	    keep(motor, motor->command, may_have_dropped(motor)))
		return -1;
	if (!profile->start_edge) {
		uss_motor_enter(motor, MOTOR_STARTING);
		return (!unasked && claim(motor, true)) || uss_motor_poll(motor);
	}
	if (settle_sets(motor, speed, unit))
		return -1;
	uss_motor_enter(motor, MOTOR_PREPARING);
	return uss_motor_poll(motor) || claim(motor, false) || check_not_stopped(motor) ||
	       uss_motor_send(motor, USS_COMMAND_STOP);
}

/* Makes way for a new command. The kernel keeps the word of a stop that is still ramping. */
static int begin(struct uss_motor *motor, enum uss_command command)
{
	const struct uss_profile *profile = motor->drive->profile;
	uint16_t word;

	if (motor->own && (command == USS_COMMAND_JOG_LEFT || command == USS_COMMAND_JOG_RIGHT))
		return uss_fail(EINVAL, "this family has no jog");
	if ((motor->own ? uss_profile_check_writable(profile) :
			  uss_profile_get_command(profile, command, &word)) || check_states(motor))
		return -1;
	if (motor->phase > MOTOR_STOPPING)
		return uss_fail(EALREADY, "drive %u has been started; stop it first",
				motor->drive->address);
	uss_motor_release(motor);
	motor->stops = count_stops(motor);
	motor->command = command;
	motor->setpoint = 0;
	motor->reversed = false;
	motor->has_setpoint = false;
	motor->fault_told = false;
	motor->foreign = false;
	return 0;
}

static int start(struct uss_motor *motor, enum uss_command command, double speed,
		 enum uss_unit unit)
{
	/* A program must learn why its motor stopped before it starts it again. */
	if (uss_motor_take_failure(motor) || begin(motor, command))
		return -1;
	if (!(motor->own ? engage_own : engage)(motor, speed, unit))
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

int uss_motor_jog(struct uss_motor *motor, bool left)
{
	return start(motor, left ? USS_COMMAND_JOG_LEFT : USS_COMMAND_JOG_RIGHT, 0, USS_UNIT_NONE);
}

static int unconfirmed(struct uss_motor *motor)
{
	uss_motor_note(motor, USS_NOTE_UNCONFIRMED_STOP,
		       "drive %u has not confirmed the stop, and may still be running",
		       motor->drive->address);
	motor->has_reply = false;
	uss_motor_release(motor);
	return -1;
}

/* Latches the fail-safe data, whoever owns the drive, and waits for its answer. */
static int halt(struct uss_motor *motor)
{
	int64_t deadline = uss_now_ms() + USS_FAILSAFE_MS;
	unsigned int address = motor->drive->address;
	struct uss_input first, now;

	uss_motor_enter(motor, MOTOR_STOPPING);
	/* With no owner left, its fail-safe data is in force already. */
	if ((uss_motor_trip(motor) && errno != ESRCH) ||
	    uss_line_get_input(motor->line, address, &first))
		return unconfirmed(motor);
	while (uss_line_await_answer(motor->line, address, MOTOR_FEED_MS)) {
		if (uss_line_get_input(motor->line, address, &now) || uss_now_ms() >= deadline ||
		    now.failures >= first.failures + STOP_FAILURES)
			return unconfirmed(motor);
		uss_motor_tend_others(motor);
	}
	return 0;
}

/* Whether the kernel has to have the stop word, as fail-safe data, although the drive is silent. */
static bool needs_failsafe(const struct uss_motor *motor)
{
	struct uss_input input;

	/* Nothing else is sent on a line that does not fall quiet. */
	if (uss_error_get_fault() == USS_FAULT_BUSY)
		return true;
	/* The run word of a pump that was left running must not wait for it to come back. */
	return !motor->drive->profile->start_edge &&
	       !uss_line_get_input(motor->line, motor->drive->address, &input) &&
	       input.state & USS_INPUT_FAILSAFE;
}

/*
 * A drive whose replies are lost may still hear, and a busy one soon will. Returns true if it is
 * worth asking again, as a family with a halt of its own always has to.
 */
static bool stop_blindly(struct uss_motor *motor, int64_t deadline)
{
	struct uss_error cause;
	bool silent;

	uss_error_save(&cause);
	if (!motor->own && needs_failsafe(motor) && !uss_motor_set_failsafe(motor, false))
		uss_motor_release(motor);
	for (;;) {
		silent = !motor->own && uss_drive_send_stop(motor->drive) && uss_error_get_fault();
		uss_motor_tend_others(motor);
		if (!silent || uss_now_ms() >= deadline)
			break;
		poll(NULL, 0, BLIND_PAUSE_MS);
	}
	uss_error_restore(&cause);
	return uss_error_get_fault() && uss_now_ms() < deadline;
}

/* The halt comes first, so that no check delays it. */
static int halt_own(struct uss_motor *motor)
{
	if (uss_drive_begin(motor->drive) ||
	    uss_drive_locate(motor->drive, NULL, motor->own->halt(&motor->link)))
		return -1;
	return check_own(motor, USS_COMMAND_STOP);
}

/* Gives the drive a stop word for its fail-safe data. Returns 1 if it has an owner. */
static int claim_unless_owned(struct uss_motor *motor)
{
	int owned = call_off_others(motor);

	if (owned)
		return owned;
	if (motor->own && halt_own(motor))
		return -1;
	keep(motor, USS_COMMAND_STOP, true);
	if (!claim(motor, false))
		return 0;
	return errno == EBUSY ? 1 : -1;
}

static int claim_to_stop(struct uss_motor *motor)
{
	int64_t deadline = uss_now_ms() + MOTOR_FOLLOW_MS;
	int owned;

	if (motor->own && uss_profile_check_writable(motor->drive->profile))
		return -1;
	while ((owned = claim_unless_owned(motor)) < 0) {
		if (!uss_error_get_fault() && errno != EPROTO && errno != ETIME)
			return motor->own || errno == ENODEV ? unconfirmed(motor) : -1;
		if (!stop_blindly(motor, deadline))
			return unconfirmed(motor);
	}
	if (owned)
		uss_motor_note(motor, USS_NOTE_OTHER_OWNER,
			       "another program owns drive %u; its fail-safe data is now latched",
			       motor->drive->address);
	return 0;
}

int uss_motor_stop(struct uss_motor *motor)
{
	if (motor->phase != MOTOR_IDLE)
		return halt(motor);
	motor->fault_told = false;
	motor->foreign = true;
	motor->has_reply = false;
	/* The checks come last, so that none delays the stop. */
	if (claim_to_stop(motor) || halt(motor) || require(motor, USS_ROLE_COMMAND_SOURCE) ||
	    require(motor, USS_ROLE_SOURCE_OVERRIDE) || check_states(motor) ||
	    (motor->own && motor->noted & 1U << USS_NOTE_OTHER_OWNER &&
	     check_own(motor, USS_COMMAND_STOP)) ||
	    uss_motor_poll(motor)) {
		uss_motor_release(motor);
		return -1;
	}
	return 0;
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

int uss_motor_acknowledge(struct uss_motor *motor)
{
	double code;
	int err;

	if (begin(motor, USS_COMMAND_ACK) || read_status(motor))
		return -1;
	if (!uss_motor_shows(motor, USS_STATE_FAULT))
		return 0;
	if (motor->drive->profile->timeout_fault && !read_role(motor, USS_ROLE_FAULT_CODE, &code))
		uss_motor_explain_fault(motor, code);
	if (require(motor, USS_ROLE_COMMAND_SOURCE) || keep(motor, USS_COMMAND_ACK, false) ||
	    (motor->own && (check_own(motor, USS_COMMAND_ACK) || arm(motor))) ||
	    uss_motor_poll(motor) || claim(motor, false))
		return -1;
	/* The stop word on both sides makes the edge, and leaves the drive ready. */
	err = hold(motor, USS_COMMAND_STOP, false) || hold(motor, USS_COMMAND_ACK, true);
	if (err) {
		struct uss_error cause;

		uss_error_save(&cause);
		halt(motor);
		uss_error_restore(&cause);
	} else {
		err = halt(motor);
		uss_motor_end_lingering(motor);
	}
	uss_motor_release(motor);
	if (err || read_status(motor))
		return -1;
	if (uss_motor_shows(motor, USS_STATE_FAULT))
		return uss_motor_fail_of_fault(motor, "keeps its fault");
	return 1;
}
