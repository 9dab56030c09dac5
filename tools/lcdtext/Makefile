# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's character data is built in, for the preview and for drivers that
# know no Unicode. include/ stands for the kernel's headers that it needs.

DRIVER := ../../drivers/auxdisplay/hd44780lcd

PROGRAM := lcdtext
SOURCES := $(wildcard *.c) $(patsubst %,$(DRIVER)/%.c,charset charset-likeness charset-unicode \
	     font-greek-cyrillic font-latin font-symbols rom)
override CPPFLAGS += -Iinclude -iquote $(DRIVER)

include ../lib/tool.mk
