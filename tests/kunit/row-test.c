// SPDX-License-Identifier: GPL-2.0-only

#include <linux/slab.h>

#include "helpers.h"
#include "input/row-parser.h"
#include "picture.h"

#define STEP_MS	300

struct fixture {
	struct st7066_screen screen;
	struct st7066_row row;
	ktime_t now;
	char text[64];
};

static int start(struct kunit *test)
{
	struct fixture *f = zalloc(test, sizeof(*f));

	st7066_screen_init(&f->screen, &(struct st7066_geometry) { 12, 1, 40, 1 },
			   st7066_rom_find("0a"));
	test->priv = f;
	return 0;
}

static void finish(struct kunit *test)
{
	struct fixture *f = test->priv;

	kvfree(f->row.text);
}

static int set(struct fixture *f, const char *input, size_t len)
{
	struct st7066_row_format format = { f->screen.rom, f->screen.geo.columns, BIT(1) };
	struct st7066_row_text *text = st7066_row_parse(&format, input, len);

	if (!IS_ERR(text))
		st7066_row_set(&f->row, &f->screen, 0, text, f->now);

	return PTR_ERR_OR_ZERO(text);
}

/* Return: the milliseconds that passed, or -1 if the row does not scroll. */
static s64 advance(struct fixture *f, int steps)
{
	ktime_t start = f->now;

	while (steps--) {
		f->now = st7066_row_next_step(&f->row, &f->screen, 0, STEP_MS);
		if (f->now == KTIME_MAX)
			return -1;

		st7066_row_step(&f->row, STEP_MS, f->now);
		st7066_row_paint(&f->row, &f->screen, 0);
	}

	return ktime_ms_delta(f->now, start);
}

static const struct layout_case {
	const char *name;
	const char *input;
	const char *first;
	const char *after_two_steps;	/* NULL if it stands still */
} layout_cases[] = {
	{ "left", "abc\n", "abc" },
	{ "nothing", "\n", "" },
	{ "exactly full", "0123456789AB\r\n", "0123456789AB" },
	{ "right", "abc\t3:07", "abc     3:07" },
	{ "only right", "\t3:07", "        3:07" },
	{ "centred", "\tabcd\t", "    abcd" },
	{ "three parts", "a\tbc\td", "a    bc    d" },
	{ "a crowded centre", "abcdef\tgh\ti", "abcdef gh  i" },
	{ "a third tab", "a\tb\tc\td", "a    b   c d" },
	{ "inner line ends", "a\nb\r\nc\n\n", "a b c" },
	{ "escapes", "\033[1ma\033[Hb\033]0;x\ac\033[L-", "abc" },
	{ "glyphs", "\1\2x", "\uf001x" },
	{ "accents and spellings", "e\u0301℃\t\u0301👍🏽", "é°C        👍" },
	{ "Windows-1252", "caf\xe9", "café" },
	{ "one too many", "0123456789ABC", "0123456789AB", "23456789ABC" },
	{ "left scrolls", "abcdefghij\t3:07", "abcdefg 3:07", "cdefghi 3:07" },
	{ "right scrolls", "ab\t0123456789A", "ab 012345678", "ab 23456789A" },
	{ "the centre scrolls", "<\t0123456789\t>", "< 01234567 >", "< 23456789 >" },
	{ "padding that fits", " a \t b  ", " a       b" },
	{ "padded at the end", "Radio                     ", "Radio" },
	{ "indented and padded", "  Radio                   ", "  Radio" },
	{ "centred in a wider row", "             Radio              ", "   Radio" },
	{ "padded at the start", "                        42", "          42" },
	{ "padded beside a time", "Radio 1         \t3:07", "Radio 1 3:07" },
	{ "padded all round", "a    \t    b    \t    c", "a    b     c" },
	{ "nothing but padding", "                          ", "" },
	{ "padded and too long", "  0123456789ABC           ", "0123456789AB", "23456789ABC" },
	{ "both are too long", "abcdefghijklmn\t0123456789A", "abcdef 01234", "cdefgh 01234" },
};

KUNIT_ARRAY_PARAM_DESC(layout, layout_cases, name);

static void layouts(struct kunit *test)
{
	const struct layout_case *row = test->param_value;
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, set(f, row->input, strlen(row->input)), 0);
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text), row->first);
	KUNIT_EXPECT_EQ(test, advance(f, 2), row->after_two_steps ? 1500 + STEP_MS : -1);
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text),
			   row->after_two_steps ?: row->first);
}

