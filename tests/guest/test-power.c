// SPDX-License-Identifier: GPL-2.0-only
/*
 * Backlight, contrast, supply and sleep.
 */

#include "rig.h"

static const struct wiring powered = { "lcd-powered", "gpio-power", "switched 1" };

TEST(power, backlight_gpio, ANY)
{
	static const struct wiring wirings[] = {
		{ "lcd-16x2", NULL, "" },
		{ "lcd-inverted", NULL, "inverted 0x17f0" },
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);

		CHECK_EQ(look(d)->backlight, 1);
		term(d, "\033[L-");
		CHECK_EQ(look(d)->backlight, 0);
		term(d, "\033[L*");
		sleep_ms(3800);
		CHECK_EQ(look(d)->backlight, 1);
		sleep_ms(800);
		CHECK_EQ(look(d)->backlight, 0);
		term(d, "\033[L+");
		unbind_driver(d);
		CHECK_EQ(look(d)->backlight, 0);
		detach(d);
	}
}

TEST(power, charlcds_flash_spares_a_light_that_the_terminal_lit, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	lcd(d, "\033[L-\033[L*");
	term(d, "\033[L+");
	sleep_ms(5000);
	CHECK_EQ(look(d)->backlight, 1);
	lcd(d, "\033[L+\033[L-");
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(power, backlight_device_keeps_its_brightness, ANY)
{
	struct display *d = attach_to(&powered);

	store("/sys/class/backlight/dimmer/brightness", "1");
	CHECK_EQ(look(d)->pwm[1].duty, 1250000);
	term(d, "\033[L-");
	CHECK_EQ(look(d)->pwm[1].duty, 0);
	term(d, "\033[L+");
	CHECK_EQ(look(d)->pwm[1].duty, 1250000);
}

TEST(power, backlight_times_out_and_wakes, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "\033[L-same");
	store(attribute(d, "backlight_timeout_ms"), "1000");
	sleep_ms(900);
	CHECK_EQ(look(d)->backlight, 1);
	sleep_ms(400);
	CHECK_EQ(look(d)->backlight, 0);

	term(d, "\fsame");
	sleep_ms(6000);
	CHECK_EQ(look(d)->backlight, 0);
	term(d, "\fother");
	CHECK_EQ(look(d)->backlight, 1);

	term(d, "\033[L-\foff means off");
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(power, contrast, ANY)
{
	struct display *d = attach_to(&powered);

	CHECK_EQ(look(d)->pwm[0].period, 100000);
	CHECK_EQ(look(d)->pwm[0].duty, 30000);
	store(attribute(d, "contrast"), "55");
	CHECK_EQ(look(d)->pwm[0].duty, 55000);
	unbind_driver(d);
	CHECK_EQ(look(d)->pwm[0].duty, 0);

	detach(d);
	CHECK(!exists(attribute(attach("lcd-16x2", ""), "contrast")));
}

TEST(power, supply_follows_the_driver, ANY)
{
	struct display *d = wire(powered.node, powered.board, powered.setup);

	CHECK_EQ(look(d)->powered, 0);
	bind_driver(d);
	check_fills(d, term);
	unbind_driver(d);
	CHECK_EQ(look(d)->powered, 0);
	CHECK_EQ(look(d)->counts.back_feeds, 0);
}

static void suspend_devices(void)
{
	store("/sys/module/suspend/parameters/pm_test_delay", "0");
	store("/sys/power/pm_test", "devices");
	store("/sys/power/state", "freeze");
}

TEST(power, resume_restores_everything, ANY)
{
	static const struct wiring others[] = {
		{ "read-4", NULL, "" },
		{ NULL, "i2c-400k", "columns 20; rows 4" },
	};
	struct display *all[] = { attach_to(&powered), attach_to(others), attach_to(others + 1) };
	struct sim_state before[LENGTH(all)];

	store(attribute(all[0], "contrast"), "42");
	for (int i = 0; i < LENGTH(all); i++) {
		store(attribute(all[i], "refresh_interval_ms"), "0");
		term(all[i], HEART(1) " \1ł asleep\033[LL\033[LB");
		before[i] = *look(all[i]);
		sim(all[i], "flip_ddram 4 1; flip_cgram 9 1");
	}

	suspend_devices();
	sleep_ms(300);

	for (int i = 0; i < LENGTH(all); i++) {
		const struct sim_state *after = look(all[i]);

		context("%s", all[i]->device);
		CHECK_EQ(after->counts.power_cuts, i == 0);
		CHECK_EQ(after->counts.back_feeds, 0);
		CHECK_EQ(after->backlight, before[i].backlight);
		CHECK(!memcmp(after->pwm, before[i].pwm, sizeof(after->pwm)));
		CHECK(!memcmp(after->cells, before[i].cells, sizeof(after->cells)));
	}
}
