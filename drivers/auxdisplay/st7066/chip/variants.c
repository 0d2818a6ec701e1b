// SPDX-License-Identifier: GPL-2.0-only
/*
 * The instruction sequences of each make of controller, and at the end the table of makes.
 */

#include <linux/bits.h>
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

/* The WS0010 and the US2066, which follows it here, are OLED controllers. */
#define WS0010_SYNC_ZEROS	5
#define WS0010_TEXT_MODE	0x17	/* G/C = 0, and PWR = 1 for the DC-DC converter */
#define WS0010_FUNCTION_FT1	BIT(1)	/* the high bit of the number of the font table */

static void ws0010_plan_nibble(struct st7066_plan *plan, u8 nibble, enum st7066_wait wait)
{
	st7066_plan_strobe(plan, (struct st7066_insn) { .byte = nibble << 4 }, wait);
}

/*
 * The datasheet's synchronization function: after five zero nibbles, the next one is the
 * low half of a byte. The last byte sent may have ended in a zero, which would count as
 * the first of the five, so the harmless address instruction 88 comes before them.
 */
static void ws0010_plan_zeros(struct st7066_plan *plan)
{
	ws0010_plan_nibble(plan, 8, ST7066_WAIT_STROBE);
	ws0010_plan_nibble(plan, 8, ST7066_WAIT_STROBE);
	for (int i = 0; i < WS0010_SYNC_ZEROS; i++)
		ws0010_plan_nibble(plan, 0, ST7066_WAIT_STROBE);
}

/* The last nibble completes a Return Home, or selects 4 bits if the controller has 8. */
static void ws0010_plan_resync(struct st7066_plan *plan, u8 function)
{
	if (function & ST7066_FUNCTION_8BIT) {
		st7066_plan_add(plan, st7066_return_home());
		return;
	}

	ws0010_plan_zeros(plan);
	ws0010_plan_nibble(plan, 2, ST7066_WAIT_INIT_FIRST);
}

/*
 * For 8 data lines. Noise may have put the controller in 4-bit mode, where it sees only the
 * high nibble of each byte. After the zeros it then reads 8, 0 8 and 3 3: Display Off
 * twice, and a Function Set that selects 8 bits again. The address instructions are there
 * only to supply the two 8s.
 *
 * After Display Off, a Function Set may change the lines and the font only together with the
 * bus width. So go to 4 bits and back.
 */
static void ws0010_plan_init_wide(struct st7066_plan *plan, u8 function)
{
	struct st7066_insn wide = st7066_function_set(function);

	ws0010_plan_zeros(plan);
	st7066_plan_add(plan, st7066_ddram_address(0));
	st7066_plan_add(plan, st7066_display_control(0));
	st7066_plan_add(plan, st7066_ddram_address(0));
	st7066_plan_add(plan, wide);
	st7066_plan_add(plan, wide);

	st7066_plan_add(plan, st7066_function_set(function & ~ST7066_FUNCTION_8BIT));
	ws0010_plan_nibble(plan, wide.byte >> 4, ST7066_WAIT_STROBE);
	ws0010_plan_nibble(plan, wide.byte & 0xf, ST7066_WAIT_STROBE);
}

/*
 * The datasheet has the Function Set follow the synchronization directly, but also forbids
 * it while the display is on, as it is after a reboot. So synchronize once more before
 * that, to turn the display off.
 */
static void ws0010_plan_init(struct st7066_plan *plan, u8 function)
{
	if (function & ST7066_FUNCTION_8BIT) {
		ws0010_plan_init_wide(plan, function);
		return;
	}

	ws0010_plan_resync(plan, function);
	st7066_plan_add(plan, st7066_display_control(0));
	ws0010_plan_resync(plan, function);
}

/*
 * Select text mode and turn the converter on. Set the entry mode here too, because
 * st7066_plan_modes() sends it only with a Function Set, and a refresh of a WS0010 has none.
 */
static void ws0010_plan_setup(struct st7066_plan *plan, u8 function,
			      const struct st7066_geometry *geo)
{
	const u8 modes[] = { WS0010_TEXT_MODE, st7066_entry_mode(true, false).byte };

	st7066_plan_commands(plan, modes, ARRAY_SIZE(modes));
}

