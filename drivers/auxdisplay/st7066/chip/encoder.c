// SPDX-License-Identifier: GPL-2.0-only
/*
 * The instruction table of the ST7066U.
 */

#include "chip/encoder.h"

/* The highest set bit names an instruction, and the bits below it are its operand. */
static struct st7066_insn st7066_command(u8 opcode, u8 operand)
{
	return (struct st7066_insn) {
		.byte = opcode | (operand & (opcode - 1)),
		.wait = ST7066_WAIT_COMMAND,
	};
}

struct st7066_insn st7066_clear_display(void)
{
	return (struct st7066_insn) { .byte = BIT(0), .wait = ST7066_WAIT_CLEAR };
}

struct st7066_insn st7066_return_home(void)
{
	return (struct st7066_insn) { .byte = BIT(1), .wait = ST7066_WAIT_HOME };
}

struct st7066_insn st7066_entry_mode(bool increment, bool shift)
{
	return st7066_command(BIT(2), increment << 1 | shift);
}

struct st7066_insn st7066_display_control(u8 control)
{
	return st7066_command(BIT(3), control);
}

struct st7066_insn st7066_shift(bool display, bool right)
{
	return st7066_command(BIT(4), display << 3 | right << 2);
}

struct st7066_insn st7066_function_set(u8 function)
{
	return st7066_command(BIT(5), function);
}

struct st7066_insn st7066_cgram_address(u8 address)
{
	return st7066_command(BIT(6), address);
}

struct st7066_insn st7066_ddram_address(u8 address)
{
	return st7066_command(BIT(7), address);
}

struct st7066_insn st7066_read_status(void)
{
	return (struct st7066_insn) { .flags = ST7066_INSN_READ };
}

struct st7066_insn st7066_write_data(u8 data)
{
	return (struct st7066_insn) {
		.byte = data,
		.flags = ST7066_INSN_RS,
		.wait = ST7066_WAIT_DATA,
	};
}

struct st7066_insn st7066_read_data(void)
{
	return (struct st7066_insn) {
		.flags = ST7066_INSN_RS | ST7066_INSN_READ,
		.wait = ST7066_WAIT_DATA,
	};
}
