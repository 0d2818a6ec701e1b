// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator itself: each limit passes when just met, and is caught when just missed.
 */

#include "../sim/chip.h"
#include "helpers.h"

struct probe {
	struct sim_part part;
	struct sim_counts counts;
	struct sim_chip chip;
	struct sim_pins pins;
	s64 now;
};

#define LONG	3000000

static void after(struct probe *p, s64 ns)
{
	p->now += ns;
	p->pins.all_low = !p->pins.db && !p->pins.rs && !p->pins.rw && !p->pins.e;
	sim_chip_pins(&p->chip, p->pins, p->now);
}

static void enable(struct probe *p, s64 ns, bool level)
{
	p->pins.e = level;
	after(p, ns);
}

static void present(struct probe *p, s64 ns, bool rs, bool rw, u8 db)
{
	p->pins.rs = rs;
	p->pins.rw = rw;
	p->pins.db = db;
	p->pins.db_driven = rw ? 0 : 0xff;
	after(p, ns);
}

/* E rises @ns after the last thing that happened. */
static int strobe(struct probe *p, s64 ns, bool rs, bool rw, u8 db)
{
	int output;

	present(p, ns - 100, rs, rw, db);
	enable(p, 100, true);
	output = sim_chip_output(&p->chip, p->now + 400);
	enable(p, 500, false);

	return output;
}

static void power_on(struct probe *p, s64 low_ns)
{
	struct rnd_state noise;

	prandom_seed_state(&noise, 1);
	*p = (struct probe) { .part = { .khz = 270, .clear_fill = 0x20 } };
	p->chip.part = &p->part;
	p->chip.counts = &p->counts;
	sim_chip_power(&p->chip, true, 0, &noise);
	after(p, 0);
	present(p, low_ns, false, false, 0x38);
	strobe(p, LONG, false, false, 0x38);
}

static void try_tiol(struct probe *p, int margin)
{
	power_on(p, 40000000 + margin);
}

static void try_tc(struct probe *p, int margin)
{
	strobe(p, LONG, false, false, 0x20);
	strobe(p, LONG, false, false, 0x80);
	strobe(p, 700 + margin, false, false, 0x00);
}

static void try_tpw_write(struct probe *p, int margin)
{
	enable(p, LONG, true);
	enable(p, 460 + margin, false);
}

static void try_tpw_read(struct probe *p, int margin)
{
	present(p, LONG, false, true, 0);
	enable(p, LONG, true);
	enable(p, 480 + margin, false);
}

static void try_tas(struct probe *p, int margin)
{
	present(p, LONG, true, false, 'a');
	enable(p, 60 + margin, true);
}

static void try_tah(struct probe *p, int margin)
{
	present(p, 20 + margin, true, false, p->pins.db);
}

static void try_tdsw(struct probe *p, int margin)
{
	enable(p, LONG, true);
	present(p, 500, false, false, 0x0c);
	enable(p, 195 + margin, false);
}

static void try_th(struct probe *p, int margin)
{
	present(p, 10 + margin, false, false, 0);
}

static void try_tddr(struct probe *p, int margin)
{
	present(p, LONG, false, true, 0);
	enable(p, LONG, true);
	sim_chip_output(&p->chip, p->now + 360 + margin);
}

static void try_command_time(struct probe *p, int margin)
{
	strobe(p, 37000 + margin, false, false, 0x0c);
}

static void try_clear_time(struct probe *p, int margin)
{
	strobe(p, LONG, false, false, 0x01);
	strobe(p, 1520000 + margin, false, false, 0x0c);
}

static void try_slow_data_time(struct probe *p, int margin)
{
	p->part = (struct sim_part) { .khz = 190, .slow = 1 };
	strobe(p, LONG, true, false, 'a');
	strobe(p, 61105 + margin, true, false, 'b');
}

static void try_early_bf(struct probe *p, int margin)
{
	strobe(p, 80000 + margin, false, true, 0);
}

static void try_contention(struct probe *p, int margin)
{
	present(p, LONG, false, true, 0);
	p->pins.db_driven = margin ? 0x80 : 0;
	enable(p, LONG, true);
}

static void try_address(struct probe *p, int margin)
{
	strobe(p, LONG, false, false, 0xa7 - margin);
}

static void try_stale_read(struct probe *p, int margin)
{
	strobe(p, LONG, false, false, margin ? 0x0c : 0x80);
	strobe(p, LONG, true, true, 0);
}

static const struct limit {
	const char *name;
	void (*try)(struct probe *p, int margin);
	enum sim_violation violation;
} limits[] = {
	{ "tIOL", try_tiol, SIM_TIOL },
	{ "tC", try_tc, SIM_TC },
	{ "tPW, write", try_tpw_write, SIM_TPW },
	{ "tPW, read", try_tpw_read, SIM_TPW },
	{ "tAS", try_tas, SIM_TAS },
	{ "tAH", try_tah, SIM_TAH },
	{ "tDSW", try_tdsw, SIM_TDSW },
	{ "tH", try_th, SIM_TH },
	{ "tDDR", try_tddr, SIM_TDDR },
	{ "command time", try_command_time, SIM_BUSY },
	{ "clear time", try_clear_time, SIM_BUSY },
	{ "data time at 190 kHz", try_slow_data_time, SIM_BUSY },
	{ "80 us before BF", try_early_bf, SIM_EARLY_BF },
	{ "contention", try_contention, SIM_CONTENTION },
	{ "address", try_address, SIM_BAD_ADDRESS },
	{ "stale read", try_stale_read, SIM_STALE_READ },
};

