// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies charlcd's calls to the screen, and decodes the bytes that it prints.
 *
 * text/decoder.c is of no use here. It holds back the bytes of an incomplete character, and
 * reads those that are not UTF-8 as Windows-1252. Programs that were written for /dev/lcd
 * send ROM codes, and expect each to show at once.
 */

#include <linux/container_of.h>
#include <linux/ctype.h>
#include <linux/minmax.h>

#include "charlcd/decode.h"
#include "input/escape.h"
#include "text/unicode.h"
#include "text/utf.h"

static struct st7066_charlcd_decoder *to_decoder(struct st7066_bridge_client *client)
{
	return container_of(client, struct st7066_charlcd_decoder, client);
}

/* Whatever is not a printed byte abandons the UTF-8 sequence in progress. Return: the screen. */
static struct st7066_screen *st7066_end_sequence(struct st7066_bridge_client *client)
{
	to_decoder(client)->seq.len = 0;

	return client->screen;
}

/*
 * Return: the byte order if @buf starts UTF-16 text. On /dev/lcd the byte-order mark FF FE
 * is also two ROM codes that bar graphs use, so require an ASCII code unit after it.
 */
static enum st7066_byte_order st7066_charlcd_detect(struct st7066_bridge_client *client,
						    const u8 *buf, size_t len)
{
	enum st7066_byte_order order;

	if (to_decoder(client)->charset == ST7066_CHARSET_RAW || !len || len % 2)
		return ST7066_NOT_UTF16;

	order = st7066_utf16_detect(buf[0], buf[1]);
	for (size_t i = 2; order && i < len; i += 2) {
		u16 unit = st7066_utf16_unit(order, buf[i], buf[i + 1]);

		if (unit == '\n' || (unit < 0x80 && isprint(unit)))
			return order;
	}

	return ST7066_NOT_UTF16;
}

static void st7066_print_raw(struct st7066_screen *screen, u8 code)
{
	st7066_screen_put(screen, code == ' ' ? ' ' : ST7066_RAW(code));
}

static void st7066_print_char(struct st7066_screen *screen, u32 c)
{
	u32 cells[ST7066_SPELLING_MAX];
	unsigned int count = st7066_screen_spell(screen, c, cells);

	for (unsigned int i = 0; i < count; i++)
		st7066_screen_put(screen, cells[i]);
}

static void st7066_print_utf16(struct st7066_bridge_client *client, u16 unit)
{
	struct st7066_screen *screen = st7066_end_sequence(client);
	u32 chars[2];
	unsigned int count = st7066_utf16_add(&to_decoder(client)->surrogate, unit, chars);

	for (unsigned int i = 0; i < count; i++)
		st7066_print_char(screen, chars[i]);
}

/* Return: the cell under byte @i of the sequence in progress, or NULL if it is off the glass. */
static u32 *st7066_cell_under(struct st7066_charlcd_decoder *dec, struct st7066_screen *screen,
			      unsigned int i)
{
	unsigned int x = dec->start.x + i, y = dec->start.y;

	if (x >= screen->geo.columns || y >= screen->geo.rows)
		return NULL;

	return &screen->cells[st7066_screen_index(screen, x, y)];
}

/* Show each byte as a ROM code at once, and undo that if the bytes turn out to be UTF-8. */
static void st7066_print_auto(struct st7066_charlcd_decoder *dec, struct st7066_screen *screen,
			      u8 byte)
{
	unsigned int shown = dec->seq.len;
	u32 *cell, c;

	/*
	 * Start anew unless @byte continues the sequence and the cursor is where the previous
	 * byte left it. A writer on another node may have moved it.
	 */
	if (!st7066_utf8_continues(&dec->seq, byte) || screen->cursor.y != dec->start.y ||
	    screen->cursor.x != min(dec->start.x + shown, screen->geo.columns)) {
		dec->seq.len = 0;
		if (!st7066_utf8_starts(byte)) {
			st7066_print_raw(screen, byte);
			return;
		}

		st7066_screen_end_greeting(screen);
		st7066_screen_apply_scroll(screen);
		dec->start = screen->cursor;
		shown = 0;
	}

	c = st7066_utf8_add(&dec->seq, byte);
	if (!c) {
		cell = st7066_cell_under(dec, screen, shown);
		if (cell)
			dec->under[shown] = *cell;
		st7066_print_raw(screen, byte);
		return;
	}

	while (shown--) {
		cell = st7066_cell_under(dec, screen, shown);
		if (cell) {
			*cell = dec->under[shown];
			screen->erase_pending |= !!(*cell & ST7066_CELL_ERASED);
		}
	}

	screen->cursor = dec->start;
	st7066_print_char(screen, c);
}

