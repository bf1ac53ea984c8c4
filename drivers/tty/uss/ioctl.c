// SPDX-License-Identifier: GPL-2.0
/* The ioctls of /dev/ussN: checking and copying their arguments. */

#include <linux/build_bug.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "file.h"

/* The sums of their fields: no padding that could leak or differ by ABI. */
static_assert(sizeof(struct uss_broadcast_mask) == 12);
static_assert(sizeof(struct uss_result) == 280);
static_assert(sizeof(struct uss_transfer) == 560);
static_assert(sizeof(struct uss_step) == 320);
static_assert(sizeof(struct uss_task) == 960);
static_assert(sizeof(struct uss_line_config) == 48);
static_assert(sizeof(struct uss_address_config) == 32);
static_assert(sizeof(struct uss_port_config) == 32);
static_assert(sizeof(struct uss_line_info) == 96);

static_assert(USS_ADDR_BROADCAST == USS_ADR_BROADCAST);

static int uss_set_address(struct uss_file *uf, const u32 __user *arg)
{
	u32 address;

	if (get_user(address, arg))
		return -EFAULT;
	if (address > USS_ADDR_BROADCAST)
		return -EINVAL;

	spin_lock(&uf->line->lock);
	uf->address = address;
	spin_unlock(&uf->line->lock);
	return 0;
}

static int uss_set_mirror(struct uss_file *uf, const u32 __user *arg)
{
	u32 mirror;

	if (get_user(mirror, arg))
		return -EFAULT;

	spin_lock(&uf->line->lock);
	uf->mirror = mirror;
	spin_unlock(&uf->line->lock);
	return 0;
}

static int uss_set_mask(struct uss_file *uf, const void __user *arg)
{
	struct uss_broadcast_mask mask;
	unsigned int i;

	if (copy_from_user(&mask, arg, sizeof(mask)))
		return -EFAULT;
	if (mask.count != 0 && mask.count != 3 && mask.count != 4)
		return -EINVAL;
	for (i = mask.count; i < ARRAY_SIZE(mask.words); i++)
		if (mask.words[i])
			return -EINVAL;

	spin_lock(&uf->line->lock);
	uf->mask = mask;
	spin_unlock(&uf->line->lock);
	return 0;
}

static int uss_get_mask(struct uss_file *uf, void __user *arg)
{
	struct uss_broadcast_mask mask;

	spin_lock(&uf->line->lock);
	mask = uf->mask;
	spin_unlock(&uf->line->lock);
	return uss_copy_out(arg, &mask, sizeof(mask));
}

static int uss_transfer(struct uss_file *uf, struct uss_transfer __user *arg)
{
	struct uss_request *req;
	struct uss_transfer t;

	if (copy_from_user(&t, arg, offsetof(struct uss_transfer, result)))
		return -EFAULT;
	if (t.address > USS_ADDR_BROADCAST || memchr_inv(t.reserved, 0, sizeof(t.reserved)) ||
	    t.flags & ~(USS_TRANSFER_MIRROR | USS_TRANSFER_SPECIAL | USS_TRANSFER_IN_STEP))
		return -EINVAL;
	if (t.flags & USS_TRANSFER_MIRROR &&
	    (t.flags & USS_TRANSFER_SPECIAL || t.address == USS_ADDR_BROADCAST))
		return -EINVAL;
	if (t.len > USS_MAX_NET)
		return -EMSGSIZE;
	/* Find a bad pointer before anything is sent. */
	if (clear_user(&arg->result, sizeof(arg->result)))
		return -EFAULT;

	req = uss_request_alloc();
	if (!req)
		return -ENOMEM;
	req->adr = t.address;
	if (t.flags & USS_TRANSFER_MIRROR)
		req->adr |= USS_ADR_MIRROR;
	if (t.flags & USS_TRANSFER_SPECIAL)
		req->adr |= USS_ADR_SPECIAL;
	if (t.flags & USS_TRANSFER_IN_STEP)
		req->task.flags = USS_TASK_IN_STEP;
	req->task.steps[0].len = t.len;
	memcpy(req->task.steps[0].pkw, t.net, t.len);
	return uss_file_call(uf, req, &arg->result);
}

