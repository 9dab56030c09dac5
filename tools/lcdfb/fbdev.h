/* SPDX-License-Identifier: GPL-2.0-only */
/* A framebuffer device. Any error ends the program. */
#ifndef LCDFB_FBDEV_H
#define LCDFB_FBDEV_H

#include <limits.h>

#include "pixels.h"

struct fbdev {
	char path[PATH_MAX];
	int fd;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct pixels pixels;
	bool is_panel;		/* its driver is t6963cfb */
	bool palette_loaded;

	/* A copy of the rows that show. */
	uint8_t *frame;
	size_t frame_size;
};

/* Without @path, finds the panel. Only fbdev_map() needs a supported pixel format. */
void fbdev_open(struct fbdev *fb, const char *path, bool writable);
void fbdev_close(struct fbdev *fb);

/* Fills in @fb->pixels and @fb->frame. */
void fbdev_map(struct fbdev *fb);

/* Makes @fb->pixels.palette the device's, and the other way round. */
void fbdev_load_palette(struct fbdev *fb);
void fbdev_fetch_palette(struct fbdev *fb);

/* Writes @fb->frame, and waits until what was written shows. */
void fbdev_write(struct fbdev *fb);
void fbdev_sync(struct fbdev *fb);

/* The first line of a sysfs file of the device. False if there is none. */
bool fbdev_attribute(const struct fbdev *fb, const char *name, char *line, size_t size);

/* A number in the device's node of the device tree. */
unsigned int fbdev_property(const struct fbdev *fb, const char *name, unsigned int otherwise);

#endif
