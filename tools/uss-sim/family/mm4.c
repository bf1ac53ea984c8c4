// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A MICROMASTER 4 or SINAMICS V20 with an unloaded motor.
 *
 *   mm4        a 420, without data sets; control bit 15 picks P0719's index
 *   mm440      a 440, with three data sets; P0810 is 2036.15, so bit 15 picks a set
 *   mm4-rs232  a 440 on RS-232: source 4, index 1 of P2009 to P2014, P2016 and F0071
 *   sinamics   a V20, with three data sets; with --factory its timeout is 2000 ms
 *
 * It starts with factory values, but with P0003 = 3, P0700 = 5 and P1000 = 5. The motor has 230 V
 * and 1395 rpm, and no slip. P0810, P0811, P0820 and P0821 choose the data sets, and most other
 * BiCo wiring only holds a value. Each repeat of an answered task is carried out again, so that
 * the log shows a master that wears the EEPROM. --set r2110=N starts with warning N, and --set
 * r18=1.05 gives the firmware that puts a single word in PWE1.
 *
 * With --strict, a write above the access level gets error 204, and motor data needs P0010 = 1. A
 * new P0700, P1000 or P0100 resets what depends on it, and control bits 13 and 14 move the motor
 * potentiometer.
 *
 *   State       Status      Reached by
 *   ready       FA31        the start; 047E
 *   on          FA32        ON without bit 3 (0477)
 *   running     FA34, FB34  047F after 047E; bit 8 shows that the ramp has arrived
 *   jogging     FA34, FB34  057E or 067E after 047E
 *   stopping    FA34        OFF1 (047E), until the ramp reaches 0
 *   quick-stop  FA14        OFF3 (047B), until the ramp reaches 0
 *   inhibited   FA70        OFF2, OFF3, an acknowledgement, or ON or jog as the first command
 *   fault       FA38        the telegram timeout; a rising bit 7 acknowledges it
 *
 * There is no whole parameter list to go by, so most types, limits and access levels are assumed.
 */
#include <math.h>

#include "dp/board.h"
#include "dp/frame.h"
#include "mm4_params.h"

#define FIRMWARE_FIXED		1.17F	/* the first to put a single word in PWE2 */
#define NO_LOAD_CURRENT		0.4	/* of the rated current */
#define SWITCH_OFF_HZ		1
#define THRESHOLD_HZ		30

#define SOURCE_TERMINALS	2	/* in P0700 */
#define SOURCE_MOP		1	/* in P1000: the motor potentiometer */
#define SOURCE_ANALOGUE		2

#define CONTROL_MOP_UP		BIT(13)
#define CONTROL_MOP_DOWN	BIT(14)
#define CONTROL_SECOND_SOURCE	BIT(15)

#define STATUS_WARNING		BIT(7)
#define STATUS_AT_SETPOINT	BIT(8)
#define STATUS_AT_MAX		BIT(10)
#define STATUS_FORWARD		BIT(14)
#define STATUS_HEALTHY		0xb800	/* no current limit, brake or overload */

#define STATUS2_TURNING		BIT(1)
#define STATUS2_ABOVE_MIN	BIT(2)
#define STATUS2_FAST		BIT(4)
#define STATUS2_SLOW		BIT(5)
#define STATUS2_REACHED		BIT(6)
#define STATUS2_RAMP_DONE	BIT(9)

static bool on_board(const struct station *mm4)
{
	return mm4->drive.family->profibus;
}

/* What 1 in a PZD word stands for, in the unit of the parameter @number. */
static double pzd_unit(const struct station *mm4, unsigned int number)
{
	unsigned int reference;

	switch (number) {
	case R_SETPOINT:
	case R_FREQUENCY:
	case R_OUTPUT_FREQUENCY:
		reference = P_REFERENCE;
		break;
	case R_CURRENT:
		reference = P_REFERENCE_CURRENT;
		break;
	case R_VOLTAGE:
	case R_LINK_VOLTAGE:
		reference = P_REFERENCE_VOLTAGE;
		break;
	default:
		return 1;
	}
	if (on_board(mm4) || !values(mm4, P_ABSOLUTE_SCALE)[mm4->model->interface])
		return siemens_drive_value(mm4, reference) / FULL_SCALE;
	return reference == P_REFERENCE_VOLTAGE ? 1 : 0.01;
}

static unsigned int bus_source(const struct station *mm4)
{
	return on_board(mm4) ? MM4_SOURCE_BOARD : MM4_SOURCE_USS - mm4->model->interface;
}

