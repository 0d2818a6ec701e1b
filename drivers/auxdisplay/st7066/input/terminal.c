// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies the bytes written to /dev/lcdN to the screen.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "input/lcd-escapes.h"
#include "input/terminal.h"
#include "text/unicode.h"

#define ST7066_TAB_WIDTH	8

/* DEC private modes */
#define ST7066_DECAWM		7
#define ST7066_DECTCEM		25

/*
 * A line feed on the last row scrolls only when the next character comes, so
 * the cursor can be on a row below the glass.
 */
static int st7066_term_y(const struct st7066_screen *screen)
{
	return screen->cursor.y + screen->cursor.pending_scroll;
}

static int st7066_term_x(const struct st7066_screen *screen)
{
	return min(screen->cursor.x, screen->geo.columns - 1);
}

/* Move to row @y, which may be up to @below rows below the glass. */
static void st7066_term_place(struct st7066_screen *screen, int x, int y, int below)
{
	int right = screen->geo.columns - 1, bottom = screen->geo.rows - 1;

	st7066_screen_move(screen, clamp(x, 0, right), clamp(y, 0, bottom));
	screen->cursor.pending_scroll = clamp(y - bottom, 0, below);
}

static void st7066_term_goto(struct st7066_screen *screen, int x, int y)
{
	st7066_term_place(screen, x, y, 0);
}

static void st7066_term_move(struct st7066_screen *screen, int x, int dy)
{
	st7066_term_place(screen, x, st7066_term_y(screen) + dy, screen->cursor.pending_scroll);
}

static void st7066_term_feed(struct st7066_screen *screen, int x)
{
	st7066_term_place(screen, x, st7066_term_y(screen) + 1, screen->geo.rows);
}

static void st7066_term_print(struct st7066_terminal *term, struct st7066_screen *screen, u32 c)
{
	if (screen->cursor.x >= screen->geo.columns) {
		if (screen->modes & ST7066_MODE_AUTOWRAP)
			st7066_term_feed(screen, 0);
		else
			st7066_screen_step(screen, false);
	}

	st7066_screen_put(screen, c);
	term->printed = true;
}

static void st7066_term_tab(struct st7066_screen *screen)
{
	struct st7066_cursor *cursor = &screen->cursor;

	cursor->x = min(round_up(cursor->x + 1, ST7066_TAB_WIDTH), screen->geo.columns);
	cursor->row_full = cursor->x == screen->geo.columns;
	cursor->last = ST7066_NO_CELL;
}

static void st7066_term_char(struct st7066_terminal *term, struct st7066_screen *screen, u32 c)
{
	u32 cells[ST7066_SPELLING_MAX];
	unsigned int count;

	switch (c) {
	case 0 ... ST7066_SLOTS - 1:
		/* Without a glyph these are padding, a bell and the like. */
		if (screen->glyphs.defined & BIT(c))
			st7066_term_print(term, screen, ST7066_RAW(c));
		break;
	case '\b':
		st7066_screen_step(screen, false);
		break;
	case '\t':
		st7066_term_tab(screen);
		break;
	case '\n':
	case '\v':
		st7066_term_feed(screen, 0);
		break;
	case '\f':
		st7066_screen_clear(screen);
		term->erased = true;
		break;
	case '\r':
		st7066_term_move(screen, 0, 0);
		break;
	default:
		count = st7066_screen_spell(screen, c, cells);
		for (unsigned int i = 0; i < count; i++)
			st7066_term_print(term, screen, cells[i]);
	}
}

static void st7066_term_erase_line(struct st7066_screen *screen, int how)
{
	unsigned int x = screen->cursor.x;

	if (how <= 2)
		st7066_screen_erase(screen, st7066_term_y(screen), how ? 0 : x,
				    how == 1 ? x + 1 : screen->geo.columns);
}

static void st7066_term_erase_display(struct st7066_terminal *term, struct st7066_screen *screen,
				      int how)
{
	int cursor_y = st7066_term_y(screen);

	if (how == 2 || (how == 0 && !cursor_y && !screen->cursor.x)) {
		st7066_screen_erase_all(screen);
		term->erased = true;
	} else if (how < 2) {
		st7066_term_erase_line(screen, how);
		for (int y = 0; y < screen->geo.rows; y++)
			if (how ? y < cursor_y : y > cursor_y)
				st7066_screen_erase(screen, y, 0, screen->geo.columns);
	}
}

/* /dev/lcd can leave the cursor anywhere. */
static void st7066_term_clamp_cursor(struct st7066_screen *screen)
{
	const struct st7066_geometry *geo = &screen->geo;

	if (screen->cursor.x > geo->columns || screen->cursor.y >= geo->rows)
		st7066_screen_move(screen, min(screen->cursor.x, geo->columns),
				   min(screen->cursor.y, geo->rows - 1));
}

static void st7066_term_restore(struct st7066_screen *screen)
{
	screen->cursor = screen->saved;
	screen->cursor.last = ST7066_NO_CELL;
}

static void st7066_term_esc(struct st7066_screen *screen, char final)
{
	switch (final) {
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		st7066_term_restore(screen);
		break;
	case 'D':
		st7066_term_feed(screen, st7066_term_x(screen));
		break;
	case 'E':
		st7066_term_feed(screen, 0);
		break;
	case 'M':
		if (!st7066_term_y(screen))
			st7066_screen_scroll(screen, false);
		st7066_term_move(screen, st7066_term_x(screen), -1);
		break;
	case 'c':
		st7066_screen_init(screen, &screen->geo, screen->rom);
		st7066_escape_set_mode(screen, '+');
		break;
	}
}

