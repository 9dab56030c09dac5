// SPDX-License-Identifier: GPL-2.0-only
/*
 * A dot is the mean of the area that it covers. Along an axis, a pixel is
 * axis.scaled units long and a dot axis.source, so all sums are exact.
 */
#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "fail.h"
#include "scale.h"

static const struct {
	bool transposed, mirror_x, mirror_y;
} orientations[] = {
	[TOP_LEFT] = { false, false, false },
	[TOP_RIGHT] = { false, true, false },
	[BOTTOM_RIGHT] = { false, true, true },
	[BOTTOM_LEFT] = { false, false, true },
	[LEFT_TOP] = { true, false, false },
	[RIGHT_TOP] = { true, false, true },
	[RIGHT_BOTTOM] = { true, true, true },
	[LEFT_BOTTOM] = { true, true, false },
};

static struct axis place(unsigned int length, double factor, int room, bool mirrored)
{
	struct axis axis = { length, MAX(llround(length * factor), 1), .mirrored = mirrored };

	axis.shown = MIN(axis.scaled, room);
	axis.margin = (room - axis.shown) / 2;
	axis.first = (axis.scaled - axis.shown + mirrored) / 2;
	return axis;
}

void scaler_start(struct scaler *scaler, unsigned int width, unsigned int height,
		  enum orientation orientation)
{
	bool transposed = orientations[orientation].transposed;
	int room_x = transposed ? scaler->canvas->height : scaler->canvas->width;
	int room_y = transposed ? scaler->canvas->width : scaler->canvas->height;
	double factor = 1;
	int value;

	if (scaler->placement == PLACE_FIT)
		factor = fmin((double)room_x / width, (double)room_y / height);
	else if (scaler->placement == PLACE_FILL)
		factor = fmax((double)room_x / width, (double)room_y / height);

	scaler->transposed = transposed;
	scaler->x = place(width, factor, room_x, orientations[orientation].mirror_x);
	scaler->y = place(height, factor, room_y, orientations[orientation].mirror_y);

	for (value = BLACK; value <= WHITE; value++)
		scaler->tone[scaler->invert ? WHITE - value : value] =
			lround(WHITE * pow((double)value / WHITE, 1 / scaler->gamma));

	free(scaler->row);
	free(scaler->sums);
	scaler->row = xcalloc(scaler->x.shown, COLOURS * sizeof(int64_t));
	scaler->sums = xcalloc(scaler->x.shown * scaler->y.shown, COLOURS * sizeof(int64_t));
}

/* How much of @pixel lies in the @dot'th of the dots that show; negative if none. */
static int64_t overlap(const struct axis *axis, int64_t pixel, int64_t dot)
{
	dot += axis->first;
	return MIN((pixel + 1) * axis->scaled, (dot + 1) * axis->source) -
	       MAX(pixel * axis->scaled, dot * axis->source);
}

static void shrink_row(struct scaler *scaler, const uint8_t *rgba, int64_t x, unsigned int step)
{
	const struct axis *axis = &scaler->x;
	int64_t share, *sum;
	int colour, dot = 0;

	memset(scaler->row, 0, axis->shown * COLOURS * sizeof(int64_t));

	/* Whichever ends first, the pixel or the dot, is done with. */
	while (x < axis->source && dot < axis->shown) {
		share = overlap(axis, x, dot) * rgba[ALPHA];
		sum = scaler->row + dot * COLOURS;
		for (colour = 0; share > 0 && colour < COLOURS; colour++)
			sum[colour] += share * (scaler->tone[rgba[colour]] - scaler->background);

		if ((x + 1) * axis->scaled <= (axis->first + dot + 1) * axis->source) {
			x += step;
			rgba += RGBA;
		} else {
			dot++;
		}
	}
}

void scaler_add(struct scaler *scaler, const uint8_t *rgba, unsigned int y, unsigned int x,
		unsigned int step)
{
	const struct axis *axis = &scaler->y;
	int64_t share, dot = MAX(y * axis->scaled / axis->source - axis->first, 0);
	int i, length = scaler->x.shown * COLOURS;

	if (dot >= axis->shown || overlap(axis, y, dot) <= 0)
		return;

	shrink_row(scaler, rgba, x, step);
	for (; dot < axis->shown && (share = overlap(axis, y, dot)) > 0; dot++)
		for (i = 0; i < length; i++)
			scaler->sums[dot * length + i] += share * scaler->row[i];
}

static int on_screen(const struct axis *axis, int dot)
{
	return axis->margin + (axis->mirrored ? axis->shown - 1 - dot : dot);
}

void scaler_finish(struct scaler *scaler)
{
	int64_t whole = scaler->x.source * scaler->y.source * WHITE, *sum = scaler->sums;
	int64_t base = scaler->background * whole + whole / 2;
	struct canvas *canvas = scaler->canvas;
	int x, y, colour;

	canvas_fill(canvas, 0, 0, canvas->width, canvas->height, scaler->background);
	for (y = 0; y < scaler->y.shown; y++) {
		for (x = 0; x < scaler->x.shown; x++) {
			int along = on_screen(&scaler->x, x), across = on_screen(&scaler->y, y);
			uint8_t *rgb = scaler->transposed ? canvas_at(canvas, across, along) :
							    canvas_at(canvas, along, across);

			for (colour = 0; colour < COLOURS; colour++)
				rgb[colour] = (base + *sum++) / whole;
		}
	}

	free(scaler->row);
	free(scaler->sums);
	scaler->row = NULL;
	scaler->sums = NULL;
}
