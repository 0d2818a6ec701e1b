/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TRIAL_H
#define TRIAL_H

#include "boards.h"

/* What setup knows so far. The size and the ROM are 0 or NULL until they are known. */
struct setup {
	const struct board *board;
	int address;
	int columns;
	int rows;
	bool split;
	const char *rom;
};

const char *setup_params(const struct setup *setup);
bool trial_load(const struct setup *setup, struct display *display);
void trial_unload(void);
void trial_keep(void);
bool trial_shows_text(const struct display *display);
void trial_ask_size(const struct display *display, struct setup *setup);
void trial_ask_rom(const struct display *display, struct setup *setup);

#endif