static void scrolls_round_and_rests(struct kunit *test)
{
	struct fixture *f = test->priv;

	set(f, "abcdefghij\t3:07", 15);
	advance(f, 8);
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text), "ij   ab 3:07");

	set(f, "abcdefghij\t10:08", 16);
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text), "ij   a 10:08");
	KUNIT_EXPECT_EQ(test, advance(f, 5), 5 * STEP_MS);
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text), "abcdef 10:08");
	KUNIT_EXPECT_EQ(test, advance(f, 1), 1500);

	set(f, "Abcdefghij\t10:08", 16);
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text), "Abcdef 10:08");
}

static const struct change_case {
	const char *name;
	const char *before;
	const char *after;
	const char *shown;	/* if the change comes after four steps */
} change_cases[] = {
	{ "a digit", "t=1 load is 0.15", "t=2 load is 0.16", "load is 0.16" },
	{ "a longer number", "t=9 load is 0.15", "t=10 load is 1", "load is 1" },
	{ "a sign and a point", "t=0 load is high", "t=-0.5 load is high", "load is high" },
	{ "a padded number", "t 9 load is high", "t   100 load is high", "load is high" },
	{ "a word", "t=1 load is 0.15", "t=1 Load is 0.15", "t=1 Load is" },
	{ "a number for a word", "t=1 load is high", "t=1 load is 0.15", "t=1 load is" },
	{ "more at the end", "t=1 load is 0.15", "t=1 load is 0.15!", "t=1 load is" },
	{ "more spaces", "t=1 load is high", "t=1 load  is high", "t=1 load  is" },
};

KUNIT_ARRAY_PARAM_DESC(change, change_cases, name);

static void only_new_numbers_scroll_on(struct kunit *test)
{
	const struct change_case *row = test->param_value;
	struct fixture *f = test->priv;

	set(f, row->before, strlen(row->before));
	advance(f, 4);
	set(f, row->after, strlen(row->after));
	KUNIT_EXPECT_STREQ(test, picture_of(&f->screen, f->text), row->shown);
}

static void the_limit_counts_characters(struct kunit *test)
{
	struct fixture *f = test->priv;
	char *input = zalloc(test, 4100);

	for (int i = 0; i < 1001; i++)
		memcpy(input + 4 * i, "😀", 4);
	KUNIT_EXPECT_EQ(test, set(f, input, 4004), -E2BIG);
	input[4000] = '\n';
	KUNIT_EXPECT_EQ(test, set(f, input, 4001), 0);
	KUNIT_EXPECT_EQ(test, strlen(f->row.text->written), 4000);

	memset(input, 'x', 4096);
	KUNIT_EXPECT_EQ(test, set(f, input, 4096), -E2BIG);
	KUNIT_EXPECT_EQ(test, set(f, "h\0i\0", 4), -EILSEQ);
}

/* Every mix of lengths stays inside the row, however narrow. */
static void parts_never_overlap(struct kunit *test)
{
	struct fixture *f = test->priv;
	char input[32];

	for (int n = 0; n < 9 * 9 * 9 * 12; n++) {
		int len = sprintf(input, "%.*s\t%.*s\t%.*s", n % 9, "aaaaaaaa", n / 9 % 9,
				  "bbbbbbbb", n / 81 % 9, "cccccccc");
		const char *text;

		st7066_screen_init(&f->screen, &(struct st7066_geometry) { 1 + n / 729, 1, 40, 1 },
				   f->screen.rom);
		set(f, input, len);
		text = picture_of(&f->screen, f->text);
		if (f->screen.cells[f->screen.geo.columns] != ' ' || strstr(text, "ab") ||
		    strstr(text, "bc") || strstr(text, "ac") || (len > 2 && !*text))
			KUNIT_FAIL(test, "case %d: %s", n, text);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(layouts, layout_gen_params),
	KUNIT_CASE(scrolls_round_and_rests),
	KUNIT_CASE_PARAM(only_new_numbers_scroll_on, change_gen_params),
	KUNIT_CASE(the_limit_counts_characters),
	KUNIT_CASE(parts_never_overlap),
	{ }
};

static struct kunit_suite suite = {
	.name = "st7066-row",
	.init = start,
	.exit = finish,
	.test_cases = cases,
};

kunit_test_suite(suite);
