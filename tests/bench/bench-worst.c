// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worst that a user can do to the machine, and the longest that a write can wait.
 */

#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>

#include "../guest/lib/boards.h"
#include "../guest/lib/slow.h"
#include "../guest/lib/stuck.h"
#include "bench.h"

#define BIGGEST		"columns 40; rows 4; chips 2"
#define SEARCH_ROUNDS	200
#define NAP_US		100

/* Of U+0080 to U+FFFF, without the ideographs, Hangul and private use, which are all alike */
static void find_slow_character(struct display *d, char *slowest)
{
	struct recipe recipe = { "a" };
	int64_t most = 0;

	for (uint32_t c = 0x80; c <= 0xffff; c = c == 0x33ff ? 0xf900 : c + 1) {
		int64_t cost;

		spell_utf8(recipe.unit, c);
		cost = time_write(d->fd, &recipe, 7, CLOCK_THREAD_CPUTIME_ID);
		if (cost > most && time_write(d->fd, &recipe, 7, CLOCK_THREAD_CPUTIME_ID) > most) {
			most = cost;
			spell_utf8(slowest, c);
		}
	}
}

/* Return: the longest that a real-time task is kept from waking up, in and after the write. */
static int64_t stall_by(int fd, const struct recipe *recipe)
{
	int64_t *longest = mmap(NULL, sizeof(*longest), PROT_READ | PROT_WRITE,
				MAP_SHARED | MAP_ANONYMOUS, -1, 0), stall;
	pid_t watcher = start_child();

	if (!watcher)
		set_realtime();
	while (!watcher) {
		int64_t due = now_ns() + NAP_US * 1000;

		usleep(NAP_US);
		*longest = larger(*longest, now_ns() - due);
	}

	sleep_ms(10);
	*longest = 0;
	time_write(fd, recipe, WRITE_MAX, CLOCK_MONOTONIC);
	sleep_ms(50);
	stall = *longest;
	stop_child(watcher);
	munmap(longest, sizeof(*longest));
	CHECK(stall);

	return stall;
}

/* Raise @time and @stall to those of @recipe. */
static void weigh(struct display *d, enum way_in way, const struct recipe *recipe, int64_t *time,
		  int64_t *stall)
{
	int fd = open_way(d, way);
	int64_t ns;

	/* The write then ends a long line and starts another, so the node has more to build. */
	if (way == ROW_NODE || way == NOTICE) {
		struct recipe one_line = *recipe;

		one_line.units_a_line = 0;
		*one_line.head = 0;
		time_write(fd, &one_line, WRITE_MAX, CLOCK_MONOTONIC);
	}

	sleep_ms(1000);
	ns = time_write(fd, recipe, WRITE_MAX, CLOCK_MONOTONIC);
	note("%s takes %jd us on %s for %s", way_names[way], ns / 1000, d->device,
	     describe(recipe));
	*time = larger(*time, ns);

	reset_way(d, way, fd);
	sleep_ms(1000);
	ns = stall_by(fd, recipe);
	note("it stalls another task for %jd us", ns / 1000);
	*stall = larger(*stall, ns);
	reset_way(d, way, fd);
	close(fd);
}

/* The line discipline then expands each tab into spaces, and each of those is inserted. */
static void weigh_expanded_tabs(struct display *d, int64_t *time, int64_t *stall)
{
	static const struct recipe tabs = { "\033[4h", "\t" };
	int fd = open_way(d, TTY);

	shell("/usr/bin/stty -F /dev/ttyLCD0 tab3");
	weigh(d, TTY, &tabs, time, stall);
	shell("/usr/bin/stty -F /dev/ttyLCD0 tab0");
	close(fd);
}

