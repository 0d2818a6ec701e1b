// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the driver knows about characters, whatever the ROM.
 */

#include <linux/bsearch.h>
#include <linux/ctype.h>
#include <linux/kernel.h>

#include "text/unicode.h"

/* @c is close to @base, and is exactly that with @mark if there is one. */
struct st7066_mapping {
	u16 c;
	u16 base;
	u16 mark;
};

static const struct st7066_mapping st7066_accented[] = {
#include "text/unicode-accents.h"
};

/* In order of the first column. Following the second must never lead in a circle. */
static const struct st7066_mapping st7066_substitutes[] = {
	{ 0x005c, '/' }, { 0x007e, '-' }, { 0x00a1, '!' }, { 0x00a2, 'c' },
	{ 0x00a3, 'L' }, { 0x00a4, '*' }, { 0x00a5, 'Y' }, { 0x00a6, '|' },
	{ 0x00a7, 'S' }, { 0x00a8, '"' }, { 0x00a9, 'C' }, { 0x00aa, 'a' },
	{ 0x00ab, '<' }, { 0x00ac, '-' }, { 0x00ad, '-' }, { 0x00ae, 'R' },
	{ 0x00af, '-' }, { 0x00b0, 'o' }, { 0x00b1, '+' }, { 0x00b2, '2' },
	{ 0x00b3, '3' }, { 0x00b4, '\'' }, { 0x00b5, 'u' }, { 0x00b6, 'P' },
	{ 0x00b7, '.' }, { 0x00b8, ',' }, { 0x00b9, '1' }, { 0x00ba, 'o' },
	{ 0x00bb, '>' }, { 0x00c6, 'A' }, { 0x00d0, 'D' }, { 0x00d7, 'x' },
	{ 0x00d8, 'O' }, { 0x00de, 'P' }, { 0x00df, 's' }, { 0x00e6, 'a' },
	{ 0x00f0, 'd' }, { 0x00f7, '/' }, { 0x00f8, 'o' }, { 0x00fe, 'p' },
	{ 0x0110, 'D' }, { 0x0111, 'd' }, { 0x0126, 'H' }, { 0x0127, 'h' },
	{ 0x0131, 'i' }, { 0x0132, 'J' }, { 0x0133, 'j' }, { 0x0138, 'k' },
	{ 0x013f, 'L' }, { 0x0140, 'l' }, { 0x0141, 'L' }, { 0x0142, 'l' },
	{ 0x0149, 'n' }, { 0x014a, 'N' }, { 0x014b, 'n' }, { 0x0152, 'O' },
	{ 0x0153, 'o' }, { 0x0166, 'T' }, { 0x0167, 't' }, { 0x017f, 's' },
	{ 0x0192, 'f' }, { 0x02bc, '\'' }, { 0x02c6, '^' }, { 0x02dc, '~' },
	{ 0x0384, '\'' }, { 0x0385, '"' }, { 0x0393, 'G' }, { 0x0394, 'D' },
	{ 0x0398, 'O' }, { 0x039b, 'L' }, { 0x039e, 'X' }, { 0x03a0, 'P' },
	{ 0x03a3, 'S' }, { 0x03a6, 'F' }, { 0x03a8, 'Y' }, { 0x03a9, 'O' },
	{ 0x03b1, 'a' }, { 0x03b2, 'b' }, { 0x03b3, 'y' }, { 0x03b4, 'd' },
	{ 0x03b5, 'e' }, { 0x03b6, 'z' }, { 0x03b7, 'n' }, { 0x03b8, 'o' },
	{ 0x03b9, 'i' }, { 0x03ba, 'k' }, { 0x03bb, 'l' }, { 0x03bc, 0x00b5 },
	{ 0x03bd, 'v' }, { 0x03be, 'x' }, { 0x03c0, 'p' }, { 0x03c1, 'p' },
	{ 0x03c2, 's' }, { 0x03c3, 's' }, { 0x03c4, 't' }, { 0x03c5, 'u' },
	{ 0x03c6, 'f' }, { 0x03c7, 'x' }, { 0x03c8, 'y' }, { 0x03c9, 'w' },
	{ 0x0404, 'E' }, { 0x0411, 'B' }, { 0x0413, 'G' }, { 0x0414, 'D' },
	{ 0x0416, 'J' }, { 0x0417, 'Z' }, { 0x0418, 'I' }, { 0x041b, 'L' },
	{ 0x041f, 'P' }, { 0x0423, 'Y' }, { 0x0424, 'F' }, { 0x0426, 'C' },
	{ 0x0427, 'C' }, { 0x0428, 'W' }, { 0x0429, 'W' }, { 0x042a, '\'' },
	{ 0x042b, 'Y' }, { 0x042c, 'b' }, { 0x042d, 'E' }, { 0x042e, 'U' },
	{ 0x042f, 'R' }, { 0x0431, 'b' }, { 0x0432, 'B' }, { 0x0433, 'g' },
	{ 0x0434, 'd' }, { 0x0436, 'j' }, { 0x0437, 'z' }, { 0x0438, 'i' },
	{ 0x043a, 'k' }, { 0x043b, 'l' }, { 0x043c, 'M' }, { 0x043d, 'H' },
	{ 0x043f, 'n' }, { 0x0442, 'T' }, { 0x0444, 'f' }, { 0x0446, 'c' },
	{ 0x0447, 'c' }, { 0x0448, 'w' }, { 0x0449, 'w' }, { 0x044a, '\'' },
	{ 0x044b, 'y' }, { 0x044c, 'b' }, { 0x044d, 'e' }, { 0x044e, 'u' },
	{ 0x044f, 'R' }, { 0x0454, 'e' }, { 0x0490, 0x0413 }, { 0x0491, 0x0433 },
	{ 0x2014, '-' }, { 0x2015, '-' }, { 0x2018, '\'' }, { 0x201a, ',' },
	{ 0x201b, '\'' }, { 0x201c, '"' }, { 0x201d, '"' }, { 0x201e, '"' },
	{ 0x201f, '"' }, { 0x2020, '+' }, { 0x2021, '+' }, { 0x2022, 0x00b7 },
	{ 0x2026, '.' }, { 0x202f, ' ' }, { 0x2030, '%' }, { 0x2032, '\'' },
	{ 0x2033, '"' }, { 0x2039, '<' }, { 0x203a, '>' }, { 0x2044, '/' },
	{ 0x20ac, 'E' }, { 0x2116, 'N' }, { 0x2122, 'T' }, { 0x2126, 0x03a9 },
	{ 0x212b, 0x00c5 }, { 0x2190, '<' }, { 0x2191, '^' }, { 0x2192, '>' },
	{ 0x2193, 'v' }, { 0x2194, '-' }, { 0x2195, '|' }, { 0x2196, '\\' },
	{ 0x2197, '/' }, { 0x2198, '\\' }, { 0x2199, '/' }, { 0x2206, 0x0394 },
	{ 0x2211, 0x03a3 }, { 0x2248, '~' }, { 0x2264, '<' }, { 0x2265, '>' },
	{ 0x2500, '-' }, { 0x2502, '|' }, { 0x250c, '+' }, { 0x2510, '+' },
	{ 0x2514, '+' }, { 0x2518, '+' }, { 0x251c, '+' }, { 0x2524, '+' },
	{ 0x252c, '+' }, { 0x2534, '+' }, { 0x253c, '+' }, { 0x2580, '"' },
	{ 0x2581, '_' }, { 0x2582, '_' }, { 0x2583, '_' }, { 0x2584, 0x2588 },
	{ 0x2585, 0x2588 }, { 0x2586, 0x2588 }, { 0x2587, 0x2588 }, { 0x2588, '#' },
	{ 0x2589, 0x2588 }, { 0x258a, 0x2588 }, { 0x258b, 0x2588 }, { 0x258c, 0x2588 },
	{ 0x258d, '|' }, { 0x258e, '|' }, { 0x258f, '|' }, { 0x25a0, 0x2588 },
	{ 0x3000, ' ' },
};

