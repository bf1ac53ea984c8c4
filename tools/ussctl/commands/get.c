// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <string.h>

#include "unexported.h"
#include "ussctl.h"

static const char *type_option, *set_option;

static const struct command_option options[] = {
	{ "type", .value = &type_option },
	{ "set", .value = &set_option },
	{}
};

struct request {
	enum status (*get)(unsigned int address, const struct request *request);
	struct parameter parameter;
	enum uss_type type;
};

static enum status get_parameter(unsigned int address, const struct request *request)
{
	const struct parameter *parameter = &request->parameter;
	struct uss_drive *drive = session_drive(address);
	struct uss_value *values[USS_MAX_ELEMENTS];
	unsigned int first;
	int count;

	if (!parameter->whole) {
		values[0] = uss_drive_read(drive, parameter->name, request->type);
		if (!values[0])
			return report_failure();
		print_value(address, parameter->name, values[0]);
		return STATUS_DONE;
	}
	count = uss_drive_read_array(drive, parameter->name, request->type, values, &first);
	if (count < 0)
		return report_failure();
	print_array(address, parameter->name, first, values, count);
	return STATUS_DONE;
}

static enum status get_speed(unsigned int address, const struct request *request)
{
	const char *unit;
	double speed;

	if (uss_drive_sample_speed(session_drive(address), &speed, &unit))
		return report_failure();
	print_speed_value(address, request->parameter.name, speed, unit);
	return STATUS_DONE;
}

static enum status get_status(unsigned int address, const struct request *request)
{
	uint16_t status;

	if (uss_drive_read_status(session_drive(address), &status))
		return report_failure();
	print_status_value(address, request->parameter.name, status);
	return STATUS_DONE;
}

static struct request parse_request(const char *text)
{
	const char *colon = strchr(text, ':');
	struct request request = { .type = parse_type(colon ? colon + 1 : type_option) };
	char *name;

	if (!strcasecmp(text, "speed"))
		request.get = get_speed;
	else if (!strcasecmp(text, "status"))
		request.get = get_status;
	if (request.get) {
		snprintf(request.parameter.name, sizeof(request.parameter.name), "%s", text);
		return request;
	}
	name = strndupa(text, strcspn(text, ":"));
	request.get = get_parameter;
	request.parameter = session_parameter(name, set_option);
	return request;
}

static enum status run(int count, char **args)
{
	unsigned int address = parse_address(args[0]);
	enum status worst = STATUS_DONE;

	/* A bad name ends the program before anything is sent. */
	for (int i = 1; i < count; i++)
		parse_request(args[i]);

	for (int i = 1; i < count && worst < STATUS_NO_REPLY; i++) {
		const struct request request = parse_request(args[i]);
		enum status status = request.get(address, &request);

		if (status > worst)
			worst = status;
	}
	return worst;
}

const struct command get_command = {
	.name = "get",
	.synopsis = "ADDR PARAM... [--set N] [--type TYPE]",
	.summary = "Read parameters, the speed or the status word",
	.help = "Spell them as the manual does: P1082, r52, 'P2010[1]', E03. 'P2010[]' is the\n"
		"whole array. A double word that the profile does not list is shown in hex, with\n"
		"its possible readings. As in `log`, PARAM can also be `speed` or `status`, and\n"
		"can have its own type: r0035:float.\n"
		"\n"
		"  --type TYPE  u16, i16, u32, i32, float, bico or hex\n"
		"  --set N      the parameter set, as does P102@2; Siemens' data sets are indices\n",
	.options = options,
	.min_args = 2,
	.max_args = ANY_NUMBER,
	.run = run,
};
