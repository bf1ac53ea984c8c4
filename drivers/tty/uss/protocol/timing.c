// SPDX-License-Identifier: GPL-2.0
/* Timing: the protocol's intervals, from a line's settings. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "timing.h"

#define USS_DEFAULT_TIMEOUT_US	20000

/* A FIFO that has not reached its trigger is delivered after this many idle characters. */
#define USS_FIFO_IDLE_CHARS	4
#define USS_16550_FIFO		16
#define USS_16550_TRIGGER	14

/* Two UARTs still understand each other if their clocks differ by 1/32. */
#define USS_RATE_ERROR_SHIFT	5

void uss_timing_init(struct uss_timing *t)
{
	*t = (struct uss_timing) {
		.config.pause_chars = USS_MIN_PAUSE_CHARS,
		.config.timeout_us = USS_DEFAULT_TIMEOUT_US,
		.config.latency_us = USS_LATENCY_AUTO,
		.config.echo = USS_ECHO_AUTO,
		.config.flags = USS_LINE_CHECK_EARLY,
	};
}

/* @baud is at least USS_MIN_BAUD. */
void uss_timing_set_rate(struct uss_timing *t, u32 baud, unsigned int char_bits)
{
	u64 pause_bits = max_t(unsigned int, char_bits, USS_CHAR_BITS);

	t->config.baud = baud;
	t->char_ns = DIV_ROUND_UP_ULL((u64)char_bits * NSEC_PER_SEC, baud);
	t->pause_char_ns = DIV_ROUND_UP_ULL(pause_bits * NSEC_PER_SEC, baud);
}

static bool uss_timing_pause_valid(u32 chars)
{
	return chars >= USS_MIN_PAUSE_CHARS && chars <= USS_MAX_PAUSE_CHARS;
}

bool uss_timing_line_valid(const struct uss_line_config *config)
{
	return config->baud >= USS_MIN_BAUD && config->baud <= USS_MAX_BAUD &&
	       uss_timing_pause_valid(config->pause_chars) &&
	       config->timeout_us && config->timeout_us <= USS_MAX_TIMEOUT_US &&
	       (config->latency_us <= USS_MAX_LATENCY_US ||
		config->latency_us == USS_LATENCY_AUTO) &&
	       config->echo <= USS_ECHO_ON && config->mode <= USS_MODE_SLAVE &&
	       !(config->flags & ~USS_LINE_CHECK_EARLY) &&
	       !memchr_inv(config->reserved, 0, sizeof(config->reserved));
}

bool uss_timing_address_valid(const struct uss_address_config *config)
{
	return config->address <= USS_ADDR_MAX &&
	       (!config->pause_chars || uss_timing_pause_valid(config->pause_chars)) &&
	       config->timeout_us <= USS_MAX_TIMEOUT_US &&
	       !memchr_inv(config->reserved, 0, sizeof(config->reserved));
}

bool uss_timing_port_valid(const struct uss_port_config *config)
{
	return !(config->flags & ~USS_PORT_KNOWN) && config->rx_trigger <= USS_MAX_RX_TRIGGER &&
	       (config->rx_trigger || !config->flags) &&
	       config->rx_latency_us <= USS_MAX_LATENCY_US &&
	       config->tx_latency_us <= USS_MAX_LATENCY_US &&
	       config->rts_before_us <= USS_MAX_LATENCY_US &&
	       !memchr_inv(config->reserved, 0, sizeof(config->reserved));
}

/* The most that @chars characters without a gap can take. */
u64 uss_timing_longest(const struct uss_timing *t, unsigned int chars)
{
	u64 ns = (u64)chars * t->char_ns;

	return ns + (ns >> USS_RATE_ERROR_SHIFT);
}

/* The least: a UART reports a character before its stop bit is over. */
u64 uss_timing_shortest(const struct uss_timing *t, unsigned int chars)
{
	u64 ns = (u64)chars * t->char_ns;

	return ns - (ns >> USS_RATE_ERROR_SHIFT) - t->char_ns / USS_CHAR_BITS;
}

/* A UART reports a character in the middle of its stop bit; this much is left. */
u64 uss_timing_stop_bit_rest(const struct uss_timing *t)
{
	return t->char_ns / (2 * USS_CHAR_BITS);
}

