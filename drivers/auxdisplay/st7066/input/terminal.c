// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies the bytes written to /dev/lcdN or to the tty to the screen.
 *
 * First comes how the cursor moves: margins, line feeds and tab stops. Then come text and
 * controls, the escapes, and st7066_terminal_write().
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/sleep.h"
#include "input/escape.h"
#include "input/terminal.h"
#include "text/unicode.h"

#define ST7066_SO		0x0e
#define ST7066_SI		0x0f

#define ST7066_TAB_WIDTH	8
#define ST7066_RUN_MAX		20

/* Modes */
#define ST7066_IRM		4
#define ST7066_DECOM		6
#define ST7066_DECAWM		7
#define ST7066_DECTCEM		25
#define ST7066_ALT_SCREEN_OLD	47
#define ST7066_ALT_SCREEN	1047
#define ST7066_SAVE_CURSOR	1048
#define ST7066_ALT_AND_CURSOR	1049

/*
 * On /dev/lcdN, a line feed on the last row scrolls only when the next character
 * comes, so the cursor can be on a row below the glass.
 */
static int st7066_cursor_y(const struct st7066_screen *screen)
{
	return screen->cursor.y + screen->cursor.pending_scroll;
}

static int st7066_cursor_x(const struct st7066_screen *screen)
{
	return min(screen->cursor.x, screen->geo.columns - 1);
}

/* Move to row @y, which may be up to @below rows below the glass. */
static void st7066_cursor_place(struct st7066_screen *screen, int x, int y, int below)
{
	int right = screen->geo.columns - 1, bottom = screen->geo.rows - 1;

	st7066_screen_move(screen, clamp(x, 0, right), clamp(y, 0, bottom));
	screen->cursor.pending_scroll = clamp(y - bottom, 0, below);
}

/* Bring the cursor back into range, since /dev/lcd can leave it anywhere. */
static void st7066_cursor_clamp(struct st7066_screen *screen)
{
	const struct st7066_geometry *geo = &screen->geo;

	if (screen->cursor.x > geo->columns || screen->cursor.y >= geo->rows)
		st7066_screen_move(screen, min(screen->cursor.x, geo->columns),
				   min(screen->cursor.y, geo->rows - 1));
}

static void st7066_cursor_restore(struct st7066_screen *screen)
{
	screen->cursor = screen->saved;
	screen->cursor.last = ST7066_NO_CELL;
}

static void st7066_cursor_goto(const struct st7066_terminal *term, struct st7066_screen *screen,
			       int x, int y)
{
	if (term->origin)
		y = min(screen->top + max(y, 0), screen->bottom);

	st7066_cursor_place(screen, x, y, 0);
}

/* Move to column @x, and @dy rows down, without scrolling. */
static void st7066_cursor_move(const struct st7066_terminal *term, struct st7066_screen *screen,
			       int x, int dy)
{
	int y = st7066_cursor_y(screen) + dy;

	if (term->origin && dy)
		y = clamp_t(int, y, screen->top, screen->bottom);

	st7066_cursor_place(screen, x, y, screen->cursor.pending_scroll);
}

/* Move to column @x of the next row, and scroll at the bottom of the region. */
static void st7066_cursor_feed(const struct st7066_terminal *term, struct st7066_screen *screen,
			       int x)
{
	bool has_region = screen->top || screen->bottom != screen->geo.rows - 1;
	int y;

	if (!term->tty && !has_region) {
		st7066_cursor_place(screen, x, st7066_cursor_y(screen) + 1, screen->geo.rows);
		return;
	}

	/* /dev/lcdN may have left a scroll pending. */
	st7066_screen_apply_scroll(screen);
	y = st7066_cursor_y(screen);
	if (y == screen->bottom)
		st7066_screen_scroll(screen, screen->top, screen->bottom, 1);
	else
		y++;
	st7066_cursor_place(screen, x, y, 0);
}

