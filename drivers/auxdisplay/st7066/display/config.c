// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device tree properties that describe the module, whatever its bus.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "display/config.h"

/* The fastest external clock in the datasheet */
#define ST7066_FOSC_MAX_HZ	410000

/* Well below the datasheet's 125 kHz, to leave room for slow clones */
#define ST7066_FOSC_MIN_HZ	50000

static int st7066_read_number(struct device *dev, const char *name, u32 *value)
{
	if (device_property_present(dev, name) && device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a number\n", name);

	return 0;
}

/* On entry, @size is what the module's compatible implies, or 0. */
static int st7066_read_size(struct device *dev, const char *name, u32 *size)
{
	u32 implied = *size;
	int err;

	if (!implied && !device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing\n", name);

	err = st7066_read_number(dev, name, size);
	if (!err && implied && *size != implied)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but this module has %u\n", name,
				     *size, implied);

	return err;
}

static int st7066_read_geometry(struct device *dev, struct st7066_geometry *geo)
{
	const char *error;
	int err;

	err = st7066_read_size(dev, "display-width-chars", &geo->columns) ?:
	      st7066_read_size(dev, "display-height-chars", &geo->rows);
	if (err)
		return err;

	geo->split |= device_property_read_bool(dev, "sitronix,split-row");
	geo->stride = st7066_geometry_default_stride(geo);
	err = st7066_read_number(dev, "internal-buffer-width", &geo->stride);
	if (err)
		return err;

	error = st7066_geometry_check(geo);
	return error ? dev_err_probe(dev, -EINVAL, "%s\n", error) : 0;
}

/* @rom is the name of the ROM that the module's compatible implies. */
static int st7066_read_rom(struct device *dev, struct st7066_config *config, const char *rom)
{
	const struct st7066_font_table *table = config->variant->font_tables;

	if (device_property_present(dev, "sitronix,rom") &&
	    device_property_read_string(dev, "sitronix,rom", &rom))
		rom = "";
	config->rom = st7066_rom_find(rom);
	if (IS_ERR(config->rom))
		return PTR_ERR(config->rom);
	if (!config->rom)
		return dev_err_probe(dev, -EINVAL, "sitronix,rom \"%s\" is not a known ROM\n", rom);
	if (!table)
		return 0;

	while (table->rom && strcasecmp(table->rom, rom))
		table++;
	if (!table->rom)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,rom \"%s\" is not in this controller; try \"%s\"\n",
				     rom, config->variant->font_tables->rom);

	config->geo.extra_bits.function |= table->function;
	return 0;
}

int st7066_config_read(struct st7066_config *config, const struct st7066_bus *bus,
		       const struct st7066_model *model)
{
	const struct st7066_variant *variant = &st7066_variants[model->variant];
	struct device *dev = bus->dev;
	u32 slots = ST7066_SLOTS;
	int err;

	*config = (struct st7066_config) {
		.geo.columns = model->columns,
		.geo.rows = model->rows,
		.geo.split = model->split,
		.geo.chips = bus->chips,
		.geo.has_tall_font = variant->has_tall_font,
		.geo.extra_bits = variant->extra_bits,
		.geo.booster = !device_property_read_bool(dev, "sitronix,no-booster"),
		.geo.sequential_segments =
			device_property_read_bool(dev, "wisechip,sequential-segments"),
		.variant = variant,
		.fosc_hz = variant->fosc_slowest_hz,
		.allow_read = device_property_read_bool(dev, "sitronix,allow-read"),
	};

	err = st7066_read_geometry(dev, &config->geo) ?:
	      st7066_read_number(dev, "sitronix,glyph-slots", &slots) ?:
	      st7066_read_number(dev, "clock-frequency", &config->fosc_hz) ?:
	      st7066_read_rom(dev, config, model->rom);
	if (err)
		return err;

	config->geo.four_lines = variant->has_4line_mode && config->geo.rows > 2;
	if (bus->wide)
		config->geo.extra_bits.function |= ST7066_FUNCTION_8BIT;

	if (slots > ST7066_SLOTS)
		return dev_err_probe(dev, -EINVAL, "sitronix,glyph-slots must be 0 to %u\n",
				     ST7066_SLOTS);
	config->geo.absent_slots = U8_MAX << slots;

	if (config->fosc_hz < ST7066_FOSC_MIN_HZ || config->fosc_hz > ST7066_FOSC_MAX_HZ)
		return dev_err_probe(dev, -EINVAL, "clock-frequency must be %u to %u Hz\n",
				     ST7066_FOSC_MIN_HZ, ST7066_FOSC_MAX_HZ);

	if (config->allow_read && !bus->has_rw)
		return dev_err_probe(dev, -EINVAL, "sitronix,allow-read needs %s\n",
				     bus->needed_to_read);

	return 0;
}

/*
 * Return: the N of the device's alias lcdN, or 0. Unlike of_alias_get_id(), this
 * sees an alias that an overlay has added since boot.
 */
int st7066_config_alias(struct device *dev)
{
	struct device_node *aliases = of_find_node_by_path("/aliases"), *np;
	struct property *prop;
	int alias = 0;
	u16 id;

	if (!IS_ENABLED(CONFIG_OF) || !aliases)
		return 0;

	for_each_property_of_node(aliases, prop) {
		if (!strstarts(prop->name, "lcd") || kstrtou16(prop->name + strlen("lcd"), 10, &id))
			continue;

		np = of_find_node_by_path(prop->name);
		if (np && np == dev_of_node(dev))
			alias = id;
		of_node_put(np);
	}

	of_node_put(aliases);
	return alias;
}

/* Return: whether the alias lcd@id names another display of this driver, and not, say, a panel. */
bool st7066_config_is_reserved(struct device *dev, int id)
{
	/* The makers' modules need no entry: the binding has "sitronix,st7066u" follow each. */
	static const char * const ours[] = {
		"icore,aip31068", "sitronix,st7032", "sitronix,st7066u", "sitronix,st7066u-pcf8574",
		"winstar,ws0010", "winstar,ws0010-pcf8574", "wisechip,us2066", NULL
	};
	struct device_node *np;
	char alias[16];
	bool reserved;

	snprintf(alias, sizeof(alias), "lcd%d", id);
	np = of_find_node_by_path(alias);
	reserved = np && np != dev_of_node(dev) && of_device_is_available(np) &&
		   of_device_compatible_match(np, ours);
	of_node_put(np);

	return reserved;
}