/* Its tens override P0700, and its units P1000. On a 420, control bit 15 picks the index. */
static unsigned int override(const struct station *mm4)
{
	bool second = (mm4->pzd[0] & CONTROL_SECOND_SOURCE) &&
		      get_word(mm4, P_COMMAND_SOURCE) == bus_source(mm4) &&
		      (float)get(mm4, R_FIRMWARE) >= FIRMWARE_FIXED;

	if (mm4->store.table.sets)
		return (unsigned int)siemens_command_value(mm4, P_SOURCE_OVERRIDE);
	return (unsigned int)values(mm4, P_SOURCE_OVERRIDE)[second];
}

static bool in_control(const struct station *mm4)
{
	if (override(mm4) / 10)
		return override(mm4) / 10 == bus_source(mm4);
	return siemens_command_value(mm4, P_COMMAND_SOURCE) == bus_source(mm4);
}

/* Digital input 1, with its factory function ON/OFF1. */
static void terminal(struct station *mm4, bool on)
{
	if (!(override(mm4) / 10) &&
	    siemens_command_value(mm4, P_COMMAND_SOURCE) == SOURCE_TERMINALS)
		station_obey_terminal(mm4, on);
}

/* Fixed frequencies and the other interfaces give 0 Hz. */
static double setpoint_from(const struct station *mm4, unsigned int source)
{
	if (source == bus_source(mm4))
		return (int16_t)mm4->pzd[1] * pzd_unit(mm4, R_SETPOINT);
	if (source == SOURCE_ANALOGUE)
		return get(mm4, R_ANALOGUE_INPUT) * siemens_drive_value(mm4, P_REFERENCE) /
		       FULL_SCALE;
	return source == SOURCE_MOP && has(mm4, R_MOP) ? get(mm4, R_MOP) : 0;
}

static double setpoint(const struct station *mm4)
{
	/* The units are the main setpoint, the tens an added one. */
	unsigned int source = (unsigned int)siemens_command_value(mm4, P_SETPOINT_SOURCE);
	unsigned int first = override(mm4) % 10 ? override(mm4) % 10 : source % 10;

	return setpoint_from(mm4, first) + setpoint_from(mm4, source / 10);
}

static unsigned int control_received(const struct station *mm4)
{
	if (on_board(mm4))
		return R_BOARD_CONTROL;
	return mm4->model->interface ? R_RS232_CONTROL : R_CONTROL_RECEIVED;
}

static unsigned int pzd_received(const struct station *mm4)
{
	if (on_board(mm4))
		return R_BOARD_RECEIVED;
	return mm4->model->interface ? R_RS232_RECEIVED : R_PZD_RECEIVED;
}

static void configure_motor(struct station *mm4)
{
	bool jog_ramps;

	*values(mm4, control_received(mm4)) = mm4->pzd[0];
	*values(mm4, control_received(mm4) + 1) = mm4->pzd[3];
	siemens_select_sets(mm4);
	jog_ramps = siemens_bit(mm4, siemens_command_value(mm4, P_JOG_RAMPS_SOURCE));
	mm4->motor.settings = (struct motor_settings){
		.setpoint = setpoint(mm4),
		.min = siemens_drive_value(mm4, P_MINIMUM),
		.max = siemens_drive_value(mm4, P_MAXIMUM),
		.jog_right = siemens_drive_value(mm4, P_JOG_RIGHT),
		.jog_left = siemens_drive_value(mm4, P_JOG_LEFT),
		.up = siemens_drive_value(mm4, jog_ramps ? P_JOG_UP : P_RAMP_UP),
		.down = siemens_drive_value(mm4, jog_ramps ? P_JOG_DOWN : P_RAMP_DOWN),
		.jog_up = siemens_drive_value(mm4, P_JOG_UP),
		.jog_down = siemens_drive_value(mm4, P_JOG_DOWN),
		.quick_down = siemens_drive_value(mm4, P_OFF3_DOWN),
		.blocked = get_word(mm4, P_MODE),
	};
}

static void pass_time(struct station *mm4, double seconds)
{
	if (has(mm4, R_MOP))
		siemens_move_mop(mm4, mm4->motor.control & CONTROL_MOP_UP,
				 mm4->motor.control & CONTROL_MOP_DOWN, seconds);
}

