// SPDX-License-Identifier: GPL-2.0-only
/*
 * Races, fuzzing and failed allocations, for the debug kernel on several cores.
 */

#include <sched.h>

#include "rig.h"

#define KMEMLEAK	"/sys/kernel/debug/kmemleak"

/* Random bytes seldom make an escape or a character, so half of the input is pieces of them. */
static int invent(char *buf, int size, unsigned int *seed)
{
	static const char * const pieces[] = {
		"\033", "\033[", "\033[L", "\033[Lx", "y", "\033[LG", "\033[?", "\033]", "\033(",
		"0", "3", "7", "25", "79", "99999999999999999999", "1f0a", "H", "J", "K", "h", "l",
		"A", "X", "\033[LL", "\033[Lk", "\033[Ln", "\033[LN", "\033[LF", "\033[LC", "\0337",
		"\0338", "\033M", "\n", "\n", "\r", "\b", "\t", "\f", "\1", "\xc3", "\xe2\x96",
		"\xf0\x9f", "\x81", "ł", "Ж", "é", "▃", "ώ", "\u0301", "\uf003",
		"some text ", ";",
	};
	int len = 0, limit = 1 + below(seed, size - 32);

	while (len < limit) {
		if (below(seed, 2)) {
			buf[len++] = below(seed, 256);
		} else {
			const char *piece = pieces[below(seed, LENGTH(pieces))];

			len = stpcpy(buf + len, piece) - buf;
		}
	}

	return len;
}

/* Whatever the fuzz left in a cell, the glass must agree with what the node reads back. */
static void check_consistent(struct display *d)
{
	const unsigned char *c;
	const struct sim_state *state;
	char rows[1024];

	/* Cancel what may be half read, and undo the modes that hide or move cells. */
	term(d, "\030\033[LD\033[LN");
	snprintf(rows, sizeof(rows), "%s", fetch("/dev/lcd0"));
	for (int shift = 0; shift < 80; shift++) {
		bool same = true;
		int i = 0;

		state = look(d);
		for (c = (unsigned char *)rows; *c; c++) {
			if (*c == '\n' || (*c & 0xc0) == 0x80)
				continue;
			/* 0A has these four twice. */
			if (*c <= '}' && !strchr("\\gjpqy", *c))
				same &= state->cells[i].code == *c;
			i++;
		}

		CHECK_EQ(i, d->columns * d->rows);
		if (same)
			return;
		term(d, "\033[LL");
	}

	fail("no shift makes the glass show \"%s\"", rows);
}

TEST(fuzz, both_nodes, CHARLCD)
{
	static const char * const charsets[] = { "auto", "raw", "utf-8" };
	static const struct wiring wirings[] = {
		{ "lcd-16x2", NULL, "" },
		{ "lcd-split", NULL, "rows 1; split 1" },
		{ "read-40x4", NULL, "columns 40; rows 4; chips 2" },
		{ "lcd-20x4", NULL, "columns 20; rows 4" },
	};
	long each = setting("fuzz_kb", 400) * 1024 / LENGTH(wirings), total = 0;
	unsigned int seed = setting("seed", 1);

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);
		int charlcd = open("/dev/lcd", O_WRONLY);
		long done = 0;

		for (int round = 1; done < each; round++) {
			char buf[6000];
			int len = invent(buf, round % 8 ? 200 : sizeof(buf), &seed);
			int taken = write(below(&seed, 2) ? charlcd : d->fd, buf, len);

			context("%s, seed %ld, round %d", wiring->node, setting("seed", 1), round);
			CHECK(taken > 0 || errno == EILSEQ);
			done += taken > 0 ? taken : 0;
			if (round % 50 == 0)
				store(attribute(d, "charset"), charsets[below(&seed, 3)]);
			if (round % 500 == 100)
				check_consistent(d);
		}

		close(charlcd);
		check_consistent(d);
		term(d, "\033c");
		check_fills(d, term);
		total += done;
		detach(d);
	}

	note("# fuzzed with %ld bytes", total);
}

/* Each write fills the glass with one letter, in two halves with much nothing between. */
TEST(races, writes_are_atomic, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int64_t end = now_ns() + 2000000000;
	int changes = 0;
	char last = 0;

	for (int i = 0; i < 4; i++) {
		char page[4096];

		if (start_child())
			continue;

		memset(page, '\a', sizeof(page));
		page[0] = '\f';
		memset(page + 1, 'a' + i, 16);
		memset(page + sizeof(page) - 16, 'a' + i, 16);
		for (int fd = open("/dev/lcd0", O_WRONLY);;)
			CHECK_EQ(write(fd, page, sizeof(page)), sizeof(page));
	}

	while (now_ns() < end || changes < 10) {
		const char *rows = fetch("/dev/lcd0");

		CHECK_EQ(strspn(rows, text("%c\n", *rows)), 34);
		changes += *rows != last;
		last = *rows;
	}
	sync_glass(d);
}

