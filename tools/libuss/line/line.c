// SPDX-License-Identifier: LGPL-2.1-or-later
/* The calls of /dev/ussN, with their failures put into words. */
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "config.h"
#include "line.h"
#include "unexported.h"

#define AWAIT_STEP_NS	5000000
/* Failed exchanges after which an answer is no longer waited for. */
#define AWAIT_FAILURES	10

struct uss_line {
	int fd;
	struct uss_holders holders;
};

const char *uss_version(void)
{
	return USS_VERSION;
}

static const char *describe(int code)
{
	switch (code) {
	case ETIMEDOUT:
		return uss_fault_get_text(USS_FAULT_TIMEOUT);
	case ETIME:
		return "the drive replies, but never answers the task";
	case ESTALE:
		return "other exchanges with the drive keep failing, so no reply can be trusted";
	case EBADMSG:
		return "the reply was damaged";
	case EPROTO:
		return "the reply was early, or not the one asked for";
	case ENODEV:
		return "the line is gone";
	case EBUSY:
		return "another program owns the drive, or its fail-safe data is still being sent";
	case ECANCELED:
		return "a fail-safe stop came first, or the computer is going down or to sleep";
	case ENOLINK:
		return USS_LOST_TEXT;
	case ESRCH:
		return "no program owns the drive";
	case ENOSPC:
		return "the line's polling lists are full";
	case EOPNOTSUPP:
		return "the line is in another mode: master, listen or slave";
	case EBADF:
		return "the line was opened read-only";
	case EINVAL:
		return "the line does not take this setting or request";
	default:
		return strerror(code);
	}
}

/* Fails with errno, as a call on a line has left it. */
int uss_line_fail(enum uss_fault fault)
{
	int code = errno;

	if (code == ETIMEDOUT)
		fault = USS_FAULT_TIMEOUT;
	uss_error_set(code, "%s",
		      fault && code != ETIME ? uss_fault_get_text(fault) : describe(code));
	uss_error_set_fault(fault);
	return -1;
}

int uss_line_call(struct uss_line *line, unsigned long request, const void *argument)
{
	int result = ioctl(line->fd, request, argument);

	return result < 0 ? uss_line_fail(USS_FAULT_NONE) : result;
}

