// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>

#include "roster.h"

void roster_add(struct uss_line *line, const struct uss_member *member)
{
	int result = uss_line_remember(line, member);

	if (result < 0)
		die(STATUS_USAGE, "%s", uss_error_get_message());
	if (result)
		complain("warning: this goes by a pty's number, which may be another line's later\n"
			 "To avoid that, give `ussctl attach` a link to the pty.");
}

static void print_json(const struct uss_member *member)
{
	struct json_object *record = record_new();

	record_add_int(record, "address", member->address);
	if (*member->name)
		record_add_string(record, "name", member->name);
	if (*member->profile)
		record_add_string(record, "profile", member->profile);
	if (member->flags & USS_MEMBER_HAS_PKW)
		record_add_int(record, "pkw", member->pkw);
	if (member->flags & USS_MEMBER_HAS_PZD)
		record_add_int(record, "pzd", member->pzd);
	record_add_bool(record, "poll", member->flags & USS_MEMBER_POLL);
	if (member->flags & USS_MEMBER_RESUME)
		record_add_bool(record, "resume", true);
	record_print(record);
}

void roster_print(const struct uss_member *member)
{
	if (globals.json) {
		print_json(member);
		return;
	}
	printf("%2u  %-12s  %s", member->address, *member->name ? member->name : "-",
	       *member->profile ? member->profile : "-");
	if (member->flags & USS_MEMBER_HAS_PKW)
		printf("  PKW %u", member->pkw);
	if (member->flags & USS_MEMBER_HAS_PZD)
		printf("  PZD %u", member->pzd);
	printf("%s%s\n", member->flags & USS_MEMBER_POLL ? "  polled" : "",
	       member->flags & USS_MEMBER_RESUME ? "  resumes" : "");
}
