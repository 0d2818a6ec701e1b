// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every board by its switch in the shipped overlays, with the drivers that Raspberry Pi OS has.
 */

#include <linux/input.h>

#include "../lib/boards.h"

#define WHITE	0xffffff

static const struct board {
	const char *overlay;
	const char *setup;
	bool backlight;		/* a plain one */
	int colour;
	int microamps;		/* as its maker's code sets an SN3193 */
} boards[] = {
	{ "st7066-i2c", "", true },
	{ "st7066-i2c lcm1602", "inverted 0x1000", true },
	{ "st7066-i2c mjkdz", MJKDZ, true },
	{ "st7066-i2c lcdxio",
	  DATA(0, 1, 2, 3) ";" CONTROL(4, 6) "; pin 5 9; pin 7 12; inverted 0x1000", true },
	{ "st7066-i2c joy_it", DATA(0, 1, 2, 3) ";" CONTROL(4, 7) "; pin 5 9; pin 6 17" },
	{ "st7066-mcp", ADAFRUIT_MCP "; address 0x20", true },
	{ "st7066-mcp plate", PLATE, false, WHITE },
	{ "st7066-mcp plate_clone allow_read", PLATE "; pin 5 12", true },
	{ "st7066-native", AIP31068 },
	{ "st7066-native grove", LAMP(1, 0x62), false, WHITE },
	{ "st7066-native grove_v5", LAMP(3, 0x30), false, WHITE },
	{ "st7066-native waveshare_rgb", LAMP(1, 0x60), false, WHITE },
	{ "st7066-native waveshare", LAMP(2, 0x6b), false, 0x0000ff, 42000 },
	{ "st7066-native dfrobot_v11", LAMP(2, 0x6b), false, WHITE, 10000 },
	{ "st7066-native st7032", ST7032 },
	{ "st7066-native st7032_5v", ST7032 "; volts 5" },
	{ "st7066", DEFAULT_GPIO },
	{ "st7066 pin_bl=17 bl_active_low", DEFAULT_GPIO "; pin 17 12; inverted 0x1000", true },
	{ "st7066 lcdproc", LCDPROC_GPIO },
	{ "st7066 adafruit", DATA(25, 24, 23, 18) ";" CONTROL(27, 22) },
};

static void check_lit(struct display *d, const struct board *board, bool lit)
{
	CHECK_EQ(look(d)->backlight, board->backlight && lit);
	CHECK_EQ(look(d)->microamps, board->microamps);
	CHECK_EQ(look(d)->colour, lit ? board->colour : 0);
}

TEST(boards, each_works_and_repairs_itself, OVERLAYS)
{
	FOR_EACH(board, boards) {
		struct display *d = plug_in(board->setup, !strchr(board->overlay, '-'));

		d->reads = strstr(board->overlay, "allow_read");
		load_overlay(d, board->overlay);
		check_fills(d, term);
		check_lit(d, board, true);
		term(d, "\033[L-");
		check_lit(d, board, false);
		term(d, "\033[L+\fone\ntwo");
		sleep_ms(5000);
		check_lit(d, board, true);
		check_clean(d);

		d->faulty = true;
		sim(d, "execute 0 1");
		sleep_ms(5000);
		CHECK_STR(glass(d), "one|two");

		sim(d, "plug 0; plug 1");
		sleep_ms(5500);
		CHECK_STR(glass(d), "one|two");

		sim(d, "plug 0");
		sleep_ms(6000);
		sim(d, "plug 1");
		sleep_ms(5500);
		CHECK_STR(glass(d), "one|two");
		check_lit(d, board, true);
		unload_overlay(d);
	}
}

TEST(boards, a_colour_survives_off_and_on, OVERLAYS)
{
	struct display *d = plug_in(LAMP(1, 0x62), false);

	load_overlay(d, "st7066-native grove");
	store("/sys/class/leds/pca963x:lcd:green:backlight/brightness", "64");
	store("/sys/class/leds/pca963x:lcd:blue:backlight/brightness", "0");
	sleep_ms(6000);
	CHECK_EQ(look(d)->colour, 0xff4000);
	term(d, "\033[L-");
	CHECK_EQ(look(d)->colour, 0);
	term(d, "\033[L+");
	CHECK_EQ(look(d)->colour, 0xff4000);
}

