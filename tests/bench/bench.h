/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef USS_BENCH_H
#define USS_BENCH_H

#include "../guest/support/fixture.h"

/* PKW 4 and PZD 2. */
#define PKW_BYTES	8
#define PZD_BYTES	4
#define TELEGRAM_BYTES	(PKW_BYTES + PZD_BYTES + 4)
/* With the start pause before it. A reply is as long, and comes after as long. */
#define REQUEST_CHARS	(2 + TELEGRAM_BYTES)
#define EXCHANGE_CHARS	(2 * REQUEST_CHARS)
/* The longest that a master has to wait for. */
#define REPLY_DELAY_NS	(20 * MS)
#define ALL_ADDRESSES	0xffffffffU

/* What a master's process tells the one that measures. */
struct tally {
	volatile bool running;
	volatile long long failures;
};

struct master {
	unsigned int line;
	unsigned int baud;
	unsigned int drives;
	bool monitored;
	bool attached;		/* already, as DEVICE */
	struct tally *tally;
};

/* masters.c: each polls until it is killed. */
void kernel_master(const struct master *master);
void broadcast_master(const struct master *master);
void user_master(const struct master *master);

/* faults.c */
bool is_fault(const char *name);
void measure_fault(const char *name, unsigned int baud, const char *load, unsigned int trigger);

/* stop.c */
bool is_stop(const char *name);
void measure_stop(const char *name, unsigned int baud, const char *load, unsigned int trigger);

/* uart.c */
void attach_uart(unsigned int baud, unsigned int trigger);
void restore_line(void);

/* load.c */
void set_priority(int priority);
void load_start(const char *load);
long long load_spare_ns(void);

#endif
