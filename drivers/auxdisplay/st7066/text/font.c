// SPDX-License-Identifier: GPL-2.0-only
/*
 * The built-in font, for characters that a ROM lacks.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text/font.h"
#include "text/unicode.h"

/*
 * Dots are stored by column, so that a glyph and its code point fit in eight bytes. Bit 0
 * is the top row, and the last element of @columns is the leftmost column.
 */
struct st7066_glyph {
	u32 c : 24;
	u8 columns[ST7066_GLYPH_COLUMNS];
};

static const struct st7066_glyph st7066_font[] = {
#include "font-table.h"
};

/* Where the lines of a box cross */
#define ST7066_BOX_X	2
#define ST7066_BOX_Y	3

static int st7066_glyph_compare(const void *key, const void *element)
{
	const struct st7066_glyph *glyph = element;

	return *(const u32 *)key - glyph->c;
}

static const struct st7066_glyph *st7066_glyph_find(u32 c)
{
	return __inline_bsearch(&c, st7066_font, ARRAY_SIZE(st7066_font), sizeof(*st7066_font),
				st7066_glyph_compare);
}

/* Set or clear a line from an edge to the centre, and @margin more dots on every side of it. */
static void st7066_draw_arm(u8 *dots, enum st7066_arm arm, int margin, bool set)
{
	int top = arm == ST7066_ARM_UP ? 0 : ST7066_BOX_Y - margin;
	int bottom = arm == ST7066_ARM_DOWN ? ST7066_GLYPH_ROWS - 1 : ST7066_BOX_Y + margin;
	int left = arm == ST7066_ARM_LEFT ? ST7066_GLYPH_COLUMNS - 1 : ST7066_BOX_X + margin;
	int right = arm == ST7066_ARM_RIGHT ? 0 : ST7066_BOX_X - margin;
	u8 mask = GENMASK(left, right);

	for (int y = top; y <= bottom; y++)
		dots[y] = set ? dots[y] | mask : dots[y] & ~mask;
}

static void st7066_draw_arms(u8 *dots, u32 c, enum st7066_weight weight, int margin, bool set)
{
	for (int arm = 0; arm < ST7066_ARMS; arm++)
		if (st7066_box_weight(c, arm) == weight)
			st7066_draw_arm(dots, arm, margin, set);
}

/* A double line is a heavy one with its middle cleared, which gets every junction right. */
static void st7066_draw_box(u32 c, u8 *dots)
{
	st7066_draw_arms(dots, c, ST7066_DOUBLE, 1, true);
	st7066_draw_arms(dots, c, ST7066_DOUBLE, 0, false);
	st7066_draw_arms(dots, c, ST7066_HEAVY, 1, true);
	st7066_draw_arms(dots, c, ST7066_LIGHT, 0, true);

	/* Round corners */
	if (c >= 0x256d && c <= 0x2570)
		dots[ST7066_BOX_Y] &= ~BIT(ST7066_BOX_X);
}

/* Bits 0 to 2 and 6 are the left column from the top, and bits 3 to 5 and 7 the right. */
static void st7066_draw_braille(u8 pattern, u8 *dots)
{
	for (int row = 0; row < 4; row++) {
		if (pattern & BIT(row < 3 ? row : 6))
			dots[2 * row] |= 0x18;
		if (pattern & BIT(row < 3 ? row + 3 : 7))
			dots[2 * row] |= 0x03;
	}
}

static void st7066_draw_glyph(const struct st7066_glyph *glyph, u8 *dots)
{
	for (int x = 0; x < ST7066_GLYPH_COLUMNS; x++)
		for (int y = 0; y < ST7066_GLYPH_ROWS; y++)
			dots[y] |= (glyph->columns[x] >> y & 1) << x;
}

bool st7066_font_has(u32 c)
{
	return st7066_is_box(c) || st7066_is_braille(c) || st7066_glyph_find(c);
}

/* @c must be a character that the font has. */
void st7066_font_draw(u32 c, u8 dots[ST7066_GLYPH_ROWS])
{
	memset(dots, 0, ST7066_GLYPH_ROWS);

	if (st7066_is_box(c))
		st7066_draw_box(c, dots);
	else if (st7066_is_braille(c))
		st7066_draw_braille(c, dots);
	else
		st7066_draw_glyph(st7066_glyph_find(c), dots);
}
