/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * libuss: USS drives through /dev/ussN. Documentation/library.rst is its manual.
 *
 * A call that fails returns -1 or NULL, sets errno, and leaves its cause for
 * the uss_error_*() calls of the same thread.
 *
 * A drive or poller belongs to one thread at a time. Threads may share a profile,
 * and a line too, except for uss_line_send() and uss_line_receive().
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

const char *uss_version(void);

/* The last failure */

/* Printable UTF-8 that names the cause; valid until the thread's next libuss call. */
const char *uss_error_get_message(void);
/* USS_FAULT_NONE unless an exchange failed on the line. */
enum uss_fault uss_error_get_fault(void);
/* The error number that the drive refused with, or -1 if it gave none. */
int uss_error_get_drive_error(void);
/* True if a reply did not fit the lengths in use; gives those that it would fit. */
bool uss_error_get_lengths(unsigned int *pkw, unsigned int *pzd);
const char *uss_fault_get_text(enum uss_fault fault);

/* Lines */

#define USS_OPEN_READ_ONLY	(1U << 0)
/* uss_line_send() and uss_line_receive() fail with EAGAIN instead of waiting. */
#define USS_OPEN_NONBLOCK	(1U << 1)

/* A NULL path is /dev/uss0. One with no slash is a line's name, as in /dev/uss/by-name. */
struct uss_line *uss_line_open(const char *path, unsigned int flags);
void uss_line_close(struct uss_line *line);
/* Readable when uss_line_receive() has a result. The line keeps the descriptor. */
int uss_line_get_fd(const struct uss_line *line);

/* One telegram and its reply. @flags are USS_TRANSFER_*; @result may be NULL. */
int uss_line_transfer(struct uss_line *line, unsigned int address, unsigned int flags,
		      const void *net, size_t len, struct uss_result *result);
/* The same in two halves. Receiving returns the telegram's length, STX to BCC. */
int uss_line_send(struct uss_line *line, unsigned int address, const void *net, size_t len);
int uss_line_receive(struct uss_line *line, void *telegram, size_t size);

int uss_line_get_info(struct uss_line *line, struct uss_line_info *info);
int uss_line_get_config(struct uss_line *line, struct uss_line_config *config);
int uss_line_set_config(struct uss_line *line, const struct uss_line_config *config);
int uss_line_get_address_config(struct uss_line *line, unsigned int address,
				struct uss_address_config *config);
int uss_line_set_address_config(struct uss_line *line, const struct uss_address_config *config);

/* A drive's latest reply, and who has it. Works read-only; clears the line's POLLPRI. */
int uss_line_get_input(struct uss_line *line, unsigned int address, struct uss_input *input);
/* Latches the fail-safe data of whoever owns the drive. ESRCH if nobody does. */
int uss_line_trip(struct uss_line *line, unsigned int address);
/* Waits until the drive has answered the process data in force; less if it is plainly silent. */
int uss_line_await_answer(struct uss_line *line, unsigned int address, unsigned int timeout_ms);

/* Monitors and slaves. Each may outlive its line. */

/* Gets every event from now on. Works read-only. */
struct uss_monitor *uss_monitor_new(struct uss_line *line);
/* On a line in USS_MODE_SLAVE: gets the requests to the addresses in the mask, and broadcasts. */
struct uss_monitor *uss_monitor_new_slave(struct uss_line *line, uint32_t addresses);
void uss_monitor_free(struct uss_monitor *monitor);
/* Readable when there are events. The monitor keeps the descriptor. */
int uss_monitor_get_fd(const struct uss_monitor *monitor);
/* Returns the number of events; 0 on a timeout or a signal. A timeout of -1 is endless. */
int uss_monitor_read(struct uss_monitor *monitor, struct uss_event *events, size_t max,
		     int timeout_ms);
/* ETIMEDOUT if it is too late to answer @request. */
int uss_monitor_reply(struct uss_monitor *slave, const struct uss_event *request, const void *net,
		      size_t len);
/* The kernel then answers every request with it. A NULL @net withdraws it. */
int uss_monitor_set_standing_reply(struct uss_monitor *slave, unsigned int address,
				   const void *net, size_t len);

/* Profiles */

/* @name is a path if it holds a slash. NULL is "generic". */
struct uss_profile *uss_profile_load(const char *name);
void uss_profile_free(struct uss_profile *profile);
/* Does USS_WRITE_EEPROM work? */
bool uss_profile_has_eeprom_write(const struct uss_profile *profile);
/* These give NULL where the profile has no text, which is no failure. */
const char *uss_profile_get_error_text(const struct uss_profile *profile, unsigned int number);
const char *uss_profile_get_status_text(const struct uss_profile *profile, unsigned int bit,
					bool set);
