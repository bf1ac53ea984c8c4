// SPDX-License-Identifier: LGPL-2.1-or-later
/* The kernel's polling list, with a copy of its drives' outputs and inputs. */
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "line.h"

#define DRIVES (USS_ADDR_MAX + 1)

struct uss_poller {
	struct uss_line *line;
	struct uss_holders *holders;
	struct uss_cycle list;
	struct uss_inputs counts;
	/* A bit for each address. */
	uint32_t staged;
	/* One for each listed address, in no order. */
	struct uss_input inputs[DRIVES];
	struct uss_output outputs[DRIVES];
};

struct uss_poller *uss_poller_new(struct uss_line *line)
{
	struct uss_poller *poller = uss_alloc(sizeof(*poller));

	if (poller) {
		poller->line = line;
		poller->holders = uss_line_get_holders(line);
		poller->counts.items = (uintptr_t)poller->inputs;
	}
	return poller;
}

struct uss_line *uss_poller_get_line(const struct uss_poller *poller)
{
	return poller->line;
}

void uss_poller_free(struct uss_poller *poller)
{
	static const struct uss_cycle none;

	if (!poller)
		return;
	for (unsigned int address = 0; address < DRIVES; address++)
		if (poller->holders->claims[address].poller == poller)
			uss_poller_release(poller, address);
	if (poller->holders->list.poller == poller) {
		uss_line_call(poller->line, USS_IOC_SET_CYCLE, &none);
		poller->holders->list.poller = NULL;
	}
	free(poller);
}

/* Returns 1 if the poller has become the holder, 0 if it was already, and -1 if another is. */
static int hold(struct uss_poller *poller, struct uss_holder *holder)
{
	struct uss_poller *present = NULL;

	if (atomic_compare_exchange_strong(&holder->poller, &present, poller))
		return 1;
	return present == poller ? 0 : -1;
}

static int check_address(unsigned int address)
{
	if (address > USS_ADDR_MAX)
		return uss_fail(EINVAL, "a drive's address is 0 to %d, not %u", USS_ADDR_MAX,
				address);
	return 0;
}

static int check_claimed(const struct uss_poller *poller, unsigned int address)
{
	if (check_address(address))
		return -1;
	if (poller->holders->claims[address].poller != poller)
		return uss_fail(ESRCH, "drive %u has not been claimed", address);
	return 0;
}

const struct uss_input *uss_poller_get_input(const struct uss_poller *poller, unsigned int address)
{
	for (unsigned int i = 0; i < poller->counts.count; i++)
		if (poller->inputs[i].address == address)
			return &poller->inputs[i];
	uss_error_set(ESRCH, "drive %u is not in the polling list", address);
	return NULL;
}

int uss_poller_add_net(struct uss_poller *poller, unsigned int address, size_t pkw_len,
		       size_t pzd_len)
{
	if (check_address(address))
		return -1;
	if (pkw_len > USS_MAX_NET || pzd_len > USS_MAX_NET - pkw_len)
		return uss_fail(EMSGSIZE, "a telegram holds at most %d net bytes", USS_MAX_NET);
	if (poller->list.count == USS_MAX_ENTRIES)
		return uss_fail(ENOSPC, "a polling list has at most %d entries", USS_MAX_ENTRIES);
	poller->list.entries[poller->list.count++] = (struct uss_entry){
		.address = address, .pkw_len = pkw_len, .pzd_len = pzd_len,
	};
	if (!uss_poller_get_input(poller, address))
		poller->inputs[poller->counts.count++].address = address;
	return 0;
}

int uss_poller_start(struct uss_poller *poller, unsigned int period_us, unsigned int backoff_ms)
{
	int taken, err;

	if (backoff_ms > USS_MAX_BACKOFF_MS)
		return uss_fail(EINVAL, "the back-off is at most %d ms", USS_MAX_BACKOFF_MS);
	taken = hold(poller, &poller->holders->list);
	if (taken < 0)
		return uss_fail(EBUSY, "another poller has this line's polling list; %s",
				"free that poller, or open the line again for this one");
	poller->list.period_us = period_us;
	poller->list.backoff_ms = backoff_ms;
	poller->counts.cycles = 0;
	err = uss_line_call(poller->line, USS_IOC_SET_CYCLE, &poller->list);
	if (err ? taken : !poller->list.count)
		poller->holders->list.poller = NULL;
	return err;
}

/* An older module knows no lingering, and must still get its stop word. */
static int make_claim(struct uss_line *line, struct uss_claim claim)
{
	if (!uss_line_call(line, USS_IOC_CLAIM, &claim))
		return 0;
	if (errno != EINVAL || !(claim.flags & USS_CLAIM_LINGER))
		return -1;
	claim.flags &= ~USS_CLAIM_LINGER;
	return uss_line_call(line, USS_IOC_CLAIM, &claim);
}

/* An older module knows no holds, and must still get its stop word. */
static int make_hold(struct uss_line *line, const struct uss_hold *standing)
{
	if (!uss_line_call(line, USS_IOC_HOLD, standing))
		return 0;
	if (errno != ENOTTY)
		return -1;
	if (standing->flags & USS_HOLD_STAY)
		return uss_fail(ENOTSUP, "the module n_uss is older than libuss; load it again");
	return make_claim(line, standing->claim);
}

