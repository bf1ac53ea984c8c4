/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* A kind of motor: all that differs between those in kinds/. The core reaches them only so. */
#ifndef LIBUSS_MOTOR_KIND_H
#define LIBUSS_MOTOR_KIND_H

#include "drive/drive.h"

/* An operation that returns int fails with -1. */
struct uss_motor_kind {
	/* Of the kind's own structure, which begins with a struct uss_motor and starts as zeros. */
	size_t size;
	/* Its run word can outlast the program. */
	bool can_stay_running;
	/* For how long a start or a run rides out failed exchanges. */
	int silence_ms;

	/* These send nothing. The last kind of the list needs no @suits. */
	bool (*suits)(const struct uss_profile *profile);
	/* Whether the profile allows the command at all. */
	int (*check_command)(const struct uss_motor *motor, enum uss_command command);
	/* Optional. Whether it can have this speed, in any unit. */
	int (*check_speed)(const struct uss_motor *motor, double speed);
	/* Turns @words, whose second is the setpoint, into the command's process data. */
	int (*encode)(const struct uss_motor *motor, enum uss_command command, uint16_t *words);
	/* Whether the last reply shows @state. -1, which is no failure, if no reply could. */
	int (*shows)(const struct uss_motor *motor, enum uss_state state);
	/* Optional. Adds what turns the fail-safe data into @stop; false if nothing does. */
	bool (*get_stop)(const struct uss_motor *motor, enum uss_stop stop,
			 struct uss_stop_bits *bits);
	/* With that: whether the last reply, as far as any could, shows the drive to obey @stop. */
	bool (*confirms)(const struct uss_motor *motor, enum uss_stop stop);
	/* With @can_stay_running. Gives the speed that stands, if one does. */
	void (*keep_speed)(struct uss_motor *motor, double *speed, enum uss_unit *unit);
	/* Optional. */
	void (*free)(struct uss_motor *motor);

	/* These only read. The first two fill in motor->pzd, from the poller or by asking. */
	int (*get_input)(struct uss_motor *motor);
	int (*read_status)(struct uss_motor *motor);
	/* Fills in the unit and the steps of the speed word. */
	int (*read_scale)(struct uss_motor *motor);

	/*
	 * Checks the drive, claims it and has it polled, in MOTOR_PREPARING or MOTOR_STARTING.
	 * After a failure the core releases it.
	 */
	int (*start)(struct uss_motor *motor, double speed, enum uss_unit unit);
	/* Optional. After each reply to a start; a failure stops the motor. */
	int (*watch)(struct uss_motor *motor);
	/* Optional. Before each output. */
	int (*adjust_failsafe)(struct uss_motor *motor);
	/*
	 * Optional. Claims the drive in place of the core, and renews that claim. Its
	 * guard then tells when the drive has stopped by itself.
	 */
	int (*claim)(struct uss_motor *motor);
	/* Optional. After a trip, and after a claim has ended. It cannot fail. */
	void (*record)(struct uss_motor *motor);

	/*
	 * Claims a drive that had no owner, to stop it; or returns 1 if it has one by now.
	 * It is repeated while the line fails.
	 */
	int (*seize)(struct uss_motor *motor);
	/*
	 * Optional. Between those attempts: sends the stop until it is answered, or @deadline.
	 * Returns whether it has claimed the drive too.
	 */
	bool (*stop_blindly)(struct uss_motor *motor, int64_t deadline);
	/* Once the stop is out: whether a drive that the motor has not started heeds it. */
	int (*check_stop)(struct uss_motor *motor);
	/* Optional. At the end of the ramp, before the release. */
	void (*end_stop)(struct uss_motor *motor);

	/* Checks a drive that has a fault, before it is claimed. It starts nothing. */
	int (*prepare_ack)(struct uss_motor *motor);
};

/* kinds/list.c */
const struct uss_motor_kind *uss_motor_find_kind(const struct uss_profile *profile);
int uss_motor_check_can_stay(const struct uss_motor *motor);

#endif /* LIBUSS_MOTOR_KIND_H */
