/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: telegrams, and the settings of a line. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_LINE_H
#define LIBUSS_USS_LINE_H

#include <uss/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * Lines
 *
 * A line is an open /dev/ussN. <linux/uss.h> explains the structures. On a line that was opened
 * read-only, the calls that send or set anything fail with EBADF.
 */

#define USS_OPEN_READ_ONLY	(1U << 0)
/* uss_line_send() and uss_line_receive() fail with EAGAIN instead of waiting. */
#define USS_OPEN_NONBLOCK	(1U << 1)

/* Returns the line that a NULL path means: $USS_DEVICE, or else /dev/uss0. */
const char *uss_line_get_default(void);
/*
 * Opens a line, and sends nothing. A NULL @path means the default. A @path with no slash is the
 * name of a line, as in /dev/uss/by-name. A serial port stands for its line, and is not opened.
 * ENOENT: there is no such line. EACCES: the user may not open it. ENOTTY: the file is neither
 * a USS line nor an attached port.
 */
struct uss_line *uss_line_open(const char *path, unsigned int flags);
/* Closes and frees the line. Free its motors, pollers and drives first. */
void uss_line_close(struct uss_line *line);
/*
 * Returns the line's descriptor, which the caller must not close. It shows POLLIN when
 * uss_line_receive() has a result, and POLLPRI when a polling cycle has ended.
 */
int uss_line_get_fd(const struct uss_line *line);

/*
 * Sends one telegram with any net data, and waits for the reply. The data is not checked, so
 * this can start a motor. @flags are USS_TRANSFER_*. Unless @result is NULL, it gets the reply
 * or the fault. EMSGSIZE: @len is over USS_MAX_NET.
 */
int uss_line_transfer(struct uss_line *line, unsigned int address, unsigned int flags,
		      const void *net, size_t len, struct uss_result *result);
/* Queues such a telegram, and does not wait for the reply. This can start a motor too. */
int uss_line_send(struct uss_line *line, unsigned int address, const void *net, size_t len);
/*
 * Takes the reply to the oldest queued telegram, and returns its length from STX to BCC.
 * EMSGSIZE: @size is too small, and the reply stays queued.
 */
int uss_line_receive(struct uss_line *line, void *telegram, size_t size);

/* Gives the name of the port, and the timing and echo that the line has worked out. */
int uss_line_get_info(struct uss_line *line, struct uss_line_info *info);
/*
 * These get and set the settings that all users of the line share. EINVAL: a setting is out of
 * range, or the port cannot make the rate. EBUSY: a program depends on the present mode or rate.
 */
int uss_line_get_config(struct uss_line *line, struct uss_line_config *config);
int uss_line_set_config(struct uss_line *line, const struct uss_line_config *config);
/* These get and set what the line knows of its port. Older modules refuse both. */
int uss_line_get_port_config(struct uss_line *line, struct uss_port_config *config);
int uss_line_set_port_config(struct uss_line *line, const struct uss_port_config *config);
/* These get and set the pause and timeout of one address. EINVAL: a value is out of range. */
int uss_line_get_address_config(struct uss_line *line, unsigned int address,
				struct uss_address_config *config);
int uss_line_set_address_config(struct uss_line *line, const struct uss_address_config *config);

/* Gives a drive's latest reply and whether it has an owner. Sends nothing, and clears POLLPRI. */
int uss_line_get_input(struct uss_line *line, unsigned int address, struct uss_input *input);
/*
 * Has the kernel send the fail-safe data of whichever program owns the drive, and latches that
 * data. This is how to stop another program's motor. ESRCH: the drive has no owner.
 */
int uss_line_trip(struct uss_line *line, unsigned int address);
/*
 * Waits until the drive has answered the process data in force, such as fail-safe data. Fails
 * with the last exchange's error after @timeout_ms, or after ten failed exchanges in a row.
 */
int uss_line_await_answer(struct uss_line *line, unsigned int address, unsigned int timeout_ms);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_LINE_H */
