// SPDX-License-Identifier: GPL-2.0-or-later
/* The settings of a serial port that only user space can make. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/common.h"
#include "kind.h"
#include "setup.h"

/* An 11-bit character bears about 4 % between the two ends; each gets half. */
#define RATE_TOLERANCE_PERCENT	2
#define MAX_DIVISOR		0xffff
#define RTS_LEVELS		(SER_RS485_RTS_ON_SEND | SER_RS485_RTS_AFTER_SEND)

static bool is_close(unsigned int made, unsigned int asked)
{
	return llabs((long long)made - asked) * 100 <= (long long)asked * RATE_TOLERANCE_PERCENT;
}

/*
 * The 8250 driver reports the rate asked for, whatever its divisor makes of it.
 * Some ports change their clock with the rate, so this comes after setting it.
 * Later types than PORT_STARTECH may have prescalers or fractional divisors.
 */
static unsigned int rate_made(int fd, unsigned int asked, unsigned int reported)
{
	struct serial_struct serial;
	unsigned int divisor;

	if (!port_is_ttys(fd) || ioctl(fd, TIOCGSERIAL, &serial) ||
	    serial.type < PORT_8250 || serial.type > PORT_STARTECH || serial.baud_base <= 0)
		return reported;
	divisor = (serial.baud_base + asked / 2) / asked;
	if (divisor > MAX_DIVISOR)
		divisor = MAX_DIVISOR;
	divisor = divisor ? divisor : 1;
	return is_close(reported, asked) ? serial.baud_base / divisor : reported;
}

bool port_makes_rate(int fd, unsigned int baud)
{
	return is_close(rate_made(fd, baud, baud), baud);
}

static void set_format(int fd, const char *path, const struct port_settings *settings)
{
	struct termios2 before, now;
	unsigned int made;

	if (ioctl(fd, TCGETS2, &before))
		die(STATUS_NO_DEVICE, "cannot read the settings of %s: %s", path, strerror(errno));
	now = (struct termios2){
		.c_iflag = INPCK | BRKINT,
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL | (settings->parity ? PARENB : 0),
		.c_cc = { [VMIN] = 1 },
		.c_ispeed = settings->baud,
		.c_ospeed = settings->baud,
	};
	if (ioctl(fd, TCSETS2, &now) || ioctl(fd, TCGETS2, &now))
		die(STATUS_NO_DEVICE, "cannot set %s up: %s", path, strerror(errno));

	made = settings->check_rate ? rate_made(fd, settings->baud, now.c_ospeed) : now.c_ospeed;
	if (!is_close(made, settings->baud)) {
		ioctl(fd, TCSETS2, &before);
		die(STATUS_USAGE, "%s cannot make %u baud; it would run at %u\n%s", path,
		    settings->baud, made, "Set the drives to another rate, or use a USB adapter.");
	}
	if (settings->parity && !(now.c_cflag & PARENB) && !port_is_pty(fd)) {
		ioctl(fd, TCSETS2, &before);
		die(STATUS_USAGE, "%s has no parity, which USS needs\n%s", path,
		    "Use another port, or --8n1 if the devices send none.");
	}
}

static bool same_rs485(const struct serial_rs485 *a, const struct serial_rs485 *b)
{
	return a->flags == b->flags && a->delay_rts_before_send == b->delay_rts_before_send &&
	       a->delay_rts_after_send == b->delay_rts_after_send;
}

/* The firmware's polarity and delays are there to be read even while the mode is off. */
static struct serial_rs485 wanted_rs485(const struct serial_rs485 *found,
					const struct port_settings *settings)
{
	struct serial_rs485 want = *found;

	if (settings->rts_low)
		want.flags = (want.flags & ~RTS_LEVELS) | SER_RS485_RTS_AFTER_SEND;
	else if (settings->rts_high || !(want.flags & (RTS_LEVELS | SER_RS485_ENABLED)))
		want.flags = (want.flags & ~RTS_LEVELS) | SER_RS485_RTS_ON_SEND;
	want.flags |= SER_RS485_ENABLED;
	if (settings->set_rts_before)
		want.delay_rts_before_send = settings->rts_before_ms;
	if (settings->set_rts_after)
		want.delay_rts_after_send = settings->rts_after_ms;
	return want;
}

static bool try_rs485(int fd, const char *path, const struct port_settings *settings)
{
	bool level_asked = settings->rts_low || settings->rts_high;
	struct serial_rs485 found, want, got;
	bool hidden;

	if (ioctl(fd, TIOCGRS485, &found))
		return false;
	/* Fintek's drivers do not read what the firmware has set, and any call overwrites it. */
	hidden = !(found.flags & ~SER_RS485_RTS_ON_SEND) && port_may_be_fintek(fd);
	if (hidden && settings->rs485 != RS485_REQUIRED)
		return false;
	want = wanted_rs485(&found, settings);
	if (same_rs485(&want, &found))
		return true;

	/* The driver drops what it cannot do, and hands back the rest. */
	got = want;
	if (ioctl(fd, TIOCSRS485, &got) || !(got.flags & SER_RS485_ENABLED))
		return false;
	if (hidden && !level_asked)
		complain("warning: %s does not tell the board's RTS polarity, and now has %s", path,
			 "RTS high while sending\nChoose with --rts-high or --rts-low.");
	return (!level_asked || !((got.flags ^ want.flags) & RTS_LEVELS)) &&
	       got.delay_rts_before_send == want.delay_rts_before_send &&
	       got.delay_rts_after_send == want.delay_rts_after_send;
}

