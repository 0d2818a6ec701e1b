// SPDX-License-Identifier: GPL-2.0-only
/*
 * The OLED controllers.
 */

#include "../lib/boards.h"

#define BLANK_GLYPH	"\033[LG00000000000000000;"
#define NO_DOTS		"0000000000000000"

static const struct wiring ws0010s[] = {
	{ "oled-4", "gpio-a", WS0010 },
	{ "oled-4", "gpio-a", WS0010 "; grounded 1" },
	{ "oled-8", "gpio-a", WS0010 "; width 8" },
	{ NULL, "i2c-ws0010", WS0010 },
};

static const struct wiring us2066s[] = {
	{ NULL, "i2c-us2066", US2066 },
	{ NULL, "i2c-us2066-20x4", US2066 "; columns 20; rows 4" },
	{ NULL, "i2c-us2066-seq", US2066 "; sequential 1" },
};

static const char *with_all_rows(struct display *d, const char *two_rows)
{
	return text("%s%s", two_rows, d->rows == 4 ? "||" : "");
}

/* Wait for a whole refresh that begins after now. */
static void await_refresh(struct display *d)
{
	long before = counter(d, "refreshes");

	store(attribute(d, "refresh_interval_ms"), "300");
	for (int i = 0; counter(d, "refreshes") < before + 2 || look(d)->armed; i++) {
		CHECK(i < 100);
		sleep_ms(100);
	}
	store(attribute(d, "refresh_interval_ms"), "0");
	sync_glass(d);
}

static void check_refresh_is_unseen(struct display *d)
{
	term(d, "\f" HEART(1) "\1 one\ntwo\033[LC");
	sim(d, "watch 1");
	zero(d);
	await_refresh(d);

	CHECK(look(d)->counts.data_writes >= d->columns * d->rows);
	for (int i = 0; i < d->columns * d->rows; i++)
		CHECK_EQ(look(d)->counts.changes[i], 0);
	CHECK_EQ(look(d)->counts.cursor_moves, 0);
	CHECK_STR(cursor(d), "3,1_");
}

/* @faults are commands for the simulator, up to NULL. */
static void check_repairs(struct display *d, const char * const *faults)
{
	term(d, "\f" HEART(1) "\1 one\ntwo");
	for (; *faults; faults++) {
		context("%s after %s", d->device, *faults);
		check_clean(d);
		sim(d, *faults);
		await_refresh(d);
		CHECK_STR(glass(d), with_all_rows(d, "@ one|two"));
		CHECK_STR(dots(d, 0, 0), HEART_DOTS);
		sim(d, "zero");
	}
}

TEST(oled, ws0010_starts_from_cold, ANY)
{
	static const struct wiring sizes[] = {
		{ "oled-20x4", "gpio-a", WS0010 "; columns 20; rows 4" },
		{ "oled-40x2", "gpio-a", WS0010 "; columns 40" },
		{ "oled-8", "gpio-a", WS0010 "; width 8; locks 1" },
	};

	for (int i = 0; i < LENGTH(ws0010s) + LENGTH(sizes); i++) {
		struct display *d = attach_to(i < LENGTH(sizes) ? &sizes[i] :
							     &ws0010s[i - LENGTH(sizes)]);

		check_fills(d, term);
		CHECK_EQ(look(d)->font_table, 0);
		detach(d);
	}
}

/* The display keeps its supply, as across a reboot. */
static void restart_after(struct display *d, const char *leftovers)
{
	context("%s after %s", d->device, leftovers);
	unbind_driver(d);
	check_clean(d);
	sim(d, text("%s; zero", leftovers));
	bind_driver(d);
	term(d, "\fone\ntwo");
	CHECK_STR(glass(d), "one|two");
}

TEST(oled, ws0010_starts_from_warm, ANY)
{
	/* Lit; in graphics mode; converter off; one line on either bus width; another font */
	static const char * const states[] = {
		"", "execute 0 0x1f", "execute 0 0x13", "execute 0 0x20", "execute 0 0x30",
		"execute 0 0x2a",
	};

	FOR_EACH(wiring, ws0010s) {
		struct display *d = attach_to(wiring);

		FOR_EACH(state, states) {
			restart_after(d, *state);
			CHECK_EQ(look(d)->font_table, 0);
		}
		detach(d);
	}
}

