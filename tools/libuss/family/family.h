/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The table of operations through which a family is reached, and the drive that it works on. */
#ifndef LIBUSS_FAMILY_H
#define LIBUSS_FAMILY_H

#include "line/line.h"
#include "profile/profile.h"

#define USS_TEXT_BYTES		16
/* For a family's write, beside the caller's flags: the value is a signed integer. */
#define USS_WRITE_SIGNED	(1U << 31)

enum uss_word_place {
	USS_WORD_UNKNOWN,
	USS_WORD_IN_PWE1,
	USS_WORD_IN_PWE2,
};

/* How a drive's net data is divided. Lengths are in words. */
struct uss_layout {
	unsigned int pkw;
	unsigned int pzd;
	/* The least PKW words in a request, at variable length. */
	unsigned int request_words;
	/* The PNU is the whole parameter number. */
	bool unpaged;
	/* The caller chose @pkw. */
	bool pinned;
	/* A reply has borne the lengths out; until then only zeros are sent. */
	bool confirmed;
	/* At PKW length 4. */
	enum uss_word_place word_place;
};

#define USS_MAX_REPORTS 32

/* The net data of a change report: a PKW of up to 4 words, and the process data. */
struct uss_report {
	size_t len;
	uint8_t net[2 * (4 + USS_MAX_PZD)];
};

/* What has been learnt about a drive. */
struct stoeber_state {
	/* No reply to an earlier request can still come. */
	bool in_step;
	bool model_checked;
	/* Bytes of process data, once the layout is confirmed. */
	size_t out_len;
	size_t in_len;
};

struct uss_drive {
	struct uss_line *line;
	unsigned int address;
	const struct uss_profile *profile;
	struct uss_profile *own_profile;
	struct uss_layout layout;
	struct stoeber_state stoeber;
	/* While a motor checks its start: the active data sets, which it has read. */
	const int *sets;
	/* The roster has USS_MEMBER_RESUME for it. */
	bool resumes;
	/* A stop is waiting for its tasks. */
	bool urgent;
	/* See keep.c. */
	uint16_t kept;
	bool kept_given;
	/* PKE bit 11 as the drive last sent it. Sending it back acknowledges a report. */
	uint16_t toggle;
	/* PNU and IND of the last task, where there are such reports. */
	uint32_t subject;
	/* The oldest first. */
	struct uss_report reports[USS_MAX_REPORTS];
	size_t report_count;
	/* NULL until a read or write is first started in the background. */
	struct uss_background *background;
};

/* The caller gives @ref and @row, and a read fills in the rest. */
struct uss_array {
	struct uss_ref ref;
	const struct uss_parameter *row;
	/* One task has carried it. */
	bool whole;
	unsigned int first_index;
	size_t width;
	size_t count;
	uint32_t elements[USS_MAX_ELEMENTS];
};

static inline struct uss_ref uss_array_element(const struct uss_array *array, size_t index)
{
	return (struct uss_ref){ .id = array->ref.id, .index = (int)index, .set = array->ref.set };
}

/* All that depends on the form of a family's telegrams. */
struct uss_family {
	const char *name;
	bool has_pkw;
	/* The drive gives each value's type and scale, whatever the row says. */
	bool self_describing;
	/* Sets the ID and the index. @name has no set. */
	int (*parse_name)(const struct uss_profile *profile, const char *name, struct uss_ref *ref);
	/* Optional: checks a row's @at and @per when a profile is read. */
	int (*check_row)(const struct uss_parameter *row);
	/*
	 * Optional: completes a copy of the row with what only the drive knows, before
	 * each read or write. @unit is the one that a value was given in, or "".
	 */
	int (*prepare)(struct uss_drive *drive, const struct uss_ref *ref, const char *unit,
		       struct uss_parameter *row);
	/* Optional: can a value of the row be given in this other unit? */
	bool (*converts)(const struct uss_parameter *row, const char *unit);
	int (*describe)(struct uss_drive *drive, const struct uss_ref *ref, uss_fact_fn *fact,
			void *context);
	/* @records is zeroed. */
	int (*faults)(struct uss_drive *drive, struct uss_fault_record *records, size_t max);
	int (*ping)(struct uss_drive *drive, struct uss_result *result);
	int (*read)(struct uss_drive *drive, const struct uss_ref *ref, struct uss_raw *raw);
	/* Always follows a read of the same parameter. */
	int (*write)(struct uss_drive *drive, const struct uss_ref *ref, unsigned int flags,
		     const struct uss_raw *raw, struct uss_raw *answer);
	/* A NULL @out leaves the process data in force as it is. */
	int (*exchange)(struct uss_drive *drive, const uint16_t *out, uint16_t *in);
	int (*broadcast)(struct uss_drive *drive, const uint16_t *mask, size_t mask_count,
			 const uint16_t *out);
	/* Optional: puts the drives that a broadcast is for into its process data. */
	int (*map)(const struct uss_drive *drive, uint32_t addresses, uint16_t *out);
	/* Optional: writes a parameter of every drive, with no read before it and no answer. */
	int (*broadcast_write)(struct uss_drive *drive, const struct uss_ref *ref,
			       const struct uss_raw *raw);
	/* For the polling list: gives @claim its lengths and flags, and @words as its data. */
	int (*frame)(const struct uss_drive *drive, const uint16_t *words, struct uss_claim *claim);
	int (*unframe)(struct uss_drive *drive, const uint8_t *net, size_t len, uint16_t *in);
	/* Fills in a content that is empty so far. No I/O. */
	int (*decode)(const struct uss_profile *profile, const struct uss_net *net,
		      struct uss_content *content);
	/* Optional: takes over the lengths that the drive's owner uses. */
	void (*adopt)(struct uss_drive *drive, const struct uss_input *input);

	/* The rest is there if @has_pkw. */
	int (*read_array)(struct uss_drive *drive, struct uss_array *array);
	/* In one task, after a read that one task has carried. */
	int (*write_array)(struct uss_drive *drive, const struct uss_array *array,
			   unsigned int flags, struct uss_value *const *values);
	int (*description)(struct uss_drive *drive, uint32_t id, unsigned int element,
			   struct uss_raw *raw);
	/* Writes @text, or only reads if that is NULL. */
	int (*text)(struct uss_drive *drive, uint32_t id, unsigned int array, unsigned int index,
		    const struct uss_raw *text, struct uss_raw *answer);
	/* The drive object holds at least one report. */
	int (*take_report)(struct uss_drive *drive, char *parameter, struct uss_value **value);
	/* For a profile with no "backup" statement, as all were in version 0.1. */
	const struct uss_backup *backups;
	size_t backup_count;
};

/* list.c */
const struct uss_family *uss_family_find(const char *name);

#endif /* LIBUSS_FAMILY_H */
