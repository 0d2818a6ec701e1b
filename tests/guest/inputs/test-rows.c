// SPDX-License-Identifier: GPL-2.0-only
/*
 * The row attributes. KUnit covers their layout.
 */

#include "../lib/rig.h"

#define TITLE	"A title that is too long"

static void set_row(struct display *d, int y, const char *string)
{
	store(attribute(d, text("row%d", y)), string);
	sync_glass(d);
}

TEST(rows, on_every_geometry_and_bus, ANY)
{
	static const struct wiring wirings[] = {
		{ "lcd-8x1", NULL, "columns 8; rows 1" },
		{ "lcd-split", NULL, "rows 1; split 1" },
		{ "lcd-folded", NULL, "rows 4; fold 20" },
		{ "lcd-40x4", NULL, "columns 40; rows 4; chips 2" },
		{ "lcd-80x1", NULL, "columns 80; rows 1" },
		{ "lcd-sleeping", "gpio-sleeping", "" },
		{ NULL, "i2c-100k", "columns 20; rows 4" },
	};
	char input[100] = "";

	for (int i = 0; i < 90; i++)
		input[i] = 'A' + i % 26;

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);

		CHECK(!exists(attribute(d, text("row%d", d->rows))));
		store(attribute(d, text("row%d", d->rows - 1)), input);
		sleep_ms(250);
		for (int step = 0; step < 3; step++) {
			CHECK_STR(glass(d), text("%.*s%.*s", d->rows - 1, "|||", d->columns,
						 input + step));
			sleep_ms(step ? 300 : 1420);
		}
		detach(d);
	}
}

TEST(rows, replace_one_row_and_nothing_else, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "Temp 100\nlog");
	set_row(d, 0, "Temp 9\t3:07\n");
	term(d, " goes on");
	CHECK_STR(glass(d), "Temp 9      3:07|log goes on");
	CHECK_STR(fetch(attribute(d, "row0")), "Temp 9\t3:07\n");
	CHECK_STR(fetch(attribute(d, "row1")), text("%-16s\n", "log goes on"));

	CHECK_EQ(try_store(attribute(d, "row0"), text("%1001s", "")), E2BIG);
	CHECK_STR(fetch(attribute(d, "row0")), "Temp 9\t3:07\n");
}

TEST(rows, end_the_greeting, ANY)
{
	struct display *d = wire("lcd-16x2", "gpio-a", "");

	bind_driver(d);
	set_row(d, 1, "first");
	CHECK_STR(glass(d), "|first");
}

TEST(rows, a_node_ends_the_scrolling_of_the_rows_it_touches, ANY)
{
	static const struct {
		const char *input;
		const char *glass;
	} edits[] = {
		{ "\033[2Hx", "title that is to|x" },
		{ "\033[Hx", "x title that is|" },
		{ "\033[1;3H\033[K", "A|" },
		{ "\f", "|" },
		{ "\033[H\033M", "|A title that is" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(edit, edits) {
		context("%s", edit->input);
		term(d, "\f");
		set_row(d, 0, TITLE);
		term(d, edit->input);
		sleep_ms(1950);
		CHECK_STR(glass(d), edit->glass);
		CHECK_EQ(!strcmp(fetch(attribute(d, "row0")), TITLE "\n"), edit == edits);
	}
}

TEST(rows, scroll_step_ms, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	store(attribute(d, "scroll_step_ms"), "1000");
	set_row(d, 0, TITLE);
	sleep_ms(3000);
	CHECK_STR(glass(d), "title that is to|");
	store(attribute(d, "scroll_step_ms"), "0");
	sleep_ms(4000);
	CHECK_STR(glass(d), "A title that is|");
}

/* Eleven glyphs pass through a window that never needs more than eight. */
TEST(rows, scroll_with_glyphs_through_repair_and_suspend, SUSPEND)
{
	struct display *d = attach("lcd-8x2", "columns 8");
	bool seen = false;

	set_row(d, 0, "ąćęńśźżĆĘŃł");
	set_row(d, 1, "fixed");
	sim(d, "execute 0 1; pulse 0 0");
	d->faulty = true;
	sleep_ms(5000);
	CHECK(strstr(glass(d), "|fixed"));
	suspend_devices();

	for (int i = 0; i < 100 && !seen; i++) {
		sleep_ms(100);
		seen = !strcmp(glass(d), "@@@@@@@@|fixed") &&
		       !strcmp(dots(d, 7, 0), "0c0406040c040e00");
	}
	CHECK(seen);
}

TEST(rows, a_text_whose_numbers_tick_scrolls_on, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	for (int second = 5; second < 12; second++, sleep_ms(1000))
		store("/dev/lcd0-row0", text("12:00:%02d up 3 days, load 0.%d\n", second, second));
	CHECK_HAS(glass(d), "load 0.11");
}

/* Return: for each cell of a row, its code, or a hash of its dots if it is drawn. */
static int looks(struct display *d, int x, int y)
{
	int hash = 0;

	if (look(d)->cells[y * d->columns + x].code >= 16)
		return look(d)->cells[y * d->columns + x].code;
	for (const char *c = dots(d, x, y); *c; c++)
		hash = (hash * 31 + *c) % 1000003;

	return 256 + hash;
}

TEST(rows, scrolling_changes_no_letter, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int title[16], artist[16];

	store(attribute(d, "scroll_step_ms"), "1500");
	set_row(d, 0, "Группа крови — Звезда по имени Солнце");
	set_row(d, 1, "⏸ Виктор Цой");
	CHECK_STR(dots(d, 0, 1), "001b1b1b1b1b0000");
	sleep_ms(700);

	for (int step = 0; step < 42; step++, sleep_ms(1500)) {
		for (int x = 0; x < 16; x++) {
			context("step %d, column %d", step, x);
			if (step && x < 15)
				CHECK_EQ(looks(d, x, 0), title[x + 1]);
			if (step)
				CHECK_EQ(looks(d, x, 1), artist[x]);
			title[x] = looks(d, x, 0);
			artist[x] = looks(d, x, 1);
		}
	}
}

TEST(rows, scrolling_is_no_activity, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	const char *before;

	store(attribute(d, "backlight_timeout_ms"), "2000");
	for (int i = 0; i < 40; i++, sleep_ms(75))
		store(attribute(d, "row0"), TITLE);
	CHECK_EQ(look(d)->backlight, 0);
	before = glass(d);
	sleep_ms(400);
	CHECK(strcmp(glass(d), before));
}

TEST(rows, stand_still_while_the_display_is_off, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	long passes;

	store(attribute(d, "refresh_interval_ms"), "0");
	set_row(d, 0, TITLE);
	term(d, "\033[Ld");
	passes = counter(d, "passes");
	sleep_ms(10000);
	CHECK_EQ(counter(d, "passes"), passes);
	term(d, "\033[LD");
	sleep_ms(450);
	CHECK_STR(glass(d), "title that is to|");
}
