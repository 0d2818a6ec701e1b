// SPDX-License-Identifier: GPL-2.0-only
/*
 * The table of controllers.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "chip/variants.h"

/* HD44780U, "Initializing by Instruction". It works from any state, even a failed reset. */
static void st7066u_plan_init(struct st7066_plan *plan, u8 function)
{
	struct st7066_insn wide = st7066_function_set(function | ST7066_FUNCTION_8BIT);

	st7066_plan_strobe(plan, wide, ST7066_WAIT_INIT_FIRST);
	st7066_plan_strobe(plan, wide, ST7066_WAIT_INIT_SECOND);
	st7066_plan_strobe(plan, wide, ST7066_WAIT_STROBE);
	st7066_plan_strobe(plan, st7066_function_set(function), ST7066_WAIT_STROBE);
}

/*
 * The initialization's nibbles 3, 3 would put a healthy display into 1-line mode
 * for milliseconds. A 4-bit bus sends 8, 3, 8, 2 instead, which a controller reads as:
 *
 *   in step                 83 82         two addresses, and nothing else
 *   halfway through a byte  x8 38 2x      8-bit mode, then 4-bit mode
 *   in 8-bit mode           8x 3x 8x 2x   4-bit mode
 *
 * Leading with 8 also means that the stray byte is never the slow Return Home.
 */
static void st7066u_plan_resync(struct st7066_plan *plan, u8 function)
{
	struct st7066_insn wide = st7066_function_set(function | ST7066_FUNCTION_8BIT);
	struct st7066_insn filler = st7066_ddram_address(0);
	bool is_wide = function & ST7066_FUNCTION_8BIT;

	st7066_plan_strobe(plan, filler, ST7066_WAIT_STROBE);
	st7066_plan_strobe(plan, wide, ST7066_WAIT_STROBE);
	st7066_plan_strobe(plan, is_wide ? wide : filler, ST7066_WAIT_STROBE);
	st7066_plan_strobe(plan, st7066_function_set(function), ST7066_WAIT_STROBE);
}

/* Over I2C there are no nibbles to get out of step, and the caller adds the Function Set. */
static void st7066_plan_nothing(struct st7066_plan *plan, u8 function)
{
}

/* The ST7032's second instruction table, which a Function Set with IS selects */
#define ST7032_FUNCTION_IS	BIT(0)
#define ST7032_BIAS		0x14	/* 1/5 bias, and 183 frames a second */
#define ST7032_POWER		0x50	/* with bits 5 and 4 of the contrast */
#define ST7032_POWER_BOOSTER	BIT(2)
#define ST7032_FOLLOWER_3V3	0x6c	/* on, with a ratio of 2 */
#define ST7032_FOLLOWER_5V	0x69	/* on, with a ratio of 1.25 */
#define ST7032_CONTRAST		0x70	/* with bits 3 to 0 */
#define ST7032_CONTRAST_MAX	63

static void st7032_plan_contrast(struct st7066_plan *plan, const struct st7066_state *want,
				 const struct st7066_geometry *geo, bool settle)
{
	bool booster = geo->booster;
	u8 contrast = DIV_ROUND_CLOSEST(want->contrast * ST7032_CONTRAST_MAX, ST7066_CONTRAST_MAX);
	const struct st7066_insn insns[] = {
		st7066_function_set(want->function | ST7032_FUNCTION_IS),
		{ ST7032_BIAS, 0, ST7066_WAIT_COMMAND },
		{ ST7032_CONTRAST | (contrast & 0xf), 0, ST7066_WAIT_COMMAND },
		{ ST7032_POWER | (booster ? ST7032_POWER_BOOSTER : 0) | contrast >> 4, 0,
		  ST7066_WAIT_COMMAND },
		{ booster ? ST7032_FOLLOWER_3V3 : ST7032_FOLLOWER_5V, 0,
		  settle ? ST7066_WAIT_SETTLE : ST7066_WAIT_COMMAND },
		st7066_function_set(want->function),
	};

	for (int i = 0; i < ARRAY_SIZE(insns); i++)
		st7066_plan_add(plan, insns[i]);
}

/*
 * The default duty cycle in percent. It gives a V0 of about 1 V through a low-pass filter,
 * and readable text through a charge pump too.
 */
#define ST7066_PWM_CONTRAST	30

/*
 * Real parts take up to 2.4 ms for Clear Display, which is more than their datasheets say. Only
 * an initialization sends it, so allow at least twice that.
 */
#define ST7066_CLEAR_US		5000

/* The WS0010 has two more font tables, which its datasheet forbids on a 4-bit bus. */
static const struct st7066_font_table ws0010_font_tables[] = {
	{ "0a", 0 }, { "0t", WS0010_FUNCTION_FT1 }, { "ascii", 0 }, { }
};

/* st7066_us2066_setup() always selects ROM C. The driver has no charts of ROMs A and B. */
static const struct st7066_font_table us2066_font_tables[] = { { "st7032" }, { "ascii" }, { } };

