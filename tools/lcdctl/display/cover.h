/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COVER_H
#define COVER_H

#include "display/display.h"

#define MAX_ROWS	4
#define MAX_COLUMNS	80

/* The longest text for cover_row(), in bytes. It leaves room for padding in a row's 1000. */
#define COVER_MAX	900

#define NO_BREAK_SPACE	"\u00a0"

struct row_content {
	char text[4096];		/* as a read of the row gives it, without the newline */
	char cells[MAX_COLUMNS][5];	/* each a string */
};

/* Our text over the rows of a display, and what other programs have written beneath it */
struct cover {
	struct display display;
	struct covered_row {
		struct row_content ours;	/* its cells are empty until we have seen them */
		struct row_content seen;	/* at the last look */
		struct row_content theirs;
	} rows[MAX_ROWS];
};

void set_row_utf8(const struct display *display, int y, const char *line);
void begin_cover(struct cover *cover);
int count_cells(struct cover *cover, int y, const char *string, int len);
void cover_row(struct cover *cover, int y, const char *line, int cells);
bool keep_covered(struct cover *cover, int ms, int stop_fd);
void uncover(struct cover *cover);

#endif
