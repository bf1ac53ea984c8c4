/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * libuss: USS drives through /dev/ussN. Documentation/library.rst is its manual.
 *
 * Most programs need only these ten calls:
 *
 *   uss_line_open()           opens a line, such as /dev/uss0.
 *   uss_profile_load()        loads what is known about a family of drives, such as "mm4".
 *   uss_drive_new()           joins the two with a drive's address.
 *   uss_drive_read_number()   reads a parameter, such as "P1082".
 *   uss_drive_write_number()  writes a parameter.
 *   uss_motor_new()           makes the object that runs the drive's motor.
 *   uss_motor_start()         starts the motor at a speed in Hz or percent.
 *   uss_motor_wait()          keeps the motor running for a time. Without it, the motor stops.
 *   uss_motor_stop()          stops the motor.
 *   uss_error_get_message()   tells why a call has failed.
 *
 * The groups below give each call's contract. These rules hold for all of them:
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
#ifndef LIBUSS_USS_H
#define LIBUSS_USS_H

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
 * name of a line, as in /dev/uss/by-name. ENOENT: there is no such line. EACCES: the user may
 * not open it. ENOTTY: the file is not a USS line.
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

/*
 * Remembered drives
 *
 * A line's roster is a file that gives its drives their names, profiles and lengths. It belongs
 * to the port, so it outlasts attaching and booting. No call in this group sends anything. Each
 * fails with EINVAL if the file has a mistake, and the message names its line.
 */

#define USS_MEMBER_HAS_PKW	(1U << 0)
#define USS_MEMBER_HAS_PZD	(1U << 1)
/* `ussctl poll` keeps this drive polled. */
#define USS_MEMBER_POLL		(1U << 2)

struct uss_member {
	uint32_t address;
	uint32_t flags;
	uint32_t pkw;
	uint32_t pzd;
	/* "" or UTF-8: a letter, then letters, digits, spaces and _ - . */
	char name[64];
	/* "", a profile's name, or a whole path. */
	char profile[256];
	uint64_t reserved[4];
};

/*
 * Finds the drive that @text names, or whose address it is. Returns 1 for an address that is not
 * remembered, and @member then has only that. EINVAL: no drive has the name.
 */
int uss_line_find_drive(struct uss_line *line, const char *text, struct uss_member *member);
/* Returns the member's profile, or else $USS_PROFILE, or else NULL, which is no failure. */
const char *uss_member_get_profile(const struct uss_member *member);
/*
 * Adds a drive to the roster, or replaces the one at its address. Returns 1 if the port is a pty
 * with no name, whose number may be another line's next time. EINVAL: the name is bad or taken.
 */
int uss_line_remember(struct uss_line *line, const struct uss_member *member);
/* Takes a drive off the roster. ESRCH: it is not on it. */
int uss_line_forget(struct uss_line *line, unsigned int address);
/* Gives the path of the roster, which need not exist. PATH_MAX bytes are enough. */
int uss_line_get_roster(struct uss_line *line, char *path, size_t size);
/* Reads a roster into USS_ADDR_MAX + 1 @members, and returns their count: 0 if there is no file. */
int uss_roster_read(const char *path, struct uss_member *members);
/*
 * For the program that attaches a pty: its roster goes by @name while the descriptor that this
 * returns is open. ENOTTY: the port is no pty.
 */
int uss_line_name_pty(struct uss_line *line, const char *name);

/*
 * Profiles
 *
 * A profile is what is known about a family of drives. No call in this group sends anything.
 */

/*
 * Reads a profile by its name, such as "mm4". A @name with a slash is a path, and NULL means
 * "generic". ENOENT: there is no such profile. EINVAL: the file has a mistake, and the message
 * names its line.
 */
struct uss_profile *uss_profile_load(const char *name);
/* Frees the profile. Free the drives and values that were made with it first. */
void uss_profile_free(struct uss_profile *profile);
/* Gives the lengths, in words, that a new drive starts with. */
void uss_profile_get_lengths(const struct uss_profile *profile, unsigned int *pkw,
			     unsigned int *pzd);
/* Fails with EROFS if the profile allows no write and no process data to be sent. */
int uss_profile_check_writable(const struct uss_profile *profile);
/* Returns whether the family takes USS_WRITE_EEPROM. */
bool uss_profile_has_eeprom_write(const struct uss_profile *profile);

