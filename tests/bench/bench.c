// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark. It reports "figure DRIVER NAME VALUE" for table.awk, and no
 * figure at all from a run with a wrong glass or a timing violation.
 */

#include <sys/mman.h>

#include "../guest/rig.h"

#define FRAMES		50
#define METER		"/sys/kernel/debug/lcdmeter/"
#define BIG		"columns 20; rows 4"

enum frame { FULL, ONE_CELL, CLEARED };

/* One driver on one node of one display */
struct subject {
	const char *driver;
	struct display *d;
	int fd;
};

struct cost {
	double latency;		/* ns, from write() until the last changed cell has executed */
	double in_write;	/* ns */
	double cpu;		/* instructions, and so ns */
	double bytes;		/* on the I2C bus */
};

struct samples {
	int count;
	int values[FRAMES * 100];
};

static struct samples widths, delays;

static void publish(const struct subject *s, const char *name, double value)
{
	check_clean(s->d);
	note("figure %s %s %.3f", s->driver, name, value);
}

static uint32_t instructions(void)
{
	return atol(fetch(METER "instructions"));
}

static struct subject begin(const char *node, const char *board, const char *setup, bool terminal)
{
	bool theirs = node && strstr(node, "intree");
	struct subject s = { theirs ? "theirs" : "ours", wire(node, board, setup) };

	sleep_ms(50);
	bind_driver(s.d);
	if (!theirs)
		store(attribute(s.d, "refresh_interval_ms"), "0");
	s.fd = open(terminal ? "/dev/lcd0" : "/dev/lcd", O_WRONLY);
	CHECK(s.fd >= 0);

	/* Let the flash end. The in-tree driver's start breaks limits, but it is not timed. */
	sleep_ms(5000);
	if (!theirs)
		check_clean(s.d);
	put(s.fd, "\f");
	sleep_ms(200);
	sim(s.d, "zero; lazy 1");

	return s;
}

static void end(struct subject *s)
{
	close(s->fd);
	detach(s->d);
}

/* Every row is written, at an explicit position. Return: the length of @input. */
static int compose(const struct display *d, enum frame kind, int n, char *input, char *want)
{
	char *in = stpcpy(input, kind == CLEARED ? "\f" : "\033[H");

	for (int y = 0; y < d->rows; y++) {
		for (int x = 0; x < d->columns; x++) {
			bool changes = kind == FULL || (x == 13 && y == 0);

			*in = 'A' + (x + 3 * y + (changes ? n : 0)) % 26;
			*want++ = *in++;
		}
		*want++ = y + 1 < d->rows ? '|' : 0;
		if (y + 1 < d->rows)
			*in++ = '\n';
	}

	return in - input;
}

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

/* Each frame is followed by a rest, whose own cost is measured by itself and taken off. */
static struct cost measure(struct subject *s, enum frame kind, int frames, int rest_ms)
{
	struct cost sum = { };

	widths.count = 0;
	delays.count = 0;
	for (int n = 0; n <= frames; n++) {
		char input[256], want[256];
		int len = compose(s->d, kind, n, input, want);
		uint32_t idle, before, after;
		int64_t start, returned;

		zero(s->d);
		idle = instructions();
		sleep_ms(rest_ms);
		before = instructions();
		start = now_ns();
		CHECK_EQ(write(s->fd, input, len), len);
		returned = now_ns();
		sleep_ms(rest_ms);
		after = instructions();

		CHECK_STR(glass(s->d), want);
		if (!n)
			continue;

		sum.latency += (double)(look(s->d)->counts.changed_at - start) / frames;
		sum.in_write += (double)(returned - start) / frames;
		sum.cpu += ((double)(after - before) - (before - idle)) / frames;
		sum.bytes += (double)look(s->d)->counts.i2c_bytes / frames;
		collect_pulses(s->d);
	}

	return sum;
}

static void report_cost(struct subject *s, const char *name, enum frame kind)
{
	struct cost cost = measure(s, kind, FRAMES, s->d->columns * s->d->rows / 8 + 4);

	publish(s, text("%s.latency", name), cost.latency);
	publish(s, text("%s.cpu", name), cost.cpu);
	publish(s, text("%s.write", name), cost.in_write);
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

	measure(s, FULL, FRAMES / 2, 8);
	stop_child(hog);
	stop_child(waker);
	report_spread(s, "load.pulse", &widths);
	report_spread(s, "load.late", &delays);
}

/* In batches, because the simulator keeps interrupts off itself while it catches up. */
static long sample_irqs_off(struct subject *s, bool writing)
{
	char input[256], want[256];
	long worst = 0, seen;

	for (int batch = 0; batch < 8; batch++) {
		store(METER "irqs_off", "1");
		for (int n = 0; n < FRAMES; n++) {
			int len = compose(s->d, FULL, n, input, want);

			if (writing)
				CHECK_EQ(write(s->fd, input, len), len);
			sleep_ms(5);
		}
		store(METER "irqs_off", "0");

		seen = atol(fetch(METER "irqs_off"));
		worst = seen > worst ? seen : worst;
		if (writing)
			CHECK_STR(glass(s->d), want);
	}

	return worst;
}

