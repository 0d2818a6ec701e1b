/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_LINK_H
#define ST7066_LINK_H

#include "bus.h"
#include "planner.h"

/* The error for a bus that works, with nothing at its end that answers a read */
#define ST7066_ENOANSWER	ENOMEDIUM

/* The error for a supply that cannot be turned on */
#define ST7066_ENOPOWER		ENOLINK

/**
 * enum st7066_effort - how little to trust the controllers, in rising order
 * @ST7066_UPDATE: they hold what they were sent
 * @ST7066_REFRESH: they may have been disturbed; the glass must not show that we checked
 * @ST7066_RECOVER: they may have just got power
 * @ST7066_START: likewise, and what the glass shows is of no value
 */
enum st7066_effort {
	ST7066_UPDATE,
	ST7066_REFRESH,
	ST7066_RECOVER,
	ST7066_START,
};

/**
 * struct st7066_link - the conversation with a display's controllers
 * @bus: how to reach them
 * @allow_read: reading is safe
 * @known: what each holds
 * @plan: instructions yet to be sent
 * @instructions: how many have been
 * @repairs: how many refreshes read something wrong from a controller
 */
struct st7066_link {
	struct st7066_bus *bus;
	bool allow_read;
	struct st7066_state known[ST7066_MAX_CHIPS];
	struct st7066_plan plan;
	u64 instructions;
	u64 repairs;
};

int st7066_link_show(struct st7066_link *link, const struct st7066_state *want,
		     enum st7066_effort effort);
void st7066_link_darken(struct st7066_link *link);

#endif
