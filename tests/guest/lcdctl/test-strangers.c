// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup and doctor beside what is no display, on the bus and on the pins.
 */

#include "../lib/person.h"

#define RELAYS		BUTTONS "; pin 5 17; pin 6 17; pin 7 17"
#define PCF8575		"device 6"
#define WITH_DAC	DATA(23, 17, 27, 22) ";" CONTROL(25, 24)
#define MUTE		"Warning: DB7 needs GPIO 22 (header pin 15), which the device \"sound\""
#define UNCHANGED	"dtparam=audio=on\n"
#define DISPLAYS	"/sys/module/st7066/parameters/displays"
#define CLIENT		"/sys/devices/platform/i2c-header/i2c-*"

TEST(strangers, a_relay_board_is_warned_of_and_put_back, OVERLAYS)
{
	struct display *d = new_system(RELAYS, false);
	const char *said = converse(&(struct person) { d }, 3);

	CHECK_HAS(said, "may not be able to restore them all.\nMay lcdctl write to 0x27?");
	CHECK_HAS(said, "may be a relay board");
	CHECK(!strstr(said, "stays low"));
	CHECK_IN(look(d)->counts.i2c_written, 1, 28);
	CHECK_EQ(look(d)->port, 0xff);

	/* Some of its relays are on. */
	shell("i2cset -y $(basename " CLIENT " | cut -c5-) 0x27 0xa5");
	run_lcdctl("setup --address 0x27 --param pin_bl=3 --save " FLAGS, "", 3);
	run_lcdctl("setup --address 0x27 --save " FLAGS " --board aip31068", "", 3);
	CHECK_EQ(look(d)->port, 0xa5);

	/* The user insists, and then sees no text. */
	converse(&(struct person) { d, "--param pin_rw=1", .no_contrast = true }, 3);
	CHECK_EQ(look(d)->port, 0xa5);
	CHECK_STR(fetch(CONFIG), UNCHANGED);
}

TEST(strangers, an_input_that_may_be_stuck_is_reported, OVERLAYS)
{
	struct display *d = new_system(RELAYS "; buttons 0x10", false);
	const char *said = converse(&(struct person) { d }, 3);

	CHECK_EQ(look(d)->port, 0xef);
	CHECK_HAS(said, "If one of them is an input, it now stays low");
	CHECK(!strstr(said, "as it was"));
}

static void set_relays(struct display *d, int latches)
{
	shell(text("i2cset -y $(basename " CLIENT " | cut -c5-) 0x27 %#x %#x", latches & 0xff,
		   latches >> 8));
	CHECK_EQ(look(d)->port, latches);
	sim(d, "zero");
}

TEST(strangers, a_pcf8575_is_recognized_before_any_write, OVERLAYS)
{
	static const char * const flags[] = { "", FLAGS, FLAGS " --board plate" };
	static const int latches[] = { 0xfffe, 0x7fff, 0x0001 };
	struct display *d = new_system(PCF8575, false);

	FOR_EACH(value, latches) {
		set_relays(d, *value);
		FOR_EACH(flag, flags)
			CHECK_HAS(converse(&(struct person) { d, *flag }, 3), "like a PCF8575");
		CHECK_EQ(look(d)->counts.i2c_written, 0);
	}
}

/* No read tells this from a PCF8574. */
TEST(strangers, a_pcf8575_with_equal_ports_gets_both_back, OVERLAYS)
{
	static const char * const flags[] = { "", FLAGS " --board plate", "--param pin_rw=1" };
	struct display *d = new_system(PCF8575, false);

	for (int in_pairs = 0; in_pairs < 2; in_pairs++) {
		sim(d, text("in_pairs %d", in_pairs));
		set_relays(d, 0xfefe);
		FOR_EACH(flag, flags) {
			converse(&(struct person) { d, *flag, .no_contrast = true }, 3);
			CHECK_EQ(look(d)->port, 0xfefe);
		}
	}
}

