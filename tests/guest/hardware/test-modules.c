// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every module, size and kind of GPIO wiring, within every timing limit.
 */

#include "../lib/rig.h"

static void check_works(struct display *d)
{
	check_fills(d, term);
	if (has(CHARLCD))
		check_fills(d, lcd);
}

static void check_each_works(const struct wiring *wirings, int count)
{
	for (int i = 0; i < count; i++) {
		struct display *d = attach_to(&wirings[i]);

		check_works(d);
		detach(d);
	}
}

/* @degrees is the sign's code in the module's ROM. */
static void check_module(const char *node, const char *setup, int degrees)
{
	for (int width = 4; width <= 8; width += 4) {
		for (int khz = 190; khz <= 350; khz += 160) {
			struct display *d = attach(text("%s-%d", node, width),
						   text("%s; width %d; khz %d", setup, width, khz));

			CHECK_EQ(strspn(glass(d), "|"), strlen(glass(d)));
			check_works(d);
			(has(CHARLCD) ? lcd : term)(d, "\fhello, 21°C\n");
			CHECK_STR(glass(d), text("hello, 21%cC%.*s", degrees, d->rows - 1, "|"));
			detach(d);
		}
	}
}

TEST(modules, vishay_lcd_012n002a_yyh, ANY)
{
	check_module("vishay12", "columns 12; clear_fill 0", 0xb2);
}

TEST(modules, vishay_lcd_012n002a_tfh, ANY)
{
	check_module("vishay12", "columns 12; clear_fill 0; clear_keeps_ac 1", 0xb2);
}

TEST(modules, powertip_pc1202lru, ANY)
{
	check_module("powertip", "columns 12; slow 0", 0xdf);
}

TEST(modules, vishay_lcd_016n001a, ANY)
{
	check_module("vishay16", "rows 1; split 1; slow 0", 0xb2);
}

TEST(modules, crystalfontz_cfah1602m, ANY)
{
	check_module("crystalfontz", "slow 0", 0xb2);
}

TEST(modules, every_size, ANY)
{
	static const struct wiring wirings[] = {
		{ "lcd-8x1", NULL, "columns 8; rows 1" },
		{ "lcd-8x2", NULL, "columns 8" },
		{ "lcd-16x1", NULL, "rows 1" },
		{ "lcd-split", NULL, "rows 1; split 1" },
		{ "lcd-16x4", NULL, "rows 4" },
		{ "lcd-folded", NULL, "rows 4; fold 20" },
		{ "lcd-20x2", NULL, "columns 20" },
		{ "lcd-20x4", NULL, "columns 20; rows 4" },
		{ "lcd-24x2", NULL, "columns 24" },
		{ "lcd-40x2", NULL, "columns 40" },
		{ "lcd-80x1", NULL, "columns 80; rows 1" },
		{ "lcd-40x4", NULL, "columns 40; rows 4; chips 2" },
	};

	check_each_works(wirings, LENGTH(wirings));
}

TEST(modules, every_kind_of_gpio, ANY)
{
	static const struct wiring wirings[] = {
		{ "lcd-sleeping", "gpio-sleeping", "" },
		{ "lcd-sleeping-wide", "gpio-sleeping", "width 8" },
		{ "lcd-mixed", NULL, "" },
		{ "lcd-open-drain", NULL, "pulled_up 0x1f0" },
		{ "lcd-inverted", NULL, "inverted 0x17f0" },
		{ "lcd-16x2", NULL, "grounded 1" },
		{ "lcd-16x2", NULL, "posted 1" },
		{ "lcd-wide", NULL, "width 8; posted 1" },
		{ "lcd-125khz", NULL, "khz 125" },
		{ "lcd-16x2", NULL, "khz 410" },
		{ "lcd-expander", "i2c-expander", "columns 20; rows 4" },
	};

	check_each_works(wirings, LENGTH(wirings));
}

/* So the waits are not so long that the other tests could not catch a short one. */
TEST(modules, a_slower_clock_than_stated_is_caught, FAST_KERNEL)
{
	struct display *d = attach("lcd-16x2", "");

	zero(d);
	sim(d, "khz 170");
	term(d, "too fast");
	CHECK(look(d)->counts.violations[SIM_BUSY]);
	d->faulty = true;
}

static void check_starts_from(const char *node, const char *setup, const char *state)
{
	struct display *d = attach(node, setup);

	term(d, "old text");
	unbind_driver(d);
	context("%s after %s", node, state);
	sim(d, text("execute 0 0x18; execute 0 0x05; %s", state));
	/* Whatever nibble completes half of an address may make one that does not exist. */
	if (strstr(state, "pulse"))
		d->excused = 1 << SIM_BAD_ADDRESS;
	bind_driver(d);
	term(d, "new\ntext");
	CHECK_STR(glass(d), "new|text");
	detach(d);
}

