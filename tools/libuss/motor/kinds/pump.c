// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * A pump needs no edge, and no word is neutral to it: the stop word and zeros both switch it off.
 * So it gets the run word from the first telegram, and can be left running.
 */
#include "words.h"

static bool suits(const struct uss_profile *profile)
{
	return !profile->start_edge;
}

static int check_speed(const struct uss_motor *motor, double speed)
{
	if (motor->drive->profile->setpoint_bits && speed <= 0)
		return uss_fail(ERANGE, "%g is out of range: a pump's speed is above 0", speed);
	return 0;
}

/* Given its kept bits, a pump need not be asked anything, unless it has a source to check. */
static bool starts_unasked(const struct uss_motor *motor, enum uss_unit unit)
{
	const struct uss_profile *profile = motor->drive->profile;

	if (!motor->drive->kept_given || motor->command != USS_COMMAND_RUN)
		return false;
	if (uss_profile_get_role(profile, USS_ROLE_COMMAND_SOURCE) ||
	    uss_profile_get_role(profile, USS_ROLE_SOURCE_OVERRIDE))
		return false;
	return unit == USS_UNIT_NONE ||
	       (profile->setpoint_bits && !uss_profile_get_role(profile, USS_ROLE_REFERENCE));
}

/* Refuses a speed that the profile alone shows to be wrong. */
static int scale_unasked(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	const struct uss_profile *profile = motor->drive->profile;
	const char *maximum = uss_profile_get_role(profile, USS_ROLE_MAXIMUM);

	if (unit == USS_UNIT_NONE)
		return 0;
	motor->minimum = 0;
	if (maximum)
		uss_words_set_maximum(motor, uss_profile_find_parameter(profile, maximum)->max);
	if (uss_motor_read_scale(motor))
		return -1;
	return uss_motor_scale(motor, speed, unit);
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

/* Even a question can stop a pump that spins, so it is taken over first where that is possible. */
static int start(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	bool unasked = starts_unasked(motor, unit);

	if (uss_words_check_told(motor))
		return -1;
	if (unasked && scale_unasked(motor, speed, unit))
		return -1;
	if (unasked && uss_motor_take_over(motor))
		return -1;
	if (uss_words_check_drive(motor, speed, unit))
		return -1;
	if (uss_words_keep(motor, motor->command, may_have_dropped(motor)))
		return -1;

	uss_motor_enter(motor, MOTOR_STARTING);
	if (!unasked && uss_motor_take_over(motor))
		return -1;
	return uss_motor_poll(motor);
}

/* To leave a pump running is to make the run word its fail-safe data. */
static int adjust_failsafe(struct uss_motor *motor)
{
	bool leave = motor->leave && motor->phase == MOTOR_RUNNING;

	if (leave && !motor->stays_running && to_word_motor(motor)->times_out)
		uss_motor_note(motor, USS_NOTE_LEFT_UNPOLLED,
			       "%s is not 0, so drive %u may stop once this program has gone",
			       motor->drive->profile->roles[USS_ROLE_TELEGRAM_TIMEOUT].parameter,
			       motor->drive->address);
	return leave || motor->stays_running ? uss_motor_set_failsafe(motor, leave) : 0;
}

static void stop_blindly(struct uss_motor *motor, int64_t deadline)
{
	struct uss_input input;

	/* The run word of a pump that was left running must not wait for it to come back. */
	if (!uss_line_get_input(motor->line, motor->drive->address, &input) &&
	    input.state & USS_INPUT_FAILSAFE)
		uss_words_leave_stop(motor);
	uss_words_stop_blindly(motor, deadline);
}

const struct uss_motor_kind uss_pump_kind = {
	WORD_OPERATIONS,
	.can_stay_running = true,
	.suits = suits,
	.check_speed = check_speed,
	.start = start,
	.adjust_failsafe = adjust_failsafe,
	.stop_blindly = stop_blindly,
};
