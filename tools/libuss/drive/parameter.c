// SPDX-License-Identifier: LGPL-2.1-or-later
/* The parameters of a drive of any family: joins its telegrams to the profile's table. */
#include <string.h>

#include "drive.h"

int uss_drive_check_parameter(const struct uss_drive *drive, const char *parameter)
{
	return uss_profile_find_parameter(drive->profile, parameter) ? 0 : -1;
}

const struct uss_parameter *uss_drive_look_up(struct uss_drive *drive, const char *parameter,
					      struct uss_ref *ref)
{
	if (uss_drive_begin(drive))
		return NULL;
	return uss_profile_look_up(drive->profile, parameter, ref);
}

/* For the calls that only a PKW has, and that take a whole parameter. */
const struct uss_parameter *uss_drive_look_up_whole(struct uss_drive *drive, const char *parameter,
						    struct uss_ref *ref)
{
	const struct uss_parameter *row = uss_drive_look_up(drive, parameter, ref);

	if (row && !drive->profile->family->has_pkw)
		uss_error_set(EINVAL, "this family has no whole arrays, texts or descriptions");
	else if (row && ref->index != USS_NO_INDEX)
		uss_error_set(EINVAL, "name %.32s without an index here", parameter);
	else
		return row;
	return NULL;
}

static int read_value(struct uss_drive *drive, const struct uss_ref *ref,
		      const struct uss_parameter *listed, enum uss_type type, const char *unit,
		      struct uss_value *value)
{
	const struct uss_family *family = drive->profile->family;
	struct uss_parameter row = *listed;
	struct uss_raw raw;

	if ((family->prepare && family->prepare(drive, ref, unit, &row)) ||
	    family->read(drive, ref, &raw))
		return -1;
	return uss_value_init(value, &row, type, &raw);
}

static int read_characters(struct uss_drive *drive, struct uss_ref ref,
			   const struct uss_parameter *row, struct uss_value *value)
{
	struct uss_raw text = { 0 }, element;

	for (size_t i = 0; i < row->elements && i < sizeof(text.data); i++) {
		ref.index = (int)(row->first_index + i);
		if (drive->profile->family->read(drive, &ref, &element))
			return -1;
		if (!uss_raw_get_bits(&element))
			break;
		text.data[text.len++] = uss_raw_get_bits(&element) & UINT8_MAX;
	}
	return uss_value_init(value, row, USS_TYPE_TEXT, &text);
}

static int read_whole(struct uss_drive *drive, const struct uss_ref *ref,
		      const struct uss_parameter *row, enum uss_type type, struct uss_value *value)
{
	if (row->characters && ref->index == USS_NO_INDEX && type == USS_TYPE_AUTO)
		return read_characters(drive, *ref, row, value);
	return read_value(drive, ref, row, type, "", value);
}

struct uss_value *uss_drive_read(struct uss_drive *drive, const char *parameter,
				 enum uss_type type)
{
	struct uss_ref ref;
	const struct uss_parameter *row = uss_drive_look_up(drive, parameter, &ref);
	struct uss_value *value = row ? uss_alloc(sizeof(*value)) : NULL;

	if (value &&
	    uss_drive_locate(drive, parameter, read_whole(drive, &ref, row, type, value))) {
		uss_value_free(value);
		return NULL;
	}
	return value;
}

int uss_drive_read_number(struct uss_drive *drive, const char *parameter, double *number)
{
	struct uss_value *value = uss_drive_read(drive, parameter, USS_TYPE_AUTO);
	int err;

	if (!value)
		return -1;
	err = uss_drive_locate(drive, parameter, uss_value_get_number(value, number));
	uss_value_free(value);
	return err;
}

struct write_request {
	enum uss_type type;
	const char *text;
	bool numeric;
	unsigned int flags;
};

int uss_check_write_flags(unsigned int flags)
{
	if (flags & ~(USS_WRITE_EEPROM | USS_WRITE_DRY_RUN))
		return uss_fail(EINVAL, "unknown flags %#x", flags);
	return 0;
}

int uss_value_write(struct uss_drive *drive, const struct uss_ref *ref, unsigned int flags,
		    const struct uss_value *value, struct uss_raw *answer)
{
	if (value->type == USS_TYPE_I16 && drive->profile->sign_extend)
		flags |= USS_WRITE_SIGNED;
	return drive->profile->family->write(drive, ref, flags, &value->raw, answer);
}

