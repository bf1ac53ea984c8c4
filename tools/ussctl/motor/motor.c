// SPDX-License-Identifier: GPL-2.0-or-later
/* Without --leave-running, the kernel sends the stop word however the program ends. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "line/watch.h"
#include "motor.h"
#include "unexported.h"

#define STEP_MS 100
#define KEEP_ADVICE "name those that are to be on with --keep, or give --keep 0 for none"

static const char *keep_option, *time_option, *stop_option;
static int64_t time_ms;
static bool leave_option, quick_option, coast_option;
bool motor_ack_option, motor_stdin_option, motor_release_option;
static struct motor only;

const struct command_option motor_keep_options[] = {
	{ "keep", .value = &keep_option },
	{}
};

const struct command_option motor_stop_options[] = {
	{ "quick", .flag = &quick_option },
	{ "coast", .flag = &coast_option },
	{ "release", .flag = &motor_release_option },
	{ "keep", .value = &keep_option },
	{}
};

const struct command_option motor_move_options[] = {
	{ "time", .value = &time_option },
	{ "stop", .value = &stop_option },
	{ "keep", .value = &keep_option },
	{}
};

const struct command_option motor_run_options[] = {
	{ "time", .value = &time_option },
	{ "stop", .value = &stop_option },
	{ "keep", .value = &keep_option },
	{ "leave-running", .flag = &leave_option },
	{ "ack", .flag = &motor_ack_option },
	{ "stdin", .flag = &motor_stdin_option },
	{}
};

bool is_pump(void)
{
	return uss_profile_test_state(session_profile(), USS_STATE_TURNING, 0) >= 0;
}

const char *hold_name(enum uss_pump_state state)
{
	static const char *const names[] = { "none", "stopped", "running", "unknown" };

	return names[state];
}

/* The unit may be an argument of its own. */
enum uss_unit parse_speed(int count, char **args, double *speed)
{
	enum uss_unit unit;
	char text[128];
	int result = 1;

	if (snprintf(text, sizeof(text), "%s%s%s", args[0], count > 1 ? " " : "",
		     count > 1 ? args[1] : "") < (int)sizeof(text))
		result = scan_speed(text, speed, &unit);
	if (result < 0)
		die_of_failure();
	if (result)
		die(STATUS_USAGE, SPEED_MISTAKE, text);
	return unit;
}

static uint16_t find_control_bit(const char *name, size_t len)
{
	for (unsigned int bit = 0; bit < 16; bit++) {
		const char *text = uss_profile_get_control_text(session_profile(), bit, true);

		if (text && len && strlen(text) == len && !strncasecmp(text, name, len))
			return 1U << bit;
	}
	die(STATUS_USAGE, "--keep: this profile has no control bit '%.*s'; %s", (int)len, name,
	    "give hex, such as 0800, or names, such as standby,purge");
}

/* Hex, or the profile's texts of the bits with commas. */
static uint16_t parse_kept(const char *text)
{
	uint16_t bits = 0;

	if (strchr("0123456789 ", *text) || !text[strspn(text, "0123456789abcdefABCDEF")]) {
		if (!parse_hex_words(text, &bits, 0, 1))
			die(STATUS_USAGE, "--keep takes control bits in hex, such as 0800");
		return bits;
	}
	do {
		size_t len = strcspn(text, ",");

		bits |= find_control_bit(text, len);
		text += len;
	} while (*text++);
	return bits;
}

/* Asked for both, a drive gets the stronger: a refusal would stop nothing. */
static enum uss_stop chosen_stop(void)
{
	static const char *const names[] = { "ramp", "quick", "coast", NULL };

	if (stop_option)
		return parse_choice("--stop", stop_option, names);
	if (coast_option)
		return USS_STOP_COAST;
	return quick_option ? USS_STOP_QUICK : USS_STOP_RAMP;
}

static void __attribute__((destructor)) motor_close(void)
{
	uss_motor_free(only.uss);
}

