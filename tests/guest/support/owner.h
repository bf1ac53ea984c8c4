/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Owning drives with PKW 4 and PZD 2, through the bare ioctls. An int is 0 or an errno. */
#ifndef USS_TEST_OWNER_H
#define USS_TEST_OWNER_H

#include "fixture.h"

#define ON	0x04, 0x7f, 0x33, 0x33
#define OFF	0x04, 0x7e, 0x00, 0x00

/* The fail-safe data is OFF. */
int claim(int fd, unsigned int address, unsigned int watchdog_ms);
int set(int fd, struct uss_output *items, unsigned int count);
enum uss_cause cause_of(int fd, unsigned int address);
/* Drive 1. */
int switch_on(int fd, unsigned int flags);
/* Drives 1 to @count. */
void list(int fd, unsigned int count, unsigned int period_us);

#endif
