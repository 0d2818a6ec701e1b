// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SN3193 and KTD2026 LED drivers, for a kernel without leds-is31fl319x or leds-ktd202x.
 *
 * This follows the same bindings and gives the LEDs the same names, but only for steady
 * light. Every change also sets the chip up again, in case it has been without power.
 */

#include <linux/bitfield.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "compat.h"

#define ST7066_LAMP_OUTPUTS	3

#define SN3193_SHUTDOWN		0x00
#define SN3193_SHUTDOWN_SLEEP	BIT(0)
#define SN3193_SHUTDOWN_ENABLE	BIT(5)
#define SN3193_MODE		0x02
#define SN3193_MODE_PWM		0
#define SN3193_CURRENT		0x03
#define SN3193_CURRENT_CS	GENMASK(4, 2)
#define SN3193_PWM(output)	(0x04 + (output))
#define SN3193_UPDATE		0x07	/* any write makes the PWM and control registers count */
#define SN3193_CONTROL		0x1d	/* a bit for each output */

#define KTD2026_ENABLE		0x00
#define KTD2026_ENABLE_AWAKE	0
#define KTD2026_CONTROL		0x04	/* two bits for each output */
#define KTD2026_CONTROL_ON(output)	BIT(2 * (output))
#define KTD2026_IOUT(output)	(0x06 + (output))	/* in steps of 125 uA, less one */

struct st7066_lamp;

/**
 * struct st7066_lamp_chip - a make of LED driver
 * @first_reg: the reg property of its first output
 * @max_brightness: that of its LEDs
 * @update: sends the brightness of one output, and which outputs are lit
 */
struct st7066_lamp_chip {
	u32 first_reg;
	unsigned int max_brightness;
	int (*update)(struct st7066_lamp *lamp, unsigned int output, u8 brightness);
};

struct st7066_lamp_led {
	struct led_classdev cdev;
	struct st7066_lamp *lamp;
};

/**
 * struct st7066_lamp - one chip
 * @client: its place on the bus
 * @chip: its make
 * @max_microamp: the lowest led-max-microamp of its LEDs
 * @lock: protects @lit and the chip's registers
 * @lit: a mask of the outputs that are on
 * @leds: by output
 */
struct st7066_lamp {
	struct i2c_client *client;
	const struct st7066_lamp_chip *chip;
	u32 max_microamp;
	struct mutex lock;	/* see above */
	unsigned long lit;
	struct st7066_lamp_led leds[ST7066_LAMP_OUTPUTS];
};

/* The outputs share one current. Return: the CS bits of the highest that every LED can take. */
static u8 sn3193_current(const struct st7066_lamp *lamp)
{
	if (lamp->max_microamp >= 42000)
		return 0;
	if (lamp->max_microamp >= 30000)
		return 3;
	if (lamp->max_microamp >= 17500)
		return 4;

	return lamp->max_microamp >= 10000 ? 1 : 2;
}

static int sn3193_update(struct st7066_lamp *lamp, unsigned int output, u8 brightness)
{
	struct i2c_client *client = lamp->client;

	return i2c_smbus_write_byte_data(client, SN3193_MODE, SN3193_MODE_PWM) ?:
	       i2c_smbus_write_byte_data(client, SN3193_CURRENT,
					 FIELD_PREP(SN3193_CURRENT_CS, sn3193_current(lamp))) ?:
	       i2c_smbus_write_byte_data(client, SN3193_PWM(output), brightness) ?:
	       i2c_smbus_write_byte_data(client, SN3193_CONTROL, lamp->lit) ?:
	       i2c_smbus_write_byte_data(client, SN3193_UPDATE, 0) ?:
	       i2c_smbus_write_byte_data(client, SN3193_SHUTDOWN,
					 lamp->lit ? SN3193_SHUTDOWN_ENABLE :
						     SN3193_SHUTDOWN_SLEEP);
}

static int ktd2026_update(struct st7066_lamp *lamp, unsigned int output, u8 brightness)
{
	struct i2c_client *client = lamp->client;
	unsigned int lit;
	u8 control = 0;

	for_each_set_bit(lit, &lamp->lit, ST7066_LAMP_OUTPUTS)
		control |= KTD2026_CONTROL_ON(lit);

	return i2c_smbus_write_byte_data(client, KTD2026_ENABLE, KTD2026_ENABLE_AWAKE) ?:
	       i2c_smbus_write_byte_data(client, KTD2026_IOUT(output), max(brightness - 1, 0)) ?:
	       i2c_smbus_write_byte_data(client, KTD2026_CONTROL, control);
}

