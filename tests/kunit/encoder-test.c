// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "encoder.h"

/* RS, R/W and the byte are the datasheet's instruction table, written out. */
static void every_instruction(struct kunit *test)
{
	const struct {
		const char *name;
		struct st7066_insn insn;
		bool rs, rw;
		u8 byte;
		u16 us;
	} table[] = {
		{ "clear", st7066_clear_display(), 0, 0, 0x01, 1530 },
		{ "home", st7066_return_home(), 0, 0, 0x02, 1530 },
		{ "decrement", st7066_entry_mode(false, false), 0, 0, 0x04, 39 },
		{ "decrement, shift", st7066_entry_mode(false, true), 0, 0, 0x05, 39 },
		{ "increment", st7066_entry_mode(true, false), 0, 0, 0x06, 39 },
		{ "increment, shift", st7066_entry_mode(true, true), 0, 0, 0x07, 39 },
		{ "all off", st7066_display_control(0), 0, 0, 0x08, 39 },
		{ "blink", st7066_display_control(ST7066_CONTROL_BLINK), 0, 0, 0x09, 39 },
		{ "cursor", st7066_display_control(ST7066_CONTROL_CURSOR), 0, 0, 0x0a, 39 },
		{ "display", st7066_display_control(ST7066_CONTROL_DISPLAY), 0, 0, 0x0c, 39 },
		{ "cursor left", st7066_shift(false, false), 0, 0, 0x10, 39 },
		{ "cursor right", st7066_shift(false, true), 0, 0, 0x14, 39 },
		{ "display left", st7066_shift(true, false), 0, 0, 0x18, 39 },
		{ "display right", st7066_shift(true, true), 0, 0, 0x1c, 39 },
		{ "4 bits, 1 line", st7066_function_set(0), 0, 0, 0x20, 39 },
		{ "5x11", st7066_function_set(ST7066_FUNCTION_TALL), 0, 0, 0x24, 39 },
		{ "2 lines", st7066_function_set(ST7066_FUNCTION_2LINE), 0, 0, 0x28, 39 },
		{ "8 bits", st7066_function_set(ST7066_FUNCTION_8BIT), 0, 0, 0x30, 39 },
		{ "first CGRAM", st7066_cgram_address(0), 0, 0, 0x40, 39 },
		{ "last CGRAM", st7066_cgram_address(0x3f), 0, 0, 0x7f, 39 },
		{ "first DDRAM", st7066_ddram_address(0), 0, 0, 0x80, 39 },
		{ "last DDRAM", st7066_ddram_address(0x67), 0, 0, 0xe7, 39 },
		{ "busy flag", st7066_read_status(), 0, 1, 0x00, 0 },
		{ "write", st7066_write_data(0xa5), 1, 0, 0xa5, 43 },
		{ "read", st7066_read_data(), 1, 1, 0x00, 43 },
		{ "too large an operand", st7066_cgram_address(0xc1), 0, 0, 0x41, 39 },
	};

	for (int i = 0; i < ARRAY_SIZE(table); i++) {
		u8 flags = table[i].rs * ST7066_INSN_RS | table[i].rw * ST7066_INSN_READ;

		KUNIT_EXPECT_EQ_MSG(test, table[i].insn.byte, table[i].byte, "%s", table[i].name);
		KUNIT_EXPECT_EQ_MSG(test, table[i].insn.flags, flags, "%s", table[i].name);
		KUNIT_EXPECT_EQ_MSG(test, table[i].insn.exec_us, table[i].us, "%s", table[i].name);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_instruction),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-encoder", .test_cases = cases };
kunit_test_suite(suite);
