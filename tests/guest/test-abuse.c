// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * test-abuse HANGUPS RELOADS: programs make every call with random arguments, under
 * signals, while the line is pulled from under them. The kernel's checkers are the
 * judge; this adds that nobody gets stuck and that the line works afterwards.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/utsname.h>
#include <termios.h>
#include <unistd.h>

#include "support/fixture.h"

#define WORKERS		3
#define FAST_BAUD	B460800

static const unsigned long requests[] = {
	USS_IOC_SET_ADDRESS, USS_IOC_GET_ADDRESS, USS_IOC_SET_MIRROR, USS_IOC_GET_MIRROR,
	USS_IOC_SET_BROADCAST_MASK, USS_IOC_GET_BROADCAST_MASK, USS_IOC_TRANSFER, USS_IOC_TASK,
	USS_IOC_SET_LINE_CONFIG, USS_IOC_GET_LINE_CONFIG, USS_IOC_SET_ADDRESS_CONFIG,
	USS_IOC_GET_ADDRESS_CONFIG, USS_IOC_GET_LINE_INFO, USS_IOC_CLAIM, USS_IOC_RELEASE,
	USS_IOC_TRIP, USS_IOC_SET_OUTPUTS, USS_IOC_GET_INPUTS, USS_IOC_SET_CYCLE,
	USS_IOC_GET_CYCLE, USS_IOC_GET_LATCH, USS_IOC_OPEN_MONITOR, USS_IOC_OPEN_SLAVE,
	USS_IOC_REPLY, USS_IOC_TRIP_WITH,
};

/* Calls that succeeded, by request; and then all calls. Shared with the workers. */
static volatile long *successes;
static int hangups, reloads;
static const int n_uss = 29;

union argument {
	uint8_t bytes[1024];
	uint32_t number;
	struct uss_transfer transfer;
	struct uss_task task;
	struct uss_line_config line;
	struct uss_claim claim;
	struct uss_trip trip;
	struct uss_outputs outputs;
	struct uss_inputs inputs;
	struct uss_cycle cycle;
	struct uss_reply reply;
};

static unsigned int chance(unsigned int of)
{
	/* NOLINTNEXTLINE(cert-msc30-c,cert-msc50-cpp) */
	return random() % of;
}

/* An argument that is likely to be accepted. Zeros do for the rest. */
static void make_valid(unsigned long request, union argument *a)
{
	static struct uss_output output = { 1, USS_OUTPUT_RESUME, 4, { 4, 0x7f } };
	static struct uss_input input = { .address = 1 };
	uint32_t address = 1 + chance(3);

	memset(a, 0, sizeof(*a));
	if (request == USS_IOC_TRANSFER)
		a->transfer = (struct uss_transfer){ .address = address, .len = chance(20) };
	else if (request == USS_IOC_TASK)
		a->task = (struct uss_task){ .address = address, .pzd_len = 4, .step_count = 2 };
	else if (request == USS_IOC_SET_LINE_CONFIG)
		a->line = (struct uss_line_config){ 230400 << chance(2), 2, 2000, 1000, chance(2),
						    .mode = chance(4) ? 0 : 1 + chance(2) };
	else if (request == USS_IOC_CLAIM)
		a->claim =
			(struct uss_claim){ .address = 1, .pzd_len = 4, .watchdog_ms = chance(20) };
	else if (request == USS_IOC_TRIP_WITH)
		a->trip = (struct uss_trip){ 1, chance(2), .bits.clear = { 0, chance(8) } };
	else if (request == USS_IOC_SET_OUTPUTS)
		a->outputs = (struct uss_outputs){ .items = (uintptr_t)&output, .count = 1 };
	else if (request == USS_IOC_GET_INPUTS)
		a->inputs = (struct uss_inputs){ .items = (uintptr_t)&input, .count = 1 };
	else if (request == USS_IOC_SET_CYCLE)
		a->cycle = (struct uss_cycle){ chance(3),
					       .entries = { { 1, 0, 4, 0 }, { 2, 0, 4, 0 } } };
	else if (request == USS_IOC_REPLY)
		a->reply = (struct uss_reply){ .address = 1, .flags = chance(3) };
	else if (_IOC_SIZE(request) == sizeof(a->number))
		a->number = chance(3);
}

/* Unmapped, in the kernel, or running off the end of a page. */
static void *bad_pointer(void)
{
	static uint8_t *page;

	if (!page) {
		page = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
		munmap(page + 4096, 4096);
	}
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	return chance(2) ? page + 4096 - chance(600) : (void *)(chance(2) ? 8UL : -4096UL);
}

