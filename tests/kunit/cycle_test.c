// SPDX-License-Identifier: GPL-2.0
/* Polling lists, ownership and the fail-safe. A PKW and a PZD are one word each here. */

#include <linux/slab.h>

#include "rig.h"

#define NO_TASK		0x00, 0x00
#define TASK		0x12, 0xbc
#define ZEROS		0x00, 0x00
#define ON		0x04, 0x7f
#define OFF		0x04, 0x7e
#define STATUS		0xfb, 0x34

static struct uss_image *image(struct rig *rig)
{
	return &rig->station.master.schedule.image;
}

static struct uss_owner *owner(struct rig *rig, int client)
{
	return &rig->client[client]->owner;
}

static int claim(struct rig *rig, int client, u32 address, u32 watchdog_ms)
{
	struct uss_claim c = { address, 0, 2, 2, watchdog_ms, .failsafe = { OFF } };

	return uss_image_claim(image(rig), owner(rig, client), &c, rig->now);
}

static int switch_on(struct rig *rig, int client, u32 address, u32 flags)
{
	struct uss_output output = { address, flags, 2, { ON } };

	return uss_image_set(image(rig), owner(rig, client), &output, 1, rig->now);
}

static void run_drive(struct rig *rig, u32 address, u32 watchdog_ms)
{
	KUNIT_ASSERT_EQ(rig->test, claim(rig, 0, address, watchdog_ms), 0);
	KUNIT_ASSERT_EQ(rig->test, switch_on(rig, 0, address, 0), 0);
}

static int list(struct rig *rig, int client, u32 period_us, u32 backoff_ms, const u8 *addresses,
		size_t count)
{
	struct uss_cycle cycle = { count, period_us, backoff_ms };
	size_t i;

	for (i = 0; i < count; i++)
		cycle.entries[i] = (struct uss_entry){ addresses[i], 2, 2 };
	return uss_schedule_set_list(&rig->station.master.schedule, rig->client[client], &cycle,
				     rig->now);
}

static u32 state_of(struct rig *rig, u32 address)
{
	struct uss_input input = { address };

	uss_image_get(image(rig), &input);
	return input.state;
}

/* The first byte of @want is ADR, the rest the net data. */
static void unanswered(struct rig *rig, const u8 *want, size_t len)
{
	rig_await_send(rig);
	rig_expect_bytes(rig->test, rig->tx + 2, rig->tx_len - 3, want, len);
}

static void answered(struct rig *rig, const u8 *want, size_t len)
{
	unanswered(rig, want, len);
	rig_reply(rig, BYTES(NO_TASK, STATUS));
}

static struct uss_request *submit_task(struct rig *rig, u8 address, u32 pzd_len)
{
	struct uss_request *req = rig_request(rig, address, BYTES(TASK));

	req->is_task = true;
	req->task.pzd_len = pzd_len;
	req->task.timeout_ms = 1000;
	req->task.steps[0].match_count = 1;
	req->task.steps[0].match[0] = (struct uss_match){ 0xffff0000, 0x12bc0000 };
	req->status = uss_schedule_submit(&rig->station.master.schedule, rig->client[1], req);
	return req;
}

static void owner_dies(struct rig *rig)
{
	uss_schedule_close(&rig->station.master.schedule, rig->client[0], rig->now);
	rig_open(rig, 0);
}

static void lists_and_requests_take_turns(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	list(rig, 0, 0, 0, BYTES(1, 2, 1));
	list(rig, 1, 0, 0, BYTES(3));
	rig_submit(rig, 1, 9, BYTES(0xa0));
	rig_submit(rig, 1, USS_ADR_BROADCAST, BYTES(0xa1));

	answered(rig, BYTES(1, NO_TASK, ON));
	unanswered(rig, BYTES(9, 0xa0));
	answered(rig, BYTES(3, NO_TASK, ZEROS));
	unanswered(rig, BYTES(USS_ADR_BROADCAST, 0xa1));
	answered(rig, BYTES(2, NO_TASK, ZEROS));
	answered(rig, BYTES(3, NO_TASK, ZEROS));
	KUNIT_EXPECT_EQ(test, rig->client[0]->list.cycles, 0);
	answered(rig, BYTES(1, NO_TASK, ON));
	answered(rig, BYTES(3, NO_TASK, ZEROS));
	KUNIT_EXPECT_EQ(test, rig->client[0]->list.cycles, 1);
}

