// SPDX-License-Identifier: LGPL-2.1-or-later
/* A motor from reply to reply: its watchdog, its phases, and the stop on any failure. */
#include <limits.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "motor.h"

#define PERIOD_US	50000
/* Failed exchanges in a row that make a drive silent. */
#define SILENT_AFTER	3

static int open_files(struct uss_motor *motor)
{
	struct epoll_event event = { .events = EPOLLPRI };

	motor->epoll = epoll_create1(EPOLL_CLOEXEC);
	if (motor->epoll < 0)
		return uss_line_fail(USS_FAULT_NONE);
	motor->line = uss_line_reopen(motor->drive->line);
	if (!motor->line)
		return -1;
	if (epoll_ctl(motor->epoll, EPOLL_CTL_ADD, uss_line_get_fd(motor->line), &event))
		return uss_line_fail(USS_FAULT_NONE);
	motor->poller = uss_poller_new(motor->line);
	return motor->poller ? 0 : -1;
}

/* That is enough for reading, and needs no freeing. */
void uss_motor_init(struct uss_motor *motor, struct uss_drive *drive)
{
	motor->drive = drive;
	motor->next = motor;
	motor->own = drive->profile->family->motor;
	motor->link = (struct uss_motor_link){
		.drive = drive, .tend = uss_motor_tend_others, .motor = motor,
	};
}

struct uss_motor *uss_motor_new(struct uss_drive *drive, struct uss_motor *group)
{
	struct uss_motor *motor = uss_drive_check_single(drive) ? NULL : uss_alloc(sizeof(*motor));

	if (!motor)
		return NULL;
	uss_motor_init(motor, drive);
	if (group) {
		motor->next = group->next;
		group->next = motor;
	}
	if (!open_files(motor))
		return motor;
	uss_motor_free(motor);
	return NULL;
}

void uss_motor_free(struct uss_motor *motor)
{
	struct uss_motor *before = motor;

	if (!motor)
		return;
	while (before->next != motor)
		before = before->next;
	before->next = motor->next;
	uss_poller_free(motor->poller);
	uss_drive_free(motor->watcher);
	uss_line_close(motor->line);
	if (motor->epoll >= 0)
		close(motor->epoll);
	free(motor);
}

int uss_motor_get_fd(const struct uss_motor *motor)
{
	return motor->epoll;
}

void uss_motor_note(struct uss_motor *motor, enum uss_note kind, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(motor->notes[kind], sizeof(motor->notes[kind]), format, args);
	va_end(args);
	motor->noted |= 1U << kind;
}

const char *uss_motor_take_note(struct uss_motor *motor, enum uss_note *kind)
{
	int first = ffs((int)motor->noted) - 1;

	if (first < 0)
		return NULL;
	motor->noted &= ~(1U << first);
	if (kind)
		*kind = first;
	return motor->notes[first];
}

bool uss_motor_shows(const struct uss_motor *motor, enum uss_state state)
{
	const struct uss_profile *profile = motor->drive->profile;

	if (motor->own)
		return motor->own->shows(motor->pzd, state, motor->phase >= MOTOR_STARTING);
	return profile->states[state].known &&
	       uss_profile_test_state(profile, state, motor->pzd[0]);
}

enum uss_motor_state uss_motor_get_state(const struct uss_motor *motor)
{
	if (motor->phase == MOTOR_PREPARING)
		return USS_MOTOR_PREPARING;
	if (motor->phase == MOTOR_STARTING)
		return USS_MOTOR_STARTING;
	if (motor->has_reply && uss_motor_shows(motor, USS_STATE_FAULT))
		return USS_MOTOR_FAULT;
	if (motor->phase == MOTOR_STOPPING)
		return USS_MOTOR_STOPPING;
	if (!motor->has_reply ||
	    (!motor->own && !motor->drive->profile->states[USS_STATE_RUNNING].known))
		return USS_MOTOR_UNKNOWN;
	return uss_motor_shows(motor, USS_STATE_RUNNING) ? USS_MOTOR_RUNNING : USS_MOTOR_STOPPED;
}

const uint16_t *uss_motor_get_pzd(const struct uss_motor *motor)
{
	return motor->pzd;
}

void uss_motor_explain_fault(struct uss_motor *motor, double code)
{
	const struct uss_profile *profile = motor->drive->profile;
	const char *timeout = uss_profile_get_role(profile, USS_ROLE_TELEGRAM_TIMEOUT);

	if (timeout && profile->timeout_fault && code == profile->timeout_fault)
		uss_motor_note(motor, USS_NOTE_TIMEOUT_FAULT,
			       "drive %u tripped because no telegram came within its timeout, %s",
			       motor->drive->address, timeout);
}

int uss_motor_fail_of_fault(struct uss_motor *motor, const char *what)
{
	struct uss_drive *drive = motor->drive;
	const char *text = NULL;
	double code;

	motor->fault_told = true;
	if (uss_drive_read_role(drive, USS_ROLE_FAULT_CODE, &code))
		return uss_fail(EREMOTEIO, "drive %u %s", drive->address, what);
	uss_motor_explain_fault(motor, code);
	if (code >= 0 && code <= UINT16_MAX && code == (unsigned int)code)
		text = uss_profile_get_fault_text(drive->profile, (unsigned int)code);
	return uss_fail(EREMOTEIO, "drive %u %s: fault %g%s%s", drive->address, what, code,
			text ? ", " : "", text ? text : "");
}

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

