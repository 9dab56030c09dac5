// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "pixels.h"

#define BIG_ENDIAN_CPU	(BYTE_ORDER == BIG_ENDIAN)
#define MAX_FIELD_BITS	16
#define MAX_PIXEL_BITS	32

/* The colours that are loaded into a palette of 256. */
static const struct fb_bitfield rgb332[COLOURS] = { { 5, 3, 0 }, { 2, 3, 0 }, { 0, 2, 0 } };

static uint32_t ones(unsigned int count)
{
	return (1ULL << count) - 1;
}

static bool field_fits(const struct fb_bitfield *field, unsigned int bits)
{
	return field->length && field->length <= MAX_FIELD_BITS && !field->msb_right &&
	       field->offset + field->length <= bits;
}

static void split(const struct pixels *pixels, uint32_t value, uint8_t *rgb)
{
	int colour;

	for (colour = 0; colour < COLOURS; colour++) {
		unsigned int top = pixels->shades.top[colour];

		rgb[colour] = rescale(value >> pixels->fields[colour].offset & top, top, WHITE);
	}
}

static uint32_t join(const struct pixels *pixels, const uint8_t *rgb, uint8_t flip)
{
	uint32_t value = pixels->opaque;
	int colour;

	for (colour = 0; colour < COLOURS; colour++)
		value |= rescale(rgb[colour] ^ flip, WHITE, pixels->shades.top[colour]) <<
			 pixels->fields[colour].offset;
	return value;
}

static bool describe_colours(struct pixels *pixels, const struct fb_bitfield *fields)
{
	unsigned int i;

	for (i = 0; i < COLOURS; i++) {
		if (!field_fits(&fields[i], pixels->bits))
			return false;
		pixels->fields[i] = fields[i];
		pixels->shades.top[i] = ones(fields[i].length);
	}
	for (i = 0; i < PALETTE_SIZE; i++)
		split(pixels, i, pixels->palette[i]);
	return true;
}

static bool describe_greys(struct pixels *pixels, bool zero_is_white)
{
	unsigned int i, top = ones(pixels->bits);

	if (pixels->bits > CHAR_BIT)
		return false;

	pixels->shades.grey = true;
	pixels->shades.top[0] = top;
	for (i = 0; i <= top; i++)
		memset(pixels->palette[i], rescale(zero_is_white ? top - i : i, top, WHITE),
		       COLOURS);
	return true;
}

bool pixels_describe(struct pixels *pixels, const struct fb_fix_screeninfo *fix,
		     const struct fb_var_screeninfo *var)
{
	const struct fb_bitfield fields[COLOURS] = { var->red, var->green, var->blue };
	unsigned int bits = var->bits_per_pixel;

	if (fix->type != FB_TYPE_PACKED_PIXELS || !bits || bits > MAX_PIXEL_BITS ||
	    (bits % CHAR_BIT && CHAR_BIT % bits))
		return false;

	memset(pixels, 0, sizeof(*pixels));
	pixels->bits = bits;
	pixels->stride = fix->line_length ?: howmany(var->xres_virtual * bits, CHAR_BIT);
	pixels->left = var->xoffset;
	/* This is the order in which the kernel's console draws. */
	pixels->msb_first = BIG_ENDIAN_CPU != !!(var->nonstd & FB_NONSTD_REV_PIX_IN_B);
	if ((uint64_t)(var->xoffset + var->xres) * bits > (uint64_t)pixels->stride * CHAR_BIT)
		return false;

	switch (fix->visual) {
	case FB_VISUAL_MONO01:
	case FB_VISUAL_MONO10:
		if (!describe_greys(pixels, fix->visual == FB_VISUAL_MONO01))
			return false;
		pixels->shades.top[0] = 1;
		return true;
	case FB_VISUAL_PSEUDOCOLOR:
		if (bits == CHAR_BIT && !var->grayscale)
			return describe_colours(pixels, rgb332);
		return describe_greys(pixels, false);
	case FB_VISUAL_STATIC_PSEUDOCOLOR:
		return describe_greys(pixels, false);
	case FB_VISUAL_TRUECOLOR:
	case FB_VISUAL_DIRECTCOLOR:
		if (var->red.offset == var->green.offset)
			return describe_greys(pixels, false);
		if (field_fits(&var->transp, bits))
			pixels->opaque = ones(var->transp.length) << var->transp.offset;
		return describe_colours(pixels, fields);
	default:
		return false;
	}
}

