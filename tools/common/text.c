// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A file's bytes as text. iconv() would load its UTF-16 and Windows-1252 converters
 * from files that small systems leave out, and a restore has to work there too.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

#define REPLACEMENT	0xfffd
#define DOS_END		0x1a

struct source {
	const unsigned char *at;
	size_t left;
	/* Of a code unit: 1, 2 or 4 bytes. */
	size_t width;
	bool big_endian;
};

static bool begins(const struct source *in, const char *bytes, size_t len)
{
	return in->left >= len && !memcmp(in->at, bytes, len);
}

/* Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters. */
static void detect_encoding(struct source *in)
{
	size_t zeros[2] = { 0, 0 };

	for (size_t i = 0; i < in->left; i++)
		zeros[i % 2] += !in->at[i];
	in->big_endian = zeros[0] > zeros[1];
	in->width = zeros[in->big_endian ? 0 : 1] > in->left / 4 ? 2 : 1;
	if (begins(in, "\xff\xfe", 2) || begins(in, "\xfe\xff", 2)) {
		in->width = begins(in, "\xff\xfe\0\0", 4) ? 4 : 2;
		in->big_endian = in->at[0] == 0xfe;
	} else if (begins(in, "\0\0\xfe\xff", 4)) {
		in->width = 4;
		in->big_endian = true;
	}
}

static uint32_t take_unit(struct source *in)
{
	uint32_t code = 0;

	for (size_t i = 0; i < in->width; i++)
		code = code << 8 | in->at[in->big_endian ? i : in->width - 1 - i];
	in->at += in->width;
	in->left -= in->width;
	return code;
}

/* Of the characters that Windows-1252 adds to Latin-1, only these can matter in a value. */
static uint32_t from_windows(uint32_t byte)
{
	if (byte == 0x96)
		return 0x2013;
	if (byte == 0x92)
		return 0x2019;
	return byte >= 0x80 && byte < 0xa0 ? REPLACEMENT : byte;
}

/* A byte that begins no UTF-8 character is Windows-1252. */
static uint32_t take_character(struct source *in)
{
	static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	uint32_t first = take_unit(in), code;
	size_t more = 1 + (first >= 0xe0) + (first >= 0xf0);

	if (in->width > 1)
		return first;
	if (first < 0xc0 || first > 0xf4 || more > in->left)
		return from_windows(first);
	code = first & (0x3f >> more);
	for (size_t i = 0; i < more; i++) {
		if ((in->at[i] & 0xc0) != 0x80)
			return from_windows(first);
		code = code << 6 | (in->at[i] & 0x3f);
	}
	if (code < least[more])
		return from_windows(first);
	in->at += more;
	in->left -= more;
	return code;
}

/* Gives typographic characters their plain form, and 0 for an invisible one. */
static uint32_t simplify(uint32_t code)
{
	switch (code) {
	case '\r':
	case '\n':
		return '\n';
	case '\t':
		return code;
	case 0xa0:
	case 0x2009:
	case 0x202f:
	case 0x3000:
		return ' ';
	case 0x2013:
	case 0x2212:
		return '-';
	case 0x2019:
		return '\'';
	case 0x200b:
	case 0x200e:
	case 0xfeff:
		return 0;
	default:
		break;
	}
	/* Full-width ASCII, as East Asian keyboards type it. */
	if (code >= 0xff01 && code <= 0xff5e)
		return code - 0xff01 + '!';
	if (code < ' ' || (code >= 0x7f && code < 0xa0) || (code >= 0xd800 && code < 0xe000))
		return REPLACEMENT;
	return code > 0xffff ? REPLACEMENT : code;
}

/* At most three bytes, since simplify() lets no larger character through. */
static char *put_character(char *out, uint32_t code)
{
	if (code >= 0x800) {
		*out++ = (char)(0xe0 | code >> 12);
		*out++ = (char)(0x80 | (code >> 6 & 0x3f));
	} else if (code >= 0x80) {
		*out++ = (char)(0xc0 | code >> 6);
	}
	if (code)
		*out++ = (char)(code >= 0x80 ? 0x80 | (code & 0x3f) : code);
	return out;
}

static const char *convert(struct source *in, char *out)
{
	uint32_t previous = 0;

	if (begins(in, "PK\3\4", 4) || begins(in, "\xd0\xcf\x11\xe0", 4))
		return "this is a workbook or an archive; save the sheet as CSV";
	while (in->left >= in->width) {
		uint32_t code = take_character(in);

		if (!code)
			return "this is not text, since it has NUL bytes; save the sheet as CSV";
		if ((code != '\n' || previous != '\r') && (code != DOS_END || in->left))
			out = put_character(out, simplify(code));
		previous = code;
	}
	*out = '\0';
	return in->left ? "the file ends within a character, so it was cut off" : NULL;
}

char *text_decode(const unsigned char *bytes, size_t len, const char **error)
{
	struct source in = { .at = bytes, .left = len };
	char *text = malloc(3 * len + 1);

	detect_encoding(&in);
	*error = text ? convert(&in, text) : "out of memory";
	if (!*error)
		return text;
	free(text);
	return NULL;
}
