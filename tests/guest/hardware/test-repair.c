// SPDX-License-Identifier: GPL-2.0-only
/*
 * Faults, and the display mending itself with no help.
 */

#include "../lib/rig.h"

#define INTERVAL_MS	5000

/* Text, a user's glyph, a glyph from the font, a shift and a blinking cursor */
#define PICTURE		HEART(3) "\f *\3ł repair\033[LL\033[LC\033[LB"

enum fault { PULSE, LOSE, BOUNCE, INSTRUCTION, DDRAM, CGRAM, POWER, BAD_RESET, FAULTS };

static const struct wiring wirings[] = {
	{ "lcd-16x2", NULL, "" },
	{ "lcd-16x2", NULL, "grounded 1; clear_fill 0" },
	{ "lcd-wide", NULL, "width 8" },
	{ "lcd-16x1", NULL, "rows 1" },
	{ "lcd-split", NULL, "rows 1; split 1" },
	{ "lcd-40x4", NULL, "columns 40; rows 4; chips 2" },
	{ "read-4", NULL, "" },
	{ "read-8", NULL, "width 8" },
	{ NULL, "i2c-100k", "columns 20; rows 4" },
	{ NULL, "i2c-read", "columns 20; rows 4" },
};

static bool shows(struct display *d, const struct sim_state *want)
{
	const struct sim_state *got = look(d);

	return got->backlight == want->backlight && got->tall == want->tall &&
	       !memcmp(got->cells, want->cells, sizeof(want->cells));
}

/* Look several times just before the deadline, as a refresh hides the cursor for a moment. */
static void check_mended_by(struct display *d, const struct sim_state *want, int64_t deadline)
{
	sleep_ms((deadline - now_ns()) / 1000000 * 19 / 20);
	while (!shows(d, want)) {
		if (now_ns() + 4000000 > deadline)
			fail("not mended: \"%s\"", glass(d));
		sleep_ms(4);
	}
}

static int64_t in_ms(int64_t ms)
{
	return now_ns() + ms * 1000000;
}

/* The display must also be in step again, so that a new write lands where it should. */
static void check_in_step(struct display *d, const struct sim_state *want)
{
	term(d, "\0337\033[Hxyz\0338");
	CHECK(!strncmp(glass(d), "yz@", 3));
	term(d, "\0337\033[H *\3\0338");

	/* A refresh that has just begun hides the cursor until it ends. */
	if (!shows(d, want))
		sync_glass(d);
	CHECK(shows(d, want));
}

/* If a refresh is due and the fault lands in it, a driver that reads notices and says so. */
static void write_through_fault(struct display *d, const char *string)
{
	put(d->fd, string);
	CHECK(!fsync(d->fd) || (d->reads && errno == ENOMEDIUM));
}

static void strike(struct display *d, enum fault kind, unsigned int *seed)
{
	int a = below(seed, 2), b = below(seed, 256);

	sim(d, text("target %d", d->columns == 40 ? below(seed, 2) : 0));
	switch (kind) {
	case PULSE:
		sim(d, text("pulse %d %d", a, b));
		break;
	case LOSE:
	case BOUNCE:
		sim(d, text("%s %d", kind == LOSE ? "lose" : "bounce", 1 + b % 10));
		write_through_fault(d, "\0337\033[Hxyzw\0338");
		write_through_fault(d, "\0337\033[H *\3ł\0338");
		CHECK(!look(d)->armed);
		break;
	case INSTRUCTION:
		/* Each instruction is as likely as any other. */
		sim(d, text("execute %d %d", !below(seed, 9), (0x80 | b) >> below(seed, 8)));
		break;
	case DDRAM:
		sim(d, text("flip_ddram %d %d", a * 0x40 + b % 16, 1 << below(seed, 8)));
		break;
	case CGRAM:
		sim(d, text("flip_cgram %d %d", a * 24 + b % 8, 1 << below(seed, 5)));
		break;
	default:
		sim(d, text("bad_reset %d; plug 0", kind == BAD_RESET));
		sleep_ms(a ? b : 30 * b);
		sim(d, "plug 1");
	}
}

TEST(repair, seeded_faults, ANY)
{
	int each = setting("faults", has(FAST_KERNEL) ? 112 : 16), struck = 0, visible = 0;
	unsigned int seed = setting("seed", 1);

	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);
		struct sim_state want;

		term(d, PICTURE);
		want = *look(d);
		zero(d);
		d->faulty = true;

		for (int i = 0; i < each; i++, struck++) {
			int64_t deadline;

			context("%s %s, fault %d", wiring->node ?: wiring->board, wiring->setup, i);
			sleep_ms(below(&seed, INTERVAL_MS));
			strike(d, i % FAULTS, &seed);
			deadline = in_ms(INTERVAL_MS);
			visible += !shows(d, &want);
			check_mended_by(d, &want, deadline);
			check_in_step(d, &want);
		}

		sim(d, "zero");
		d->faulty = false;
		sleep_ms(INTERVAL_MS);
		detach(d);
	}

	CHECK_IN(visible, struck / 2, struck);
	note("# %d faults repaired, %d of which showed at once", struck, visible);
}

/* Return: just after a refresh, the number of strobes in it. */
static int await_refresh(struct display *d)
{
	long before;

	sync_glass(d);
	before = counter(d, "refreshes");
	sim(d, "zero");
	while (counter(d, "refreshes") == before)
		sleep_ms(20);

	return look(d)->counts.strobes;
}

