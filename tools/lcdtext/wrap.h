/* SPDX-License-Identifier: GPL-2.0-only */
/* Breaks a stream of characters into rows, holding no more than one. */
#ifndef LCDTEXT_WRAP_H
#define LCDTEXT_WRAP_H

#include "screen.h"

enum wrap_mode { WRAP_WORD, WRAP_CHAR, WRAP_NONE };

struct wrap {
	unsigned int width;
	enum wrap_mode mode;
	/* Gets each row, without its last spaces. Empty rows at the end are left out. */
	void (*emit)(const u32 *cells, size_t length);

	unsigned long long empty_rows;	/* not yet emitted */
	bool overflowed;		/* what followed the full row was dropped */
	size_t length;
	u32 cells[MAX_WIDTH];
};

void wrap_char(struct wrap *wrap, u32 ch);

/* The length of the unfinished row without its last spaces. */
size_t wrap_pending(const struct wrap *wrap);

#endif
