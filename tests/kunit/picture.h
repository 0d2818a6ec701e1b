/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include <linux/nls.h>

#include "text/screen.h"

/* Return: @text, filled with the rows without trailing spaces, joined by '|'. */
static inline const char *picture_of(const struct st7066_screen *screen, char *text)
{
	char *out = text;

	for (int y = 0; y < screen->geo.rows; y++) {
		for (int x = 0; x < screen->geo.columns; x++)
			out += utf32_to_utf8(st7066_screen_get(screen, x, y), out, 4);
		while (out > text && out[-1] == ' ')
			out--;
		*out++ = '|';
	}
	out[-1] = 0;

	return text;
}

#endif
