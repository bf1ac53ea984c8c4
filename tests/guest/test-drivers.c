// SPDX-License-Identifier: GPL-2.0-or-later
/* What real serial drivers do to a line: deep FIFOs, delays, throttling, short writes, flags. */

#include <errno.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/fixture.h"

#define REPLY	0x02, 0x06, 0x09, 0x00, 0x02, 0xfa, 0x31, 0xc4

/* The line learns of its port when it is attached. */
static void replug(const char *attribute, int value)
{
	close(uss);
	detach();
	sysfs_set(attribute, "%d", value);
	attach();
	uss = open_device(O_RDWR);
}

static void mirror_works(size_t len)
{
	uint8_t net[USS_MAX_NET];
	struct uss_result result;

	for (size_t i = 0; i < len; i++)
		net[i] = i + 1;
	assert_int_equal(transfer(uss, 1, USS_TRANSFER_MIRROR, net, len, &result), 0);
	assert_bytes(result.telegram + 3, result.len - 4, net, len);
}

static int staged_exchange(void)
{
	struct uss_result result;
	int error;

	stage_reply(chars_ns(2), BYTES(REPLY));
	error = transfer(uss, 9, 0, BYTES(1, 2, 3, 4), &result);
	if (!error)
		assert_bytes(result.telegram, result.len, BYTES(REPLY));
	return error;
}

/* Just short of the trigger is the worst length. */
static void late_replies_count(int trigger)
{
	sysfs_set(VBUS "responder_delay_ns", "19900000");
	mirror_works(28);
	mirror_works(trigger - 5);
	mirror_works(trigger - 3);
	mirror_works(USS_MAX_NET);
}

static void deep_fifos_with_plain_ldattach(void **state)
{
	static const int triggers[] = { 48, 64, 128 };

	for (size_t i = 0; i < ARRAY_SIZE(triggers); i++) {
		replug(MASTER_PORT "fifo_trigger", triggers[i]);
		late_replies_count(triggers[i]);
		set_baud(38400);
		late_replies_count(triggers[i]);
	}
}

static void describe_port(unsigned int trigger)
{
	struct uss_port_config port = { USS_PORT_KNOWN, trigger, 1000, 20, 0, {} }, got;

	assert_int_equal(ioctl(uss, USS_IOC_SET_PORT_CONFIG, &port), 0);
	assert_int_equal(ioctl(uss, USS_IOC_GET_PORT_CONFIG, &got), 0);
	assert_memory_equal(&got, &port, sizeof(port));
}

static void known_port_keeps_the_limits(void **state)
{
	static const int triggers[] = { 8, 14, 48, 128 };

	describe_port(1);
	late_replies_count(8);
	sysfs_set(VBUS "responder_delay_ns", "23000000");
	assert_int_equal(transfer(uss, 1, 0, BYTES(1), NULL), ETIMEDOUT);
	sleep_ms(100);

	for (size_t i = 0; i < ARRAY_SIZE(triggers); i++) {
		sysfs_set(MASTER_PORT "fifo_trigger", "%d", triggers[i]);
		describe_port(triggers[i]);
		sysfs_set(VBUS "reset", "1");
		assert_int_equal(transfer(uss, USS_ADDR_BROADCAST, 0, BYTES(1), NULL), 0);
		late_replies_count(triggers[i]);
		assert_true(sysfs_get(MASTER_PORT "min_pause_ns") >= chars_ns(2));
	}
}

static void bad_descriptions(void **state)
{
#define bad_port(...) refused(USS_IOC_SET_PORT_CONFIG, struct uss_port_config, EINVAL, __VA_ARGS__)
	bad_port(.flags = 2);
	bad_port(.flags = USS_PORT_KNOWN);
	bad_port(.rx_trigger = 257);
	bad_port(.rx_latency_us = 1000001);
	bad_port(.tx_latency_us = 1000001);
	bad_port(.rts_before_us = 1000001);
	bad_port(.reserved[2] = 1);
}

/* The firmware has set it, and ldattach tells the line nothing. */
static void untold_rts_delay(void **state)
{
	int tty = open(MASTER_TTY, O_RDWR | O_NOCTTY);

	sysfs_set(MASTER_PORT "rs485", "1");
	sysfs_set(VBUS "responder_delay_ns", "19900000");
	for (unsigned int ms = 100; ms; ms -= 20) {
		struct serial_rs485 rs485 = {
			.flags = SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND,
			.delay_rts_before_send = ms,
		};

		assert_int_equal(ioctl(tty, TIOCSRS485, &rs485), 0);
		assert_int_equal(transfer(uss, USS_ADDR_BROADCAST, 0, BYTES(1), NULL), 0);
		exchange_works();
	}
	assert_int_equal(sysfs_get(VBUS "collisions"), 0);
	assert_int_equal(ioctl(tty, TIOCSRS485, &(struct serial_rs485){}), 0);
	close(tty);
}

