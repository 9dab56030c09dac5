# SPDX-License-Identifier: GPL-2.0-only

# charlcd.h, inside a kernel tree
ccflags-y += -I$(src)/..

obj-$(CONFIG_HD44780LCD) += hd44780lcd.o
hd44780lcd-y := bus.o ctrl.o drv.o ops.o panel.o plan.o screen.o
hd44780lcd-y += charset.o charset-likeness.o charset-unicode.o rom.o
hd44780lcd-y += font-greek-cyrillic.o font-latin.o font-symbols.o
