// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display behind a PCF8574 I2C backpack.
 *
 * The expander puts each byte of a transfer on its pins as it arrives, so a
 * burst plays out many strobes with the I2C clock as their timer. One byte
 * takes longer than any set-up or hold time, and execution times are made up
 * by repeating a byte.
 */

#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "base/sleep.h"
#include "bus/drivers.h"
#include "bus/i2c.h"
#include "chip/bus.h"
#include "chip/geometry.h"
#include "compat.h"
#include "core.h"

/* A wait that takes more repeats than this ends the burst and sleeps instead. */
#define ST7066_REPEAT_MAX	8

#define ST7066_DATA_PINS	4

/**
 * struct st7066_pcf8574 - a backpack
 * @bus: what the core sees
 * @client: the expander
 * @rs: the mask of the port's RS pin
 * @rw: the mask of its R/W pin, or 0
 * @backlight: the mask of its backlight pin, or 0
 * @enable: the mask of each enable pin
 * @data: the masks of DB4 to DB7
 * @backlight_active_low: a low pin lights the backlight
 * @byte_ns: the least time that a byte takes on the bus
 * @transfer_max: the most bytes that the adapter writes at once
 * @idle: the port with every line of the display low
 * @port: the port at the end of @burst
 * @len: bytes in @burst
 * @burst: bytes yet to be sent
 */
struct st7066_pcf8574 {
	struct st7066_bus bus;
	struct i2c_client *client;
	u8 rs;
	u8 rw;
	u8 backlight;
	u8 enable[ST7066_MAX_CHIPS];
	u8 data[ST7066_DATA_PINS];
	bool backlight_active_low;
	u32 byte_ns;
	unsigned int transfer_max;

	u8 idle;
	u8 port;
	unsigned int len;
	u8 burst[ST7066_BURST_MAX];
};

static struct st7066_pcf8574 *to_st7066_pcf8574(struct st7066_bus *bus)
{
	return container_of(bus, struct st7066_pcf8574, bus);
}

static void st7066_pcf_queue(struct st7066_pcf8574 *pcf, u8 port)
{
	pcf->burst[pcf->len++] = port;
	pcf->port = port;
}

static int st7066_pcf_flush(struct st7066_pcf8574 *pcf)
{
	int err = 0;

	for (unsigned int i = 0; !err && i < pcf->len; i += pcf->transfer_max)
		err = st7066_bus_is_given_up(&pcf->bus) ? -ETIMEDOUT :
		      st7066_i2c_send(pcf->client, &pcf->burst[i],
				      min(pcf->len - i, pcf->transfer_max));
	pcf->len = 0;

	return err;
}

/* Return: the port that shows the low four bits of @nibble on the data lines. */
static u8 st7066_pcf_port(const struct st7066_pcf8574 *pcf, const struct st7066_insn *insn,
			  u8 nibble)
{
	u8 port = pcf->idle;

	if (insn->flags & ST7066_INSN_RS)
		port |= pcf->rs;
	if (insn->flags & ST7066_INSN_READ)
		port |= pcf->rw;
	for (int i = 0; i < ST7066_DATA_PINS; i++)
		if (nibble & BIT(i))
			port |= pcf->data[i];

	return port;
}

static void st7066_pcf_strobe(struct st7066_pcf8574 *pcf, unsigned int chip, u8 port)
{
	st7066_pcf_queue(pcf, port | pcf->enable[chip]);
	st7066_pcf_queue(pcf, port);
}

/* Send the writes at the head of @insn that fit one burst. Return: how many, or an error. */
static int st7066_pcf_write(struct st7066_pcf8574 *pcf, unsigned int chip,
			    const struct st7066_insn *insn, unsigned int count)
{
	unsigned int n, repeats = 0;
	int err;

	for (n = 0; n < count && !(insn[n].flags & ST7066_INSN_READ); n++) {
		u8 high = st7066_pcf_port(pcf, &insn[n], insn[n].byte >> 4);

		if ((high ^ pcf->port) & (pcf->rs | pcf->rw))
			repeats = max(repeats, 1U);
		if (repeats > ST7066_REPEAT_MAX || pcf->len + repeats + 4 > ST7066_BURST_MAX)
			break;

		while (repeats--)
			st7066_pcf_queue(pcf, high);
		st7066_pcf_strobe(pcf, chip, high);
		if (st7066_bus_has_second_strobe(&pcf->bus, &insn[n]))
			st7066_pcf_strobe(pcf, chip, st7066_pcf_port(pcf, &insn[n], insn[n].byte));

		/* Round down, since the byte that raises E again also counts as waiting. */
		repeats = st7066_bus_exec_ns(&pcf->bus, &insn[n]) / pcf->byte_ns;
	}

	/* E rises only after the address and one more byte, so start that much earlier. */
	st7066_sleep_until(ktime_sub_ns(st7066_bus_deadline(&pcf->bus, insn), 2 * pcf->byte_ns));
	err = st7066_pcf_flush(pcf);
	st7066_bus_sent(&pcf->bus, &insn[n - 1], ktime_get());

	return err ? err : n;
}

