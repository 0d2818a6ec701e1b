// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a newcomer sees first: a lit greeting, and then the first text.
 */

#include "../lib/rig.h"

static struct display *plug_in_backpack(void)
{
	struct display *d = wire(NULL, "i2c-100k", "columns 20; rows 4");

	bind_driver(d);
	sync_glass(d);
	CHECK(!strncmp(glass(d), "Linux-", 6));
	CHECK_STR(cursor(d), "");
	CHECK_EQ(look(d)->backlight, 1);

	return d;
}

TEST(greeting, stays_lit_until_the_first_text, ANY)
{
	struct display *d = plug_in_backpack();

	if (has(CHARLCD))
		store("/dev/lcd", "");
	term(d, "\033[LD");
	sleep_ms(30000);
	CHECK(!strncmp(glass(d), "Linux-", 6));
	CHECK_EQ(look(d)->backlight, 1);

	shell(has(CHARLCD) ? "echo hi > /dev/lcd" : "echo hi > /dev/lcd0");
	sleep_ms(30000);
	CHECK_STR(glass(d), "hi|||");
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(greeting, does_not_show_through_a_utf8_sequence, CHARLCD)
{
	struct display *d = plug_in_backpack();

	lcd(d, "→");
	CHECK_STR(glass(d), "\x7e|||");
}

TEST(greeting, off_can_be_the_first_thing_written, CHARLCD)
{
	struct display *d = plug_in_backpack();

	lcd(d, "\033[L-");
	CHECK_EQ(look(d)->backlight, 0);
	lcd(d, "\033[L*");
	CHECK_EQ(look(d)->backlight, 1);
	sleep_ms(4600);
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(greeting, a_flash_leaves_the_light_on, CHARLCD)
{
	struct display *d = plug_in_backpack();

	lcd(d, "\033[L*");
	sleep_ms(6000);
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(greeting, the_first_open_erases_nothing, CHARLCD)
{
	struct display *d = plug_in_backpack();

	term(d, "status");
	lcd(d, "\033[L+");
	CHECK_STR(glass(d), "status|||");
	lcd(d, " ok");
	CHECK_STR(glass(d), "status ok|||");
}
