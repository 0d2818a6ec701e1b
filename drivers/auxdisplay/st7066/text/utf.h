/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_UTF_H
#define ST7066_UTF_H

#include <linux/string.h>
#include <linux/types.h>

#define ST7066_UTF8_MAX		4

/* The values of the attribute charset, which says what the bytes of /dev/lcd mean */
enum st7066_charset {
	ST7066_CHARSET_AUTO,
	ST7066_CHARSET_RAW,
	ST7066_CHARSET_UTF8,
};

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

enum st7066_byte_order {
	ST7066_NOT_UTF16,
	ST7066_UTF16_LE,
	ST7066_UTF16_BE,
};

/* Return: the code unit that two consecutive bytes make. */
static inline u16 st7066_utf16_unit(enum st7066_byte_order order, u8 first, u8 second)
{
	return order == ST7066_UTF16_LE ? second << 8 | first : first << 8 | second;
}

/*
 * Return: whether a write is certainly 8-bit text, such as that of an echo after the cat of a
 * UTF-16 file. A UTF-16 newline contains a NUL, and this ends in a newline but has none.
 */
static inline bool st7066_utf16_ruled_out(const u8 *buf, size_t len)
{
	return len > 1 && buf[len - 1] == '\n' && !memchr(buf, 0, len);
}

enum st7066_byte_order st7066_utf16_detect(u8 first, u8 second);
unsigned int st7066_utf16_add(u16 *surrogate, u16 unit, u32 out[2]);

#endif
