// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A Baumüller controller with the USS software. Its motor's speed is in percent.
 *
 * A reply holds the answer to the previous telegram. With P181 bit 2 set, it is up to date and
 * takes 30 ms. Writing P183 or P184 does not change the lengths.
 *
 * The communication manual does not describe the bits of P120 and P121, so the usual ones are
 * assumed. P003 and P004 (the ramps), P057, P058, P122, P190, P208 and P209 are assumed too.
 */
#include <math.h>

#include "drive/station.h"

#define MODE_NORMALISED		BIT(0)
#define MODE_ADDRESS_MAP	BIT(1)
#define MODE_DELAYED		BIT(2)
#define DELAYED_REPLY		(30 * MSEC)
#define STATE_RUN		1
#define STATE_BAD_ACTUAL	BIT(8)
#define STATE_BAD_SETPOINT	BIT(9)
#define STATE_NO_ACTUAL		BIT(10)
#define STATE_NO_SETPOINT	BIT(11)
#define COMMAND_SAVE		5	/* no source, like the time */
#define SAVE_MS			300
#define HUNDRED_PERCENT		10000

enum {
	P_SETPOINT = 2,
	P_RAMP_UP = 3,
	P_RAMP_DOWN = 4,
	P_SPEED = 51,
	P_CONTROL = 120,
	P_STATUS = 121,
	P_STATE = 180,
	P_MODE = 181,
	P_RATE = 182,
	P_PKW_LENGTH = 183,
	P_PZD_LENGTH = 184,
	P_SETPOINT_TARGET = 185,
	P_ACTUAL_SOURCE = 186,
	P_DATA_SET_COMMAND = 190,
	P_POSITION_SETPOINT = 208,
	P_POSITION = 209,
};

