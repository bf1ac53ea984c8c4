// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Stöber FAS, FDS and SDS 4000: services on blocks of memory, in place of PKW and PZD.
 *
 * Services 0, 4, 5 and 8 and the broadcast write work on all parameters, whose start values are
 * made up. --set takes a raw value (D12=1365), one for set 2 (D12[2]=1365), or a text (C53=rpm).
 * Only B00 has limits. An action takes 100 ms; A00, A04, A05, A42 and A43 do their work, and --set
 * X999=N makes every action fail with N. As the manual warns, silence on the line stops nothing.
 *
 * The manual does not say how A110 to A123 name a parameter; here it is block * 65536 + address.
 * The motor turns at E119 * D02 at once. With --strict it follows the ramps D00, D01 and D81, and
 * its setpoint depends on other parameters too, in a way that has no source.
 *
 * A reply takes 4 ms, or 15 ms on an SDS, and 2 ms more for each further drive. A lone drive
 * answers at address 0 too.
 */
#include <string.h>

#include "drive/drive.h"
#include "log.h"
#include "stoeber.h"

#define ACTION_BLOCK		13
#define ACTION_TIME		(100 * MSEC)
#define ACTION_NO_PARABOX	1
#define RAMP_TICK		(50 * MSEC)
#define RING_NODE_DELAY		(2 * MSEC)
#define PLACE_BYTES		4	/* block number and address */
#define IMAGE_BYTES		12
#define IMAGE_SLOTS		4
#define FULL_SCALE		0x2000
#define FAULT_NONE		30
#define FAULT_EXTERNAL		44
#define LEVEL_FAULT		3

#define E19_ENABLE		BIT(0)

#define E101_HALT		BIT(0)
#define E101_QUICK_STOP		BIT(1)
#define E101_FAULT		BIT(2)
#define E101_ACK		BIT(3)
#define E101_SET_2		BIT(5)
#define E101_ENABLE		BIT(6)
#define E101_REVERSE		BIT(13)

#define E100_STANDSTILL		BIT(0)
#define E100_RAMPING		BIT(2)
#define E100_RAMP_AT_ZERO	BIT(3)
#define E100_AT_SETPOINT	(BIT(1) | BIT(4))
#define E100_HEALTHY		BIT(9)
#define E100_CLOCKWISE		BIT(10)
#define E100_SET_2		BIT(14)
#define E100_SETTLED		BIT(15)
#define E100_POWERED		BIT(31)

enum service {
	SERVICE_MIRROR = 0,
	SERVICE_READ = 4,
	SERVICE_WRITE = 5,
	SERVICE_PROCESS = 8,
};

enum result {
	RESULT_DONE = 0,
	RESULT_SERVICE = 18,
	RESULT_ADDRESS = 19,
	RESULT_TOO_SMALL = 20,
	RESULT_TOO_LARGE = 21,
	RESULT_STATE = 25,
};

struct stoeber {
	struct drive drive;
	struct memory memory, saved, factory;
	struct variable action;		/* under way until @action_end */
	int64_t action_end, now;
	unsigned int staged_result;
	uint32_t control;
	unsigned int set;
	int64_t speed, target, ramped_at;
	bool strict, powered, faulty, quick;
	const char *state;
};

static const char *const output_slots[IMAGE_SLOTS] = { "A110", "A111", "A112", "A113" };
static const char *const input_slots[IMAGE_SLOTS] = { "A120", "A121", "A122", "A123" };

static int64_t get(struct stoeber *st, const char *name)
{
	return memory_get(&st->memory, name, 1);
}

static void set_fault(struct stoeber *st, unsigned int code)
{
	st->faulty = code != FAULT_NONE;
	memory_put(&st->memory, "E81", st->faulty ? LEVEL_FAULT : 0);
	memory_put(&st->memory, "E82", code);
	if (st->faulty) {
		memory_add_fault(&st->memory, code);
		log_drive(st->drive.address, "fault %u", code);
	}
}

