// SPDX-License-Identifier: GPL-2.0
/* The master: turns the schedule's jobs into exchanges, and knows about echo. */

#include <linux/string.h>

#include "master.h"

#define USS_PROBE_TRIES		3

/* For this long after proof that the port does not echo, that is believed, unless it ever has. */
#define USS_NO_ECHO_TRUST_MS	1000

/* @m is zeroed. */
void uss_master_init(struct uss_master *m, struct uss_record *record, ktime_t now)
{
	m->record = record;
	m->timing = record->timing;
	uss_schedule_init(&m->schedule, m->timing);
	uss_exchange_init(&m->exchange, m->timing, now);
}

bool uss_master_is_unused(const struct uss_master *m)
{
	return m->exchange.state == USS_EXCHANGE_IDLE && !m->active &&
	       uss_schedule_is_empty(&m->schedule);
}

/* Does the port echo? USS_ECHO_AUTO if that is not known. */
enum uss_echo uss_master_echo(const struct uss_master *m)
{
	return m->timing->config.echo ?: m->echo;
}

/* Record the characters @from to @to of what the exchange has received, as junk. */
static void uss_master_record_junk(struct uss_master *m, unsigned int from, unsigned int to)
{
	const struct uss_rx *rx = &m->exchange.rx;
	struct uss_note note = {
		.kind = USS_EVENT_JUNK,
		.time = m->exchange.heard_at,
		.bytes = rx->byte + from,
		.faults = rx->fault + from,
		.len = to - from,
	};

	if (!note.len)
		return;
	note.fault = rx->fault[from] ?: USS_FAULT_STX;
	uss_record(m->record, &note);
}

/* @rx is what came in place of a reply, or NULL. */
static void uss_master_record_result(struct uss_master *m, const struct uss_rx *rx, ktime_t now)
{
	const struct uss_result *result = &m->result;
	struct uss_note note = {
		.kind = USS_EVENT_FAULT,
		.flags = USS_EVENT_HAS_ADR,
		.fault = result->fault,
		.adr = m->schedule.job.adr,
		.time = now,
	};

	if (result->len) {
		note.kind = USS_EVENT_RECEIVED;
		note.flags |= USS_EVENT_REPLY;
		note.time = result->received_ns;
		note.bytes = result->telegram;
		note.len = result->len;
		note.delay_ns = result->received_ns - result->sent_ns -
				(u64)(uss_frame_len(m->telegram) + note.len) * m->timing->char_ns;
	} else if (rx) {
		note.bytes = rx->byte;
		note.faults = rx->fault;
		note.len = rx->len;
	}
	if (result->len || result->fault)
		uss_record(m->record, &note);
}

static void uss_master_report(struct uss_master *m, enum uss_fault fault, const struct uss_rx *rx,
			      ktime_t now)
{
	m->result.fault = fault;
	if (fault) {
		m->result.len = 0;
		m->result.received_ns = 0;
		memset(m->result.telegram, 0, sizeof(m->result.telegram));
	}
	uss_master_record_result(m, rx, now);
	m->active = false;
	/* Fail-safe data that was forced out in vain leaves the line as jammed as it was. */
	if (!fault)
		m->blocked_since = 0;
	m->probes_failed = 0;
	uss_schedule_result(&m->schedule, &m->result, now);
}

/* Fail the job in hand or else the next, which was not sent. */
static void uss_master_refuse(struct uss_master *m, enum uss_fault fault, ktime_t now)
{
	ktime_t unused;

	if (!m->active) {
		if (!uss_schedule_pick(&m->schedule, now, &unused))
			return;
		m->result.sent_ns = 0;
	}
	uss_master_report(m, fault, NULL, now);
	m->blocked_since = 0;
}

/* If a job is in hand, its reply looked like an echo and awaits this verdict. */
static void uss_master_probe_ended(struct uss_master *m, ktime_t now)
{
	enum uss_fault fault = m->exchange.fault;

	uss_master_record_junk(m, 0, m->exchange.rx.len);
	if (fault == USS_FAULT_NONE || fault == USS_FAULT_TIMEOUT) {
		m->echo = fault ? USS_ECHO_OFF : USS_ECHO_ON;
		m->has_echoed |= !fault;
		/* A stalled port is as silent, so only one that has just replied is trusted. */
		if (!m->active)
			return;
		m->no_echo_at = now;
		uss_master_report(m, fault ? USS_FAULT_NONE : USS_FAULT_ECHO, NULL, now);
	} else if (fault != USS_FAULT_ECHO || ++m->probes_failed >= USS_PROBE_TRIES) {
		uss_master_refuse(m, fault, now);
	}
}

