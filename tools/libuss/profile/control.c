// SPDX-License-Identifier: LGPL-2.1-or-later
/* What a profile says about running a motor: its commands, states and roles. */
#include "profile.h"

const char *const uss_command_names[USS_COMMANDS + 1] = {
	"stop", "run", "jog-right", "jog-left", "ack",
};

const char *const uss_stop_names[USS_STOPS + 1] = { "ramp", "quick", "coast" };

const char *const uss_state_names[USS_STATES + 1] = {
	"startable", "running", "fault", "turning", "warning", "reverse", "remote",
};

const char *const uss_role_names[USS_ROLES + 1] = {
	"command-source", "setpoint-source", "source-override", "reference", "absolute-scale",
	"maximum", "telegram-timeout", "fault-code", "fault-log", "fault-hours", "board-diagnosis",
	"warning-code", "minimum", "commissioning", "start-delay",
};

int uss_profile_get_command(const struct uss_profile *profile, enum uss_command command,
			    uint16_t *word)
{
	if ((unsigned int)command >= USS_COMMANDS)
		return uss_fail(EINVAL, "there is no command %d", command);
	if (uss_profile_check_writable(profile))
		return -1;
	if (!profile->commands[command].known)
		return uss_fail(EINVAL, "the profile has no 'control %s'",
				uss_command_names[command]);
	*word = profile->commands[command].value;
	return 0;
}

bool uss_profile_has_descriptions(const struct uss_profile *profile)
{
	return profile->descriptions;
}

bool uss_profile_needs_start_edge(const struct uss_profile *profile)
{
	return profile->start_edge;
}

int uss_profile_test_state(const struct uss_profile *profile, enum uss_state state, uint16_t status)
{
	if ((unsigned int)state >= USS_STATES)
		return uss_fail(EINVAL, "there is no state %d", state);
	if (!profile->states[state].known)
		return uss_fail(EINVAL, "the profile has no 'state %s'", uss_state_names[state]);
	return (status & profile->states[state].mask) == profile->states[state].value;
}

const char *uss_profile_get_role(const struct uss_profile *profile, enum uss_role role)
{
	return (unsigned int)role < USS_ROLES ? profile->roles[role].parameter : NULL;
}
