/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_ROW_H
#define ST7066_ROW_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "text/screen.h"

enum st7066_part { ST7066_LEFT, ST7066_CENTRE, ST7066_RIGHT, ST7066_PARTS };

/**
 * struct st7066_row_text - the text of a row attribute
 * @written: as it was written, in UTF-8; stored behind @cells
 * @len: the cells in each &enum st7066_part
 * @cells: the parts, one after the other
 */
struct st7066_row_text {
	const char *written;
	unsigned int len[ST7066_PARTS];
	u32 cells[];
};

/**
 * struct st7066_row - a row that lays out and scrolls its text; starts out zeroed
 * @text: its text, or NULL
 * @width: the columns that each part gets
 * @scrolling: the part that scrolls, or ST7066_PARTS if all fit
 * @offset: the cell of that part that is shown first
 * @moved_at: when @offset last changed
 */
struct st7066_row {
	struct st7066_row_text *text;
	unsigned int width[ST7066_PARTS];
	enum st7066_part scrolling;
	unsigned int offset;
	ktime_t moved_at;
};

struct st7066_row_text *st7066_row_set(struct st7066_row *row, struct st7066_screen *screen,
				       unsigned int y, struct st7066_row_text *text, ktime_t now);
void st7066_row_paint(const struct st7066_row *row, struct st7066_screen *screen, unsigned int y);
ktime_t st7066_row_next_step(const struct st7066_row *row, const struct st7066_screen *screen,
			     unsigned int y, unsigned int step_ms);
void st7066_row_step(struct st7066_row *row, unsigned int step_ms, ktime_t now);

#endif
