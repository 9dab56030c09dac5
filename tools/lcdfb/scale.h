/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Places a picture on a screen. Its pixels stream through, in any order, so the
 * memory that this takes depends on the screen and not on the picture.
 */
#ifndef LCDFB_SCALE_H
#define LCDFB_SCALE_H

#include <stdbool.h>

#include "canvas.h"

enum placement { PLACE_FIT, PLACE_FILL, PLACE_CENTRE };

/* EXIF's orientations, which say where a picture's first row and column belong. */
enum orientation {
	TOP_LEFT = 1,
	TOP_RIGHT,
	BOTTOM_RIGHT,
	BOTTOM_LEFT,
	LEFT_TOP,
	RIGHT_TOP,
	RIGHT_BOTTOM,
	LEFT_BOTTOM,
};

/**
 * struct axis - one direction of the picture, as its file stores it
 * @source: the pixels that will arrive. A decoder that can shrink the picture may
 *	lower this before it sends the first.
 * @scaled: the length on the screen, were nothing cut off
 * @first: the first of those that shows
 * @shown: how many show
 * @margin: the background before them, on the screen
 * @mirrored: the screen runs the other way
 */
struct axis {
	int64_t source;
	int64_t scaled;
	int64_t first;
	int shown;
	int margin;
	bool mirrored;
};

/* The caller sets the first five, and zeroes the rest. */
struct scaler {
	struct canvas *canvas;
	enum placement placement;
	uint8_t background;
	bool invert;
	double gamma;

	struct axis x, y;
	bool transposed;
	uint8_t tone[WHITE + 1];
	int64_t *row;
	int64_t *sums;
};

/* Forgets all pixels that were sent before. */
void scaler_start(struct scaler *scaler, unsigned int width, unsigned int height,
		  enum orientation orientation);

/* Takes pixels of row @y: those at @x, @x + @step and so on to its end. */
void scaler_add(struct scaler *scaler, const uint8_t *rgba, unsigned int y, unsigned int x,
		unsigned int step);

/* Paints the whole canvas. */
void scaler_finish(struct scaler *scaler);

#endif
