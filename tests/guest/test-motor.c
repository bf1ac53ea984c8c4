// SPDX-License-Identifier: GPL-2.0-or-later
/* The motor calls, on simulated MICROMASTER 4 drives. motor-calls.sh runs one test at a time. */
#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <uss.h>

#include "support/fixture.h"

static struct uss_line *line;
static struct uss_drive *drive, *second_drive;
static struct uss_motor *motor, *second;

#define assert_ok(call) assert_string_equal((call) ? uss_error_get_message() : "", "")
#define assert_state(motor, state) assert_int_equal(uss_motor_get_state(motor), USS_MOTOR_##state)
#define assert_fails(call, error, words)				\
	do {								\
		assert_errno(call, error);				\
		assert_non_null(strstr(uss_error_get_message(), words));\
	} while (0)

static void assert_hz(struct uss_motor *which, double want)
{
	double hz;

	assert_ok(uss_motor_get_speed(which, USS_UNIT_HZ, &hz));
	assert_float_equal(hz, want, 0.01);
}

static void run_up(struct uss_motor *which, double hz)
{
	assert_ok(uss_motor_start(which, hz, USS_UNIT_HZ));
	assert_ok(uss_motor_wait(which, -1));
	assert_state(which, RUNNING);
	assert_ok(uss_motor_wait(which, 400));
	assert_hz(which, hz);
}

static void run_down(struct uss_motor *which)
{
	assert_ok(uss_motor_stop(which));
	assert_ok(uss_motor_wait(which, -1));
	assert_state(which, STOPPED);
	assert_hz(which, 0);
}

static void refused_speeds(void **state)
{
	assert_fails(uss_motor_start(motor, 51, USS_UNIT_HZ), ERANGE, "P1082");
	assert_fails(uss_motor_start(motor, NAN, USS_UNIT_HZ), ERANGE, "out of range");
	assert_fails(uss_motor_start(motor, 0, USS_UNIT_NONE), EINVAL, "needs a unit");
	assert_fails(uss_motor_start(motor, 40, 99), EINVAL, "no unit");
	assert_fails(uss_motor_set_speed(motor, 40, USS_UNIT_HZ), ESRCH, "not been started");
	assert_int_equal(uss_motor_acknowledge(motor), 0);
	assert_ok(uss_motor_wait(motor, 200));
	assert_state(motor, STOPPED);
}

static void refused_source(void **state)
{
	assert_fails(uss_motor_start(motor, 40, USS_UNIT_HZ), EPERM, "P0700 is 2");
	assert_fails(uss_motor_jog(motor, false), EPERM, "P0700 is 2");
}

static void change_of_speed(void **state)
{
	enum uss_note kind;

	run_up(motor, 40);
	assert_non_null(strstr(uss_motor_take_note(motor, &kind), "P2014"));
	assert_int_equal(kind, USS_NOTE_NO_TIMEOUT);
	assert_null(uss_motor_take_note(motor, NULL));
	assert_errno(uss_motor_start(motor, 10, USS_UNIT_HZ), EALREADY);
	assert_ok(uss_motor_set_speed(motor, -50, USS_UNIT_PERCENT));
	assert_errno(uss_motor_set_speed(motor, 60, USS_UNIT_HZ), ERANGE);
	assert_ok(uss_motor_wait(motor, 600));
	assert_hz(motor, -25);
	run_down(motor);

	assert_ok(uss_motor_jog(motor, true));
	assert_ok(uss_motor_wait(motor, 600));
	assert_hz(motor, -5);
	assert_errno(uss_motor_set_speed(motor, 10, USS_UNIT_HZ), ESRCH);
	run_down(motor);
}

/* For longer than the watchdog, and beside a polling list on the program's own file. */
static void event_loop(void **state)
{
	struct pollfd ready = { .fd = uss_motor_get_fd(motor), .events = POLLIN };
	struct uss_poller *poller = uss_poller_new(line);
	long long end;

	assert_ok(uss_poller_add(poller, drive) || uss_poller_start(poller, 200000, 0));
	assert_ok(uss_motor_start(motor, 40, USS_UNIT_HZ));
	for (end = now_ns() + 1500 * MS; now_ns() < end;) {
		assert_int_equal(poll(&ready, 1, 500), 1);
		assert_true(uss_motor_step(motor, 0) >= 0);
		assert_int_equal(poll(&ready, 1, 0), 0);
	}
	assert_hz(motor, 40);
	assert_int_equal(uss_poller_wait(poller, 500), 1);
	assert_true(uss_poller_get_cycles(poller) > 5);
	run_down(motor);
	uss_poller_free(poller);
}

static void two_motors(void **state)
{
	struct uss_motor *rival = uss_motor_new(drive, motor);

	run_up(motor, 40);
	run_up(second, 12.5);
	assert_errno(uss_motor_start(rival, 10, USS_UNIT_HZ), EBUSY);
	uss_motor_free(rival);
	run_down(second);
	assert_ok(uss_motor_wait(motor, 200));
	assert_state(motor, RUNNING);
	assert_hz(motor, 40);
	run_down(motor);
}

