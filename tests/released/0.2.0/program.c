// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A program of release 0.2.0, with the calls that 0.1.0 lacks. /dev/uss0 has no roster. On it are
 * two MICROMASTER at PKW length 4, of which drive 2 is in fault 3, and a MAG integra at address 7.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sched.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <uss.h>

#include <cmocka.h>

#define RELEASE		"/tests/released/0.2.0/"
#define TEST(name)	cmocka_unit_test_setup_teardown(name, open_all, close_all)
#define OK(call)	assert_int_equal(call, 0)
#define FAILS(call, error) do {			\
		assert_int_equal(call, -1);	\
		assert_int_equal(errno, error);	\
	} while (0)

static struct uss_line *line;
static struct uss_profile *profile;
static struct uss_drive *drive;
static struct uss_motor *motor;
static int fd;

static struct uss_profile *load(const char *name)
{
	struct uss_profile *loaded;
	char path[100];

	snprintf(path, sizeof(path), RELEASE "profiles/%s.profile", name);
	loaded = uss_profile_load(path);
	if (!loaded)
		fail_msg("%s", uss_error_get_message());
	return loaded;
}

static void drop_drive(void)
{
	uss_motor_free(motor);
	uss_drive_free(drive);
	uss_profile_free(profile);
	motor = NULL;
	drive = NULL;
	profile = NULL;
}

static void use_drive(unsigned int address, const char *name)
{
	drop_drive();
	profile = load(name);
	drive = uss_drive_new(line, address, profile);
	assert_non_null(drive);
	OK(uss_drive_set_pkw_length(drive, 4));
	motor = uss_motor_new(drive, NULL);
	assert_non_null(motor);
}

static int open_all(void **state)
{
	fd = open("/dev/uss0", O_RDWR);
	line = uss_line_open(uss_line_get_default(), 0);
	if (fd < 0 || !line)
		return -1;
	use_drive(1, "mm4");
	return 0;
}

static int close_all(void **state)
{
	drop_drive();
	uss_line_close(line);
	return close(fd);
}

static void await_readable(int descriptor)
{
	struct pollfd item = { .fd = descriptor, .events = POLLIN };

	assert_int_equal(poll(&item, 1, 1000), 1);
}

static bool has_note(enum uss_note wanted)
{
	enum uss_note kind;

	while (uss_motor_take_note(motor, &kind))
		if (kind == wanted)
			return true;
	return false;
}

/* The ramps take 0.2 s. */
static void reaches(double wanted, enum uss_unit unit)
{
	double speed;

	OK(uss_motor_wait(motor, -1));
	OK(uss_motor_wait(motor, 400));
	OK(uss_motor_get_speed(motor, unit, &speed));
	assert_float_equal(speed, wanted, 0.01);
}

static void roster_file(void **state)
{
	static const struct uss_member wanted[] = {
		{ 1, USS_MEMBER_HAS_PKW | USS_MEMBER_HAS_PZD | USS_MEMBER_POLL, 4, 4, "belt", "mm4",
		  { 0 } },
		{ 2, USS_MEMBER_HAS_PKW | USS_MEMBER_HAS_PZD, 4, 4, "Lüfter 2",
		  RELEASE "profiles/own.profile", { 0 } },
	};
	struct uss_member members[USS_ADDR_MAX + 1];

	assert_int_equal(uss_roster_read(RELEASE "line.drives", members), 2);
	for (int i = 0; i < 2; i++) {
		assert_memory_equal(members + i, wanted + i, offsetof(struct uss_member, name));
		assert_string_equal(members[i].name, wanted[i].name);
		assert_string_equal(uss_member_get_profile(members + i), wanted[i].profile);
	}
	OK(uss_roster_read("/tmp/none.drives", members));
	FAILS(uss_roster_read(RELEASE "port.conf", members), EINVAL);
}

