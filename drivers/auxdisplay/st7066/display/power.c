// SPDX-License-Identifier: GPL-2.0-only
/*
 * The module's supply and its contrast voltage.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "chip/planner.h"
#include "compat.h"
#include "display/power.h"

int st7066_power_get(struct st7066_power *power, struct device *dev, unsigned int contrast)
{
	mutex_init(&power->lock);
	power->contrast = contrast;

	if (device_property_present(dev, "vdd-supply")) {
		power->vdd = devm_regulator_get(dev, "vdd");
		if (IS_ERR(power->vdd))
			return dev_err_probe(dev, PTR_ERR(power->vdd), "cannot get vdd-supply\n");
	}

	if (device_property_present(dev, "pwms")) {
		power->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(power->pwm))
			return dev_err_probe(dev, PTR_ERR(power->pwm), "cannot get pwms\n");
	}

	return 0;
}

static int st7066_apply_contrast(struct st7066_power *power, unsigned int contrast, bool on)
{
	struct pwm_state state;

	if (!power->pwm)
		return 0;

	pwm_init_state(power->pwm, &state);
	state.enabled = on;

	return pwm_set_relative_duty_cycle(&state, contrast, ST7066_CONTRAST_MAX) ?:
	       pwm_apply_might_sleep(power->pwm, &state);
}

int st7066_power_on(struct st7066_power *power)
{
	int err;

	guard(mutex)(&power->lock);

	if (power->on)
		return 0;

	err = power->vdd ? regulator_enable(power->vdd) : 0;
	if (err)
		return err;

	err = st7066_apply_contrast(power, power->contrast, true);
	if (err && power->vdd)
		regulator_disable(power->vdd);

	power->on = !err;
	return err;
}

void st7066_power_off(struct st7066_power *power)
{
	guard(mutex)(&power->lock);

	if (!power->on)
		return;

	st7066_apply_contrast(power, 0, false);
	if (power->vdd)
		regulator_disable(power->vdd);
	power->on = false;
}

int st7066_power_set_contrast(struct st7066_power *power, unsigned int contrast)
{
	int err;

	guard(mutex)(&power->lock);

	err = st7066_apply_contrast(power, contrast, power->on);
	if (!err)
		power->contrast = contrast;

	return err;
}