static void write_forever(const char *node, unsigned int seed)
{
	for (;;) {
		int fd = open(node, O_WRONLY);
		char buf[600];

		if (fd < 0) {
			CHECK(errno == ENOENT || errno == ENODEV || errno == EBUSY);
			usleep(5000);
			continue;
		}

		for (int i = below(&seed, 200); i; i--) {
			int len = invent(buf, sizeof(buf), &seed);

			if (write(fd, buf, len) < 0)
				CHECK(errno == ENODEV || errno == EILSEQ);
			if (i % 16 == 0 && fsync(fd))
				CHECK(errno == ENODEV || errno == EINVAL);
		}
		close(fd);
	}
}

static void set_forever(struct display *d)
{
	for (unsigned int seed = 1;; usleep(2000)) {
		try_store(attribute(d, "refresh_interval_ms"), text("%d", 100 * below(&seed, 3)));
		try_store(attribute(d, "backlight_timeout_ms"), text("%d", below(&seed, 20)));
		try_store(attribute(d, "contrast"), text("%d", below(&seed, 101)));
		try_store(attribute(d, "charset"), below(&seed, 2) ? "auto" : "utf-8");
	}
}

TEST(races, writers_attributes_and_unbinds, CHARLCD)
{
	static const struct wiring wiring = { "lcd-powered", "gpio-power", "switched 1" };
	struct display *d = attach_to(&wiring);
	unsigned int seed = setting("seed", 1);
	pid_t children[9];

	CHECK_IN(sysconf(_SC_NPROCESSORS_ONLN), 2, 4);
	for (int i = 0; i < LENGTH(children); i++) {
		children[i] = start_child();
		if (children[i])
			continue;

		close(d->fd);
		if (i == 8)
			set_forever(d);
		write_forever(i < 2 ? "/dev/lcd" : "/dev/lcd0", seed + i);
	}

	for (int round = 0; round < 20; round++) {
		sleep_ms(50 + below(&seed, 200));
		if (round % 5 == 4)
			shell("rmmod st7066 && insmod /modules/st7066.ko");
		unbind_driver(d);
		sleep_ms(below(&seed, 30));
		bind_driver(d);
	}

	FOR_EACH(child, children)
		stop_child(*child);
	lcd(d, "\n\033[LI");
	check_fills(d, lcd);
	check_fills(d, term);
}

static void check_no_leaks(void)
{
	/* kmemleak reports an object once it is five seconds old and has been seen twice. */
	sleep_ms(5500);
	store(KMEMLEAK, "scan");
	store(KMEMLEAK, "scan");
	CHECK_STR(fetch(KMEMLEAK), "");
}

static int open_fail_nth(void)
{
	store("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	store("/sys/kernel/debug/failslab/verbose", "0");

	return open("/proc/self/fail-nth", O_RDWR);
}

/* Return: whether the allocation that was to fail never came. */
static bool disarm(int nth)
{
	char left[16] = "";

	CHECK(pread(nth, left, sizeof(left) - 1, 0) > 0);
	put(nth, "0");

	return atoi(left);
}

/* The first of these to get far enough also registers with charlcd. */
TEST(leaks, each_allocation_of_probe_fails_in_turn, CHARLCD)
{
	static const struct wiring wirings[] = {
		{ "lcd-powered", "gpio-power", "switched 1" },
		{ NULL, "i2c-1m", "columns 20; rows 4" },
	};

	store(KMEMLEAK, "scan");
	store(KMEMLEAK, "clear");

	FOR_EACH(wiring, wirings) {
		struct display *d = wire(wiring->node, wiring->board, wiring->setup);
		int bind = open(text("%s/bind", d->driver), O_WRONLY);
		int nth = open_fail_nth(), failed = 0, n = 0;

		for (bool done = false; !done;) {
			bool bound;

			context("%s, allocation %d", d->device, ++n);
			put(nth, text("%d", n));
			bound = write(bind, d->device, strlen(d->device)) > 0;
			done = disarm(nth);

			failed += !bound;
			unbind_driver(d);
			CHECK(!exists("/sys/class/misc/lcd0"));
			CHECK(!exists("/sys/kernel/debug/st7066/lcd0"));
			CHECK_EQ(look(d)->powered, !wiring->node);
		}

		close(bind);
		close(nth);
		note("# %s: %d allocations failed, and %d probes", d->device, n - 1, failed);
		CHECK_IN(failed, 8, n);

		bind_driver(d);
		CHECK_STR(d->name, "lcd0");
		check_fills(d, lcd);
		detach(d);
	}

	check_no_leaks();
}

TEST(leaks, writing_allocates_nothing, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");
	int charlcd = open("/dev/lcd", O_WRONLY), nth = open_fail_nth();
	unsigned int seed = 1;
	char buf[6000] = "";

	put(nth, "1");
	for (int i = 0; i < 20; i++) {
		int len = invent(buf, sizeof(buf), &seed);

		CHECK(write(i % 2 ? charlcd : d->fd, buf, len) > 0 || errno == EILSEQ);
	}
	CHECK(disarm(nth));

	close(charlcd);
	close(nth);
}