static void roster_calls(void **state)
{
	struct uss_member member = { 5, USS_MEMBER_HAS_PZD, 0, 6, "mixer", "nord", { 0 } }, found;
	struct uss_drive *mixer;
	char path[PATH_MAX];

	OK(uss_line_get_roster(line, path, sizeof(path)));
	assert_string_equal(path, "/var/lib/uss/ttyVB0p0.drives");
	FAILS(uss_line_name_pty(line, "hall"), ENOTTY);
	OK(uss_line_remember(line, &member));
	OK(uss_line_find_drive(line, "MIXER", &found));
	assert_int_equal(found.address, 5);
	member.address = 6;
	FAILS(uss_line_remember(line, &member), EINVAL);

	mixer = uss_drive_new(line, 5, NULL);
	assert_non_null(mixer);
	assert_int_equal(uss_drive_get_pzd_length(mixer), 6);
	assert_string_equal(uss_profile_get_role(uss_drive_get_profile(mixer), USS_ROLE_MAXIMUM),
			    "P105");
	uss_drive_free(mixer);

	OK(uss_line_forget(line, 5));
	FAILS(uss_line_forget(line, 5), ESRCH);
	FAILS(uss_line_find_drive(line, "mixer", &found), EINVAL);
	assert_int_equal(uss_line_find_drive(line, "5", &found), 1);
}

static void background(void **state)
{
	struct uss_value *value;
	int done;

	FAILS(uss_drive_finish(drive, NULL), ESRCH);
	done = uss_drive_start_write(drive, "P1059", USS_TYPE_AUTO, "7.5", 0);
	FAILS(uss_drive_start_read(drive, "P1059", USS_TYPE_AUTO), EBUSY);
	await_readable(done);
	OK(uss_drive_finish(drive, NULL));
	assert_int_equal(uss_drive_start_read(drive, "P1059", USS_TYPE_AUTO), done);
	await_readable(done);
	OK(uss_drive_finish(drive, &value));
	assert_string_equal(uss_value_get_text(value), "7.5");
	uss_value_free(value);
}

static void sampler(void **state)
{
	static const char *const texts[] = { "1:P1082", "1:status", "1:P2001", "9:P1082" };
	const struct uss_member options = { .flags = USS_MEMBER_HAS_PKW, .pkw = 4,
					    .profile = RELEASE "profiles/mm4.profile" };
	struct uss_sampler *values = uss_sampler_new("/dev/uss0", &options);
	const struct uss_sample *sample;

	assert_non_null(values);
	for (int i = 0; i < 4; i++)
		assert_int_equal(uss_sampler_add(values, texts[i]), i);
	assert_int_equal(uss_sampler_read(values), 3);

	sample = uss_sampler_get(values, 0);
	assert_int_equal(sample->address, 1);
	assert_int_equal(sample->flags, USS_SAMPLE_NUMBER);
	assert_string_equal(sample->drive, "1");
	assert_string_equal(sample->parameter, "P1082");
	assert_string_equal(sample->unit, "Hz");
	assert_string_equal(sample->label, "Maximum frequency");
	assert_string_equal(sample->text, "50");
	assert_true(sample->number == 50);
	sample = uss_sampler_get(values, 1);
	assert_true(sample->flags & USS_SAMPLE_BITS);
	assert_true(sample->number == 0xfa31);
	assert_true(uss_sampler_get(values, 2)->flags & USS_SAMPLE_UNSCALED);
	sample = uss_sampler_get(values, 3);
	assert_null(sample->text);
	assert_int_equal(sample->error, ETIMEDOUT);
	assert_non_null(strstr(sample->message, "no reply"));
	assert_null(uss_sampler_get(values, 4));
	uss_sampler_free(values);
}

static void motor_runs(void **state)
{
	enum uss_unit unit;
	uint16_t status;
	double speed;

	FAILS(uss_motor_set_speed(motor, 10, USS_UNIT_HZ), ESRCH);
	FAILS(uss_motor_start(motor, 51, USS_UNIT_HZ), ERANGE);
	FAILS(uss_motor_leave_running(motor, true), ENOTSUP);
	OK(uss_motor_start(motor, 25, USS_UNIT_HZ));
	assert_true(has_note(USS_NOTE_NO_TIMEOUT));
	FAILS(uss_motor_start(motor, 25, USS_UNIT_HZ), EALREADY);
	reaches(50, USS_UNIT_PERCENT);
	assert_int_equal(uss_motor_get_state(motor), USS_MOTOR_RUNNING);
	assert_int_equal(uss_motor_get_pzd(motor)[1], 0x2000);
	OK(uss_drive_read_status(drive, &status));
	assert_int_equal(status, 0xfb34);

	OK(uss_motor_set_speed(motor, -25, USS_UNIT_PERCENT));
	reaches(-12.5, USS_UNIT_HZ);
	OK(uss_drive_read_speed(drive, &speed, &unit));
	assert_true(speed == -12.5 && unit == USS_UNIT_HZ);
	await_readable(uss_motor_get_fd(motor));
	assert_int_equal(uss_motor_step(motor, 0), 1);
	OK(uss_motor_stop(motor));
	reaches(0, USS_UNIT_HZ);
	assert_int_equal(uss_motor_get_state(motor), USS_MOTOR_STOPPED);

	OK(uss_drive_write_number(drive, "P1059", 2.5, 0, NULL));
	OK(uss_drive_write_number(drive, "P1060", 0.2, 0, NULL));
	OK(uss_drive_write_number(drive, "P1061", 0.2, 0, NULL));
	OK(uss_motor_jog(motor, true));
	reaches(-2.5, USS_UNIT_HZ);
	usleep(1500 * USS_MOTOR_WATCHDOG_MS);
	FAILS(uss_motor_wait(motor, 100), ECANCELED);
}

