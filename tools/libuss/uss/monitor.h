/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: watching a line, and answering on it. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_MONITOR_H
#define LIBUSS_USS_MONITOR_H

#include <uss/line.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * Monitors and slaves
 *
 * A monitor reads the events on a line. A slave is a monitor that also answers a master, as a
 * drive would. Either may outlive its line.
 */

/* Makes a monitor that gets every event from now on. It never sends, and works read-only too. */
struct uss_monitor *uss_monitor_new(struct uss_line *line);
/*
 * Makes a slave that gets broadcasts, and the requests to the addresses that have a bit in
 * @addresses. EOPNOTSUPP: the line is not in USS_MODE_SLAVE. EBUSY: an address is taken.
 */
struct uss_monitor *uss_monitor_new_slave(struct uss_line *line, uint32_t addresses);
/* Frees a monitor or a slave. A slave's addresses fall silent. */
void uss_monitor_free(struct uss_monitor *monitor);
/* Returns a descriptor that is readable when there are events. The caller must not close it. */
int uss_monitor_get_fd(const struct uss_monitor *monitor);
/*
 * Waits for events, gives up to @max of them, and returns their count. Returns 0 on a timeout or
 * a signal. A @timeout_ms of -1 waits without end. ENODEV: the line is gone.
 */
int uss_monitor_read(struct uss_monitor *monitor, struct uss_event *events, size_t max,
		     int timeout_ms);
/* Sends the reply to @request. ETIMEDOUT: it is too late. EINVAL: the request is a broadcast. */
int uss_monitor_reply(struct uss_monitor *slave, const struct uss_event *request, const void *net,
		      size_t len);
/* Has the kernel answer every request to @address with @net. A NULL @net withdraws the reply. */
int uss_monitor_set_standing_reply(struct uss_monitor *slave, unsigned int address,
				   const void *net, size_t len);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_MONITOR_H */