static void st7066_cursor_reverse_feed(const struct st7066_terminal *term,
				       struct st7066_screen *screen)
{
	bool at_top = st7066_cursor_y(screen) == screen->top;

	if (at_top)
		st7066_screen_scroll(screen, screen->top, screen->bottom, -1);
	st7066_cursor_move(term, screen, st7066_cursor_x(screen), at_top ? 0 : -1);
}

static bool st7066_is_tab_stop(const struct st7066_terminal *term, unsigned int x)
{
	return (x % ST7066_TAB_WIDTH == 0) != test_bit(x, term->toggled_tabs);
}

static void st7066_cursor_set_tab(struct st7066_terminal *term, unsigned int x, bool on)
{
	if (st7066_is_tab_stop(term, x) != on)
		__change_bit(x, term->toggled_tabs);
}

/* Move @count tab stops forward, or back if it is negative. */
static void st7066_cursor_tab(const struct st7066_terminal *term, struct st7066_screen *screen,
			      int count)
{
	/*
	 * After the last stop, the tty's cursor stays on the last cell. That of /dev/lcdN goes
	 * past it, so that the next character wraps to the next row.
	 */
	unsigned int limit = screen->geo.columns - term->tty;
	struct st7066_cursor *cursor = &screen->cursor;

	while (count > 0 && cursor->x < limit)
		if (++cursor->x < limit && st7066_is_tab_stop(term, cursor->x))
			count--;
	while (count < 0 && cursor->x)
		count += st7066_is_tab_stop(term, --cursor->x);

	cursor->row_full = cursor->x == screen->geo.columns;
	cursor->last = ST7066_NO_CELL;
}

/* DEC's line drawing set, from '_' to '~' */
static const u16 st7066_dec_graphics[] = {
	0x0020, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
	0x00b1, 0x2591, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
	0x23ba, 0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534,
	0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
};

static u32 st7066_term_graphic(u32 c)
{
	/* The Linux console's additions, which its terminfo entry uses */
	switch (c) {
	case '+':
		return 0x2192;
	case ',':
		return 0x2190;
	case '-':
		return 0x2191;
	case '.':
		return 0x2193;
	case '0':
		return 0x2588;
	default:
		return c >= '_' && c <= '~' ? st7066_dec_graphics[c - '_'] : c;
	}
}

/* Prepare to write up to @count cells at the cursor. Return: how many its row has room for. */
static unsigned int st7066_term_make_room(struct st7066_terminal *term,
					  struct st7066_screen *screen, unsigned int count)
{
	if (screen->cursor.x >= screen->geo.columns) {
		if (screen->modes & ST7066_MODE_AUTOWRAP)
			st7066_cursor_feed(term, screen, 0);
		else
			st7066_screen_step(screen, false);
	}

	count = min(count, screen->geo.columns - screen->cursor.x);
	st7066_screen_apply_scroll(screen);
	if (term->insert)
		st7066_screen_slide(screen, screen->cursor.x, screen->cursor.y, count);

	return count;
}

static void st7066_term_put(struct st7066_terminal *term, struct st7066_screen *screen, u32 cell)
{
	st7066_term_make_room(term, screen, 1);
	st7066_screen_put(screen, cell);
	term->printed = true;
}

static void st7066_term_print(struct st7066_terminal *term, struct st7066_screen *screen, u32 c)
{
	u32 cells[ST7066_SPELLING_MAX];
	unsigned int count = st7066_screen_spell(screen, c, cells);

	for (unsigned int i = 0; i < count; i++)
		st7066_term_put(term, screen, cells[i]);
	if (count)
		term->repeated = c;
}

