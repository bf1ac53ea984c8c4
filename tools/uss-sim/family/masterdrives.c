// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * SIMOVERT MASTERDRIVES on SCom1, and SIMOREG on G-SST1. The refusals' causes are from the
 * manuals. The numbers of the menus other than 1 and 7, the keys and the resets have no source. /
 *
 * The USS chapter gives no types, limits or units, so those are assumed. The control word is
 * connected whole: the drive rests with 9C7E (status 4231), and runs with 9C7F (4337). Bit 15
 * clear is F035, and the telegram timeout F065. The motor does not start while P060 is in a menu
 * other than 0, 1 or 7. With --strict, P700 to P704 need P060 = 1 or 7, and P100 and P352 need 5
 * or 6.
 *
 * The SIMOREG has P781 to P787 in place of P700 to P707, the setpoint in P644, the control word in
 * P648, and the faults F021 and F011. A write needs bit 2 of P927, and P051 = 40. Its other
 * parameters are a MASTERDRIVES'. A real MASTERDRIVES sends no change reports, though --report
 * does here.
 */
#include <math.h>

#include "drive/station.h"
#include "log.h"

#define STATUS_FORWARD		BIT(14)
#define SCOM1_WORD_1		0x2001	/* connectors are written in hex, with decimal digits */
#define SCOM1_DOUBLE_1		0x2031
#define SCOM1_LAST		0x2045
#define SCOM1_BIT_0		0x2100
#define SCOM1_BIT_15		0x2115
#define FAULT_EXTERNAL_1	35
#define FAULT_DC_EXTERNAL_1	21
#define K_STATUS		0x0032
#define KK_SPEED		0x0091
#define K_LINK_VOLTAGE		0x0240
#define ACCESS_SCOM1		BIT(2)
#define RESET_MS		1500
#define KEPT			FAMILY_FLAG(0)	/* by a factory reset */
#define INTERFACE		(KEPT | FAMILY_FLAG(1))

enum { MENU_PARAMETERS = 1, MENU_FIXED, MENU_DRIVE = 5, MENU_DOWNLOAD, MENU_FREE };
enum { KEY_RESET = 21, KEY_SETTINGS = 40 };
enum { NO_RIGHTS = 11, NO_KEY, WRONG_STATE = 17, DEACTIVATED = 101 };
enum { CONTROL_FIRST_VECTOR = 3 };

enum {
	R_SPEED = 2,
	R_VOLTAGE = 3,
	P_KEY = 51,
	P_ACCESS = 53,
	P_MENU = 60,
	P_CONTROL_TYPE = 100,
	P_SPEED_GAIN = 235,
	P_REFERENCE = 352,
	P_ADDED_SOURCE = 433,
	P_MAIN_SOURCE = 443,
	P_RAMP_UP = 462,
	P_RAMP_DOWN = 464,
	P_OFF3_DOWN = 466,
	R_CONTROL = 550,
	R_STATUS = 552,
	P_ON_SOURCE = 554,
	P_FORWARD_SOURCE = 571,
	P_REVERSE_SOURCE = 572,
	P_NO_FAULT_SOURCE = 575,
	P_DC_MAIN_SOURCE = 644,
	P_DC_CONTROL_SOURCE = 648,
	P_ADDRESS = 700,
	P_RATE = 701,
	P_PKW_LENGTH = 702,
	P_PZD_LENGTH = 703,
	P_TIMEOUT = 704,
	P_PZD_TO_SEND = 707,
	R_PZD_RECEIVED = 709,
	P_DC_PZD_LENGTH = 781,
	P_DC_PKW_LENGTH = 782,
	P_DC_RATE = 783,
	P_DC_PZD_TO_SEND = 784,
	P_DC_ADDRESS = 786,
	P_DC_TIMEOUT = 787,
	P_DC_ACCESS = 927,
	R_FAULTS = 947,
	P_FAULT_COUNT = 952,
	P_FACTORY_RESET = 970,
	P_SAVE = 971,
};

