// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A program of the first release. Drive 1 is a MICROMASTER at PKW length 4, on /dev/uss0
 * at 38400 baud.
 */
#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <uss.h>

#include <cmocka.h>

#define PROFILES	"/tests/released/profiles/"
#define OK(call)	assert_int_equal(call, 0)
#define FAILS(call, error) do {			\
		assert_int_equal(call, -1);	\
		assert_int_equal(errno, error);	\
	} while (0)

/* Task 1 for P1082, and the reply's PKW: the float 50. */
static const uint8_t read_p1082[12] = { 0x14, 0x3a };
static const uint8_t p1082_is_50[8] = { 0x24, 0x3a, 0, 0, 0x42, 0x48, 0, 0 };

static struct uss_line *line;
static struct uss_profile *profile;
static struct uss_drive *drive;
static int fd;

static int open_all(void **state)
{
	fd = open("/dev/uss0", O_RDWR);
	line = uss_line_open(NULL, 0);
	profile = uss_profile_load("mm4");
	drive = line && profile ? uss_drive_new(line, 1, profile) : NULL;
	return fd < 0 || !drive || uss_drive_set_pkw_length(drive, 4);
}

static int close_all(void **state)
{
	uss_drive_free(drive);
	uss_profile_free(profile);
	uss_line_close(line);
	return close(fd);
}

static void library_values(void **state)
{
	struct uss_value *value = uss_drive_read(drive, "P1082", USS_TYPE_AUTO);
	struct uss_value *values[USS_MAX_ELEMENTS];
	unsigned int first;
	double number;
	size_t len;

	assert_non_null(value);
	assert_int_equal(uss_value_get_type(value), USS_TYPE_FLOAT);
	assert_string_equal(uss_value_get_text(value), "50");
	assert_string_equal(uss_value_get_unit(value), "Hz");
	assert_memory_equal(uss_value_get_data(value, &len), p1082_is_50 + 4, 4);
	uss_value_free(value);

	assert_int_equal(uss_drive_write(drive, "P1058", USS_TYPE_AUTO, "7", USS_WRITE_DRY_RUN,
					 NULL), 1);
	OK(uss_drive_write_number(drive, "P1059", 7.5, USS_WRITE_EEPROM, NULL));
	OK(uss_drive_read_number(drive, "P1059", &number));
	assert_true(number == 7.5);
	OK(uss_drive_read_role(drive, USS_ROLE_REFERENCE, &number));
	assert_true(number == 50);

	assert_int_equal(uss_drive_read_array(drive, "P2011", USS_TYPE_AUTO, values, &first), 2);
	assert_int_equal(first, 0);
	assert_string_equal(uss_value_get_text(values[0]), "1");
	uss_value_free(values[0]);
	uss_value_free(values[1]);
}

static void library_errors(void **state)
{
	struct uss_result result;
	double number;

	FAILS(uss_drive_write_number(drive, "P1082", 700, 0, NULL), EREMOTEIO);
	assert_int_equal(uss_error_get_drive_error(), 2);
	FAILS(uss_drive_write_number(drive, "r0021", 1, 0, NULL), EROFS);
	FAILS(uss_drive_read_number(drive, "nonsense", &number), EINVAL);
	FAILS(uss_line_transfer(line, 9, 0, read_p1082, sizeof(read_p1082), &result), ETIMEDOUT);
	assert_int_equal(result.fault, USS_FAULT_TIMEOUT);
	assert_int_equal(uss_error_get_fault(), USS_FAULT_TIMEOUT);
	assert_non_null(strstr(uss_error_get_message(), "no reply"));
}

