/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USS_TIMING_H
#define USS_TIMING_H

#include <linux/time64.h>
#include <linux/types.h>
#include <linux/uss.h>

/* Start, 8 data, parity and stop bit. */
#define USS_CHAR_BITS	11

/* The cautious allowance: an FTDI adapter holds bytes for 16 ms, and USB adds a little. */
#define USS_CAUTIOUS_NS	(20 * NSEC_PER_MSEC)

/* The deepest receive trigger that a driver sets, an Exar XR17V35x's. */
#define USS_DEEPEST_TRIGGER	128

/**
 * struct uss_timing - a line's settings; the functions turn them into nanoseconds
 * @line: its number, for trace events
 * @config: the line's
 * @address: each drive's own, or zeros
 * @port: what user space has said of the port
 * @fifo_size: the port's, or 0 if it has none
 * @poll_ns: the longest time between two polls of a port that has no interrupt, or 0
 * @relayed: the port is a pty, behind which a network may hold telegrams for any time
 * @unhurried: an ordinary worker delivers its characters, whenever that gets to run
 * @char_ns: a character on the wire
 * @pause_char_ns: a character of the start pause, which 8N1 does not shorten
 */
struct uss_timing {
	unsigned int line;
	struct uss_line_config config;
	struct {
		u32 pause_chars;
		u32 timeout_us;
	} address[USS_ADDR_MAX + 1];
	struct uss_port_config port;
	u32 fifo_size;
	u64 poll_ns;
	bool relayed;
	bool unhurried;
	u32 char_ns;
	u32 pause_char_ns;
};

void uss_timing_init(struct uss_timing *t);
void uss_timing_set_rate(struct uss_timing *t, u32 baud, unsigned int char_bits);
bool uss_timing_line_valid(const struct uss_line_config *config);
bool uss_timing_address_valid(const struct uss_address_config *config);
bool uss_timing_port_valid(const struct uss_port_config *config);

u64 uss_timing_longest(const struct uss_timing *t, unsigned int chars);
u64 uss_timing_shortest(const struct uss_timing *t, unsigned int chars);
u64 uss_timing_stop_bit_rest(const struct uss_timing *t);
u64 uss_timing_pause(const struct uss_timing *t, u8 adr);
u64 uss_timing_timeout(const struct uss_timing *t, u8 adr);
u64 uss_timing_latency(const struct uss_timing *t);
u64 uss_timing_cautious(const struct uss_timing *t);
u64 uss_timing_send_latency(const struct uss_timing *t);
u64 uss_timing_round_trip(const struct uss_timing *t);
u64 uss_timing_sending(const struct uss_timing *t, unsigned int telegram_len);
u64 uss_timing_residual(const struct uss_timing *t, unsigned int telegram_len);

#endif
