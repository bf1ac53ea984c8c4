// SPDX-License-Identifier: GPL-2.0-or-later
/* Messages on standard error, and ending the program with one. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "common.h"

const char *program_name;

static bool line_is_open;

void mark_open_line(void)
{
	line_is_open = true;
}

void close_open_line(void)
{
	if (line_is_open)
		putchar('\n');
	line_is_open = false;
}

/* Messages quote input, so control characters and broken UTF-8 are replaced. */
static void __attribute__((format(printf, 1, 0))) vcomplain(const char *format, va_list args)
{
	char text[1024];

	vsnprintf(text, sizeof(text), format, args);
	for (char *c = text; *(c += uss_printable_length(c)); c++)
		if (*c != '\n')
			*c = '?';
	close_open_line();
	fprintf(stderr, "%s: %s\n", program_name, text);
}

void complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vcomplain(format, args);
	va_end(args);
}

noreturn void die(enum status status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vcomplain(format, args);
	va_end(args);
	exit(status);
}

void *need_memory(void *memory)
{
	if (!memory)
		die(STATUS_NO_DEVICE, "out of memory");
	return memory;
}