static void sixty_four_entries_a_line(struct kunit *test)
{
	static const u8 addresses[USS_MAX_ENTRIES];
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, list(rig, 0, 0, 0, addresses, 64), 0);
	KUNIT_EXPECT_EQ(test, list(rig, 1, 0, 0, addresses, 1), -ENOSPC);
	KUNIT_EXPECT_EQ(test, list(rig, 0, 0, 0, addresses, 63), 0);
	KUNIT_EXPECT_EQ(test, list(rig, 1, 0, 0, addresses, 1), 0);
}

static void period_keeps_its_grid(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t start;
	int i;

	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	start = rig->now;
	list(rig, 0, 30000, 0, BYTES(1));
	for (i = 0; i < 100; i++) {
		answered(rig, BYTES(1, NO_TASK, ZEROS));
		KUNIT_ASSERT_EQ(test, rig->tx_at - start, i * 30 * NSEC_PER_MSEC);
	}

	/* A timeout takes 51 ms and an exchange 23, so cycles end 21, 12 and 5 ms late. */
	unanswered(rig, BYTES(1, NO_TASK, ZEROS));
	for (i = 0; i < 5; i++)
		answered(rig, BYTES(1, NO_TASK, ZEROS));
	KUNIT_EXPECT_EQ(test, rig->tx_at - start, 105 * 30 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, rig->client[0]->list.overruns, 3);
}

static void request_waits_rather_than_delay_a_period(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t start;

	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	start = rig->now;
	list(rig, 0, 100000, 0, BYTES(1));
	answered(rig, BYTES(1, NO_TASK, ZEROS));
	rig_run_until(rig, start + 95 * NSEC_PER_MSEC);
	rig_submit(rig, 1, 9, BYTES(1, 2, 3, 4));
	answered(rig, BYTES(1, NO_TASK, ZEROS));
	KUNIT_EXPECT_EQ(test, rig->tx_at - start, 100 * NSEC_PER_MSEC);
	answered(rig, BYTES(9, 1, 2, 3, 4));

	/* A task need not wait for the next period to be repeated. */
	submit_task(rig, 1, 2);
	answered(rig, BYTES(1, TASK, ZEROS));
	KUNIT_EXPECT_LT(test, rig->tx_at - start, 200 * NSEC_PER_MSEC);
}

static void silent_drive_backs_off_and_returns(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t last;
	int i;

	list(rig, 0, 0, 500, BYTES(1, 2));
	for (i = 0; i < USS_BACKOFF_FAILURES; i++) {
		answered(rig, BYTES(1, NO_TASK, ZEROS));
		unanswered(rig, BYTES(2, NO_TASK, ZEROS));
	}
	last = rig->tx_at;
	do {
		rig_await_send(rig);
		KUNIT_ASSERT_EQ(test, state_of(rig, 2), USS_INPUT_SILENT);
		rig_reply(rig, BYTES(NO_TASK, STATUS));
	} while (rig->tx[2] == 1 && rig->now - last < NSEC_PER_SEC);
	KUNIT_EXPECT_GE(test, rig->tx_at - last, 500 * NSEC_PER_MSEC);

	answered(rig, BYTES(1, NO_TASK, ZEROS));
	KUNIT_EXPECT_EQ(test, state_of(rig, 2), 0);
	answered(rig, BYTES(2, NO_TASK, ZEROS));
}

static void all_backed_off_sleeps(struct kunit *test)
{
	struct rig *rig = test->priv;

	list(rig, 0, 0, 1000, BYTES(1));
	rig_run_until(rig, rig->now + 3500 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, rig->sends, USS_BACKOFF_FAILURES + 3);
	KUNIT_EXPECT_EQ(test, rig->client[0]->list.cycles, rig->sends);
}