static void assert_switched_off(void)
{
	uint16_t in[2];

	assert_ok(uss_drive_read_pzd(drive, in, 2));
	assert_int_equal(in[0] & 0x0004, 0);
}

static void hung_program(void **state)
{
	run_up(motor, 40);
	sleep_ms(USS_MOTOR_WATCHDOG_MS + 400);
	assert_switched_off();
	assert_fails(uss_motor_set_speed(motor, 20, USS_UNIT_HZ), ECANCELED, "watchdog ran out");
	assert_ok(uss_motor_wait(motor, 200));
	assert_state(motor, STOPPED);
	run_up(motor, 40);
	run_down(motor);
}

static void killed_program(void **state)
{
	pid_t child = fork();
	int status;

	if (!child) {
		struct uss_motor *own = uss_motor_new(drive, NULL);

		if (!uss_motor_start(own, 40, USS_UNIT_HZ) && !uss_motor_wait(own, 600))
			raise(SIGKILL);
		_exit(1);
	}
	assert_int_equal(waitpid(child, &status, 0), child);
	assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
	/* Less than the watchdog. */
	sleep_ms(400);
	assert_switched_off();
}

/* A telegram timeout that the line cannot meet trips drive 1 while we wait for drive 2. */
static void drive_trips(void **state)
{
	run_up(second, 12.5);
	run_up(motor, 40);
	assert_ok(uss_drive_write_number(drive, "P2014", 20, 0, NULL));
	assert_fails(uss_motor_wait(second, 2000), EREMOTEIO, "drive 1 has tripped: fault 72");
	assert_state(motor, FAULT);
	assert_state(second, RUNNING);
	run_down(second);
	assert_fails(uss_motor_start(motor, 40, USS_UNIT_HZ), EREMOTEIO, "has a fault");
	assert_ok(uss_drive_write_number(drive, "P2014", 0, 0, NULL));
	assert_int_equal(uss_motor_acknowledge(motor), 1);
	assert_ok(uss_motor_wait(motor, 300));
	assert_state(motor, STOPPED);
}

/* A broadcast OFF2 stands in for a terminal. */
static void stopped_by_itself(void **state)
{
	struct uss_drive *all = uss_drive_new(line, USS_ADDR_BROADCAST, NULL);

	run_up(motor, 40);
	assert_ok(uss_drive_broadcast(all, NULL, 0, (const uint16_t[]){ 0x047c, 0 }, 2));
	assert_fails(uss_motor_wait(motor, 1000), EREMOTEIO, "stopped by itself");
	assert_ok(uss_motor_wait(motor, 300));
	assert_state(motor, STOPPED);
	uss_drive_free(all);
}

static void quick_and_coast(void **state)
{
	assert_errno(uss_motor_set_stop(motor, 3), EINVAL);
	assert_ok(uss_motor_set_stop(motor, USS_STOP_COAST));
	run_up(motor, 40);
	/* The last choice counts, also for a program that hangs. */
	assert_ok(uss_motor_set_stop(motor, USS_STOP_QUICK));
	sleep_ms(USS_MOTOR_WATCHDOG_MS + 400);
	assert_fails(uss_motor_wait(motor, 100), ECANCELED, "watchdog ran out");
	assert_state(motor, STOPPING);
	assert_ok(uss_motor_set_stop(motor, USS_STOP_RAMP) || uss_motor_stop(motor));
	assert_ok(uss_motor_set_stop(motor, USS_STOP_COAST) || uss_motor_stop(motor));
	assert_ok(uss_motor_wait(motor, -1));
	assert_state(motor, COASTING);

	assert_ok(uss_motor_set_stop(motor, USS_STOP_RAMP));
	run_up(motor, 40);
	run_down(motor);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(refused_speeds),
		cmocka_unit_test(refused_source),
		cmocka_unit_test(change_of_speed),
		cmocka_unit_test(event_loop),
		cmocka_unit_test(two_motors),
		cmocka_unit_test(hung_program),
		cmocka_unit_test(killed_program),
		cmocka_unit_test(drive_trips),
		cmocka_unit_test(stopped_by_itself),
		cmocka_unit_test(quick_and_coast),
	};
	int failed;

	line = uss_line_open(NULL, 0);
	drive = line ? uss_drive_new(line, 1, NULL) : NULL;
	second_drive = drive ? uss_drive_new(line, 2, NULL) : NULL;
	motor = second_drive ? uss_motor_new(drive, NULL) : NULL;
	second = motor ? uss_motor_new(second_drive, motor) : NULL;
	if (argc > 1)
		cmocka_set_test_filter(argv[1]);
	failed = !second || cmocka_run_group_tests(tests, NULL, NULL);
	uss_motor_free(motor);
	uss_motor_free(second);
	uss_drive_free(second_drive);
	uss_drive_free(drive);
	uss_line_close(line);
	return failed;
}
