// SPDX-License-Identifier: GPL-2.0-only
/*
 * Describes an I2C display that has no firmware node.
 *
 * The adapter's new_device file takes only a name and an address, so the rest comes from
 * a module parameter. It uses the names of the overlays' parameters, and becomes a
 * software node with the properties that the overlays would have set.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus/i2c.h"

static char *st7066_displays;
module_param_named(displays, st7066_displays, charp, 0644);
MODULE_PARM_DESC(displays,
		 "I2C displays without a device tree, like 0x27:display_width=20,rom=a02;1-003f:split_row");

/*
 * The numeric parameters come first, since they index &st7066_params.number. D4 to D7, and
 * EN and EN2, must stay in order: each group becomes one array property.
 */
enum st7066_param {
	ST7066_PARAM_WIDTH, ST7066_PARAM_HEIGHT, ST7066_PARAM_SLOTS, ST7066_PARAM_FOSC,
	ST7066_PARAM_D4, ST7066_PARAM_D5, ST7066_PARAM_D6, ST7066_PARAM_D7,
	ST7066_PARAM_EN, ST7066_PARAM_EN2, ST7066_PARAM_RS, ST7066_PARAM_RW, ST7066_PARAM_BL,
	ST7066_PARAM_I2C_HZ,
	ST7066_PARAM_SPLIT, ST7066_PARAM_BL_LOW, ST7066_PARAM_READ, ST7066_PARAM_5V,
	ST7066_PARAM_SEQUENTIAL,
	ST7066_PARAM_ROM,
	ST7066_PARAMS,
};

#define ST7066_PARAM_FIRST_SWITCH	ST7066_PARAM_SPLIT

/*
 * Each parameter's name, and the property that it sets if it is given. The size and the data
 * and enable pins have none here, because their properties are always set.
 */
static const struct {
	const char *name;
	const char *property;
} st7066_param_names[ST7066_PARAMS] = {
	[ST7066_PARAM_WIDTH] = { "display_width" },
	[ST7066_PARAM_HEIGHT] = { "display_height" },
	[ST7066_PARAM_SLOTS] = { "glyph_slots", "sitronix,glyph-slots" },
	[ST7066_PARAM_FOSC] = { "clock_frequency", "clock-frequency" },
	[ST7066_PARAM_D4] = { "pin_d4" },
	[ST7066_PARAM_D5] = { "pin_d5" },
	[ST7066_PARAM_D6] = { "pin_d6" },
	[ST7066_PARAM_D7] = { "pin_d7" },
	[ST7066_PARAM_EN] = { "pin_en" },
	[ST7066_PARAM_EN2] = { "pin_en2" },
	[ST7066_PARAM_RS] = { "pin_rs", "sitronix,rs-pin" },
	[ST7066_PARAM_RW] = { "pin_rw", "sitronix,rw-pin" },
	[ST7066_PARAM_BL] = { "pin_bl", "sitronix,backlight-pin" },
	[ST7066_PARAM_I2C_HZ] = { "i2c_frequency" },
	[ST7066_PARAM_SPLIT] = { "split_row", "sitronix,split-row" },
	[ST7066_PARAM_BL_LOW] = { "bl_active_low", "sitronix,backlight-active-low" },
	[ST7066_PARAM_READ] = { "allow_read", "sitronix,allow-read" },
	[ST7066_PARAM_5V] = { "st7032_5v", "sitronix,no-booster" },
	[ST7066_PARAM_SEQUENTIAL] = { "sequential_seg", "wisechip,sequential-segments" },
	[ST7066_PARAM_ROM] = { "rom", "sitronix,rom" },
};

/**
 * struct st7066_params - one display's parameters
 * @given: a mask of those that were given; a switch counts only if it is on
 * @number: the value of each number
 * @rom: the name of the ROM
 * @properties: the device properties that the parameters stand for, up to a zeroed entry
 * @node: holds @properties
 */
struct st7066_params {
	unsigned long given;
	u32 number[ST7066_PARAM_FIRST_SWITCH];
	const char *rom;
	struct property_entry properties[ST7066_PARAMS + 1];
	struct software_node node;
};

/* @value is NULL if the name stands alone. */
static int st7066_params_set(struct device *dev, struct st7066_params *params, const char *name,
			     const char *value)
{
	bool on = true;
	int i = 0;

	while (i < ST7066_PARAMS && strcmp(name, st7066_param_names[i].name))
		i++;

	if (i == ST7066_PARAMS)
		return dev_err_probe(dev, -EINVAL, "displays: \"%s\" is not a parameter\n", name);

	if (i == ST7066_PARAM_ROM) {
		params->rom = value ?: "";
	} else if (i >= ST7066_PARAM_FIRST_SWITCH) {
		if (value && kstrtobool(value, &on))
			return dev_err_probe(dev, -EINVAL, "displays: %s must be on or off\n",
					     name);
	} else if (!value || kstrtou32(value, 0, &params->number[i])) {
		return dev_err_probe(dev, -EINVAL, "displays: %s must be a number\n", name);
	}

	__assign_bit(i, &params->given, on);
	return 0;
}

