/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_CURSOR_H
#define ST7066_CURSOR_H

#include <linux/minmax.h>
#include <linux/types.h>

#include "input/terminal.h"
#include "text/screen.h"

/*
 * On /dev/lcdN, a line feed on the last row scrolls only when the next character
 * comes, so the cursor can be on a row below the glass.
 */
static inline int st7066_cursor_y(const struct st7066_screen *screen)
{
	return screen->cursor.y + screen->cursor.pending_scroll;
}

static inline int st7066_cursor_x(const struct st7066_screen *screen)
{
	return min(screen->cursor.x, screen->geo.columns - 1);
}

void st7066_cursor_clamp(struct st7066_screen *screen);
void st7066_cursor_restore(struct st7066_screen *screen);
void st7066_cursor_goto(const struct st7066_terminal *term, struct st7066_screen *screen, int x,
			int y);
void st7066_cursor_move(const struct st7066_terminal *term, struct st7066_screen *screen, int x,
			int dy);
void st7066_cursor_feed(const struct st7066_terminal *term, struct st7066_screen *screen, int x);
void st7066_cursor_reverse_feed(const struct st7066_terminal *term, struct st7066_screen *screen);
void st7066_cursor_tab(const struct st7066_terminal *term, struct st7066_screen *screen, int count);
void st7066_cursor_set_tab(struct st7066_terminal *term, unsigned int x, bool on);

#endif
