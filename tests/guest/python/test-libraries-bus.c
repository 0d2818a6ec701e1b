// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs and copied libraries that drive a backpack by their own code, under
 * "python3 -m st7066 run". smbus, smbus2 and i2cdetect are Debian's.
 */

#include "../lib/boards.h"
#include "../lib/libraries.h"

#define BIG		"columns 20; rows 4"

static void add_smbus(void)
{
	shell("cp -r /usr/lib/smbus* /tmp/python");
}

/* Other tests name bus 1, whichever that is, and rely on nothing answering there. */
static void take_away(struct display *d)
{
	const char *board = d->board;

	detach(d);
	store(text("/sys/kernel/debug/lcdsim/%s/control", board), "plug 0");
}

static struct display *attach_with_a_copy(const char *library, int address)
{
	struct display *d = attach_backpack();

	copy_beside(library, "I2C_LCD_driver.py");
	point_copies_at(atoi(d->device), address);
	return d;
}

TEST(libraries, every_kind_of_smbus_write, ANY)
{
	struct display *d = attach_backpack();

	add_smbus();
	check_under_run("bus", "every_kind_of_write");
	CHECK_STR(glass(d), "abcdabcde|||");
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(libraries, blinka_writes_and_then_reads, ANY)
{
	struct display *d = attach_backpack();

	copy_beside("fake_pureio", "Adafruit_PureIO/smbus.py");
	check_under_run("bus", "write_and_read_as_blinka");
	CHECK_STR(glass(d), "ab|||");
}

TEST(libraries, smbus2_can_have_subclasses, ANY)
{
	attach_backpack();
	copy_beside("fake_smbus2", "smbus2.py");
	check_under_run("bus", "derive_from_smbus2");
}

TEST(libraries, a_program_finds_the_display, ANY)
{
	struct display *d = attach_backpack();

	add_smbus();
	term(d, "kept");
	check_under_run("bus", "scan_the_bus");
	CHECK_STR(glass(d), "kept|||");
}

/* One of the two displays is behind an expander, and their buses differ. */
TEST(libraries, i2cdetect_shows_the_address, ANY)
{
	struct display *d;

	attach_backpack();
	shell("ln -sf /usr/sbin/i2cdetect /bin/i2cdetect");
	check_under_run("bus", "call_i2cdetect");

	d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });
	name_the_bus_of(d);
	check_under_run("bus", "call_i2cdetect");
	take_away(d);
}

TEST(libraries, the_pin_map_is_the_drivers, ANY)
{
	struct display *d;

	empty_the_folder();
	d = attach_to(&(struct wiring) { NULL, "i2c-remapped", BIG "; inverted 0x1000" });
	name_the_bus_of(d);
	check_under_run("bus", "write_in_another_pin_map");
	CHECK_STR(glass(d), "m|||");
	CHECK_EQ(look(d)->backlight, 0);

	/* A copy with the common map says so in its constants. */
	copy_beside("plain_copy", "I2C_LCD_driver.py");
	point_copies_at(atoi(d->device), 0x27);
	check_under_run("copies", "greet");
	CHECK_STR(glass(d), "copy|||");
	CHECK_EQ(look(d)->backlight, 1);
	take_away(d);

	d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });
	name_the_bus_of(d);
	check_under_run("bus", "greet");
	CHECK_STR(glass(d), "hello|||");
	take_away(d);
}

TEST(libraries, own_code_bears_threads_and_ctrl_c, ANY)
{
	struct display *d = attach_backpack();

	add_smbus();
	check_under_run("bus", "redraw_after_two_threads");
	CHECK_STR(glass(d), "redrawn|||");
	check_under_run("bus", "say_goodbye_after_ctrl_c");
	CHECK_STR(glass(d), "Goodbye|||");
}

TEST(libraries, a_copy_keeps_its_edits, ANY)
{
	struct display *d = attach_with_a_copy("edited_copy", 0x3f);

	sim(d, "lamp 1; lamp_address 0x70");
	add_smbus();
	check_under_run("copies", "use_the_edits");
	CHECK_STR(glass(d), "Cafe 21\337C|A @@d@||");
}

TEST(libraries, a_copy_bears_threads_and_ctrl_c, ANY)
{
	struct display *d = attach_with_a_copy("plain_copy", 0x27);

	check_under_run("copies", "interrupt_and_then_use_threads");
	CHECK_STR(glass(d), "1414141414|2424242424|3434343434|");
}

