// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the driver knows about characters, whatever the ROM.
 */

#include <linux/bsearch.h>
#include <linux/ctype.h>
#include <linux/kernel.h>

#include "text/unicode.h"

/* @c is @base with the combining @mark. */
struct st7066_accent {
	u16 c;
	u16 base;
	u16 mark;
};

struct st7066_substitute {
	u32 c;
	u32 plainer;
};

/*
 * A range of @count characters from @first. In st7066_equivalents, they map to the range
 * that starts at @base. In st7066_spellings, the one character @first maps to the @count
 * characters at index @base of st7066_spelling_pool.
 */
struct st7066_run {
	u32 first;
	u16 count;
	u16 base;
};

#include "text/unicode-substitutes.h"
#include "text/unicode-tables.h"

static int st7066_compare_u16(const void *key, const void *element)
{
	return *(const u32 *)key - *(const u16 *)element;
}

static int st7066_compare_u32(const void *key, const void *element)
{
	return *(const u32 *)key - *(const u32 *)element;
}

static int st7066_compare_run(const void *key, const void *element)
{
	const struct st7066_run *run = element;
	u32 c = *(const u32 *)key;

	return c < run->first ? -1 : c - run->first >= run->count;
}

static int st7066_compare_parts(const void *key, const void *element)
{
	const struct st7066_accent *accent = &st7066_accents[*(const u16 *)element];
	const u32 *parts = key;

	return parts[0] - accent->base ?: parts[1] - accent->mark;
}

bool st7066_has_no_width(u32 c)
{
	if (c >= ' ' && c <= '~')
		return false;

	return bsearch(&c, st7066_no_width, ARRAY_SIZE(st7066_no_width), sizeof(*st7066_no_width),
		       st7066_compare_run);
}

bool st7066_is_pictograph(u32 c)
{
	return bsearch(&c, st7066_pictographs, ARRAY_SIZE(st7066_pictographs),
		       sizeof(*st7066_pictographs), st7066_compare_run);
}

bool st7066_is_box(u32 c)
{
	return c - 0x2500 < ARRAY_SIZE(st7066_box_table) && st7066_box_table[c - 0x2500];
}

/* @c must be a box character. */
enum st7066_weight st7066_box_weight(u32 c, enum st7066_arm arm)
{
	return st7066_box_table[c - 0x2500] >> 2 * arm & 3;
}

/* Return: the one character that is @base with @mark, or 0 if there is none. */
u32 st7066_compose(u32 base, u32 mark)
{
	const u16 *found;

	/*
	 * /dev/lcd stores ASCII as raw codes, and every ROM has the letters at their ASCII codes.
	 */
	if (st7066_is_raw(base) && isascii(base) && isalpha(base))
		base = (u8)base;

	found = bsearch((u32 []) { base, mark }, st7066_accents_by_parts,
			ARRAY_SIZE(st7066_accents_by_parts), sizeof(*found), st7066_compare_parts);

	return found ? st7066_accents[*found].c : 0;
}

/* Return: how many characters @c decomposes into, which @parts then points to, or 0. */
unsigned int st7066_decompose(u32 c, const u16 **parts)
{
	const struct st7066_run *run;

	run = __inline_bsearch(&c, st7066_spellings, ARRAY_SIZE(st7066_spellings), sizeof(*run),
			       st7066_compare_u32);
	if (!run)
		return 0;

	*parts = &st7066_spelling_pool[run->base];
	return run->count;
}

static char st7066_box_in_ascii(u32 c)
{
	unsigned int across = st7066_box_weight(c, ST7066_ARM_LEFT) |
			      st7066_box_weight(c, ST7066_ARM_RIGHT);

	if (st7066_box_weight(c, ST7066_ARM_UP) || st7066_box_weight(c, ST7066_ARM_DOWN))
		return across ? '+' : '|';

	return c == 0x2550 ? '=' : '-';
}

const struct st7066_stand_in *st7066_find_stand_in(u32 c)
{
	return bsearch(&c, st7066_stand_ins, ARRAY_SIZE(st7066_stand_ins),
		       sizeof(*st7066_stand_ins), st7066_compare_u16);
}

/* Return: one plainer character to show for @c. Repeating this always leads to '?'. */
u32 st7066_nearest(u32 c)
{
	const struct st7066_stand_in *stand_in = st7066_find_stand_in(c);
	const struct st7066_substitute *substitute;
	const struct st7066_accent *accent;
	const struct st7066_run *run;

	if (stand_in)
		return stand_in->ascii;

	substitute = bsearch(&c, st7066_substitutes, ARRAY_SIZE(st7066_substitutes),
			     sizeof(*substitute), st7066_compare_u32);
	if (substitute)
		return substitute->plainer;

	accent = bsearch(&c, st7066_accents, ARRAY_SIZE(st7066_accents), sizeof(*accent),
			 st7066_compare_u16);
	if (accent)
		return accent->base;

	run = bsearch(&c, st7066_equivalents, ARRAY_SIZE(st7066_equivalents), sizeof(*run),
		      st7066_compare_run);
	if (run)
		return run->base + c - run->first;

	/* Hiragana and katakana are in the same order. */
	if (c >= 0x3041 && c <= 0x3096)
		return c + 0x60;
	if (st7066_is_box(c))
		return st7066_box_in_ascii(c);

	return st7066_is_braille(c) ? ':' : '?';
}

/* Return: what is lost with st7066_nearest(@c), for a character of the font with no stand-in. */
enum st7066_loss st7066_nearest_loss(u32 c)
{
	switch (c) {
	case 0x00ab:			/* guillemets */
	case 0x00bb:
	case 0x2010 ... 0x203a:		/* dashes, quotes and the ellipsis */
	case 0x25b0:			/* the full cell of a progress bar */
		return ST7066_LOSS_SLIGHT;
	case 0x2190 ... 0x2193:		/* arrows */
	case 0x2580 ... 0x2595:		/* parts of a block */
	case 0x25b1 ... 0x25c0:		/* the empty cell of a progress bar, and triangles */
		return ST7066_LOSS_ROUGH;
	case 0x00c0 ... 0x04ff:		/* letters */
	case 0x1e9e:			/* capital sharp s */
	case 0x2070 ... 0x208b:		/* superscripts and subscripts */
	case 0x2500 ... 0x257f:		/* boxes */
		return ST7066_LOSS_PLAIN;
	default:
		return ST7066_LOSS_MEANING;
	}
}
