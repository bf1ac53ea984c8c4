// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A NORD SK 530E as the manual BU 0050 describes it, with the rates of an SK 540E.
 *
 * A reply shows the state before its request, and answers lag by 2 telegrams unless --lag says
 * otherwise. The bus input and output bits have no functions, a broadcast's parameter task is
 * ignored, and the lengths stay those of the command line.
 */
#include <math.h>

#include "drive/station.h"

#define CONTROL_BUS_BITS	(BIT(8) | BIT(9))	/* inputs for P480, and no jog */
#define CONTROL_RIGHT		BIT(11)
#define CONTROL_LEFT		BIT(12)
#define STATUS_AT_SETPOINT	BIT(8)
#define STATUS_WARNING		BIT(7)
#define STATUS_RIGHT		BIT(11)
#define STATUS_LEFT		BIT(12)
#define SET_SHIFT		14	/* in the control and the status word */
#define SETS			4
#define PZD_WORDS		4
#define HIGHEST_ADDRESS		30

enum {
	P_RAMP_UP = 102,
	P_RAMP_DOWN = 103,
	P_MIN_FREQUENCY = 104,
	P_MAX_FREQUENCY = 105,
	P_QUICK_STOP = 426,
	P_CONTROL_SOURCE = 509,
	P_SETPOINT_SOURCE = 510,
	P_RATE = 511,
	P_ADDRESS = 512,
	P_TIMEOUT = 513,
	P_ACTUAL_FUNCTION = 543,	/* and the next two, for PZD 2 to 4 */
	P_SETPOINT_FUNCTION = 546,	/* likewise */
	P_MESSAGES = 700,
	P_LAST_FAULTS = 701,
	P_FREQUENCY = 716,
	P_BUS_IN = 740,
	P_BUS_OUT = 741,
};

enum { SOURCE_AUTO = 0, SOURCE_USS = 2 };
enum { SETPOINT_FREQUENCY = 1, SETPOINT_ADD = 4, SETPOINT_SUBTRACT = 5 };
enum { ACTUAL_FREQUENCY = 1, ACTUAL_SPEED = 2, ACTUAL_SETPOINT = 8, ACTUAL_FAULT = 9 };

#define TEN(value)	{ value, value, value, value, value, value, value, value, value, value }

