// SPDX-License-Identifier: LGPL-2.1-or-later
/* Is a Stoeber set up to follow E101 and E119, and at what scale? Nothing here writes. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "stoeber.h"

#define STOP	(1U << USS_COMMAND_STOP)
#define RUN	(1U << USS_COMMAND_RUN)
#define ACK	(1U << USS_COMMAND_ACK)

/* E101 or E100, and then E119 or E08. */
#define IMAGE_BYTES	6
#define ENABLE_INPUT	(1U << 0)
#define QUICK_STOP_INPUT 9
#define STEPS_PER_HZ	(32768 / 400.0)
#define STEPS_PER_RPM	4

/* What the user is to do, as far as a message has room. */
struct remedies {
	char text[400];
};

/* Whatever would give E119 another meaning than "this share of D02". */
static const struct {
	const char *name;
	uint16_t value;
	unsigned int commands;
} needs[] = {
	{ "A119", 1, STOP | RUN | ACK }, { "C60", 1, STOP | RUN },
	{ "D03", STOEBER_FULL_SCALE, RUN }, { "D04", 0, RUN }, { "D05", 0, RUN }, { "D06", 0, RUN },
	{ "D09", 0, RUN }, { "D90", 0, RUN }, { "D92", 0, RUN }, { "D93", 0, RUN },
	{ "D99", 0, RUN }, { "E104", 0, RUN }, { "E105", STOEBER_FULL_SCALE, RUN },
	{ "F20", 0, RUN }, { "F25", 0, RUN }, { "G00", 0, RUN }, { "G10", 0, RUN },
	{ "G20", 0, RUN },
};

static const char *const inputs[] = {
	"F31", "F32", "F33", "F34", "F35", "F60", "F61", "F62", "F63", "F64", "F65", "F66", "F67",
	"F68",
};

/* A terminal that has one of these functions takes it away from E101. */
static const struct {
	uint8_t number;
	unsigned int commands;
	const char *name;
} functions[] = {
	{ 1, RUN, "selection" }, { 2, RUN, "selection" }, { 3, RUN, "selection" },
	{ 30, RUN, "selection" }, { 31, RUN, "selection" }, { 6, RUN, "direction" },
	{ 7, RUN | ACK, "enable" }, { 8, STOP | RUN | ACK, "halt" }, { 13, ACK, "fault reset" },
};

static const struct uss_parameter *find_row(const struct stoeber_setup *setup, const char *name)
{
	const struct uss_profile *profile = setup->drive->profile;
	struct uss_ref ref;

	if (uss_stoeber_parse_name(profile, name, &ref))
		return NULL;
	return uss_profile_find(profile, ref.id);
}

static bool in_set_2(const struct stoeber_setup *setup, const char *name)
{
	const struct uss_parameter *row = find_row(setup, name);

	return row && row->sets > 1 && setup->set == 2;
}

/* Reads a row in the active set, unscaled. */
int uss_stoeber_ask(struct stoeber_setup *setup, const char *name, uint32_t *bits)
{
	setup->tend(setup->motor);
	return uss_stoeber_get(setup->drive, name, 1 + in_set_2(setup, name), bits);
}

static int read_set(struct stoeber_setup *setup)
{
	if (!setup->drive->profile->model)
		return uss_fail(EINVAL, "its motor needs the model's profile: %s",
				"stoeber-fas, stoeber-fds or stoeber-sds");
	if (uss_stoeber_check_model(setup->drive) || uss_stoeber_ask(setup, "E84", &setup->set))
		return -1;
	if (setup->set != 1 && setup->set != 2)
		return uss_fail(EPROTO, "E84 names parameter set %u, not 1 or 2", setup->set);
	return 0;
}

static void __attribute__((format(printf, 2, 3))) add(struct remedies *list, const char *format,
						      ...)
{
	size_t len = strlen(list->text);
	va_list args;

	if (len + strlen(", ") >= sizeof(list->text))
		return;
	if (len)
		len = stpcpy(list->text + len, ", ") - list->text;
	va_start(args, format);
	vsnprintf(list->text + len, sizeof(list->text) - len, format, args);
	va_end(args);
}

/*
 * A drive in which one of these holds its parameter's block and address names them all so.
 * Of any other drive only the lengths are known here, and a trial shows the rest.
 */
