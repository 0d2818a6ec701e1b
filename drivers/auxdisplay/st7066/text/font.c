// SPDX-License-Identifier: GPL-2.0-only
/*
 * The built-in font, for characters that a ROM lacks.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "text/font.h"

/**
 * struct st7066_strip - the glyphs of consecutive characters, side by side
 * @first: the leftmost character
 * @last: the rightmost
 * @rows: '#' for a dot and '.' for none, with a space between glyphs
 */
struct st7066_strip {
	u16 first;
	u16 last;
	const char *rows[ST7066_GLYPH_ROWS];
};

static const struct st7066_strip st7066_strips[] = {
#include "text/font-strips.h"
};

static int st7066_strip_compare(const void *key, const void *element)
{
	const struct st7066_strip *strip = element;
	u32 c = *(const u32 *)key;

	return c < strip->first ? -1 : c > strip->last;
}

static const struct st7066_strip *st7066_strip_find(u32 c)
{
	return bsearch(&c, st7066_strips, ARRAY_SIZE(st7066_strips), sizeof(*st7066_strips),
		       st7066_strip_compare);
}

bool st7066_font_has(u32 c)
{
	return st7066_strip_find(c);
}

/* @c must be a character that the font has. */
void st7066_font_draw(u32 c, u8 dots[ST7066_GLYPH_ROWS])
{
	const struct st7066_strip *strip = st7066_strip_find(c);

	for (int y = 0; y < ST7066_GLYPH_ROWS; y++) {
		const char *row = strip->rows[y] + (c - strip->first) * (ST7066_GLYPH_COLUMNS + 1);

		dots[y] = 0;
		for (int x = 0; x < ST7066_GLYPH_COLUMNS; x++)
			dots[y] = dots[y] << 1 | (row[x] == '#');
	}
}
