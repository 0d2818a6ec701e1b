// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs that drive a display's pins by their own code, under "python3 -m st7066 run". They are
 * the functions of programs/pins.py. RPi.GPIO and lgpio are stand-ins here, which print each call
 * that would reach a real pin.
 */

#include "../lib/libraries.h"

#define BIG	"columns 20; rows 4"

static struct display *attach_pins(const char *node, const char *setup)
{
	empty_the_folder();
	copy_beside("fake_rpi_gpio", "RPi/GPIO.py");
	shell("touch /tmp/python/RPi/__init__.py");
	copy_beside("fake_lgpio", "lgpio.py");

	return attach(node, setup);
}

TEST(libraries, rpi_gpio_on_four_lines, ANY)
{
	struct display *d = attach_pins("lcd-16x2", "");

	CHECK_STR(call_python(RUN, "pins", "mix_with_other_pins", 0),
		  "setup 17 0\noutput 17 0\nsetup 27 1\ninput 27\nPWM 17 50\n"
		  "cleanup [17]\ncleanup\n");
	CHECK_STR(glass(d), "four|");
	CHECK_EQ(look(d)->backlight, 0);

	/* With no RPi.GPIO installed */
	empty_the_folder();
	check_under_run("pins", "use_header_numbers");
	CHECK_STR(glass(d), "|board");
	CHECK_EQ(look(d)->backlight, 1);

	CHECK_STR(call_python(RUN, "pins", "stay_in_8_bit_mode", 0),
		  "st7066: The program uses 8 data lines, but lcd0 is set up with 4. Add pin_d0 to pin_d3 to its line in config.txt, and reboot.\n");
}

TEST(libraries, rpi_gpio_on_eight_lines_and_reading, ANY)
{
	struct display *d = attach_pins("lcd-wide", "width 8");

	check_under_run("pins", "write_and_read_on_eight_lines");
	CHECK_STR(glass(d), "eight|");
}

TEST(libraries, rpi_gpio_on_two_controllers, ANY)
{
	struct display *d = attach_pins("lcd-40x4", "columns 40; rows 4; chips 2");

	check_under_run("pins", "use_two_controllers");
	CHECK_STR(glass(d), "upper||| down");
}

TEST(libraries, rplcd_after_a_setup_of_its_pins, ANY)
{
	struct display *d = attach_pins("lcd-16x2", "");

	CHECK_STR(call_python(RUN, "pins", "set_up_pins_for_rplcd", 0), "cleanup\n");
	CHECK_STR(glass(d), "RPLCD|");
}

TEST(libraries, rpi_gpio_reaches_only_the_header, ANY)
{
	struct display *other = attach_to(&(struct wiring) { "lcd-second", "gpio-b", BIG });
	struct display *d = attach_pins("lcd-16x2", "");

	term(other, "kept");
	check_under_run("pins", "greet");
	CHECK_STR(glass(d), "header|");
	CHECK_STR(glass(other), "kept|||");
	detach(d);

	CHECK_STR(call_python(RUN, "pins", "set_up_the_enable_pin", 0), "setup 10 0\n");
}

TEST(libraries, lgpio_on_an_expander, ANY)
{
	struct display *d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });

	empty_the_folder();
	copy_beside("fake_lgpio", "lgpio.py");
	check_under_run("pins", "darken_an_expander_through_lgpio");
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(libraries, pigpio_is_kept_off_the_pins, ANY)
{
	attach_pins("lcd-16x2", "");
	copy_beside("fake_pigpio", "pigpio.py");
	CHECK_STR(call_python(RUN, "pins", "write_through_pigpio", 0),
		  "localhost 17 1\nfar 10 1\n"
		  "st7066: GPIO 10 belongs to a display, and run does not support pigpio. "
		  WAYS_OUT);
}

TEST(libraries, lgpio_on_two_chips, ANY)
{
	struct display *first = attach_pins("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { "lcd-second", "gpio-b", BIG });

	CHECK_STR(call_python(RUN, "pins", "use_two_chips_through_lgpio", 0), "gpio_read 99 8\n");
	CHECK_STR(glass(first), "a|");
	CHECK_STR(glass(second), "b|||");
}

static void check_ends_with_advice(const char *function, int status)
{
	const char *said = call_python(RUN, "pins", function, status);

	CHECK_HAS(said, "\nst7066: ");
	CHECK_STR(strstr(said, "\nst7066: "),
		  "\nst7066: If it is the display that is busy, then the program uses a library that run does not support. "
		  WAYS_OUT);
}

TEST(libraries, a_program_that_ends_as_busy_gets_advice, ANY)
{
	attach_pins("lcd-16x2", "");

	check_ends_with_advice("request_a_pin_from_the_kernel", 1);
	check_ends_with_advice("exit_after_a_failed_request", 1);
	empty_the_folder();
	check_ends_with_advice("request_a_pin_in_a_child", 0);
	check_under_run("pins", "recover_from_a_failed_request");
}