TEST(modules, starts_from_any_state, ANY)
{
	for (int width = 4; width <= 8; width += 4) {
		const char *node = width == 4 ? "lcd-16x2" : "lcd-wide";

		check_starts_from(node, text("width %d", width), "execute 0 0x34");
		check_starts_from(node, text("width %d", width), "execute 0 0x20");
		for (int half = 0; half < 16; half++)
			check_starts_from(node, text("width %d; grounded %d", width, half & 1),
					  text("execute 0 0x28; pulse 0 %d", half << 4));
	}
}

TEST(modules, starts_after_a_failed_reset, ANY)
{
	for (int width = 4; width <= 8; width += 4) {
		struct display *d = wire(width == 4 ? "lcd-16x2" : "lcd-wide", "gpio-a",
					 text("width %d; bad_reset 1", width));

		d->excused = 1 << SIM_BAD_ADDRESS;
		for (int i = 0; i < 16; i++) {
			sim(d, "plug 0; plug 1");
			bind_driver(d);
			check_fills(d, term);
			unbind_driver(d);
		}
		CHECK_EQ(look(d)->counts.failed_resets, 17);
		detach(d);
	}
}

TEST(modules, lines_rest_low, ANY)
{
	static const struct wiring wirings[] = {
		{ "lcd-16x2", NULL, "" },
		{ "read-8", NULL, "width 8" },
		{ "lcd-sleeping", "gpio-sleeping", "" },
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);

		term(d, "\uf0ff");
		CHECK(look(d)->lines_low);
		sleep_ms(5500);
		sync_glass(d);
		CHECK(look(d)->lines_low);
		sim(d, "plug 0; plug 1");
		CHECK_EQ(look(d)->counts.failed_resets, 0);
		detach(d);
	}
}

/* Three strobes 4.1 ms and 100 us apart, and later a Clear Display */
TEST(modules, the_reinitialize_escape_does_all_of_it, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	struct sim_pulse trace[SIM_TRACE_LEN];

	for (int node = 0; node <= has(CHARLCD); node++) {
		term(d, "\033[Lc\033[Lb");
		sim(d, "flip_ddram 0x27 1; execute 0 0x38");
		sleep_ms(1);
		zero(d);
		(node ? lcd : term)(d, "\033[LIagain");
		CHECK_STR(glass(d), "again|");
		CHECK_EQ(look(d)->counts.clears, 1);
		CHECK_IN(pulses(d, trace), 20, SIM_TRACE_LEN);
		CHECK_IN(trace[0].late, 40000000, INT32_MAX);
		CHECK_IN(trace[1].late, 4100000, INT32_MAX);
		CHECK_IN(trace[2].late, 45000, INT32_MAX);
	}
}

TEST(modules, signals_shorten_no_wait, ANY)
{
	struct display *d = wire("lcd-sleeping", "gpio-sleeping", "");
	int interrupted = 0;

	interrupt_after(700, true);
	bind_driver(d);
	put(d->fd, "\033[LIunder fire");
	for (int i = 0; i < 3; i++)
		interrupted += fsync(d->fd) && errno == EINTR;
	interrupt_after(0, false);

	CHECK(interrupted);
	sync_glass(d);
	CHECK_STR(glass(d), "under fire|");
}

TEST(modules, pulse_stays_short_under_load, FAST_KERNEL)
{
	struct display *d = attach("lcd-20x4", "columns 20; rows 4");

	for (int i = 0; i < 2; i++)
		if (!start_child())
			for (;;)
				usleep(below(&(unsigned int) { now_ns() }, 20));

	zero(d);
	for (int i = 0; i < 5; i++)
		check_fills(d, term);
	CHECK_IN(look(d)->counts.pulse_max, 480, has(FINE_CLOCK) ? 2000 : 3000);
}

TEST(modules, two_controllers_share_glyphs_and_a_cursor, ANY)
{
	struct display *d = attach("lcd-40x4", "columns 40; rows 4; chips 2");

	term(d, HEART(0) "\033[LC\uf000ĀĂĄĆĈĊČ\n\n\uf000ĒĔĖĘĚĜĞ");
	CHECK_STR(glass(d), "@@@@@@@@||@@@@@@@@|");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_STR(dots(d, 0, 2), HEART_DOTS);
	CHECK_STR(dots(d, 1, 0), "0e000e111f111100");
	CHECK_STR(dots(d, 1, 2), "0e001f101e101f00");
	CHECK_STR(cursor(d), "8,2_");
	term(d, "\033[2;40H");
	CHECK_STR(cursor(d), "39,1_");
}

/* Of the simulator alone. Some libraries reach the second row this way. */
TEST(modules, address_0x28_is_the_second_line, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	d->excused = 1 << SIM_BAD_ADDRESS;
	sim(d, "execute 0 0xa8; execute 1 0x41");
	CHECK_STR(glass(d), "|A");
	sleep_ms(1);
}
