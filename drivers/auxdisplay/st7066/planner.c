// SPDX-License-Identifier: GPL-2.0-only
/*
 * The instructions that take a controller from its known state to a wanted one.
 *
 * Plans never rely on Clear Display: it blanks the glass, and modules disagree
 * about what it leaves in DDRAM and in the address counter.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "planner.h"

/* HD44780U, "Initializing by Instruction" */
#define ST7066_INIT_FIRST_US	4100
#define ST7066_INIT_SECOND_US	100

void st7066_state_forget(struct st7066_state *state)
{
	memset(state, ST7066_ANY, sizeof(*state));
}

static void st7066_plan_control(struct st7066_plan *plan, struct st7066_state *known, u8 control)
{
	if (known->control != control)
		st7066_plan_add(plan, st7066_display_control(control));
	known->control = control;
}

/* One strobe, which may complete a stray instruction or write, so it gets the wait of either. */
static void st7066_plan_strobe(struct st7066_plan *plan, struct st7066_insn insn, u16 min_us)
{
	insn.flags |= ST7066_INSN_ONE_STROBE | ST7066_INSN_MIN_WAIT;
	insn.exec_us = min_us ?: st7066_write_data(0).exec_us;
	st7066_plan_add(plan, insn);
}

/* Hitachi's way into the right bus width, which also serves if the power-on reset failed */
void st7066_plan_init(struct st7066_plan *plan, struct st7066_state *known, u8 function)
{
	struct st7066_insn wide = st7066_function_set(function | ST7066_FUNCTION_8BIT);

	st7066_plan_strobe(plan, wide, ST7066_INIT_FIRST_US);
	st7066_plan_strobe(plan, wide, ST7066_INIT_SECOND_US);
	st7066_plan_strobe(plan, wide, 0);
	st7066_plan_strobe(plan, st7066_function_set(function), 0);
	st7066_state_forget(known);
}

/*
 * The same result as st7066_plan_init(), but invisible on a healthy display.
 * Hitachi's nibbles 3, 3 would put that into 1-line mode for milliseconds.
 * A 4-bit bus sends 8, 3, 8, 2 instead, which a controller reads as:
 *
 *   in step                 83 82         two addresses, and nothing else
 *   halfway through a byte  x8 38 2x      8-bit mode, then 4-bit mode
 *   in 8-bit mode           8x 3x 8x 2x   4-bit mode
 *
 * Leading with 8 also means that the stray byte is never the slow Return Home.
 */
void st7066_plan_resync(struct st7066_plan *plan, struct st7066_state *known, u8 function)
{
	struct st7066_insn wide = st7066_function_set(function | ST7066_FUNCTION_8BIT);
	struct st7066_insn filler = st7066_ddram_address(0);

	/* The cursor follows the address counter, so it is hidden until the refresh ends. */
	if (known->control != ST7066_ANY)
		st7066_plan_control(plan, known, known->control & ST7066_CONTROL_DISPLAY);

	st7066_plan_strobe(plan, filler, 0);
	st7066_plan_strobe(plan, wide, 0);
	st7066_plan_strobe(plan, function & ST7066_FUNCTION_8BIT ? wide : filler, 0);
	st7066_plan_strobe(plan, st7066_function_set(function), 0);
	st7066_state_forget(known);
}

void st7066_plan_modes(struct st7066_plan *plan, struct st7066_state *known, u8 function)
{
	if (known->function == function)
		return;

	st7066_plan_add(plan, st7066_function_set(function));
	if (known->function == ST7066_ANY) {
		st7066_plan_add(plan, st7066_entry_mode(true, false));
		st7066_plan_add(plan, st7066_return_home());
	}

	/* No datasheet says how the addresses of one line map onto those of two. */
	memset(known->ddram, ST7066_ANY, sizeof(known->ddram));
	known->address = ST7066_ANY;
	known->function = function;
}

/* Prepare for one read or write at @address, after which the counter has moved on. */
void st7066_plan_seek(struct st7066_plan *plan, struct st7066_state *known, int address)
{
	bool last;

	if (address & ST7066_IN_CGRAM) {
		if (known->address != address)
			st7066_plan_add(plan, st7066_cgram_address(address));
		last = address == (ST7066_IN_CGRAM | (ST7066_CGRAM_SIZE - 1));
	} else {
		if (known->address != address)
			st7066_plan_add(plan, st7066_ddram_address(address));
		if (known->function & ST7066_FUNCTION_2LINE)
			last = address % ST7066_LINE2_ADDRESS == ST7066_LINE_CELLS - 1;
		else
			last = address == ST7066_DDRAM_CELLS - 1;
	}

	known->address = last ? ST7066_ANY : address + 1;
}

