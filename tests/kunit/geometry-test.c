// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "chip/geometry.h"
#include "helpers.h"

static struct st7066_geometry with_stride(struct st7066_geometry geo)
{
	geo.stride = geo.stride ?: st7066_geometry_default_stride(&geo);
	return geo;
}

static const struct address_case {
	const char *name;
	struct st7066_geometry geo;
	u8 x, y, chip, address;
} address_cases[] = {
	{ "12x2, end of row 1", { 12, 2, 0, 1 }, 11, 0, 0, 0x0b },
	{ "12x2, end of row 2", { 12, 2, 0, 1 }, 11, 1, 0, 0x4b },
	{ "linear 16x1", { 16, 1, 0, 1 }, 8, 0, 0, 0x08 },
	{ "split 16x1, left half", { 16, 1, 0, 1, true }, 7, 0, 0, 0x07 },
	{ "split 16x1, right half", { 16, 1, 0, 1, true }, 8, 0, 0, 0x40 },
	{ "split 16x1, end", { 16, 1, 0, 1, true }, 15, 0, 0, 0x47 },
	{ "80x1", { 80, 1, 0, 1 }, 79, 0, 0, 0x4f },
	{ "40x2", { 40, 2, 0, 1 }, 39, 1, 0, 0x67 },
	{ "16x4, row 3", { 16, 4, 0, 1 }, 0, 2, 0, 0x10 },
	{ "16x4, row 4", { 16, 4, 0, 1 }, 0, 3, 0, 0x50 },
	{ "16x4 wired as a 20x4", { 16, 4, 20, 1 }, 0, 3, 0, 0x54 },
	{ "20x4, row 3", { 20, 4, 0, 1 }, 0, 2, 0, 0x14 },
	{ "20x4, end", { 20, 4, 0, 1 }, 19, 3, 0, 0x67 },
	{ "40x4, row 2", { 40, 4, 0, 2 }, 0, 1, 0, 0x40 },
	{ "40x4, row 3", { 40, 4, 0, 2 }, 0, 2, 1, 0x00 },
	{ "40x4, end", { 40, 4, 0, 2 }, 39, 3, 1, 0x67 },
};

KUNIT_ARRAY_PARAM_DESC(address, address_cases, name);

static void addresses(struct kunit *test)
{
	const struct address_case *row = test->param_value;
	struct st7066_geometry geo = with_stride(row->geo);

	KUNIT_EXPECT_NULL(test, st7066_geometry_check(&geo));
	KUNIT_EXPECT_EQ(test, st7066_geometry_chip(&geo, row->y), row->chip);
	KUNIT_EXPECT_EQ(test, st7066_geometry_address(&geo, row->x, row->y), row->address);
}

static const struct fault_case {
	const char *name;
	struct st7066_geometry geo;
	const char *property;
} fault_cases[] = {
	{ "no columns", { 0, 2, 0, 1 }, "display-width-chars" },
	{ "81x1", { 81, 1, 0, 1 }, "display-width-chars" },
	{ "41x2", { 41, 2, 0, 1 }, "display-width-chars" },
	{ "21x4 on one chip", { 21, 4, 0, 1 }, "display-width-chars" },
	{ "41x4", { 41, 4, 0, 2 }, "display-width-chars" },
	{ "a width that overflows", { 0x80000000, 4, 0, 1 }, "display-width-chars" },
	{ "no rows", { 16, 0, 0, 1 }, "display-height-chars" },
	{ "5 rows", { 16, 5, 0, 1 }, "display-height-chars" },
	{ "two chips for two rows", { 40, 2, 0, 2 }, "display-height-chars" },
	{ "an odd split", { 15, 1, 0, 1, true }, "sitronix,split-row" },
	{ "a split with two rows", { 16, 2, 0, 1, true }, "sitronix,split-row" },
	{ "a buffer narrower than the glass", { 16, 2, 15, 1 }, "internal-buffer-width" },
	{ "a buffer past DDRAM", { 16, 4, 25, 1 }, "internal-buffer-width" },
	{ "a buffer that overflows", { 16, 4, U32_MAX, 1 }, "internal-buffer-width" },
};

KUNIT_ARRAY_PARAM_DESC(fault, fault_cases, name);

static void faults_name_their_property(struct kunit *test)
{
	const struct fault_case *row = test->param_value;
	struct st7066_geometry geo = with_stride(row->geo);
	const char *error = st7066_geometry_check(&geo) ?: "none";

	KUNIT_EXPECT_TRUE_MSG(test, strstarts(error, row->property), "%s", error);
}

/* Whatever passes the check gives each cell an address of its own, and one that exists. */
static void sound_geometries_fit(struct kunit *test)
{
	int sound = 0;

	for (int n = 0; n < 2 * 2 * 4 * 81 * 81; n++) {
		struct st7066_geometry geo = {
			n % 81, n / 81 % 4 + 1, n / 324 % 81, n / 26244 % 2 + 1, n / 52488,
		};
		DECLARE_BITMAP(used, 256) = { };

		if (st7066_geometry_check(&geo))
			continue;

		sound++;
		for (int i = 0; i < geo.columns * geo.rows; i++) {
			int x = i % geo.columns, y = i / geo.columns;
			int address = st7066_geometry_address(&geo, x, y);
			int cell = st7066_geometry_chip(&geo, y) * 128 + address;
			bool exists = address < 128 && address % 64 < 40;

			if (geo.rows == 1 && !geo.split)
				exists = address < 80;
			if (!exists || __test_and_set_bit(cell, used))
				KUNIT_FAIL(test, "case %d", n);
		}
	}

	KUNIT_EXPECT_GT(test, sound, 1000);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(addresses, address_gen_params),
	KUNIT_CASE_PARAM(faults_name_their_property, fault_gen_params),
	KUNIT_CASE(sound_geometries_fit),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-geometry", .test_cases = cases };
kunit_test_suite(suite);
