// SPDX-License-Identifier: GPL-2.0-or-later
/* The line and the kind of drive that a program's options name. */
#include <errno.h>
#include <stdio.h>

#include "common.h"

const char *ussctl_for(const char *device)
{
	static char text[300];

	snprintf(text, sizeof(text), "ussctl%s%s", device ? " -d " : "", device ?: "");
	return text;
}

struct uss_line *need_line(const char *device, unsigned int flags)
{
	struct uss_line *line = uss_line_open(device, flags);

	if (line)
		return line;
	die(STATUS_NO_DEVICE, "%s\n%s", uss_error_get_message(),
	    errno == EACCES ? "Run as root, or as a member of the device's group, usually uss." :
	    "Make a line with `ussctl attach TTY --baud N`, and name it with -d.");
}

void need_master(struct uss_line *line, const char *device)
{
	struct uss_line_config config;

	if (uss_line_get_config(line, &config))
		die_of_failure();
	if (config.mode != USS_MODE_MASTER)
		die(STATUS_USAGE, "the line is in %s mode, so it sends no request\n"
		    "If the bus has no other master: %s config --mode master",
		    mode_names[config.mode], ussctl_for(device));
}

struct uss_member override_member(struct uss_member member, const char *profile, const char *pkw,
				  const char *pzd)
{
	if (pkw) {
		member.pkw = parse_pkw_length(pkw);
		member.flags |= USS_MEMBER_HAS_PKW;
	}
	if (pzd) {
		member.pzd = parse_unsigned("--pzd", pzd, 0, USS_MAX_PZD);
		member.flags |= USS_MEMBER_HAS_PZD;
	}
	if (profile && snprintf(member.profile, sizeof(member.profile), "%s", profile) >=
		       (int)sizeof(member.profile))
		die(STATUS_USAGE, "the profile's path is too long");
	return member;
}

struct uss_sampler *need_sampler(const char *device, struct uss_member given)
{
	struct uss_line *line = need_line(device, 0);
	struct uss_sampler *sampler;

	need_master(line, device);
	uss_line_close(line);
	sampler = uss_sampler_new(device, &given);
	if (!sampler)
		die_of_failure();
	return sampler;
}
