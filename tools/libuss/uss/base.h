/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * libuss: its errors, and the rules that hold for all calls.
 *
 * - A call returns 0 on success, unless its comment names another result. A call that fails
 *   returns -1 or NULL, sets errno, and leaves its cause for the uss_error_*() calls.
 * - A call cannot start a motor, unless its comment or its group says that it can.
 * - A call that reads carries the process data that is in force for the drive. If no program
 *   owns the drive, it carries zeros. A MICROMASTER 4 ignores zeros, but a SINAMICS G120 that
 *   was left running trips, and a Leybold pump can stop.
 * - The caller frees each line, profile, drive, motor, poller, monitor and value that it is
 *   given. The calls that do so accept NULL. Strings belong to the object that they came from.
 * - Only one thread at a time may use a drive, motor, poller or monitor. Threads may share a
 *   profile, and they may share a line except for uss_line_send() and uss_line_receive().
 *
 * Any call that waits for a drive's reply can fail with these, besides the ones that it names:
 *
 *   ETIMEDOUT  The drive did not reply.
 *   EBADMSG    The reply was damaged.
 *   EPROTO     The reply was not the one asked for, or does not fit the lengths in use.
 *   ETIME      The drive replies, but never answers the task.
 *   EREMOTEIO  The drive refused.
 *   EBUSY      Another program owns the drive, and this request cannot go with its telegrams.
 *   ENODEV     The line is gone.
 */
#ifndef LIBUSS_USS_BASE_H
#define LIBUSS_USS_BASE_H

#include <linux/uss.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

struct uss_line;
struct uss_profile;
struct uss_parameter;
struct uss_drive;
struct uss_value;
struct uss_poller;
struct uss_monitor;

/* Returns the version of the library, such as "0.2.0". */
const char *uss_version(void);

/*
 * Errors
 *
 * These calls describe the last failure in the calling thread, and cannot fail themselves.
 */

/* Returns the cause as printable UTF-8. It is valid until the thread's next libuss call. */
const char *uss_error_get_message(void);
/* Returns how an exchange failed on the line, or USS_FAULT_NONE if the cause was another. */
enum uss_fault uss_error_get_fault(void);
/* Returns the error number that the drive refused with, or -1 if it gave none. */
int uss_error_get_drive_error(void);
/* Returns true if a reply did not fit the lengths in use, and then gives lengths that it fits. */
bool uss_error_get_lengths(unsigned int *pkw, unsigned int *pzd);
/* Returns a fault in words. The text is static. */
const char *uss_fault_get_text(enum uss_fault fault);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_BASE_H */
