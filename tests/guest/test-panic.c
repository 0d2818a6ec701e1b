// SPDX-License-Identifier: GPL-2.0-only
/*
 * Real panics. The runner finds the glass on the console, where the simulator puts it.
 */

#include "rig.h"

TEST(panic, from_sysrq, ANY)
{
	struct display *all[] = {
		attach("lcd-40x4", "columns 40; rows 4; chips 2"),
		attach_to(&(struct wiring) { "lcd-sleeping", "gpio-sleeping" }),
		attach_to(&(struct wiring) { NULL, "i2c-100k", "columns 20; rows 4" }),
	};

	FOR_EACH(d, all) {
		term(*d, "\n\n\n\n\f\033[LB\033[LLall well");
		term(*d, "\033[LR");
		zero(*d);
	}
	note("ok the displays are set up");
	store("/proc/sysrq-trigger", "c");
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