/* Among @several drives, --keep is only for those that have such bits. */
struct motor *motor_open_at(unsigned int address, bool several)
{
	enum uss_stop stop = chosen_stop();

	if (time_option)
		time_ms = parse_duration_ms("--time", time_option);
	watch_hurry();
	only.address = address;
	only.drive = session_drive(only.address);
	only.pump = is_pump();
	if (several && !uss_profile_get_keep_mask(session_profile(), USS_COMMAND_STOP))
		keep_option = NULL;
	if (keep_option && uss_drive_set_kept(only.drive, parse_kept(keep_option)))
		die_of_failure();
	only.uss = uss_motor_new(only.drive, NULL);
	if (!only.uss || uss_motor_set_stop(only.uss, stop) ||
	    (leave_option && uss_motor_leave_running(only.uss, true)))
		die_of_failure();
	return &only;
}

struct motor *motor_open(const char *address)
{
	return motor_open_at(parse_address(address), false);
}

static void advise_on_timeout(const struct motor *motor, const char *cause)
{
	if (motor->started)
		complain("%s\nCheck the cable, and raise the timeout if the bus is too busy for it.",
			 cause);
	else if (motor->pump)
		complain("%s\nIt does so whenever the line is away that long. Use `ussctl ack %u`.",
			 cause, motor->address);
	else
		complain("%s\n%s\nStart with `run --ack`, or keep `%s poll %u` running.", cause,
			 "It trips again after each command, as soon as the bus is silent that long.",
			 ussctl_on_line(), motor->address);
}

static void print_note(struct motor *motor, enum uss_note kind, const char *text)
{
	if (kind == USS_NOTE_TIMEOUT_FAULT) {
		if (motor->started || !motor_ack_option)
			advise_on_timeout(motor, text);
	} else if (kind == USS_NOTE_PRIORITY) {
		complain("warning: %s\nLower it, %s", text,
			 "or attach the line with a higher --priority (or key in its file).");
	} else {
		bool aside = kind < USS_NOTE_UNCONFIRMED_STOP || kind >= USS_NOTE_ORDINARY_STOP;

		complain("%s%s", aside ? "note: " : "", text);
	}
	if (kind == USS_NOTE_KEPT_BITS)
		complain(KEEP_ADVICE);
	if (kind == USS_NOTE_COMMAND_SOURCE && !chosen_profile())
		complain("note: the control words are a MICROMASTER 4's; %s",
			 "name any other family with -p");
	motor->other_owner |= kind == USS_NOTE_OTHER_OWNER;
	motor->ordinary_stop |= kind == USS_NOTE_ORDINARY_STOP;
}

static enum status report_motor_failure(struct motor *motor, bool timed_out)
{
	const char *message = uss_error_get_message();
	double percent, hz;

	switch (errno) {
	case EREMOTEIO:
		complain("%s", message);
		if (timed_out)
			return STATUS_REFUSED;
		if (uss_motor_get_state(motor->uss) == USS_MOTOR_FAULT)
			complain("remove the cause, then: ussctl ack %u", motor->address);
		else if (motor->other_owner)
			complain("its owner's fail-safe data is no stop; %s",
				 "end that program, and stop again");
		return STATUS_REFUSED;
	case ENODATA:
		complain("%s", message);
		complain(KEEP_ADVICE);
		return STATUS_REFUSED;
	case EPERM:
		if (!motor->pump)
			return report_failure();
		complain("%s", message);
		return STATUS_REFUSED;
	case EALREADY:
		complain("%s", message);
		return STATUS_REFUSED;
	case EMSGSIZE:
		complain("%s, or ussctl cycle --send", message);
		return STATUS_USAGE;
	case EDOM:
		complain("%s", message);
		if (uss_motor_get_speed(motor->uss, USS_UNIT_HZ, &hz) &&
		    uss_motor_get_speed(motor->uss, USS_UNIT_PERCENT, &percent))
			fprintf(stderr, "If it is the usual one, use a profile with %s.\n",
				"'role absolute-scale none'");
		return STATUS_USAGE;
	default:
		return report_failure();
	}
}