static void motor_fault(void **state)
{
	use_drive(2, "own");
	FAILS(uss_motor_start(motor, 25, USS_UNIT_HZ), EREMOTEIO);
	assert_true(has_note(USS_NOTE_TIMEOUT_FAULT));
	assert_int_equal(uss_motor_acknowledge(motor), 1);
	OK(uss_motor_acknowledge(motor));
}

/* The pump's log has the words that this sends. */
static void pump(void **state)
{
	uint16_t word;

	use_drive(7, "leybold-mag-integra");
	assert_false(uss_profile_needs_start_edge(profile));
	assert_int_equal(uss_profile_get_keep_mask(profile, USS_COMMAND_RUN), 0x1900);
	assert_int_equal(uss_drive_read_kept(drive, USS_COMMAND_RUN), 0x1800);
	FAILS(uss_motor_start(motor, 0, USS_UNIT_NONE), ENODATA);
	FAILS(uss_drive_set_kept(drive, 0x0001), EINVAL);
	OK(uss_drive_set_kept(drive, 0x0800));
	OK(uss_drive_get_command(drive, USS_COMMAND_STOP, &word));
	assert_int_equal(word, 0x0c00);

	OK(uss_motor_start(motor, 300, USS_UNIT_HZ));
	OK(uss_motor_wait(motor, -1));
	FAILS(uss_motor_set_speed(motor, 1, USS_UNIT_HZ), ERANGE);
	OK(uss_motor_set_kept(motor, 0x0100));
	OK(uss_motor_leave_running(motor, true));
	OK(uss_motor_wait(motor, 200));
}

static void take_over(void **state)
{
	const uint16_t out[] = { 0x047e, 0x1234 }, failsafe[] = { 0x047e, 0 };
	const struct sched_param high = { .sched_priority = 60 }, usual = { 0 };
	struct uss_monitor *monitor = uss_monitor_new(line);
	struct uss_poller *poller = uss_poller_new(line);
	struct uss_event first;
	struct uss_input input;

	OK(sched_setscheduler(0, SCHED_FIFO, &high));
	OK(uss_poller_take_over(poller, drive, out, failsafe, 2, 0));
	OK(uss_line_get_input(line, 1, &input));
	OK(sched_setscheduler(0, SCHED_OTHER, &usual));
	assert_true(input.state & USS_INPUT_OUTRANKS);
	assert_int_equal(uss_monitor_read(monitor, &first, 1, 1000), 1);
	assert_memory_equal(first.bytes + USS_OFFSET_NET + 8, "\x04\x7e\x12\x34", 4);
	uss_poller_free(poller);
	uss_monitor_free(monitor);
	OK(uss_line_await_answer(line, 1, 1000));
}

static void port_config(void **state)
{
	const struct uss_port_config wanted = { USS_PORT_KNOWN, 1, 3000, 400, 2000, { 0 } };
	struct uss_port_config before, now;
	struct uss_line_info info;

	OK(uss_line_get_port_config(line, &before));
	OK(ioctl(fd, USS_IOC_SET_PORT_CONFIG, &wanted));
	OK(ioctl(fd, USS_IOC_GET_PORT_CONFIG, &now));
	assert_memory_equal(&now, &wanted, sizeof(now));
	OK(uss_line_get_info(line, &info));
	assert_int_equal(info.latency_us, 3000);
	now.rx_trigger = 0;
	FAILS(uss_line_set_port_config(line, &now), EINVAL);
	OK(uss_line_set_port_config(line, &before));
}

