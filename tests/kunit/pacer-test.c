// SPDX-License-Identifier: GPL-2.0-only

#include "helpers.h"
#include "display/pacer.h"

#define START	ktime_set(100, 0)

/* Run passes of @cost_us as early as allowed, for @seconds. Return: how many. */
static int flood(struct st7066_pacer *pacer, ktime_t *now, u32 cost_us, int seconds)
{
	ktime_t end = ktime_add_ms(*now, seconds * MSEC_PER_SEC);
	int passes = 0;

	for (; ktime_before(*now, end); passes++) {
		st7066_pacer_charge(pacer, *now, cost_us * NSEC_PER_USEC);
		*now = max(ktime_add_us(*now, cost_us), st7066_pacer_earliest(pacer));
	}

	return passes;
}

static const struct rate_case {
	const char *name;
	u32 cost_us;
	int passes_a_minute;
} rate_cases[] = {
	{ "cheap passes get 2%", 500, 2400 },
	{ "dearer ones get 11 a second", 4000, 667 },
	{ "the dearest get 10%", 40000, 150 },
};

KUNIT_ARRAY_PARAM_DESC(rate, rate_cases, name);

static void steady_rate(struct kunit *test)
{
	const struct rate_case *row = test->param_value;
	struct st7066_pacer pacer = { };
	ktime_t now = START;

	flood(&pacer, &now, row->cost_us, 1);
	KUNIT_EXPECT_EQ(test, flood(&pacer, &now, row->cost_us, 60), row->passes_a_minute);
}

static void a_few_writes_in_a_row_do_not_wait(struct kunit *test)
{
	struct st7066_pacer pacer = { };

	for (int i = 1; i <= 4; i++)
		st7066_pacer_charge(&pacer, START, NSEC_PER_MSEC);
	KUNIT_EXPECT_LE(test, st7066_pacer_earliest(&pacer), START);

	st7066_pacer_charge(&pacer, START, NSEC_PER_MSEC);
	KUNIT_EXPECT_GT(test, st7066_pacer_earliest(&pacer), START);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(steady_rate, rate_gen_params),
	KUNIT_CASE(a_few_writes_in_a_row_do_not_wait),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-pacer", .test_cases = cases };
kunit_test_suite(suite);