/*
 * An echo is a valid telegram from the right address, and a port can begin to
 * echo after the probe: a short circuit ends, or its RS-485 mode changes.
 */
static bool uss_master_suspects_echo(struct uss_master *m, ktime_t now)
{
	const struct uss_exchange *x = &m->exchange;

	if (m->timing->config.echo != USS_ECHO_AUTO)
		return false;
	if (x->fault == USS_FAULT_ECHO)
		return true;
	if (x->echoed || (x->fault && x->fault != USS_FAULT_EARLY))
		return false;
	if (uss_exchange_got_request(x))
		return x->fault || m->has_echoed || !m->no_echo_at ||
		       ktime_ms_delta(now, m->no_echo_at) >= USS_NO_ECHO_TRUST_MS;
	if (x->received_at)
		m->no_echo_at = now;
	return false;
}

static void uss_master_request_ended(struct uss_master *m, ktime_t now)
{
	const struct uss_exchange *x = &m->exchange;
	bool suspect = uss_master_suspects_echo(m, now);
	struct uss_result *result = &m->result;

	memset(result, 0, sizeof(*result));
	result->sent_ns = ktime_to_ns(x->sent_at);
	if (!x->fault && !(x->adr & USS_ADR_BROADCAST)) {
		result->received_ns = ktime_to_ns(x->received_at);
		result->len = uss_frame_len(x->rx.byte + x->start);
		memcpy(result->telegram, x->rx.byte + x->start, result->len);
	}

	if (suspect)
		m->echo = USS_ECHO_AUTO;
	if (x->fault) {
		uss_master_report(m, x->fault, &x->rx, now);
		return;
	}

	uss_master_record_junk(m, 0, x->start);
	if (!suspect)
		uss_master_report(m, USS_FAULT_NONE, NULL, now);
	uss_master_record_junk(m, x->start + result->len, x->rx.len);
}

static void uss_master_probe(struct uss_master *m, ktime_t now)
{
	m->probing = true;
	uss_exchange_start_probe(&m->exchange, now);
}

static void uss_master_send(struct uss_master *m, ktime_t now)
{
	unsigned int len = uss_schedule_compose(&m->schedule, m->telegram + USS_OFFSET_NET, now);

	m->probing = false;
	m->active = true;
	uss_frame_seal(m->telegram, m->schedule.job.adr, len);
	uss_exchange_start(&m->exchange, m->telegram, uss_master_echo(m) == USS_ECHO_ON, now);
}

/* Recording waits until now, so as not to delay the telegram. */
void uss_master_sent(struct uss_master *m, bool whole, ktime_t now)
{
	struct uss_exchange *x = &m->exchange;
	struct uss_note note = {
		.kind = m->probing ? USS_EVENT_PROBE : USS_EVENT_SENT,
		.flags = m->probing ? 0 : USS_EVENT_HAS_ADR | USS_EVENT_REQUEST,
		.adr = m->probing ? 0 : x->adr,
		.time = x->sent_at,
		.bytes = x->tx,
		.len = x->tx_len,
	};

	uss_exchange_sent(x, whole, now);
	if (whole)
		uss_record(m->record, &note);
}

/* No reply, however late and long, keeps the line busy for as long as this. */
static bool uss_master_line_is_jammed(struct uss_master *m, u8 adr, ktime_t now)
{
	const struct uss_timing *t = m->timing;
	u64 patience = uss_timing_residual(t, USS_MAX_TELEGRAM) + uss_timing_pause(t, adr) +
		       2 * uss_timing_cautious(t);

	if (!m->blocked_since)
		m->blocked_since = max(now, m->exchange.window_end);
	return ktime_after(now, ktime_add_ns(m->blocked_since, patience));
}

static bool uss_master_sends_failsafe(const struct uss_master *m)
{
	return !m->probing && uss_schedule_job_is_failsafe(&m->schedule);
}

/*
 * When the exchange under way can give way to the next, whatever is heard. A drive
 * that hears its fail-safe data, though we cannot hear it, must be left to reply.
 */
static ktime_t uss_master_yield_at(const struct uss_master *m)
{
	const struct uss_exchange *x = &m->exchange;
	ktime_t latest = ktime_add_ms(x->tx_end, USS_FAREWELL_MS);

	if (!uss_master_sends_failsafe(m))
		return x->tx_end;
	return min(latest, uss_master_free_at(m, x->adr & USS_ADR_ADDRESS));
}

