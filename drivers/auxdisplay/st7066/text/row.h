/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_ROW_H
#define ST7066_ROW_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "text/demand.h"
#include "text/screen.h"

/* The blank columns between the end of a scrolling text and its start */
#define ST7066_ROW_GAP		3

enum { ST7066_LEFT, ST7066_CENTRE, ST7066_RIGHT, ST7066_PARTS };

/**
 * struct st7066_part - the left, centred or right part of a row
 * @cells: its text
 * @len: the length of @cells
 * @x: its first column
 * @width: how many columns it gets
 */
struct st7066_part {
	const u32 *cells;
	unsigned int len;
	unsigned int x;
	unsigned int width;
};

/**
 * struct st7066_row_text - the text of a row; it does not change once it is laid out
 * @written: as it was written, in UTF-8; stored behind @cells
 * @parts: its parts
 * @scrolling: the part that scrolls, or NULL if all fit
 * @demand: the slots that @scrolling needs
 * @len: the length of @cells
 * @cells: the cells of all parts
 */
struct st7066_row_text {
	const char *written;
	struct st7066_part parts[ST7066_PARTS];
	const struct st7066_part *scrolling;
	struct st7066_demand demand;
	unsigned int len;
	u32 cells[];
};

/**
 * struct st7066_row - a row that shows a &struct st7066_row_text; starts out zeroed
 * @text: its text, or NULL
 * @offset: the cell of the scrolling part that is shown first
 * @moved_at: when @offset last changed
 * @held: an unfinished line that is not shown yet, in case its rest follows; or NULL
 * @held_write: the row's &st7066_screen.writes as of @held
 * @held_since: since when unfinished lines have been waiting
 */
struct st7066_row {
	struct st7066_row_text *text;
	unsigned int offset;
	ktime_t moved_at;
	struct st7066_row_text *held;
	unsigned int held_write;
	ktime_t held_since;
};

/* layout.c */
void st7066_row_lay_out(struct st7066_row_text *text, const struct st7066_rom *rom,
			unsigned int columns);

/* row.c */
void st7066_row_set(struct st7066_row *row, struct st7066_screen *screen, unsigned int y,
		    struct st7066_row_text *text, ktime_t now);
void st7066_row_hold(struct st7066_row *row, struct st7066_screen *screen, unsigned int y,
		     struct st7066_row_text *text, ktime_t now);
ktime_t st7066_row_held_until(const struct st7066_row *row, const struct st7066_screen *screen,
			      unsigned int y, ktime_t now);
bool st7066_row_show_held(struct st7066_row *row, struct st7066_screen *screen, unsigned int y,
			  ktime_t now);
void st7066_row_free(struct st7066_row *row);
void st7066_row_paint(const struct st7066_row *row, struct st7066_screen *screen, unsigned int y);
ktime_t st7066_row_next_step(const struct st7066_row *row, const struct st7066_screen *screen,
			     unsigned int y, unsigned int step_ms);
void st7066_row_step(struct st7066_row *row, unsigned int step_ms, ktime_t now);

#endif
