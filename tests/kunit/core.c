// SPDX-License-Identifier: GPL-2.0
/* A private copy of the parts of n_uss that need no tty, so that it exports nothing. */

/* n_uss has the trace events. */
#define NOTRACE

#include <linux/module.h>

#include "cycle.c"
#include "exchange.c"
#include "frame.c"
#include "hold.c"
#include "image.c"
#include "listener.c"
#include "master.c"
#include "pairing.c"
#include "queue.c"
#include "record.c"
#include "relay.c"
#include "schedule.c"
#include "slave.c"
#include "station.c"
#include "timing.c"

MODULE_DESCRIPTION("KUnit tests of n_uss");
MODULE_LICENSE("GPL");
