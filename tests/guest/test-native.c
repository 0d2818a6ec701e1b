// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers with their own I2C.
 */

#include "boards.h"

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