/* @fd is the device, and a monitor or slave if there is one. */
static void random_call(int fd[2])
{
	size_t which = chance(ARRAY_SIZE(requests) + 6);
	static union argument argument;
	void *pointer = chance(16) ? &argument : bad_pointer();
	int result, target = fd[fd[1] >= 0 && !chance(4)];

	successes[ARRAY_SIZE(requests)]++;
	if (which >= ARRAY_SIZE(requests)) {
		if (which % 3 == 0)
			result = write(target, pointer, chance(2) ? chance(20) : chance(300));
		else if (which % 3 == 1)
			result = read(target, pointer, chance(sizeof(argument)));
		else
			result = poll(&(struct pollfd){ target, POLLIN | POLLPRI, 0 }, 1, 2);
		(void)result;
		return;
	}

	make_valid(requests[which], &argument);
	/* A long pause or timeout is valid, and would only make this test wait. */
	if (!chance(3) && requests[which] != USS_IOC_SET_LINE_CONFIG &&
	    requests[which] != USS_IOC_SET_ADDRESS_CONFIG)
		for (int n = chance(4); n >= 0; n--)
			argument.bytes[chance(chance(2) ? 48 : sizeof(argument))] = chance(256);
	result = ioctl(requests[which] == USS_IOC_REPLY ? fd[1] : target, requests[which], pointer);
	successes[which] += result >= 0;
	if (result > 0) {
		close(fd[1]);
		fd[1] = result;
	}
}

static void on_signal(int number)
{
}

static void start_signals(void)
{
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_signal }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 20000 }, { 0, 20000 } }, NULL);
}

static int worker(int seed)
{
	srandom(seed);
	start_signals();
	for (;;) {
		int flags = (chance(8) ? O_RDWR : chance(2)) | (chance(2) ? O_NONBLOCK : 0);
		int fd[2] = { open(DEVICE, flags), -1 };

		for (int n = fd[0] < 0 ? 0 : chance(30); n > 0; n--)
			random_call(fd);
		close(fd[0]);
		close(fd[1]);
		usleep(chance(3000));
	}
	return 0;
}

/* Returns the tty, or -1 with errno. */
static int attach_fast(void)
{
	int tty = open(MASTER_TTY, O_RDWR | O_NOCTTY | O_CLOEXEC), error;
	struct termios termios;

	if (tty >= 0 && !tcgetattr(tty, &termios) && !cfsetspeed(&termios, FAST_BAUD) &&
	    !tcsetattr(tty, TCSANOW, &termios) && !ioctl(tty, TIOCSETD, &n_uss))
		return tty;
	error = errno;
	close(tty);
	errno = error;
	return -1;
}

/* The signal must end it, whatever it is in the middle of. */
static void end_worker(pid_t pid)
{
	kill(pid, SIGKILL);
	assert_int_equal(exit_status(pid), -SIGKILL);
}

/* Attach, and wait until the line has traffic of its own and has had some calls. */
static int attach_busy(int *keeper)
{
	struct uss_line_config config = { 460800, 2, 2000, 1000, USS_ECHO_OFF, .flags = 0 };
	struct uss_cycle cycle = { .count = 1, .entries[0] = { 3, 8, 4, 0 } };
	long long sent = sysfs_get(MASTER_PORT "tx_chars");
	long calls = successes[ARRAY_SIZE(requests)];
	int tty = attach_fast();

	assert_true(tty >= 0);
	*keeper = open_device(O_RDWR);
	/* A worker may have been quicker, and have changed the mode. */
	ioctl(*keeper, USS_IOC_SET_LINE_CONFIG, &config);
	if (chance(4) && !ioctl(*keeper, USS_IOC_SET_CYCLE, &cycle))
		while (sysfs_get(MASTER_PORT "tx_chars") == sent)
			sleep_ms(1);
	for (int ms = 0; ms < 30 && successes[ARRAY_SIZE(requests)] < calls + 20; ms++)
		sleep_ms(1);
	return tty;
}

static void lose_line(int tty, int keeper, bool hang_up)
{
	uint32_t address;

	if (hang_up)
		sysfs_set(MASTER_PORT "hangup", "1");
	else if (chance(2))
		assert_int_equal(ioctl(tty, TIOCSETD, &(int){ 0 }), 0);
	close(tty);
	assert_errno(ioctl(keeper, USS_IOC_GET_ADDRESS, &address), ENODEV);
	close(keeper);
}

static void reload(void)
{
	char path[256];
	struct utsname name;
	int module;

	/* It goes at the first moment when no worker has a file open. */
	while (syscall(SYS_delete_module, "n_uss", O_NONBLOCK)) {
		assert_int_equal(errno, EWOULDBLOCK);
		sleep_ms(1);
	}
	uname(&name);
	snprintf(path, sizeof(path), "/lib/modules/%s/n_uss.ko", name.release);
	module = open(path, O_RDONLY);
	assert_int_equal(syscall(SYS_finit_module, module, "", 0), 0);
	close(module);
}

