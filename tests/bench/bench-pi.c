// SPDX-License-Identifier: GPL-2.0-only
/*
 * Both drivers on the Raspberry Pi's own GPIO driver, where no simulator adds to their cost.
 */

#include "bench.h"

/* The in-tree driver is done when write() returns, and ours when fsync() does. */
static double frame_time(struct subject *s)
{
	int64_t sum = 0;

	for (int n = 0; n <= FRAMES; n++) {
		char input[FRAME_MAX], want[FRAME_MAX];
		int len = compose(s->d, FULL, n, input, want);
		int64_t start;

		sleep_ms(200);
		start = now_ns();
		CHECK_EQ(write(s->fd, input, len), len);
		sync_glass(s->d);
		sum += n ? now_ns() - start : 0;
	}

	return (double)sum / FRAMES;
}

static void report_timer(struct subject *s)
{
	FILE *timers = fopen(METER "timers", "r");
	long longest = 0, ns, seen = 0;
	char function[200];

	CHECK(timers);
	measure(s, FULL, FRAMES);
	for (; fscanf(timers, "%ld %199[^\n]", &ns, function) == 2; seen++)
		if (strstr(function, s->driver) && ns > longest)
			longest = ns;
	fclose(timers);

	CHECK(seen);
	CHECK_EQ(longest > 0, s->d->fd >= 0);
	publish(s, "pi.timer", longest);
}

static void report_frame_rate(struct subject *s)
{
	pid_t writer = start_flood(s);
	int64_t start;
	long frames;

	sleep_ms(500);
	start = now_ns();
	frames = counter(s->d, "frames");
	sleep_ms(1000 * instruction_ns());
	frames = counter(s->d, "frames") - frames;
	publish(s, "pi.rate", 1e9 * frames / (now_ns() - start));
	stop_child(writer);
}

static const char * const small[] = { "intree-pi-16x2", "lcd-pi-16x2" };
static const char * const big[] = { "intree-pi-20x4", "lcd-pi-20x4" };

TEST(bench, frames_on_real_pins, CHARLCD | FAST_KERNEL)
{
	FOR_EACH(node, small) {
		struct subject s = begin(*node, "gpio-b", "", "/dev/lcd");

		publish(&s, "pi.latency", frame_time(&s));
		report_cost(&s, "pi", FULL, FRAMES);
		report_timer(&s);
		end(&s);
	}
}

TEST(bench, flood_on_real_pins, CHARLCD | FAST_KERNEL)
{
	FOR_EACH(node, big) {
		struct subject s = begin(*node, "gpio-b", BIG, "/dev/lcd");

		report_cpu_left(&s, "pi");
		if (s.d->fd >= 0)
			report_frame_rate(&s);
		end(&s);
	}
}

/* For a boot with highres=off */
TEST(coarse_timers, frames_on_real_pins, CHARLCD | FAST_KERNEL)
{
	FOR_EACH(node, small) {
		struct subject s = begin(*node, "gpio-b", "", "/dev/lcd");

		publish(&s, "coarse.latency", frame_time(&s));
		end(&s);
	}
}