static int open_device(struct uss_line *line, const char *path, unsigned int flags)
{
	int mode = flags & USS_OPEN_READ_ONLY ? O_RDONLY : O_RDWR;
	struct uss_line_config config;

	/* Without /sys a serial port gets this far, and would wait for its carrier. */
	line->fd = open(path, mode | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	if (line->fd < 0)
		return uss_fail(errno, "cannot open %s: %s", path, strerror(errno));
	if (ioctl(line->fd, USS_IOC_GET_LINE_CONFIG, &config))
		return uss_fail(errno == ENODEV ? ENODEV : ENOTTY,
				"%s is not a live USS line, such as /dev/uss0", path);
	if (!(flags & USS_OPEN_NONBLOCK) && fcntl(line->fd, F_SETFL, 0))
		return uss_line_fail(USS_FAULT_NONE);
	return 0;
}

static bool is_device_name(const char *name)
{
	int len = 0;

	return sscanf(name, "uss%*[0-9]%n", &len) == 0 && len && !name[len];
}

/* A name that fits two lines is refused: the wrong one would move the wrong motor. */
static int find_name(const char *name, char *path, size_t size)
{
	static const char *const folders[] = {
		"/dev/uss/by-name", "/dev/uss/by-port", "/dev/uss/by-serial", "/dev",
	};
	size_t count = ARRAY_SIZE(folders) - !is_device_name(name);
	struct stat first = { 0 }, st;
	char candidate[PATH_MAX];

	*path = '\0';
	for (size_t i = 0; i < count; i++) {
		snprintf(candidate, sizeof(candidate), "%s/%s", folders[i], name);
		if (stat(candidate, &st) || S_ISDIR(st.st_mode))
			continue;
		if (!*path) {
			snprintf(path, size, "%s", candidate);
			first = st;
		} else if (st.st_dev != first.st_dev || st.st_ino != first.st_ino) {
			return uss_fail(EINVAL, "%s and %s are different lines; give the path",
					path, candidate);
		}
	}
	return *path ? 0 : uss_fail(ENOENT, "no line is called '%s'; /dev/uss has the names", name);
}

static int open_name(struct uss_line *line, const char *name, unsigned int flags)
{
	char path[PATH_MAX];

	line->fd = -1;
	if (!strchr(name, '/'))
		return find_name(name, path, sizeof(path)) ?: open_device(line, path, flags);
	if (uss_is_port(name))
		return uss_port_find_line(name, path, sizeof(path)) ?:
		       open_device(line, path, flags);
	return open_device(line, name, flags);
}

const char *uss_line_get_default(void)
{
	const char *path = secure_getenv("USS_DEVICE");

	return path && *path ? path : "/dev/uss0";
}

struct uss_line *uss_line_open_bare(const char *path, unsigned int flags)
{
	struct uss_line *line;

	if (flags & ~(USS_OPEN_READ_ONLY | USS_OPEN_NONBLOCK)) {
		uss_error_set(EINVAL, "unknown flags %#x", flags);
		return NULL;
	}
	line = uss_alloc(sizeof(*line));
	if (line && open_name(line, path ? path : uss_line_get_default(), flags)) {
		uss_line_close(line);
		return NULL;
	}
	return line;
}

/* Another file of the same line, for writing. A path could name another line by now. */
struct uss_line *uss_line_open_again(struct uss_line *line)
{
	struct uss_line_info info;
	struct uss_line *again;
	char path[32];

	snprintf(path, sizeof(path), "/proc/self/fd/%d", line->fd);
	again = uss_line_open_bare(path, 0);
	/* A line that is gone may have left its number to a new one. */
	if (!uss_line_get_info(line, &info))
		return again;
	uss_line_close(again);
	return NULL;
}

/* The same, if @line is open for writing. */
struct uss_line *uss_line_reopen(struct uss_line *line)
{
	if ((fcntl(line->fd, F_GETFL) & O_ACCMODE) != O_RDONLY)
		return uss_line_open_again(line);
	uss_error_set(EBADF, "%s", describe(EBADF));
	return NULL;
}

void uss_line_close(struct uss_line *line)
{
	int code = errno;

	if (line && line->fd >= 0)
		close(line->fd);
	free(line);
	errno = code;
}

int uss_line_get_fd(const struct uss_line *line)
{
	return line->fd;
}

struct uss_holders *uss_line_get_holders(struct uss_line *line)
{
	return &line->holders;
}

int uss_line_transfer(struct uss_line *line, unsigned int address, unsigned int flags,
		      const void *net, size_t len, struct uss_result *result)
{
	struct uss_transfer transfer = { .address = address, .flags = flags, .len = len };
	struct uss_input input;
	int err;

	if (len > USS_MAX_NET)
		return uss_fail(EMSGSIZE, "a telegram holds at most %d net bytes, not %zu",
				USS_MAX_NET, len);
	if (len)
		memcpy(transfer.net, net, len);
	err = ioctl(line->fd, USS_IOC_TRANSFER, &transfer);
	if (result)
		*result = transfer.result;
	if (err && errno == EBUSY && !uss_line_get_input(line, address, &input) &&
	    (input.state & (USS_INPUT_HELD | USS_INPUT_OWNED)) == USS_INPUT_HELD)
		return uss_fail(EBUSY, "it is a pump that is held, %s",
				"and takes neither zeros nor another length");
	return err ? uss_line_fail(transfer.result.fault) : 0;
}

int uss_line_run_task(struct uss_line *line, struct uss_task *task)
{
	struct uss_input input;
	int err = ioctl(line->fd, USS_IOC_TASK, task);

	/* An older module does not know these flags. */
	if (err && errno == EINVAL && task->flags & (USS_TASK_SKIP_IDLE | USS_TASK_URGENT)) {
		task->flags &= ~(USS_TASK_SKIP_IDLE | USS_TASK_URGENT);
		err = ioctl(line->fd, USS_IOC_TASK, task);
	}
	if (!err)
		return 0;
	if (errno != EBUSY || uss_line_get_input(line, task->address, &input) ||
	    !(input.state & (USS_INPUT_OWNED | USS_INPUT_HELD)))
		return uss_line_fail(task->result.fault);
	if (!(input.state & USS_INPUT_OWNED))
		return uss_fail(EBUSY, "it is held as a pump, at a PZD length of %g words; %s",
				input.pzd_len / 2.0, "use that pump's profile, or release it");
	if (input.pzd_len == task->pzd_len)
		return uss_fail(EBUSY, "its owner uses a PKW length of 0");
	return uss_fail(EBUSY, "its owner uses a PZD length of %g words, not %g",
			input.pzd_len / 2.0, task->pzd_len / 2.0);
}

int uss_line_send(struct uss_line *line, unsigned int address, const void *net, size_t len)
{
	if (uss_line_call(line, USS_IOC_SET_ADDRESS, &address))
		return -1;
	return write(line->fd, net, len) < 0 ? uss_line_fail(USS_FAULT_NONE) : 0;
}

int uss_line_receive(struct uss_line *line, void *telegram, size_t size)
{
	ssize_t len = read(line->fd, telegram, size);

	return len < 0 ? uss_line_fail(USS_FAULT_NONE) : (int)len;
}

int uss_line_get_info(struct uss_line *line, struct uss_line_info *info)
{
	return uss_line_call(line, USS_IOC_GET_LINE_INFO, info);
}

int uss_line_get_config(struct uss_line *line, struct uss_line_config *config)
{
	return uss_line_call(line, USS_IOC_GET_LINE_CONFIG, config);
}

int uss_line_set_config(struct uss_line *line, const struct uss_line_config *config)
{
	if (!uss_line_call(line, USS_IOC_SET_LINE_CONFIG, config))
		return 0;
	if (errno == EBUSY)
		uss_error_set(EBUSY, "a program is using the line in its present mode or rate");
	if (errno == EINVAL)
		uss_error_set(EINVAL, "the port cannot make %u baud, or a setting is out of range",
			      config->baud);
	return -1;
}

int uss_line_get_port_config(struct uss_line *line, struct uss_port_config *config)
{
	return uss_line_call(line, USS_IOC_GET_PORT_CONFIG, config);
}

int uss_line_set_port_config(struct uss_line *line, const struct uss_port_config *config)
{
	return uss_line_call(line, USS_IOC_SET_PORT_CONFIG, config);
}

int uss_line_get_address_config(struct uss_line *line, unsigned int address,
				struct uss_address_config *config)
{
	*config = (struct uss_address_config){ .address = address };
	return uss_line_call(line, USS_IOC_GET_ADDRESS_CONFIG, config);
}

int uss_line_set_address_config(struct uss_line *line, const struct uss_address_config *config)
{
	return uss_line_call(line, USS_IOC_SET_ADDRESS_CONFIG, config);
}

/* Other programs share these settings, so they only ever go up. */
int uss_line_raise_timing(struct uss_line *line, unsigned int address, unsigned int pause,
			  unsigned int timeout_ms)
{
	unsigned int timeout = timeout_ms * 1000;
	struct uss_address_config own;
	struct uss_line_config all;
	bool longer_pause, longer_timeout;

	if (!pause && !timeout)
		return 0;
	if (uss_line_get_config(line, &all) || uss_line_get_address_config(line, address, &own))
		return -1;

	longer_pause = pause > (own.pause_chars ? own.pause_chars : all.pause_chars);
	longer_timeout = timeout > (own.timeout_us ? own.timeout_us : all.timeout_us);
	if (longer_pause)
		own.pause_chars = pause;
	if (longer_timeout)
		own.timeout_us = timeout;
	return longer_pause || longer_timeout ? uss_line_set_address_config(line, &own) : 0;
}

int uss_line_get_input(struct uss_line *line, unsigned int address, struct uss_input *input)
{
	struct uss_inputs inputs = { .items = (uintptr_t)input, .count = 1 };

	*input = (struct uss_input){ .address = address };
	return uss_line_call(line, USS_IOC_GET_INPUTS, &inputs);
}

int uss_line_trip(struct uss_line *line, unsigned int address)
{
	return uss_line_call(line, USS_IOC_TRIP, &address);
}

/* Fail-safe data goes out without a polling list, so there may be no cycle to wait for. */
int uss_line_await_answer(struct uss_line *line, unsigned int address, unsigned int timeout_ms)
{
	static const struct timespec step = { .tv_nsec = AWAIT_STEP_NS };
	int64_t deadline = uss_now_ms() + timeout_ms;
	uint32_t least = UINT32_MAX;
	struct uss_input input;

	while (!uss_line_get_input(line, address, &input)) {
		if (!(input.state & USS_INPUT_PENDING))
			return 0;
		if (input.failures < least)
			least = input.failures;
		if (input.failures - least >= AWAIT_FAILURES || uss_now_ms() >= deadline) {
			uss_error_set_exchange(input.fault ? input.fault : USS_FAULT_TIMEOUT);
			uss_error_prefix("drive %u", address);
			break;
		}
		nanosleep(&step, NULL);
	}
	return -1;
}
