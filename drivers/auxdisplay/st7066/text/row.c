// SPDX-License-Identifier: GPL-2.0-only
/*
 * Paints the text of a row on the screen, scrolls it, and holds back an unfinished line.
 */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "base/sleep.h"
#include "text/row.h"

/* How long the start of a scrolling text stays in view */
#define ST7066_ROW_REST_MS	1500

/*
 * How long an unfinished line waits for its rest. The longer wait is for one that matches
 * the start of the text that is scrolling, which is probably being written again.
 */
#define ST7066_HOLD_MS		50
#define ST7066_LONG_HOLD_MS	1000

/* How a new text compares with an old one, if all numbers count as equal */
enum st7066_likeness { ST7066_DIFFERENT, ST7066_BEGINNING, ST7066_SAME };

/* Return: whether @part has one of the ASCII @chars at @at, which may be past its end. */
static bool st7066_part_has(const struct st7066_part *part, unsigned int at, const char *chars)
{
	return at < part->len && part->cells[at] < 0x80 && strchr(chars, part->cells[at]);
}

static bool st7066_part_has_digit(const struct st7066_part *part, unsigned int at)
{
	return at < part->len && part->cells[at] >= '0' && part->cells[at] <= '9';
}

/*
 * Return: the end of the number that starts at @at, or 0 if none does. A number
 * includes all that comes and goes with its value: a sign, the separators in 1,000
 * or 9:59, and the spaces that pad it.
 */
static unsigned int st7066_number_end(const struct st7066_part *part, unsigned int at)
{
	/*
	 * Inside a run of spaces, the call for its first space has already found no number.
	 * Return early, or a long run would take quadratic time.
	 */
	if (at && st7066_part_has(part, at, " ") && st7066_part_has(part, at - 1, " "))
		return 0;

	while (st7066_part_has(part, at, " "))
		at++;
	at += st7066_part_has(part, at, "+-");
	if (!st7066_part_has_digit(part, at))
		return 0;

	while (st7066_part_has_digit(part, at) ||
	       (st7066_part_has(part, at, ".,:") && st7066_part_has_digit(part, at + 1)))
		at++;
	while (st7066_part_has(part, at, " "))
		at++;

	return at;
}

/* If the two are the same, also move @offset from a cell of @old to its counterpart in @new. */
static enum st7066_likeness st7066_compare(const struct st7066_part *old,
					   const struct st7066_part *new, unsigned int *offset)
{
	unsigned int from = 0, to = 0, carried = 0;
	ktime_t deadline = 0;

	while (from < old->len && to < new->len) {
		unsigned int from_end = st7066_number_end(old, from);
		unsigned int to_end = st7066_number_end(new, to);

		if (!from_end || !to_end) {
			if (old->cells[from] != new->cells[to])
				return ST7066_DIFFERENT;
			from_end = from + 1;
			to_end = to + 1;
		}

		if (*offset >= from)
			carried = min(to + *offset - from, to_end);
		st7066_resched_if_overdue(&deadline);
		from = from_end;
		to = to_end;
	}

	if (to < new->len)
		return ST7066_DIFFERENT;
	if (from < old->len)
		return ST7066_BEGINNING;

	*offset = *offset < from ? carried : to + *offset - from;
	return ST7066_SAME;
}

static bool st7066_row_scrolls(const struct st7066_row *row, const struct st7066_screen *screen,
			       unsigned int y)
{
	return screen->claimed_rows & BIT(y) && row->text->scrolling;
}

/* Show @text in row @y, which then owns it. The caller counts the write, if it is a new one. */
void st7066_row_set(struct st7066_row *row, struct st7066_screen *screen, unsigned int y,
		    struct st7066_row_text *text, ktime_t now)
{
	if (!st7066_row_scrolls(row, screen, y) || !text->scrolling ||
	    st7066_compare(row->text->scrolling, text->scrolling, &row->offset) != ST7066_SAME) {
		row->offset = 0;
		row->moved_at = now;
	}

	st7066_row_free(row);
	row->text = text;
	st7066_row_paint(row, screen, y);
}

static bool st7066_row_holds(const struct st7066_row *row, const struct st7066_screen *screen,
			     unsigned int y)
{
	return row->held && row->held_write == screen->writes[y];
}

