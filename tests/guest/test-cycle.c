// SPDX-License-Identifier: GPL-2.0-or-later
/* The polling list and the fail-safe, through the device. The responder inverts all it gets. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/owner.h"

static struct burst sent[128];
static struct uss_input in[3];

/* Drives 1 to 3, into in[]. */
static struct uss_inputs get(int fd)
{
	struct uss_inputs inputs = { .items = (uintptr_t)in, .count = ARRAY_SIZE(in) };

	for (size_t i = 0; i < ARRAY_SIZE(in); i++)
		in[i].address = i + 1;
	assert_int_equal(ioctl(fd, USS_IOC_GET_INPUTS, &inputs), 0);
	return inputs;
}

static struct uss_inputs next_cycle(int fd)
{
	struct pollfd entry = { .fd = fd, .events = POLLPRI };

	assert_int_equal(poll(&entry, 1, 1000), 1);
	assert_int_equal(entry.revents, POLLPRI);
	return get(fd);
}

static void outputs_and_inputs(void **state)
{
	struct pollfd entry = { .fd = uss, .events = POLLPRI };
	int reader = open_device(O_RDONLY);
	struct uss_inputs inputs;

	assert_int_equal(claim(uss, 1, 0), 0);
	assert_int_equal(switch_on(uss, 0), 0);
	get(reader);
	assert_int_equal(in[0].state, USS_INPUT_OWNED | USS_INPUT_PENDING);
	assert_int_equal(in[0].sequence, 0);

	list(uss, 2, 0);
	inputs = next_cycle(uss);
	assert_int_equal(poll(&entry, 1, 0), 0);
	assert_int_equal(inputs.cycles, 1);
	assert_int_equal(in[0].state, USS_INPUT_OWNED);
	assert_int_equal(in[0].sequence, 1);
	assert_int_equal(in[0].len, 12);
	assert_bytes(in[0].net + 8, 4, BYTES(0xfb, 0x80, 0xcc, 0xcc));
	assert_bytes(in[1].net + 8, 4, BYTES(0xff, 0xff, 0xff, 0xff));
	assert_in_range(in[1].received_ns - in[0].received_ns, chars_ns(35), chars_ns(40));
	assert_int_equal(in[2].sequence, 0);
	close(reader);
}

static void silent_drive_comes_back(void **state)
{
	list(uss, 3, 0);
	next_cycle(uss);
	sysfs_set(VBUS "responder_addresses", "0xa");
	next_cycle(uss);
	assert_int_equal(in[1].state, USS_INPUT_SILENT);
	assert_int_equal(in[1].fault, USS_FAULT_TIMEOUT);
	assert_int_equal(in[1].sequence, 1);
	assert_int_equal(in[2].sequence, 2);
	sysfs_set(VBUS "responder_addresses", "0xe");
	next_cycle(uss);
	assert_int_equal(in[1].state, 0);
	assert_int_equal(in[1].sequence, 2);
}

static void outputs_are_never_torn(void **state)
{
	struct uss_output items[] = { { 1, 0, 4, {} }, { 2, 0, 4, {} } };

	set_baud(38400);
	assert_int_equal(claim(uss, 1, 0) + claim(uss, 2, 0), 0);
	list(uss, 2, 0);
	for (int n = 0; n < 300; n++) {
		memset(items[0].pzd, n, 4);
		memset(items[1].pzd, n, 4);
		assert_int_equal(set(uss, items, 2), 0);
		usleep(700);
		get(uss);
		assert_memory_equal(in[0].net + 8, in[0].net + 9, 3);
		assert_memory_equal(in[1].net + 8, in[1].net + 9, 3);
	}
	assert_true(in[1].sequence > 5);

	/* One bad item, and nothing is set. */
	memcpy(items[0].pzd, BYTES(ON));
	items[1].address = 3;
	assert_int_equal(set(uss, items, 2), ESRCH);
	sleep_ms(50);
	get(uss);
	assert_int_equal(in[0].net[8], (uint8_t)~299);
}

static void period_does_not_drift(void **state)
{
	size_t count;

	exchange_works();
	sleep_ms(10);
	sysfs_set(VBUS "reset", "1");
	list(uss, 1, 50000);
	sleep_ms(5020);
	count = sent_bursts(sent, ARRAY_SIZE(sent));
	assert_in_range(count, 101, 102);
	assert_in_range(sent[100].start_ns - sent[0].start_ns, 4998 * MS, 5002 * MS);
	assert_int_equal(get(uss).overruns, 0);

	/* An exchange takes 41 ms. */
	list(uss, 1, 20000);
	sleep_ms(1000);
	assert_in_range(get(uss).overruns, 45, 50);
}

