// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers with I2C of their own: the AiP31068, the ST7032 and the US2066.
 *
 * Each instruction or data byte follows a control byte. If its Co bit is clear, all
 * remaining bytes of the transfer are of its kind. The controller does not stretch
 * the clock, so the bytes themselves must take as long as it needs to execute.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "base/sleep.h"
#include "bus/drivers.h"
#include "bus/i2c.h"
#include "chip/bus.h"
#include "compat.h"
#include "core.h"

/* The control byte */
#define ST7066_I2C_RS	BIT(6)
#define ST7066_I2C_CO	BIT(7)

/**
 * struct st7066_native - a controller on an I2C bus
 * @bus: what the core sees
 * @client: the controller
 * @byte_ns: the least time that a byte takes on the bus
 * @max_len: the most bytes in a transfer
 */
struct st7066_native {
	struct st7066_bus bus;
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int max_len;
};

/* Return: whether the controller has executed @insn once @bytes more have been sent. */
static bool st7066_native_done_within(const struct st7066_native *native,
				      const struct st7066_insn *insn, unsigned int bytes)
{
	return st7066_bus_exec_ns(&native->bus, insn) <= bytes * native->byte_ns;
}

/* Fill @buf from the head of @insn, and set @len. Return: how many instructions that took. */
static unsigned int st7066_native_pack(const struct st7066_native *native,
				       const struct st7066_insn *insn, unsigned int count, u8 *buf,
				       unsigned int *len)
{
	unsigned int n = 0, control;

	*len = 0;
	do {
		bool data = insn[n].flags & ST7066_INSN_RS;

		control = *len;
		buf[(*len)++] = ST7066_I2C_CO | (data ? ST7066_I2C_RS : 0);
		buf[(*len)++] = insn[n++].byte;

		/* A run of data needs no further control bytes, but must end the transfer. */
		while (data && n < count && *len < native->max_len &&
		       insn[n].flags & ST7066_INSN_RS &&
		       st7066_native_done_within(native, &insn[n - 1], 1))
			buf[(*len)++] = insn[n++].byte;
	} while (*len == control + 2 && n < count && *len + 2 <= native->max_len &&
		 st7066_native_done_within(native, &insn[n - 1], 2));

	buf[control] &= ~ST7066_I2C_CO;
	return n;
}

static int st7066_native_run(struct st7066_bus *bus, unsigned int chip, struct st7066_insn *insn,
			     unsigned int count)
{
	struct st7066_native *native = container_of(bus, struct st7066_native, bus);
	unsigned int sent, len;
	u8 buf[ST7066_BURST_MAX];
	int err = 0;

	for (; !err && count; count -= sent, insn += sent) {
		if (st7066_bus_is_given_up(bus))
			return -ETIMEDOUT;

		sent = st7066_native_pack(native, insn, count, buf, &len);

		/* The address and the control byte take time too, so start that much earlier. */
		st7066_sleep_until(ktime_sub_ns(bus->ready, 2 * native->byte_ns));
		err = st7066_i2c_send(native->client, buf, len);
		st7066_bus_sent(bus, &insn[sent - 1], ktime_get());
	}

	return err;
}

/* There are no lines to reset. Do not test for the chip by reading: that can hang an AiP31068. */
static int st7066_native_reset(struct st7066_bus *bus)
{
	return 0;
}

static const struct st7066_bus_ops st7066_native_ops = {
	.reset = st7066_native_reset,
	.run = st7066_native_run,
};

static int st7066_native_register(struct i2c_client *client, const struct st7066_model *model,
				  u32 byte_ns)
{
	struct device *dev = &client->dev;
	struct st7066_native *native;

	native = devm_kzalloc(dev, sizeof(*native), GFP_KERNEL);
	if (!native)
		return -ENOMEM;

	native->client = client;
	native->byte_ns = byte_ns;
	native->max_len = min_t(u32, st7066_i2c_max_len(client->adapter), ST7066_BURST_MAX);
	if (native->max_len < 2)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot send two bytes\n");

	native->bus = (struct st7066_bus) {
		.dev = dev,
		.ops = &st7066_native_ops,
		.name = "the controller at this address",
		.needed_to_read = "a controller that can be read",
		.wide = true,
		.chips = 1,
	};

	return devm_st7066_register(&native->bus, model, st7066_use_charlcd);
}

static const struct st7066_model st7066_aip31068 = { .variant = ST7066_AIP31068, .rom = "0a" };
static const struct st7066_model st7066_st7032 = { .variant = ST7066_ST7032, .rom = "st7032" };
static const struct st7066_model st7066_us2066 = { .variant = ST7066_US2066, .rom = "st7032" };

static const struct of_device_id st7066_native_of_match[] = {
	{ .compatible = "icore,aip31068", .data = &st7066_aip31068 },
	{ .compatible = "sitronix,st7032", .data = &st7066_st7032 },
	{ .compatible = "wisechip,us2066", .data = &st7066_us2066 },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_native_of_match);

/*
 * The names for new_device. Raspberry Pi's kernels also use them as the modalias of a
 * device tree node, so the module would not be loaded without them.
 */
static const struct i2c_device_id st7066_native_id[] = {
	{ .name = "aip31068", .driver_data = (kernel_ulong_t)&st7066_aip31068 },
	{ .name = "st7032", .driver_data = (kernel_ulong_t)&st7066_st7032 },
	{ .name = "us2066", .driver_data = (kernel_ulong_t)&st7066_us2066 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066_native_id);

static int st7066_native_probe(struct i2c_client *client)
{
	return st7066_i2c_probe(client, st7066_native_id, st7066_native_register);
}

struct i2c_driver st7066_native_driver = {
	.driver = {
		.name = "st7066-native",
		.of_match_table = st7066_native_of_match,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
	.ST7066_I2C_PROBE = st7066_native_probe,
	.shutdown = st7066_i2c_shutdown,
	.id_table = st7066_native_id,
};
