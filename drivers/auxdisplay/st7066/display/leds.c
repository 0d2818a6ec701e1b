// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED trigger "lcd-backlight", for boards whose backlight has an LED driver.
 *
 * An LED follows the display that its trigger-sources property names. Being a
 * trigger, this does not hold the display back if that driver is missing.
 */

#include <linux/device.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "chip/bus.h"
#include "display/leds.h"

/**
 * struct st7066_follower - an LED that has the trigger
 * @list: its place in st7066_followers
 * @led: the LED
 * @source: the node of its display
 * @brightness: its brightness when it was last on, or 0; restoring it keeps an RGB colour
 */
struct st7066_follower {
	struct list_head list;
	struct led_classdev *led;
	struct fwnode_handle *source;
	unsigned int brightness;
};

/* Protects both lists, and what is on them */
static DEFINE_MUTEX(st7066_leds_lock);
static LIST_HEAD(st7066_sources);
static LIST_HEAD(st7066_followers);

static int st7066_follower_set(struct st7066_follower *follower, bool on)
{
	struct led_classdev *led = follower->led;
	unsigned int brightness;

	follower->brightness = led->brightness ?: follower->brightness;
	brightness = on ? follower->brightness ?: led->max_brightness : LED_OFF;

	if (led->brightness_set_blocking)
		return led_set_brightness_sync(led, brightness);

	led_set_brightness(led, brightness);
	return 0;
}

/* The LEDs share a chip, so after one has failed, the others would only wait for a timeout. */
int st7066_leds_set(struct st7066_leds *leds, struct st7066_bus *bus, bool on)
{
	struct st7066_follower *follower;
	int err = 0;

	guard(mutex)(&st7066_leds_lock);

	leds->on = on;
	list_for_each_entry(follower, &st7066_followers, list) {
		unsigned long start = jiffies;

		if (err || st7066_bus_is_given_up(bus))
			break;
		if (follower->source == dev_fwnode(leds->dev))
			err = st7066_follower_set(follower, on);
		st7066_bus_note_duration(bus, start);
	}

	return err;
}

/*
 * Some LED drivers give an LED no firmware node, so also look for trigger-sources in the
 * node of its parent, the LED chip.
 */
static struct fwnode_handle *st7066_find_source(struct led_classdev *led)
{
	struct device *dev = led->dev;

	if (!device_property_present(dev, "trigger-sources"))
		dev = dev->parent;

	return fwnode_find_reference(dev_fwnode(dev), "trigger-sources", 0);
}

static int st7066_trigger_activate(struct led_classdev *led)
{
	struct st7066_follower *follower;
	struct fwnode_handle *source;
	struct st7066_leds *leds;

	source = led->dev->parent ? st7066_find_source(led) : ERR_PTR(-ENOENT);
	if (IS_ERR(source)) {
		dev_warn(led->dev, "lcd-backlight needs the property trigger-sources\n");
		return -EINVAL;
	}

	follower = kzalloc(sizeof(*follower), GFP_KERNEL);
	if (!follower) {
		fwnode_handle_put(source);
		return -ENOMEM;
	}

	follower->led = led;
	follower->source = source;
	led_set_trigger_data(led, follower);

	guard(mutex)(&st7066_leds_lock);

	list_add_tail(&follower->list, &st7066_followers);
	list_for_each_entry(leds, &st7066_sources, list)
		if (dev_fwnode(leds->dev) == source && leds->on)
			led_set_brightness(led, led->max_brightness);

	return 0;
}

static void st7066_trigger_deactivate(struct led_classdev *led)
{
	struct st7066_follower *follower = led_get_trigger_data(led);

	mutex_lock(&st7066_leds_lock);
	list_del(&follower->list);
	mutex_unlock(&st7066_leds_lock);

	fwnode_handle_put(follower->source);
	kfree(follower);
}

static struct led_trigger st7066_trigger = {
	.name = "lcd-backlight",
	.activate = st7066_trigger_activate,
	.deactivate = st7066_trigger_deactivate,
};

static void st7066_leds_remove(void *data)
{
	struct st7066_leds *leds = data;

	guard(mutex)(&st7066_leds_lock);
	list_del(&leds->list);
}

int devm_st7066_leds_add(struct st7066_leds *leds, struct device *dev)
{
	leds->dev = dev;

	mutex_lock(&st7066_leds_lock);
	list_add(&leds->list, &st7066_sources);
	mutex_unlock(&st7066_leds_lock);

	return devm_add_action_or_reset(dev, st7066_leds_remove, leds);
}

int st7066_leds_init(void)
{
	return led_trigger_register(&st7066_trigger);
}

void st7066_leds_exit(void)
{
	led_trigger_unregister(&st7066_trigger);
}
