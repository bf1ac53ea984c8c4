// SPDX-License-Identifier: GPL-2.0-or-later
/* The stop gets through: noise, a babbling receiver, a lost list, and a stalled pty. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/klog.h>
#include <termios.h>
#include <unistd.h>

#include "support/owner.h"

static struct burst sent[256];

static bool carries(const uint8_t *telegram, const uint8_t *pzd, size_t len)
{
	return !memcmp(telegram + 11, pzd, len);
}

/* How often OFF has gone to @address since the last reset, and when it first did. */
static size_t stops(unsigned int address, long long *first_ns)
{
	size_t count = 0;

	for (size_t i = sent_bursts(sent, ARRAY_SIZE(sent)); i--;) {
		if (sent[i].len == 16 && sent[i].byte[2] == address &&
		    carries(sent[i].byte, BYTES(OFF))) {
			*first_ns = sent[i].start_ns;
			count++;
		}
	}
	return count;
}

static struct uss_input input_of(int fd, unsigned int address)
{
	struct uss_input input = { .address = address };
	struct uss_inputs inputs = { .items = (uintptr_t)&input, .count = 1 };

	assert_int_equal(ioctl(fd, USS_IOC_GET_INPUTS, &inputs), 0);
	return input;
}

/* The kernel's log since the last call. */
static const char *take_log(void)
{
	static const int read_and_clear = 4;
	static char text[8192];
	int len = klogctl(read_and_clear, text, sizeof(text) - 1);

	assert_true(len >= 0);
	text[len] = '\0';
	return text;
}

static int run_drive(unsigned int watchdog_ms)
{
	int owner = open_device(O_RDWR);

	assert_int_equal(claim(owner, 1, watchdog_ms), 0);
	assert_int_equal(switch_on(owner, 0), 0);
	list(owner, 1, 0);
	return owner;
}

/* Returns how often OFF went out in the 1.5 s after the owner's end. */
static size_t owner_ends(int owner)
{
	long long ended = now_ns(), first = 0;

	sysfs_set(VBUS "reset", "1");
	close(owner);
	sleep_ms(500);
	assert_true(stops(1, &first) > 0);
	assert_in_range(first - ended, 0, 500 * MS);
	sleep_ms(1000);
	return stops(1, &first);
}

static void start_noise(unsigned int byte)
{
	set_baud(38400);
	sysfs_set(VBUS "noise_byte", "%u", byte);
	sysfs_set(VBUS "noise_period_ns", "%lld", 15 * MS);
}

/* An STX begins a telegram, and 55 the echo probe. */
static const unsigned int noises[] = { 0xff, 0x02, 0x55, 0x00 };

static void stop_through_noise(void **state)
{
	for (size_t i = 0; i < ARRAY_SIZE(noises); i++) {
		int owner;

		start_noise(noises[i]);
		owner = run_drive(0);
		sleep_ms(500);
		owner_ends(owner);
		assert_false(input_of(uss, 1).state & USS_INPUT_PENDING);
	}
	assert_int_equal(counter("failsafes"), ARRAY_SIZE(noises));
	assert_int_equal(counter("failsafes_unanswered"), 0);
}

/* An exchange takes 10 of the 15 ms, so only one that starts soon after the noise gets by. */
static void tasks_through_noise(void **state)
{
	for (size_t i = 0; i < ARRAY_SIZE(noises); i++) {
		start_noise(noises[i]);
		for (int n = 0; n < 10; n++) {
			struct uss_task task = {
				.address = 1, .pzd_len = 4, .step_count = 1, .retries = 3,
				.steps[0] = { .len = 8, .pkw = { 0x12, 0xbc } },
			};

			assert_int_equal(ioctl(uss, USS_IOC_TASK, &task) ? errno : 0, 0);
			assert_bytes(task.result.telegram, 5, BYTES(0x02, 0x0e, 0x01, 0xed, 0x43));
		}
	}
}

/* It must be followed by 20 ms with no more of it, and so always by noise. */
static void new_length_through_noise(void **state)
{
	struct uss_result result;
	int error = -1;

	start_noise(0xff);
	for (int tries = 0; error && tries < 6; tries++) {
		transfer(uss, 1, 0, BYTES(1), NULL);
		stage_reply(chars_ns(2), BYTES(0x02, 0x03, 0x09, 0x12, 0x1a));
		error = transfer(uss, 9, 0, BYTES(1, 2), &result);
	}
	assert_int_equal(error, 0);
	assert_bytes(result.telegram, result.len, BYTES(0x02, 0x03, 0x09, 0x12, 0x1a));
}

static void stop_through_babble(void **state)
{
	static const unsigned int rates[] = { 9600, 38400 };

	for (size_t i = 0; i < ARRAY_SIZE(noises) * ARRAY_SIZE(rates); i++) {
		int owner;

		set_baud(rates[i % ARRAY_SIZE(rates)]);
		owner = run_drive(0);
		sleep_ms(200);
		sysfs_set(MASTER_PORT "babble", "%u", noises[i / ARRAY_SIZE(rates)]);
		sleep_ms(30 * i);
		assert_true(owner_ends(owner) >= 2);
		sysfs_set(MASTER_PORT "babble", "-1");
		sleep_ms(700);
		assert_false(input_of(uss, 1).state & USS_INPUT_PENDING);
	}
}

