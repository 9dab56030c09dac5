// SPDX-License-Identifier: GPL-2.0-only
/* Runs in the emulated Pi: measures the part that its argument names. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"
#include "parts.h"

void part_idle(void)
{
	const struct wiring *panels[] = { &write_only, &reading, &checking };
	const struct wiring *lcds[] = { &gpio_ours, &i2c_ours };
	static struct panel panel;
	unsigned int i;
	struct lcd lcd;

	for (i = 0; i < ARRAY_SIZE(panels); i++) {
		panel_open(&panel, panels[i]);
		figure_idle(panels[i]);
		panel_check(&panel);
		panel_stop(&panel);
	}

	for (i = 0; i < ARRAY_SIZE(lcds); i++) {
		lcd_open(&lcd, lcds[i]);
		figure_idle(lcds[i]);
		lcd_check(&lcd);
		lcd_stop(&lcd);
	}
}

static void figure_call(const char *device, const char *call)
{
	struct cost cost = { };

	meter_start();
	store("/sys/kernel/debug/bench-costs", call);
	meter_stop(&cost);
	cost.count = COSTS_ROUNDS;
	figure_cost(device, call, &cost);
}

void part_costs(void)
{
	static const char *const calls[] = {
		"nothing", "set-line", "set-array-1", "set-array-4", "set-array-8", "get-line",
		"get-array-8", "turn-bus", "clock", "short-wait", "reschedule", "sleep",
	};
	const struct wiring costs = { "costs", "costs", write_only.module };
	unsigned int i;

	wiring_power(&costs);
	wiring_bind(&costs);
	figure_call("tapped", "set-line");

	wiring_tap(false);
	for (i = 0; i < ARRAY_SIZE(calls); i++)
		figure_call(costs.device, calls[i]);
	wiring_unbind(&costs);
}

static const struct {
	const char *name;
	void (*measure)(void);
} parts[] = {
	{ "transfers", part_transfers },
	{ "frame", part_frame },
	{ "workloads", part_workloads },
	{ "drawing", part_drawing },
	{ "area", part_area },
	{ "character", part_character },
	{ "idle", part_idle },
	{ "memory", part_memory },
	{ "costs", part_costs },
};

int main(int argc, char **argv)
{
	unsigned int i;

	if (argc != 2)
		errx(EXIT_FAILURE, "name one part");

	meter_open();
	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		if (!strcmp(parts[i].name, argv[1])) {
			parts[i].measure();
			return EXIT_SUCCESS;
		}
	}
	errx(EXIT_FAILURE, "no such part: %s", argv[1]);
}
