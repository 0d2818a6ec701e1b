// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of lcdctl that draw and look, and LCDproc on /dev/lcd0.
 */

#include <sys/mount.h>

#include "../lib/rig.h"

#define CORE_VERSION	"/sys/module/st7066_core/version"

static void check_picture(const char *args, const char *input, const char *top, const char *bottom)
{
	run_lcdctl(args, input, 0);
	CHECK_STR(fetch("/dev/lcd0"), text("%s\n%s\n", top, bottom));
}

TEST(lcdctl, big, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	check_picture("big 12:34", "", "  █ 〓〓█·〓〓█ █▂█ ",
		      "  █ █▂▂·▂▂█   █ ");
	CHECK_STR(dots(d, 4, 0), "1f1f000000001f1f");
	check_picture("big", "1\r\n-8\r\n", "    ▂▂▂ █〓█     ",
		      "        █▂█     ");
	CHECK_HAS(run_lcdctl("big 12345", "", 2), "needs 19 columns");
	CHECK_HAS(run_lcdctl("big 1x", "", 2), "Use only digits");
	detach(d);

	CHECK_HAS(run_lcdctl("big 1", "", 3), "lcdctl doctor");
	d = attach("lcd-20x4", "columns 20; rows 4");
	run_lcdctl("big 2", "", 0);
	CHECK_STR(glass(d), text("%8s@@\xff|%8s@@\xff|%8s\xff|%8s@@@", "", "", "", ""));
}

TEST(lcdctl, the_example_in_the_help_fits_the_narrowest_named_display, ANY)
{
	const char *example = strstr(run_lcdctl("--help", "", 0), "lcdctl big ");

	CHECK(example);
	example = strndupa(example, strcspn(example, "\n"));
	attach("vishay12-4", "columns 12");
	shell(example);
	CHECK_HAS(fetch("/dev/lcd0"), "█");
}

TEST(lcdctl, the_versions_are_those_that_run, ANY)
{
	const char *version = strdupa(run_lcdctl("--version", "", 0) + strlen("lcdctl "));

	attach("lcd-16x2", "");
	CHECK_STR(fetch("/sys/module/st7066/version"), version);
	CHECK_STR(fetch("/sys/module/st7066_bridge/version"), version);
	CHECK_HAS(run_lcdctl("test --seen ok", "", 0), text("driver:    %s", version));

	shell("echo 0.9+1a2b > /tmp/version; mount -o bind /tmp/version " CORE_VERSION);
	version = run_lcdctl("test --seen ok", "", 0);
	CHECK_ERRNO(umount(CORE_VERSION), 0);
	CHECK_HAS(version, "driver:    0.9+1a2b\n");
}

TEST(lcdctl, bar, ANY)
{
	attach("lcd-8x2", "columns 8");

	check_picture("bar Oil 55", "", "Oil  55%", "████▍   ");
	check_picture("bar Oil", "\\357\\273\\2770\n12,5 %%\n", "Oil  12%", "█       ");
	check_picture("bar Gas 100 --row 1", "", "Oil  12%", "Gas  ███");
	CHECK_HAS(run_lcdctl("bar Oil", "lots\n100\n", 1), "'lots' is not a percentage");
	CHECK_HAS(fetch("/dev/lcd0"), "Oil 100%");
	run_lcdctl("bar Oil 101", "", 2);
	run_lcdctl("bar Oil 1 --row 2", "", 2);
}

TEST(lcdctl, pop_ups, ANY)
{
	struct display *d = attach("lcd-8x2", "columns 8");

	term(d, "beneath");
	start("lcdctl bar --for 1 Oil 100; lcdctl bar --for 1 --row 1 Gas 0; lcdctl big --for 1 1\n"
	      "{ echo 50; sleep 1; echo 0; sleep 99; } | lcdctl bar --for 3 Vol");
	await(d, "Oil 100%|\xff\xff\xff\xff\xff\xff\xff\xff");
	await(d, "|Gas");
	await(d, "    \xff|    \xff");
	await(d, "Vol  50%|\xff\xff\xff\xff");
	await(d, "Vol   0%|");
	CHECK_STR(fetch("/dev/lcd0-row0"), text("%-8s\n", "beneath"));
	await(d, "beneath|");
}

TEST(lcdctl, says_that_it_waits_for_the_keyboard, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	start("exec lcdctl bar Disk < /dev/ttyLCD0 2> /tmp/said");
	sleep_ms(1000);
	CHECK_HAS(fetch("/tmp/said"), "press Ctrl-D");

	CHECK_STR(run_lcdctl("bar Disk", "50\\n", 0), "");
	await(d, "Disk*50%|*");
}