static void st7066_print_utf8(struct st7066_charlcd_decoder *dec, struct st7066_screen *screen,
			      u8 byte)
{
	u32 c;

	if (dec->seq.len && !st7066_utf8_continues(&dec->seq, byte)) {
		dec->seq.len = 0;
		st7066_screen_put(screen, ST7066_REPLACEMENT);
	}

	if (dec->seq.len || st7066_utf8_starts(byte)) {
		c = st7066_utf8_add(&dec->seq, byte);
		if (c)
			st7066_print_char(screen, c);
	} else if (byte < ST7066_CGRAM_CODES) {
		st7066_print_raw(screen, byte);
	} else {
		st7066_print_char(screen, byte < 0x80 ? byte : ST7066_REPLACEMENT);
	}
}

static void st7066_print_byte(struct st7066_bridge_client *client, u8 byte)
{
	struct st7066_charlcd_decoder *dec = to_decoder(client);
	struct st7066_screen *screen = client->screen;

	switch (dec->charset) {
	case ST7066_CHARSET_AUTO:
		st7066_print_auto(dec, screen, byte);
		break;
	case ST7066_CHARSET_RAW:
		st7066_print_raw(screen, byte);
		break;
	case ST7066_CHARSET_UTF8:
		st7066_print_utf8(dec, screen, byte);
		break;
	}
}

static void st7066_charlcd_blank(struct st7066_bridge_client *client)
{
	struct st7066_screen *screen = client->screen;

	st7066_print_byte(client, ' ');
	st7066_screen_erase(screen, screen->cursor.y, screen->cursor.x, screen->geo.columns);
	screen->cursor.x = max(screen->cursor.x, screen->geo.columns);
}

static void st7066_charlcd_move(struct st7066_bridge_client *client, unsigned int x, unsigned int y)
{
	st7066_screen_move(st7066_end_sequence(client), x, y);
}

static void st7066_charlcd_step(struct st7066_bridge_client *client, bool right)
{
	st7066_screen_step(st7066_end_sequence(client), right);
}

static void st7066_charlcd_shift(struct st7066_bridge_client *client, bool right)
{
	st7066_screen_shift(st7066_end_sequence(client), right);
}

static void st7066_charlcd_clear(struct st7066_bridge_client *client)
{
	st7066_screen_clear(st7066_end_sequence(client));
}

static void st7066_charlcd_reinit(struct st7066_bridge_client *client)
{
	st7066_screen_reinit(st7066_end_sequence(client));
}

static void st7066_charlcd_define(struct st7066_bridge_client *client, const char *spec)
{
	st7066_escape_define_glyph(st7066_end_sequence(client), spec);

	/*
	 * The hd44780 driver sets the address after ESC[LG, which moves the visible
	 * cursor from the last cell of a full row to just past it. Do the same.
	 */
	client->screen->cursor.row_full = false;
}

static void st7066_charlcd_set_mode(struct st7066_bridge_client *client, char letter)
{
	st7066_escape_set_mode(st7066_end_sequence(client), letter);
}

const struct st7066_bridge_ops st7066_charlcd_decoder_ops = {
	.detect = st7066_charlcd_detect,
	.print = st7066_print_byte,
	.print_utf16 = st7066_print_utf16,
	.blank = st7066_charlcd_blank,
	.move = st7066_charlcd_move,
	.step = st7066_charlcd_step,
	.shift = st7066_charlcd_shift,
	.clear = st7066_charlcd_clear,
	.reinit = st7066_charlcd_reinit,
	.define = st7066_charlcd_define,
	.set_mode = st7066_charlcd_set_mode,
};