TEST(boards, text_does_not_wait_for_an_led_driver, OVERLAYS)
{
	struct display *d = plug_in(LAMP(2, 0x6b), false);

	shell("rmmod st7066_leds");
	load_overlay(d, "st7066-native dfrobot_v11");
	check_fills(d, term);
	CHECK_HAS(run_lcdctl("doctor", "", 1), "dark, because no driver uses the si-en,sn3193");

	with_autoprobe("insmod /modules/st7066-leds.ko");
	CHECK_EQ(look(d)->colour, WHITE);
	run_lcdctl("doctor", "", 0);
}

/* A script that sets a colour must work with either. */
static void check_colours(void)
{
	static const struct {
		const char *overlay, *setup, *max;
		int colour;
	} lamps[] = {
		{ "st7066-native dfrobot_v11", LAMP(2, 0x6b), "255\n", 0xff6000 },
		{ "st7066-native grove_v5", LAMP(3, 0x30), "192\n", 0xff7f00 },
	};

	FOR_EACH(lamp, lamps) {
		struct display *d = plug_in(lamp->setup, false);

		load_overlay(d, lamp->overlay);
		CHECK_EQ(look(d)->colour, WHITE);
		CHECK_IN(look(d)->microamps, 0, 10000);
		CHECK_STR(fetch("/sys/class/leds/lcd:red:backlight/max_brightness"), lamp->max);
		store("/sys/class/leds/lcd:green:backlight/brightness", "96");
		store("/sys/class/leds/lcd:blue:backlight/brightness", "0");
		sleep_ms(100);
		CHECK_EQ(look(d)->colour, lamp->colour);
		term(d, "\033[L-");
		CHECK_EQ(look(d)->colour, 0);
		term(d, "\033[L+");
		CHECK_EQ(look(d)->colour, lamp->colour);
		unload_overlay(d);
	}
}

static void check_led_names(void)
{
	static const char rgb[] = "lcd:blue:backlight lcd:green:backlight lcd:red:backlight\n";
	static const struct {
		const char *overlay, *setup, *names;
		int microamps;
	} lamps[] = {
		{ "st7066-native waveshare", LAMP(2, 0x6b), "lcd:white:backlight\n", 42000 },
		{ "st7066-native dfrobot_v11", LAMP(2, 0x6b), rgb, 10000 },
		{ "st7066-native grove_v5", LAMP(3, 0x30), rgb },
	};

	FOR_EACH(lamp, lamps) {
		struct display *d = plug_in(lamp->setup, false);

		load_overlay(d, lamp->overlay);
		shell("cd /sys/class/leds; grep -lF '[lcd-backlight]' */trigger > /tmp/lit");
		shell("cut -d/ -f1 /tmp/lit | xargs > /tmp/said");
		CHECK_STR(fetch("/tmp/said"), lamp->names);
		CHECK_EQ(look(d)->microamps, lamp->microamps);
		unload_overlay(d);
	}
}

TEST(boards, our_led_drivers_do_as_the_kernels, OVERLAYS)
{
	check_colours();
	check_led_names();
	shell("rmmod st7066_leds");
	shell("cd /modules; insmod leds-is31fl319x.ko && insmod leds-ktd202x.ko");
	check_colours();
	check_led_names();
	shell("rmmod leds_is31fl319x leds_ktd202x && insmod /modules/st7066-leds.ko");
}

TEST(boards, our_led_drivers_repair_a_dip, OVERLAYS)
{
	struct display *d = plug_in(LAMP(2, 0x6b), false);

	load_overlay(d, "st7066-native dfrobot_v11");
	d->faulty = true;
	sim(d, "plug 0; plug 1");
	CHECK_EQ(look(d)->colour, 0);
	sleep_ms(5000);
	CHECK_EQ(look(d)->colour, WHITE);
}