static void library_decoding(void **state)
{
	const struct uss_ppo ppo = { .head = { 1, 1082, 0 }, .pzd = { 0x047e, 0x2000 } };
	const uint8_t ppo_1[] = { 0x14, 0x3a, 0, 0, 0, 0, 0, 0, 0x04, 0x7e, 0x20, 0 };
	uint8_t data[12] = { 0 };
	const struct uss_net net = {
		.data = data, .len = sizeof(data),
		.flags = USS_NET_REPLY | USS_NET_HAS_PKW, .pkw = 4,
	};
	struct uss_content content;

	memcpy(data, p1082_is_50, sizeof(p1082_is_50));
	OK(uss_profile_decode(profile, &net, &content));
	assert_int_equal(content.form, USS_FORM_PKW);
	assert_int_equal(content.id, 2);
	assert_int_equal(content.pzd, 8);
	assert_string_equal(content.parameter, "P1082");
	assert_string_equal(uss_value_get_text(content.value), "50");
	uss_value_free(content.value);

	assert_int_equal(uss_ppo_encode(1, &ppo, data, sizeof(data)), sizeof(ppo_1));
	assert_memory_equal(data, ppo_1, sizeof(ppo_1));
}

static void library_monitor(void **state)
{
	struct uss_monitor *monitor = uss_monitor_new(line);
	struct uss_event events[4];
	struct uss_result result;

	assert_non_null(monitor);
	OK(uss_drive_ping(drive, &result));
	assert_int_equal(uss_monitor_read(monitor, events, 4, 100), 2);
	assert_int_equal(events[0].kind, USS_EVENT_SENT);
	assert_int_equal(events[1].kind, USS_EVENT_RECEIVED);
	assert_int_equal(events[1].adr, USS_ADR_MIRROR | 1);
	assert_int_equal(events[1].len, result.len);
	assert_memory_equal(events[1].bytes, result.telegram, result.len);
	uss_monitor_free(monitor);
}

/* Holds a control word and a setpoint for half a second. */
static void hold(struct uss_poller *poller, uint16_t control, uint16_t setpoint, uint16_t *in)
{
	const uint16_t out[] = { control, setpoint };

	OK(uss_poller_set(poller, drive, out, 2));
	for (int i = 0; i < 10; i++) {
		OK(uss_poller_send(poller));
		assert_int_equal(uss_poller_wait(poller, 1000), 1);
	}
	OK(uss_poller_get(poller, drive, in, 2));
}

static void library_motor(void **state)
{
	struct uss_poller *poller = uss_poller_new(line);
	uint16_t off[2] = { 0 }, in[2], run;
	double per_percent, per_hz;

	assert_non_null(poller);
	OK(uss_profile_get_command(profile, USS_COMMAND_STOP, off));
	OK(uss_profile_get_command(profile, USS_COMMAND_RUN, &run));
	OK(uss_drive_check_role(drive, USS_ROLE_COMMAND_SOURCE));
	OK(uss_drive_read_scale(drive, &per_percent, &per_hz));
	OK(uss_poller_add(poller, drive));
	OK(uss_poller_claim(poller, drive, off, 2, 500));
	OK(uss_poller_start(poller, 50000, 0));
	hold(poller, off[0], 0, in);
	assert_int_equal(uss_profile_test_state(profile, USS_STATE_STARTABLE, in[0]), 1);
	hold(poller, run, (uint16_t)(25 * per_hz + 0.5), in);
	assert_int_equal(uss_profile_test_state(profile, USS_STATE_RUNNING, in[0]), 1);
	assert_int_equal(in[1], 0x2000);
	assert_int_equal(uss_poller_get_input(poller, 1)->state, USS_INPUT_OWNED);
	assert_in_range(uss_poller_get_cycles(poller), 20, 21);

	/* The watchdog runs out. */
	sleep(1);
	FAILS(uss_poller_send(poller), ECANCELED);
	OK(uss_drive_read_pzd(drive, in, 2));
	assert_int_equal(uss_profile_test_state(profile, USS_STATE_RUNNING, in[0]), 0);
	assert_int_equal(in[1], 0);
	uss_poller_free(poller);
	OK(uss_line_await_answer(line, 1, 1000));
}

