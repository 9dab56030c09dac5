// SPDX-License-Identifier: GPL-2.0-only
#include "save.h"
#include "screen.h"

enum { GLASS_UNKNOWN = -1, GLASS_POSITIVE, GLASS_NEGATIVE };

static const char *const glasses[] = { "positive", "negative", NULL };
static const struct shades two_shades = { .grey = true, .top = { 1 } };

static const char *device, *output;
static int glass = GLASS_UNKNOWN;
static struct cli_size size;

const struct cli_option screen_options[] = {
	{ "device", "FILE", "the framebuffer (default: $LCDFB_DEVICE, or the T6963C panel)",
	  .letter = 'd', .string = &device },
	{ "glass", NULL, "a driven dot is dark, or light (default: $LCDFB_GLASS, or positive)",
	  .choice = &glass, .choices = glasses },
	{ }
};

const struct cli_option size_option[] = {
	{ "size", "WxH", "the size of the output file", .letter = 's', .size = &size, .min = 1,
	  .max = MAX_SIDE },
	{ }
};

const struct cli_option output_options[] = {
	{ "output", "FILE", "draw into a .png or .pbm file, and need no device", .letter = 'o',
	  .string = &output },
	{ .group = size_option },
	{ }
};

static const char *setting(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

/* Other framebuffers show a bright pixel bright, as negative glass does. */
bool screen_is_positive(const struct fbdev *fb)
{
	if (glass != GLASS_UNKNOWN)
		return glass == GLASS_POSITIVE;
	if (fb && !fb->is_panel)
		return false;
	return cli_choice("LCDFB_GLASS", setting("LCDFB_GLASS") ?: "positive", glasses) ==
	       GLASS_POSITIVE;
}

static void start_canvas(struct screen *screen, int width, int height, const struct fbdev *fb)
{
	screen->paper = screen_is_positive(fb) ? WHITE : BLACK;
	screen->ink = WHITE - screen->paper;
	screen->canvas = canvas_new(width, height, screen->paper);
}

void screen_open_device(struct fbdev *fb, bool writable)
{
	fbdev_open(fb, device ?: setting("LCDFB_DEVICE"), writable);
}

static void open_device(struct screen *screen, bool writable)
{
	struct fbdev *fb = &screen->fb;
	char invert[sizeof("1")];

	screen->file = NULL;
	screen_open_device(fb, writable);
	fbdev_map(fb);
	start_canvas(screen, fb->var.xres, fb->var.yres, fb);

	/* At any depth the panel has two shades, and its driver leaves those as they are. */
	screen->shades = fb->is_panel ? two_shades : fb->pixels.shades;
	screen->flip = screen->paper;
	if (fb->is_panel && fbdev_attribute(fb, "invert", invert, sizeof(invert)) && *invert == '1')
		screen->flip ^= WHITE;
}

void screen_open_file(struct screen *screen, const char *path)
{
	save_check_name(path);
	if (!size.width)
		cli_usage_error("a file needs a size, such as --size 240x128");

	screen->file = path;
	screen->shades = two_shades;
	start_canvas(screen, size.width, size.height, NULL);
}

void screen_open(struct screen *screen)
{
	if (output)
		screen_open_file(screen, output);
	else if (size.width)
		cli_usage_error("--size goes with --output, as a device has its own");
	else
		open_device(screen, true);
}

void screen_grab(struct screen *screen)
{
	open_device(screen, false);
	fbdev_fetch_palette(&screen->fb);
	pixels_unpack(&screen->fb.pixels, screen->fb.frame, &screen->canvas, screen->flip);
}

void screen_show(struct screen *screen)
{
	if (screen->file) {
		save(&screen->canvas, screen->ink, screen->file);
		return;
	}

	pixels_pack(&screen->fb.pixels, screen->fb.frame, &screen->canvas, screen->flip);
	fbdev_load_palette(&screen->fb);
	fbdev_write(&screen->fb);
}

void screen_close(struct screen *screen)
{
	if (!screen->file) {
		fbdev_sync(&screen->fb);
		fbdev_close(&screen->fb);
	}
	canvas_free(&screen->canvas);
}