/* The variables that @slots select and that fit into the process data. Returns their bytes. */
static size_t map_image(struct stoeber *st, const char *const *slots, struct variable *image)
{
	size_t len = 0;

	for (size_t i = 0; i < IMAGE_SLOTS; i++) {
		uint32_t place = get(st, slots[i]);

		if (!memory_at(&st->memory, place >> 16, place & 0xffff, &image[i]) ||
		    len + image[i].width > IMAGE_BYTES)
			image[i] = (struct variable){ };
		len += image[i].width;
	}
	return len;
}

static int64_t setting(struct stoeber *st, const char *name)
{
	return memory_peek(&st->memory, name, st->set);
}

/* E101, but a function that a terminal has follows that terminal alone. */
static uint32_t merge_terminals(struct stoeber *st)
{
	/* The function number of each bit of E101. */
	static const uint8_t functions[] = {
		8, 9, 12, 13, 29, 11, 7, 10, 1, 2, 3, 30, 26, 6, 4, 5, 19, 16, 20, 31, 24, 17, 18,
		32, 21, 22, 23, 27, 28,
	};
	static const char *const terminals[][2] = {
		{ "F31", "F51" }, { "F32", "F52" }, { "F33", "F53" }, { "F34", "F54" },
		{ "F35", "F55" }, { "F60", "F70" }, { "F61", "F71" }, { "F62", "F72" },
		{ "F63", "F73" }, { "F64", "F74" }, { "F65", "F75" }, { "F66", "F76" },
		{ "F67", "F77" }, { "F68", "F78" },
	};
	uint32_t high = 0, low = 0, levels = get(st, "E19") >> 1;

	for (size_t i = 0; i < ARRAY_SIZE(terminals); i++) {
		const uint8_t *found = memchr(functions, (int)setting(st, terminals[i][0]),
					      sizeof(functions));

		if (found && (levels >> i & 1) != !!setting(st, terminals[i][1]))
			high |= BIT(found - functions);
		else if (found)
			low |= BIT(found - functions);
	}
	return (get(st, "E101") & ~(high | low)) | (setting(st, "F30") ? high & ~low : high);
}

static void follow_control(struct stoeber *st)
{
	uint32_t control = merge_terminals(st), rising = control & ~st->control;
	unsigned int chosen = get(st, "A41");

	if (control != st->control)
		log_drive(st->drive.address, "control %08X", control);
	st->control = control;
	if (!st->powered && (chosen == 1 || chosen == 2))
		st->set = chosen;
	else if (!st->powered)
		st->set = control & E101_SET_2 ? 2 : 1;
	if (st->faulty && (rising & (E101_ACK | E101_ENABLE)) && !(control & E101_FAULT))
		set_fault(st, FAULT_NONE);
	if (!st->faulty && (control & E101_FAULT))
		set_fault(st, FAULT_EXTERNAL);
	st->powered = !st->faulty && (control & E101_ENABLE) && (get(st, "E19") & E19_ENABLE);
	/* A quick stop cannot be called off until the motor is at rest. */
	st->quick = (control & E101_QUICK_STOP) || (st->quick && st->speed);
}

/* In the unit of D02. The manual gives no formula: this is what the rows' names suggest. */
static int64_t strict_setpoint(struct stoeber *st)
{
	static const char *const fixed[] = { "D12", "D22", "D32", "D42", "D52", "D62", "D72" };
	int64_t number = setting(st, "D09") ? setting(st, "D09") : st->control >> 8 & 7;
	int64_t share = get(st, setting(st, "F25") ? "E10" : "E119") + setting(st, "D06");
	int64_t low = setting(st, "D04"), from = setting(st, "D05"), to = setting(st, "D03");
	int64_t value = low + (setting(st, "D02") - low) *
			later(0, earlier(llabs(share), to) - from) / later(1, to - from);

	if (share < 0)
		value = -value;
	if (number && number <= (int64_t)ARRAY_SIZE(fixed))
		value = setting(st, fixed[number - 1]);
	value = value * get(st, "E105") / FULL_SCALE + get(st, "E104");
	value = later(-setting(st, "C01"), earlier(value, setting(st, "C01")));
	return setting(st, "D92") ? -value : value;
}

