/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: the net data of a PROFIBUS board. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_PROFIBUS_H
#define LIBUSS_USS_PROFIBUS_H

#include <uss/drive.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * PROFIBUS
 *
 * These calls build and take apart the net data of the MICROMASTER 4 PROFIBUS board, for a
 * program that has its own DP master. They send nothing. They fail with EMSGSIZE if a length is
 * wrong or a buffer is too small, and with ERANGE if the fields of a head do not fit.
 */

#define USS_PPO_MAX_PZD		10
#define USS_BLOCK100_MAX_BYTES	206
#define USS_BLOCK100_MAX_WORDS	(USS_BLOCK100_MAX_BYTES / 2 - 2)

/* PKE and IND, taken apart. */
struct uss_pkw_head {
	/* The task's or the reply's. */
	unsigned int id;
	/* With its page: 2010 for P2010. */
	unsigned int number;
	/* 255 is the whole array. */
	unsigned int index;
};

struct uss_ppo {
	struct uss_pkw_head head;
	/* A word or an error number is in the low half. */
	uint32_t value;
	uint16_t pzd[USS_PPO_MAX_PZD];
};

/* Gives the lengths of a PPO type, in words. EINVAL: @type is not 1 to 5. */
int uss_ppo_get_lengths(unsigned int type, unsigned int *pkw, unsigned int *pzd);
/* Builds a PPO, and returns its bytes' count. EINVAL: a field that the type lacks is not zero. */
int uss_ppo_encode(unsigned int type, const struct uss_ppo *ppo, void *data, size_t size);
/* Takes a PPO apart. EBADMSG: its parameter number is not valid. */
int uss_ppo_decode(unsigned int type, const void *data, size_t len, struct uss_ppo *ppo);

/* Builds data block 100, and returns its count of bytes. A single value takes two words. */
int uss_block100_encode(const struct uss_pkw_head *head, const uint16_t *words, size_t count,
			void *data, size_t size);
/* Takes data block 100 apart, and returns the count of @words. */
int uss_block100_decode(const void *data, size_t len, struct uss_pkw_head *head, uint16_t *words,
			size_t max);

/* Calls @fact with the meaning of each element of r2054. EINVAL: there are fewer than 7. */
int uss_profibus_describe(const uint16_t *r2054, size_t count, uss_fact_fn *fact, void *context);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_PROFIBUS_H */
