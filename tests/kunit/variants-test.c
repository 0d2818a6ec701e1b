// SPDX-License-Identifier: GPL-2.0-only

#include "chip/variants.h"
#include "helpers.h"

static const struct wait_case {
	const char *name;
	enum st7066_variant_id variant;
	enum st7066_wait wait;
	u32 fosc_hz;
	u32 ns;
} wait_cases[] = {
	{ "command", ST7066_ST7066U, ST7066_WAIT_COMMAND, 270000, 39000 },
	{ "data", ST7066_ST7066U, ST7066_WAIT_DATA, 270000, 43000 },
	{ "home", ST7066_ST7066U, ST7066_WAIT_HOME, 270000, 1530000 },
	{ "clear at a fast clock", ST7066_ST7066U, ST7066_WAIT_CLEAR, 410000, 5000000 },
	{ "ST7032 clear", ST7066_ST7032, ST7066_WAIT_CLEAR, 380000, 5000000 },
	{ "data at the slowest clock", ST7066_ST7066U, ST7066_WAIT_DATA, 190000, 61146 },
	{ "data at a fast clock", ST7066_ST7066U, ST7066_WAIT_DATA, 360000, 32250 },
	{ "AiP31068 data", ST7066_AIP31068, ST7066_WAIT_DATA, 190000, 61146 },
	{ "ST7032 data", ST7066_ST7032, ST7066_WAIT_DATA, 380000, 27000 },
	{ "ST7032 follower", ST7066_ST7032, ST7066_WAIT_SETTLE, 410000, 200000000 },
	{ "initialization at a fast clock", ST7066_ST7066U, ST7066_WAIT_INIT_FIRST, 360000,
	  4100000 },
	{ "initialization at a slow clock", ST7066_ST7066U, ST7066_WAIT_INIT_SECOND, 135000,
	  200000 },
};

KUNIT_ARRAY_PARAM_DESC(wait, wait_cases, name);

static void waits(struct kunit *test)
{
	const struct wait_case *row = test->param_value;
	const struct st7066_variant *variant = &st7066_variants[row->variant];

	KUNIT_EXPECT_EQ(test, st7066_variant_wait_ns(variant, row->wait, row->fosc_hz), row->ns);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(waits, wait_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-variants", .test_cases = cases };
kunit_test_suite(suite);