TEST(strangers, a_plate_that_alternates_between_two_registers_is_taken, OVERLAYS)
{
	struct display *d = new_system(PLATE, false);

	/* Set SEQOP, and leave the pointer between IODIRA and IODIRB, which now differ. */
	shell("i2cset -y $(basename " CLIENT " | cut -c5-) 0x20 0x0a 0x20");
	shell("i2cset -y $(basename " CLIENT " | cut -c5-) 0x20 0 0x3f");
	converse(&(struct person) { d }, 0);
	CHECK_HAS(fetch(CONFIG), "st7066-mcp,plate,");
	check_hello(d);
}

/* Without R/W no wiring gets an answer, so setup has tried wrong ones, which break the timing. */
static void check_hello_without_rw(struct display *d)
{
	CHECK_EQ(look(d)->counts.violations[SIM_CONTENTION], 0);
	sim(d, "zero");
	check_hello(d);
}

TEST(strangers, a_backpack_without_rw_can_be_insisted_on, OVERLAYS)
{
	struct display *d = new_system("pin 1 17", false);

	CHECK_HAS(run_lcdctl("setup --save " FLAGS, "", 3), "give --param pin_rw=1");

	/* One that is set up already needs no more. */
	with_autoprobe("dtoverlay st7066-i2c");
	run_lcdctl("setup --no-save " FLAGS, "", 0);
	shell("dtoverlay -r");
	run_lcdctl("setup --param pin_rw=1 --save " FLAGS, "", 0);
	check_hello_without_rw(d);
}

TEST(strangers, a_backpack_without_rw_is_known_by_its_transistor, OVERLAYS)
{
	struct display *d = new_system("pin 1 17; buttons 8", false);

	run_lcdctl("setup --save " FLAGS, "", 0);
	check_hello_without_rw(d);
}

TEST(strangers, relays_on_an_mcp23017_are_not_taken_for_a_plate, OVERLAYS)
{
	struct display *d = new_system(PLATE, false);

	for (int pin = 9; pin <= 15; pin++)
		sim(d, text("pin %d 17", pin));

	CHECK_HAS(run_lcdctl("setup --board plate --size 16x2 --rom 0a --yes --save", "", 3),
		  "may be a relay board");
	CHECK_EQ(look(d)->outputs, 0);
	CHECK_STR(fetch(CONFIG), UNCHANGED);
}

/* The simulator's LED driver plays the sensor. */
TEST(strangers, a_sensor_is_not_taken_for_a_backpack, OVERLAYS)
{
	struct display *d = new_system("address 0x10; lamp 1; lamp_address 0x38", false);

	CHECK_HAS(run_lcdctl("setup --save " FLAGS, "", 3), "not behave like an LCD backpack");
	CHECK_IN(look(d)->counts.i2c_written, 0, 3);

	sim(d, "lamp_address 0x20");
	run_lcdctl("setup --board plate --size 16x2 --rom 0a --yes --save", "", 3);
	CHECK_STR(fetch(CONFIG), UNCHANGED);
}

TEST(strangers, another_chip_is_not_taken_for_the_boards, OVERLAYS)
{
	struct display *d = new_system(PLATE, false);

	CHECK_HAS(run_lcdctl("setup --save " FLAGS, "", 3), "that the board backpack has");
	run_lcdctl("setup --board adafruit_backpack --size 16x2 --rom 0a --yes --save", "", 3);
	CHECK_EQ(look(d)->counts.i2c_written, 0);
	detach(d);

	d = new_system(RELAYS, false);
	run_lcdctl("setup --board plate --size 16x2 --rom 0a --yes --save", "", 3);
	CHECK_EQ(look(d)->port, 0xff);
	CHECK_STR(fetch(CONFIG), UNCHANGED);
}

TEST(strangers, an_mcp23017_without_a_display_gets_its_inputs_back, OVERLAYS)
{
	struct display *d = new_system(PLATE, false);
	uint32_t outputs;

	converse(&(struct person) { d, .no_contrast = true }, 3);
	CHECK_EQ(look(d)->outputs, 0);

	/* With port B as outputs, a read of it differs from an MCP23008's in one register only. */
	shell("i2cset -y $(basename " CLIENT " | cut -c5-) 0x20 1 0");
	outputs = look(d)->outputs;
	CHECK_HAS(converse(&(struct person) { d, .no_contrast = true }, 3), "Trying plate");
	CHECK_EQ(look(d)->outputs, outputs);
}

