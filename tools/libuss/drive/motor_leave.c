// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Changing the fail-safe data of a motor that runs. To leave a pump running is to make the run
 * word its fail-safe data, so the stop word must be put back before any trip or release.
 */
#include "motor.h"

/* It waits for no reply, since a silent drive needs its stop word most. */
static int claim_anew(struct uss_motor *motor, bool running, unsigned int without_flags)
{
	uint16_t words[USS_MAX_PZD] = { 0, running ? (uint16_t)motor->setpoint : 0 };
	struct uss_drive *drive = motor->drive;
	/* With no watchdog, only a request for a stop can latch the run word. */
	struct uss_claim claim = {
		.address = drive->address, .watchdog_ms = running ? 0 : USS_MOTOR_WATCHDOG_MS,
	};

	if (uss_motor_get_word(motor, running ? USS_COMMAND_RUN : USS_COMMAND_STOP, words) ||
	    drive->profile->family->frame(drive, words, &claim))
		return -1;
	claim.flags &= ~without_flags;
	if (uss_poller_claim_net(motor->poller, &claim))
		return -1;
	motor->stays_running = running;
	return 0;
}

int uss_motor_set_failsafe(struct uss_motor *motor, bool running)
{
	return claim_anew(motor, running, 0);
}

/* For a drive that has been seen at rest: the next one at this address may be another. */
void uss_motor_end_lingering(struct uss_motor *motor)
{
	if (motor->drive->profile->zeros_trip)
		claim_anew(motor, false, USS_CLAIM_LINGER);
}

int uss_motor_trip(struct uss_motor *motor)
{
	if (motor->stays_running && uss_motor_set_failsafe(motor, false))
		return -1;
	return uss_line_trip(motor->line, motor->drive->address);
}

int uss_motor_leave_running(struct uss_motor *motor, bool leave)
{
	const struct uss_profile *profile = motor->drive->profile;

	if (leave && (motor->own || profile->start_edge ||
		      !profile->states[USS_STATE_TURNING].known))
		return uss_fail(ENOTSUP, "only a pump can be left running, and %s",
				"this profile is not a pump's");
	if (uss_motor_take_failure(motor))
		return -1;
	motor->leave = leave;
	if (motor->phase == MOTOR_RUNNING && uss_motor_send(motor, motor->command))
		return uss_motor_abort(motor);
	return 0;
}

int uss_motor_set_kept(struct uss_motor *motor, uint16_t bits)
{
	if (uss_motor_take_failure(motor) || uss_drive_set_kept(motor->drive, bits))
		return -1;
	if (motor->phase < MOTOR_PREPARING || motor->own)
		return 0;
	if (uss_motor_set_failsafe(motor, motor->stays_running) ||
	    (motor->phase > MOTOR_PREPARING && uss_motor_send(motor, motor->command)))
		return uss_motor_abort(motor);
	return 0;
}
