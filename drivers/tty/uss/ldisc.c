// SPDX-License-Identifier: GPL-2.0
/* n_uss: a line discipline for Siemens' USS drive protocol. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/tty.h>

#include "line.h"

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Line discipline number; no other module may use it (default: 29)");

static int uss_ldisc_open(struct tty_struct *tty)
{
	bool pty = tty->driver->type == TTY_DRIVER_TYPE_PTY;
	struct uss_line *line;
	int ret;

	if (!capable(CAP_NET_ADMIN))
		return -EPERM;
	/* A pty master's termios are its slave's. */
	if (!tty->ops->write || (pty && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;
	/* Its messages would go onto the bus, and a break from the bus would begin a SysRq. */
	if (tty->port->console) {
		pr_notice_ratelimited("%s is a console, and cannot be a line\n", tty_name(tty));
		return -EBUSY;
	}

	line = uss_line_alloc();
	if (!line)
		return -ENOMEM;
	line->tty = tty;
	strscpy(line->tty_name, tty_name(tty), sizeof(line->tty_name));
	uss_port_inspect(line, tty);
	uss_port_keep_awake(line, tty);

	mutex_lock(&line->port_lock);
	ret = uss_port_setup(line, 0);
	mutex_unlock(&line->port_lock);
	if (!ret) {
		tty_driver_flush_buffer(tty);
		start_tty(tty);
		/* The last discipline may have told the driver to stop receiving. */
		tty_unthrottle(tty);
		ret = uss_line_register(line);
	}
	if (ret) {
		uss_port_let_sleep(line);
		put_device(&line->dev);
		return ret;
	}

	tty->disc_data = line;
	/* Everything is taken at once, and what has no use is dropped. */
	tty->receive_room = INT_MAX;
	return 0;
}

/* The tty layer calls no other method during or after this one. */
static void uss_ldisc_close(struct tty_struct *tty)
{
	struct uss_line *line = tty->disc_data;

	uss_line_unregister(line);
	uss_port_let_sleep(line);
	tty->disc_data = NULL;
	put_device(&line->dev);
}

/* On the tty's last close, this is the only call before the port is shut down. */
static void uss_ldisc_flush(struct tty_struct *tty)
{
	if (!tty->closing)
		return;
	uss_thread_farewell(tty->disc_data);
	/* A file from before a hang-up would keep the tty, and this dead line, alive. */
	if (tty->count > 1)
		tty_hangup(tty);
}

/* The close follows. Keep the port's next open from attaching a line unasked. */
static void uss_ldisc_hangup(struct tty_struct *tty)
{
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

static void uss_ldisc_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	uss_port_read_rate(tty->disc_data, tty);
}

static bool uss_ldisc_may_do(struct uss_line *line, unsigned int cmd)
{
	bool held;

	switch (cmd) {
	case TCSETA:
	case TCSETAF:
	case TCSETAW:
	case TCSETS:
	case TCSETSF:
	case TCSETSW:
#ifdef TCSETS2
	case TCSETS2:
	case TCSETSF2:
	case TCSETSW2:
#endif
		spin_lock(&line->lock);
		held = uss_station_holds_drives(&line->station);
		spin_unlock(&line->lock);
		return !held;
	default:
		return true;
	}
}

static int uss_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct uss_line *line = tty->disc_data;
	int ret;

	if (cmd == USS_IOC_GET_LINE_INFO)
		return uss_line_get_info(line, (void __user *)arg);
	if (!uss_ldisc_may_do(line, cmd))
		return -EBUSY;

	ret = tty_mode_ioctl(tty, cmd, arg);
	if (ret)
		return ret;

	/* Whoever set the port's mode may have turned the parity check off. */
	mutex_lock(&line->port_lock);
	uss_port_setup(line, 0);
	mutex_unlock(&line->port_lock);
	return 0;
}

/* No event but the hang-up, which the tty layer reports once the line is closed. */
static __poll_t uss_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static struct tty_ldisc_ops uss_ldisc = {
	.owner		= THIS_MODULE,
	.name		= "n_uss",
	.open		= uss_ldisc_open,
	.close		= uss_ldisc_close,
	.flush_buffer	= uss_ldisc_flush,
	.hangup		= uss_ldisc_hangup,
	.ioctl		= uss_ldisc_ioctl,
	.poll		= uss_ldisc_poll,
	.receive_buf	= uss_input_receive,
	.set_termios	= uss_ldisc_set_termios,
};

static int __init uss_init(void)
{
	int ret;

	/* tty_register_ldisc() would replace the two that the tty layer relies on. */
	if (ldisc <= N_TTY || ldisc == N_NULL || ldisc >= NR_LDISCS) {
		pr_err("ldisc=%d: use 1 to %d, but not %d\n", ldisc, NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}

	ret = uss_chardev_init();
	if (ret)
		return ret;

	ret = uss_power_init();
	if (ret)
		goto exit_chardev;

	uss_ldisc.num = ldisc;
	ret = tty_register_ldisc(&uss_ldisc);
	if (!ret)
		return 0;

	uss_power_exit();
exit_chardev:
	uss_chardev_exit();
	return ret;
}
module_init(uss_init);

static void __exit uss_exit(void)
{
	tty_unregister_ldisc(&uss_ldisc);
	uss_power_exit();
	uss_chardev_exit();
	uss_handover_exit();
}
module_exit(uss_exit);

MODULE_DESCRIPTION("Line discipline for Siemens' USS drive protocol");
MODULE_LICENSE("GPL");