/*
 * Carry out one read. The data pins are set high, which on a PCF8574 is a weak pull-up
 * that the controller can override.
 * Return: 1, the number of instructions sent, or an error.
 */
static int st7066_pcf_read(struct st7066_pcf8574 *pcf, unsigned int chip, struct st7066_insn *insn)
{
	u8 port = st7066_pcf_port(pcf, insn, 0xf);
	int ret;

	st7066_sleep_until(st7066_bus_deadline(&pcf->bus, insn));
	for (int nibble = 0; nibble < 2; nibble++) {
		st7066_pcf_queue(pcf, port);
		st7066_pcf_queue(pcf, port | pcf->enable[chip]);
		ret = st7066_pcf_flush(pcf);
		if (ret)
			return ret;

		ret = i2c_smbus_read_byte(pcf->client);
		if (ret < 0)
			return ret;

		for (int i = ST7066_DATA_PINS - 1; i >= 0; i--)
			insn->byte = insn->byte << 1 | (ret & pcf->data[i] ? 1 : 0);
	}

	st7066_pcf_queue(pcf, port);
	ret = st7066_pcf_flush(pcf);
	st7066_bus_sent(&pcf->bus, insn, ktime_get());

	return ret ? ret : 1;
}

static int st7066_pcf_run(struct st7066_bus *bus, unsigned int chip, struct st7066_insn *insn,
			  unsigned int count)
{
	struct st7066_pcf8574 *pcf = to_st7066_pcf8574(bus);
	int sent;

	for (; count; count -= sent, insn += sent) {
		if (insn->flags & ST7066_INSN_READ)
			sent = st7066_pcf_read(pcf, chip, insn);
		else
			sent = st7066_pcf_write(pcf, chip, insn, count);
		if (sent < 0)
			return sent;
	}

	return 0;
}

static int st7066_pcf_reset(struct st7066_bus *bus)
{
	struct st7066_pcf8574 *pcf = to_st7066_pcf8574(bus);
	u8 enables = pcf->enable[0] | pcf->enable[1];
	int port = i2c_smbus_read_byte(pcf->client);

	if (port < 0)
		return port;

	/*
	 * Every pin is high after power-on. Lower E before the other pins: if R/W fell with it,
	 * the controller could take the edge for a write.
	 */
	if (port & enables)
		st7066_pcf_queue(pcf, (port & ~(enables | pcf->backlight)) | pcf->idle);
	st7066_pcf_queue(pcf, pcf->idle);

	return st7066_pcf_flush(pcf);
}

/* E rests low, so it is high only if the expander has been through its power-on reset. */
static int st7066_pcf_check_power(struct st7066_bus *bus)
{
	struct st7066_pcf8574 *pcf = to_st7066_pcf8574(bus);
	int port = i2c_smbus_read_byte(pcf->client);

	if (port < 0)
		return port;

	return port & pcf->enable[0] ? -ECONNRESET : 0;
}

static int st7066_pcf_backlight(struct st7066_bus *bus, bool on)
{
	struct st7066_pcf8574 *pcf = to_st7066_pcf8574(bus);

	pcf->idle = on != pcf->backlight_active_low ? pcf->backlight : 0;
	st7066_pcf_queue(pcf, (pcf->port & ~pcf->backlight) | pcf->idle);

	return st7066_pcf_flush(pcf);
}

static const struct st7066_bus_ops st7066_pcf_ops = {
	.reset = st7066_pcf_reset,
	.run = st7066_pcf_run,
	.check_power = st7066_pcf_check_power,
	.backlight = st7066_pcf_backlight,
};

/**
 * struct st7066_pcf_signal - a property that assigns pins of the port
 * @property: its name
 * @masks: receives the pins
 * @min: how many it must list
 * @max: how many it may list
 * @usual: the first of its pins on the usual backpack
 * @optional: the signal can do without its usual pin if another has taken that
 */
