// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A REFUsol solar inverter that feeds the grid steadily, as the programs named in refusol.profile
 * know it. The readings are made up. /
 *
 * It answers one telegram late, and has process data only with --pzd 6.
 */
#include "drive/station.h"

#define ERROR_PASSWORD	12
#define STATUS_FEEDING	0x0007
#define PZD_WORDS	6

enum {
	P_ADDRESS = 406,
	P_FAULT = 500,
	P_DC_VOLTAGE = 1104,
	P_AC_POWER = 1106,
	P_AC_VOLTAGE = 1123,
	P_YIELD_TODAY = 1150,
	P_PASSWORD = 2000,
};

static const struct param params[] = {
	{ 92, "Temperatures", TYPE_I16, READ_ONLY, 4, -400, 1500, { 412, 365, 338, 405 } },
	{ 406, "USS address", TYPE_U16, 0, 0, 0, 31, { 0 } },
	{ 500, "Fault code", TYPE_U32, READ_ONLY, 0, 0, UINT32_MAX, { 0 } },
	{ 501, "State", TYPE_U16, READ_ONLY, 0, 0, 7, { 4 } },
	{ 1104, "DC voltage", TYPE_FLOAT, READ_ONLY, 0, 0, 1000, { 625 } },
	{ 1105, "DC current", TYPE_FLOAT, READ_ONLY, 0, 0, 100, { 8.5 } },
	{ 1106, "AC power", TYPE_FLOAT, READ_ONLY, 0, 0, 30000, { 5175 } },
	{ 1107, "DC power", TYPE_FLOAT, READ_ONLY, 0, 0, 30000, { 5312.5 } },
	{ 1122, "Frequency", TYPE_FLOAT, READ_ONLY, 3, 0, 100, { 50, 50, 50 } },
	{ 1123, "AC voltage", TYPE_FLOAT, READ_ONLY, 0, 0, 1000, { 230 } },
	{ 1141, "AC current", TYPE_FLOAT, READ_ONLY, 3, 0, 100, { 7.25, 7.5, 7.75 } },
	{ 1150, "Yield today", TYPE_U32, READ_ONLY, 0, 0, UINT32_MAX, { 214 } },
	{ 1151, "Total yield", TYPE_U32, READ_ONLY, 0, 0, UINT32_MAX, { 873105 } },
	{ 1162, "Power limit", TYPE_U16, 0, 0, 0, 1000, { 1000 } },
	{ 2000, "Password level", TYPE_U32, VOLATILE, 0, 0, UINT32_MAX, { 0 } },
	{ 2001, "Password time", TYPE_U16, 0, 0, 10, 60000, { 3600 } },
};

static const struct param_table table = {
	.params = params, .count = ARRAY_SIZE(params), .unpaged = true,
	.tasks = BIT(1) | BIT(2) | BIT(3) | BIT(6) | BIT(7) | BIT(8) | BIT(9),
};

/* There is no motor to set up or to follow, and the control word is not simulated. */
static void no_motor(struct station *st)
{
	(void)st;
}

static void take_pzd(struct station *st, const uint16_t *words)
{
	station_merge_pzd(st, words, NULL);
}

static uint16_t actual(const struct station *st, size_t position)
{
	static const unsigned int sources[PZD_WORDS] = {
		0, P_FAULT, P_AC_POWER, P_AC_VOLTAGE, P_DC_VOLTAGE, P_YIELD_TODAY,
	};

	if (!position)
		return STATUS_FEEDING;
	return get_word(st, sources[position]) * (sources[position] == P_AC_VOLTAGE ? 10 : 1);
}

/* No source for which password opens what: any but 0 opens everything. */
static int refuses(const struct station *st, const struct param *param, const double *value)
{
	return value && param->number != P_PASSWORD && !get_word(st, P_PASSWORD) ?
	       ERROR_PASSWORD : ACCEPTED;
}

static void start(struct station *st)
{
	if (st->layout.length != 4 || (st->pzd_len && st->pzd_len != PZD_WORDS))
		errx(EXIT_USAGE, "--pkw and --pzd: refusol has 4+0 or 4+6 words");
}

static const struct model model = {
	.table = &table, .pzd_max = PZD_WORDS, .address = P_ADDRESS,
	.configure = no_motor, .update = no_motor, .actual = actual, .take_pzd = take_pzd,
	.refuses = refuses, .start = start,
};

const struct family refusol_family = {
	.name = "refusol", .ops = &station_ops, .model = &model, .pkw = 4, .pzd = 0, .lag = 1,
};
