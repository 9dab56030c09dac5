// SPDX-License-Identifier: GPL-2.0-only
/* A panel's overlay is removed while the panel is in use. */
#include "removal.h"

#define OVERLAY(file)	"/sys/kernel/debug/lcdoverlay/" file

static int apply_overlay(const struct panel *panel)
{
	int error, from = open("panels.dtbo", O_RDONLY), to = open(OVERLAY("apply"), O_WRONLY);
	char blob[8192];
	ssize_t size = read(from, blob, sizeof(blob));

	error = size < 0 || write(to, blob, size) < 0 ? errno : 0;
	close(from);
	close(to);
	return error ?: rig_bind(panel->driver, panel->node);
}

static int remove_overlay(__attribute_maybe_unused__ const struct panel *panel)
{
	return put(OVERLAY("remove"), "1");
}

static const struct way overlay = { apply_overlay, remove_overlay, false };

FIXTURE_VARIANT_ADD(removal, fb) { &overlay, FB_PANEL("overlaid-fb") };
FIXTURE_VARIANT_ADD(removal, lcd) { &overlay, LCD_PANEL("overlaid-lcd") };
FIXTURE_VARIANT_ADD(fb_removal, fb) { &overlay, FB_PANEL("overlaid-fb") };

TEST_HARNESS_MAIN
