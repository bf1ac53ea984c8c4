/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A CSV file as spreadsheets save it. Nothing here does I/O, keeps state or ends the program. */
#ifndef USSCTL_SHEET_H
#define USSCTL_SHEET_H

#include <stdbool.h>
#include <stddef.h>

#define SHEET_MAX_BYTES		((size_t)16 << 20)
#define SHEET_DIGITS		"0123456789"
#define SHEET_NUMBER_SIZE	64

enum sheet_column {
	SHEET_PARAMETER,
	SHEET_VALUE,
	SHEET_UNIT,
	SHEET_PROFILE,
	SHEET_FORMAT,
	SHEET_COLUMNS,
};

/* Cells are trimmed UTF-8, and "" where the file has none. */
struct sheet_row {
	unsigned int line;
	const char *cells[SHEET_COLUMNS];
};

struct sheet {
	struct sheet_row *rows;
	size_t count;
	char separator;
	/* The cells point into it. */
	char *text;
	/* After a failure. The line is 0 if the whole file is at fault. */
	const char *error;
	unsigned int error_line;
};

/* sheet.c. Returns 0 or -1; call sheet_free() either way. */
int sheet_parse(struct sheet *sheet, const void *bytes, size_t len);
void sheet_free(struct sheet *sheet);

/* sheet_number.c */
struct sheet_number {
	/* With a decimal point and no grouping. */
	char plain[SHEET_NUMBER_SIZE];
	/* The decimal mark that the spelling shows, or 0. */
	char mark;
	/* @mark may as well group thousands, as in 1,234. */
	bool ambiguous;
	/* What follows the number. */
	const char *unit;
};

bool sheet_scan_number(const char *text, struct sheet_number *number);

#endif /* USSCTL_SHEET_H */
