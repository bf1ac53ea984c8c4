// SPDX-License-Identifier: GPL-2.0-or-later
/* JSON records on standard output. libuss hands out printable UTF-8 only. */
#include <stdio.h>

#include "common.h"
#include "record.h"

struct json_object *record_new(void)
{
	/* The default hash wants a random seed: after a boot, that wait can outlast a watchdog. */
	json_global_set_string_hash(JSON_C_STR_HASH_PERLLIKE);
	return need_memory(json_object_new_object());
}

struct json_object *record_for(unsigned int address)
{
	struct json_object *record = record_new();

	record_add_int(record, "address", address);
	return record;
}

void record_add_int(struct json_object *record, const char *key, int64_t number)
{
	json_object_object_add(record, key, json_object_new_int64(number));
}

/* To two decimals. */
void record_add_number(struct json_object *record, const char *key, double number)
{
	char text[32];

	snprintf(text, sizeof(text), "%.2f", number);
	json_object_object_add(record, key, json_object_new_double_s(number, text));
}

void record_add_string(struct json_object *record, const char *key, const char *text)
{
	json_object_object_add(record, key, json_object_new_string(text));
}

void record_add_bool(struct json_object *record, const char *key, bool truth)
{
	json_object_object_add(record, key, json_object_new_boolean(truth));
}

/* Frees the record too. */
void record_print(struct json_object *record)
{
	puts(json_object_to_json_string_ext(record, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(record);
}