/* The line has never been quiet, so the echo probe has never been sent. */
static void babble_is_counted(void **state)
{
	long long first;
	int owner;

	sysfs_set(MASTER_PORT "babble", "255");
	owner = run_drive(0);
	assert_int_equal(claim(owner, 2, 0), 0);
	owner_ends(owner);
	assert_true(stops(2, &first) > 0);
	assert_int_equal(transfer(uss, 3, 0, BYTES(1), NULL), EBADMSG);
	assert_int_equal(counter("failsafes_unanswered"), 0);
	sleep_ms(11000);
	assert_int_equal(counter("failsafes_unanswered"), 2);
}

static void giving_up_is_logged(void **state)
{
	const char *log;

	assert_int_equal(claim(uss, 1, 100) + claim(uss, 7, 100), 0);
	take_log();
	sleep_ms(USS_FAILSAFE_MS + 500);
	log = take_log();
	assert_non_null(strstr(log, "uss0: drive 7 did not answer its fail-safe data\n"));
	assert_null(strstr(log, "drive 1 "));
}

/* Drives 1 to 6, of which 1 and 4 have missed a reply. The line is idle. */
static void run_line_with_gaps(void)
{
	set_baud(38400);
	sysfs_set(VBUS "responder_addresses", "0x6c");
	for (unsigned int address = 1; address <= 6; address++) {
		assert_int_equal(claim(uss, address, 0), 0);
		assert_int_equal(set(uss, &(struct uss_output){ address, 0, 4, { ON } }, 1), 0);
	}
	list(uss, 6, 10000000);
	sleep_ms(500);
	sysfs_set(VBUS "reset", "1");
}

static void assert_stop_order(const uint8_t *addresses, size_t count)
{
	assert_true(sent_bursts(sent, ARRAY_SIZE(sent)) >= count);
	for (size_t i = 0; i < count; i++) {
		assert_int_equal(sent[i].byte[2], addresses[i]);
		assert_true(carries(sent[i].byte, BYTES(OFF)));
	}
}

/* ussctl trips each drive twice, and an owner that learns of it trips it again. */
static void drives_that_answer_go_first(void **state)
{
	run_line_with_gaps();
	for (int round = 0; round < 3; round++) {
		for (unsigned int address = 1; address <= 6; address++)
			set_u32(uss, USS_IOC_TRIP, address);
		sleep_ms(15);
	}
	sleep_ms(300);
	assert_stop_order(BYTES(2, 3, 5, 6, 1, 4));
}

static void farewell_is_in_that_order(void **state)
{
	const char *log;

	run_line_with_gaps();
	take_log();
	detach();
	assert_stop_order(BYTES(2, 3, 5, 6, 1, 4));
	log = take_log();
	assert_non_null(strstr(log, "drive 4 did not answer its fail-safe data\n"));
	assert_null(strstr(log, "drive 2 "));
}

static int end_stall(int ms)
{
	sleep_ms(ms);
	sysfs_set(MASTER_PORT "stall", "0");
	return 0;
}

static void farewell_outlasts_a_stall(void **state)
{
	pid_t child;

	run_line_with_gaps();
	sysfs_set(MASTER_PORT "stall", "1");
	child = spawn(end_stall, 700);
	detach();
	assert_int_equal(exit_status(child), 0);
	assert_stop_order(BYTES(2, 3, 5, 6, 1, 4));
	assert_int_equal(sysfs_get(VBUS "collisions"), 0);
}

static void farewell_into_a_dead_port_is_logged(void **state)
{
	const char *log;

	run_line_with_gaps();
	set_u32(uss, USS_IOC_TRIP, 2);
	sleep_ms(100);
	sysfs_set(MASTER_PORT "stall", "1");
	take_log();
	detach();
	log = take_log();
	assert_non_null(strstr(log, "drive 6 did not answer its fail-safe data, which"));
	assert_null(strstr(log, "drive 2 "));
}

static void watchdog_does_not_wait_for_a_slow_drive(void **state)
{
	struct uss_address_config slow = { .address = 20, .timeout_us = 5000000 };
	long long start = now_ns(), first = 0;

	assert_int_equal(ioctl(uss, USS_IOC_SET_ADDRESS_CONFIG, &slow), 0);
	assert_int_equal(claim(uss, 1, 200), 0);
	assert_int_equal(transfer(uss, 20, 0, BYTES(1), NULL), ETIMEDOUT);
	sleep_ms(100);
	assert_true(stops(1, &first) > 0);
	assert_in_range(first - start, 200 * MS, 700 * MS);
}

static void output_outlives_its_list(void **state)
{
	struct uss_output off = { 1, 0, 4, { OFF } };
	int owner = run_drive(0);
	long long first;

	sleep_ms(200);
	list(owner, 0, 0);
	assert_int_equal(set(owner, &off, 1), 0);
	sleep_ms(1000);
	assert_int_equal(stops(1, &first), 1);
	assert_int_equal(input_of(uss, 1).state, USS_INPUT_OWNED);
	close(owner);
}

