/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a family of drives provides. */
#ifndef SIM_DRIVE_H
#define SIM_DRIVE_H

#include <stdio.h>

#include "bus/telegram.h"
#include "options.h"

/* The first member of a family's own state. */
struct drive {
	const struct family *family;
	unsigned int address;
	bool also_at_zero;	/* it answers at address 0 too */
	int64_t delay;		/* of its replies, unless --delay-us is given */
	unsigned int delay_bits;	/* in place of @delay, on PROFIBUS */
	unsigned int baud;	/* 0 while it keeps the rate that the port started with */
};

enum reply_kind {
	REPLY_NONE,
	REPLY_PLAIN,
	REPLY_WITH_STATUS,	/* it holds a status word, so it looks like no request */
};

struct drive_ops {
	/* Ends the program if the options do not suit the family. */
	struct drive *(*create)(const struct options *options, unsigned int address);
	void (*destroy)(struct drive *drive);
	/* Let time pass. Called before each telegram too. */
	void (*advance)(struct drive *drive, int64_t now);
	/* When advance() is next due, or NEVER. */
	int64_t (*deadline)(const struct drive *drive);
	/* A telegram for this address, or a broadcast. @reply starts without net data. */
	enum reply_kind (*receive)(struct drive *drive, const struct telegram *request,
				   struct telegram *reply);
	/* The rest may be NULL. */
	void (*switch_terminal)(struct drive *drive, bool on);
	void (*power_cycle)(struct drive *drive);
	void (*dump)(const struct drive *drive, FILE *file);
};

struct family {
	const char *name;
	const struct drive_ops *ops;
	const struct model *model;	/* for station_ops */
	unsigned int pkw, pzd;		/* the default lengths */
	unsigned int lag;		/* the default of --lag */
	unsigned int pause;		/* characters; 0 if the usual 2 will do */
	bool pauses_too;		/* its replies keep that pause as well */
	bool profibus;			/* its telegrams are those of dp/frame.h */
};

extern const struct family mm4_family, sinamics_family, masterdrives_family, simoreg_family;
extern const struct family mm440_family, mm4_rs232_family, mm3_family, g120_family;
extern const struct family baumueller_family, nord_family, leybold_families[6], stoeber_families[3];
extern const struct family refusol_family, mm4_profibus_family, mm420_profibus_family;

#endif
