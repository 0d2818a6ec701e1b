// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds out whether a GPIO can be set from atomic context.
 */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "bus/gpio-flags.h"
#include "compat.h"

/* gpiolib emulates these by changing the direction, which can sleep, and has no call to tell. */
static bool st7066_gpio_is_single_ended(struct device *dev, const char *name, unsigned int index)
{
	static const char * const suffixes[] = { "gpios", "gpio" };
	struct fwnode_reference_args args;
	char property[32];

	for (int i = 0; i < ARRAY_SIZE(suffixes); i++) {
		snprintf(property, sizeof(property), "%s-%s", name, suffixes[i]);
		if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0,
						       index, &args))
			continue;

		fwnode_handle_put(args.fwnode);
		return args.nargs > 1 && args.args[args.nargs - 1] & GPIO_SINGLE_ENDED;
	}

	return false;
}

/* @desc is the line at @index in the device's property @name-gpios. */
bool st7066_gpio_can_sleep(struct device *dev, const char *name, unsigned int index,
			   struct gpio_desc *desc)
{
	return gpiod_cansleep(desc) || st7066_gpio_is_single_ended(dev, name, index);
}
EXPORT_SYMBOL_NS_GPL(st7066_gpio_can_sleep, ST7066_NS);