static const struct param params[] = {
	{ 102, "Ramp-up time", TYPE_U16, PER_SET | VARIED, 0, 0, 32000, { 200 } },
	{ 105, "Max. frequency", TYPE_U16, PER_SET | VARIED, 0, 1, 4000, { 500 } },
	{ 480, "Bus input bits", TYPE_U16, VARIED, 12, 0, 72, { 0 } },
	{ 481, "Bus output bits", TYPE_U16, VARIED, 10, 0, 39, { 0 } },
	{ 482, "Bus bit limits", TYPE_I16, VARIED, 10, -400, 400, TEN(100) },
	{ 483, "Bus hysteresis", TYPE_U16, VARIED, 10, 1, 100, TEN(10) },
	{ 502, "Master values", TYPE_U16, VARIED, 3, 0, 24, { 0 } },
	{ 503, "Master output", TYPE_U16, 0, 0, 0, 5, { 0 } },
	{ 507, "PPO type", TYPE_U16, 0, 0, 1, 4, { 1 } },
	{ 509, "Control source", TYPE_U16, 0, 0, 0, 10, { SOURCE_USS } },
	{ 510, "Setpoint source", TYPE_U16, 0, 2, 0, 10, { 0 } },
	{ 511, "USS baud rate", TYPE_U16, 0, 0, 0, 7, { 3 } },
	{ 512, "USS address", TYPE_U16, 0, 0, 0, HIGHEST_ADDRESS, { 0 } },
	{ 513, "Telegram timeout", TYPE_I16, 0, 0, -1, 1000, { 0 } },
	{ 543, "Bus actual 1", TYPE_U16, PER_SET | VARIED, 0, 0, 24, { ACTUAL_FREQUENCY } },
	{ 544, "Bus actual 2", TYPE_U16, PER_SET | VARIED, 0, 0, 24, { 0 } },
	{ 545, "Bus actual 3", TYPE_U16, PER_SET | VARIED, 0, 0, 24, { 0 } },
	{ 546, "Bus setpoint 1", TYPE_U16, PER_SET | VARIED, 0, 0, 47, { SETPOINT_FREQUENCY } },
	{ 547, "Bus setpoint 2", TYPE_U16, PER_SET | VARIED, 0, 0, 47, { 0 } },
	{ 548, "Bus setpoint 3", TYPE_U16, PER_SET | VARIED, 0, 0, 47, { 0 } },
	{ 700, "Messages", TYPE_U16, READ_ONLY, 3, 0, UINT16_MAX, { 0 } },
	{ 701, "Last faults", TYPE_U16, READ_ONLY, 5, 0, UINT16_MAX, { 0 } },
	{ 740, "Bus in", TYPE_HEX, READ_ONLY, 13, 0, UINT16_MAX, { 0 } },
	{ 741, "Bus out", TYPE_HEX, READ_ONLY, 13, 0, UINT16_MAX, { 0 } },
	{ 742, "Database version", TYPE_U16, READ_ONLY, 0, 0, 9999, { 1 } },
	{ 744, "Configuration", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { 0x0201 } },
	{ 745, "Module version", TYPE_U16, READ_ONLY, 0, 0, INT16_MAX, { 0 } },
	{ 746, "Module status", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },

	/* No source for these rows, nor for the limits and start values of P102 and P105. */
	{ 103, "Ramp-down time", TYPE_U16, PER_SET | VARIED, 0, 0, 32000, { 200 } },
	{ 104, "Min. frequency", TYPE_U16, PER_SET, 0, 0, 4000, { 0 } },
	{ 106, "Ramp rounding", TYPE_U16, PER_SET | VARIED, 0, 0, 100, { 0 } },
	{ 112, "Torque limit", TYPE_U16, PER_SET | VARIED, 0, 25, 401, { 401 } },
	{ 113, "Jog frequency", TYPE_I16, PER_SET | VARIED, 0, -4000, 4000, { 0 } },
	{ 201, "Motor frequency", TYPE_U16, PER_SET | VARIED, 0, 100, 3999, { 500 } },
	{ 202, "Motor speed", TYPE_U16, PER_SET | VARIED, 0, 150, 24000, { 1385 } },
	{ 203, "Motor current", TYPE_U16, PER_SET | VARIED, 0, 1, 10000, { 36 } },
	{ 204, "Motor voltage", TYPE_U16, PER_SET | VARIED, 0, 100, 800, { 400 } },
	{ 426, "Quick stop time", TYPE_U16, PER_SET | VARIED, 0, 0, 32000, { 10 } },
	{ 429, "Fixed freq. 1", TYPE_I16, PER_SET | VARIED, 0, -4000, 4000, { -50 } },
	{ 465, "Fixed freq. list", TYPE_I16, VARIED, 31, -4000, 4000, { 50, -100, 200 } },
	{ 525, "Load monitor max", TYPE_U16, PER_SET | VARIED, 3, 1, 401, { 401, 401, 401 } },
	{ 613, "Positions", TYPE_I32, VARIED, 6, -50000000, 50000000, { 100000, -70000 } },
	{ 707, "Firmware version", TYPE_U16, READ_ONLY, 3, 0, UINT16_MAX, { 31, 2 } },
	{ 716, "Actual frequency", TYPE_I16, READ_ONLY, 0, -4000, 4000, { 0 } },
	{ 736, "DC link voltage", TYPE_U16, READ_ONLY, 0, 0, 1000, { 560 } },
};

static const struct number_range spare[] = {
	{ 114, 199 }, { 230, 479 }, { 570, 699 }, { }
};

static const struct param_table table = {
	.params = params, .count = ARRAY_SIZE(params),
	.sets = SETS, .sets_in_index = true, .signed_pwe1 = true, .eeprom_reversed = true,
	.tasks = TASKS_USUAL & ~BIT(4),
	.spare = { .ranges = spare, .flags = PER_SET },
	.errors = { .task = 201, .length = 202, .count = 202 },
};

/* From 0. The terminals of a drive that the bus does not control choose the first. */
static unsigned int active_set(const struct station *st)
{
	return station_in_control(st) ? st->pzd[0] >> SET_SHIFT : 0;
}

static double in_force(const struct station *st, unsigned int number)
{
	return values(st, number)[active_set(st)];
}

/* As a share of P105. Any other source than the bus gives 0. */
static double setpoint(const struct station *st)
{
	unsigned int source = get_word(st, P_SETPOINT_SOURCE);
	double sum = 0;

	if (source == SOURCE_AUTO ? !station_in_control(st) : source != SOURCE_USS)
		return 0;
	for (unsigned int i = 1; i < st->pzd_len; i++) {
		double function = in_force(st, P_SETPOINT_FUNCTION + i - 1);

		if (function == SETPOINT_FREQUENCY || function == SETPOINT_ADD)
			sum += (int16_t)st->pzd[i];
		else if (function == SETPOINT_SUBTRACT)
			sum -= (int16_t)st->pzd[i];
	}
	return sum / FULL_SCALE;
}

