// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs for other Python libraries, under "python3 -m st7066 run". They are the functions of
 * programs/rplcd.py and programs/copies.py. Unless a case says otherwise, its glass is what the
 * real library leaves on the simulator.
 */

#include "../lib/boards.h"
#include "../lib/libraries.h"

#define BIG		"columns 20; rows 4"

struct program {
	const char *function;
	const char *glass;
	const char *cursor;
};

static void check_program(struct display *d, const char *module, const struct program *program)
{
	check_under_run(module, program->function);
	sync_glass(d);
	CHECK_STR(glass(d), program->glass);
	CHECK_STR(cursor(d), program->cursor ?: "");
}

static const struct program for_rplcd[] = {
	{ "line_ends", "ab|  cd|gf|A" },
	{ "wrap_from_the_last_row", "yz|||                  wx" },
	{ "crlf_after_a_full_row", "0123456789abcdef|x||" },
	{ "newline_after_a_full_row", "x123456789abcdef|||" },
	{ "no_automatic_breaks", "xxxxxxxxxxxxxxxxxxxx||third|" },
	{ "align_right", "ba|                   c||" },
	{ "shift_left", "cd||                  ab|", "2,0_" },
	{ "shift_and_go_home", "ab|||", "0,0*" },
	{ "shift_while_writing", "  abc|||" },
	{ "turn_off", "|||" },
	{ "raw_address_and_codes", "|   a b\xdf||" },
	{ "address_between_the_lines", "|second||" },
	{ "clear_on_closing", "|||" },
	{ "import_a_codec", "menu|||" },
	{ "old_interface_on_pins", "|  pins||" },
};

TEST(libraries, rplcd, ANY)
{
	struct display *d = attach_backpack();

	FOR_EACH(program, for_rplcd)
		check_program(d, "rplcd", program);

	check_under_run("rplcd", "glyph_after_its_use");
	CHECK_STR(glass(d), "a@b|||");
	CHECK_STR(dots(d, 1, 0), HEART_DOTS);
	CHECK_EQ(look(d)->backlight, 0);
}

/* The original stores the glyph backwards, and writes to the right after the clear. */
TEST(libraries, right_alignment_survives_a_glyph_and_a_clear, ANY)
{
	struct display *d = attach_backpack();

	check_under_run("rplcd", "glyph_while_aligned_right");
	CHECK_STR(glass(d), "   @ba|||");
	CHECK_STR(dots(d, 3, 0), HEART_DOTS);
}

static const struct program for_copies[] = {
	{ "default_line_and_position", "a|||   21\337C" },
	{ "run_on_into_the_third_row", "xxxxxxxxxxxxxxxxxxxx||third|" },
	{ "rom_codes", "|\xba\xdd\xc6 5\344A k\xf4 M\365de \xff~||" },
	{ "raw_instructions", "|   B||", "4,1_*" },
	{ "rpi_i2c_driver", "||    pos|" },
	{ "carry_on_without_a_line", "|newer||" },
	{ "placeholders", "|\357A{0x4}||" },
};

TEST(libraries, i2c_lcd_driver_and_its_relatives, ANY)
{
	struct display *d = attach_backpack();

	FOR_EACH(program, for_copies)
		check_program(d, "copies", program);

	check_under_run("copies", "glyphs_after_turning_the_light_off");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_STR(dots(d, 1, 0), HEART_DOTS);
	CHECK_EQ(look(d)->backlight, 1);

	check_under_run("copies", "glyphs_of_drivers_in_the_dark");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_EQ(look(d)->backlight, 0);
}

static void check_text(struct display *d, const char *module, const char *function)
{
	check_under_run(module, function);
	CHECK_STR(glass(d), "@@d@ 21\337C|Stra\342e, M\365ller \3555|@Qu@?|");
	CHECK_HAS(fetch("/dev/lcd0"), "Łódź 21°C");
}

/* The originals show other signs here. */
TEST(libraries, text_comes_out_right, ANY)
{
	struct display *d = attach_backpack();

	check_text(d, "rplcd", "text");
	check_text(d, "rplcd", "text_with_another_charmap");
	check_text(d, "copies", "text");

	/* The ROM has µ where Latin-1 has ä. */
	check_under_run("copies", "umlaut_and_micro");
	CHECK_STR(glass(d), "\341ndern 5 \344mol|||");
}

