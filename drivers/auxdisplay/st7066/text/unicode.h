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

/* Without U+2800, which is blank */
static inline bool st7066_is_braille(u32 c)
{
	return c > 0x2800 && c <= 0x28ff;
}

/* The four half lines that make up a box drawing character, and how each is drawn */
enum st7066_arm { ST7066_ARM_UP, ST7066_ARM_RIGHT, ST7066_ARM_DOWN, ST7066_ARM_LEFT, ST7066_ARMS };
enum st7066_weight { ST7066_NO_LINE, ST7066_LIGHT, ST7066_HEAVY, ST7066_DOUBLE };

bool st7066_is_box(u32 c);
enum st7066_weight st7066_box_weight(u32 c, enum st7066_arm arm);

bool st7066_has_no_width(u32 c);
bool st7066_is_pictograph(u32 c);
u32 st7066_compose(u32 base, u32 mark);
unsigned int st7066_decompose(u32 c, const u16 **parts);
u32 st7066_nearest(u32 c);

#endif
