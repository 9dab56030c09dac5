/* SPDX-License-Identifier: GPL-2.0-only */
/* A font at one size, with the installed fonts that stand in for the characters it lacks. */
#ifndef LCDFB_FONT_H
#define LCDFB_FONT_H

#include <stdbool.h>

#include "../canvas.h"

struct font {
	int ascent;
	int descent;
	int line_height;
};

/*
 * @name is a fontconfig pattern or a file. Returns the size in dots that it asks
 * for, or 0. A font that is not there ends the program.
 */
unsigned int font_choose(const char *name, bool smooth);

/* Opens the chosen font. A bitmap font comes in the nearest size that it has. */
struct font font_open(unsigned int size);
void font_close(void);

/* How far the pen moves from @before, which may be 0, to @ch; and then over @ch. */
int font_kerning(uint32_t before, uint32_t ch);
int font_advance(uint32_t ch);

void font_draw(struct canvas *canvas, int x, int baseline, uint32_t ch, uint8_t ink);

#endif
