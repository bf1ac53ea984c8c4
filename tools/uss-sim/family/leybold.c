// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Leybold's turbomolecular pumps, whose control and status words are not those of the drives.
 *
 * The family "leybold" has a short table, and behaves as the model in P1: 103 is a digital, 201 an
 * iS, 211 an integra, and any other number a TD20. It shows status bits 6 and 9 only with
 * --strict. P36, P179 and P182 work; no source tells the status during P36, so it is a stopped
 * pump's. The log has "outputs" whenever standby, a valve or a relay changes. --set P1999=2049
 * (0801) has the terminals run the pump, with purge gas. With --set P1997=1, that word is another
 * interface's, which overrules this one.
 *
 * A TURBOVAC i answers an unknown task, such as task 9, with reply 0. An integra's manual lacks
 * task 9 too, so it is assumed to do the same.
 */
#include <math.h>
#include <string.h>

#include "drive/station.h"
#include "leybold.h"
#include "log.h"

/* No source for these two times. The MAG integra's manual says that a save takes seconds. */
#define RUN_UP_SECONDS		10
#define SAVE_MS			2000

#define PUMP_X201		BIT(5)
#define PUMP_SETPOINT		BIT(6)
#define PUMP_STANDBY		BIT(8)
#define PUMP_PURGE		BIT(11)	/* on a TD20 and a TURBOVAC i, these two are relays */
#define PUMP_VENT		BIT(12)
#define PUMP_WARNING_RELAY	BIT(13)
#define PUMP_X202		BIT(14)
#define PUMP_X203		BIT(15)

#define PUMP_READY		BIT(0)
#define PUMP_ENABLED		BIT(2)
#define PUMP_FAULT		BIT(3)
#define PUMP_ACCELERATING	BIT(4)
#define PUMP_DECELERATING	BIT(5)
#define PUMP_LOCKED		BIT(6)
#define PUMP_TAKES_TASKS	BIT(9)
#define PUMP_NORMAL		BIT(10)
#define PUMP_TURNING		BIT(11)
#define PUMP_WARNING		BIT(14)
#define PUMP_REMOTE		BIT(15)

enum {
	P_TYPE = 1,
	P_FREQUENCY = 3,
	P_VOLTAGE = 4,
	P_CURRENT = 5,
	P_MOTOR_HEAT = 7,
	P_SAVE = 8,
	P_CONVERTER_HEAT = 11,
	P_HIGHEST = 18,
	P_LOWEST = 19,
	P_VALVE_FUNCTION = 22,
	P_SETPOINT = 24,
	P_NORMAL_PERCENT = 25,
	P_RELAY_FUNCTION = 29,
	P_START_DELAY = 36,
	P_TYPE_SPEED = 45,
	P_BEARING_HEAT = 125,
	P_PUMP_HEAT = 127,
	P_OUTPUT_FUNCTION = 134,
	P_STANDBY_SPEED = 150,
	P_FAULTS = 171,
	P_FAULT_SPEEDS = 174,
	P_FAULT_HOURS = 176,
	P_FALLBACK_WORD = 179,
	P_TIMEOUT = 182,
	P_VALVES = 214,
	P_WARNINGS = 227,
	P_STATE = 303,
	P_PRODUCT = 313,
	P_SERIAL = 355,
	P_FACTORY_RESET = 1025,
	P_OVERRULED = 1997,
	P_FIRST_FAULT = 1998,
	P_TERMINALS = 1999,	/* what the terminals ask, as a control word */
};

enum { RELAY_BY_BUS = 2, VALVES_BY_BUS = 3, OUTPUT_BY_BUS = 18 };
enum { ERROR_FIXED = 1, ERROR_SAVING = 102 };
enum { FAULT_TIMEOUT = 81, FAULT_SETPOINT = 90 };

static bool is_any_pump(const struct station *st)
{
	return st->model->table == &leybold_tables[ANY_PUMP];
}

static enum pump pump_of(const struct station *st)
{
	if (!is_any_pump(st))
		return st->model->table - leybold_tables;
	switch (get_word(st, P_TYPE)) {
	case 103:
		return MAG_DIGITAL;
	case 201:
		return MAG_IS;
	case 211:
		return MAG_INTEGRA;
	default:
		return TD20;
	}
}

static bool has(const struct station *st, unsigned int number)
{
	return param_find(&st->store.table, number);
}

static double get_or(const struct station *st, unsigned int number, double otherwise)
{
	return has(st, number) ? get(st, number) : otherwise;
}

