// SPDX-License-Identifier: GPL-2.0-or-later
/* What has become of a command. A pipe takes it to the listener, and never holds a thread up. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/record.h"
#include "mqtt.h"

/* It is shorter than PIPE_BUF, and so is written whole or not at all. */
struct outcome {
	const struct drive *drive;
	const char *command, *outcome;
	char message[768];
};

static int ends[2];

void outcomes_open(void)
{
	if (pipe2(ends, O_CLOEXEC | O_NONBLOCK))
		die(STATUS_NO_DEVICE, "cannot make a pipe: %s", strerror(errno));
}

void outcome_tell(const struct drive *drive, const char *command, const char *outcome,
		  const char *message)
{
	struct outcome told = { .drive = drive, .command = command, .outcome = outcome };

	snprintf(told.message, sizeof(told.message), "%s", message ?: "");
	told.message[uss_printable_length(told.message)] = '\0';
	if (write(ends[1], &told, sizeof(told)) < 0)
		complain("%s: an outcome is lost: %s", drive->member.name, outcome);
}

static void publish(const struct outcome *told)
{
	struct json_object *record = record_new();

	if (told->command)
		record_add_string(record, "command", told->command);
	record_add_string(record, "outcome", told->outcome);
	if (*told->message)
		record_add_string(record, "message", told->message);
	broker_send_value(&listener, topic_of(told->drive->member.name, "command", "outcome"),
			  json_object_to_json_string_ext(record, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(record);
}

void outcomes_flush(void)
{
	struct outcome told;

	while (read(ends[0], &told, sizeof(told)) == sizeof(told)) {
		complain("%s: %s: %s%s%s", told.drive->member.name, told.command ?: "a message",
			 told.outcome, *told.message ? ": " : "", told.message);
		if (listener.client)
			publish(&told);
	}
}