/* Return: how many of @count cells to skip, since the rest would overwrite or scroll them away. */
static unsigned int st7066_term_unseen(const struct st7066_screen *screen, unsigned int count)
{
	const struct st7066_geometry *geo = &screen->geo;
	unsigned int y = screen->cursor.y, kept = geo->columns * (geo->rows + 1);

	if (!(screen->modes & ST7066_MODE_AUTOWRAP))
		return screen->cursor.x >= geo->columns ? count - 1 : 0;

	/*
	 * Skip whole rows, but only once the cursor has stopped moving down: a row that it
	 * passes before that may lie outside the scrolling region, and then stays visible.
	 */
	if ((y != screen->bottom && y != geo->rows - 1) || count <= kept)
		return 0;

	return rounddown(count - kept, geo->columns);
}

/* Write @count cells that cycle through the @len of @pattern, a row at a time. */
static void st7066_term_fill(struct st7066_terminal *term, struct st7066_screen *screen,
			     const u32 *pattern, unsigned int len, unsigned int count)
{
	struct st7066_cursor *cursor = &screen->cursor;

	for (unsigned int done = 0; done < count;) {
		unsigned int room, phase;
		u32 *row;

		done += st7066_term_unseen(screen, count - done);
		room = st7066_term_make_room(term, screen, count - done);
		row = st7066_screen_edit_row(screen, cursor->y);
		phase = done % len;
		done += room;

		while (--room) {
			row[cursor->x++] = pattern[phase];
			phase = phase + 1 < len ? phase + 1 : 0;
		}
		st7066_screen_put(screen, pattern[phase]);
	}
}

/* The cost is bounded by the size of the screen, whatever @count is. */
static void st7066_term_repeat(struct st7066_terminal *term, struct st7066_screen *screen,
			       unsigned int count)
{
	u32 cells[ST7066_SPELLING_MAX];
	unsigned int len;

	if (!term->repeated)
		return;

	/* A spelling depends on the cell before it, so the first copy can differ from the rest. */
	st7066_term_print(term, screen, term->repeated);
	if (!--count)
		return;

	len = st7066_screen_spell(screen, term->repeated, cells);
	st7066_term_fill(term, screen, cells, len, len * count);
}

/*
 * After a full row, the cursor is past the last cell, whereas a VT100's is on it. On the
 * tty, step back before an operation that depends on the column.
 */
static void st7066_term_leave_margin(struct st7066_terminal *term, struct st7066_screen *screen)
{
	if (term->tty && screen->cursor.x >= screen->geo.columns)
		st7066_screen_step(screen, false);
}

static void st7066_term_char(struct st7066_terminal *term, struct st7066_screen *screen, u32 c)
{
	switch (c) {
	case 0 ... ST7066_SLOTS - 1:
		/*
		 * On /dev/lcdN, codes 0 to 7 show the glyphs that the user has defined. Otherwise
		 * they are controls such as NUL and BEL, and are ignored.
		 */
		if (!term->tty && screen->glyphs.defined & BIT(c))
			st7066_term_print(term, screen, ST7066_RAW(c));
		break;
	case '\b':
		st7066_term_leave_margin(term, screen);
		st7066_screen_step(screen, false);
		break;
	case '\t':
		st7066_cursor_tab(term, screen, 1);
		break;
	case '\f':
		if (!term->tty) {
			st7066_screen_clear(screen);
			term->erased = true;
			break;
		}
		fallthrough;
	case '\n':
	case '\v':
		st7066_cursor_feed(term, screen, term->tty ? st7066_cursor_x(screen) : 0);
		break;
	case '\r':
		st7066_cursor_move(term, screen, 0, 0);
		break;
	case ST7066_SO:
	case ST7066_SI:
		term->shifted_out = c == ST7066_SO;
		break;
	default:
		st7066_term_print(term, screen,
				  term->graphics[term->shifted_out] ? st7066_term_graphic(c) : c);
	}
}

static void st7066_term_erase_line(struct st7066_screen *screen, int how)
{
	unsigned int x = screen->cursor.x;

	if (how <= 2)
		st7066_screen_erase(screen, st7066_cursor_y(screen), how ? 0 : x,
				    how == 1 ? x + 1 : screen->geo.columns);
}

