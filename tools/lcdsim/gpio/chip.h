/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_CHIP_H
#define LCDSIM_CHIP_H

#include <linux/gpio/driver.h>
#include <linux/spinlock.h>

#include "../model/model.h"

/**
 * struct lcdsim_chip - a GPIO chip with a module on its lines
 * @gpio: line n is the model's pin n; not registered behind a backpack
 * @dots: how many the glass has
 * @lock: held for each access to a line
 * @claimed: how many lines have a user
 * @i2c_writes: behind a backpack: how many bytes that has been sent
 * @silent: all lines read low, as if the module did not answer
 * @breaches_expected: a test provokes them, so they are kept out of the log
 * @sim: the module
 * @before: room for its state, while it must keep steady
 */
struct lcdsim_chip {
	struct gpio_chip gpio;
	size_t dots;
	spinlock_t lock; /* guards the rest */
	u32 claimed;
	u32 i2c_writes;
	bool silent;
	bool breaches_expected;
	struct lcdsim sim;
	struct lcdsim before;
};

int lcdsim_chip_init(struct lcdsim_chip *chip, struct device *dev);
void lcdsim_chip_log(const struct lcdsim_chip *chip, const struct lcdsim_counters *before);
int lcdsim_backpack_probe(struct device *dev);
int lcdsim_debugfs_add(struct lcdsim_chip *chip);

#endif
