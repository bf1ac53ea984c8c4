// SPDX-License-Identifier: GPL-2.0-or-later
/* A round: the values, and whatever has changed about them and their drives. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "mqtt.h"

static struct uss_sampler *sampler;

static struct value {
	const struct uss_sample *sample;
	char *topic;
	/* Those of the last good read. */
	unsigned int flags;
	/* What has been told: the description, and the failure or 0. */
	char *description;
	int error;
} *values;

/* A bit for each address that has been told to be online. */
static uint32_t online;

void values_open(void)
{
	sampler = need_sampler(options.device, override_member((struct uss_member){ 0 },
			       options.profile, options.pkw, options.pzd));
	values = need_memory(calloc(options.count, sizeof(*values)));
	for (int i = 0; i < options.count; i++) {
		const struct uss_sample *sample;

		if (uss_sampler_add(sampler, options.values[i]) < 0)
			die(STATUS_USAGE, "%s", uss_error_get_message());
		sample = uss_sampler_get(sampler, i);
		values[i].sample = sample;
		values[i].topic = topic_of(sample->drive, sample->parameter, NULL);
		for (int j = 0; j < i; j++)
			if (!strcmp(values[i].topic, values[j].topic))
				die(STATUS_USAGE, "%s and %s would share the topic %s",
				    options.values[j], options.values[i], values[i].topic);
	}
}

void values_close(void)
{
	for (int i = 0; i < options.count; i++) {
		free(values[i].topic);
		free(values[i].description);
	}
	free(values);
	uss_sampler_free(sampler);
}

static void send_state(const char *drive, const char *parameter, const char *name, const char *text)
{
	char *topic = topic_of(drive, parameter, name);

	broker_send_state(topic, text);
	free(topic);
}

/* A drive can tell a unit or a type that its profile lacks, so the first good read may add some. */
static void describe(struct value *value, bool afresh)
{
	const struct uss_sample *sample = value->sample;
	char *description;

	if (sample->flags & ~value->flags & USS_SAMPLE_UNSCALED)
		complain("note: %s:%s is unscaled; give its type, or the drive's profile (-p)",
			 sample->drive, sample->parameter);
	if (sample->text)
		value->flags = sample->flags;
	description = text_of("%u\n%s\n%s", value->flags, sample->unit, sample->label);
	if (afresh || strcmp(description, value->description) != 0) {
		send_state(sample->drive, sample->parameter, "unit",
			   value->flags & USS_SAMPLE_UNSCALED ? "unscaled" : sample->unit);
		if (options.discovery)
			announce(sample, value->flags);
	}
	free(value->description);
	value->description = description;
}

/* The new value goes before "online", which would otherwise vouch for the old one. */
static void publish(struct value *value, bool afresh)
{
	const struct uss_sample *sample = value->sample;

	describe(value, afresh);
	if (sample->text)
		broker_send_value(value->topic, sample->text);
	if (afresh || !sample->error != !value->error)
		send_state(sample->drive, sample->parameter, "availability",
			   sample->error ? OFFLINE : ONLINE);
	if (sample->error != value->error)
		complain("%s:%s: %s", sample->drive, sample->parameter,
			 sample->error ? sample->message : "is read again");
	value->error = sample->error;
}

/* @which and @answering have a bit for each address. */
static void send_drives(uint32_t which, uint32_t answering)
{
	for (int i = 0; i < options.count; i++) {
		const struct uss_sample *sample = values[i].sample;
		uint32_t bit = 1U << sample->address;

		if (which & bit)
			send_state(sample->drive, NULL, "availability",
				   answering & bit ? ONLINE : OFFLINE);
		which &= ~bit;
	}
	online = answering;
}

void values_publish(bool afresh)
{
	uint32_t answering = 0;

	uss_sampler_read(sampler);
	/* A signal cuts reads short, which says nothing about the drives. */
	if (interruptions())
		return;
	for (int i = 0; i < options.count; i++) {
		const struct uss_sample *sample = values[i].sample;

		publish(&values[i], afresh);
		/* A drive that refuses a task has answered. */
		if (!sample->error || sample->error == EREMOTEIO)
			answering |= 1U << sample->address;
	}
	send_drives(afresh ? UINT32_MAX : online ^ answering, answering);
}

void values_withdraw(void)
{
	for (int i = 0; i < options.count; i++)
		send_state(values[i].sample->drive, values[i].sample->parameter, "availability",
			   OFFLINE);
	send_drives(UINT32_MAX, 0);
}
