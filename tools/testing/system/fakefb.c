// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into lcdfb with --wrap=ioctl, this makes an ordinary file a framebuffer of
 * any format. $FAKEFB has the mode, and the file $FAKEFB_CMAP the colour map.
 */
#include <linux/fb.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MODE_MEMBERS	20

static bool transfer_map(const struct fb_cmap *map, bool put)
{
	__u16 *colours[] = { map->red, map->green, map->blue };
	FILE *file = fopen(getenv("FAKEFB_CMAP"), put ? "w" : "r");
	size_t i, count = 0;

	for (i = 0; file && i < 3; i++)
		count += put ? fwrite(colours[i], sizeof(__u16), map->len, file) :
			       fread(colours[i], sizeof(__u16), map->len, file);
	return file && !fclose(file) && count == 3 * map->len;
}

int __wrap_ioctl(int fd, unsigned long request, void *argument)
{
	struct fb_fix_screeninfo fix = { };
	struct fb_var_screeninfo var = { };

	(void)fd;
	if (sscanf(getenv("FAKEFB") ?: "",
		   "%15s %u %u %u %u %u %u %u %u %u %u %u %u %u %u %u %u %u %u %u",
		   fix.id, &fix.type, &fix.visual, &fix.line_length, &var.xres, &var.yres,
		   &var.xoffset, &var.yoffset, &var.bits_per_pixel, &var.grayscale, &var.nonstd,
		   &var.red.offset, &var.red.length, &var.green.offset, &var.green.length,
		   &var.blue.offset, &var.blue.length, &var.transp.offset, &var.transp.length,
		   &var.xres_virtual) != MODE_MEMBERS)
		return -1;

	if (request == FBIOGET_FSCREENINFO)
		memcpy(argument, &fix, sizeof(fix));
	else if (request == FBIOGET_VSCREENINFO)
		memcpy(argument, &var, sizeof(var));
	else if (request == FBIOGETCMAP || request == FBIOPUTCMAP)
		return transfer_map(argument, request == FBIOPUTCMAP) ? 0 : -1;
	else
		return -1;
	return 0;
}
