/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BACKLIGHT_H
#define ST7066_BACKLIGHT_H

#include "bus.h"

/**
 * struct st7066_backlight - every switch that the backlight has
 * @bus: may have one
 * @gpio: backlight-gpios, or NULL
 * @device: backlight, or NULL
 * @on: what they were last set to
 * @error: what that returned
 */
struct st7066_backlight {
	struct st7066_bus *bus;
	struct gpio_desc *gpio;
	struct backlight_device *device;
	bool on;
	int error;
};

int st7066_backlight_get(struct st7066_backlight *backlight, struct st7066_bus *bus);
void st7066_backlight_set(struct st7066_backlight *backlight, bool on, bool unblank);

#endif
