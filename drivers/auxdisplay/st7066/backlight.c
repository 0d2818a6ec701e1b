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

/* Blanking leaves bl_power to the user, which backlight_disable() would overwrite. */
static int st7066_backlight_set_device(struct backlight_device *device, bool on, bool unblank)
{
	if (on && unblank)
		return backlight_enable(device);

	if (on)
		device->props.state &= ~BL_CORE_FBBLANK;
	else
		device->props.state |= BL_CORE_FBBLANK;

	return backlight_update_status(device);
}

/**
 * st7066_backlight_set() - switch the backlight, and log the first of a series of failures
 * @backlight: the backlight
 * @on: its new state
 * @unblank: the user asked for it, so override the backlight device's bl_power
 */
void st7066_backlight_set(struct st7066_backlight *backlight, bool on, bool unblank)
{
	struct st7066_bus *bus = backlight->bus;
	unsigned long level = on;
	int err = 0;

	/* Unlike gpiod_set_value_cansleep(), this has a result on every kernel. */
	if (backlight->gpio)
		err = gpiod_set_array_value_cansleep(1, &backlight->gpio, NULL, &level);
	if (bus->ops->backlight)
		err = bus->ops->backlight(bus, on) ?: err;
	if (backlight->device)
		err = st7066_backlight_set_device(backlight->device, on, unblank) ?: err;

	if (err && !backlight->error)
		dev_warn_ratelimited(bus->dev, "cannot switch the backlight (%pe); will retry\n",
				     ERR_PTR(err));
	backlight->on = on;
	backlight->error = err;
}
