/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_UNICODE_H
#define ST7066_UNICODE_H

#include <linux/types.h>

/* As on the Linux console, U+F000 onwards names a character code and bypasses all mapping. */
#define ST7066_RAW(code)	(0xf000 | (code))

#define ST7066_REPLACEMENT	0xfffd

static inline bool st7066_is_raw(u32 c)
{
	return (c & ~0xff) == ST7066_RAW(0);
}

bool st7066_has_no_width(u32 c);
u32 st7066_from_cp1252(u8 byte);
u32 st7066_compose(u32 base, u32 mark);
u32 st7066_nearest(u32 c);

#endif
