// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded nonsense on every input.
 */

#include <termios.h>
#include <time.h>

#include "../lib/slow.h"

/* Random bytes seldom make an escape or a character, so half of the input is pieces of them. */
int invent(char *buf, int size, unsigned int *seed)
{
	static const char * const pieces[] = {
		"\033", "\033[", "\033[L", "\033[Lx", "y", "\033[LG", "\033[?", "\033]", "\033(",
		"0", "3", "7", "25", "79", "99999999999999999999", "1f0a", "H", "J", "K", "h", "l",
		"A", "X", "\033[LL", "\033[Lk", "\033[Ln", "\033[LN", "\033[LF", "\033[LC", "\0337",
		"\0338", "\033M", "\n", "\n", "\r", "\b", "\t", "\f", "\1", "\xc3", "\xe2\x96",
		"\xf0\x9f", "\x81", "ł", "Ж", "é", "▃", "ώ", "\u0301", "\uf003",
		"ガ", "㌐", "⅓", "👩", "\u200d", "🇯", "╬", "\xff\xfe",
		"\033[?1049", "\033[2;3r", "@", "P", "M", "S", "T", "b", "Z", "\033[4h", "\033[?6h",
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

	/* Start with a new parser, and undo the modes that hide or move cells. */
	close(d->fd);
	d->fd = open("/dev/lcd0", O_RDWR);
	term(d, "\033[LD\033[LN");
	store(attribute(d, "scroll_step_ms"), "0");
	sync_glass(d);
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
		if (same) {
			store(attribute(d, "scroll_step_ms"), "50");
			return;
		}
		term(d, "\033[LL");
	}

	fail("no shift makes the glass show \"%s\"", rows);
}

TEST(fuzz, every_input, CHARLCD)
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
		int tty = open("/dev/ttyLCD0", O_WRONLY | O_NOCTTY);
		int row = open("/dev/lcd0-row0", O_WRONLY);
		int notice = open("/dev/lcd0-notice", O_WRONLY);
		long done = 0;

		for (int round = 1; done < each; round++) {
			char buf[6000];
			int len = invent(buf, round % 8 ? 200 : sizeof(buf), &seed);
			int nodes[] = { charlcd, d->fd, tty, row, notice };
			int taken = write(nodes[below(&seed, LENGTH(nodes))], buf, len);

			context("%s, seed %ld, round %d", wiring->node, setting("seed", 1), round);
			CHECK(taken > 0 || errno == EILSEQ);
			done += taken > 0 ? taken : 0;
			if (round % 10 == 0)
				try_store(attribute(d, text("row%d", below(&seed, d->rows))),
					  text("%.*s", len, buf));
			if (round % 50 == 0)
				store(attribute(d, "charset"), charsets[below(&seed, 3)]);
			if (round % 500 == 100) {
				CHECK_ERRNO(tcdrain(tty), 0);
				CHECK_ERRNO(fsync(row), 0);
				CHECK_ERRNO(fsync(notice), 0);
				check_consistent(d);
			}
			if (round % 7 == 0) {
				close(notice);
				notice = open("/dev/lcd0-notice", O_WRONLY);
			}
		}

		close(charlcd);
		close(tty);
		close(row);
		close(notice);
		check_consistent(d);
		term(d, "\033c");
		check_fills(d, term);
		note("%s has had its %ld bytes", wiring->node, done);
		total += done;
		detach(d);
	}

	note("# fuzzed with %ld bytes", total);
}

/* This reports the times, and the benchmark judges them. The display must survive the search. */
TEST(fuzz, slow_writes, CHARLCD)
{
	struct display *d = attach("lcd-40x4", "columns 40; rows 4; chips 2");
	int rounds = setting("fuzz_kb", 400) / 8;
	unsigned int seed = setting("seed", 1);

	for (enum way_in way = 0; way < WAYS; way++) {
		struct recipe worst = find_slow_write(d, way, "", rounds, &seed);
		int fd = open_way(d, way);
		int64_t ns = time_write(fd, &worst, WRITE_MAX, CLOCK_THREAD_CPUTIME_ID);

		note("# the costliest write to %s takes %jd us of CPU here: %s", way_names[way],
		     ns / 1000, describe(&worst));
		close(fd);
		check_consistent(d);
	}
}
