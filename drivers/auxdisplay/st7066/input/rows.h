/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_ROWS_H
#define ST7066_ROWS_H

#include "display/display.h"
#include "input/row-parser.h"
#include "text/utf.h"

/* The most that st7066_read_row() gives, with a newline and a NUL. It is less than a page. */
#define ST7066_ROW_READ_MAX	(ST7066_ROW_MAX_CHARS * ST7066_UTF8_MAX + 2)

struct st7066_row_format st7066_row_format(struct st7066 *lcd);
void st7066_write_row(struct st7066 *lcd, unsigned int y, struct st7066_row_text *text);
ssize_t st7066_read_row(struct st7066 *lcd, unsigned int y, char *buf);

#endif
