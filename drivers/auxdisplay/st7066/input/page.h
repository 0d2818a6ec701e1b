/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_PAGE_H
#define ST7066_PAGE_H

#include <linux/types.h>

#include "chip/geometry.h"
#include "input/line.h"

/**
 * struct st7066_page - the lines that are written to a notice
 * @reader: the line in progress. Its member content counts only what this write has added.
 * @rows: how many lines a page has
 * @y: the row of the line in progress, or @rows if that line will start a new page
 * @after_text: the last line that has ended was not empty
 * @turned: this write has started a new page
 * @finished: a mask of the rows of this page whose line this write has finished
 * @lines: the lines of those rows
 */
struct st7066_page {
	struct st7066_line_reader reader;
	unsigned int rows;
	unsigned int y;
	bool after_text;
	bool turned;
	unsigned int finished;
	struct st7066_text_line lines[ST7066_MAX_ROWS];
};

void st7066_page_init(struct st7066_page *page, unsigned int rows);
int st7066_page_write(struct st7066_page *page, const u8 *buf, size_t len, unsigned long glyphs);
const struct st7066_text_line *st7066_page_line(struct st7066_page *page, unsigned int y);
void st7066_page_end_write(struct st7066_page *page);

#endif