/* In percent of the CPU, over what the machine uses with repair turned off */
static void report_idle(struct subject *s, const char *name)
{
	double used[2];

	for (int on = 0; on < 2; on++) {
		uint32_t before;

		store(attribute(s->d, "refresh_interval_ms"), on ? "5000" : "0");
		sleep_ms(1000);
		zero(s->d);
		before = instructions();
		sleep_ms(120000);
		used[on] = instructions() - before;
	}

	store(attribute(s->d, "refresh_interval_ms"), "0");
	publish(s, text("%s.idle", name), (used[1] - used[0]) / 120e9 * 100);
}

/* A writer that never pauses numbers its frames, which bounds the age of the one on the glass. */
static void report_flood(struct subject *s)
{
	int64_t *sent = mmap(NULL, 1 << 20, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
	int64_t oldest = 0;
	pid_t writer;

	sim(s->d, "lazy 0");
	writer = start_child();
	for (int n = 0; !writer; n++) {
		sent[n % 100000] = now_ns();
		put(s->fd, text("\033[H%05d", n % 100000));
	}

	sleep_ms(50);
	for (int i = 0; i < 40; i++) {
		int64_t now, then;

		sleep_ms(3);
		now = now_ns();
		then = sent[atoi(glass(s->d)) / 100 * 100];

		/* A number that is half rewritten can be that of a frame to come. */
		if (then && now - then > oldest)
			oldest = now - then;
	}
	CHECK(oldest);

	stop_child(writer);
	put(s->fd, "\n");
	sleep_ms(10);
	publish(s, "flood", oldest);
	munmap(sent, 1 << 20);
}

static void bench_16x2(const char *node, const char *board)
{
	struct subject s = begin(node, board, "", false);
	int blanks = 0;

	report_cost(&s, "full", FULL);
	report_spread(&s, "idle.pulse", &widths);
	report_spread(&s, "idle.late", &delays);
	report_cost(&s, "one", ONE_CELL);
	report_under_load(&s);
	publish(&s, "irqs_off.base", sample_irqs_off(&s, false));
	publish(&s, "irqs_off", sample_irqs_off(&s, true));
	if (s.d->fd >= 0) {
		report_idle(&s, "full");
		report_flood(&s);
	}

	sim(s.d, "lazy 0; watch 1");
	for (int n = 0; n < FRAMES; n++) {
		char input[256], want[256];
		int len = compose(s.d, CLEARED, n, input, want);

		zero(s.d);
		CHECK_EQ(write(s.fd, input, len), len);
		sleep_ms(100);
		CHECK_STR(glass(s.d), want);
		blanks += look(s.d)->counts.blanks;
	}
	publish(&s, "blanks", blanks);
	end(&s);
}

static void bench_gpio(const char *name, const char *node, const char *board, const char *setup,
		       bool terminal)
{
	struct subject s = begin(node, board, setup, terminal);

	report_cost(&s, name, FULL);
	if (terminal)
		report_cost(&s, "terminal.one", ONE_CELL);
	else if (s.d->fd >= 0 && s.d->rows == 4)
		report_idle(&s, name);
	end(&s);
}

static void bench_i2c(const char *name, const char *node, const char *board)
{
	struct subject s = begin(node, board, BIG, false);
	struct cost cost = measure(&s, FULL, 5, 100);

	publish(&s, text("%s.bytes", name), cost.bytes / 80);
	publish(&s, text("%s.latency", name), cost.latency);
	end(&s);
}

TEST(bench, theirs, CHARLCD | FAST_KERNEL)
{
	bench_16x2("intree-16x2", "gpio-b");
	bench_gpio("wide", "intree-wide", "gpio-b", "width 8", false);
	bench_gpio("big", "intree-20x4", "gpio-b", BIG, false);
	bench_i2c("expander", "intree-expander", "i2c-expander");
}

TEST(bench, ours, CHARLCD | FAST_KERNEL)
{
	bench_16x2("lcd-16x2", "gpio-a");
	bench_gpio("wide", "lcd-wide", "gpio-a", "width 8", false);
	bench_gpio("big", "lcd-20x4", "gpio-a", BIG, false);
	bench_gpio("two", "lcd-40x4", "gpio-a", "columns 40; rows 4; chips 2", false);
	bench_gpio("read", "read-40x4", "gpio-a", "columns 40; rows 4; chips 2", false);
	bench_gpio("terminal", "lcd-16x2", "gpio-a", "", true);
	bench_i2c("expander", "lcd-expander", "i2c-expander");
	bench_i2c("100k", NULL, "i2c-100k");
	bench_i2c("400k", NULL, "i2c-400k");
	bench_i2c("1m", NULL, "i2c-1m");
}
