// SPDX-License-Identifier: GPL-2.0-only
/* A wrong node fails the probe with one line that names the property. */
#include <kselftest_harness.h>

#include "probe.h"

FIXTURE_VARIANT_ADD(node, lcd_no_data) { "lcd-no-data", "data-gpios has 0 lines" };
FIXTURE_VARIANT_ADD(node, lcd_seven_lines) { "lcd-seven-lines", "data-gpios has 7 lines" };
FIXTURE_VARIANT_ADD(node, lcd_no_enable) { "lcd-no-enable", "enable-gpios is missing" };
FIXTURE_VARIANT_ADD(node, lcd_no_rs) { "lcd-no-rs", "rs-gpios is missing" };
FIXTURE_VARIANT_ADD(node, lcd_no_size) { "lcd-no-size", "display-width-chars is missing" };
FIXTURE_VARIANT_ADD(node, lcd_no_width) { "lcd-no-width", "display-width-chars is 0" };
FIXTURE_VARIANT_ADD(node, lcd_no_height) { "lcd-no-height", "display-height-chars is 0" };
FIXTURE_VARIANT_ADD(node, lcd_too_wide) { "lcd-too-wide", "display-width-chars is 21" };
FIXTURE_VARIANT_ADD(node, lcd_too_high) { "lcd-too-high", "display-height-chars is 5" };
FIXTURE_VARIANT_ADD(node, lcd_long_fold) { "lcd-long-fold", "internal-buffer-width is 25" };
FIXTURE_VARIANT_ADD(node, lcd_short_fold) { "lcd-short-fold", "internal-buffer-width is 7" };
FIXTURE_VARIANT_ADD(node, lcd_three_enables) { "lcd-three-enables", "enable-gpios has 3 lines" };
FIXTURE_VARIANT_ADD(node, lcd_idle_enable) { "lcd-idle-enable", "there is no third row" };
FIXTURE_VARIANT_ADD(node, lcd_no_rom) { "lcd-no-rom", "hit,character-rom is 'a01'" };
FIXTURE_VARIANT_ADD(node, lcd_no_rw) { "lcd-no-rw", "hit,read-busy-flag needs rw-gpios" };
FIXTURE_VARIANT_ADD(node, lcd_no_clock) { "lcd-no-clock", "clock-frequency is 0" };

TEST_F(node, is_refused_and_leaves_nothing_behind)
{
	expect_refusal(_metadata, "sim-16x4", "hd44780lcd", variant->name, variant->message);
}

TEST_HARNESS_MAIN
