// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers with their own I2C.
 */

#include "../lib/boards.h"

static const struct wiring wirings[] = {
	{ NULL, "i2c-aip-100k", AIP31068 },
	{ NULL, "i2c-aip-400k", AIP31068 },
	{ NULL, "i2c-aip-smbus", AIP31068 },
	{ NULL, "i2c-st7032-100k", ST7032 },
	{ NULL, "i2c-st7032-400k", ST7032 },
	{ NULL, "i2c-st7032-5v", ST7032 "; volts 5" },
};

TEST(native, keeps_every_execution_time, ANY)
{
	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);

		check_fills(d, term);
		term(d, "\f" HEART(1) "\1ł21°C\033[LC");
		sleep_ms(6000);
		sync_glass(d);
		CHECK_STR(glass(d), strstr(wiring->board, "aip") ? "@@21\337C|" : "@@21\362C|");
		CHECK_STR(dots(d, 0, 0), HEART_DOTS);
		CHECK_STR(cursor(d), "6,0_");
		CHECK_EQ(look(d)->booster, !!strstr(wiring->board, "st7032") &&
			 !strstr(wiring->board, "5v"));
		detach(d);
	}
}

TEST(native, a_full_frame_streams_at_100_khz, ANY)
{
	FOR_EACH(wiring, wirings) {
		struct display *d;

		if (!strstr(wiring->board, "100k"))
			continue;

		d = attach_to(wiring);
		zero(d);
		term(d, "0123456789ABCDEFfedcba9876543210");
		CHECK_IN(look(d)->counts.i2c_bytes, 32, 32 * 14 / 10);
		detach(d);
	}
}

TEST(native, st7032_contrast, ANY)
{
	struct display *d = attach_to(&wirings[3]);

	CHECK_EQ(look(d)->contrast, 33);
	store(attribute(d, "contrast"), "100");
	term(d, "ł\033[Ln\033[LF");
	CHECK_EQ(look(d)->contrast, 63);
	CHECK_STR(dots(d, 0, 0), "0c0406040c040e00");
	CHECK_EQ(look(d)->tall, 0);

	detach(d);
	CHECK(!exists(attribute(attach_to(&wirings[0]), "contrast")));
}

/* Sitronix's example has 6Ch for 3 V, and Electronic Assembly's 69h for 5 V. */
TEST(native, st7032_follower_suits_the_supply, ANY)
{
	CHECK_EQ(look(attach_to(&wirings[3]))->follower_ratio, 4);
	CHECK_EQ(look(attach_to(&wirings[5]))->follower_ratio, 1);
}

TEST(native, st7032_with_fewer_slots, ANY)
{
	struct display *six = attach_to(&(struct wiring) {
		NULL, "i2c-st7032-6", ST7032 "; slots 6"
	});
	struct display *none = attach_to(&(struct wiring) {
		NULL, "i2c-st7032-0", ST7032 "; slots 0"
	});

	term(six, "łąęśżźćń");
	CHECK_STR(glass(six), "@@@@@@cn|");
	for (int x = 0; x < 6; x++)
		CHECK(strcmp(dots(six, x, 0), "0000000000000000"));
	term(none, "łąęśżźćń");
	CHECK_STR(glass(none), "laeszzcn|");

	CHECK_EQ(try_bind(wire("bad-slots", "gpio-a", "")), EINVAL);
	CHECK_EQ(logged("sitronix,glyph-slots must be 0 to 8"), 1);
}

/* Eight glyphs in a row are 64 bytes of data, and scattered cells are a chain of pairs. */
TEST(native, a_transfer_fits_the_adapter, ANY)
{
	static const struct {
		struct wiring wiring;
		int longest;
	} adapters[] = {
		{ { NULL, "i2c-aip-short", AIP31068 }, 1 + 7 },
		{ { NULL, "i2c-aip-smbus", AIP31068 }, 1 + 33 },
		{ { NULL, "i2c-aip-100k", AIP31068 }, 1 + 61 },
	};

	FOR_EACH(adapter, adapters) {
		struct display *d = attach_to(&adapter->wiring);

		term(d, HEART(0) HEART(1) HEART(2) HEART(3) HEART(4) HEART(5) HEART(6) HEART(7));
		term(d, "\7 b c d e f g h i j k l m n o p");
		CHECK_STR(glass(d), "@ b c d e f g h|i j k l m n o p");
		CHECK_STR(dots(d, 0, 0), HEART_DOTS);
		CHECK_EQ(look(d)->counts.i2c_longest, adapter->longest);
		detach(d);
	}
}

TEST(native, an_st7032_is_blank_without_its_booster, ANY)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-st7032-5v", ST7032 });

	term(d, "text");
	CHECK_STR(glass(d), "|");
}

TEST(native, repairs_itself, ANY)
{
	static const char * const faults[] = {
		"plug 0; plug 1", "bad_reset 1; plug 0; plug 1", "execute 0 1", "execute 0 0x18",
		"execute 0 0x20", "execute 0 4", "flip_cgram 9 1", "fail 3",
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);

		term(d, HEART(1) "\1 one\ntwo");
		d->faulty = true;
		FOR_EACH(fault, faults) {
			context("%s after %s", wiring->board, *fault);
			sim(d, *fault);
			sleep_ms(5800);
			CHECK_STR(glass(d), "@ one|two");
			CHECK_STR(dots(d, 0, 0), HEART_DOTS);
			CHECK_EQ(look(d)->counts.violations[SIM_I2C_READ], 0);
		}
		detach(d);
	}
}
