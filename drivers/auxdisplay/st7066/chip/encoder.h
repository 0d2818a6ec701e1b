/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_ENCODER_H
#define ST7066_ENCODER_H

#include <linux/bits.h>
#include <linux/types.h>

#define ST7066_INSN_RS		BIT(0)
#define ST7066_INSN_READ	BIT(1)
#define ST7066_INSN_ONE_STROBE	BIT(2)	/* a 4-bit bus sends the high nibble alone */

/* The argument of st7066_display_control() */
#define ST7066_CONTROL_BLINK	BIT(0)
#define ST7066_CONTROL_CURSOR	BIT(1)
#define ST7066_CONTROL_DISPLAY	BIT(2)

/* The argument of st7066_function_set() */
#define ST7066_FUNCTION_TALL	BIT(2)
#define ST7066_FUNCTION_2LINE	BIT(3)
#define ST7066_FUNCTION_8BIT	BIT(4)

/* The answer to st7066_read_status() */
#define ST7066_STATUS_ADDRESS	GENMASK(6, 0)
#define ST7066_STATUS_BUSY	BIT(7)

/**
 * enum st7066_wait - what follows an instruction; the table of variants has the times
 * @ST7066_WAIT_NONE: nothing
 * @ST7066_WAIT_COMMAND: the execution of most instructions
 * @ST7066_WAIT_DATA: that of a RAM read or write
 * @ST7066_WAIT_HOME: that of Return Home
 * @ST7066_WAIT_STROBE: a single strobe, which may complete any short instruction.
 *	This wait and the following ones do not get shorter with a fast oscillator.
 * @ST7066_WAIT_CLEAR: Clear Display
 * @ST7066_WAIT_INIT_FIRST: the first Function Set of the initialization
 * @ST7066_WAIT_INIT_SECOND: its second Function Set
 * @ST7066_WAIT_SETTLE: turning on the circuits that make the contrast voltage
 * @ST7066_WAITS: the number of waits
 */
enum st7066_wait {
	ST7066_WAIT_NONE,
	ST7066_WAIT_COMMAND,
	ST7066_WAIT_DATA,
	ST7066_WAIT_HOME,
	ST7066_WAIT_STROBE,
	ST7066_WAIT_CLEAR,
	ST7066_WAIT_INIT_FIRST,
	ST7066_WAIT_INIT_SECOND,
	ST7066_WAIT_SETTLE,
	ST7066_WAITS,
};

/**
 * struct st7066_insn - one instruction, ready for a bus
 * @byte: DB7 to DB0; after a read, the bus leaves the answer here
 * @flags: ST7066_INSN_*
 * @wait: the &enum st7066_wait for which the controller is busy afterwards
 */
struct st7066_insn {
	u8 byte;
	u8 flags;
	u16 wait;
};

struct st7066_insn st7066_clear_display(void);
struct st7066_insn st7066_return_home(void);
struct st7066_insn st7066_entry_mode(bool increment, bool shift);
struct st7066_insn st7066_display_control(u8 control);
struct st7066_insn st7066_shift(bool display, bool right);
struct st7066_insn st7066_function_set(u8 function);
struct st7066_insn st7066_cgram_address(u8 address);
struct st7066_insn st7066_ddram_address(u8 address);
struct st7066_insn st7066_read_status(void);
struct st7066_insn st7066_write_data(u8 data);
struct st7066_insn st7066_read_data(void);

#endif
