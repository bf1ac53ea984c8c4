/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What kind of port an open tty is, as far as its driver and sysfs tell. */
#ifndef COMMON_PORTKIND_H
#define COMMON_PORTKIND_H

#include <linux/uss.h>
#include <stdbool.h>
#include <stdio.h>

/* Opens a file of the tty's folder in sysfs, or returns NULL. */
FILE *port_open_attribute(int fd, const char *name, const char *mode);
bool port_is_pty(int fd);
/* Whether the kernel prints its messages there. The port itself is not opened. */
bool port_is_console(const char *path);
/* Whether it has the major number of the 8250 driver. */
bool port_is_ttys(int fd);
/* An 8250 with no interrupt, which a timer serves. */
bool port_is_polled(int fd);
/* A Fintek Super I/O chip cannot be told from another 16550A on a PC's board. */
bool port_may_be_fintek(int fd);
/* How long the port holds characters back, with the settings that it has now. */
struct uss_port_config port_describe(int fd);
/* Whether the kernel thread of that name serves the port's interrupt, or one that shares it. */
bool port_needs_thread(int fd, const char *name);
/* Whether its interrupt is surely all that the port needs for sending. */
bool port_needs_only_interrupt(int fd, bool threaded);

#endif /* COMMON_PORTKIND_H */