struct st7066_pcf_signal {
	const char *property;
	u8 *masks;
	int min;
	int max;
	u32 usual;
	bool optional;
};

static int st7066_pcf_assign(struct device *dev, const struct st7066_pcf_signal *signal, u8 *taken)
{
	bool listed = device_property_present(dev, signal->property);
	u32 pins[ST7066_DATA_PINS];
	int count = signal->min;

	for (int i = 0; i < count; i++)
		pins[i] = signal->usual + i;

	if (listed) {
		count = device_property_count_u32(dev, signal->property);
		if (count < signal->min || count > signal->max ||
		    device_property_read_u32_array(dev, signal->property, pins, count))
			return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n",
					     signal->property);
	} else if (signal->optional && *taken & BIT(signal->usual)) {
		return 0;
	}

	for (int i = 0; i < count; i++) {
		if (pins[i] >= BITS_PER_BYTE || *taken & BIT(pins[i]))
			return dev_err_probe(dev, -EINVAL, "%s: P%u is taken or does not exist\n",
					     signal->property, pins[i]);

		signal->masks[i] = BIT(pins[i]);
		*taken |= BIT(pins[i]);
	}

	return 0;
}

static int st7066_pcf_read_wiring(struct st7066_pcf8574 *pcf, struct device *dev)
{
	const struct st7066_pcf_signal signals[] = {
		{ "sitronix,data-pins", pcf->data, ST7066_DATA_PINS, ST7066_DATA_PINS, 4 },
		{ "sitronix,enable-pins", pcf->enable, 1, ST7066_MAX_CHIPS, 2 },
		{ "sitronix,rs-pin", &pcf->rs, 1, 1, 0 },
		{ "sitronix,rw-pin", &pcf->rw, 1, 1, 1, true },
		{ "sitronix,backlight-pin", &pcf->backlight, 1, 1, 3, true },
	};
	u8 taken = 0;
	int err;

	/* Assign the listed pins first, so that an optional default can give way to them. */
	for (int listed = 1; listed >= 0; listed--) {
		for (int i = 0; i < ARRAY_SIZE(signals); i++) {
			if (device_property_present(dev, signals[i].property) != listed)
				continue;

			err = st7066_pcf_assign(dev, &signals[i], &taken);
			if (err)
				return err;
		}
	}

	pcf->backlight_active_low = device_property_read_bool(dev, "sitronix,backlight-active-low");
	pcf->idle = pcf->backlight_active_low ? pcf->backlight : 0;

	return 0;
}

static int st7066_pcf_register(struct i2c_client *client, const struct st7066_model *model,
			       u32 byte_ns)
{
	struct device *dev = &client->dev;
	struct st7066_pcf8574 *pcf;
	int err;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot send single bytes\n");

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;

	err = st7066_pcf_read_wiring(pcf, dev);
	if (err)
		return err;

	pcf->client = client;
	pcf->byte_ns = byte_ns;
	pcf->transfer_max = st7066_i2c_max_len(client->adapter);
	pcf->bus = (struct st7066_bus) {
		.dev = dev,
		.ops = &st7066_pcf_ops,
		.name = "the PCF8574 backpack at this address",
		.needed_to_read = "sitronix,rw-pin",
		.has_rw = pcf->rw,
		.chips = pcf->enable[1] ? 2 : 1,
	};

	return devm_st7066_register(&pcf->bus, model, st7066_use_charlcd);
}

static const struct of_device_id st7066_pcf_of_match[] = {
	{ .compatible = "sitronix,st7066u-pcf8574", .data = &st7066_st7066u },
	{ .compatible = "winstar,ws0010-pcf8574", .data = &st7066_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_pcf_of_match);

/*
 * The names for new_device. Raspberry Pi's kernels also use them as the modalias of a
 * device tree node, so the module would not be loaded without them.
 */
static const struct i2c_device_id st7066_pcf_id[] = {
	{ .name = "st7066u-pcf8574", .driver_data = (kernel_ulong_t)&st7066_st7066u },
	{ .name = "ws0010-pcf8574", .driver_data = (kernel_ulong_t)&st7066_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066_pcf_id);

static int st7066_pcf_probe(struct i2c_client *client)
{
	return st7066_i2c_probe(client, st7066_pcf_id, st7066_pcf_register);
}

struct i2c_driver st7066_pcf8574_driver = {
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_pcf_of_match,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
	.ST7066_I2C_PROBE = st7066_pcf_probe,
	.shutdown = st7066_i2c_shutdown,
	.id_table = st7066_pcf_id,
};
