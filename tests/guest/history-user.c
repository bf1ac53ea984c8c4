// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The programs on libuss that run a motor in a history:
 *
 *   history-user motor ADDR PERCENT MS stop|exit|hang ramp|quick|coast
 *   history-user poller ADDR PERCENT MS stop|exit|hang PERIOD_MS WATCHDOG_MS
 *
 * After MS they stop the motor, just exit, or hang for a while and then try to go on.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <uss.h>

#include "support/fixture.h"

#define HANG_MS		2500
#define FEED_MS		100

static unsigned int address;
static struct uss_line *line;
static struct uss_drive *drive;
static struct uss_motor *motor;
static struct uss_poller *poller;

static void need(int result)
{
	const char *note;

	while (motor && (note = uss_motor_take_note(motor, NULL)))
		warnx("note: %s", note);
	if (result < 0)
		errx(1, "%s", uss_error_get_message());
}

static void end_by(const char *how)
{
	printf("{\"ending\":\"%s\"}\n", how);
	if (!strcmp(how, "exit"))
		_exit(0);
	if (!strcmp(how, "hang"))
		sleep_ms(HANG_MS);
}

static void run_motor(double percent, int ms, const char *how, const char *stop)
{
	motor = uss_motor_new(drive, NULL);
	need(motor ? 0 : -1);
	if (strcmp(stop, "ramp") != 0)
		need(uss_motor_set_stop(motor, *stop == 'q' ? USS_STOP_QUICK : USS_STOP_COAST));
	need(uss_motor_start(motor, percent, USS_UNIT_PERCENT));
	need(uss_motor_wait(motor, -1));
	need(uss_motor_wait(motor, ms));
	end_by(how);
	need(uss_motor_wait(motor, FEED_MS));
	need(uss_motor_stop(motor));
	need(uss_motor_wait(motor, -1));
	printf("{\"stopped\":true,\"coasting\":%s}\n",
	       uss_motor_get_state(motor) == USS_MOTOR_COASTING ? "true" : "false");
}

static void hold(enum uss_command command, uint16_t setpoint, long long ms)
{
	uint16_t out[USS_MAX_PZD] = { 0, setpoint };
	long long end = now_ns() + ms * MS;

	need(uss_drive_get_command(drive, command, out));
	need(uss_poller_set(poller, drive, out, uss_drive_get_pzd_length(drive)));
	do {
		need(uss_poller_send(poller));
		need(uss_poller_wait(poller, FEED_MS));
	} while (now_ns() < end);
}

/* The stop word is held until it is answered, since ON needs an edge. */
static void run_poller(double percent, int ms, const char *how, int period_ms, int watchdog_ms)
{
	uint16_t stop[USS_MAX_PZD] = { 0 }, setpoint = (uint16_t)(percent * 0x4000 / 100 + 0.5);

	poller = uss_poller_new(line);
	need(poller ? uss_poller_add(poller, drive) : -1);
	need(uss_drive_get_command(drive, USS_COMMAND_STOP, stop));
	need(uss_poller_claim(poller, drive, stop, uss_drive_get_pzd_length(drive), watchdog_ms));
	hold(USS_COMMAND_STOP, 0, 0);
	while (uss_line_await_answer(line, address, 0))
		hold(USS_COMMAND_STOP, 0, 0);
	need(uss_poller_start(poller, period_ms * 1000, 0));
	hold(USS_COMMAND_RUN, setpoint, ms);
	end_by(how);
	hold(USS_COMMAND_RUN, setpoint, 0);
	need(uss_poller_release(poller, address));
}

static int number(const char *text)
{
	return (int)strtol(text, NULL, 10);
}

int main(int argc, char **argv)
{
	if (argc != (argc > 1 && !strcmp(argv[1], "poller") ? 8 : 7))
		errx(2, "usage: history-user motor|poller ADDR PERCENT MS HOW STOP|PERIOD...");
	setlinebuf(stdout);
	address = number(argv[2]);
	line = uss_line_open("/dev/uss0", 0);
	drive = line ? uss_drive_new(line, address, NULL) : NULL;
	need(drive ? 0 : -1);
	if (argc == 8)
		run_poller(number(argv[3]), number(argv[4]), argv[5], number(argv[6]),
			   number(argv[7]));
	else
		run_motor(number(argv[3]), number(argv[4]), argv[5], argv[6]);
	return 0;
}
