/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* A motor: motor_command.c begins a command, and motor.c carries it through. */
#ifndef LIBUSS_MOTOR_H
#define LIBUSS_MOTOR_H

#include "drive.h"

/* How long a drive gets to show that it follows a command. */
#define MOTOR_FOLLOW_MS		3000
/* The longest wait between two feeds of a watchdog. */
#define MOTOR_FEED_MS		100
#define MOTOR_SIGNAL		2
#define MOTOR_NOTES		(USS_NOTE_TIMEOUT_FAULT + 1)

/* From MOTOR_ACKNOWLEDGING on, an output is in force and its watchdog is fed. */
enum motor_phase {
	MOTOR_IDLE,
	MOTOR_STOPPING,
	MOTOR_ACKNOWLEDGING,
	MOTOR_PREPARING,
	MOTOR_STARTING,
	MOTOR_RUNNING,
};

struct uss_motor {
	struct uss_drive *drive;
	/* The family's own way to run it, or NULL. */
	const struct uss_motor_ops *own;
	struct uss_motor_link link;
	/* The group, as a ring. */
	struct uss_motor *next;
	/* A file of its own, for the claim and the polling list. */
	struct uss_line *line;
	struct uss_poller *poller;
	/* NULL until the drive is polled. */
	const struct uss_input *input;
	/* Turns the line's POLLPRI, which few event loops can wait for, into POLLIN. */
	int epoll;
	/* Fail-safe data of an earlier claim may still be under way. */
	bool released;

	enum motor_phase phase;
	/* The kernel's count of the drive's stops, when the command began. */
	uint32_t stops;
	/* What the start is to send. */
	enum uss_command command;
	int16_t setpoint;
	bool reversed;
	/* A speed was given, which a pump may do without. */
	bool has_setpoint;
	/* The program wants it left running; the fail-safe data is the run word at present. */
	bool leave;
	bool stays_running;
	/* The start has found the telegram timeout on. */
	bool times_out;
	/* 0 until the drive has answered the phase's word. */
	int64_t deadline;
	int lowest_speed;
	/* For the end of a stop: a fault has been reported; the start was not ours. */
	bool fault_told;
	bool foreign;

	/* Steps of the speed word; 0 where unknown. */
	bool scaled;
	double per_percent;
	/* These three are in the profile's unit of speed. */
	double per_unit;
	double minimum;
	double maximum;
	bool has_maximum;
	/* The drive takes the setpoint twice. */
	bool doubled;

	/* The data sets of the start, as uss_drive_read_set() gives them. */
	int sets[USS_SET_KINDS];
	/* A drive of its own, which leaves the background of @drive to the program; or NULL. */
	struct uss_drive *watcher;
	enum uss_set_kind watched;
	int64_t watch_at;
	unsigned int watch_failures;

	bool has_reply;
	uint16_t pzd[USS_MAX_PZD];

	/* A failure that was met during a call on another motor, unless its code is 0. */
	struct uss_error failure;
	/* A bit for each note that has not been taken. */
	unsigned int noted;
	char notes[MOTOR_NOTES][256];
};

/* motor.c */
void uss_motor_init(struct uss_motor *motor, struct uss_drive *drive);
void uss_motor_note(struct uss_motor *motor, enum uss_note kind, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
bool uss_motor_shows(const struct uss_motor *motor, enum uss_state state);
void uss_motor_explain_fault(struct uss_motor *motor, double code);
int uss_motor_fail_of_fault(struct uss_motor *motor, const char *what);
int uss_motor_poll(struct uss_motor *motor);
void uss_motor_enter(struct uss_motor *motor, enum motor_phase phase);
int uss_motor_get_word(const struct uss_motor *motor, enum uss_command command, uint16_t *word);
int uss_motor_send(struct uss_motor *motor, enum uss_command command);
int uss_motor_abort(struct uss_motor *motor);
void uss_motor_release(struct uss_motor *motor);
void uss_motor_tend_others(struct uss_motor *motor);
int uss_motor_turn(struct uss_motor *motor, int64_t timeout_ms);
int uss_motor_take_failure(struct uss_motor *motor);

/* motor_command.c */
void uss_motor_switch_off(struct uss_motor *motor);

/* motor_leave.c */
int uss_motor_set_failsafe(struct uss_motor *motor, bool running);
void uss_motor_end_lingering(struct uss_motor *motor);
int uss_motor_trip(struct uss_motor *motor);

/* motor_sets.c */
bool uss_motor_has_sets(const struct uss_motor *motor);
int uss_motor_read_sets(struct uss_motor *motor);
int uss_motor_watch_sets(struct uss_motor *motor);

/* motor_speed.c */
int uss_motor_read_status(struct uss_motor *motor);
int uss_motor_check_setpoint(const struct uss_motor *motor, double speed, enum uss_unit unit);
int uss_motor_read_scale(struct uss_motor *motor);
int uss_motor_scale(struct uss_motor *motor, double speed, enum uss_unit unit);

#endif /* LIBUSS_MOTOR_H */
