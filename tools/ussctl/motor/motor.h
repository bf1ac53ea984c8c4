/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What run, start, jog, stop and ack share: one libuss motor, and its messages. */
#ifndef USSCTL_MOTOR_H
#define USSCTL_MOTOR_H

#include "ussctl.h"

struct motor {
	unsigned int address;
	struct uss_drive *drive;
	struct uss_motor *uss;
	/* The stop went to another program's drive. */
	bool other_owner;
	/* It took the place of the one that was asked for. */
	bool ordinary_stop;
	bool started;
	bool pump;
	/* The speed that a key has asked for, or "". */
	char wanted[32];
	int64_t shown_at;
	uint16_t shown_status;
};

/* For ack and start, stop, jog, and run. */
extern const struct command_option motor_keep_options[], motor_stop_options[];
extern const struct command_option motor_move_options[], motor_run_options[];
extern bool motor_ack_option, motor_stdin_option, motor_release_option;

#define MOTOR_KEEP_HELP \
	"  --keep BITS  the control bits to hold set beside the command, in hex or by name,\n" \
	"               such as standby,purge or 0 for none; by default they stay as they are\n"
#define MOTOR_MOVE_HELP \
	"Ctrl-C stops it with OFF1 and shows the ramp; a second one ends the showing.\n" \
	"If this program is killed, or held up for 1 s, the kernel sends OFF1.\n" \
	"\n" \
	"  --time T     stop after this long, such as 500ms, 10s or 2h\n" \
	"  --stop HOW   end with ramp (OFF1), quick (OFF3) or coast (OFF2), also if killed\n" \
	MOTOR_KEEP_HELP
#define MOTOR_COASTING "drive %u is switched off, and its motor may be coasting"

/* motor.c */
/* Whether the chosen drive is one. */
bool is_pump(void);
const char *hold_name(enum uss_pump_state state);
enum uss_unit parse_speed(int count, char **args, double *speed);
struct motor *motor_open_at(unsigned int address, bool several);
struct motor *motor_open(const char *address);
enum status motor_report(struct motor *motor, int result);
enum status motor_follow(struct motor *motor);
void motor_print_record(const struct motor *motor, struct json_object *record);

/* progress.c */
void motor_show_progress(struct motor *motor);

/* steer.c */
#define SPEED_MISTAKE "a speed has its unit, as in 40Hz, -12.5Hz, 1500rpm or 80%%, not '%s'"

/* Returns 1 if @text is no number with a unit, and -1 if libuss refuses the number. */
int scan_speed(const char *text, double *speed, enum uss_unit *unit);
/* Before the line is opened. Without this call, motor_steer() does nothing. */
void motor_prepare_steering(double speed, enum uss_unit unit);
/* Follows the keys or lines that have come, and never waits. */
enum status motor_steer(struct motor *motor);

/* terminal.c: standard input, key by key. */
bool terminal_is_ours(void);
/* Before the line is opened. Returns whether the next call may be used. */
bool terminal_prepare(void);
/* Call it before each read. Returns false while the program is in the background. */
bool terminal_take(void);
void terminal_restore(void);

#endif /* USSCTL_MOTOR_H */
