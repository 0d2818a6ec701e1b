// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's own hd44780 driver as a reference.
 */

#include "../lib/rig.h"

#define SCRIPTS		30
#define FLASH_MS	4600

static const struct pair {
	const char *theirs;
	const char *ours;
	const char *setup;
} pairs[] = {
	{ "intree-16x2", "lcd-16x2", "" },
	{ "intree-16x1", "lcd-16x1", "rows 1" },
	{ "intree-20x4", "lcd-20x4", "columns 20; rows 4" },
	{ "intree-40x2", "lcd-40x2", "columns 40" },
};

static struct sim_state recorded[LENGTH(pairs)][SCRIPTS];

TEST(intree, prints_on_the_simulator, CHARLCD)
{
	static const struct wiring wirings[] = {
		{ .node = "intree-16x2", .setup = "" },
		{ .node = "intree-wide", .setup = "width 8" },
		{ .node = "intree-20x4", .setup = "columns 20; rows 4" },
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_theirs(wiring->node, wiring->setup);

		check_fills(d, lcd);
		lcd(d, "\f" HEART(1) "\1");
		CHECK_STR(dots(d, 0, 0), HEART_DOTS);
		detach(d);
	}
}

TEST(intree, shows_its_known_faults_there, CHARLCD)
{
	struct display *d = attach_theirs("intree-16x2", "");

	lcd(d, "0123456789ABCDEF\bX");
	CHECK_STR(glass(d), "0123456789ABCDXF|");
	sim(d, "pulse 0 0x80");
	lcd(d, "\fhello");
	CHECK(strcmp(glass(d), "hello|"));
	d->faulty = true;
	detach(d);

	d = attach_theirs("intree-16x1", "rows 1; split 1");
	lcd(d, "0123456789ABCDEF");
	CHECK_STR(glass(d), "01234567");
}

/* Follows the column, to steer clear of the faults that we do not copy. */
struct author {
	unsigned int seed;
	int x;
	bool one_line;
};

static const char *write_text(struct author *a, const struct display *d)
{
	static const char * const pieces[] = {
		"a", "Bc", "0123456789", "\t", "\337C", "~\\", "\1\7", "\x0e", "-\xb1\xff",
	};
	const char *piece = pieces[below(&a->seed, LENGTH(pieces))];

	a->x += strlen(piece);
	if (a->x > d->columns)
		a->x = d->columns;

	return piece;
}

static const char *write_move(struct author *a, const struct display *d)
{
	static const char * const homes[] = {
		"\n", "\n", "\n", "\r", "\033[H", "\f", "\033[2J", "\033[LI\033[H", "\033[x\n",
	};
	const char *home = homes[below(&a->seed, LENGTH(homes))];

	switch (below(&a->seed, 6)) {
	case 0:
	case 1:
		if (a->x == d->columns && d->columns == 16)
			return "";
		a->x -= a->x > 0;
		return below(&a->seed, 2) ? "\b" : "\033[Ll";
	case 2:
		if (a->one_line && a->x == d->columns - 1)
			return "";
		a->x += a->x < d->columns;
		return "\033[Lr";
	case 3:
		return text("\033[Ly%d;", below(&a->seed, d->rows));
	case 4:
		a->x = below(&a->seed, d->columns);
		return text("\033[Ly%dx%d;", below(&a->seed, d->rows), a->x);
	default:
		a->x = 0;
		a->one_line &= !strchr(home, 'I');
		return home;
	}
}

static const char *write_escape(struct author *a, const struct display *d)
{
	static const char letters[] = "DDDdCCcBb+-LLRRkFfNNnG";
	char letter = letters[below(&a->seed, strlen(letters))];

	if (letter == 'G')
		return text("\033[LG%d%.*s;", below(&a->seed, 9), below(&a->seed, 17),
			    text("%08x %07x", rand_r(&a->seed), rand_r(&a->seed)));

	/* One line has no addresses for the end of a long second row. */
	if (letter == 'n' && d->columns > 16)
		return "";
	if (letter == 'n' || letter == 'N')
		a->one_line = letter == 'n';

	return text("\033[L%c", letter);
}

static void play(struct display *d, int pair, void (*after)(struct display *, int, int))
{
	static const char *(* const writers[])(struct author *, const struct display *) = {
		write_text, write_move, write_escape,
	};
	struct author author = { .seed = 7 + pair };

	lcd(d, "\033[LI\f");
	for (int slot = 0; slot < 8; slot++)
		lcd(d, text("\033[LG%d0102030405060%d1f;", slot, slot));

	for (int script = 0; script < SCRIPTS; script++) {
		char input[512];
		int len = 0;

		for (int i = 0; i < 8; i++) {
			const char *piece = writers[below(&author.seed, 3)](&author, d);

			len = stpcpy(input + len, piece) - input;
		}

		context("%s, script %d: %s", pairs[pair].ours, script, input);
		lcd(d, text("%s\033[L%c", input, script % 5 ? 'D' : '+'));
		after(d, pair, script);
	}
}

static void record(struct display *d, int pair, int script)
{
	recorded[pair][script] = *look(d);
}

static void compare(struct display *d, int pair, int script)
{
	const struct sim_state *want = &recorded[pair][script], *got = look(d);

	CHECK_EQ(got->columns, want->columns);
	CHECK_EQ(got->backlight, want->backlight);
	CHECK_EQ(got->tall, want->tall);
	for (int i = 0; i < d->columns * d->rows; i++)
		if (memcmp(&got->cells[i], &want->cells[i], sizeof(*got->cells)))
			fail("cell %d is %#x with cursor %d%d, not %#x with %d%d", i,
			     got->cells[i].code, got->cells[i].underline, got->cells[i].blink,
			     want->cells[i].code, want->cells[i].underline, want->cells[i].blink);
}

TEST(intree, plays_seeded_scripts, CHARLCD)
{
	for (int pair = 0; pair < LENGTH(pairs); pair++) {
		struct display *d = attach_theirs(pairs[pair].theirs, pairs[pair].setup);

		sleep_ms(FLASH_MS);
		play(d, pair, record);
		CHECK_IN(look(d)->counts.data_writes, 200, 10000);
		d->faulty = true;
		detach(d);
	}
}

TEST(intree, ours_shows_the_same_pictures, CHARLCD)
{
	for (int pair = 0; pair < LENGTH(pairs); pair++) {
		struct display *d = attach(pairs[pair].ours, pairs[pair].setup);

		play(d, pair, compare);
		detach(d);
	}
}
