// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two PWM outputs that only remember their settings, for contrast and backlight.
 */

#include <linux/pwm.h>

#include "board.h"

static struct device *parent_of(struct pwm_chip *chip)
{
#ifdef SIM_HAVE_PWMCHIP_ALLOC
	return pwmchip_parent(chip);
#else
	return chip->dev;
#endif
}

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct sim_board *board = dev_get_drvdata(parent_of(chip));

	raw_spin_lock_irq(&board->lock);
	board->pwm[pwm->hwpwm].period = state->period;
	board->pwm[pwm->hwpwm].duty = state->enabled ? state->duty_cycle : 0;
	raw_spin_unlock_irq(&board->lock);

	return 0;
}

static const struct pwm_ops ops = { .apply = apply };

int sim_pwm_add(struct sim_board *board)
{
	struct pwm_chip *chip;

#ifdef SIM_HAVE_PWMCHIP_ALLOC
	chip = devm_pwmchip_alloc(board->dev, ARRAY_SIZE(board->pwm), 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	chip = devm_kzalloc(board->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = board->dev;
	chip->npwm = ARRAY_SIZE(board->pwm);
#endif
	chip->ops = &ops;

	return devm_pwmchip_add(board->dev, chip);
}