static void task_rides_until_answered(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *req;

	run_drive(rig, 1, 0);
	list(rig, 0, 0, 0, BYTES(1, 2));
	req = submit_task(rig, 1, 2);
	answered(rig, BYTES(1, TASK, ON));
	answered(rig, BYTES(2, NO_TASK, ZEROS));
	unanswered(rig, BYTES(1, TASK, ON));
	rig_reply(rig, BYTES(TASK, STATUS));
	answered(rig, BYTES(2, NO_TASK, ZEROS));
	answered(rig, BYTES(1, NO_TASK, ON));
	KUNIT_EXPECT_TRUE(test, req->done && !req->status);
}

static void others_cannot_touch_the_process_data(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *queued = rig_submit(rig, 1, 1, BYTES(NO_TASK, OFF));

	run_drive(rig, 1, 0);
	KUNIT_EXPECT_EQ(test, claim(rig, 1, 1, 0), -EBUSY);
	KUNIT_EXPECT_EQ(test, switch_on(rig, 1, 1, 0), -EBUSY);
	KUNIT_EXPECT_EQ(test, uss_image_release(image(rig), owner(rig, 1), 1, rig->now), -EBUSY);
	KUNIT_EXPECT_EQ(test, submit_task(rig, 1, 4)->status, -EBUSY);
	KUNIT_EXPECT_EQ(test, submit_task(rig, 1, 0)->status, -EBUSY);
	rig_await(rig, queued);
	KUNIT_EXPECT_EQ(test, queued->status, -EBUSY);
	KUNIT_EXPECT_EQ(test, rig->sends, 0);
}

static void separate_task_leaves_the_input_alone(struct kunit *test)
{
	struct uss_claim c = { 1, USS_CLAIM_SEPARATE_TASKS, 0, 2 };
	struct rig *rig = test->priv;

	uss_image_claim(image(rig), owner(rig, 0), &c, rig->now);
	switch_on(rig, 0, 1, 0);
	list(rig, 0, 0, 0, BYTES(1));
	submit_task(rig, 1, 0);
	answered(rig, BYTES(1, ON));
	unanswered(rig, BYTES(1, TASK));
	rig_reply(rig, BYTES(TASK));
	unanswered(rig, BYTES(1, ON));
	KUNIT_EXPECT_EQ(test, image(rig)->drive[1].input.sequence, 1);
}

static void watchdog_latches(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t start = rig->now;

	run_drive(rig, 1, 100);
	unanswered(rig, BYTES(1, NO_TASK, OFF));
	KUNIT_EXPECT_EQ(test, rig->tx_at - start, 100 * NSEC_PER_MSEC);
	rig_reply(rig, BYTES(NO_TASK, STATUS));

	list(rig, 0, 0, 0, BYTES(1));
	KUNIT_EXPECT_EQ(test, switch_on(rig, 0, 1, 0), -ECANCELED);
	KUNIT_EXPECT_EQ(test, claim(rig, 0, 1, 100), 0);
	KUNIT_EXPECT_EQ(test, switch_on(rig, 0, 1, 0), -ECANCELED);
	answered(rig, BYTES(1, NO_TASK, OFF));
	KUNIT_EXPECT_EQ(test, state_of(rig, 1), USS_INPUT_OWNED | USS_INPUT_FAILSAFE);
	KUNIT_EXPECT_EQ(test, switch_on(rig, 0, 1, USS_OUTPUT_RESUME), 0);
	answered(rig, BYTES(1, NO_TASK, ON));
}

static void late_refresh_is_too_late(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 100);
	rig->now += 99 * NSEC_PER_MSEC;
	KUNIT_EXPECT_EQ(test, switch_on(rig, 0, 1, 0), 0);
	rig->now += 100 * NSEC_PER_MSEC;
	KUNIT_EXPECT_EQ(test, switch_on(rig, 0, 1, 0), -ECANCELED);
}

