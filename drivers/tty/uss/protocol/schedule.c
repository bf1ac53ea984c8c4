// SPDX-License-Identifier: GPL-2.0
/*
 * The schedule: shares the line among polling lists, requests and fail-safe
 * data, and puts a telegram together from a task and the process image.
 *
 * A job is picked, composed and sent under one hold of the caller's lock, so it
 * carries the latest outputs and its request has not been taken back.
 */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "hold.h"
#include "schedule.h"

void uss_schedule_init(struct uss_schedule *s, const struct uss_timing *timing)
{
	memset(s, 0, sizeof(*s));
	s->timing = timing;
	s->image.timing = timing;
	uss_queue_init(&s->queue);
	uss_lists_init(&s->lists);
}

bool uss_schedule_is_empty(const struct uss_schedule *s)
{
	return !uss_image_any_reserved(&s->image) && !s->lists.entries &&
	       list_empty(&s->queue.turns);
}

static struct uss_drive *uss_schedule_drive(struct uss_schedule *s, u8 adr)
{
	return &s->image.drive[adr & USS_ADR_ADDRESS];
}

static bool uss_task_is_separate(const struct uss_request *req, const struct uss_drive *drive)
{
	return !req->task.pzd_len && drive->claim.flags & USS_CLAIM_SEPARATE_TASKS;
}

/* Would @req give a drive other process data than what is in force? */
static bool uss_schedule_conflicts(struct uss_schedule *s, const struct uss_request *req)
{
	const struct uss_drive *drive = uss_schedule_drive(s, req->adr);
	bool reserved = uss_image_is_reserved(&s->image, req->adr & USS_ADR_ADDRESS);

	if (!uss_request_is_direct(req) || (!reserved && !drive->hold.on))
		return false;
	if (!req->is_task)
		return reserved || !uss_hold_takes(drive, req->task.steps);
	if (uss_task_is_separate(req, drive))
		return false;
	/* A drive with no parameter part would find its control word in the task. */
	return req->task.pzd_len != drive->claim.pzd_len ||
	       (!drive->claim.pkw_len && req->task.steps[req->step].len);
}

/* Has fail-safe data overtaken @req, which could then start the motor again? */
static bool uss_schedule_overtaken(struct uss_schedule *s, const struct uss_request *req)
{
	/* Once halted, no owner's telegram would undo another program's broadcast. */
	if (req->adr & USS_ADR_BROADCAST)
		return (s->image.halted ? s->image.trips : req->client->owner.tripped) > req->trips;
	return uss_request_is_direct(req) && !req->is_task &&
	       uss_schedule_drive(s, req->adr)->tripped > req->trips;
}

static bool uss_schedule_out_of_step(const struct uss_schedule *s, const struct uss_request *req)
{
	return req->task.flags & USS_TASK_IN_STEP && uss_request_is_direct(req) &&
	       s->out_of_step & BIT(req->adr & USS_ADR_ADDRESS);
}

/* End @req if it may no longer be sent. */
static bool uss_schedule_refuse(struct uss_schedule *s, struct uss_request *req)
{
	if (!(req->adr & USS_ADR_BROADCAST) && s->image.lost & BIT(req->adr & USS_ADR_ADDRESS))
		uss_queue_finish(&s->queue, req, -ENOLINK);
	else if (uss_schedule_conflicts(s, req))
		uss_queue_finish(&s->queue, req, -EBUSY);
	else if (uss_schedule_overtaken(s, req))
		uss_queue_finish(&s->queue, req, -ECANCELED);
	else if (uss_schedule_out_of_step(s, req))
		uss_queue_finish(&s->queue, req, -ESTALE);
	else
		return false;
	return true;
}

int uss_schedule_submit(struct uss_schedule *s, struct uss_client *client, struct uss_request *req)
{
	if (s->image.halted)
		return -ECANCELED;
	/* With no owner, the conflict is likely to be over by its turn. */
	if (uss_schedule_drive(s, req->adr)->owner && uss_schedule_conflicts(s, req))
		return -EBUSY;
	/* A write() that does not wait would never learn of it. */
	if (req->adr & USS_ADR_BROADCAST && uss_image_any_latched(&s->image, &client->owner))
		return -ECANCELED;
	req->trips = s->image.trips;
	uss_queue_submit(&s->queue, client, req);
	return 0;
}

int uss_schedule_set_list(struct uss_schedule *s, struct uss_client *client,
			  const struct uss_cycle *config, ktime_t now)
{
	int ret = uss_lists_set(&s->lists, &client->list, config, now);

	if (!ret && s->job.list == &client->list)
		s->job.list = NULL;
	return ret;
}

/* @client may be freed. */
void uss_schedule_close(struct uss_schedule *s, struct uss_client *client, ktime_t now)
{
	unsigned int address;

	uss_schedule_set_list(s, client, NULL, now);
	for (address = 0; address <= USS_ADDR_MAX; address++)
		uss_image_release(&s->image, &client->owner, address, now);
	uss_queue_close(&s->queue, client);
}

