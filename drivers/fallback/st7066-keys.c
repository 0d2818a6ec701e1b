// SPDX-License-Identifier: GPL-2.0-only
/*
 * Buttons on GPIO lines that have no interrupt, for a kernel without gpio-keys-polled.
 *
 * This follows the same binding, but only for plain keys. The poll interval is their
 * debouncing.
 */

#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "compat.h"

struct st7066_keys {
	unsigned int count;
	struct gpio_desc *gpios[BITS_PER_LONG];
	u32 codes[BITS_PER_LONG];
};

/*
 * The input core calls this only while the device is open. All keys are read at once, which on
 * an expander is one transfer, and so only one timeout if its bus is stuck.
 */
static void st7066_keys_poll(struct input_dev *input)
{
	struct st7066_keys *keys = input_get_drvdata(input);
	unsigned long pressed = 0;

	if (gpiod_get_array_value_cansleep(keys->count, keys->gpios, NULL, &pressed))
		return;

	for (unsigned int i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], test_bit(i, &pressed));
	input_sync(input);
}

static int st7066_keys_add(struct input_dev *input, struct device *dev, struct fwnode_handle *node)
{
	struct st7066_keys *keys = input_get_drvdata(input);
	struct gpio_desc *gpio;
	u32 type = EV_KEY, code;

	fwnode_property_read_u32(node, "linux,input-type", &type);
	if (type != EV_KEY || keys->count == ARRAY_SIZE(keys->gpios))
		return dev_err_probe(dev, -EOPNOTSUPP, "%pfw needs gpio-keys-polled\n", node);
	if (fwnode_property_read_u32(node, "linux,code", &code) || code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfw: linux,code is not a key\n", node);

	gpio = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, fwnode_get_name(node));
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "%pfw: cannot get gpios\n", node);

	keys->gpios[keys->count] = gpio;
	keys->codes[keys->count++] = code;
	input_set_capability(input, EV_KEY, code);

	return 0;
}

static int st7066_keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct fwnode_handle *node;
	struct st7066_keys *keys;
	struct input_dev *input;
	u32 interval_ms;
	int err;

	if (device_property_read_u32(dev, "poll-interval", &interval_ms) || !interval_ms)
		return dev_err_probe(dev, -EINVAL, "poll-interval is missing\n");

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keys || !input)
		return -ENOMEM;

	if (device_property_read_string(dev, "label", &input->name))
		input->name = pdev->name;
	input->id.bustype = BUS_HOST;
	input_set_drvdata(input, keys);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	device_for_each_child_node(dev, node) {
		err = st7066_keys_add(input, dev, node);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}

	err = input_setup_polling(input, st7066_keys_poll);
	if (err)
		return err;

	input_set_poll_interval(input, interval_ms);
	return input_register_device(input);
}

static const struct of_device_id st7066_keys_of_match[] = {
	{ .compatible = "gpio-keys-polled" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_keys_of_match);

static struct platform_driver st7066_keys_driver = {
	.driver = {
		.name = "st7066-keys",
		.of_match_table = st7066_keys_of_match,
	},
	.probe = st7066_keys_probe,
};
module_platform_driver(st7066_keys_driver);

MODULE_DESCRIPTION("Polled buttons of character LCD plates");
MODULE_VERSION(ST7066_VERSION);
MODULE_LICENSE("GPL");
