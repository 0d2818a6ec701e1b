// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covers the rows of other programs for a while, and then gives them back.
 *
 * The driver has one picture and no layers. So when another program writes to a row, this
 * notes what it wrote and covers it again, long before liquid crystal could show it.
 */

#include <poll.h>
#include <sys/utsname.h>

#include "display/cover.h"

/*
 * This ends each of our texts, and shows nothing. A write through another node takes it away,
 * because a read of the row then gives the cells instead of the text.
 */
#define MARK		"\033[m"

/*
 * Wait this long after another program's write, so that it can finish a frame of several.
 * A write that comes between our look at a row and our own write to it is lost.
 */
#define SETTLE_US	3000

/* A row in which at most this many cells are unchanged counts as rewritten whole. */
#define SAME_BY_CHANCE	2

static const char *join_cells(const struct cover *cover, const struct row_content *row)
{
	char line[sizeof(row->cells) + 1] = "", *end = line;

	for (int x = 0; x < cover->display.columns; x++)
		end = stpcpy(end, row->cells[x]);

	return text("%s", line);
}

/* Return: the end of the first @columns characters of @string, which it puts in the cells. */
static const char *split_cells(struct row_content *row, const char *string, int columns)
{
	memset(row->cells, 0, sizeof(row->cells));
	for (int x = 0; x < columns && *string; string += strlen(row->cells[x++]))
		memcpy(row->cells[x], string, char_length(string));

	return string;
}

/* Return: whether @string has one character for each column, and no tab or escape. */
static bool could_be_cells(const char *string, int columns)
{
	for (; (unsigned char)*string >= ' '; string += char_length(string))
		columns--;

	return !*string && !columns;
}

static void read_rows(const struct display *display, struct row_content *rows)
{
	const char *picture, *texts[MAX_ROWS];
	int tries = 3;

	/* A write between these reads would pair a text with the cells of another. */
	do {
		picture = get_picture(display);
		for (int y = 0; y < display->rows; y++)
			texts[y] = get_row(display, y);
	} while (strcmp(picture, get_picture(display)) && --tries);

	for (int y = 0; y < display->rows; y++) {
		snprintf(rows[y].text, sizeof(rows[y].text), "%s", texts[y]);
		picture = split_cells(&rows[y], picture, display->columns) + 1;

		/* A fast writer spoils every try, and its cells must not pass for a row's text. */
		if (could_be_cells(texts[y], display->columns))
			split_cells(&rows[y], texts[y], display->columns);
	}
}

/*
 * Work out row @y of the other programs from its cells @now, after a write through a node
 * that changes single cells. Our blanks are no-break spaces, so that theirs can be told apart.
 */
static void merge_cells(struct cover *cover, int y, const struct row_content *now)
{
	int columns = cover->display.columns, same = 0;
	struct covered_row *row = &cover->rows[y];

	/* If the picture has scrolled, so has theirs. */
	for (int from = y + 1; from < cover->display.rows; from++) {
		const struct covered_row *below = &cover->rows[from];

		if (!memcmp(now->cells, below->seen.cells, sizeof(now->cells))) {
			memcpy(row->theirs.cells, below->theirs.cells, sizeof(now->cells));
			return;
		}
	}

	for (int x = 0; x < columns; x++)
		same += !strcmp(now->cells[x], row->seen.cells[x]);

	for (int x = 0; x < columns; x++)
		if (strcmp(now->cells[x], row->seen.cells[x]) ||
		    (same <= SAME_BY_CHANCE && strcmp(now->cells[x], NO_BREAK_SPACE)))
			memcpy(row->theirs.cells[x], now->cells[x], sizeof(*now->cells));
}

/* Note what other programs have written since the last look. */
static void look(struct cover *cover)
{
	struct row_content now[MAX_ROWS];

	read_rows(&cover->display, now);
	for (int y = 0; y < cover->display.rows; y++) {
		struct covered_row *row = &cover->rows[y];

		if (!strcmp(now[y].text, row->seen.text)) {
			/* At most it has scrolled. */
		} else if (strcmp(now[y].text, join_cells(cover, &now[y]))) {
			row->theirs = now[y];
		} else if (*row->seen.cells[0]) {
			merge_cells(cover, y, &now[y]);
			stpcpy(row->theirs.text, join_cells(cover, &row->theirs));
		}
		row->seen = now[y];
	}
}

/*
 * The row then reads back as @line. Without the byte-order mark, the driver would take some
 * UTF-8 for Windows-1252.
 */
void set_row_utf8(const struct display *display, int y, const char *line)
{
	set_row(display, y, text("\ufeff%s", line));
}

