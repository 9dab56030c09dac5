// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus at 100 kHz with a PCF8574 on it, as QEMU's Pi has no I2C
 * controller. A transfer sleeps for its time on the wire, and so costs one
 * interrupt, as the Pi's own controller does for a short message.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "tap.h"

#define BACKPACK_BIT_US		10
#define BACKPACK_BYTE_BITS	9
#define BACKPACK_FRAME_BITS	2

static int backpack_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	/* The start, the address, one byte and the stop. */
	const unsigned int us = (BACKPACK_FRAME_BITS + 2 * BACKPACK_BYTE_BITS) * BACKPACK_BIT_US;
	static u8 port = U8_MAX;

	if (count != 1 || messages->len != sizeof(port))
		return -EOPNOTSUPP;

	usleep_range(us, us + 1);
	if (messages->flags & I2C_M_RD) {
		messages->buf[0] = port;
	} else {
		port = messages->buf[0];
		bench_tap_record(BENCH_PORT, port);
	}
	return count;
}

static u32 backpack_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

static const struct i2c_algorithm backpack_algorithm = {
	.xfer = backpack_transfer,
	.functionality = backpack_functionality,
};

static int backpack_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, KBUILD_MODNAME);
	adapter->owner = THIS_MODULE;
	adapter->algo = &backpack_algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;
	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "parlcd,bench-i2c" },
	{ }
};

static struct platform_driver backpack_driver = {
	.probe = backpack_probe,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = backpack_of_match,
	},
};
module_platform_driver(backpack_driver);

MODULE_DESCRIPTION("An I2C bus with an LCD backpack, for the benchmark");
MODULE_LICENSE("GPL");
