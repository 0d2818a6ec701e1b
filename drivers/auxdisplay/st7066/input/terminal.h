/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_TERMINAL_H
#define ST7066_TERMINAL_H

#include <linux/types.h>

#include "input/escape.h"
#include "text/decoder.h"
#include "text/screen.h"

/**
 * struct st7066_terminal - the parser of one opener of /dev/lcdN; starts out zeroed
 * @decoder: the character in progress
 * @escape: the escape sequence in progress
 * @printed: the current write has put text on the screen
 * @erased: the current write has erased the whole screen
 */
struct st7066_terminal {
	struct st7066_decoder decoder;
	struct st7066_escape escape;
	bool printed;
	bool erased;
};

int st7066_terminal_write(struct st7066_terminal *term, struct st7066_screen *screen,
			  const u8 *buf, size_t len);
void st7066_terminal_close(struct st7066_terminal *term, struct st7066_screen *screen);

#endif
