// SPDX-License-Identifier: GPL-2.0-or-later
/* A failed libuss call: its cause, what to try, and the exit status. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "common.h"

const char *(*fault_adviser)(enum uss_fault fault);

static const char *advise(int code)
{
	switch (code) {
	case EDOM:
		return "Name the type with --type, or use the drive's profile (-p).";
	case ETIME:
		return "Check --pkw and --pzd against the drive's lengths, and the profile (-p).";
	case EPERM:
		return "Change that with `ussctl set`, or use the drive's profile (-p).";
	case EBUSY:
		return "`ussctl cycle ADDR` watches an owned drive; `ussctl stop ADDR` stops it.";
	case ENOLINK:
		return "Look at the pump and its chamber, and then use `ussctl start` or `stop`.";
	case ENODEV:
		return "Plug the adapter in, and attach it again.";
	default:
		return fault_adviser ? fault_adviser(uss_error_get_fault()) : NULL;
	}
}

static enum status status_of(int code)
{
	switch (code) {
	case EREMOTEIO:
	case EPERM:
	case EBUSY:
	case ECANCELED:
	case ENOLINK:
	case ENOSPC:
	case EINTR:
		return STATUS_REFUSED;
	case EINVAL:
	case ERANGE:
	case EDOM:
	case EROFS:
	case EMSGSIZE:
	case EOPNOTSUPP:
		return STATUS_USAGE;
	case ETIMEDOUT:
	case ETIME:
	case ESTALE:
	case EBADMSG:
	case EPROTO:
	case EIO:
		return STATUS_NO_REPLY;
	default:
		return STATUS_NO_DEVICE;
	}
}

/* Reports the libuss call that has just failed, and returns. */
enum status report_failure(void)
{
	int code = errno;
	unsigned int pkw, pzd;
	const char *advice;

	complain("%s", uss_error_get_message());
	if (uss_error_get_lengths(&pkw, &pzd)) {
		fprintf(stderr, "Try --pkw %u --pzd %u\n", pkw, pzd);
		return status_of(code);
	}
	advice = advise(code);
	if (advice)
		fprintf(stderr, "%s\n", advice);
	return status_of(code);
}

noreturn void die_of_failure(void)
{
	exit(report_failure());
}