/* n_tty throttles the port once nearly 4096 bytes lie unread. ldattach would flush them. */
static void throttled_adapter_hears_again(void **state)
{
	static const uint8_t unread[4096];
	int tty, error, n_uss = 29;

	close(uss);
	detach();
	sysfs_set(MASTER_PORT "latency_us", "16000");
	tty = open(MASTER_TTY, O_RDWR | O_NOCTTY);
	assert_int_equal(write(fresh_drive_tty(), unread, sizeof(unread)), sizeof(unread));
	sleep_ms(5000);

	assert_int_equal(ioctl(tty, TIOCSETD, &n_uss), 0);
	uss = open_device(O_RDWR);
	sleep_ms(100);
	error = transfer(uss, 1, 0, BYTES(1), NULL);
	close(tty);
	assert_int_equal(error, 0);
}

/* The responder takes only a telegram that has no gap. */
static void short_writes(void **state)
{
	sysfs_set(MASTER_PORT "write_limit", "32");
	mirror_works(29);
	mirror_works(USS_MAX_NET);
	sysfs_set(MASTER_PORT "write_limit", "0");
	sysfs_set(MASTER_PORT "write_room", "16");
	mirror_works(USS_MAX_NET);
}

/* Its 00 stands where the reply has one, so that only the flag can tell. */
static void break_is_no_data(void **state)
{
	uint8_t reply[] = { REPLY };
	int drive = fresh_drive_tty();

	exchange_works();
	set_u32(uss, USS_IOC_SET_ADDRESS, 9);
	assert_int_equal(write(uss, BYTES(1, 2, 3, 4)), 4);
	sleep_ms(16);
	assert_int_equal(write(drive, reply, 3), 3);
	sleep_ms(4);
	sysfs_set(DRIVE_PORT "send_break", "1");
	sleep_ms(4);
	assert_int_equal(write(drive, reply + 4, 4), 4);
	assert_errno(read(uss, reply, sizeof(reply)), EBADMSG);
	assert_int_equal(counter("framing_errors"), 1);
}

static void stray_in_a_flagged_packet(void **state)
{
	static const char *const places[] = { "before", "after", "both" };

	sysfs_set(MASTER_PORT "packet_errors", "1");
	replug(MASTER_PORT "latency_us", 16000);
	set_baud(38400);
	exchange_works();
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		sysfs_set(DRIVE_PORT "stray", "%s", places[i]);
		assert_int_equal(staged_exchange(), 0);
		/* The stray excuses no error in the reply. */
		sysfs_set(DRIVE_PORT "spoil", "5 0x100");
		assert_int_equal(staged_exchange(), EBADMSG);
		sysfs_set(DRIVE_PORT "spoil", "5 0x03");
		assert_int_equal(staged_exchange(), EBADMSG);
	}
	sysfs_set(DRIVE_PORT "stray", "none");
	sysfs_set(DRIVE_PORT "spoil", "5 0x200");
	assert_int_equal(staged_exchange(), EBADMSG);
}

/* One flipped bit is left to the BCC, and two in one column pass: the manual says so. */
static void adapter_with_no_parity_report(void **state)
{
	struct uss_result result;

	sysfs_set(MASTER_PORT "no_parity_report", "1");
	exchange_works();
	sysfs_set(DRIVE_PORT "spoil", "5 1");
	assert_int_equal(staged_exchange(), EBADMSG);
	assert_int_equal(counter("bcc_errors"), 1);

	sysfs_set(DRIVE_PORT "spoil", "5 1");
	sysfs_set(DRIVE_PORT "spoil", "6 1");
	stage_reply(chars_ns(2), BYTES(REPLY));
	assert_int_equal(transfer(uss, 9, 0, BYTES(1, 2, 3, 4), &result), 0);
	assert_int_equal(result.telegram[5], 0xfb);
}

int main(void)
{
	static const struct CMUnitTest tests[] = {
		LINE_TEST(deep_fifos_with_plain_ldattach),
		LINE_TEST(known_port_keeps_the_limits),
		LINE_TEST(bad_descriptions),
		LINE_TEST(untold_rts_delay),
		LINE_TEST(throttled_adapter_hears_again),
		LINE_TEST(short_writes),
		LINE_TEST(break_is_no_data),
		LINE_TEST(stray_in_a_flagged_packet),
		LINE_TEST(adapter_with_no_parity_report),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