static void death_in_mid_exchange(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *start = kzalloc(sizeof(*start), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, start);
	run_drive(rig, 1, 0);
	run_drive(rig, 2, 0);
	list(rig, 0, 0, 0, BYTES(2, 1));
	rig_submit(rig, 1, 9, BYTES(0xa0));
	start->adr = USS_ADR_BROADCAST;
	start->taker = USS_TAKER_NOBODY;
	uss_schedule_submit(&rig->station.master.schedule, rig->client[0], start);

	/* The reply to ON does not count for the fail-safe. */
	unanswered(rig, BYTES(2, NO_TASK, ON));
	owner_dies(rig);
	rig_reply(rig, BYTES(NO_TASK, STATUS));
	unanswered(rig, BYTES(1, NO_TASK, OFF));
	answered(rig, BYTES(2, NO_TASK, OFF));
	answered(rig, BYTES(1, NO_TASK, OFF));
	answered(rig, BYTES(9, 0xa0));
	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, rig->sends, 5);

	submit_task(rig, 1, 2);
	answered(rig, BYTES(1, TASK, ZEROS));
}

static void failsafe_is_bounded_but_stays_in_force(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t start = rig->now;

	run_drive(rig, 1, 0);
	owner_dies(rig);
	rig_run_until(rig, start + 60 * NSEC_PER_SEC);
	KUNIT_EXPECT_GT(test, rig->tx_at - start, 9900 * NSEC_PER_MSEC);
	KUNIT_EXPECT_LE(test, rig->tx_at - start, 10000 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, image(rig)->undelivered, 1);

	list(rig, 1, 0, 0, BYTES(1));
	answered(rig, BYTES(1, NO_TASK, OFF));
	answered(rig, BYTES(1, NO_TASK, ZEROS));
}

static void new_owner_inherits_the_failsafe(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	owner_dies(rig);
	KUNIT_EXPECT_EQ(test, claim(rig, 1, 1, 0), 0);
	answered(rig, BYTES(1, NO_TASK, OFF));
	KUNIT_EXPECT_EQ(test, switch_on(rig, 1, 1, 0), 0);
}

static void overtaken_commands_are_cancelled(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *write = rig_submit(rig, 1, 1, BYTES(NO_TASK, ON));
	struct uss_request *broadcast = rig_submit(rig, 0, USS_ADR_BROADCAST, BYTES(ON));

	rig_submit(rig, 1, USS_ADR_BROADCAST, BYTES(OFF));
	run_drive(rig, 1, 0);
	uss_image_release(image(rig), owner(rig, 0), 1, rig->now);
	answered(rig, BYTES(1, NO_TASK, OFF));
	unanswered(rig, BYTES(USS_ADR_BROADCAST, OFF));
	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, rig->sends, 2);
	KUNIT_EXPECT_EQ(test, write->status, -ECANCELED);
	KUNIT_EXPECT_EQ(test, broadcast->status, -ECANCELED);
}

static void failsafe_retry_keeps_the_task(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *req;

	run_drive(rig, 1, 0);
	req = submit_task(rig, 1, 2);
	req->task.steps[1] = req->task.steps[0];
	req->task.steps[0] = (struct uss_step){ .len = 2 };
	req->task.step_count = 2;
	req->task.retries = 2;
	answered(rig, BYTES(1, NO_TASK, ON));
	owner_dies(rig);
	unanswered(rig, BYTES(1, TASK, OFF));
	answered(rig, BYTES(1, TASK, OFF));
}

static void task_never_waits_for_a_ride_in_vain(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *req = submit_task(rig, 1, 4);

	run_drive(rig, 1, 0);
	list(rig, 0, 0, USS_MAX_BACKOFF_MS, BYTES(1, 2));
	answered(rig, BYTES(1, NO_TASK, ON));
	KUNIT_EXPECT_EQ(test, req->status, -EBUSY);

	while (!(image(rig)->silent & BIT(2))) {
		unanswered(rig, BYTES(2, NO_TASK, ZEROS));
		answered(rig, BYTES(1, NO_TASK, ON));
	}
	submit_task(rig, 2, 2);
	unanswered(rig, BYTES(2, TASK, ZEROS));
}

static void latched_owner_cannot_broadcast(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_schedule *schedule = &rig->station.master.schedule;
	struct uss_request *req = rig_request(rig, USS_ADR_BROADCAST, BYTES(ON));

	run_drive(rig, 1, 100);
	answered(rig, BYTES(1, NO_TASK, OFF));
	KUNIT_ASSERT_EQ(test, uss_schedule_submit(schedule, rig->client[0], req), -ECANCELED);

	switch_on(rig, 0, 1, USS_OUTPUT_RESUME);
	uss_schedule_submit(schedule, rig->client[0], req);
	unanswered(rig, BYTES(USS_ADR_BROADCAST, ON));
}