const char *uss_profile_get_control_text(const struct uss_profile *profile, unsigned int bit,
					 bool set);
const char *uss_profile_get_fault_text(const struct uss_profile *profile, unsigned int code);
const char *uss_profile_get_bit_text(const struct uss_profile *profile, const char *parameter,
				     unsigned int bit, bool set);
const char *uss_profile_get_choice_text(const struct uss_profile *profile, const char *parameter,
					unsigned int number);
/* What PZD @word, from 1, of a reply holds; and the parameter that has its bits' texts. */
const char *uss_profile_get_actual_text(const struct uss_profile *profile, unsigned int word);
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
};

/* The control word, and whether a status word shows a state. EINVAL if the profile has none. */
int uss_profile_get_command(const struct uss_profile *profile, enum uss_command command,
			    uint16_t *word);
int uss_profile_test_state(const struct uss_profile *profile, enum uss_state state,
			   uint16_t status);
/* The parameter's name, or NULL, which is no failure. */
const char *uss_profile_get_role(const struct uss_profile *profile, enum uss_role role);

/* Values */

/* How many bytes at the start of @text are UTF-8 with no control character. */
size_t uss_printable_length(const char *text);
/* Takes 40, -40.5, 40,5, 4e1 and 0x28, in any locale. */
int uss_parse_number(const char *text, double *number);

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

/* "u16", "float" and so on; NULL past the last type. */
const char *uss_type_get_name(enum uss_type type);
int uss_type_from_name(const char *name, enum uss_type *type);

void uss_value_free(struct uss_value *value);
enum uss_type uss_value_get_type(const struct uss_value *value);
/* Reads the same bits as another type of the same width. */
int uss_value_set_type(struct uss_value *value, enum uss_type type);
/* In the parameter's unit, in a form that uss_drive_write() takes. */
const char *uss_value_get_text(const struct uss_value *value);
/* The same if writing that gives the same bits; if not, they themselves: "bits:7FC00001". */
const char *uss_value_get_exact_text(struct uss_value *value);
/* In the parameter's unit. EDOM if the value is not known to be one number. */
int uss_value_get_number(const struct uss_value *value, double *number);
/* The bytes as the drive sent them. */
const uint8_t *uss_value_get_data(const struct uss_value *value, size_t *len);
/* From the profile, which owns them; "" where it has none. */
const char *uss_value_get_unit(const struct uss_value *value);
const char *uss_value_get_label(const struct uss_value *value);
/* USS_PARAMETER_*: the profile's, and those that the drive has given. */
unsigned int uss_value_get_flags(const struct uss_value *value);

/* A profile's table */

#define USS_PARAMETER_READ_ONLY	(1U << 0)
/* The drive's manual is garbled or at odds with itself here. Never written. */
#define USS_PARAMETER_DOUBTFUL	(1U << 1)
/* Writing it makes the drive do something, such as a reset or a test run. */
#define USS_PARAMETER_ACTION	(1U << 2)
/* Bus address, rate or lengths: writing it can cut the connection. */
#define USS_PARAMETER_BUS	(1U << 3)
/* A command or a live value, and no setting. */
#define USS_PARAMETER_VOLATILE	(1U << 4)

/* In the file's order; NULL past the end, which is no failure. The profile owns the rows. */
const struct uss_parameter *uss_profile_get_parameter(const struct uss_profile *profile,
						      size_t position);
/* Fails only on a bad name: one that is not listed gives a row with the name "". */
const struct uss_parameter *uss_profile_find_parameter(const struct uss_profile *profile,
						       const char *parameter);
/* Every spelling of one element of one set gives the same key. */
int uss_profile_get_key(const struct uss_profile *profile, const char *parameter, uint64_t *key);
/* Needs no drive. Returns 0 if @text can be written, 1 if only the drive can tell. */
int uss_profile_check_value(const struct uss_profile *profile, const char *parameter,
			    enum uss_type type, const char *text);

const char *uss_parameter_get_name(const struct uss_parameter *parameter);
const char *uss_parameter_get_label(const struct uss_parameter *parameter);
const char *uss_parameter_get_unit(const struct uss_parameter *parameter);
enum uss_type uss_parameter_get_type(const struct uss_parameter *parameter);
/* The worth of one step, in the unit. */
double uss_parameter_get_scale(const struct uss_parameter *parameter);
unsigned int uss_parameter_get_flags(const struct uss_parameter *parameter);
unsigned int uss_parameter_get_sets(const struct uss_parameter *parameter);
/* The most elements that the array has on any model, or 0 if it is no array. */
unsigned int uss_parameter_get_elements(const struct uss_parameter *parameter,
					unsigned int *first_index);

/* Drives */

#define USS_PKW_VARIABLE	127
#define USS_MAX_PZD		16

