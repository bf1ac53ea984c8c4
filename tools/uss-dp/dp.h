/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of uss-dp, each of which calls only those above it here. Times are in milliseconds. */
#ifndef USS_DP_H
#define USS_DP_H

#include "common/port/attach.h"
#include "common/port/setup.h"
#include "service.h"

/* Of a frame in a transaction that is to succeed. */
#define TRIES		2
#define MAX_PZD_BYTES	12

/* A parameter task that goes by DP-V1. */
struct job {
	enum { JOB_NONE, JOB_WRITE, JOB_WRITTEN, JOB_READ, JOB_ASKED } step;
	uint8_t task[DP_PKW_BYTES];
	uint8_t block, reference;
	int64_t end;
	/* The USS master has gone on to another task, so the answer is for nobody. */
	bool abandoned;
};

struct board {
	unsigned int address, uss_address, ppo;

	enum { BOARD_ABSENT, BOARD_FOUND, BOARD_SET, BOARD_CONFIGURED, BOARD_UP } state;
	/* What was last told of it, so as not to repeat it; and whether that is a mistake. */
	char news[160];
	bool misfit;
	/* The frame count bits of the next request. */
	uint8_t count_bits;
	bool dpv1, inputs_invalid;
	/* It has had outputs. While it is absent, its probes take turns with OFF1. */
	bool was_up, stop_is_next;
	unsigned int failures;
	int64_t due;

	/* The process data in force, and when the USS master last gave it. */
	uint8_t out[MAX_PZD_BYTES];
	int64_t refreshed;
	/* No start is passed on, until the USS master has sent a word without one. */
	bool barred;
	uint8_t in[MAX_PZD_BYTES];

	/* The USS master's task, when it last asked, and the answer; all as on USS. */
	uint8_t task[DP_PKW_BYTES];
	int64_t asked;
	uint8_t answer[DP_PKW_BYTES];
	/* For PPO 3 and 4: the task has yet to become a job. */
	bool waiting;
	struct job job;
};

static inline size_t pzd_bytes(const struct board *board)
{
	return board->ppo % 2 ? 4 : MAX_PZD_BYTES;
}

static inline bool is_cyclic(const struct board *board)
{
	return board->ppo <= 2;
}

/* options.c */
extern struct options {
	const char *tty;
	struct port_settings port;
	unsigned int master, block;
	unsigned int latency, watchdog, hold;
	/* The longest that the USS master has to wait for a reply. */
	unsigned int timeout;
	bool foreground;
} options;

extern struct board boards[ADDRESSES];
extern size_t board_count;

#define for_each_board(each) \
	for (struct board *(each) = boards; (each) < boards + board_count; (each)++)

void parse_options(int argc, char **argv);
/* To standard error, and to syslog if that has been closed. */
void tell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* pty.c: the USS side. */
struct request {
	uint8_t bytes[USS_MAX_TELEGRAM];
	int64_t time;
};

struct attachment pty_open(void);
int pty_fd(void);
/* The kernel takes back a request that stays unread, so this is called from every wait. */
void pty_read(void);
bool pty_has_request(void);
bool pty_take_request(struct request *request);
void pty_reply(const struct request *request, const uint8_t *net);

/* bus.c: the DP side. All of these end the program if another master is heard. */
void bus_open(void);
/* Returns at @end, or sooner if there is a USS request or @signals can be read. */
void bus_idle(int64_t end, int signals);
bool bus_transact(const struct dp_frame *request, unsigned int tries, struct dp_frame *response);

/* board.c: one board's link, and its process data. */
void board_reset(struct board *board);
void board_tell(struct board *board, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool board_ask(struct board *board, struct dp_frame request, struct dp_frame *response);
void board_start_up(struct board *board);
void board_command(struct board *board, const uint8_t *pzd);
void board_stop(struct board *board);
/* Returns true if @in, and with a cyclic PKW @answer, are new and valid. */
bool board_exchange(struct board *board);

/* task.c: parameter tasks. */
void task_set(struct board *board, const uint8_t *task);
void task_take_answer(struct board *board, uint8_t *answer);
bool task_has_work(const struct board *board);
/* One transaction. */
void task_work(struct board *board);

#endif /* USS_DP_H */
