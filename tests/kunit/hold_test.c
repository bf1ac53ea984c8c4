// SPDX-License-Identifier: GPL-2.0
/* Holds through a sleep, and behind a network. A PKW and a PZD are one word each here. */

#include "hold.h"
#include "rig.h"

#define NO_TASK		0x00, 0x00
#define START		0x04, 0x01
#define STOP		0x04, 0x00
#define RUNNING		0x08, 0x04

static struct uss_image *image(struct rig *rig)
{
	return &rig->station.master.schedule.image;
}

static void expect_start(struct rig *rig)
{
	rig_await_send(rig);
	rig_expect_bytes(rig->test, rig->tx + 2, rig->tx_len - 3, BYTES(1, NO_TASK, START));
	rig_reply(rig, BYTES(NO_TASK, RUNNING));
}

/* Drive 1 is left running, and the computer then sleeps for @ms. */
static void sleep_for(struct rig *rig, s64 ms)
{
	static const struct uss_hold hold = {
		.claim = { .address = 1, .pkw_len = 2, .pzd_len = 2, .failsafe = { STOP } },
		.flags = USS_HOLD_STAY,
	};
	static const struct uss_output output = { .address = 1, .len = 2, .pzd = { START } };
	struct uss_owner *owner = &rig->client[0]->owner;

	KUNIT_ASSERT_EQ(rig->test, uss_image_claim(image(rig), owner, &hold.claim, rig->now), 0);
	uss_hold_begin(image(rig), &hold, rig->now);
	KUNIT_ASSERT_EQ(rig->test, uss_image_set(image(rig), owner, &output, 1, rig->now), 0);
	KUNIT_ASSERT_EQ(rig->test, uss_image_release(image(rig), owner, 1, rig->now), 0);
	expect_start(rig);
	rig_run_until(rig, ktime_add_ms(rig->now, 100));

	uss_master_halt(&rig->station.master, rig->now);
	uss_hold_slept(image(rig), ms * NSEC_PER_MSEC);
	uss_master_resume(&rig->station.master, rig->now);
}

static void short_sleep_is_ridden_out(struct kunit *test)
{
	sleep_for(test->priv, 59000);
	expect_start(test->priv);
}

static void long_sleep_loses_the_drive(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int sends;

	sleep_for(rig, 60000);
	sends = rig->sends;
	rig_run_until(rig, ktime_add_ms(rig->now, 5000));
	KUNIT_EXPECT_EQ(test, rig->sends, sends);
	KUNIT_EXPECT_EQ(test, image(rig)->lost, 1U << 1);
}

static void stalled_network_ends_with_a_stop(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->station.timing.relayed = true;
	sleep_for(rig, 0);
	rig_run_until(rig, ktime_add_ms(rig->now, 59000));
	rig_expect_bytes(test, rig->tx + 2, rig->tx_len - 3, BYTES(1, NO_TASK, START));
	rig_run_until(rig, ktime_add_ms(rig->now, 2000));
	rig_expect_bytes(test, rig->tx + 2, rig->tx_len - 3, BYTES(1, NO_TASK, STOP));
}

static struct kunit_case hold_cases[] = {
	KUNIT_CASE(short_sleep_is_ridden_out),
	KUNIT_CASE(long_sleep_loses_the_drive),
	KUNIT_CASE(stalled_network_ends_with_a_stop),
	{}
};

static struct kunit_suite hold_suite = {
	.name = "uss-hold",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = hold_cases,
};

kunit_test_suite(hold_suite);
