// SPDX-License-Identifier: GPL-2.0-or-later
/* Home Assistant's MQTT discovery: a device for each drive, with its sensors and its switch. */
#include <stdlib.h>
#include <string.h>

#include "common/record.h"
#include "mqtt.h"

/* A value expires after so many periods, and this much more for a slow round. */
#define EXPIRY_PERIODS	3
#define EXPIRY_MARGIN_S	60

/*
 * Home Assistant permits each class only certain units (DEVICE_CLASS_UNITS in its sensor/const.py).
 * K is left out: a drive gives differences in it, which would be converted as temperatures.
 */
static const struct {
	const char *name;
	const char *units[4];
} classes[] = {
	{ "apparent_power", { "VA" } },
	{ "current", { "mA", "A" } },
	{ "duration", { "ms", "s", "min", "h" } },
	{ "energy", { "Wh", "kWh", "MWh" } },
	{ "frequency", { "Hz", "kHz" } },
	{ "power", { "W", "kW", "MW" } },
	{ "reactive_power", { "var" } },
	{ "temperature", { "°C", "°F" } },
	{ "voltage", { "mV", "V" } },
};

static const char *class_of(const char *unit)
{
	for (size_t i = 0; i < ARRAY_SIZE(classes); i++)
		for (size_t j = 0; j < ARRAY_SIZE(classes[i].units); j++)
			if (classes[i].units[j] && !strcmp(unit, classes[i].units[j]))
				return classes[i].name;
	return NULL;
}

/* Frees @text. A line's name comes from the command line, and may be any bytes. */
static void add_text(struct json_object *record, const char *key, char *text)
{
	for (char *c = text; *(c += uss_printable_length(c)); c++)
		*c = '?';
	record_add_string(record, key, text);
	free(text);
}

static void add_availability(struct json_object *entity, char *topic)
{
	struct json_object *item = record_new();

	add_text(item, "topic", topic);
	json_object_array_add(json_object_object_get(entity, "availability"), item);
}

/* It goes by this bridge's own availability, since the line's is every bridge's last will. */
static struct json_object *new_entity(char *name, char *state_topic)
{
	struct json_object *entity = record_new();

	add_text(entity, "name", name);
	add_text(entity, "state_topic", state_topic);
	json_object_object_add(entity, "availability", need_memory(json_object_new_array()));
	add_availability(entity, text_of("%s", publisher.availability));
	record_add_string(entity, "availability_mode", "all");
	return entity;
}

static struct json_object *new_sensor(char *name, const struct uss_sample *sample,
				      const char *suffix)
{
	struct json_object *sensor = new_entity(name, topic_of(sample->drive, sample->parameter,
							       suffix));

	add_availability(sensor, topic_of(sample->drive, NULL, "availability"));
	add_availability(sensor, topic_of(sample->drive, sample->parameter, "availability"));
	record_add_int(sensor, "expire_after",
		       EXPIRY_PERIODS * options.period_ms / 1000 + EXPIRY_MARGIN_S);
	return sensor;
}

/* Frees @entity. */
static void announce(struct json_object *entity, const char *component, const char *drive,
		     const char *object)
{
	struct json_object *device = record_new();
	char *id = discovery_id_of(drive, object);
	char *topic = text_of("homeassistant/%s/%s/config", component, id);

	add_text(entity, "unique_id", id);
	add_text(device, "identifiers", discovery_id_of(drive, NULL));
	add_text(device, "name", text_of("%s %s", options.line, drive));
	json_object_object_add(entity, "device", device);
	broker_send_state(&publisher, topic,
			  json_object_to_json_string_ext(entity, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(entity);
}

static char *name_of(const struct uss_sample *sample, bool unscaled)
{
	/* `speed` and `status` are the first word of their labels. */
	if (!strncasecmp(sample->label, sample->parameter, strlen(sample->parameter)))
		return text_of("%s%s", sample->label, unscaled ? " (unscaled)" : "");
	return text_of("%s%s%s%s", sample->parameter, *sample->label ? " " : "", sample->label,
		       unscaled ? " (unscaled)" : "");
}

void announce_value(const struct uss_sample *sample, unsigned int flags)
{
	bool unscaled = flags & USS_SAMPLE_UNSCALED;
	struct json_object *sensor = new_sensor(name_of(sample, unscaled), sample, NULL);
	const char *class = class_of(sample->unit);

	/* A number with no unit may be a code, whose mean would be nonsense. */
	if (flags & USS_SAMPLE_NUMBER && *sample->unit && !unscaled) {
		record_add_string(sensor, "unit_of_measurement", sample->unit);
		if (class)
			record_add_string(sensor, "device_class", class);
		/* Energy must be a total, and this kind may be reset. */
		record_add_string(sensor, "state_class", class && !strcmp(class, "energy") ?
				  "total_increasing" : "measurement");
	}
	announce(sensor, "sensor", sample->drive, sample->parameter);
}

void announce_bit(const struct uss_sample *status, const char *name, const char *label,
		  const char *class)
{
	struct json_object *sensor = new_sensor(text_of("%s", label), status, name);

	record_add_string(sensor, "device_class", class);
	announce(sensor, "binary_sensor", status->drive, name);
}

/* It does not go by the pump's availability: a pump that cannot be read still needs commands. */
void announce_switch(const struct drive *pump)
{
	const char *name = pump->member.name;
	struct json_object *entity = new_entity(text_of("Pump"),
						topic_of(name, "command", "switch"));

	add_availability(entity, text_of("%s", listener.availability));
	add_text(entity, "command_topic", text_of("%s", pump->command_topic));
	record_add_string(entity, "payload_on", "start");
	record_add_string(entity, "payload_off", "stop");
	record_add_string(entity, "state_on", ON);
	record_add_string(entity, "state_off", OFF);
	announce(entity, "switch", name, "command");
}