/* @standing is NULL, or has @claim in it. */
static int take(struct uss_poller *poller, const struct uss_claim *claim,
		const struct uss_hold *standing)
{
	int taken;

	if (check_address(claim->address))
		return -1;
	taken = hold(poller, &poller->holders->claims[claim->address]);
	if (taken < 0)
		return uss_fail(EBUSY, "drive %u: another poller on this line has claimed it",
				claim->address);
	if (standing ? make_hold(poller->line, standing) : make_claim(poller->line, *claim)) {
		if (taken)
			poller->holders->claims[claim->address].poller = NULL;
		uss_error_prefix("drive %u", claim->address);
		return -1;
	}
	poller->outputs[claim->address].address = claim->address;
	poller->outputs[claim->address].len = claim->pzd_len;
	return 0;
}

int uss_poller_claim_net(struct uss_poller *poller, const struct uss_claim *claim)
{
	return take(poller, claim, NULL);
}

int uss_poller_hold(struct uss_poller *poller, const struct uss_hold *standing)
{
	return take(poller, &standing->claim, standing);
}

int uss_poller_release(struct uss_poller *poller, unsigned int address)
{
	int err;

	if (check_claimed(poller, address))
		return -1;
	poller->staged &= ~(1U << address);
	err = uss_line_call(poller->line, USS_IOC_RELEASE, &address);
	poller->holders->claims[address].poller = NULL;
	return err;
}

int uss_poller_set_net(struct uss_poller *poller, unsigned int address, const void *pzd, size_t len)
{
	if (check_claimed(poller, address))
		return -1;
	if (len != poller->outputs[address].len)
		return uss_fail(EINVAL, "drive %u was claimed with %u bytes, not %zu", address,
				poller->outputs[address].len, len);
	if (len)
		memcpy(poller->outputs[address].pzd, pzd, len);
	poller->staged |= 1U << address;
	return 0;
}

/* Why a claimed drive's fail-safe data is latched, or NULL if it is not. */
const char *uss_poller_explain_latch(const struct uss_poller *poller, unsigned int address)
{
	struct uss_latch latch = { .address = address };
	struct uss_input input;

	if (uss_line_get_input(poller->line, address, &input) ||
	    !(input.state & USS_INPUT_FAILSAFE))
		return NULL;
	/* An older module lacks the call, which leaves the cause at none. */
	uss_line_call(poller->line, USS_IOC_GET_LATCH, &latch);
	switch (latch.cause) {
	case USS_CAUSE_OTHER:
		return "another program asked for it";
	case USS_CAUSE_OWNER:
		return "this program asked for it";
	case USS_CAUSE_WATCHDOG:
		return "this program was held up, and the watchdog ran out";
	case USS_CAUSE_SLEEP:
		return "the computer went to sleep, or is going down";
	case USS_CAUSE_CUT_OFF:
		return "the line was cut off: no reply came through it for a second";
	case USS_CAUSE_GUARD:
		return "it has tripped, or stopped by itself";
	default:
		return "the cause is not known, since n_uss and libuss differ in version";
	}
}

/* The kernel has refused one of the @count @items. */
static int fail_of_latch(const struct uss_poller *poller, const struct uss_output *items,
			 unsigned int count)
{
	struct uss_error refusal;

	uss_error_save(&refusal);
	for (unsigned int i = 0; i < count; i++) {
		const char *cause = uss_poller_explain_latch(poller, items[i].address);

		if (cause)
			return uss_fail(ECANCELED, "drive %u: fail-safe data is latched: %s",
					items[i].address, cause);
	}
	uss_error_restore(&refusal);
	return -1;
}

int uss_poller_send_to(struct uss_poller *poller, uint32_t addresses, unsigned int flags)
{
	struct uss_output items[DRIVES];
	struct uss_outputs outputs = { .items = (uintptr_t)items };

	for (unsigned int address = 0; address < DRIVES; address++) {
		if (addresses & poller->staged & 1U << address) {
			items[outputs.count] = poller->outputs[address];
			items[outputs.count++].flags = flags;
		}
	}
	if (!outputs.count)
		return uss_fail(EINVAL, "no output has been set");
	if (!uss_line_call(poller->line, USS_IOC_SET_OUTPUTS, &outputs))
		return 0;
	return errno == ECANCELED ? fail_of_latch(poller, items, outputs.count) : -1;
}

int uss_poller_send(struct uss_poller *poller)
{
	return uss_poller_send_to(poller, poller->staged, 0);
}

int uss_poller_resume(struct uss_poller *poller, unsigned int address)
{
	if (check_claimed(poller, address))
		return -1;
	return uss_poller_send_to(poller, 1U << address, USS_OUTPUT_RESUME);
}

int uss_poller_wait(struct uss_poller *poller, int timeout_ms)
{
	struct pollfd end = { .fd = uss_line_get_fd(poller->line), .events = POLLPRI };
	uint64_t before = poller->counts.cycles;

	if (poll(&end, 1, timeout_ms) < 0 && errno != EINTR)
		return uss_fail(errno, "cannot wait for the cycle: %s", strerror(errno));
	if (uss_line_call(poller->line, USS_IOC_GET_INPUTS, &poller->counts))
		return -1;
	return poller->counts.cycles != before;
}

uint64_t uss_poller_get_cycles(const struct uss_poller *poller)
{
	return poller->counts.cycles;
}

uint64_t uss_poller_get_overruns(const struct uss_poller *poller)
{
	return poller->counts.overruns;
}
