// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's calls that a transfer is made of, one by one. Writing a call's
 * name to bench-costs in debugfs makes it COSTS_ROUNDS times.
 */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../protocol.h"

#define COSTS_SHORT_WAIT_NS	80
#define COSTS_SLEEP_US		60

enum costs_call {
	COSTS_NOTHING,
	COSTS_SET_LINE,
	COSTS_SET_ARRAY_1,
	COSTS_SET_ARRAY_4,
	COSTS_SET_ARRAY_8,
	COSTS_GET_LINE,
	COSTS_GET_ARRAY_8,
	COSTS_TURN_BUS,
	COSTS_CLOCK,
	COSTS_SHORT_WAIT,
	COSTS_RESCHEDULE,
	COSTS_SLEEP,
};

static const char *const costs_names[] = {
	[COSTS_NOTHING]		= "nothing",
	[COSTS_SET_LINE]	= "set-line",
	[COSTS_SET_ARRAY_1]	= "set-array-1",
	[COSTS_SET_ARRAY_4]	= "set-array-4",
	[COSTS_SET_ARRAY_8]	= "set-array-8",
	[COSTS_GET_LINE]	= "get-line",
	[COSTS_GET_ARRAY_8]	= "get-array-8",
	[COSTS_TURN_BUS]	= "turn-bus",
	[COSTS_CLOCK]		= "clock",
	[COSTS_SHORT_WAIT]	= "short-wait",
	[COSTS_RESCHEDULE]	= "reschedule",
	[COSTS_SLEEP]		= "sleep",
};

static void costs_make(enum costs_call call, struct gpio_desc **lines, unsigned long value)
{
	unsigned int i;

	switch (call) {
	case COSTS_NOTHING:
		barrier();
		break;
	case COSTS_SET_LINE:
		gpiod_set_value_cansleep(lines[0], value & 1);
		break;
	case COSTS_SET_ARRAY_1:
		gpiod_set_array_value_cansleep(1, lines, NULL, &value);
		break;
	case COSTS_SET_ARRAY_4:
		gpiod_set_array_value_cansleep(BENCH_DATA_PINS / 2, lines, NULL, &value);
		break;
	case COSTS_SET_ARRAY_8:
		gpiod_set_array_value_cansleep(BENCH_DATA_PINS, lines, NULL, &value);
		break;
	case COSTS_GET_LINE:
		gpiod_get_value_cansleep(lines[0]);
		break;
	case COSTS_GET_ARRAY_8:
		gpiod_get_array_value_cansleep(BENCH_DATA_PINS, lines, NULL, &value);
		break;
	case COSTS_TURN_BUS:
		for (i = 0; i < BENCH_DATA_PINS; i++)
			gpiod_direction_input(lines[i]);
		for (i = 0; i < BENCH_DATA_PINS; i++)
			gpiod_direction_output(lines[i], value >> i & 1);
		break;
	case COSTS_CLOCK:
		ktime_get_ns();
		break;
	case COSTS_SHORT_WAIT:
		ndelay(COSTS_SHORT_WAIT_NS);
		break;
	case COSTS_RESCHEDULE:
		cond_resched();
		break;
	case COSTS_SLEEP:
		usleep_range(COSTS_SLEEP_US, COSTS_SLEEP_US + 1);
		break;
	}
}

static ssize_t costs_write(struct file *file, const char __user *from, size_t size,
			   loff_t *position)
{
	struct gpio_descs *data = file->private_data;
	char name[16] = "";
	int call, round;

	if (simple_write_to_buffer(name, sizeof(name) - 1, position, from, size) < 0)
		return -EFAULT;

	call = sysfs_match_string(costs_names, name);
	if (call < 0)
		return call;

	for (round = 0; round < COSTS_ROUNDS; round++)
		costs_make(call, data->desc, round);
	return size;
}

static const struct file_operations costs_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = costs_write,
};

static void costs_remove_file(void *file)
{
	debugfs_remove(file);
}

static int costs_probe(struct platform_device *pdev)
{
	struct gpio_descs *data = devm_gpiod_get_array(&pdev->dev, "data", GPIOD_OUT_LOW);

	if (IS_ERR(data))
		return PTR_ERR(data);

	return devm_add_action_or_reset(&pdev->dev, costs_remove_file,
					debugfs_create_file("bench-costs", 0200, NULL, data,
							    &costs_fops));
}

static const struct of_device_id costs_of_match[] = {
	{ .compatible = "parlcd,bench-costs" },
	{ }
};

static struct platform_driver costs_driver = {
	.probe = costs_probe,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = costs_of_match,
	},
};
module_platform_driver(costs_driver);

MODULE_DESCRIPTION("Repeats single kernel calls, for the benchmark");
MODULE_LICENSE("GPL");
