/* SPDX-License-Identifier: GPL-2.0-or-later */
/* JSON records. Only a program that uses them needs json-c. */
#ifndef COMMON_RECORD_H
#define COMMON_RECORD_H

#include <json-c/json.h>
#include <stdbool.h>

struct json_object *record_new(void);
struct json_object *record_for(unsigned int address);
void record_add_int(struct json_object *record, const char *key, int64_t number);
void record_add_number(struct json_object *record, const char *key, double number);
void record_add_string(struct json_object *record, const char *key, const char *text);
void record_add_bool(struct json_object *record, const char *key, bool truth);
void record_print(struct json_object *record);

#endif /* COMMON_RECORD_H */
