/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_UTF8_H
#define ST7066_UTF8_H

#include <linux/types.h>

#define ST7066_UTF8_MAX		4

/**
 * struct st7066_utf8 - a multi-byte sequence that is still arriving
 * @bytes: the sequence so far
 * @len: how many bytes that is; set it to 0 to abandon them
 */
struct st7066_utf8 {
	u8 bytes[ST7066_UTF8_MAX];
	unsigned int len;
};

bool st7066_utf8_starts(u8 byte);
bool st7066_utf8_continues(const struct st7066_utf8 *seq, u8 byte);
u32 st7066_utf8_add(struct st7066_utf8 *seq, u8 byte);

#endif
