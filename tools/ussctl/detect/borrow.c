// SPDX-License-Identifier: GPL-2.0-or-later
/* Borrowing a line or a port for detect, and giving it back as it was. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/port/kind.h"
#include "common/port/setup.h"
#include "detect.h"

/* Stoeber's, which is the longest, and suits every other drive. */
#define PAUSE_CHARS	10
#define DEFAULT_BAUD	9600
/* The mode of a link in /proc/PID/fd shows how the file was opened. */
#define ANY_ACCESS	0600
#define WRITE_ACCESS	0200

struct borrowed borrowed;

static struct uss_address_config timing[ADDRESSES];
static char device[32];

static struct {
	int fd;
	pid_t holder;
	bool parity_dropped;
	struct port_state found;
} port = { .fd = -1 };

/* A process that has @path open, or 0. The kernel knows only of requests under way. */
static long find_user(const char *path, mode_t access)
{
	struct stat wanted, file, link;
	glob_t files;
	long user = 0;

	if (stat(path, &wanted) || glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &files))
		return 0;
	for (size_t i = 0; i < files.gl_pathc && !user; i++) {
		const char *name = files.gl_pathv[i];
		long pid = strtol(name + strlen("/proc/"), NULL, 10);

		if (pid != getpid() && !stat(name, &file) && S_ISCHR(file.st_mode) &&
		    file.st_rdev == wanted.st_rdev && !lstat(name, &link) && link.st_mode & access)
			user = pid;
	}
	globfree(&files);
	return user;
}

static void refuse_user(long pid, const char *path)
{
	if (pid)
		die(STATUS_REFUSED, "process %ld is using %s\n%s", pid, path,
		    "End it first; `ussctl monitor` and `ussctl stats` disturb nothing.");
}

static void restore_port(void)
{
	if (port.holder > 0 && !kill(port.holder, SIGTERM))
		while (waitpid(port.holder, NULL, 0) < 0 && errno == EINTR)
			;
	if (port_restore(port.fd, &port.found))
		complain("cannot put the settings of %s back: %s", borrowed.tty, strerror(errno));
	close(port.fd);
}

/*
 * A tty's default is to echo what it hears, which would collide with another master.
 * It does so from the moment of opening, so nothing that can wait comes before this.
 */
static void mute_port(void)
{
	struct termios2 found, mute;

	if (ioctl(port.fd, TCGETS2, &found))
		die(STATUS_NO_DEVICE, "%s is not a serial port, such as /dev/ttyUSB0; %s",
		    borrowed.tty, "name a line with -d");
	mute = found;
	mute.c_lflag = 0;
	mute.c_iflag &= ~IXOFF;
	ioctl(port.fd, TCSETS2, &mute);
	port_save(port.fd, &port.found);
	port.found.termios = found;
	atexit(restore_port);
}

/* The holder ends with us, but is out of reach of the terminal's signals. */
static noreturn void become_holder(int output)
{
	unsigned int rate = port.found.termios.c_ospeed;
	char baud[16];

	snprintf(baud, sizeof(baud), "%u", rate < USS_MIN_BAUD ? DEFAULT_BAUD : rate);
	setsid();
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	dup2(output, STDOUT_FILENO);
	execl("/proc/self/exe", "ussctl", "attach", borrowed.tty, "--foreground", "--baud", baud,
	      "--no-rate-check", borrowed.parity ? NULL : "--8n1", NULL);
	complain("cannot run ussctl attach: %s", strerror(errno));
	_exit(STATUS_NO_DEVICE);
}

static void attach_port(void)
{
	int ends[2];
	ssize_t len;

	port.holder = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (port.holder < 0)
		die(STATUS_NO_DEVICE, "cannot run ussctl attach: %s", strerror(errno));
	if (!port.holder)
		become_holder(ends[1]);
	close(ends[1]);
	len = read(ends[0], device, sizeof(device) - 1);
	close(ends[0]);
	line_heed_signals();
	/* The holder has said why. */
	if (len <= 0)
		exit(STATUS_NO_DEVICE);
	device[strcspn(device, "\n")] = '\0';
	borrowed.temporary = true;
}

bool line_drop_parity(bool drop)
{
	struct termios2 mode;

	if (ioctl(port.fd, TCGETS2, &mode) || !(mode.c_cflag & PARENB) == drop)
		return false;
	mode.c_cflag ^= PARENB;
	if (ioctl(port.fd, TCSETS2, &mode))
		return false;
	port.parity_dropped = drop;
	return true;
}

static void restore_line(void)
{
	int err;

	if (port.parity_dropped && !line_drop_parity(false))
		complain("cannot put the parity of %s back: %s", borrowed.tty, strerror(errno));
	err = uss_line_set_config(borrowed.line, &borrowed.config);
	for (size_t i = 0; i < ADDRESSES; i++)
		err |= uss_line_set_address_config(borrowed.line, &timing[i]);
	if (err)
		complain("cannot put the line's settings back: %s", uss_error_get_message());
}

