// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes text as people save it: UTF-8, with Windows-1252 for the bytes that are
 * not valid in it, or UTF-16 after a byte-order mark at the start of a line.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/swab.h>

#include "text/decoder.h"
#include "text/font.h"
#include "text/unicode.h"

/* Bytes 0x80 to 0x9f, which are all that differs from Latin-1 */
static const u16 st7066_cp1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static u32 st7066_from_cp1252(u8 byte)
{
	return byte >= 0x80 && byte < 0xa0 ? st7066_cp1252[byte - 0x80] : byte;
}

static bool st7066_is_half_bom(u8 byte)
{
	return byte >= 0xfe;
}

/**
 * st7066_decode_begin() - look at a write before its bytes are decoded
 * @dec: the decoder
 * @buf: the bytes
 * @len: how many
 * @nul_is_text: NUL shows a glyph, so it is no sign of UTF-16
 *
 * Return: 0, or -EILSEQ for UTF-16 without a byte-order mark.
 */
int st7066_decode_begin(struct st7066_decoder *dec, const u8 *buf, size_t len, bool nul_is_text)
{
	bool not_utf16 = st7066_utf16_ruled_out(buf, len);

	if (dec->utf16 && not_utf16)
		*dec = (struct st7066_decoder) { };
	dec->not_utf16 = not_utf16;

	if (dec->utf16 || nul_is_text || len < 4)
		return 0;

	/* @buf[0] may complete a byte-order mark that the previous write began. */
	if (dec->pending.len && st7066_is_half_bom(buf[0]))
		return 0;

	/* UTF-16 has a NUL beside each Latin letter. */
	if ((buf[0] && !buf[1] && buf[2] && !buf[3]) || (!buf[0] && buf[1] && !buf[2] && buf[3]))
		return -EILSEQ;

	return 0;
}

static unsigned int st7066_decode_utf16(struct st7066_decoder *dec, u8 byte, u32 *out)
{
	u8 first = dec->pending.bytes[0];
	u16 unit = st7066_utf16_unit(dec->utf16, first, byte);

	dec->pending.bytes[0] = byte;
	dec->pending.len = !dec->pending.len;
	if (dec->pending.len)
		return 0;

	/* A byte-swapped byte-order mark switches the byte order. */
	if (unit == swab16(ST7066_BOM)) {
		dec->utf16 = st7066_utf16_detect(first, byte);
		return 0;
	}

	return st7066_utf16_add(&dec->surrogate, unit, out);
}

/* End the input: put the pending bytes in @out as characters, and reset the decoder. */
unsigned int st7066_decode_end(struct st7066_decoder *dec, u32 out[ST7066_DECODE_MAX])
{
	unsigned int count = 0;

	if (!dec->utf16)
		for (; count < dec->pending.len; count++)
			out[count] = st7066_from_cp1252(dec->pending.bytes[count]);
	else if (dec->pending.len || dec->surrogate)
		out[count++] = ST7066_REPLACEMENT;

	*dec = (struct st7066_decoder) { .not_utf16 = dec->not_utf16 };
	return count;
}

/* Windows-1252's ellipsis, quotes, dashes, no-break space and trade marks */
static bool st7066_follows_words(u8 byte)
{
	return strchr("\x85\x8b\x91\x92\x93\x94\x96\x97\x99\x9b\xa0\xab\xae\xbb", byte);
}

static bool st7066_has_no_shape(u32 c)
{
	const u16 *parts;

	return !st7066_font_has(c) && st7066_nearest(c) == '?' && !st7066_decompose(c, &parts);
}

/* Return: whether the Windows-1252 letter @byte has the right case to end the current word. */
static bool st7066_continues_word(const struct st7066_decoder *dec, u8 byte)
{
	if (!isalpha(dec->previous[0]) || !isalpha(byte))
		return false;

	/* The sharp s has no capital in Windows-1252, so it ends words of either case. */
	if (byte == 0xdf)
		return true;

	return isupper(byte) ? isupper(dec->previous[0]) && isupper(dec->previous[1]) :
			       islower(dec->previous[0]);
}

/*
 * In Windows-1252, the last letter of a word and the punctuation after it can be valid
 * UTF-8: ß“ is U+07D3.
 * Return: whether the @len pending bytes are more likely such a word end than the UTF-8
 * character @c.
 */
static bool st7066_is_word_end(const struct st7066_decoder *dec, unsigned int len, u32 c)
{
	const u8 *bytes = dec->pending.bytes;

	/* A combining mark is plausible after a letter, so it counts as UTF-8. */
	if (dec->has_had_utf8 || !st7066_continues_word(dec, bytes[0]) ||
	    (c >= 0x0300 && c <= 0x036f))
		return false;

	/*
	 * Three bytes would be a letter and two punctuation marks, which is likely only if the
	 * first mark is a no-break space or an ellipsis.
	 */
	if (len > 3 || (len == 3 && bytes[1] != 0xa0 && bytes[1] != 0x85))
		return false;

	return st7066_follows_words(bytes[len - 1]) && st7066_has_no_shape(c);
}

/* Add @byte to the pending ones. Return: how many characters that has put in @out. */
static unsigned int st7066_decode_sequence(struct st7066_decoder *dec, u8 byte, u32 *out)
{
	unsigned int len = dec->pending.len + 1;

	*out = st7066_utf8_add(&dec->pending, byte);
	if (!*out)
		return 0;

	if (st7066_is_word_end(dec, len, *out)) {
		dec->pending.len = len;
		return st7066_decode_end(dec, out);
	}

	dec->has_had_utf8 = true;
	return 1;
}

static unsigned int st7066_decode_8bit(struct st7066_decoder *dec, u8 byte, u32 *out)
{
	struct st7066_utf8 *pending = &dec->pending;
	unsigned int count = 0;

	if (pending->len && !dec->in_line && !dec->not_utf16)
		dec->utf16 = st7066_utf16_detect(pending->bytes[0], byte);
	if (dec->utf16) {
		pending->len = 0;
		return 0;
	}

	if (pending->len && !st7066_utf8_continues(pending, byte))
		count = st7066_decode_end(dec, out);

	if (!pending->len && !st7066_utf8_starts(byte) && !st7066_is_half_bom(byte)) {
		out[count] = st7066_from_cp1252(byte);
		return count + 1;
	}

	return count + st7066_decode_sequence(dec, byte, &out[count]);
}

unsigned int st7066_decode(struct st7066_decoder *dec, u8 byte, u32 out[ST7066_DECODE_MAX])
{
	unsigned int count;

	if (dec->utf16)
		return st7066_decode_utf16(dec, byte, out);

	count = st7066_decode_8bit(dec, byte, out);
	for (unsigned int i = 0; i < count; i++) {
		dec->previous[1] = dec->previous[0];
		dec->previous[0] = out[i] <= U8_MAX ? out[i] : 0;
		dec->in_line = out[i] < '\n' || out[i] > '\r';
	}

	return count;
}
