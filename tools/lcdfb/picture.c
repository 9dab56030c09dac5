// SPDX-License-Identifier: GPL-2.0-only
#include "picture.h"

#define UNSET	(-1)

enum { BACKGROUND_LIGHT, BACKGROUND_DARK };

static const char *const placements[] = { "fit", "fill", "centre", NULL };
static const char *const methods[] = { "threshold", "ordered", "diffusion", NULL };
static const char *const backgrounds[] = { "light", "dark", NULL };

static int placement = PLACE_FIT, method = UNSET, background = UNSET;
static unsigned int threshold;
static double gamma_value = 1;
static bool invert;

const struct cli_option picture_options[] = {
	{ "scale", NULL, "show it all (the default), cover the screen, or keep its size",
	  .choice = &placement, .choices = placements },
	{ "dither", NULL, "how greys become dots (default: diffusion; for play, ordered)",
	  .choice = &method, .choices = methods },
	{ "threshold", "1-255", "the darkest grey that is light, with no dithering (default: 128)",
	  .number = &threshold, .min = 1, .max = WHITE },
	{ "gamma", "NUMBER", "above 1 lightens the greys, below 1 darkens them",
	  .real = &gamma_value, .min = 0.1, .max = 10 },
	{ "invert", NULL, "swap light and dark in the picture", .flag = &invert },
	{ "background", NULL, "for margins and transparency (default: dots at rest)",
	  .choice = &background, .choices = backgrounds },
	{ }
};

struct scaler picture_scaler(struct screen *screen)
{
	struct scaler scaler = {
		.canvas = &screen->canvas,
		.placement = placement,
		.background = screen->paper,
		.invert = invert,
		.gamma = gamma_value,
	};

	if (threshold && method != UNSET && method != DITHER_THRESHOLD)
		cli_usage_error("--threshold does not go with --dither %s, but --gamma does",
				methods[method]);
	if (background != UNSET)
		scaler.background = background == BACKGROUND_LIGHT ? WHITE : BLACK;
	return scaler;
}

void picture_show(struct screen *screen, enum dither_method usual)
{
	if (threshold)
		usual = DITHER_THRESHOLD;
	else if (method != UNSET)
		usual = method;

	dither(&screen->canvas, &screen->shades, usual, threshold ?: MID_GREY);
	screen_show(screen);
}
