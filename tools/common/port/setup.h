/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Setting a serial port up for USS. */
#ifndef COMMON_PORT_H
#define COMMON_PORT_H

#include <asm/termbits.h>
#include <linux/serial.h>
#include <stdbool.h>

struct uss_line;

enum rs485_mode {
	RS485_IF_POSSIBLE,
	RS485_REQUIRED,
	RS485_UNTOUCHED,
};

struct port_settings {
	unsigned int baud;
	bool parity;
	bool check_rate;
	/* A pty with no network behind it. */
	bool local;
	enum rs485_mode rs485;
	/* What is not asked for stays as the board has set it. */
	bool rts_low, rts_high;
	bool set_rts_before, set_rts_after;
	unsigned int rts_before_ms;
	unsigned int rts_after_ms;
};

/* What port_set_up() changes, but for the receive trigger. */
struct port_state {
	struct termios2 termios;
	struct serial_rs485 rs485;
	struct serial_struct serial;
	bool has_rs485, has_serial;
};

/* These fail with errno. RS-485 mode stays on where turning it off would lose settings. */
int port_save(int fd, struct port_state *state);
int port_restore(int fd, const struct port_state *state);
/* Ends the program if the port cannot do what is asked. */
void port_set_up(int fd, const char *path, const struct port_settings *settings);
/* Warns of what can spoil or delay the telegrams of a port that has been set up. */
void port_warn(int fd, const char *path, const struct port_settings *settings);
/* Whether the UART's divisor gives the rate that has just been set. True if it does not tell. */
bool port_makes_rate(int fd, unsigned int baud);
/* Ends the program if the line's port cannot make the rate. Changes nothing. */
void port_try_rate(struct uss_line *line, unsigned int rate);

#endif /* COMMON_PORT_H */
