// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * PROFIdrive's parameter channel, which the board turns into PKW tasks.
 *
 * It has values (attribute 10), but no descriptions or texts. That it writes to RAM, and answers
 * with the parameter's own format and PROFIdrive's error numbers, has no source.
 */
#include "board.h"
#include "family/mm4_params.h"

enum { REFERENCE, REQUEST_ID, AXIS, COUNT, HEAD };
enum { ATTRIBUTE, ELEMENTS, NUMBER, SUBINDEX = 4, ADDRESS_LEN = 6 };
enum { REQUEST_READ = 1, REQUEST_WRITE = 2, RESPONSE_FAILED = 0x80 };

#define ATTRIBUTE_VALUE	0x10
#define ELEMENTS_MAX	117
#define INDEX_MAX	254
#define IND_PAGE	0x8000
#define ID_ERROR	7
#define ID_LOCKED	8

enum format {
	FORMAT_I8 = 2, FORMAT_I16, FORMAT_I32, FORMAT_U8, FORMAT_U16, FORMAT_U32, FORMAT_FLOAT,
	FORMAT_NONE = 0x40, FORMAT_BYTE, FORMAT_WORD, FORMAT_DOUBLE, FORMAT_ERROR,
};

enum error {
	ERROR_NUMBER = 0,
	ERROR_INDEX = 3,
	ERROR_NO_ARRAY = 4,
	ERROR_TYPE = 5,
	ERROR_LOCKED = 0x0b,
	ERROR_TOO_LONG = 0x15,
	ERROR_ADDRESS = 0x16,
	ERROR_FORMAT = 0x17,
	ERROR_COUNT = 0x18,
};

/* These errors are followed by the subindex at which they arose. */
#define WITH_SUBINDEX	(BIT(1) | BIT(2) | BIT(3) | BIT(6) | BIT(7))
#define ERROR_LEN	6

struct access {
	struct station *st;
	const uint8_t *address;
	const uint8_t *values;	/* format, count and values; NULL for a read */
	unsigned int index;
	struct block *response;
	size_t room;		/* the length that the response may reach */
};

void note_failure(struct station *st, unsigned int error, unsigned int number, unsigned int index)
{
	double *diagnosis = values(st, R_BOARD_DIAGNOSIS);

	diagnosis[3] = error;
	diagnosis[4] = number & UINT16_MAX;
	diagnosis[5] = index;
}

static size_t size_of(unsigned int format)
{
	switch (format) {
	case FORMAT_I8:
	case FORMAT_U8:
	case FORMAT_BYTE:
		return 1;
	case FORMAT_I16:
	case FORMAT_U16:
	case FORMAT_WORD:
		return 2;
	case FORMAT_I32:
	case FORMAT_U32:
	case FORMAT_FLOAT:
	case FORMAT_DOUBLE:
		return 4;
	default:
		return 0;
	}
}

static enum format format_of(const struct param *param)
{
	if (param->type == TYPE_FLOAT)
		return FORMAT_FLOAT;
	if (param_is_wide(param))
		return param_is_signed(param) ? FORMAT_I32 : FORMAT_U32;
	return param_is_signed(param) ? FORMAT_I16 : FORMAT_U16;
}

static size_t values_length(const uint8_t *values)
{
	return 2 + (size_of(values[0]) * values[1] + 1) / 2 * 2;
}

bool block47_is_sound(const struct block *request)
{
	const uint8_t *bytes = request->bytes;
	size_t at = HEAD + (size_t)bytes[COUNT] * ADDRESS_LEN;

	if (!bytes[REFERENCE] || !bytes[COUNT] ||
	    (bytes[REQUEST_ID] != REQUEST_READ && bytes[REQUEST_ID] != REQUEST_WRITE))
		return false;
	for (size_t i = 0; bytes[REQUEST_ID] == REQUEST_WRITE && i < bytes[COUNT]; i++) {
		if (at + 2 > request->len)
			return false;
		/* The length of an unknown format cannot be checked, so it must come last. */
		if (!size_of(bytes[at]))
			return i + 1 == bytes[COUNT];
		at += values_length(bytes + at);
	}
	return at == request->len;
}

static void put(struct block *block, uint16_t word)
{
	block->bytes[block->len++] = word >> 8;
	block->bytes[block->len++] = word & 0xff;
}