static void failsafe_outlasts_a_stalled_port(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	list(rig, 0, 0, 0, BYTES(1));
	unanswered(rig, BYTES(1, NO_TASK, ON));
	rig->port_stuck = true;
	owner_dies(rig);
	rig_run_until(rig, rig->now + 30 * NSEC_PER_SEC);
	rig->port_stuck = false;
	unanswered(rig, BYTES(1, NO_TASK, OFF));
	KUNIT_EXPECT_EQ(test, image(rig)->undelivered, 1);
}

static void late_reply_does_not_answer_the_failsafe(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	list(rig, 0, 0, 0, BYTES(1));
	unanswered(rig, BYTES(1, NO_TASK, ON));
	owner_dies(rig);
	answered(rig, BYTES(1, NO_TASK, OFF));
	answered(rig, BYTES(1, NO_TASK, OFF));
	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, rig->sends, 3);
}

static void tasks_of_another_length_do_not_cut_a_drive_off(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *req[5];
	int i;

	run_drive(rig, 1, 0);
	list(rig, 0, 0, USS_MAX_BACKOFF_MS, BYTES(1));
	for (i = 0; i < ARRAY_SIZE(req); i++) {
		req[i] = submit_task(rig, 1, 2);
		req[i]->task.steps[0].len = 4;
		req[i]->task.retries = 5;
	}
	for (i = 0; i < ARRAY_SIZE(req); i++) {
		unanswered(rig, BYTES(1, TASK, ZEROS, ON));
		KUNIT_EXPECT_EQ(test, image(rig)->drive[1].input.sequence, i);
		answered(rig, BYTES(1, NO_TASK, ON));
		KUNIT_EXPECT_EQ(test, req[i]->status, -ETIMEDOUT);
		KUNIT_EXPECT_FALSE(test, state_of(rig, 1) & USS_INPUT_SILENT);
		answered(rig, BYTES(1, NO_TASK, ON));
	}
}

static void failsafe_sheds_a_step_of_another_length(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *req;

	run_drive(rig, 1, 0);
	req = submit_task(rig, 1, 2);
	req->task.steps[1] = req->task.steps[0];
	req->task.steps[1].len = 4;
	req->task.steps[0] = (struct uss_step){ .len = 2 };
	req->task.step_count = 2;
	req->task.retries = USS_TASK_MAX_REPEATS;
	answered(rig, BYTES(1, NO_TASK, ON));
	owner_dies(rig);
	unanswered(rig, BYTES(1, TASK, ZEROS, OFF));
	answered(rig, BYTES(1, NO_TASK, OFF));
}

static void no_task_in_place_of_a_control_word(struct kunit *test)
{
	struct uss_claim c = { .address = 1, .pzd_len = 2 };
	struct rig *rig = test->priv;

	uss_image_claim(image(rig), owner(rig, 0), &c, rig->now);
	KUNIT_EXPECT_EQ(test, submit_task(rig, 1, 2)->status, -EBUSY);
}

static void late_reply_to_a_task_is_no_input(struct kunit *test)
{
	struct uss_claim c = { 1, USS_CLAIM_SEPARATE_TASKS, 0, 2 };
	struct rig *rig = test->priv;

	uss_image_claim(image(rig), owner(rig, 0), &c, rig->now);
	list(rig, 0, 0, 0, BYTES(1));
	submit_task(rig, 1, 0);
	answered(rig, BYTES(1, ZEROS));
	submit_task(rig, 1, 0);
	unanswered(rig, BYTES(1, TASK));
	answered(rig, BYTES(1, ZEROS));
	answered(rig, BYTES(1, ZEROS));
	KUNIT_EXPECT_EQ(test, image(rig)->drive[1].input.sequence, 1);
	unanswered(rig, BYTES(1, TASK));
	KUNIT_EXPECT_EQ(test, image(rig)->drive[1].input.sequence, 2);
}

