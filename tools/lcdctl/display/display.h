/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "base/util.h"

#define MAX_ROWS	4

struct display {
	char name[16];		/* lcdN */
	int fd;
	int columns;
	int rows;
};

/* A line for each row, or NULL for a row that has none */
struct page {
	const char *rows[MAX_ROWS];
};

[[gnu::noreturn]] void die_of_errno(const char *what, const char *path);
struct display open_display(const char *name, int flags);
const char *attribute(const struct display *display, const char *name);
void need_current_driver(const struct display *display);
void write_line(const char *path, const char *value);
void set_attribute(const struct display *display, const char *name, const char *value);
const char *as_line(const char *value);
void set_rows(const struct display *display, const struct page *page);
const char *get_picture(const struct display *display);
void write_text(const struct display *display, const char *string);
int show(const struct display *display, const char *string);

#endif