/*
 * @key is an address on any bus, like 0x27, or a bus and an address, like 1-0027.
 * Return: 1 if it stands for @client, 0 if not, or an error.
 */
static int st7066_params_are_for(struct i2c_client *client, char *key)
{
	char *address_text = strchr(key, '-');
	int bus = i2c_adapter_id(client->adapter);
	u16 address;

	if (address_text)
		*address_text++ = '\0';
	if ((address_text && kstrtoint(key, 10, &bus)) ||
	    kstrtou16(address_text ?: key, 16, &address))
		return dev_err_probe(&client->dev, -EINVAL,
				     "displays: an entry must start like 0x27: or 1-0027:\n");

	return bus == i2c_adapter_id(client->adapter) && address == client->addr;
}

/* Take the first entry of @displays that is for @client. */
static int st7066_params_parse(struct i2c_client *client, struct st7066_params *params,
			       char *displays)
{
	char *entry, *value;
	int err = 0, found = 0;

	while (!found && (entry = strsep(&displays, ";"))) {
		if (!*strim(entry))
			continue;
		if (!strchr(entry, ':'))
			return dev_err_probe(&client->dev, -EINVAL,
					     "displays: \"%s\" needs an address, like 0x27:%s\n",
					     entry, entry);

		found = st7066_params_are_for(client, strim(strsep(&entry, ":")));
	}
	if (found <= 0)
		return found;

	while (!err && (value = strsep(&entry, ","))) {
		const char *name = strim(strsep(&value, "="));

		if (*name)
			err = st7066_params_set(&client->dev, params, name, value);
	}

	return err;
}

static void st7066_params_make_properties(struct st7066_params *params)
{
	struct property_entry *next = params->properties;
	unsigned int enables = params->given & BIT(ST7066_PARAM_EN2) ? 2 : 1;
	u32 *number = params->number;
	unsigned int i;

	if (params->given & BIT(ST7066_PARAM_SPLIT) && !(params->given & BIT(ST7066_PARAM_HEIGHT)))
		number[ST7066_PARAM_HEIGHT] = 1;

	*next++ = PROPERTY_ENTRY_U32("display-width-chars", number[ST7066_PARAM_WIDTH]);
	*next++ = PROPERTY_ENTRY_U32("display-height-chars", number[ST7066_PARAM_HEIGHT]);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,data-pins", &number[ST7066_PARAM_D4], 4);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,enable-pins", &number[ST7066_PARAM_EN],
					       enables);

	for_each_set_bit(i, &params->given, ST7066_PARAMS) {
		const char *property = st7066_param_names[i].property;

		if (i == ST7066_PARAM_ROM)
			*next++ = PROPERTY_ENTRY_STRING(property, params->rom);
		else if (i >= ST7066_PARAM_FIRST_SWITCH)
			*next++ = PROPERTY_ENTRY_BOOL(property);
		else if (property)
			*next++ = PROPERTY_ENTRY_U32(property, number[i]);
	}
}

/**
 * st7066_i2c_params_add() - give a device a software node, which the caller must remove
 * @client: a device without a firmware node, which is being probed
 * @hz: the speed of its bus, which a parameter may replace
 *
 * Return: 0, or an error that has been logged.
 */
int st7066_i2c_params_add(struct i2c_client *client, u32 *hz)
{
	/* A 16x2 on the common backpack */
	static const u32 defaults[ST7066_PARAM_FIRST_SWITCH] = {
		[ST7066_PARAM_WIDTH] = 16, [ST7066_PARAM_HEIGHT] = 2,
		[ST7066_PARAM_D4] = 4, 5, 6, 7, [ST7066_PARAM_EN] = 2,
	};
	struct device *dev = &client->dev;
	struct st7066_params *params;
	char *displays;
	int err;

	kernel_param_lock(THIS_MODULE);
	displays = devm_kstrdup(dev, st7066_displays ?: "", GFP_KERNEL);
	kernel_param_unlock(THIS_MODULE);

	params = devm_kzalloc(dev, sizeof(*params), GFP_KERNEL);
	if (!params || !displays)
		return -ENOMEM;

	memcpy(params->number, defaults, sizeof(defaults));
	params->number[ST7066_PARAM_I2C_HZ] = *hz;
	err = st7066_params_parse(client, params, displays);
	if (err)
		return err;

	*hz = params->number[ST7066_PARAM_I2C_HZ];
	if (params->given & BIT(ST7066_PARAM_I2C_HZ) &&
	    (*hz < ST7066_I2C_MIN_HZ || *hz > I2C_MAX_ULTRA_FAST_MODE_FREQ))
		return dev_err_probe(dev, -EINVAL, "displays: i2c_frequency must be %u to %u Hz\n",
				     ST7066_I2C_MIN_HZ, I2C_MAX_ULTRA_FAST_MODE_FREQ);

	st7066_params_make_properties(params);
	params->node.properties = params->properties;

	return device_add_software_node(dev, &params->node);
}
