// SPDX-License-Identifier: GPL-2.0-only
/*
 * Picks the line that a write to a row shows. Of the lines of one write, the last that is not
 * blank counts; if all are blank, the last does.
 */

#include <linux/container_of.h>

#include "input/last-line.h"

static void st7066_lines_take(struct st7066_line_reader *reader, u32 c, unsigned long glyphs)
{
	struct st7066_lines *lines = container_of(reader, struct st7066_lines, reader);
	bool counts;

	/* A CR just after a line that is not empty belongs to its end, as in LF CR and CR CR LF. */
	if (c == '\r' && lines->has_finished && lines->finished.len && !reader->line.len)
		return;
	if (!st7066_line_add(reader, c, glyphs))
		return;

	counts = reader->content == ST7066_TEXT || lines->in_finished != ST7066_TEXT;
	if (counts) {
		lines->in_finished = reader->content;
		lines->has_finished = true;
	}
	st7066_line_restart(reader, counts ? &lines->finished : NULL);
}

/* Take a part of a write. Return: 0, or an error from st7066_line_decode(). */
int st7066_lines_write(struct st7066_lines *lines, const u8 *buf, size_t len, unsigned long glyphs)
{
	return st7066_line_decode(&lines->reader, buf, len, glyphs, st7066_lines_take);
}

/* Return: the unfinished line if this write has made it the one to show, or else NULL. */
const struct st7066_text_line *st7066_lines_unfinished(const struct st7066_lines *lines)
{
	if (lines->reader.content == ST7066_TEXT ||
	    (lines->reader.content == ST7066_BLANKS && lines->in_finished != ST7066_TEXT))
		return &lines->reader.line;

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
	    lines->finished.len + lines->reader.line.len > ST7066_ROW_MAX_CHARS)
		return NULL;

	return &lines->finished;
}

void st7066_lines_end_write(struct st7066_lines *lines)
{
	lines->has_finished = false;
	lines->in_finished = ST7066_NOTHING;
	lines->reader.content = ST7066_NOTHING;
}

/* End the input, and add the bytes of any incomplete sequence to the line as characters. */
void st7066_lines_close(struct st7066_lines *lines)
{
	u32 chars[ST7066_DECODE_MAX];
	unsigned int count = st7066_decode_end(&lines->reader.decoder, chars);

	for (unsigned int i = 0; i < count; i++)
		st7066_lines_take(&lines->reader, chars[i], 0);
}
