/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: what a telegram says. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_DECODE_H
#define LIBUSS_USS_DECODE_H

#include <uss/drive.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * Decoding
 *
 * This tells what net data from a monitor or a capture says, with no drive to ask.
 */

#define USS_NET_REPLY		(1U << 0)
#define USS_NET_BROADCAST	(1U << 1)
/* Use the length given, and not the profile's. */
#define USS_NET_HAS_PKW		(1U << 2)
#define USS_NET_HAS_PZD		(1U << 3)

struct uss_net {
	const uint8_t *data;
	size_t len;
	/* The net data that a reply answers, if known. Stoeber's replies need it. */
	const uint8_t *request;
	size_t request_len;
	unsigned int flags;
	unsigned int pkw;
	unsigned int pzd;
};

/* What comes before the process data. */
enum uss_form {
	USS_FORM_UNKNOWN,
	USS_FORM_PKW,
	USS_FORM_MASK,
	USS_FORM_SERVICE,
};

struct uss_content {
	enum uss_form form;
	/* The number of the task, reply or service, and a refusal's; each -1 if there is none. */
	int id;
	int error;
	/* Such as "read" or "refused"; may be NULL. */
	const char *action;
	/* "" if there is none. */
	char parameter[USS_NAME_SIZE];
	/* May be NULL. The caller frees it. */
	struct uss_value *value;
	/* Only the drive knows the type or the scale, so the value is its bare bits. */
	bool unscaled;
	/* Offsets: bytes that were not interpreted, then process data up to the end. */
	size_t rest;
	size_t pzd;
	uint64_t reserved[4];
};

/*
 * Fills in @content, whose value the caller frees. EPROTO: the data does not fit the lengths,
 * and @content then counts all of it as the rest.
 */
int uss_profile_decode(const struct uss_profile *profile, const struct uss_net *net,
		       struct uss_content *content);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_DECODE_H */
