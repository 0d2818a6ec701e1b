// SPDX-License-Identifier: GPL-2.0-only
/*
 * Backlight, contrast, supply and sleep.
 */

#include "../lib/rig.h"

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

TEST(power, a_flash_spares_a_light_that_the_terminal_lit, CHARLCD)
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

TEST(power, bl_power_is_left_to_the_user, SUSPEND)
{
	struct display *d = attach_to(&powered);

	store(attribute(d, "backlight_timeout_ms"), "1000");
	sync_glass(d);
	store("/sys/class/backlight/dimmer/bl_power", "4");
	sleep_ms(11000);
	term(d, "wakes nothing");
	CHECK_EQ(look(d)->pwm[1].duty, 0);
	suspend_devices();
	sync_glass(d);
	CHECK_EQ(look(d)->pwm[1].duty, 0);
	CHECK_STR(fetch("/sys/class/backlight/dimmer/bl_power"), "4\n");

	term(d, "\033[L+");
	CHECK(look(d)->pwm[1].duty);
}

TEST(power, a_failing_backlight_is_not_a_failing_display, ANY)
{
	struct display *lamp = wire("lcd-sleeping", "gpio-sleeping", "");
	struct display *d = attach("lcd-mixed", "");
	bool reported = look(lamp)->reports_errors;

	store(attribute(d, "refresh_interval_ms"), "0");
	term(d, "\033[L-text");
	zero(d);
	sim(lamp, "fail 1000");
	term(d, "\033[L+");
	sleep_ms(10000);
	CHECK_EQ(look(d)->counts.strobes, 0);
	CHECK_EQ(counter(d, "errors"), 0);
	CHECK_EQ(logged("cannot switch the backlight"), reported);

	sim(lamp, "fail 0");
	sleep_ms(1500);
	CHECK_EQ(look(lamp)->backlight, reported);
	CHECK_EQ(logged("display"), 0);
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

TEST(power, supply_follows_the_driver, REGULATORS)
{
	struct display *d = wire(powered.node, powered.board, powered.setup);

	CHECK_EQ(look(d)->powered, 0);
	bind_driver(d);
	check_fills(d, term);
	unbind_driver(d);
	CHECK_EQ(look(d)->powered, 0);
	CHECK_EQ(look(d)->counts.back_feeds, 0);
}

TEST(power, resume_restores_everything, REGULATORS | SUSPEND)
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
		CHECK_EQ(after->slept_lit, 0);
		CHECK_EQ(after->backlight, before[i].backlight);
		CHECK(!memcmp(after->pwm, before[i].pwm, sizeof(after->pwm)));
		CHECK(!memcmp(after->cells, before[i].cells, sizeof(after->cells)));
	}
}

TEST(power, a_supply_that_fails_at_resume_is_tried_again, REGULATORS | SUSPEND)
{
	struct display *d = attach_to(&(struct wiring) { "lcd-flaky", "gpio-flaky", "switched 1" });

	term(d, "before");
	sim(d, "fail_supply 1");
	suspend_devices();
	put(d->fd, " and after");
	CHECK_ERRNO(fsync(d->fd), ENOLINK);
	sleep_ms(3000);
	CHECK_EQ(look(d)->powered, 0);
	CHECK_EQ(look(d)->counts.unpowered_rises, 0);
	CHECK_EQ(logged("cannot turn on vdd-supply"), 1);

	sim(d, "fail_supply 0");
	sleep_ms(500);
	CHECK_STR(glass(d), "before and after|");
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(power, removal_while_suspended, SUSPEND)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-100k", "columns 20; rows 4" });

	sim(d, "vanish 1");
	suspend_devices();
	sim(d, "vanish 0");
	CHECK_EQ(logged("kthread_park"), 0);
	CHECK_ERRNO(write(d->fd, "x", 1), ENODEV);

	close(d->fd);
	bind_driver(d);
	check_fills(d, term);
}

/* The two LEDs are wired as the red and the green of @d's light. */
static const char *lit_leds(struct display *d)
{
	int colour;

	sleep_ms(100);
	colour = look(d)->colour;

	return text("%d%d", !!(colour & 0xff0000), !!(colour & 0x00ff00));
}

TEST(power, each_led_follows_its_own_display, GPIO_LEDS)
{
	struct display *first = attach("lcd-16x2", "pin 14 14; pin 15 15");
	struct display *second = attach_to(&(struct wiring) {
		"lcd-second", "gpio-b", "columns 20; rows 4"
	});

	term(second, "\033[L-");
	store("/sys/bus/platform/drivers/leds-gpio/bind", "two-leds");
	CHECK_STR(lit_leds(first), "10");
	/* As on Raspberry Pi's kernel, this stores a brightness above the LED's maximum. */
	CHECK_STR(fetch("/sys/class/leds/first/brightness"), "255\n");
	term(first, "\033[L-");
	CHECK_STR(lit_leds(first), "00");
	term(second, "\033[L+");
	sleep_ms(5000);
	CHECK_STR(lit_leds(first), "01");
	term(first, "\033[L+");
	unbind_driver(second);
	CHECK_STR(lit_leds(first), "10");
	store("/sys/bus/platform/drivers/leds-gpio/unbind", "two-leds");
}