/*
 * Turning the mode off makes the serial core forget the firmware's polarity, delays and
 * flags until the next boot. So it stays on where any of those is not the default.
 */
static void restore_rs485(int fd, struct serial_rs485 found)
{
	struct serial_rs485 now;

	if (ioctl(fd, TIOCGRS485, &now) || same_rs485(&now, &found))
		return;
	if ((found.flags & ~SER_RS485_RTS_ON_SEND) || found.delay_rts_before_send ||
	    found.delay_rts_after_send)
		found.flags |= SER_RS485_ENABLED;
	ioctl(fd, TIOCSRS485, &found);
}

/* A port that lacks either setting works all the same, only later. */
static void lower_latency(int fd)
{
	struct serial_struct serial;
	FILE *trigger;

	if (!ioctl(fd, TIOCGSERIAL, &serial)) {
		serial.flags |= ASYNC_LOW_LATENCY;
		ioctl(fd, TIOCSSERIAL, &serial);
	}
	trigger = port_open_attribute(fd, "rx_trig_bytes", "r+e");
	if (trigger) {
		fputs("1\n", trigger);
		fclose(trigger);
	}
}

int port_save(int fd, struct port_state *state)
{
	state->has_rs485 = !ioctl(fd, TIOCGRS485, &state->rs485);
	state->has_serial = !ioctl(fd, TIOCGSERIAL, &state->serial);
	return ioctl(fd, TCGETS2, &state->termios);
}

int port_restore(int fd, const struct port_state *state)
{
	if (state->has_rs485)
		restore_rs485(fd, state->rs485);
	if (state->has_serial)
		ioctl(fd, TIOCSSERIAL, &state->serial);
	return ioctl(fd, TCSETS2, &state->termios);
}

void port_set_up(int fd, const char *path, const struct port_settings *settings)
{
	set_format(fd, path, settings);
	if (settings->rs485 != RS485_UNTOUCHED && !try_rs485(fd, path, settings) &&
	    settings->rs485 == RS485_REQUIRED)
		die(STATUS_USAGE, "%s has no RS-485 mode with these settings\n%s", path,
		    "An adapter that turns the line round by itself needs no RS-485 option.");
	lower_latency(fd);
}

void port_warn(int fd, const char *path, const struct port_settings *settings)
{
	double pause_ms = USS_MIN_PAUSE_CHARS * (settings->parity ? 11 : 10) * 1e3 / settings->baud;
	struct serial_rs485 rs485;

	if (port_is_pty(fd) && !settings->local)
		complain("warning: %s is a pty. If a network is behind it, %s", path,
			 "bytes that the network has\n"
			 "taken cannot be recalled: a start may arrive late, and so may the stop.");
	if (port_is_polled(fd))
		complain("warning: %s has no interrupt, %s\n%s", path,
			 "so a telegram that is longer than its FIFO may be spoiled",
			 "Give it one in the firmware's settings, or with setserial.");
	if (!ioctl(fd, TIOCGRS485, &rs485) && (rs485.flags & SER_RS485_ENABLED) &&
	    rs485.delay_rts_after_send > pause_ms)
		complain("warning: %s drives the bus for %u ms after sending, %s %.2f ms\n%s", path,
			 rs485.delay_rts_after_send, "but a reply may begin after", pause_ms,
			 "Shorten the delay with --rts-after, or rts-after in the port's file.");
}

/*
 * The kernel cannot tell what an 8250's divisor makes of a rate, so it is tried on
 * the port, as attach does. Whoever may not open or set the port goes without.
 */
void port_try_rate(struct uss_line *line, unsigned int rate)
{
	struct port_settings trial = { .baud = rate, .check_rate = true, .rs485 = RS485_UNTOUCHED };
	struct uss_line_info info, found;
	char path[sizeof("/dev/") + sizeof(info.tty)];
	struct termios2 before;
	int fd;

	if (uss_line_get_info(line, &info) || strncmp(info.tty, "ttyS", strlen("ttyS")) != 0)
		return;
	snprintf(path, sizeof(path), "/dev/%s", info.tty);
	fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return;
	if (!ioctl(fd, USS_IOC_GET_LINE_INFO, &found) && found.index == info.index &&
	    !ioctl(fd, TCGETS2, &before) && !ioctl(fd, TCSETS2, &before)) {
		trial.parity = before.c_cflag & PARENB;
		port_set_up(fd, path, &trial);
		ioctl(fd, TCSETS2, &before);
	}
	close(fd);
}
