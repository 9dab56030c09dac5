# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_FB_T6963C) += t6963cfb.o
t6963cfb-y := bus.o check.o config.o ctrl.o dots.o drv.o fb.o font.o layout.o mode.o panel.o
t6963cfb-y += plan.o power.o ram.o scroll.o sync.o sysfs.o sysfs-text.o text.o worker.o

# define_trace.h includes trace.h again by its bare name.
CFLAGS_worker.o := -I$(src)
