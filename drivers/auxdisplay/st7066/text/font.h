/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_FONT_H
#define ST7066_FONT_H

#include <linux/types.h>

#include "chip/geometry.h"

bool st7066_font_has(u32 c);
void st7066_font_draw(u32 c, u8 dots[ST7066_GLYPH_ROWS]);

#endif
