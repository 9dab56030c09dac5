// SPDX-License-Identifier: GPL-2.0-only
/* lcdtext glyph: a drawing is refused, or gives a cell that reads as itself again. */
#include <getopt.h>
#include <string.h>

#include "cli.h"
#include "fuzz.h"

#define GLYPH_WIDTH	5
#define GLYPH_LINES	8
#define WORDS		7

static void preview(void *path)
{
	char *argv[WORDS + 1] = { "lcdtext", "glyph", "--preview", "--size", "16x2", "0", path };

	optind = 0;
	assert(tool_main(WORDS, argv) == EXIT_SUCCESS);
}

void fuzz_one(struct fuzz_input *input)
{
	const char *printed = fuzz_tool(preview, (void *)fuzz_file(input->data, input->size));
	char cell[GLYPH_LINES * (GLYPH_WIDTH + 1) + 1], *line;

	if (!printed)
		return;

	assert(strlen(printed) == sizeof(cell) - 1);
	memcpy(cell, printed, sizeof(cell));
	for (line = cell; *line; line += GLYPH_WIDTH + 1)
		assert(strspn(line, "#.") == GLYPH_WIDTH && line[GLYPH_WIDTH] == '\n');

	printed = fuzz_tool(preview, (void *)fuzz_file(cell, strlen(cell)));
	assert(printed && !strcmp(printed, cell));
}