/* Whether the bus keeps control for P182 after its last bit 10, and P179 then applies. */
static bool falls_back(const struct station *st)
{
	return pump_of(st) == MAG_DIGITAL || pump_of(st) == TURBOVAC_I;
}

static uint16_t turbovac_outputs(const struct station *st)
{
	static const uint16_t relays[] = { PUMP_VENT, PUMP_PURGE, PUMP_WARNING_RELAY };
	static const uint16_t outputs[] = { PUMP_X201, PUMP_X202, PUMP_X203 };
	uint16_t bits = 0;

	for (size_t i = 0; i < ARRAY_SIZE(relays); i++)
		bits |= (values(st, P_RELAY_FUNCTION)[i] == RELAY_BY_BUS ? relays[i] : 0) |
			(values(st, P_OUTPUT_FUNCTION)[i] == OUTPUT_BY_BUS ? outputs[i] : 0);
	return bits;
}

/* The control bits, besides start and reset, that do something on this model. */
static uint16_t working_bits(const struct station *st)
{
	uint16_t valves = PUMP_PURGE | PUMP_VENT;

	switch (pump_of(st)) {
	case TURBOVAC_I:
		return PUMP_SETPOINT | PUMP_STANDBY | turbovac_outputs(st);
	case MAG_DIGITAL:
		return PUMP_STANDBY | (get(st, P_VALVE_FUNCTION) == VALVES_BY_BUS ? valves : 0);
	case MAG_IS:
		return PUMP_SETPOINT | PUMP_STANDBY;
	case MAG_INTEGRA:
		return PUMP_SETPOINT | PUMP_STANDBY | valves;
	default:
		return get(st, P_RELAY_FUNCTION) == RELAY_BY_BUS ? valves : 0;
	}
}

static double top_speed(const struct station *st)
{
	return get_or(st, P_HIGHEST, get(st, P_SETPOINT));
}

/* A TURBOVAC i limits the setpoint without a word. The others are assumed to. */
static double wanted_speed(const struct station *st)
{
	if (st->obeyed & PUMP_SETPOINT)
		return fmax(get_or(st, P_LOWEST, 0), fmin(st->bus_speed, top_speed(st)));
	return fmin(get(st, st->obeyed & PUMP_STANDBY ? P_STANDBY_SPEED : P_SETPOINT),
		    top_speed(st));
}

static void configure(struct station *st)
{
	st->motor.settings = (struct motor_settings){
		.setpoint = wanted_speed(st),
		.max = top_speed(st),
		.up = RUN_UP_SECONDS,
		.down = RUN_UP_SECONDS,
	};
}

static uint16_t motion(const struct station *st)
{
	double frequency = st->motor.frequency, setpoint = wanted_speed(st);
	uint16_t status = frequency > 0 ? PUMP_TURNING : 0;

	if (st->motor.state == MOTOR_FAULT)
		return PUMP_FAULT;
	if (st->motor.state != MOTOR_RUNNING)
		return status | PUMP_READY | (frequency > 0 ? PUMP_DECELERATING : 0);
	if (frequency != setpoint)
		status |= frequency < setpoint ? PUMP_ACCELERATING : PUMP_DECELERATING;
	if (frequency >= setpoint * get(st, P_NORMAL_PERCENT) / 100)
		status |= PUMP_NORMAL;
	return status | PUMP_ENABLED | (pump_of(st) == TURBOVAC_I ? 0 : PUMP_READY);
}

static uint16_t status_word(const struct station *st)
{
	enum pump pump = pump_of(st);
	uint16_t status = motion(st) | (st->held ? PUMP_REMOTE : 0);

	if (is_any_pump(st) && !st->strict)
		return status;
	if (pump == MAG_IS || pump == MAG_INTEGRA ? !(status & PUMP_ENABLED) : status & PUMP_FAULT)
		status |= PUMP_LOCKED;
	if (pump != MAG_IS && pump != MAG_DIGITAL && get_or(st, P_WARNINGS, 0) != 0)
		status |= PUMP_WARNING;
	return status | PUMP_TAKES_TASKS;
}