/* A new source rewires its command data set. The BiCo values have no source but for USS. */
static void written(struct station *mm4, const struct change *change)
{
	static const double on_sources[10] = {
		0, BICO(19, 0), BICO(722, 0), 0, BICO(2032, 0), BICO(2036, 0), BICO(2090, 0),
	};
	static const double setpoints[10] = {
		0, BICO(1050, 0), BICO(755, 0), BICO(1024, 0), BICO(2015, 1), BICO(2018, 1),
		BICO(2050, 1),
	};
	unsigned int set = change->element, digit = (unsigned int)fmod(fabs(change->value), 10);

	siemens_written(mm4, change);
	if (!mm4->strict || change->value == change->before)
		return;
	if (change->number == P_COMMAND_SOURCE) {
		siemens_reset_wiring(mm4, set, change->eeprom);
		siemens_put(mm4, P_ON_SOURCE, set, on_sources[digit], change->eeprom);
	} else if (change->number == P_SETPOINT_SOURCE) {
		siemens_put(mm4, P_MAIN_SOURCE, set, setpoints[digit], change->eeprom);
	}
}

static uint16_t status_word(const struct station *mm4)
{
	const struct motor *motor = &mm4->motor;
	uint16_t status = motor_status(motor) | STATUS_HEALTHY;

	if (station_in_control(mm4))
		status |= STATUS_BUS_CONTROL;
	if (motor_is_powered(motor) && fabs(motor->frequency) >= motor->settings.max)
		status |= STATUS_AT_MAX;
	if (motor->frequency >= 0)
		status |= STATUS_FORWARD;
	if (get(mm4, R_WARNINGS))
		status |= STATUS_WARNING;
	return status;
}

static uint16_t status_word_2(const struct station *mm4)
{
	const struct motor *motor = &mm4->motor;
	double speed = fabs(motor->frequency);

	return (speed > SWITCH_OFF_HZ ? STATUS2_TURNING : 0) |
	       (speed > motor->settings.min ? STATUS2_ABOVE_MIN : 0) |
	       (speed > THRESHOLD_HZ ? STATUS2_FAST : STATUS2_SLOW) |
	       (speed >= fabs(motor->settings.setpoint) ? STATUS2_REACHED : 0) |
	       (motor_status(motor) & STATUS_AT_SETPOINT ? STATUS2_RAMP_DONE : 0);
}

static void update_readings(struct station *mm4)
{
	const struct motor *motor = &mm4->motor;
	double frequency = motor->frequency == 0 ? 0 : motor->frequency;	/* never -0 */
	double share = frequency / siemens_drive_value(mm4, P_RATED_FREQUENCY);

	*values(mm4, R_SETPOINT) = motor->settings.setpoint;
	*values(mm4, R_FREQUENCY) = frequency;
	*values(mm4, R_OUTPUT_FREQUENCY) = frequency;
	*values(mm4, R_SPEED) = share * siemens_drive_value(mm4, P_RATED_SPEED);
	*values(mm4, R_VOLTAGE) = fmin(fabs(share), 1) * siemens_drive_value(mm4, P_RATED_VOLTAGE);
	*values(mm4, R_CURRENT) = motor_is_powered(motor) ?
				  NO_LOAD_CURRENT * siemens_drive_value(mm4, P_RATED_CURRENT) : 0;
	*values(mm4, R_STATUS) = status_word(mm4);
	*values(mm4, R_STATUS2) = status_word_2(mm4);
	*values(mm4, R_CONTROL) = motor->control;
	for (size_t i = 0; i < MM4_PZD_MAX; i++)
		values(mm4, pzd_received(mm4))[i] = mm4->pzd[i];
}

static uint16_t actual_value(const struct station *mm4, size_t position)
{
	unsigned int list = mm4->model->interface ? P_PZD_TO_RS232 : P_PZD_TO_SEND;
	uint32_t source = (uint32_t)values(mm4, on_board(mm4) ? P_PZD_TO_BOARD : list)[position];
	const struct param *param = param_find(&mm4->store.table, source >> 16);
	double value;

	if (!param)
		return 0;
	value = values(mm4, param->number)[source & 0xffff] / pzd_unit(mm4, param->number);
	if (param->type == TYPE_FLOAT)
		value = fmax(INT16_MIN, fmin(value, INT16_MAX));
	return (uint16_t)llround(value);
}

static void start(struct station *mm4)
{
	mm4->layout.word_first = (float)get(mm4, R_FIRMWARE) < FIRMWARE_FIXED;
}

static const unsigned int rates[] = {
	[3] = 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 93750, 115200,
};

#define ALL_SETS(name, value)	name "[0]=" value, name "[1]=" value, name "[2]=" value

static const char *const mm420_factory[] = {
	"P3=1", "P700=2", "P719[1]=11", "P840=722.0", "P1000=2", "P1070=755.0", NULL
};

