/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_MAX	98

const char *config_path(void);
const char *config_lines(const char *overlay, const char *params);
void config_store(const char *lines);
int config_find_long_line(void);
int config_find_overlay(bool ours_too);

#endif
