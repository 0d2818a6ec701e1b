/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_TERMINAL_H
#define ST7066_TERMINAL_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "input/escape.h"
#include "text/decoder.h"
#include "text/screen.h"

/**
 * struct st7066_terminal - the parser of a tty or of one opener of /dev/lcdN; starts out zeroed
 * @tty: this is the tty, which follows the VT100 strictly; /dev/lcdN departs from it
 * @decoder: the character in progress
 * @escape: the escape sequence in progress
 * @repeated: the last character shown, for REP, or 0
 * @graphics: whether each of G0 and G1 is DEC's line drawing set
 * @shifted_out: G1 is in use
 * @insert: a character pushes the rest of its row to the right
 * @origin: rows are counted from the top of the scrolling region, and the cursor stays in it
 * @toggled_tabs: the columns whose tab stop differs from the default, one every 8 columns
 * @writes: &st7066_screen.writes as of the last write
 * @printed: the current write has put text on the screen
 * @erased: the current write has erased the whole screen
 */
struct st7066_terminal {
	bool tty;
	struct st7066_decoder decoder;
	struct st7066_escape escape;
	u32 repeated;
	bool graphics[2];
	bool shifted_out;
	bool insert;
	bool origin;
	DECLARE_BITMAP(toggled_tabs, ST7066_DDRAM_CELLS);
	unsigned int writes[ST7066_MAX_ROWS];
	bool printed;
	bool erased;
};

int st7066_terminal_write(struct st7066_terminal *term, struct st7066_screen *screen,
			  const u8 *buf, size_t len);
void st7066_terminal_close(struct st7066_terminal *term, struct st7066_screen *screen);

#endif
