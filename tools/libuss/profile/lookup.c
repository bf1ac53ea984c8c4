// SPDX-License-Identifier: LGPL-2.1-or-later
/* Looking up a profile's parameters and texts. No I/O. */
#include <stdlib.h>
#include <string.h>

#include "family/family.h"
#include "unexported.h"

#define MAX_NAME 32

/* The slot that has the row with @id, or else the empty one where it belongs. */
static uint32_t *find_slot(const struct uss_profile *profile, uint32_t id)
{
	/* Fibonacci hashing spreads IDs that lie in runs. */
	size_t i = (uint64_t)(uint32_t)(id * 0x9e3779b9ULL) * profile->slot_count >> 32;

	while (profile->slots[i] && profile->parameters[profile->slots[i] - 1].id != id)
		i = (i + 1) % profile->slot_count;
	return &profile->slots[i];
}

struct uss_parameter *uss_profile_find(const struct uss_profile *profile, uint32_t id)
{
	uint32_t position = profile->slots ? *find_slot(profile, id) : 0;

	return position ? &profile->parameters[position - 1] : NULL;
}

/* Makes the row that was added last one that can be found. */
int uss_profile_index_last(struct uss_profile *profile)
{
	size_t count = profile->parameter_count, first = count - 1;

	if (2 * count > profile->slot_count) {
		free(profile->slots);
		profile->slot_count = 4 * count;
		profile->slots = uss_alloc(profile->slot_count * sizeof(*profile->slots));
		if (!profile->slots)
			return -1;
		first = 0;
	}
	for (size_t i = first; i < count; i++)
		*find_slot(profile, profile->parameters[i].id) = i + 1;
	return 0;
}

/* Takes @name apart into @ref. Returns its row, which may be the unlisted one, or NULL. */
const struct uss_parameter *uss_profile_look_up(const struct uss_profile *profile, const char *name,
						struct uss_ref *ref)
{
	const char *at = strchrnul(name, '@'), *rest = at + !!*at;
	const struct uss_parameter *row;
	char bare[MAX_NAME + 1];
	uint32_t set = 1, free_sets = 0;

	if (at - name > MAX_NAME ||
	    (*at && (!uss_scan_unsigned(&rest, UINT8_MAX, &set) || *rest))) {
		uss_error_set(EINVAL, "'%.32s' is not a parameter, or one with a set such as @2",
			      name);
		return NULL;
	}
	*(char *)mempcpy(bare, name, at - name) = '\0';
	if (profile->family->parse_name(profile, bare, ref))
		return NULL;

	row = uss_profile_find(profile, ref->id);
	row = row ? row : &profile->unlisted;
	if (row == &profile->unlisted && ref->index == USS_NO_INDEX)
		free_sets = profile->unlisted_sets;
	if (!set || (set > row->sets && set > free_sets)) {
		uss_error_set(EINVAL, "%s has %u parameter set%s in this profile, and no set %u",
			      bare,
			      row->sets, row->sets == 1 ? "" : "s", set);
		return NULL;
	}
	ref->set = set;
	return row;
}

const struct uss_parameter *uss_profile_get_parameter(const struct uss_profile *profile,
						      size_t position)
{
	return position < profile->parameter_count ? &profile->parameters[position] : NULL;
}

const struct uss_parameter *uss_profile_find_parameter(const struct uss_profile *profile,
						       const char *parameter)
{
	struct uss_ref ref;

	return uss_profile_look_up(profile, parameter, &ref);
}

int uss_profile_get_key(const struct uss_profile *profile, const char *parameter, uint64_t *key)
{
	struct uss_ref ref;
	const struct uss_parameter *row = uss_profile_look_up(profile, parameter, &ref);

	if (!row)
		return -1;
	*key = (uint64_t)ref.id << 32 | ref.set << 16 |
	       (ref.index == USS_NO_INDEX ? row->first_index : (unsigned int)ref.index);
	return 0;
}

int uss_profile_check_writable(const struct uss_profile *profile)
{
	if (profile->read_only)
		return uss_fail(EROFS, "the profile is read-only: it sends %s",
				"no write and no control word");
	return 0;
}

int uss_parameter_check_writable(const struct uss_parameter *row)
{
	if (row->flags & USS_PARAMETER_READ_ONLY)
		return uss_fail(EROFS, "the parameter is read-only");
	if (row->flags & USS_PARAMETER_DOUBTFUL)
		return uss_fail(EROFS, "the manual's entry for this parameter is doubtful, %s",
				"and a write could corrupt the drive");
	return 0;
}

int uss_profile_check_value(const struct uss_profile *profile, const char *parameter,
			    enum uss_type type, const char *text)
{
	const struct uss_parameter *row = uss_profile_find_parameter(profile, parameter);
	const struct uss_family *family = profile->family;
	const char *unit = uss_value_find_unit(text);
	struct uss_raw raw = { .len = USS_MAX_NET };
	struct uss_parameter loose = profile->unlisted;
	struct uss_value value;
	bool known, converted;