KUNIT_ARRAY_PARAM_DESC(limit, limits, name);

static struct probe *ready(struct kunit *test)
{
	struct probe *p = zalloc(test, sizeof(*p));

	power_on(p, 50000000);
	return p;
}

static void catches(struct kunit *test)
{
	const struct limit *limit = test->param_value;

	for (int margin = 0; margin >= -1; margin--) {
		struct probe *p = ready(test);

		limit->try(p, margin);
		for (int i = 0; i < SIM_VIOLATIONS; i++)
			KUNIT_EXPECT_EQ_MSG(test, p->counts.violations[i],
					    margin && i == limit->violation, "violation %d", i);
	}
}

static void send(struct probe *p, bool rs, const char *bytes)
{
	while (*bytes)
		strobe(p, LONG, rs, false, *bytes++);
}

static void drops_a_strobe_while_busy(struct kunit *test)
{
	struct probe *p = ready(test);

	send(p, true, "a");
	strobe(p, 30000, true, false, 'b');
	send(p, true, "c");
	KUNIT_EXPECT_MEMEQ(test, p->chip.ddram, "ac ", 3);
}

static void counts_and_shifts(struct kunit *test)
{
	struct probe *p = ready(test);

	send(p, false, "\x0e\xa7");
	send(p, true, "ab");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 39).code, 'a');
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 1, 0).code, 'b');
	KUNIT_EXPECT_TRUE(test, sim_chip_cell(&p->chip, 1, 1).underline);

	send(p, false, "\x1c\x10\x10");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 0).code, 'a');
	KUNIT_EXPECT_TRUE(test, sim_chip_cell(&p->chip, 0, 0).underline);

	/* Home undoes the shift. Then a write that decrements shifts to the right. */
	send(p, false, "\x02\x05");
	send(p, true, "c");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 1).code, 'c');
	KUNIT_EXPECT_EQ(test, p->chip.ac, 0x67);

	send(p, false, "\x30");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 1, 1).code, ' ');
}

static void clear_and_its_variants(struct kunit *test)
{
	struct probe *p = ready(test);

	send(p, false, "\x04\x18\x85\x01");
	KUNIT_EXPECT_TRUE(test, p->chip.id && !p->chip.shift && !p->chip.ac);

	p->part.clear_fill = 0;
	p->part.clear_keeps_ac = 1;
	send(p, false, "\x85\x01");
	KUNIT_EXPECT_EQ(test, p->chip.ac, 5);
	KUNIT_EXPECT_EQ(test, p->chip.ddram[0x67], 0);
}

static void glyphs(struct kunit *test)
{
	struct probe *p = ready(test);

	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(p->chip.cgram, 0, 64));
	send(p, true, "\x0b");
	send(p, false, "\x0c\x50");
	send(p, true, "\x01\x02\x03\x04\x05\x06\x07\x08\xe9\x0a\x0b");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 0).dots[0], 0x09);

	/* The 5x11 font counts only in 1-line mode, where codes 2 and 3 are one glyph. */
	send(p, false, "\x3c");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 0).dots[0], 0x09);
	send(p, false, "\x34");
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 0).dots[0], 0x01);
	KUNIT_EXPECT_EQ(test, sim_chip_cell(&p->chip, 0, 0).dots[10], 0x0b);
}

static void reads_by_nibbles(struct kunit *test)
{
	struct probe *p = ready(test);

	send(p, true, "AZ");
	send(p, false, "\x01");
	KUNIT_EXPECT_EQ(test, strobe(p, 90000, false, true, 0) & 0x80, 0x80);
	send(p, true, "AZ");
	KUNIT_EXPECT_EQ(test, strobe(p, 90000, false, true, 0), 0x02);

	send(p, false, "\x28\x80\x10");
	KUNIT_EXPECT_EQ(test, strobe(p, LONG, true, true, 0) >> 4, 0x5);
	KUNIT_EXPECT_EQ(test, strobe(p, 1000, true, true, 0) >> 4, 0xa);
	KUNIT_EXPECT_EQ(test, p->chip.ac, 2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(catches, limit_gen_params),
	KUNIT_CASE(drops_a_strobe_while_busy),
	KUNIT_CASE(counts_and_shifts),
	KUNIT_CASE(clear_and_its_variants),
	KUNIT_CASE(glyphs),
	KUNIT_CASE(reads_by_nibbles),
	{ }
};

static struct kunit_suite suite = { .name = "lcdsim", .test_cases = cases };
kunit_test_suite(suite);
