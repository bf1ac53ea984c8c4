// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A call reports its last fault, which is often only a consequence: the repeated
 * request runs into a late reply, or gets the rest of one that was cut off. So the
 * advice goes by the first fault, and by what was heard after it.
 */
#include <errno.h>
#include <string.h>

#include "ussctl.h"
#include "watch.h"

#define LISTEN_MS	250
#define BATCH		16
/* Characters that an echo may lack at its start. */
#define ECHO_LOSS	2

static struct {
	struct uss_line *line;
	struct uss_monitor *monitor;
	unsigned int address, stray_bytes;
	bool hurry;
	/* The last telegram or probe that was sent. */
	struct uss_event sent;
} watch;

static struct trouble trouble;

/* The ADR of a reply that was refused for it, or -1. Such a one is whole, with the right BCC. */
static int wrong_adr(const struct uss_event *event)
{
	const uint8_t *stx = memchr(event->bytes, USS_STX, event->len);

	if (event->kind != USS_EVENT_FAULT || event->fault != USS_FAULT_ADDRESS || !stx ||
	    stx + USS_FRAME_BYTES > event->bytes + event->len)
		return -1;
	return stx[USS_OFFSET_ADR];
}

bool is_ordinary_reply(const struct uss_event *event)
{
	return event->kind == USS_EVENT_FAULT && event->adr & USS_ADR_MIRROR &&
	       (event->fault == USS_FAULT_MIRROR ||
		wrong_adr(event) == (event->adr & USS_ADR_ADDRESS));
}

bool is_answered_as_zero(const struct uss_event *event)
{
	return event->adr & USS_ADR_ADDRESS && !(wrong_adr(event) & ~USS_ADR_MIRROR);
}

/* Any less could be the rest of a mirror telegram that was cut off. */
static bool is_end_of_echo(const struct uss_event *event)
{
	return event->len && event->len < watch.sent.len &&
	       event->len + ECHO_LOSS >= watch.sent.len &&
	       !memcmp(event->bytes, watch.sent.bytes + watch.sent.len - event->len, event->len);
}

/* The reply to a mirror telegram is a copy too, but comes only once. */
static bool begins_with_echo(const struct uss_event *event)
{
	size_t len = watch.sent.len;

	if (!len || event->len < len - 1 || memcmp(event->bytes, watch.sent.bytes, len - 1) != 0)
		return false;
	return event->fault == USS_FAULT_EARLY || event->fault == USS_FAULT_BCC ||
	       event->len == len - 1;
}

static void note_fault(const struct uss_event *event)
{
	trouble.only_echo = event->fault != USS_FAULT_ECHO && is_end_of_echo(event);
	trouble.answered_as_zero = is_answered_as_zero(event);
	trouble.asked_ns = watch.sent.time_ns;
	trouble.answered_ns = is_ordinary_reply(event) ? event->time_ns : 0;
	if (trouble.first)
		return;
	trouble.first = trouble.only_echo ? USS_FAULT_TIMEOUT : event->fault;
	trouble.sent_ns = watch.sent.time_ns;
	trouble.unexpected_echo = begins_with_echo(event);
}

static void note_event(const struct uss_event *event)
{
	bool ours = event->flags & USS_EVENT_HAS_ADR &&
		    (event->adr & ~USS_ADR_MIRROR) == watch.address;

	if (event->kind == USS_EVENT_SENT || event->kind == USS_EVENT_PROBE) {
		watch.sent = *event;
		return;
	}
	if (event->kind == USS_EVENT_RECEIVED) {
		if (ours)
			trouble = (struct trouble){
				.asked_ns = watch.sent.time_ns, .answered_ns = event->time_ns,
			};
		return;
	}
	if (watch.sent.kind == USS_EVENT_PROBE && event->len) {
		trouble.echo_lacks_start |= is_end_of_echo(event);
		trouble.probe_disturbed |= !is_end_of_echo(event) &&
					   memcmp(event->bytes, watch.sent.bytes, event->len) != 0;
	}
	/* Less than a telegram's frame can be a glitch, unless it ends a reply. */
	if (event->len >= (trouble.first == USS_FAULT_RESIDUAL ? 1 : USS_FRAME_BYTES) &&
	    !is_end_of_echo(event)) {
		watch.stray_bytes += event->len;
		if (trouble.first && !trouble.more_ns)
			trouble.more_ns = event->time_ns;
	}
	if (ours && event->kind == USS_EVENT_FAULT)
		note_fault(event);
}

/* Takes the events that are waiting, or else the first within @ms. */
static bool gather(int ms)
{
	struct uss_event events[BATCH];
	int code = errno, count = 0;

	if (!watch.monitor)
		return false;
	do {
		count = uss_monitor_read(watch.monitor, events, BATCH, count ? 0 : ms);
		for (int i = 0; i < count; i++)
			note_event(&events[i]);
	} while (count == BATCH);
	errno = code;
	return count >= 0;
}

void watch_drive(struct uss_line *line, unsigned int address)
{
	if (!watch.line)
		watch.monitor = uss_monitor_new(line);
	gather(0);
	watch.line = line;
	watch.address = address;
	trouble = (struct trouble){};
}

void watch_hurry(void)
{
	watch.hurry = true;
}

void watch_end(void)
{
	uss_monitor_free(watch.monitor);
	watch.monitor = NULL;
	watch.line = NULL;
}

void watch_listen(void)
{
	int64_t end = now_ms() + LISTEN_MS, left;

	gather(0);
	if (watch.hurry)
		return;
	while ((left = end - now_ms()) > 0 && !interruptions() && gather((int)left))
		;
}

struct uss_line *watch_target(unsigned int *address)
{
	*address = watch.address;
	return watch.line;
}

unsigned int watch_stray_bytes(void)
{
	gather(0);
	return watch.stray_bytes;
}

struct trouble watch_trouble(void)
{
	gather(0);
	return trouble;
}
