// SPDX-License-Identifier: GPL-2.0-only
/* Knows a picture by its content, and has what its formats share. */
#include <inttypes.h>
#include <libexif/exif-data.h>
#include <string.h>

#include "cli.h"
#include "decode.h"

#define MAX_MEGAPIXELS		100
#define MEGA			1000000
/* Decoders hold a row, and the scaler multiplies a side by its scaled length. */
#define MAX_PICTURE_SIDE	MEGA

static const struct format {
	const char *magic;
	void (*decode)(struct input *input, struct scaler *scaler);
} formats[] = {
	{ "\x89PNG", decode_png },
	{ "\xff\xd8\xff", decode_jpeg },
	{ "GIF87a", decode_gif },
	{ "GIF89a", decode_gif },
	{ "BM", decode_bmp },
	{ "P1", decode_pnm },
	{ "P2", decode_pnm },
	{ "P3", decode_pnm },
	{ "P4", decode_pnm },
	{ "P5", decode_pnm },
	{ "P6", decode_pnm },
	{ "P7", decode_pnm },
	{ BYTE_ORDER_MARK "P1", decode_pnm },
	{ BYTE_ORDER_MARK "P2", decode_pnm },
	{ BYTE_ORDER_MARK "P3", decode_pnm },
};

static const struct format *find_format(const struct input *input)
{
	const struct format *format;

	for (format = formats; format < formats + ARRAY_SIZE(formats); format++)
		if (!memcmp(input->head, format->magic, strlen(format->magic)))
			return format;
	return NULL;
}

bool is_gif(const struct input *input)
{
	const struct format *format = find_format(input);

	return format && format->decode == decode_gif;
}

bool is_png_or_jpeg(const struct input *input)
{
	const struct format *format = find_format(input);

	return format && (format->decode == decode_png || format->decode == decode_jpeg);
}

void decode(struct input *input, struct scaler *scaler)
{
	const struct format *format = find_format(input);

	if (!format)
		fail("%s: not a PNG, JPEG, GIF, BMP or PNM picture; save it as one of these",
		     input->name);
	format->decode(input, scaler);
	scaler_finish(scaler);
}

void check_size(const struct input *input, int64_t width, int64_t height)
{
	if (width <= 0 || height <= 0)
		input_refuse(input, "it has no pixels");
	if (width * height > MAX_MEGAPIXELS * MEGA)
		fail("%s: %" PRId64 "x%" PRId64 " is more than %d megapixels; scale it down first",
		     input->name, width, height, MAX_MEGAPIXELS);
	if (width > MAX_PICTURE_SIDE || height > MAX_PICTURE_SIDE)
		fail("%s: %" PRId64 "x%" PRId64 " has a side of more than %d pixels; crop it first",
		     input->name, width, height, MAX_PICTURE_SIDE);
}

enum orientation exif_orientation(const uint8_t *tiff, size_t size)
{
	uint8_t *marked = xcalloc(sizeof(EXIF_MARK) + size, 1);
	unsigned int value = TOP_LEFT;
	ExifEntry *entry;
	ExifData *exif;

	memcpy(mempcpy(marked, EXIF_MARK, sizeof(EXIF_MARK)), tiff, size);
	exif = exif_data_new_from_data(marked, sizeof(EXIF_MARK) + size);
	if (!exif)
		fail_memory();

	/* The second directory describes the thumbnail. */
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		value = exif_get_short(entry->data, exif_data_get_byte_order(exif));

	exif_data_unref(exif);
	free(marked);
	return value >= TOP_LEFT && value <= LEFT_BOTTOM ? value : TOP_LEFT;
}