/*
 * These return the meaning of a refusal's number, a status bit, a control bit, a fault code, and
 * a parameter's bit or value. They return NULL if the profile has no text, which is no failure.
 */
const char *uss_profile_get_error_text(const struct uss_profile *profile, unsigned int number);
const char *uss_profile_get_status_text(const struct uss_profile *profile, unsigned int bit,
					bool set);
const char *uss_profile_get_control_text(const struct uss_profile *profile, unsigned int bit,
					 bool set);
const char *uss_profile_get_fault_text(const struct uss_profile *profile, unsigned int code);
const char *uss_profile_get_warning_text(const struct uss_profile *profile, unsigned int code);
const char *uss_profile_get_bit_text(const struct uss_profile *profile, const char *parameter,
				     unsigned int bit, bool set);
const char *uss_profile_get_choice_text(const struct uss_profile *profile, const char *parameter,
					unsigned int number);
/* Returns what PZD @word of a reply holds, or NULL. Words count from 1. */
const char *uss_profile_get_actual_text(const struct uss_profile *profile, unsigned int word);
/* Returns the name of the parameter that has the texts for that word's bits, or NULL. */
const char *uss_profile_get_actual_parameter(const struct uss_profile *profile, unsigned int word);

enum uss_command {
	USS_COMMAND_STOP,
	USS_COMMAND_RUN,
	USS_COMMAND_JOG_RIGHT,
	USS_COMMAND_JOG_LEFT,
	USS_COMMAND_ACK,
};

enum uss_state {
	USS_STATE_STARTABLE,
	USS_STATE_RUNNING,
	USS_STATE_FAULT,
	USS_STATE_TURNING,
	USS_STATE_WARNING,
	USS_STATE_REVERSE,
};

/* What a parameter is for. Documentation/profiles.rst explains each. */
enum uss_role {
	USS_ROLE_COMMAND_SOURCE,
	USS_ROLE_SETPOINT_SOURCE,
	USS_ROLE_SOURCE_OVERRIDE,
	USS_ROLE_REFERENCE,
	USS_ROLE_ABSOLUTE_SCALE,
	USS_ROLE_MAXIMUM,
	USS_ROLE_TELEGRAM_TIMEOUT,
	USS_ROLE_FAULT_CODE,
	USS_ROLE_FAULT_LOG,
	USS_ROLE_FAULT_HOURS,
	USS_ROLE_BOARD_DIAGNOSIS,
	USS_ROLE_WARNING_CODE,
	USS_ROLE_MINIMUM,
};

/* Gives the control word of a command. EINVAL: the profile has no such command. */
int uss_profile_get_command(const struct uss_profile *profile, enum uss_command command,
			    uint16_t *word);
/* Returns 1 if @status shows the state, and 0 if not. EINVAL: the profile has no such state. */
int uss_profile_test_state(const struct uss_profile *profile, enum uss_state state,
			   uint16_t status);
/* Returns whether the stop word must come before a start. A pump needs none, and would stop. */
bool uss_profile_needs_start_edge(const struct uss_profile *profile);
/* Returns the bits that a command must leave as they are. See uss_drive_read_kept(). */
uint16_t uss_profile_get_keep_mask(const struct uss_profile *profile, enum uss_command command);
/* Returns the name of the parameter that has the role, or NULL if none has, which is no failure. */
const char *uss_profile_get_role(const struct uss_profile *profile, enum uss_role role);

/*
 * Values
 *
 * A value is a parameter's content, with its type, unit and label. No call in this group sends
 * anything.
 */

/* Later versions add types; every value has a text. */
enum uss_type {
	USS_TYPE_AUTO,		/* as the profile or the drive has it */
	USS_TYPE_WORD,		/* 16 bits of unknown meaning */
	USS_TYPE_DWORD,		/* 32 bits of unknown meaning */
	USS_TYPE_U16,
	USS_TYPE_I16,
	USS_TYPE_U32,
	USS_TYPE_I32,
	USS_TYPE_FLOAT,
	USS_TYPE_BICO,		/* a connection, such as 722.2 */
	USS_TYPE_U8,
	USS_TYPE_I8,
	USS_TYPE_TEXT,
	USS_TYPE_HEX,		/* a word that manuals print in hex digits alone: 2100 */
};

/* Returns a type's name, such as "u16" or "float", or NULL past the last type. */
const char *uss_type_get_name(enum uss_type type);
/* Gives the type that has this name. EINVAL: there is none. */
int uss_type_from_name(const char *name, enum uss_type *type);

