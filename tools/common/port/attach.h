/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A serial port as a line. A function here that can fail ends the program if it does. */
#ifndef COMMON_ATTACH_H
#define COMMON_ATTACH_H

#include "common/common.h"
#include "conf.h"

#define DEVICE_FORMAT "/dev/uss%u"

struct attachment {
	const char *path;
	int fd;
	/* The N of /dev/ussN. */
	unsigned int index;
	/* What was asked for, or 0. */
	unsigned int priority;
};

/* attach.c */
int find_discipline(void);
struct attachment port_attach(const char *path, int discipline,
			      const struct port_settings *settings, const struct portconf *conf);
void port_detach(int fd);
/* Raises the port with its line, and tells the line how far that went, which it returns. */
unsigned int port_rank(const struct attachment *port);
/* Returns NULL, with the cause in libuss, if it fails. */
struct uss_line *open_line(unsigned int index);

/* hold.c. Prepare before the port is opened; the result is the @signals of hold(). */
int hold_prepare(void);
void notify_ready(void);
void leave_terminal(void);
enum status trip_drives(unsigned int index);
enum status hold(const struct attachment *port, int signals);

#endif /* COMMON_ATTACH_H */
