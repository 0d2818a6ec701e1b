/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_LAST_LINE_H
#define ST7066_LAST_LINE_H

#include <linux/types.h>

#include "input/line.h"

/**
 * struct st7066_lines - the lines that are written to a row; starts out zeroed
 * @reader: the line in progress. Its member content counts only what this write has added.
 * @has_finished: a line has ended in this write
 * @in_finished: what this write has put in @finished
 * @finished: of the lines that have ended, the last to which this write has added text, or
 *	else the last
 */
struct st7066_lines {
	struct st7066_line_reader reader;
	bool has_finished;
	enum st7066_content in_finished;
	struct st7066_text_line finished;
};

int st7066_lines_write(struct st7066_lines *lines, const u8 *buf, size_t len, unsigned long glyphs);
const struct st7066_text_line *st7066_lines_finished(const struct st7066_lines *lines);
const struct st7066_text_line *st7066_lines_unfinished(const struct st7066_lines *lines);
void st7066_lines_end_write(struct st7066_lines *lines);
void st7066_lines_close(struct st7066_lines *lines);

#endif