static void update(struct station *st)
{
	/* The bits of P303, from bit 0. */
	static const uint16_t states[] = {
		PUMP_NORMAL, PUMP_READY, PUMP_ACCELERATING, PUMP_DECELERATING,
	};
	unsigned int state = st->obeyed & PUMP_STANDBY && pump_of(st) != MAG_IS ? BIT(5) : 0;

	*values(st, P_FREQUENCY) = round(st->motor.frequency);
	*values(st, P_CURRENT) = st->motor.state == MOTOR_RUNNING ? 12 : 0;
	for (size_t i = 0; i < ARRAY_SIZE(states) && !is_any_pump(st); i++)
		state |= motion(st) & states[i] ? BIT(i) : 0;
	if (has(st, P_STATE))
		*values(st, P_STATE) = state;
	if (pump_of(st) == MAG_DIGITAL)
		*values(st, P_VALVES) = st->obeyed & PUMP_VENT ? 1 :
					st->obeyed & PUMP_PURGE ? 2 : 0;
}

static uint16_t actual(const struct station *st, size_t position)
{
	static const uint8_t sources[] = {
		0, P_FREQUENCY, P_CONVERTER_HEAT, P_CURRENT, P_PUMP_HEAT, P_VOLTAGE,
	};

	if (!position)
		return status_word(st);
	if (sources[position] == P_PUMP_HEAT && pump_of(st) == MAG_INTEGRA)
		return 0;
	if (sources[position] == P_PUMP_HEAT && pump_of(st) == TURBOVAC_I)
		return (uint16_t)lround(get(st, P_BEARING_HEAT));
	if (sources[position] == P_VOLTAGE && pump_of(st) == TURBOVAC_I)
		return (uint16_t)lround(get(st, P_VOLTAGE) / 10);
	return (uint16_t)lround(get_or(st, sources[position], get(st, P_MOTOR_HEAT)));
}

static void record(struct station *st, unsigned int number, double value)
{
	const struct param *param = param_find(&st->store.table, number);

	if (!param)
		return;
	memmove(values(st, number) + 1, values(st, number), (param->elements - 1) * sizeof(value));
	*values(st, number) = value;
}

static void trip(struct station *st, unsigned int code)
{
	if (st->motor.state == MOTOR_FAULT)
		return;
	record(st, P_FAULTS, code);
	record(st, P_FAULT_SPEEDS, round(st->motor.frequency));
	record(st, P_FAULT_HOURS, 123456);
	log_drive(st->drive.address, "fault F%04u", code);
	motor_trip(&st->motor);
}

static bool is_delayed(struct station *st, uint16_t word, bool start)
{
	/* A TURBOVAC i counts tenths of a minute. */
	int64_t delay = (int64_t)get_or(st, P_START_DELAY, 0) * (pump_of(st) == TURBOVAC_I ? 6 : 1);

	if (!start || st->motor.state == MOTOR_RUNNING || st->motor.state == MOTOR_FAULT)
		st->starts_at = 0;
	else if (!st->starts_at && delay)
		st->starts_at = st->now + delay * SEC;
	st->waiting = word;
	if (st->now >= st->starts_at)
		st->starts_at = 0;
	return st->starts_at;
}

/* The pump follows the level of its run bit. With both bits set, it neither resets nor starts. */
static void obey(struct station *st, uint16_t word)
{
	uint16_t before = st->obeyed, command = word & (CONTROL_ON | CONTROL_ACK);

	st->obeyed = word & working_bits(st);
	if (st->obeyed != before)
		log_drive(st->drive.address, "outputs %04X", st->obeyed);
	configure(st);
	if (command == (CONTROL_ON | CONTROL_ACK))
		command = st->motor.state == MOTOR_RUNNING ? CONTROL_ON : 0;
	if (is_delayed(st, word, command == CONTROL_ON))
		command = 0;
	station_command(st, CONTROL_AT_REST | command);
}

static void obey_terminals(struct station *st)
{
	st->held = 0;
	obey(st, get_word(st, P_TERMINALS));
}

static void terminal(struct station *st, bool on)
{
	*values(st, P_TERMINALS) = (get_word(st, P_TERMINALS) & ~CONTROL_ON) | on;
	if (!st->held)
		obey_terminals(st);
}

static void take_pzd(struct station *st, const uint16_t *words)
{
	station_merge_pzd(st, words, NULL);
	if (!(words[0] & CONTROL_VALID) || get_word(st, P_OVERRULED)) {
		if (!st->held || !falls_back(st))
			obey_terminals(st);
		return;
	}
	st->held = st->now;
	st->timed_out = false;
	st->bus_speed = st->pzd[1];
	obey(st, words[0]);
	if (st->obeyed & PUMP_SETPOINT && st->bus_speed > get_or(st, P_TYPE_SPEED, UINT16_MAX))
		trip(st, FAULT_SETPOINT);
}