TEST(oled, ws0010_starts_from_mid_byte, ANY)
{
	FOR_EACH(wiring, ws0010s) {
		struct display *d;

		if (strstr(wiring->setup, "width 8"))
			continue;

		d = attach_to(wiring);
		for (int nibble = 0; nibble < 16; nibble++) {
			restart_after(d, text("pulse 0 %d", nibble << 4));

			/* The driver cannot help completing the one instruction that was begun. */
			CHECK_EQ(look(d)->counts.violations[SIM_LIT_FUNCTION_SET], nibble / 2 == 1);
			CHECK_IN(look(d)->counts.violations[SIM_BAD_ADDRESS], 0, nibble >= 8);
			d->excused = 1 << SIM_LIT_FUNCTION_SET | 1 << SIM_BAD_ADDRESS;
			zero(d);
			d->excused = 0;
		}
		detach(d);
	}
}

TEST(oled, ws0010_gets_no_run_of_zeros, ANY)
{
	FOR_EACH(wiring, ws0010s) {
		struct display *d = attach_to(wiring);

		term(d, BLANK_GLYPH HEART(1) "\uf000\uf000\uf000\uf000\1 ▁");
		CHECK_STR(glass(d), "@@@@@ @|");
		CHECK_STR(dots(d, 0, 0), NO_DOTS);
		CHECK_STR(dots(d, 4, 0), HEART_DOTS);
		CHECK_STR(dots(d, 6, 0), "000000000000001f");
		detach(d);
	}
}

TEST(oled, the_ws0010_model_objects_to_being_driven_as_an_lcd, ANY)
{
	struct display *d = wire("lcd-16x2", "gpio-a", WS0010);

	d->faulty = true;
	sleep_ms(500);
	bind_driver(d);
	await_refresh(d);
	sim(d, "zero");
	await_refresh(d);
	CHECK(look(d)->counts.violations[SIM_LIT_FUNCTION_SET] > 0);
	CHECK_EQ(look(d)->counts.violations[SIM_ZERO_RUN], 0);

	term(d, BLANK_GLYPH "\uf000");
	CHECK(look(d)->counts.violations[SIM_ZERO_RUN] > 0);
}

TEST(oled, ws0010_changes_its_line_mode_in_the_dark, ANY)
{
	struct display *d = attach_to(&ws0010s[0]);

	term(d, "one\ntwo\033[Ln");
	CHECK_STR(glass(d), "one|");
	term(d, "\033[LN");
	CHECK_STR(glass(d), "one|two");
}

TEST(oled, ws0010_is_blank_after_a_new_start, ANY)
{
	struct display *d = attach_to(&ws0010s[0]);
	const char *hidden = strdupa(cursor(d));

	term(d, "one\033[LI");
	CHECK_STR(glass(d), "|");
	CHECK(strcmp(cursor(d), hidden));
	term(d, "one\033[LI\033[Lc\033[Lb");
	CHECK_STR(cursor(d), hidden);
}

TEST(oled, ws0010_font_tables, ANY)
{
	struct display *d = attach("oled-0t", WS0010);

	term(d, "Ж\033[Ln\033[LN");
	await_refresh(d);
	CHECK_STR(glass(d), "\xa3|");
	CHECK_EQ(look(d)->font_table, 2);
	detach(d);

	CHECK_EQ(try_bind(wire("oled-0b", "gpio-a", WS0010)), EINVAL);
	CHECK_EQ(logged("sitronix,rom \"0b\" is not in this controller; try \"0a\""), 1);
}

TEST(oled, a_refresh_is_unseen, ANY)
{
	struct display *d;

	FOR_EACH(wiring, ws0010s) {
		d = attach_to(wiring);
		check_refresh_is_unseen(d);
		detach(d);
	}
	FOR_EACH(wiring, us2066s) {
		d = attach_to(wiring);
		check_refresh_is_unseen(d);
		detach(d);
	}
}

TEST(oled, ws0010_repairs_all_but_the_function_set, ANY)
{
	static const char * const faults[] = {
		"pulse 0 0", "pulse 1 0x40", "execute 0 1", "execute 0 4", "execute 0 8",
		"execute 0 0x13", "execute 0 0x1f", "execute 0 0x18", "flip_ddram 2 1",
		"flip_cgram 9 1", NULL
	};

	FOR_EACH(wiring, ws0010s) {
		struct display *d = attach_to(wiring);

		check_repairs(d, faults);
		sim(d, text("execute 0 8; execute 0 %d", strstr(wiring->setup, "8") ? 0x30 : 0x20));
		await_refresh(d);
		CHECK_STR(glass(d), "@ one|");
		term(d, "\033[LIone\ntwo");
		CHECK_STR(glass(d), "one|two");
		detach(d);
	}
}