/* Only a task of the right length can carry the process data in force. */
static void uss_schedule_carry(struct uss_schedule *s, struct uss_request *req)
{
	const struct uss_drive *drive = uss_schedule_drive(s, req->adr);

	s->job.req = req;
	s->job.pzd_len = req->task.pzd_len;
	if (uss_drive_in_force(drive) && req->task.pzd_len != drive->claim.pzd_len)
		s->job.imaged = false;
}

/* A telegram that exists for its process data. A waiting task rides in it. */
static void uss_schedule_cyclic(struct uss_schedule *s, bool may_ride)
{
	struct uss_job *job = &s->job;
	const struct uss_drive *drive = uss_schedule_drive(s, job->adr);
	struct uss_request *req;

	job->imaged = true;
	job->version = drive->version;
	if (uss_drive_in_force(drive)) {
		job->pkw_len = drive->claim.pkw_len;
		job->pzd_len = drive->claim.pzd_len;
	}

	while ((req = uss_queue_next_task(&s->queue, job->adr)) && uss_schedule_refuse(s, req))
		;
	if (req && drive->recovery && !req->started)
		may_ride = false;
	if (req && may_ride && (req->task.pzd_len || !job->pzd_len))
		uss_schedule_carry(s, req);
}

static void uss_schedule_entry(struct uss_schedule *s, struct uss_list *list)
{
	const struct uss_entry *entry = &list->config.entries[list->next];

	s->job = (struct uss_job) {
		.source = USS_SOURCE_LIST,
		.adr = entry->address,
		.list = list,
		.pkw_len = entry->pkw_len,
		.pzd_len = entry->pzd_len,
	};
	uss_schedule_cyclic(s, true);
}

/* A task of another length may be why the drive did not answer. One under way rides if it can. */
static void uss_schedule_image(struct uss_schedule *s, unsigned int address)
{
	const struct uss_request *req = s->queue.task[address];
	const struct uss_drive *drive = &s->image.drive[address];
	bool fits = req && req->task.steps[req->step].len == drive->claim.pkw_len;

	s->job = (struct uss_job) { .source = USS_SOURCE_IMAGE, .adr = address };
	uss_schedule_cyclic(s, !drive->tries || fits);
}

static void uss_schedule_request(struct uss_schedule *s, struct uss_request *req)
{
	s->job = (struct uss_job) {
		.source = USS_SOURCE_QUEUE,
		.adr = req->adr,
		.imaged = req->task.pzd_len,
		.version = uss_schedule_drive(s, req->adr)->version,
	};
	uss_schedule_carry(s, req);
}

/* The drives whose tasks can wait for an entry: a silent one's may be backed off. */
static u32 uss_schedule_polled(const struct uss_schedule *s)
{
	return s->image.halted ? 0 : s->lists.addresses & ~(s->image.silent | s->image.lost);
}

/* Will a prompt drive's exchange for @req be over by @due? */
static bool uss_schedule_fits(const struct uss_schedule *s, const struct uss_request *req,
			      ktime_t now, ktime_t due)
{
	unsigned int len = req->task.steps[req->step].len + req->task.pzd_len + USS_FRAME_BYTES;
	u64 ns = uss_timing_sending(s->timing, 2 * len) + 3 * uss_timing_pause(s->timing, req->adr);

	if (req->adr & USS_ADR_BROADCAST)
		ns += uss_timing_send_latency(s->timing);
	return ktime_sub(due, now) >= ns;
}

static struct uss_request *uss_schedule_first_request(struct uss_schedule *s, u32 skip)
{
	struct uss_request *req;

	while ((req = uss_queue_next(&s->queue, skip)) && uss_schedule_refuse(s, req))
		;
	return req;
}

/*
 * A request uses the time until the next entry is @due, if it fits. If not, it
 * has a turn right after an entry, where it disturbs a period least. A task for
 * a listed drive needs no such turn, since it rides.
 */
static struct uss_request *uss_schedule_next_request(struct uss_schedule *s, ktime_t now,
						     ktime_t due)
{
	struct uss_request *req = NULL;

	if (ktime_before(now, due))
		req = uss_schedule_first_request(s, 0);
	if (req && uss_schedule_fits(s, req, now, due))
		return req;
	return s->queue_passed_over ? uss_schedule_first_request(s, uss_schedule_polled(s)) : NULL;
}

/**
 * uss_schedule_pick() - choose the next telegram
 * @s: the schedule, with no job under way, and its watchdogs checked
 * @now: the time
 * @wake_at: set to when the choice may change by itself
 *
 * Return: true if there is one, which is then in @s->job.
 */
