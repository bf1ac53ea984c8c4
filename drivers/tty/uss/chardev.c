// SPDX-License-Identifier: GPL-2.0
/* Making and removing /dev/ussN. */

#include <linux/fs.h>

#include "file.h"

static int uss_major;

static struct class uss_class = {
	.name = "uss",
	.dev_groups = uss_groups,
};

/* Take the lowest free number, and start the line's thread. */
int uss_line_register(struct uss_line *line)
{
	u32 minor;
	int ret;

	ret = uss_line_reserve(&minor);
	if (ret)
		return ret;

	uss_handover_note_sleep(line);
	line->station.timing.line = minor;
	line->dev.class = &uss_class;
	line->dev.devt = MKDEV(uss_major, minor);
	ret = dev_set_name(&line->dev, "uss%u", minor);
	if (!ret)
		ret = uss_thread_start(line);
	if (ret)
		goto erase;

	ret = uss_line_publish(line, minor) ?: device_add(&line->dev);
	if (!ret)
		return 0;

	uss_thread_stop(line);
erase:
	uss_line_unreserve(minor);
	return ret;
}

/* Open files are not waited for: they keep a dead line. */
void uss_line_unregister(struct uss_line *line)
{
	uss_thread_stop(line);
	uss_handover_keep(line);
	device_del(&line->dev);
	uss_line_unreserve(MINOR(line->dev.devt));
}

int __init uss_chardev_init(void)
{
	int ret;

	uss_major = __register_chrdev(0, 0, USS_MAX_LINES, uss_class.name, &uss_fops);
	if (uss_major < 0)
		return uss_major;

	ret = class_register(&uss_class);
	if (ret)
		__unregister_chrdev(uss_major, 0, USS_MAX_LINES, uss_class.name);
	return ret;
}

void uss_chardev_exit(void)
{
	class_unregister(&uss_class);
	__unregister_chrdev(uss_major, 0, USS_MAX_LINES, uss_class.name);
}