static int next_key(int fd)
{
	struct input_event event;

	sleep_ms(200);
	while (read(fd, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY && event.value)
			return event.code;

	return 0;
}

static void check_keys(struct display *d)
{
	static const int keys[] = { KEY_SELECT, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	int fd = open("/dev/input/event0", O_RDONLY | O_NONBLOCK);

	CHECK_STR(fetch("/sys/class/input/event0/device/name"), "auxdisplay-keys\n");
	CHECK_EQ(next_key(fd), 0);
	for (int i = 0; i < LENGTH(keys); i++) {
		sim(d, text("buttons %d", 1 << i));
		CHECK_EQ(next_key(fd), keys[i]);
		check_fills(d, term);
	}
	close(fd);
}

static void check_plate(void)
{
	struct display *d = plug_in(PLATE, false);

	load_overlay(d, "st7066-mcp plate");
	store("/sys/class/leds/lcd:red:backlight/brightness", "0");
	sleep_ms(100);
	CHECK_EQ(look(d)->colour, 0x00ffff);
	check_keys(d);
	run_lcdctl("doctor", "", 0);
	unload_overlay(d);

	/* At another address the node has another name, but the buttons keep theirs. */
	d = plug_in(PLATE "; address 0x21", false);
	load_overlay(d, "st7066-mcp plate addr=0x21");
	check_keys(d);
	unload_overlay(d);
}

TEST(boards, the_plate_has_colours_and_keys, OVERLAYS)
{
	check_plate();
	shell("rmmod st7066_keys && insmod /modules/gpio_keys_polled.ko");
	check_plate();
	shell("rmmod gpio_keys_polled");

	load_overlay(plug_in(PLATE, false), "st7066-mcp plate");
	CHECK_HAS(run_lcdctl("doctor", "", 1), "The buttons do not work");
	shell("insmod /modules/st7066-keys.ko");
}

static void press(struct display *d, int button)
{
	sim(d, text("buttons %d", 1 << button));
	sleep_ms(200);
	sim(d, "buttons 0");
	sleep_ms(200);
}

TEST(boards, the_menu_example, OVERLAYS)
{
	enum { SELECT, DOWN = 2, UP };
	struct display *d = plug_in(PLATE, false);
	pid_t menu;

	load_overlay(d, "st7066-mcp plate");
	shell("hostname plate");
	menu = start("exec /usr/bin/python3 -B /examples/lcd-menu.py");
	await(d, "> Name|  Address");
	press(d, DOWN);
	await(d, "> Address|  Up since");
	press(d, UP);
	press(d, SELECT);
	await(d, "plate|");

	/* What is pressed during the notice has no effect afterwards. */
	press(d, DOWN);
	press(d, SELECT);
	await(d, "> Name|  Address");
	sleep_ms(1000);
	CHECK_STR(glass(d), "> Name|  Address");
	press(d, UP);
	await(d, "> Up since|  Name");
	stop_child(menu);
	unload_overlay(d);
}

TEST(boards, a_backpack_is_dimmed_from_a_gpio, OVERLAYS)
{
	const char *brightness = "/sys/class/backlight/auxdisplay-i2c-backlight@12/brightness";
	struct display *d = plug_in("", false), *light = plug_in("pin 18 12", true);
	int lit = 0;

	light->faulty = true;
	load_overlay(d, "st7066-i2c pin_bl_pwm=18");
	check_fills(d, term);
	run_lcdctl("doctor", "", 0);

	store(brightness, "25");
	for (int i = 0; i < 200; i++, usleep(1130))
		lit += look(light)->backlight;
	CHECK_IN(lit, 30, 70);

	term(d, "\033[L-");
	sleep_ms(20);
	for (int i = 0; i < 20; i++, usleep(1130))
		CHECK_EQ(look(light)->backlight, 0);
	unload_overlay(d);
}

TEST(boards, the_example_for_an_orange_pi, OVERLAYS)
{
	struct display *d = wire(NULL, "gpio-allwinner", DATA(7, 8, 9, 10) ";" CONTROL(21, 20));

	with_autoprobe("dd if=/examples/orangepi-pc.dtbo of=/sys/kernel/debug/lcdsim/apply bs=64k");
	open_lcd0(d);
	check_fills(d, term);
}
