/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDFB_DITHER_H
#define LCDFB_DITHER_H

#include <stdbool.h>

#include "canvas.h"

enum dither_method { DITHER_THRESHOLD, DITHER_ORDERED, DITHER_DIFFUSION };

/* What a screen can show: each colour in steps from 0 to @top, or greys up to @top[0]. */
struct shades {
	bool grey;
	unsigned int top[COLOURS];
};

/* Leaves only such shades in @canvas. @threshold counts for DITHER_THRESHOLD alone. */
void dither(struct canvas *canvas, const struct shades *shades, enum dither_method method,
	    unsigned int threshold);

#endif