/* Frees the value, and with it the texts and bytes that it has given. */
void uss_value_free(struct uss_value *value);
/* Returns the value's type, which is never USS_TYPE_AUTO. */
enum uss_type uss_value_get_type(const struct uss_value *value);
/* Reads the same bits as another type. EINVAL: that type has another width. */
int uss_value_set_type(struct uss_value *value, enum uss_type type);
/* Returns the value in the parameter's unit, in a form that uss_drive_write() takes. */
const char *uss_value_get_text(const struct uss_value *value);
/*
 * Returns a text that gives exactly the same bits when it is written. Where the ordinary text
 * would not, this is the bits themselves, as in "bits:7FC00001".
 */
const char *uss_value_get_exact_text(struct uss_value *value);
/* Gives the value in the parameter's unit. EDOM: the value is not known to be a number. */
int uss_value_get_number(const struct uss_value *value, double *number);
/* Returns the bytes as the drive sent them, and gives their count. */
const uint8_t *uss_value_get_data(const struct uss_value *value, size_t *len);
/* These return the profile's unit and label for the parameter, or "" if it has none. */
const char *uss_value_get_unit(const struct uss_value *value);
const char *uss_value_get_label(const struct uss_value *value);
/* Returns the USS_PARAMETER_* flags that the profile and the drive have given. */
unsigned int uss_value_get_flags(const struct uss_value *value);

/* Returns how many bytes at the start of @text are UTF-8 with no control character. */
size_t uss_printable_length(const char *text);
/*
 * Reads a number as a write does, in any locale: "40", "-40.5", "40,5", "4e1" or "0x28".
 * EINVAL: @text is no number, or is ambiguous as "1,000" is. ERANGE: no double can hold it.
 */
int uss_parse_number(const char *text, double *number);

/*
 * A profile's table of parameters
 *
 * The profile owns the rows. No call in this group sends anything, and each call that takes
 * the name of a parameter fails with EINVAL if the family cannot have such a name.
 */

#define USS_PARAMETER_READ_ONLY	(1U << 0)
/* The drive's manual is garbled or at odds with itself here. Never written. */
#define USS_PARAMETER_DOUBTFUL	(1U << 1)
/* Writing it makes the drive do something, such as a reset or a test run. */
#define USS_PARAMETER_ACTION	(1U << 2)
/* Bus address, rate or lengths: writing it can cut the connection. */
#define USS_PARAMETER_BUS	(1U << 3)
/* A command or a live value, and no setting. */
#define USS_PARAMETER_VOLATILE	(1U << 4)

/* Returns the row at @position, from 0, or NULL past the end, which is no failure. */
const struct uss_parameter *uss_profile_get_parameter(const struct uss_profile *profile,
						      size_t position);
/* Returns a parameter's row. If the table does not list it, the row has the name "". */
const struct uss_parameter *uss_profile_find_parameter(const struct uss_profile *profile,
						       const char *parameter);
/*
 * Returns the words that follow "backup @kind" in such a statement, up to a NULL. @position counts
 * those statements from 0. Returns NULL past the last, which is no failure.
 */
const char *const *uss_profile_get_backup(const struct uss_profile *profile, const char *kind,
					  size_t position);
/*
 * Gives a key that is the same for every spelling of one element in one parameter set. With a
 * PKW, its upper 32 bits are the parameter's number.
 */
int uss_profile_get_key(const struct uss_profile *profile, const char *parameter, uint64_t *key);
/*
 * Checks a value without a drive. Returns 0 if @text can be written, and 1 if only the drive can
 * tell. Fails with EINVAL, ERANGE or EROFS where uss_drive_write() would.
 */
int uss_profile_check_value(const struct uss_profile *profile, const char *parameter,
			    enum uss_type type, const char *text);

/* These return the columns of a row, and cannot fail. A missing text is "". */
const char *uss_parameter_get_name(const struct uss_parameter *parameter);
const char *uss_parameter_get_label(const struct uss_parameter *parameter);
const char *uss_parameter_get_unit(const struct uss_parameter *parameter);
enum uss_type uss_parameter_get_type(const struct uss_parameter *parameter);
unsigned int uss_parameter_get_flags(const struct uss_parameter *parameter);
unsigned int uss_parameter_get_sets(const struct uss_parameter *parameter);
/* Returns what one step of the raw value is worth, in the row's unit. */
double uss_parameter_get_scale(const struct uss_parameter *parameter);
/*
 * Returns the most elements that the array has on any model, or 0 if the parameter is no array.
 * Unless @first_index is NULL, it gets the index of the first element.
 */
