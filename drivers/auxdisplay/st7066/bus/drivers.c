// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for ST7066U and HD44780 character LCDs: registers the GPIO and I2C drivers,
 * and holds what they share.
 */

#include <linux/module.h>
#include <linux/moduleparam.h>

#include "bus/drivers.h"
#include "compat.h"
#include "core.h"

bool st7066_use_charlcd = true;
module_param_named(charlcd, st7066_use_charlcd, bool, 0444);
MODULE_PARM_DESC(charlcd, "Offer the first display as charlcd's /dev/lcd (default: Y)");

const struct dev_pm_ops st7066_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(st7066_suspend, st7066_resume)
};

const struct st7066_model st7066_st7066u = { .variant = ST7066_ST7066U, .rom = "0a" };
const struct st7066_model st7066_ws0010 = { .variant = ST7066_WS0010, .rom = "0a" };

static int __init st7066_init(void)
{
	int err;

	err = platform_driver_register(&st7066_gpio_driver);
	if (err)
		return err;

	err = st7066_i2c_init();
	if (err)
		platform_driver_unregister(&st7066_gpio_driver);

	return err;
}
module_init(st7066_init);

static void __exit st7066_exit(void)
{
	st7066_i2c_exit();
	platform_driver_unregister(&st7066_gpio_driver);
}
module_exit(st7066_exit);

MODULE_IMPORT_NS(ST7066_NS);
MODULE_DESCRIPTION("ST7066U and HD44780 character LCD driver");
MODULE_VERSION(ST7066_VERSION);
MODULE_LICENSE("GPL");
