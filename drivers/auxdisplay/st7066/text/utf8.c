// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes UTF-8 one byte at a time.
 */

#include <linux/nls.h>

#include "text/utf8.h"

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