/* Each reply equals its request, and is so late that the next attempt is overdue. */
static void slow_echo_of_the_failsafe(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t end = rig->now + 12 * NSEC_PER_SEC;

	rig->station.timing.config.echo = USS_ECHO_AUTO;
	rig->station.master.echo = USS_ECHO_OFF;
	rig->station.timing.config.timeout_us = 1000000;
	run_drive(rig, 1, 0);
	owner_dies(rig);
	while (rig->now < end) {
		unsigned int sends = rig->sends;

		rig_run_until(rig, rig->now + CHAR_NS);
		if (rig->sends != sends)
			rig_receive(rig, 300 * NSEC_PER_MSEC, rig->tx, rig->tx_len, NULL);
	}
	KUNIT_EXPECT_EQ(test, rig->station.master.echo, USS_ECHO_ON);
	KUNIT_EXPECT_TRUE(test, state_of(rig, 1) & USS_INPUT_PENDING);
}

static void wrong_echo_spoils_no_failsafe(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t first = 0;

	rig->station.timing.config.echo = USS_ECHO_ON;
	run_drive(rig, 1, 0);
	run_drive(rig, 2, 0);
	rig_receive(rig, 0, BYTES(0x77, 0x77), NULL);
	owner_dies(rig);
	while (rig->sends < 2) {
		rig_receive(rig, 0, BYTES(0x77), NULL);
		if (rig->sends == 1)
			first = rig->tx_at;
		rig->port_stuck = first && rig->now < first + 7 * CHAR_NS;
	}
	KUNIT_EXPECT_FALSE(test, rig->flushed);
	/* The first drive's request, longest reply delay and reply. */
	KUNIT_EXPECT_GT(test, rig->tx_at - first, 16 * CHAR_NS + 20 * NSEC_PER_MSEC);
}

static void halt_waits_for_a_stalled_port(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct uss_request *broadcast = rig_submit(rig, 1, USS_ADR_BROADCAST, BYTES(ON));

	run_drive(rig, 1, 0);
	rig->port_stuck = true;
	uss_master_halt(&rig->station.master, rig->now);
	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	KUNIT_EXPECT_FALSE(test, uss_station_run(&rig->station, false, rig->now).rest);
	rig->port_stuck = false;
	answered(rig, BYTES(1, NO_TASK, OFF));
	KUNIT_EXPECT_TRUE(test, uss_station_run(&rig->station, true, rig->now).rest);
	KUNIT_EXPECT_EQ(test, broadcast->status, -ECANCELED);
}

/* For @ms, the @drives answer whatever they are sent. */
static void serve(struct rig *rig, u32 drives, unsigned int ms)
{
	ktime_t end = ktime_add_ms(rig->now, ms);

	while (rig->now < end) {
		unsigned int sends = rig->sends;

		rig_run_until(rig, rig->now + CHAR_NS);
		if (rig->sends == sends || !(drives & BIT(rig->tx[2])))
			continue;
		rig->now += rig->tx_len * CHAR_NS;
		rig_reply(rig, BYTES(NO_TASK, STATUS));
	}
}

static void empty_addresses_are_no_cut(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->station.timing.relayed = true;
	run_drive(rig, 1, 0);
	list(rig, 0, 2000000, 0, BYTES(1));
	list(rig, 1, 0, 0, BYTES(8, 9));
	serve(rig, BIT(1), 1900);
	/* Nor with one lost reply among them. */
	serve(rig, 0, 300);
	serve(rig, BIT(1), 5000);
	KUNIT_EXPECT_EQ(test, image(rig)->trips, 0);
}

static void only_all_owned_drives_show_a_cut(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->station.timing.relayed = true;
	run_drive(rig, 1, 0);
	run_drive(rig, 2, 0);
	list(rig, 0, 0, 0, BYTES(1));
	serve(rig, BIT(1) | BIT(2), 500);
	serve(rig, BIT(2), 5000);
	KUNIT_EXPECT_EQ(test, image(rig)->trips, 0);

	serve(rig, 0, 1200);
	KUNIT_EXPECT_EQ(test, uss_image_cause(image(rig), 1), USS_CAUSE_CUT_OFF);
	KUNIT_EXPECT_EQ(test, uss_image_cause(image(rig), 2), USS_CAUSE_CUT_OFF);
}

