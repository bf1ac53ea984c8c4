// SPDX-License-Identifier: GPL-2.0
/*
 * Stopping the motors before the computer sleeps, reboots or is switched off.
 *
 * Both notifiers come while the ports still work and programs still run. Each line
 * is halted, which trips its drives and refuses their owners; its thread sends the
 * fail-safe data until it is answered or USS_FAREWELL_MS are over, and then leaves
 * the port alone.
 */

#include <linux/notifier.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

#include "line.h"

/* For all lines together. Only a thread that is kept from running takes this long. */
#define USS_HALT_TIMEOUT	(30 * HZ)

static void uss_power_set(bool halt)
{
	unsigned int minor;

	uss_lines_freeze(halt);
	for (minor = 0; minor < USS_MAX_LINES; minor++) {
		struct uss_line *line = uss_line_get(minor);

		if (!line)
			continue;
		spin_lock(&line->lock);
		if (!halt) {
			WRITE_ONCE(line->asleep, false);
			uss_handover_note_sleep(line);
			uss_master_resume(&line->station.master, ktime_get());
		} else if (!line->asleep) {
			uss_master_halt(&line->station.master, ktime_get());
		}
		uss_line_kick(line);
		spin_unlock(&line->lock);
		put_device(&line->dev);
	}
}

/* A line that is being detached says its own farewell, and has done so once the tty is gone. */
static bool uss_power_line_rests(const struct uss_line *line)
{
	return READ_ONCE(line->asleep) || !READ_ONCE(line->tty);
}

static void uss_power_log(struct uss_line *line)
{
	const struct uss_image *image = &line->station.master.schedule.image;
	u32 drives, unsent;

	spin_lock(&line->lock);
	drives = line->gone ? 0 : image->delivering;
	unsent = image->unsent;
	spin_unlock(&line->lock);
	uss_line_log_unstopped(line, drives, unsent);
}

/* Returns false if a line has not come to rest. */
static bool uss_power_halt(void)
{
	long left = USS_HALT_TIMEOUT;
	unsigned int minor;
	bool all = true;

	uss_power_set(true);
	for (minor = 0; minor < USS_MAX_LINES; minor++) {
		struct uss_line *line = uss_line_get(minor);

		if (!line)
			continue;
		left = wait_event_timeout(line->asleep_wait, uss_power_line_rests(line), left);
		if (!left)
			dev_err(&line->dev, "its thread has not come to rest\n");
		uss_power_log(line);
		all = all && left;
		put_device(&line->dev);
	}
	return all;
}

static int uss_power_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	switch (event) {
	case PM_SUSPEND_PREPARE:
	case PM_HIBERNATION_PREPARE:
	case PM_RESTORE_PREPARE:
		if (uss_power_halt())
			return NOTIFY_OK;
		/* The notifier that refuses is not told of the end. */
		uss_power_set(false);
		return notifier_from_errno(-EBUSY);
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
	case PM_POST_RESTORE:
		uss_power_set(false);
		return NOTIFY_OK;
	default:
		return NOTIFY_DONE;
	}
}

/* Reboot, halt, power-off and kexec. */
static int uss_power_down(struct notifier_block *block, unsigned long event, void *unused)
{
	uss_power_halt();
	return NOTIFY_OK;
}

static struct notifier_block uss_sleep_notifier = { .notifier_call = uss_power_sleep };
static struct notifier_block uss_reboot_notifier = { .notifier_call = uss_power_down };

int __init uss_power_init(void)
{
	int ret = register_pm_notifier(&uss_sleep_notifier);

	if (ret)
		return ret;
	ret = register_reboot_notifier(&uss_reboot_notifier);
	if (ret)
		unregister_pm_notifier(&uss_sleep_notifier);
	return ret;
}

void uss_power_exit(void)
{
	unregister_reboot_notifier(&uss_reboot_notifier);
	unregister_pm_notifier(&uss_sleep_notifier);
}