/* Write @text to row @y, which then owns it, but leave it to st7066_row_show_held() to show it. */
void st7066_row_hold(struct st7066_row *row, struct st7066_screen *screen, unsigned int y,
		     struct st7066_row_text *text, ktime_t now)
{
	/* Do not restart the wait, or a stream of unfinished lines would never show. */
	if (!st7066_row_holds(row, screen, y))
		row->held_since = now;

	kvfree(row->held);
	row->held = text;
	row->held_write = st7066_screen_count_write(screen, y);
}

/*
 * Return: when the held text is to be shown, as far as is known at @now, or KTIME_MAX if
 * there is none.
 */
ktime_t st7066_row_held_until(const struct st7066_row *row, const struct st7066_screen *screen,
			      unsigned int y, ktime_t now)
{
	ktime_t due = ktime_add_ms(row->held_since, ST7066_HOLD_MS);
	struct st7066_part old, new;
	enum st7066_likeness likeness;
	unsigned int offset = 0;
	bool in_number;

	if (!st7066_row_holds(row, screen, y))
		return KTIME_MAX;
	if (ktime_before(now, due) || !st7066_row_scrolls(row, screen, y) || !row->held->len)
		return due;

	/* Showing the first piece of a line that is being rewritten would restart its scrolling. */
	old = (struct st7066_part) { row->text->cells, row->text->len };
	new = (struct st7066_part) { row->held->cells, row->held->len };

	/* The piece may end in a number's sign or separator, whose digits are still to come. */
	in_number = new.len > 1 && st7066_part_has(&new, new.len - 1, "+-.,:");
	new.len -= in_number;

	likeness = st7066_compare(&old, &new, &offset);
	if (likeness == ST7066_BEGINNING || (likeness == ST7066_SAME && in_number))
		return ktime_add_ms(row->held_since, ST7066_LONG_HOLD_MS);

	return due;
}

/* Show the held text, unless the row has been written to since. Return: whether it did. */
bool st7066_row_show_held(struct st7066_row *row, struct st7066_screen *screen, unsigned int y,
			  ktime_t now)
{
	struct st7066_row_text *text = row->held;

	if (!st7066_row_holds(row, screen, y))
		return false;

	row->held = NULL;
	st7066_row_set(row, screen, y, text, now);

	return true;
}

void st7066_row_free(struct st7066_row *row)
{
	kvfree(row->text);
	kvfree(row->held);
	row->text = NULL;
	row->held = NULL;
}

/* This does not count as a write, so scrolling does not put a held text out of date. */
void st7066_row_paint(const struct st7066_row *row, struct st7066_screen *screen, unsigned int y)
{
	u32 *cells = &screen->cells[st7066_screen_index(screen, 0, y)];
	unsigned int columns = screen->geo.columns;

	st7066_screen_end_greeting(screen);
	memset32(cells, ' ', columns);
	for (int i = 0; i < ST7066_PARTS; i++) {
		const struct st7066_part *part = &row->text->parts[i];
		unsigned int at = part == row->text->scrolling ? row->offset : 0;

		for (unsigned int x = 0; x < part->width; x++, at++) {
			if (at == part->len + ST7066_ROW_GAP)
				at = 0;
			if (at < part->len)
				cells[part->x + x] = part->cells[at];
		}
	}

	screen->claimed_rows |= BIT(y);

	/* Keep a combining mark that is later written at the cursor from changing this row. */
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
	if (!st7066_row_scrolls(row, screen, y) || !step_ms ||
	    !(screen->modes & ST7066_MODE_DISPLAY))
		return KTIME_MAX;

	return st7066_row_due(row, step_ms);
}

void st7066_row_step(struct st7066_row *row, unsigned int step_ms, ktime_t now)
{
	ktime_t due = st7066_row_due(row, step_ms);

	/* Keep the rhythm if this step is a little late, but do not catch up after a pause. */
	row->moved_at = ktime_before(now, ktime_add_ms(due, step_ms / 2)) ? due : now;
	row->offset = (row->offset + 1) % (row->text->scrolling->len + ST7066_ROW_GAP);
}