#define USS_WRITE_EEPROM	(1U << 0)
/* Only read. *@answer is what would be written; 1 is returned if any bit would change. */
#define USS_WRITE_DRY_RUN	(1U << 1)

/*
 * Sends nothing, but raises the address's pause and timeout to the profile's.
 * If the drive has an owner, the lengths start as the owner's.
 * A NULL profile is "generic". The line and the profile must outlive the drive
 * and its values. USS_ADDR_BROADCAST makes a drive for uss_drive_broadcast(),
 * and for uss_drive_write() if the family has a broadcast write.
 */
struct uss_drive *uss_drive_new(struct uss_line *line, unsigned int address,
				const struct uss_profile *profile);
void uss_drive_free(struct uss_drive *drive);

/* In words. A PKW length set here is kept; the profile's gives way to the drive's. */
int uss_drive_set_pkw_length(struct uss_drive *drive, unsigned int words);
int uss_drive_set_pzd_length(struct uss_drive *drive, unsigned int words);
unsigned int uss_drive_get_pkw_length(const struct uss_drive *drive);
unsigned int uss_drive_get_pzd_length(const struct uss_drive *drive);

/* One mirror telegram. @result may be NULL. */
int uss_drive_ping(struct uss_drive *drive, struct uss_result *result);

/* @parameter is spelt as in the drive's manual: "P1082", "P2010[1]"; "D12@2" in set 2. */
int uss_drive_check_parameter(const struct uss_drive *drive, const char *parameter);
struct uss_value *uss_drive_read(struct uss_drive *drive, const char *parameter,
				 enum uss_type type);
int uss_drive_read_number(struct uss_drive *drive, const char *parameter, double *number);

/*
 * These return 0 if the drive answered with the value written, and 1 if it
 * answered with another. Either way *@answer, unless NULL, gets that value.
 */
int uss_drive_write(struct uss_drive *drive, const char *parameter, enum uss_type type,
		    const char *text, unsigned int flags, struct uss_value **answer);
int uss_drive_write_number(struct uss_drive *drive, const char *parameter, double number,
			   unsigned int flags, struct uss_value **answer);

#define USS_MAX_ELEMENTS	255

/*
 * Whole arrays, named without an index. @values and @answers have room for
 * USS_MAX_ELEMENTS and for @count; the caller frees each. Reading returns the
 * count. Writing needs a text for every element, and checks all before it sends any.
 */
int uss_drive_read_array(struct uss_drive *drive, const char *parameter, enum uss_type type,
			 struct uss_value **values, unsigned int *first_index);
int uss_drive_write_array(struct uss_drive *drive, const char *parameter, enum uss_type type,
			  const char *const *texts, size_t count, unsigned int flags,
			  struct uss_value **answers, unsigned int *first_index);

/* Task 4. Returns the count of bytes; at PKW length 4 a word is the last two of four. */
int uss_drive_read_description(struct uss_drive *drive, const char *parameter,
			       unsigned int element, void *data, size_t size);
/* Task 15. @array is 1 or 2. The text of a value has the value plus 1 as its @index. */
struct uss_value *uss_drive_read_text(struct uss_drive *drive, const char *parameter,
				      unsigned int array, unsigned int index);
int uss_drive_write_text(struct uss_drive *drive, const char *parameter, unsigned int array,
			 unsigned int index, const char *text);

#define USS_NAME_SIZE		48

/*
 * Takes the oldest change report that the drive object has acknowledged, and sends
 * nothing. Returns 1, or 0 if there is none. @parameter has USS_NAME_SIZE bytes.
 */
int uss_drive_take_report(struct uss_drive *drive, char *parameter, struct uss_value **value);

/* Gets one fact; both strings are printable UTF-8, and last only for the call. */
typedef void uss_fact_fn(void *context, const char *name, const char *text);

/* What the profile, and then the drive, say about a parameter. */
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

/* The drive's fault memory, the latest first. Returns the number of records. */
int uss_drive_read_faults(struct uss_drive *drive, struct uss_fault_record *records, size_t max);

/* Process data, in host byte order. @count must be the PZD length. */
int uss_drive_read_pzd(struct uss_drive *drive, uint16_t *in, size_t count);
/* One telegram with the profile's stop word, even if no reply has confirmed the lengths. */
int uss_drive_send_stop(struct uss_drive *drive);
/* These two can start a motor. A NULL @mask enables every word and bit. */
int uss_drive_exchange_pzd(struct uss_drive *drive, const uint16_t *out, uint16_t *in,
			   size_t count);
int uss_drive_broadcast(struct uss_drive *drive, const uint16_t *mask, size_t mask_count,
			const uint16_t *out, size_t count);

/* Baumueller: the @mask bits of a control word, for the drives with a bit in @addresses. */
int uss_drive_broadcast_to(struct uss_drive *drive, uint32_t addresses, uint16_t mask,
			   uint16_t control);