static bool st7066_differs(s16 known, s16 want)
{
	return want != known && want != ST7066_ANY;
}

/* The slots whose dots a cell with @code shows: none, one, or two in the 5x11 font */
static unsigned long st7066_slots_of(const struct st7066_state *state, int code)
{
	if (code == ST7066_ANY || code >= ST7066_CGRAM_CODES)
		return 0;

	code %= ST7066_SLOTS;
	return state->function & ST7066_FUNCTION_TALL ? 3 << (code & ~1) : BIT(code);
}

static const s16 *st7066_dots_of(const struct st7066_state *state, int code)
{
	return &state->cgram[__ffs(st7066_slots_of(state, code)) * ST7066_GLYPH_ROWS];
}

/* The slots that show a shape to a cell that is to get the same shape from another slot */
static unsigned long st7066_slots_to_vacate(const struct st7066_state *known,
					    const struct st7066_state *want)
{
	unsigned long slots = 0;

	for (int i = 0; i < ST7066_DDRAM_SIZE; i++) {
		int from = known->ddram[i], to = want->ddram[i];

		if (from != to && st7066_slots_of(known, from) && st7066_slots_of(want, to) &&
		    !memcmp(st7066_dots_of(known, from), st7066_dots_of(want, to),
			    ST7066_GLYPH_ROWS * sizeof(*want->cgram)))
			slots |= st7066_slots_of(known, from);
	}

	return slots;
}

static void st7066_plan_slot(struct st7066_plan *plan, struct st7066_state *known,
			     const struct st7066_state *want, int slot)
{
	for (int i = slot * ST7066_GLYPH_ROWS; i < (slot + 1) * ST7066_GLYPH_ROWS; i++) {
		if (!st7066_differs(known->cgram[i], want->cgram[i]))
			continue;

		st7066_plan_seek(plan, known, ST7066_IN_CGRAM | i);
		st7066_plan_add(plan, st7066_write_data(want->cgram[i]));
		known->cgram[i] = want->cgram[i];
	}
}

/* Write the cells that differ, but for those that wait for one of the @stale slots. */
static void st7066_plan_cells(struct st7066_plan *plan, struct st7066_state *known,
			      const struct st7066_state *want, unsigned long stale)
{
	for (int i = 0; i < ST7066_DDRAM_SIZE; i++) {
		if (!st7066_differs(known->ddram[i], want->ddram[i]) ||
		    st7066_slots_of(want, want->ddram[i]) & stale)
			continue;

		st7066_plan_seek(plan, known, i);
		st7066_plan_add(plan, st7066_write_data(want->ddram[i]));
		known->ddram[i] = want->ddram[i];
	}
}

void st7066_plan_update(struct st7066_plan *plan, struct st7066_state *known,
			const struct st7066_state *want)
{
	unsigned long stale = 0;

	/* What goes dark does so first, and what lights up does so last. */
	if (known->control != ST7066_ANY && known->control & ~want->control)
		st7066_plan_control(plan, known, known->control & want->control);

	st7066_plan_modes(plan, known, want->function);

	for (int i = 0; i < ST7066_CGRAM_SIZE; i++)
		if (st7066_differs(known->cgram[i], want->cgram[i]))
			stale |= BIT(i / ST7066_GLYPH_ROWS);

	/* Cells leave a slot before it is redrawn, and enter it afterwards. */
	st7066_plan_cells(plan, known, want, stale);
	while (stale) {
		int slot = __ffs(stale & ~st7066_slots_to_vacate(known, want) ?: stale);

		st7066_plan_slot(plan, known, want, slot);
		stale &= ~BIT(slot);
		st7066_plan_cells(plan, known, want, stale);
	}

	if (st7066_differs(known->address, want->address)) {
		st7066_plan_add(plan, st7066_ddram_address(want->address));
		known->address = want->address;
	}

	st7066_plan_control(plan, known, want->control);
}
