// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts a screen into the state that each controller should be in.
 *
 * The display shift is applied here, in software. The controller's shift cannot be
 * read, and only Return Home resets it, so using it would make the text jump at
 * every refresh.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "text/render.h"

/*
 * Return: whether rows 1 and 3, counted from 0, are shown, which takes the Function Set's N.
 * In a US2066's 4-line mode, clearing N selects three lines rather than one, so it stays set.
 */
static bool st7066_shows_odd_rows(const struct st7066_screen *screen)
{
	return (screen->modes & ST7066_MODE_2LINE || screen->geo.four_lines) && !screen->geo.split;
}

static u8 st7066_render_function(const struct st7066_screen *screen)
{
	if (screen->geo.split || st7066_shows_odd_rows(screen))
		return ST7066_FUNCTION_2LINE;

	return st7066_screen_is_tall(screen) ? ST7066_FUNCTION_TALL : 0;
}

static int st7066_cursor_cell(const struct st7066_screen *screen)
{
	const struct st7066_cursor *cursor = &screen->cursor;

	if (!(screen->modes & (ST7066_MODE_CURSOR | ST7066_MODE_BLINK)) ||
	    cursor->y >= screen->geo.rows)
		return ST7066_NO_CELL;

	return st7066_screen_index(screen,
				   min(cursor->x - cursor->row_full, screen->geo.stride - 1),
				   cursor->y);
}

static void st7066_render_chip(struct st7066_renderer *renderer, const struct st7066_screen *screen,
			       unsigned int chip, struct st7066_state *want)
{
	const struct st7066_geometry *geo = &screen->geo;
	bool two_lines = st7066_shows_odd_rows(screen);
	unsigned int line_len = two_lines ? ST7066_LINE_CELLS : ST7066_DDRAM_CELLS;
	int cursor = st7066_cursor_cell(screen);
	u8 address[ST7066_DDRAM_CELLS];
	u32 text[ST7066_DDRAM_CELLS];
	unsigned int len = 0;

	st7066_state_forget(want);
	want->function = st7066_render_function(screen);
	want->contrast = renderer->contrast;
	want->control = screen->modes & ST7066_MODE_DISPLAY ? ST7066_CONTROL_DISPLAY : 0;

	for (unsigned int y = 0; y < geo->rows; y++) {
		unsigned int start = st7066_geometry_offset(geo, y) + screen->shift;
		unsigned int line = st7066_screen_line(screen, y);

		if (st7066_geometry_chip(geo, y) != chip || (y % 2 && !two_lines))
			continue;

		for (unsigned int x = 0; x < min(geo->columns, line_len); x++, len++) {
			int cell = line + (start + x) % line_len;

			text[len] = screen->cells[cell] & ST7066_CELL_CHAR;
			address[len] = st7066_geometry_address(geo, x, y);
			if (cell == cursor)
				want->address = address[len];
		}
	}

	if (want->address != ST7066_ANY && screen->modes & ST7066_MODE_CURSOR)
		want->control |= ST7066_CONTROL_CURSOR;
	if (want->address != ST7066_ANY && screen->modes & ST7066_MODE_BLINK)
		want->control |= ST7066_CONTROL_BLINK;

	st7066_glyphs_resolve(&renderer->glyphs[chip], screen, chip, text, len, want);
	while (len--)
		want->ddram[address[len]] = (u8)text[len];
	st7066_state_add_bits(want, &geo->extra_bits);
}

/* Return: whether the result differs from the previous one. */
bool st7066_render(struct st7066_renderer *renderer, const struct st7066_screen *screen)
{
	struct st7066_state want;
	bool changed = false;

	for (unsigned int chip = 0; chip < screen->geo.chips; chip++) {
		st7066_render_chip(renderer, screen, chip, &want);
		changed |= !!memcmp(&want, &renderer->want[chip], sizeof(want));
		renderer->want[chip] = want;
	}

	return changed;
}
