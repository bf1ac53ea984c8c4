// SPDX-License-Identifier: GPL-2.0
/*
 * The queue: whose request goes next, and when a task has been answered.
 *
 * Clients take turns telegram by telegram. A drive is held from a task's first
 * telegram to its answer, since any other parameter part would replace the task.
 * The caller serialises all of these functions.
 */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "frame.h"
#include "queue.h"

/* PNU and IND in a head: what a task or an answer is about. */
#define USS_SUBJECT	0x07ffffff

static int uss_fault_errno(enum uss_fault fault)
{
	switch (fault) {
	case USS_FAULT_NONE:
		return 0;
	case USS_FAULT_TIMEOUT:
		return -ETIMEDOUT;
	case USS_FAULT_ADDRESS:
	case USS_FAULT_EARLY:
	case USS_FAULT_MIRROR:
		return -EPROTO;
	case USS_FAULT_PORT:
		return -EIO;
	default:
		return -EBADMSG;
	}
}

void uss_queue_init(struct uss_queue *q)
{
	memset(q, 0, sizeof(*q));
	INIT_LIST_HEAD(&q->clients);
	INIT_LIST_HEAD(&q->turns);
}

/* @client is zeroed, from kmalloc(); uss_queue_close() frees it. */
void uss_queue_open(struct uss_queue *q, struct uss_client *client)
{
	INIT_LIST_HEAD(&client->turn);
	INIT_LIST_HEAD(&client->pending);
	INIT_LIST_HEAD(&client->replies);
	init_waitqueue_head(&client->wait);
	uss_list_init(&client->list, &client->wait);
	list_add_tail(&client->node, &q->clients);
}

/* Free a request that is done and counts towards its client's depth. */
void uss_queue_free(struct uss_request *req)
{
	req->client->depth--;
	wake_up_all(&req->client->wait);
	kfree(req);
}

static void uss_queue_reap(struct uss_queue *q, struct uss_client *client)
{
	if (!client->closed || !list_empty(&client->pending))
		return;
	q->closed_clients--;
	list_del(&client->node);
	kfree(client);
}

/* What write() has accepted is still sent: it may be the command to stop. */
void uss_queue_close(struct uss_queue *q, struct uss_client *client)
{
	struct uss_request *req, *next;

	list_for_each_entry_safe(req, next, &client->replies, node)
		uss_queue_free(req);
	list_for_each_entry(req, &client->pending, node)
		req->taker = USS_TAKER_NOBODY;
	client->closed = true;
	q->closed_clients++;
	uss_queue_reap(q, client);
}

void uss_queue_submit(struct uss_queue *q, struct uss_client *client, struct uss_request *req)
{
	req->client = client;
	if (req->taker != USS_TAKER_CALLER)
		client->depth++;
	if (list_empty(&client->pending))
		list_add_tail(&client->turn, &q->turns);
	if (req->task.flags & USS_TASK_URGENT)
		list_move(&client->turn, &q->turns);
	list_add_tail(&req->node, &client->pending);
}

/* Take back a request that has not started. */
void uss_queue_withdraw(struct uss_request *req)
{
	list_del(&req->node);
	if (list_empty(&req->client->pending))
		list_del_init(&req->client->turn);
}

/* The caller of a request that has started no longer waits for it. */
void uss_queue_abandon(struct uss_request *req)
{
	req->taker = USS_TAKER_NOBODY;
	req->client->depth++;
}

/* End @req, which may be freed. */
void uss_queue_finish(struct uss_queue *q, struct uss_request *req, int status)
{
	unsigned int address = req->adr & USS_ADR_ADDRESS;
	struct uss_client *client = req->client;

	if (q->task[address] == req)
		q->task[address] = NULL;
	uss_queue_withdraw(req);
	req->status = status;
	if (status)
		req->task.result.len = 0;
	WRITE_ONCE(req->done, true);

	if (req->taker == USS_TAKER_READ)
		list_add_tail(&req->node, &client->replies);
	if (req->taker == USS_TAKER_NOBODY)
		uss_queue_free(req);
	else
		wake_up_all(&client->wait);
	uss_queue_reap(q, client);
}

static struct uss_request *uss_queue_first(struct uss_client *client)
{
	return list_first_entry(&client->pending, struct uss_request, node);
}

/* End every request. */
void uss_queue_cancel(struct uss_queue *q, int status)
{
	struct uss_client *client;

	while ((client = list_first_entry_or_null(&q->turns, struct uss_client, turn)))
		uss_queue_finish(q, uss_queue_first(client), status);
}

/* The line is gone: end every request, and wake every client. */
void uss_queue_abort(struct uss_queue *q)
{
	struct uss_client *client;

	uss_queue_cancel(q, -ENODEV);
	list_for_each_entry(client, &q->clients, node)
		wake_up_all(&client->wait);
}

/*
 * The request whose turn it is, or NULL; but no task for a drive in the mask
 * @skip. A client that must wait keeps its place.
 */
struct uss_request *uss_queue_next(struct uss_queue *q, u32 skip)
{
	struct uss_client *client;

	list_for_each_entry(client, &q->turns, turn) {
		struct uss_request *req = uss_queue_first(client);
		unsigned int address = req->adr & USS_ADR_ADDRESS;

		if (!uss_request_is_direct(req))
			return req;
		if (req->is_task && req->task.pzd_len && skip & BIT(address))
			continue;
		if (!q->task[address] || q->task[address] == req)
			return req;
	}
	return NULL;
}

