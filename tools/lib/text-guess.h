/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_TEXT_GUESS_H
#define TOOLS_TEXT_GUESS_H

#include <stdbool.h>
#include <stddef.h>

#define TEXT_WESTERN	"WINDOWS-1252"

struct text_guess {
	const char *encoding;
	bool binary;
	bool mixed;	/* UTF-8 in which a stray byte is Western */
	bool unicode;	/* known not to be a code page, so a half character is a cut */
	bool doubtful;	/* taken as Western, but not like a Western language */
};

struct text_guess text_guess(const unsigned char *bytes, size_t size);

#endif
