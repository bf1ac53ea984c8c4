/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: a parameter's value. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_VALUE_H
#define LIBUSS_USS_VALUE_H

#include <uss/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * Values
 *
 * A value is a parameter's content, with its type, unit and label. No call in this group sends
 * anything.
 */

/* Later versions add types; every value has a text. */
enum uss_type {
	USS_TYPE_AUTO,		/* as the profile or the drive has it */
	USS_TYPE_WORD,		/* 16 bits of unknown meaning */
	USS_TYPE_DWORD,		/* 32 bits of unknown meaning */
	USS_TYPE_U16,
	USS_TYPE_I16,
	USS_TYPE_U32,
	USS_TYPE_I32,
	USS_TYPE_FLOAT,
	USS_TYPE_BICO,		/* a connection, such as 722.2 */
	USS_TYPE_U8,
	USS_TYPE_I8,
	USS_TYPE_TEXT,
	USS_TYPE_HEX,		/* a word that manuals print in hex digits alone: 2100 */
};

/* Returns a type's name, such as "u16" or "float", or NULL past the last type. */
const char *uss_type_get_name(enum uss_type type);
/* Gives the type that has this name. EINVAL: there is none. */
int uss_type_from_name(const char *name, enum uss_type *type);

/* Frees the value, and with it the texts and bytes that it has given. */
void uss_value_free(struct uss_value *value);
/* Returns the value's type, which is never USS_TYPE_AUTO. */
enum uss_type uss_value_get_type(const struct uss_value *value);
/* Reads the same bits as another type. EINVAL: that type has another width. */
int uss_value_set_type(struct uss_value *value, enum uss_type type);
/* Returns the value in the parameter's unit, in a form that uss_drive_write() takes. */
const char *uss_value_get_text(const struct uss_value *value);
/*
 * Returns a text that gives exactly the same bits when it is written. Where the ordinary text
 * would not, this is the bits themselves, as in "bits:7FC00001".
 */
const char *uss_value_get_exact_text(struct uss_value *value);
/* Gives the value in the parameter's unit. EDOM: the value is not known to be a number. */
int uss_value_get_number(const struct uss_value *value, double *number);
/* Returns the bytes as the drive sent them, and gives their count. */
const uint8_t *uss_value_get_data(const struct uss_value *value, size_t *len);
/* These return the profile's unit and label for the parameter, or "" if it has none. */
const char *uss_value_get_unit(const struct uss_value *value);
const char *uss_value_get_label(const struct uss_value *value);
/* Returns the USS_PARAMETER_* flags that the profile and the drive have given. */
unsigned int uss_value_get_flags(const struct uss_value *value);

/* Returns how many bytes at the start of @text are UTF-8 with no control character. */
size_t uss_printable_length(const char *text);
/*
 * Reads a number as a write does, in any locale: "40", "-40.5", "40,5", "4e1" or "0x28".
 * EINVAL: @text is no number, or is ambiguous as "1,000" is. ERANGE: no double can hold it.
 */
int uss_parse_number(const char *text, double *number);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_VALUE_H */
