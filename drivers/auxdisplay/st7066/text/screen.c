// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture that writers change: cells, cursor, shift and modes.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "text/screen.h"
#include "text/unicode.h"
#include "text/utf.h"

void st7066_screen_end_greeting(struct st7066_screen *screen)
{
	if (screen->greeting)
		memset32(screen->cells, ' ', ARRAY_SIZE(screen->cells));
	screen->greeting = false;
}

/* Return: the cells of row @y, for the caller to change. */
u32 *st7066_screen_edit_row(struct st7066_screen *screen, unsigned int y)
{
	st7066_screen_end_greeting(screen);
	screen->claimed_rows &= ~BIT(y);
	st7066_screen_count_write(screen, y);

	return &screen->cells[st7066_screen_index(screen, 0, y)];
}

static unsigned int st7066_default_modes(const struct st7066_geometry *geo)
{
	return ST7066_MODE_DISPLAY | ST7066_MODE_AUTOWRAP | (geo->rows > 1 ? ST7066_MODE_2LINE : 0);
}

/* A reset passes the screen's own @geo, so that is copied before the screen is zeroed. */
void st7066_screen_init(struct st7066_screen *screen, const struct st7066_geometry *geo,
			const struct st7066_rom *rom)
{
	struct st7066_geometry copy = *geo;

	for (unsigned int y = 0; y < copy.rows; y++)
		st7066_screen_count_write(screen, y);

	memset_after(screen, 0, writes);
	memset32(screen->cells, ' ', ARRAY_SIZE(screen->cells));
	screen->geo = copy;
	screen->rom = rom;
	screen->bottom = copy.rows - 1;
	screen->modes = st7066_default_modes(&copy) | ST7066_MODE_LIGHT;
	st7066_screen_move(screen, 0, 0);
}

/* Carry out ESC[LI. As in charlcd, it leaves a blinking cursor and turns the backlight off. */
void st7066_screen_reinit(struct st7066_screen *screen)
{
	st7066_screen_clear(screen);
	st7066_screen_expire(screen, true);
	screen->modes = st7066_default_modes(&screen->geo) | ST7066_MODE_CURSOR | ST7066_MODE_BLINK;
	screen->requests |= ST7066_REQUEST_INIT;
}

u32 st7066_screen_get(const struct st7066_screen *screen, unsigned int x, unsigned int y)
{
	u32 cell = screen->cells[st7066_screen_index(screen, x, y)];

	return cell & ST7066_CELL_ERASED ? ' ' : cell & ST7066_CELL_CHAR;
}

void st7066_screen_get_all(const struct st7066_screen *screen, u32 *chars)
{
	for (unsigned int y = 0; y < screen->geo.rows; y++)
		for (unsigned int x = 0; x < screen->geo.columns; x++)
			*chars++ = st7066_screen_get(screen, x, y);
}

/* Write row @y and a newline to @buf, which needs room for ST7066_UTF8_MAX bytes a cell. */
size_t st7066_screen_to_utf8(const struct st7066_screen *screen, unsigned int y, u8 *buf)
{
	size_t len = 0;

	for (unsigned int x = 0; x < screen->geo.columns; x++) {
		u32 c = st7066_screen_get(screen, x, y);

		if (st7066_is_raw(c))
			c = st7066_rom_char(screen->rom, c) ?: c;
		len += max(utf32_to_utf8(c, buf + len, ST7066_UTF8_MAX), 0);
	}
	buf[len++] = '\n';

	return len;
}

void st7066_screen_move(struct st7066_screen *screen, unsigned int x, unsigned int y)
{
	screen->cursor = (struct st7066_cursor) { .x = x, .y = y, .last = ST7066_NO_CELL };
}

/* Move the cursor one column. It stops at the first, and just past the last. */
void st7066_screen_step(struct st7066_screen *screen, bool right)
{
	struct st7066_cursor *cursor = &screen->cursor;

	if (right ? cursor->x >= screen->geo.columns : !cursor->x)
		return;

	cursor->x += right ? 1 : -1;
	cursor->row_full = false;
	cursor->last = ST7066_NO_CELL;
}

/* Move rows @top to @bottom up by @count, or down if that is negative. */
void st7066_screen_scroll(struct st7066_screen *screen, unsigned int top, unsigned int bottom,
			  int count)
{
	unsigned int columns = screen->geo.columns;

	for (unsigned int i = 0; i <= bottom - top; i++) {
		unsigned int to = count > 0 ? top + i : bottom - i, from = to + count;

		if (from >= top && from <= bottom)
			memcpy(st7066_screen_edit_row(screen, to),
			       st7066_screen_edit_row(screen, from), columns * sizeof(u32));
		else
			st7066_screen_erase(screen, to, 0, columns);
	}
}

