// SPDX-License-Identifier: LGPL-2.1-or-later
/* The kinds of motor. A drive gets the first that suits its profile, or else the last. */
#include "motor/motor.h"

extern const struct uss_motor_kind uss_stoeber_kind, uss_pump_kind, uss_inverter_kind;

const struct uss_motor_kind *uss_motor_find_kind(const struct uss_profile *profile)
{
	static const struct uss_motor_kind *const kinds[] = {
		&uss_stoeber_kind, &uss_pump_kind, &uss_inverter_kind,
	};
	size_t i = 0;

	while (i + 1 < ARRAY_SIZE(kinds) && !kinds[i]->suits(profile))
		i++;
	return kinds[i];
}

int uss_motor_check_can_stay(const struct uss_motor *motor)
{
	if (motor->kind->can_stay_running && motor->drive->profile->states[USS_STATE_TURNING].known)
		return 0;
	return uss_fail(ENOTSUP, "only a pump can be left running, and %s",
			"this profile is not a pump's");
}
