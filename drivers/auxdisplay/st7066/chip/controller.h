/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_CONTROLLER_H
#define ST7066_CONTROLLER_H

#include <linux/errno.h>
#include <linux/types.h>

#include "chip/bus.h"
#include "chip/geometry.h"
#include "chip/planner.h"
#include "chip/variants.h"

/* The error for a bus that works, with nothing at its end that answers a read */
#define ST7066_ENOANSWER	ENOMEDIUM

/**
 * enum st7066_sync_mode - how much of the controllers' state to send; each includes the previous
 * @ST7066_SYNC_UPDATE: only what has changed
 * @ST7066_SYNC_RECOVER: everything, after the power-on delay and the initialization
 * @ST7066_SYNC_INIT: also Display Off and Clear Display, which blank the glass
 */
enum st7066_sync_mode {
	ST7066_SYNC_UPDATE,
	ST7066_SYNC_RECOVER,
	ST7066_SYNC_INIT,
};

/**
 * struct st7066_controller - a display's one or two controller chips
 * @bus: how to reach them
 * @variant: their make
 * @allow_read: reading is safe
 * @geo: how the module is built around them
 * @function: the ST7066_FUNCTION_* that all of them should have
 * @known: what each holds
 * @plan: instructions yet to be sent
 * @instructions: how many have been sent
 */
struct st7066_controller {
	struct st7066_bus *bus;
	const struct st7066_variant *variant;
	bool allow_read;
	const struct st7066_geometry *geo;
	u8 function;
	struct st7066_state known[ST7066_MAX_CHIPS];
	struct st7066_plan plan;
	u64 instructions;
};

int st7066_controller_sync(struct st7066_controller *ctrl, const struct st7066_state *want,
			   enum st7066_sync_mode mode);
void st7066_controller_display_off(struct st7066_controller *ctrl);

/* For refresh.c */
int st7066_ctrl_send(struct st7066_controller *ctrl, unsigned int chip);
int st7066_ctrl_is_at(struct st7066_controller *ctrl, unsigned int chip, int address);
int st7066_ctrl_ping(struct st7066_controller *ctrl, unsigned int chip);
int st7066_ctrl_check_power(struct st7066_controller *ctrl);
int st7066_ctrl_initialize(struct st7066_controller *ctrl, unsigned int chip,
			   const struct st7066_state *want, enum st7066_sync_mode mode);
void st7066_ctrl_plan_setup(struct st7066_controller *ctrl, const struct st7066_state *want);
void st7066_ctrl_plan_contrast(struct st7066_controller *ctrl, unsigned int chip,
			       const struct st7066_state *want, bool settle);

#endif
