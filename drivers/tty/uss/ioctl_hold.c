// SPDX-License-Identifier: GPL-2.0
/* The ioctls for holds and the line's name: checking and copying their arguments. */

#include <linux/build_bug.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "file.h"
#include "protocol/hold.h"

/* The sums of their fields: no padding that could leak or differ by ABI. */
static_assert(sizeof(struct uss_hold) == 568);
static_assert(sizeof(struct uss_name) == 256);

#define USS_HOLD_FLAGS	(USS_HOLD_STAY | USS_HOLD_RESUME | USS_HOLD_LOST | USS_HOLD_RETIME)

static int uss_apply_hold(struct uss_file *uf, const struct uss_hold *hold)
{
	struct uss_line *line = uf->line;
	struct uss_image *image = &line->station.master.schedule.image;
	ktime_t now = ktime_get();
	int ret;

	if (line->gone)
		return -ENODEV;
	if (!uss_station_is_master(&line->station))
		return -EOPNOTSUPP;
	if (hold->flags & USS_HOLD_RETIME)
		return uss_hold_retime(image, hold);
	/* Once it has its name, the line knows better than any record. */
	if (hold->flags & USS_HOLD_LOST)
		return line->name.text[0] ? -EEXIST : uss_hold_begin_lost(image, hold);
	ret = uss_image_claim(image, &uf->client->owner, &hold->claim, now);
	if (!ret)
		uss_hold_begin(image, hold, now);
	return ret;
}

int uss_ioctl_hold(struct uss_file *uf, const struct uss_hold __user *arg)
{
	struct uss_line *line = uf->line;
	struct uss_hold hold;
	int ret;

	if (copy_from_user(&hold, arg, sizeof(hold)))
		return -EFAULT;
	if (hold.flags & ~USS_HOLD_FLAGS || hold.guard.reserved ||
	    memchr_inv(hold.reserved, 0, sizeof(hold.reserved)))
		return -EINVAL;
	ret = uss_check_claim(&hold.claim);
	if (ret)
		return ret;

	spin_lock(&line->lock);
	ret = uss_apply_hold(uf, &hold);
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return ret;
}

int uss_ioctl_get_hold(struct uss_file *uf, struct uss_hold __user *arg)
{
	struct uss_line *line = uf->line;
	struct uss_hold hold;
	int ret;

	if (get_user(hold.claim.address, &arg->claim.address))
		return -EFAULT;
	if (!uss_address_valid(&hold.claim.address))
		return -EINVAL;

	spin_lock(&line->lock);
	ret = uss_hold_get(&line->station.master.schedule.image, &hold);
	spin_unlock(&line->lock);
	return ret ?: uss_copy_out(arg, &hold, sizeof(hold));
}

int uss_ioctl_unhold(struct uss_file *uf, const u32 __user *arg)
{
	struct uss_line *line = uf->line;
	int ret = -ENODEV;
	u32 address;

	if (get_user(address, arg))
		return -EFAULT;
	if (!uss_address_valid(&address))
		return -EINVAL;

	spin_lock(&line->lock);
	if (!line->gone)
		ret = uss_hold_end(&line->station.master.schedule.image, &uf->client->owner,
				   address);
	uss_line_kick(line);
	spin_unlock(&line->lock);
	return ret;
}

int uss_ioctl_set_name(struct uss_file *uf, const struct uss_name __user *arg)
{
	struct uss_name name;

	if (copy_from_user(&name, arg, sizeof(name)))
		return -EFAULT;
	if (!name.text[0] || !memchr(name.text, 0, sizeof(name.text)))
		return -EINVAL;
	return uss_handover_set_name(uf->line, &name);
}

int uss_ioctl_get_name(struct uss_file *uf, struct uss_name __user *arg)
{
	struct uss_name name;

	spin_lock(&uf->line->lock);
	name = uf->line->name;
	spin_unlock(&uf->line->lock);
	return uss_copy_out(arg, &name, sizeof(name));
}
