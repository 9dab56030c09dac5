// SPDX-License-Identifier: GPL-2.0-only
/* lcdtext puts text on a character module. */
#include <string.h>

#include "commands.h"

struct text_options input;
int wrap_mode = WRAP_WORD;
int alignment = ALIGN_LEFT;

static const char *const wrap_modes[] = { "word", "char", "none", NULL };
static const char *const alignments[] = { "left", "centre", "right", NULL };

const struct cli_option encoding_option[] = {
	{ "encoding", "NAME", "as iconv names it; UTF-8, UTF-16 and Windows-1252 need not be named",
	  .letter = 'e', .string = &input.encoding },
	{ }
};

const struct cli_option input_options[] = {
	{ .group = encoding_option },
	{ "glyphs", NULL, "let the bytes 0 to 7 show the glyphs that 'glyph' defined",
	  .letter = 'g', .flag = &input.low_codes },
	{ }
};

const struct cli_option align_option[] = {
	{ "align", NULL, "where the text goes in its row (left)",
	  .letter = 'a', .choice = &alignment, .choices = alignments },
	{ }
};

const struct cli_option layout_options[] = {
	{ .group = align_option },
	{ "wrap", NULL, "break long lines between words, anywhere, or cut them off",
	  .letter = 'w', .choice = &wrap_mode, .choices = wrap_modes },
	{ }
};

struct line line_from_operands(char **operands)
{
	size_t size = 1;
	struct line line;
	char *joined, *end;
	int i;

	if (!*operands)
		return line_from_text(text_open(NULL, &input));

	for (i = 0; operands[i]; i++)
		size += strlen(operands[i]) + 1;
	joined = xcalloc(size, 1);
	for (i = 0, end = joined; operands[i]; i++)
		end = stpcpy(stpcpy(end, i ? " " : ""), operands[i]);

	line = line_from_string(joined, &input);
	free(joined);
	return line;
}

static const struct cli_command *const commands[] = {
	&show_command, &watch_command, &marquee_command, &bar_command, &big_command,
	&clear_command, &glyph_command, &backlight_command, &read_command, &info_command,
	&pattern_command, NULL
};

static const struct cli_program program = {
	.name = "lcdtext",
	.summary = "Put text on an HD44780 character module",
	.commands = commands,
	.options = display_options,
};

int main(int argc, char **argv)
{
	return cli_main(&program, argc, argv);
}
