// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdsim: character LCD modules, simulated at their pins.
 *
 * Each device tree node is one module, reached through a GPIO chip if the node
 * is a gpio-controller and through an I2C backpack if not.
 */

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board.h"

static struct dentry *root;

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = dev;
	board->backpack = !device_property_read_bool(dev, "gpio-controller");
	board->reports_errors = board->backpack;
	raw_spin_lock_init(&board->lock);
	sim_board_reset(board);
	sim_board_plug(board, !board->backpack);
	platform_set_drvdata(pdev, board);

	return sim_control_add(board, root) ?:
	       (device_property_present(dev, "#pwm-cells") ? sim_pwm_add(board) : 0) ?:
	       (device_property_present(dev, "lcdsim,supply") ? sim_supply_add(board) : 0) ?:
	       (board->backpack ? sim_i2c_add(board) : sim_gpio_add(board));
}

/* By now no program is left to read the glass, so it goes to the console. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim_board *board = platform_get_drvdata(pdev);
	char row[17] = { };

	raw_spin_lock_irq(&board->lock);
	sim_board_look(board, board->glass);
	raw_spin_unlock_irq(&board->lock);

	for (int i = 0; i < sizeof(row) - 1; i++)
		row[i] = board->glass[i].code;
	dev_crit(&pdev->dev, "last seen [%s] backlight %d\n", row, !!(board->seen & BIT(SIM_LED)));
}

/* The display's driver does not touch the module again until well after this. */
static int sim_resume(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev);

	raw_spin_lock_irq(&board->lock);
	board->slept_lit = board->chip[0].d || board->chip[1].d || board->seen & BIT(SIM_LED);
	raw_spin_unlock_irq(&board->lock);

	return 0;
}

static const struct dev_pm_ops sim_pm_ops = { .resume = sim_resume };

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "lcdsim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = { .name = "lcdsim", .of_match_table = sim_of_match, .pm = &sim_pm_ops },
	.probe = sim_probe,
	.shutdown = sim_shutdown,
};

static int __init sim_init(void)
{
	int err;

	root = debugfs_create_dir("lcdsim", NULL);
	sim_overlay_add(root);
	err = platform_driver_register(&sim_driver);
	if (err)
		debugfs_remove_recursive(root);

	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove_recursive(root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Pin-level simulator of ST7066U character LCD modules");
MODULE_LICENSE("GPL");