TEST(strangers, an_mcp23008_that_was_left_on_one_register_is_taken, OVERLAYS)
{
	struct display *d = new_system(ADAFRUIT_MCP "; address 0x20", false);

	shell("i2cset -y $(basename " CLIENT " | cut -c5-) 0x20 5 0x20");
	run_lcdctl("setup --board adafruit_backpack --size 16x2 --rom 0a --yes --save", "", 0);
	check_hello(d);
}

TEST(strangers, a_floating_input_does_not_change_the_chip, OVERLAYS)
{
	struct display *d = new_system(ADAFRUIT_MCP "; address 0x20; floating 1", false);

	for (int i = 0; i < 3; i++)
		CHECK_HAS(run_lcdctl("setup --yes", "n\n", 2), "Trying adafruit_backpack");
	CHECK_EQ(look(d)->outputs, 0);
}

/* The simulator's LED driver plays the SSD1306. */
TEST(strangers, yes_goes_on_beside_a_graphic_oled, OVERLAYS)
{
	struct display *d = new_system("lamp 1; lamp_address 0x3c", false);

	run_lcdctl("setup --save " FLAGS, "", 0);
	check_hello(d);
}

TEST(strangers, the_lower_current_comes_first, OVERLAYS)
{
	struct display *d = new_system(LAMP(2, 0x6b), false);

	run_lcdctl("setup --yes --no-save", "y\ny\ny\n16\n2\n1\n", 0);
	CHECK_EQ(look(d)->microamps, 10000);
	converse(&(struct person) { d, .replies = { "lower current", "n" } }, 0);
	CHECK_EQ(look(d)->microamps, 42000);
	CHECK_HAS(fetch(CONFIG), "st7066-native,waveshare,");
	unload_overlay(d);

	d = new_system(LAMP(1, 0x2d), false);
	CHECK_HAS(converse(&(struct person) { d, .dark = true }, 0), "V2.0, at 0x2d");
	CHECK_HAS(run_lcdctl("doctor", "", 0), "V2.0, at 0x2d");
}

TEST(strangers, a_sound_card_keeps_its_pins, OVERLAYS)
{
	static const char * const refusals[][2] = {
		{ "gpio", "RS needs GPIO 20 (header pin 38), which belongs to the I2S bus" },
		{ "adafruit", "DB7 needs GPIO 18" },
		{ "with_dac --param pin_bl_pwm=18", "light needs GPIO 18" },
		{ "with_dac --param pin_bl=14", "belongs to a serial port" },
		{ "with_dac --param pin_rs=38", "header pin 38, write pin_rs=20" },
	};
	struct display *d = new_system(WITH_DAC, true);

	load_at_boot("sound-card");
	FOR_EACH(refusal, refusals) {
		const char *flags = strdupa(text("setup --size 16x2 --board %s", (*refusal)[0]));

		CHECK_HAS(run_lcdctl(text("%s --yes --save", flags), "", 3), (*refusal)[1]);
		CHECK_HAS(run_lcdctl(text("%s --no-test --no-save", flags), "", 0), (*refusal)[1]);
	}
	CHECK_STR(fetch(CONFIG), UNCHANGED);

	CHECK_HAS(converse(&(struct person) { d, .replies = { "wiring", "with_dac" } }, 0), MUTE);
	check_hello(d);
	run_lcdctl("doctor", "", 0);
	CHECK_HAS(run_lcdctl("setup --no-test --no-save", "", 0), MUTE);

	with_autoprobe("dtoverlay -r; dtoverlay st7066");
	CHECK_HAS(run_lcdctl("doctor", "", 1), refusals[0][1]);
}

/* Return: what holds the line. */
static int request_gpio(int gpio)
{
	struct gpio_v2_line_request request = {
		.offsets = { gpio }, .num_lines = 1, .consumer = "mute",
	};
	int chip;

	shell("ln -sf /dev/$(basename /sys/devices/platform/gpio-header/gpiochip*) /tmp/chip");
	chip = open("/tmp/chip", O_RDWR);
	CHECK_ERRNO(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request), 0);
	close(chip);

	return request.fd;
}

