// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes UTF-8 one byte at a time, and UTF-16 one code unit at a time.
 */

#include <linux/nls.h>

#include "text/unicode.h"
#include "text/utf.h"

/* Return: the length of the sequence that @lead starts, or 0 if it starts none. */
static unsigned int st7066_utf8_length(u8 lead)
{
	switch (lead) {
	case 0xc2 ... 0xdf:
		return 2;
	case 0xe0 ... 0xef:
		return 3;
	case 0xf0 ... 0xf4:
		return 4;
	default:
		return 0;
	}
}

bool st7066_utf8_starts(u8 byte)
{
	return st7066_utf8_length(byte);
}

/* Overlong forms, surrogates and values past U+10FFFF can all be detected at the second byte. */
bool st7066_utf8_continues(const struct st7066_utf8 *seq, u8 byte)
{
	if (!seq->len || !st7066_utf8_starts(seq->bytes[0]) || (byte & 0xc0) != 0x80)
		return false;

	switch (seq->len == 1 ? seq->bytes[0] : 0) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return true;
	}
}

/**
 * st7066_utf8_add() - take the first byte of a sequence, or one that continues it
 * @seq: the sequence
 * @byte: the byte
 *
 * Return: the character if that completes it, else 0.
 */
u32 st7066_utf8_add(struct st7066_utf8 *seq, u8 byte)
{
	unicode_t c = 0;

	seq->bytes[seq->len++] = byte;
	if (seq->len == st7066_utf8_length(seq->bytes[0])) {
		utf8_to_utf32(seq->bytes, seq->len, &c);
		seq->len = 0;
	}

	return c;
}

/* Return: the byte order if the two bytes are a byte-order mark, or else ST7066_NOT_UTF16. */
enum st7066_byte_order st7066_utf16_detect(u8 first, u8 second)
{
	if (st7066_utf16_unit(ST7066_UTF16_LE, first, second) == ST7066_BOM)
		return ST7066_UTF16_LE;
	if (st7066_utf16_unit(ST7066_UTF16_BE, first, second) == ST7066_BOM)
		return ST7066_UTF16_BE;

	return ST7066_NOT_UTF16;
}

/**
 * st7066_utf16_add() - take the next code unit
 * @surrogate: holds the first half of a pair until the second comes; starts out as 0
 * @unit: the code unit
 * @out: receives the characters, with ST7066_REPLACEMENT for half a pair
 *
 * Return: the number of characters.
 */
unsigned int st7066_utf16_add(u16 *surrogate, u16 unit, u32 out[2])
{
	bool high = (unit & 0xfc00) == 0xd800, low = (unit & 0xfc00) == 0xdc00;
	unsigned int count = 0;

	if (*surrogate && low)
		out[count++] = 0x10000 + ((*surrogate & 0x3ff) << 10 | (unit & 0x3ff));
	else if (*surrogate || low)
		out[count++] = ST7066_REPLACEMENT;

	if (!high && !low)
		out[count++] = unit;
	*surrogate = high ? unit : 0;

	return count;
}
