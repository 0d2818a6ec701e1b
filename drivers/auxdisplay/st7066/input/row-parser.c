// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts what is written to a row into its parts.
 */

#include <linux/err.h>
#include <linux/nls.h>
#include <linux/overflow.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "input/escape.h"
#include "input/row-parser.h"
#include "text/cell.h"
#include "text/decoder.h"
#include "text/unicode.h"

/* Room for a byte-order mark, a final CR LF, and what one more byte can complete */
#define ST7066_ROW_BUFFER	(ST7066_ROW_MAX_CHARS + 3 + ST7066_DECODE_MAX)

/* Return: the number of characters, without a byte-order mark or a final line end, or an error. */
static int st7066_row_decode(const u8 *buf, size_t len, bool nul_is_text, u32 *chars)
{
	struct st7066_decoder dec = { };
	int count = 0, err;

	err = st7066_decode_begin(&dec, buf, len, nul_is_text);
	if (err)
		return err;

	for (size_t i = 0; i <= len; i++) {
		if (count + ST7066_DECODE_MAX > ST7066_ROW_BUFFER)
			return -E2BIG;

		count += i < len ? st7066_decode(&dec, buf[i], &chars[count]) :
				   st7066_decode_end(&dec, &chars[count]);
		if (count == 1 && chars[0] == ST7066_BOM)
			count = 0;
		cond_resched();
	}

	if (count && chars[count - 1] == '\n')
		count--;
	if (count && chars[count - 1] == '\r')
		count--;

	return count > ST7066_ROW_MAX_CHARS ? -E2BIG : count;
}

/* Fill in @cells, and @len with the length of each part. Return: the number of cells. */
static unsigned int st7066_row_spell(const struct st7066_rom *rom, unsigned long glyphs,
				     const u32 *chars, int count, unsigned int *len, u32 *cells)
{
	unsigned int part = ST7066_LEFT, total = 0, n;
	struct st7066_escape escape = { };

	for (int i = 0; i < count; i++) {
		u32 c = chars[i];

		if (st7066_escape_feed(&escape, c, true) != ST7066_TOKEN_CHAR ||
		    (c == '\n' && i && chars[i - 1] == '\r'))
			continue;

		if (c == '\t' && part != ST7066_RIGHT) {
			part++;
			continue;
		}

		if (c >= '\t' && c <= '\r')
			c = ' ';
		else if (c < ST7066_SLOTS && glyphs & BIT(c))
			c = ST7066_RAW(c);

		cond_resched();
		n = st7066_spell(rom, len[part] ? &cells[total - 1] : NULL, c, &cells[total]);
		len[part] += n;
		total += n;
	}

	/* After a single tab, the rest is the right part. */
	if (part == ST7066_CENTRE)
		swap(len[ST7066_CENTRE], len[ST7066_RIGHT]);

	return total;
}

/**
 * st7066_row_build() - make the text of a row
 * @format: what the display makes of characters
 * @chars: the characters, without a final line end
 * @count: how many; at most ST7066_ROW_MAX_CHARS
 *
 * Return: a text to be freed with kvfree(), or ERR_PTR(-ENOMEM).
 */
struct st7066_row_text *st7066_row_build(const struct st7066_row_format *format, const u32 *chars,
					 unsigned int count)
{
	u32 *spelt = kvmalloc_array(count, ST7066_SPELLING_MAX * sizeof(*spelt), GFP_KERNEL);
	unsigned int len[ST7066_PARTS] = { }, total;
	struct st7066_row_text *text;
	char *written;
	u32 *cells;

	if (!spelt)
		return ERR_PTR(-ENOMEM);

	total = st7066_row_spell(format->rom, format->glyphs, chars, count, len, spelt);
	text = kvzalloc(struct_size(text, cells, total) + count * ST7066_UTF8_MAX + 1,
			GFP_KERNEL_ACCOUNT);
	if (text)
		memcpy(text->cells, spelt, total * sizeof(*spelt));
	kvfree(spelt);
	if (!text)
		return ERR_PTR(-ENOMEM);

	text->len = total;
	cells = text->cells;
	for (int i = 0; i < ST7066_PARTS; cells += len[i++])
		text->parts[i] = (struct st7066_part) { .cells = cells, .len = len[i] };
	st7066_row_lay_out(text, format->rom, format->columns);

	written = (char *)cells;
	text->written = written;
	for (int i = 0; i < count; i++)
		written += max(utf32_to_utf8(chars[i] ?: ST7066_RAW(0), written, ST7066_UTF8_MAX),
			       0);

	return text;
}

/**
 * st7066_row_parse() - make the text of a row from a whole value
 * @format: what the display makes of characters
 * @buf: the bytes
 * @len: how many
 *
 * Return: a text to be freed with kvfree(), or an ERR_PTR() of -E2BIG, -EILSEQ or -ENOMEM.
 */
struct st7066_row_text *st7066_row_parse(const struct st7066_row_format *format, const u8 *buf,
					 size_t len)
{
	u32 *chars = kmalloc_array(ST7066_ROW_BUFFER, sizeof(*chars), GFP_KERNEL);
	struct st7066_row_text *text;
	int count;

	count = chars ? st7066_row_decode(buf, len, format->glyphs & BIT(0), chars) : -ENOMEM;
	text = count < 0 ? ERR_PTR(count) : st7066_row_build(format, chars, count);
	kfree(chars);

	return text;
}
