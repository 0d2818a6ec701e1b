// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's life: from probe, through suspend, to the last close after unbind.
 */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <generated/utsrelease.h>

#include "core.h"
#include "terminal.h"

#define ST7066_REFRESH_DEFAULT_MS	5000

static DEFINE_IDA(st7066_ida);
static struct dentry *st7066_debugfs;

static void st7066_free(struct kref *ref)
{
	kfree(container_of(ref, struct st7066, ref));
}

void st7066_put(struct st7066 *lcd)
{
	kref_put(&lcd->ref, st7066_free);
}

static void st7066_drop(void *data)
{
	struct st7066 *lcd = data;

	if (lcd->id >= 0)
		ida_free(&st7066_ida, lcd->id);
	st7066_put(lcd);
}

/* The first free number that no alias reserves for another display */
static int st7066_take_id(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev;
	int id = st7066_config_alias(dev);

	do {
		while (st7066_config_is_reserved(dev, id))
			id++;
		lcd->id = ida_alloc_range(&st7066_ida, id, id, GFP_KERNEL);
		id++;
	} while (lcd->id == -ENOSPC);
	snprintf(lcd->name, sizeof(lcd->name), "lcd%d", lcd->id);

	return min(lcd->id, 0);
}

/* The kernel's version, or the message that its builder chose for charlcd, until the first text */
static void st7066_greet(struct st7066_screen *screen)
{
	struct st7066_terminal term = { };
#ifdef CONFIG_PANEL_BOOT_MESSAGE
	const char *text = CONFIG_PANEL_BOOT_MESSAGE;
	size_t len = strlen(text);
#else
	const char *text = "Linux-" UTS_RELEASE;
	size_t len = strnlen(text, screen->geo.columns);
#endif

	st7066_terminal_write(&term, screen, text, len);
	st7066_screen_move(screen, 0, 0);
	st7066_screen_switch(screen, '+');
	screen->greeting = true;
}

/* A line left high would feed the module through its protection diodes. */
static void st7066_power_down(struct st7066 *lcd)
{
	st7066_backlight_set(&lcd->flusher.backlight, false, false);
	st7066_sleep_until(lcd->bus->ready);
	lcd->bus->ops->reset(lcd->bus);
	st7066_power_off(&lcd->power);
}

static void st7066_stop(void *data)
{
	struct st7066 *lcd = data;

	mutex_lock(&lcd->lock);
	lcd->gone = true;
	mutex_unlock(&lcd->lock);

	st7066_flusher_stop(lcd);
	st7066_power_down(lcd);
}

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

	/* A display that is missing may yet be plugged in, so the flusher only reports it. */
	st7066_flusher_start(lcd);
	st7066_sync(lcd, false);

	return devm_add_action_or_reset(bus->dev, st7066_stop, lcd);
}

static void st7066_charlcd_begin(struct st7066_bridge_client *client)
{
	mutex_lock(&container_of(client, struct st7066, client)->lock);
}

static void st7066_charlcd_call(struct st7066_bridge_client *client, struct st7066_call *call)
{
	struct st7066 *lcd = container_of(client, struct st7066, client);

	st7066_legacy_call(&lcd->legacy, &lcd->screen, call);
	call->x = lcd->screen.cursor.x;
	call->y = lcd->screen.cursor.y;
}

static void st7066_charlcd_end(struct st7066_bridge_client *client)
{
	struct st7066 *lcd = container_of(client, struct st7066, client);

	st7066_flush(lcd);
	mutex_unlock(&lcd->lock);
}

static void st7066_detach_charlcd(void *data)
{
	st7066_bridge_detach();
}

static int st7066_attach_charlcd(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev;
	int err;

	lcd->client = (struct st7066_bridge_client) {
		.columns = lcd->config.geo.columns,
		.rows = lcd->config.geo.rows,
		.begin = st7066_charlcd_begin,
		.call = st7066_charlcd_call,
		.end = st7066_charlcd_end,
	};

	err = st7066_bridge_attach(&lcd->client);
	if (err == -EBUSY)
		dev_warn(dev, "another driver has /dev/lcd; use /dev/%s\n", lcd->name);
	if (err == -EBUSY || err == -ENODEV)
		return 0;
	if (err)
		return dev_err_probe(dev, err, "cannot register with charlcd\n");

	return devm_add_action_or_reset(dev, st7066_detach_charlcd, NULL);
}