static void cycle_works_behind_every_adapter(void **state)
{
	sysfs_set(MASTER_PORT "echo", "1");
	sysfs_set(MASTER_PORT "fifo_trigger", "14");
	sysfs_set(VBUS "responder_delay_ns", "19900000");
	list(uss, 3, 0);
	sleep_ms(500);
	sysfs_set(MASTER_PORT "latency_us", "16000");
	sleep_ms(500);
	assert_true(get(uss).cycles >= 4);
	assert_int_equal(in[0].failures + in[1].failures + in[2].failures, 0);
	assert_in_range(counter("tx_telegrams") - counter("rx_telegrams"), 0, 1);
	assert_true(sysfs_get(MASTER_PORT "min_pause_ns") >= chars_ns(2));

	/* With the list gone, the tty layer delivers again. */
	list(uss, 0, 0);
	exchange_works();
	sysfs_set("/sys/module/n_uss/parameters/pull_input", "N");
	exchange_works();
	list(uss, 1, 0);
	next_cycle(uss);
	sysfs_set("/sys/module/n_uss/parameters/pull_input", "Y");
	assert_int_equal(in[0].state, 0);
}

static void one_owner(void **state)
{
	int other = open_device(O_RDWR);
	uint32_t address = 1;

	assert_errno(ioctl(other, USS_IOC_TRIP, &address), ESRCH);
	assert_int_equal(claim(uss, 1, 0), 0);
	assert_int_equal(claim(other, 1, 0), EBUSY);
	assert_int_equal(transfer(other, 1, 0, BYTES(ON), NULL), EBUSY);
	set_u32(other, USS_IOC_SET_ADDRESS, 1);
	assert_errno(write(other, BYTES(ON)), EBUSY);
	assert_int_equal(transfer(other, 1, USS_TRANSFER_MIRROR, BYTES(ON), NULL), 0);

	assert_int_equal(ioctl(other, USS_IOC_TRIP, &address), 0);
	assert_int_equal(switch_on(uss, 0), ECANCELED);
	assert_int_equal(switch_on(uss, USS_OUTPUT_RESUME), 0);
	assert_int_equal(ioctl(uss, USS_IOC_RELEASE, &address), 0);
	assert_int_equal(transfer(other, 1, 0, BYTES(OFF), NULL), 0);
	assert_int_equal(counter("failsafes"), 2);
	close(other);
}

/* The process data of the last telegram to drive 1, once it has settled. */
static uint32_t last_sent(void)
{
	const struct burst *last;

	sleep_ms(200);
	last = &sent[sent_bursts(sent, ARRAY_SIZE(sent)) - 1];
	assert_int_equal(last->len, 16);
	return last->byte[11] << 24 | last->byte[12] << 16 | last->byte[13] << 8 | last->byte[14];
}

static void stop_bits_add_up(void **state)
{
	struct uss_trip preset = { 1, USS_TRIP_PRESET, .bits.clear = { 0, 0x04 } };
	struct uss_trip trip = { 1, .bits = { { 0, 0x02 }, { 0, 0x02, 0, 0x80, 0xff } } };
	struct uss_latch latch = { .address = 1 };
	int other = open_device(O_RDWR);

	assert_errno(ioctl(other, USS_IOC_TRIP_WITH, &trip), ESRCH);
	assert_errno(ioctl(uss, USS_IOC_TRIP_WITH, &preset), ESRCH);
	assert_int_equal(claim(uss, 1, 0) || switch_on(uss, 0), 0);
	assert_errno(ioctl(other, USS_IOC_TRIP_WITH, &preset), EBUSY);
	assert_int_equal(ioctl(uss, USS_IOC_TRIP_WITH, &preset), 0);
	assert_int_equal(last_sent(), 0x047f3333);
	set_u32(other, USS_IOC_TRIP, 1);
	assert_int_equal(last_sent(), 0x047a0000);
	assert_int_equal(ioctl(other, USS_IOC_TRIP_WITH, &trip), 0);
	assert_int_equal(last_sent(), 0x04780080);
	assert_int_equal(ioctl(other, USS_IOC_GET_LATCH, &latch), 0);
	assert_bytes(latch.bits.clear, 8, BYTES(0, 0x06, 0, 0, 0, 0, 0, 0));

	/* An output leaves only the preset, whose bits then outlast the owner. */
	assert_int_equal(switch_on(uss, USS_OUTPUT_RESUME), 0);
	set_u32(uss, USS_IOC_RELEASE, 1);
	assert_int_equal(last_sent(), 0x047a0000);
	for (int way = 0; way < 3; way++) {
		assert_int_equal(claim(other, 1, 0), 0);
		assert_int_equal(ioctl(other, USS_IOC_TRIP_WITH, &trip), 0);
		set_u32(other, USS_IOC_RELEASE, 1);
		assert_int_equal(last_sent(), way ? 0x047c0080 : 0x04780080);
		if (way < 2)
			assert_int_equal(transfer(other, way ? USS_ADDR_BROADCAST : 1, 0,
						  BYTES(ON), NULL), 0);
		assert_int_equal(claim(other, 1, 0), 0);
		if (way == 2)
			assert_int_equal(switch_on(other, 0), 0);
		set_u32(other, USS_IOC_RELEASE, 1);
		assert_int_equal(last_sent(), 0x047e0000);
	}
	close(other);
}