static void device_settings(void **state)
{
	struct uss_address_config own = { .address = 5, .pause_chars = 7, .timeout_us = 30000 };
	struct uss_broadcast_mask mask = { 4, { 6, 0xffff } }, mask_now;
	struct uss_line_config config;
	struct uss_line_info info;

	OK(ioctl(fd, USS_IOC_GET_LINE_CONFIG, &config));
	assert_int_equal(config.baud, 38400);
	assert_int_equal(config.pause_chars, 2);
	assert_int_equal(config.timeout_us, 20000);
	assert_int_equal(config.latency_us, USS_LATENCY_AUTO);
	config.latency_us = 25000;
	OK(ioctl(fd, USS_IOC_SET_LINE_CONFIG, &config));
	OK(ioctl(fd, USS_IOC_GET_LINE_INFO, &info));
	assert_string_equal(info.tty, "ttyVB0p0");
	assert_int_equal(info.latency_us, 25000);
	/* 11 bits. */
	assert_in_range(info.char_ns, 286458, 286459);

	OK(ioctl(fd, USS_IOC_SET_ADDRESS_CONFIG, &own));
	own = (struct uss_address_config){ .address = 5 };
	OK(ioctl(fd, USS_IOC_GET_ADDRESS_CONFIG, &own));
	assert_int_equal(own.pause_chars, 7);
	assert_int_equal(own.timeout_us, 30000);
	OK(ioctl(fd, USS_IOC_SET_BROADCAST_MASK, &mask));
	OK(ioctl(fd, USS_IOC_GET_BROADCAST_MASK, &mask_now));
	assert_memory_equal(&mask, &mask_now, sizeof(mask));
}

static void device_requests(void **state)
{
	struct uss_transfer transfer = {
		.address = 1, .flags = USS_TRANSFER_MIRROR, .len = 12, .net = { [5] = 0x5a },
	};
	struct uss_task task = {
		.address = 1, .pzd_len = 4, .step_count = 2, .timeout_ms = 1000,
		.steps = {
			{ .len = 8, .match_count = 1, .match = { { 0xf0000000, 0 } } },
			{ .len = 8, .match_count = 1, .match = { { 0xffff0000, 0x243a0000 } },
			  .pkw = { 0x14, 0x3a } },
		},
	};
	uint8_t reply[USS_MAX_TELEGRAM];
	__u32 address = 1;

	OK(ioctl(fd, USS_IOC_TRANSFER, &transfer));
	assert_int_equal(transfer.result.len, 16);
	assert_memory_equal(transfer.result.telegram + USS_OFFSET_NET, transfer.net, 12);
	assert_true(transfer.result.received_ns > transfer.result.sent_ns);
	OK(ioctl(fd, USS_IOC_TASK, &task));
	assert_memory_equal(task.result.telegram + USS_OFFSET_NET, p1082_is_50, 8);

	OK(ioctl(fd, USS_IOC_SET_ADDRESS, &address));
	assert_int_equal(write(fd, read_p1082, sizeof(read_p1082)), sizeof(read_p1082));
	assert_int_equal(read(fd, reply, sizeof(reply)), 16);
	assert_memory_equal(reply + USS_OFFSET_NET, p1082_is_50, 8);
}

static void device_process_data(void **state)
{
	struct uss_claim claim = {
		.address = 1, .pkw_len = 8, .pzd_len = 4, .failsafe = { 0x04, 0x7e },
	};
	struct uss_cycle cycle = { .count = 1, .period_us = 50000, .entries = { { 1, 8, 4 } } };
	struct uss_output output = { 1, USS_OUTPUT_RESUME, 4, { 0x04, 0x7e, 0x10 } };
	struct uss_outputs outputs = { .items = (uintptr_t)&output, .count = 1 };
	struct uss_input input = { .address = 1 };
	struct uss_inputs inputs = { .items = (uintptr_t)&input, .count = 1 };
	struct uss_cycle cycle_now;

	OK(ioctl(fd, USS_IOC_CLAIM, &claim));
	OK(ioctl(fd, USS_IOC_SET_OUTPUTS, &outputs));
	OK(ioctl(fd, USS_IOC_SET_CYCLE, &cycle));
	OK(ioctl(fd, USS_IOC_GET_CYCLE, &cycle_now));
	assert_memory_equal(&cycle, &cycle_now, sizeof(cycle));
	usleep(100000);
	output = (struct uss_output){ 1, 0, 4, { 0x04, 0x7f, 0x10 } };
	OK(ioctl(fd, USS_IOC_SET_OUTPUTS, &outputs));
	usleep(400000);
	OK(ioctl(fd, USS_IOC_GET_INPUTS, &inputs));
	assert_in_range(inputs.cycles, 9, 11);
	assert_int_equal(input.state, USS_INPUT_OWNED);
	assert_int_equal(input.len, 12);
	assert_memory_equal(input.net + 10, "\x10\x00", 2);

	OK(ioctl(fd, USS_IOC_TRIP, &claim.address));
	FAILS(ioctl(fd, USS_IOC_SET_OUTPUTS, &outputs), ECANCELED);
	usleep(400000);
	OK(ioctl(fd, USS_IOC_GET_INPUTS, &inputs));
	assert_int_equal(input.state, USS_INPUT_OWNED | USS_INPUT_FAILSAFE);
	assert_memory_equal(input.net + 10, "\x00\x00", 2);
	OK(ioctl(fd, USS_IOC_RELEASE, &claim.address));
}

