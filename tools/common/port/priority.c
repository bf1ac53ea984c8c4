// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <glob.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/common.h"
#include "kind.h"
#include "priority.h"

/* In /proc/PID/stat, the flags are this many fields behind the name. */
#define FLAGS_FIELD	7
#define PF_KTHREAD	0x00200000

/* Returns 0 if the module does not tell, or the thread is outside this PID namespace. */
static pid_t find_thread(unsigned int index)
{
	char path[64], text[16];
	pid_t thread = 0;
	FILE *file;

	snprintf(path, sizeof(path), "/sys/class/uss/uss%u/thread", index);
	file = fopen(path, "re");
	if (!file)
		return 0;
	if (fgets(text, sizeof(text), file))
		thread = (pid_t)strtol(text, NULL, 10);
	fclose(file);
	return thread;
}

static int priority_of(pid_t thread)
{
	struct sched_param param;

	return thread <= 0 || sched_getparam(thread, &param) ? -1 : param.sched_priority;
}

int priority_get(unsigned int index)
{
	return priority_of(find_thread(index));
}

int priority_set(unsigned int index, unsigned int priority)
{
	const struct sched_param param = { .sched_priority = (int)priority };
	pid_t thread = find_thread(index);

	if (thread <= 0) {
		complain("cannot set the line's priority: its thread is not to be found\n%s",
			 "The loaded n_uss is older than ussctl, or this is a container.");
		return -1;
	}
	if (sched_setscheduler(thread, SCHED_FIFO, &param)) {
		complain("cannot give the line priority %u: %s%s", priority, strerror(errno),
			 errno == EPERM ? "\nRun as root: that needs CAP_SYS_NICE." : "");
		return -1;
	}
	return 0;
}

/* Returns a part of @text, or NULL for a program, which can give itself any name. */
static const char *kernel_thread_name(pid_t pid, char *text, size_t size)
{
	char *name, *end, *field;
	FILE *file;

	snprintf(text, size, "/proc/%d/stat", pid);
	file = fopen(text, "re");
	if (!file)
		return NULL;
	text[fread(text, 1, size - 1, file)] = '\0';
	fclose(file);

	name = strchr(text, '(');
	end = strrchr(text, ')');
	field = end;
	for (int i = 0; field && i < FLAGS_FIELD; i++)
		field = strchr(field + 1, ' ');
	if (!name || !field || !(strtoul(field, NULL, 10) & PF_KTHREAD))
		return NULL;
	*end = '\0';
	return name + 1;
}

/* Returns the priority that the thread then has. */
static unsigned int raise_thread(pid_t thread, unsigned int priority)
{
	const struct sched_param param = { .sched_priority = (int)priority };
	int found = priority_of(thread);

	/* One that is only starting has none yet, and will set its own. */
	if (found <= 0)
		return 0;
	if (found < param.sched_priority && !sched_setscheduler(thread, SCHED_FIFO, &param))
		return priority;
	return found;
}

unsigned int priority_raise_port(unsigned int index, int fd, unsigned int priority)
{
	unsigned int lowest = USS_PORT_UNTHREADED;
	char text[256];
	glob_t all;

	/* To find no thread means something only if the line's own can be seen. */
	if (!kernel_thread_name(find_thread(index), text, sizeof(text)) ||
	    glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &all))
		return 0;
	for (size_t i = 0; i < all.gl_pathc; i++) {
		pid_t pid = (pid_t)strtol(all.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		const char *name = kernel_thread_name(pid, text, sizeof(text));
		unsigned int got;

		if (!name || !port_needs_thread(fd, name))
			continue;
		got = raise_thread(pid, priority);
		lowest = got < lowest ? got : lowest;
	}
	globfree(&all);
	return port_needs_only_interrupt(fd, lowest != USS_PORT_UNTHREADED) ? lowest : 0;
}

void priority_check_owner(const struct uss_input *input)
{
	static bool told;

	if (told || !(input->state & USS_INPUT_OUTRANKS))
		return;
	told = true;
	complain("warning: this program's real-time priority is no lower than the line's %s\n%s",
		 "or its port's, so if it hangs, the watchdog may not stop the drive",
		 "Lower it, or attach a UART with a higher --priority (or key in its file).");
}