void uss_motor_enter(struct uss_motor *motor, enum motor_phase phase)
{
	motor->phase = phase;
	motor->deadline = 0;
	motor->lowest_speed = INT_MAX;
}

/* The kernel then sends the stop word. The last failure stays as it is. */
void uss_motor_release(struct uss_motor *motor)
{
	struct uss_error last;

	uss_error_save(&last);
	if (motor->stays_running)
		uss_motor_trip(motor);
	motor->stays_running = false;
	motor->released |= !uss_poller_release(motor->poller, motor->drive->address);
	uss_motor_enter(motor, MOTOR_IDLE);
	uss_error_restore(&last);
}

static int feed(struct uss_motor *motor)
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

/* @word is the first of a whole output, which has its setpoint already. */
int uss_motor_get_word(const struct uss_motor *motor, enum uss_command command, uint16_t *word)
{
	if (motor->own) {
		motor->own->encode(&motor->link, command, word);
		return 0;
	}
	if (uss_drive_get_command(motor->drive, command, word))
		return -1;
	if (command == USS_COMMAND_RUN && motor->reversed)
		*word ^= motor->drive->profile->reverse_bits;
	if (command == USS_COMMAND_RUN && motor->has_setpoint)
		*word |= motor->drive->profile->setpoint_bits;
	return 0;
}

int uss_motor_send(struct uss_motor *motor, enum uss_command command)
{
	uint16_t out[USS_MAX_PZD] = { 0, (uint16_t)motor->setpoint };
	bool leave = motor->leave && motor->phase == MOTOR_RUNNING;

	if (leave && !motor->stays_running && motor->times_out)
		uss_motor_note(motor, USS_NOTE_LEFT_UNPOLLED,
			       "%s is not 0, so drive %u may stop once this program has gone",
			       motor->drive->profile->roles[USS_ROLE_TELEGRAM_TIMEOUT].parameter,
			       motor->drive->address);
	/* Before the feed, which fails if a stop has come first. */
	if ((leave || motor->stays_running) && uss_motor_set_failsafe(motor, leave))
		return -1;
	if (uss_motor_get_word(motor, command, out) ||
	    uss_poller_set(motor->poller, motor->drive, out, motor->drive->layout.pzd))
		return -1;
	return feed(motor);
}

/* Left in force after a failure, the command could start the drive again. Returns -1. */
int uss_motor_abort(struct uss_motor *motor)
{
	struct uss_error cause;

	uss_error_save(&cause);
	if (motor->phase > MOTOR_STOPPING && !uss_motor_trip(motor))
		uss_motor_enter(motor, MOTOR_STOPPING);
	else
		uss_motor_release(motor);
	uss_error_restore(&cause);
	return -1;
}

/* A ramp may take any time, so it is waited for as long as the speed keeps falling. */
static int follow_stop(struct uss_motor *motor)
{
	int speed = abs((int16_t)motor->pzd[1]);

	if (uss_motor_shows(motor, USS_STATE_FAULT) && !motor->fault_told) {
		uss_motor_switch_off(motor);
		return uss_motor_fail_of_fault(motor, motor->foreign ?
			"has tripped, so its motor may be coasting" : "has tripped");
	}
	if (uss_motor_shows(motor, USS_STATE_FAULT) || !uss_motor_shows(motor, USS_STATE_RUNNING)) {
		uss_motor_switch_off(motor);
		uss_motor_end_lingering(motor);
		uss_motor_release(motor);
	} else if (speed < motor->lowest_speed) {
		motor->lowest_speed = speed;
		motor->deadline = uss_now_ms() + MOTOR_FOLLOW_MS;
	} else if (uss_now_ms() > motor->deadline) {
		uss_motor_switch_off(motor);
		return uss_fail(EREMOTEIO, "drive %u goes on running", motor->drive->address);
	}
	return 0;
}

static int follow_start(struct uss_motor *motor)
{
	unsigned int address = motor->drive->address;

	if (uss_motor_shows(motor, USS_STATE_FAULT)) {
		/* The stop must not wait for the fault's number. */
		uss_motor_trip(motor);
		return uss_motor_fail_of_fault(motor, "has tripped");
	}
	if (motor->phase == MOTOR_PREPARING && uss_motor_shows(motor, USS_STATE_STARTABLE)) {
		uss_motor_enter(motor, MOTOR_STARTING);
		return uss_motor_send(motor, motor->command);
	}
	if (motor->phase != MOTOR_PREPARING && uss_motor_shows(motor, USS_STATE_RUNNING)) {
		/* The speed may have been changed during the start. */
		motor->phase = MOTOR_RUNNING;
		return uss_motor_send(motor, motor->command);
	}
	if (motor->phase == MOTOR_RUNNING)
		return uss_fail(EREMOTEIO, "drive %u has stopped by itself (status %04X)", address,
				motor->pzd[0]);
	if (uss_now_ms() <= motor->deadline)
		return 0;
	return uss_fail(EREMOTEIO, "drive %u does not start (status %04X); check its enable inputs",
			address, motor->pzd[0]);
}

