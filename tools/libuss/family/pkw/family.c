// SPDX-License-Identifier: LGPL-2.1-or-later
/* The exchanges of the drives that have a PKW. */
#include "pkw.h"

/* Harmless even as a control word: bits 0 and 10 are clear. */
#define PING_PATTERN	0x5aa4

/*
 * A word that is 0 does not show which half of the PKW the drive uses, so read
 * one that is not. A drive that refuses it is not one that uses the wrong half.
 */
static int find_word_place(struct uss_drive *drive)
{
	struct uss_raw raw;

	if (drive->layout.pkw != 4 || drive->layout.word_place != USS_WORD_UNKNOWN ||
	    !drive->profile->has_word_probe)
		return 0;
	if (uss_pkw_read(drive, &drive->profile->word_probe, &raw) && errno != EREMOTEIO)
		return -1;
	return 0;
}

static int pkw_write(struct uss_drive *drive, const struct uss_ref *ref, unsigned int flags,
		     const struct uss_raw *raw, struct uss_raw *answer)
{
	struct uss_step step;

	if ((raw->len == 2 && find_word_place(drive)) ||
	    uss_pkw_plan_write(drive, ref, flags, raw, &step))
		return -1;
	return uss_pkw_doubt_write(uss_pkw_ask_value(drive, &step, answer));
}

static int pkw_exchange(struct uss_drive *drive, const uint16_t *out, uint16_t *in)
{
	uint8_t net[USS_MAX_NET] = { 0 };
	struct uss_result reply;
	size_t words;

	if (!out)
		return uss_pkw_poll(drive, in);
	if (!drive->layout.confirmed && uss_pkw_poll(drive, NULL))
		return -1;

	words = uss_pkw_request_words(&drive->layout);
	for (size_t i = 0; i < drive->layout.pzd; i++)
		uss_put_word(net, words++, out[i]);
	if (uss_line_transfer(drive->line, drive->address, 0, net, 2 * words, &reply))
		return -1;
	return uss_pkw_decode_pzd(&drive->layout, reply.telegram + USS_OFFSET_NET,
				  reply.len - USS_FRAME_BYTES, in);
}

/* What the owner's polling sends: "no task", and the process data in force. */
static int ping_held(struct uss_drive *drive, const struct uss_input *input,
		     struct uss_result *result)
{
	struct uss_task task = {
		.address = drive->address,
		.pzd_len = input->pzd_len,
		.step_count = 1,
		.timeout_ms = drive->profile->task_timeout_ms,
		.steps[0].len = input->pkw_len,
	};
	int err = uss_line_run_task(drive->line, &task);

	if (result)
		*result = task.result;
	return err;
}

/*
 * As long as any other request, since a drive with fixed lengths may ignore the rest.
 * A device that overlooks the mirror bit would take the zeros for process data. So a
 * drive that is held gets none, and a family that may do so gets a length it refuses.
 */
static int pkw_ping(struct uss_drive *drive, struct uss_result *result)
{
	size_t words = uss_pkw_request_words(&drive->layout) + drive->layout.pzd;
	uint8_t net[USS_MAX_NET] = { 0 };
	struct uss_input input;

	/* Fail-safe data outlasts its owner, and may be for a drive that has been replaced. */
	if (!uss_line_get_input(drive->line, drive->address, &input) && input.pzd_len &&
	    (input.state & (USS_INPUT_OWNED | USS_INPUT_HELD) ||
	     (size_t)input.pkw_len + input.pzd_len == 2 * words))
		return ping_held(drive, &input, result);
	if (drive->profile->mirror_unsafe)
		words++;
	if (drive->layout.pkw)
		uss_put_word(net, PWE1, PING_PATTERN);
	return uss_line_transfer(drive->line, drive->address, USS_TRANSFER_MIRROR, net, 2 * words,
				 result);
}

static int pkw_broadcast(struct uss_drive *drive, const uint16_t *mask, size_t mask_count,
			 const uint16_t *out)
{
	uint8_t net[USS_MAX_NET];
	int len = uss_pkw_encode_broadcast(&drive->layout, drive->profile->broadcast_bit0, mask,
					   mask_count, out, net);

	return len < 0 ? -1 : uss_line_transfer(drive->line, USS_ADDR_BROADCAST, 0, net, len, NULL);
}

static int pkw_frame(const struct uss_drive *drive, const uint16_t *words, struct uss_claim *claim)
{
	/* Fail-safe data with ON in it must not linger, or a read could start the motor. */
	claim->flags = drive->profile->zeros_trip && !(words[0] & 1) ? USS_CLAIM_LINGER : 0;
	claim->pkw_len = 2 * uss_pkw_request_words(&drive->layout);
	claim->pzd_len = 2 * drive->layout.pzd;
	for (size_t i = 0; i < drive->layout.pzd; i++)
		uss_put_word(claim->failsafe, i, words[i]);
	return 0;
}

static int pkw_unframe(struct uss_drive *drive, const uint8_t *net, size_t len, uint16_t *in)
{
	if (drive->layout.pkw && !drive->layout.confirmed) {
		if (uss_pkw_get_id(net) != PKW_REPLY_NONE)
			return uss_fail(EAGAIN, "no reply has confirmed the lengths yet");
		if (uss_pkw_confirm(&drive->layout, drive->profile->check_idle, net, len))
			return -1;
	}
	return uss_pkw_decode_pzd(&drive->layout, net, len, in);
}

/* Requests of 3 words suit a fixed and a variable PKW alike. Replies still have to confirm it. */
static void pkw_adopt(struct uss_drive *drive, const struct uss_input *input)
{
	unsigned int pkw = input->pkw_len / 2, pzd = input->pzd_len / 2;

	if (input->pzd_len % 2 || pzd > USS_MAX_PZD || !uss_pkw_length_valid(pkw))
		return;
	drive->layout.pzd = pzd;
	if (pkw == uss_pkw_request_words(&drive->layout))
		return;
	drive->layout.pkw = pkw == 3 ? USS_PKW_VARIABLE : pkw;
	if (pkw == 3)
		drive->layout.request_words = pkw;
}

#define PKW_OPERATIONS					\
	.has_pkw = true,				\
	.parse_name = uss_pkw_parse_name,		\
	.faults = uss_pkw_read_faults,			\
	.ping = pkw_ping,				\
	.read = uss_pkw_read,				\
	.write = pkw_write,				\
	.exchange = pkw_exchange,			\
	.frame = pkw_frame,				\
	.unframe = pkw_unframe,				\
	.decode = uss_pkw_decode_content,		\
	.adopt = pkw_adopt,				\
	.read_array = uss_pkw_read_array,		\
	.write_array = uss_pkw_write_array,		\
	.description = uss_pkw_read_description,	\
	.text = uss_pkw_text,				\
	.take_report = uss_pkw_take_report

const struct uss_family uss_pkw_family = {
	.name = "pkw",
	.describe = uss_pkw_describe,
	.broadcast = pkw_broadcast,
	PKW_OPERATIONS,
};

const struct uss_family uss_baumueller_family = {
	.name = "baumueller",
	.self_describing = true,
	.prepare = uss_baumueller_prepare,
	.describe = uss_baumueller_describe,
	.broadcast = uss_baumueller_broadcast,
	.map = uss_baumueller_map,
	PKW_OPERATIONS,
};