static const struct param params[] = {
	{ 2, "Speed setpoint", TYPE_I16, HUNDREDTHS | VOLATILE, 0, -10000, 10000, { 0 } },
	{ 3, "Ramp-up time", TYPE_U16, HUNDREDTHS, 0, 0, 65000, { 1000 } },
	{ 4, "Ramp-down time", TYPE_U16, HUNDREDTHS, 0, 0, 65000, { 1000 } },
	{ 51, "Actual speed", TYPE_I16, READ_ONLY | HUNDREDTHS, 0, -20000, 20000, { 0 } },
	{ 57, "Speed gain", TYPE_U16, 0, 0, 1, 10000, { 100 } },
	{ 58, "Speed reset time", TYPE_U16, 0, 0, 10, 20000, { 250 } },
	{ 120, "Control word", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	{ 121, "Status word", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	{ 122, "Operating mode", TYPE_I16, STOPPED_ONLY, 0, -6, 6, { -3 } },
	{ 126, "Comms source", TYPE_HEX, 0, 0, 0, 0xf, { 5 } },
	{ 170, "Service state", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { 1 } },
	{ 171, "Service rate", TYPE_U16, READ_ONLY, 0, 50, 19200, { 9600 } },
	{ 172, "Service mode", TYPE_HEX, 0, 0, 0, 3, { 0 } },
	{ 173, "Service array", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { 0 } },
	{ 180, "USS state", TYPE_HEX, READ_ONLY, 0, 0, UINT16_MAX, { STATE_RUN } },
	{ 181, "USS mode", TYPE_HEX, 0, 0, 0, 7, { MODE_NORMALISED } },
	{ 182, "USS baud rate", TYPE_U16, 0, 0, 150, 19200, { 9600 } },
	{ 183, "USS PKW length", TYPE_U16, 0, 0, 0, 4, { 4 } },
	{ 184, "USS PZD length", TYPE_U16, 0, 0, 0, 3, { 2 } },
	{ 185, "USS setpoint", TYPE_U16, 0, 0, 0, 700, { P_SETPOINT } },
	{ 186, "USS actual value", TYPE_U16, 0, 0, 0, 700, { P_SPEED } },
	{ 190, "Data set command", TYPE_U16, COMMAND, 0, 0, 8, { 0 } },
	{ 208, "Position setp.", TYPE_I32, 0, 0, INT32_MIN, INT32_MAX, { 100000 } },
	{ 209, "Actual position", TYPE_I32, READ_ONLY, 0, INT32_MIN, INT32_MAX, { 0 } },
};

static size_t describe(const struct param *param, unsigned int element, uint32_t *raw)
{
	bool wide = param_is_wide(param);

	switch (element) {
	case 1:	/* length, type, use, format and decimals */
		*raw = (wide ? 2 : 1) | (param_is_signed(param) ? 0 : BIT(2)) |
		       (param->flags & COMMAND ? 0x40 : 0) |
		       (param->type == TYPE_HEX ? 0x200 : 0x100) |
		       (param->flags & HUNDREDTHS ? 0x2000 : 0);
		return 1;
	case 2:	/* protected, or stored */
		*raw = param->flags & READ_ONLY ? BIT(0) : BIT(3);
		return 2;
	case 5:
	case 6:
		*raw = param_encode(param, element == 5 ? param->min : param->max);
		return 1 + wide;
	default:
		return 0;
	}
}

static const struct param_table table = {
	.spare.ranges = (const struct number_range[]){ { 300, 699 }, { } },
	.params = params, .count = ARRAY_SIZE(params), .describe = describe,
	.pkw_length = P_PKW_LENGTH,
	.tasks = BIT(1) | BIT(2) | BIT(3) | BIT(4), .strict_arrays = true,
	.errors = { .task = 102, .length = 103, .count = 103, .value = 101 },
};

/* The parameter that @selector names, if the process data can carry it. */
static const struct param *carried(const struct station *st, unsigned int selector)
{
	const struct param *param = param_find(&table, get_word(st, selector));

	if (!param || st->pzd_len < 2U + param_is_wide(param) ||
	    (selector == P_SETPOINT_TARGET && (param->flags & READ_ONLY)))
		return NULL;
	return param;
}

/* What 1 in the process data is in @param. */
static double pzd_unit(const struct station *st, const struct param *param)
{
	bool relative = param->number == P_SETPOINT || param->number == P_SPEED;

	return relative && (get_word(st, P_MODE) & MODE_NORMALISED) ?
	       (double)HUNDRED_PERCENT / FULL_SCALE : 1;
}

static void configure(struct station *st)
{
	bool delayed = get_word(st, P_MODE) & MODE_DELAYED;

	st->motor.settings = (struct motor_settings){
		.setpoint = get(st, P_SETPOINT) / 100,
		.max = 100,
		.up = get(st, P_RAMP_UP) / 100,
		.down = get(st, P_RAMP_DOWN) / 100,
	};
	st->drive.delay = delayed ? DELAYED_REPLY : 0;
	/* The prepared reply adds one telegram to whatever --lag asks for. */
	if (st->stale_pzd == delayed)
		channel_set_lag(&st->channel, delayed ? st->channel.lag - 1 : st->channel.lag + 1);
	st->stale_pzd = !delayed;
}

static unsigned int channel_state(const struct station *st, unsigned int selector,
				  unsigned int bad_format, unsigned int failed)
{
	const struct param *param = param_find(&table, get_word(st, selector));

	if (st->pzd_len < 2 || !get_word(st, selector) || carried(st, selector))
		return 0;
	return param && param_is_wide(param) && st->pzd_len == 2 ? bad_format : failed;
}

static void update(struct station *st)
{
	*values(st, P_SPEED) = round(st->motor.frequency * 100);
	*values(st, P_CONTROL) = st->pzd[0];
	*values(st, P_STATUS) = station_status(st);
	*values(st, P_STATE) =
		STATE_RUN | channel_state(st, P_ACTUAL_SOURCE, STATE_BAD_ACTUAL, STATE_NO_ACTUAL) |
		channel_state(st, P_SETPOINT_TARGET, STATE_BAD_SETPOINT, STATE_NO_SETPOINT);
	if (motor_is_powered(&st->motor))
		*values(st, P_POSITION) = get(st, P_POSITION_SETPOINT);
}

/* A value ends in the last word, so at length 3 a 16-bit one is in PZD3. */
static uint16_t actual(const struct station *st, size_t position)
{
	const struct param *param = carried(st, P_ACTUAL_SOURCE);
	uint32_t raw;

	if (!position)
		return get_word(st, P_STATUS);
	if (!param)
		return 0;
	raw = param_encode(param, get(st, param->number) / pzd_unit(st, param));
	if (position == st->pzd_len - 1)
		return raw & 0xffff;
	return param_is_wide(param) ? raw >> 16 : 0;
}

static void take_pzd(struct station *st, const uint16_t *words)
{
	const struct param *param = carried(st, P_SETPOINT_TARGET);

	if (param && (words[0] & CONTROL_VALID)) {
		uint32_t high = param_is_wide(param) ? words[1] : 0;
		double value = param_decode(param, high << 16 | words[st->pzd_len - 1]);

		value = round(value * pzd_unit(st, param));
		*values(st, param->number) = fmax(param->min, fmin(value, param->max));
	}
	station_take_pzd(st, words, NULL);
}

static bool broadcast(struct station *st, const uint16_t *words, size_t len)
{
	unsigned int pkw_len = st->layout.length;
	const uint16_t masks[PZD_MAX] = { pkw_len ? words[2] : UINT16_MAX };
	const uint16_t *pzd = words + pkw_len;

	if (len != pkw_len + st->pzd_len || !st->pzd_len || (pkw_len && words[0] >> PKE_ID_SHIFT))
		return false;
	if ((get_word(st, P_MODE) & MODE_ADDRESS_MAP) && pkw_len && st->pzd_len == 3 &&
	    !(((uint32_t)pzd[1] << 16 | pzd[2]) & BIT(st->drive.address)))
		return true;
	station_merge_pzd(st, pzd, masks);
	station_command(st, st->pzd[0]);
	return true;
}

static void written(struct station *st, const struct change *change)
{
	if (st->strict && change->number == P_DATA_SET_COMMAND && change->value == COMMAND_SAVE)
		station_busy(st, SAVE_MS, station_save);
}

static const struct model model = {
	.table = &table, .pzd_max = 3, .fixed_lengths = true,
	.pzd_length = P_PZD_LENGTH, .rate = P_RATE, .written = written,
	.configure = configure, .update = update, .actual = actual,
	.take_pzd = take_pzd, .broadcast = broadcast,
};

const struct family baumueller_family = {
	.name = "baumueller", .ops = &station_ops, .model = &model, .pkw = 4, .pzd = 2,
	.pause = 3, .pauses_too = true,
};