/* In the unit of E08, which on an SDS is a quarter of D02's. */
static int64_t target_speed(struct stoeber *st)
{
	int64_t steps = st->memory.model == SDS ? 4 : 1, value;

	if (!st->powered || (st->control & E101_HALT) || st->quick)
		return 0;
	value = st->strict ? strict_setpoint(st) * steps :
			     get(st, "E119") * setting(st, "D02") * steps / FULL_SCALE;
	return later(-INT16_MAX, earlier(st->control & E101_REVERSE ? -value : value, INT16_MAX));
}

/* A ramp's time is for 3000 rpm in ms on an SDS, and else for 150 Hz in 0.1 s. */
static void follow_ramp(struct stoeber *st, int64_t elapsed)
{
	bool servo = st->memory.model == SDS;
	bool slowing = st->speed * (st->target - st->speed) < 0;
	int64_t time = setting(st, st->quick ? "D81" : slowing ? "D01" : "D00");
	int64_t step = INT16_MAX * 2;

	if (st->strict && time > 0)
		step = elapsed * (servo ? 12000 : 12288) / (time * (servo ? 1 : 100) * MSEC);
	if (step)
		st->ramped_at = st->now;
	st->speed += later(-step, earlier(st->target - st->speed, step));
}

static const char *name_state(const struct stoeber *st)
{
	if (!st->powered)
		return st->faulty ? "fault" : "ready";
	if (!(st->control & E101_HALT) && !st->quick)
		return "running";
	return st->speed ? "stopping" : "on";
}

static void update(struct stoeber *st)
{
	struct variable image[IMAGE_SLOTS];
	const char *state;

	if (st->speed == st->target)
		st->ramped_at = st->now;
	follow_control(st);
	st->target = target_speed(st);
	if (!st->powered && st->speed) {
		log_drive(st->drive.address, "coasts");
		st->speed = 0;
	}
	follow_ramp(st, st->now - st->ramped_at);
	memory_put(&st->memory, "E08", st->speed);
	memory_put(&st->memory, "E84", st->set);
	memory_put(&st->memory, "E100",
		   (!st->speed || llabs(st->speed) < setting(st, "C40") ? E100_STANDSTILL : 0) |
		   (st->speed ? 0 : E100_RAMP_AT_ZERO) | (st->speed > 0 ? E100_CLOCKWISE : 0) |
		   (st->powered ? E100_POWERED : 0) | (st->speed != st->target ? E100_RAMPING : 0) |
		   (st->powered && st->speed == st->target ? E100_AT_SETPOINT : 0) |
		   (st->faulty ? 0 : E100_HEALTHY) | (st->set == 2 ? E100_SET_2 : 0) |
		   (st->action_end == NEVER ? E100_SETTLED : 0));
	memory_put(&st->memory, "A130", (int64_t)map_image(st, output_slots, image));
	memory_put(&st->memory, "A132", (int64_t)map_image(st, input_slots, image));

	state = name_state(st);
	if (strcmp(state, st->state) != 0)
		log_drive(st->drive.address, "state %s", state);
	st->state = state;
}

static void copy_all(struct memory *to, struct memory *from)
{
	memory_copy(to, 1, from, 1);
	memory_copy(to, 2, from, 2);
}

