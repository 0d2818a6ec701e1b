// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probe, removal and power management, common to all buses.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "base/sleep.h"
#include "compat.h"
#include "core.h"
#include "display/display.h"
#include "display/leds.h"
#include "input/inputs.h"
#include "panic.h"

static DEFINE_IDA(st7066_ida);
static struct dentry *st7066_debugfs;

static char st7066_detached[512];
module_param_string(detached, st7066_detached, sizeof(st7066_detached), 0644);
MODULE_PARM_DESC(detached,
		 "Numbers to keep for displays that lcdctl has detached, such as \"lcd1=1-0027\"");

static void st7066_drop(void *data)
{
	st7066_put(data);
}

static void st7066_free_id(void *data)
{
	struct st7066 *lcd = data;

	ida_free(&st7066_ida, lcd->id);
}

static bool st7066_device_exists(const char *name)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, name);

	if (IS_REACHABLE(CONFIG_I2C) && !dev)
		dev = bus_find_device_by_name(&i2c_bus_type, NULL, name);
	put_device(dev);

	return dev;
}

/*
 * The parameter "detached" keeps a number for each display that is in it.
 * Return: whether @id is kept for another display, or a higher number is kept for @dev.
 */
static bool st7066_must_skip_id(struct device *dev, int id)
{
	const char *rest = st7066_detached;
	bool skip = false;
	char name[64];
	u16 kept;
	int len;

	kernel_param_lock(THIS_MODULE);
	for (; sscanf(rest, " lcd%hu=%63s%n", &kept, name, &len) == 2; rest += len) {
		if (!strcmp(name, dev_name(dev)))
			skip |= id < kept;
		else
			skip |= id == kept && st7066_device_exists(name);
	}
	kernel_param_unlock(THIS_MODULE);

	return skip;
}

/* Take the first free number that is not reserved for another display */
static int st7066_take_id(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev;
	int id = st7066_config_alias(dev);

	do {
		while (st7066_config_is_reserved(dev, id) || st7066_must_skip_id(dev, id))
			id++;
		lcd->id = ida_alloc_range(&st7066_ida, id, id, GFP_KERNEL);
		id++;
	} while (lcd->id == -ENOSPC);
	if (lcd->id < 0)
		return lcd->id;

	snprintf(lcd->name, sizeof(lcd->name), "lcd%d", lcd->id);

	return devm_add_action_or_reset(dev, st7066_free_id, lcd);
}

/* A line left high would feed the module through its protection diodes. */
static void st7066_power_down(struct st7066 *lcd)
{
	struct st7066_bus *bus = lcd->bus;

	/* The backlight may be on the same bus, so first find out whether that is stuck. */
	st7066_sleep_until(bus->ready);
	if (!st7066_bus_is_given_up(bus))
		st7066_bus_note_result(bus, bus->ops->reset(bus));

	st7066_backlight_set(&lcd->backlight, false);
	st7066_power_off(&lcd->power);
}

/* Show what has been written, and then leave the bus alone. */
static void st7066_quiesce(struct st7066 *lcd)
{
	st7066_flusher_hurry(&lcd->flusher);
	st7066_flusher_sync(&lcd->flusher, false);
	st7066_flusher_stop(&lcd->flusher);
}

static void st7066_stop(void *data)
{
	struct st7066 *lcd = data;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	st7066_unlock_changed(lcd);
	wake_up_interruptible(&lcd->notices.turn);

	st7066_quiesce(lcd);
	st7066_power_down(lcd);
}

/* Power the display up, and wait for the flusher's first pass, which shows the greeting. */
static int st7066_start(struct st7066 *lcd)
{
	struct st7066_bus *bus = lcd->bus;
	int err;

	err = st7066_power_on(&lcd->power);
	if (err)
		return dev_err_probe(bus->dev, err, "cannot turn on vdd-supply or pwms\n");

	err = bus->ops->reset(bus);
	if (err) {
		st7066_power_off(&lcd->power);
		return dev_err_probe(bus->dev, err, "%s does not respond\n", bus->name);
	}

	/* A missing display is logged but does not fail the probe: it may be plugged in later. */
	st7066_flusher_start(&lcd->flusher);
	st7066_flusher_sync(&lcd->flusher, false);

	return devm_add_action_or_reset(bus->dev, st7066_stop, lcd);
}

