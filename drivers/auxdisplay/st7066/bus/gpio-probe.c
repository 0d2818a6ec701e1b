// SPDX-License-Identifier: GPL-2.0-only
/*
 * The platform driver for a display on GPIO lines, and the modules that it knows.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "base/gpio-flags.h"
#include "bus/drivers.h"
#include "bus/gpio.h"
#include "compat.h"
#include "core.h"

static bool st7066_force_panic_message;
module_param_named(force_panic_message, st7066_force_panic_message, bool, 0644);
MODULE_PARM_DESC(force_panic_message,
		 "Show a panic even if the GPIO controller's lock could block the reboot (default: N)");

/* Get @count lines of the property @name-gpios, as the &enum st7066_line from @first on. */
static int st7066_gpio_get(struct st7066_gpio *gpio, const char *name, unsigned int first,
			   unsigned int count)
{
	struct device *dev = gpio->bus.dev;

	for (int i = 0; i < count; i++) {
		struct gpio_desc *desc = devm_gpiod_get_index(dev, name, i, GPIOD_ASIS);

		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);

		gpio->line[first + i] = desc;
		gpio->wired |= BIT(first + i);
		gpio->can_sleep |= st7066_gpio_can_sleep(dev, name, i, desc);
		gpio->may_lock |= !st7066_gpio_is_lockless(desc);
		gpio->one_by_one |= st7066_gpiod_is_set_alone(desc);
	}

	return 0;
}

static int st7066_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct st7066_model *model = device_get_match_data(dev) ?: &st7066_st7066u;
	int width = max(gpiod_count(dev, "data"), 0);
	int chips = max(gpiod_count(dev, "enable"), 0);
	struct st7066_gpio *gpio;
	int err;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines, not %d\n",
				     width);
	if (chips < 1 || chips > ST7066_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must have 1 or 2 lines, not %d\n",
				     chips);

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus = (struct st7066_bus) {
		.dev = dev,
		.name = "the GPIO controller",
		.needed_to_read = "rw-gpios",
		.has_rw = gpiod_count(dev, "rw") > 0,
		.wide = width == 8,
		.chips = chips,
		.panic_may_lock = READ_ONCE(st7066_force_panic_message),
	};

	/* R/W has one line or none. The data lines end at DB7, so four of them start at DB4. */
	err = st7066_gpio_get(gpio, "enable", ST7066_E, chips) ?:
	      st7066_gpio_get(gpio, "rs", ST7066_RS, 1) ?:
	      st7066_gpio_get(gpio, "rw", ST7066_RW, gpio->bus.has_rw) ?:
	      st7066_gpio_get(gpio, "data", ST7066_RS - width, width);
	if (err)
		return err;

	st7066_gpio_init(gpio);

	return devm_st7066_register(&gpio->bus, model, st7066_use_charlcd);
}

static void st7066_gpio_shutdown(struct platform_device *pdev)
{
	st7066_shutdown(&pdev->dev);
}

static const struct st7066_model st7066_lcd_012n002a = { .columns = 12, .rows = 2, .rom = "0b" };
static const struct st7066_model st7066_pc1202lru = { .columns = 12, .rows = 2, .rom = "0a" };
static const struct st7066_model st7066_cfah1602m = { .columns = 16, .rows = 2, .rom = "0b" };
static const struct st7066_model st7066_lcd_016n001a = {
	.columns = 16, .rows = 1, .split = true, .rom = "0b",
};

static const struct of_device_id st7066_gpio_of_match[] = {
	{ .compatible = "crystalfontz,cfah1602m", .data = &st7066_cfah1602m },
	{ .compatible = "powertip,pc1202lru", .data = &st7066_pc1202lru },
	{ .compatible = "sitronix,st7066u" },
	{ .compatible = "vishay,lcd-012n002a", .data = &st7066_lcd_012n002a },
	{ .compatible = "vishay,lcd-016n001a", .data = &st7066_lcd_016n001a },
	{ .compatible = "winstar,ws0010", .data = &st7066_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_gpio_of_match);

struct platform_driver st7066_gpio_driver = {
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_gpio_of_match,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
	.probe = st7066_gpio_probe,
	.shutdown = st7066_gpio_shutdown,
};