TEST(lcdctl, backlight_and_clear, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "some text");
	CHECK_STR(run_lcdctl("backlight", "", 0), "on\n");
	run_lcdctl("backlight off", "", 0);
	CHECK_STR(run_lcdctl("backlight --display lcd0", "", 0), "off\n");
	sync_glass(d);
	CHECK_EQ(look(d)->backlight, 0);

	CHECK_HAS(run_lcdctl("backlight red", "", 1), "has no colours");
	CHECK_HAS(run_lcdctl("backlight bright", "", 2), "on, off, a colour");
	CHECK_STR(run_lcdctl("backlight", "", 0), "off\n");

	run_lcdctl("backlight ON", "", 0);
	run_lcdctl("clear", "", 0);
	sync_glass(d);
	CHECK_EQ(look(d)->backlight, 1);
	CHECK_STR(glass(d), "|");
}

TEST(lcdctl, test_covers_a_service_and_gives_its_text_back, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "\nold text");
	start("while echo service; do usleep 50000; done > /dev/lcd0-row0");
	start("{ sleep 3; echo y; sleep 2; echo n; } | lcdctl test > /dev/null; sleep 99");
	await(d, "01248 p0|");
	sleep_ms(500);
	CHECK_STR(glass(d), "01248 p0|");
	await(d, "\xff*\xff|\xff*\xff");
	await(d, "service|old text");
}

TEST(lcdctl, watch, ANY)
{
	struct display *d = attach("lcd-8x1", "columns 8; rows 1");

	term(d, "21°C");
	CHECK_HAS(run_lcdctl("watch --once", "", 0), "──┐\n│21°C    │\n└──");

	start("lcdctl watch > /tmp/watched 2>&1; echo $? >> /tmp/watched; sleep 99");
	sleep_ms(500);
	term(d, "\fnext");
	sleep_ms(500);
	CHECK_HAS(fetch("/tmp/watched"), "│next    │");
	unbind_driver(d);
	sleep_ms(500);
	CHECK_HAS(fetch("/tmp/watched"),
		  "No such device\nTo find out why, run: sudo lcdctl doctor\n3\n");
}

/* With eight lines, DB0 to DB3 matter little to the instructions, so text shows but is wrong. */
TEST(lcdctl, test_names_the_line, ANY)
{
	static const struct {
		const char *fault;
		const char *verdict;
	} faults[] = {
		{ "stuck_low 1", "DB0 is stuck" },
		{ "pin 0 1; pin 1 0", "DB0 and DB1 are swapped" },
	};

	FOR_EACH(fault, faults) {
		struct display *d = attach("lcd-wide", "width 8");

		store(attribute(d, "refresh_interval_ms"), "0");
		CHECK_HAS(run_lcdctl("test --seen ok", "", 0), "patterns:  right");
		sim(d, fault->fault);
		start("sleep 99 | lcdctl test > /dev/null");
		sleep_ms(1000);
		CHECK_HAS(run_lcdctl(text("test --seen '%.8s'", glass(d)), "", 1), fault->verdict);
		d->faulty = true;
		detach(d);
	}
}

TEST(lcdctl, lcdproc_example, FAST_KERNEL | NETWORK)
{
	struct display *d = attach("lcd-16x2", "watch 1");

	shell("ifconfig lo up; echo 'root:x:0:0::/:/bin/sh' > /etc/passwd");
	shell("sed 's|/aarch64-linux-gnu||' /examples/LCDd.conf > /tmp/conf");
	start("TERM=vt100 exec /usr/bin/LCDd -f -c /tmp/conf -u root </dev/null >/dev/ttyLCD0");
	sleep_ms(500);
	shell(": > /tmp/client");
	store("/tmp/client", "hello\nscreen_add s\nscreen_set s -heartbeat off\n"
	      "widget_add s i icon\nwidget_set s i 1 1 ARROW_LEFT\n"
	      "widget_add s b hbar\nwidget_set s b 1 2 15\n"
	      "widget_add s t string\nwidget_set s t 8 2 {from LCDd}\n");
	start("(cat /tmp/client; sleep 99) | nc 127.0.0.1 13666 > /dev/null");
	await(d, "<|===    from LCDd");

	/* It redraws eight times a second. */
	store(attribute(d, "refresh_interval_ms"), "0");
	sync_glass(d);
	zero(d);
	sleep_ms(2000);
	CHECK_EQ(look(d)->counts.strobes, 0);
}