/* Where a main setpoint or actual value of 16 or 32 @bits begins in the words, from 0. */
int uss_drive_find_setpoint(const struct uss_drive *drive, unsigned int bits);
/* A 32-bit value is two words, the high one first. */
int32_t uss_pzd_get_dword(const uint16_t *words);
void uss_pzd_put_dword(uint16_t *words, int32_t value);

/* Returns 1 if the profile has no such parameter, or the drive gives no number for it. */
int uss_drive_read_role(struct uss_drive *drive, enum uss_role role, double *number);
/* EPERM if it has none of the profile's values; 1 if the drive does not tell. */
int uss_drive_check_role(struct uss_drive *drive, enum uss_role role);
/* The steps of the speed words in 1 % and in 1 Hz; 0 for one that is unknown. */
int uss_drive_read_scale(struct uss_drive *drive, double *per_percent, double *per_hz);

/* Net data that was seen on a line, with no drive to ask */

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

/* No I/O. EPROTO if the data does not fit the lengths; all of it is then the rest. */
int uss_profile_decode(const struct uss_profile *profile, const struct uss_net *net,
		       struct uss_content *content);

/* The polling list */

/* A line has one poller at a time, and outlives it. Freeing it releases its drives. */
struct uss_poller *uss_poller_new(struct uss_line *line);
void uss_poller_free(struct uss_poller *poller);

/* Entries take effect at the next start. Listing a drive changes no control word. */
int uss_poller_add(struct uss_poller *poller, struct uss_drive *drive);
/* A period of 0 is back to back; a back-off of 0 asks a silent drive every time. */
int uss_poller_start(struct uss_poller *poller, unsigned int period_us, unsigned int backoff_ms);

/* Confirms the drive's lengths first. A watchdog of 0 never runs out. */
int uss_poller_claim(struct uss_poller *poller, struct uss_drive *drive, const uint16_t *failsafe,
		     size_t count, unsigned int watchdog_ms);
/* The kernel then sends the fail-safe data. */
int uss_poller_release(struct uss_poller *poller, unsigned int address);

/* Keeps an output for the calls below. */
int uss_poller_set(struct uss_poller *poller, const struct uss_drive *drive, const uint16_t *out,
		   size_t count);
/* Puts all outputs in force at once, and feeds their watchdogs. ECANCELED if one is latched. */
int uss_poller_send(struct uss_poller *poller);
/* Replaces one drive's latched fail-safe data with its output. This can start a motor. */
int uss_poller_resume(struct uss_poller *poller, unsigned int address);

/* Fetches all inputs at once. Returns 1 if a cycle has ended, 0 on a timeout or a signal. */
int uss_poller_wait(struct uss_poller *poller, int timeout_ms);
/* As fetched. Fails if the last exchange did, or if its reply does not fit the lengths. */
int uss_poller_get(const struct uss_poller *poller, struct uss_drive *drive, uint16_t *in,
		   size_t count);
uint64_t uss_poller_get_cycles(const struct uss_poller *poller);
uint64_t uss_poller_get_overruns(const struct uss_poller *poller);

/* Free-form net data, in bytes. Nothing checks these lengths against the drive's. */
int uss_poller_add_net(struct uss_poller *poller, unsigned int address, size_t pkw_len,
		       size_t pzd_len);
int uss_poller_claim_net(struct uss_poller *poller, const struct uss_claim *claim);
int uss_poller_set_net(struct uss_poller *poller, unsigned int address, const void *pzd,
		       size_t len);
/* The poller keeps the record, and each wait updates it. */
const struct uss_input *uss_poller_get_input(const struct uss_poller *poller, unsigned int address);

/* The MICROMASTER 4 PROFIBUS board's net data, for a program with its own DP master */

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

/* The lengths of PPO @type, 1 to 5, in words. */
int uss_ppo_get_lengths(unsigned int type, unsigned int *pkw, unsigned int *pzd);
/* Returns the length in bytes. What the type has no room for must be zero. */
int uss_ppo_encode(unsigned int type, const struct uss_ppo *ppo, void *data, size_t size);
int uss_ppo_decode(unsigned int type, const void *data, size_t len, struct uss_ppo *ppo);

/* A single value is two words, as in a PPO. These return the count of bytes, and of words. */
int uss_block100_encode(const struct uss_pkw_head *head, const uint16_t *words, size_t count,
			void *data, size_t size);
int uss_block100_decode(const void *data, size_t len, struct uss_pkw_head *head, uint16_t *words,
			size_t max);

/* Decodes the elements of r2054, of which there must be at least 7. */
int uss_profibus_describe(const uint16_t *r2054, size_t count, uss_fact_fn *fact, void *context);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBUSS_USS_H */