/* The task that @address is held for or is next to be, or NULL. */
struct uss_request *uss_queue_next_task(struct uss_queue *q, unsigned int address)
{
	struct uss_client *client;

	if (q->task[address])
		return q->task[address];
	list_for_each_entry(client, &q->turns, turn) {
		struct uss_request *req = uss_queue_first(client);

		/* A single telegram that is ahead of every task goes first. */
		if (uss_request_is_direct(req) && (req->adr & USS_ADR_ADDRESS) == address)
			return req->is_task ? req : NULL;
	}
	return NULL;
}

static void uss_queue_begin_step(struct uss_request *req, unsigned int step, ktime_t now)
{
	req->step = step;
	req->replies = 0;
	req->answers = 0;
	req->deadline = ktime_add_ms(now, req->task.timeout_ms);
}

static u32 uss_step_subject(const struct uss_step *step)
{
	unsigned int i;
	u32 head = 0;

	for (i = 0; i < sizeof(head); i++)
		head = head << 8 | (i < step->len ? step->pkw[i] : 0);
	return head & USS_SUBJECT;
}

/*
 * A drive answers in order. So once a task has had its own answer, only repeats of
 * that answer can come, and they cannot pass for one with another subject. "No task"
 * is also a harmless trial of the length, so a new length does not go without it.
 */
static bool uss_queue_can_skip_idle(const struct uss_queue *q, const struct uss_request *req)
{
	unsigned int address = req->adr & USS_ADR_ADDRESS;
	const struct uss_step *steps = req->task.steps;

	return req->task.flags & USS_TASK_SKIP_IDLE && req->task.step_count == 2 &&
	       q->settled & BIT(address) && q->last[address].subject &&
	       q->last[address].subject != uss_step_subject(&steps[1]) &&
	       q->last[address].len == steps[0].len && steps[1].len == steps[0].len;
}

/* Put the present step's bytes into @net, and return their number. */
unsigned int uss_queue_start(struct uss_queue *q, struct uss_request *req, u8 *net, ktime_t now)
{
	unsigned int address = req->adr & USS_ADR_ADDRESS;
	const struct uss_step *step;

	if (!req->started) {
		req->started = true;
		uss_queue_begin_step(req, uss_queue_can_skip_idle(q, req), now);
		if (uss_request_is_direct(req))
			q->task[address] = req;
	}
	step = &req->task.steps[req->step];
	if (uss_request_is_direct(req) && memchr_inv(step->pkw, 0, min_t(u16, step->len, 2)))
		q->settled &= ~BIT(address);

	memcpy(net, step->pkw, step->len);
	return step->len;
}

/* The pattern that makes @telegram the answer to @step, or NULL. */
static const struct uss_match *uss_queue_match(const struct uss_step *step, const u8 *telegram)
{
	static const struct uss_match any;
	unsigned int i;

	for (i = 0; i < step->match_count; i++)
		if ((uss_frame_head(telegram) & step->match[i].mask) == step->match[i].value)
			return &step->match[i];
	return step->match_count ? NULL : &any;
}

/* The second of two steps has been answered, by a reply that fits @match. */
static void uss_queue_settle(struct uss_queue *q, const struct uss_request *req,
			     const struct uss_match *match)
{
	unsigned int address = req->adr & USS_ADR_ADDRESS;
	u32 subject = uss_step_subject(&req->task.steps[1]);

	/* A looser pattern may have fitted a change report, with the answer still to come. */
	if ((match->mask & USS_SUBJECT) != USS_SUBJECT || (match->value & USS_SUBJECT) != subject)
		subject = 0;
	q->settled |= BIT(address);
	q->last[address].subject = subject;
	q->last[address].len = req->task.steps[0].len;
}

static void uss_queue_reply(struct uss_queue *q, struct uss_request *req, ktime_t now)
{
	const struct uss_task *task = &req->task;
	const struct uss_step *step = &task->steps[req->step];
	const struct uss_match *match = uss_queue_match(step, task->result.telegram);
	u32 drive = BIT(req->adr & USS_ADR_ADDRESS);

	if (req->replies < USS_TASK_MIN_REPLIES)
		req->replies++;

	if (!match) {
		req->answers = 0;
		if (req->replies == USS_TASK_MIN_REPLIES && ktime_after(now, req->deadline))
			uss_queue_finish(q, req, -ETIME);
	} else if (req->step + 1 == task->step_count) {
		/* Only an answer that followed "no task", or needed none, is surely this task's. */
		if (req->step)
			uss_queue_settle(q, req, match);
		uss_queue_finish(q, req, 0);
	} else if (++req->answers >= task->settle || q->settled & drive) {
		uss_queue_begin_step(req, req->step + 1, now);
	}
}

/* An exchange for @req has ended, or could not start. @req may be freed. */
void uss_queue_result(struct uss_queue *q, struct uss_request *req,
		      const struct uss_result *result, ktime_t now)
{
	/* A drive that is still finishing a reply misses the repeats, which say nothing new. */
	bool cut_off = req->failures && req->task.result.fault == USS_FAULT_RESIDUAL;

	list_move_tail(&req->client->turn, &q->turns);
	req->task.result = *result;
	if (cut_off && result->fault == USS_FAULT_TIMEOUT)
		req->task.result.fault = USS_FAULT_RESIDUAL;

	if (!result->fault) {
		req->failures = 0;
		uss_queue_reply(q, req, now);
	} else if (req->failures++ == req->task.retries) {
		uss_queue_finish(q, req, uss_fault_errno(req->task.result.fault));
	}
}
