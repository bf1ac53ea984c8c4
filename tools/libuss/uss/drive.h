/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libuss: a drive, its parameters and faults. <uss/base.h> has the rules for all calls. */
#ifndef LIBUSS_USS_DRIVE_H
#define LIBUSS_USS_DRIVE_H

#include <uss/line.h>
#include <uss/profile.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/*
 * Drives
 *
 * A drive is an address on a line, with a profile. Its telegrams have a parameter part (PKW)
 * and process data (PZD), whose lengths must be the same as the real drive's. Until a reply has
 * confirmed the lengths, the calls send no data of the caller's, except where they say so.
 */

#define USS_PKW_VARIABLE	127
#define USS_MAX_PZD		16

/*
 * Makes a drive, and sends nothing. It raises the address's pause and timeout to the profile's.
 * The lengths start as the owner's, the remembered ones or the profile's, whichever comes first.
 * A NULL @profile means the remembered one, $USS_PROFILE or "generic", likewise. The line and the
 * profile must outlive the drive and its values.
 *
 * The address USS_ADDR_BROADCAST makes a drive for uss_drive_broadcast(), and for
 * uss_drive_write() if the family has a broadcast write. EINVAL: the address is out of range.
 */
struct uss_drive *uss_drive_new(struct uss_line *line, unsigned int address,
				const struct uss_profile *profile);
/* Returns the profile in use, which the caller must not free unless it has given it. */
const struct uss_profile *uss_drive_get_profile(const struct uss_drive *drive);
/* Frees the drive, once any read or write in the background has ended. This stops no motor. */
void uss_drive_free(struct uss_drive *drive);

/*
 * These set a length in words, and send nothing. A PKW length that is set here is never changed,
 * whereas the profile's gives way to the drive's. EINVAL: a PKW length is not 0, 3, 4 or
 * USS_PKW_VARIABLE, or a PZD length is over USS_MAX_PZD.
 */
int uss_drive_set_pkw_length(struct uss_drive *drive, unsigned int words);
int uss_drive_set_pzd_length(struct uss_drive *drive, unsigned int words);
/* These return the lengths in use, in words. */
unsigned int uss_drive_get_pkw_length(const struct uss_drive *drive);
unsigned int uss_drive_get_pzd_length(const struct uss_drive *drive);

/*
 * Checks that the drive replies, with one mirror telegram. A PKW drive whose process data is in
 * force gets that data and "no task" instead. Unless @result is NULL, it gets the reply.
 */
int uss_drive_ping(struct uss_drive *drive, struct uss_result *result);

/*
 * Parameters
 *
 * A name is spelt as in the drive's manual: "P1082", "P2010[1]", or "D12@2" for parameter set 2.
 * A bad name fails with EINVAL. With USS_TYPE_AUTO, the type comes from the profile or the drive.
 *
 * A write changes no process data. It can still move a motor if the parameter does so, as a
 * command source, a fixed setpoint or a test run can.
 */

#define USS_WRITE_EEPROM	(1U << 0)
/* Only reads. *@answer is what would be written, and 1 is returned if any bit would change. */
#define USS_WRITE_DRY_RUN	(1U << 1)

/* Checks that the family can have this name, and sends nothing. */
int uss_drive_check_parameter(const struct uss_drive *drive, const char *parameter);
/* Reads a parameter. The caller frees the value. EINVAL: @type has another width than the value. */
struct uss_value *uss_drive_read(struct uss_drive *drive, const char *parameter,
				 enum uss_type type);
/* Reads a parameter as a number in its unit. EDOM: the value is not known to be a number. */
int uss_drive_read_number(struct uss_drive *drive, const char *parameter, double *number);

/*
 * These read a parameter to learn its width, and then write it. They return 0 if the drive
 * answered with the value written, and 1 if it answered with another. Unless @answer is NULL,
 * *@answer gets the drive's value, which the caller frees. @flags are USS_WRITE_*. No drive
 * answers a broadcast write, so its 0 means only that it was sent.
 *
 * Nothing is written after these failures. EINVAL: @text is no value. ERANGE: the value does not
 * fit the type or the limits. EDOM: the type is unknown, so give one. EROFS: the profile forbids
 * the write. If the write itself gets no valid answer, it may or may not have been made, and the
 * message says so.
 */
int uss_drive_write(struct uss_drive *drive, const char *parameter, enum uss_type type,
		    const char *text, unsigned int flags, struct uss_value **answer);
int uss_drive_write_number(struct uss_drive *drive, const char *parameter, double number,
			   unsigned int flags, struct uss_value **answer);

