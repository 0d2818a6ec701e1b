// SPDX-License-Identifier: GPL-2.0-only

#include "chip/variants.h"
#include "helpers.h"
#include "model.h"

static const struct st7066_variant *st7066u = &st7066_variants[ST7066_ST7066U];

/* Return: the plan from @known to @want as hex, with "d" before data. */
static const char *plan_of(struct kunit *test, struct st7066_state *known,
			   const struct st7066_state *want)
{
	struct st7066_plan *plan = zalloc(test, sizeof(*plan));
	char *text = zalloc(test, 4 * ST7066_PLAN_MAX + 2);
	int len = 0;

	st7066_plan_update(plan, known, want);
	for (int i = 0; i < plan->count; i++)
		len += sprintf(text + len, " %s%02x",
			       plan->insn[i].flags & ST7066_INSN_RS ? "d" : "", plan->insn[i].byte);

	return text + 1;
}

static void sends_only_what_differs(struct kunit *test)
{
	struct st7066_state known, want;

	st7066_state_forget(&known);
	st7066_state_forget(&want);
	want.function = ST7066_FUNCTION_2LINE;
	want.control = ST7066_CONTROL_DISPLAY;
	want.ddram[0] = 'a';
	want.ddram[1] = 'b';
	want.ddram[2] = 'c';
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "28 06 02 80 d61 d62 d63 0c");
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "");

	want.ddram[1] = 'B';
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "81 d42");
	want.ddram[2] = 'C';
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "d43");

	want.ddram[0x27] = 'x';
	want.ddram[0x40] = 'y';
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "a7 d78 c0 d79");

	want.control |= ST7066_CONTROL_CURSOR;
	want.address = 1;
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "81 0e");

	want.control = 0;
	want.address = ST7066_ANY;
	want.ddram[1] = 2;
	want.cgram[17] = 0x1f;
	KUNIT_EXPECT_STREQ(test, plan_of(test, &known, &want), "08 51 d1f 81 d02");
}

static void invent(struct st7066_state *want, struct rnd_state *rnd, bool wide)
{
	static const u8 functions[] = { 0, ST7066_FUNCTION_TALL, ST7066_FUNCTION_2LINE };
	int sparse = 1 + below(rnd, 8), codes = sparse & 1 ? 256 : 19;
	bool two;

	if (want->function == ST7066_ANY || !below(rnd, 6)) {
		st7066_state_forget(want);
		want->function = functions[below(rnd, 3)] | (wide ? ST7066_FUNCTION_8BIT : 0);
	}
	two = want->function & ST7066_FUNCTION_2LINE;

	want->control = below(rnd, 8);
	want->address = below(rnd, 2) ? ST7066_ANY : (two ? 0x40 : 0) + below(rnd, 40);
	for (int i = 0; i < 80; i++)
		if (!below(rnd, sparse))
			want->ddram[two && i >= 40 ? i + 24 : i] = below(rnd, codes + 1) - 1;
	for (int i = 0; i < 64; i++)
		if (!below(rnd, sparse))
			want->cgram[i] = below(rnd, 33) - 1;
}

static bool holds(const struct sim_chip *chip, const struct st7066_state *want)
{
	bool right = !chip->second_nibble && chip->id && !chip->s && !chip->shift &&
		     (chip->dl << 4 | chip->n << 3 | chip->f << 2) == want->function &&
		     (chip->d << 2 | chip->c << 1 | chip->b) == want->control;

	if (want->address != ST7066_ANY)
		right &= !chip->in_cgram && chip->ac == want->address;
	for (int i = 0; i < 128; i++)
		right &= want->ddram[i] == ST7066_ANY || want->ddram[i] == chip->ddram[i];
	for (int i = 0; i < 64; i++)
		right &= want->cgram[i] == ST7066_ANY || want->cgram[i] == chip->cgram[i];

	return right;
}

static void any_picture_to_any_picture(struct kunit *test)
{
	struct model *model = zalloc(test, sizeof(*model));
	struct st7066_state want;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 2);
	for (int round = 0; round < 2000; round++) {
		if (round % 100 == 0) {
			model->wide = round % 200;
			model_power_on(model, &rnd);
			st7066_state_forget(&want);
		}

		invent(&want, &rnd, model->wide);
		if (round % 100 == 0)
			st7066u->plan_init(&model->plan, want.function);
		st7066_plan_update(&model->plan, &model->known, &want);
		model_run(model);
		KUNIT_ASSERT_TRUE_MSG(test, holds(&model->chip, &want), "round %d", round);

		st7066_plan_update(&model->plan, &model->known, &want);
		KUNIT_ASSERT_EQ(test, model->plan.count, 0);
	}

	KUNIT_EXPECT_EQ(test, model->counts.clears, 0);
	KUNIT_EXPECT_EQ(test, model->counts.violations[SIM_BAD_ADDRESS], 0);
}

/* Each bus width and wiring, both ways in, after every instruction and every half of one */
static void recovers_from_every_state(struct kunit *test)
{
	struct model *model = zalloc(test, sizeof(*model));
	struct st7066_state want;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 3);
	for (int n = 0; n < 2 * 3 * (256 + 16); n++) {
		int wiring = n / 2 % 3, stray = n / 6;

		model->wide = wiring == 2;
		model->open_lines = wiring ? 0x0f : 0;
		model_power_on(model, &rnd);
		sim_chip_execute(&model->chip, false, 0x28, 0);
		if (stray < 256)
			sim_chip_execute(&model->chip, false, stray, 0);
		else
			sim_chip_latch(&model->chip, false, stray << 4, 0);

		st7066_state_forget(&want);
		invent(&want, &rnd, model->wide);
		(n % 2 ? st7066u->plan_init : st7066u->plan_resync)(&model->plan, want.function);
		st7066_plan_update(&model->plan, &model->known, &want);
		model_run(model);
		KUNIT_ASSERT_TRUE_MSG(test, holds(&model->chip, &want), "case %d", n);
	}
}

static void recovers_from_a_failed_reset(struct kunit *test)
{
	struct model *model = zalloc(test, sizeof(*model));
	struct st7066_state want;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 6);
	for (int n = 0; n < 6000; n++) {
		model->wide = n % 3 == 2;
		model->open_lines = n % 3 ? 0x0f : 0;
		model_power_on(model, &rnd);
		sim_chip_fail_reset(&model->chip, &rnd);

		st7066_state_forget(&want);
		invent(&want, &rnd, model->wide);
		/* A refresh first hides the cursor, if there is one. */
		if (below(&rnd, 2))
			st7066_plan_add(&model->plan, st7066_display_control(below(&rnd, 2) << 2));
		st7066u->plan_resync(&model->plan, want.function);
		st7066_plan_update(&model->plan, &model->known, &want);
		model_run(model);
		KUNIT_ASSERT_TRUE_MSG(test, holds(&model->chip, &want), "case %d", n);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(sends_only_what_differs),
	KUNIT_CASE(any_picture_to_any_picture),
	KUNIT_CASE(recovers_from_every_state),
	KUNIT_CASE(recovers_from_a_failed_reset),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-planner", .test_cases = cases };
kunit_test_suite(suite);
