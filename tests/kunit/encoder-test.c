// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "chip/encoder.h"

enum encoder {
	CLEAR_DISPLAY, RETURN_HOME, ENTRY_MODE, DISPLAY_CONTROL, SHIFT, FUNCTION_SET, CGRAM_ADDRESS,
	DDRAM_ADDRESS, READ_STATUS, WRITE_DATA, READ_DATA,
};

static struct st7066_insn encode(enum encoder encoder, const u8 *arg)
{
	const struct st7066_insn all[] = {
		st7066_clear_display(), st7066_return_home(), st7066_entry_mode(arg[0], arg[1]),
		st7066_display_control(arg[0]), st7066_shift(arg[0], arg[1]),
		st7066_function_set(arg[0]), st7066_cgram_address(arg[0]),
		st7066_ddram_address(arg[0]), st7066_read_status(), st7066_write_data(arg[0]),
		st7066_read_data(),
	};

	return all[encoder];
}

#define RS	ST7066_INSN_RS
#define RW	ST7066_INSN_READ
#define NONE	ST7066_WAIT_NONE
#define COMMAND	ST7066_WAIT_COMMAND
#define DATA	ST7066_WAIT_DATA
#define HOME	ST7066_WAIT_HOME

/* The last three columns are the datasheet's instruction table, written out. */
static const struct insn_case {
	const char *name;
	enum encoder encoder;
	u8 args[2];
	u8 flags;
	u8 byte;
	u16 wait;
} insn_cases[] = {
	{ "clear", CLEAR_DISPLAY, { 0 }, 0, 0x01, ST7066_WAIT_CLEAR },
	{ "home", RETURN_HOME, { 0 }, 0, 0x02, HOME },
	{ "decrement", ENTRY_MODE, { 0, 0 }, 0, 0x04, COMMAND },
	{ "decrement, shift", ENTRY_MODE, { 0, 1 }, 0, 0x05, COMMAND },
	{ "increment", ENTRY_MODE, { 1, 0 }, 0, 0x06, COMMAND },
	{ "increment, shift", ENTRY_MODE, { 1, 1 }, 0, 0x07, COMMAND },
	{ "all off", DISPLAY_CONTROL, { 0 }, 0, 0x08, COMMAND },
	{ "blink", DISPLAY_CONTROL, { ST7066_CONTROL_BLINK }, 0, 0x09, COMMAND },
	{ "cursor", DISPLAY_CONTROL, { ST7066_CONTROL_CURSOR }, 0, 0x0a, COMMAND },
	{ "display", DISPLAY_CONTROL, { ST7066_CONTROL_DISPLAY }, 0, 0x0c, COMMAND },
	{ "cursor left", SHIFT, { 0, 0 }, 0, 0x10, COMMAND },
	{ "cursor right", SHIFT, { 0, 1 }, 0, 0x14, COMMAND },
	{ "display left", SHIFT, { 1, 0 }, 0, 0x18, COMMAND },
	{ "display right", SHIFT, { 1, 1 }, 0, 0x1c, COMMAND },
	{ "4 bits, 1 line", FUNCTION_SET, { 0 }, 0, 0x20, COMMAND },
	{ "5x11", FUNCTION_SET, { ST7066_FUNCTION_TALL }, 0, 0x24, COMMAND },
	{ "2 lines", FUNCTION_SET, { ST7066_FUNCTION_2LINE }, 0, 0x28, COMMAND },
	{ "8 bits", FUNCTION_SET, { ST7066_FUNCTION_8BIT }, 0, 0x30, COMMAND },
	{ "first CGRAM", CGRAM_ADDRESS, { 0 }, 0, 0x40, COMMAND },
	{ "last CGRAM", CGRAM_ADDRESS, { 0x3f }, 0, 0x7f, COMMAND },
	{ "first DDRAM", DDRAM_ADDRESS, { 0 }, 0, 0x80, COMMAND },
	{ "last DDRAM", DDRAM_ADDRESS, { 0x67 }, 0, 0xe7, COMMAND },
	{ "busy flag", READ_STATUS, { 0 }, RW, 0x00, NONE },
	{ "write", WRITE_DATA, { 0xa5 }, RS, 0xa5, DATA },
	{ "read", READ_DATA, { 0 }, RS | RW, 0x00, DATA },
	{ "too large an operand", CGRAM_ADDRESS, { 0xc1 }, 0, 0x41, COMMAND },
};

KUNIT_ARRAY_PARAM_DESC(insn, insn_cases, name);

static void every_instruction(struct kunit *test)
{
	const struct insn_case *row = test->param_value;
	struct st7066_insn insn = encode(row->encoder, row->args);

	KUNIT_EXPECT_EQ(test, insn.flags, row->flags);
	KUNIT_EXPECT_EQ(test, insn.byte, row->byte);
	KUNIT_EXPECT_EQ(test, insn.wait, row->wait);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_instruction, insn_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-encoder", .test_cases = cases };
kunit_test_suite(suite);
