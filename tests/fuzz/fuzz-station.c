// SPDX-License-Identifier: GPL-2.0-or-later
/* The frame parser and all of the protocol above it. The input is a script for the line. */

#include "wire.h"

#define CLIENTS		2
/* Few, so that they meet. */
#define ADDRESSES	3

static struct wire wire;
static struct uss_schedule *const schedule = &wire.station.master.schedule;
static struct uss_client *client[CLIENTS];
static struct uss_responder responder;
static struct uss_event ring[USS_MONITOR_EVENTS];
static struct uss_cursor cursor, slave_cursor;
static const u8 *script, *script_end;

static u8 take(void)
{
	return script < script_end ? *script++ : 0;
}

static size_t take_bytes(u8 *bytes)
{
	size_t len = take();

	len = len < 240 ? len % 16 : len - 3;
	for (size_t i = 0; i < len; i++)
		bytes[i] = take();
	return len;
}

static void hear(const u8 *bytes, size_t len)
{
	bool paced = take() & 1;

	for (size_t i = 0; i < len; i++) {
		if (paced)
			wire_run_until(&wire, wire.now + CHAR_NS);
		wire_deliver(&wire, bytes[i], USS_FAULT_NONE);
	}
}

static void submit(struct uss_client *who, u8 kind)
{
	static const u8 kinds[] = { 0, 0, USS_ADR_MIRROR, USS_ADR_SPECIAL };
	struct uss_request *req = calloc(1, sizeof(*req));
	struct uss_task *task = &req->task;

	assert(req);
	req->adr = kind & 4 ? USS_ADR_BROADCAST : take() % ADDRESSES | kinds[kind & 3];
	req->taker = kind & 4 ? USS_TAKER_NOBODY : USS_TAKER_READ;
	req->is_task = (kind & 7) == 1;
	task->step_count = req->is_task ? 1 + take() % 2 : 1;
	for (unsigned int i = 0; i < task->step_count; i++) {
		task->steps[i].len = take_bytes(task->steps[i].pkw);
		task->steps[i].len = min(task->steps[i].len, USS_MAX_NET - 4 * req->is_task);
		task->steps[i].match_count = req->is_task;
		task->steps[i].match[0] = (struct uss_match){ 0x10000000, (take() & 1) << 28 };
	}
	if (req->is_task) {
		task->pzd_len = take() % 3 * 2;
		task->retries = take() % 3;
		task->settle = take() % 3;
	}
	if (who->depth >= USS_QUEUE_DEPTH || uss_schedule_submit(schedule, who, req))
		free(req);
	/* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the queue has it. */
}

static void set_list(struct uss_client *who)
{
	struct uss_cycle cycle = { take() % 4, take() * 1000, take() };

	for (unsigned int i = 0; i < cycle.count; i++)
		cycle.entries[i] = (struct uss_entry){ take() % ADDRESSES, take() % 9, take() % 5 };
	uss_schedule_set_list(schedule, who, &cycle, wire.now);
}

static void act_as_master(struct uss_client *who, u8 what)
{
	u32 address = take() % ADDRESSES;

	if (what < 8) {
		submit(who, what);
	} else if (what < 10) {
		set_list(who);
	} else if (what < 12) {
		struct uss_claim claim = { address, take() & 1, take() % 9, take() % 5, take() };

		uss_image_claim(&schedule->image, &who->owner, &claim, wire.now);
	} else if (what < 14) {
		struct uss_output output = { address, what & 1, take() % 5, { take() } };

		uss_image_set(&schedule->image, &who->owner, &output, 1, wire.now);
	} else if (what == 14) {
		struct uss_trip trip = { address, take() & 1, { { take() }, { take() } } };

		uss_image_trip(&schedule->image, &who->owner, &trip, wire.now);
	} else {
		uss_image_release(&schedule->image, &who->owner, address, wire.now);
	}
}

static void configure(void)
{
	struct uss_line_config config = wire.station.timing.config;
	u8 bits = take();

	config.mode = bits % 4 % 3;
	config.echo = bits / 4 % 4 % 3;
	config.flags = bits >> 4 & 1;
	config.latency_us = bits & 32 ? 0 : USS_LATENCY_AUTO;
	config.timeout_us = bits & 64 ? 1 : 20000;
	if (bits & 128)
		uss_slave_remove(&wire.station.slave, &responder);
	if (!uss_station_is_unused(&wire.station))
		config.mode = wire.station.timing.config.mode;
	uss_station_configure(&wire.station, &config, wire.now);
	if (config.mode == USS_MODE_SLAVE)
		uss_slave_add(&wire.station.slave, &responder);
}

static void act(void)
{
	u8 op = take(), bytes[USS_MAX_TELEGRAM] = {};
	struct uss_client **who = &client[op >> 7];
	struct uss_reply reply = { wire.station.slave.sequence, 1, op >> 3 & 3 };

	switch (op & 7) {
	case 0:
		wire_run_until(&wire, wire.now + take() * (op & 8 ? 100000LL : 2000000LL));
		break;
	case 1:
		wire_deliver(&wire, take(), op & 8 ? USS_FAULT_PARITY + (op >> 4) % 3 : 0);
		break;
	case 2:
		hear(bytes, take_bytes(bytes));
		break;
	case 3:
		hear(bytes, frame(bytes, op & 8 ? take() : wire.tx[2], take_bytes(bytes + 3)));
		break;
	case 4:
		memcpy(bytes, wire.tx, wire.tx_len);
		hear(bytes, wire.tx_len);
		break;
	case 5:
		reply.len = take_bytes(reply.net);
		if (uss_station_is_master(&wire.station))
			act_as_master(*who, op >> 3 & 15);
		else
			uss_slave_reply(&wire.station.slave, &responder, &reply, wire.now);
		break;
	case 6:
		uss_schedule_close(schedule, *who, wire.now);
		*who = wire_open(&wire);
		break;
	default:
		wire.stuck = (op & 24) == 24;
		configure();
	}
	wire_run_until(&wire, wire.now);
}

/* Whatever reaches a program is a whole telegram from the drive that was asked. */
static void check_results(void)
{
	struct uss_request *req, *next;
	struct uss_event event;

	for (int i = 0; i < CLIENTS; i++) {
		list_for_each_entry_safe(req, next, &client[i]->replies, node) {
			const struct uss_result *result = &req->task.result;

			assert(req->status ? !result->len :
			       well_formed(result->telegram, result->len));
			assert(req->status || result->telegram[2] == req->adr);
			list_del(&req->node);
			uss_queue_free(req);
		}
	}
	while (uss_record_read(&wire.station.record, &slave_cursor, &event))
		assert(well_formed(event.bytes, event.len) && event.flags & USS_EVENT_FOR_SLAVE);
	while (uss_record_read(&wire.station.record, &cursor, &event))
		assert(event.kind > USS_EVENT_RECEIVED || well_formed(event.bytes, event.len));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	wire_init(&wire);
	wire.station.record.ring = ring;
	cursor = (struct uss_cursor){};
	responder.addresses = BIT(1);
	responder.has_standing = 0;
	responder.cursor = &slave_cursor;
	slave_cursor = (struct uss_cursor){ .addresses = responder.addresses };
	for (int i = 0; i < CLIENTS; i++)
		client[i] = wire_open(&wire);

	for (script = data, script_end = data + size; script < script_end; check_results())
		act();

	uss_queue_abort(&schedule->queue);
	for (int i = 0; i < CLIENTS; i++)
		uss_schedule_close(schedule, client[i], wire.now);
	return 0;
}
