// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter with one device: a PCF8574 on the back of a character module.
 * The kernel's own pcf857x driver makes GPIO lines of it.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>

#include "chip.h"

#define BACKPACK_ADDRESS	0x27

/* The backpack's P0 to P3; P4 to P7 are DB4 to DB7. */
#define BACKPACK_RS		BIT(0)
#define BACKPACK_RW		BIT(1)
#define BACKPACK_E		BIT(2)
#define BACKPACK_LIGHT		BIT(3)

/* A start, the address and its acknowledge, and a stop; then 9 bits for each byte. */
#define FRAME_BITS		11
#define BYTE_BITS		9

struct lcdsim_backpack {
	struct lcdsim_chip chip;
	struct i2c_adapter adapter;
	u32 hz;
	u8 latch;
};

/*
 * All pins change at once, which is a breach if the datasheet wants time between
 * them. A high pin is only pulled up, so the module may drive it while R/W is high.
 */
static void lcdsim_backpack_write(struct lcdsim_backpack *backpack, u8 latch, u64 now)
{
	struct lcdsim *sim = &backpack->chip.sim;
	unsigned int pin;

	backpack->latch = latch;
	backpack->chip.i2c_writes++;

	lcdsim_drive(sim, LCDSIM_RS, latch & BACKPACK_RS, now);
	lcdsim_drive(sim, LCDSIM_RW, latch & BACKPACK_RW, now);
	lcdsim_drive(sim, LCDSIM_BACKLIGHT, latch & BACKPACK_LIGHT, now);
	for (pin = LCDSIM_DB4; pin <= LCDSIM_DB7; pin++)
		if ((latch & BACKPACK_RW) && (latch & BIT(pin)))
			lcdsim_release(sim, pin, now);
		else
			lcdsim_drive(sim, pin, latch & BIT(pin), now);
	lcdsim_drive(sim, LCDSIM_E, latch & BACKPACK_E, now);
}

static u8 lcdsim_backpack_read(struct lcdsim_backpack *backpack, u64 now)
{
	u8 levels = backpack->latch;
	unsigned int pin;

	for (pin = LCDSIM_DB4; pin <= LCDSIM_DB7; pin++)
		if (!lcdsim_sample(&backpack->chip.sim, pin, now) || backpack->chip.silent)
			levels &= ~BIT(pin);

	return levels;
}

static int lcdsim_backpack_message(struct lcdsim_backpack *backpack, struct i2c_msg *message)
{
	unsigned long us = (FRAME_BITS + BYTE_BITS * message->len) * USEC_PER_SEC / backpack->hz;
	struct lcdsim_chip *chip = &backpack->chip;
	struct lcdsim_counters before;
	int i, ret = 0;
	u64 now;

	usleep_range(us, us + 1);

	spin_lock_irq(&chip->lock);
	before = chip->sim.count;
	now = ktime_get_ns();
	if (message->addr != BACKPACK_ADDRESS || lcdsim_call_fails(&chip->sim, now))
		ret = -EREMOTEIO;

	for (i = 0; !ret && i < message->len; i++)
		if (message->flags & I2C_M_RD)
			message->buf[i] = lcdsim_backpack_read(backpack, now);
		else
			lcdsim_backpack_write(backpack, message->buf[i], now);

	lcdsim_chip_log(chip, &before);
	spin_unlock_irq(&chip->lock);
	return ret;
}

static int lcdsim_backpack_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages,
				    int count)
{
	int i, ret = 0;

	for (i = 0; !ret && i < count; i++)
		ret = lcdsim_backpack_message(adapter->algo_data, &messages[i]);

	return ret ?: count;
}

static u32 lcdsim_backpack_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm lcdsim_backpack_algorithm = {
	.master_xfer = lcdsim_backpack_transfer,
	.functionality = lcdsim_backpack_functionality,
};

int lcdsim_backpack_probe(struct device *dev)
{
	struct lcdsim_backpack *backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);
	struct i2c_adapter *adapter;

	if (!backpack)
		return -ENOMEM;

	backpack->latch = U8_MAX;
	backpack->hz = I2C_MAX_STANDARD_MODE_FREQ;
	device_property_read_u32(dev, "bus-frequency", &backpack->hz);
	if (!backpack->hz)
		return dev_err_probe(dev, -EINVAL, "bus-frequency is 0\n");

	adapter = &backpack->adapter;
	adapter->owner = THIS_MODULE;
	adapter->algo = &lcdsim_backpack_algorithm;
	adapter->algo_data = backpack;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));

	return lcdsim_chip_init(&backpack->chip, dev) ?: lcdsim_debugfs_add(&backpack->chip) ?:
	       devm_i2c_add_adapter(dev, adapter);
}
