# SPDX-License-Identifier: GPL-2.0-only

# charlcd.h, inside a kernel tree
ccflags-y += -I$(src)/..

# trace.h, for define_trace.h
CFLAGS_panel.o := -I$(src)

obj-$(CONFIG_HD44780LCD) += hd44780lcd.o
hd44780lcd-y := bus.o config.o ctrl.o devnode.o draft.o drv.o layout.o ops.o panel.o
hd44780lcd-y += plan.o primary.o render.o screen.o selftest.o sysfs.o utf8.o
hd44780lcd-y += charset.o charset-likeness.o charset-unicode.o rom.o
hd44780lcd-y += font-greek-cyrillic.o font-latin.o font-symbols.o
