// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdsim: character LCD modules, simulated at their pins.
 *
 * Each device tree node is one module, reached through a GPIO chip if the node
 * is a gpio-controller and through an I2C backpack if not. With lcdsim,i2c-pins
 * it is both: the GPIO chip has the two lines of the backpack's bus. adapters.c adds
 * modules that have no node.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board.h"

static struct dentry *root;
static s64 panicked_at;

/* For when no program is left to read the glass */
static void print_glass(struct sim_board *board)
{
	char text[SIM_MAX_CELLS + 1] = { };
	u32 cells = board->setup.columns * board->setup.rows;
	unsigned long flags;
	u32 violations = 0;

	raw_spin_lock_irqsave(&board->lock, flags);
	sim_board_look(board, board->glass);
	raw_spin_unlock_irqrestore(&board->lock, flags);

	for (int i = 0; i < min_t(u32, cells, SIM_MAX_CELLS); i++) {
		text[i] = board->glass[i].code < 16 ? '@' : board->glass[i].code;
		if (board->glass[i].blink)
			text[i] = '*';
	}
	for (int i = 0; i < SIM_VIOLATIONS; i++)
		violations += board->counts.violations[i];

	if (board->counts.strobes || board->chip[0].d)
		dev_crit(board->dev, "last seen [%s] backlight %d, %u violations, after %lld ms\n",
			 text, !!(board->seen & BIT(SIM_LED)), violations,
			 div_s64(board->now - panicked_at, NSEC_PER_MSEC));
}

static int panic_begins(struct notifier_block *block, unsigned long action, void *reason)
{
	panicked_at = ktime_get_ns();
	return NOTIFY_DONE;
}

static struct notifier_block first_notifier = {
	.notifier_call = panic_begins,
	.priority = INT_MAX,
};

static int panic_ends(struct notifier_block *block, unsigned long action, void *reason)
{
	struct sim_board *board = container_of(block, struct sim_board, panic_notifier);

	/* panic() enables interrupts too, but only after it has silenced the console. */
	if (board->setup.linger) {
		local_irq_enable();
		mdelay(board->setup.linger);
		local_irq_disable();
	}

	print_glass(board);
	if (board->written_at && board->written_at < panicked_at)
		dev_crit(board->dev, "untouched since the panic\n");

	return NOTIFY_DONE;
}

static void forget_panic(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

static int watch_panic(struct sim_board *board)
{
	board->panic_notifier.notifier_call = panic_ends;
	board->panic_notifier.priority = INT_MIN;
	atomic_notifier_chain_register(&panic_notifier_list, &board->panic_notifier);

	return devm_add_action_or_reset(board->dev, forget_panic, &board->panic_notifier);
}

/* The pins of a GPIO chip are the connector's lines in order, and a backpack has the usual map. */
static void read_port(struct sim_board *board)
{
	static const u8 usual[] = { SIM_RS, SIM_RW, SIM_E1, SIM_LED, 4, 5, 6, 7 };
	bool is_header = device_property_read_bool(board->dev, "lcdsim,header");
	u8 *port = board->default_port;

	for (int pin = 0; pin < SIM_PINS; pin++)
		port[pin] = board->backpack || is_header || pin > SIM_VDD ? SIM_OPEN : pin;

	if (board->backpack && device_property_read_u8_array(board->dev, "lcdsim,port", port, 8))
		memcpy(port, usual, sizeof(usual));
}

static int add_bus(struct sim_board *board)
{
	if (device_property_read_bool(board->dev, "lcdsim,i2c-pins"))
		return sim_i2c_pins_add(board);

	return board->backpack ? sim_i2c_add(board) : sim_gpio_add(board);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = dev;
	board->backpack = !device_property_read_bool(dev, "gpio-controller") ||
			  device_property_read_bool(dev, "lcdsim,i2c-pins");
	board->reports_errors = board->backpack;
	raw_spin_lock_init(&board->lock);
	read_port(board);
	sim_board_reset(board);
	sim_board_plug(board, !board->backpack);
	platform_set_drvdata(pdev, board);

	return sim_control_add(board, root) ?: watch_panic(board) ?:
	       (device_property_present(dev, "#pwm-cells") ? sim_pwm_add(board) : 0) ?:
	       (device_property_present(dev, "lcdsim,supply") ? sim_supply_add(board) : 0) ?:
	       (device_property_present(dev, "lcdsim,gate") ? sim_gate_add(board) : 0) ?:
	       add_bus(board);
}

static int unbind_below(struct device *dev, void *unused)
{
	device_release_driver(dev);
	return device_for_each_child(dev, NULL, unbind_below);
}

/* As when a USB adapter is disconnected, after its clients were suspended or shut down */
static void vanish(struct sim_board *board)
{
	if (board->setup.vanish)
		device_for_each_child(board->dev, NULL, unbind_below);
}

static void sim_shutdown(struct platform_device *pdev)
{
	vanish(platform_get_drvdata(pdev));
	print_glass(platform_get_drvdata(pdev));
}

/* The display's driver does not touch the module again until well after this. */
static int sim_resume(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev);

	raw_spin_lock_irq(&board->lock);
	board->slept_lit = board->chip[0].d || board->chip[1].d || board->seen & BIT(SIM_LED);
	raw_spin_unlock_irq(&board->lock);
	vanish(board);

	return 0;
}

static const struct dev_pm_ops sim_pm_ops = { .resume = sim_resume };

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "lcdsim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static const struct platform_device_id sim_ids[] = {
	{ "cp2112" }, { "cp2615" }, { "mcp2221" }, { "i801" }, { "piix4" }, { "omap0" },
	{ "omap1" }, { }
};

static struct platform_driver sim_driver = {
	.driver = { .name = "lcdsim", .of_match_table = sim_of_match, .pm = &sim_pm_ops },
	.id_table = sim_ids,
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
		goto remove_root;

	err = sim_pi_leds_add();
	if (err)
		goto unregister_driver;

	err = sim_adapters_add();
	if (err)
		goto remove_leds;

	atomic_notifier_chain_register(&panic_notifier_list, &first_notifier);
	return 0;

remove_leds:
	sim_pi_leds_remove();
unregister_driver:
	platform_driver_unregister(&sim_driver);
remove_root:
	debugfs_remove_recursive(root);
	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	forget_panic(&first_notifier);
	sim_adapters_remove();
	sim_pi_leds_remove();
	platform_driver_unregister(&sim_driver);
	debugfs_remove_recursive(root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Pin-level simulator of ST7066U character LCD modules");
MODULE_LICENSE("GPL");
