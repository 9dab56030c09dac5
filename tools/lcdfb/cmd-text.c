// SPDX-License-Identifier: GPL-2.0-only
/* lcdfb text. */
#include <sys/param.h>

#include "commands.h"
#include "screen.h"
#include "text.h"
#include "text/layout.h"

/* Below this, outline fonts cannot be read. */
#define SMALLEST_SIZE	9
#define LARGEST_SIZE	1000
/* More than any screen holds. */
#define MAX_CHARS	100000

static const char *const across_names[] = { "left", "centre", "right", NULL };
static const char *const down_names[] = { "top", "middle", "bottom", NULL };

static const char *font_name = "sans-serif", *file;
static struct text_options text_options;
static unsigned int font_size;
static int across, down;
static bool invert;

static size_t append(uint32_t *chars, size_t length, struct text *text)
{
	int ch;

	while (length < MAX_CHARS && (ch = text_char(text)) != TEXT_END)
		chars[length++] = ch;
	text_close(text);
	return length;
}

static void read_text(struct layout *layout, char **words)
{
	uint32_t *chars = xcalloc(MAX_CHARS, sizeof(*chars));
	size_t length = 0;

	if (!*words)
		length = append(chars, length, text_open(file, &text_options));
	for (; *words; words++) {
		length = append(chars, length, text_from_string(*words, &text_options));
		if (words[1] && length < MAX_CHARS)
			chars[length++] = ' ';
	}

	while (length && (chars[length - 1] == '\n' || chars[length - 1] == ' '))
		length--;
	layout_init(layout, chars, length);
	free(chars);
}

static unsigned int largest_size(struct layout *layout, const struct canvas *canvas)
{
	unsigned int low = SMALLEST_SIZE, high = MIN(canvas->height, LARGEST_SIZE);

	while (low < high) {
		unsigned int size = (low + high + 1) / 2;
		struct font font = font_open(size);

		layout_wrap(layout, &font, canvas);
		if (layout->complete && layout->words_whole &&
		    layout_height(layout, &font) <= canvas->height)
			low = size;
		else
			high = size - 1;
		font_close();
	}
	return low;
}

static int run_text(char **words)
{
	struct screen screen;
	struct canvas *canvas = &screen.canvas;
	unsigned int named_size;
	struct layout layout;
	struct font font;

	if (*words && file)
		cli_usage_error("give the text or --file, but not both");
	screen_open(&screen);
	named_size = font_choose(font_name, screen.shades.top[0] > 1);
	read_text(&layout, words);

	font = font_open(font_size ?: named_size ?: largest_size(&layout, canvas));
	layout_wrap(&layout, &font, canvas);
	if (invert)
		canvas_fill(canvas, 0, 0, canvas->width, canvas->height, screen.ink);
	layout_draw(&layout, &font, canvas, across, down, invert ? screen.paper : screen.ink);
	font_close();

	screen_show(&screen);
	screen_close(&screen);
	if (!layout.complete)
		warning("the text is cut after line %d; shorten it, or use a smaller --font-size",
			layout.count);
	layout_free(&layout);
	return EXIT_SUCCESS;
}

static const struct cli_option options[] = {
	{ "file", "FILE", "read the text from this file", .letter = 'f', .string = &file },
	{ "encoding", "NAME", "as iconv names it (default: UTF-8, UTF-16 or Windows-1252)",
	  .string = &text_options.encoding },
	{ "font", "FONT", "a name such as 'DejaVu Serif:bold', or a file (default: sans-serif)",
	  .string = &font_name },
	{ "font-size", "DOTS", "(default: the largest at which the text fits)",
	  .number = &font_size, .min = 1, .max = LARGEST_SIZE },
	{ "align", NULL, "(default: left)", .choice = &across, .choices = across_names },
	{ "valign", NULL, "(default: top)", .choice = &down, .choices = down_names },
	{ "invert", NULL, "drive the background, not the letters", .flag = &invert },
	{ .group = output_options },
	{ }
};

const struct cli_command text_command = {
	.name = "text",
	.operands = "[TEXT]...",
	.max_operands = CLI_ANY,
	.summary = "write text in any installed font, wrapped and aligned",
	.details = "With neither TEXT nor --file, standard input is read.\n",
	.options = options,
	.run = run_text,
};
