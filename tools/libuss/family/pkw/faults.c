// SPDX-License-Identifier: LGPL-2.1-or-later
/* A fault memory that is an array parameter, the latest first. */
#include "pkw.h"

#define SECONDS_PER_HOUR 3600

/* Returns the count of elements, and 0 if the profile has no such role. */
static int read_log(struct uss_drive *drive, enum uss_role role, uint32_t *elements, double *scale)
{
	const char *parameter = uss_profile_get_role(drive->profile, role);
	const struct uss_parameter *row;
	struct uss_ref ref;

	if (!parameter)
		return 0;
	row = uss_profile_look_up(drive->profile, parameter, &ref);
	if (!row)
		return -1;
	if (scale)
		*scale = row->scale;
	return uss_pkw_read_all(drive, &ref, elements);
}

/* The log does not say which faults are acknowledged; the status word does. */
static int has_fault(struct uss_drive *drive)
{
	uint16_t in[USS_MAX_PZD];

	if (!drive->layout.pzd || !drive->profile->states[USS_STATE_FAULT].known)
		return 0;
	if (uss_pkw_poll(drive, in))
		return -1;
	return uss_profile_test_state(drive->profile, USS_STATE_FAULT, in[0]);
}

int uss_pkw_read_faults(struct uss_drive *drive, struct uss_fault_record *records, size_t max)
{
	uint32_t codes[USS_MAX_ELEMENTS], times[USS_MAX_ELEMENTS];
	int count, timed, faulted;
	double hours = 1;
	size_t found = 0;

	if (!uss_profile_get_role(drive->profile, USS_ROLE_FAULT_LOG))
		return uss_fail(EINVAL, "the profile has no 'role fault-log'; %s",
				"the drive's manual names the parameter");
	count = read_log(drive, USS_ROLE_FAULT_LOG, codes, NULL);
	faulted = count < 0 ? -1 : has_fault(drive);
	if (faulted < 0)
		return -1;
	while (count && !codes[count - 1])
		count--;
	/* A pump's log has 254 places, and takes a task for each. */
	timed = count ? read_log(drive, USS_ROLE_FAULT_HOURS, times, &hours) : 0;
	if (timed < 0 && errno != EREMOTEIO)
		return -1;

	for (int i = 0; i < count && found < max; i++) {
		struct uss_fault_record *record = &records[found];

		if (!codes[i])
			continue;
		found++;
		record->code = codes[i];
		if (faulted && i < (int)drive->profile->faults_per_trip)
			record->flags |= USS_RECORD_ACTIVE;
		if (i < timed) {
			double seconds = times[i] * hours * SECONDS_PER_HOUR + 0.5;

			record->flags |= USS_RECORD_HAS_TIME;
			record->seconds = seconds < (double)INT64_MAX ? (uint64_t)seconds :
				INT64_MAX;
		}
	}
	return (int)found;
}
