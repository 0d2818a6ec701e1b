/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BACKLIGHT_H
#define ST7066_BACKLIGHT_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "chip/bus.h"
#include "display/flusher.h"
#include "display/leds.h"

struct backlight_device;
struct gpio_desc;

/**
 * struct st7066_backlight - the backlight's switches and timers
 * @bus: the display's bus, which may have a backlight pin
 * @gpio: backlight-gpios, or NULL
 * @set_in_panic: there is a @gpio, and a panic may set it
 * @device: the device that the backlight property names, or NULL
 * @leds: the LEDs that follow it
 * @timeout_ms: how long it stays on after the last activity, or 0; changes without a lock
 * @active_at: when the picture last changed, or the user turned the backlight on
 * @timed_out: @timeout_ms has passed since @active_at; read without a lock
 * @flash_end: when the last ESC[L* ends
 * @retry_at: when to try again after @error
 * @unblank: the user has asked for light, which overrides the device's bl_power
 * @on: what the switches were last set to
 * @error: the result of setting the switches to @on
 */
struct st7066_backlight {
	struct st7066_bus *bus;
	struct gpio_desc *gpio;
	bool set_in_panic;
	struct backlight_device *device;
	struct st7066_leds leds;
	unsigned int timeout_ms;
	ktime_t active_at;
	bool timed_out;
	ktime_t flash_end;
	ktime_t retry_at;
	bool unblank;
	bool on;
	int error;
};

int st7066_backlight_get(struct st7066_backlight *backlight, struct st7066_bus *bus);
void st7066_backlight_panic(struct st7066_backlight *backlight);

/* These need the display's lock. */
void st7066_backlight_take_requests(struct st7066_backlight *backlight,
				    const struct st7066_pass *pass);
bool st7066_backlight_is_lit(const struct st7066_backlight *backlight,
			     const struct st7066_screen *screen);

/* These may use the bus, so they are called from a pass or while the flusher is stopped. */
void st7066_backlight_update(struct st7066_backlight *backlight, struct st7066_pass *pass);
void st7066_backlight_set(struct st7066_backlight *backlight, bool on);

#endif
