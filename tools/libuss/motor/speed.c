// SPDX-License-Identifier: LGPL-2.1-or-later
/* A motor's speed, between its units and the steps of the speed word. */
#include "motor.h"

static const char *const unit_names[] = {
	[USS_UNIT_HZ] = "Hz", [USS_UNIT_PERCENT] = "%", [USS_UNIT_RPM] = "rpm",
};

/* A speed that the drive would not look at must not pass as set. */
int uss_motor_check_setpoint(const struct uss_motor *motor, double speed, enum uss_unit unit)
{
	int word = uss_drive_find_setpoint(motor->drive, 16);
	bool has_none = word < 0 && errno == ENOTSUP;
	bool optional = has_none || motor->drive->profile->setpoint_bits;

	if (unit == USS_UNIT_NONE && (!optional || speed != 0))
		return uss_fail(EINVAL, "the speed of drive %u needs a unit",
				motor->drive->address);
	if (unit == USS_UNIT_NONE)
		return 0;
	if (has_none)
		return uss_fail(ENOTSUP, "this family has no setpoint in its process data; %s",
				"leave the speed out, and set it as a parameter");
	if (word > 1)
		return uss_fail(EMSGSIZE, "at this PZD length the setpoint's place depends on %s",
				"its width; use a length of 2");
	return word < 0 ? -1 : 0;
}

int uss_motor_read_scale(struct uss_motor *motor)
{
	motor->scaled = !motor->kind->read_scale(motor);
	return motor->scaled ? 0 : -1;
}

static int find_factor(const struct uss_motor *motor, enum uss_unit unit, double *factor)
{
	enum uss_unit own = motor->unit;

	if ((size_t)unit >= ARRAY_SIZE(unit_names) || !unit_names[unit])
		return uss_fail(EINVAL, "%d is no unit of speed", unit);
	if (unit != own && unit != USS_UNIT_PERCENT)
		return uss_fail(EDOM, "drive %u has no scaling in %s; give the speed in %s or %%",
				motor->drive->address, unit_names[unit], unit_names[own]);
	*factor = unit == own ? motor->per_unit : motor->per_percent;
	if (*factor > 0)
		return 0;
	if (motor->per_unit <= 0 && motor->per_percent <= 0)
		return uss_fail(EDOM, "the scaling of drive %u cannot be read",
				motor->drive->address);
	return uss_fail(EDOM, "the scaling of drive %u cannot be read; give the speed in %s",
			motor->drive->address, unit == own ? "%" : unit_names[own]);
}

/* Sets the setpoint that the next word is sent with. */
int uss_motor_scale(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	const struct uss_profile *profile = motor->drive->profile;
	double factor, size;

	if (unit == USS_UNIT_NONE) {
		motor->has_setpoint = false;
		motor->setpoint = 0;
		return 0;
	}
	if (motor->kind->check_speed && motor->kind->check_speed(motor, speed))
		return -1;
	if (find_factor(motor, unit, &factor))
		return -1;
	size = (speed < 0 ? -speed : speed) * factor;
	/* Put this way round, it refuses a NaN too. */
	if (!(size < INT16_MAX + 0.5))
		return uss_fail(ERANGE, "%g%s is out of range: the setpoint holds up to %.2f%s",
				speed, unit_names[unit], INT16_MAX / factor, unit_names[unit]);
	if (*motor->limit && motor->per_unit > 0 && size > motor->maximum * motor->per_unit + 0.5)
		return uss_fail(ERANGE, "%g%s is out of range: drive %u goes up to %g%s (%s)",
				speed, unit_names[unit], motor->drive->address, motor->maximum,
				unit_names[motor->unit], motor->limit);
	if (size < motor->minimum * motor->per_unit - 0.5)
		return uss_fail(ERANGE, "%g%s is out of range: drive %u goes down to %g%s (%s)",
				speed, unit_names[unit], motor->drive->address, motor->minimum,
				unit_names[motor->unit],
				profile->roles[USS_ROLE_MINIMUM].parameter);
	motor->has_setpoint = true;
	if (motor->doubled)
		size /= 2;
	motor->reversed = speed < 0 && profile->reverse_bits;
	motor->setpoint = (int16_t)(speed < 0 && !motor->reversed ? -(size + 0.5) : size + 0.5);
	return 0;
}

int uss_motor_get_speed(struct uss_motor *motor, enum uss_unit unit, double *speed)
{
	double factor;

	if (!motor->has_reply)
		return uss_fail(EAGAIN, "drive %u: no reply to go by", motor->drive->address);
	if (motor->drive->layout.pzd < 2)
		return uss_fail(EINVAL, "the speed needs a PZD length of 2 or more");
	if ((!motor->scaled && uss_motor_read_scale(motor)) || find_factor(motor, unit, &factor))
		return -1;
	*speed = (int16_t)motor->pzd[1] / factor;
	if (*speed > 0 && uss_motor_shows(motor, USS_STATE_REVERSE))
		*speed = -*speed;
	return 0;
}
