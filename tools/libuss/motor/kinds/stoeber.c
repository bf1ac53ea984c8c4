// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * A Stoeber's motor, with E101 and E119 as the process output, and E100 and E08 as the input.
 *
 * Only a drive that is enabled brakes on its ramp, but setting the enable bit energises the
 * motor and clears a fault. So a stop sets "halt" and leaves that bit as it is, until the motor
 * is at rest.
 */
#include <stdlib.h>
#include <string.h>

#include "family/stoeber/stoeber.h"
#include "motor/motor.h"

#define HALT		(1U << 0)
#define QUICK_STOP	(1U << 1)
#define FAULT_RESET	(1U << 3)
#define ENABLE		(1U << 6)
#define TORQUE_LIMIT_2	(1U << 7)
#define REVERSE		(1U << 13)
/* No command of ours: external fault, set 2, torque limit 2, PID off, and the three switches. */
#define KEPT		0x070010a4U

#define AT_REST		(1U << 0 | 1U << 3)
#define READY_RELAY	(1U << 9)
#define SET_2		(1U << 14)
#define POWERED		(1U << 31)

#define BLIND_TRIES	3
/* Where bits 0 to 7 of E101 lie in the fail-safe data, which begins with the service's number. */
#define LOW_BYTE	4

struct stoeber_motor {
	struct uss_motor motor;
	struct stoeber_setup setup;
	/* The control bits that every command repeats. */
	uint32_t held;
	/* The enable bit may have been cleared while the motor turned. */
	bool halted_blindly;
};

static const struct stoeber_place control_bits = { .block = 52, .address = 40, .len = 4 };

static struct stoeber_motor *to_stoeber(struct uss_motor *motor)
{
	struct stoeber_motor *st = (struct stoeber_motor *)motor;

	st->setup.drive = motor->drive;
	st->setup.tend = uss_motor_tend_others;
	st->setup.motor = motor;
	return st;
}

static struct uss_raw make_raw(uint32_t bits)
{
	struct uss_raw raw = { .len = sizeof(bits) };

	uss_put_word(raw.data, 0, bits >> 16);
	uss_put_word(raw.data, 1, bits & UINT16_MAX);
	return raw;
}

static uint32_t get_status(const uint16_t *pzd)
{
	return (uint32_t)pzd[2] << 16 | pzd[0];
}

static void decode(uint16_t *pzd)
{
	uint16_t high = pzd[0];

	memmove(pzd, pzd + 1, 2 * sizeof(*pzd));
	pzd[2] = high;
}

static bool suits(const struct uss_profile *profile)
{
	return profile->family == &uss_stoeber_family;
}

static int check_command(const struct uss_motor *motor, enum uss_command command)
{
	if (command == USS_COMMAND_JOG_LEFT || command == USS_COMMAND_JOG_RIGHT)
		return uss_fail(EINVAL, "this family has no jog");
	return uss_profile_check_writable(motor->drive->profile);
}

static int encode(const struct uss_motor *motor, enum uss_command command, uint16_t *words)
{
	uint32_t held = ((const struct stoeber_motor *)motor)->held;
	uint32_t control = held | (command == USS_COMMAND_ACK ? FAULT_RESET : 0) | HALT;
	int setpoint = (int16_t)words[1];

	words[2] = 0;
	if (command == USS_COMMAND_RUN) {
		control = held | (setpoint < 0 ? REVERSE : 0);
		words[2] = (uint16_t)(abs(setpoint) / motor->per_percent * STOEBER_FULL_SCALE /
				      100 + 0.5);
	}
	words[0] = control >> 16;
	words[1] = control & UINT16_MAX;
	return 0;
}

static int shows(const struct uss_motor *motor, enum uss_state state)
{
	uint32_t status = get_status(motor->pzd);

	/* A warning opens the relay too, but the drive goes on. */
	if (state == USS_STATE_FAULT)
		return !(status & (READY_RELAY | POWERED));
	return state == USS_STATE_RUNNING && status & POWERED &&
	       (motor->phase >= MOTOR_STARTING || (status & AT_REST) != AT_REST);
}

static bool get_stop(const struct uss_motor *motor, enum uss_stop stop, struct uss_stop_bits *bits)
{
	(void)motor;
	bits->set[LOW_BYTE] |= stop == USS_STOP_QUICK ? HALT | QUICK_STOP : HALT;
	bits->clear[LOW_BYTE] |= stop == USS_STOP_COAST ? ENABLE : 0;
	return true;
}

/* No status bit tells either, and a drive at rest is switched off after any stop. */
static bool confirms(const struct uss_motor *motor, enum uss_stop stop)
{
	const struct stoeber_motor *st = (const struct stoeber_motor *)motor;

	if (stop == USS_STOP_QUICK)
		return !st->setup.terminal_has_quick_stop;
	return !(get_status(motor->pzd) & POWERED) &&
	       (st->halted_blindly || uss_motor_stop_in_force(motor) == USS_STOP_COAST);
}

