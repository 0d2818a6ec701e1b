// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make the LEDs of leds-gpio behave as they do in Raspberry Pi's kernel.
 *
 * There, a lit LED reports a brightness of 255, although its max_brightness is 1. Reading the
 * attribute also stores that value in the LED, where a trigger can find it.
 */

#include <linux/leds.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "board.h"

static enum led_brightness full_or_off(struct led_classdev *led)
{
	return led->brightness ? LED_FULL : LED_OFF;
}

/* leds-gpio has no children but its LEDs. */
static int change_led(struct device *dev, void *unused)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	/* The LED may outlive any board, so this module has to stay loaded from now on. */
	__module_get(THIS_MODULE);
	led->brightness_get = led->brightness_get ?: full_or_off;

	return 0;
}

static int change_new_leds(struct notifier_block *nb, unsigned long action, void *dev)
{
	if (action == BUS_NOTIFY_BOUND_DRIVER && !strcmp(dev_driver_string(dev), "leds-gpio"))
		device_for_each_child(dev, NULL, change_led);

	return NOTIFY_DONE;
}

static struct notifier_block notifier = { .notifier_call = change_new_leds };

int sim_pi_leds_add(void)
{
	return bus_register_notifier(&platform_bus_type, &notifier);
}

void sim_pi_leds_remove(void)
{
	bus_unregister_notifier(&platform_bus_type, &notifier);
}
