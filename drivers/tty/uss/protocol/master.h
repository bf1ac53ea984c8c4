/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USS_MASTER_H
#define USS_MASTER_H

#include "exchange.h"
#include "record.h"
#include "schedule.h"

/* The longest wait for a slow drive, once the line or the computer is going. */
#define USS_FAREWELL_MS		2000

/**
 * struct uss_master - the master role
 * @timing: the line's
 * @record: where it puts what happens
 * @schedule: the work
 * @exchange: the one under way
 * @active: the schedule's job has been sent, and has not had its @result
 * @result: of the job's exchange
 * @telegram: the request on the line
 * @probing: @exchange is an echo probe
 * @probes_failed: probes in a row that showed neither echo nor silence
 * @echo: what the probe found; USS_ECHO_AUTO if one is due
 * @has_echoed: a probe has come back, at any time
 * @no_echo_at: when the port was last seen not to echo, or 0
 * @blocked_since: when a telegram first had to wait for the line, or 0
 * @idle_since: when the last exchange ended, its sending included
 * @rest_by: once halted, when it stops waiting for requests and answers
 */
struct uss_master {
	const struct uss_timing *timing;
	struct uss_record *record;
	struct uss_schedule schedule;
	struct uss_exchange exchange;
	bool active;
	struct uss_result result;
	u8 telegram[USS_MAX_TELEGRAM];
	bool probing;
	unsigned int probes_failed;
	enum uss_echo echo;
	bool has_echoed;
	ktime_t no_echo_at;
	ktime_t blocked_since;
	ktime_t idle_since;
	ktime_t rest_by;
};

/**
 * struct uss_action - what a role wants of the port
 * @flush: first drop what it has not sent, lest an old command go out later
 * @tx: send this
 * @tx_len: its length, or 0
 * @send_by: not after this time, unless it is 0
 * @wake_at: if there is nothing to send, when to run the role again
 * @look_at: when it is worth fetching received characters before that, or KTIME_MAX
 * @cycling: a polling list is keeping the line busy
 * @rest: it is halted and has finished, so the port is to be left alone
 */
struct uss_action {
	bool flush;
	const u8 *tx;
	unsigned int tx_len;
	ktime_t send_by;
	ktime_t wake_at;
	ktime_t look_at;
	bool cycling;
	bool rest;
};

void uss_master_init(struct uss_master *m, struct uss_record *record, ktime_t now);
bool uss_master_is_unused(const struct uss_master *m);
void uss_master_sent(struct uss_master *m, bool whole, ktime_t now);
enum uss_echo uss_master_echo(const struct uss_master *m);
ktime_t uss_master_deadline(const struct uss_master *m);
void uss_master_halt(struct uss_master *m, ktime_t now);
void uss_master_resume(struct uss_master *m, ktime_t now);
ktime_t uss_master_free_at(const struct uss_master *m, unsigned int address);
struct uss_action uss_master_farewell(struct uss_master *m, unsigned int address, ktime_t now);
struct uss_action uss_master_run(struct uss_master *m, bool port_empty, ktime_t now);

#endif
