/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_ROW_PARSER_H
#define ST7066_ROW_PARSER_H

#include <linux/types.h>

#include "text/rom.h"
#include "text/row.h"

#define ST7066_ROW_MAX_CHARS	1000

struct st7066_row_text *st7066_row_parse(const struct st7066_rom *rom, unsigned long glyphs,
					 const u8 *buf, size_t len);

#endif
