// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP, through stb_image. Netpbm's decoder knows more kinds, compressed ones among
 * them, but is a program and drops transparency. So it gets what stb_image refuses.
 */
#include <endian.h>
#include <fcntl.h>
#include <spawn.h>
#include <stb/stb_image.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "decode.h"

#define CONVERTER		"bmptopnm"

/* Where the size of the second header is; the picture's width and height follow. */
#define INFO_OFFSET		14
#define OS2_INFO_SIZE		12
#define V2_INFO_SIZE		52
#define V3_INFO_SIZE		56
#define V4_INFO_SIZE		108
#define BIT_FIELDS		3

struct info {
	uint32_t size;
	union {
		uint16_t os2[2];
		uint32_t windows[2];
	};
	uint16_t planes;
	uint16_t bits;
	uint32_t compression;
};

/* stb_image asks for more only when it needs more, and would take zeros in its place. */
static int read_bytes(void *context, char *buffer, int size)
{
	struct input *input = context;
	int count = fread(buffer, 1, size, input->file);

	if (!count)
		input_refuse(input, NULL);
	clearerr(input->file);
	return count;
}

static void skip_bytes(void *context, int count)
{
	char byte;

	while (count-- > 0)
		read_bytes(context, &byte, 1);
}

static int at_end(void *context)
{
	return feof(((struct input *)context)->file);
}

static bool decode_with_stb(struct input *input, struct scaler *scaler)
{
	static const stbi_io_callbacks callbacks = { read_bytes, skip_bytes, at_end };
	int y, width, height, channels;
	uint8_t *rgba;

	rgba = stbi_load_from_callbacks(&callbacks, input, &width, &height, &channels, RGBA);
	if (!rgba)
		return false;

	scaler_start(scaler, width, height, TOP_LEFT);
	for (y = 0; y < height; y++)
		scaler_add(scaler, rgba + (size_t)y * width * RGBA, y, 0, 1);
	stbi_image_free(rgba);
	return true;
}

/* Appends what is left of @input to @copy, and rewinds that. */
static void copy_rest(struct input *input, FILE *copy)
{
	int byte;

	while ((byte = getc(input->file)) != EOF)
		putc(byte, copy);
	clearerr(input->file);
	if (ferror(copy) || fseek(copy, 0, SEEK_SET))
		fail_file(TEMPORARY_NAME);
}

/* stb_image misses the bit fields in a V2 or V3 header. Padded with zeros, that is a V4. */
static bool decode_as_v4(struct input *input, struct scaler *scaler, uint32_t info_size)
{
	struct input padded = { .name = input->name, .file = temporary_file() };
	uint8_t headers[INFO_OFFSET + V4_INFO_SIZE] = { };
	/* The first header ends with where the pixels are. */
	uint8_t *pixels_at = headers + INFO_OFFSET - sizeof(uint32_t);
	uint32_t offset;
	bool decoded;

	if (!fread(headers, INFO_OFFSET + info_size, 1, input->file))
		input_refuse(input, NULL);
	memcpy(&offset, pixels_at, sizeof(offset));
	offset = htole32(le32toh(offset) + V4_INFO_SIZE - info_size);
	memcpy(pixels_at, &offset, sizeof(offset));
	headers[INFO_OFFSET] = V4_INFO_SIZE;

	fwrite(headers, sizeof(headers), 1, padded.file);
	copy_rest(input, padded.file);
	decoded = decode_with_stb(&padded, scaler);
	fclose(padded.file);
	return decoded;
}

static void decode_with_netpbm(struct input *input, struct scaler *scaler)
{
	struct input pnm = { .name = input->name, .file = temporary_file() };
	char *const argv[] = { CONVERTER, NULL };
	posix_spawn_file_actions_t actions;
	FILE *bmp = temporary_file();
	pid_t child;
	int status;

	rewind(input->file);
	copy_rest(input, bmp);

	if (posix_spawn_file_actions_init(&actions) ||
	    posix_spawn_file_actions_adddup2(&actions, fileno(bmp), STDIN_FILENO) ||
	    posix_spawn_file_actions_adddup2(&actions, fileno(pnm.file), STDOUT_FILENO) ||
	    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0))
		fail_memory();
	if (posix_spawnp(&child, CONVERTER, &actions, NULL, argv, environ))
		fail("%s: this BMP is unusual or damaged; install netpbm, or save it as PNG",
		     input->name);
	if (waitpid(child, &status, 0) < 0 || status)
		input_refuse(input, "or cut short");
	posix_spawn_file_actions_destroy(&actions);

	rewind(pnm.file);
	decode_pnm(&pnm, scaler);
	fclose(pnm.file);
	fclose(bmp);
}

void decode_bmp(struct input *input, struct scaler *scaler)
{
	struct info info;
	uint32_t size;

	skip_bytes(input, INFO_OFFSET);
	if (!fread(&info, sizeof(info), 1, input->file))
		input_refuse(input, NULL);
	rewind(input->file);
	size = le32toh(info.size);

	/* stb_image misreads the palette of these. */
	if (size == OS2_INFO_SIZE) {
		check_size(input, le16toh(info.os2[0]), le16toh(info.os2[1]));
		decode_with_netpbm(input, scaler);
		return;
	}

	/* A negative height means that the top row comes first. */
	check_size(input, (int32_t)le32toh(info.windows[0]),
		   llabs((int32_t)le32toh(info.windows[1])));
	if (size == V2_INFO_SIZE || size == V3_INFO_SIZE ? decode_as_v4(input, scaler, size) :
							   decode_with_stb(input, scaler))
		return;

	/* Netpbm misreads the colours of some of these. */
	if (le32toh(info.compression) == BIT_FIELDS)
		fail("%s: this BMP is unusual or damaged; save it as PNG", input->name);
	decode_with_netpbm(input, scaler);
}