/* Reads a double word, and returns how many telegrams that took. */
static int telegrams_for(unsigned int number, unsigned int flags)
{
	struct uss_task task = {
		.address = 1, .flags = flags, .pzd_len = 4, .step_count = 2, .timeout_ms = 1000,
		.steps = {
			{ .len = 8, .match_count = 1, .match = { { 0xf0000000, 0 } } },
			{ .len = 8, .match_count = 1, .pkw = { 0x10 | number >> 8, number & 0xff },
			  .match = { { 0xffffffff, (0x2000 | number) << 16 } } },
		},
	};
	struct uss_monitor *monitor = uss_monitor_new(line);
	struct uss_event events[8];
	int count;

	OK(ioctl(fd, USS_IOC_TASK, &task));
	count = uss_monitor_read(monitor, events, 8, 100);
	uss_monitor_free(monitor);
	return count / 2;
}

static void skip_idle(void **state)
{
	assert_int_equal(telegrams_for(1082, 0), 2);
	assert_int_equal(telegrams_for(1120, USS_TASK_SKIP_IDLE), 1);
	assert_int_equal(telegrams_for(1120, USS_TASK_SKIP_IDLE), 2);
}

static void profile_calls(void **state)
{
	struct uss_profile *solar = load("refusol");
	unsigned int pkw, pzd;

	uss_profile_get_lengths(solar, &pkw, &pzd);
	assert_true(pkw == 4 && pzd == 0);
	FAILS(uss_profile_check_writable(solar), EROFS);
	assert_false(uss_profile_has_descriptions(solar));
	uss_profile_free(solar);

	OK(uss_profile_check_writable(profile));
	assert_true(uss_profile_has_descriptions(profile));
	assert_true(uss_profile_needs_start_edge(profile));
	assert_string_equal(uss_profile_get_role(profile, USS_ROLE_WARNING_CODE), "r2110[0]");
	use_drive(1, "own");
	assert_string_equal(uss_profile_get_warning_text(profile, 501), "the belt is jammed");
	assert_string_equal(uss_profile_get_role(profile, USS_ROLE_MINIMUM), "P1080");
	assert_int_equal(uss_profile_test_state(profile, USS_STATE_WARNING, 0x0001), 1);
	assert_int_equal(uss_profile_test_state(profile, USS_STATE_REVERSE, 0x4000), 0);
}

static void profile_backup(void **state)
{
	static const struct {
		const char *profile, *kind;
		size_t position;
		const char *words;
	} rules[] = {
		{ "own", "range", 0, " 771 2001-2002" },
		{ "own", "commands", 1, " 3950 3981" },
		{ "own", "unlock", 0, " P0003 3 hides" },
		{ "mm4", "live", 0, " 948-949 952 2114-2115" },
		{ "mm4", "bus", 0, " 14 918 2040-2041" },
		{ "mm4", "read-only", 0, " 9" },
		{ "mm4", "stopped", 0, "" },
		{ "mm4", "pkw", 0, " P2013[0]" },
		{ "nord", "sets", 0, " 4" },
		{ "nord", "rate", 0,
		  " P511 0=4800 1=9600 2=19200 3=38400 4=57600 5=115200 6=230400 7=460800" },
		{ "leybold", "lacks", 0, " 0 3 4 5 18" },
		{ "leybold", "save", 0, " P8 1 5" },
	};

	for (size_t i = 0; i < sizeof(rules) / sizeof(*rules); i++) {
		struct uss_profile *loaded = load(rules[i].profile);
		const char *const *words;
		char text[100] = "";
		int len = 0;

		words = uss_profile_get_backup(loaded, rules[i].kind, rules[i].position);
		assert_non_null(words);
		for (; words && *words; words++)
			len += snprintf(text + len, sizeof(text) - len, " %s", *words);
		assert_string_equal(text, rules[i].words);
		assert_null(uss_profile_get_backup(loaded, rules[i].kind, rules[i].position + 1));
		uss_profile_free(loaded);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(roster_file), TEST(roster_calls), TEST(background), TEST(sampler),
		TEST(motor_runs), TEST(motor_fault), TEST(take_over), TEST(port_config),
		TEST(skip_idle), TEST(profile_calls), TEST(profile_backup), TEST(pump),
	};

	cmocka_set_message_output(CM_OUTPUT_TAP);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