TEST(oled, ws0010_comes_back_from_a_power_loss_that_shows, ANY)
{
	struct display *d = attach_to(&ws0010s[3]);

	term(d, "one\n");
	sim(d, "plug 0");
	put(d->fd, "two");
	CHECK_ERRNO(fsync(d->fd), ENXIO);
	sim(d, "plug 1; zero");
	await(d, "one|two");

	/*
	 * No transfer fails, but the backpack's pins have gone high. That also spoils the
	 * power-on reset, which can leave half an instruction for the driver to complete.
	 */
	sync_glass(d);
	zero(d);
	d->excused = 1 << SIM_LIT_FUNCTION_SET | 1 << SIM_BAD_ADDRESS;
	for (int writes = 0; writes < 2; writes++) {
		sim(d, "plug 0; plug 1; zero");
		if (writes)
			put(d->fd, "!");
		await(d, writes ? "one|two!" : "one|two");
		sync_glass(d);
		check_clean(d);
		CHECK_IN(look(d)->counts.violations[SIM_LIT_FUNCTION_SET], 0, 1);
	}
	detach(d);

	d = attach("oled-read", WS0010 "; grounded 1; watch 1");
	term(d, HEART(1) "\1 one\ntwo");
	zero(d);
	await_refresh(d);
	CHECK_EQ(counter(d, "repairs"), 0);
	CHECK_EQ(look(d)->counts.blanks, 0);

	sim(d, "plug 0; plug 1");
	sleep_ms(500);
	d->excused = 1 << SIM_BAD_ADDRESS;
	await_refresh(d);
	CHECK_STR(glass(d), "@ one|two");
}

TEST(oled, us2066_rows_rom_and_brightness, ANY)
{
	FOR_EACH(wiring, us2066s) {
		struct display *d = attach_to(wiring);

		check_fills(d, term);
		term(d, "\f" HEART(7) "\7 21°C\033[Ln\033[LF\033[LN");
		CHECK_STR(glass(d), with_all_rows(d, "@ 21\362C|"));
		CHECK_STR(dots(d, 0, 0), HEART_DOTS);
		CHECK_EQ(look(d)->font_table, 2);

		CHECK_EQ(look(d)->contrast, 0x7f);
		store(attribute(d, "contrast"), "100");
		check_fills(d, term);
		CHECK_EQ(look(d)->contrast, 0xff);
		detach(d);
	}
}

TEST(oled, us2066_with_four_rows_has_no_1_line_mode, ANY)
{
	struct display *d = attach_to(&us2066s[1]);

	term(d, "1\n2\n3\n4\033[Ln");
	CHECK_STR(glass(d), "1|2|3|4");
}

TEST(oled, us2066_is_scrambled_by_the_other_segment_wiring, ANY)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-us2066-seq", US2066 });

	term(d, "text");
	CHECK_STR(glass(d), "????|");
}

#define RE	"execute 0 0x2a; "
#define SD	RE "execute 0 0x79; "

TEST(oled, us2066_repairs_itself_from_any_command_set, ANY)
{
	static const char * const faults[] = {
		"plug 0; plug 1", "fail 3", "execute 0 1", "execute 0 0x18", "execute 0 0x25",
		RE "execute 0 0x0f", RE "execute 0 5", RE "execute 0 0x85", "execute 0 0x2b",
		RE "execute 0 0x72", RE "execute 0 0x72; execute 1 3", SD, SD "execute 0 0x81",
		SD "execute 0 0xd5", SD "execute 0 0xda", SD "execute 0 0x23; execute 0 0x30", NULL
	};

	FOR_EACH(wiring, us2066s) {
		struct display *d = attach_to(wiring);

		check_repairs(d, faults);
		CHECK_EQ(look(d)->font_table, 2);
		CHECK_EQ(look(d)->contrast, 0x7f);
		detach(d);
	}
}

TEST(oled, us2066_starts_from_warm, ANY)
{
	struct display *d = attach_to(&us2066s[0]);

	restart_after(d, RE "execute 0 0x72; execute 1 0; execute 0 0x79; execute 0 0x81");
	CHECK_EQ(look(d)->font_table, 2);
}