unsigned int uss_parameter_get_elements(const struct uss_parameter *parameter,
					unsigned int *first_index);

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

/*
 * Motors
 *
 * A motor starts and stops one drive with the words and checks of its profile. A command
 * returns when it is under way; uss_motor_wait() or uss_motor_step() carries it through.
 *
 * The program feeds the watchdog, and there is no thread that would. From a start until the
 * stop, call one of those two at least every half USS_MOTOR_WATCHDOG_MS. If the program hangs
 * or ends, the kernel sends the stop word. So does the library if the drive trips, stops by
 * itself or falls silent. Only a new start runs it again. This is no safety function.
 *
 * A start goes by the drive's active data sets, and a change of set stops the motor. To see one,
 * the motor reads them in the background; after fork(), a child must neither use nor free it.
 *
 * Beside the failures of any exchange, errno is:
 *   EREMOTEIO  the drive has a fault, does not start, stops, runs on, or changes its data set
 *   ECANCELED  it was given its fail-safe stop, or a stop came during the checks of a start
 *   EPERM      the drive takes its commands or its setpoint from elsewhere
 *   EBUSY      another program, motor or poller owns the drive
 *   ENODATA    the drive does not tell its kept bits; give them with uss_drive_set_kept()
 *   ERANGE     the speed is above the drive's maximum, or does not fit the setpoint
 *   EDOM       the drive's scaling for that unit cannot be read
 */

#define USS_MOTOR_WATCHDOG_MS	1000

struct uss_motor;

/* Later versions add units, states and notes. */
enum uss_unit {
	USS_UNIT_NONE,		/* a pump goes by its own parameter; the speed is 0 */
	USS_UNIT_HZ,
	USS_UNIT_PERCENT,	/* of the drive's reference */
	USS_UNIT_RPM,		/* 1/min, for a drive whose reference is in that unit */
};

enum uss_motor_state {
	USS_MOTOR_UNKNOWN,	/* no reply yet, or no more */
	USS_MOTOR_STOPPED,	/* switched off; a pump's rotor may still turn */
	USS_MOTOR_PREPARING,	/* the stop word that must come before a start is in force */
	USS_MOTOR_STARTING,
	USS_MOTOR_RUNNING,	/* switched on, if not yet at its speed */
	USS_MOTOR_STOPPING,
	USS_MOTOR_FAULT,
};

enum uss_note {
	USS_NOTE_COMMAND_SOURCE,	/* it could not be checked */
	USS_NOTE_SETPOINT_SOURCE,	/* likewise, or it adds another setpoint */
	USS_NOTE_NO_TIMEOUT,		/* the drive runs on if the cable fails */
	USS_NOTE_READ_FAILED,		/* why the kept bits are unknown */
	USS_NOTE_KEPT_BITS,		/* the command went ahead, and may have cleared them */
	USS_NOTE_PRIORITY,		/* see USS_INPUT_OUTRANKS */
	USS_NOTE_UNCONFIRMED_STOP,	/* the motor may still be running */
	USS_NOTE_OTHER_OWNER,		/* the stop was that owner's fail-safe data */
	USS_NOTE_LEFT_UNPOLLED,		/* a pump that is left running will time out */
	USS_NOTE_TIMEOUT_FAULT,		/* the fault is, or was, the telegram timeout's */
};

/*
 * Sends nothing. It opens the line again, through /proc, and so leaves the line's polling list
 * to the program. The drive must outlive the motor, and stays usable for parameters.
 * @group is NULL, or any of the program's other motors, on any line. A call that waits for one
 * motor of a group feeds and watches all of them. A group belongs to one thread at a time.
 */
struct uss_motor *uss_motor_new(struct uss_drive *drive, struct uss_motor *group);
/* A motor that was started gets the stop word, unless it is to be left running. Takes NULL. */
void uss_motor_free(struct uss_motor *motor);

/*
 * Checks the drive's fault bit, sources, scaling and maximum, which takes a few parameter
 * reads, and then claims it. A negative speed is reverse. EALREADY if it has been started.
 */
