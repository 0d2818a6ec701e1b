/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulator's controller as the judge of a plan, without its pins and timing.
 */
#ifndef MODEL_H
#define MODEL_H

#include "../sim/chip.h"
#include "chip/planner.h"

struct model {
	struct sim_part part;
	struct sim_counts counts;
	struct sim_chip chip;
	bool wide;
	u8 open_lines;		/* what DB0 to DB3 read as on a 4-bit bus */
	struct st7066_state known;
	struct st7066_plan plan;
};

static inline void model_power_on(struct model *model, struct rnd_state *noise)
{
	model->part = (struct sim_part) { .khz = 190, .slow = 1, .clear_fill = 0 };
	model->chip.part = &model->part;
	model->chip.counts = &model->counts;
	sim_chip_power(&model->chip, true, 0, noise);
	st7066_state_forget(&model->known);
}

static inline void model_send(struct model *model, struct st7066_insn insn)
{
	bool rs = insn.flags & ST7066_INSN_RS;

	if (model->wide) {
		sim_chip_latch(&model->chip, rs, insn.byte, 0);
		return;
	}

	sim_chip_latch(&model->chip, rs, (insn.byte & 0xf0) | model->open_lines, 0);
	if (!(insn.flags & ST7066_INSN_ONE_STROBE))
		sim_chip_latch(&model->chip, rs, insn.byte << 4 | model->open_lines, 0);
}

static inline void model_run(struct model *model)
{
	for (int i = 0; i < model->plan.count; i++)
		model_send(model, model->plan.insn[i]);
	model->plan.count = 0;
}

#endif
