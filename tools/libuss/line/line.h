/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The calls of /dev/ussN. Net data is only bytes here. */
#ifndef LIBUSS_LINE_H
#define LIBUSS_LINE_H

#include "base/base.h"

#define USS_LOST_TEXT \
	"the pump's state is unknown: it was out of touch for over a minute, " \
	"or the computer has restarted. Nothing is sent to it until a start or a stop"

struct uss_holder {
	struct uss_poller *_Atomic poller;
};

/* The kernel knows a line's file, and cannot tell its pollers apart. Threads share this. */
struct uss_holders {
	struct uss_holder list;
	struct uss_holder claims[USS_ADDR_MAX + 1];
};

/* line.c */
struct uss_holders *uss_line_get_holders(struct uss_line *line);
struct uss_line *uss_line_open_again(struct uss_line *line);
struct uss_line *uss_line_reopen(struct uss_line *line);
int uss_line_fail(enum uss_fault fault);
int uss_line_call(struct uss_line *line, unsigned long request, const void *argument);
int uss_line_run_task(struct uss_line *line, struct uss_task *task);
int uss_line_raise_timing(struct uss_line *line, unsigned int address, unsigned int pause,
			  unsigned int timeout_ms);

/* ports.c */
bool uss_is_port(const char *path);
int uss_port_find_line(const char *port, char *path, size_t size);

/* poller.c */
struct uss_line *uss_poller_get_line(const struct uss_poller *poller);
const char *uss_poller_explain_latch(const struct uss_poller *poller, unsigned int address);
int uss_poller_hold(struct uss_poller *poller, const struct uss_hold *standing);
int uss_poller_send_to(struct uss_poller *poller, uint32_t addresses, unsigned int flags);

#endif /* LIBUSS_LINE_H */
