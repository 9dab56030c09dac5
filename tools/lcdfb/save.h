/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDFB_SAVE_H
#define LCDFB_SAVE_H

#include "canvas.h"

/* A usage error, unless @path ends in .png or .pbm, or is "-". */
void save_check_name(const char *path);

/*
 * A PNG shows @canvas as it looks. A PBM holds the dots: a set bit for each that is
 * nearer to @ink than to its opposite. "-" is a PNG on standard output.
 */
void save(const struct canvas *canvas, uint8_t ink, const char *path);

#endif
