// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The PPO's way between the board and the drive.
 *
 * The board trades process data with the drive every 10 ms, so a shorter control word can be
 * missed. That step has no source. Nor has it that a write is carried out once, and that a task
 * which is withdrawn early is dropped.
 */
#include <string.h>

#include "board.h"

/* One tick takes a setpoint to the drive, and the next brings back what came of it. */
#define TICK		(10 * MSEC)
#define READING_TASKS	(BIT(1) | BIT(6))

static uint16_t swapped(uint16_t word)
{
	return word << 8 | word >> 8;
}

static void read_actuals(struct board *board)
{
	station_read_actuals(board->st, board->cyclic.inputs + board->link.ppo->pkw);
}

void cyclic_stop(struct board *board)
{
	board->cyclic = (struct cyclic){ .tick = NEVER, .task_due = NEVER };
}

void cyclic_start(struct board *board)
{
	board->st->pzd_len = board->link.ppo->pzd;
	board->cyclic.tick = board->now + TICK;
	read_actuals(board);
}

void cyclic_set_outputs(struct board *board, const uint16_t *words)
{
	struct cyclic *cyclic = &board->cyclic;

	if (memcmp(cyclic->outputs, words, board->link.ppo->pkw * sizeof(*words)) != 0)
		cyclic->task_due = board->now + board->task_time;
	memcpy(cyclic->outputs, words, sizeof(cyclic->outputs));
}

/* In a PPO, the bytes of IND have changed places. */
static void answer_task(struct board *board)
{
	static const struct pkw_layout layout = { .length = PKW_WORDS };
	struct cyclic *cyclic = &board->cyclic;
	struct telegram reply = { };
	struct pkw_answer answer;
	uint16_t task[PKW_WORDS];

	memcpy(task, cyclic->outputs, sizeof(task));
	task[1] = swapped(task[1]);
	station_execute(board->st, &layout, task, PKW_WORDS, &answer);
	answer.ind = swapped(answer.ind);
	pkw_add_answer(&reply, &layout, &answer);
	for (size_t i = 0; i < PKW_WORDS; i++)
		cyclic->inputs[i] = word_at(reply.net + 2 * i);
	cyclic->task_due = NEVER;
}

static void tick(struct board *board)
{
	struct cyclic *cyclic = &board->cyclic;
	const uint16_t *pzd = cyclic->outputs + board->link.ppo->pkw;

	read_actuals(board);
	cyclic->feeding = pzd[0];
	if (cyclic->feeding) {
		board->st->heard = board->now;
		station_take_pzd(board->st, pzd, NULL);
	}
	/* A read that is repeated gets the present value. A write is carried out once. */
	if (board->link.ppo->pkw && cyclic->task_due == NEVER && !station_is_busy(board->st) &&
	    (BIT(cyclic->outputs[0] >> PKE_ID_SHIFT) & READING_TASKS))
		answer_task(board);
	cyclic->tick = board->now + TICK;
}

int64_t cyclic_deadline(const struct board *board)
{
	return earlier(board->cyclic.tick,
		       station_is_busy(board->st) ? NEVER : board->cyclic.task_due);
}

void cyclic_advance(struct board *board)
{
	if (board->now >= board->cyclic.tick)
		tick(board);
	if (board->now >= board->cyclic.task_due && !station_is_busy(board->st))
		answer_task(board);
}