/* When it has to, for fail-safe data or for a halt. */
static ktime_t uss_master_abort_at(const struct uss_master *m)
{
	const struct uss_image *image = &m->schedule.image;
	u32 others = image->unsent;

	if (uss_master_sends_failsafe(m))
		others &= ~BIT(m->exchange.adr & USS_ADR_ADDRESS);
	if (others)
		return max(image->send_by, uss_master_yield_at(m));
	return image->halted ? max(m->rest_by, uss_master_yield_at(m)) : KTIME_MAX;
}

/* Returns false, with the times in @action, while the exchange is still under way. */
static bool uss_master_poll(struct uss_master *m, bool port_empty, ktime_t now,
			    struct uss_action *action)
{
	struct uss_exchange *x = &m->exchange;
	ktime_t yield_at = uss_master_yield_at(m);
	bool over = uss_exchange_poll(x, port_empty, now);

	if (!over && ktime_before(now, uss_master_abort_at(m))) {
		action->wake_at = min3(x->deadline, uss_master_abort_at(m),
				       m->schedule.image.check_at);
		action->look_at = uss_exchange_look_at(x, now);
		return false;
	}
	if (!over)
		uss_exchange_abort(x, port_empty, now);

	m->idle_since = max3(now, x->tx_end, x->fault ? yield_at : 0);
	/* Fail-safe data is left to go out whole, even if its echo is wrong. */
	action->flush = x->fault == USS_FAULT_PORT ||
			(x->fault && !port_empty && !uss_master_sends_failsafe(m));
	if (m->probing)
		uss_master_probe_ended(m, now);
	else
		uss_master_request_ended(m, now);
	return true;
}

/*
 * When fail-safe data goes out with no echo probe, and on a line that is not quiet:
 * it may be only our own receiver that babbles. A line that does fall quiet still
 * gets its start pause.
 */
static ktime_t uss_master_force_at(const struct uss_master *m)
{
	const struct uss_image *image = &m->schedule.image;
	ktime_t latest;

	if (!image->delivering)
		return KTIME_MAX;
	latest = ktime_add_ns(m->idle_since, 2 * uss_timing_pause(m->timing, USS_ADR_BROADCAST));
	latest = min(latest, uss_exchange_ready_at(&m->exchange, USS_ADR_BROADCAST));
	return max(image->send_by, latest);
}

static void uss_master_force(struct uss_master *m, ktime_t now)
{
	/* Until a probe has decided, a reply that equals the request may be its echo. */
	if (uss_master_echo(m) == USS_ECHO_AUTO)
		m->no_echo_at = 0;
	uss_schedule_pick_failsafe(&m->schedule);
	uss_master_send(m, now);
}

/* Start the next exchange, or else say in @wake_at when to try again. */
static void uss_master_start(struct uss_master *m, bool port_empty, ktime_t now, ktime_t *wake_at)
{
	struct uss_exchange *x = &m->exchange;

	while (m->active || uss_schedule_pick(&m->schedule, now, wake_at)) {
		ktime_t force_at = port_empty ? uss_master_force_at(m) : KTIME_MAX;
		ktime_t ready_at = uss_exchange_ready_at(x, m->schedule.job.adr);
		bool needs_probe = m->active || uss_master_echo(m) == USS_ECHO_AUTO;
		bool ready = !ktime_before(now, ready_at);

		if (!ktime_before(now, force_at) && (needs_probe || !ready)) {
			/* There is no time to clear a reply of being an echo. */
			if (m->active) {
				uss_master_report(m, USS_FAULT_ECHO, NULL, now);
				continue;
			}
			uss_master_force(m, now);
			return;
		}
		if (ready && port_empty) {
			m->blocked_since = 0;
			if (needs_probe)
				uss_master_probe(m, now);
			else
				uss_master_send(m, now);
			return;
		}

		if (ready) {
			/* USB adapters cannot flush; let no commands pile up in a stalled one. */
			uss_exchange_defer(x, now);
			uss_master_refuse(m, USS_FAULT_PORT, now);
		} else if (uss_master_line_is_jammed(m, m->schedule.job.adr, now)) {
			uss_master_refuse(m, port_empty ? USS_FAULT_BUSY : USS_FAULT_PORT, now);
		} else {
			*wake_at = min3(ready_at, force_at, m->schedule.image.check_at);
			return;
		}
	}
	m->blocked_since = 0;
}