TEST(repair, a_fault_at_each_strobe_of_a_refresh, FAST_KERNEL)
{
	struct display *d = attach("lcd-8x2", "columns 8");
	struct sim_state want;
	int strobes;

	store(attribute(d, "refresh_interval_ms"), "400");
	term(d, PICTURE);
	want = *look(d);
	d->faulty = true;
	strobes = await_refresh(d);
	CHECK_IN(strobes, 64, 120);

	for (int i = 0; i < 2 * strobes; i++) {
		context("%s strobe %d", i % 2 ? "lose" : "bounce", 1 + i / 2);
		sim(d, text("%s %d", i % 2 ? "lose" : "bounce", 1 + i / 2));
		await_refresh(d);
		CHECK(!look(d)->armed);
		check_mended_by(d, &want, in_ms(380));
		check_in_step(d, &want);
	}
}

TEST(repair, is_invisible_on_a_healthy_display, ANY)
{
	FOR_EACH(wiring, wirings) {
		struct display *d = attach_to(wiring);
		const struct sim_counts *counts;
		long refreshes;

		term(d, PICTURE);
		sim(d, "watch 1");
		zero(d);
		refreshes = counter(d, "refreshes");
		sleep_ms(2 * INTERVAL_MS);

		CHECK_IN(counter(d, "refreshes") - refreshes, 2, 3);
		CHECK_EQ(counter(d, "repairs"), 0);
		counts = &look(d)->counts;
		CHECK(counts->strobes);
		CHECK_EQ(counts->clears + counts->blanks + counts->duty_changes, 0);
		CHECK_EQ(counts->cursor_moves, 0);
		for (int i = 0; i < SIM_MAX_CELLS; i++)
			CHECK_EQ(counts->changes[i], 0);
		detach(d);
	}
}

TEST(repair, works_while_a_program_writes, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	store(attribute(d, "refresh_interval_ms"), "300");
	term(d, "\nsteady");
	if (!start_child())
		for (int i = 0;; i++, usleep(500))
			put(d->fd, text("\033[H%08d", i));

	d->faulty = true;
	for (int i = 0; i < 3; i++) {
		sim(d, "execute 0 1; bounce 2");
		sleep_ms(300);
		CHECK_STR(strchr(glass(d), '|'), "|steady");
		CHECK_EQ(strspn(glass(d), "0123456789"), 8);
	}
}

TEST(repair, can_be_turned_off_and_on, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	store(attribute(d, "refresh_interval_ms"), "0");
	term(d, "abc");
	zero(d);
	sim(d, "flip_ddram 0 0x20");
	sleep_ms(4 * INTERVAL_MS);
	CHECK_EQ(look(d)->counts.strobes, 0);
	CHECK_STR(glass(d), "Abc|");

	store(attribute(d, "refresh_interval_ms"), "200");
	sleep_ms(200);
	CHECK_STR(glass(d), "abc|");
}

TEST(repair, a_display_plugged_in_late, ANY)
{
	struct display *d = wire("lcd-16x2", "gpio-a", "");

	sim(d, "plug 0");
	bind_driver(d);
	term(d, "late");
	sleep_ms(12345);
	sim(d, "plug 1");
	sleep_ms(INTERVAL_MS);
	CHECK_STR(glass(d), "late|");
	d->faulty = true;
}

TEST(repair, a_failed_write_is_retried, ANY)
{
	static const struct wiring buses[] = {
		{ "lcd-16x2", NULL, "" },
		{ "read-sleeping", "gpio-sleeping", "" },
		{ "lcd-expander", "i2c-expander", "columns 20; rows 4" },
		{ NULL, "i2c-100k", "columns 20; rows 4" },
	};

	FOR_EACH(bus, buses) {
		struct display *d = attach_to(bus);
		/* An older kernel hides a failed GPIO write, which leaves it to the refresh. */
		bool reported = !bus->node || (look(d)->reports_errors && !*d->expander);

		if (reported)
			store(attribute(d, "refresh_interval_ms"), "0");
		sync_glass(d);
		sleep_ms(INTERVAL_MS + 100);
		d->faulty = true;
		logged("");

		sim(d, "fail 12");
		put(d->fd, "retried");
		if (reported)
			CHECK_ERRNO(fsync(d->fd), bus->node ? EIO : EREMOTEIO);
		sleep_ms(INTERVAL_MS);
		CHECK(!strncmp(glass(d), "retried|", 8));
		CHECK_IN(logged("will keep trying"), reported, 1);
		sync_glass(d);
		detach(d);
	}
}

/* The cursor is hidden for a refresh, and also turned on and off by a write before that. */
TEST(repair, function_set_comes_first_after_a_loss_of_power, ANY)
{
	static const struct wiring locking[] = {
		{ "lcd-wide", NULL, "width 8; locks 1" },
		{ "read-8", NULL, "width 8; locks 1" },
	};
	static const char * const writes[] = { "", "\033[Lc\033[Lb" };

	FOR_EACH(wiring, locking) {
		FOR_EACH(string, writes) {
			struct display *d = attach_to(wiring);

			term(d, "\fone\ntwo\033[LC\033[LB");
			d->faulty = true;
			sim(d, "plug 0; plug 1");
			sleep_ms(100);
			write_through_fault(d, *string);
			sleep_ms(2 * INTERVAL_MS);
			CHECK_STR(glass(d), "one|two");
			detach(d);
		}
	}
}