static int check_image(struct stoeber_setup *setup, struct remedies *list)
{
	static const struct {
		const char *name, *target;
		uint32_t place;
	} slots[] = {
		{ "A110", "E101", 52 << 16 | 40 }, { "A111", "E119", 52 << 16 | 84 },
		{ "A120", "E100", 33 << 16 | 104 }, { "A121", "E08", 33 << 16 | 2 },
	};
	uint32_t held[ARRAY_SIZE(slots)], out, in;
	bool by_place = false;

	for (size_t i = 0; i < ARRAY_SIZE(slots); i++) {
		if (uss_stoeber_ask(setup, slots[i].name, &held[i]))
			return -1;
		by_place |= held[i] == slots[i].place;
	}
	for (size_t i = 0; by_place && i < ARRAY_SIZE(slots); i++)
		if (held[i] != slots[i].place)
			add(list, "%s to %u (%s)", slots[i].name, slots[i].place, slots[i].target);
	if (uss_stoeber_ask(setup, "A130", &out) || uss_stoeber_ask(setup, "A132", &in))
		return -1;
	/* Any further output would be overwritten with zeros. */
	if (out != IMAGE_BYTES)
		add(list, "A110 to A113 to E101 and E119 alone");
	if (in < IMAGE_BYTES)
		add(list, "A120 and A121 to E100 and E08");
	return 0;
}

static int check_needs(struct stoeber_setup *setup, unsigned int command, struct remedies *list)
{
	uint32_t value;

	for (size_t i = 0; i < ARRAY_SIZE(needs); i++) {
		const char *name = needs[i].name;
		bool whole = needs[i].value == STOEBER_FULL_SCALE;

		if (!(needs[i].commands & command) || !find_row(setup, name))
			continue;
		if (uss_stoeber_ask(setup, name, &value))
			return -1;
		if (value != needs[i].value)
			add(list, "%s%s to %u", name, in_set_2(setup, name) ? "@2" : "",
			    whole ? 100 : needs[i].value);
	}
	return 0;
}

static int check_inputs(struct stoeber_setup *setup, unsigned int command, struct remedies *list)
{
	uint32_t value;

	setup->terminal_has_quick_stop = false;
	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
		if (!find_row(setup, inputs[i]))
			continue;
		if (uss_stoeber_ask(setup, inputs[i], &value))
			return -1;
		setup->terminal_has_quick_stop |= value == QUICK_STOP_INPUT;
		for (size_t n = 0; n < ARRAY_SIZE(functions); n++)
			if (functions[n].number == value && functions[n].commands & command)
				add(list, "%s%s to 0 (its terminal has '%s')", inputs[i],
				    setup->set == 2 ? "@2" : "", functions[n].name);
	}
	return 0;
}

int uss_stoeber_check_setup(struct stoeber_setup *setup, enum uss_command command)
{
	struct remedies list = { "" };
	uint32_t levels = ENABLE_INPUT;

	if (read_set(setup) || check_image(setup, &list) ||
	    check_needs(setup, 1U << command, &list) || check_inputs(setup, 1U << command, &list))
		return -1;
	if (*list.text)
		return uss_fail(EPERM, "it is not set up for this bus; set %s", list.text);
	if (command == USS_COMMAND_RUN && uss_stoeber_ask(setup, "E19", &levels))
		return -1;
	if (!(levels & ENABLE_INPUT))
		return uss_fail(EPERM, "its enable input on X1 is off (E19 bit 0)");
	setup->tend(setup->motor);
	setup->drive->layout.confirmed = false;
	return uss_stoeber_confirm_lengths(setup->drive);
}

/* In steps of E08. On an SDS, those are four to a step of D02 and C01. */
int uss_stoeber_read_scale(struct stoeber_setup *setup)
{
	uint32_t reference, limit;
	bool servo;
	int steps;

	if (read_set(setup) || uss_stoeber_ask(setup, "D02", &reference) ||
	    uss_stoeber_ask(setup, "C01", &limit))
		return -1;
	if ((int16_t)reference <= 0)
		return uss_fail(EPERM, "it is not set up for this bus; set D02%s to %s",
				setup->set == 2 ? "@2" : "", "the speed that is 100 %");
	servo = !strcmp(setup->drive->profile->model, "sds");
	steps = servo ? STEPS_PER_RPM : 1;
	setup->unit = servo ? USS_UNIT_RPM : USS_UNIT_HZ;
	setup->per_unit = servo ? STEPS_PER_RPM : STEPS_PER_HZ;
	setup->per_percent = reference * steps / 100.0;
	setup->maximum = (limit < reference ? limit : reference) * steps / setup->per_unit;
	snprintf(setup->limit, sizeof(setup->limit), "%s%s", limit < reference ? "C01" : "D02",
		 setup->set == 2 ? "@2" : "");
	return 0;
}
