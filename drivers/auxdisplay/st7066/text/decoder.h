/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_DECODER_H
#define ST7066_DECODER_H

#include <linux/types.h>

#include "text/utf.h"

/* The most characters that one byte can complete */
#define ST7066_DECODE_MAX	ST7066_UTF8_MAX

/**
 * struct st7066_decoder - converts bytes into characters; starts out zeroed
 * @utf16: the byte order, once a byte-order mark has switched from UTF-8 to UTF-16
 * @pending: bytes whose meaning depends on the next
 * @surrogate: the first half of a UTF-16 pair, or 0
 * @previous: the last character and the one before it, each 0 unless it is Latin-1
 * @has_had_utf8: a valid UTF-8 sequence has come since the last invalid one
 * @in_line: the last character was no line end, so a byte-order mark would be text
 * @not_utf16: the current write is 8-bit text, so a byte-order mark anywhere in it is text
 */
struct st7066_decoder {
	enum st7066_byte_order utf16;
	struct st7066_utf8 pending;
	u16 surrogate;
	u8 previous[2];
	bool has_had_utf8;
	bool in_line;
	bool not_utf16;
};

/* Return: whether a character is incomplete. */
static inline bool st7066_decode_is_pending(const struct st7066_decoder *dec)
{
	return dec->pending.len || dec->surrogate;
}

int st7066_decode_begin(struct st7066_decoder *dec, const u8 *buf, size_t len, bool nul_is_text);

/* Each returns how many characters it has put in @out. */
unsigned int st7066_decode(struct st7066_decoder *dec, u8 byte, u32 out[ST7066_DECODE_MAX]);
unsigned int st7066_decode_end(struct st7066_decoder *dec, u32 out[ST7066_DECODE_MAX]);

#endif