static void st7066_remove_debugfs(void *data)
{
	debugfs_remove_recursive(data);
}

static int st7066_add_debugfs(struct st7066 *lcd)
{
	struct dentry *dir = debugfs_create_dir(lcd->name, st7066_debugfs);

	st7066_flusher_add_counters(&lcd->flusher, dir);

	return devm_add_action_or_reset(lcd->bus->dev, st7066_remove_debugfs, dir);
}

/**
 * devm_st7066_register() - drive the display on a bus until its device is unbound
 * @bus: the bus
 * @model: the module
 * @charlcd: offer the display as /dev/lcd if it is the first
 *
 * Return: 0, or an error that has been logged.
 */
int devm_st7066_register(struct st7066_bus *bus, const struct st7066_model *model, bool charlcd)
{
	struct device *dev = bus->dev;
	struct st7066 *lcd;
	int err;

	lcd = st7066_alloc(bus);
	if (!lcd)
		return -ENOMEM;

	dev_set_drvdata(dev, lcd);
	err = devm_add_action_or_reset(dev, st7066_drop, lcd) ?:
	      st7066_config_read(&lcd->config, bus, model);
	if (err)
		return err;

	err = st7066_power_get(&lcd->power, dev, lcd->config.variant->default_contrast) ?:
	      st7066_backlight_get(&lcd->backlight, bus) ?:
	      st7066_take_id(lcd);
	if (err)
		return err;

	for (int wait = 0; wait < ST7066_WAITS; wait++)
		bus->wait_ns[wait] = st7066_variant_wait_ns(lcd->config.variant, wait,
							    lcd->config.fosc_hz);

	st7066_screen_init(&lcd->base.screen, &lcd->config.geo, lcd->config.rom);
	st7066_greet(lcd);

	err = devm_st7066_flusher_init(lcd) ?:
	      st7066_start(lcd) ?:
	      st7066_add_debugfs(lcd) ?:
	      devm_st7066_watch_panic(lcd);
	if (err)
		return err;

	/* Add /dev/lcd first, because udev checks for it when /dev/lcd0 appears. */
	if (charlcd && !lcd->id) {
		err = devm_st7066_add_charlcd(lcd);
		if (err)
			return err;
	}

	/* A service that waits for /dev/lcdN must then find the rows and the notice too. */
	return devm_st7066_add_row_nodes(lcd) ?: devm_st7066_add_notice_node(lcd) ?:
	       devm_st7066_add_chardev(lcd) ?: devm_st7066_add_tty(lcd);
}
EXPORT_SYMBOL_NS_GPL(devm_st7066_register, ST7066_NS);

int st7066_suspend(struct device *dev)
{
	struct st7066 *lcd = dev_get_drvdata(dev);

	st7066_quiesce(lcd);
	st7066_flusher_display_off(&lcd->flusher);
	st7066_power_down(lcd);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(st7066_suspend, ST7066_NS);

int st7066_resume(struct device *dev)
{
	struct st7066 *lcd = dev_get_drvdata(dev);

	/* The flusher turns the supply on, and keeps trying if that fails. */
	st7066_flusher_start(&lcd->flusher);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(st7066_resume, ST7066_NS);

static int __init st7066_core_init(void)
{
	int err = st7066_tty_init();

	if (err)
		return err;

	err = st7066_leds_init();
	if (err) {
		st7066_tty_exit();
		return err;
	}

	st7066_debugfs = debugfs_create_dir("st7066", NULL);
	return 0;
}
module_init(st7066_core_init);

static void __exit st7066_core_exit(void)
{
	debugfs_remove_recursive(st7066_debugfs);
	st7066_leds_exit();
	st7066_tty_exit();
	st7066_rom_exit();
}
module_exit(st7066_core_exit);

MODULE_IMPORT_NS(ST7066_NS);
MODULE_DESCRIPTION("ST7066U and HD44780 character LCD core");
MODULE_VERSION(ST7066_VERSION);
MODULE_LICENSE("GPL");