static const char *const mm440_factory[] = {
	"P3=1", ALL_SETS("P700", "2"), ALL_SETS("P840", "722.0"), ALL_SETS("P1000", "2"),
	ALL_SETS("P1070", "755.0"), "P810=0", NULL
};

static const char *const v20_factory[] = {
	"P3=1", ALL_SETS("P304", "400"), ALL_SETS("P305", "1.86"), ALL_SETS("P700", "1"),
	ALL_SETS("P701", "0"), ALL_SETS("P840", "19.0"), ALL_SETS("P1000", "1"),
	ALL_SETS("P1001", "10"), ALL_SETS("P1002", "15"), ALL_SETS("P1070", "1050.0"),
	"P2010[0]=8", "P2010[1]=8", "P2014[0]=2000", "P2014[1]=2000", NULL
};

static const char *const mm440_presets[] = { "P810=2036.15", NULL };

static const char *const rs232_presets[] = {
	ALL_SETS("P700", "4"), ALL_SETS("P840", "2032.0"), ALL_SETS("P1000", "4"),
	"P810=2032.15", NULL
};

/* @port is 0 for RS-485 and 1 for RS-232. */
#define FAMILY(family, parameters, port, own, shipped) {				\
	.name = (family), .ops = &station_ops, .pkw = PKW_VARIABLE, .pzd = 2,		\
	.model = &(const struct model){							\
		.table = (parameters), .presets = (own), .factory = (shipped),		\
		.pzd_max = MM4_PZD_MAX, .variable_pkw = true, .interface = (port),	\
		.reverse = CONTROL_REVERSE, .rate = P_RATE, .rates = rates,		\
		.address = P_ADDRESS, .pzd_length = P_PZD_LENGTH,			\
		.timeout = P_TIMEOUT, .timeout_ms = 1, .timeout_fault = 72 - (port),	\
		.faults = R_FAULTS, .fault_count = P_FAULT_COUNT, .faults_per_trip = 2,	\
		.access = P_WRITE_SOURCES, .access_bit = BIT(3 - (port)),		\
		.configure = configure_motor, .update = update_readings,		\
		.actual = actual_value, .start = start, .broadcast = station_broadcast,	\
		.in_control = in_control, .terminal = terminal, .pass_time = pass_time,	\
		.refuses = siemens_refuses, .written = written,				\
	},										\
}

const struct family mm4_family = FAMILY("mm4", &mm4_table, 0, NULL, mm420_factory);
const struct family mm440_family = FAMILY("mm440", &mm440_table, 0, mm440_presets, mm440_factory);
const struct family mm4_rs232_family =
	FAMILY("mm4-rs232", &mm440_table, 1, rs232_presets, mm440_factory);
const struct family sinamics_family = FAMILY("sinamics", &sinamics_table, 0, NULL, v20_factory);

static const char *const mm420_board_presets[] = {
	"P700=6", "P840=2090.0", "P1000=6", "P1070=2050.1", NULL
};

static const char *const mm440_board_presets[] = {
	ALL_SETS("P700", "6"), ALL_SETS("P840", "2090.0"), ALL_SETS("P1000", "6"),
	ALL_SETS("P1070", "2050.1"), "P810=2090.15", NULL
};

/* The lengths are those of the USS terminals, which are not in use. */
#define BOARD_FAMILY(family, parameters, words, own, shipped) {				\
	.name = (family), .ops = &board_ops, .pkw = PKW_VARIABLE, .pzd = 2,		\
	.profibus = true, .pause = DP_IDLE_CHARS,					\
	.model = &(const struct model){							\
		.table = (parameters), .presets = (own), .factory = (shipped),		\
		.pzd_max = (words), .variable_pkw = true, .fixed_lengths = true,	\
		.reverse = CONTROL_REVERSE, .address = P_BOARD_ADDRESS,			\
		.timeout = P_BOARD_TIMEOUT, .timeout_ms = 1, .timeout_fault = 70,	\
		.faults = R_FAULTS, .fault_count = P_FAULT_COUNT, .faults_per_trip = 2,	\
		.access = P_WRITE_SOURCES, .access_bit = BIT(0),			\
		.configure = configure_motor, .update = update_readings,		\
		.actual = actual_value,							\
		.in_control = in_control, .pass_time = pass_time,			\
		.refuses = siemens_refuses, .written = written,				\
	},										\
}

const struct family mm4_profibus_family =
	BOARD_FAMILY("mm4-profibus", &mm440_board_table, 8, mm440_board_presets, mm440_factory);
const struct family mm420_profibus_family =
	BOARD_FAMILY("mm420-profibus", &mm420_board_table, 4, mm420_board_presets, mm420_factory);
