// SPDX-License-Identifier: GPL-2.0-or-later
/* Arguments. The program never leaves the C locale. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common.h"

#define SEPARATORS	", \t\n"
#define MAX_HOURS	100000

unsigned int parse_unsigned(const char *what, const char *text, unsigned int min, unsigned int max)
{
	char *end;
	unsigned long long number = strtoull(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || number < min || number > max)
		die(STATUS_USAGE, "%s is a whole number from %u to %u, not '%s'",
		    what, min, max, text);
	return number;
}

/* Returns a bit for each number in a list with commas. @max is at most 31. */
uint32_t parse_number_list(const char *what, const char *text, unsigned int min, unsigned int max)
{
	char copy[128], *rest = copy;
	uint32_t bits = 0;

	if (snprintf(copy, sizeof(copy), "%s", text) >= (int)sizeof(copy))
		die(STATUS_USAGE, "the list '%s' is too long", text);
	while (rest)
		bits |= 1U << parse_unsigned(what, strsep(&rest, ","), min, max);
	return bits;
}

/* Returns microseconds, or -1. */
static double scan_time(const char *text)
{
	static const struct {
		const char *name;
		double us;
	} units[] = {
		{ "us", 1 }, { "ms", 1e3 }, { "s", 1e6 }, { "m", 60e6 }, { "min", 60e6 },
		{ "h", 3600e6 },
	};
	char *unit;
	double number = strtod(text, &unit);

	for (size_t i = 0; unit != text && i < ARRAY_SIZE(units); i++)
		if (!strcmp(unit + strspn(unit, " "), units[i].name))
			return number * units[i].us;
	return -1;
}

unsigned int parse_time_us(const char *what, const char *text, unsigned int min, unsigned int max)
{
	double us = strcmp(text, "0") ? scan_time(text) : 0;

	if (us >= min && us <= max)
		return (unsigned int)((uint64_t)(2 * us + 1) / 2);
	die(STATUS_USAGE, "%s is a time with its unit, such as 20ms, from %uus to %gs, not '%s'",
	    what, min, max / 1e6, text);
}

int64_t parse_duration_ms(const char *what, const char *text)
{
	double us = scan_time(text);

	if (us >= 1e3 && us <= MAX_HOURS * 3600e6)
		return (int64_t)(2 * us / 1e3 + 1) / 2;
	die(STATUS_USAGE, "%s is a time with its unit, such as %s, from 1ms to %dh, not '%s'",
	    what, "500ms, 10s, 5min or 2h", MAX_HOURS, text);
}

/* Returns the place of @text among @choices, which end with NULL. */
unsigned int parse_choice(const char *what, const char *text, const char *const *choices)
{
	char list[128] = "";

	for (unsigned int i = 0; choices[i]; i++) {
		size_t len = strlen(list);

		if (!strcmp(text, choices[i]))
			return i;
		snprintf(list + len, sizeof(list) - len, "%s%s", i ? "|" : "", choices[i]);
	}
	die(STATUS_USAGE, "%s is %s, not '%s'", what, list, text);
}

unsigned int parse_pkw_length(const char *text)
{
	static const char *const lengths[] = { "0", "3", "4", "127", NULL };

	parse_choice("--pkw", text, lengths);
	return parse_unsigned("--pkw", text, 0, USS_PKW_VARIABLE);
}

enum uss_type parse_type(const char *text)
{
	enum uss_type type = USS_TYPE_AUTO;

	if (text && uss_type_from_name(text, &type))
		die_of_failure();
	return type;
}

/* Moves *text to the next run of hex digits, and returns its length, or 0 at the end. */
static size_t next_hex(const char **text)
{
	const char *start = *text + strspn(*text, SEPARATORS);
	size_t len;

	*text = strncasecmp(start, "0x", 2) ? start : start + 2;
	len = strspn(*text, "0123456789abcdefABCDEF");
	if (*start && (!len || len != strcspn(*text, SEPARATORS)))
		die(STATUS_USAGE, "'%s' is not hexadecimal", start);
	return len;
}

static unsigned int hex_value(const char *digits, size_t len)
{
	char copy[5] = "";

	memcpy(copy, digits, len);
	return strtoul(copy, NULL, 16);
}

/* Appends to the @len bytes so far, and returns the new length. */
size_t parse_hex_bytes(const char *text, uint8_t *bytes, size_t len, size_t size)
{
	for (size_t digits; (digits = next_hex(&text)); text += digits) {
		if (digits % 2)
			die(STATUS_USAGE, "'%.*s' has an odd number of digits; a byte has two",
			    (int)digits, text);
		if (digits / 2 > size - len)
			die(STATUS_USAGE, "too much data: at most %zu bytes fit", size);
		for (size_t i = 0; i < digits; i += 2)
			bytes[len++] = hex_value(text + i, 2);
	}
	return len;
}

/* Appends to the @count words so far, and returns the new count. */
size_t parse_hex_words(const char *text, uint16_t *words, size_t count, size_t size)
{
	for (size_t digits; (digits = next_hex(&text)); text += digits) {
		if (digits > 4)
			die(STATUS_USAGE, "'%.*s' is longer than a word of four digits",
			    (int)digits, text);
		if (count == size)
			die(STATUS_USAGE, "too many words: at most %zu fit", size);
		words[count++] = hex_value(text, digits);
	}
	return count;
}