int uss_motor_start(struct uss_motor *motor, double speed, enum uss_unit unit);
/* The same at the drive's jog speed, until the stop. EALREADY if the drive is running. */
int uss_motor_jog(struct uss_motor *motor, bool left);
/* Never starts a motor: ESRCH unless a start is in force. A refused speed changes nothing. */
int uss_motor_set_speed(struct uss_motor *motor, double speed, enum uss_unit unit);
/*
 * As uss_drive_set_kept(): for a pump, standby and the valves. If a start is in force, the bits
 * go out at once, and into the fail-safe data. Given before the start, they let it take over a
 * spinning pump with its first telegram.
 */
int uss_motor_set_kept(struct uss_motor *motor, uint16_t bits);
/*
 * With @leave, a pump that has started runs on when the motor is freed or the program ends, dies
 * or hangs. uss_motor_stop() and any failure still stop it. ENOTSUP: the drive is no pump.
 */
int uss_motor_leave_running(struct uss_motor *motor, bool leave);
/*
 * Returns when the drive has answered the stop word; uss_motor_wait(motor, -1) then waits for
 * the ramp. It stops a drive that this motor has not started too. If that has another owner,
 * it gets the owner's fail-safe data. If it has none and is silent, it is tried for 3 s.
 */
int uss_motor_stop(struct uss_motor *motor);
/*
 * Returns 1 when the fault is gone, for which the drive gets 3 s; 0 if there was none.
 * It never starts the motor. EALREADY while a start is in force.
 */
int uss_motor_acknowledge(struct uss_motor *motor);

/*
 * Feeds and watches the group for @ms; with -1, until this motor's start or stop is complete.
 * Returns 0, or 1 if a signal cut it short. It fails if any motor of the group does: the message
 * names the drive, that drive has the stop word, and the others run on while they are fed.
 */
int uss_motor_wait(struct uss_motor *motor, int ms);
/* The same until the drive's next reply: returns 1, or 0 on a timeout or a signal. */
int uss_motor_step(struct uss_motor *motor, int timeout_ms);
/*
 * For an event loop: when it is readable, call uss_motor_step(motor, 0). From the first start
 * or step, that is every 50 ms if the line is fast enough. The motor keeps the descriptor.
 */
int uss_motor_get_fd(const struct uss_motor *motor);

/* These three give the reply that the last call saw. To watch an idle motor, step it. */
enum uss_motor_state uss_motor_get_state(const struct uss_motor *motor);
/* Reads the drive's scaling if no start has. EAGAIN while there is no reply. */
int uss_motor_get_speed(struct uss_motor *motor, enum uss_unit unit, double *speed);
/*
 * USS_MAX_PZD words, of which the drive's PZD length are in use. The status word is first.
 * For a Stoeber they begin with the low word of E100, E08, and the high word of E100.
 */
const uint16_t *uss_motor_get_pzd(const struct uss_motor *motor);

/*
 * Takes something that the user should be told, after a call that succeeded or failed; NULL if
 * there is no more. The text lasts until the group's next call. @kind may be NULL.
 */
const char *uss_motor_take_note(struct uss_motor *motor, enum uss_note *kind);

/* These two need no motor, and change no control word. */
int uss_drive_read_status(struct uss_drive *drive, uint16_t *status);
/* Reads the scaling anew each time. The unit is the drive's own, or percent if that is unknown. */
int uss_drive_read_speed(struct uss_drive *drive, double *speed, enum uss_unit *unit);

/*
 * Samplers
 *
 * A sampler reads the same values again and again, as a log does. It has a line of its own. If
 * that is gone, each round looks for the same port again, under any number. It only reads.
 */

#define USS_SAMPLE_NUMBER	(1U << 0)
/* The text is hex, and @number has the bits. */
#define USS_SAMPLE_BITS		(1U << 1)
/* Neither the profile nor the drive has told the value's type. */
#define USS_SAMPLE_UNSCALED	(1U << 2)

struct uss_sampler;

/* The strings are UTF-8, and change with each round. Later versions add fields at the end. */
struct uss_sample {
	unsigned int address;
	unsigned int flags;
	/* The drive's name, or else its address. */
	const char *drive;
	const char *parameter;
	const char *unit;
	const char *label;
	/* NULL if this round's read has failed, with errno in @error and the cause in @message. */
	const char *text;
	double number;
	int error;
	const char *message;
};

/* Opens the line @path. Unless @options is NULL, its profile and lengths overrule the roster's. */
struct uss_sampler *uss_sampler_new(const char *path, const struct uss_member *options);
void uss_sampler_free(struct uss_sampler *sampler);
/*
 * Adds a value such as "1:r0021", "belt:status", "belt:speed" or "1:r0035:float", and sends
 * nothing. Returns its position, from 0.
 */
