// SPDX-License-Identifier: GPL-2.0-only
/* Reduces a picture to the shades of a screen. Pure black and white stay exact. */
#include <string.h>
#include <sys/param.h>

#include "dither.h"
#include "fail.h"

#define BAYER_BITS	3
#define BAYER_CELLS	64

/* Floyd and Steinberg's shares of the error. */
enum { AHEAD = 7, BELOW_BEHIND = 3, BELOW = 5, BELOW_AHEAD = 1, SHARES = 16 };

/* The place of a dot in the order in which Bayer's matrix turns dots on. */
static unsigned int bayer_rank(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 0; bit < BAYER_BITS; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank;
}

/* The shade above @value if that is @threshold 255ths of the way there, or the one below. */
static uint8_t quantise(unsigned int value, unsigned int top, unsigned int threshold)
{
	return rescale((value * top + WHITE - threshold) / WHITE, top, WHITE);
}

static void compare(struct canvas *canvas, int colour, unsigned int top, bool ordered,
		    unsigned int threshold)
{
	int x, y;

	for (y = 0; y < canvas->height; y++) {
		for (x = 0; x < canvas->width; x++) {
			uint8_t *value = canvas_at(canvas, x, y) + colour;

			if (ordered)
				threshold = (2 * bayer_rank(x, y) + 1) * WHITE /
					    (2 * BAYER_CELLS) + 1;
			*value = quantise(*value, top, threshold);
		}
	}
}

/* Rows run to and fro, which keeps the error from drawing diagonal lines. */
static void diffuse(struct canvas *canvas, int colour, unsigned int top)
{
	int i, y, padded = canvas->width + 2;
	int *errors = xcalloc(2 * padded, sizeof(*errors));

	for (y = 0; y < canvas->height; y++) {
		int *here = errors + y % 2 * padded + 1, *below = errors + (y + 1) % 2 * padded + 1;
		int step = y % 2 ? -1 : 1;

		memset(below - 1, 0, padded * sizeof(*errors));
		for (i = 0; i < canvas->width; i++) {
			int x = step > 0 ? i : canvas->width - 1 - i;
			uint8_t *value = canvas_at(canvas, x, y) + colour;
			int error, wanted = *value + here[x] / SHARES;

			/* No stray dots in a margin, or in line art beside a photo. */
			if (*value == BLACK || *value == WHITE)
				continue;

			*value = quantise(MIN(MAX(wanted, BLACK), WHITE), top, MID_GREY);
			error = wanted - *value;
			here[x + step] += AHEAD * error;
			below[x - step] += BELOW_BEHIND * error;
			below[x] += BELOW * error;
			below[x + step] += BELOW_AHEAD * error;
		}
	}
	free(errors);
}

void dither(struct canvas *canvas, const struct shades *shades, enum dither_method method,
	    unsigned int threshold)
{
	uint8_t *rgb, *end = canvas_at(canvas, 0, canvas->height);
	int colour;

	for (rgb = canvas->rgb; shades->grey && rgb < end; rgb += COLOURS)
		*rgb = luma(rgb);

	for (colour = 0; colour < (shades->grey ? 1 : COLOURS); colour++) {
		unsigned int top = shades->top[colour];

		if (top >= WHITE)
			continue;
		if (method == DITHER_DIFFUSION)
			diffuse(canvas, colour, top);
		else
			compare(canvas, colour, top, method == DITHER_ORDERED, threshold);
	}

	for (rgb = canvas->rgb; shades->grey && rgb < end; rgb += COLOURS)
		memset(rgb, *rgb, COLOURS);
}