	if (!row || uss_profile_check_writable(profile) || uss_parameter_check_writable(row))
		return -1;
	type = type ? type : row->type;
	converted = family->converts && family->converts(row, unit);
	known = uss_type_size(type) && !row->per && !converted && !family->self_describing &&
		(type == row->type || !family->prepare);

	if (known) {
		raw.len = uss_type_size(type);
	} else if (!strncasecmp(text, USS_BITS_PREFIX, strlen(USS_BITS_PREFIX))) {
		type = USS_TYPE_TEXT;
		raw.len = strnlen(text + strlen(USS_BITS_PREFIX), 2 * USS_MAX_NET) / 2;
	} else if (type != USS_TYPE_TEXT) {
		/* Any number will do. */
		type = uss_is_hex(text) ? USS_TYPE_DWORD : USS_TYPE_FLOAT;
		raw.len = uss_type_size(type);
		loose.type = type;
		loose.unit = converted ? unit : row->unit;
		if (family->self_describing) {
			loose.min = row->min;
			loose.max = row->max;
		}
	}
	if (uss_value_init(&value, known ? row : &loose, type, &raw))
		return -1;
	if (uss_value_parse(&value, text))
		/* The drive's present value may settle the type. */
		return errno == EDOM ? 1 : -1;
	return !known;
}

const char *uss_parameter_get_name(const struct uss_parameter *parameter)
{
	return parameter->name;
}

const char *uss_parameter_get_label(const struct uss_parameter *parameter)
{
	return parameter->label;
}

const char *uss_parameter_get_unit(const struct uss_parameter *parameter)
{
	return parameter->unit;
}

double uss_parameter_get_scale(const struct uss_parameter *parameter)
{
	return parameter->scale;
}

enum uss_type uss_parameter_get_type(const struct uss_parameter *parameter)
{
	return parameter->type;
}

unsigned int uss_parameter_get_flags(const struct uss_parameter *parameter)
{
	return parameter->flags;
}

unsigned int uss_parameter_get_sets(const struct uss_parameter *parameter)
{
	return parameter->sets;
}

unsigned int uss_parameter_get_elements(const struct uss_parameter *parameter,
					unsigned int *first_index)
{
	if (first_index)
		*first_index = parameter->first_index;
	return parameter->elements;
}

/* From the end, since a later text replaces an earlier one. */
static const char *find_text(const struct uss_profile *profile, enum uss_text_kind kind,
			     const char *parameter, uint32_t number)
{
	struct uss_ref ref = { 0 };

	if (parameter && !uss_profile_look_up(profile, parameter, &ref))
		return NULL;
	for (size_t i = profile->text_count; i--;) {
		const struct uss_text *text = &profile->texts[i];

		if (text->kind == kind && text->id == ref.id && text->number == number)
			return *text->text ? text->text : NULL;
	}
	return NULL;
}

const char *uss_profile_get_error_text(const struct uss_profile *profile, unsigned int number)
{
	return find_text(profile, USS_TEXT_ERROR, NULL, number);
}

const char *uss_profile_get_fault_text(const struct uss_profile *profile, unsigned int code)
{
	return find_text(profile, USS_TEXT_FAULT, NULL, code);
}

const char *uss_profile_get_warning_text(const struct uss_profile *profile, unsigned int code)
{
	return find_text(profile, USS_TEXT_WARNING, NULL, code);
}

const char *uss_profile_get_bit_text(const struct uss_profile *profile, const char *parameter,
				     unsigned int bit, bool set)
{
	return find_text(profile, set ? USS_TEXT_BIT_SET : USS_TEXT_BIT_CLEAR, parameter, bit);
}

const char *uss_profile_get_choice_text(const struct uss_profile *profile, const char *parameter,
					unsigned int number)
{
	return find_text(profile, USS_TEXT_CHOICE, parameter, number);
}

const char *uss_profile_get_status_text(const struct uss_profile *profile, unsigned int bit,
					bool set)
{
	const char *text = bit < USS_STATUS_BITS ? profile->status[bit][set] : NULL;

	return text && *text ? text : NULL;
}

const char *uss_profile_get_control_text(const struct uss_profile *profile, unsigned int bit,
					 bool set)
{
	const char *text = bit < USS_STATUS_BITS ? profile->control[bit][set] : NULL;

	return text && *text ? text : NULL;
}

const char *uss_profile_get_actual_text(const struct uss_profile *profile, unsigned int word)
{
	const char *text = word && word <= USS_MAX_PZD ? profile->actuals[word - 1].text : NULL;

	return text && *text ? text : NULL;
}

const char *uss_profile_get_actual_parameter(const struct uss_profile *profile, unsigned int word)
{
	return word && word <= USS_MAX_PZD ? profile->actuals[word - 1].parameter : NULL;
}

/* Milliseconds in the unit of a row that is a time. */
double uss_parameter_get_ms(const struct uss_parameter *row)
{
	if (!strcmp(row->unit, "min"))
		return 60000;
	return strcmp(row->unit, "s") ? 1 : 1000;
}

const char *uss_profile_scale_actual(const struct uss_profile *profile, unsigned int word,
				     double *value)
{
	const struct uss_actual *actual = &profile->actuals[word - 1];

	if (actual->unit)
		*value *= actual->scale;
	return actual->unit;
}
