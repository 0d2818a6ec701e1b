/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_DRIVERS_H
#define ST7066_DRIVERS_H

#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/types.h>

#include "core.h"

extern bool st7066_use_charlcd;
extern const struct dev_pm_ops st7066_pm_ops;

/* Any module with that controller, on GPIO lines or behind a backpack */
extern const struct st7066_model st7066_st7066u;
extern const struct st7066_model st7066_ws0010;

extern struct platform_driver st7066_gpio_driver;
extern struct i2c_driver st7066_pcf8574_driver;
extern struct i2c_driver st7066_native_driver;

/* Register and unregister the last two. */
#ifdef CONFIG_ST7066_I2C
int st7066_i2c_init(void);
void st7066_i2c_exit(void);
#else
static inline int st7066_i2c_init(void) { return 0; }
static inline void st7066_i2c_exit(void) { }
#endif

#endif
