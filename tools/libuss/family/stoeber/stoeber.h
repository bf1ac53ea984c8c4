/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Stoeber's 4000 series: net data is a service's number and its operands, with no PKW. */
#ifndef LIBUSS_STOEBER_H
#define LIBUSS_STOEBER_H

#include "family/family.h"

enum stoeber_service {
	STOEBER_MIRROR = 0,
	STOEBER_READ = 4,
	STOEBER_WRITE = 5,
	STOEBER_PROCESS_DATA = 8,
};

#define STOEBER_MAX_PZD_BYTES	12
/* 100 %, as E119 holds it. */
#define STOEBER_FULL_SCALE	0x2000
/* The service, the block and the address. */
#define STOEBER_HEAD_BYTES	5

/* Where a value is in the drive, and its length in bytes. */
struct stoeber_place {
	uint16_t block;
	uint16_t address;
	size_t len;
};

/* What setup.c finds out about a drive, for its motor. */
struct stoeber_setup {
	struct uss_drive *drive;
	/* It is called before each read, for the watchdogs of the program's other motors. */
	void (*tend)(struct uss_motor *motor);
	struct uss_motor *motor;
	/* The active parameter set. */
	uint32_t set;
	/* That takes the function away from E101. */
	bool terminal_has_quick_stop;
	/* The steps of E08, and the highest speed with the parameter that gives it. */
	enum uss_unit unit;
	double per_unit;
	double per_percent;
	double maximum;
	char limit[USS_NAME_SIZE];
};

extern const struct uss_family uss_stoeber_family;

/* codec.c */
int uss_stoeber_parse_name(const struct uss_profile *profile, const char *name,
			   struct uss_ref *ref);
int uss_stoeber_locate(const struct uss_parameter *row, unsigned int set,
		       struct stoeber_place *place);
int uss_stoeber_find(const struct uss_profile *profile, const struct uss_ref *ref,
		     struct stoeber_place *place);
size_t uss_stoeber_encode_read(const struct stoeber_place *place, uint8_t *net);
int uss_stoeber_encode_write(const struct stoeber_place *place, const struct uss_raw *raw,
			     uint8_t *net);
int uss_stoeber_decode(const struct uss_profile *profile, const uint8_t *net, size_t len,
		       size_t data_len, struct uss_raw *raw);

/* content.c */
int uss_stoeber_decode_content(const struct uss_profile *profile, const struct uss_net *net,
			       struct uss_content *content);

/* service.c */
int uss_stoeber_ping(struct uss_drive *drive, struct uss_result *result);
int uss_stoeber_transfer(struct uss_drive *drive, const uint8_t *net, size_t len, size_t data_len,
			 struct uss_raw *raw);
int uss_stoeber_read(struct uss_drive *drive, const struct stoeber_place *place,
		     struct uss_raw *raw);
int uss_stoeber_write(struct uss_drive *drive, const struct stoeber_place *place,
		      const struct uss_raw *raw, bool once);
int uss_stoeber_read_at(struct uss_drive *drive, const struct stoeber_place *place,
			uint32_t *bits);
int uss_stoeber_get(struct uss_drive *drive, const char *name, unsigned int set, uint32_t *bits);

/* scale.c */
int uss_stoeber_check_model(struct uss_drive *drive);
int uss_stoeber_check_row(const struct uss_parameter *row);
bool uss_stoeber_converts(const struct uss_parameter *row, const char *unit);
int uss_stoeber_prepare(struct uss_drive *drive, const struct uss_ref *ref, const char *unit,
			struct uss_parameter *row);

/* setup.c */
int uss_stoeber_ask(struct stoeber_setup *setup, const char *name, uint32_t *bits);
int uss_stoeber_check_setup(struct stoeber_setup *setup, enum uss_command command);
int uss_stoeber_read_scale(struct stoeber_setup *setup);

/* pzd.c */
int uss_stoeber_confirm_lengths(struct uss_drive *drive);
int uss_stoeber_exchange(struct uss_drive *drive, const uint16_t *out, uint16_t *in);
int uss_stoeber_frame(const struct uss_drive *drive, const uint16_t *words,
		      struct uss_claim *claim);
int uss_stoeber_unframe(struct uss_drive *drive, const uint8_t *net, size_t len, uint16_t *in);

#endif /* LIBUSS_STOEBER_H */