TEST(bench, slow_writes, CHARLCD | FAST_KERNEL)
{
	static const struct wiring wirings[] = {
		{ "lcd-40x4", "gpio-a", BIGGEST },
		{ "lcd-80x1", "gpio-a", "columns 80; rows 1" },
		{ "lcd-a02", "gpio-a", "" },
	};
	static const struct recipe repeats = { "㎯", "\033[999b" };
	/* The costliest that any search has found. Most searches miss it. */
	static const struct recipe record = { "\033[4h㎯⁗\033M", "\033[99b" };
	int64_t times[WAYS] = { }, stall = 0, repeats_time = 0;
	unsigned int seed = 1;

	FOR_EACH(wiring, wirings) {
		struct subject s = begin(wiring->node, wiring->board, wiring->setup, "/dev/lcd0");
		char character[4];

		weigh(s.d, TERMINAL, &repeats, &repeats_time, &stall);
		weigh(s.d, TERMINAL, &record, &times[TERMINAL], &stall);
		weigh(s.d, TTY, &record, &times[TTY], &stall);
		weigh_expanded_tabs(s.d, &times[TTY], &stall);
		find_slow_character(s.d, character);
		for (enum way_in way = 0; way < WAYS; way++) {
			struct recipe worst = find_slow_write(s.d, way, character, SEARCH_ROUNDS,
							      &seed);

			if (way == ROW_NODE || way == NOTICE)
				stpcpy(worst.head, "\n");

			/* Spread the write over the page's other rows, so that no line is cut. */
			if (way == NOTICE && s.d->rows == 4)
				worst.units_a_line = WRITE_MAX / 3 / strlen(worst.unit) + 1;
			weigh(s.d, way, &worst, &times[way], &stall);
		}

		if (wiring == &wirings[LENGTH(wirings) - 1]) {
			publish(&s, "slow.repeats", repeats_time);
			publish(&s, "slow.stall", stall);
			for (enum way_in way = 0; way < WAYS; way++)
				publish(&s, text("slow.%s", way_names[way]), times[way]);
		}
		end(&s);
	}
}

enum flood { PLAIN, REPEATS, GLYPHS, RESTARTS };

/*
 * GLYPHS costs the flusher most: each frame changes every cell and every slot, and
 * most of its characters find no slot and need a fallback.
 */
static int compose_flood(const struct display *d, enum way_in way, enum flood kind, int n,
			 char *buf)
{
	bool one_row = way == ROW || way == ROW_NODE;
	char *out = buf, want[FRAME_MAX];

	if (kind == PLAIN)
		return compose(d, FULL, n % 26, buf, want);

	if (kind == REPEATS) {
		*out++ = 'a' + n % 26;
		while (out - buf < WRITE_MAX - 8)
			out = stpcpy(out, "\033[999b");
		return out - buf;
	}

	out = stpcpy(out, kind == RESTARTS ? "\033[LI" : way == NOTICE ? "\f" :
			  one_row ? "" : "\033[H");
	for (int y = 0; y < (one_row ? 1 : d->rows); y++) {
		out = stpcpy(out, y ? "\n" : "");
		for (int x = 0; x < d->columns; x++, out += strlen(out))
			spell_utf8(out, 0x100 + (n * 37 + y * 11 + x * 7) % 0x7f);
	}

	return stpcpy(out, one_row || way == NOTICE ? "\n" : "") - buf;
}

static struct subject begin_flood(const char *node, const char *setup)
{
	struct subject s = begin(node, "gpio-b", setup, "/dev/lcd0");

	store(attribute(s.d, "refresh_interval_ms"), "5000");
	return s;
}

static double left_beside(struct subject *s, enum way_in way, enum flood kind)
{
	pid_t writer = start_child();
	int fds[4];

	if (writer) {
		double left = cpu_left_beside(writer, 2000);

		term(s->d, "\033c");
		return left;
	}

	CHECK_ERRNO(setpriority(PRIO_PROCESS, 0, 19), 0);
	fds[0] = open_way(s->d, way);
	for (int y = 1; y < 4; y++)
		fds[y] = way == ROW ? open(attribute(s->d, text("row%d", y)), O_WRONLY) :
			 way == ROW_NODE ? open(text("/dev/lcd0-row%d", y), O_WRONLY) : fds[0];

	for (int n = 0;; n++) {
		char buf[WRITE_MAX];
		int len = compose_flood(s->d, way, kind, n, buf);

		CHECK_EQ(write(fds[n % 4], buf, len), len);
	}
}

TEST(bench, floods_on_the_tty, FAST_KERNEL)
{
	struct subject s = begin_flood("lcd-pi-20x4", BIG);

	publish(&s, "flood.plain", left_beside(&s, TTY, PLAIN));
	publish(&s, "flood.repeats", left_beside(&s, TTY, REPEATS));
	end(&s);
}

TEST(bench, floods_on_every_way_in, CHARLCD | FAST_KERNEL)
{
	struct subject s = begin_flood("lcd-pi-40x4", BIGGEST);

	for (enum way_in way = 0; way < WAYS; way++)
		publish(&s, text("flood.%s", way_names[way]), left_beside(&s, way, GLYPHS));
	publish(&s, "flood.restarts", left_beside(&s, TERMINAL, RESTARTS));
	end(&s);
}

