// SPDX-License-Identifier: GPL-2.0-only
/*
 * A regulator that switches the board's VDD, and can fail to.
 */

#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "board.h"

static int set_supply(struct regulator_dev *rdev, bool on)
{
	struct sim_board *board = rdev_get_drvdata(rdev);
	int err = 0;

	raw_spin_lock_irq(&board->lock);
	if (on && board->setup.fail_supply) {
		err = -EIO;
	} else {
		board->outputs |= BIT(SIM_VDD);
		board->levels = (board->levels & ~BIT(SIM_VDD)) | on << SIM_VDD;
		sim_board_update(board, ktime_get_ns());
	}
	raw_spin_unlock_irq(&board->lock);

	return err;
}

static int enable(struct regulator_dev *rdev)
{
	return set_supply(rdev, true);
}

static int disable(struct regulator_dev *rdev)
{
	return set_supply(rdev, false);
}

static int is_enabled(struct regulator_dev *rdev)
{
	struct sim_board *board = rdev_get_drvdata(rdev);

	return !!(board->levels & BIT(SIM_VDD));
}

static const struct regulator_ops ops = {
	.enable = enable,
	.disable = disable,
	.is_enabled = is_enabled,
};

static const struct regulator_desc desc = {
	.name = "lcdsim",
	.of_match = "supply",
	.ops = &ops,
	.owner = THIS_MODULE,
};

int sim_supply_add(struct sim_board *board)
{
	struct regulator_config config = { .dev = board->dev, .driver_data = board };

	if (!IS_ENABLED(CONFIG_REGULATOR))
		return 0;

	return PTR_ERR_OR_ZERO(devm_regulator_register(board->dev, &desc, &config));
}
