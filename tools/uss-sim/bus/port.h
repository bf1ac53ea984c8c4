/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The line, as whole telegrams. Nothing above this knows of ttys or characters. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#include <stdbool.h>

#include "options.h"
#include "telegram.h"

enum port_event {
	PORT_TELEGRAM,
	PORT_DEADLINE,
	PORT_POWER_CYCLE,	/* SIGUSR1 */
	PORT_DUMP,		/* SIGUSR2 */
	PORT_SWITCH_ON,		/* SIGRTMIN, and so on */
	PORT_SWITCH_OFF,
	PORT_MUTE,
	PORT_UNMUTE,
	PORT_CLOSED,	/* a hang-up, or a signal to end */
};

struct port;

struct port *port_open(const struct options *options);
/* The mask of the addresses that the drives have now. Call it before port_receive(). */
void port_set_addresses(struct port *port, uint32_t addresses);
/* Change a serial port's rate, once the last reply is out. For both, 0 is the first rate. */
void port_set_baud(struct port *port, unsigned int baud);
/* Whether a drive at @baud can make out the last request. */
bool port_runs_at(const struct port *port, unsigned int baud);
int64_t port_bit_time(const struct port *port, unsigned int bits);
void port_close(struct port *port);
enum port_event port_receive(struct port *port, struct telegram *request, int64_t deadline);
/*
 * Answer the last request after @delay, or as --delay-us says. @unmistakable says
 * that no master would send these bytes, so that they are an echo if they come back.
 */
void port_reply(struct port *port, const struct telegram *reply, int64_t delay,
		bool unmistakable);

#endif
