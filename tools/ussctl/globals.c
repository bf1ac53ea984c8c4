// SPDX-License-Identifier: GPL-2.0-or-later
/* The global options. */
#include "ussctl.h"

struct globals globals;

const char *ussctl_on_line(void)
{
	return ussctl_for(globals.device);
}
