// SPDX-License-Identifier: GPL-2.0-only
/*
 * Real panics. The runner finds the glass on the console, where the simulator puts it.
 */

#include "../lib/rig.h"

static void crash(void)
{
	note("ok the displays are set up");
	store("/proc/sysrq-trigger", "c");
	fail("the machine is still running");
}

TEST(panic, from_sysrq, ANY)
{
	struct display *all[] = {
		attach("lcd-40x4", "columns 40; rows 4; chips 2"),
		attach_to(&(struct wiring) { "lcd-sleeping", "gpio-sleeping" }),
		attach_to(&(struct wiring) { NULL, "i2c-100k", "columns 20; rows 4" }),
		attach_to(&(struct wiring) { "lcd-rp1", "gpio-rp1" }),
		attach_to(&(struct wiring) { "lcd-rp1-regmap", "gpio-rp1-regmap" }),
		attach_to(&(struct wiring) { "lcd-flaky", "gpio-flaky", "switched 1" }),
	};

	FOR_EACH(d, all) {
		term(*d, "\n\n\n\n\f\033[LB\033[LLall well");
		term(*d, "\033[LR");
		zero(*d);
	}

	put(open("/dev/lcd0-notice", O_WRONLY), "a notice\n");
	sync_glass(all[0]);
	crash();
}

/* The timer has more of a frame to send, and the simulator lets it fire after the message. */
TEST(panic, in_mid_frame, FINE_TIMERS)
{
	struct display *d = attach("lcd-16x2", "linger 5");

	note("ok the display is set up");
	sleep_ms(1000);
	zero(d);
	put(d->fd, "0123456789abcdef0123456789abcdef");
	usleep(500);
	CHECK_IN(look(d)->counts.data_writes, 1, 16);
	store("/proc/sysrq-trigger", "c");
	fail("the machine is still running");
}

TEST(panic, on_an_oled, ANY)
{
	term(attach("oled-4", "ws0010 1"), "all well");
	crash();
}

TEST(panic, without_a_supply, REGULATORS | SUSPEND)
{
	struct display *d = attach_to(&(struct wiring) { "lcd-flaky", "gpio-flaky", "switched 1" });

	sim(d, "fail_supply 1");
	suspend_devices();
	CHECK_EQ(look(d)->powered, 0);
	crash();
}

TEST(panic, forced_on_a_controller_with_a_lock, ANY)
{
	store("/sys/module/st7066/parameters/force_panic_message", "1");
	term(attach_to(&(struct wiring) { "lcd-aliased", "gpio-b" }), "\033[L-");
	crash();
}

/* The first strobe of a refresh reads the address counter. */
TEST(panic, in_mid_read, ANY)
{
	struct display *d = attach("read-4", "");

	term(d, "all well");
	sim(d, "panic_at 1");
	note("ok the display is set up");
	sleep_ms(5000);
	fail("the machine is still running");
}

/* The lock stays held. The other display needs it only for its backlight. */
TEST(panic, with_the_controller_locked, ANY)
{
	struct display *d = attach_to(&(struct wiring) { "lcd-aliased", "gpio-b" });

	attach_to(&(struct wiring) { "lcd-locked-lamp", "gpio-rp1" });
	sim(d, "panic_at 3");
	note("ok the displays are set up");
	term(d, "never finished");
	fail("the machine is still running");
}

/* The simulator panics inside a write to a pin, while the enable line is high. */
TEST(panic, in_mid_byte, ANY)
{
	struct display *d = attach("lcd-16x2", "posted 1");

	term(d, "\033[L-all well");
	zero(d);
	sim(d, text("panic_at %ld", setting("strobe", 3)));
	note("ok the display is set up");
	term(d, "\fnever finished");
	fail("the machine is still running");
}

/* The rows of the message's glyph must not add up to the five zero nibbles that upset a WS0010. */
TEST(panic, in_mid_byte_on_an_oled, ANY)
{
	struct display *d = attach("oled-4", "ws0010 1");

	term(d, "all well");
	sim(d, "panic_at 3");
	note("ok the display is set up");
	term(d, "\fnever finished");
	fail("the machine is still running");
}
