/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "base/util.h"

struct display {
	char name[16];		/* lcdN */
	int fd;
	int columns;
	int rows;
};

struct display open_display(const char *name, int flags);
const char *attribute(const struct display *display, const char *name);
void set_attribute(const struct display *display, const char *name, const char *value);
void set_row(const struct display *display, int y, const char *value);
const char *get_row(const struct display *display, int y);
const char *get_picture(const struct display *display);
int char_length(const char *string);
long long now_ms(void);
int ms_until(long long end);
int show(const struct display *display, const char *string);

#endif
