/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_PLANNER_H
#define ST7066_PLANNER_H

#include <linux/bits.h>
#include <linux/types.h>

#include "chip/encoder.h"
#include "chip/geometry.h"

/* In a known state, a value that is not known. In a wanted state, one that does not matter. */
#define ST7066_ANY		(-1)

/* Set in &st7066_state.address while the address counter points into CGRAM */
#define ST7066_IN_CGRAM		BIT(8)

#define ST7066_CONTRAST_MAX	100

/**
 * struct st7066_state - what one controller holds, or should hold
 * @function: ST7066_FUNCTION_*. Once it is known, so are the entry mode
 *	(increment) and the display shift (none), which never change.
 * @control: ST7066_CONTROL_*
 * @address: the address counter, which is where the cursor shows
 * @contrast: 0 to ST7066_CONTRAST_MAX, on a controller that sets it by instruction
 * @ddram: character codes by address
 * @cgram: rows of dots by address
 */
struct st7066_state {
	s16 function;
	s16 control;
	s16 address;
	s16 contrast;
	s16 ddram[ST7066_DDRAM_SIZE];
	s16 cgram[ST7066_CGRAM_SIZE];
};

/* At worst every byte of RAM needs its own address instruction; the rest is for the modes. */
#define ST7066_PLAN_MAX		(2 * (ST7066_DDRAM_CELLS + ST7066_CGRAM_SIZE) + 64)

struct st7066_plan {
	unsigned int count;
	struct st7066_insn insn[ST7066_PLAN_MAX];
};

void st7066_plan_add(struct st7066_plan *plan, struct st7066_insn insn);
void st7066_plan_strobe(struct st7066_plan *plan, struct st7066_insn insn, enum st7066_wait wait);
void st7066_plan_commands(struct st7066_plan *plan, const u8 *bytes, unsigned int count);

void st7066_state_forget(struct st7066_state *state);
void st7066_state_add_bits(struct st7066_state *want, const struct st7066_extra_bits *bits);

/* Each appends to @plan, and updates @known to what holds once the plan has run. */
void st7066_plan_control(struct st7066_plan *plan, struct st7066_state *known, u8 control);
void st7066_plan_modes(struct st7066_plan *plan, struct st7066_state *known, u8 function);
void st7066_plan_seek(struct st7066_plan *plan, struct st7066_state *known, int address);
void st7066_plan_ram(struct st7066_plan *plan, struct st7066_state *known,
		     const struct st7066_state *want);
void st7066_plan_update(struct st7066_plan *plan, struct st7066_state *known,
			const struct st7066_state *want);

#endif
