// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when the backlight is on, and switches it: by a GPIO, a backlight
 * device, LEDs or a pin of the bus.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "base/gpio-flags.h"
#include "display/backlight.h"

#define ST7066_FLASH_MS		4000	/* as long as charlcd's */
#define ST7066_LIGHT_RETRY_MS	1000

int st7066_backlight_get(struct st7066_backlight *backlight, struct st7066_bus *bus)
{
	struct device *dev = bus->dev;

	backlight->bus = bus;
	backlight->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(backlight->gpio))
		return dev_err_probe(dev, PTR_ERR(backlight->gpio), "cannot get backlight-gpios\n");

	if (backlight->gpio && !st7066_gpio_can_sleep(dev, "backlight", 0, backlight->gpio))
		backlight->set_in_panic = bus->panic_may_lock ||
					  st7066_gpio_is_lockless(backlight->gpio);

	backlight->device = devm_of_find_backlight(dev);
	if (IS_ERR(backlight->device))
		return dev_err_probe(dev, PTR_ERR(backlight->device), "cannot get backlight\n");

	if (!backlight->device && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -ENODEV, "backlight names no backlight device\n");

	return devm_st7066_leds_add(&backlight->leds, dev);
}

/*
 * backlight_disable() would overwrite the bl_power that the user has set, so switch the
 * device by its blanking flag instead. Only @unblank overrides bl_power.
 */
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

/*
 * A switch that may be on the display's bus is left alone if that has been given up. Only the
 * first of a series of failures is logged.
 */
void st7066_backlight_set(struct st7066_backlight *backlight, bool on)
{
	struct st7066_bus *bus = backlight->bus;
	bool has_bus = !st7066_bus_is_given_up(bus);
	unsigned long level = on, start = jiffies;
	int err = 0;

	/* gpiod_set_value_cansleep() returns void on older kernels, so use the array call. */
	if (backlight->gpio && (has_bus || !gpiod_cansleep(backlight->gpio)))
		err = gpiod_set_array_value_cansleep(1, &backlight->gpio, NULL, &level);
	if (bus->ops->backlight && has_bus)
		err = bus->ops->backlight(bus, on) ?: err;
	st7066_bus_note_duration(bus, start);

	if (backlight->device)
		err = st7066_backlight_set_device(backlight->device, on,
						  backlight->unblank) ?: err;
	if (has_bus)
		err = st7066_leds_set(&backlight->leds, bus, on) ?: err;

	if (err && !backlight->error)
		dev_warn_ratelimited(bus->dev, "cannot switch the backlight (%pe); will retry\n",
				     ERR_PTR(err));
	backlight->on = on;
	backlight->error = err;
	backlight->unblank &= !!err;
}

static void st7066_backlight_restart_timeout(struct st7066_backlight *backlight, ktime_t now)
{
	backlight->active_at = now;
	WRITE_ONCE(backlight->timed_out, false);
}

/* Note what the writers have asked for, as soon as @pass has taken their requests. */
void st7066_backlight_take_requests(struct st7066_backlight *backlight,
				    const struct st7066_pass *pass)
{
	unsigned int requests = pass->screen->requests;

	if (requests & (ST7066_REQUEST_WAKE | ST7066_REQUEST_ACTIVE))
		st7066_backlight_restart_timeout(backlight, pass->now);
	if (requests & ST7066_REQUEST_FLASH)
		backlight->flash_end = ktime_add_ms(pass->now, ST7066_FLASH_MS);
}

/* Return: whether the light is on, or about to be. A flash does not count. */
bool st7066_backlight_is_lit(const struct st7066_backlight *backlight,
			     const struct st7066_screen *screen)
{
	return screen->modes & ST7066_MODE_LIGHT &&
	       (!backlight->timeout_ms || !READ_ONCE(backlight->timed_out) ||
		screen->requests & ST7066_REQUEST_WAKE);
}

static bool st7066_backlight_wanted(struct st7066_backlight *backlight, struct st7066_pass *pass)
{
	unsigned int timeout_ms = READ_ONCE(backlight->timeout_ms);
	bool on = pass->screen->modes & ST7066_MODE_LIGHT;

	if (on && timeout_ms) {
		on = st7066_pass_again(pass, ktime_add_ms(backlight->active_at, timeout_ms));
		WRITE_ONCE(backlight->timed_out, !on);
	}

	return st7066_pass_again(pass, backlight->flash_end) || on;
}

void st7066_backlight_update(struct st7066_backlight *backlight, struct st7066_pass *pass)
{
	bool on, retry;

	if (pass->changed)
		st7066_backlight_restart_timeout(backlight, pass->now);
	if (pass->screen->requests & (ST7066_REQUEST_WAKE | ST7066_REQUEST_FLASH))
		backlight->unblank = true;

	/*
	 * After an error the module may have no supply, so leave the backlight alone. The pass
	 * that recovers sets @pass->refreshed, which switches it below.
	 */
	if (pass->error)
		return;

	/*
	 * The LED chip may have lost power too, and its driver wakes it only when the first LED
	 * is turned on. So turn all LEDs off before they are set below.
	 */
	if (pass->initialized)
		st7066_leds_set(&backlight->leds, backlight->bus, false);

	on = st7066_backlight_wanted(backlight, pass);
	retry = backlight->error ? !ktime_before(pass->now, backlight->retry_at) :
				   backlight->unblank;
	if (on != backlight->on || pass->refreshed || retry) {
		st7066_backlight_set(backlight, on);
		backlight->retry_at = ktime_add_ms(pass->now, ST7066_LIGHT_RETRY_MS);
	}
	if (backlight->error)
		st7066_pass_again(pass, backlight->retry_at);
}

/* Turn the backlight on, if that cannot block. */
void st7066_backlight_panic(struct st7066_backlight *backlight)
{
	if (backlight->set_in_panic)
		gpiod_set_value(backlight->gpio, 1);
}
