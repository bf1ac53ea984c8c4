// SPDX-License-Identifier: GPL-2.0-or-later
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "unexported.h"
#include "ussctl.h"

/* Gives "" if udev has made no link for it. */
static void find_name(const char *device, char *name, size_t size)
{
	glob_t links;

	*name = '\0';
	if (glob("/dev/uss/by-name/*", 0, NULL, &links))
		return;
	for (size_t i = 0; i < links.gl_pathc && !*name; i++)
		if (uss_is_same_device(links.gl_pathv[i], device))
			snprintf(name, size, "%s", basename(links.gl_pathv[i]));
	globfree(&links);
}

static void print_json(const struct uss_attached *entry, const char *name,
		       const struct uss_line_config *config)
{
	struct json_object *record = record_new();

	record_add_string(record, "device", entry->device);
	if (*name)
		record_add_string(record, "name", name);
	record_add_string(record, "port", entry->port);
	if (config) {
		record_add_int(record, "baud", config->baud);
		record_add_string(record, "mode", mode_names[config->mode]);
	}
	record_print(record);
}

static void print_text(const struct uss_attached *entry, const char *name,
		       const struct uss_line_config *config)
{
	printf("%s  %-12s  ", entry->device, *name ? name : "-");
	if (config)
		printf("%-13s  %6u baud  %s\n", entry->port, config->baud,
		       mode_names[config->mode]);
	else
		puts(entry->port);
}

/* A line that cannot be opened is shown without its settings. */
static bool show(const struct uss_attached *entry)
{
	struct uss_line *line = uss_line_open(entry->device, USS_OPEN_READ_ONLY);
	struct uss_line_config config;
	bool known = line && !uss_line_get_config(line, &config);
	char name[NAME_MAX + 1];

	if (!known)
		complain("%s", uss_error_get_message());
	uss_line_close(line);
	find_name(entry->device, name, sizeof(name));
	(globals.json ? print_json : print_text)(entry, name, known ? &config : NULL);
	return known;
}

static enum status run(int count, char **args)
{
	enum status status = STATUS_DONE;
	struct uss_attached *lines;

	(void)args;
	count = (int)uss_list_lines(&lines);
	for (int i = 0; i < count; i++)
		if (!show(&lines[i]))
			status = STATUS_NO_DEVICE;
	free(lines);
	if (!count)
		die(STATUS_NO_DEVICE, "there is no line\n"
		    "Make one with `ussctl attach TTY --baud N`.");
	return status;
}

const struct command lines_command = {
	.name = "lines",
	.synopsis = "",
	.summary = "List the lines, with their names, ports, rates and modes",
	.help = "Sends nothing. -d takes a line's device, its name or its port.\n",
	.run = run,
};
