// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <string.h>

#include "invent.h"
#include "log.h"
#include "station.h"

#define MASK_WORDS	4
#define TRIPS_MAX	8
#define STOP_CHECK	(10 * MSEC)

void station_busy(struct station *st, unsigned int ms, void (*done)(struct station *st))
{
	st->busy.length = st->busy.forced ? st->busy.forced : later(ms * MSEC, 1);
	st->busy.replies = st->channel.lag;
	st->busy.done = done;
}

void station_save(struct station *st)
{
	settings_save(&st->store);
	log_drive(st->drive.address, "saved");
}

bool station_in_control(const struct station *st)
{
	if (st->model->in_control)
		return st->model->in_control(st);
	return !st->model->source || get_word(st, st->model->source) == st->model->source_bus;
}

void station_obey_terminal(struct station *st, bool on)
{
	st->by_terminal = true;
	motor_command(&st->motor, CONTROL_AT_REST);
	motor_command(&st->motor, CONTROL_AT_REST | (on ? CONTROL_ON : 0));
}

void station_check_source(struct station *st)
{
	if (station_in_control(st))
		st->by_terminal = false;
	else if (!st->by_terminal)
		motor_release(&st->motor);
}

uint16_t station_status(const struct station *st)
{
	uint16_t status = motor_status(&st->motor);

	status |= (status & 4) >> 1;
	status |= (status & 2) >> 1;
	return status | (station_in_control(st) ? STATUS_BUS_CONTROL : 0);
}

uint32_t pzd_from_share(double share)
{
	return (uint32_t)llround(fmax(INT32_MIN, fmin(share * FULL_SCALE * 65536, INT32_MAX)));
}

void station_trip(struct station *st, unsigned int code)
{
	const struct model *model = st->model;

	*values(st, model->faults) = code;
	if (model->fault_count)
		*values(st, model->fault_count) = fmin(get(st, model->fault_count) + 1, TRIPS_MAX);
	log_drive(st->drive.address, "fault F%04u", code);
	motor_trip(&st->motor);
}

/* The size of the trips before the newest one. */
static size_t history_bytes(const struct station *st)
{
	const struct param *faults = param_find(&st->store.table, st->model->faults);

	return (faults->elements - st->model->faults_per_trip) * sizeof(double);
}

static void retire_fault(struct station *st)
{
	unsigned int per_trip = st->model->faults_per_trip;
	double *faults;

	if (!per_trip)
		return;
	faults = values(st, st->model->faults);
	memmove(faults + per_trip, faults, history_bytes(st));
	memset(faults, 0, per_trip * sizeof(*faults));
}

void station_command(struct station *st, uint16_t control)
{
	const struct model *model = st->model;
	bool had_fault = st->motor.state == MOTOR_FAULT;

	motor_command(&st->motor, (control & ~CONTROL_REVERSE) |
				  (control & model->reverse ? CONTROL_REVERSE : 0));
	if (had_fault && st->motor.state != MOTOR_FAULT)
		retire_fault(st);
	if (model->external_fault && model->external_fault(st) && st->motor.state != MOTOR_FAULT)
		station_trip(st, model->external_fault(st));
}

void station_merge_pzd(struct station *st, const uint16_t *words, const uint16_t *masks)
{
	uint16_t control = st->pzd[0], setpoint = st->pzd[1];

	for (size_t i = 0; i < st->pzd_len; i++) {
		uint16_t bits = masks ? masks[i] : UINT16_MAX;

		st->pzd[i] = (st->pzd[i] & ~bits) | (words[i] & bits);
	}
	if (st->pzd[0] != control || st->pzd[1] != setpoint)
		log_drive(st->drive.address, "control %04X setpoint %04X", st->pzd[0], st->pzd[1]);
	st->model->configure(st);
}

void station_take_pzd(struct station *st, const uint16_t *words, const uint16_t *masks)
{
	uint16_t control_bits = masks ? masks[0] : UINT16_MAX;

	if (!st->pzd_len || (control_bits && !(words[0] & control_bits & CONTROL_VALID)))
		return;
	station_merge_pzd(st, words, masks);
	station_check_source(st);
	if (station_in_control(st) && control_bits)
		station_command(st, st->pzd[0]);
}