#define SOURCE(number, name, first)	{ number, name, TYPE_HEX, 0, 2, 0, 0x9999, { first } }

/* Both families have these. In the interfaces' arrays, the indices are SCom1, SCom2 and SCB2. */
static const struct param params[] = {
	{ 2, "Actual speed", TYPE_I32, READ_ONLY, 0, INT32_MIN, INT32_MAX, { 0 } },
	{ 3, "Output voltage", TYPE_U16, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	{ 6, "DC link voltage", TYPE_I16, READ_ONLY, 0, 0, INT16_MAX, { 540 } },
	{ 53, "Parameter access", TYPE_U16, KEPT, 0, 0, 127, { 6 } },
	{ 352, "Ref. frequency", TYPE_U16, STOPPED_ONLY | COMMISSIONING | VARIED, 0, 400, 60000,
	  { 5000 } },
	{ 401, "Fixed setpoint 1", TYPE_I32, VARIED, 4, -200000, 200000, { 10000, -20000, 70000 } },
	SOURCE(428, "Src add. setp.", 0),
	SOURCE(433, "Src add. setp. 1", 0),
	SOURCE(438, "Src add. setp. 2", 0),
	SOURCE(443, "Src main setp.", 0x2002),
	{ 462, "Ramp-up time", TYPE_U16, VARIED, 4, 0, 9999, { 100, 100, 100, 100 } },
	{ 464, "Ramp-down time", TYPE_U16, VARIED, 4, 0, 9999, { 100, 100, 100, 100 } },
	{ 466, "OFF3 ramp-down", TYPE_U16, 0, 0, 0, 9999, { 50 } },
	{ 550, "Control word 1", TYPE_U16, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	{ 552, "Status word 1", TYPE_U16, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	{ 553, "Status word 2", TYPE_U16, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	SOURCE(554, "Src ON/OFF1", SCOM1_BIT_0),
	SOURCE(555, "Src 1 OFF2", 0x2101), SOURCE(556, "Src 2 OFF2", 1),
	SOURCE(557, "Src 3 OFF2", 1), SOURCE(558, "Src 1 OFF3", 0x2102),
	SOURCE(559, "Src 2 OFF3", 1), SOURCE(560, "Src 3 OFF3", 1),
	SOURCE(561, "Src pulses", 0x2103), SOURCE(562, "Src ramp enable", 0x2104),
	SOURCE(563, "Src ramp go", 0x2105), SOURCE(564, "Src setpoint on", 0x2106),
	SOURCE(565, "Src 1 ACK", 0x2107), SOURCE(566, "Src 2 ACK", 0), SOURCE(567, "Src 3 ACK", 0),
	SOURCE(568, "Src jog bit 0", 0x2108), SOURCE(569, "Src jog bit 1", 0x2109),
	SOURCE(571, "Src forward", 0x2111), SOURCE(572, "Src reverse", 0x2112),
	SOURCE(573, "Src raise", 0), SOURCE(574, "Src lower", 0),
	SOURCE(575, "Src no fault 1", SCOM1_BIT_15),
	SOURCE(576, "Src FDS bit 0", 0), SOURCE(577, "Src FDS bit 1", 0),
	SOURCE(578, "Src MDS bit 0", 0), SOURCE(579, "Src MDS bit 1", 0),
	SOURCE(580, "Src fixed bit 0", 0), SOURCE(581, "Src fixed bit 1", 0),
	SOURCE(582, "Src synchronise", 0), SOURCE(583, "Src flying start", 0),
	SOURCE(584, "Src droop", 0), SOURCE(585, "Src controller", 1),
	SOURCE(586, "Src no fault 2", 1), SOURCE(587, "Src slave drive", 0),
	SOURCE(588, "Src no alarm 1", 1), SOURCE(589, "Src no alarm 2", 1),
	{ 590, "Src BICO set", TYPE_HEX, 0, 0, 0, 0x9999, { 0 } },
	{ 591, "Src contactor", TYPE_HEX, 0, 0, 0, 0x9999, { 0 } },
	{ 682, "SCB protocol", TYPE_U16, STOPPED_ONLY, 0, 0, 5, { 2 } },
	{ 690, "SCB values", TYPE_HEX, 0, 16, 0, 0x9999, { 0 } },
	{ 700, "Bus address", TYPE_U16, INTERFACE, 3, 0, 31, { 0, 15, 21 } },
	{ 701, "Baud rate", TYPE_U16, INTERFACE, 3, 1, 13, { 6, 8, 7 } },
	{ 705, "SCB forwarding", TYPE_U16, 0, 5, 0, 1, { 0 } },
	{ 706, "SCB sends", TYPE_HEX, 0, 16, 0, 0x9999, { 0 } },
	{ 707, "SCom1 sends", TYPE_HEX, 0, 16, 0, 0x9999, { K_STATUS, KK_SPEED } },
	{ 708, "SCom2 sends", TYPE_HEX, 0, 16, 0, 0x9999, { 0 } },
	{ 709, "SCom1 received", TYPE_U16, READ_ONLY, 16, 0, UINT16_MAX, { 0 } },
	{ 713, "CBP2 protocol", TYPE_U16, 0, 2, 0, UINT16_MAX, { 2 } },
	{ 718, "CBP2 baud rate", TYPE_U16, 0, 2, 0, 13, { 7 } },
	{ 719, "CBP2 PKW length", TYPE_U16, 0, 2, 0, 127, { 4 } },
	{ 720, "CBP2 PZD length", TYPE_U16, 0, 2, 0, PZD_MAX, { 2 } },
	{ 722, "CBP2 timeout", TYPE_U16, 0, 2, 0, 6500, { 0 } },
	{ 918, "CBP2 address", TYPE_U16, 0, 2, 0, 200, { 21, 3 } },
	{ 947, "Fault memory", TYPE_U16, READ_ONLY, 64, 0, UINT16_MAX, { [8] = 8 } },
	{ 952, "Number of faults", TYPE_U16, ZERO_ONLY, 0, 0, 8, { 1 } },
	{ 1001, "T100 version", TYPE_U16, READ_ONLY, 0, 0, UINT16_MAX, { 12 } },
	{ 1290, "T100 USS 1", TYPE_U16, 0, 0, 0, 127, { 1 } },
	{ 1291, "T100 USS 2", TYPE_U16, 0, 0, 0, 127, { 6 } },
	{ 1292, "T100 USS 3", TYPE_U16, 0, 0, 0, 127, { 4 } },
	{ 1293, "T100 USS 4", TYPE_U16, 0, 0, 0, 127, { 2 } },
	{ 1294, "T100 USS 5", TYPE_U16, 0, 0, 0, 127, { 3 } },
	{ 1295, "T100 USS 6", TYPE_U16, 0, 0, 0, 6500, { 100 } },
	{ 2001, "Fixed value 1", TYPE_I16, 0, 0, -20000, 20000, { -150 } },
	{ 2011, "Fixed value 11", TYPE_I32, 0, 0, -200000, 200000, { 100000 } },
	{ 2024, "Free display", TYPE_I16, READ_ONLY, 0, INT16_MIN, INT16_MAX, { 24 } },
	{ 3001, "Board value 1", TYPE_U16, 0, 0, 0, UINT16_MAX, { 31 } },
	{ 3002, "Board display", TYPE_U16, READ_ONLY, 0, 0, UINT16_MAX, { 32 } },
};

static const struct param ac_params[] = {
	{ 60, "Menu", TYPE_U16, STOPPED_ONLY | VOLATILE, 0, 0, 8, { MENU_FREE } },
	{ 100, "Control type", TYPE_U16, STOPPED_ONLY | COMMISSIONING, 4, 0, 5, { 1, 1, 1, 1 } },
	{ 235, "Speed gain", TYPE_U16, VARIED, 4, 0, 20000, { 30, 30, 30, 30 } },
	{ 364, "Copy data set", TYPE_U16, COMMAND, 0, 0, 43, { 0 } },
	{ 702, "PKW length", TYPE_U16, INTERFACE, 3, 0, 127, { 127, 4, 4 } },
	{ 703, "PZD length", TYPE_U16, INTERFACE, 3, 0, PZD_MAX, { 2, 6, 2 } },
	{ 704, "Telegram timeout", TYPE_U16, INTERFACE, 3, 0, 6500, { 0 } },
	{ 970, "Factory reset", TYPE_U16, STOPPED_ONLY | COMMAND, 0, 0, 1, { 1 } },
	{ 971, "Save", TYPE_U16, COMMAND, 0, 0, 1, { 0 } },
};

static const struct param dc_params[] = {
	{ 51, "Key", TYPE_U16, 0, 0, 0, KEY_SETTINGS, { KEY_SETTINGS } },
	{ 55, "Copy data set", TYPE_U16, COMMAND, 0, 0, 143, { 12 } },
	{ 644, "Src main setp.", TYPE_HEX, 0, 4, 0, 0x9999, { 0x2002, 0x11 } },
	SOURCE(648, "Src control 1", SCOM1_WORD_1), SOURCE(649, "Src control 2", 9),
	{ 781, "PZD length", TYPE_U16, KEPT, 0, 0, PZD_MAX, { 2 } },
	{ 782, "PKW length", TYPE_U16, KEPT, 0, 0, 127, { 127 } },
	{ 783, "Baud rate", TYPE_U16, KEPT, 0, 1, 8, { 6 } },
	{ 784, "G-SST1 sends", TYPE_HEX, 0, 16, 0, 0x9999, { K_STATUS, KK_SPEED } },
	{ 786, "Bus address", TYPE_U16, KEPT, 0, 0, 31, { 0 } },
	{ 787, "Telegram timeout", TYPE_U16, KEPT, 0, 0, 65000, { 0 } },
	{ 927, "Parameter access", TYPE_U16, KEPT, 0, 0, 127, { 6 } },
};

/* P554 to P575 are from the function diagram of control word 1. */
static const char *const ac_factory[] = {
	"P554[1]=5", "P554[2]=22", "P555[1]=1", "P555[2]=20", "P558=1", "P561=1", "P562=1",
	"P563=1", "P564=1", "P567[2]=18", "P568=0", "P569=0", "P571=1", "P572=1", "P574=9",
	"P575=1", "P443=58", "P707[2]=0", NULL
};

static const char *const dc_factory[] = { "P644=206", "P648=9", "P784[2]=0", NULL };

static const unsigned int rates[] = {
	0, 300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 93750, 115200, 187500,
};

static const struct number_range spare[] = { { 120, 339 }, { 1400, 1419 }, { 2100, 2149 }, { } };

static const struct param_text texts[] = {
	{ 60, 0, 1, "User parameters" }, { 60, 0, 2, "Parameter menu" },
	{ 60, 0, 8, "Free access" },
	{ 554, 0, 1, "BICO data set 1" }, { 554, 0, 2, "BICO data set 2" },
	{ 700, 0, 1, "SCom1" }, { 700, 0, 2, "SCom2" }, { 700, 0, 3, "SCB" },
	{ 701, 0, 1, "SCom1" }, { 701, 0, 2, "SCom2" }, { 701, 0, 3, "SCB" },
	{ 701, 1, 7, "9600 baud" }, { 701, 1, 8, "19200 baud" }, { 701, 1, 9, "38400 baud" },
};

static bool is_dc(const struct station *st)
{
	return st->model == simoreg_family.model;
}

/* The share of full scale that a connector takes from SCom1. Other sources give 0. */
static double received(const struct station *st, unsigned int connector)
{
	bool wide = connector >= SCOM1_DOUBLE_1;
	unsigned int word = (connector >> 4 & 0xf) * 10 + (connector & 0xf) - (wide ? 31 : 1);

	if (connector < SCOM1_WORD_1 || connector > SCOM1_LAST || word + wide >= PZD_MAX)
		return 0;
	return ((int16_t)st->pzd[word] + (wide ? st->pzd[word + 1] / 65536.0 : 0)) / FULL_SCALE;
}

/* The binector that a parameter names: a bit of SCom1's first word, or the constant 1. */
static bool connected_bit(const struct station *st, unsigned int number)
{
	unsigned int binector = get_word(st, number);

	if (binector < SCOM1_BIT_0 || binector > SCOM1_BIT_15)
		return binector == 1;
	return st->pzd[0] & BIT((binector >> 4 & 0xf) * 10 + (binector & 0xf));
}

static double if_enabled(const struct station *st, double speed)
{
	return connected_bit(st, speed < 0 ? P_REVERSE_SOURCE : P_FORWARD_SOURCE) ? speed : 0;
}

static unsigned int external_fault(const struct station *st)
{
	if (connected_bit(st, P_NO_FAULT_SOURCE))
		return 0;
	return is_dc(st) ? FAULT_DC_EXTERNAL_1 : FAULT_EXTERNAL_1;
}

static bool in_usual_menu(const struct station *st)
{
	return get_word(st, P_MENU) == MENU_PARAMETERS || get_word(st, P_MENU) == MENU_FREE;
}

static void configure(struct station *st)
{
	double reference = get(st, P_REFERENCE) / 100;
	double up = get(st, P_RAMP_UP) / 10, down = get(st, P_RAMP_DOWN) / 10;
	double wanted = received(st, get_word(st, is_dc(st) ? P_DC_MAIN_SOURCE : P_MAIN_SOURCE)) +
			received(st, get_word(st, P_ADDED_SOURCE));

	st->motor.settings = (struct motor_settings){
		.setpoint = if_enabled(st, reference * wanted),
		.max = reference,
		.jog_right = if_enabled(st, 5), .jog_left = -if_enabled(st, -5),
		.up = up, .down = down, .jog_up = up, .jog_down = down,
		.quick_down = get(st, P_OFF3_DOWN) / 10,
		.blocked = !is_dc(st) && get_word(st, P_MENU) && !in_usual_menu(st),
	};
}

static double share(const struct station *st)
{
	return st->motor.frequency / st->motor.settings.max;
}

static void update(struct station *st)
{
	*values(st, R_SPEED) = round(st->motor.frequency * 1000);
	*values(st, R_VOLTAGE) = round(fabs(share(st)) * 4000);
	*values(st, R_CONTROL) = st->pzd[0];
	*values(st, R_STATUS) = station_status(st) | (share(st) >= 0 ? STATUS_FORWARD : 0);
	for (size_t i = 0; i < PZD_MAX; i++)
		values(st, R_PZD_RECEIVED)[i] = st->pzd[i];
}

static uint16_t actual(const struct station *st, size_t position)
{
	const double *sources = values(st, is_dc(st) ? P_DC_PZD_TO_SEND : P_PZD_TO_SEND);
	unsigned int connector = (unsigned int)sources[position];
	bool low = position && sources[position - 1] == sources[position];
	uint32_t raw;

	if (connector == K_STATUS)
		return get_word(st, R_STATUS);
	if (connector == K_LINK_VOLTAGE)
		return FULL_SCALE;
	raw = pzd_from_share(connector == KK_SPEED ? share(st) : received(st, connector));
	return low ? raw & 0xffff : raw >> 16;
}

static int ac_refuses(const struct station *st, const struct param *param, const double *value)
{
	unsigned int menu = get_word(st, P_MENU);

	if (param->number == P_SPEED_GAIN && get_word(st, P_CONTROL_TYPE) < CONTROL_FIRST_VECTOR)
		return DEACTIVATED;
	if (!value)
		return ACCEPTED;
	if (param->number == P_FACTORY_RESET && !*value && menu != MENU_FIXED)
		return WRONG_STATE;
	if (!st->strict)
		return ACCEPTED;
	if ((param->flags & INTERFACE) == INTERFACE && !in_usual_menu(st))
		return WRONG_STATE;
	if ((param->flags & COMMISSIONING) && menu != MENU_DRIVE && menu != MENU_DOWNLOAD)
		return WRONG_STATE;
	return ACCEPTED;
}

static int dc_refuses(const struct station *st, const struct param *param, const double *value)
{
	if (!value)
		return ACCEPTED;
	if (param->number == P_KEY)
		return *value == KEY_RESET && motor_is_powered(&st->motor) ? WRONG_STATE : ACCEPTED;
	if (param->number != P_DC_ACCESS && !(get_word(st, P_DC_ACCESS) & ACCESS_SCOM1))
		return NO_RIGHTS;
	return get_word(st, P_KEY) == KEY_SETTINGS ? ACCEPTED : NO_KEY;
}

static void factory_reset(struct station *st)
{
	for (size_t i = 0; i < st->store.table.count; i++)
		if (!(st->store.params[i].flags & (KEPT | READ_ONLY | ZERO_ONLY)))
			settings_reset(&st->store, st->store.params[i].number);
	log_drive(st->drive.address, "factory reset");
	station_save(st);
}

static void written(struct station *st, const struct change *change)
{
	if ((change->number == P_FACTORY_RESET && !change->value) ||
	    (change->number == P_KEY && change->value == KEY_RESET))
		station_busy(st, RESET_MS, factory_reset);
	else if (change->number == P_SAVE && change->value && !change->before)
		station_save(st);
}

#define TABLE(own, ...) (&(const struct param_table){					\
	.params = params, .count = ARRAY_SIZE(params),					\
	.more = (own), .more_count = ARRAY_SIZE(own),					\
	.texts = texts, .text_count = ARRAY_SIZE(texts),				\
	.tasks = TASKS_USUAL | BIT(15), .lettered = true, .strict_arrays = true,	\
	.spare = { spare, COMMISSIONING | STOPPED_ONLY }, __VA_ARGS__			\
})

#define MODEL(...) (&(const struct model){						\
	.pzd_max = PZD_MAX, .variable_pkw = true, .reports = true,			\
	.rates = rates, .timeout_ms = 1,						\
	.faults = R_FAULTS, .fault_count = P_FAULT_COUNT, .faults_per_trip = 8,		\
	.configure = configure, .update = update, .actual = actual, .written = written,	\
	.broadcast = station_broadcast, .external_fault = external_fault, __VA_ARGS__	\
})