static void first_cause_is_kept(void **state)
{
	int reader = open_device(O_RDONLY), other = open_device(O_RDWR);

	assert_int_equal(claim(uss, 1, 100), 0);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_NONE);
	set_u32(other, USS_IOC_TRIP, 1);
	sleep_ms(300);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_OTHER);

	assert_int_equal(switch_on(uss, USS_OUTPUT_RESUME), 0);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_NONE);
	sleep_ms(300);
	set_u32(other, USS_IOC_TRIP, 1);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_WATCHDOG);

	assert_int_equal(switch_on(uss, USS_OUTPUT_RESUME), 0);
	set_u32(uss, USS_IOC_TRIP, 1);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_OWNER);

	assert_int_equal(switch_on(uss, USS_OUTPUT_RESUME), 0);
	set_u32(uss, USS_IOC_RELEASE, 1);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_RELEASED);
	sleep_ms(300);
	assert_int_equal(cause_of(reader, 1), USS_CAUSE_NONE);
	close(other);
	close(reader);
}

/* Keep drive 1 running, with drives 1 to 3 listed. Ends with the error that stops it. */
static int owner(int watchdog_ms)
{
	int fd = open_device(O_RDWR), error;

	assert_int_equal(claim(fd, 1, watchdog_ms), 0);
	list(fd, 3, 0);
	while (!(error = switch_on(fd, 0)))
		sleep_ms(10);
	sleep_ms(300);
	return error;
}

/* When drive 1 first got the fail-safe after @time. From then on it got nothing else. */
static long long failsafe_after(long long time)
{
	size_t count = sent_bursts(sent, ARRAY_SIZE(sent));
	long long first = 0;
	int running = 0;

	for (size_t i = 0; i < count; i++) {
		if (sent[i].len != 16 || sent[i].byte[2] != 1)
			continue;
		running += sent[i].byte[12] == 0x7f;
		if (!first && sent[i].start_ns > time && sent[i].byte[12] != 0x7f)
			first = sent[i].start_ns;
		if (first)
			assert_bytes(sent[i].byte + 11, 4, BYTES(OFF));
	}
	assert_true(running && first);
	return first;
}

static void killed_owner(void **state)
{
	/* At every phase of the cycle. */
	for (int ms = 300; ms < 430; ms += 19) {
		pid_t child;
		long long dead;

		sysfs_set(VBUS "reset", "1");
		child = spawn(owner, 0);
		sleep_ms(ms);
		kill(child, SIGKILL);
		assert_int_equal(exit_status(child), -SIGKILL);
		dead = now_ns();
		sleep_ms(200);
		/* Before any other telegram, so within one exchange. */
		assert_true(failsafe_after(dead - 20 * MS) < dead + chars_ns(37));
	}
}

static void stopped_owner(void **state)
{
	pid_t child = spawn(owner, 200);
	long long stopped;

	sleep_ms(600);
	stopped = now_ns();
	kill(child, SIGSTOP);
	sleep_ms(600);
	kill(child, SIGCONT);
	assert_int_equal(exit_status(child), ECANCELED);
	assert_in_range(failsafe_after(stopped) - stopped, 180 * MS, 200 * MS + chars_ns(37));
}

