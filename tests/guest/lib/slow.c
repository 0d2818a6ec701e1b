// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks for slow writes by hill climbing: it mutates the costliest so far, and keeps
 * a mutant that takes more CPU time.
 */

#include <termios.h>
#include <time.h>

#include "slow.h"

/* Cost grows with length, so short writes rank recipes as long ones would. */
#define TRIAL_SIZE	512

const char * const way_names[WAYS] = { "lcd0", "lcd", "tty", "row", "node", "notice" };

static const struct recipe suspects[] = {
	{ "㎯", "\033[999b" }, { "\033[4h㎯", "\033[99b" }, { "\033[4h", "㎯" }, { "", "㌐" },
	{ "a", "\u036f" }, { "", "\n" }, { "", "\f" }, { "", "\t" }, { "", "\033c" },
	{ "", "\033[Lk" }, { "", "\033[LI" }, { "", "\033[?47;47;47;47;47;47;47;47h" },
	{ "", "\xff" }, { "", "‗" }, { "", "⁗" }, { "", "㌫" },
};

const char *way_path(struct display *d, enum way_in way, int y)
{
	const char *paths[WAYS] = {
		"/dev/lcd0", "/dev/lcd", "/dev/ttyLCD0", attribute(d, text("row%d", y)),
		text("/dev/lcd0-row%d", y), "/dev/lcd0-notice",
	};

	return paths[way];
}

int open_way(struct display *d, enum way_in way)
{
	int fd = open(way_path(d, way, 0), O_WRONLY | O_NOCTTY);

	CHECK(fd >= 0);
	return fd;
}

/* Undo the modes that an earlier write has set, so that each recipe is judged by itself. */
void reset_way(struct display *d, enum way_in way, int fd)
{
	if (way == CHARLCD_NODE || way == ROW_NODE)
		put(fd, "\n");
	if (way == NOTICE)
		put(fd, "\f");
	put(way == TERMINAL || way == TTY ? fd : d->fd, "\n\033c\n");
}

/* Return: the time on @clock of a write of up to @size bytes, shortened if a row is too small. */
int64_t time_write(int fd, const struct recipe *recipe, int size, int clock)
{
	int len, unit = strlen(recipe->unit), taken;
	struct timespec start, end;
	char buf[WRITE_MAX + 1];

	len = stpcpy(buf, recipe->head) - buf;
	for (int units = 1; unit && len + unit <= size; units++) {
		len = stpcpy(buf + len, recipe->unit) - buf;
		if (recipe->units_a_line && units % recipe->units_a_line == 0 && len < size)
			buf[len++] = '\n';
	}

	clock_gettime(clock, &start);
	taken = write(fd, buf, len);
	if (taken < 0 && errno == E2BIG)
		return time_write(fd, recipe, size - size / 16, clock);
	CHECK(taken == len || errno == EILSEQ);
	tcdrain(fd);
	clock_gettime(clock, &end);

	return (end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec;
}

/* @c is from U+0080 to U+FFFF. */
void spell_utf8(char *out, uint32_t c)
{
	if (c >= 0x800)
		*out++ = 0xe0 | c >> 12;
	*out++ = (c >= 0x800 ? 0x80 : 0xc0) | (c >> 6 & 0x3f);
	*out++ = 0x80 | (c & 0x3f);
	*out = 0;
}

/* Replace a stretch of @string, which may be empty or all of it, by something else. */
static void mutate(char *string, int size, unsigned int *seed)
{
	int len = strlen(string), from = below(seed, len + 1);
	int to = from + below(seed, len - from + 1);
	char piece[64] = { };

	switch (below(seed, 4)) {
	case 0:
		invent(piece, 34, seed);
		break;
	case 1:
		spell_utf8(piece, 0x80 + below(seed, 0x3380));
		break;
	case 2:
		stpcpy(piece, suspects[below(seed, LENGTH(suspects))].unit);
		break;
	}

	snprintf(string, size, "%s", text("%.*s%s%s", from, string, piece, string + to));
}

static int64_t cost_of(struct display *d, enum way_in way, int fd, const struct recipe *recipe)
{
	reset_way(d, way, fd);
	return time_write(fd, recipe, TRIAL_SIZE, CLOCK_THREAD_CPUTIME_ID);
}

/* The search starts from the suspects, and from @hint as a unit. */
struct recipe find_slow_write(struct display *d, enum way_in way, const char *hint, int rounds,
			      unsigned int *seed)
{
	struct recipe best = { }, next = { };
	int fd = open_way(d, way);
	int64_t most = 0;

	snprintf(next.unit, sizeof(next.unit), "%s", hint);
	for (int i = 0; i <= LENGTH(suspects) + rounds; i++) {
		int64_t cost = cost_of(d, way, fd, &next);

		/* An interrupt can make one trial look slow, so a record needs a second. */
		if (cost > most) {
			int64_t again = cost_of(d, way, fd, &next);

			cost = again < cost ? again : cost;
		}
		if (cost > most) {
			most = cost;
			best = next;
		}

		next = i < LENGTH(suspects) ? suspects[i] : best;
		if (i >= LENGTH(suspects))
			mutate(below(seed, 3) ? next.unit : next.head, sizeof(next.unit), seed);
	}

	reset_way(d, way, fd);
	close(fd);
	CHECK(*best.unit);

	return best;
}

static const char *quote(const char *string)
{
	char out[4 * sizeof(struct recipe)] = "", *end = out;

	for (const unsigned char *c = (const unsigned char *)string; *c; c++)
		end += sprintf(end, *c < ' ' || *c > '~' || *c == '\\' ? "\\%03o" : "%c", *c);

	return text("%s", out);
}

const char *describe(const struct recipe *recipe)
{
	return text("'%s', then '%s' over and over", quote(recipe->head), quote(recipe->unit));
}