/* Make @line our text in row @y. Return: false if another program has changed it already. */
static bool put_row(struct cover *cover, int y, const char *line)
{
	struct covered_row *row = &cover->rows[y];

	if (strcmp(row->ours.text, line)) {
		row->ours = (struct row_content) { };
		stpcpy(row->ours.text, line);
	}

	look(cover);
	set_row_utf8(&cover->display, y, line);
	row->seen = row->ours;
	look(cover);
	if (strcmp(row->seen.text, line))
		return false;

	row->ours = row->seen;
	return true;
}

void begin_cover(struct cover *cover)
{
	struct row_content now[MAX_ROWS];
	int columns = cover->display.columns;
	struct utsname kernel;

	read_rows(&cover->display, now);
	for (int y = 0; y < cover->display.rows; y++)
		cover->rows[y] = (struct covered_row) { .seen = now[y], .theirs = now[y] };

	/* The greeting must not come back as ordinary text, which the next text would not erase. */
	uname(&kernel);
	if (strcmp(now[0].text, text("%-*.*s", columns, columns, text("Linux-%s", kernel.release))))
		return;

	*cover->rows[0].theirs.text = 0;
	for (int x = 0; x < columns; x++)
		stpcpy(cover->rows[0].theirs.cells[x], " ");
}

static bool is_ascii(const char *string, int len)
{
	while (len && string[len - 1] >= ' ' && string[len - 1] <= '~')
		len--;

	return !len;
}

/*
 * Return: how many cells the first @len bytes of @string take, which may be at most COVER_MAX.
 * That depends on the display's ROM, and only the driver knows. So this writes them to row @y,
 * which the caller is about to fill, and looks where they end.
 */
int count_cells(struct cover *cover, int y, const char *string, int len)
{
	const struct row_content *seen = &cover->rows[y].seen;
	int columns = cover->display.columns, end = columns - 1, half = 0;

	if (is_ascii(string, len))
		return len;

	for (int tries = 0; tries < 10; tries++)
		if (put_row(cover, y, text("%.*s" NO_BREAK_SPACE MARK, len, string)))
			break;

	while (end && !strcmp(seen->cells[end], " "))
		end--;
	if (end < columns - 1 && !strcmp(seen->cells[end], NO_BREAK_SPACE))
		return end;

	/* The end is off the glass, so measure each half. */
	do {
		half += char_length(string + half);
	} while (half + char_length(string + half) <= len / 2);
	if (half == len)
		return columns;

	return count_cells(cover, y, string, half) +
	       count_cells(cover, y, string + half, len - half);
}

/* @line is valid UTF-8. @cells is its width, with each tab counted as one cell. */
void cover_row(struct cover *cover, int y, const char *line, int cells)
{
	struct covered_row *row = &cover->rows[y];
	int columns = cover->display.columns;
	char padded[sizeof(row->ours.text)], *end = padded;

	/* Let the driver lay out the tabs, so that the gaps can become no-break spaces too. */
	if (cells <= columns && strchr(line, '\t') && put_row(cover, y, text("%s" MARK, line))) {
		line = join_cells(cover, &row->seen);
		cells = columns;
	}

	/* Spaces in a line that is too long stay as they are, since the driver may drop them. */
	for (; *line; line++)
		end = stpcpy(end, *line == ' ' && cells <= columns ? NO_BREAK_SPACE :
								     (char[]) { *line, 0 });
	while (cells++ < columns)
		end = stpcpy(end, NO_BREAK_SPACE);
	stpcpy(end, MARK);

	put_row(cover, y, padded);
}

/* Return: true after @ms, or false once @stop_fd is readable. This calls release_all(). */
bool keep_covered(struct cover *cover, int ms, int stop_fd)
{
	struct pollfd events[] = {
		{ .fd = cover->display.fd, .events = POLLPRI },
		{ .fd = stop_fd, .events = POLLIN },
	};
	long long end = now_ms() + ms;

	for (;;) {
		bool exposed = false;

		release_all();
		look(cover);
		for (int y = 0; y < cover->display.rows; y++) {
			if (strcmp(cover->rows[y].seen.text, cover->rows[y].ours.text)) {
				put_row(cover, y, cover->rows[y].ours.text);
				exposed = true;
			}
		}

		/* Covering one row may have found a write to another, so then look again. */
		poll(events, LENGTH(events), exposed ? 0 : ms_until(end));
		if (events[1].revents)
			return false;
		if (now_ms() >= end)
			return true;
		usleep(SETTLE_US);
	}
}

void uncover(struct cover *cover)
{
	for (int y = 0; y < cover->display.rows; y++) {
		look(cover);
		set_row_utf8(&cover->display, y, cover->rows[y].theirs.text);
	}
}
