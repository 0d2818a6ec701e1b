/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_LEDS_H
#define ST7066_LEDS_H

#include <linux/types.h>

struct device;
struct st7066_bus;

/**
 * struct st7066_leds - a display, as a source for the LED trigger "lcd-backlight"
 * @list: its place among all sources
 * @dev: its device
 * @on: its backlight is on
 */
struct st7066_leds {
	struct list_head list;
	struct device *dev;
	bool on;
};

#ifdef CONFIG_LEDS_TRIGGERS
int devm_st7066_leds_add(struct st7066_leds *leds, struct device *dev);
int st7066_leds_set(struct st7066_leds *leds, struct st7066_bus *bus, bool on);
int st7066_leds_init(void);
void st7066_leds_exit(void);
#else
static inline int devm_st7066_leds_add(struct st7066_leds *leds, struct device *dev) { return 0; }
static inline int st7066_leds_init(void) { return 0; }
static inline void st7066_leds_exit(void) { }

static inline int st7066_leds_set(struct st7066_leds *leds, struct st7066_bus *bus, bool on)
{
	return 0;
}
#endif

#endif
