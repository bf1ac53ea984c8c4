/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Captures for Wireshark. Documentation/formats.rst defines the format. */
#ifndef USSCTL_PCAPNG_H
#define USSCTL_PCAPNG_H

#include <stdio.h>
#include <uss.h>

#define PCAPNG_MAX_COMMENT 2048

/* A failure is left in the stream's error flag. */
void pcapng_begin(FILE *out, const char *device);
/* @wall_ns counts from 1970. */
void pcapng_add(FILE *out, const struct uss_event *event, const struct uss_content *content,
		uint64_t wall_ns, const char *comment);

#endif /* USSCTL_PCAPNG_H */
