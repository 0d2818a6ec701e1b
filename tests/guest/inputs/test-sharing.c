// SPDX-License-Identifier: GPL-2.0-only
/*
 * Several programs on one display: whose text shows, and who waits for whom.
 */

#include <sys/mman.h>

#include "../lib/slow.h"
#include "../lib/stuck.h"

#define ROW0	"/dev/lcd0-row0"

/* Long enough for an unfinished line to show, and for cleared text to leave the glass */
#define SETTLE_MS	120

TEST(sharing, the_newest_write_wins, CHARLCD)
{
	static const struct {
		const char *script;
		const char *glass;
	} scripts[] = {
		{ "printf OLD >&3; usleep 20000; printf NEW >&4", "NEW|" },
		{ "printf OLD >&3; printf '\\fALARM' > /dev/lcd0", "ALARM|" },
		{ "printf OLD >&3; printf '\\fALARM' > /dev/lcd", "ALARM|" },
		{ "printf OLD >&3; printf '\\033cALARM' > /dev/ttyLCD0", "ALARM|" },
		{ "printf OLD >&3; printf '\\033[2Hbelow' > /dev/lcd0", "OLD|below" },
		{ "exec 5>" ROW0 "; echo NEW >&4; exec 5>&-", "NEW|" },
		{ "exec 5>" ROW0 "; printf '\\fNEW' > /dev/lcd0; exec 5>&-", "NEW|" },
		{ "printf OLD >&3; exec 5>" ROW0 "; usleep 100000; exec 5>&-", "|" },
		{ "printf 'caf\\351' >&3; echo NEW >&4; exec 3>&-", "NEW|" },
		{ "exec 5>/dev/lcd0; printf 'caf\\351' >&5; echo NEW >&4; exec 5>&-", "NEW|" },
		{ "exec 5>" ROW0 "; printf '\\260' >&3; exec 3>&- 5>&-", "\337|" },
		{ "printf '\\351' >&3; printf '\\361' >&4; exec 4>&- 3>&-", "\356|" },
		{ "printf '\\r10%%' >&3; echo NEW >&4; printf '\\r20%%' >&3; grep -q NEW " ROW0,
		  "20%|" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(script, scripts) {
		context("%s", script->script);
		term(d, "\f");
		shell(text("exec 3>>" ROW0 " 4>>" ROW0 "; %s && usleep 100000", script->script));
		sleep_ms(SETTLE_MS);
		CHECK_STR(glass(d), script->glass);
	}
}

struct opener {
	int fd;
	enum way_in way;
	int y;
	char line[32];		/* what it has written to a row node since its last line end */
	int clear_age;		/* when it opened the node with O_TRUNC, until it writes; else 0 */
};

/* Each row shows what was written to it last. */
struct model {
	char rows[2][32];
	int ages[2];
	int now;
};

static void model_write(struct model *m, int y, const char *string)
{
	snprintf(m->rows[y], sizeof(*m->rows), "%s", string);
	m->ages[y] = ++m->now;
}

static void open_any(struct display *d, struct model *m, struct opener *o, unsigned int *seed)
{
	int flags = below(seed, 2) ? O_TRUNC : O_APPEND;

	*o = (struct opener) { .way = below(seed, 2) ? ROW_NODE : below(seed, NOTICE) };
	o->y = below(seed, 2);
	o->fd = open(way_path(d, o->way, o->y), O_WRONLY | O_NOCTTY | flags);
	CHECK(o->fd >= 0 || (o->way == CHARLCD_NODE && errno == EBUSY));
	if (o->way == ROW_NODE && flags == O_TRUNC)
		o->clear_age = ++m->now;
}

static void write_any(struct model *m, struct opener *o, unsigned int *seed)
{
	const char *word = text("%c%d", 'a' + below(seed, 26), m->now % 100);
	bool ends = below(seed, 2) || strlen(o->line) > 9;

	if (o->way == ROW_NODE) {
		word = ends && !below(seed, 3) ? "" : word;
		put(o->fd, text("%s%s", word, ends ? "\n" : ""));
		model_write(m, o->y, strcat(o->line, word));
		*o->line = ends ? 0 : *o->line;
		o->clear_age = 0;
		return;
	}

	if (o->way != ROW && !below(seed, 4)) {
		put(o->fd, "\033[2J");
		model_write(m, !o->y, "");
	}
	put(o->fd, o->way == ROW ? word :
		   o->way == TTY ? text("\033[%dH%s\033[K", o->y + 1, word) :
				   text("\033[Lx0y%d;%s\033[Lk", o->y, word));
	model_write(m, o->y, word);
}

static void close_any(struct model *m, struct opener *o)
{
	close(o->fd);
	o->fd = -1;
	if (o->clear_age > m->ages[o->y])
		*m->rows[o->y] = 0;
}

TEST(sharing, three_openers_follow_the_model, CHARLCD)
{
	unsigned int seed = setting("seed", 1);
	struct display *d = attach("lcd-16x2", "");
	struct opener openers[] = { { -1 }, { -1 }, { -1 } };
	struct model m = { };

	for (int step = 0; step < 800; step++) {
		struct opener *o = &openers[below(&seed, LENGTH(openers))];

		context("seed %ld, step %d", setting("seed", 1), step);
		if (o->fd < 0)
			open_any(d, &m, o, &seed);
		else if (below(&seed, 3))
			write_any(&m, o, &seed);
		else
			close_any(&m, o);

		if (!below(&seed, 3))
			sleep_ms(below(&seed, 60));
		if (below(&seed, 5))
			continue;

		sleep_ms(SETTLE_MS);
		CHECK_STR(glass(d), text("%s|%s", m.rows[0], m.rows[1]));
	}

	FOR_EACH(o, openers)
		close(o->fd);
}

static bool is_stuck(pid_t pid)
{
	return strstr(fetch(text("/proc/%d/stat", pid)), ") D ");
}

/* Return: a child that waits for the display, and then has a character to finish at its close. */
static pid_t start_waiter(struct display *d, enum way_in way, int *writes)
{
	pid_t pid = start_child();

	if (!pid) {
		int fd = open_way(d, way);

		for (;; ++*writes, sleep_ms(1))
			put(fd, "caf\xe9");
	}

	for (int i = 0; !is_stuck(pid); i++) {
		CHECK_IN(i, 0, 1000);
		sleep_ms(2);
	}

	return pid;
}

TEST(sharing, a_stuck_writer_holds_up_no_kill_and_no_open, CHARLCD | FAST_KERNEL)
{
	int *writes = mmap(NULL, sizeof(*writes), PROT_READ | PROT_WRITE,
			   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct display *d = attach("lcd-16x2", "");

	start_stuck_writer(d, 1);
	start_waiter(d, TERMINAL, writes);

	/* The stuck writer does get a turn now and then, so allow for a second try. */
	for (int way = 0, tries = 0; way < NOTICE; tries++) {
		pid_t waiter = start_waiter(d, way, writes);
		int before = *writes;

		context("%s", way_names[way]);
		CHECK_IN(tries, 0, 2 * NOTICE);
		if (way == CHARLCD_NODE)
			CHECK_ERRNO(open("/dev/lcd", O_WRONLY), EBUSY);
		stop_child(waiter);
		sleep_ms(2);

		/* If no write got through meanwhile, the display was locked all the time. */
		way += *writes == before;
	}
	munmap(writes, sizeof(*writes));
}
