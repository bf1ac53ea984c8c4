// SPDX-License-Identifier: GPL-2.0-or-later
/* Home Assistant's MQTT discovery: a sensor for each value, and a device for each drive. */
#include <stdlib.h>
#include <string.h>

#include "common/record.h"
#include "mqtt.h"

/* A value expires after so many periods, and this much more for a slow round. */
#define EXPIRY_PERIODS	3
#define EXPIRY_MARGIN_S	60

/* Frees @text. A line's name comes from the command line, and may be any bytes. */
static void add_text(struct json_object *record, const char *key, char *text)
{
	for (char *c = text; *(c += uss_printable_length(c)); c++)
		*c = '?';
	record_add_string(record, key, text);
	free(text);
}

static void add_availability(struct json_object *list, const char *drive, const char *parameter)
{
	struct json_object *item = record_new();

	add_text(item, "topic", topic_of(drive, parameter, "availability"));
	json_object_array_add(list, item);
}

void announce(const struct uss_sample *sample, unsigned int flags)
{
	struct json_object *sensor = record_new(), *device = record_new();
	struct json_object *list = need_memory(json_object_new_array());
	char *id = discovery_id_of(sample->drive, sample->parameter);
	char *topic = text_of("homeassistant/sensor/%s/config", id);
	bool unscaled = flags & USS_SAMPLE_UNSCALED;

	add_text(sensor, "name", text_of("%s%s%s%s", sample->parameter, *sample->label ? " " : "",
					 sample->label, unscaled ? " (unscaled)" : ""));
	add_text(sensor, "unique_id", id);
	add_text(sensor, "state_topic", topic_of(sample->drive, sample->parameter, NULL));
	/* With either key, Home Assistant takes nothing but numbers. */
	if (flags & USS_SAMPLE_NUMBER) {
		record_add_string(sensor, "state_class", "measurement");
		if (*sample->unit && !unscaled)
			record_add_string(sensor, "unit_of_measurement", sample->unit);
	}
	record_add_int(sensor, "expire_after",
		       EXPIRY_PERIODS * options.period_ms / 1000 + EXPIRY_MARGIN_S);

	add_availability(list, NULL, NULL);
	add_availability(list, sample->drive, NULL);
	add_availability(list, sample->drive, sample->parameter);
	json_object_object_add(sensor, "availability", list);
	record_add_string(sensor, "availability_mode", "all");

	add_text(device, "identifiers", discovery_id_of(sample->drive, NULL));
	add_text(device, "name", text_of("%s %s", options.line, sample->drive));
	json_object_object_add(sensor, "device", device);

	broker_send_state(topic,
			  json_object_to_json_string_ext(sensor, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(sensor);
	free(topic);
}
