/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAVED_FILES_H
#define SAVED_FILES_H

#include "base/util.h"

/* Where setup saves a display that has no overlay. The user may have lines of their own in both. */
#define RULE_FILE	"/etc/udev/rules.d/61-st7066-display.rules"
#define OPTIONS_FILE	"/etc/modprobe.d/st7066-display.conf"

/* A line with its newline, and with any lines that a backslash joins to it */
struct saved_line {
	const char *text;
	struct saved_line *next;
};

const struct saved_line *read_saved(const char *path);
void write_saved(const char *path, const char *ours, const char *theirs);
const char *displays_in_file(void);
const char *users_options(void);

#endif