TEST(libraries, rom_codes_stay_codes, ANY)
{
	static const char * const modules[] = { "rplcd", "copies" };
	struct display *d;

	empty_the_folder();
	copy_beside("plain_copy", "I2C_LCD_driver.py");
	point_copies_at(1, 0x27);
	FOR_EACH(module, modules) {
		d = attach("lcd-16x2", "");
		check_under_run(*module, "latin_codes");
		CHECK_STR(glass(d), "Temperatura\xdf|Stra\342e s\365\342");
		detach(d);

		d = attach("lcd-0t", "");
		check_under_run(*module, "cyrillic_codes");
		CHECK_HAS(glass(d), "Cpe\343a MEH\xb0|");
		CHECK_HAS(fetch("/dev/lcd0"), "Müller 21°C");
		detach(d);
	}
}

TEST(libraries, a_spelling_leaves_nothing_behind, ANY)
{
	struct display *d = attach_backpack();

	check_under_run("copies", "overwrite_a_spelling");
	CHECK_STR(glass(d), "Other|AcmeTM12:01||");
}

TEST(libraries, what_cannot_be_done_is_an_exception, ANY)
{
	attach("lcd-open-drain", "pulled_up 0x1f0");

	check_under_run("rplcd", "ask_the_impossible");
	check_under_run("rplcd", "switch_a_light_that_is_not_wired");
	check_under_run("copies", "send_a_meaningless_instruction");
}

TEST(libraries, a_backlight_mode_that_the_overlay_lacks_is_reported, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	empty_the_folder();
	check_under_run("rplcd", "light_by_a_high_level");
	CHECK_HAS(call_python(RUN, "rplcd", "light_by_a_low_level", 0), "add bl_active_low to");
	CHECK_EQ(look(d)->backlight, 1);
	detach(d);

	d = attach("lcd-inverted", "inverted 0x17f0");
	check_under_run("rplcd", "light_by_a_low_level");
	CHECK_EQ(look(d)->backlight, 1);
	CHECK_HAS(call_python(RUN, "rplcd", "light_by_a_high_level", 0), "remove bl_active_low");
}

TEST(libraries, pigpio_dims_and_sets_the_contrast, REGULATORS)
{
	struct display *d;

	store("/sys/bus/platform/drivers_probe", "lcd-supply");
	store("/sys/bus/platform/drivers_probe", "dimmer");
	d = attach_to(&(struct wiring) { "lcd-powered", "gpio-power", "switched 1" });

	check_under_run("rplcd", "dim_through_pigpio");
	CHECK_STR(glass(d), "dim|");
	CHECK_STR(fetch(attribute(d, "contrast")), "20\n");
	CHECK_STR(fetch("/sys/class/backlight/dimmer/brightness"), "2\n");
	store("/sys/class/backlight/dimmer/brightness", "4");
}

TEST(libraries, the_address_or_the_pins_choose, ANY)
{
	struct display *first = attach_to(&(struct wiring) { NULL, "i2c-aip-100k", AIP31068 });
	struct display *pins = attach("lcd-16x2", ""), *backpack = attach_backpack();

	copy_beside("plain_copy", "lcddriver.py");
	point_copies_at(1, 0x3f);
	check_under_run("rplcd", "choose_three_displays");
	CHECK_STR(glass(backpack), "0x27|||");
	CHECK_STR(glass(first), "no match|");
	CHECK_STR(glass(pins), "GPIO 10|");
}

TEST(libraries, other_shapes, ANY)
{
	struct display *d = attach("lcd-split", "columns 16; rows 1; split 1");

	check_under_run("rplcd", "split_row_as_two_rows");
	CHECK_STR(glass(d), "left and right");
	detach(d);

	d = attach("lcd-40x4", "columns 40; rows 4; chips 2");
	check_under_run("rplcd", "four_rows_of_40");
	CHECK_STR(glass(d), "a|b|c|d");
}

