// SPDX-License-Identifier: GPL-2.0-only
/*
 * How long an unbind or a halt takes when a writer or the bus is stuck.
 */

#include <sys/reboot.h>

#include "../guest/lib/boards.h"
#include "../guest/lib/stuck.h"
#include "bench.h"

TEST(bench, unbind_from_a_stuck_bus, FAST_KERNEL)
{
	static const char * const names[STUCK_BUSES] = { "plate", "pcf", "backpack", "native" };

	for (int bus = 0; bus < STUCK_BUSES; bus++) {
		struct subject s = { "st7066", attach_to(&stuck_buses[bus]) };
		int64_t start;

		get_bus_stuck(s.d, true);
		start = now_ns();
		unbind_driver(s.d);
		publish(&s, text("stuck.%s", names[bus]), now_ns() - start);
		sim(s.d, "scl_low 0");
		detach(s.d);
	}
}

/* The figure is the time from this note to the kernel's last line; see run. */
static void halt(const char *figure)
{
	note("ok halting for %s", figure);
	reboot(RB_HALT_SYSTEM);
	fail("the machine is still running");
}

TEST(halt_behind_a_writer, is_timed, CHARLCD | FAST_KERNEL)
{
	struct subject s = begin("lcd-16x2", "gpio-a", "", "/dev/lcd");

	start_stuck_writer(s.d, 4);
	halt("behind.halt");
}

TEST(halt_on_a_stuck_bus, is_timed, CHARLCD | FAST_KERNEL)
{
	get_bus_stuck(attach_to(&stuck_buses[STUCK_PLATE]), true);
	halt("stuck.halt");
}

/* The halt comes just as an initialization has begun, which waits for half a second. */
TEST(halt_an_oled, is_timed, CHARLCD | FAST_KERNEL)
{
	attach("oled-4", WS0010);
	sleep_ms(1000);
	if (!start_child())
		for (int fd = open("/dev/lcd", O_WRONLY);; sleep_ms(1))
			put(fd, "\033[LIagain");

	sleep_ms(10);
	halt("oled.halt");
}