static unsigned int run_action(struct stoeber *st, const char *name)
{
	int64_t control = get(st, "E101");

	if (strstr("A01 A02 A03", name))
		return ACTION_NO_PARABOX;
	if (!strcmp(name, "A00"))
		copy_all(&st->saved, &st->memory);
	else if (!strcmp(name, "A04"))
		copy_all(&st->memory, &st->factory);
	else if (!strcmp(name, "A05"))
		copy_all(&st->memory, &st->saved);
	else if (!strcmp(name, "A42"))
		memory_copy(&st->memory, 2, &st->memory, 1);
	else if (!strcmp(name, "A43"))
		memory_copy(&st->memory, 1, &st->memory, 2);
	/* Loading values is no command to the motor. */
	memory_put(&st->memory, "E101", control);
	return 0;
}

static void stoeber_advance(struct drive *drive, int64_t now)
{
	struct stoeber *st = (struct stoeber *)drive;
	unsigned int result = st->staged_result;

	st->now = now;
	if (st->speed != st->target && now >= st->ramped_at + RAMP_TICK)
		update(st);
	if (now < st->action_end)
		return;
	st->action_end = NEVER;
	st->action.bytes[0] = 0;
	if (!result)
		result = run_action(st, st->action.row->name);
	memory_put(&st->memory, "X999", result);
	log_drive(drive->address, "action %s result %u", st->action.row->name, result);
	update(st);
}

static int64_t stoeber_deadline(const struct drive *drive)
{
	const struct stoeber *st = (const struct stoeber *)drive;

	return st->speed == st->target ? st->action_end :
					 earlier(st->action_end, st->now + RAMP_TICK);
}

static enum result check_motor_type(const struct stoeber *st, unsigned int type)
{
	bool servo = st->memory.model == SDS;

	if (servo && type < 60)
		return RESULT_TOO_SMALL;
	return type > (servo ? 69 : 26) ? RESULT_TOO_LARGE : RESULT_DONE;
}

/* As on the drive, nothing guards a read-only value, or the neighbours of a short one. */
static enum result write_variable(struct stoeber *st, const struct variable *variable,
				  const uint8_t *data, size_t len)
{
	const struct row *row = variable->row;
	bool whole = len == variable->width ||
		     (row->type >= STR9 && len < variable->width && !data[len - 1]);
	enum result result = RESULT_DONE;
	char text[VALUE_TEXT];

	if (!strcmp(row->name, "B00"))
		result = check_motor_type(st, data[0]);
	else if (row->block == ACTION_BLOCK && st->action_end != NEVER)
		result = RESULT_STATE;
	if (result != RESULT_DONE)
		return result;
	memcpy(variable->bytes, data, len < variable->room ? len : variable->room);
	log_drive(st->drive.address, "%s %s[%u] %s",
		  variable->writable && whole ? "write" : "corrupt", row->name, variable->set,
		  variable_format(variable, text));
	if (row->block == ACTION_BLOCK && data[0]) {
		st->action = *variable;
		st->action_end = st->now + ACTION_TIME;
	}
	update(st);
	return RESULT_DONE;
}

static void add_variable(struct telegram *reply, const struct variable *variable)
{
	for (size_t i = 0; i < variable->width; i++)
		reply->net[reply->len++] = variable->bytes[i];
}

static void exchange_image(struct stoeber *st, const uint8_t *data, size_t len,
			   struct telegram *reply)
{
	struct variable image[IMAGE_SLOTS];

	map_image(st, output_slots, image);
	if (!get(st, "A119"))
		len = 0;
	for (size_t i = 0; i < IMAGE_SLOTS && image[i].width <= len; i++) {
		if (image[i].width)
			memcpy(image[i].bytes, data, image[i].width);
		data += image[i].width;
		len -= image[i].width;
	}
	update(st);
	map_image(st, input_slots, image);
	for (size_t i = 0; i < IMAGE_SLOTS; i++)
		add_variable(reply, &image[i]);
}

/* It came with firmware 4.5 D. E51 has the version. */
static bool has_process_data(const struct stoeber *st)
{
	return strcmp((const char *)st->memory.blocks[5] + 12, "V 4.5 D") >= 0;
}

