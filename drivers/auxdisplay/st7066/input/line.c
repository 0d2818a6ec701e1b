// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collects the bytes that a program prints into lines. Of the lines of one write, the last
 * that is not blank counts; if all are blank, the last does.
 */

#include <linux/minmax.h>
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

static void st7066_lines_extend(struct st7066_lines *lines, u32 c, unsigned long glyphs)
{
	enum st7066_token token = st7066_escape_feed(&lines->escape, c, true);
	struct st7066_text_line *line = &lines->unfinished;

	/* ESC[1K and ESC[2K erase what came before them. */
	if (token == ST7066_TOKEN_CSI && c == 'K' && lines->escape.param[0]) {
		line->len = 0;
		lines->in_unfinished = ST7066_BLANKS;
		return;
	}

	if (line->len == ST7066_ROW_MAX_CHARS || (!line->len && c == ST7066_BOM))
		return;

	line->chars[line->len++] = c;
	if (lines->in_unfinished == ST7066_TEXT)
		return;

	if (token == ST7066_TOKEN_CHAR)
		lines->in_unfinished = max(lines->in_unfinished, st7066_content_of(c, glyphs));
	else if ((token == ST7066_TOKEN_CSI && c == 'K') || (token == ST7066_TOKEN_LCD && c == 'k'))
		lines->in_unfinished = ST7066_BLANKS;
}

static void st7066_lines_finish(struct st7066_lines *lines)
{
	struct st7066_text_line *line = &lines->unfinished;

	if (lines->in_unfinished == ST7066_TEXT || lines->in_finished != ST7066_TEXT) {
		memcpy(lines->finished.chars, line->chars, line->len * sizeof(*line->chars));
		lines->finished.len = line->len;
		lines->in_finished = lines->in_unfinished;
		lines->has_finished = true;
	}

	line->len = 0;
	lines->in_unfinished = ST7066_NOTHING;
	lines->escape.state = ST7066_IN_TEXT;
}

static void st7066_lines_add(struct st7066_lines *lines, u32 c, unsigned long glyphs)
{
	bool after_cr = lines->after_cr;

	/* A CR just after a line that is not empty belongs to its end, as in LF CR and CR CR LF. */
	if (c == '\r' && lines->has_finished && lines->finished.len && !lines->unfinished.len)
		return;

	lines->after_cr = c == '\r';
	if (c != '\n' && c != '\r')
		st7066_lines_extend(lines, c, glyphs);
	else if (c == '\r' || !after_cr)
		st7066_lines_finish(lines);
}

/*
 * Take a part of a write. @glyphs is a mask of the glyphs that the user has defined.
 * Return: 0, or -EILSEQ for UTF-16 without a byte-order mark, which changes nothing.
 */
int st7066_lines_write(struct st7066_lines *lines, const u8 *buf, size_t len, unsigned long glyphs)
{
	int err = st7066_decode_begin(&lines->decoder, buf, len, glyphs & BIT(0));
	u32 chars[ST7066_DECODE_MAX];

	while (!err && len--) {
		unsigned int count = st7066_decode(&lines->decoder, *buf++, chars);

		for (unsigned int i = 0; i < count; i++)
			st7066_lines_add(lines, chars[i], glyphs);
	}

	return err;
}

/* Return: the unfinished line if this write has made it the one to show, or else NULL. */
const struct st7066_text_line *st7066_lines_unfinished(const struct st7066_lines *lines)
{
	if (lines->in_unfinished == ST7066_TEXT ||
	    (lines->in_unfinished == ST7066_BLANKS && lines->in_finished != ST7066_TEXT))
		return &lines->unfinished;

	return NULL;
}

/* Return: the line that this write has finished, if it is to be shown, or else NULL. */
const struct st7066_text_line *st7066_lines_finished(const struct st7066_lines *lines)
{
	if (!lines->has_finished)
		return NULL;
	if (!st7066_lines_unfinished(lines))
		return &lines->finished;

	/*
	 * The unfinished line will replace it in a moment, so it can be left out. Do that if this
	 * write added no text to it: for a program that starts each value with \r, it is empty or
	 * the previous value. Also do that if both are long, to halve the time of the write.
	 */
	if (lines->in_finished != ST7066_TEXT ||
	    lines->finished.len + lines->unfinished.len > ST7066_ROW_MAX_CHARS)
		return NULL;

	return &lines->finished;
}

void st7066_lines_end_write(struct st7066_lines *lines)
{
	lines->has_finished = false;
	lines->in_finished = ST7066_NOTHING;
	lines->in_unfinished = ST7066_NOTHING;
}

/* End the input, and add the bytes of any incomplete sequence to the line as characters. */
void st7066_lines_close(struct st7066_lines *lines)
{
	u32 chars[ST7066_DECODE_MAX];
	unsigned int count = st7066_decode_end(&lines->decoder, chars);

	for (unsigned int i = 0; i < count; i++)
		st7066_lines_add(lines, chars[i], 0);
}
