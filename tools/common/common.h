/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What ussctl, uss-mqtt and uss-dp share. Nothing in this folder calls into any of them.
 * A function here that can fail ends the program if it does.
 */
#ifndef COMMON_H
#define COMMON_H

#include <stdnoreturn.h>
#include <time.h>
#include <uss.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#define ADDRESSES	(USS_ADDR_MAX + 1)
#define NS_PER_S	1000000000

/* The exit status. */
enum status {
	STATUS_DONE,
	STATUS_REFUSED,
	STATUS_USAGE,
	STATUS_NO_REPLY,
	STATUS_NO_DEVICE,
};

/* message.c */
/* Each message begins with it. */
extern const char *program_name;
/* Standard output stands in the middle of a line, which a message has to end first. */
void mark_open_line(void);
void close_open_line(void);
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
noreturn void die(enum status status, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* Returns @memory, and ends the program if that is NULL. */
void *need_memory(void *memory);

/* failure.c */
/* A program that watches its exchanges can set this. It returns what to try, or NULL. */
extern const char *(*fault_adviser)(enum uss_fault fault);
enum status report_failure(void);
noreturn void die_of_failure(void);

/* words.c: by enum uss_mode, enum uss_echo and truth. Each ends with NULL. */
extern const char *const mode_names[], *const echo_names[], *const off_on[];

/* clock.c */
int64_t clock_ns(clockid_t clock);
int64_t now_ms(void);

/* signals.c */
void catch_interruptions(void);
/* For a command with nothing to put in order, which a blocked reader must not hold back. */
void end_on_interruption(void);
/* How many of those signals have come. */
int interruptions(void);

/* arguments.c */
unsigned int parse_unsigned(const char *what, const char *text, unsigned int min, unsigned int max);
uint32_t parse_number_list(const char *what, const char *text, unsigned int min, unsigned int max);
unsigned int parse_time_us(const char *what, const char *text, unsigned int min, unsigned int max);
int64_t parse_duration_ms(const char *what, const char *text);
unsigned int parse_choice(const char *what, const char *text, const char *const *choices);
unsigned int parse_pkw_length(const char *text);
enum uss_type parse_type(const char *text);
size_t parse_hex_bytes(const char *text, uint8_t *bytes, size_t len, size_t size);
size_t parse_hex_words(const char *text, uint16_t *words, size_t count, size_t size);

/* line.c. @device, @profile, @pkw and @pzd are the options of those names, or NULL. */
/* The start of a command for that line: "ussctl", with -d if that was given. */
const char *ussctl_for(const char *device);
struct uss_line *need_line(const char *device, unsigned int flags);
void need_master(struct uss_line *line, const char *device);
struct uss_member override_member(struct uss_member member, const char *profile, const char *pkw,
				  const char *pzd);
struct uss_sampler *need_sampler(const char *device, struct uss_member given);

#endif /* COMMON_H */
