// SPDX-License-Identifier: LGPL-2.1-or-later
/* A motor's hold on its drive: ownership, the outputs, the watchdog and the fail-safe data. */
#include <sys/ioctl.h>

#include "motor.h"

#define PERIOD_US	50000

int uss_motor_poll(struct uss_motor *motor)
{
	unsigned int address = motor->drive->address;

	if (motor->input)
		return 0;
	if ((!uss_poller_get_input(motor->poller, address) &&
	     uss_poller_add(motor->poller, motor->drive)) ||
	    uss_poller_start(motor->poller, PERIOD_US, 0))
		return -1;
	motor->input = uss_poller_get_input(motor->poller, address);
	return 0;
}

/* Zeros with an older module. */
static struct uss_latch get_latch(const struct uss_motor *motor)
{
	struct uss_latch latch = { .address = motor->drive->address };

	ioctl(uss_line_get_fd(motor->line), USS_IOC_GET_LATCH, &latch);
	return latch;
}

enum uss_cause uss_motor_get_cause(const struct uss_motor *motor)
{
	return get_latch(motor).cause;
}

void uss_motor_count_stops(struct uss_motor *motor)
{
	motor->stops = get_latch(motor).stops;
}

/* The checks can take seconds. A stop in that time finds no owner to trip, but is the newer. */
int uss_motor_check_not_stopped(const struct uss_motor *motor)
{
	if (get_latch(motor).stops == motor->stops)
		return 0;
	return uss_fail(ECANCELED, "drive %u was not %s: another program asked for a stop",
			motor->drive->address,
			motor->command == USS_COMMAND_ACK ? "acknowledged" : "started");
}

int uss_motor_has_owner(const struct uss_motor *motor)
{
	struct uss_input input;

	if (uss_line_get_input(motor->line, motor->drive->address, &input))
		return -1;
	return !!(input.state & USS_INPUT_OWNED);
}

/* Calls off the starts that others are preparing. If the drive has an owner, it only returns 1. */
int uss_motor_call_off_others(struct uss_motor *motor)
{
	int owned = uss_motor_has_owner(motor);

	if (owned)
		return owned;
	uss_line_trip(motor->line, motor->drive->address);
	uss_motor_count_stops(motor);
	return 0;
}

/* Lets the fail-safe data of this motor's last claim arrive. */
void uss_motor_await_release(struct uss_motor *motor)
{
	if (motor->released)
		uss_line_await_answer(motor->line, motor->drive->address, MOTOR_FEED_MS * 3);
	motor->released = false;
}

/* With the stop word as the fail-safe data, and no output yet. */
int uss_motor_claim(struct uss_motor *motor)
{
	uint16_t stop[USS_MAX_PZD] = { 0 };
	struct uss_drive *drive = motor->drive;

	uss_motor_await_release(motor);
	if (motor->kind->claim && !drive->layout.confirmed && uss_motor_read_status(motor))
		return -1;
	if (motor->kind->claim)
		return motor->kind->claim(motor);
	if (motor->kind->encode(motor, USS_COMMAND_STOP, stop))
		return -1;
	if (uss_poller_claim(motor->poller, drive, stop, drive->layout.pzd, USS_MOTOR_WATCHDOG_MS))
		return -1;
	return uss_motor_preset_stop(motor);
}

/* It waits for no reply, since a silent drive needs its stop word most. */
static int claim_anew(struct uss_motor *motor, unsigned int without_flags)
{
	struct uss_drive *drive = motor->drive;
	struct uss_claim claim = {
		.address = drive->address, .watchdog_ms = USS_MOTOR_WATCHDOG_MS,
	};
	uint16_t words[USS_MAX_PZD] = { 0 };

	if (motor->kind->encode(motor, USS_COMMAND_STOP, words) ||
	    drive->profile->family->frame(drive, words, &claim))
		return -1;
	claim.flags &= ~without_flags;
	if (uss_poller_claim_net(motor->poller, &claim))
		return -1;
	return uss_motor_preset_stop(motor);
}

