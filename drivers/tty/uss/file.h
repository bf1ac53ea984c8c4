/* SPDX-License-Identifier: GPL-2.0 */
/* The side of a line that programs see. Each file calls only those listed after it. */
#ifndef USS_FILE_H
#define USS_FILE_H

#include <linux/fs.h>
#include <linux/nospec.h>
#include <linux/uaccess.h>

#include "line.h"

/**
 * struct uss_file - an open /dev/ussN
 * @line: holds a reference
 * @client: outlives the file if it has writes left to send
 * @address: for write()
 * @mirror: for write()
 * @mask: for write()
 */
struct uss_file {
	struct uss_line *line;
	struct uss_client *client;
	u32 address;
	bool mirror;
	struct uss_broadcast_mask mask;
};

/* file.c */
extern const struct file_operations uss_fops;

/* ioctl.c */
long uss_file_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

/* ioctl_hold.c */
int uss_ioctl_hold(struct uss_file *uf, const struct uss_hold __user *arg);
int uss_ioctl_get_hold(struct uss_file *uf, struct uss_hold __user *arg);
int uss_ioctl_unhold(struct uss_file *uf, const u32 __user *arg);
int uss_ioctl_set_name(struct uss_file *uf, const struct uss_name __user *arg);
int uss_ioctl_get_name(struct uss_file *uf, struct uss_name __user *arg);

/* ioctl_pzd.c */
int uss_check_claim(struct uss_claim *claim);
int uss_ioctl_claim(struct uss_file *uf, const struct uss_claim __user *arg);
int uss_ioctl_trip(struct uss_file *uf, const u32 __user *arg, bool release);
int uss_ioctl_trip_with(struct uss_file *uf, const struct uss_trip __user *arg);
int uss_ioctl_set_outputs(struct uss_file *uf, const struct uss_outputs __user *arg);
int uss_ioctl_get_inputs(struct uss_file *uf, struct uss_inputs __user *arg);
int uss_ioctl_get_latch(struct uss_file *uf, struct uss_latch __user *arg);
int uss_ioctl_set_cycle(struct uss_file *uf, const struct uss_cycle __user *arg);
int uss_ioctl_get_cycle(struct uss_file *uf, struct uss_cycle __user *arg);

/* monitor.c */
int uss_monitor_open(struct uss_line *line, u32 addresses);

/* request.c */
struct uss_request *uss_request_alloc(void);
int uss_file_submit(struct uss_file *uf, struct uss_request *req);
int uss_file_call(struct uss_file *uf, struct uss_request *req, struct uss_result __user *result);

static inline bool uss_file_has_room(const struct uss_file *uf)
{
	return READ_ONCE(uf->client->depth) < USS_QUEUE_DEPTH;
}

static inline int uss_copy_out(void __user *arg, const void *value, size_t size)
{
	return copy_to_user(arg, value, size) ? -EFAULT : 0;
}

/* Check a drive's address from user space, and make it safe as an index. */
static inline bool uss_address_valid(u32 *address)
{
	if (*address > USS_ADDR_MAX)
		return false;
	*address = array_index_nospec(*address, USS_ADDR_MAX + 1);
	return true;
}

#endif