/* Move the cells of row @y from column @x on to the right by @count, or left if it is negative. */
void st7066_screen_slide(struct st7066_screen *screen, unsigned int x, unsigned int y, int count)
{
	unsigned int room = screen->geo.columns - x, gap = min_t(unsigned int, abs(count), room);
	u32 *cells = st7066_screen_edit_row(screen, y) + x;

	if (count > 0) {
		memmove(cells + gap, cells, (room - gap) * sizeof(*cells));
		memset32(cells, ' ', gap);
	} else {
		memmove(cells, cells + gap, (room - gap) * sizeof(*cells));
		memset32(cells + room - gap, ' ', gap);
	}
}

void st7066_screen_apply_scroll(struct st7066_screen *screen)
{
	if (screen->cursor.pending_scroll)
		st7066_screen_scroll(screen, 0, screen->geo.rows - 1,
				     screen->cursor.pending_scroll);
	screen->cursor.pending_scroll = 0;
}

/* Write at the cursor and advance it. Off the glass, the character is dropped. */
void st7066_screen_put(struct st7066_screen *screen, u32 c)
{
	struct st7066_cursor *cursor = &screen->cursor;

	cursor->last = ST7066_NO_CELL;
	if (cursor->x >= screen->geo.columns)
		return;

	st7066_screen_apply_scroll(screen);
	if (cursor->y < screen->geo.rows) {
		cursor->last = st7066_screen_index(screen, cursor->x, cursor->y);
		st7066_screen_edit_row(screen, cursor->y)[cursor->x] = c;
	}

	cursor->row_full = ++cursor->x == screen->geo.columns;
}

/* st7066_spell() for the character that follows the one last written */
unsigned int st7066_screen_spell(struct st7066_screen *screen, u32 c,
				 u32 cells[ST7066_SPELLING_MAX])
{
	int last = screen->cursor.last;

	return st7066_spell(screen->rom, last == ST7066_NO_CELL ? NULL : &screen->cells[last], c,
			    cells);
}

void st7066_screen_erase(struct st7066_screen *screen, unsigned int y,
			 unsigned int from, unsigned int to)
{
	to = min(to, screen->geo.columns);
	if (y < screen->geo.rows && from < to)
		memset32(st7066_screen_edit_row(screen, y) + from, ' ', to - from);
}

void st7066_screen_erase_all(struct st7066_screen *screen)
{
	for (unsigned int y = 0; y < screen->geo.rows; y++) {
		u32 *row = st7066_screen_edit_row(screen, y);

		for (unsigned int x = 0; x < screen->geo.columns; x++)
			if (row[x] != ' ')
				row[x] |= ST7066_CELL_ERASED;
	}

	screen->erase_pending = true;
}

void st7066_screen_clear(struct st7066_screen *screen)
{
	st7066_screen_erase_all(screen);
	st7066_screen_move(screen, 0, 0);
	screen->shift = 0;
	screen->top = 0;
	screen->bottom = screen->geo.rows - 1;
}

/**
 * st7066_screen_expire() - blank the cells that were already erased at the previous call
 * @screen: the screen
 * @all: also blank those that were erased since then
 *
 * Each cell has its own age, so a writer that clears without pause can neither
 * keep old text alive nor have its fresh text blanked.
 */
void st7066_screen_expire(struct st7066_screen *screen, bool all)
{
	if (!screen->erase_pending)
		return;

	screen->erase_pending = false;
	for (unsigned int y = 0; y < screen->geo.rows; y++) {
		u32 *row = &screen->cells[st7066_screen_index(screen, 0, y)];

		for (unsigned int x = 0; x < screen->geo.columns; x++) {
			if (!(row[x] & ST7066_CELL_ERASED))
				continue;

			if (all || row[x] & ST7066_CELL_EXPIRING) {
				row[x] = ' ';
			} else {
				row[x] |= ST7066_CELL_EXPIRING;
				screen->erase_pending = true;
			}
		}
	}
}

void st7066_screen_set_mode(struct st7066_screen *screen, unsigned int modes, bool on)
{
	if (on)
		screen->modes |= modes;
	else
		screen->modes &= ~modes;
}

/* The alternate screen starts blank, and leaving it brings back what was there before. */
void st7066_screen_set_alternate(struct st7066_screen *screen, bool on)
{
	unsigned int columns = screen->geo.columns;

	st7066_screen_apply_scroll(screen);
	st7066_screen_end_greeting(screen);

	if (on && !screen->alternate)
		st7066_screen_get_all(screen, screen->normal);
	if (on)
		st7066_screen_erase_all(screen);

	for (unsigned int y = 0; !on && screen->alternate && y < screen->geo.rows; y++)
		memcpy(st7066_screen_edit_row(screen, y), &screen->normal[y * columns],
		       columns * sizeof(u32));
	screen->alternate = on;
}

void st7066_screen_shift(struct st7066_screen *screen, bool right)
{
	screen->shift = (screen->shift + (right ? ST7066_DDRAM_CELLS - 1 : 1)) % ST7066_DDRAM_CELLS;
}