static int st7066_lamp_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct st7066_lamp_led *led = container_of(cdev, struct st7066_lamp_led, cdev);
	struct st7066_lamp *lamp = led->lamp;
	unsigned int output = led - lamp->leds;

	guard(mutex)(&lamp->lock);

	__assign_bit(output, &lamp->lit, brightness);
	return lamp->chip->update(lamp, output, brightness);
}

static int st7066_lamp_add_led(struct st7066_lamp *lamp, struct fwnode_handle *node)
{
	struct led_init_data init_data = { .fwnode = node };
	struct device *dev = &lamp->client->dev;
	struct st7066_lamp_led *led;
	u32 reg;

	if (fwnode_property_read_u32(node, "reg", &reg) ||
	    reg - lamp->chip->first_reg >= ST7066_LAMP_OUTPUTS)
		return dev_err_probe(dev, -EINVAL, "%pfw: reg names no output\n", node);

	led = &lamp->leds[reg - lamp->chip->first_reg];
	if (led->lamp)
		return dev_err_probe(dev, -EINVAL, "%pfw: another LED has this reg\n", node);

	led->lamp = lamp;
	led->cdev.max_brightness = lamp->chip->max_brightness;
	led->cdev.brightness_set_blocking = st7066_lamp_set;

	return devm_led_classdev_register_ext(dev, &led->cdev, &init_data);
}

static int st7066_lamp_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct fwnode_handle *node;
	struct st7066_lamp *lamp;
	u32 microamp;
	int err;

	lamp = devm_kzalloc(dev, sizeof(*lamp), GFP_KERNEL);
	if (!lamp)
		return -ENOMEM;

	lamp->chip = device_get_match_data(dev);
	if (!lamp->chip)
		return dev_err_probe(dev, -ENODEV, "needs a device tree node\n");

	lamp->client = client;
	mutex_init(&lamp->lock);
	lamp->max_microamp = U32_MAX;
	device_for_each_child_node(dev, node)
		if (!fwnode_property_read_u32(node, "led-max-microamp", &microamp))
			lamp->max_microamp = min(lamp->max_microamp, microamp);

	err = lamp->chip->update(lamp, 0, LED_OFF);
	if (err)
		return dev_err_probe(dev, err, "the LED driver does not respond\n");

	device_for_each_child_node(dev, node) {
		err = st7066_lamp_add_led(lamp, node);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}

	return 0;
}

static const struct st7066_lamp_chip sn3193 __maybe_unused = {
	.first_reg = 1,
	.max_brightness = 255,
	.update = sn3193_update,
};

static const struct st7066_lamp_chip ktd2026 __maybe_unused = {
	.max_brightness = 192,
	.update = ktd2026_update,
};

static const struct of_device_id st7066_lamp_of_match[] = {
#ifdef ST7066_NEED_KTD2026
	{ .compatible = "kinetic,ktd2026", .data = &ktd2026 },
#endif
#ifdef ST7066_NEED_SN3193
	{ .compatible = "si-en,sn3193", .data = &sn3193 },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_lamp_of_match);

/* Raspberry Pi's kernels use these names, not the compatibles, as an I2C device's modalias. */
static const struct i2c_device_id st7066_lamp_id[] = {
#ifdef ST7066_NEED_KTD2026
	{ "ktd2026" },
#endif
#ifdef ST7066_NEED_SN3193
	{ "sn3193" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066_lamp_id);

static struct i2c_driver st7066_lamp_driver = {
	.driver = {
		.name = "st7066-leds",
		.of_match_table = st7066_lamp_of_match,
	},
	.ST7066_I2C_PROBE = st7066_lamp_probe,
	.id_table = st7066_lamp_id,
};
module_i2c_driver(st7066_lamp_driver);

MODULE_DESCRIPTION("SN3193 and KTD2026 backlights of character LCDs");
MODULE_VERSION(ST7066_VERSION);
MODULE_LICENSE("GPL");
