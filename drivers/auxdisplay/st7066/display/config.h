/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_CONFIG_H
#define ST7066_CONFIG_H

#include <linux/types.h>

#include "chip/bus.h"
#include "chip/geometry.h"
#include "chip/variants.h"
#include "text/rom.h"

/**
 * struct st7066_model - what a compatible or an I2C device name says about the module
 * @variant: its controller
 * @columns: its width, or 0 if the device tree gives it
 * @rows: its height, likewise
 * @split: its one row is two DDRAM lines
 * @rom: the name of its ROM
 */
struct st7066_model {
	enum st7066_variant_id variant;
	u32 columns;
	u32 rows;
	bool split;
	const char *rom;
};

/**
 * struct st7066_config - what the device tree says about the module
 * @geo: how it is built, and the slots and fonts that its controller has
 * @variant: its controller
 * @rom: its ROM
 * @fosc_hz: the slowest that its oscillator runs
 * @allow_read: it is safe to read from it
 */
struct st7066_config {
	struct st7066_geometry geo;
	const struct st7066_variant *variant;
	const struct st7066_rom *rom;
	u32 fosc_hz;
	bool allow_read;
};

int st7066_config_read(struct st7066_config *config, const struct st7066_bus *bus,
		       const struct st7066_model *model);
int st7066_config_alias(struct device *dev);
bool st7066_config_is_reserved(struct device *dev, int id);

#endif
