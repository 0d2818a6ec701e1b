// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wraps a message at its words into pages, and works out how long each takes to read.
 */

#include <limits.h>

#include "display/input.h"
#include "display/wrap.h"

/* The default time of a page: to notice it, to read a cell, and for a cell to scroll into view */
#define NOTICE_MS	2000
#define READ_MS		60
#define SCROLL_MS	300

#define BLANKS		" \t\n\f"

/* A part of the message that gets a row */
struct line {
	const char *start;
	int len;
	int cells;
};

/* Return: as many characters from @start on as fit in a row, but at least one. */
static struct line break_word(const struct notice *notice, const char *start)
{
	struct line line = { .start = start };

	while (!strchr(BLANKS, start[line.len])) {
		int len = line.len + char_length(start + line.len);
		int cells = len > MEASURE_MAX ? INT_MAX : count_cells(notice, start, len);

		if (line.len && cells > notice->display.columns)
			break;
		line = (struct line) { start, len, cells };
	}

	return line;
}

/* Return: the words from @start on that take at most @room cells, with the blanks before them. */
static struct line take_words(const struct notice *notice, const char *start, int room)
{
	struct line line = { .start = start };

	for (;;) {
		int gap = strspn(start + line.len, " \t");
		const char *word = start + line.len + gap;
		int len = strcspn(word, BLANKS), cells = line.cells + gap;

		if (!len || word + len - start > MEASURE_MAX || cells >= room)
			return line;

		cells += count_cells(notice, word, len);
		if (cells > room)
			return line;
		line = (struct line) { start, word + len - start, cells };
	}
}

/* Return: the line for the next row. Move @rest past it. */
static struct line next_line(const struct notice *notice, const char **rest)
{
	int len = strcspn(*rest, "\n\f"), columns = notice->display.columns;
	struct line line;

	if (len <= MEASURE_MAX && memchr(*rest, '\t', len)) {
		line = take_words(notice, *rest, INT_MAX);
		line.cells += len - line.len;
		line.len = len;
	} else {
		line = take_words(notice, *rest, columns);
		if (!line.len)
			line = break_word(notice, *rest + strspn(*rest, " \t"));
	}

	*rest = line.start + line.len;
	*rest += strspn(*rest, " \t");
	*rest += **rest == '\n';

	return line;
}

/* Return: the start of the first line that is not blank, or NULL if there is none. */
const char *skip_blank_lines(const char *rest)
{
	const char *start = rest + strspn(rest, BLANKS);

	if (!*start)
		return NULL;
	while (start > rest && strchr(" \t", start[-1]))
		start--;

	return start;
}

/* Return: the page that begins at @start. */
struct wrapped wrap_page(const struct notice *notice, const char *start)
{
	struct wrapped wrapped = { .reading_ms = NOTICE_MS };
	int columns = notice->display.columns;

	for (int y = 0; y < notice->display.rows; y++) {
		struct line line = next_line(notice, &start);

		wrapped.page.rows[y] = text("%.*s", line.len, line.start);
		wrapped.reading_ms += line.cells * READ_MS;
		if (line.cells > columns)
			wrapped.reading_ms += (line.cells - columns) * SCROLL_MS;
	}
	wrapped.rest = skip_blank_lines(start);

	return wrapped;
}
