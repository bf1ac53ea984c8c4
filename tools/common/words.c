// SPDX-License-Identifier: GPL-2.0-or-later
/* The words that options, files and results share. */
#include "common.h"

const char *const mode_names[] = {
	[USS_MODE_MASTER] = "master", [USS_MODE_LISTEN] = "listen", [USS_MODE_SLAVE] = "slave", NULL
};

const char *const echo_names[] = {
	[USS_ECHO_AUTO] = "auto", [USS_ECHO_OFF] = "off", [USS_ECHO_ON] = "on", NULL
};

const char *const off_on[] = { "off", "on", NULL };
