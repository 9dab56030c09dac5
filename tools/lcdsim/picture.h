/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_PICTURE_H
#define LCDSIM_PICTURE_H

#include "view.h"

/* The colours of the glass, of a dot at rest, and of a driven dot. */
struct palette {
	u32 glass;
	u32 off;
	u32 on;
};

const struct palette *palette_of(const struct view *view);

/* Both end the program, with a message, if the file cannot be written. */
void save_png(const struct view *view, const char *path);
void save_pbm(const struct view *view, const char *path);

#endif