/* /dev/uss1 on a pty, whose master is the network's end. */
static int relay, relay_tty, relayed;

static int relay_setup(void **state)
{
	int n_uss = 29;

	fixture_setup(state);
	relay = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	assert_int_equal(unlockpt(relay), 0);
	relay_tty = open(ptsname(relay), O_RDWR | O_NOCTTY);
	assert_int_equal(ioctl(relay_tty, TIOCSETD, &n_uss), 0);
	relayed = open("/dev/uss1", O_RDWR);
	return 0;
}

static int relay_teardown(void **state)
{
	close(relayed);
	close(relay);
	close(relay_tty);
	return fixture_teardown(state);
}

static void no_echo(int fd)
{
	struct uss_line_config config;

	assert_int_equal(ioctl(fd, USS_IOC_GET_LINE_CONFIG, &config), 0);
	config.echo = USS_ECHO_OFF;
	assert_int_equal(ioctl(fd, USS_IOC_SET_LINE_CONFIG, &config), 0);
}

static void failed_start_is_taken_back(void **state)
{
	uint8_t byte;

	no_echo(relayed);
	assert_int_equal(transfer(relayed, 1, 0, BYTES(ON), NULL), EIO);
	assert_int_equal(transfer(relayed, USS_ADDR_BROADCAST, 0, BYTES(ON), NULL), EIO);
	sleep_ms(10);
	assert_errno(read(relay, &byte, 1), EAGAIN);
}

/* The program behind the pty reads all, as socat does while TCP has room. */
static void starts_do_not_pile_up_in_a_network(void **state)
{
	unsigned int starts = 0, late = 0;
	uint8_t telegram[16];

	no_echo(relayed);
	assert_int_equal(claim(relayed, 1, 0), 0);
	assert_int_equal(switch_on(relayed, 0), 0);
	list(relayed, 1, 0);
	for (int ms = 0; ms < 17000; ms += 10) {
		sleep_ms(10);
		if (read(relay, telegram, sizeof(telegram)) <= 0)
			continue;
		starts += carries(telegram, BYTES(ON));
		late += ms > 12000;
	}
	/* A second of timeouts that take 45 ms each; at the end, one telegram a second. */
	assert_in_range(starts, 1, 25);
	assert_in_range(late, 1, 6);
	assert_true(carries(telegram, BYTES(OFF)));
	assert_int_equal(switch_on(relayed, 0), ECANCELED);
	assert_int_equal(cause_of(relayed, 1), USS_CAUSE_CUT_OFF);
}

/* Drive 2 is polled without a pause and never answers. Drive 1 does, but is in no list. */
static void silent_drive_stops_no_other(void **state)
{
	struct uss_output on[] = { { 1, 0, 4, { ON } }, { 2, 0, 4, { ON } } };
	struct uss_cycle cycle = { .count = 1, .entries[0].address = 2 };
	uint8_t telegram[16];

	no_echo(relayed);
	assert_int_equal(claim(relayed, 1, 0) + claim(relayed, 2, 0), 0);
	assert_int_equal(set(relayed, on, 2), 0);
	assert_int_equal(ioctl(relayed, USS_IOC_SET_CYCLE, &cycle), 0);
	for (int ms = 0; ms < 4000; ms += 5) {
		sleep_ms(5);
		if (read(relay, telegram, sizeof(telegram)) > 0 && telegram[2] == 1)
			assert_int_equal(write(relay, telegram, 16), 16);
	}
	assert_int_equal(input_of(relayed, 1).state, USS_INPUT_OWNED);
	assert_int_equal(set(relayed, on, 2), 0);
}

static int write_backlog(int unused)
{
	static const uint8_t backlog[1 << 18];

	alarm(20);
	fcntl(relay, F_SETFL, 0);
	return write(relay, backlog, sizeof(backlog)) != sizeof(backlog);
}

static void writer_of_a_backlog_is_woken(void **state)
{
	assert_int_equal(exit_status(spawn(write_backlog, 0)), 0);
}

#define RELAY_TEST(test)	cmocka_unit_test_setup_teardown(test, relay_setup, relay_teardown)

int main(void)
{
	static const struct CMUnitTest tests[] = {
		LINE_TEST(stop_through_noise),
		LINE_TEST(tasks_through_noise),
		LINE_TEST(new_length_through_noise),
		LINE_TEST(stop_through_babble),
		LINE_TEST(babble_is_counted),
		LINE_TEST(giving_up_is_logged),
		LINE_TEST(drives_that_answer_go_first),
		LINE_TEST(farewell_is_in_that_order),
		LINE_TEST(farewell_outlasts_a_stall),
		LINE_TEST(farewell_into_a_dead_port_is_logged),
		LINE_TEST(watchdog_does_not_wait_for_a_slow_drive),
		LINE_TEST(output_outlives_its_list),
		RELAY_TEST(failed_start_is_taken_back),
		RELAY_TEST(starts_do_not_pile_up_in_a_network),
		RELAY_TEST(silent_drive_stops_no_other),
		RELAY_TEST(writer_of_a_backlog_is_woken),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
