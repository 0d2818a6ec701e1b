// SPDX-License-Identifier: GPL-2.0-only
/*
 * The instruction sequences of the OLED controllers, the WS0010 and the US2066.
 */

#include <linux/kernel.h>

#include "chip/variants.h"

#define WS0010_SYNC_ZEROS	5
#define WS0010_TEXT_MODE	0x17	/* G/C = 0, and PWR = 1 for the DC-DC converter */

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
void st7066_ws0010_resync(struct st7066_plan *plan, u8 function)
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
void st7066_ws0010_init(struct st7066_plan *plan, u8 function)
{
	if (function & ST7066_FUNCTION_8BIT) {
		ws0010_plan_init_wide(plan, function);
		return;
	}

	st7066_ws0010_resync(plan, function);
	st7066_plan_add(plan, st7066_display_control(0));
	st7066_ws0010_resync(plan, function);
}

/*
 * Select text mode and turn the converter on. Set the entry mode here too, because
 * st7066_plan_modes() sends it only with a Function Set, and a refresh of a WS0010 has none.
 */
void st7066_ws0010_setup(struct st7066_plan *plan, u8 function, const struct st7066_geometry *geo)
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
void st7066_us2066_resync(struct st7066_plan *plan, u8 function)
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
void st7066_us2066_setup(struct st7066_plan *plan, u8 function,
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

void st7066_us2066_contrast(struct st7066_plan *plan, const struct st7066_state *want,
			    const struct st7066_geometry *geo, bool settle)
{
	const u8 contrast[] = {
		US2066_CONTRAST, want->contrast * US2066_CONTRAST_MAX / ST7066_CONTRAST_MAX,
	};

	us2066_plan_oled_set(plan, want->function, contrast, ARRAY_SIZE(contrast));
}
