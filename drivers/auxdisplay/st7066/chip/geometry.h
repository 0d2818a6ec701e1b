/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_GEOMETRY_H
#define ST7066_GEOMETRY_H

#include <linux/bits.h>
#include <linux/types.h>

#define ST7066_MAX_CHIPS	2
#define ST7066_MAX_ROWS		4

/* One controller: 80 cells, as one line or as two, among 128 addresses */
#define ST7066_DDRAM_CELLS	80
#define ST7066_DDRAM_SIZE	128
#define ST7066_LINE_CELLS	40
#define ST7066_LINE2_ADDRESS	0x40
#define ST7066_4LINE_STEP	0x20	/* from one row to the next in 4-line mode */

#define ST7066_MAX_CELLS	(ST7066_MAX_CHIPS * ST7066_DDRAM_CELLS)

#define ST7066_SLOTS		8
#define ST7066_GLYPH_ROWS	8
#define ST7066_GLYPH_COLUMNS	5
#define ST7066_GLYPH_MASK	GENMASK(ST7066_GLYPH_COLUMNS - 1, 0)
#define ST7066_CGRAM_SIZE	(ST7066_SLOTS * ST7066_GLYPH_ROWS)
#define ST7066_CGRAM_CODES	16	/* codes 8 to 15 repeat 0 to 7 */

/**
 * struct st7066_extra_bits - bits that a controller needs set in every wanted state
 * @function: in the Function Set
 * @glyph_code: in a character code that shows a slot
 * @glyph_row: in a row of dots
 */
struct st7066_extra_bits {
	u8 function;
	u8 glyph_code;
	u8 glyph_row;
};

/**
 * struct st7066_geometry - how a module is built around its controllers, and what they can draw
 * @columns: cells in a row
 * @rows: rows of glass
 * @stride: addresses that belong to a row; rows 3 and 4 start this far after rows 1 and 2
 * @chips: controllers, each with an enable line of its own
 * @split: the right half of the only row is the second DDRAM line
 * @four_lines: the controller runs in 4-line mode, so each row is a DDRAM line of its own
 * @sequential_segments: the columns are wired to the segment pins in order, not odd and even apart
 * @booster: the module runs on 3.3 V, and needs the controller's voltage booster
 * @has_tall_font: the controllers have the 5x11 font
 * @absent_slots: a mask of the CGRAM slots that they lack
 * @extra_bits: what their make, their ROM and the width of their bus need set in each state
 */
struct st7066_geometry {
	u32 columns;
	u32 rows;
	u32 stride;
	u32 chips;
	bool split;
	bool four_lines;
	bool sequential_segments;
	bool booster;
	bool has_tall_font;
	u8 absent_slots;
	struct st7066_extra_bits extra_bits;
};

u32 st7066_geometry_default_stride(const struct st7066_geometry *geo);
const char *st7066_geometry_check(const struct st7066_geometry *geo);

static inline unsigned int st7066_geometry_chip(const struct st7066_geometry *geo, unsigned int y)
{
	return geo->chips > 1 ? y / 2 : 0;
}

/* Where row @y starts within its DDRAM line */
static inline unsigned int st7066_geometry_offset(const struct st7066_geometry *geo, unsigned int y)
{
	return geo->chips > 1 ? 0 : y / 2 * geo->stride;
}

static inline unsigned int st7066_geometry_address(const struct st7066_geometry *geo,
						   unsigned int x, unsigned int y)
{
	if (geo->four_lines)
		return y * ST7066_4LINE_STEP + x;
	if (geo->split && x >= geo->columns / 2)
		return ST7066_LINE2_ADDRESS + x - geo->columns / 2;

	return y % 2 * ST7066_LINE2_ADDRESS + st7066_geometry_offset(geo, y) + x;
}

#endif