static void doubt_sends_nothing_to_a_drive_without_an_output(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->station.timing.relayed = true;
	run_drive(rig, 1, 0);
	claim(rig, 1, 2, 0);
	serve(rig, 0, 1500);
	KUNIT_EXPECT_EQ(test, uss_image_cause(image(rig), 1), USS_CAUSE_CUT_OFF);
	KUNIT_EXPECT_EQ(test, state_of(rig, 2), USS_INPUT_OWNED);
}

static bool rests(struct rig *rig)
{
	return uss_station_run(&rig->station, !rig->port_stuck, rig->now).rest;
}

static void halt_outlasts_a_busy_drive(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	uss_master_halt(&rig->station.master, rig->now);
	serve(rig, 0, 1800);
	serve(rig, BIT(1), 150);
	KUNIT_EXPECT_EQ(test, state_of(rig, 1), USS_INPUT_OWNED | USS_INPUT_FAILSAFE);
	KUNIT_EXPECT_EQ(test, uss_image_cause(image(rig), 1), USS_CAUSE_SLEEP);
	KUNIT_EXPECT_TRUE(test, rests(rig));
}

static void halt_ends_for_a_silent_drive(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	run_drive(rig, 2, 0);
	uss_master_halt(&rig->station.master, rig->now);
	serve(rig, BIT(2), USS_FAREWELL_MS + 100);
	KUNIT_EXPECT_TRUE(test, rests(rig));
	KUNIT_EXPECT_EQ(test, image(rig)->delivering, BIT(1));
	KUNIT_EXPECT_EQ(test, image(rig)->unsent, 0);
}

static void what_the_port_holds_is_not_sent(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	uss_master_halt(&rig->station.master, rig->now);
	unanswered(rig, BYTES(1, NO_TASK, OFF));
	rig->port_stuck = true;
	serve(rig, 0, USS_FAREWELL_MS + 100);
	KUNIT_EXPECT_TRUE(test, rests(rig));
	KUNIT_EXPECT_EQ(test, image(rig)->unsent, BIT(1));
}

static void stall_uses_up_no_drives_time(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	run_drive(rig, 2, 0);
	rig->port_stuck = true;
	owner_dies(rig);
	rig_run_until(rig, rig->now + 30 * NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, image(rig)->undelivered, 2);
	rig->port_stuck = false;
	rig_run_until(rig, rig->now + 9 * NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, image(rig)->delivering, BIT(1) | BIT(2));
	rig_run_until(rig, rig->now + 2 * NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, image(rig)->given_up, BIT(1) | BIT(2));
}

static void trip(struct rig *rig, unsigned int address)
{
	const struct uss_trip plain = { .address = address };

	KUNIT_ASSERT_EQ(rig->test, uss_image_trip(image(rig), owner(rig, 1), &plain, rig->now), 0);
	rig_run_until(rig, rig->now + 100 * NSEC_PER_USEC);
}

/* Drive 1 has missed one reply, the line is idle, and the trips come one by one. */
static void drives_that_answer_go_first(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int address;

	for (address = 1; address <= 3; address++)
		run_drive(rig, address, 0);
	list(rig, 0, 10000000, 0, BYTES(1, 2, 3));
	serve(rig, BIT(2) | BIT(3), 500);

	trip(rig, 1);
	uss_image_latch(image(rig), BIT(2) | BIT(3), USS_CAUSE_OTHER, rig->now);
	answered(rig, BYTES(2, NO_TASK, OFF));
	answered(rig, BYTES(3, NO_TASK, OFF));
	unanswered(rig, BYTES(1, NO_TASK, OFF));
}

/* A program trips both again and again, while a button is held. Drive 2 misses its first stop. */
static void repeated_trips_starve_no_drive(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	run_drive(rig, 2, 0);
	uss_image_latch(image(rig), U32_MAX, USS_CAUSE_OTHER, rig->now);
	answered(rig, BYTES(1, NO_TASK, OFF));
	unanswered(rig, BYTES(2, NO_TASK, OFF));
	uss_image_latch(image(rig), U32_MAX, USS_CAUSE_OTHER, rig->now);
	answered(rig, BYTES(1, NO_TASK, OFF));
	uss_image_latch(image(rig), U32_MAX, USS_CAUSE_OTHER, rig->now);
	answered(rig, BYTES(2, NO_TASK, OFF));
}

