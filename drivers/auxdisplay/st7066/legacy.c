// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the calls that charlcd makes for /dev/lcd do to the screen.
 */

#include <linux/minmax.h>

#include "legacy.h"
#include "unicode.h"

static void st7066_legacy_raw(struct st7066_screen *screen, u8 code)
{
	st7066_screen_put(screen, code == ' ' ? ' ' : ST7066_RAW(code));
}

static void st7066_legacy_char(struct st7066_screen *screen, u32 c)
{
	if (st7066_has_no_width(c))
		st7066_screen_combine(screen, c);
	else
		st7066_screen_put(screen, c);
}

/* Return: the cell under byte @i of the sequence in progress, or NULL if it is off the glass. */
static u32 *st7066_legacy_cell(struct st7066_legacy *legacy, struct st7066_screen *screen,
			       unsigned int i)
{
	unsigned int x = legacy->start.x + i, y = legacy->start.y;

	if (x >= screen->geo.columns || y >= screen->geo.rows)
		return NULL;

	return &screen->cells[st7066_screen_index(screen, x, y)];
}

/* Every byte shows as a ROM code at once, and is taken back if it was part of a character. */
static void st7066_legacy_auto(struct st7066_legacy *legacy, struct st7066_screen *screen, u8 byte)
{
	unsigned int shown = legacy->seq.len;
	u32 *cell, c;

	/* A writer on the other node may have moved the cursor since the previous byte. */
	if (!st7066_utf8_continues(&legacy->seq, byte) || screen->cursor.y != legacy->start.y ||
	    screen->cursor.x != min(legacy->start.x + shown, screen->geo.columns)) {
		legacy->seq.len = 0;
		if (!st7066_utf8_starts(byte)) {
			st7066_legacy_raw(screen, byte);
			return;
		}

		st7066_screen_end_greeting(screen);
		st7066_screen_pay_scroll(screen);
		legacy->start = screen->cursor;
		shown = 0;
	}

	c = st7066_utf8_add(&legacy->seq, byte);
	if (!c) {
		cell = st7066_legacy_cell(legacy, screen, shown);
		if (cell)
			legacy->under[shown] = *cell;
		st7066_legacy_raw(screen, byte);
		return;
	}

	while (shown--) {
		cell = st7066_legacy_cell(legacy, screen, shown);
		if (cell) {
			*cell = legacy->under[shown];
			screen->lingering |= !!(*cell & ST7066_CELL_LINGERS);
		}
	}

	screen->cursor = legacy->start;
	st7066_legacy_char(screen, c);
}

static void st7066_legacy_utf8(struct st7066_legacy *legacy, struct st7066_screen *screen, u8 byte)
{
	u32 c;

	if (legacy->seq.len && !st7066_utf8_continues(&legacy->seq, byte)) {
		legacy->seq.len = 0;
		st7066_screen_put(screen, ST7066_REPLACEMENT);
	}

	if (legacy->seq.len || st7066_utf8_starts(byte)) {
		c = st7066_utf8_add(&legacy->seq, byte);
		if (c)
			st7066_legacy_char(screen, c);
	} else if (byte < ST7066_CGRAM_CODES) {
		st7066_legacy_raw(screen, byte);
	} else {
		st7066_legacy_char(screen, byte < 0x80 ? byte : ST7066_REPLACEMENT);
	}
}

static void st7066_legacy_print(struct st7066_legacy *legacy, struct st7066_screen *screen, u8 byte)
{
	switch (legacy->charset) {
	case ST7066_CHARSET_AUTO:
		st7066_legacy_auto(legacy, screen, byte);
		break;
	case ST7066_CHARSET_RAW:
		st7066_legacy_raw(screen, byte);
		break;
	case ST7066_CHARSET_UTF8:
		st7066_legacy_utf8(legacy, screen, byte);
		break;
	}
}

void st7066_legacy_call(struct st7066_legacy *legacy, struct st7066_screen *screen,
			const struct st7066_call *call)
{
	switch (call->op) {
	case ST7066_OP_PRINT:
		st7066_legacy_print(legacy, screen, call->arg);
		return;
	case ST7066_OP_LOCATE:
		return;
	case ST7066_OP_MOVE:
		st7066_screen_move(screen, call->x, call->y);
		break;
	case ST7066_OP_STEP:
		st7066_screen_step(screen, call->arg);
		break;
	case ST7066_OP_SHIFT:
		st7066_screen_shift(screen, call->arg);
		break;
	case ST7066_OP_CLEAR:
		st7066_screen_clear(screen);
		break;
	case ST7066_OP_INIT:
		st7066_screen_reinit(screen);
		break;
	case ST7066_OP_DEFINE:
		st7066_screen_define(screen, call->text);
		/* As with the hd44780 driver, the cursor steps off the end of a full row. */
		screen->cursor.parked = false;
		break;
	case ST7066_OP_MODE:
		st7066_screen_switch(screen, call->arg);
		break;
	}

	legacy->seq.len = 0;
}