static int read_status(struct uss_motor *motor)
{
	struct uss_drive *drive = motor->drive;
	uint32_t status, speed;

	if (uss_stoeber_get(drive, "E100", 1, &status) || uss_stoeber_get(drive, "E08", 1, &speed))
		return uss_drive_locate(drive, NULL, -1);
	motor->pzd[0] = status & UINT16_MAX;
	motor->pzd[1] = speed;
	motor->pzd[2] = status >> 16;
	return 0;
}

static int get_input(struct uss_motor *motor)
{
	if (!uss_poller_get(motor->poller, motor->drive, motor->pzd, motor->drive->layout.pzd)) {
		decode(motor->pzd);
		return 0;
	}
	/* The drive gives its process data only while it has an owner. */
	if (errno != ENODATA)
		return -1;
	uss_drive_join(motor->drive);
	return read_status(motor);
}

static int read_scale(struct uss_motor *motor)
{
	struct stoeber_setup *setup = &to_stoeber(motor)->setup;

	if (uss_drive_begin(motor->drive) ||
	    uss_drive_locate(motor->drive, NULL, uss_stoeber_read_scale(setup)))
		return -1;
	motor->unit = setup->unit;
	motor->per_unit = setup->per_unit;
	motor->per_percent = setup->per_percent;
	motor->maximum = setup->maximum;
	memcpy(motor->limit, setup->limit, sizeof(motor->limit));
	return 0;
}

static int ask(struct stoeber_motor *st, const char *name, uint32_t *bits)
{
	return uss_stoeber_ask(&st->setup, name, bits);
}

/* It only reads. */
static int check(struct uss_motor *motor, enum uss_command command)
{
	struct stoeber_motor *st = to_stoeber(motor);
	uint32_t control;

	uss_drive_join(motor->drive);
	if (uss_stoeber_check_setup(&st->setup, command) || ask(st, "E101", &control))
		return uss_drive_locate(motor->drive, NULL, -1);
	st->held = control & (KEPT | ENABLE);
	return 0;
}

/* No task, so that the kernel refuses it if the drive has an owner. */
static int disable(struct stoeber_motor *st, uint32_t *status)
{
	const struct uss_raw raw = make_raw((st->held & KEPT) | HALT | QUICK_STOP);
	struct uss_drive *drive = st->motor.drive;
	uint8_t net[USS_MAX_NET];
	struct uss_raw none;

	st->held &= ~ENABLE;
	if (uss_stoeber_transfer(drive, net, uss_stoeber_encode_write(&control_bits, &raw, net), 0,
				 &none))
		return -1;
	if (ask(st, "E100", status))
		return -1;
	if (*status & POWERED)
		return uss_fail(EPERM, "it stays on with bit 6 of E101 clear; check A30");
	return 0;
}

/*
 * The manual does not say how A110 to A123 name a parameter, so the drive is switched off and
 * sent a trial. Wherever E101 lies in these bytes, they neither enable it nor lift the brake.
 */
static int try_process_data(struct stoeber_motor *st)
{
	uint32_t trial = (st->held & KEPT & ~TORQUE_LIMIT_2) | HALT, control, setpoint, status;
	uint16_t out[USS_MAX_PZD] = { trial >> 16, trial & UINT16_MAX }, in[USS_MAX_PZD];

	if (disable(st, &status))
		return -1;
	if (ask(st, "E119", &setpoint))
		return -1;
	out[2] = !setpoint;
	if (uss_stoeber_exchange(st->motor.drive, out, in))
		return -1;
	if (ask(st, "E101", &control) || ask(st, "E119", &setpoint))
		return -1;
	if (control != trial || setpoint != out[2])
		return uss_fail(EPERM, "its process data does not arrive; %s",
				"select E101 in A110, and E119 in A111");
	decode(in);
	if ((get_status(in) ^ status) & (READY_RELAY | SET_2 | POWERED))
		return uss_fail(EPERM, "its process data has no status; %s",
				"select E100 in A120, and E08 in A121");
	return 0;
}

static int try_and_enable(struct stoeber_motor *st)
{
	uint32_t set, status;

	if (try_process_data(st))
		return -1;
	if (ask(st, "E84", &set) || ask(st, "E100", &status))
		return -1;
	/* A change of set waits for the drive to be switched off. */
	if (set != st->setup.set)
		return uss_fail(EREMOTEIO, "it has changed to parameter set %u; try again", set);
	if (st->motor.command != USS_COMMAND_RUN)
		return 0;
	/* The enable would clear a fault that came during the checks. */
	if (!(status & READY_RELAY))
		return uss_fail(EREMOTEIO, "it has tripped");
	st->held |= ENABLE;
	st->halted_blindly = false;
	return 0;
}

