// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which characters get the slots, when there are too few.
 */

#include <linux/nls.h>
#include <linux/slab.h>

#include "helpers.h"
#include "input/row-parser.h"
#include "text/choice.h"
#include "text/render.h"

#define COLUMNS	16
#define ROWS	2

struct fixture {
	struct st7066_screen screen;
	struct st7066_chooser chooser;
	struct st7066_renderer renderer;
	struct st7066_row rows[ROWS];
	char text[4 * COLUMNS + 1];
};

static int start(struct kunit *test)
{
	struct fixture *f = zalloc(test, sizeof(*f));

	st7066_screen_init(&f->screen, &(struct st7066_geometry) { COLUMNS, ROWS, 40, 1 },
			   st7066_rom_find("0a"));
	test->priv = f;
	return 0;
}

static void finish(struct kunit *test)
{
	struct fixture *f = test->priv;

	for (int y = 0; y < ROWS; y++)
		kvfree(f->rows[y].text);
}

static void set(struct kunit *test, const char *top, const char *bottom)
{
	const struct st7066_row_text *scrolling[ST7066_MAX_ROWS] = { };
	struct fixture *f = test->priv;
	struct st7066_row_format format = { f->screen.rom, COLUMNS };

	for (int y = 0; y < ROWS; y++) {
		const char *input = y ? bottom : top;
		struct st7066_row_text *text = st7066_row_parse(&format, input, strlen(input));

		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, text);
		st7066_row_set(&f->rows[y], &f->screen, y, text, 0);
		scrolling[y] = text->scrolling ? text : NULL;
	}

	st7066_choose_glyphs(&f->chooser, &f->screen, scrolling);
	st7066_render(&f->renderer, &f->screen);
}

/* Return: the character that is in the cell's slot, or that the ROM has at its code. */
static u32 shown_at(struct fixture *f, int x, int y)
{
	int code = f->renderer.want[0].ddram[0x40 * y + x];

	return code < 8 ? f->renderer.glyphs[0].slot[code].c : st7066_rom_char(f->screen.rom, code);
}

static const char *shown(struct fixture *f, int y)
{
	char *out = f->text;

	for (int x = 0; x < COLUMNS; x++)
		out += utf32_to_utf8(shown_at(f, x, y), out, 4);
	*out = 0;

	return strim(f->text);
}

static void the_worst_fallbacks_get_the_slots(struct kunit *test)
{
	struct fixture *f = test->priv;

	set(test, "Звезда по имени", "");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "Звeздa пo имeни");
	set(test, "Звезда по имени", "⏸");
	KUNIT_EXPECT_STREQ(test, shown(f, 1), "⏸");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "Звeздa пo имeHи");

	f->screen.glyphs.defined = 0x3f;
	set(test, "ąćęжыą", "");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "aceжыa");
	set(test, "ąćęńęń", "");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "acęńęń");
}

static void letters_come_before_signs_that_lose_little(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->screen.glyphs.defined = 0x3f;
	set(test, "«дл…»", "▰");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "<дл.>");
}

static void a_capital_with_a_slot_stands_in(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->screen.glyphs.defined = 0x3f;
	set(test, "ЫЮ ЫЮ ыю", "");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "ЫЮ ЫЮ ЫЮ");
}

static void letters_that_are_never_in_view_together_share(struct kunit *test)
{
	struct fixture *f = test->priv;

	/* With the gap between rounds, eight cells lie between the last letter and the first. */
	set(test, "ąćęńśźżł................ĄĆĘŃŚŹŻŁ.....", "");
	KUNIT_EXPECT_EQ(test, f->screen.chosen[0].count, 16);
	set(test, "ąćęńśźżł................ĄĆĘŃŚŹŻŁ....", "");
	KUNIT_EXPECT_LT(test, f->screen.chosen[0].count, 16);
}

static void invent(char *out, struct rnd_state *rnd)
{
	int len = below(rnd, 4) ? below(rnd, 50) : below(rnd, 300), sparse = 1 + below(rnd, 6);

	for (int i = 0; i < len; i++)
		out += utf32_to_utf8(below(rnd, sparse) ? (below(rnd, 40) ? 'x' : '\t') :
					     0x0400 + below(rnd, 96), out, 4);
	*out = 0;
}

static void scrolling_changes_no_character(struct kunit *test)
{
	char *top = zalloc(test, 601), *bottom = zalloc(test, 601);
	struct fixture *f = test->priv;
	struct rnd_state rnd;
	u32 looks[96];

	prandom_seed_state(&rnd, 19);
	for (int round = 0; round < 60; round++) {
		invent(top, &rnd);
		invent(bottom, &rnd);
		f->screen.glyphs.defined = below(&rnd, 3) ? 0 : below(&rnd, 256);
		set(test, top, bottom);
		memset(looks, 0, sizeof(looks));

		for (int step = 0; step < 300; step++) {
			for (int y = 0; y < ROWS; y++) {
				if (f->rows[y].text->scrolling && (!y || step % 3))
					st7066_row_step(&f->rows[y], 300, 0);
				st7066_row_paint(&f->rows[y], &f->screen, y);
			}
			st7066_render(&f->renderer, &f->screen);

			for (int i = 0; i < ROWS * COLUMNS; i++) {
				u32 letter = st7066_screen_get(&f->screen, i / 2, i % 2) - 0x0400;
				u32 now = shown_at(f, i / 2, i % 2);

				if (letter >= ARRAY_SIZE(looks))
					continue;
				KUNIT_ASSERT_EQ_MSG(test, now, looks[letter] ?: now, "%d", round);
				looks[letter] = now;
			}
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_worst_fallbacks_get_the_slots),
	KUNIT_CASE(letters_come_before_signs_that_lose_little),
	KUNIT_CASE(a_capital_with_a_slot_stands_in),
	KUNIT_CASE(letters_that_are_never_in_view_together_share),
	KUNIT_CASE(scrolling_changes_no_character),
	{ }
};

static struct kunit_suite suite = {
	.name = "st7066-choice",
	.init = start,
	.exit = finish,
	.test_cases = cases,
};

kunit_test_suite(suite);
