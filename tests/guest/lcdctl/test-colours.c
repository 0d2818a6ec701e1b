// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl backlight COLOUR, on each board with an LED driver.
 */

#include "../lib/boards.h"

static void check_colour(struct display *d, int colour)
{
	sync_glass(d);
	sleep_ms(100);
	CHECK_EQ(look(d)->colour, colour);

	/* On Raspberry Pi's kernel, reading this changes the brightness that an LED has stored. */
	shell("cat /sys/class/leds/*:backlight*/brightness > /dev/null");
}

static void set_backlight(struct display *d, const char *value, int colour)
{
	run_lcdctl(text("backlight '%s'", value), "", 0);
	check_colour(d, colour);
}

TEST(boards, a_colour_from_lcdctl_survives_off_on_and_the_timeout, OVERLAYS)
{
	static const struct {
		const char *overlay;
		const char *setup;
		int mixed;	/* what it makes of #ffc020 */
	} boards[] = {
		{ "st7066-mcp plate", PLATE, 0xffff00 },
		{ "st7066-native grove", LAMP(1, 0x62), 0xffc020 },
		{ "st7066-native waveshare_rgb", LAMP(1, 0x60), 0xffc020 },
		{ "st7066-native grove_v5", LAMP(3, 0x30), 0xffc01f },	/* of 192 steps */
	};

	FOR_EACH(board, boards) {
		struct display *d = plug_in(board->setup, false);

		load_overlay(d, board->overlay);
		set_backlight(d, "red", 0xff0000);
		set_backlight(d, "off", 0);
		set_backlight(d, "Cyan", 0x00ffff);
		set_backlight(d, "black", 0);
		set_backlight(d, "on", 0x00ffff);

		set_backlight(d, "#FFC020", board->mixed);
		term(d, "\033[L-");
		check_colour(d, 0);
		term(d, "\033[L+");
		check_colour(d, board->mixed);

		store(attribute(d, "backlight_timeout_ms"), "1000");
		sleep_ms(6000);
		check_colour(d, 0);
		term(d, "news");
		check_colour(d, board->mixed);
		unload_overlay(d);
	}
}

TEST(boards, a_white_light_has_no_colours, OVERLAYS)
{
	static const char * const overlays[] = {
		"st7066-native waveshare", "st7066-native dfrobot_v11",
	};

	FOR_EACH(overlay, overlays) {
		struct display *d = plug_in(LAMP(2, 0x6b), false);
		int colour;

		load_overlay(d, *overlay);
		colour = look(d)->colour;
		CHECK_HAS(run_lcdctl("backlight red", "", 1), "has no colours");
		check_colour(d, colour);
		unload_overlay(d);
	}
}

TEST(boards, a_colour_is_for_one_display_only, OVERLAYS)
{
	struct display *d = plug_in(PLATE, false);

	load_overlay(d, "st7066-mcp plate");
	plug_in(DEFAULT_GPIO, true);
	with_autoprobe("dtoverlay st7066 second");
	CHECK_HAS(run_lcdctl("backlight --display lcd1 red", "", 1), "lcd1 has no colours");
	check_colour(d, 0xffffff);
}

TEST(boards, lcdctl_says_if_the_light_has_no_switch, OVERLAYS)
{
	static const struct {
		const char *overlay, *setup;
		bool on_gpio;
		const char *refusal;
	} cases[] = {
		{ "st7066", DEFAULT_GPIO, true, "transistor" },
		{ "st7066-native us2066", US2066, false, "is an OLED" },
		{ "st7066 pin_bl=17", DEFAULT_GPIO, true },
		{ "st7066 pin_bl_pwm=17", DEFAULT_GPIO, true },
		{ "st7066-i2c", "" },
		{ "st7066-mcp plate", PLATE },
		{ "st7066-native grove", LAMP(1, 0x62) },
	};

	FOR_EACH(c, cases) {
		struct display *d = plug_in(c->setup, c->on_gpio);

		load_overlay(d, c->overlay);
		CHECK_HAS(run_lcdctl("backlight off", "", !!c->refusal), c->refusal ?: "");
		CHECK_STR(run_lcdctl("backlight", "", 0), c->refusal ? "on\n" : "off\n");
		run_lcdctl("backlight on", "", 0);
		unload_overlay(d);
	}
}