int uss_sampler_add(struct uss_sampler *sampler, const char *text);
/* Reads each value once, and returns how many were good. It cannot fail. */
int uss_sampler_read(struct uss_sampler *sampler);
/* Returns a value as the last round has left it, or NULL past the end. The sampler owns it. */
const struct uss_sample *uss_sampler_get(const struct uss_sampler *sampler, size_t position);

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

/*
 * Decoding
 *
 * This tells what net data from a monitor or a capture says, with no drive to ask.
 */

#define USS_NET_REPLY		(1U << 0)
#define USS_NET_BROADCAST	(1U << 1)
/* Use the length given, and not the profile's. */
#define USS_NET_HAS_PKW		(1U << 2)
#define USS_NET_HAS_PZD		(1U << 3)

struct uss_net {
	const uint8_t *data;
	size_t len;
	/* The net data that a reply answers, if known. Stoeber's replies need it. */
	const uint8_t *request;
	size_t request_len;
	unsigned int flags;
	unsigned int pkw;
	unsigned int pzd;
};

/* What comes before the process data. */
enum uss_form {
	USS_FORM_UNKNOWN,
	USS_FORM_PKW,
	USS_FORM_MASK,
	USS_FORM_SERVICE,
};

struct uss_content {
	enum uss_form form;
	/* The number of the task, reply or service, and a refusal's; each -1 if there is none. */
	int id;
	int error;
	/* Such as "read" or "refused"; may be NULL. */
	const char *action;
	/* "" if there is none. */
	char parameter[USS_NAME_SIZE];
	/* May be NULL. The caller frees it. */
	struct uss_value *value;
	/* Only the drive knows the type or the scale, so the value is its bare bits. */
	bool unscaled;
	/* Offsets: bytes that were not interpreted, then process data up to the end. */
	size_t rest;
	size_t pzd;
	uint64_t reserved[4];
};

/*
 * Fills in @content, whose value the caller frees. EPROTO: the data does not fit the lengths,
 * and @content then counts all of it as the rest.
 */
int uss_profile_decode(const struct uss_profile *profile, const struct uss_net *net,
		       struct uss_content *content);

/*
 * PROFIBUS
 *
 * These calls build and take apart the net data of the MICROMASTER 4 PROFIBUS board, for a
 * program that has its own DP master. They send nothing. They fail with EMSGSIZE if a length is
 * wrong or a buffer is too small, and with ERANGE if the fields of a head do not fit.
 */

#define USS_PPO_MAX_PZD		10
#define USS_BLOCK100_MAX_BYTES	206
#define USS_BLOCK100_MAX_WORDS	(USS_BLOCK100_MAX_BYTES / 2 - 2)

/* PKE and IND, taken apart. */
struct uss_pkw_head {
	/* The task's or the reply's. */
	unsigned int id;
	/* With its page: 2010 for P2010. */
	unsigned int number;
	/* 255 is the whole array. */
	unsigned int index;
};

struct uss_ppo {
	struct uss_pkw_head head;
	/* A word or an error number is in the low half. */
	uint32_t value;
	uint16_t pzd[USS_PPO_MAX_PZD];
};

/* Gives the lengths of a PPO type, in words. EINVAL: @type is not 1 to 5. */
int uss_ppo_get_lengths(unsigned int type, unsigned int *pkw, unsigned int *pzd);
/* Builds a PPO, and returns its bytes' count. EINVAL: a field that the type lacks is not zero. */
int uss_ppo_encode(unsigned int type, const struct uss_ppo *ppo, void *data, size_t size);
/* Takes a PPO apart. EBADMSG: its parameter number is not valid. */
int uss_ppo_decode(unsigned int type, const void *data, size_t len, struct uss_ppo *ppo);

/* Builds data block 100, and returns its count of bytes. A single value takes two words. */
int uss_block100_encode(const struct uss_pkw_head *head, const uint16_t *words, size_t count,
			void *data, size_t size);
/* Takes data block 100 apart, and returns the count of @words. */
int uss_block100_decode(const void *data, size_t len, struct uss_pkw_head *head, uint16_t *words,
			size_t max);

/* Calls @fact with the meaning of each element of r2054. EINVAL: there are fewer than 7. */
int uss_profibus_describe(const uint16_t *r2054, size_t count, uss_fact_fn *fact, void *context);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_H */