static int uss_check_task(const struct uss_task *task)
{
	unsigned int i;

	if (task->address > USS_ADDR_MAX ||
	    task->flags & ~(USS_TASK_IN_STEP | USS_TASK_SKIP_IDLE | USS_TASK_URGENT) ||
	    !task->step_count || task->step_count > USS_TASK_MAX_STEPS ||
	    task->timeout_ms > USS_TASK_MAX_TIMEOUT_MS ||
	    task->retries > USS_TASK_MAX_REPEATS || task->settle > USS_TASK_MAX_REPEATS ||
	    memchr_inv(task->reserved, 0, sizeof(task->reserved)))
		return -EINVAL;

	for (i = 0; i < task->step_count; i++) {
		if (task->steps[i].match_count > USS_TASK_MAX_MATCHES)
			return -EINVAL;
		if (task->pzd_len > USS_MAX_NET || task->steps[i].len > USS_MAX_NET - task->pzd_len)
			return -EMSGSIZE;
	}
	return 0;
}

static int uss_task(struct uss_file *uf, struct uss_task __user *arg)
{
	struct uss_request *req = uss_request_alloc();
	int ret = -EFAULT;

	if (!req)
		return -ENOMEM;

	if (!copy_from_user(&req->task, arg, offsetof(struct uss_task, result)) &&
	    !clear_user(&arg->result, sizeof(arg->result)))
		ret = uss_check_task(&req->task);
	if (ret) {
		kfree(req);
		return ret;
	}

	req->adr = req->task.address;
	req->is_task = true;
	return uss_file_call(uf, req, &arg->result);
}

/* Check that mode and rate can be had, before the rate is changed; or set all the rest. */
static int uss_configure(struct uss_line *line, const struct uss_line_config *config, bool apply)
{
	/* What a stalled port still holds would go out in the new mode. */
	bool port_empty = !line->tty || !tty_chars_in_buffer(line->tty);
	bool can;

	spin_lock(&line->lock);
	can = config->mode == line->station.timing.config.mode ||
	      (port_empty && uss_station_is_unused(&line->station));
	if (!apply && config->baud != line->station.timing.config.baud)
		can = can && !uss_station_holds_drives(&line->station);
	if (can && apply) {
		uss_station_configure(&line->station, config, ktime_get());
		uss_line_kick(line);
	}
	spin_unlock(&line->lock);
	return can ? 0 : -EBUSY;
}

static int uss_set_line_config(struct uss_line *line, const void __user *arg)
{
	struct uss_line_config config;
	int ret;

	if (copy_from_user(&config, arg, sizeof(config)))
		return -EFAULT;
	if (!uss_timing_line_valid(&config))
		return -EINVAL;

	if (mutex_lock_interruptible(&line->port_lock))
		return -ERESTARTSYS;
	ret = uss_configure(line, &config, false) ?: uss_port_setup(line, config.baud) ?:
	      uss_configure(line, &config, true);
	mutex_unlock(&line->port_lock);
	return ret;
}

static int uss_get_line_config(struct uss_line *line, void __user *arg)
{
	struct uss_line_config config;

	spin_lock(&line->lock);
	config = line->station.timing.config;
	spin_unlock(&line->lock);
	return uss_copy_out(arg, &config, sizeof(config));
}

static int uss_set_address_config(struct uss_line *line, const void __user *arg)
{
	struct uss_timing *timing = &line->station.timing;
	struct uss_address_config config;

	if (copy_from_user(&config, arg, sizeof(config)))
		return -EFAULT;
	if (!uss_timing_address_valid(&config))
		return -EINVAL;

	spin_lock(&line->lock);
	timing->address[config.address].pause_chars = config.pause_chars;
	timing->address[config.address].timeout_us = config.timeout_us;
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return 0;
}

static int uss_get_address_config(struct uss_line *line, struct uss_address_config __user *arg)
{
	const struct uss_timing *timing = &line->station.timing;
	struct uss_address_config config = {};

	if (get_user(config.address, &arg->address))
		return -EFAULT;
	if (!uss_address_valid(&config.address))
		return -EINVAL;

	spin_lock(&line->lock);
	config.pause_chars = timing->address[config.address].pause_chars;
	config.timeout_us = timing->address[config.address].timeout_us;
	spin_unlock(&line->lock);
	return uss_copy_out(arg, &config, sizeof(config));
}

static int uss_set_port_config(struct uss_line *line, const void __user *arg)
{
	struct uss_port_config config;

	if (copy_from_user(&config, arg, sizeof(config)))
		return -EFAULT;
	if (!uss_timing_port_valid(&config))
		return -EINVAL;

	spin_lock(&line->lock);
	line->station.timing.port = config;
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return 0;
}

