// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * A hold as text. Version 1 must stay readable. Its one line has, all in hex: the bytes of the
 * PKW, the timeout in ms, the guard's three masks, the output, and the fail-safe data.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hold.h"

#define MAGIC	"uss-held 1"
#define DIGITS	"0123456789ABCDEF"

static char *put_bytes(char *text, const uint8_t *bytes, size_t len)
{
	*text++ = ' ';
	for (size_t i = 0; i < len; i++)
		text += snprintf(text, 3, "%02X", bytes[i]);
	return text;
}

/* The output is the one that stands when the owner has gone. */
void uss_hold_format(const struct uss_hold *hold, char *text)
{
	const struct uss_claim *claim = &hold->claim;

	text += snprintf(text, USS_HOLD_TEXT_SIZE, MAGIC " %X %X %04X %04X %04X", claim->pkw_len,
			 hold->timeout_ms, hold->guard.forbidden, hold->guard.expected,
			 hold->guard.surviving);
	text = put_bytes(text, hold->flags & USS_HOLD_STAY ? hold->output : claim->failsafe,
			 claim->pzd_len);
	text = put_bytes(text, claim->failsafe, claim->pzd_len);
	snprintf(text, 2, "\n");
}

/* Passes over a space, and returns the count of digits behind it. */
static size_t next_field(const char **text)
{
	return **text == ' ' ? strspn(++*text, DIGITS) : 0;
}

static bool take_number(const char **text, size_t most_digits, uint32_t *number)
{
	size_t len = next_field(text);

	*number = strtoul(*text, NULL, 16);
	*text += len;
	return len && len <= most_digits;
}

/* Returns their count, or 0. */
static size_t take_bytes(const char **text, uint8_t *bytes)
{
	size_t len = next_field(text);

	if (len % 2 || len / 2 > USS_MAX_NET)
		return 0;
	for (size_t i = 0; i < len / 2; i++, *text += 2)
		bytes[i] = strtoul((const char[]){ (*text)[0], (*text)[1], '\0' }, NULL, 16);
	return len / 2;
}

static bool take_fields(struct uss_hold *hold, const char *text)
{
	struct uss_claim *claim = &hold->claim;
	uint32_t masks[3];

	if (!take_number(&text, 2, &claim->pkw_len) || !take_number(&text, 8, &hold->timeout_ms))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(masks); i++)
		if (!take_number(&text, 4, &masks[i]))
			return false;
	hold->guard = (struct uss_guard){
		.forbidden = masks[0], .expected = masks[1], .surviving = masks[2],
	};
	claim->pzd_len = take_bytes(&text, hold->output);
	return claim->pzd_len && take_bytes(&text, claim->failsafe) == claim->pzd_len &&
	       claim->pkw_len + claim->pzd_len <= USS_MAX_NET && !strcmp(text, "\n");
}

/* After a failure, @hold is all zeros. */
int uss_hold_parse(struct uss_hold *hold, const char *text)
{
	*hold = (struct uss_hold){ .flags = USS_HOLD_STAY };
	if (!strncmp(text, MAGIC, strlen(MAGIC)) && take_fields(hold, text + strlen(MAGIC)))
		return 0;
	*hold = (struct uss_hold){ 0 };
	return uss_fail(EINVAL, "this is no record of a held pump");
}