TEST(libraries, only_rplcd_is_replaced, ANY)
{
	struct display *d = attach_backpack();

	copy_beside("unusable", "RPLCD/__init__.py");
	copy_beside("drivers_package", "drivers/__init__.py");
	copy_beside("plain_copy", "drivers/i2c_dev.py");
	copy_beside("plain_copy", "lib/lcddriver.py");
	point_copies_at(1, 0x27);
	CHECK_STR(call_python(RUN, "copies", "use_own_copies_beside_rplcd", 3), "");
	CHECK_STR(glass(d), "lib|21\337C||");

	/* A copy that Python 3 cannot import has no code of its own to run. */
	copy_beside("unusable", "lcddriver.py");
	CHECK_HAS(call_python(RUN, "copies", "use_an_unusable_copy", 0),
		  "lcddriver.py cannot run here (No module named 'absent')");
	CHECK_STR(glass(d), "ours|||");

	/* A program's own package of that name is not ours to replace. */
	copy_beside("telling_its_name", "drivers/__init__.py");
	CHECK_STR(call_python(RUN, "copies", "import_drivers", 0), "drivers\n");
}

TEST(libraries, an_edited_copy_keeps_its_methods, ANY)
{
	struct display *d = attach_backpack();

	copy_beside("rewritten_copy", "lcddriver.py");
	point_copies_at(99, 0x3f);
	check_under_run("copies", "shout");
	CHECK_STR(glass(d), "@@d@ 21\xdf\xff!|||");
}

TEST(libraries, a_renamed_copy_is_recognized, ANY)
{
	struct display *d = attach_backpack();
	int bus = atoi(d->device);
	const struct {
		int bus, address;
	} places[] = { { bus, 0x27 }, { bus, 0x3f }, { 99, 0x3f } };

	copy_beside("plain_copy", "my_screen.py");
	FOR_EACH(place, places) {
		term(d, "\f");
		point_copies_at(place->bus, place->address);
		check_under_run("copies", "use_a_renamed_copy");
		CHECK_STR(glass(d), "21\337C K\357ln|||");
	}
}

TEST(libraries, a_copy_that_pads_its_text_still_does, ANY)
{
	struct display *d = attach_backpack();

	copy_beside("padding_copy", "lcddriver.py");
	check_under_run("copies", "long_text_and_then_short");
	CHECK_STR(glass(d), "hi|||");
}

TEST(libraries, a_bare_loop_leaves_the_cpu_alone, FAST_KERNEL)
{
	attach_backpack();
	check_under_run("copies", "clock_in_a_bare_loop");
}

TEST(libraries, with_the_real_smbus, ANY)
{
	struct display *d = attach_backpack();

	shell("cp /usr/lib/smbus.*.so /tmp/python");
	copy_beside("rewritten_copy", "by_hand.py");
	point_copies_at(atoi(d->device), 0x27);
	CHECK_HAS(call_python("", "copies", "shout_and_write_elsewhere", 1),
		  "Device or resource busy");
	CHECK_HAS(run_lcdctl("doctor", "", 1), "python3 -m st7066 run");

	/* Any other address still goes to the bus, where nothing answers. */
	CHECK_HAS(call_python(RUN, "copies", "shout_and_write_elsewhere", 1),
		  "No such device or address");
	CHECK_STR(glass(d), "inline!|||");

	/* That includes a write from a signal handler that has interrupted an edited copy. */
	copy_beside("rewritten_copy", "lcddriver.py");
	point_copies_at(99, 0x3f);
	check_under_run("copies", "write_elsewhere_from_a_signal_handler");
}

TEST(libraries, a_signal_can_come_at_any_point, ANY)
{
	attach_backpack();
	check_under_run("rplcd", "interrupt_at_every_call");
}

TEST(libraries, can_be_imported, ANY)
{
	struct display *d = attach_backpack();

	CHECK_STR(call_python("", "copies", "import_ours_without_run", 0), "");
	CHECK_STR(glass(d), "a|b|c|");
}

TEST(libraries, a_clear_does_not_flicker, FAST_KERNEL)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-100k", BIG "; watch 1" });

	empty_the_folder();
	check_under_run("rplcd", "clear_and_redraw_in_three_ways");
	CHECK_STR(glass(d), "steady|||");
	CHECK_EQ(look(d)->counts.changes[0], 0);
}