/* The clock is the host's, which may stall. */
static void line_still_works(void)
{
	struct uss_line_config config = { 460800, 2, 5000000, 1000, USS_ECHO_OFF, .flags = 0 };
	int tty = attach_fast();

	sleep_ms(100);
	uss = open_device(O_RDWR);
	assert_int_equal(ioctl(uss, USS_IOC_SET_LINE_CONFIG, &config), 0);
	exchange_works();
	close(uss);
	close(tty);
}

static void races(void **state)
{
	pid_t workers[WORKERS];
	int tty, keeper, round, kinds = 0;

	for (int i = 0; i < WORKERS; i++)
		workers[i] = spawn(worker, i);

	for (round = 0; round < hangups + reloads; round++) {
		bool victim = !chance(8);

		tty = attach_busy(&keeper);
		if (victim)
			end_worker(workers[round % WORKERS]);
		lose_line(tty, keeper, round < hangups);
		/* Only now, or it would inherit the tty and keep that open. */
		if (victim)
			workers[round % WORKERS] = spawn(worker, WORKERS + round);
		if (round % 100 == 99)
			dprintf(STDOUT_FILENO, "# %d rounds\n", round + 1);
		if (round >= hangups)
			reload();
	}

	for (int i = 0; i < WORKERS; i++)
		end_worker(workers[i]);
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		kinds += successes[i] > 0;
	printf("# %d hang-ups, %d reloads, %ld calls; %d of %zu ioctls succeeded at least once\n",
	       hangups, reloads, successes[ARRAY_SIZE(requests)], kinds, ARRAY_SIZE(requests));
	assert_true(kinds > (int)ARRAY_SIZE(requests) / 2);
	line_still_works();
}

/* Each call's first, second... allocation fails, until it makes no more. */
#define with_failing_allocations(call, undo)						\
	for (int nth = 1, left = 0; !left; nth++) {					\
		int fail_nth = open("/proc/self/fail-nth", O_RDWR), result, error;	\
		char text[16] = "";							\
											\
		assert_true(write(fail_nth, text, sprintf(text, "%d", nth)) > 0);	\
		result = (call);							\
		error = errno;								\
		assert_true(pread(fail_nth, text, sizeof(text) - 1, 0) > 0);		\
		assert_int_equal(write(fail_nth, "0", 1), 1);				\
		close(fail_nth);							\
		left = strtol(text, NULL, 10);						\
		assert_true(result >= 0 || (!left && error == ENOMEM));			\
		refusals += result < 0;							\
		if (result >= 0)							\
			(undo);								\
	}

static void failed_allocations(void **state)
{
	int tty = attach_fast(), refusals = 0;
	union argument a;

	sysfs_set("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	sysfs_set("/sys/kernel/debug/failslab/verbose", "0");
	with_failing_allocations(open(DEVICE, O_RDWR), close(result));
	uss = open_device(O_RDWR);
	with_failing_allocations(write(uss, BYTES(1)), (void)0);
	with_failing_allocations(ioctl(uss, USS_IOC_OPEN_MONITOR), close(result));
	make_valid(USS_IOC_GET_INPUTS, &a);
	with_failing_allocations(ioctl(uss, USS_IOC_GET_INPUTS, &a), (void)0);
	close(uss);

	assert_int_equal(ioctl(tty, TIOCSETD, &(int){ 0 }), 0);
	with_failing_allocations(ioctl(tty, TIOCSETD, &n_uss), ioctl(tty, TIOCSETD, &(int){ 0 }));
	close(tty);
	assert_true(refusals > 50);
	line_still_works();
}

static int babble(int tty)
{
	uint8_t noise[64];

	for (;;) {
		for (size_t i = 0; i < sizeof(noise); i++)
			noise[i] = chance(2) ? USS_STX : 1 + chance(255);
		assert_true(write(tty, noise, sizeof(noise)) > 0);
	}
	return 0;
}

static void endless_babbler(void **state)
{
	int tty = open("/dev/ttyVB0p2", O_RDWR | O_NOCTTY);
	pid_t babbler = spawn(babble, tty);

	/* The clock is the host's: a stall must not pass for a quiet line. */
	set_latency_us(300000);
	while (!counter("junk_bytes"))
		sleep_ms(10);
	assert_int_equal(transfer(uss, 1, 0, BYTES(1), NULL), EBADMSG);
	end_worker(babbler);
	tcflush(tty, TCOFLUSH);
	close(tty);
	sleep_ms(100);
	exchange_works();
}

int main(int argc, char **argv)
{
	static const struct CMUnitTest tests[] = {
		LINE_TEST(endless_babbler),
		cmocka_unit_test(failed_allocations),
		cmocka_unit_test(races),
	};

	assert_int_equal(argc, 3);
	hangups = strtol(argv[1], NULL, 10);
	reloads = strtol(argv[2], NULL, 10);
	successes = shared_memory(sizeof(long) * (ARRAY_SIZE(requests) + 1));
	return cmocka_run_group_tests(tests, NULL, NULL);
}
