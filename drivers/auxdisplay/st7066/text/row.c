// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays out the left, centred and right parts of a row, and scrolls the longest.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "text/row.h"

/* The blank columns between the end of a scrolling text and its start */
#define ST7066_ROW_GAP		3

/* How long the start of a scrolling text stays in view */
#define ST7066_ROW_REST_MS	1500

/* Text cannot be read through a narrower window. */
#define ST7066_ROW_MIN_WINDOW	3

static const u32 *st7066_part_cells(const struct st7066_row_text *text, enum st7066_part part)
{
	const u32 *cells = text->cells;

	while (part)
		cells += text->len[--part];

	return cells;
}

/* Return: the columns that the parts other than @except need, with a space beside each. */
static int st7066_others_width(const unsigned int *width, enum st7066_part except)
{
	int sum = 0;

	for (int part = 0; part < ST7066_PARTS; part++)
		if (part != except && width[part])
			sum += width[part] + 1;

	return sum;
}

static void st7066_row_lay_out(struct st7066_row *row, int columns)
{
	unsigned int *width = row->width;
	enum st7066_part longest = ST7066_LEFT, a, b;
	int window;

	memcpy(width, row->text->len, sizeof(row->width));
	for (int part = 0; part < ST7066_PARTS; part++)
		if (width[part] > width[longest])
			longest = part;

	row->scrolling = ST7066_PARTS;
	window = columns - st7066_others_width(width, longest);
	if (window >= (int)width[longest])
		return;

	/* If the other parts leave too little, cut them down to half of the row. */
	a = (longest + 1) % ST7066_PARTS;
	b = (longest + 2) % ST7066_PARTS;
	if (window < ST7066_ROW_MIN_WINDOW)
		while (st7066_others_width(width, longest) > columns / 2)
			width[width[a] >= width[b] ? a : b]--;

	window = columns - st7066_others_width(width, longest);
	if (window < width[longest]) {
		width[longest] = window;
		row->scrolling = longest;
	}
}

/* Return: whether both rows scroll, and scroll the same text. */
static bool st7066_same_scrolling(const struct st7066_row *a, const struct st7066_row *b)
{
	unsigned int len;

	if (a->scrolling == ST7066_PARTS || b->scrolling == ST7066_PARTS)
		return false;

	len = a->text->len[a->scrolling];
	return len == b->text->len[b->scrolling] &&
	       !memcmp(st7066_part_cells(a->text, a->scrolling),
		       st7066_part_cells(b->text, b->scrolling), len * sizeof(u32));
}

/* Show @text in row @y. Return: the previous text, which the caller frees. */
struct st7066_row_text *st7066_row_set(struct st7066_row *row, struct st7066_screen *screen,
				       unsigned int y, struct st7066_row_text *text, ktime_t now)
{
	struct st7066_row old = *row;

	row->text = text;
	st7066_row_lay_out(row, screen->geo.columns);
	if (!(screen->claimed_rows & BIT(y)) || !st7066_same_scrolling(row, &old)) {
		row->offset = 0;
		row->moved_at = now;
	}
	st7066_row_paint(row, screen, y);

	return old.text;
}

void st7066_row_paint(const struct st7066_row *row, struct st7066_screen *screen, unsigned int y)
{
	int left = row->width[ST7066_LEFT], centre = row->width[ST7066_CENTRE];
	int right = row->width[ST7066_RIGHT], columns = screen->geo.columns;
	u32 *cells = st7066_screen_edit_row(screen, y);
	int start[ST7066_PARTS] = { 0, (columns - centre) / 2, columns - right };

	/* The centred part moves over if a neighbour needs the room. */
	start[ST7066_CENTRE] = max(start[ST7066_CENTRE], left + !!left);
	start[ST7066_CENTRE] = min(start[ST7066_CENTRE], columns - right - !!right - centre);

	memset32(cells, ' ', columns);
	for (int part = 0; part < ST7066_PARTS; part++) {
		const u32 *text = st7066_part_cells(row->text, part);
		unsigned int len = row->text->len[part];
		unsigned int at = part == row->scrolling ? row->offset : 0;

		for (int x = 0; x < row->width[part]; x++, at++) {
			if (at == len + ST7066_ROW_GAP)
				at = 0;
			if (at < len)
				cells[start[part] + x] = text[at];
		}
	}

	screen->claimed_rows |= BIT(y);

	/* A combining mark from a node must not change this text. */
	if (screen->cursor.last - st7066_screen_index(screen, 0, y) < columns)
		screen->cursor.last = ST7066_NO_CELL;
}

static ktime_t st7066_row_due(const struct st7066_row *row, unsigned int step_ms)
{
	return ktime_add_ms(row->moved_at,
			    row->offset ? step_ms : max_t(u32, step_ms, ST7066_ROW_REST_MS));
}

/* Return: when to call st7066_row_step(), or KTIME_MAX if row @y does not scroll. */
ktime_t st7066_row_next_step(const struct st7066_row *row, const struct st7066_screen *screen,
			     unsigned int y, unsigned int step_ms)
{
	if (!(screen->claimed_rows & BIT(y)) || row->scrolling == ST7066_PARTS || !step_ms ||
	    !(screen->modes & ST7066_MODE_DISPLAY))
		return KTIME_MAX;

	return st7066_row_due(row, step_ms);
}

void st7066_row_step(struct st7066_row *row, unsigned int step_ms, ktime_t now)
{
	ktime_t due = st7066_row_due(row, step_ms);

	/* Keep the rhythm if this step is a little late, but do not catch up after a pause. */
	row->moved_at = ktime_before(now, ktime_add_ms(due, step_ms / 2)) ? due : now;
	row->offset = (row->offset + 1) % (row->text->len[row->scrolling] + ST7066_ROW_GAP);
}
