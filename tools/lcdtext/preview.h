/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints a screen as the module would show it. */
#ifndef LCDTEXT_PREVIEW_H
#define LCDTEXT_PREVIEW_H

#include "codes.h"

void preview_screen(const struct screen *screen, const struct codes *codes, bool framed);

#endif
