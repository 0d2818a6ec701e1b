// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "geometry.h"

static struct st7066_geometry with_stride(struct st7066_geometry geo)
{
	geo.stride = geo.stride ?: st7066_geometry_default_stride(&geo);
	return geo;
}

static void addresses(struct kunit *test)
{
	static const struct {
		const char *name;
		struct st7066_geometry geo;
		u8 x, y, chip, address;
	} table[] = {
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

	for (int i = 0; i < ARRAY_SIZE(table); i++) {
		struct st7066_geometry geo = with_stride(table[i].geo);

		KUNIT_EXPECT_NULL_MSG(test, st7066_geometry_check(&geo), "%s", table[i].name);
		KUNIT_EXPECT_EQ_MSG(test, st7066_geometry_chip(&geo, table[i].y), table[i].chip,
				    "%s", table[i].name);
		KUNIT_EXPECT_EQ_MSG(test, st7066_geometry_address(&geo, table[i].x, table[i].y),
				    table[i].address, "%s", table[i].name);
	}
}

static void faults_name_their_property(struct kunit *test)
{
	static const struct {
		struct st7066_geometry geo;
		const char *property;
	} table[] = {
		{ { 0, 2, 0, 1 }, "display-width-chars" },
		{ { 81, 1, 0, 1 }, "display-width-chars" },
		{ { 41, 2, 0, 1 }, "display-width-chars" },
		{ { 21, 4, 0, 1 }, "display-width-chars" },
		{ { 41, 4, 0, 2 }, "display-width-chars" },
		{ { 0x80000000, 4, 0, 1 }, "display-width-chars" },
		{ { 16, 0, 0, 1 }, "display-height-chars" },
		{ { 16, 5, 0, 1 }, "display-height-chars" },
		{ { 40, 2, 0, 2 }, "display-height-chars" },
		{ { 15, 1, 0, 1, true }, "sitronix,split-row" },
		{ { 16, 2, 0, 1, true }, "sitronix,split-row" },
		{ { 16, 2, 15, 1 }, "internal-buffer-width" },
		{ { 16, 4, 25, 1 }, "internal-buffer-width" },
		{ { 16, 4, U32_MAX, 1 }, "internal-buffer-width" },
	};

	for (int i = 0; i < ARRAY_SIZE(table); i++) {
		struct st7066_geometry geo = with_stride(table[i].geo);
		const char *fault = st7066_geometry_check(&geo) ?: "none";

		KUNIT_EXPECT_TRUE_MSG(test, strstarts(fault, table[i].property), "%d: %s", i,
				      fault);
	}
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
	KUNIT_CASE(addresses),
	KUNIT_CASE(faults_name_their_property),
	KUNIT_CASE(sound_geometries_fit),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-geometry", .test_cases = cases };
kunit_test_suite(suite);