static void end_of_ldattach_stops_the_drive(void **state)
{
	pid_t child = spawn(owner, 0);
	long long killed;

	sleep_ms(310);
	killed = now_ns();
	detach();
	assert_int_equal(exit_status(child), ENODEV);
	assert_true(failsafe_after(killed) < killed + 150 * MS);
	assert_int_equal(sysfs_get(VBUS "collisions"), 0);
	assert_true(sysfs_get(MASTER_PORT "min_pause_ns") >= chars_ns(2));
}

static void hang_up_under_a_cycle(void **state)
{
	pid_t child = spawn(owner, 200);

	sleep_ms(310);
	sysfs_set(MASTER_PORT "hangup", "1");
	assert_int_equal(exit_status(child), ENODEV);
	close(uss);
	detach();
	attach();
	uss = open_device(O_RDWR);
	sleep_ms(100);
	exchange_works();
}

static void bad_arguments(void **state)
{
	static const unsigned long requests[] = {
		USS_IOC_CLAIM, USS_IOC_RELEASE, USS_IOC_TRIP, USS_IOC_SET_OUTPUTS,
		USS_IOC_SET_CYCLE, USS_IOC_TRIP_WITH,
	};
	static struct uss_cycle zeros;
	int reader = open_device(O_RDONLY);
	struct uss_input stranger = { .address = 32 };

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		assert_errno(ioctl(reader, requests[i], &zeros), EBADF);
	close(reader);

	refused(USS_IOC_CLAIM, struct uss_claim, EINVAL, .address = 32);
	refused(USS_IOC_CLAIM, struct uss_claim, EINVAL, .flags = 4);
	refused(USS_IOC_CLAIM, struct uss_claim, EMSGSIZE, .pkw_len = 8, .pzd_len = 245);
	refused(USS_IOC_TRIP, uint32_t, EINVAL, 32);
	refused(USS_IOC_TRIP_WITH, struct uss_trip, EINVAL, .address = 32);
	refused(USS_IOC_TRIP_WITH, struct uss_trip, EINVAL, .flags = 2);
	refused(USS_IOC_TRIP_WITH, struct uss_trip, EINVAL, .reserved = { 0, 1 });
	refused(USS_IOC_GET_LATCH, struct uss_latch, EINVAL, .address = 32);
	refused(USS_IOC_SET_OUTPUTS, struct uss_outputs, EINVAL, .count = 33);
	refused(USS_IOC_SET_OUTPUTS, struct uss_outputs, EFAULT, .count = 1);
	refused(USS_IOC_GET_INPUTS, struct uss_inputs, EINVAL, .count = 33);
	refused(USS_IOC_GET_INPUTS, struct uss_inputs, EINVAL, .items = (uintptr_t)&stranger,
		.count = 1);
	refused(USS_IOC_SET_CYCLE, struct uss_cycle, EINVAL, .count = 65);
	refused(USS_IOC_SET_CYCLE, struct uss_cycle, EINVAL, .count = 1, .entries[0].address = 32);
	refused(USS_IOC_SET_CYCLE, struct uss_cycle, EINVAL, .count = 1,
		.entries[0] = { 1, 250, 3, 0 });

	assert_int_equal(claim(uss, 1, 0), 0);
	assert_int_equal(set(uss, &(struct uss_output){ .address = 1, .len = 2 }, 1), EINVAL);
	assert_int_equal(set(uss, &(struct uss_output){ .address = 32, .len = 4 }, 1), EINVAL);
	assert_int_equal(sysfs_get(VBUS "bursts"), 0);
}

int main(void)
{
	static const struct CMUnitTest tests[] = {
		LINE_TEST(outputs_and_inputs),
		LINE_TEST(silent_drive_comes_back),
		LINE_TEST(outputs_are_never_torn),
		LINE_TEST(period_does_not_drift),
		LINE_TEST(cycle_works_behind_every_adapter),
		LINE_TEST(one_owner),
		LINE_TEST(stop_bits_add_up),
		LINE_TEST(first_cause_is_kept),
		LINE_TEST(killed_owner),
		LINE_TEST(stopped_owner),
		LINE_TEST(end_of_ldattach_stops_the_drive),
		LINE_TEST(hang_up_under_a_cycle),
		LINE_TEST(bad_arguments),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
