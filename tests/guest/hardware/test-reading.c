// SPDX-License-Identifier: GPL-2.0-only
/*
 * sitronix,allow-read. Every other test fails if R/W so much as rises.
 */

#include "../lib/rig.h"

/*
 * Without high-resolution timers each transfer of the simulated adapter lasts a tick, and
 * reading an expander's display back takes most of the interval. So wait for the end of that.
 */
static void await_refresh(struct display *d)
{
	sleep_ms(5000);
	if (!has(FINE_TIMERS))
		sync_glass(d);
}

TEST(reading, verifies_instead_of_rewriting, ANY)
{
	static const struct wiring wirings[] = {
		{ "read-4", NULL, "posted 1" },
		{ "read-8", NULL, "width 8; khz 350" },
		{ "read-40x4", NULL, "columns 40; rows 4; chips 2" },
		{ "read-sleeping", "gpio-sleeping", "" },
		{ "read-inverted", NULL, "inverted 0x7f0" },
		{ "read-expander", "i2c-expander", "columns 20; rows 4" },
		{ NULL, "i2c-read", "columns 20; rows 4" },
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);

		check_fills(d, term);
		term(d, HEART(5) "\fab\5");
		zero(d);
		await_refresh(d);
		CHECK_IN(look(d)->counts.reads, d->columns * d->rows + 8, 1000);
		CHECK_EQ(look(d)->counts.data_writes, 0);
		CHECK_EQ(counter(d, "repairs"), 0);

		sync_glass(d);
		sim(d, "flip_ddram 1 0x20; flip_cgram 41 1");
		await_refresh(d);
		CHECK(!strncmp(glass(d), "ab@|", 4));
		CHECK_STR(dots(d, 2, 0), HEART_DOTS);
		CHECK_EQ(look(d)->counts.data_writes, 2);
		CHECK_EQ(counter(d, "repairs"), 1);
		detach(d);
	}
}

/* At 350 kHz, Return Home takes 1.18 ms where a driver that cannot read waits 2.17. */
TEST(reading, ends_slow_instructions_early, FAST_KERNEL | FINE_TIMERS)
{
	struct display *d = attach("read-4", "khz 350");
	struct sim_pulse trace[SIM_TRACE_LEN];
	int count;

	zero(d);
	while (!look(d)->counts.strobes)
		sleep_ms(100);
	sync_glass(d);
	count = pulses(d, trace);

	/* The refresh starts with a read and a write, which follow a long rest. */
	CHECK_IN(count, 64, SIM_TRACE_LEN);
	for (int i = 3; i < count; i++)
		CHECK_IN(trace[i].late, -1, 2170000 - 1180000 - 1);
}

TEST(reading, says_that_no_display_answers, ANY)
{
	static const struct wiring wirings[] = {
		{ "read-4", "gpio-a", "" },
		{ "read-8", "gpio-a", "width 8" },
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = wire(wiring->node, wiring->board, wiring->setup);

		sim(d, "plug 0");
		bind_driver(d);
		CHECK_EQ(logged("no display answers"), 1);
		put(d->fd, "waiting");
		CHECK_ERRNO(fsync(d->fd), ENOMEDIUM);
		sleep_ms(3000);
		CHECK_EQ(logged("st7066"), 0);

		sim(d, "plug 1");
		sleep_ms(1000);
		CHECK_STR(glass(d), "waiting|");
		CHECK_EQ(logged("working again"), 1);
		d->faulty = true;
		detach(d);
	}
}

TEST(reading, gives_up_on_a_stuck_busy_flag, ANY)
{
	struct display *d = attach("read-4", "");

	d->faulty = true;
	sim(d, "hang_on_home 2000");
	put(d->fd, "\033[LIstuck");
	CHECK(fsync(d->fd));
	CHECK_EQ(logged("stays busy"), 1);
	sleep_ms(3000);
	CHECK_STR(glass(d), "stuck|");
}
