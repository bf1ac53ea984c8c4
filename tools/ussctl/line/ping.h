/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Seeing whether a drive answers. */
#ifndef USSCTL_PING_H
#define USSCTL_PING_H

#include <uss.h>

/* A mirror telegram and then, if the user vouches that it is @stopped, an ordinary one. */
int ping_drive(unsigned int address, bool stopped, struct uss_result *result);
/* Returns what @probe does. The profile's timing holds for it, but stays only if it says true. */
bool probe_address(unsigned int address, bool (*probe)(unsigned int address));
void print_mirror(unsigned int address, const struct uss_result *result);

#endif /* USSCTL_PING_H */
