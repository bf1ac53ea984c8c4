// SPDX-License-Identifier: GPL-2.0
/* /sys/class/uss/ussN: the port's name and priority, the thread, and the counters. */

#include <linux/pid.h>
#include <linux/sched.h>
#include <linux/sysfs.h>

#include "line.h"

static ssize_t tty_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_uss_line(dev)->tty_name);
}
static DEVICE_ATTR_RO(tty);

/* Its priority and CPUs are the administrator's to choose. */
static ssize_t thread_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct uss_line *line = to_uss_line(dev);
	pid_t pid;

	spin_lock(&line->lock);
	pid = line->gone ? 0 : task_pid_vnr(line->thread);
	spin_unlock(&line->lock);
	return pid ? sysfs_emit(buf, "%d\n", pid) : -ESRCH;
}
static DEVICE_ATTR_RO(thread);

static ssize_t port_priority_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_uss_line(dev)->port_priority));
}

static ssize_t port_priority_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct uss_line *line = to_uss_line(dev);
	u32 priority;

	if (kstrtou32(buf, 10, &priority) || priority > USS_PORT_UNTHREADED)
		return -EINVAL;

	spin_lock(&line->lock);
	WRITE_ONCE(line->port_priority, priority);
	spin_unlock(&line->lock);
	return count;
}
static DEVICE_ATTR_RW(port_priority);

static struct attribute *uss_attrs[] = {
	&dev_attr_tty.attr,
	&dev_attr_thread.attr,
	&dev_attr_port_priority.attr,
	NULL
};

/* The u64 at @offset in the station, in each of @count struct uss_counters. */
struct uss_counter {
	struct device_attribute attr;
	size_t offset;
	unsigned int count;
};

static ssize_t uss_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct uss_counter *counter = container_of(attr, struct uss_counter, attr);
	struct uss_line *line = to_uss_line(dev);
	const u8 *first = (const u8 *)&line->station + counter->offset;
	u64 values[USS_ADDR_MAX + 1];
	unsigned int i;
	int len = 0;

	spin_lock(&line->lock);
	for (i = 0; i < counter->count; i++)
		values[i] = *(const u64 *)(first + i * sizeof(struct uss_counters));
	spin_unlock(&line->lock);

	for (i = 0; i < counter->count; i++)
		len += sysfs_emit_at(buf, len, "%llu%c", values[i],
				     i + 1 < counter->count ? ' ' : '\n');
	return len;
}

#define USS_ATTR(name, member, n)					\
	(&(&(struct uss_counter) {					\
		.attr = __ATTR(name, 0444, uss_counter_show, NULL),	\
		.offset = offsetof(struct uss_station, member),		\
		.count = n,						\
	})->attr.attr)

#define USS_LINE_ATTR(name, member)	USS_ATTR(name, record.line.member, 1)
#define USS_DRIVE_ATTR(name, member)	USS_ATTR(name, record.drive[0].member, USS_ADDR_MAX + 1)

/* A list of those that the line and each drive have, and then any others. */
#define USS_COUNTERS(ATTR, ...) {					\
	ATTR(tx_telegrams, tx_telegrams),				\
	ATTR(rx_telegrams, rx_telegrams),				\
	ATTR(requests, requests),					\
	ATTR(delay_min_us, delay_min_us),				\
	ATTR(delay_max_us, delay_max_us),				\
	ATTR(delay_sum_us, delay_sum_us),				\
	ATTR(timeouts, faults[USS_FAULT_TIMEOUT]),			\
	ATTR(bcc_errors, faults[USS_FAULT_BCC]),			\
	ATTR(parity_errors, faults[USS_FAULT_PARITY]),			\
	ATTR(framing_errors, faults[USS_FAULT_FRAMING]),		\
	ATTR(overrun_errors, faults[USS_FAULT_OVERRUN]),		\
	ATTR(stx_errors, faults[USS_FAULT_STX]),			\
	ATTR(length_errors, faults[USS_FAULT_LENGTH]),			\
	ATTR(residual_errors, faults[USS_FAULT_RESIDUAL]),		\
	ATTR(address_errors, faults[USS_FAULT_ADDRESS]),		\
	ATTR(early_errors, faults[USS_FAULT_EARLY]),			\
	ATTR(mirror_errors, faults[USS_FAULT_MIRROR]),			\
	ATTR(echo_errors, faults[USS_FAULT_ECHO]),			\
	ATTR(busy_errors, faults[USS_FAULT_BUSY]),			\
	ATTR(port_errors, faults[USS_FAULT_PORT]),			\
	__VA_ARGS__							\
}

static struct attribute *uss_line_counters[] =
	USS_COUNTERS(USS_LINE_ATTR,
		     USS_ATTR(broadcasts, record.broadcasts, 1),
		     USS_ATTR(junk_bytes, record.junk_bytes, 1),
		     USS_ATTR(busy_ns, record.busy_ns, 1),
		     USS_ATTR(failsafes, master.schedule.image.trips, 1),
		     USS_ATTR(failsafes_unanswered, master.schedule.image.undelivered, 1),
		     NULL);

static struct attribute *uss_drive_counters[] = USS_COUNTERS(USS_DRIVE_ATTR, NULL);

static const struct attribute_group uss_group = {
	.attrs = uss_attrs,
};

static const struct attribute_group uss_line_group = {
	.name = "statistics",
	.attrs = uss_line_counters,
};

static const struct attribute_group uss_drive_group = {
	.name = "drive_statistics",
	.attrs = uss_drive_counters,
};

const struct attribute_group *uss_groups[] = {
	&uss_group,
	&uss_line_group,
	&uss_drive_group,
	NULL
};