/* The start pause before a telegram to @adr. A broadcast must suit every drive. */
u64 uss_timing_pause(const struct uss_timing *t, u8 adr)
{
	u32 chars = t->config.pause_chars;
	unsigned int i;

	if (adr & USS_ADR_BROADCAST) {
		for (i = 0; i <= USS_ADDR_MAX; i++)
			chars = max(chars, t->address[i].pause_chars);
	} else {
		chars = t->address[adr & USS_ADR_ADDRESS].pause_chars ?: chars;
	}
	return (u64)chars * t->pause_char_ns;
}

/* The longest reply delay. */
u64 uss_timing_timeout(const struct uss_timing *t, u8 adr)
{
	u32 us = adr & USS_ADR_BROADCAST ? 0 : t->address[adr & USS_ADR_ADDRESS].timeout_us;

	return (u64)(us ?: t->config.timeout_us) * NSEC_PER_USEC;
}

static bool uss_timing_port_known(const struct uss_timing *t)
{
	return t->config.latency_us == USS_LATENCY_AUTO && t->port.flags & USS_PORT_KNOWN &&
	       !t->unhurried;
}

/*
 * A FIFO holds a character longest if the telegram ends just short of @trigger. Gaps
 * in the telegram add up to half; for its first 16 characters the timeout bears them.
 */
static u64 uss_timing_fifo(const struct uss_timing *t, unsigned int trigger)
{
	unsigned int gaps = trigger > USS_16550_FIFO ? (trigger - USS_16550_FIFO) / 2 : 0;

	return trigger > 1 ? uss_timing_longest(t, trigger - 2 + gaps + USS_FIFO_IDLE_CHARS) : 0;
}

/* How long the port may hold back a character that it has received. */
u64 uss_timing_latency(const struct uss_timing *t)
{
	u64 fifo = (u64)(USS_16550_TRIGGER + USS_FIFO_IDLE_CHARS) * t->char_ns;

	if (t->config.latency_us != USS_LATENCY_AUTO)
		return (u64)t->config.latency_us * NSEC_PER_USEC;
	if (uss_timing_port_known(t))
		return (u64)t->port.rx_latency_us * NSEC_PER_USEC +
		       uss_timing_fifo(t, t->port.rx_trigger) + t->poll_ns;
	if (t->fifo_size > USS_16550_FIFO)
		fifo = uss_timing_fifo(t, min_t(u32, t->fifo_size, USS_DEEPEST_TRIGGER));
	return max_t(u64, USS_CAUTIOUS_NS, fifo) + t->poll_ns;
}

/* The same, for a wait that need not be short. */
u64 uss_timing_cautious(const struct uss_timing *t)
{
	return max_t(u64, USS_CAUTIOUS_NS, uss_timing_latency(t));
}

/* How long it may take to begin sending, apart from its RS-485 delay. */
u64 uss_timing_send_latency(const struct uss_timing *t)
{
	if (t->config.latency_us != USS_LATENCY_AUTO)
		return uss_timing_latency(t);
	if (uss_timing_port_known(t))
		return (u64)t->port.tx_latency_us * NSEC_PER_USEC + t->poll_ns;
	return USS_CAUTIOUS_NS + t->poll_ns;
}

/* Both together. An allowance that is cautious, or set by hand, stands for the sum. */
u64 uss_timing_round_trip(const struct uss_timing *t)
{
	if (t->config.latency_us != USS_LATENCY_AUTO)
		return uss_timing_latency(t);
	if (uss_timing_port_known(t))
		return uss_timing_latency(t) + uss_timing_send_latency(t);
	/* But a polled port waits for its timer each way. */
	return uss_timing_latency(t) + t->poll_ns;
}

/* From a write to the last stop bit, on a port that begins at once. */
u64 uss_timing_sending(const struct uss_timing *t, unsigned int telegram_len)
{
	/* A polled port pauses whenever its FIFO has run empty. A deep one may get only 16. */
	unsigned int load = clamp_t(u32, t->fifo_size, 1, USS_16550_FIFO);
	unsigned int refills = telegram_len ? (telegram_len - 1) / load : 0;

	return (u64)t->port.rts_before_us * NSEC_PER_USEC + uss_timing_longest(t, telegram_len) +
	       refills * t->poll_ns;
}

/* The residual run time: 1.5 characters for each from LGE to BCC. */
u64 uss_timing_residual(const struct uss_timing *t, unsigned int telegram_len)
{
	return (u64)(telegram_len - 1) * t->char_ns * 3 / 2;
}
