// SPDX-License-Identifier: GPL-2.0-or-later
/* Topics and IDs. Two different names never give the same one. */
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mqtt.h"

#define FNV_BASIS	0xcbf29ce484222325U
#define FNV_PRIME	0x100000001b3U

char *text_of(const char *format, ...)
{
	va_list args;
	char *text;
	int len;

	va_start(args, format);
	len = vasprintf(&text, format, args);
	va_end(args);
	return need_memory(len < 0 ? NULL : text);
}

/* A broker drops a client whose topic is not UTF-8 as MQTT defines it. */
static void put_level(FILE *out, const char *name)
{
	bool valid = !mosquitto_validate_utf8(name, (int)strlen(name));

	fputc('/', out);
	for (const unsigned char *c = (const unsigned char *)name; *c; c++)
		fprintf(out, strchr("/+#%", *c) || (!valid && !isprint(*c)) ? "%%%02X" : "%c", *c);
}

static void put_id_part(FILE *out, const char *name)
{
	fputc('-', out);
	for (const unsigned char *c = (const unsigned char *)name; *c; c++)
		fprintf(out, isalnum(*c) ? "%c" : "_%02X", *c);
}

static char *join(const char *prefix, void (*put)(FILE *out, const char *name), const char *drive,
		  const char *parameter, const char *suffix)
{
	const char *const names[] = { options.line, drive, parameter, suffix };
	char *text = NULL;
	size_t len;
	FILE *out = need_memory(open_memstream(&text, &len));

	fputs(prefix, out);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (names[i])
			put(out, names[i]);
	return need_memory(fclose(out) ? NULL : text);
}

char *topic_of(const char *drive, const char *parameter, const char *suffix)
{
	return join("uss", put_level, drive, parameter, suffix);
}

/* FNV-1a. The NUL counts too, and keeps one text apart from the next. */
uint64_t hash(uint64_t sum, const char *text)
{
	do
		sum = (sum ^ (unsigned char)*text) * FNV_PRIME;
	while (*text++);
	return sum;
}

/* Fresh installations share a host name, and copied ones a machine ID, so both count. */
static uint64_t host_hash(void)
{
	static uint64_t sum;
	char name[HOST_NAME_MAX + 1] = "", id[64] = "";
	FILE *file;

	if (sum)
		return sum;
	file = fopen("/etc/machine-id", "re");
	if (file) {
		if (!fgets(id, sizeof(id), file))
			*id = '\0';
		fclose(file);
	}
	gethostname(name, sizeof(name));
	sum = hash(hash(FNV_BASIS, id), name);
	return sum;
}

char *discovery_id_of(const char *drive, const char *parameter)
{
	char prefix[32];

	snprintf(prefix, sizeof(prefix), "uss-%016" PRIx64, host_hash());
	return join(prefix, put_id_part, drive, parameter, NULL);
}

/*
 * Every broker takes up to 23 letters and digits, which leaves four for a suffix. The ID outlasts a
 * restart, so that a new connection ends a dead one, whose last will would otherwise come late.
 */
char *client_id(unsigned int number)
{
	uint64_t sum = hash(host_hash(), options.line);

	for (int i = 0; i < options.count; i++)
		sum = hash(sum, options.values[i]);
	for (int i = 0; i < options.control_count; i++)
		sum = hash(sum, options.controls[i]);
	return text_of("uss%016" PRIx64, sum + number);
}