/*
 * Parameters in an event loop
 *
 * A drive can have one read or write under way in the background. A thread of the library,
 * with all signals blocked, makes the blocking call, so every check of that call applies.
 *
 * Meanwhile uss_poller_set(), uss_poller_get() and uss_drive_send_stop() work without waiting
 * for it. Every other call that talks to this drive or sets its lengths first waits until the
 * read or write has ended, and leaves its outcome for uss_drive_finish(). uss_drive_free() waits
 * too, and drops the outcome: a write that was started cannot be taken back. After fork(), the
 * child must neither use nor free a drive on which one of these calls has been made.
 */

/*
 * These begin uss_drive_read() or uss_drive_write(), copy the strings, and return at once. They
 * return a descriptor that is readable from the end of the work until uss_drive_finish(). It is
 * the same each time, and the drive closes it. If they fail, nothing was sent. EINVAL: the name
 * is bad. EBUSY: the previous outcome has not been fetched.
 */
int uss_drive_start_read(struct uss_drive *drive, const char *parameter, enum uss_type type);
int uss_drive_start_write(struct uss_drive *drive, const char *parameter, enum uss_type type,
			  const char *text, unsigned int flags);
/*
 * Fetches the outcome, and never waits for the drive. Returns 0 for a read, and for a write what
 * uss_drive_write() returns. Unless @value is NULL, *@value gets the drive's answer, which the
 * caller frees. A failure leaves errno and its cause in the calling thread, as the blocking call
 * does. EAGAIN: the work is still under way, so call again. ESRCH: nothing was started.
 */
int uss_drive_finish(struct uss_drive *drive, struct uss_value **value);

/*
 * Arrays, descriptions, faults and reports
 *
 * Only drives with a PKW have whole arrays, description elements and texts. The calls for those
 * take a name without an index, and fail with EINVAL on other families.
 */

#define USS_MAX_ELEMENTS	255

/*
 * Reads all elements, and returns their count. @values must have room for USS_MAX_ELEMENTS, and
 * the caller frees each value. *@first_index gets the index of the first element.
 */
int uss_drive_read_array(struct uss_drive *drive, const char *parameter, enum uss_type type,
			 struct uss_value **values, unsigned int *first_index);
/*
 * Checks all @texts, writes them, and reads the array back into @answers, which must have room
 * for @count. The caller frees each answer. The results and the warning about motors are those
 * of uss_drive_write(). If the elements go one by one, a failure leaves the earlier ones written.
 * EINVAL: @count is not the number of elements that the drive has.
 */
int uss_drive_write_array(struct uss_drive *drive, const char *parameter, enum uss_type type,
			  const char *const *texts, size_t count, unsigned int flags,
			  struct uss_value **answers, unsigned int *first_index);

/* Whether the family knows task 4. A pump does not even refuse it, which costs a timeout. */
bool uss_profile_has_descriptions(const struct uss_profile *profile);
/*
 * Reads an element of the parameter's description (task 4), and returns its count of bytes. At
 * PKW length 4, a word is in the last two of four bytes. EMSGSIZE: @size is too small.
 */
int uss_drive_read_description(struct uss_drive *drive, const char *parameter,
			       unsigned int element, void *data, size_t size);
/*
 * Reads a text (task 15) from text array 1 or 2. The text for a value is at the value plus 1.
 * The caller frees the result. EINVAL: the PKW length is not the variable one.
 */
struct uss_value *uss_drive_read_text(struct uss_drive *drive, const char *parameter,
				      unsigned int array, unsigned int index);
/* Writes such a text. Returns 1 if the drive answers with another. ERANGE: it is over 16 bytes. */
int uss_drive_write_text(struct uss_drive *drive, const char *parameter, unsigned int array,
			 unsigned int index, const char *text);

/* Gets one fact; both strings are printable UTF-8, and last only for the call. */
typedef void uss_fact_fn(void *context, const char *name, const char *text);

/* Calls @fact with what the profile says about a parameter, and then with what the drive says. */
int uss_drive_describe(struct uss_drive *drive, const char *parameter, uss_fact_fn *fact,
		       void *context);

#define USS_RECORD_ACTIVE	(1U << 0)
#define USS_RECORD_HAS_TIME	(1U << 1)

struct uss_fault_record {
	uint32_t code;
	uint32_t flags;
	/* On the drive's clock of operating time. */
	uint64_t seconds;
	uint64_t reserved[2];
};

/*
 * Reads up to @max records of the fault memory, the latest first, and returns their count. It
 * acknowledges no fault. EINVAL: the profile does not say where the fault memory is.
 */
int uss_drive_read_faults(struct uss_drive *drive, struct uss_fault_record *records, size_t max);

#define USS_NAME_SIZE		48

/*
 * Takes the oldest change report that earlier calls on this drive have acknowledged, and sends
 * nothing. Returns 1 with the name in @parameter, which has USS_NAME_SIZE bytes, and a value that
 * the caller frees. Returns 0 if there is no report, or while work goes on in the background.
 */
int uss_drive_take_report(struct uss_drive *drive, char *parameter, struct uss_value **value);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_DRIVE_H */