/* The US2066's extended command set, which a Function Set with RE selects */
#define US2066_FUNCTION_RE	BIT(1)
#define US2066_DIRECTION	0x06	/* COM0 to COM31, and SEG99 to SEG0 */
#define US2066_EXTENDED		0x08	/* 5-dot font, and no inverting cursor */
#define US2066_EXTENDED_NW	BIT(0)
#define US2066_SELECTION_A	0x71
#define US2066_REGULATOR_ON	0x5c	/* as after a reset; it matters only on 5 V */
#define US2066_SELECTION_B	0x72
#define US2066_ROM_C		0x08	/* with 8 slots */
#define US2066_OLED_SET_OFF	0x78
#define US2066_OLED_SET_ON	0x79
#define US2066_NO_SCROLL	0x80

/* Its OLED command set. Each takes a second command byte as its value. */
#define US2066_FADE		0x23
#define US2066_CONTRAST		0x81
#define US2066_CONTRAST_MAX	255
#define US2066_CLOCK		0xd5
#define US2066_PHASES		0xd9
#define US2066_SEG_PINS		0xda
#define US2066_SEG_ODD_EVEN	BIT(4)
#define US2066_VCOMH		0xdb
#define US2066_SELECTION_C	0xdc

/*
 * Return to the fundamental command set from any other. 78 leaves the OLED set. It is sent
 * twice, since an interrupted command would take the first as its value. In the fundamental
 * set, 78 only sets a CGRAM address. The Function Set then clears RE.
 */
static void us2066_plan_resync(struct st7066_plan *plan, u8 function)
{
	const u8 leave[] = {
		US2066_OLED_SET_OFF, US2066_OLED_SET_OFF, st7066_function_set(function).byte,
	};

	st7066_plan_commands(plan, leave, ARRAY_SIZE(leave));
}

/* Send @count bytes in the OLED command set, and return to the fundamental one. */
static void us2066_plan_oled_set(struct st7066_plan *plan, u8 function, const u8 *bytes,
				 unsigned int count)
{
	u8 function_set = st7066_function_set(function).byte;
	const u8 enter[] = { function_set | US2066_FUNCTION_RE, US2066_OLED_SET_ON };
	const u8 leave[] = { US2066_OLED_SET_OFF, function_set };

	st7066_plan_commands(plan, enter, ARRAY_SIZE(enter));
	st7066_plan_commands(plan, bytes, count);
	st7066_plan_commands(plan, leave, ARRAY_SIZE(leave));
}

/* Unlike the OLED commands, a Function Selection takes its value as data. */
static void us2066_plan_selection(struct st7066_plan *plan, u8 command, u8 value)
{
	st7066_plan_commands(plan, &command, 1);
	st7066_plan_add(plan, st7066_write_data(value));
}

/* The values that depend on the panel are those of Newhaven's examples. */
static void us2066_plan_setup(struct st7066_plan *plan, u8 function,
			      const struct st7066_geometry *geo)
{
	const u8 extended[] = {
		st7066_function_set(function | US2066_FUNCTION_RE).byte,
		US2066_EXTENDED | (geo->four_lines ? US2066_EXTENDED_NW : 0),
		US2066_DIRECTION,
		US2066_NO_SCROLL,
	};
	const u8 oled[] = {
		US2066_CLOCK, 0x70,		/* as after a reset */
		US2066_PHASES, 0xf1,		/* the longest phase 2 */
		US2066_VCOMH, 0x40,		/* VCC */
		US2066_SEG_PINS, geo->sequential_segments ? 0 : US2066_SEG_ODD_EVEN,
		US2066_SELECTION_C, 0,		/* internal VSL, and the GPIO unused */
		US2066_FADE, 0,
	};

	st7066_plan_commands(plan, extended, ARRAY_SIZE(extended));
	us2066_plan_selection(plan, US2066_SELECTION_A, US2066_REGULATOR_ON);
	us2066_plan_selection(plan, US2066_SELECTION_B, US2066_ROM_C);
	us2066_plan_oled_set(plan, function, oled, ARRAY_SIZE(oled));
}

static void us2066_plan_contrast(struct st7066_plan *plan, const struct st7066_state *want,
				 const struct st7066_geometry *geo, bool settle)
{
	const u8 contrast[] = {
		US2066_CONTRAST, want->contrast * US2066_CONTRAST_MAX / ST7066_CONTRAST_MAX,
	};

	us2066_plan_oled_set(plan, want->function, contrast, ARRAY_SIZE(contrast));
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

/* us2066_plan_setup() always selects ROM C. The driver has no charts of ROMs A and B. */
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
		.plan_init = ws0010_plan_init,
		.plan_resync = ws0010_plan_resync,
		.plan_setup = ws0010_plan_setup,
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
		.plan_init = us2066_plan_resync,
		.plan_resync = us2066_plan_resync,
		.plan_setup = us2066_plan_setup,
		.plan_contrast = us2066_plan_contrast,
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
