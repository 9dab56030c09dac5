/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a command draws: a framebuffer, or a file in its place. */
#ifndef LCDFB_SCREEN_H
#define LCDFB_SCREEN_H

#include "cli.h"
#include "fbdev.h"

/**
 * struct screen - a picture, and where it goes
 * @canvas: what the viewer is to see; at first all @paper
 * @shades: what the screen can show
 * @paper: the look of a dot at rest, WHITE on positive glass and BLACK on negative
 * @ink: the look of a driven dot
 * @file: the output file, or NULL for @fb
 * @fb: the device
 * @flip: WHITE if a bright pixel of @fb looks dark, else BLACK
 */
struct screen {
	struct canvas canvas;
	struct shades shades;
	uint8_t paper;
	uint8_t ink;
	const char *file;
	struct fbdev fb;
	uint8_t flip;
};

/* --device and --glass; --size; and both --output and --size. */
extern const struct cli_option screen_options[], size_option[], output_options[];

/* The device alone, whatever its mode. */
void screen_open_device(struct fbdev *fb, bool writable);
bool screen_is_positive(const struct fbdev *fb);

/* Opens what the options name; or the file @path; or the device, with its picture. */
void screen_open(struct screen *screen);
void screen_open_file(struct screen *screen, const char *path);
void screen_grab(struct screen *screen);

/* Hands the canvas over. A panel may show it later, but does before screen_close() returns. */
void screen_show(struct screen *screen);
void screen_close(struct screen *screen);

#endif