/*
 * A port that works sends each drive its fail-safe data once, however long that takes.
 * What was accepted before the halt is still sent, if there is time: it may be a stop.
 */
static bool uss_master_can_rest(const struct uss_master *m, ktime_t now)
{
	const struct uss_schedule *s = &m->schedule;

	if (!s->image.halted || (s->image.unsent && !s->image.stalled))
		return false;
	return !ktime_before(now, m->rest_by) ||
	       (!m->active && list_empty(&s->queue.turns) && !s->image.delivering);
}

/* See uss_station_run(). */
struct uss_action uss_master_run(struct uss_master *m, bool port_empty, ktime_t now)
{
	struct uss_exchange *x = &m->exchange;
	struct uss_action action = {
		.wake_at = KTIME_MAX,
		.look_at = KTIME_MAX,
		.cycling = m->schedule.lists.entries,
	};

	uss_image_watch(&m->schedule.image, now);
	if (x->state != USS_EXCHANGE_IDLE && !uss_master_poll(m, port_empty, now, &action))
		return action;

	if (!uss_master_can_rest(m, now))
		uss_master_start(m, port_empty, now, &action.wake_at);

	if (x->state != USS_EXCHANGE_IDLE) {
		action.tx = x->tx;
		action.tx_len = x->tx_len;
	} else if (uss_master_can_rest(m, now)) {
		if (m->active)
			uss_master_report(m, USS_FAULT_ECHO, NULL, now);
		/* A command must not wait through a sleep, nor its caller hold up the freezer. */
		uss_queue_cancel(&m->schedule.queue, -ECANCELED);
		action.flush |= !port_empty;
		action.cycling = false;
		action.rest = true;
	} else if (m->blocked_since) {
		action.look_at = uss_exchange_look_at(x, now);
	} else {
		action.cycling = false;
	}
	return action;
}

/* See uss_station_deadline(). Noise can end a wait for the line. */
ktime_t uss_master_deadline(const struct uss_master *m)
{
	if (m->exchange.state != USS_EXCHANGE_IDLE)
		return m->exchange.deadline;
	if (m->blocked_since)
		return uss_exchange_ready_at(&m->exchange, m->schedule.job.adr);
	return KTIME_MAX;
}

/* The computer is going down or to sleep: trip every drive, and take on nothing new. */
void uss_master_halt(struct uss_master *m, ktime_t now)
{
	m->schedule.image.halted = true;
	m->rest_by = ktime_add_ms(now, USS_FAREWELL_MS);
	uss_image_latch(&m->schedule.image, U32_MAX, USS_CAUSE_SLEEP, now);
}

/* The drives stay latched. Nothing is known of the line before @now. */
void uss_master_resume(struct uss_master *m, ktime_t now)
{
	m->schedule.image.halted = false;
	m->blocked_since = 0;
	uss_exchange_defer(&m->exchange, now);
}

/* When a telegram to @address may start, if nothing more is received or run. */
ktime_t uss_master_free_at(const struct uss_master *m, unsigned int address)
{
	const struct uss_exchange *x = &m->exchange;
	/* Only the answer to a request can be longer than its telegram. */
	unsigned int len = m->schedule.job.req ? USS_MAX_TELEGRAM : max(x->tx_len, 1U);
	u64 reply = uss_timing_residual(m->timing, len);

	if (x->state == USS_EXCHANGE_IDLE)
		return uss_exchange_ready_at(x, address);
	return ktime_add_ns(x->window_end, reply + uss_timing_pause(m->timing, address));
}

/* For a line that is going: start sending @address its fail-safe data, whatever is under way. */
struct uss_action uss_master_farewell(struct uss_master *m, unsigned int address, ktime_t now)
{
	const struct uss_drive *drive = &m->schedule.image.drive[address];
	const struct uss_claim *claim = &drive->claim;
	u8 *net = m->telegram + USS_OFFSET_NET;
	u8 failsafe[USS_MAX_NET];

	uss_drive_get_failsafe(drive, failsafe);
	memset(net, 0, claim->pkw_len);
	memcpy(net + claim->pkw_len, failsafe, claim->pzd_len);
	uss_frame_seal(m->telegram, address, claim->pkw_len + claim->pzd_len);
	m->probing = false;
	m->schedule.job.req = NULL;
	uss_exchange_start(&m->exchange, m->telegram, false, now);
	return (struct uss_action) { .tx = m->telegram, .tx_len = m->exchange.tx_len };
}