/* For new fail-safe data. */
int uss_motor_renew_claim(struct uss_motor *motor)
{
	return motor->kind->claim ? motor->kind->claim(motor) : claim_anew(motor, 0);
}

/* As a claim, but the motor's command is in force from the first telegram. */
int uss_motor_take_over(struct uss_motor *motor)
{
	uint16_t stop[USS_MAX_PZD] = { 0 }, out[USS_MAX_PZD] = { 0, (uint16_t)motor->setpoint };
	struct uss_drive *drive = motor->drive;

	uss_motor_await_release(motor);
	if (motor->kind->encode(motor, USS_COMMAND_STOP, stop) ||
	    motor->kind->encode(motor, motor->command, out))
		return -1;
	/* Once it is claimed, any further stop latches. */
	if (claim_anew(motor, 0) || uss_motor_check_not_stopped(motor))
		return -1;
	return uss_poller_take_over(motor->poller, drive, out, stop, drive->layout.pzd,
				    USS_MOTOR_WATCHDOG_MS);
}

/* For a drive that has been seen at rest: the next one at this address may be another. */
void uss_motor_end_lingering(struct uss_motor *motor)
{
	if (motor->drive->profile->zeros_trip)
		claim_anew(motor, USS_CLAIM_LINGER);
}

int uss_motor_feed(struct uss_motor *motor)
{
	unsigned int address = motor->drive->address;
	const char *cause;

	if (!uss_poller_send(motor->poller))
		return 0;
	cause = errno == ECANCELED ? uss_poller_explain_latch(motor->poller, address) : NULL;
	if (!cause)
		return -1;
	return uss_fail(ECANCELED, "drive %u was given its fail-safe stop: %s", address, cause);
}

int uss_motor_send(struct uss_motor *motor, enum uss_command command)
{
	uint16_t out[USS_MAX_PZD] = { 0, (uint16_t)motor->setpoint };

	/* Before the feed, which fails if a stop has come first. */
	if (motor->kind->adjust_failsafe && motor->kind->adjust_failsafe(motor))
		return -1;
	if (motor->kind->encode(motor, command, out) ||
	    uss_poller_set(motor->poller, motor->drive, out, motor->drive->layout.pzd))
		return -1;
	return uss_motor_feed(motor);
}

/* The kernel then sends the stop word, unless it stays running. The last failure stays as it is. */
void uss_motor_release(struct uss_motor *motor)
{
	struct uss_error last;

	uss_error_save(&last);
	motor->stays_running = false;
	motor->released |= !uss_poller_release(motor->poller, motor->drive->address);
	if (motor->kind->record && (motor->released || motor->phase != MOTOR_IDLE))
		motor->kind->record(motor);
	uss_motor_enter(motor, MOTOR_IDLE);
	uss_error_restore(&last);
}

/*
 * Left in force after a failure, the command could start the drive again. One that stays running
 * has the kernel's guard against that. Returns -1.
 */
int uss_motor_abort(struct uss_motor *motor)
{
	struct uss_error cause;
	bool stays;

	uss_error_save(&cause);
	stays = motor->stays_running && !uss_motor_get_cause(motor);
	if (motor->phase > MOTOR_STOPPING && !stays && !uss_motor_latch_stop(motor))
		uss_motor_enter(motor, MOTOR_STOPPING);
	else
		uss_motor_release(motor);
	uss_error_restore(&cause);
	return -1;
}

/* Gives up on a stop. The last failure stays as it is. Returns -1. */
int uss_motor_fail_unconfirmed(struct uss_motor *motor)
{
	uss_motor_note(motor, USS_NOTE_UNCONFIRMED_STOP,
		       "drive %u has not confirmed the stop, and may still be running",
		       motor->drive->address);
	motor->has_reply = false;
	uss_motor_release(motor);
	return -1;
}