static int get_input(struct uss_motor *motor)
{
	struct uss_drive *drive = motor->drive;

	if (!uss_poller_get(motor->poller, drive, motor->pzd, drive->layout.pzd)) {
		if (motor->own)
			motor->own->decode(motor->pzd);
		return 0;
	}
	/* Such a drive may give its process data only while it has an owner. */
	if (!motor->own || errno != ENODATA)
		return -1;
	uss_drive_join(drive);
	return uss_drive_locate(drive, NULL, motor->own->read_status(drive, motor->pzd));
}

/* Returns 1 if a cycle has brought a good reply to the word in force. */
static int fetch(struct uss_motor *motor)
{
	int ended = uss_poller_wait(motor->poller, 0);

	/* Between fetching and judging, so that a fail-safe stop is not blamed on the drive. */
	if (ended < 0 || (motor->phase > MOTOR_STOPPING && feed(motor)))
		return -1;
	if (!ended)
		return 0;
	if (motor->phase > MOTOR_STOPPING && motor->input->state & USS_INPUT_OUTRANKS &&
	    !*motor->notes[USS_NOTE_PRIORITY])
		uss_motor_note(motor, USS_NOTE_PRIORITY, "%s %s",
			       "this program's real-time priority is no lower than the line's",
			       "or its port's, so if it hangs, the watchdog may not stop the drive");
	if (get_input(motor)) {
		if (errno == EAGAIN ||
		    (uss_error_get_fault() && motor->input->failures < SILENT_AFTER))
			return 0;
		motor->has_reply = false;
		return -1;
	}
	motor->has_reply = true;
	if (motor->phase == MOTOR_IDLE || motor->deadline)
		return 1;
	if (motor->input->state & USS_INPUT_PENDING)
		return 0;
	motor->deadline = uss_now_ms() + MOTOR_FOLLOW_MS;
	return 1;
}

/* Does not wait. Returns as fetch() does. */
static int advance(struct uss_motor *motor)
{
	int got = fetch(motor);

	if (got > 0 && motor->phase == MOTOR_STOPPING && follow_stop(motor))
		got = -1;
	if (got > 0 && motor->phase >= MOTOR_PREPARING &&
	    (follow_start(motor) || uss_motor_watch_sets(motor)))
		got = -1;
	return got < 0 ? uss_motor_abort(motor) : got;
}

/* Their failures are kept for the next wait or step, and the caller's stays as it is. */
void uss_motor_tend_others(struct uss_motor *motor)
{
	struct uss_error last;

	uss_error_save(&last);
	for (struct uss_motor *other = motor->next; other != motor; other = other->next)
		if (other->phase != MOTOR_IDLE && advance(other) < 0 && !other->failure.code)
			uss_error_save(&other->failure);
	uss_error_restore(&last);
}

int uss_motor_take_failure(struct uss_motor *motor)
{
	if (!motor->failure.code)
		return 0;
	uss_error_restore(&motor->failure);
	motor->failure.code = 0;
	return -1;
}

/* One short wait at most. Returns 1 on a reply, 0 on none, and MOTOR_SIGNAL. */
int uss_motor_turn(struct uss_motor *motor, int64_t timeout_ms)
{
	struct pollfd cycle = { .fd = motor->epoll, .events = POLLIN };
	int got = advance(motor);

	uss_motor_tend_others(motor);
	if (got || timeout_ms <= 0)
		return got;
	if (timeout_ms > MOTOR_FEED_MS)
		timeout_ms = MOTOR_FEED_MS;
	return poll(&cycle, 1, (int)timeout_ms) < 0 ? MOTOR_SIGNAL : 0;
}

static int64_t end_of(int ms)
{
	return ms < 0 ? INT64_MAX : uss_now_ms() + ms;
}

static int step_until(struct uss_motor *motor, int64_t end)
{
	struct uss_motor *each = motor;
	int64_t left;
	int got;

	do {
		if (uss_motor_take_failure(motor) || uss_motor_poll(motor))
			return -1;
		left = end - uss_now_ms();
		got = uss_motor_turn(motor, left);
		while (got >= 0 && (each = each->next) != motor)
			if (uss_motor_take_failure(each))
				return -1;
	} while (!got && left > 0);
	return got;
}

int uss_motor_step(struct uss_motor *motor, int timeout_ms)
{
	int got = step_until(motor, end_of(timeout_ms));

	return got == MOTOR_SIGNAL ? 0 : got;
}

int uss_motor_wait(struct uss_motor *motor, int ms)
{
	int64_t end = end_of(ms);
	bool complete;

	do {
		int got = step_until(motor, end);

		if (got < 0 || got == MOTOR_SIGNAL)
			return got < 0 ? -1 : 1;
		complete = motor->phase == MOTOR_IDLE || motor->phase == MOTOR_RUNNING;
	} while (ms < 0 ? !complete : uss_now_ms() < end);
	return 0;
}
