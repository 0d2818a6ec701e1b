// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collects the bytes that a program prints into a line, for a row or for a notice.
 */

#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "input/line.h"
#include "text/unicode.h"

static enum st7066_content st7066_content_of(u32 c, unsigned long glyphs)
{
	if (c == ' ' || (c >= '\t' && c <= '\f'))
		return ST7066_BLANKS;
	if (c < ST7066_SLOTS && glyphs & BIT(c))
		return ST7066_TEXT;

	return st7066_has_no_width(c) ? ST7066_NOTHING : ST7066_TEXT;
}

static void st7066_line_extend(struct st7066_line_reader *reader, u32 c, unsigned long glyphs)
{
	enum st7066_token token = st7066_escape_feed(&reader->escape, c, true);
	struct st7066_text_line *line = &reader->line;

	/* ESC[1K and ESC[2K erase what came before them. */
	if (token == ST7066_TOKEN_CSI && c == 'K' && reader->escape.param[0]) {
		line->len = 0;
		reader->content = ST7066_BLANKS;
		return;
	}

	if (line->len == ST7066_ROW_MAX_CHARS || (!line->len && c == ST7066_BOM))
		return;

	line->chars[line->len++] = c;
	if (reader->content == ST7066_TEXT)
		return;

	if (token == ST7066_TOKEN_CHAR)
		reader->content = max(reader->content, st7066_content_of(c, glyphs));
	else if ((token == ST7066_TOKEN_CSI && c == 'K') || (token == ST7066_TOKEN_LCD && c == 'k'))
		reader->content = ST7066_BLANKS;
}

/* Return: whether @c has ended the line. The caller then calls st7066_line_restart(). */
bool st7066_line_add(struct st7066_line_reader *reader, u32 c, unsigned long glyphs)
{
	bool after_cr = reader->after_cr;

	reader->after_cr = c == '\r';
	if (c == '\n' || c == '\r')
		return c == '\r' || !after_cr;

	st7066_line_extend(reader, c, glyphs);
	return false;
}

/* Begin the next line. The line so far goes to @copy, unless that is NULL. */
void st7066_line_restart(struct st7066_line_reader *reader, struct st7066_text_line *copy)
{
	if (copy) {
		copy->len = reader->line.len;
		memcpy(copy->chars, reader->line.chars, copy->len * sizeof(*copy->chars));
	}

	reader->line.len = 0;
	reader->content = ST7066_NOTHING;
	reader->escape.state = ST7066_IN_TEXT;
}

/*
 * Decode a part of a write, and call @take for each character. This may sleep.
 * Return: 0, or -EILSEQ for UTF-16 without a byte-order mark, which changes nothing.
 */
int st7066_line_decode(struct st7066_line_reader *reader, const u8 *buf, size_t len,
		       unsigned long glyphs, st7066_take_fn *take)
{
	int err = st7066_decode_begin(&reader->decoder, buf, len, glyphs & BIT(0));
	u32 chars[ST7066_DECODE_MAX];

	while (!err && len--) {
		unsigned int count = st7066_decode(&reader->decoder, *buf++, chars);

		for (unsigned int i = 0; i < count; i++)
			take(reader, chars[i], glyphs);
		cond_resched();
	}

	return err;
}
