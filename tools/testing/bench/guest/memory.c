// SPDX-License-Identifier: GPL-2.0-only
/* Prints the kernel's trace of allocations around binding and around flushing. */
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "panel.h"
#include "parts.h"

#define TRACING		"/sys/kernel/debug/tracing/"

#define FLUSHES		20

/* What is freed through RCU has gone by then. */
#define GRACE		SECOND

static struct panel panel;
static int tracing_on;

static void trace_switch(const char *value)
{
	if (write(tracing_on, value, 1) != 1)
		err(EXIT_FAILURE, "tracing_on");
}

static void trace_start(void)
{
	store(TRACING "trace", "");
	pause_for(GRACE);
	trace_switch("1");
}

static FILE *open_text(const char *path)
{
	return fdopen(open_file(path, O_RDONLY), "r");
}

static void trace_stop(const char *device, const char *name)
{
	char line[LINE_MAX];
	FILE *trace;

	trace_switch("0");
	trace = open_text(TRACING "trace");
	printf("trace %s.%s\n", device, name);
	while (fgets(line, sizeof(line), trace))
		printf("| %s", line);
	fclose(trace);
}

/* vmalloc() takes its pages in bulk, which no tracepoint shows. */
static long vmalloc_bytes(void)
{
	FILE *info = open_text("/proc/meminfo");
	char line[LINE_MAX];
	long kib;

	while (fgets(line, sizeof(line), info)) {
		if (sscanf(line, "VmallocUsed: %ld", &kib) == 1) {
			fclose(info);
			return kib * 1024;
		}
	}
	errx(EXIT_FAILURE, "/proc/meminfo has no VmallocUsed");
}

/* With two screens to pan between. */
static void set_depth(int fd, unsigned int depth)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(EXIT_FAILURE, "FBIOGET_VSCREENINFO");

	var.bits_per_pixel = depth;
	var.yres_virtual = 2 * var.yres;
	if (ioctl(fd, FBIOPUT_VSCREENINFO, &var) || var.bits_per_pixel != depth)
		errx(EXIT_FAILURE, "the driver has no depth of %u bits", depth);
}

/* Fill the framebuffer at each depth, so that nothing is left to be allocated later. */
static void use_panel(void)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	int fd = open_file(FRAMEBUFFER, O_RDWR);
	struct fb_fix_screeninfo fix;
	unsigned int i;
	void *map;

	for (i = 0; i < ARRAY_SIZE(depths); i++) {
		set_depth(fd, depths[i]);
		if (ioctl(fd, FBIOGET_FSCREENINFO, &fix))
			err(EXIT_FAILURE, "FBIOGET_FSCREENINFO");

		map = mmap(NULL, fix.smem_len, PROT_WRITE, MAP_SHARED, fd, 0);
		if (map == MAP_FAILED)
			err(EXIT_FAILURE, "mmap");
		memset(map, UINT8_MAX - i, fix.smem_len);
		fsync(fd);
		munmap(map, fix.smem_len);
	}
	close(fd);
}

/* Twice, as the first round also fills caches that belong to nobody. */
static void trace_binding(const struct wiring *wiring, bool graphic)
{
	unsigned int round;
	long vmalloc = 0;

	for (round = 0; round < 2; round++) {
		wiring_power(wiring);
		pause_for(GRACE);
		vmalloc = vmalloc_bytes();
		trace_start();

		wiring_bind(wiring);
		if (graphic)
			use_panel();
		else
			store("/dev/lcd", "Zażółć gęślą\n");
		pause_for(GRACE);

		trace_switch("0");
		vmalloc = vmalloc_bytes() - vmalloc;
		if (round)
			trace_stop(wiring->device, "bound");
		wiring_unbind(wiring);
	}

	figure(wiring->device, "vmalloc", vmalloc);
}

static void trace_panel_flushes(const struct wiring *wiring)
{
	static scene_t *const scenes[] = { scene_noise, scene_cell, scene_log, scene_log };
	unsigned int number;

	panel_open(&panel, wiring);
	trace_start();
	for (number = 0; number < FLUSHES; number++) {
		scenes[number % ARRAY_SIZE(scenes)](&panel.frame, number);
		if (number % 3)
			panel_copy(&panel);
		else
			panel_write(&panel);
		pause_for(2 * SETTLE);
	}
	trace_stop(wiring->device, "flushing");
	panel_check(&panel);
	panel_stop(&panel);
}

static void trace_lcd_flushes(const struct wiring *wiring)
{
	unsigned int number;
	struct lcd lcd;

	lcd_open(&lcd, wiring);
	trace_start();
	for (number = 1; number <= FLUSHES; number++) {
		lcd_fill(&lcd, number);
		lcd_write(&lcd);
		pause_for(2 * SETTLE);
	}
	trace_stop(wiring->device, "flushing");
	lcd_check(&lcd);
	lcd_stop(&lcd);
}

void part_memory(void)
{
	static const char *const events[] = {
		"kmem/kmalloc", "kmem/kfree", "kmem/kmem_cache_alloc", "kmem/kmem_cache_free",
		"kmem/mm_page_alloc", "kmem/mm_page_free",
		"percpu/percpu_alloc_percpu", "percpu/percpu_free_percpu",
	};
	char path[PATH_MAX];
	unsigned int i;

	tracing_on = open_file(TRACING "tracing_on", O_WRONLY);
	trace_switch("0");
	store(TRACING "options/context-info", "0");
	store(TRACING "options/hash-ptr", "0");
	for (i = 0; i < ARRAY_SIZE(events); i++) {
		snprintf(path, sizeof(path), TRACING "events/%s/enable", events[i]);
		store(path, "1");
	}

	trace_binding(&write_only, true);
	trace_binding(&reading, true);
	trace_binding(&gpio_ours, false);
	trace_binding(&gpio_kernel, false);

	trace_panel_flushes(&write_only);
	trace_panel_flushes(&reading);
	trace_lcd_flushes(&gpio_ours);

	store(TRACING "set_event", "");
}