const struct family masterdrives_family = {
	.name = "masterdrives", .ops = &station_ops, .pkw = PKW_VARIABLE, .pzd = 2,
	.model = MODEL(.table = TABLE(ac_params, .pkw_length = P_PKW_LENGTH,
				      .errors = { .length = 103, .count = 103 }),
		       .address = P_ADDRESS, .pzd_length = P_PZD_LENGTH, .rate = P_RATE,
		       .timeout = P_TIMEOUT, .timeout_fault = 65,
		       .access = P_ACCESS, .access_bit = ACCESS_SCOM1,
		       .source = P_ON_SOURCE, .source_bus = SCOM1_BIT_0,
		       .factory = ac_factory, .refuses = ac_refuses),
};

const struct family simoreg_family = {
	.name = "simoreg", .ops = &station_ops, .pkw = PKW_VARIABLE, .pzd = 2,
	.model = MODEL(.table = TABLE(dc_params, .pkw_length = P_DC_PKW_LENGTH,
				      .errors = { .length = 103, .count = 108, .text_fixed = 107 }),
		       .address = P_DC_ADDRESS, .pzd_length = P_DC_PZD_LENGTH, .rate = P_DC_RATE,
		       .timeout = P_DC_TIMEOUT, .timeout_fault = 11,
		       .source = P_DC_CONTROL_SOURCE, .source_bus = SCOM1_WORD_1,
		       .factory = dc_factory, .refuses = dc_refuses),
};
