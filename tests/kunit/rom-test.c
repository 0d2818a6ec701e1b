// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "helpers.h"
#include "text/font.h"
#include "text/rom.h"
#include "text/unicode.h"

static const char * const names[] = { "0a", "0b", "a02", "ascii", "0t", "st7032" };

static const struct code_case {
	const char *name;
	u32 c;
	int code[ARRAY_SIZE(names)];
} code_cases[] = {
	{ "g, which 0A has twice", 'g', { 0x67, 0x67, 0x67, 0x67, 0x67, 0x67 } },
	{ "backslash", '\\', { -1, 0x5c, 0x5c, -1, -1, -1 } },
	{ "tilde", '~', { -1, 0x7e, 0x7e, -1, -1, -1 } },
	{ "yen", 0x00a5, { 0x5c, 0xa6, 0xa5, -1, -1, 0x5c } },
	{ "degree", 0x00b0, { 0xdf, 0xb2, 0xb0, -1, -1, 0xf2 } },
	{ "micro", 0x00b5, { 0xe4, 0xea, 0xb5, -1, -1, -1 } },
	{ "mu", 0x03bc, { 0xe4, 0xea, 0xb5, -1, -1, -1 } },
	{ "n with tilde", 0x00f1, { 0xee, 0x9b, 0xf1, -1, -1, 0x9b } },
	{ "right arrow", 0x2192, { 0x7e, 0xc7, 0x1a, -1, -1, 0x7e } },
	{ "full block", 0x2588, { 0xff, -1, -1, -1, 0xff, -1 } },
	{ "Cyrillic A", 0x0410, { 0x41, 0x41, 0x41, 0x41, 0x41, 0x41 } },
	{ "Cyrillic Zhe", 0x0416, { -1, -1, 0x82, -1, 0xa3, -1 } },
	{ "Upsilon", 0x03a5, { 0x59, 0xdb, 0x59, 0x59, 0x59, 0x1b } },
	{ "katakana A", 0x30a2, { 0xb1, -1, -1, -1, -1, 0xb1 } },
	{ "bell", 0x1f514, { -1, -1, 0x98, -1, -1, -1 } },
	{ "brace", '{', { 0x7b, 0x7b, 0x7b, 0x7b, -1, 0x7b } },
	{ "bar", '|', { 0x7c, 0x7c, 0x7c, 0x7c, -1, 0x7c } },
	{ "Cyrillic ya", 0x044f, { -1, -1, -1, -1, 0xc7, -1 } },
	{ "NUL", 0, { -1, -1, -1, -1, -1, -1 } },
};

KUNIT_ARRAY_PARAM_DESC(code, code_cases, name);

static void codes(struct kunit *test)
{
	const struct code_case *row = test->param_value;

	for (int r = 0; r < ARRAY_SIZE(names); r++)
		KUNIT_EXPECT_EQ_MSG(test, st7066_rom_code(st7066_rom_find(names[r]), row->c),
				    row->code[r], "in %s", names[r]);
}

static void every_code_reads_back_and_ascii_is_what_all_share(struct kunit *test)
{
	for (int code = 0; code < 256; code++) {
		u32 shared = st7066_rom_char(st7066_rom_find(names[0]), code);

		for (int r = 0; r < ARRAY_SIZE(names); r++) {
			const struct st7066_rom *rom = st7066_rom_find(names[r]);
			u32 c = st7066_rom_char(rom, code);

			/* "ascii" is what the first three have in common. */
			if (r < 3 && c != shared)
				shared = 0;
			if (!c)
				continue;

			KUNIT_EXPECT_LE(test, st7066_rom_code(rom, c), code);
			KUNIT_EXPECT_EQ(test, st7066_rom_char(rom, st7066_rom_code(rom, c)), c);
		}

		KUNIT_EXPECT_EQ(test, st7066_rom_char(st7066_rom_find("ascii"), code), shared);
	}

	KUNIT_EXPECT_NULL(test, st7066_rom_find("0e"));
}

static const struct script_case {
	const char *name;
	u32 first;
	u32 last;
} script_cases[] = {
	{ "backslash", '\\', '\\' },
	{ "braces and tilde", '{', '~' },
	{ "Latin-1 and Extended-A", 0x00a1, 0x017f },
	{ "Greek with tonos", 0x0388, 0x038a },
	{ "Greek up to Rho", 0x038e, 0x03a1 },
	{ "Greek from Sigma", 0x03a3, 0x03ce },
	{ "Cyrillic", 0x0400, 0x045f },
	{ "Ghe with upturn", 0x0490, 0x0491 },
	{ "euro", 0x20ac, 0x20ac },
	{ "arrows", 0x2190, 0x2199 },
	{ "subscripts", 0x2080, 0x208b },
	{ "blocks", 0x2580, 0x259f },
	{ "Braille", 0x2801, 0x28ff },
};

