// SPDX-License-Identifier: GPL-2.0-only
/*
 * Both drivers on simulated GPIO, where the glass and each pulse can be seen.
 */

#include "bench.h"

/* A nonstop writer's frames are told apart by the time: one letter for each tick. */
#define TICK_NS		2000000
#define LETTERS		('Z' - '!')

struct samples {
	int count;
	int values[FRAMES * 100];
};

static struct samples widths, delays;

static void collect_pulses(const struct display *d)
{
	struct sim_pulse trace[SIM_TRACE_LEN];
	int count = pulses(d, trace);

	/* A frame's first strobe has no deadline to be late for. */
	for (int i = 0; i < count && widths.count < LENGTH(widths.values); i++) {
		widths.values[widths.count++] = trace[i].width;
		if (i && trace[i].late >= 0)
			delays.values[delays.count++] = trace[i].late;
	}
}

static int ascending(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static void report_spread(struct subject *s, const char *name, struct samples *samples)
{
	CHECK(samples->count > 100);
	qsort(samples->values, samples->count, sizeof(int), ascending);
	publish(s, text("%s.min", name), samples->values[0]);
	publish(s, text("%s.median", name), samples->values[samples->count / 2]);
	publish(s, text("%s.p99", name), samples->values[samples->count * 99 / 100]);
	samples->count = 0;
}

/* One process computes, and another sleeps, wakes and makes system calls at random. */
static void report_under_load(struct subject *s)
{
	pid_t hog = start_child(), waker;
	unsigned int seed = 1;

	while (!hog)
		below(&seed, 2);
	waker = start_child();
	while (!waker) {
		usleep(below(&seed, 200));
		fetch("/proc/uptime");
	}

	s->after_frame = collect_pulses;
	measure(s, FULL, FRAMES / 2);
	s->after_frame = NULL;
	stop_child(hog);
	stop_child(waker);
	report_spread(s, "load.pulse", &widths);
	report_spread(s, "load.late", &delays);
}

/* In percent of the CPU, over what the machine uses without it */
static void report_background(struct subject *s, const char *name, const char *setting,
			      const char *on, const char *off, int seconds)
{
	double without = percent_busy(seconds), with;

	store(attribute(s->d, setting), on);
	sleep_ms(1000);
	zero(s->d);
	with = percent_busy(seconds);
	CHECK(look(s->d)->counts.strobes);
	store(attribute(s->d, setting), off);
	sleep_ms(1000);

	publish(s, name, with - without);
}

static void report_idle(struct subject *s, const char *name)
{
	report_background(s, text("%s.idle", name), "refresh_interval_ms", "5000", "0", 120);
}

static void report_age(struct subject *s)
{
	int64_t oldest = 0;
	pid_t writer;

	sim(s->d, "lazy 1");
	writer = start_child();
	while (!writer) {
		char row[17] = { };

		memset(row, '!' + now_ns() / TICK_NS % LETTERS, 16);
		put(s->fd, text("\033[H%s\n%s", row, row));
	}

	sleep_ms(300);
	for (int i = 0; i < 100; i++) {
		const struct sim_cell *cells;
		int64_t now;

		sleep_ms(3);
		cells = look(s->d)->cells;
		now = now_ns();
		for (int cell = 0; cell < 32; cell++) {
			int64_t ticks = (now / TICK_NS - (cells[cell].code - '!')) % LETTERS;
			int64_t age = ticks * TICK_NS + now % TICK_NS;

			oldest = age > oldest ? age : oldest;
		}
	}

	/* Anything older could pass for a new frame. */
	CHECK_IN(oldest, 1, (LETTERS - 3) * TICK_NS);
	stop_child(writer);
	put(s->fd, "\n");
	sleep_ms(1000);
	publish(s, "age", oldest);
}

static void report_blanks(struct subject *s)
{
	int blanks = 0;

	sim(s->d, "lazy 0; watch 1");
	for (int n = 0; n < FRAMES; n++) {
		char input[FRAME_MAX], want[FRAME_MAX];
		int len = compose(s->d, CLEARED, n, input, want);

		zero(s->d);
		CHECK_EQ(write(s->fd, input, len), len);
		sleep_ms(100);
		CHECK_STR(glass(s->d), want);
		blanks += look(s->d)->counts.blanks;
	}
	publish(s, "blanks", blanks);
}

static void bench_16x2(const char *node, const char *board)
{
	struct subject s = begin(node, board, "", "/dev/lcd");

	report_cost(&s, "full", FULL, FRAMES);
	report_cost(&s, "rewritten", REWRITTEN, FRAMES);
	report_cost(&s, "addressed", ADDRESSED, FRAMES);
	report_under_load(&s);
	report_age(&s);
	if (s.d->fd >= 0) {
		report_idle(&s, "full");
		report_background(&s, "scroll", "row0", "A title that is too long for its row", "-",
				  60);
	}
	report_blanks(&s);
	end(&s);
}

static void bench_other(const char *name, const char *node, const char *board, const char *setup,
			const char *path)
{
	struct subject s = begin(node, board, setup, path);

	report_cost(&s, name, FULL, FRAMES);
	if (s.d->fd >= 0 && s.d->rows == 4)
		report_idle(&s, name);
	end(&s);
}

TEST(bench, hd44780_on_gpio, CHARLCD | FAST_KERNEL)
{
	bench_16x2("intree-16x2", "gpio-b");
	bench_other("wide", "intree-wide", "gpio-b", "width 8", "/dev/lcd");
	bench_other("big", "intree-20x4", "gpio-b", BIG, "/dev/lcd");
}

TEST(bench, st7066_on_gpio, CHARLCD | FAST_KERNEL)
{
	bench_16x2("lcd-16x2", "gpio-a");
	bench_other("wide", "lcd-wide", "gpio-a", "width 8", "/dev/lcd");
	bench_other("big", "lcd-20x4", "gpio-a", BIG, "/dev/lcd");
	bench_other("two", "lcd-40x4", "gpio-a", "columns 40; rows 4; chips 2", "/dev/lcd");
	bench_other("read", "read-40x4", "gpio-a", "columns 40; rows 4; chips 2", "/dev/lcd");
	bench_other("terminal", "lcd-16x2", "gpio-a", "", "/dev/lcd0");
}