/* Prints the notes of the motor call that gave @result, and its failure. */
enum status motor_report(struct motor *motor, int result)
{
	enum status status = STATUS_DONE;
	int code = errno;
	enum uss_note kind;
	const char *text;

	/* The notes about a stop follow its failure. */
	while ((text = uss_motor_take_note(motor->uss, &kind)) && kind < USS_NOTE_UNCONFIRMED_STOP)
		print_note(motor, kind, text);
	errno = code;
	if (result < 0)
		status = report_motor_failure(motor, text && kind == USS_NOTE_TIMEOUT_FAULT);
	for (; text; text = uss_motor_take_note(motor->uss, &kind))
		print_note(motor, kind, text);
	return status;
}

/* A pump may have a start delay, and libuss knows how long to wait for that. */
static bool has_begun(const struct motor *motor)
{
	enum uss_motor_state state = uss_motor_get_state(motor->uss);

	return motor->pump ? state == USS_MOTOR_RUNNING : state != USS_MOTOR_PREPARING;
}

/* After a failure, libuss has sent the stop word if one is due. */
static bool is_left_running(const struct motor *motor, enum status status)
{
	enum uss_motor_state state = uss_motor_get_state(motor->uss);

	if (!leave_option || state == USS_MOTOR_STOPPING || state == USS_MOTOR_FAULT)
		return false;
	return status || uss_motor_stays_running(motor->uss);
}

static enum status show_run(struct motor *motor)
{
	int64_t end = INT64_MAX;

	while (!interruptions()) {
		enum status status;
		int got;

		if (time_ms && end == INT64_MAX && has_begun(motor))
			end = now_ms() + time_ms;
		got = uss_motor_step(motor->uss, STEP_MS);
		status = motor_report(motor, got) ?: motor_steer(motor);
		if (status)
			return status;
		if (got && uss_motor_get_state(motor->uss) == USS_MOTOR_RUNNING) {
			if (now_ms() >= end)
				break;
			motor_show_progress(motor);
		} else if (got && now_ms() >= end && !motor->pump) {
			complain("drive %u does not start (status %04X); check its enable inputs",
				 motor->address, *uss_motor_get_pzd(motor->uss));
			return STATUS_REFUSED;
		}
	}
	return STATUS_DONE;
}

static enum status show_ramp(struct motor *motor)
{
	int signals = interruptions();

	while (interruptions() == signals) {
		int got = uss_motor_step(motor->uss, STEP_MS);

		if (got > 0)
			motor_show_progress(motor);
		if (got < 0 || (got && uss_motor_get_state(motor->uss) != USS_MOTOR_STOPPING))
			return motor_report(motor, got);
	}
	complain("drive %u has answered the stop, and is still ramping down", motor->address);
	return STATUS_DONE;
}

/* Shows a motor that has been started, until a signal, --time or a failure; then stops it. */
enum status motor_follow(struct motor *motor)
{
	enum status status, stop;

	catch_interruptions();
	motor->started = true;
	status = show_run(motor);
	terminal_restore();
	if (is_left_running(motor, status)) {
		close_open_line();
		if (!status)
			complain("drive %u is left running, until `ussctl stop`", motor->address);
		return status;
	}
	stop = motor_report(motor, uss_motor_stop(motor->uss));
	if (!stop)
		stop = show_ramp(motor);
	close_open_line();
	if (uss_motor_get_state(motor->uss) == USS_MOTOR_COASTING)
		complain(MOTOR_COASTING, motor->address);
	return status ? status : stop;
}

void motor_print_record(const struct motor *motor, struct json_object *record)
{
	record_add_pzd(record, uss_motor_get_pzd(motor->uss),
		       uss_drive_get_pzd_length(motor->drive));
	record_print(record);
}