/* What @loaded has in the place that the words of @statement name. */
static const char *text_of(const struct uss_profile *loaded, char *statement)
{
	const char *kind = strtok(statement, " "), *first = strtok(NULL, " ");
	unsigned int number = strtoul(strtok(NULL, " ") ?: first, NULL, 10);

	if (!strcmp(kind, "parameter"))
		return uss_parameter_get_label(uss_profile_find_parameter(loaded, first));
	if (!strcmp(kind, "error"))
		return uss_profile_get_error_text(loaded, number);
	if (!strcmp(kind, "fault"))
		return uss_profile_get_fault_text(loaded, number);
	if (!strcmp(kind, "status"))
		return uss_profile_get_status_text(loaded, number, true);
	if (!strcmp(kind, "control-bit"))
		return uss_profile_get_control_text(loaded, number, true);
	if (!strcmp(kind, "actual"))
		return uss_profile_get_actual_text(loaded, number);
	if (!strcmp(kind, "bit"))
		return uss_profile_get_bit_text(loaded, first, number, true);
	assert_string_equal(kind, "choice");
	return uss_profile_get_choice_text(loaded, first, number);
}

/* Each text of @file is in the profile, in its place. */
static void check_texts(const char *name, const char *file, const char *model)
{
	char path[100], row[300];
	struct uss_profile *loaded;
	FILE *in;

	snprintf(path, sizeof(path), PROFILES "%s.profile", name);
	loaded = uss_profile_load(path);
	if (!loaded)
		fail_msg("%s", uss_error_get_message());
	snprintf(path, sizeof(path), PROFILES "%s.profile", file);
	in = fopen(path, "r");
	assert_non_null(in);
	while (fgets(row, sizeof(row), in)) {
		char *models = strstr(row, "models="), *rest = row, *text;

		if (*row == '#' || (models && !strstr(models, model)))
			continue;
		strsep(&rest, "\"");
		text = strsep(&rest, "\"");
		if (text)
			assert_string_equal(text_of(loaded, row) ?: "", text);
	}
	fclose(in);
	uss_profile_free(loaded);
}

static void profile_texts(void **state)
{
	static const char *const names[] = {
		"baumueller", "leybold", "masterdrives", "mm4", "nord", "own", "simoreg",
		"sinamics", "sinamics-g120",
	};

	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++)
		check_texts(names[i], names[i], "");
	check_texts("stoeber-fas", "stoeber", "fas");
	check_texts("stoeber-fds", "stoeber", "fds");
	check_texts("stoeber-sds", "stoeber", "sds");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(library_values, open_all, close_all),
		cmocka_unit_test_setup_teardown(library_errors, open_all, close_all),
		cmocka_unit_test_setup_teardown(library_decoding, open_all, close_all),
		cmocka_unit_test_setup_teardown(library_monitor, open_all, close_all),
		cmocka_unit_test_setup_teardown(library_motor, open_all, close_all),
		cmocka_unit_test_setup_teardown(device_settings, open_all, close_all),
		cmocka_unit_test_setup_teardown(device_requests, open_all, close_all),
		cmocka_unit_test_setup_teardown(device_process_data, open_all, close_all),
		cmocka_unit_test(profile_texts),
	};

	cmocka_set_message_output(CM_OUTPUT_TAP);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