static void st7066_term_csi(struct st7066_terminal *term, struct st7066_screen *screen, char final)
{
	const int *param = term->escape.param;
	int x = st7066_term_x(screen), n = max(param[0], 1);

	switch (final) {
	case 'A':
	case 'k':
		st7066_term_move(screen, x, -n);
		break;
	case 'B':
	case 'e':
		st7066_term_move(screen, x, n);
		break;
	case 'C':
	case 'a':
		st7066_term_move(screen, x + n, 0);
		break;
	case 'D':
	case 'j':
		st7066_term_move(screen, screen->cursor.x - n, 0);
		break;
	case 'E':
		st7066_term_move(screen, 0, n);
		break;
	case 'F':
		st7066_term_move(screen, 0, -n);
		break;
	case 'G':
	case '`':
		st7066_term_move(screen, n - 1, 0);
		break;
	case 'd':
		st7066_term_goto(screen, x, n - 1);
		break;
	case 'H':
	case 'f':
		st7066_term_goto(screen, param[1] - 1, n - 1);
		break;
	case 'J':
		st7066_term_erase_display(term, screen, param[0]);
		break;
	case 'K':
		st7066_term_erase_line(screen, param[0]);
		break;
	case 'X':
		st7066_screen_erase(screen, st7066_term_y(screen), screen->cursor.x,
				    screen->cursor.x + n);
		break;
	case 's':
		screen->saved = screen->cursor;
		break;
	case 'u':
		st7066_term_restore(screen);
		break;
	}
}

static void st7066_term_dec(const struct st7066_escape *esc, struct st7066_screen *screen,
			    char final)
{
	bool on = final == 'h';

	if (!on && final != 'l')
		return;

	for (int i = 0; i <= esc->index; i++) {
		if (esc->param[i] == ST7066_DECAWM)
			st7066_screen_set_mode(screen, ST7066_MODE_AUTOWRAP, on);
		if (esc->param[i] == ST7066_DECTCEM)
			st7066_screen_set_mode(screen, ST7066_MODE_CURSOR |
					       (on ? 0 : ST7066_MODE_BLINK), on);
	}
}

static void st7066_term_lcd(struct st7066_terminal *term, struct st7066_screen *screen, char final)
{
	switch (final) {
	case 'l':
	case 'r':
		st7066_screen_step(screen, final == 'r');
		break;
	case 'L':
	case 'R':
		st7066_screen_shift(screen, final == 'R');
		break;
	case 'k':
		st7066_term_erase_line(screen, 0);
		break;
	case 'I':
		st7066_screen_reinit(screen);
		term->erased = true;
		break;
	default:
		st7066_escape_set_mode(screen, final);
	}
}

static void st7066_term_lcd_goto(const struct st7066_escape *esc, struct st7066_screen *screen)
{
	int x = esc->param[0] < 0 ? st7066_term_x(screen) : esc->param[0];

	if (esc->param[1] < 0)
		st7066_term_move(screen, x, 0);
	else
		st7066_term_goto(screen, x, esc->param[1]);
}

static void st7066_term_input(struct st7066_terminal *term, struct st7066_screen *screen, u32 c)
{
	switch (st7066_escape_feed(&term->escape, c)) {
	case ST7066_TOKEN_NONE:
		break;
	case ST7066_TOKEN_CHAR:
		st7066_term_char(term, screen, c);
		break;
	case ST7066_TOKEN_ESC:
		st7066_term_esc(screen, c);
		break;
	case ST7066_TOKEN_CSI:
		st7066_term_csi(term, screen, c);
		break;
	case ST7066_TOKEN_DEC:
		st7066_term_dec(&term->escape, screen, c);
		break;
	case ST7066_TOKEN_LCD:
		st7066_term_lcd(term, screen, c);
		break;
	case ST7066_TOKEN_GOTO:
		st7066_term_lcd_goto(&term->escape, screen);
		break;
	case ST7066_TOKEN_GLYPH:
		st7066_escape_define_glyph(screen, term->escape.digits);
		break;
	}
}

/**
 * st7066_terminal_write() - apply one write to the screen
 * @term: the opener's parser
 * @screen: the screen
 * @buf: the bytes
 * @len: how many
 *
 * Return: 0, or -EILSEQ for UTF-16 without a byte-order mark, which changes nothing.
 */
int st7066_terminal_write(struct st7066_terminal *term, struct st7066_screen *screen,
			  const u8 *buf, size_t len)
{
	u32 chars[ST7066_DECODE_MAX];
	int err;

	err = st7066_decode_begin(&term->decoder, buf, len, screen->glyphs.defined & BIT(0));
	if (err)
		return err;

	term->printed = false;
	term->erased = false;
	st7066_term_clamp_cursor(screen);

	while (len--) {
		unsigned int count = st7066_decode(&term->decoder, *buf++, chars);

		for (unsigned int i = 0; i < count; i++)
			st7066_term_input(term, screen, chars[i]);
	}

	/* A write that both erases and prints is a whole frame, so no more text is expected. */
	if (term->erased && term->printed)
		st7066_screen_expire(screen, true);

	return 0;
}

void st7066_terminal_close(struct st7066_terminal *term, struct st7066_screen *screen)
{
	u32 chars[ST7066_DECODE_MAX];
	unsigned int count = st7066_decode_end(&term->decoder, chars);

	st7066_term_clamp_cursor(screen);
	for (unsigned int i = 0; i < count; i++)
		st7066_term_input(term, screen, chars[i]);
}
