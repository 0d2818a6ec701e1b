// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switching the backlight: a GPIO, a backlight device or a pin of the bus.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "backlight.h"

int st7066_backlight_get(struct st7066_backlight *backlight, struct st7066_bus *bus)
{
	struct device *dev = bus->dev;

	backlight->bus = bus;
	backlight->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(backlight->gpio))
		return dev_err_probe(dev, PTR_ERR(backlight->gpio), "cannot get backlight-gpios\n");

	backlight->device = devm_of_find_backlight(dev);
	if (IS_ERR(backlight->device))
		return dev_err_probe(dev, PTR_ERR(backlight->device), "cannot get backlight\n");

	if (!backlight->device && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -ENODEV, "backlight names no backlight device\n");

	return 0;
}

int st7066_backlight_set(struct st7066_backlight *backlight, bool on)
{
	struct st7066_bus *bus = backlight->bus;
	unsigned long level = on;
	int err = 0;

	backlight->on = on;

	/* Unlike gpiod_set_value_cansleep(), this has a result on every kernel. */
	if (backlight->gpio)
		err = gpiod_set_array_value_cansleep(1, &backlight->gpio, NULL, &level);
	if (bus->ops->backlight)
		err = bus->ops->backlight(bus, on) ?: err;
	if (on)
		return backlight_enable(backlight->device) ?: err;

	return backlight_disable(backlight->device) ?: err;
}
