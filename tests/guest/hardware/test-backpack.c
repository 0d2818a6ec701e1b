// SPDX-License-Identifier: GPL-2.0-only
/*
 * sitronix,st7066u-pcf8574
 */

#include "../lib/rig.h"

#define SIZE	"columns 20; rows 4"

static void check_works(const struct wiring *wiring)
{
	struct display *d = attach_to(wiring);

	check_fills(d, term);
	CHECK_EQ(look(d)->backlight, 1);
	term(d, "\033[L-");
	CHECK_EQ(look(d)->backlight, 0);
	check_fills(d, has(CHARLCD) ? lcd : term);
	sleep_ms(5000);
	CHECK_EQ(look(d)->backlight, 0);
	CHECK_IN(look(d)->counts.i2c_longest, 2, 64);
	detach(d);
}

TEST(backpack, every_adapter_and_wiring, ANY)
{
	static const struct wiring wirings[] = {
		{ NULL, "i2c-100k", SIZE },
		{ NULL, "i2c-400k", SIZE },
		{ NULL, "i2c-1m", SIZE },
		{ NULL, "i2c-unstated", SIZE },
		{ NULL, "i2c-125khz", SIZE "; khz 125" },
		{ NULL, "i2c-short", SIZE },
		{ NULL, "i2c-smbus-block", SIZE },
		{ NULL, "i2c-smbus-byte", SIZE },
		{ NULL, "i2c-remapped", SIZE "; inverted 0x1000" },
		{ NULL, "i2c-40x4", "columns 40; rows 4; chips 2" },
	};

	FOR_EACH(wiring, wirings)
		check_works(wiring);
}

TEST(backpack, bit_banged_buses, I2C_GPIO)
{
	check_works(&(struct wiring) { NULL, "pins-5us", SIZE });
	check_works(&(struct wiring) { NULL, "pins-2us", SIZE });
}

TEST(backpack, a_bit_banged_bus_gets_no_needless_padding, I2C_GPIO)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "pins-5us", SIZE });

	zero(d);
	term(d, "0123456789");
	CHECK_IN(look(d)->counts.i2c_written, 4 * 10, 4 * 11 + 2);
}

TEST(backpack, a_missing_one_fails_the_probe, ANY)
{
	struct display *d = wire(NULL, "i2c-100k", SIZE);

	sim(d, "plug 0");
	CHECK_EQ(try_bind(d), ENXIO);
	CHECK_EQ(logged("the PCF8574 backpack at this address does not respond"), 1);
	CHECK(!exists("/dev/lcd0"));
}

TEST(backpack, a_pin_used_twice_fails_the_probe, ANY)
{
	CHECK_EQ(try_bind(wire(NULL, "i2c-bad-pin", SIZE)), EINVAL);
	CHECK_EQ(logged("sitronix,data-pins: P4 is taken"), 1);
}

TEST(backpack, too_few_data_pins_fail_the_probe, ANY)
{
	CHECK_EQ(try_bind(wire(NULL, "i2c-few-pins", SIZE)), EINVAL);
	CHECK_EQ(logged("sitronix,data-pins has the wrong number of pins"), 1);
}

TEST(backpack, unplugged_and_plugged_back, ANY)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-100k", SIZE });

	term(d, "before ");
	sim(d, "plug 0");
	put(d->fd, "and after");
	CHECK_ERRNO(fsync(d->fd), ENXIO);
	sleep_ms(10000);
	CHECK_EQ(logged("cannot reach the display"), 1);

	sim(d, "plug 1; zero");
	sleep_ms(1000);
	CHECK_STR(glass(d), "before and after|||");
	CHECK_EQ(look(d)->backlight, 1);
}