TEST(strangers, a_refusal_suggests_pins_that_then_work, OVERLAYS)
{
	static const char flags[] = "setup --size 16x2 --rom 0a --yes --no-save --board";
	struct display *d = new_system(DATA(6, 13, 24, 26) ";" CONTROL(16, 23), true);
	int held = request_gpio(5), mute;
	const char *said;

	/* A program has GPIO 5, another display will have GPIO 17, and the card names GPIO 22. */
	shell("echo dtoverlay=st7066-i2c,pin_bl_pwm=17 > " CONFIG);
	load_at_boot("sound-card");
	said = run_lcdctl(text("%s gpio", flags), "", 3);
	CHECK_HAS(said, "Move RS to GPIO 16 (header pin 36), which is free");
	CHECK_HAS(said, ": pin_rs=16,pin_en=23,pin_d6=24\n");

	/* The card has requested its mute pin after all. */
	mute = request_gpio(22);
	said = run_lcdctl(text("%s with_dac", flags), "", 3);
	CHECK_HAS(said, "DB7 needs GPIO 22 (header pin 15), which belongs to \"sound\"");
	CHECK_HAS(said, ": pin_d7=6\n");

	said = run_lcdctl(text("%s gpio --param pin_rs=16,pin_en=23,pin_d6=24", flags), "", 0);
	CHECK(!strstr(said, "Warning"));
	check_hello(d);
	close(mute);
	close(held);
}

TEST(strangers, chip_selects_that_an_overlay_has_freed_can_be_used, OVERLAYS)
{
	struct display *d = new_system(LCDPROC_GPIO, true);

	load_at_boot("spi0-0cs");
	CHECK_HAS(run_lcdctl("setup " FLAGS " --board lcdproc --param pin_bl=9", "", 3),
		  "light needs GPIO 9 (header pin 21), which belongs to the SPI bus");
	run_lcdctl("setup --save " FLAGS " --board lcdproc", "", 0);
	check_hello(d);
	run_lcdctl("doctor", "", 0);
}

TEST(strangers, a_display_on_another_bus_does_not_speak_for_a_relay_board, OVERLAYS)
{
	struct display *d = new_system(RELAYS, false);

	shell("echo dtoverlay=st7066-i2c,i2c-path=/i2c@1 > " CONFIG);
	CHECK_HAS(run_lcdctl("setup --no-save " FLAGS, "", 3), "may be a relay board");

	store(DISPLAYS, "0x27:display_width=20\n");
	CHECK_HAS(run_lcdctl("setup --adapter i2c-header --no-save " FLAGS, "", 3),
		  "may be a relay board");
	store(DISPLAYS, "\n");
	CHECK_EQ(look(d)->port, 0xff);
}

TEST(strangers, the_advice_for_rw_fits_the_wiring, OVERLAYS)
{
	struct display *d = new_system(MJKDZ "; pin 5 17", false);

	CHECK_HAS(run_lcdctl("setup --no-save " FLAGS " --board mjkdz", "", 3), "pin_rw=5.");
	run_lcdctl("setup --no-save " FLAGS " --board mjkdz --param pin_rw=5", "", 0);
	check_hello_without_rw(d);
	unload_overlay(d);

	d = new_system("pin 0 17; pin 1 8", false);
	CHECK_HAS(run_lcdctl("setup --no-save --param pin_rs=1 " FLAGS, "", 3), "a spare pin");
	run_lcdctl("setup --no-save --param pin_rs=1,pin_rw=0 " FLAGS, "", 0);
	check_hello_without_rw(d);
}

/* The simulator's LED driver plays a battery charger, which has the same address. */
TEST(strangers, the_address_of_a_backlight_needs_consent_too, OVERLAYS)
{
	struct display *d = new_system(LAMP(2, 0x6b), false);

	converse(&(struct person) { d, .replies = { "write to 0x6b", "n" } }, 0);
	CHECK_HAS(fetch(CONFIG), "st7066-native,display_width");
	CHECK_EQ(look(d)->colour, 0);
}
