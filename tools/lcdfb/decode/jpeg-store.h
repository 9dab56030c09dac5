/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDFB_JPEG_STORE_H
#define LCDFB_JPEG_STORE_H

#include <stdio.h>

#include <jpeglib.h>

#include "../scale.h"

/* Makes @jpeg keep no more of a progressive picture than its scale and @rows need. */
void jpeg_store_install(j_decompress_ptr jpeg, const struct axis *rows);

#endif
