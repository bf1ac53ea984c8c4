// SPDX-License-Identifier: GPL-2.0
/* The port: what kind it is, its termios, and keeping it awake. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/jiffies.h>
#include <linux/major.h>
#include <linux/pm_runtime.h>
#include <linux/sched/prio.h>
#include <linux/serial.h>

#include "line.h"

/* A driver may report the rate that it really makes; 2 % off still works. */
#define USS_RATE_TOLERANCE	50

/* What sched_set_fifo() gives. */
#define USS_IRQ_THREAD_PRIORITY	(MAX_RT_PRIO / 2)

/* What uart_poll_timeout() gives, which needs the driver's own struct uart_port. */
static u64 uss_port_poll_ns(const struct uss_timing *timing)
{
	u64 fifo_ns = (u64)timing->char_ns * timing->fifo_size;
	u64 timeout = nsecs_to_jiffies64(fifo_ns + 20 * NSEC_PER_MSEC);
	u64 ticks = timeout > 6 ? timeout / 2 - 2 : 1;

	/* The timer wheel rounds up, by a tick, or by an eighth of a long time. */
	return jiffies64_to_nsecs(ticks + 1 + ticks / 8);
}

/* The caller holds the tty's termios_rwsem. */
void uss_port_read_rate(struct uss_line *line, struct tty_struct *tty)
{
	unsigned int bits = tty_get_frame_size(tty->termios.c_cflag);
	struct uss_timing *timing = &line->station.timing;
	speed_t baud = tty_get_baud_rate(tty);

	spin_lock(&line->lock);
	uss_timing_set_rate(timing, max_t(speed_t, baud, USS_MIN_BAUD), bits);
	if (line->polled)
		timing->poll_ns = uss_port_poll_ns(timing);
	spin_unlock(&line->lock);
}

static speed_t uss_port_set_termios(struct uss_line *line, speed_t baud)
{
	struct tty_struct *tty = line->tty;
	struct ktermios old, termios;

	down_read(&tty->termios_rwsem);
	old = tty->termios;
	up_read(&tty->termios_rwsem);

	termios = old;
	/* Parity stays the user's choice, since some devices have none. */
	termios.c_cflag &= ~(CSIZE | CRTSCTS);
	termios.c_cflag |= CS8 | CREAD | CLOCAL;
	/* Without BRKINT an 8250 passes a break on as a clean 00. */
	termios.c_iflag = INPCK | BRKINT;
	if (baud)
		tty_termios_encode_baud_rate(&termios, baud, baud);
	if (memcmp(&termios, &old, sizeof(termios)))
		tty_set_termios(tty, &termios);

	down_read(&tty->termios_rwsem);
	uss_port_read_rate(line, tty);
	baud = tty_get_baud_rate(tty);
	up_read(&tty->termios_rwsem);
	return baud;
}

/**
 * uss_port_setup() - set the termios flags that the protocol needs
 * @line: with its port_lock held
 * @baud: a new rate, or 0 to keep the port's
 *
 * Return: 0, -ENODEV, or -EINVAL if the port has no rate or does not take @baud.
 */
int uss_port_setup(struct uss_line *line, u32 baud)
{
	speed_t old, made;

	lockdep_assert_held(&line->port_lock);
	if (!line->tty)
		return -ENODEV;

	old = uss_port_set_termios(line, 0);
	if (!baud || baud == old)
		return old >= USS_MIN_BAUD ? 0 : -EINVAL;

	made = uss_port_set_termios(line, baud);
	if (max(made, baud) - min(made, baud) <= baud / USS_RATE_TOLERANCE)
		return 0;
	uss_port_set_termios(line, old);
	return -EINVAL;
}

/* A driver tells the size of its FIFO, but not the trigger. A USB adapter gives none. */
void uss_port_inspect(struct uss_line *line, struct tty_struct *tty)
{
	struct uss_timing *timing = &line->station.timing;
	struct serial_struct serial = {};

	if (tty->driver->type == TTY_DRIVER_TYPE_PTY) {
		/* It does not pace characters, so every reply looks early. */
		timing->config.flags &= ~USS_LINE_CHECK_EARLY;
		timing->relayed = true;
		pr_notice("%s is a pty: a network behind it can deliver a start or a stop late\n",
			  line->tty_name);
	} else if (!tty->ops->get_serial || tty->ops->get_serial(tty, &serial)) {
		timing->fifo_size = USS_DEEPEST_TRIGGER;
	} else {
		timing->fifo_size = serial.xmit_fifo_size;
		line->flags_packets = !serial.xmit_fifo_size;
		/* That is the 8250 driver's rule. Others report 0 for what they do not know. */
		line->polled = tty->driver->major == TTY_MAJOR && !serial.irq;
	}
}

/*
 * The serial core suspends a port that has been idle for half a second, and leaves
 * the next transmission to an ordinary worker, which any real-time task holds off.
 */
void uss_port_keep_awake(struct uss_line *line, struct tty_struct *tty)
{
	struct device *dev;

	if (!tty->dev)
		return;
	/* A tty that outlasts a replug still points to the old device, whose parent is freed. */
	dev = class_find_device_by_devt(tty->dev->class, tty_devnum(tty));
	if (!dev)
		return;
	/* This one's parent goes only after a hang-up, which waits for the discipline's open. */
	line->awake = get_device(dev->parent);
	put_device(dev);

	/* It fails for a port without runtime PM, but takes its count all the same. */
	if (line->awake)
		pm_runtime_get_sync(line->awake);
}

void uss_port_let_sleep(struct uss_line *line)
{
	if (!line->awake)
		return;
	pm_runtime_put(line->awake);
	put_device(line->awake);
	line->awake = NULL;
}

/* A UART asks for its interrupt anew after a system sleep, and gets a new thread for it. */
void uss_port_woken(struct uss_line *line)
{
	lockdep_assert_held(&line->lock);
	if (line->port_priority != USS_PORT_UNTHREADED)
		line->port_priority = min_t(u32, line->port_priority, USS_IRQ_THREAD_PRIORITY);
}