const struct st7066_variant st7066_variants[] = {
	[ST7066_ST7066U] = {
		.fosc_typ_hz = 270000,
		.fosc_slowest_hz = 190000,
		.power_on_ms = 40,	/* tIOL */
		.has_tall_font = true,
		.default_contrast = ST7066_PWM_CONTRAST,
		/* The slowest figures of any supported module, the Vishay LCD-012N002A */
		.wait_us = {
			[ST7066_WAIT_COMMAND] = 39,
			[ST7066_WAIT_DATA] = 43,
			[ST7066_WAIT_HOME] = 1530,
			[ST7066_WAIT_CLEAR] = ST7066_CLEAR_US,
			[ST7066_WAIT_STROBE] = 43,
			[ST7066_WAIT_INIT_FIRST] = 4100,
			[ST7066_WAIT_INIT_SECOND] = 100,
		},
		.plan_init = st7066u_plan_init,
		.plan_resync = st7066u_plan_resync,
	},
	[ST7066_AIP31068] = {
		.fosc_typ_hz = 270000,
		.fosc_slowest_hz = 190000,
		.power_on_ms = 50,
		.has_tall_font = true,
		.default_contrast = ST7066_PWM_CONTRAST,
		.wait_us = {
			[ST7066_WAIT_COMMAND] = 39,
			[ST7066_WAIT_DATA] = 43,
			[ST7066_WAIT_HOME] = 1530,
			[ST7066_WAIT_CLEAR] = ST7066_CLEAR_US,
			[ST7066_WAIT_STROBE] = 39,
			[ST7066_WAIT_INIT_FIRST] = 4100,
			[ST7066_WAIT_INIT_SECOND] = 100,
		},
		.plan_init = st7066u_plan_init,
		.plan_resync = st7066_plan_nothing,
	},
	[ST7066_ST7032] = {
		.fosc_typ_hz = 380000,
		.fosc_slowest_hz = 380000,
		.power_on_ms = 40,
		.default_contrast = 52,	/* 33 of 63; makers' examples have 32 to 40 */
		.wait_us = {
			[ST7066_WAIT_COMMAND] = 27,
			[ST7066_WAIT_DATA] = 27,
			[ST7066_WAIT_HOME] = 1080,
			[ST7066_WAIT_CLEAR] = ST7066_CLEAR_US,
			[ST7066_WAIT_SETTLE] = 200000,
		},
		.plan_init = st7066_plan_nothing,
		.plan_resync = st7066_plan_nothing,
		.plan_contrast = st7032_plan_contrast,
	},
	[ST7066_WS0010] = {
		.fosc_typ_hz = 250000,
		.fosc_slowest_hz = 190000,	/* not stated, so the ST7066U's */
		.power_on_ms = 500,
		.function_set_only_off = true,
		/*
		 * It takes five zero nibbles in a row for a synchronization, which can put it
		 * out of step. So set bits that it ignores in a glyph's code and in its rows.
		 */
		.extra_bits = { .glyph_code = 0x08, .glyph_row = 0xe0 },
		.font_tables = ws0010_font_tables,
		.default_contrast = ST7066_PWM_CONTRAST,
		/*
		 * The datasheet has a time only for Clear Display. For the rest, other drivers
		 * that do not read the busy flag allow 50 to 100 us.
		 */
		.wait_us = {
			[ST7066_WAIT_COMMAND] = 75,
			[ST7066_WAIT_DATA] = 75,
			[ST7066_WAIT_HOME] = 6200,
			[ST7066_WAIT_CLEAR] = 6200,
			[ST7066_WAIT_STROBE] = 75,
			[ST7066_WAIT_INIT_FIRST] = 6200,
		},
		.plan_init = st7066_ws0010_init,
		.plan_resync = st7066_ws0010_resync,
		.plan_setup = st7066_ws0010_setup,
	},
	[ST7066_US2066] = {
		/* The datasheet has no times, so these are the ST7066U's. */
		.fosc_typ_hz = 270000,
		.fosc_slowest_hz = 190000,
		.power_on_ms = 40,
		.has_4line_mode = true,
		.font_tables = us2066_font_tables,
		.default_contrast = 50,	/* 0x7f, as after a reset */
		.wait_us = {
			[ST7066_WAIT_COMMAND] = 39,
			[ST7066_WAIT_DATA] = 43,
			[ST7066_WAIT_HOME] = 1530,
			[ST7066_WAIT_CLEAR] = ST7066_CLEAR_US,
		},
		.plan_init = st7066_us2066_resync,
		.plan_resync = st7066_us2066_resync,
		.plan_setup = st7066_us2066_setup,
		.plan_contrast = st7066_us2066_contrast,
	},
};

/* Return: how long @wait takes on a controller whose oscillator runs at @fosc_hz. */
u32 st7066_variant_wait_ns(const struct st7066_variant *variant, enum st7066_wait wait, u32 fosc_hz)
{
	u32 ns_per_us = DIV_ROUND_UP(variant->fosc_typ_hz * NSEC_PER_USEC, fosc_hz);

	if (wait >= ST7066_WAIT_STROBE)
		ns_per_us = max_t(u32, ns_per_us, NSEC_PER_USEC);

	return variant->wait_us[wait] * ns_per_us;
}
