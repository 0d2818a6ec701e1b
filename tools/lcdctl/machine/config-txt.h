/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include "base/util.h"
#include "machine/filters.h"

/* The firmware ignores whatever follows this many characters of a line. */
#define CONFIG_LINE_MAX	98

/* The comments around the lines for one display that lcdctl has written: a block */
#define BLOCK_BEGIN	"# lcdctl setup wrote the lines from here"
#define BLOCK_END	"# to here, and replaces them when it is run again."

struct config {
	const char *top;	/* the file that the firmware reads first */
	const char *ours;	/* the one that gets new lines: @top, or one that it includes */
	bool is_named;		/* by the user, so it may be another machine's */
	const char *backed_up;	/* the files that config_write() has changed */
};

struct config_line {
	const char *file;
	int number;
	const char *text;	/* without the blanks around it, or a comment at its end */
	bool too_long;
	struct filter filter;	/* the one that decides whether the firmware reads it */
	const char *becomes;	/* for config_write(): lines in place of @text, or "" for none */
	struct config_line *next;
};

struct config find_config(const char *named);
const char *boot_folder(void);
struct config_line *config_read(const struct config *config);
const char *config_value(const struct config_line *line, const char *name);
const char *config_place(const struct config_line *line);
const char *config_lines(const char *overlay, const char *params);
void config_write(struct config *config, const struct config_line *lines, const char *more);

#endif
