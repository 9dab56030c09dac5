# SPDX-License-Identifier: GPL-2.0-only

T6963C := $(call objects,$(patsubst %,$(TOP)/drivers/video/fbdev/t6963c/%.c,bus ctrl dots plan))

$(OUTPUT)/t6963c_driver_test: $(T6963C)