static void st7066_remove_node(void *data)
{
	struct st7066 *lcd = data;

	debugfs_remove_recursive(lcd->debugfs);
	misc_deregister(&lcd->misc);
}

static int st7066_add_node(struct st7066 *lcd)
{
	struct st7066_flusher *flusher = &lcd->flusher;
	struct device *dev = lcd->bus->dev;
	int err;

	lcd->misc = (struct miscdevice) {
		.minor = MISC_DYNAMIC_MINOR,
		.name = lcd->name,
		.fops = &st7066_fops,
		.parent = dev,
		.groups = st7066_groups,
	};

	err = misc_register(&lcd->misc);
	if (err)
		return dev_err_probe(dev, err, "cannot create /dev/%s\n", lcd->name);

	lcd->debugfs = debugfs_create_dir(lcd->name, st7066_debugfs);
	debugfs_create_u64("frames", 0444, lcd->debugfs, &flusher->frames);
	debugfs_create_u64("instructions", 0444, lcd->debugfs, &flusher->link.instructions);
	debugfs_create_u64("refreshes", 0444, lcd->debugfs, &flusher->refreshes);
	debugfs_create_u64("repairs", 0444, lcd->debugfs, &flusher->link.repairs);
	debugfs_create_u64("errors", 0444, lcd->debugfs, &flusher->errors);

	return devm_add_action_or_reset(dev, st7066_remove_node, lcd);
}

/**
 * devm_st7066_register() - drive the display on a bus until its device is unbound
 * @bus: the bus
 * @charlcd: offer the display as /dev/lcd if it is the first
 *
 * Return: 0, or an error that has been logged.
 */
int devm_st7066_register(struct st7066_bus *bus, bool charlcd)
{
	struct device *dev = bus->dev;
	struct st7066 *lcd;
	int err;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	lcd->bus = bus;
	lcd->id = -1;
	lcd->refresh_interval_ms = ST7066_REFRESH_DEFAULT_MS;
	dev_set_drvdata(dev, lcd);

	err = devm_add_action_or_reset(dev, st7066_drop, lcd) ?:
	      st7066_config_read(&lcd->config, bus) ?:
	      st7066_power_get(&lcd->power, dev) ?:
	      st7066_backlight_get(&lcd->flusher.backlight, bus) ?:
	      st7066_take_id(lcd);
	if (err)
		return err;

	bus->ns_per_us = DIV_ROUND_UP(ST7066_FOSC_TYP_HZ * NSEC_PER_USEC, lcd->config.fosc_hz);
	st7066_screen_init(&lcd->screen, &lcd->config.geo);
	st7066_greet(&lcd->screen);
	st7066_flusher_init(lcd);

	err = st7066_start(lcd);
	if (err)
		return err;

	/* Before /dev/lcd0 appears, because udev then looks whether there is a /dev/lcd */
	if (charlcd && !lcd->id) {
		err = st7066_attach_charlcd(lcd);
		if (err)
			return err;
	}

	return st7066_add_node(lcd);
}
EXPORT_SYMBOL_GPL(devm_st7066_register);

/* charlcd has just written its last message, which stays up with the backlight on. */
void st7066_shutdown(struct device *dev)
{
	st7066_flusher_stop(dev_get_drvdata(dev));
}
EXPORT_SYMBOL_GPL(st7066_shutdown);

int st7066_suspend(struct device *dev)
{
	struct st7066 *lcd = dev_get_drvdata(dev);

	st7066_flusher_stop(lcd);
	if (!lcd->error)
		st7066_link_darken(&lcd->flusher.link);
	st7066_power_down(lcd);

	return 0;
}
EXPORT_SYMBOL_GPL(st7066_suspend);

int st7066_resume(struct device *dev)
{
	/* The flusher turns the supply on, and keeps trying if that fails. */
	st7066_flusher_start(dev_get_drvdata(dev));
	return 0;
}
EXPORT_SYMBOL_GPL(st7066_resume);

static int __init st7066_core_init(void)
{
	st7066_debugfs = debugfs_create_dir("st7066", NULL);
	return 0;
}
module_init(st7066_core_init);

static void __exit st7066_core_exit(void)
{
	debugfs_remove_recursive(st7066_debugfs);
}
module_exit(st7066_core_exit);

MODULE_DESCRIPTION("ST7066U and HD44780 character LCD core");
MODULE_LICENSE("GPL");
