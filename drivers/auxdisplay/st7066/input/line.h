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
 * enum st7066_content - what has been put in a line
 * @ST7066_NOTHING: nothing, or only what takes no cell, such as a colour reset or a NUL
 * @ST7066_BLANKS: spaces, tabs, or an escape that erases the line
 * @ST7066_TEXT: something visible
 */
enum st7066_content { ST7066_NOTHING, ST7066_BLANKS, ST7066_TEXT };

/**
 * struct st7066_line_reader - collects bytes into a line; starts out zeroed
 * @decoder: the character in progress
 * @escape: the escape sequence in progress
 * @after_cr: the last character was a CR, so an LF ends no further line
 * @content: what has been put in @line since the owner last reset this member
 * @line: the line in progress
 */
struct st7066_line_reader {
	struct st7066_decoder decoder;
	struct st7066_escape escape;
	bool after_cr;
	enum st7066_content content;
	struct st7066_text_line line;
};

/* In each of these, @glyphs is a mask of the glyphs that the user has defined. */
int st7066_line_decode(struct st7066_line_reader *reader, const u8 *buf, size_t len,
		       unsigned long glyphs,
		       void (*take)(struct st7066_line_reader *reader, u32 c, unsigned long glyphs));
bool st7066_line_add(struct st7066_line_reader *reader, u32 c, unsigned long glyphs);
void st7066_line_restart(struct st7066_line_reader *reader, struct st7066_text_line *copy);

#endif