TEST(libraries, a_copy_keeps_the_sleeps_of_an_animation, ANY)
{
	sim(attach_with_a_copy("edited_copy", 0x27), "lamp 1; lamp_address 0x70");
	check_under_run("copies", "animate");
	check_under_run("copies", "bring_another_sleep");
}

TEST(libraries, a_bare_loop_through_a_copy_leaves_the_cpu_alone, FAST_KERNEL)
{
	attach_with_a_copy("plain_copy", 0x27);
	check_under_run("copies", "same_text_in_a_bare_loop");
}

TEST(libraries, two_addresses_never_share_a_glass, ANY)
{
	struct display *d = attach_with_a_copy("plain_copy", 0x26);

	CHECK_STR(call_python(RUN, "rplcd", "own_address_and_then_another", 0), "6 True\n");
	CHECK_STR(glass(d), "0x27|||");

	/* In the other order, the display goes to its own address. */
	check_under_run("rplcd", "another_address_and_then_its_own");
	CHECK_STR(glass(d), "own|||");

	check_under_run("rplcd", "own_address_and_then_a_copy");
	CHECK_STR(glass(d), "first|||");
}

TEST(libraries, a_display_without_the_driver_gets_its_own_text, ANY)
{
	struct display *d = attach_with_a_copy("plain_copy", 0x26);
	struct display *other = wire(NULL, "i2c-400k", BIG "; address 0x26");

	/* Its port starts with every pin high, so the first write ends a strobe. */
	other->faulty = true;
	point_copies_at(atoi(other->device), 0x26);
	check_under_run("rplcd", "write_to_a_display_without_the_driver");
	CHECK_STR(glass(other), "other|21\337C||");
	CHECK_STR(glass(d), "ours|||");

	check_under_run("copies", "greet");
	CHECK_STR(glass(other), "copy|||");
	CHECK_STR(glass(d), "ours|||");
}

TEST(libraries, rplcd_has_its_inner_names, ANY)
{
	struct display *d = attach_backpack();

	check_under_run("rplcd", "use_inner_names");
	CHECK_STR(glass(d), "|  x||");
	CHECK_STR(cursor(d), "3,1_");
	CHECK_EQ(look(d)->backlight, 1);

	check_under_run("rplcd", "write_after_darkening_the_port");
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(libraries, a_module_and_a_child, ANY)
{
	struct display *d = attach_backpack();

	copy_beside("hello", "hello.py");
	shell("cd /tmp/python; /usr/bin/python3 " RUN " -m hello module; [ $? = 3 ]");
	sync_glass(d);
	CHECK_STR(glass(d), "__main__ module|||");

	copy_beside("telling_its_name", "sitecustomize.py");
	CHECK_STR(call_python(RUN, "bus", "start_a_child", 0), "sitecustomize\n");
	CHECK_STR(glass(d), "__main__ child|||");
}

#define RAW_REFUSED									\
	"st7066: The driver uses 0x27 for lcd0, and run does not support a program "	\
	"that opens /dev/i2c-%d itself. " WAYS_OUT

/* Most of these programs hide the exception, as many do. */
TEST(libraries, what_cannot_be_served_gets_one_line, ANY)
{
	struct display *d = attach_backpack();
	const char *refused = strdupa(text(RAW_REFUSED, atoi(d->device)));

	CHECK_STR(call_python(RUN, "bus", "use_a_raw_descriptor", 0), refused);
	CHECK(!strstr(call_python(RUN, "bus", "end_with_a_refusal", 1), "\nst7066: "));
	copy_beside("fake_lgpio", "lgpio.py");
	CHECK_STR(call_python(RUN, "bus", "open_through_lgpio", 0), refused);
	CHECK_STR(call_python(RUN, "bus", "open_another_address_through_lgpio", 0),
		  "i2c_open 72\n");
	CHECK_STR(call_python(RUN, "bus", "open_through_pigpio", 0), refused);
	detach(d);

	name_the_bus_of(attach_to(&(struct wiring) { NULL, "i2c-aip-100k", AIP31068 }));
	CHECK_STR(call_python(RUN, "bus", "write_to_a_controllers_own_i2c", 0),
		  "st7066: The driver uses 0x3e for lcd0. On I2C, run supports only PCF8574 backpacks, and not an MCP230xx or built-in I2C. "
		  WAYS_OUT);
}
