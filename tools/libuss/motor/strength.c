// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The quick stop and the coast. Each is the ordinary stop with some bits changed, so a drive that
 * ignores those bits still ramps down. The kernel adds up the bits of all programs, and that is
 * how the strongest stop wins.
 */
#include <string.h>
#include <sys/ioctl.h>

#include "motor.h"

/* How long a drive gets to show the stronger stop in its status. */
#define CONFIRM_MS	500

static bool get_stop(const struct uss_motor *motor, enum uss_stop stop, struct uss_stop_bits *bits)
{
	return stop != USS_STOP_RAMP && motor->kind->get_stop &&
	       motor->kind->get_stop(motor, stop, bits);
}

static bool confirms(const struct uss_motor *motor, enum uss_stop stop)
{
	struct uss_stop_bits bits = { 0 };

	return get_stop(motor, stop, &bits) && motor->kind->confirms(motor, stop);
}

/* None with an older module. */
static struct uss_stop_bits get_latched(const struct uss_motor *motor)
{
	struct uss_latch latch = { .address = motor->drive->address };

	ioctl(uss_line_get_fd(motor->line), USS_IOC_GET_LATCH, &latch);
	return latch.bits;
}

/* For a stop that goes past the kernel's fail-safe data: the bits in force, and our own. */
void uss_motor_get_stop_bits(const struct uss_motor *motor, struct uss_stop_bits *bits)
{
	*bits = get_latched(motor);
	get_stop(motor, motor->stop, bits);
}

/* The strongest that any program has latched since the drive's last command. */
enum uss_stop uss_motor_stop_in_force(const struct uss_motor *motor)
{
	const struct uss_stop_bits latched = get_latched(motor);

	for (enum uss_stop stop = USS_STOP_COAST; stop != USS_STOP_RAMP; stop--) {
		struct uss_stop_bits with = latched;

		if (get_stop(motor, stop, &with) && !memcmp(&with, &latched, sizeof(with)))
			return stop;
	}
	return USS_STOP_RAMP;
}

static void note_ordinary(struct uss_motor *motor, enum uss_stop stop, const char *why)
{
	uss_motor_note(motor, USS_NOTE_ORDINARY_STOP,
		       "drive %u gets the ordinary stop, not the %s: %s", motor->drive->address,
		       stop == USS_STOP_QUICK ? "quick stop" : "coast", why);
}

int uss_motor_choose_stop(struct uss_motor *motor, enum uss_stop stop)
{
	struct uss_latch latch = { .address = motor->drive->address };

	if ((unsigned int)stop >= USS_STOPS)
		return uss_fail(EINVAL, "there is no stop %d", stop);
	motor->stop = USS_STOP_RAMP;
	if (stop == USS_STOP_RAMP)
		return 0;
	if (!get_stop(motor, stop, &latch.bits))
		note_ordinary(motor, stop, "its profile has none");
	else if (ioctl(uss_line_get_fd(motor->line), USS_IOC_GET_LATCH, &latch) && errno == ENOTTY)
		note_ordinary(motor, stop, "the module n_uss is older than libuss");
	else
		motor->stop = stop;
	return 0;
}

static int trip_with(struct uss_motor *motor, uint32_t flags)
{
	struct uss_trip trip = { .address = motor->drive->address, .flags = flags };

	get_stop(motor, motor->stop, &trip.bits);
	return uss_line_call(motor->line, USS_IOC_TRIP_WITH, &trip);
}

/* For a drive that the motor has claimed. An older module knows only the ordinary stop. */
int uss_motor_preset_stop(struct uss_motor *motor)
{
	struct uss_error last;

	uss_error_save(&last);
	if (trip_with(motor, USS_TRIP_PRESET) && errno != ENOTTY)
		return -1;
	uss_error_restore(&last);
	return 0;
}

/* Whoever owns the drive. */
int uss_motor_latch_stop(struct uss_motor *motor)
{
	/* Another program's word may make the kernel forget it, but not the motor stand still. */
	motor->told_to_coast |= motor->stop == USS_STOP_COAST ||
				uss_motor_stop_in_force(motor) == USS_STOP_COAST;
	if (motor->stop == USS_STOP_RAMP)
		return uss_line_trip(motor->line, motor->drive->address);
	return trip_with(motor, 0);
}

/* After each reply to a stop. Returns false until it is known which stop the drive obeys. */
bool uss_motor_settle_stop(struct uss_motor *motor)
{
	bool may_coast = motor->told_to_coast || uss_motor_stop_in_force(motor) == USS_STOP_COAST;
	bool coasts = confirms(motor, USS_STOP_COAST);

	if (!motor->confirm_by)
		motor->confirm_by = uss_now_ms() + CONFIRM_MS;
	if (motor->stop == USS_STOP_RAMP || coasts || confirms(motor, motor->stop))
		motor->confirmed = true;
	if (!motor->confirmed) {
		if (uss_now_ms() < motor->confirm_by)
			return false;
		note_ordinary(motor, motor->stop, "it does not confirm that");
		motor->confirmed = true;
		motor->ramped = uss_motor_shows(motor, USS_STATE_RUNNING);
	}
	/* One that is off with no word of how may have obeyed, and had another word since. */
	motor->coasting |= coasts || (may_coast && !uss_motor_shows(motor, USS_STATE_RUNNING) &&
				      !motor->ramped);
	return true;
}