/* Bytes 0x80 to 0x9f, which are all that differs from Latin-1 */
static const u16 st7066_cp1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

bool st7066_has_no_width(u32 c)
{
	switch (c) {
	case 0x0000 ... 0x001f:	/* controls */
	case 0x007f ... 0x009f:
	case 0x0300 ... 0x036f:	/* combining marks */
	case 0x20d0 ... 0x20ff:
	case 0x200b ... 0x200f:	/* joiners and direction marks */
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x2069:
	case 0xfe00 ... 0xfe0f:	/* variation selectors */
	case 0xfeff:		/* the byte-order mark */
		return true;
	default:
		return false;
	}
}

u32 st7066_from_cp1252(u8 byte)
{
	return byte >= 0x80 && byte < 0xa0 ? st7066_cp1252[byte - 0x80] : byte;
}

/* Return: the one character that is @base with @mark, or 0 if there is none. */
u32 st7066_compose(u32 base, u32 mark)
{
	/* /dev/lcd stores its ASCII as codes, and every ROM has the letters in their places. */
	if (st7066_is_raw(base) && isascii(base) && isalpha(base))
		base = (u8)base;

	for (int i = 0; i < ARRAY_SIZE(st7066_accented); i++)
		if (st7066_accented[i].base == base && st7066_accented[i].mark == mark)
			return st7066_accented[i].c;

	return 0;
}

static int st7066_mapping_compare(const void *key, const void *element)
{
	const struct st7066_mapping *mapping = element;

	return *(const u32 *)key - mapping->c;
}

/* Return: a plainer character to show for @c. Repeating this always leads to '?'. */
u32 st7066_nearest(u32 c)
{
	const struct st7066_mapping *mapping;

	switch (c) {
	case 0x2000 ... 0x200a:	/* spaces of every width */
		return ' ';
	case 0xff01 ... 0xff5e:	/* full-width ASCII */
		return c - 0xff01 + '!';
	}

	mapping = bsearch(&c, st7066_accented, ARRAY_SIZE(st7066_accented), sizeof(*mapping),
			   st7066_mapping_compare) ?:
		   bsearch(&c, st7066_substitutes, ARRAY_SIZE(st7066_substitutes),
			   sizeof(*mapping), st7066_mapping_compare);

	return mapping ? mapping->base : '?';
}
