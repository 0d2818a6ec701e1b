/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_POWER_H
#define ST7066_POWER_H

#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct pwm_device;
struct regulator;

/**
 * struct st7066_power - the module's two supplies: VDD, and the contrast voltage V0
 * @vdd: vdd-supply, or NULL
 * @pwm: what V0 is made from, or NULL
 * @lock: protects @on and @contrast
 * @on: the supplies are on
 * @contrast: the duty cycle of @pwm, or the controller's own setting, in percent
 */
struct st7066_power {
	struct regulator *vdd;
	struct pwm_device *pwm;
	struct mutex lock;	/* see above */
	bool on;
	unsigned int contrast;
};

int st7066_power_get(struct st7066_power *power, struct device *dev, unsigned int contrast);
int st7066_power_on(struct st7066_power *power);
void st7066_power_off(struct st7066_power *power);
int st7066_power_set_contrast(struct st7066_power *power, unsigned int contrast);

#endif
