// SPDX-License-Identifier: GPL-2.0-or-later
#include <asm/termbits.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "../drive/drive.h"
#include "dp/frame.h"
#include "framer.h"
#include "log.h"
#include "port.h"
#include "slave.h"
#include "tty.h"
#include "util.h"

#define CHAR_BITS	11
#define START_PAUSE	2	/* characters */

struct port {
	bool is_slave;		/* @slave is in use, and not @tty */
	struct slave slave;
	struct tty tty;
	const struct options *options;
	unsigned int first_baud, baud;
	bool paced;		/* a pty passes characters on at once */
	int64_t heard_at;	/* the last request */
	bool profibus;		/* @dp is in use, and not @framer */
	struct framer framer;
	struct dp_framer dp;
	int64_t reply_delay;	/* 0: the drive's own */
	int64_t pause;		/* that the family insists on */
	int64_t reply_pause;
	int64_t hole;		/* in the middle of each reply */
	int64_t busy_until;	/* the last reply cannot have ended sooner */
	unsigned int escape;	/* bytes seen of PARMRK's "ff 00 byte" or "ff ff" */
	sigset_t waiting_mask;

	bool always_echoes;
	bool echoed;		/* the last reply but one came back */
	bool unmistakable;
	int64_t sent_at;
	size_t sent_len;	/* 0 once any telegram has followed the reply */
	uint8_t sent[WIRE_MAX];
};

/* @pending has a bit for each enum port_event that a signal has brought. */
static sig_atomic_t closed, pending;

static void on_signal(int number)
{
	if (number == SIGUSR1)
		pending |= BIT(PORT_POWER_CYCLE);
	else if (number == SIGUSR2)
		pending |= BIT(PORT_DUMP);
	else if (number >= SIGRTMIN)
		pending |= BIT(PORT_SWITCH_ON + number - SIGRTMIN);
	else
		closed = number;
}

