// SPDX-License-Identifier: GPL-2.0-only
/* lcdfb text's line breaking, in a made-up font: the lines hold the text, in order. */
#include <stdlib.h>
#include <wctype.h>

#include "fuzz.h"
#include "tools/lcdfb/text/layout.h"

#define MAX_CANVAS	128
#define WIDEST		9

static const struct font font = { .ascent = 3, .descent = 1, .line_height = 5 };
static int drawn;

int font_kerning(uint32_t before, uint32_t ch)
{
	return before && (before + ch) % WIDEST == 0 ? -1 : 0;
}

int font_advance(uint32_t ch)
{
	return ch % WIDEST;
}

void font_draw(struct canvas *canvas, int x, int baseline, uint32_t ch, uint8_t ink)
{
	assert(ch != '\n');
	drawn++;
}

static void check_gap(const struct layout *layout, int from, int to)
{
	assert(from <= to);
	for (; from < to; from++)
		assert(layout->chars[from] == ' ' || layout->chars[from] == '\n');
}

static void check_lines(const struct layout *layout, const struct canvas *canvas)
{
	int i, end = 0;

	assert(layout->count <= layout->length && (layout->count || !layout->length));
	assert(layout->count <= 1 || layout_height(layout, &font) <= canvas->height);

	for (i = 0; i < layout->count; i++) {
		check_gap(layout, end, layout->lines[i].start);
		end = layout->lines[i].start + layout->lines[i].length;
		assert(end <= layout->length);
	}
	if (layout->complete)
		check_gap(layout, end, layout->length);
}

void fuzz_one(struct fuzz_input *input)
{
	uint32_t *chars = calloc(input->size + 1, sizeof(*chars));
	struct canvas canvas = { .width = 1 + fuzz_below(input, MAX_CANVAS) };
	enum alignment alignment = fuzz_below(input, ALIGN_END + 1);
	struct layout layout;
	size_t length = 0;
	wchar_t ch;

	canvas.height = 1 + fuzz_below(input, MAX_CANVAS);
	while (input->size) {
		size_t size = fuzz_utf8(&ch, input->data, input->size);

		/* The reader of text lets no other control through. */
		if (size && (ch == '\n' || !iswcntrl(ch)))
			chars[length++] = ch;
		fuzz_take(input, size ?: 1);
	}

	layout_init(&layout, chars, length);
	layout_wrap(&layout, &font, &canvas);
	check_lines(&layout, &canvas);

	drawn = 0;
	layout_draw(&layout, &font, &canvas, alignment, alignment, WHITE);
	assert(drawn <= layout.length);

	layout_free(&layout);
	free(chars);
}
