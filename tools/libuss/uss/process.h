/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: control words of a program's own. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_PROCESS_H
#define LIBUSS_USS_PROCESS_H

#include <uss/drive.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * Process data
 *
 * These calls are for a program that builds its own control words. Words are in host byte order.
 * A @count that is not the PZD length fails with EINVAL.
 */

/* Reads the status word and the actual values, and changes no control word. */
int uss_drive_read_pzd(struct uss_drive *drive, uint16_t *in, size_t count);
/*
 * Sends @out once, and gives the reply's words. This can start a motor, which then has no
 * watchdog and runs on after the program has ended. EBUSY: another program owns the drive.
 */
int uss_drive_exchange_pzd(struct uss_drive *drive, const uint16_t *out, uint16_t *in,
			   size_t count);
/*
 * Sends @out once to all drives, and so can start every motor on the line. No drive replies, so
 * the lengths are not confirmed. A NULL @mask enables every word and bit. EINVAL: @drive was not
 * made with USS_ADDR_BROADCAST, or the family ignores broadcasts.
 */
int uss_drive_broadcast(struct uss_drive *drive, const uint16_t *mask, size_t mask_count,
			const uint16_t *out, size_t count);
/*
 * Broadcasts the @mask bits of a control word to the drives that have a bit in @addresses. This
 * can start their motors. EINVAL: the family is not Baumueller's, or the PZD length is not 3.
 */
int uss_drive_broadcast_to(struct uss_drive *drive, uint32_t addresses, uint16_t mask,
			   uint16_t control);
/*
 * Sends the stop word once, even if no reply has confirmed the lengths. It does not wait for the
 * motor to stand still. EBUSY: another program owns the drive, so use uss_line_trip().
 */
int uss_drive_send_stop(struct uss_drive *drive);

/*
 * Kept bits, such as a pump's valves, are in every control word but belong to no command. This
 * reads the state of the bits that @command keeps, and remembers it in @drive. It returns a mask
 * of the bits that the drive obeys but cannot tell. Those are remembered as clear.
 */
int uss_drive_read_kept(struct uss_drive *drive, enum uss_command command);
/* Sets the state of all kept bits, and sends nothing. EINVAL: @bits has one that is not kept. */
int uss_drive_set_kept(struct uss_drive *drive, uint16_t bits);
/* Gives a control word with the kept bits in it. EINVAL: the profile has no such command. */
int uss_drive_get_command(const struct uss_drive *drive, enum uss_command command, uint16_t *word);

/*
 * Returns the word, from 0, at which a main setpoint or actual value of 16 or 32 @bits begins.
 * EINVAL: the PZD is too short for it. ENOTSUP: the family has no setpoint in its process data.
 */
int uss_drive_find_setpoint(const struct uss_drive *drive, unsigned int bits);
/* These convert between a 32-bit value and two words, of which the high one comes first. */
int32_t uss_pzd_get_dword(const uint16_t *words);
void uss_pzd_put_dword(uint16_t *words, int32_t value);

/*
 * Reads the parameter that has a role, in the active data set. Returns 1 if there is none, if it
 * gives no number, or if the drive does not tell its set.
 */
int uss_drive_read_role(struct uss_drive *drive, enum uss_role role, double *number);
/*
 * Reads the parameter that has a role, and checks that it holds a value that the profile allows.
 * Returns 1 if the drive does not tell. EPERM: the drive does not follow this bus.
 */
int uss_drive_check_role(struct uss_drive *drive, enum uss_role role);
/* Reads how many steps of a speed word make 1 % and 1 Hz. A figure that is unknown is 0. */
int uss_drive_read_scale(struct uss_drive *drive, double *per_percent, double *per_hz);

/*
 * The polling list
 *
 * A poller has the kernel exchange process data with a list of drives, cycle after cycle. To
 * send data of its own, the poller must claim the drive, which makes this program its owner. The
 * kernel sends the claim's fail-safe data when the owner ends or lets its watchdog run out.
 *
 * A line has one list, and a drive has one claim: a call fails with EBUSY while another poller
 * has the one that it needs. It fails with EINVAL if a drive is on another line than the poller,
 * or if @count is not the PZD length.
 */