bool uss_schedule_pick(struct uss_schedule *s, ktime_t now, ktime_t *wake_at)
{
	struct uss_list *list = NULL;
	ktime_t due = KTIME_MAX;
	struct uss_request *req;
	int address, owed, i;

	if (!s->image.halted)
		list = uss_lists_next(&s->lists, &s->image, now, &due);
	*wake_at = min(due, s->image.check_at);

	address = uss_image_first(&s->image, s->image.delivering);
	if (address >= 0 && uss_image_is_urgent(&s->image, address)) {
		due = uss_image_failsafe_due(&s->image, address);
		if (ktime_before(now, due)) {
			*wake_at = min(due, s->image.check_at);
			return false;
		}
		uss_schedule_image(s, address);
		return true;
	}
	owed = uss_image_next_owed(&s->image, s->lists.addresses, now, wake_at);
	if (owed >= 0 && (address < 0 || ktime_before(now, s->image.send_by)))
		address = owed;

	for (i = 0; i < USS_SOURCES; i++) {
		enum uss_source source = (s->turn + i) % USS_SOURCES;

		if (source == USS_SOURCE_LIST && list) {
			uss_schedule_entry(s, list);
			return true;
		}
		if (source == USS_SOURCE_IMAGE && address >= 0) {
			uss_schedule_image(s, address);
			return true;
		}
		req = source == USS_SOURCE_QUEUE ? uss_schedule_next_request(s, now, due) : NULL;
		if (req) {
			uss_schedule_request(s, req);
			return true;
		}
	}
	return false;
}

/* Choose fail-safe data, of which there is some, whoever's turn it is. */
void uss_schedule_pick_failsafe(struct uss_schedule *s)
{
	uss_schedule_image(s, uss_image_first(&s->image, s->image.delivering));
}

bool uss_schedule_job_is_failsafe(const struct uss_schedule *s)
{
	unsigned int address = s->job.adr & USS_ADR_ADDRESS;

	return s->job.imaged && s->image.delivering & BIT(address) &&
	       s->job.version == s->image.drive[address].version;
}

/* Put the job's net data into @net, and return its length. */
unsigned int uss_schedule_compose(struct uss_schedule *s, u8 *net, ktime_t now)
{
	struct uss_job *job = &s->job;
	const struct uss_drive *drive = uss_schedule_drive(s, job->adr);
	unsigned int len = job->pkw_len;

	if (job->req)
		len = uss_queue_start(&s->queue, job->req, net, now);
	else
		memset(net, 0, len);
	if (job->req && !job->req->is_task && uss_request_is_direct(job->req) && drive->hold.on)
		uss_hold_replace(&s->image, job->adr & USS_ADR_ADDRESS, job->req->task.steps, now);

	if (job->imaged && uss_drive_has_output(drive, job->pzd_len, now))
		memcpy(net + len, drive->output, job->pzd_len);
	else
		memset(net + len, 0, job->pzd_len);
	return len + job->pzd_len;
}

/* Is the job's task the likely reason why an owned drive did not answer? */
static bool uss_schedule_misfits(struct uss_schedule *s)
{
	const struct uss_drive *drive = uss_schedule_drive(s, s->job.adr);
	const struct uss_request *req = s->job.req;

	return req && s->job.imaged && uss_drive_in_force(drive) && !req->step &&
	       req->task.steps[0].len != drive->claim.pkw_len;
}

/* The job's exchange has ended, or could not start. */
void uss_schedule_result(struct uss_schedule *s, const struct uss_result *result, ktime_t now)
{
	const struct uss_job *job = &s->job;
	unsigned int address = job->adr & USS_ADR_ADDRESS;
	bool misfit = result->fault && uss_schedule_misfits(s);

	uss_image_follow_port(&s->image, result->fault == USS_FAULT_PORT, now);
	if (s->timing->relayed && !(job->adr & USS_ADR_BROADCAST))
		uss_relay_result(&s->relay, &s->image, address, result->fault, now);
	if (result->fault && !(job->adr & USS_ADR_BROADCAST))
		s->out_of_step |= BIT(address);
	else if (job->adr & USS_ADR_MIRROR)
		s->out_of_step &= ~BIT(address);

	/* It must not keep the owner's outputs from the drive, or have that backed off. */
	if (misfit)
		job->req->task.retries = job->req->failures;

	if (job->imaged && (!misfit || job->source == USS_SOURCE_IMAGE))
		uss_image_result(&s->image, address, job->version, result, now);
	else if (result->fault && uss_request_is_direct(job->req))
		uss_image_missed(&s->image, address);
	else if (!job->req->is_task && uss_request_is_direct(job->req))
		uss_image_superseded(&s->image, address, job->req->task.steps);
	else if (job->adr & USS_ADR_BROADCAST)
		uss_image_broadcast(&s->image);
	if (job->req)
		uss_queue_result(&s->queue, job->req, result, now);
	/* An entry whose reply was no input keeps its turn. */
	if (job->list && uss_schedule_drive(s, job->adr)->recovery == USS_RECOVERY_REPEAT) {
		s->turn = USS_SOURCE_LIST;
		return;
	}
	if (job->list)
		uss_lists_advance(&s->lists, job->list, now);

	s->turn = (job->source + 1) % USS_SOURCES;
	if (job->source != USS_SOURCE_IMAGE)
		s->queue_passed_over = job->source == USS_SOURCE_LIST &&
				       uss_queue_next(&s->queue, uss_schedule_polled(s));
}