static void trips_do_not_prolong_a_halt(struct kunit *test)
{
	struct rig *rig = test->priv;

	run_drive(rig, 1, 0);
	uss_master_halt(&rig->station.master, rig->now);
	serve(rig, BIT(1), 150);
	trip(rig, 1);
	KUNIT_EXPECT_TRUE(test, rests(rig));
}

static void second_trip_waits_for_the_first_of_others(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int address;

	for (address = 1; address <= 3; address++)
		run_drive(rig, address, 0);
	uss_image_latch(image(rig), U32_MAX, USS_CAUSE_OTHER, rig->now);
	answered(rig, BYTES(1, NO_TASK, OFF));
	unanswered(rig, BYTES(2, NO_TASK, OFF));
	trip(rig, 1);
	trip(rig, 2);
	rig_reply(rig, BYTES(NO_TASK, STATUS));
	answered(rig, BYTES(3, NO_TASK, OFF));
	answered(rig, BYTES(1, NO_TASK, OFF));
	rig_run_until(rig, rig->now + NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, rig->sends, 4);
}

static struct kunit_case cycle_cases[] = {
	KUNIT_CASE(drives_that_answer_go_first),
	KUNIT_CASE(repeated_trips_starve_no_drive),
	KUNIT_CASE(trips_do_not_prolong_a_halt),
	KUNIT_CASE(second_trip_waits_for_the_first_of_others),
	KUNIT_CASE(halt_outlasts_a_busy_drive),
	KUNIT_CASE(halt_ends_for_a_silent_drive),
	KUNIT_CASE(what_the_port_holds_is_not_sent),
	KUNIT_CASE(stall_uses_up_no_drives_time),
	KUNIT_CASE(empty_addresses_are_no_cut),
	KUNIT_CASE(only_all_owned_drives_show_a_cut),
	KUNIT_CASE(doubt_sends_nothing_to_a_drive_without_an_output),
	KUNIT_CASE(slow_echo_of_the_failsafe),
	KUNIT_CASE(wrong_echo_spoils_no_failsafe),
	KUNIT_CASE(halt_waits_for_a_stalled_port),
	KUNIT_CASE(late_reply_to_a_task_is_no_input),
	KUNIT_CASE(latched_owner_cannot_broadcast),
	KUNIT_CASE(failsafe_outlasts_a_stalled_port),
	KUNIT_CASE(late_reply_does_not_answer_the_failsafe),
	KUNIT_CASE(tasks_of_another_length_do_not_cut_a_drive_off),
	KUNIT_CASE(failsafe_sheds_a_step_of_another_length),
	KUNIT_CASE(no_task_in_place_of_a_control_word),
	KUNIT_CASE(overtaken_commands_are_cancelled),
	KUNIT_CASE(failsafe_retry_keeps_the_task),
	KUNIT_CASE(task_never_waits_for_a_ride_in_vain),
	KUNIT_CASE(lists_and_requests_take_turns),
	KUNIT_CASE(sixty_four_entries_a_line),
	KUNIT_CASE(period_keeps_its_grid),
	KUNIT_CASE(request_waits_rather_than_delay_a_period),
	KUNIT_CASE(silent_drive_backs_off_and_returns),
	KUNIT_CASE(all_backed_off_sleeps),
	KUNIT_CASE(task_rides_until_answered),
	KUNIT_CASE(others_cannot_touch_the_process_data),
	KUNIT_CASE(separate_task_leaves_the_input_alone),
	KUNIT_CASE(watchdog_latches),
	KUNIT_CASE(late_refresh_is_too_late),
	KUNIT_CASE(death_in_mid_exchange),
	KUNIT_CASE(failsafe_is_bounded_but_stays_in_force),
	KUNIT_CASE(new_owner_inherits_the_failsafe),
	{}
};

static struct kunit_suite cycle_suite = {
	.name = "uss-cycle",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cycle_cases,
};

kunit_test_suite(cycle_suite);
