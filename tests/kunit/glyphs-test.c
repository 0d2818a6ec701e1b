// SPDX-License-Identifier: GPL-2.0-only

#include "helpers.h"
#include "input/escape.h"
#include "model.h"
#include "text/font.h"
#include "text/render.h"
#include "text/unicode.h"

#define COLUMNS	16

struct bench {
	struct st7066_screen screen;
	struct st7066_renderer renderer;
	struct model model;
};

static void set_up(struct bench *bench, struct rnd_state *rnd)
{
	memset(bench, 0, sizeof(*bench));
	st7066_screen_init(&bench->screen, &(struct st7066_geometry) { COLUMNS, 1, 40, 1 },
			   st7066_rom_find("0a"));
	bench->screen.geo.extra_bits.function = ST7066_FUNCTION_8BIT;
	bench->screen.geo.has_tall_font = true;
	bench->model.wide = true;
	model_power_on(&bench->model, rnd);
}

/* Return: the codes for @text, with a digit for a slot. */
static const char *codes_of(struct bench *bench, const u16 *text)
{
	static char codes[COLUMNS + 1];
	int len;

	st7066_screen_erase(&bench->screen, 0, 0, COLUMNS);
	for (len = 0; text[len]; len++)
		bench->screen.cells[len] = text[len];

	st7066_render(&bench->renderer, &bench->screen);
	for (codes[len] = 0; len--;) {
		int code = bench->renderer.want[0].ddram[len];

		codes[len] = code < 8 ? '0' + code : code;
	}

	return codes;
}

static void slots(struct kunit *test)
{
	struct bench *bench = zalloc(test, sizeof(*bench));
	struct rnd_state rnd = { };

	set_up(bench, &rnd);
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L"АВЕ łżł"), "ABE 010");
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L"żą"), "12");
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L"ł"), "0");

	/* What is visible keeps its slot, even against a newcomer to its left. */
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L"ćęńśźĆĘŃł中“"), "3456712N0?\"");
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L" ęńśźĆĘŃł"), " 45671230");

	st7066_escape_define_glyph(&bench->screen, "41f");
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L" ęńśźĆĘŃł"), " e5671230");

	/* A code that the user shows without defining it is the user's, too. */
	KUNIT_EXPECT_STREQ(test, codes_of(bench, L"\uf005ęńśźĆĘŃł"), "5en671230");
}

static const struct {
	u32 c;
	u8 fallback;
} letters[] = {
	{ 'a', 'a' }, { ' ', ' ' }, { 0x00b0, 0xdf }, { 0x0410, 'A' }, { 0x4e2d, '?' },
	{ 0x0142, 'l' }, { 0x017c, 'z' }, { 0x0105, 'a' }, { 0x0107, 'c' }, { 0x0119, 'e' },
	{ 0x0144, 'n' }, { 0x015b, 's' }, { 0x20ac, 'E' }, { 0x0416, '*' }, { '\\', '/' },
	{ 0x2581, '_' }, { 0x2587, 0xff }, { 0x03ce, 'w' },
};

#define FIRST_FROM_FONT	5

/* Return: whether the cell shows the glyph, as opposed to a code from the ROM. */
static bool check_cell(struct kunit *test, struct bench *bench, int x, int letter)
{
	struct sim_cell cell = sim_chip_cell(&bench->model.chip, 0, x);
	u8 dots[SIM_DOT_ROWS] = { };

	if (cell.code >= 16) {
		KUNIT_ASSERT_EQ(test, cell.code, letters[letter].fallback);
		return false;
	}

	KUNIT_ASSERT_GE(test, letter, FIRST_FROM_FONT);
	st7066_font_draw(letters[letter].c, dots);
	KUNIT_ASSERT_EQ(test, memcmp(cell.dots, dots, sizeof(dots)), 0);

	return true;
}

static int slots_left_to_us(const struct st7066_screen *screen)
{
	unsigned long defined = screen->glyphs.defined;

	if (screen->modes & ST7066_MODE_TALL)
		return 4 - hweight8((defined | defined >> 1) & 0x55);

	return 8 - hweight8(defined);
}

/* After every single instruction, a cell whose character stays has its glyph or its fallback. */
static void run_frame(struct kunit *test, struct bench *bench, const int *letter,
		      unsigned long steady)
{
	unsigned long wanted = 0, drawn = 0;
	struct model *model = &bench->model;
	int x;

	st7066_render(&bench->renderer, &bench->screen);
	st7066_plan_update(&model->plan, &model->known, &bench->renderer.want[0]);
	for (int i = 0; i < model->plan.count; i++) {
		model_send(model, model->plan.insn[i]);
		for_each_set_bit(x, &steady, COLUMNS)
			check_cell(test, bench, x, letter[x]);
	}
	model->plan.count = 0;

	for (x = 0; x < COLUMNS; x++) {
		wanted |= (letter[x] >= FIRST_FROM_FONT) << letter[x];
		drawn |= check_cell(test, bench, x, letter[x]) << letter[x];
	}

	KUNIT_ASSERT_EQ(test, hweight32(drawn),
			min_t(int, hweight32(wanted), slots_left_to_us(&bench->screen)));
	for_each_set_bit(x, &bench->screen.glyphs.defined, 8)
		KUNIT_EXPECT_MEMEQ(test, model->chip.cgram + 8 * x, bench->screen.glyphs.dots[x],
				   8);
}

static void glass_always_shows_glyph_or_fallback(struct kunit *test)
{
	struct bench *bench = zalloc(test, sizeof(*bench));
	int letter[COLUMNS];
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 4);
	for (int round = 0; round < 1500; round++) {
		bool fresh = round % 25 == 0;
		unsigned long steady = 0;

		if (fresh) {
			set_up(bench, &rnd);
			st7066_screen_set_mode(&bench->screen, ST7066_MODE_TALL, round % 100 == 75);
		}

		for (int x = 0; x < COLUMNS; x++) {
			if (fresh || !below(&rnd, 4))
				letter[x] = below(&rnd, ARRAY_SIZE(letters));
			else
				steady |= BIT(x);
			bench->screen.cells[x] = letters[letter[x]].c;
		}

		if (!below(&rnd, 5)) {
			char spec[20];

			sprintf(spec, "%d%08x", below(&rnd, 8), below(&rnd, U32_MAX));
			st7066_escape_define_glyph(&bench->screen, spec);
		}

		run_frame(test, bench, letter, steady);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(slots),
	KUNIT_CASE(glass_always_shows_glyph_or_fallback),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-glyphs", .test_cases = cases };
kunit_test_suite(suite);