/*
 * The last step before a claim. It starts nothing, but it switches the drive off behind an
 * owner's back, whose next telegram would restart it.
 */
static int arm(struct uss_motor *motor)
{
	int owned;

	if (uss_motor_check_not_stopped(motor))
		return -1;
	/* An acknowledgement asks for no stop, and its own program may have a start in hand. */
	owned = motor->command == USS_COMMAND_ACK ? uss_motor_has_owner(motor) :
						    uss_motor_call_off_others(motor);
	if (owned > 0)
		return uss_fail(EBUSY, "drive %u: another program owns the drive",
				motor->drive->address);
	return owned ?: uss_drive_locate(motor->drive, NULL, try_and_enable(to_stoeber(motor)));
}

static int start(struct uss_motor *motor, double speed, enum uss_unit unit)
{
	unsigned int address = motor->drive->address;

	if (uss_motor_check_no_fault(motor))
		return -1;
	if (uss_motor_shows(motor, USS_STATE_RUNNING))
		return uss_fail(EALREADY, "drive %u is running; stop it first", address);
	if (check(motor, motor->command) || uss_motor_read_scale(motor) ||
	    uss_motor_scale(motor, speed, unit))
		return -1;
	if (arm(motor))
		return -1;
	uss_motor_note(motor, USS_NOTE_NO_TIMEOUT,
		       "drive %u has no timeout, so it runs on if the cable or this computer fails",
		       address);

	uss_motor_enter(motor, MOTOR_STARTING);
	if (uss_motor_take_over(motor))
		return -1;
	return uss_motor_poll(motor);
}

/* A drive whose replies are lost may still hear. Its enable bit is unknown, so it coasts. */
static int halt_blindly(struct stoeber_motor *st)
{
	const struct uss_raw raw = make_raw(HALT);
	struct uss_drive *drive = st->motor.drive;
	struct uss_error cause;
	uint8_t net[USS_MAX_NET];
	int len = uss_stoeber_encode_write(&control_bits, &raw, net), tries = BLIND_TRIES;

	st->halted_blindly = true;
	uss_error_save(&cause);
	while (tries && uss_line_transfer(drive->line, drive->address, 0, net, len, NULL))
		tries--;
	uss_error_restore(&cause);
	return -1;
}

/* The write service reaches E101 whatever the process data means. */
static int halt(struct stoeber_motor *st)
{
	struct uss_stop_bits bits;
	struct uss_raw raw;
	uint32_t control;

	if (ask(st, "E101", &control))
		return halt_blindly(st);
	uss_motor_get_stop_bits(&st->motor, &bits);
	st->held = control & (KEPT | ENABLE) & ~(uint32_t)bits.clear[LOW_BYTE];
	raw = make_raw(st->held | HALT | (control & QUICK_STOP) | bits.set[LOW_BYTE]);
	if (uss_stoeber_write(st->motor.drive, &control_bits, &raw, false))
		return halt_blindly(st);
	return 0;
}

/* The halt comes first, so that no check delays it. */
static int halt_and_claim(struct uss_motor *motor)
{
	if (uss_drive_begin(motor->drive))
		return -1;
	if (uss_drive_locate(motor->drive, NULL, halt(to_stoeber(motor))))
		return -1;
	if (check(motor, USS_COMMAND_STOP))
		return -1;
	if (!uss_motor_claim(motor))
		return 0;
	return errno == EBUSY ? 1 : -1;
}

/* A drive that is not set up has had the halt, but its ramp cannot be watched. */
static int seize(struct uss_motor *motor)
{
	int owned = halt_and_claim(motor);

	return owned < 0 && !uss_motor_line_failed() ? uss_motor_fail_unconfirmed(motor) : owned;
}

static int check_stop(struct uss_motor *motor)
{
	return motor->noted & 1U << USS_NOTE_OTHER_OWNER ? check(motor, USS_COMMAND_STOP) : 0;
}

/* The release then takes the power off the motor. Another owner sees to that itself. */
static void end_stop(struct uss_motor *motor)
{
	to_stoeber(motor)->held &= ~ENABLE;
	uss_motor_claim(motor);
}

static int prepare_ack(struct uss_motor *motor)
{
	if (check(motor, USS_COMMAND_ACK))
		return -1;
	return arm(motor);
}

const struct uss_motor_kind uss_stoeber_kind = {
	.size = sizeof(struct stoeber_motor),
	.suits = suits,
	.check_command = check_command,
	.encode = encode,
	.shows = shows,
	.get_stop = get_stop,
	.confirms = confirms,
	.get_input = get_input,
	.read_status = read_status,
	.read_scale = read_scale,
	.start = start,
	.seize = seize,
	.check_stop = check_stop,
	.end_stop = end_stop,
	.prepare_ack = prepare_ack,
};