/* Where a pixel of less than a byte lies in its byte. */
static unsigned int shift_of(const struct pixels *pixels, unsigned int bit)
{
	return pixels->msb_first ? CHAR_BIT - pixels->bits - bit % CHAR_BIT : bit % CHAR_BIT;
}

static void store(const struct pixels *pixels, uint8_t *row, unsigned int x, uint32_t value)
{
	unsigned int i, bit = (pixels->left + x) * pixels->bits, size = pixels->bits / CHAR_BIT;
	uint8_t *byte = row + bit / CHAR_BIT;

	if (!size) {
		*byte &= ~(ones(pixels->bits) << shift_of(pixels, bit));
		*byte |= value << shift_of(pixels, bit);
	}
	for (i = 0; i < size; i++)
		byte[BIG_ENDIAN_CPU ? size - 1 - i : i] = value >> i * CHAR_BIT;
}

static uint32_t load(const struct pixels *pixels, const uint8_t *row, unsigned int x)
{
	unsigned int i, bit = (pixels->left + x) * pixels->bits, size = pixels->bits / CHAR_BIT;
	const uint8_t *byte = row + bit / CHAR_BIT;
	uint32_t value = 0;

	if (!size)
		return *byte >> shift_of(pixels, bit) & ones(pixels->bits);
	for (i = 0; i < size; i++)
		value = value << CHAR_BIT | byte[BIG_ENDIAN_CPU ? i : size - 1 - i];
	return value;
}

/* For each grey, the value whose colour is nearest. A fixed palette has any order. */
static void match_greys(const struct pixels *pixels, uint8_t values[WHITE + 1])
{
	int grey, colour;
	uint32_t value;

	for (grey = BLACK; grey <= WHITE; grey++) {
		int least = INT_MAX;

		for (value = 0; value <= ones(pixels->bits); value++) {
			int distance = 0;

			for (colour = 0; colour < COLOURS; colour++)
				distance += abs(pixels->palette[value][colour] - grey);
			if (distance < least) {
				least = distance;
				values[grey] = value;
			}
		}
	}
}

void pixels_pack(const struct pixels *pixels, uint8_t *frame, const struct canvas *canvas,
		 uint8_t flip)
{
	uint8_t greys[WHITE + 1];
	int x, y;

	if (pixels->shades.grey)
		match_greys(pixels, greys);

	for (y = 0; y < canvas->height; y++, frame += pixels->stride) {
		for (x = 0; x < canvas->width; x++) {
			const uint8_t *rgb = canvas_at(canvas, x, y);

			store(pixels, frame, x, pixels->shades.grey ? greys[luma(rgb) ^ flip] :
								      join(pixels, rgb, flip));
		}
	}
}

void pixels_unpack(const struct pixels *pixels, const uint8_t *frame, struct canvas *canvas,
		   uint8_t flip)
{
	int x, y, colour;

	for (y = 0; y < canvas->height; y++, frame += pixels->stride) {
		for (x = 0; x < canvas->width; x++) {
			uint32_t value = load(pixels, frame, x);
			uint8_t *rgb = canvas_at(canvas, x, y);

			if (pixels->bits <= CHAR_BIT)
				memcpy(rgb, pixels->palette[value], COLOURS);
			else
				split(pixels, value, rgb);
			for (colour = 0; colour < COLOURS; colour++)
				rgb[colour] ^= flip;
		}
	}
}
