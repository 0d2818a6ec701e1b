// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Python package's own interface, under Debian's Python. The programs are the functions of
 * programs/display.py.
 */

#include "../lib/boards.h"
#include "../lib/libraries.h"

#define BIG	"columns 20; rows 4"

static void check_program(const char *function)
{
	CHECK_STR(call_python("", "display", function, 0), "");
}

TEST(python, rows, ANY)
{
	struct display *d = attach("lcd-20x4", BIG);

	check_program("fill_the_rows");
	CHECK_STR(glass(d),
		  "A title that is much|Art ist         3:07|<       21.5       >|two lines \xdf");
	await(d, "is much too long*");

	check_program("empty_the_first_row");
	await(d, "|Art ist*");
}

TEST(python, print_cursor_and_backlight, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	check_program("print_lines_in_the_dark");
	CHECK_STR(glass(d), "line 2|line 3");
	sync_glass(d);
	CHECK_STR(cursor(d), "9,0_");
	CHECK_EQ(look(d)->backlight, 0);

	check_program("clear_and_light_up");
	CHECK_STR(glass(d), "|");
	sync_glass(d);
	CHECK_STR(cursor(d), "0,0*");
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(python, says_a_notice, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	start_python("display", "say_and_stay");
	await(d, "--keep 21\337C|");
	await(d, "beneath|");

	/* An exception in the middle must give the rows back too. */
	check_program("exit_during_a_notice");
	await(d, "beneath|");
	check_program("say_for_a_negative_time");
}

TEST(python, says_a_pop_up_over_another_notice, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	start("exec lcdctl say --for infinity first");
	await(d, "first|");
	start_python("display", "say_at_once");
	await(d, "pop-up|");
}

/* As after make install PREFIX=/opt/lcd */
TEST(python, finds_lcdctl_outside_the_path, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	CHECK_HAS(call_python("", "display", "say_with_crons_path", 1), "which is not installed");

	shell("mkdir -p /opt/lcd/bin /etc/kernel/postinst.d; ln -s /bin/lcdctl /opt/lcd/bin\n"
	      "ln -s /opt/lcd/share/st7066/place-overlays /etc/kernel/postinst.d/zz-st7066");
	start_python("display", "say_with_crons_path");
	await(d, "from cron|");
	shell("rm -r /opt /etc/kernel");
}

TEST(python, reads_the_backlight_that_another_has_switched, ANY)
{
	attach("lcd-16x2", "");
	check_program("read_the_backlight");
}

TEST(boards, a_colour_from_python_survives_off_and_on, OVERLAYS)
{
	static const struct {
		const char *value;
		int colour;
	} colours[] = {
		{ "'red'", 0xff0000 }, { "'#00ff80'", 0x00ff80 }, { "(1, 2, 255)", 0x0102ff },
	};
	struct display *d = plug_in(LAMP(1, 0x62), false);

	load_overlay(d, "st7066-native grove");
	FOR_EACH(colour, colours) {
		setenv("COLOUR", colour->value, 1);
		check_program("choose_a_colour");
		sync_glass(d);
		sleep_ms(100);
		CHECK_EQ(look(d)->colour, colour->colour);
	}
}

TEST(python, glyphs, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	check_program("define_two_hearts");
	CHECK_STR(glass(d), "@x@|@");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_STR(dots(d, 0, 1), HEART_DOTS);

	check_program("define_a_heart_with_spaces");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
}

TEST(python, settings, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	check_program("change_settings");
	CHECK_STR(fetch(attribute(d, "scroll_step_ms")), "400\n");
	CHECK_STR(fetch(attribute(d, "on_shutdown")), "keep\n");
}

TEST(python, sync_waits_for_the_glass, ANY)
{
	attach_to(&(struct wiring) { NULL, "i2c-100k", BIG });
	check_program("sync_on_a_slow_bus");
}

TEST(python, from_several_threads, ANY)
{
	struct display *d = attach("lcd-20x4", BIG);

	check_program("count_in_four_threads");
	await(d, "0  * 99|1  * 99|2  * 99|3  * 99");
}

TEST(python, bad_input_names_its_cause, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "kept");
	check_program("give_bad_input");
	CHECK_STR(glass(d), "kept|still");
}

TEST(python, says_what_to_do_without_a_display, ANY)
{
	check_program("open_without_a_display");
	CHECK(!exists("/dev/lcd0"));

	attach("lcd-16x2", "");
	check_program("open_another_name");
	check_program("open_as_other_users");
	check_program("use_a_removed_display");
}

TEST(python, chooses_a_display_by_name, ANY)
{
	struct display *first = attach("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { "lcd-second", "gpio-b", BIG });

	check_program("choose_by_name");
	CHECK_STR(glass(first), "first|");
	CHECK_STR(glass(second), "lcd0            lcd1|||");

	run_lcdctl("detach", "", 0);
	check_program("open_beside_a_detached_display");
	run_lcdctl("attach", "", 0);
}

/* The suite "libraries" has the rest. */
TEST(python, run_serves_a_copied_library, ANY)
{
	struct display *d = attach_backpack();

	copy_beside("plain_copy", "I2C_LCD_driver.py");
	point_copies_at(0, 0x27);
	CHECK_STR(call_python(RUN, "display", "write_through_a_copy", 0), "");
	CHECK_STR(glass(d), "|21\337C||");
}

TEST(python, the_example, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("hostname cabinet; date -s '2031-04-05 23:59:50' > /dev/null");
	start("exec /examples/lcd-status.py");
	await(d, "    cabinet|@ ?.??  23:59:58");
}