bool station_broadcast(struct station *st, const uint16_t *words, size_t len)
{
	static const uint8_t bit_masks[PZD_MAX] = { [0] = 1, [3] = 2, [4] = 3 };
	uint16_t masks[PZD_MAX] = { };

	if (len != MASK_WORDS + st->pzd_len)
		return false;
	for (size_t i = 0; i < PZD_MAX; i++)
		if (words[0] & BIT(i + 1))
			masks[i] = bit_masks[i] ? words[bit_masks[i]] : UINT16_MAX;
	station_take_pzd(st, words + MASK_WORDS, masks);
	return true;
}

static struct pkw_target begin_task(struct station *st, const uint16_t *task)
{
	const struct model *model = st->model;
	const struct pkw_target target = {
		.store = &st->store,
		.layout = st->layout,
		.address = st->drive.address,
		.running = motor_is_powered(&st->motor),
		.locked = model->access && !(get_word(st, model->access) & model->access_bit) &&
			  pkw_number(task) != model->access,
		.station = st,
		.refuses = model->refuses,
		.written = model->written,
	};

	invent_readings(&st->store);
	model->update(st);
	return target;
}

static void end_task(struct station *st)
{
	const struct model *model = st->model;

	model->configure(st);
	station_check_source(st);
	/* Clearing the count clears the history, and leaves a fault that still stands. */
	if (model->fault_count && !get_word(st, model->fault_count))
		memset(values(st, model->faults) + model->faults_per_trip, 0, history_bytes(st));
}

static void take_task(struct station *st, uint16_t *task, size_t len, struct telegram *reply)
{
	const struct pkw_target target = begin_task(st, task);
	struct pkw_answer answer;

	if (!report_step(&st->report, &target, task, &answer))
		answer = *channel_step(&st->channel, &target, task, len);
	answer.pke |= st->report.toggle;
	pkw_add_answer(reply, &st->layout, &answer);
	end_task(st);
}

static unsigned int setting(const struct station *st, unsigned int number, unsigned int otherwise)
{
	return number ? (unsigned int)values(st, number)[st->model->interface] : otherwise;
}

static unsigned int baud_of(const struct station *st, unsigned int value)
{
	return st->model->rates ? st->model->rates[value] : value;
}

static unsigned int wanted_baud(const struct station *st)
{
	unsigned int value = setting(st, st->model->rate, st->first_rate);

	return st->strict && value != st->first_rate ? baud_of(st, value) : 0;
}

static void adopt_address(struct station *st)
{
	st->drive.baud = wanted_baud(st);
	st->drive.address = setting(st, st->model->address, st->drive.address);
	st->motor.address = st->drive.address;
}

static bool address_is_current(const struct station *st)
{
	return st->model->fixed_address ||
	       (st->drive.address == setting(st, st->model->address, st->drive.address) &&
		st->drive.baud == wanted_baud(st));
}

static void adopt_interface(struct station *st)
{
	if (!st->model->fixed_address)
		adopt_address(st);
	st->pzd_len = setting(st, st->model->pzd_length, st->pzd_len);
	st->layout.length = setting(st, st->model->table->pkw_length, st->layout.length);
	st->old_replies = 0;
}

/* A new address, length or rate waits until the answer to its write has gone out. */
static void follow_interface(struct station *st)
{
	if (address_is_current(st) &&
	    st->pzd_len == setting(st, st->model->pzd_length, st->pzd_len) &&
	    st->layout.length == setting(st, st->model->table->pkw_length, st->layout.length))
		st->old_replies = 0;
	else if (++st->old_replies > st->channel.lag)
		adopt_interface(st);
}

static void begin_silence(struct station *st)
{
	if (!st->busy.length || st->busy.replies--)
		return;
	st->busy.until = st->now + st->busy.length;
	st->busy.length = 0;
	/* No source: the telegram timeout rests until the next telegram. */
	st->heard = NEVER;
	log_drive(st->drive.address, "busy");
}

void station_execute(struct station *st, const struct pkw_layout *layout, const uint16_t *task,
		     size_t len, struct pkw_answer *answer)
{
	struct pkw_target target = begin_task(st, task);

	target.layout = *layout;
	pkw_execute(&target, task, len, answer);
	end_task(st);
	begin_silence(st);
}

