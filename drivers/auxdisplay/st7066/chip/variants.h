/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_VARIANTS_H
#define ST7066_VARIANTS_H

#include <linux/types.h>

#include "chip/encoder.h"
#include "chip/planner.h"

/**
 * struct st7066_font_table - one of the ROMs of a controller that selects them by instruction
 * @rom: its name
 * @function: the bits of the Function Set that select it
 */
struct st7066_font_table {
	const char *rom;
	u8 function;
};

/**
 * struct st7066_variant - what differs between makes of controller
 * @fosc_typ_hz: the oscillator frequency at which @wait_us holds
 * @fosc_slowest_hz: the slowest that the datasheet allows, which is the default
 * @power_on_ms: how long to leave the controller alone after it gets power
 * @has_tall_font: it has the 5x11 font
 * @has_4line_mode: it can give each of four rows a DDRAM line
 * @function_set_only_off: it allows a Function Set only while the display is off
 * @extra_bits: what it needs set in each state
 * @font_tables: the ROMs that it can select, up to a zeroed entry; NULL if its ROM is fixed
 * @default_contrast: the initial value of the contrast attribute
 * @wait_us: the time of each &enum st7066_wait
 * @plan_init: plans the datasheet's initialization, up to the first Function Set that counts
 * @plan_resync: plans what @plan_init does, but invisibly on a healthy display
 * @plan_setup: plans setting the registers that only this make has, invisibly; may be NULL
 * @plan_contrast: plans setting the contrast; NULL if that is a voltage from outside.
 *	With @settle, the controller may have just got power.
 */
struct st7066_variant {
	u32 fosc_typ_hz;
	u32 fosc_slowest_hz;
	u32 power_on_ms;
	bool has_tall_font;
	bool has_4line_mode;
	bool function_set_only_off;
	struct st7066_extra_bits extra_bits;
	const struct st7066_font_table *font_tables;
	u8 default_contrast;
	u32 wait_us[ST7066_WAITS];
	void (*plan_init)(struct st7066_plan *plan, u8 function);
	void (*plan_resync)(struct st7066_plan *plan, u8 function);
	void (*plan_setup)(struct st7066_plan *plan, u8 function,
			   const struct st7066_geometry *geo);
	void (*plan_contrast)(struct st7066_plan *plan, const struct st7066_state *want,
			      const struct st7066_geometry *geo, bool settle);
};

enum st7066_variant_id {
	ST7066_ST7066U,
	ST7066_AIP31068,
	ST7066_ST7032,
	ST7066_WS0010,
	ST7066_US2066,
};

extern const struct st7066_variant st7066_variants[];

u32 st7066_variant_wait_ns(const struct st7066_variant *variant, enum st7066_wait wait,
			   u32 fosc_hz);

#endif