static enum result serve(struct stoeber *st, const struct telegram *request,
			 struct telegram *reply)
{
	const uint8_t *data = request->net + 1;
	unsigned int service = request->net[0];
	size_t len = request->len - 1;
	struct variable variable;

	if (service == SERVICE_PROCESS && has_process_data(st)) {
		exchange_image(st, data, len, reply);
		return RESULT_DONE;
	}
	if (!(service == SERVICE_READ && len == PLACE_BYTES) &&
	    !(service == SERVICE_WRITE && len > PLACE_BYTES))
		return RESULT_SERVICE;
	if (!memory_at(&st->memory, data[0] << 8 | data[1], data[2] << 8 | data[3], &variable))
		return RESULT_ADDRESS;
	if (service == SERVICE_WRITE)
		return write_variable(st, &variable, data + PLACE_BYTES, len - PLACE_BYTES);
	add_variable(reply, &variable);
	return RESULT_DONE;
}

static enum reply_kind stoeber_receive(struct drive *drive, const struct telegram *request,
				       struct telegram *reply)
{
	struct stoeber *st = (struct stoeber *)drive;

	if ((request->adr & ADR_SPECIAL) || (!request->len && !(request->adr & ADR_MIRROR)))
		return REPLY_NONE;
	if (request->adr & ADR_BROADCAST) {
		if (request->net[0] == SERVICE_WRITE)
			serve(st, request, reply);
		return REPLY_NONE;
	}
	if ((request->adr & ADR_MIRROR) || request->net[0] == SERVICE_MIRROR) {
		*reply = *request;
		return REPLY_PLAIN;
	}
	reply->len = 1;
	reply->net[0] = serve(st, request, reply);
	return REPLY_WITH_STATUS;
}

/* E119 alone is the setpoint, and the ramps are short. */
static void set_up_for_the_bus(struct memory *memory)
{
	static const char *const settings[] = {
		"D04=0", "D05=0", "D06=0", "D09=0", "D00=20", "D01=20", "D81=5",
	};

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		memory_preset(memory, settings[i]);
}

static struct drive *stoeber_create(const struct options *options, unsigned int address)
{
	enum stoeber_model model = options->family - stoeber_families;
	struct stoeber *st;

	if (options->pkw || options->pzd || options->late || options->lag || options->report)
		errx(EXIT_USAGE,
		     "a Stöber drive has no PKW or PZD: drop --pkw, --pzd, --late, --lag, --report");
	st = zalloc(1, sizeof(*st));
	st->drive = (struct drive){
		.family = options->family,
		.address = address,
		.also_at_zero = options->drive_count == 1,
		.delay = (model == SDS ? 15 : 4) * MSEC +
			 (int64_t)(options->drive_count - 1) * RING_NODE_DELAY,
	};
	st->action_end = NEVER;
	st->state = "";
	st->set = 1;
	memory_init(&st->memory, model);
	memory_put(&st->memory, "A80", address);
	st->factory = st->memory;
	st->strict = options->strict;
	if (st->strict && !options->factory)
		set_up_for_the_bus(&st->memory);
	for (size_t i = 0; i < options->setting_count; i++)
		memory_preset(&st->memory, options->settings[i]);
	st->saved = st->memory;
	st->staged_result = get(st, "X999");
	set_fault(st, get(st, "E82"));
	update(st);
	return &st->drive;
}

static void stoeber_destroy(struct drive *drive)
{
	free(drive);
}

static const struct drive_ops ops = {
	.create = stoeber_create,
	.destroy = stoeber_destroy,
	.advance = stoeber_advance,
	.deadline = stoeber_deadline,
	.receive = stoeber_receive,
};

const struct family stoeber_families[] = {
	[FAS] = { .name = "stoeber-fas", .ops = &ops, .pause = 10 },
	[FDS] = { .name = "stoeber-fds", .ops = &ops, .pause = 10 },
	[SDS] = { .name = "stoeber-sds", .ops = &ops, .pause = 10 },
};
