// SPDX-License-Identifier: GPL-2.0-or-later
/* What a status word says: whether the drive runs or has a fault, and how a switch stands. */
#include "mqtt.h"

static const struct bit {
	enum uss_state state;
	/* @class is Home Assistant's device class. */
	const char *name, *label, *class;
} bits[] = {
	{ USS_STATE_RUNNING, "running", "Running", "running" },
	{ USS_STATE_FAULT, "fault", "Fault", "problem" },
};

/* Returns -1 if the profile does not know the state. */
static int shows(const struct uss_sample *status, enum uss_state state)
{
	return uss_profile_test_state(drives[status->address].profile, state,
				      (uint16_t)status->number);
}

static bool has_switch(const struct drive *drive)
{
	return drive->command_topic && drive_is_pump(drive);
}

void status_announce(const struct uss_sample *status, bool ever_read)
{
	for (size_t i = 0; ever_read && i < ARRAY_SIZE(bits); i++)
		if (shows(status, bits[i].state) >= 0)
			announce_bit(status, bits[i].name, bits[i].label, bits[i].class);
	/* A pump that has been out of touch cannot be read until the switch has been used. */
	if (has_switch(&drives[status->address]))
		announce_switch(&drives[status->address]);
}

/* A switch that is off offers only a start, so it must not be off during a start delay. */
static const char *position(const struct uss_sample *status)
{
	int running = status->text ? shows(status, USS_STATE_RUNNING) : -1;

	if (running > 0)
		return ON;
	return running < 0 || command_is_starting(&drives[status->address]) ? UNKNOWN : OFF;
}

void status_publish(const struct uss_sample *status)
{
	for (size_t i = 0; status->text && i < ARRAY_SIZE(bits); i++) {
		int set = shows(status, bits[i].state);

		if (set >= 0)
			broker_send_value(&publisher,
					  topic_of(status->drive, status->parameter, bits[i].name),
					  set ? ON : OFF);
	}
	if (has_switch(&drives[status->address]))
		broker_send_value(&publisher, topic_of(status->drive, "command", "switch"),
				  position(status));
}