static void end_silence(struct station *st)
{
	st->busy.until = NEVER;
	if (st->busy.done)
		st->busy.done(st);
	if (!st->model->fixed_lengths)
		adopt_interface(st);
	st->model->configure(st);
	station_check_source(st);
	log_drive(st->drive.address, "awake");
}

static bool length_fits(const struct station *st, size_t words)
{
	if (st->layout.length == PKW_VARIABLE)
		return words >= 3 + st->pzd_len;
	return words == st->layout.length + st->pzd_len;
}

void station_read_actuals(struct station *st, uint16_t *actuals)
{
	st->model->update(st);
	for (size_t i = 0; i < st->pzd_len; i++)
		actuals[i] = st->model->actual(st, i);
}

static enum reply_kind exchange(struct station *st, uint16_t *words, size_t pkw_len,
				struct telegram *reply)
{
	uint16_t actuals[PZD_MAX] = { };
	bool stale = st->stale_pzd;

	if (stale)
		station_read_actuals(st, actuals);
	if (st->model->take_pzd)
		st->model->take_pzd(st, words + pkw_len);
	else
		station_take_pzd(st, words + pkw_len, NULL);
	if (pkw_len)
		take_task(st, words, pkw_len, reply);
	if (!stale)
		station_read_actuals(st, actuals);
	for (size_t i = 0; i < st->pzd_len; i++)
		telegram_add_word(reply, actuals[i]);
	if (!st->model->fixed_lengths)
		follow_interface(st);
	begin_silence(st);
	return actuals[0] && actuals[0] != words[pkw_len] ? REPLY_WITH_STATUS : REPLY_PLAIN;
}

static enum reply_kind station_receive(struct drive *drive, const struct telegram *request,
				       struct telegram *reply)
{
	struct station *st = (struct station *)drive;
	uint16_t words[NET_MAX / 2 + 1] = { };
	size_t len = request->len / 2;

	if (station_is_busy(st))
		return REPLY_NONE;
	if (request->adr & ADR_MIRROR) {
		st->heard = st->now;
		*reply = *request;
		return REPLY_PLAIN;
	}
	if ((request->adr & ADR_SPECIAL) || request->len % 2)
		return REPLY_NONE;
	telegram_get_words(request, words);
	if (request->adr & ADR_BROADCAST) {
		if (st->model->broadcast && st->model->broadcast(st, words, len))
			st->heard = st->now;
		return REPLY_NONE;
	}
	if (!length_fits(st, len))
		return REPLY_NONE;
	st->heard = st->now;
	return exchange(st, words, len - st->pzd_len, reply);
}

static int64_t timeout_at(const struct station *st)
{
	const struct model *model = st->model;
	int64_t timeout = model->timeout ?
			  (int64_t)values(st, model->timeout)[model->interface] : 0;

	if (timeout <= 0 || st->heard == NEVER || st->motor.state == MOTOR_FAULT)
		return NEVER;
	return st->heard + timeout * model->timeout_ms * MSEC;
}

static int64_t model_deadline(const struct station *st)
{
	return st->model->deadline ? st->model->deadline(st) : NEVER;
}

static void station_advance(struct drive *drive, int64_t now)
{
	struct station *st = (struct station *)drive;
	double seconds = (double)(now - st->now) / SEC;

	if (st->model->pass_time)
		st->model->pass_time(st, seconds);
	motor_advance(&st->motor, seconds);
	st->now = now;
	if (now >= st->busy.until)
		end_silence(st);
	if (now >= model_deadline(st))
		st->model->expire(st);
	if (now >= timeout_at(st))
		station_trip(st, st->model->timeout_fault);
}

static int64_t station_deadline(const struct drive *drive)
{
	const struct station *st = (const struct station *)drive;

	/* Ramps are worked out on demand; only the end of a stop has to reach the log. */
	return earlier(earlier(earlier(timeout_at(st), model_deadline(st)), st->busy.until),
		       motor_is_stopping(&st->motor) ? st->now + STOP_CHECK : NEVER);
}

static void check_options(const struct options *options)
{
	const struct family *family = options->family;

	if (options->pzd > family->model->pzd_max)
		errx(EXIT_USAGE, "--pzd: %s has at most %u words", family->name,
		     family->model->pzd_max);
	if (options->pkw == PKW_VARIABLE && !family->model->variable_pkw)
		errx(EXIT_USAGE, "--pkw: %s has no variable length; try 4", family->name);
	if (options->report && !family->model->reports)
		errx(EXIT_USAGE, "--report: only masterdrives and simoreg send change reports");
}

