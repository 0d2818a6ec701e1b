// SPDX-License-Identifier: GPL-2.0-only
/*
 * The README's plain way. Its dtoverlay line is in this guest's device tree, and the
 * commands that follow it are in /readme.
 */

#include "../lib/boards.h"

TEST(readme, the_plain_way_says_hello, ANY)
{
	struct display *d = plug_in(DEFAULT_GPIO, true);

	CHECK(!exists("/sys/module/st7066"));
	shell("sudo() { /bin/\"$@\"; }; set -e; . /readme");
	CHECK(exists("/sys/class/misc/lcd"));

	/* Past charlcd's flash of the backlight, and past the first refresh */
	sleep_ms(6000);
	CHECK_STR(glass(d), "hello|");
}
