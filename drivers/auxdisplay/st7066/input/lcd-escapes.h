/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_LCD_ESCAPES_H
#define ST7066_LCD_ESCAPES_H

#include "text/screen.h"

void st7066_escape_set_mode(struct st7066_screen *screen, char letter);
void st7066_escape_define_glyph(struct st7066_screen *screen, const char *spec);

#endif
