/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_LINE_H
#define ST7066_LINE_H

#include <linux/types.h>

#include "input/escape.h"
#include "input/row-parser.h"
#include "text/decoder.h"

struct st7066_text_line {
	unsigned int len;
	u32 chars[ST7066_ROW_MAX_CHARS];
};

/**
 * enum st7066_content - what one write has put in a line
 * @ST7066_NOTHING: nothing, or only what takes no cell, such as a colour reset or a NUL
 * @ST7066_BLANKS: spaces, tabs, or an escape that erases the line
 * @ST7066_TEXT: something visible
 */
enum st7066_content { ST7066_NOTHING, ST7066_BLANKS, ST7066_TEXT };

/**
 * struct st7066_lines - collects bytes into lines; starts out zeroed
 * @decoder: the character in progress
 * @escape: the escape sequence in progress
 * @after_cr: the last character was a CR, so an LF ends no further line
 * @has_finished: a line has ended in this write
 * @in_finished: what this write has put in @finished
 * @in_unfinished: and in @unfinished
 * @finished: of the lines that have ended, the last to which this write has added text, or
 *	else the last
 * @unfinished: the line in progress
 */
struct st7066_lines {
	struct st7066_decoder decoder;
	struct st7066_escape escape;
	bool after_cr;
	bool has_finished;
	enum st7066_content in_finished;
	enum st7066_content in_unfinished;
	struct st7066_text_line finished;
	struct st7066_text_line unfinished;
};

int st7066_lines_write(struct st7066_lines *lines, const u8 *buf, size_t len, unsigned long glyphs);
const struct st7066_text_line *st7066_lines_finished(const struct st7066_lines *lines);
const struct st7066_text_line *st7066_lines_unfinished(const struct st7066_lines *lines);
void st7066_lines_end_write(struct st7066_lines *lines);
void st7066_lines_close(struct st7066_lines *lines);

#endif
