// SPDX-License-Identifier: GPL-2.0-only
/* Shows a raw PBM picture on a 1-bit framebuffer, through mmap(). */
#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

/* Read a number of the header, and the one white space after it. 0 if none. */
static unsigned int read_number(FILE *file)
{
	unsigned int number;
	int c;

	while (isspace(c = getc(file)) || c == '#')
		if (c == '#' && fscanf(file, "%*[^\n]") == EOF)
			return 0;

	ungetc(c, file);
	return isdigit(c) && fscanf(file, "%4u", &number) == 1 && isspace(getc(file)) ? number : 0;
}

int main(int argc, char **argv)
{
	unsigned int x, y, width, height, stride;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	unsigned char *picture, *fb;
	FILE *file;
	int fd;

	if (argc != 3)
		errx(2, "usage: fbshow DEVICE PICTURE.pbm");

	file = fopen(argv[2], "rb");
	if (!file)
		err(1, "%s", argv[2]);
	width = getc(file) == 'P' && getc(file) == '4' ? read_number(file) : 0;
	height = read_number(file);
	if (!width || !height)
		errx(1, "%s: not a raw PBM (P4) picture", argv[2]);
	stride = (width + 7) / 8;
	picture = calloc(height, stride);
	if (!picture || fread(picture, stride, height, file) != height)
		errx(1, "%s: cannot read all %u rows", argv[2], height);

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(1, "%s", argv[1]);
	if (var.bits_per_pixel != 1)
		errx(1, "%s has %u bits a pixel; run fbset -depth 1", argv[1], var.bits_per_pixel);
	fb = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (fb == MAP_FAILED)
		err(1, "%s", argv[1]);
	fb += var.yoffset * fix.line_length;

	/* PBM has the leftmost pixel in a byte's highest bit, the framebuffer in its lowest. */
	for (y = 0; y < var.yres; y++) {
		for (x = 0; x < var.xres; x++) {
			unsigned char *byte = &fb[y * fix.line_length + x / 8];

			if (x < width && y < height && picture[y * stride + x / 8] & 0x80 >> x % 8)
				*byte |= 1 << x % 8;
			else
				*byte &= ~(1 << x % 8);
		}
	}

	/* Optional: this waits until the picture is on the glass. */
	if (fsync(fd))
		err(1, "%s", argv[1]);
	return 0;
}