KUNIT_ARRAY_PARAM_DESC(script, script_cases, name);

static void font_covers_its_scripts(struct kunit *test)
{
	const struct script_case *row = test->param_value;
	u8 dots[8], before[8] = { };

	for (u32 c = row->first; c <= row->last; c++) {
		KUNIT_ASSERT_TRUE_MSG(test, st7066_font_has(c), "U+%04X", c);
		st7066_font_draw(c, dots);
		KUNIT_EXPECT_NOT_NULL_MSG(test, memchr_inv(dots, 0, 8), "U+%04X", c);
		/* Neighbours are often a capital and its small letter. */
		KUNIT_EXPECT_MEMNEQ_MSG(test, dots, before, 8, "U+%04X", c);
		memcpy(before, dots, 8);
	}
}

static const struct shape_case {
	const char *name;
	u32 c;
	u8 dots[8];
} shape_cases[] = {
	{ "€", 0x20ac, { 0x07, 0x08, 0x1e, 0x08, 0x1e, 0x08, 0x07 } },
	{ "─", 0x2500, { 0, 0, 0, 0x1f } },
	{ "━", 0x2501, { 0, 0, 0x1f, 0x1f, 0x1f } },
	{ "═", 0x2550, { 0, 0, 0x1f, 0, 0x1f } },
	{ "┌", 0x250c, { 0, 0, 0, 0x07, 0x04, 0x04, 0x04, 0x04 } },
	{ "╭", 0x256d, { 0, 0, 0, 0x03, 0x04, 0x04, 0x04, 0x04 } },
	{ "╔", 0x2554, { 0, 0, 0x0f, 0x08, 0x0b, 0x0a, 0x0a, 0x0a } },
	{ "╬", 0x256c, { 0x0a, 0x0a, 0x1b, 0, 0x1b, 0x0a, 0x0a, 0x0a } },
	{ "⠋", 0x280b, { 0x1b, 0, 0x18 } },
	{ "⢀", 0x2880, { 0, 0, 0, 0, 0, 0, 0x03 } },
};

KUNIT_ARRAY_PARAM_DESC(shape, shape_cases, name);

static void shapes(struct kunit *test)
{
	const struct shape_case *row = test->param_value;
	u8 dots[8];

	st7066_font_draw(row->c, dots);
	KUNIT_EXPECT_MEMEQ(test, dots, row->dots, 8);
}

static void bars_grow(struct kunit *test)
{
	int up = 0, across = 0;

	for (int eighths = 1; eighths <= 8; eighths++) {
		u64 dots;

		st7066_font_draw(0x2580 + eighths, (u8 *)&dots);
		KUNIT_EXPECT_GT(test, hweight64(dots), up);
		up = hweight64(dots);

		st7066_font_draw(0x2590 - eighths, (u8 *)&dots);
		KUNIT_EXPECT_GT(test, hweight64(dots), across);
		across = hweight64(dots);
	}

	KUNIT_EXPECT_EQ(test, up, 40);
	KUNIT_EXPECT_EQ(test, across, 40);
}

/* The driver follows these chains without a bound. Every letter of the font ends at a real one. */
static void fallbacks_end(struct kunit *test)
{
	const struct st7066_rom *ascii = st7066_rom_find("ascii");

	for (u32 first = 0xa0; first < 0x20000; first++) {
		u32 c = first;
		int steps = 0;

		while (c != '?' && steps++ < 7 && st7066_rom_code(ascii, c) < 0)
			c = st7066_nearest(c);

		if (steps > 6 || (c == '?' && first >= 0xc0 && st7066_font_has(first)))
			KUNIT_FAIL(test, "U+%04X", first);
	}

	KUNIT_EXPECT_EQ(test, st7066_nearest(0x0142), 'l');
	KUNIT_EXPECT_EQ(test, st7066_nearest(0x201c), '"');
	KUNIT_EXPECT_EQ(test, st7066_nearest(0x1ebf), 0x00ea);
	KUNIT_EXPECT_EQ(test, st7066_nearest(0x4e2d), '?');
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(codes, code_gen_params),
	KUNIT_CASE(every_code_reads_back_and_ascii_is_what_all_share),
	KUNIT_CASE_PARAM(font_covers_its_scripts, script_gen_params),
	KUNIT_CASE_PARAM(shapes, shape_gen_params),
	KUNIT_CASE(bars_grow),
	KUNIT_CASE(fallbacks_end),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-rom", .test_cases = cases };
kunit_test_suite(suite);