/* No drive can be asked, so the row alone must tell the bits. */
static int write_to_all(struct uss_drive *drive, const struct uss_ref *ref,
			const struct uss_parameter *row, const struct write_request *request,
			struct uss_value *sent)
{
	const struct uss_family *family = drive->profile->family;
	const struct uss_raw zero = { .len = uss_type_size(row->type) };

	if (!family->broadcast_write)
		return uss_fail(EINVAL, "this family's broadcasts cannot write a parameter");
	if (request->flags)
		return uss_fail(EINVAL, "a broadcast write has no EEPROM option and no dry run");
	if (uss_parameter_check_writable(row))
		return -1;
	if (!zero.len || row->per || (request->type && request->type != row->type))
		return uss_fail(EINVAL,
				"a broadcast needs a type and scale that the profile fixes; %s",
				"write to each drive instead");
	if (uss_value_init(sent, row, row->type, &zero) || uss_value_parse(sent, request->text))
		return -1;
	return family->broadcast_write(drive, ref, &sent->raw);
}

/* A held drive that is given a shorter timeout must be fed more often at once. */
static void follow_timeout(struct uss_drive *drive, const struct uss_value *value)
{
	const struct uss_role_row *role = &drive->profile->roles[USS_ROLE_TELEGRAM_TIMEOUT];
	double number;

	if (role->parameter && role->id == value->row.id && !uss_value_get_number(value, &number))
		uss_drive_retime_hold(drive, number * uss_parameter_get_ms(&value->row));
}

/* The read shows the value's width, and that the lengths are right. */
static int write_value(struct uss_drive *drive, const struct uss_ref *ref,
		       const struct uss_parameter *row, const struct write_request *request,
		       struct uss_value *answer)
{
	const char *unit = uss_value_find_unit(request->text);
	unsigned int flags = request->flags;
	struct uss_value value;
	struct uss_raw raw;

	if (uss_profile_check_writable(drive->profile))
		return -1;
	if (drive->address == USS_ADDR_BROADCAST)
		return write_to_all(drive, ref, row, request, answer);
	if (uss_check_write_flags(flags) || uss_parameter_check_writable(row) ||
	    read_value(drive, ref, row, request->type, unit, &value) ||
	    uss_parameter_check_writable(&value.row))
		return -1;
	raw = value.raw;
	/* As a number, bit 10 of r722 would become bit 1. */
	if (request->numeric && value.type == USS_TYPE_BICO)
		return uss_fail(EDOM, "a BiCo connection is no number; write it as text");
	/* Nor may 16 become 0x16. */
	if (request->numeric && value.type == USS_TYPE_HEX)
		return uss_fail(EDOM, "a word in hex digits is no number; write it as text");
	if (uss_value_parse(&value, request->text))
		return -1;
	if (request->flags & USS_WRITE_DRY_RUN) {
		*answer = value;
		return memcmp(raw.data, value.raw.data, raw.len) != 0;
	}
	if (uss_value_write(drive, ref, flags, &value, &raw) ||
	    uss_value_init(answer, &value.row, value.type, &raw))
		return -1;
	follow_timeout(drive, answer);
	return !uss_value_equal(&value, answer);
}

static int write_parameter(struct uss_drive *drive, const char *parameter,
			   const struct write_request *request, struct uss_value **answer)
{
	struct uss_ref ref;
	const struct uss_parameter *row = uss_profile_look_up(drive->profile, parameter, &ref);
	/* Allocated first, so that a write that was made is never reported as failed. */
	struct uss_value *value = row ? uss_alloc(sizeof(*value)) : NULL;
	int result = -1;

	uss_drive_join(drive);
	if (value)
		result = uss_drive_locate(drive, parameter,
					  write_value(drive, &ref, row, request, value));
	if (answer)
		*answer = result < 0 ? NULL : value;
	if (!answer || result < 0)
		uss_value_free(value);
	return result;
}

int uss_drive_write(struct uss_drive *drive, const char *parameter, enum uss_type type,
		    const char *text, unsigned int flags, struct uss_value **answer)
{
	const struct write_request request = { .type = type, .text = text, .flags = flags };

	return write_parameter(drive, parameter, &request, answer);
}

int uss_drive_write_number(struct uss_drive *drive, const char *parameter, double number,
			   unsigned int flags, struct uss_value **answer)
{
	char text[USS_NUMBER_SIZE];
	const struct write_request request = { .text = text, .numeric = true, .flags = flags };

	uss_format_number(text, number);
	return write_parameter(drive, parameter, &request, answer);
}
