// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the I2C buses share: the probe, the adapter's speed and limits, and plain transfers.
 */

#include <linux/property.h>

#include "bus/drivers.h"
#include "bus/i2c.h"
#include "core.h"

#define ST7066_CLOCKS_PER_BYTE	9

/* The half period of i2c-gpio's clock unless it is stated */
#define ST7066_I2C_GPIO_DELAY_US	5

/* Return: whether the adapter's node says how fast it is at most, which is then in @hz. */
static bool st7066_i2c_read_speed(struct device *dev, u32 *hz)
{
	u32 delay_us = 0;

	/* i2c-gpio ignores clock-frequency, and takes its speed from i2c-gpio,delay-us. */
	if (device_property_match_string(dev, "compatible", "i2c-gpio") < 0)
		return !device_property_read_u32(dev, "clock-frequency", hz);

	device_property_read_u32(dev, "i2c-gpio,delay-us", &delay_us);
	*hz = USEC_PER_SEC / 2 / (delay_us ?: ST7066_I2C_GPIO_DELAY_US);

	return true;
}

static u32 st7066_i2c_speed(struct i2c_adapter *adapter)
{
	/*
	 * Waits are counted in bytes on the bus, so assuming too slow a clock would cut them
	 * short. If no node states the speed, assume a fast one.
	 */
	u32 hz = I2C_MAX_FAST_MODE_PLUS_FREQ;

	while (adapter && !st7066_i2c_read_speed(&adapter->dev, &hz))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	return hz;
}

static u32 st7066_i2c_byte_ns(u32 hz)
{
	hz = clamp_t(u32, hz, ST7066_I2C_MIN_HZ, I2C_MAX_ULTRA_FAST_MODE_FREQ);
	return NSEC_PER_SEC / hz * ST7066_CLOCKS_PER_BYTE;
}

/**
 * st7066_i2c_probe() - call a bus driver's probe, whether or not the device has a firmware node
 * @client: the device
 * @ids: the driver's names, each with its &struct st7066_model
 * @probe: can read the device's properties in either case
 *
 * Return: 0, or an error that has been logged.
 */
int st7066_i2c_probe(struct i2c_client *client, const struct i2c_device_id *ids,
		     st7066_i2c_probe_fn *probe)
{
	const struct i2c_device_id *id = i2c_match_id(ids, client);
	const struct st7066_model *model = device_get_match_data(&client->dev);
	u32 hz = st7066_i2c_speed(client->adapter);
	int err;

	/*
	 * The I2C core also binds a name like "sitronix,st7032" from new_device. That has
	 * no node to give match data, and is not in @ids either.
	 */
	if (!model && !id)
		return dev_err_probe(&client->dev, -ENODEV, "give the name without its vendor\n");
	if (!model)
		model = (const struct st7066_model *)id->driver_data;

	if (dev_fwnode(&client->dev))
		return probe(client, model, st7066_i2c_byte_ns(hz));

	err = st7066_i2c_params_add(client, &hz);
	if (err)
		return err;

	err = probe(client, model, st7066_i2c_byte_ns(hz));
	device_remove_software_node(&client->dev);

	return err;
}

/* Return: the most bytes that st7066_i2c_send() can take. */
unsigned int st7066_i2c_max_len(struct i2c_adapter *adapter)
{
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return (adapter->quirks ? adapter->quirks->max_write_len : 0) ?: ST7066_BURST_MAX;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 2;

	return 1;
}

/*
 * Write @buf in one transfer. An SMBus-only adapter sends @buf[0] as the command byte,
 * which looks the same on the wire.
 */
int st7066_i2c_send(struct i2c_client *client, const u8 *buf, unsigned int len)
{
	int ret;

	if (len == 1)
		return i2c_smbus_write_byte(client, buf[0]);
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
			return i2c_smbus_write_i2c_block_data(client, buf[0], len - 1, buf + 1);

		return i2c_smbus_write_byte_data(client, buf[0], buf[1]);
	}

	ret = i2c_master_send(client, buf, len);
	if (ret < 0)
		return ret;

	return ret == len ? 0 : -EIO;
}

void st7066_i2c_shutdown(struct i2c_client *client)
{
	st7066_shutdown(&client->dev);
}

int __init st7066_i2c_init(void)
{
	int err = i2c_add_driver(&st7066_pcf8574_driver);

	if (err)
		return err;

	err = i2c_add_driver(&st7066_native_driver);
	if (err)
		i2c_del_driver(&st7066_pcf8574_driver);

	return err;
}

void st7066_i2c_exit(void)
{
	i2c_del_driver(&st7066_native_driver);
	i2c_del_driver(&st7066_pcf8574_driver);
}
