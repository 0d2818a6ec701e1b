// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which display becomes which /dev/lcdN.
 */

#include "../lib/rig.h"

TEST(numbers, an_alias_fixes_the_number, ANY)
{
	CHECK_STR(attach_to(&(struct wiring) { "lcd-aliased", "gpio-b" })->name, "lcd3");
}

TEST(numbers, a_display_that_probes_first_leaves_an_alias_alone, OVERLAYS | CHARLCD)
{
	struct display *other, *first;

	shell("dtoverlay alias lcd0=/lcd-second");
	other = attach("lcd-16x2", "");
	CHECK_STR(other->name, "lcd1");
	CHECK(!exists("/dev/lcd"));

	first = attach_to(&(struct wiring) { "lcd-second", "gpio-b", "columns 20; rows 4" });
	CHECK_STR(first->name, "lcd0");
	check_fills(first, lcd);
	shell("dtoverlay -r");
}

TEST(numbers, an_alias_for_another_kind_of_device_reserves_nothing, OVERLAYS)
{
	shell("dtoverlay alias lcd0=/dimmer");
	CHECK_STR(attach("lcd-16x2", "")->name, "lcd0");
	shell("dtoverlay -r");
}

TEST(numbers, second_at_run_time, OVERLAYS)
{
	with_autoprobe("dtoverlay st7066 second");
	CHECK(exists("/dev/lcd1") && !exists("/dev/lcd0"));
	shell("dtoverlay -r");

	with_autoprobe("dtoverlay st7066 second=off");
	CHECK(exists("/sys/devices/platform/auxdisplay/misc/lcd0") && !exists("/dev/lcd1"));
	shell("dtoverlay -r");
}
