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

struct st7066_key {
	struct gpio_desc *gpio;
	u32 code;
};

/* The input core calls this only while the device is open. */
static void st7066_keys_poll(struct input_dev *input)
{
	for (struct st7066_key *key = input_get_drvdata(input); key->gpio; key++) {
		int pressed = gpiod_get_value_cansleep(key->gpio);

		if (pressed >= 0)
			input_report_key(input, key->code, pressed);
	}

	input_sync(input);
}

static int st7066_key_get(struct st7066_key *key, struct device *dev, struct fwnode_handle *node)
{
	u32 type = EV_KEY;

	fwnode_property_read_u32(node, "linux,input-type", &type);
	if (type != EV_KEY)
		return dev_err_probe(dev, -EOPNOTSUPP, "%pfw needs gpio-keys-polled\n", node);
	if (fwnode_property_read_u32(node, "linux,code", &key->code) || key->code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfw: linux,code is not a key\n", node);

	key->gpio = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, fwnode_get_name(node));
	if (IS_ERR(key->gpio))
		return dev_err_probe(dev, PTR_ERR(key->gpio), "%pfw: cannot get gpios\n", node);

	return 0;
}

static int st7066_keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct fwnode_handle *node;
	struct st7066_key *key;
	struct input_dev *input;
	u32 interval_ms;
	int err;

	if (device_property_read_u32(dev, "poll-interval", &interval_ms) || !interval_ms)
		return dev_err_probe(dev, -EINVAL, "poll-interval is missing\n");

	/* Allocate one more key, whose NULL gpio ends the array. */
	key = devm_kcalloc(dev, device_get_child_node_count(dev) + 1, sizeof(*key), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!key || !input)
		return -ENOMEM;

	if (device_property_read_string(dev, "label", &input->name))
		input->name = pdev->name;
	input->id.bustype = BUS_HOST;
	input_set_drvdata(input, key);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	device_for_each_child_node(dev, node) {
		err = st7066_key_get(key, dev, node);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}

		input_set_capability(input, EV_KEY, key++->code);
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
MODULE_LICENSE("GPL");