static void preset(struct station *st, unsigned int number, unsigned int value)
{
	if (number)
		values(st, number)[st->model->interface] = value;
}

/* A rate that the family does not have leaves the parameter as it is. */
static void preset_rate(struct station *st, unsigned int baud)
{
	const struct param *param = param_find(&st->store.table, st->model->rate);

	for (unsigned int value = (unsigned int)param->min; value <= param->max; value++)
		if (baud_of(st, value) == baud)
			preset(st, param->number, value);
	st->first_rate = setting(st, param->number, 0);
}

static void fill_store(struct station *st, const struct options *options)
{
	const struct model *model = st->model;

	store_init(&st->store, model->table, options->extra, st->strict);
	for (const char *const *text = model->presets; text && *text; text++)
		if (store_has(&st->store, *text))
			store_preset(&st->store, *text);
	invent_params(&st->store, options->extra);
	settings_define_factory(&st->store, model->factory);
	for (size_t i = 0; options->factory && i < st->store.table.count; i++)
		settings_reset(&st->store, st->store.params[i].number);
	if (options->seed)
		invent_values(&st->store, options->seed);
	preset(st, model->address, st->drive.address);
	preset(st, model->pzd_length, options->pzd);
	preset(st, model->table->pkw_length, options->pkw);
	if (st->strict && model->rate)
		preset_rate(st, options->baud ? options->baud : DEFAULT_BAUD);
	for (size_t i = 0; i < options->setting_count; i++)
		store_preset(&st->store, options->settings[i]);
	if (model->prepare)
		model->prepare(st);
	settings_save(&st->store);
}

static void power_on(struct station *st)
{
	st->heard = NEVER;
	st->busy.length = 0;
	st->busy.until = NEVER;
	adopt_address(st);
	adopt_interface(st);
	motor_init(&st->motor, st->drive.address);
	st->model->configure(st);
}

static void station_power_cycle(struct drive *drive)
{
	struct station *st = (struct station *)drive;

	if (st->motor.state == MOTOR_FAULT)
		retire_fault(st);
	settings_load(&st->store);
	st->channel = (struct channel){ .late = st->channel.late, .lag = st->channel.lag };
	memset(st->pzd, 0, sizeof(st->pzd));
	st->held = 0;
	st->by_terminal = false;
	power_on(st);
	if (st->model->start)
		st->model->start(st);
}

static void station_switch_terminal(struct drive *drive, bool on)
{
	struct station *st = (struct station *)drive;

	if (st->model->terminal)
		st->model->terminal(st, on);
}

static void station_dump(const struct drive *drive, FILE *file)
{
	settings_dump(&((const struct station *)drive)->store, file);
}

static struct drive *station_create(const struct options *options, unsigned int address)
{
	const struct model *model = options->family->model;
	struct station *st;

	check_options(options);
	st = zalloc(1, sizeof(*st));
	st->drive = (struct drive){ .family = options->family, .address = address };
	st->model = model;
	st->channel.late = options->late;
	st->channel.lag = options->lag;
	st->layout.length = options->pkw;
	st->pzd_len = options->pzd;
	st->now = clock_now();
	st->strict = options->strict;
	st->busy.forced = options->busy_ms * MSEC;

	fill_store(st, options);
	if (setting(st, model->address, address) != address)
		errx(EXIT_USAGE, "--set cannot change the address: give addresses after the port");
	if (options->report)
		report_init(&st->report, &st->store, options->report);

	power_on(st);
	if (model->faults_per_trip && get_word(st, model->faults))
		station_trip(st, get_word(st, model->faults));
	if (model->start)
		model->start(st);
	return &st->drive;
}

static void station_destroy(struct drive *drive)
{
	struct station *st = (struct station *)drive;

	store_free(&st->store);
	free(st);
}

const struct drive_ops station_ops = {
	.create = station_create,
	.destroy = station_destroy,
	.advance = station_advance,
	.deadline = station_deadline,
	.receive = station_receive,
	.switch_terminal = station_switch_terminal,
	.power_cycle = station_power_cycle,
	.dump = station_dump,
};
