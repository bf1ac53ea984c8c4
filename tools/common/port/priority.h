/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The real-time priority of the kernel threads that a stop needs: the line's and its port's. */
#ifndef COMMON_PRIORITY_H
#define COMMON_PRIORITY_H

#include <linux/uss.h>

#define MAX_PRIORITY	99

/* @index is the N of /dev/ussN. Returns -1 if the priority cannot be read. */
int priority_get(unsigned int index);
/* Says why it fails, and returns -1. */
int priority_set(unsigned int index, unsigned int priority);
/*
 * Raises the interrupt threads of the line's port @fd to @priority, if that is not 0, and
 * returns the figure for the line's port_priority. They are never lowered, not even at the
 * end: another line may rely on them by then, and a UART's own thread ends with its use.
 */
unsigned int priority_raise_port(unsigned int index, int fd, unsigned int priority);
/* Warns, once, if the drive's owner can hold off its own watchdog. */
void priority_check_owner(const struct uss_input *input);

#endif /* COMMON_PRIORITY_H */