/* At another rate a pump would lose its word. One that is lost must be sent nothing. */
static void refuse_pumps(void)
{
	struct uss_input input;

	for (unsigned int address = 0; address < ADDRESSES; address++)
		if (!uss_line_get_input(borrowed.line, address, &input) &&
		    input.state & USS_INPUT_HELD)
			die(STATUS_REFUSED, "drive %u on %s is a pump that is held\n%s", address,
			    borrowed.tty, "Use `ussctl scan`, or first `ussctl stop --release`.");
}

static void save_line(void)
{
	refuse_pumps();
	refuse_user(find_user(device, WRITE_ACCESS), device);
	borrowed.monitor = uss_monitor_new(borrowed.line);
	if (!borrowed.monitor || uss_line_get_config(borrowed.line, &borrowed.config))
		die_of_failure();
	for (unsigned int i = 0; i < ADDRESSES; i++)
		if (uss_line_get_address_config(borrowed.line, i, &timing[i]))
			die_of_failure();
	atexit(restore_line);
}

static void find_port_of_line(void)
{
	struct uss_line_info info;

	if (uss_line_get_info(session_line_in_any_mode(0), &info))
		die_of_failure();
	snprintf(device, sizeof(device), "/dev/uss%u", info.index);
	if (!strncmp(info.tty, "pts", 3))
		snprintf(borrowed.tty, sizeof(borrowed.tty), "/dev/pts/%s", info.tty + 3);
	else
		snprintf(borrowed.tty, sizeof(borrowed.tty), "/dev/%s", info.tty);
}

static void catch_signals(void)
{
	struct sigaction action;

	catch_interruptions();
	sigaction(SIGINT, NULL, &action);
	sigaction(SIGQUIT, &action, NULL);
}

static bool line_lacks_parity(void)
{
	struct uss_line_info info;

	if (uss_line_get_info(borrowed.line, &info))
		die_of_failure();
	return line_has_no_parity(&info, borrowed.config.baud);
}

bool line_borrow(const char *tty, bool parity)
{
	/* Before the port is opened, since this takes a while. */
	long user = tty ? find_user(tty, ANY_ACCESS) : 0;
	struct uss_line_info info;
	bool attached;

	catch_signals();
	borrowed.parity = parity;
	if (tty)
		snprintf(borrowed.tty, sizeof(borrowed.tty), "%s", tty);
	else
		find_port_of_line();
	if (port_is_console(borrowed.tty))
		return false;

	/* A user of the line may have no right to its port, which is then not asked. */
	port.fd = open(borrowed.tty, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (tty && port.fd < 0)
		die(STATUS_NO_DEVICE, "cannot open %s: %s", tty, strerror(errno));
	attached = !tty || (!ioctl(port.fd, USS_IOC_GET_LINE_INFO, &info) && isatty(port.fd));
	if (!attached) {
		refuse_user(user, tty);
		mute_port();
		attach_port();
	} else if (tty) {
		snprintf(device, sizeof(device), "/dev/uss%u", info.index);
	}
	if (!parity && !borrowed.temporary)
		die(STATUS_USAGE, "--8n1 needs a port that is not attached yet");
	if (tty)
		globals.device = device;
	borrowed.device = globals.device ? globals.device : device;
	borrowed.line = session_line_in_any_mode(0);
	save_line();
	borrowed.lacks_parity = parity && line_lacks_parity();
	if (borrowed.lacks_parity)
		complain("note: this line has no parity, where USS has 8E1");
	return true;
}

void line_heed_signals(void)
{
	if (interruptions())
		die(STATUS_NO_REPLY, "interrupted");
}

bool line_tune(unsigned int baud, enum uss_mode mode)
{
	struct uss_line_config config = borrowed.config;

	config.baud = baud;
	config.mode = mode;
	config.echo = USS_ECHO_AUTO;
	config.latency_us = borrowed.latency_us ?: config.latency_us;
	if (!uss_line_set_config(borrowed.line, &config))
		return port_makes_rate(port.fd, baud);
	line_heed_signals();
	if (errno != EINVAL)
		die_of_failure();
	return false;
}

static unsigned int at_least(unsigned int least, unsigned int own, unsigned int of_line)
{
	unsigned int set = own ? own : of_line;

	return set > least ? set : least;
}

void line_allow(unsigned int address, unsigned int timeout_us)
{
	struct uss_address_config config = timing[address];

	config.pause_chars = at_least(PAUSE_CHARS, config.pause_chars, borrowed.config.pause_chars);
	config.timeout_us = at_least(timeout_us, config.timeout_us, borrowed.config.timeout_us);
	if (uss_line_set_address_config(borrowed.line, &config))
		die_of_failure();
}

enum uss_fault line_ask(unsigned int address, unsigned int flags, const void *net, size_t len,
			struct uss_result *result)
{
	line_heed_signals();
	if (!uss_line_transfer(borrowed.line, address, flags, net, len, result))
		return USS_FAULT_NONE;
	line_heed_signals();
	if (errno != ETIMEDOUT && errno != EBADMSG && errno != EPROTO)
		die_of_failure();
	return uss_error_get_fault();
}
