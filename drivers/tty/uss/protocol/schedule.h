/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USS_SCHEDULE_H
#define USS_SCHEDULE_H

#include "cycle.h"
#include "image.h"
#include "queue.h"
#include "relay.h"
#include "timing.h"

/* Where a telegram comes from. These take turns, in this order. */
enum uss_source {
	USS_SOURCE_LIST,
	USS_SOURCE_QUEUE,
	USS_SOURCE_IMAGE,	/* fail-safe data, or an output that no list carries */
	USS_SOURCES
};

/**
 * struct uss_job - one telegram's worth of work
 * @source: whose turn it uses
 * @adr: the ADR byte
 * @list: the polling list whose entry it is, or NULL
 * @req: the request that it carries, or NULL
 * @pkw_len: zeros to send as the parameter part if there is no @req
 * @pzd_len: bytes of process data from the image, or of zeros in their place
 * @imaged: it carries the image's process data, so its reply is an input
 * @version: of the output that it carries
 */
struct uss_job {
	enum uss_source source;
	u8 adr;
	struct uss_list *list;
	struct uss_request *req;
	u8 pkw_len;
	u8 pzd_len;
	bool imaged;
	u32 version;
};

/**
 * struct uss_schedule - all the work of a line
 * @timing: the line's
 * @queue: requests
 * @lists: polling lists
 * @image: process data
 * @job: the last one picked
 * @turn: the source that is asked first
 * @out_of_step: a bit for each drive that has failed since its last good mirror telegram
 * @queue_passed_over: a request was waiting when the last entry ended
 * @relay: used if the port is relayed
 */
struct uss_schedule {
	const struct uss_timing *timing;
	struct uss_queue queue;
	struct uss_lists lists;
	struct uss_image image;
	struct uss_job job;
	enum uss_source turn;
	u32 out_of_step;
	bool queue_passed_over;
	struct uss_relay relay;
};

void uss_schedule_init(struct uss_schedule *s, const struct uss_timing *timing);
bool uss_schedule_is_empty(const struct uss_schedule *s);
int uss_schedule_submit(struct uss_schedule *s, struct uss_client *client,
			struct uss_request *req);
int uss_schedule_set_list(struct uss_schedule *s, struct uss_client *client,
			  const struct uss_cycle *config, ktime_t now);
void uss_schedule_close(struct uss_schedule *s, struct uss_client *client, ktime_t now);

bool uss_schedule_pick(struct uss_schedule *s, ktime_t now, ktime_t *wake_at);
void uss_schedule_pick_failsafe(struct uss_schedule *s);
bool uss_schedule_job_is_failsafe(const struct uss_schedule *s);
unsigned int uss_schedule_compose(struct uss_schedule *s, u8 *net, ktime_t now);
void uss_schedule_result(struct uss_schedule *s, const struct uss_result *result, ktime_t now);

#endif
