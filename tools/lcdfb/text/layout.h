/* SPDX-License-Identifier: GPL-2.0-only */
/* Breaks text into lines of the open font, and draws them. */
#ifndef LCDFB_LAYOUT_H
#define LCDFB_LAYOUT_H

#include <fribidi.h>

#include "font.h"

/* The value is how many halves of the spare room come first. */
enum alignment { ALIGN_START, ALIGN_CENTRE, ALIGN_END };

struct line {
	int start;
	int length;
};

struct layout {
	/* For each character. */
	int length;
	uint32_t *chars;
	char *breaks;
	FriBidiCharType *types;
	FriBidiLevel *levels;
	FriBidiParType *directions;

	struct line *lines;
	int count;
	bool complete;		/* all the text is in the lines */
	bool words_whole;
};

void layout_init(struct layout *layout, const uint32_t *chars, size_t length);
void layout_free(struct layout *layout);

/* Makes as many lines as fit on @canvas, but at least one. */
void layout_wrap(struct layout *layout, const struct font *font, const struct canvas *canvas);
int layout_height(const struct layout *layout, const struct font *font);

void layout_draw(struct layout *layout, const struct font *font, struct canvas *canvas,
		 enum alignment across, enum alignment down, uint8_t ink);

#endif