static void st7066_term_erase_display(struct st7066_terminal *term, struct st7066_screen *screen,
				      int how)
{
	int cursor_y = st7066_cursor_y(screen);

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

static void st7066_term_esc(struct st7066_terminal *term, struct st7066_screen *screen, char final)
{
	switch (final) {
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		st7066_cursor_restore(screen);
		break;
	case 'D':
		st7066_cursor_feed(term, screen, st7066_cursor_x(screen));
		break;
	case 'E':
		st7066_cursor_feed(term, screen, 0);
		break;
	case 'H':
		st7066_cursor_set_tab(term, st7066_cursor_x(screen), true);
		break;
	case 'M':
		st7066_cursor_reverse_feed(term, screen);
		break;
	case 'c':
		*term = (struct st7066_terminal) { .tty = term->tty, .decoder = term->decoder };
		st7066_screen_init(screen, &screen->geo, screen->rom);
		st7066_escape_set_mode(screen, '+');
		break;
	}
}

/* Return: whether @final is a sequence that moves the cursor. */
static bool st7066_term_csi_move(struct st7066_terminal *term, struct st7066_screen *screen,
				 char final)
{
	const int *param = term->escape.param;
	int x = st7066_cursor_x(screen), n = max(param[0], 1);

	switch (final) {
	case 'A':
	case 'k':
		st7066_cursor_move(term, screen, x, -n);
		break;
	case 'B':
	case 'e':
		st7066_cursor_move(term, screen, x, n);
		break;
	case 'C':
	case 'a':
		st7066_cursor_move(term, screen, x + n, 0);
		break;
	case 'D':
	case 'j':
		st7066_term_leave_margin(term, screen);
		st7066_cursor_move(term, screen, screen->cursor.x - n, 0);
		break;
	case 'E':
		st7066_cursor_move(term, screen, 0, n);
		break;
	case 'F':
		st7066_cursor_move(term, screen, 0, -n);
		break;
	case 'G':
	case '`':
		st7066_cursor_move(term, screen, n - 1, 0);
		break;
	case 'd':
		st7066_cursor_goto(term, screen, x, n - 1);
		break;
	case 'H':
	case 'f':
		st7066_cursor_goto(term, screen, param[1] - 1, n - 1);
		break;
	case 'I':
		st7066_cursor_tab(term, screen, n);
		break;
	case 'Z':
		st7066_term_leave_margin(term, screen);
		st7066_cursor_tab(term, screen, -n);
		break;
	case 's':
		screen->saved = screen->cursor;
		break;
	case 'u':
		st7066_cursor_restore(screen);
		break;
	default:
		return false;
	}

	return true;
}

/* Insert, delete and scroll, by @n characters or rows */
static void st7066_term_rearrange(struct st7066_screen *screen, char final, int n)
{
	struct st7066_cursor *cursor = &screen->cursor;

	st7066_screen_apply_scroll(screen);
	cursor->last = ST7066_NO_CELL;

	if (final == '@' || final == 'P')
		st7066_screen_slide(screen, cursor->x, cursor->y, final == '@' ? n : -n);
	else if (final == 'S' || final == 'T')
		st7066_screen_scroll(screen, screen->top, screen->bottom, final == 'S' ? n : -n);
	else if (cursor->y >= screen->top && cursor->y <= screen->bottom)
		st7066_screen_scroll(screen, cursor->y, screen->bottom, final == 'M' ? n : -n);
}

static void st7066_term_set_region(struct st7066_terminal *term, struct st7066_screen *screen)
{
	int rows = screen->geo.rows;
	int top = max(term->escape.param[0], 1), bottom = min(term->escape.param[1] ?: rows, rows);

	if (top >= bottom && rows > 1)
		return;

	screen->top = min(top, bottom) - 1;
	screen->bottom = bottom - 1;
	st7066_cursor_goto(term, screen, 0, 0);
}

static void st7066_term_csi(struct st7066_terminal *term, struct st7066_screen *screen, char final)
{
	const struct st7066_escape *esc = &term->escape;
	int how = esc->param[0], n = max(how, 1);

	if (st7066_term_csi_move(term, screen, final))
		return;
	if (strchr("JKX@P", final))
		st7066_term_leave_margin(term, screen);

	switch (final) {
	case 'J':
		st7066_term_erase_display(term, screen, how);
		break;
	case 'K':
		st7066_term_erase_line(screen, how);
		break;
	case 'X':
		st7066_screen_erase(screen, st7066_cursor_y(screen), screen->cursor.x,
				    screen->cursor.x + n);
		break;
	case '@':
	case 'P':
	case 'L':
	case 'M':
	case 'S':
	case 'T':
		st7066_term_rearrange(screen, final, n);
		break;
	case 'b':
		st7066_term_repeat(term, screen, n);
		break;
	case 'g':
		for (int x = 0; x < screen->geo.columns; x++)
			if (how == 3 || (!how && x == st7066_cursor_x(screen)))
				st7066_cursor_set_tab(term, x, false);
		break;
	case 'h':
	case 'l':
		for (int i = 0; i <= esc->index; i++)
			if (esc->param[i] == ST7066_IRM)
				term->insert = final == 'h';
		break;
	case 'r':
		st7066_term_set_region(term, screen);
		break;
	}
}

static void st7066_term_set_dec_mode(struct st7066_terminal *term, struct st7066_screen *screen,
				     int mode, bool on)
{
	switch (mode) {
	case ST7066_DECOM:
		term->origin = on;
		st7066_cursor_goto(term, screen, 0, 0);
		break;
	case ST7066_DECAWM:
		st7066_screen_set_mode(screen, ST7066_MODE_AUTOWRAP, on);
		break;
	case ST7066_DECTCEM:
		st7066_screen_set_mode(screen, ST7066_MODE_CURSOR | (on ? 0 : ST7066_MODE_BLINK),
				       on);
		break;
	case ST7066_ALT_SCREEN_OLD:
	case ST7066_ALT_SCREEN:
		st7066_screen_set_alternate(screen, on);
		break;
	case ST7066_ALT_AND_CURSOR:
		st7066_screen_set_alternate(screen, on);
		fallthrough;
	case ST7066_SAVE_CURSOR:
		st7066_term_esc(term, screen, on ? '7' : '8');
		break;
	}
}

static void st7066_term_set_dec_modes(struct st7066_terminal *term, struct st7066_screen *screen,
				      char final)
{
	for (int i = 0; (final == 'h' || final == 'l') && i <= term->escape.index; i++)
		st7066_term_set_dec_mode(term, screen, term->escape.param[i], final == 'h');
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

static void st7066_term_lcd_goto(struct st7066_terminal *term, struct st7066_screen *screen)
{
	const struct st7066_escape *esc = &term->escape;
	int x = esc->param[0] < 0 ? st7066_cursor_x(screen) : esc->param[0];

	if (esc->param[1] < 0)
		st7066_cursor_move(term, screen, x, 0);
	else
		st7066_cursor_goto(term, screen, x, esc->param[1]);
}

static void st7066_term_input(struct st7066_terminal *term, struct st7066_screen *screen, u32 c)
{
	switch (st7066_escape_feed(&term->escape, c, !term->tty)) {
	case ST7066_TOKEN_NONE:
		break;
	case ST7066_TOKEN_CHAR:
		st7066_term_char(term, screen, c);
		break;
	case ST7066_TOKEN_ESC:
		st7066_term_esc(term, screen, c);
		break;
	case ST7066_TOKEN_CHARSET:
		term->graphics[term->escape.param[0]] = c == '0';
		break;
	case ST7066_TOKEN_CSI:
		st7066_term_csi(term, screen, c);
		break;
	case ST7066_TOKEN_DEC:
		st7066_term_set_dec_modes(term, screen, c);
		break;
	case ST7066_TOKEN_LCD:
		st7066_term_lcd(term, screen, c);
		break;
	case ST7066_TOKEN_GOTO:
		st7066_term_lcd_goto(term, screen);
		break;
	case ST7066_TOKEN_GLYPH:
		st7066_escape_define_glyph(screen, term->escape.digits);
		break;
	}
}

/* Plain text that has come but is not on the screen yet. Writing many cells at once is faster. */
struct st7066_plain_run {
	unsigned int len;
	u32 cells[ST7066_RUN_MAX];
};

static void st7066_term_end_run(struct st7066_terminal *term, struct st7066_screen *screen,
				struct st7066_plain_run *run)
{
	if (!run->len)
		return;

	st7066_term_fill(term, screen, run->cells, run->len, run->len);
	term->repeated = run->cells[run->len - 1];
	term->printed = true;
	run->len = 0;
}

static void st7066_term_take(struct st7066_terminal *term, struct st7066_screen *screen,
			     struct st7066_plain_run *run, u32 c)
{
	bool is_plain = c >= ' ' && c <= '~' && term->escape.state == ST7066_IN_TEXT &&
			!term->graphics[term->shifted_out];

	if (!is_plain || run->len == ST7066_RUN_MAX)
		st7066_term_end_run(term, screen, run);

	if (is_plain)
		run->cells[run->len++] = c;
	else
		st7066_term_input(term, screen, c);
}

/**
 * st7066_terminal_write() - apply one write to the screen
 * @term: the parser
 * @screen: the screen
 * @buf: the bytes
 * @len: how many
 *
 * Context: May sleep.
 * Return: 0, or -EILSEQ for UTF-16 without a byte-order mark, which changes nothing.
 */
int st7066_terminal_write(struct st7066_terminal *term, struct st7066_screen *screen,
			  const u8 *buf, size_t len)
{
	struct st7066_plain_run run = { };
	u32 chars[ST7066_DECODE_MAX];
	ktime_t deadline = 0;
	int err;

	err = st7066_decode_begin(&term->decoder, buf, len,
				  term->tty || screen->glyphs.defined & BIT(0));
	if (err)
		return err;

	term->printed = false;
	term->erased = false;
	st7066_cursor_clamp(screen);

	while (len--) {
		unsigned int count;

		/* An escape can start a line too, as the one that clears the screen does. */
		if (!screen->cursor.x && !run.len)
			term->decoder.in_line = false;

		count = st7066_decode(&term->decoder, *buf++, chars);
		for (unsigned int i = 0; i < count; i++)
			st7066_term_take(term, screen, &run, chars[i]);
		st7066_resched_if_overdue(&deadline);
	}
	st7066_term_end_run(term, screen, &run);

	/*
	 * A write that both erases and prints is a whole frame. No more text is expected, so
	 * blank the erased cells now instead of letting them expire.
	 */
	if (term->erased && term->printed)
		st7066_screen_expire(screen, true);

	memcpy(term->writes, screen->writes, sizeof(term->writes));
	return 0;
}

/*
 * Show the bytes of an incomplete character, unless their row has had a newer write. This can
 * run long after the file was closed, so it must not count as a write: that would make a clear
 * by O_TRUNC, which came after the close, look out of date.
 */
void st7066_terminal_close(struct st7066_terminal *term, struct st7066_screen *screen)
{
	u32 chars[ST7066_DECODE_MAX];
	unsigned int count = st7066_decode_end(&term->decoder, chars);

	st7066_cursor_clamp(screen);
	if (term->writes[screen->cursor.y] != screen->writes[screen->cursor.y])
		return;

	memcpy(term->writes, screen->writes, sizeof(term->writes));
	for (unsigned int i = 0; i < count; i++)
		st7066_term_input(term, screen, chars[i]);
	for (unsigned int y = 0; y < screen->geo.rows; y++)
		WRITE_ONCE(screen->writes[y], term->writes[y]);
}