/* A writer that loses the CPU with the display locked would hold others up for 0.3 s. */
TEST(bench, a_niced_writer_holds_nobody_up, CHARLCD | FAST_KERNEL)
{
	struct display *d = attach("lcd-20x4", BIG);
	static const struct recipe log = { "", "one line of a log\n" };

	start_busy_tasks(1);

	for (enum way_in way = 0; way < ROW; way++) {
		pid_t writer = start_child();

		if (!writer) {
			int fd = open_way(d, way);

			CHECK_ERRNO(setpriority(PRIO_PROCESS, 0, 19), 0);
			for (;;)
				time_write(fd, &log, 512, CLOCK_MONOTONIC);
		}

		context("%s", way_names[way]);
		for (int i = 0; i < 100; i++) {
			int64_t start = now_ns();

			put(d->fd, "x");
			CHECK_IN((now_ns() - start) / 1000000, 0, 20);
			sleep_ms(23);
		}
		stop_child(writer);
	}
}

/* Return: the time from the write of one cell until it is on the glass. */
static int64_t time_cell(struct subject *s, int n)
{
	int64_t start = now_ns();

	put(s->fd, text("\033[H%d", n % 10));
	while (*glass(s->d) != '0' + n % 10) {
		CHECK(now_ns() - start < 5000000000);
		sleep_ms(10);
	}

	return look(s->d)->counts.changed_at - start;
}

/* Sleep for @ms, or until the bus is used. Return: whether it was. */
static bool await_bus(struct display *d, int ms)
{
	zero(d);
	for (; ms > 0 && !look(d)->counts.strobes; ms -= 2)
		sleep_ms(2);

	return ms > 0;
}

/*
 * A cell every 0.3 s would seldom meet a refresh, so one more is aimed into each, a
 * little later each time. Eight glyphs make the refresh as long as it can be. A fault
 * waits for repair from the start of one refresh to the end of the next, at worst.
 */
static void report_wait(const char *name, const struct wiring *wiring, bool last)
{
	struct subject s = begin(wiring->node, wiring->board, wiring->setup, "/dev/lcd0");
	int64_t longest = 0, began = 0;
	static int64_t repair;

	term(s.d, "\nłąęśżźćń");
	sleep_ms(3000);
	store(attribute(s.d, "refresh_interval_ms"), "5000");
	sync_glass(s.d);

	for (int n = 0, aimed = 0; aimed < 4; n++) {
		long refreshes = counter(s.d, "refreshes");
		/* With a fixed period, every refresh could begin just as a cell is written. */
		bool refreshing = await_bus(s.d, 280 + 14 * n % 40);
		int64_t start = now_ns();

		if (refreshing)
			usleep(4700 * aimed++);
		longest = larger(longest, time_cell(&s, n));
		sync_glass(s.d);

		if (refreshing && began)
			repair = larger(repair, now_ns() - began);
		if (refreshing || counter(s.d, "refreshes") != refreshes)
			began = refreshing ? start : 0;
		CHECK_IN(n, 0, 100);
	}

	publish(&s, text("wait.%s", name), longest);
	publish(&s, text("repair.%s", name), percent_busy(14));
	if (last)
		publish(&s, "wait.repair", repair);
	end(&s);
}

TEST(bench, lone_writes_between_refreshes, FAST_KERNEL)
{
	static const struct {
		const char *name;
		struct wiring wiring;
	} buses[] = {
		{ "gpio", { "lcd-20x4", "gpio-a", BIG } },
		{ "100k", { NULL, "i2c-100k", BIG } },
		{ "native", { NULL, "i2c-st7032-100k", ST7032 } },
		{ "plate", { "lcd-plate", "i2c-plate", PLATE ";" BIG } },
		{ "5us", { NULL, "pins-5us", BIG } },
		{ "pcf", { "lcd-pins-expander", "pins-expander", BIG } },
		{ "mcp", { "lcd-pins-plate", "pins-plate", PLATE ";" BIG } },
		{ "read", { "read-pins-plate", "pins-plate", PLATE ";" BIG } },
	};

	FOR_EACH(bus, buses)
		report_wait(bus->name, &bus->wiring, bus == &buses[LENGTH(buses) - 1]);
}
