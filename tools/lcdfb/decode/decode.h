/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files. The libraries decode; this feeds their rows to a scaler. */
#ifndef LCDFB_DECODE_H
#define LCDFB_DECODE_H

#include "../input.h"
#include "../scale.h"

/* Paints the scaler's canvas, or ends the program. */
void decode(struct input *input, struct scaler *scaler);

/* The marks of the other formats are so short that a raw frame may begin with one. */
bool is_gif(const struct input *input);
bool is_png_or_jpeg(const struct input *input);

/* For the decoders, each of which starts the scaler and sends it every pixel. */
void decode_bmp(struct input *input, struct scaler *scaler);
void decode_gif(struct input *input, struct scaler *scaler);
void decode_jpeg(struct input *input, struct scaler *scaler);
void decode_png(struct input *input, struct scaler *scaler);
void decode_pnm(struct input *input, struct scaler *scaler);

/* Ends the program if the picture has no pixels, or too many. */
void check_size(const struct input *input, int64_t width, int64_t height);

/* What an editor may put before a PNM picture that is plain text. */
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* What marks EXIF data in a JPEG file, before the TIFF structure. */
#define EXIF_MARK	"Exif\0"

/* Data that cannot be understood mean TOP_LEFT. */
enum orientation exif_orientation(const uint8_t *tiff, size_t size);

#endif
