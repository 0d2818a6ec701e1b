// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collects the lines of a notice into pages. If one write fills several, only the last is shown.
 */

#include <linux/container_of.h>

#include "input/page.h"

/* @page must be zeroed. The first write starts the first page. */
void st7066_page_init(struct st7066_page *page, unsigned int rows)
{
	page->rows = rows;
	page->turned = true;
}

static void st7066_page_turn(struct st7066_page *page)
{
	page->y = 0;
	page->turned = true;
	page->finished = 0;
}

static void st7066_page_take(struct st7066_line_reader *reader, u32 c, unsigned long glyphs)
{
	struct st7066_page *page = container_of(reader, struct st7066_page, reader);
	bool has_ended;

	if (c == '\f') {
		st7066_line_restart(reader, NULL);
		reader->after_cr = false;
		page->after_text = false;
		st7066_page_turn(page);
		return;
	}

	/* A CR just after a line that is not empty belongs to its end, as in LF CR and CR CR LF. */
	if (c == '\r' && page->after_text && !reader->line.len)
		return;

	/* What takes no cell, such as a colour reset after the last line, starts no new page. */
	has_ended = st7066_line_add(reader, c, glyphs);
	if (page->y == page->rows && (has_ended || reader->content != ST7066_NOTHING))
		st7066_page_turn(page);
	if (!has_ended)
		return;

	page->after_text = reader->line.len;
	page->finished |= BIT(page->y);
	st7066_line_restart(reader, &page->lines[page->y++]);
}

/* Take a part of a write. Return: 0, or an error from st7066_line_decode(). */
int st7066_page_write(struct st7066_page *page, const u8 *buf, size_t len, unsigned long glyphs)
{
	return st7066_line_decode(&page->reader, buf, len, glyphs, st7066_page_take);
}

/*
 * Return: the line that this write has given row @y, or NULL if it has left that row alone.
 * A new page gives an empty line to each row that it has not reached yet.
 */
const struct st7066_text_line *st7066_page_line(struct st7066_page *page, unsigned int y)
{
	if (page->finished & BIT(y))
		return &page->lines[y];
	if (y == page->y && page->reader.content != ST7066_NOTHING)
		return &page->reader.line;
	if (!page->turned)
		return NULL;

	page->lines[y].len = 0;
	return &page->lines[y];
}

void st7066_page_end_write(struct st7066_page *page)
{
	page->reader.content = ST7066_NOTHING;
	page->turned = false;
	page->finished = 0;
}