static int64_t timeout_at(const struct station *st)
{
	int64_t timeout = pump_of(st) == TD20 ? 0 : (int64_t)get(st, P_TIMEOUT) * 100 * MSEC;

	return timeout && st->held && !st->timed_out ? st->held + timeout : NEVER;
}

static int64_t deadline(const struct station *st)
{
	return earlier(earlier(timeout_at(st), st->saved_at ?: NEVER), st->starts_at ?: NEVER);
}

static void expire(struct station *st)
{
	uint16_t fallback = (uint16_t)get_or(st, P_FALLBACK_WORD, 0);

	if (st->saved_at && st->now >= st->saved_at) {
		st->saved_at = 0;
		station_save(st);
	}
	if (st->starts_at && st->now >= st->starts_at)
		obey(st, st->waiting);
	if (st->now < timeout_at(st))
		return;
	st->timed_out = true;
	if (!falls_back(st))
		trip(st, FAULT_TIMEOUT);
	else if (fallback & CONTROL_VALID)
		obey(st, fallback);
	else
		obey_terminals(st);
}

static int refuses(const struct station *st, const struct param *param, const double *value)
{
	if (st->saved_at && !(param->flags & READ_ONLY))
		return ERROR_SAVING;
	/* No source for the error's number. */
	if (value && param->flags & AT_STANDSTILL && st->motor.frequency > 0)
		return ERROR_FIXED;
	return ACCEPTED;
}

/* A TURBOVAC i refuses its settings while it saves. The others are assumed to fall silent. */
static void written(struct station *st, const struct change *change)
{
	if (change->number == P_SAVE && pump_of(st) == TURBOVAC_I)
		st->saved_at = st->now + (st->busy.forced ? st->busy.forced : SAVE_MS * MSEC);
	else if (change->number == P_SAVE)
		station_busy(st, SAVE_MS, station_save);
	for (size_t i = 0; change->number == P_FACTORY_RESET && i < st->store.table.count; i++)
		if (!(st->store.params[i].flags & READ_ONLY))
			settings_reset(&st->store, st->store.params[i].number);
}

/* Unless --set has given its first character. */
static void preset_text(struct station *st, unsigned int number, const char *text)
{
	if (get(st, number) != 0)
		return;
	for (size_t i = 0; text[i]; i++)
		values(st, number)[i] = text[i];
}

static void prepare(struct station *st)
{
	if (pump_of(st) == TURBOVAC_I) {
		preset_text(st, P_PRODUCT, "TURBOVAC 90 i");
		preset_text(st, P_SERIAL, "31000000001");
	}
	if (is_any_pump(st))
		return;
	if (pump_of(st) == MAG_DIGITAL && st->drive.address)
		errx(EXIT_USAGE, "a MAG.DRIVE digital's address is 0");
	if (pump_of(st) == TD20 && st->drive.address > 15)
		errx(EXIT_USAGE, "a TD20's address is 0 to 15");
}

static void start(struct station *st)
{
	st->saved_at = 0;
	st->starts_at = 0;
	st->stale_pzd = pump_of(st) == TURBOVAC_I;
	station_command(st, CONTROL_AT_REST);
	if (is_any_pump(st) && get_word(st, P_STATE) == 1)
		motor_trip(&st->motor);
	if (get_word(st, P_FIRST_FAULT))
		trip(st, get_word(st, P_FIRST_FAULT));
	*values(st, P_FIRST_FAULT) = 0;
	obey_terminals(st);
	motor_advance(&st->motor, RUN_UP_SECONDS);
}

#define PUMP(pump, family_name, words, address_parameter) { \
	.name = (family_name), .ops = &station_ops, .pkw = 4, .pzd = (words), \
	.model = &(const struct model){ \
		.table = &leybold_tables[pump], .pzd_max = (words), \
		.address = (address_parameter), .fixed_address = true, \
		.configure = configure, .update = update, .actual = actual, \
		.take_pzd = take_pzd, .deadline = deadline, .expire = expire, \
		.terminal = terminal, .refuses = refuses, .written = written, \
		.prepare = prepare, .start = start, \
	} \
}

const struct family leybold_families[PUMPS] = {
	PUMP(ANY_PUMP, "leybold", 6, 0),
	PUMP(TURBOVAC_I, "leybold-turbovac-i", 6, 37),
	PUMP(MAG_INTEGRA, "leybold-mag-integra", 6, 254),
	PUMP(MAG_IS, "leybold-mag-is", 6, 0),
	PUMP(MAG_DIGITAL, "leybold-mag-digital", 2, 0),
	PUMP(TD20, "leybold-td20", 6, 0),
};
