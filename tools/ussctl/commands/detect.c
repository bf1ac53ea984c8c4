// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "detect/detect.h"
#include "line/roster.h"
#include "unexported.h"

#define LISTEN_MS	2000
/* Enough for a Baumueller with late replies, and for what a Stoeber usually takes. */
#define TIMEOUT_US	100000

static const char *bauds, *addresses, *words, *listen_time, *timeout;
static bool stopped, no_parity, save;

static const struct command_option options[] = {
	{ "baud", 'b', .value = &bauds },
	{ "address", 'a', .value = &addresses },
	{ "words", .value = &words },
	{ "listen", .value = &listen_time },
	{ "timeout", .value = &timeout },
	{ "stopped", .flag = &stopped },
	{ "save", .flag = &save },
	{ "8n1", .flag = &no_parity },
	{}
};

static void parse_rates(struct rates *rates)
{
	char *copy = strdup(bauds), *rest = copy;

	if (!copy)
		die(STATUS_NO_DEVICE, "out of memory");
	while (rest) {
		if (rates->count == MAX_RATES - usual_rates.count)
			die(STATUS_USAGE, "--baud takes at most %zu rates", rates->count);
		rates_add(rates, parse_unsigned("--baud", strsep(&rest, ","), USS_MIN_BAUD,
						USS_MAX_BAUD));
	}
	free(copy);
}

static void parse_options(struct survey *s)
{
	if (globals.pkw || globals.pzd || globals.profile)
		die(STATUS_USAGE, "detect takes no -p, --pkw or --pzd; --words gives a length");
	if (bauds)
		parse_rates(&s->rates);
	if (addresses)
		s->addresses = parse_address_list(addresses);
	if (words)
		s->words = parse_unsigned("--words", words, 1, 4 + USS_MAX_PZD);
	if (listen_time)
		s->listen_ms = parse_time_us("--listen", listen_time, 100000, MAX_TIME_US) / 1000;
	if (timeout)
		s->timeout_us = parse_time_us("--timeout", timeout, 1000, USS_MAX_TIMEOUT_US);
	s->stopped = stopped;
}

/* A profile that someone has chosen is better than a likely one, so it stays. */
static void remember(unsigned int address, const struct finding *found)
{
	struct uss_member member;
	char text[16];

	snprintf(text, sizeof(text), "%u", address);
	if (uss_line_find_drive(borrowed.line, text, &member) < 0)
		die(STATUS_USAGE, "%s", uss_error_get_message());
	if (!*member.profile && found->profile)
		snprintf(member.profile, sizeof(member.profile), "%s", found->profile);
	if (found->pkw != UNKNOWN && found->pzd != UNKNOWN) {
		member.flags |= USS_MEMBER_HAS_PKW | USS_MEMBER_HAS_PZD;
		member.pkw = found->pkw;
		member.pzd = found->pzd;
	}
	roster_add(borrowed.line, &member);
	if (!*member.profile)
		complain("drive %u is remembered with no profile; give it one with `drives add`%s",
			 address, stopped ? "" : ", or add --stopped");
	else if (found->profile && strcmp(member.profile, found->profile) != 0)
		complain("drive %u stays remembered as %s, though it looks like %s", address,
			 member.profile, found->profile);
	else
		complain("drive %u is remembered as %s", address, member.profile);
}

static bool is_turbovac(void)
{
	struct uss_line_info info;

	return !uss_line_get_info(borrowed.line, &info) && uss_port_is_turbovac(info.tty);
}

static enum status run(int count, char **args)
{
	struct survey s = {
		.addresses = UINT32_MAX, .listen_ms = LISTEN_MS, .timeout_us = TIMEOUT_US,
	};
	enum status status;

	if (count && globals.device)
		die(STATUS_USAGE, "give detect a port or -d, not both");
	parse_options(&s);
	for (size_t i = 0; i < ADDRESSES; i++)
		s.drives[i] = (struct finding){
			.words = UNKNOWN, .pkw = UNKNOWN, .pzd = UNKNOWN,
			.request_len = UNKNOWN, .reply_len = UNKNOWN,
		};
	if (!line_borrow(count ? args[0] : NULL, !no_parity)) {
		s.cause = CAUSE_CONSOLE;
		return report_survey(&s);
	}
	/* It answers at any address, and to it zeros are the same as silence. */
	if (!addresses && is_turbovac())
		s.addresses = 1;
	s.stopped |= is_turbovac();
	if (!bauds) {
		rates_add(&s.rates, borrowed.config.baud);
		for (size_t i = 0; i < usual_rates.count; i++)
			rates_add(&s.rates, usual_rates.baud[i]);
	}
	search(&s);
	if (!s.cause)
		identify(&s);
	if (is_turbovac() && s.drives[0].profile)
		s.drives[0].profile = "leybold-turbovac-i";
	line_heed_signals();
	status = report_survey(&s);
	for (unsigned int address = 0; save && !status && address < ADDRESSES; address++)
		if (s.drives[address].answers)
			remember(address, &s.drives[address]);
	return status;
}

const struct command detect_command = {
	.name = "detect",
	.synopsis = "[TTY] [OPTION...]",
	.summary = "Find the rate and the drives, or why none answers",
	.help = "Works on the line, or attaches TTY for the time being, and puts the settings\n"
		"back. Listens first, and sends nothing if it hears traffic. Then it sends the\n"
		"echo probe and mirror telegrams; to a drive that answers, a telegram of one\n"
		"zero byte; and to a Stoeber drive, reads of E50 and A80. None has process data.\n"
		"Like any telegram, they start a drive's telegram timeout, if one is set.\n"
		"\n"
		"  -b, --baud N,...     only these rates; by default the present one, and then\n"
		"                       the usual ones from 1200 to 187500\n"
		"  -a, --address N,...  only these addresses\n"
		"  --words N            only mirror telegrams of this length, PKW plus PZD\n"
		"  --listen TIME        how long to listen first; 2s by default\n"
		"  --timeout TIME       how long to wait for a reply; 100ms by default\n"
		"  --save               remember the drives that are found, as `drives add` does\n"
		"  --8n1                attach TTY without parity\n"
		"  --stopped            all drives stand still: also find lengths, family and\n"
		"                       pumps that ignore mirror telegrams, by telegrams of zeros\n"
		"                       and by reading parameters. THIS STOPS a running Leybold\n"
		"                       or Baumueller, and trips a running G120\n",
	.options = options,
	.max_args = 1,
	.run = run,
};
