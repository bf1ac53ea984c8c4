// SPDX-License-Identifier: GPL-2.0-or-later
/* A round: the values, and whatever has changed about them and their drives. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "mqtt.h"

static struct uss_sampler *sampler;

static struct value {
	const struct uss_sample *sample;
	/* Those of the last good read, if there has been one. */
	unsigned int flags;
	bool exists;
	/* What has been told: the description, and the failure or 0. */
	char *description;
	int error;
} *values;
static int count;

/* A bit for each address that has been told to be online. */
static uint32_t online;

static bool is_status(const struct uss_sample *sample)
{
	return !strcasecmp(sample->parameter, "status");
}

static const struct uss_sample *add(const char *text)
{
	if (uss_sampler_add(sampler, text) < 0)
		die(STATUS_USAGE, "%s", uss_error_get_message());
	values[count].sample = uss_sampler_get(sampler, count);
	return values[count++].sample;
}

void values_open(void)
{
	uint32_t have_status = 0;

	sampler = need_sampler(options.device, override_member((struct uss_member){ 0 },
			       options.profile, options.pkw, options.pzd));
	values = need_memory(calloc(options.count + options.control_count, sizeof(*values)));
	for (int i = 0; i < options.count; i++) {
		const struct uss_sample *sample = add(options.values[i]);

		have_status |= (uint32_t)is_status(sample) << sample->address;
		for (int j = 0; j < i; j++)
			if (sample->address == values[j].sample->address &&
			    !strcmp(sample->parameter, values[j].sample->parameter))
				die(STATUS_USAGE, "%s and %s would share the topic %s",
				    options.values[j], options.values[i],
				    topic_of(sample->drive, sample->parameter, NULL));
	}
	/* Whoever commands a drive must be able to see its state. */
	for (unsigned int address = 0; address < ADDRESSES; address++) {
		char *text = text_of("%u:status", address);

		if (drives[address].command_topic && !(have_status >> address & 1))
			add(text);
		free(text);
	}
}

void values_close(void)
{
	for (int i = 0; i < count; i++)
		free(values[i].description);
	free(values);
	uss_sampler_free(sampler);
}

static void send_state(const char *drive, const char *parameter, const char *name, const char *text)
{
	broker_send_state(&publisher, topic_of(drive, parameter, name), text);
}

/* A drive can tell a unit or a type that its profile lacks, so the first good read may add some. */
static void describe(struct value *value, bool afresh)
{
	const struct uss_sample *sample = value->sample;
	char *description;

	if (sample->flags & ~value->flags & USS_SAMPLE_UNSCALED)
		complain("note: %s:%s is unscaled; give its type, or the drive's profile (-p)",
			 sample->drive, sample->parameter);
	if (sample->text) {
		value->flags = sample->flags;
		value->exists = true;
	}
	description = text_of("%d %u\n%s\n%s", value->exists, value->flags, sample->unit,
			      sample->label);
	if (afresh || strcmp(description, value->description) != 0) {
		send_state(sample->drive, sample->parameter, "unit",
			   value->flags & USS_SAMPLE_UNSCALED ? "unscaled" : sample->unit);
		/* Only a good read tells a parameter from a mistyped one. */
		if (options.discovery && value->exists)
			announce_value(sample, value->flags);
		if (options.discovery && is_status(sample))
			status_announce(sample, value->exists);
	}
	free(value->description);
	value->description = description;
}

/* The new value goes before "online", which would otherwise vouch for the old one. */
static void publish(struct value *value, bool afresh)
{
	const struct uss_sample *sample = value->sample;

	describe(value, afresh);
	if (afresh)
		send_state(sample->drive, sample->parameter, "bridge", publisher.id);
	if (sample->text)
		broker_send_value(&publisher, topic_of(sample->drive, sample->parameter, NULL),
				  sample->text);
	if (is_status(sample))
		status_publish(sample);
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
	for (int i = 0; i < count; i++) {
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
	for (int i = 0; i < count; i++) {
		const struct uss_sample *sample = values[i].sample;

		publish(&values[i], afresh);
		/* A drive that refuses a task has answered. */
		if (!sample->error || sample->error == EREMOTEIO)
			answering |= 1U << sample->address;
	}
	send_drives(afresh ? UINT32_MAX : online ^ answering, answering);
}

static void share(const char *drive, const char *parameter)
{
	char *topic = topic_of(drive, parameter, "availability");

	peers_share(topic);
	free(topic);
}

void values_share(void)
{
	for (int i = 0; i < count; i++) {
		share(values[i].sample->drive, values[i].sample->parameter);
		share(values[i].sample->drive, NULL);
	}
}

/* Returns whether it is left to another bridge. */
static bool withdraw(const char *drive, const char *parameter)
{
	char *topic = topic_of(drive, parameter, "availability");
	bool shared = peers_publish(topic);

	if (!shared)
		send_state(drive, parameter, "availability", OFFLINE);
	free(topic);
	return shared;
}

bool values_withdraw(void)
{
	bool shared = false;

	for (int i = 0; i < count; i++)
		shared |= withdraw(values[i].sample->drive, values[i].sample->parameter);
	for (size_t i = 0; i < ADDRESSES; i++)
		if (drives[i].profile)
			withdraw(drives[i].member.name, NULL);
	return shared;
}
