// SPDX-License-Identifier: GPL-2.0-or-later
/* Starts and stops. Each has a thread and a file of its own, as if it were another program. */
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "mqtt.h"

#define STEP_MS		50

/* By address. */
static struct job {
	int64_t deadline;
	atomic_bool starting;
	/* The stops that have been asked for and not dealt with. Their thread ends when it is 0. */
	atomic_uint stops;
} jobs[ADDRESSES];

static atomic_bool acted;
static atomic_int threads;

struct attempt {
	struct uss_line *line;
	struct uss_drive *drive;
	struct uss_motor *motor;
	char message[768];
};

static const struct drive *drive_of(const struct job *job)
{
	return &drives[job - jobs];
}

static void add_message(struct attempt *attempt, const char *text)
{
	size_t len = strlen(attempt->message);

	snprintf(attempt->message + len, sizeof(attempt->message) - len, "%s%s", len ? "; " : "",
		 text);
}

/* Returns the outcome. */
static const char *fail(struct attempt *attempt, const char *why)
{
	add_message(attempt, why ?: uss_error_get_message());
	return "failed";
}

static bool open_motor(struct attempt *attempt, const struct job *job)
{
	attempt->line = drives_open_line();
	if (attempt->line)
		attempt->drive = drive_new(attempt->line, drive_of(job));
	if (attempt->drive)
		attempt->motor = uss_motor_new(attempt->drive, NULL);
	if (!attempt->motor)
		fail(attempt, attempt->line ? NULL : "the line is gone, so nothing was sent");
	return attempt->motor;
}

static void take_notes(struct attempt *attempt)
{
	const char *note;

	while (attempt->motor && (note = uss_motor_take_note(attempt->motor, NULL)))
		add_message(attempt, note);
}

static void close_motor(struct attempt *attempt)
{
	take_notes(attempt);
	uss_motor_free(attempt->motor);
	uss_drive_free(attempt->drive);
	uss_line_close(attempt->line);
}

static const char *find_objection(struct job *job)
{
	if (job->stops)
		return "a stop has called it off";
	return interruptions() ? "the bridge is ending" : NULL;
}

static const char *start_and_wait(struct job *job, struct attempt *attempt)
{
	struct uss_motor *motor = attempt->motor;
	const char *objection = find_objection(job);

	if (objection)
		return fail(attempt, objection);
	if (boot_ms() > job->deadline)
		return fail(attempt, "the bridge was held up for too long");
	if (uss_motor_switch_on(motor, 0, USS_UNIT_NONE))
		return fail(attempt, NULL);
	/* The note of a start delay is of use only now. */
	take_notes(attempt);
	if (*attempt->message)
		outcome_tell(drive_of(job), "start", "starting", attempt->message);
	*attempt->message = '\0';
	acted = true;
	while (uss_motor_get_state(motor) != USS_MOTOR_RUNNING) {
		if (uss_motor_step(motor, STEP_MS) < 0)
			return fail(attempt, job->stops ? find_objection(job) : NULL);
		objection = find_objection(job);
		if (objection && uss_motor_get_state(motor) != USS_MOTOR_RUNNING)
			return fail(attempt, objection);
	}
	return "started";
}

static void *run_start(void *data)
{
	struct attempt attempt = { 0 };
	struct job *job = data;
	const char *outcome = open_motor(&attempt, job) ?
			      start_and_wait(job, &attempt) : "failed";

	close_motor(&attempt);
	outcome_tell(drive_of(job), "start", outcome, attempt.message);
	job->starting = false;
	acted = true;
	threads--;
	return NULL;
}

/* Returns NULL if a newer stop than the @asked ones has come, which is then sent at once. */
static const char *stop_and_wait(struct job *job, struct attempt *attempt, unsigned int asked)
{
	struct uss_motor *motor = attempt->motor;

	if (uss_motor_stop(motor))
		return fail(attempt, NULL);
	while (uss_motor_get_state(motor) == USS_MOTOR_STOPPING) {
		if (job->stops != asked)
			return NULL;
		if (interruptions())
			return fail(attempt, "it was sent, but the bridge is ending");
		if (uss_motor_step(motor, STEP_MS) < 0)
			return fail(attempt, NULL);
	}
	if (uss_motor_get_state(motor) == USS_MOTOR_STOPPED)
		return "stopped";
	if (uss_motor_get_state(motor) == USS_MOTOR_COASTING)
		return "coasting";
	/* A step names a fault. */
	return fail(attempt, uss_motor_step(motor, TICK_MS) < 0 ? NULL :
		    "the drive does not show that it has stopped");
}

static void *run_stops(void *data)
{
	struct job *job = data;
	const char *outcome;
	unsigned int asked;

	do {
		struct attempt attempt = { 0 };
		bool overtakes = job->starting;

		asked = job->stops;
		outcome = open_motor(&attempt, job) ? stop_and_wait(job, &attempt, asked) :
						      "failed";
		close_motor(&attempt);
		/* A start that libuss had not yet begun has missed that stop. Send another. */
		while (job->starting)
			poll(NULL, 0, STEP_MS);
		if (overtakes)
			outcome = NULL;
		if (outcome)
			outcome_tell(drive_of(job), "stop", outcome, attempt.message);
	} while (!outcome || !atomic_compare_exchange_strong(&job->stops, &asked, 0));
	acted = true;
	threads--;
	return NULL;
}

/* If no thread can be had, the listener does the work itself. */
static void launch(void *(*run)(void *job), struct job *job)
{
	pthread_t thread;

	threads++;
	if (pthread_create(&thread, NULL, run, job))
		run(job);
	else
		pthread_detach(thread);
}

static struct job *job_of(const struct drive *drive)
{
	return &jobs[drive->member.address];
}

void command_start(const struct drive *drive, int64_t deadline)
{
	struct job *job = job_of(drive);

	if (job->stops || job->starting) {
		outcome_tell(drive, "start", "refused",
			     job->stops ? "a stop is under way" : "a start is under way");
		return;
	}
	outcome_tell(drive, "start", "starting", NULL);
	job->starting = true;
	job->deadline = deadline;
	launch(run_start, job);
}

void command_stop(const struct drive *drive)
{
	struct job *job = job_of(drive);

	outcome_tell(drive, "stop", "stopping", NULL);
	if (!job->stops++)
		launch(run_stops, job);
}

bool commands_are_under_way(void)
{
	return threads;
}

void commands_end(void)
{
	while (threads)
		poll(NULL, 0, STEP_MS);
}

bool command_is_starting(const struct drive *drive)
{
	return job_of(drive)->starting;
}

bool commands_have_acted(void)
{
	return atomic_exchange(&acted, false);
}