/* The signals are let in only during ppoll(), so none is missed before it. */
static void catch_signals(sigset_t *waiting_mask)
{
	const int numbers[] = {
		SIGTERM, SIGINT, SIGHUP, SIGUSR1, SIGUSR2,
		SIGRTMIN, SIGRTMIN + 1, SIGRTMIN + 2, SIGRTMIN + 3,
	};
	struct sigaction action = { .sa_handler = on_signal };
	sigset_t blocked;

	sigfillset(&action.sa_mask);
	sigemptyset(&blocked);
	sigprocmask(SIG_BLOCK, NULL, waiting_mask);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		sigaddset(&blocked, numbers[i]);
		sigdelset(waiting_mask, numbers[i]);
		sigaction(numbers[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &blocked, NULL);
}

static void set_times(struct port *port, unsigned int baud)
{
	const struct options *options = port->options;
	int64_t char_time = ((CHAR_BITS - options->no_parity) * SEC + baud - 1) / baud;

	port->baud = baud;
	port->framer.char_time = char_time;
	port->pause = options->family->pause * char_time;
	port->reply_pause = options->family->pauses_too ? port->pause : START_PAUSE * char_time;
	port->dp.char_time = char_time;
	/* A DP slave never waits less than 11 bits. */
	if (port->profibus)
		port->reply_pause = char_time;
}

int64_t port_bit_time(const struct port *port, unsigned int bits)
{
	return (bits * SEC + port->baud - 1) / port->baud;
}

struct port *port_open(const struct options *options)
{
	struct port *port = zalloc(1, sizeof(*port));
	unsigned int baud = options->baud ? options->baud : DEFAULT_BAUD;

	catch_signals(&port->waiting_mask);
	/* The default slack of 50 us is a whole character at 187500 baud. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	port->is_slave = slave_open(&port->slave, options->tty, options->baud);
	if (port->is_slave && (options->hole_us || options->no_parity || options->mirror)) {
		slave_close(&port->slave);
		errx(EXIT_USAGE, "--hole-us, --8n1 and --mirror need a serial port, not a line");
	}
	port->profibus = options->family->profibus;
	if (port->is_slave && port->profibus) {
		slave_close(&port->slave);
		errx(EXIT_USAGE, "PROFIBUS needs a serial port, not a USS line");
	}
	if (port->is_slave)
		baud = port->slave.baud;
	else
		tty_open(&port->tty, options->tty, baud, !options->no_parity);
	port->paced = !(port->is_slave ? port->slave.on_pty : port->tty.is_pty);
	port->options = options;
	port->first_baud = baud;
	set_times(port, baud);
	port->reply_delay = options->delay_us * USEC;
	port->hole = options->hole_us * USEC;
	port->always_echoes = options->echo;
	return port;
}

void port_set_addresses(struct port *port, uint32_t addresses)
{
	if (port->is_slave)
		slave_claim(&port->slave, addresses);
}

void port_close(struct port *port)
{
	if (port->is_slave)
		slave_close(&port->slave);
	else
		tty_close(&port->tty);
	free(port);
}

/* Returns whether @fd wants reading. With -1 it only sleeps. */
static bool wait_for(const struct port *port, int fd, int64_t deadline)
{
	int64_t left = later(deadline - clock_now(), 0);
	struct timespec timeout = { .tv_sec = left / SEC, .tv_nsec = left % SEC };
	struct pollfd watch = { .fd = fd, .events = POLLIN };

	return ppoll(&watch, 1, deadline == NEVER ? NULL : &timeout, &port->waiting_mask) > 0;
}

void port_set_baud(struct port *port, unsigned int baud)
{
	if (!baud)
		baud = port->first_baud;
	if (port->is_slave || baud == port->baud)
		return;
	while (!closed && clock_now() < port->busy_until)
		wait_for(port, -1, port->busy_until);
	if (!port->tty.is_pty)
		tty_set_baud(&port->tty, baud);
	set_times(port, baud);
}

bool port_runs_at(const struct port *port, unsigned int baud)
{
	/* A pty has no rate of its own, so only a drive that was told one is particular. */
	if (!port->is_slave && port->tty.is_pty)
		return !baud || !port->tty.link || baud == tty_peer_baud(&port->tty);
	return (baud ? baud : port->first_baud) == port->baud;
}

static void put_char(struct port *port, uint8_t byte, bool flagged, int64_t now)
{
	if (port->profibus)
		dp_put(&port->dp, byte, flagged, now);
	else
		framer_put(&port->framer, byte, flagged, now);
}

static void unmark(struct port *port, uint8_t byte, int64_t now)
{
	if ((port->escape == 0 && byte == 0xff) || (port->escape == 1 && byte == 0)) {
		port->escape++;
		return;
	}
	put_char(port, byte, port->escape == 2, now);
	port->escape = 0;
}

static void read_batch(struct port *port)
{
	uint8_t batch[FRAMER_BATCH];
	ssize_t len = read(port->tty.fd, batch, sizeof(batch));
	int64_t now = clock_now();

	if (len < 0 && errno == EAGAIN)
		return;
	if (len < 0 && errno != EIO)
		err(EXIT_FAILURE, "cannot read from the port");
	if (len <= 0)
		closed = SIGHUP;
	for (ssize_t i = 0; i < len; i++) {
		if (port->tty.is_pty)
			put_char(port, batch[i], false, now);
		else
			unmark(port, batch[i], now);
	}
}

/*
 * A master may well send the bytes of the last reply: a second mirror telegram
 * does. They are an echo if the line is known to echo, or if they are here
 * before the reply, a pause and a request can have crossed the wire.
 */
static bool is_echo(struct port *port, const uint8_t *wire, size_t len)
{
	int64_t round_trip = (int64_t)(2 * len) * port->framer.char_time;
	bool early = !port->tty.is_pty && port->framer.last < port->sent_at + round_trip;

	if (!port->sent_len)
		return false;
	port->echoed = len == port->sent_len && !memcmp(wire, port->sent, len) &&
		       (port->always_echoes || port->echoed || port->unmistakable || early);
	port->sent_len = 0;
	return port->echoed;
}

/* How long @len characters take at least. */
static int64_t wire_time(const struct port *port, size_t len)
{
	return port->paced ? (int64_t)len * port->framer.char_time : 0;
}

/*
 * Latency only makes the pause after our own reply look longer, so one that looks short
 * was short. A UART has a character before its stop bit ends, hence the tolerance.
 */
static bool is_hasty(const struct port *port, size_t len)
{
	int64_t pause = port->heard_at - wire_time(port, len) - port->busy_until;

	return port->pause && pause < port->pause - port->framer.char_time / 4;
}

/* Logs a sound telegram that came at @time, and returns whether the drives get it. */
static bool admit(struct port *port, const uint8_t *wire, size_t len, int64_t time)
{
	bool echo = !port->is_slave && is_echo(port, wire, len);

	port->heard_at = time;
	log_bytes(time, echo ? "echo" : "rx", wire, len);
	if (echo)
		return false;
	if (!is_hasty(port, len))
		return true;
	log_event("short pause");
	return false;
}

static bool admit_telegram(struct port *port, const struct telegram *request, int64_t time)
{
	uint8_t wire[WIRE_MAX];

	return admit(port, wire, telegram_encode(request, wire), time);
}

static bool take_frame(struct port *port, struct telegram *request)
{
	uint8_t wire[WIRE_MAX];
	size_t len;

	while ((len = dp_take(&port->dp, request, wire, clock_now())))
		if (admit(port, wire, len, port->dp.last))
			return true;
	return false;
}

static int64_t unfinished_until(const struct port *port)
{
	return port->profibus ? dp_deadline(&port->dp) : framer_deadline(&port->framer);
}

static bool take_request(struct port *port, struct telegram *request)
{
	if (port->profibus)
		return take_frame(port, request);
	while (framer_take(&port->framer, request, clock_now()))
		if (admit_telegram(port, request, port->framer.last))
			return true;
	return false;
}

static bool signalled(void)
{
	return closed || pending;
}

static enum port_event take_signal(void)
{
	int first = ffs(pending) - 1;

	if (first < 0)
		return PORT_CLOSED;
	pending &= ~BIT(first);
	return first;
}

static enum port_event receive_as_slave(struct port *port, struct telegram *request,
					int64_t deadline)
{
	while (!signalled()) {
		if (wait_for(port, port->slave.fd, deadline)) {
			if (!slave_read(&port->slave, request))
				return PORT_CLOSED;
			if (admit_telegram(port, request, port->slave.asked_at))
				return PORT_TELEGRAM;
		}
		if (clock_now() >= deadline)
			return PORT_DEADLINE;
	}
	return take_signal();
}

enum port_event port_receive(struct port *port, struct telegram *request, int64_t deadline)
{
	if (port->is_slave)
		return receive_as_slave(port, request, deadline);
	while (!signalled()) {
		if (take_request(port, request))
			return PORT_TELEGRAM;
		if (clock_now() >= deadline)
			return PORT_DEADLINE;
		if (wait_for(port, port->tty.fd, earlier(deadline, unfinished_until(port))))
			read_batch(port);
	}
	return take_signal();
}

static bool write_reply(struct port *port)
{
	size_t head = port->hole ? port->sent_len / 2 : port->sent_len;
	int64_t resume = port->sent_at + wire_time(port, head) + port->hole;
	size_t rest = port->sent_len - head;

	if (write(port->tty.fd, port->sent, head) != (ssize_t)head)
		return false;
	if (!rest)
		return true;
	while (!closed && clock_now() < resume)
		wait_for(port, -1, resume);
	/* A drive does not listen while it replies. */
	ioctl(port->tty.fd, TCFLSH, TCIFLUSH);
	port->busy_until += port->hole;
	return write(port->tty.fd, port->sent + head, rest) == (ssize_t)rest;
}

void port_reply(struct port *port, const struct telegram *reply, int64_t delay,
		bool unmistakable)
{
	int64_t due;

	/* The kernel would drop every reply of a family that uses up the limit. */
	if (port->is_slave && delay)
		delay = earlier(delay, slave_timeout(&port->slave, reply->adr) / 2);
	due = port->heard_at +
	      later(port->reply_pause, port->reply_delay ? port->reply_delay : delay);
	port->sent_len = (port->profibus ? dp_encode : telegram_encode)(reply, port->sent);
	port->unmistakable = unmistakable;
	while (!closed && clock_now() < due)
		wait_for(port, -1, due);
	if (closed)
		return;
	/* Logged first: whoever has the reply finds it in the log. */
	port->sent_at = clock_now();
	port->busy_until = port->sent_at + wire_time(port, port->sent_len);
	log_bytes(port->sent_at, "tx", port->sent, port->sent_len);
	/* Like a wire, a pty that nobody reads loses the reply. */
	if (port->is_slave ? !slave_reply(&port->slave, reply) : !write_reply(port))
		log_event("lost the reply");
}
