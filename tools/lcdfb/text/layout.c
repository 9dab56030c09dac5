// SPDX-License-Identifier: GPL-2.0-only
/* libunistring knows where a line may break, and FriBidi which way it runs. */
#include <string.h>
#include <unictype.h>
#include <unilbrk.h>
#include <uninorm.h>

#include "fail.h"
#include "layout.h"

#define FLAGS	(FRIBIDI_FLAGS_DEFAULT | FRIBIDI_FLAGS_ARABIC)

/* Finds the directions, and gives brackets and Arabic letters their forms. */
static void shape_paragraph(struct layout *layout, int start, int length)
{
	FriBidiBracketType *brackets = xcalloc(length, sizeof(*brackets));
	FriBidiArabicProp *joins = xcalloc(length, sizeof(*joins));
	FriBidiParType direction = FRIBIDI_PAR_ON;
	FriBidiCharType *types = layout->types + start;
	FriBidiLevel *levels = layout->levels + start;
	uint32_t *chars = layout->chars + start;
	int i;

	fribidi_get_bidi_types(chars, length, types);
	fribidi_get_bracket_types(chars, length, types, brackets);
	if (!fribidi_get_par_embedding_levels_ex(types, brackets, length, &direction, levels))
		fail_memory();
	fribidi_get_joining_types(chars, length, joins);
	fribidi_join_arabic(types, length, levels, joins);
	fribidi_shape(FLAGS, levels, length, joins, chars);

	for (i = 0; i < length; i++)
		layout->directions[start + i] = direction;
	free(brackets);
	free(joins);
}

void layout_init(struct layout *layout, const uint32_t *chars, size_t length)
{
	int start, end;

	/* Fonts draw a composed letter better than a letter and its accent. */
	memset(layout, 0, sizeof(*layout));
	layout->chars = u32_normalize(UNINORM_NFC, chars, length, NULL, &length);
	if (!layout->chars)
		fail_memory();

	layout->length = length;
	layout->breaks = xcalloc(length, sizeof(*layout->breaks));
	layout->types = xcalloc(length, sizeof(*layout->types));
	layout->levels = xcalloc(length, sizeof(*layout->levels));
	layout->directions = xcalloc(length, sizeof(*layout->directions));
	layout->lines = xcalloc(length, sizeof(*layout->lines));
	u32_possible_linebreaks(layout->chars, length, "UTF-8", layout->breaks);

	for (start = 0; start < layout->length; start = end + 1) {
		for (end = start; end < layout->length && layout->chars[end] != '\n'; end++)
			continue;
		if (end > start)
			shape_paragraph(layout, start, end - start);
	}
}

void layout_free(struct layout *layout)
{
	free(layout->chars);
	free(layout->breaks);
	free(layout->types);
	free(layout->levels);
	free(layout->directions);
	free(layout->lines);
}

static bool is_invisible(uint32_t ch)
{
	return uc_is_property_default_ignorable_code_point(ch);
}

/* Moves the pen @x over @ch, and returns where @ch begins. */
static int step(int *x, uint32_t *before, uint32_t ch)
{
	int start = *x + font_kerning(*before, ch);

	*x = start + font_advance(ch);
	*before = ch;
	return start;
}

/* Where the line that begins at @start ends. Spaces may hang over the edge. */
static int find_end(struct layout *layout, int start, int width)
{
	int i, x = 0, last_break = start;
	uint32_t before = 0;

	for (i = start; i < layout->length && layout->chars[i] != '\n'; i++) {
		if (layout->breaks[i] == UC_BREAK_POSSIBLE)
			last_break = i;
		if (is_invisible(layout->chars[i]))
			continue;

		step(&x, &before, layout->chars[i]);
		if (x <= width || layout->chars[i] == ' ' || uc_combining_class(layout->chars[i]))
			continue;
		if (last_break > start)
			return last_break;

		layout->words_whole = false;
		if (i > start)
			break;
	}
	return i;
}

int layout_height(const struct layout *layout, const struct font *font)
{
	return (layout->count - 1) * font->line_height + font->ascent + font->descent;
}

void layout_wrap(struct layout *layout, const struct font *font, const struct canvas *canvas)
{
	int start = 0;

	layout->count = 0;
	layout->words_whole = true;
	while (start < layout->length) {
		int end = find_end(layout, start, canvas->width), length = end - start;

		while (length && layout->chars[start + length - 1] == ' ')
			length--;
		layout->lines[layout->count++] = (struct line){ start, length };
		start = end + (end < layout->length && layout->chars[end] == '\n');

		if (layout_height(layout, font) + font->line_height > canvas->height)
			break;
	}
	layout->complete = start >= layout->length;
}

/* Returns the line's width. Without @canvas, it is only measured. */
static int draw_chars(const uint32_t *chars, int length, struct canvas *canvas, int left,
		      int baseline, uint8_t ink)
{
	uint32_t before = 0;
	int i, start, x = 0;

	for (i = 0; i < length; i++) {
		if (is_invisible(chars[i]))
			continue;
		start = step(&x, &before, chars[i]);
		if (canvas)
			font_draw(canvas, left + start, baseline, chars[i], ink);
	}
	return x;
}

void layout_draw(struct layout *layout, const struct font *font, struct canvas *canvas,
		 enum alignment across, enum alignment down, uint8_t ink)
{
	int baseline = (canvas->height - layout_height(layout, font)) * (int)down / ALIGN_END +
		       font->ascent;
	const struct line *line;

	for (line = layout->lines; line < layout->lines + layout->count; line++) {
		uint32_t *chars = layout->chars + line->start;
		int spare;

		if (!fribidi_reorder_line(FLAGS, layout->types, line->length, line->start,
					  layout->directions[line->start], layout->levels,
					  layout->chars, NULL))
			fail_memory();

		spare = canvas->width - draw_chars(chars, line->length, NULL, 0, 0, ink);
		draw_chars(chars, line->length, canvas, spare * (int)across / ALIGN_END, baseline,
			   ink);
		baseline += font->line_height;
	}
}
