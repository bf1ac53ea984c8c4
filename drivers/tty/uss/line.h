/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A line: a tty with the discipline attached, and its /dev/ussN.
 *
 * Lock order: the tty's ldisc_sem, port_lock, the tty's termios_rwsem, lock.
 * No tty function is called under lock.
 */
#ifndef USS_LINE_H
#define USS_LINE_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/tty.h>

#include "compat.h"
#include "protocol/station.h"

/**
 * struct uss_line - it lasts until the tty and every open file have let go
 * @dev: holds the reference count
 * @tty_name: the port's
 * @flags_packets: it reports one bad character by flagging all of its USB packet
 * @polled: it has no interrupt, and a timer serves it
 * @awake: the device behind the tty, or NULL; held from the discipline's open to its close
 * @port_lock: keeps @tty from going, and serialises changes of its settings
 * @tty: NULL once detached. @thread needs no lock: it is stopped before that.
 * @lock: protects all below, the clients, and their files' settings
 * @gone: detached or hung up; never cleared
 * @thread: runs @station, and alone writes to the tty, until @gone
 * @port_priority: the lowest among the threads that the port needs for sending, as user space
 *	has found it; or 0
 * @asleep: @thread leaves the tty alone, until the computer has woken up
 * @asleep_wait: woken when that is set, or @tty is cleared
 * @name: under which its held drives are kept when it goes
 * @slept: how long the computer had slept in all, when the line last woke up
 * @kicked: @thread has to run @station again
 * @wake_at: when @thread will do so anyway
 * @readers: monitors and slaves; the record has its ring while there are any
 * @notified: the record's count of events when they were last woken
 * @monitor_wait: where monitors sleep
 * @monitor_work: wakes them
 * @give_up_work: logs the drives that the thread has given up on
 * @station: the protocol's state
 */
struct uss_line {
	struct device dev;
	char tty_name[sizeof_field(struct uss_line_info, tty)];
	bool flags_packets;
	bool polled;
	struct device *awake;

	struct mutex port_lock;	/* see above */
	struct tty_struct *tty;

	spinlock_t lock;	/* see above */
	bool gone;
	struct task_struct *thread;
	u32 port_priority;
	bool asleep;
	wait_queue_head_t asleep_wait;
	struct uss_name name;
	ktime_t slept;
	bool kicked;
	ktime_t wake_at;
	unsigned int readers;
	u64 notified;
	wait_queue_head_t monitor_wait;
	struct work_struct monitor_work;
	struct work_struct give_up_work;
	struct uss_station station;
};

#define to_uss_line(device)	container_of(device, struct uss_line, dev)

#define USS_MAX_LINES	256

/* Below ldisc.c, each file calls only those listed after it. */

/* power.c */
int uss_power_init(void);
void uss_power_exit(void);

/* chardev.c, and below it the files of file.h */
int uss_chardev_init(void);
void uss_chardev_exit(void);
int uss_line_register(struct uss_line *line);
void uss_line_unregister(struct uss_line *line);

/* sysfs.c */
extern const struct attribute_group *uss_groups[];

/* handover.c */
void uss_handover_keep(struct uss_line *line);
int uss_handover_set_name(struct uss_line *line, const struct uss_name *name);
void uss_handover_note_sleep(struct uss_line *line);
void uss_handover_exit(void);

/* thread.c */
int uss_thread_start(struct uss_line *line);
void uss_thread_farewell(struct uss_line *line);
void uss_thread_stop(struct uss_line *line);

/* port.c */
void uss_port_inspect(struct uss_line *line, struct tty_struct *tty);
void uss_port_keep_awake(struct uss_line *line, struct tty_struct *tty);
void uss_port_let_sleep(struct uss_line *line);
void uss_port_woken(struct uss_line *line);
int uss_port_setup(struct uss_line *line, u32 baud);
void uss_port_read_rate(struct uss_line *line, struct tty_struct *tty);

/* output.c */
bool uss_output_is_empty(struct tty_struct *tty);
void uss_output_discard(struct tty_struct *tty);
bool uss_output_write(struct tty_struct *tty, const u8 *bytes, unsigned int len, const bool *stop);

/* pull.c */
bool uss_pull_enabled(void);
void uss_pull(struct tty_port *port);
void uss_pull_exclusively(struct tty_port *port, bool *held, bool hold);

/* input.c */
void uss_input_receive(struct tty_struct *tty, const u8 *bytes, const uss_tty_flag_t *flags,
		       uss_tty_count_t count);

/* line.c */
struct uss_line *uss_line_alloc(void);
int uss_line_reserve(u32 *minor);
int uss_line_publish(struct uss_line *line, unsigned int minor);
void uss_line_unreserve(unsigned int minor);
struct uss_line *uss_line_get(unsigned int minor);
void uss_lines_freeze(bool frozen);
void uss_line_log_unstopped(struct uss_line *line, unsigned long drives, u32 unsent);
void uss_line_kick(struct uss_line *line);
void uss_line_notify(struct uss_line *line);
void uss_line_abort_readers(struct uss_line *line);
int uss_line_get_info(struct uss_line *line, struct uss_line_info __user *arg);

#endif