static int uss_get_port_config(struct uss_line *line, void __user *arg)
{
	struct uss_port_config config;

	spin_lock(&line->lock);
	config = line->station.timing.port;
	spin_unlock(&line->lock);
	return uss_copy_out(arg, &config, sizeof(config));
}

static int uss_open_slave(struct uss_line *line, const u32 __user *arg)
{
	u32 addresses;

	if (get_user(addresses, arg))
		return -EFAULT;
	return addresses ? uss_monitor_open(line, addresses) : -EINVAL;
}

/* The calls that send or configure. */
static int uss_ioctl_write(struct uss_file *uf, unsigned int cmd, void __user *arg)
{
	switch (cmd) {
	case USS_IOC_SET_ADDRESS:
		return uss_set_address(uf, arg);
	case USS_IOC_SET_MIRROR:
		return uss_set_mirror(uf, arg);
	case USS_IOC_SET_BROADCAST_MASK:
		return uss_set_mask(uf, arg);
	case USS_IOC_TRANSFER:
		return uss_transfer(uf, arg);
	case USS_IOC_TASK:
		return uss_task(uf, arg);
	case USS_IOC_SET_LINE_CONFIG:
		return uss_set_line_config(uf->line, arg);
	case USS_IOC_SET_ADDRESS_CONFIG:
		return uss_set_address_config(uf->line, arg);
	case USS_IOC_SET_PORT_CONFIG:
		return uss_set_port_config(uf->line, arg);
	case USS_IOC_CLAIM:
		return uss_ioctl_claim(uf, arg);
	case USS_IOC_RELEASE:
	case USS_IOC_TRIP:
		return uss_ioctl_trip(uf, arg, cmd == USS_IOC_RELEASE);
	case USS_IOC_TRIP_WITH:
		return uss_ioctl_trip_with(uf, arg);
	case USS_IOC_HOLD:
		return uss_ioctl_hold(uf, arg);
	case USS_IOC_UNHOLD:
		return uss_ioctl_unhold(uf, arg);
	case USS_IOC_SET_NAME:
		return uss_ioctl_set_name(uf, arg);
	case USS_IOC_SET_OUTPUTS:
		return uss_ioctl_set_outputs(uf, arg);
	case USS_IOC_SET_CYCLE:
		return uss_ioctl_set_cycle(uf, arg);
	case USS_IOC_OPEN_SLAVE:
		return uss_open_slave(uf->line, arg);
	default:
		return -ENOTTY;
	}
}

long uss_file_ioctl(struct file *file, unsigned int cmd, unsigned long argument)
{
	void __user *arg = (void __user *)argument;
	struct uss_file *uf = file->private_data;

	if (_IOC_TYPE(cmd) != USS_IOC_MAGIC)
		return -ENOTTY;
	if (READ_ONCE(uf->line->gone))
		return -ENODEV;

	/* Only what is listed here is open to a file that cannot write. */
	switch (cmd) {
	case USS_IOC_GET_ADDRESS:
		return put_user(READ_ONCE(uf->address), (u32 __user *)arg);
	case USS_IOC_GET_MIRROR:
		return put_user((u32)READ_ONCE(uf->mirror), (u32 __user *)arg);
	case USS_IOC_GET_BROADCAST_MASK:
		return uss_get_mask(uf, arg);
	case USS_IOC_GET_LINE_CONFIG:
		return uss_get_line_config(uf->line, arg);
	case USS_IOC_GET_ADDRESS_CONFIG:
		return uss_get_address_config(uf->line, arg);
	case USS_IOC_GET_PORT_CONFIG:
		return uss_get_port_config(uf->line, arg);
	case USS_IOC_GET_LINE_INFO:
		return uss_line_get_info(uf->line, arg);
	case USS_IOC_GET_INPUTS:
		return uss_ioctl_get_inputs(uf, arg);
	case USS_IOC_GET_CYCLE:
		return uss_ioctl_get_cycle(uf, arg);
	case USS_IOC_GET_LATCH:
		return uss_ioctl_get_latch(uf, arg);
	case USS_IOC_GET_HOLD:
		return uss_ioctl_get_hold(uf, arg);
	case USS_IOC_GET_NAME:
		return uss_ioctl_get_name(uf, arg);
	case USS_IOC_OPEN_MONITOR:
		return uss_monitor_open(uf->line, 0);
	default:
		return file->f_mode & FMODE_WRITE ? uss_ioctl_write(uf, cmd, arg) : -EBADF;
	}
}