/* One element. A write goes to RAM. */
static int run_task(const struct access *access, const struct param *param, const uint8_t *value)
{
	static const struct pkw_layout layout = { .length = PKW_WORDS };
	bool wide = param_is_wide(param);
	unsigned int id = (value ? 2 + wide : 1) + (param->elements ? 5 : 0);
	const uint16_t task[PKW_WORDS] = {
		id << PKE_ID_SHIFT | param->number % PAGE_NUMBERS,
		(param->number >= PAGE_NUMBERS ? IND_PAGE : 0) | access->index,
		value && wide ? word_at(value) : 0,
		value ? word_at(wide ? value + 2 : value) : 0,
	};
	struct pkw_answer answer;

	station_execute(access->st, &layout, task, PKW_WORDS, &answer);
	if (answer.pke >> PKE_ID_SHIFT == ID_ERROR)
		return answer.values[0];
	if (answer.pke >> PKE_ID_SHIFT == ID_LOCKED)
		return ERROR_LOCKED;
	for (size_t i = 0; !value && i < answer.count; i++)
		put(access->response, answer.values[i]);
	return ACCEPTED;
}

static int check_values(const struct param *param, const uint8_t *values, unsigned int count)
{
	if (!size_of(values[0]))
		return ERROR_FORMAT;
	if (values[0] != format_of(param) &&
	    values[0] != (param_is_wide(param) ? FORMAT_DOUBLE : FORMAT_WORD))
		return ERROR_TYPE;
	return values[1] == count ? ACCEPTED : ERROR_COUNT;
}

static int access_param(struct access *access)
{
	const uint8_t *address = access->address, *values = access->values;
	const struct param *param = param_find(&access->st->store.table, word_at(address + NUMBER));
	unsigned int count = address[ELEMENTS] ? address[ELEMENTS] : 1;
	int error = ACCEPTED;
	size_t size;

	if (address[ATTRIBUTE] != ATTRIBUTE_VALUE || count > ELEMENTS_MAX)
		return ERROR_ADDRESS;
	if (!param)
		return ERROR_NUMBER;
	if (!param->elements && (count > 1 || access->index))
		return ERROR_NO_ARRAY;
	size = size_of(format_of(param));
	if (values)
		error = check_values(param, values, count);
	else if (access->response->len + 2 + count * size > access->room)
		error = ERROR_TOO_LONG;
	put(access->response, values ? FORMAT_NONE << 8 : format_of(param) << 8 | count);
	for (size_t i = 0; error == ACCEPTED && i < count; i++) {
		if (access->index > INDEX_MAX)
			return ERROR_INDEX;
		error = run_task(access, param, values ? values + 2 + i * size : NULL);
		access->index += error == ACCEPTED;
	}
	return error;
}

void block47_execute(struct station *st, const struct block *request, struct block *response)
{
	const uint8_t *bytes = request->bytes;
	const uint8_t *values = bytes + HEAD + (size_t)bytes[COUNT] * ADDRESS_LEN;
	bool write = bytes[REQUEST_ID] == REQUEST_WRITE;

	put(response, word_at(bytes));
	put(response, word_at(bytes + AXIS));
	for (size_t i = 0; i < bytes[COUNT]; i++) {
		const uint8_t *address = bytes + HEAD + i * ADDRESS_LEN;
		struct access access = {
			st, address, write ? values : NULL, word_at(address + SUBINDEX), response,
			BLOCK_MAX - (bytes[COUNT] - 1 - i) * ERROR_LEN,
		};
		size_t start = response->len;
		int error = access_param(&access);
		bool indexed = error >= 0 && error < 8 && (BIT(error) & WITH_SUBINDEX);

		if (write && i + 1 < bytes[COUNT])
			values += values_length(values);
		if (error == ACCEPTED)
			continue;
		note_failure(st, error, word_at(address + NUMBER), access.index);
		response->bytes[REQUEST_ID] |= RESPONSE_FAILED;
		response->len = start;
		put(response, FORMAT_ERROR << 8 | (1 + indexed));
		put(response, error);
		if (indexed)
			put(response, access.index);
	}
	if (response->bytes[REQUEST_ID] == REQUEST_WRITE)
		response->len = HEAD;
}