static void configure(struct station *st)
{
	double max = in_force(st, P_MAX_FREQUENCY) / 10;

	st->motor.settings = (struct motor_settings){
		.setpoint = setpoint(st) * max,
		.min = in_force(st, P_MIN_FREQUENCY) / 10,
		.max = max,
		.up = in_force(st, P_RAMP_UP) / 100,
		.down = in_force(st, P_RAMP_DOWN) / 100,
		.quick_down = in_force(st, P_QUICK_STOP) / 100,
	};
}

static void take_pzd(struct station *st, const uint16_t *words)
{
	uint16_t control = words[0] & ~CONTROL_BUS_BITS;

	if (!(control & CONTROL_VALID))
		return;
	station_merge_pzd(st, words, NULL);
	if (station_in_control(st))
		station_command(st, control & CONTROL_RIGHT ? control & ~CONTROL_LEFT : control);
}

/* The PKW holds no mask: every drive takes all of the process data. */
static bool broadcast(struct station *st, const uint16_t *words, size_t len)
{
	if (len != st->layout.length + st->pzd_len)
		return false;
	take_pzd(st, words + st->layout.length);
	return true;
}

/* A motor at rest counts as at its setpoint: the manual's idle words are 0B70 and 0B31. */
static uint16_t status(const struct station *st)
{
	return station_status(st) | active_set(st) << SET_SHIFT |
	       (motor_is_powered(&st->motor) ? 0 : STATUS_AT_SETPOINT) |
	       (values(st, P_MESSAGES)[1] != 0 ? STATUS_WARNING : 0) |
	       (st->motor.frequency < 0 ? STATUS_LEFT : STATUS_RIGHT);
}

static uint16_t actual(const struct station *st, size_t position)
{
	if (!position)
		return status(st);
	switch ((int)in_force(st, P_ACTUAL_FUNCTION + position - 1)) {
	case ACTUAL_FREQUENCY:
	case ACTUAL_SPEED:
		return pzd_from_share(st->motor.frequency / st->motor.settings.max) >> 16;
	case ACTUAL_SETPOINT:
		return pzd_from_share(setpoint(st)) >> 16;
	case ACTUAL_FAULT:
		return get_word(st, P_MESSAGES);
	default:
		return 0;
	}
}

static void update(struct station *st)
{
	*values(st, P_FREQUENCY) = round(st->motor.frequency * 10);
	*values(st, P_MESSAGES) = st->motor.state == MOTOR_FAULT ? get(st, P_LAST_FAULTS) : 0;
	for (size_t i = 0; i < PZD_WORDS; i++) {
		values(st, P_BUS_IN)[i] = st->pzd[i];
		values(st, P_BUS_OUT)[i] = actual(st, i);
	}
}

static void start(struct station *st)
{
	if (st->pzd_len != 2 && (st->pzd_len != PZD_WORDS || st->layout.length == 3))
		errx(EXIT_USAGE, "--pkw and --pzd: nord has 3+2, 4+2, 4+4, 0+2 or 0+4 words");
	if (st->drive.address > HIGHEST_ADDRESS)
		errx(EXIT_USAGE, "a nord's address is 0 to %d", HIGHEST_ADDRESS);
	st->stale_pzd = true;
	/* It comes up inhibited, as after an ON without an edge, until it gets OFF1. */
	motor_command(&st->motor, CONTROL_AT_REST | CONTROL_ON);
}

static const unsigned int rates[] = { 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800 };
static const char *const factory[] = { "P509=0", NULL };

static const struct model model = {
	.table = &table, .pzd_max = PZD_WORDS, .reverse = CONTROL_LEFT, .address = P_ADDRESS,
	.rate = P_RATE, .rates = rates, .factory = factory,
	.timeout = P_TIMEOUT, .timeout_ms = 100, .timeout_fault = 100,
	.faults = P_LAST_FAULTS, .faults_per_trip = 1,
	.source = P_CONTROL_SOURCE, .source_bus = SOURCE_USS,
	.configure = configure, .update = update, .actual = actual, .take_pzd = take_pzd,
	.broadcast = broadcast, .start = start,
};

const struct family nord_family = {
	.name = "nord", .ops = &station_ops, .model = &model, .pkw = 4, .pzd = 2, .lag = 2,
};