/* Makes a poller with an empty list, and sends nothing. The line must outlive the poller. */
struct uss_poller *uss_poller_new(struct uss_line *line);
/* Releases the poller's drives, which then get their fail-safe data, ends its list and frees it. */
void uss_poller_free(struct uss_poller *poller);

/*
 * Confirms the drive's lengths and lists it, with effect from the next uss_poller_start(). A
 * silent drive is listed too. Listing changes no control word. ENOSPC: the list is full.
 */
int uss_poller_add(struct uss_poller *poller, struct uss_drive *drive);
/*
 * Puts the list in force. With a @period_us of 0, the cycles run back to back. A silent drive is
 * asked once in @backoff_ms, or in every cycle if that is 0.
 */
int uss_poller_start(struct uss_poller *poller, unsigned int period_us, unsigned int backoff_ms);

/*
 * Confirms the drive's lengths and claims it. The kernel sends @failsafe unchecked, so it must be
 * data that stops the motor. A @watchdog_ms of 0 never runs out. EBUSY: the drive has an owner.
 */
int uss_poller_claim(struct uss_poller *poller, struct uss_drive *drive, const uint16_t *failsafe,
		     size_t count, unsigned int watchdog_ms);
/*
 * Claims a drive that must not be sent zeros. @out is in force from the first telegram, before
 * the lengths are confirmed. This can start a motor. After a failure the claim may still stand.
 */
int uss_poller_take_over(struct uss_poller *poller, struct uss_drive *drive, const uint16_t *out,
			 const uint16_t *failsafe, size_t count, unsigned int watchdog_ms);
/* Gives the drive up, and the kernel sends its fail-safe data. ESRCH: it was not claimed. */
int uss_poller_release(struct uss_poller *poller, unsigned int address);

/* Keeps a drive's output for the next two calls, and sends nothing. ESRCH: it was not claimed. */
int uss_poller_set(struct uss_poller *poller, const struct uss_drive *drive, const uint16_t *out,
		   size_t count);
/*
 * Puts all outputs in force at once, and feeds their watchdogs. This can start motors.
 * ECANCELED: a drive's fail-safe data is latched, and stays so. EINVAL: no output has been set.
 */
int uss_poller_send(struct uss_poller *poller);
/* Replaces one drive's latched fail-safe data with its output. This can start a motor. */
int uss_poller_resume(struct uss_poller *poller, unsigned int address);

/*
 * Waits for the end of a cycle, and fetches all inputs. Returns 1 if a cycle has ended, and 0 on
 * a timeout or a signal. A @timeout_ms of -1 waits without end.
 */
int uss_poller_wait(struct uss_poller *poller, int timeout_ms);
/*
 * Gives a drive's words as the last wait fetched them. If the drive's last exchange failed, this
 * fails with the same error. EAGAIN: no usable reply has come yet. ESRCH: it is not listed.
 */
int uss_poller_get(const struct uss_poller *poller, struct uss_drive *drive, uint16_t *in,
		   size_t count);
/* These return the counts of cycles and of overrun periods, as the last wait fetched them. */
uint64_t uss_poller_get_cycles(const struct uss_poller *poller);
uint64_t uss_poller_get_overruns(const struct uss_poller *poller);

/*
 * These list, claim and set as the calls above do, but take free-form net data with lengths in
 * bytes. Nothing checks these lengths against the drive's.
 */
int uss_poller_add_net(struct uss_poller *poller, unsigned int address, size_t pkw_len,
		       size_t pzd_len);
int uss_poller_claim_net(struct uss_poller *poller, const struct uss_claim *claim);
int uss_poller_set_net(struct uss_poller *poller, unsigned int address, const void *pzd,
		       size_t len);
/* Returns the poller's record of a drive, which each wait updates. ESRCH: it is not listed. */
const struct uss_input *uss_poller_get_input(const struct uss_poller *poller, unsigned int address);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_PROCESS_H */
