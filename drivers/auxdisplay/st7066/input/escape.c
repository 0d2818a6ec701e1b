// SPDX-License-Identifier: GPL-2.0-only
/*
 * The syntax of escape sequences: ECMA-48, and charlcd's ESC[L set. The escapes
 * that set a mode or define a glyph are also carried out here, since /dev/lcd and
 * /dev/lcdN share them.
 *
 * A character that cannot belong to the sequence in progress abandons it and
 * counts as text, so a broken sequence swallows no text.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "compat.h"
#include "input/escape.h"

#define ST7066_ESC		0x1b
#define ST7066_DEL		0x7f
#define ST7066_PARAM_MAX	9999

static enum st7066_token st7066_escape_enter(struct st7066_escape *esc,
					     enum st7066_escape_state state)
{
	esc->state = state;
	esc->len = 0;
	return ST7066_TOKEN_NONE;
}

static enum st7066_token st7066_escape_end(struct st7066_escape *esc, enum st7066_token token)
{
	esc->state = ST7066_IN_TEXT;
	return token;
}

static void st7066_escape_digit(struct st7066_escape *esc, char c)
{
	int *param = &esc->param[esc->index];

	*param = min(max(*param, 0) * 10 + c - '0', ST7066_PARAM_MAX);
}

static enum st7066_token st7066_escape_esc(struct st7066_escape *esc, char c)
{
	if (c == '[')
		return st7066_escape_enter(esc, ST7066_IN_CSI);
	if (c == ']')
		return st7066_escape_enter(esc, ST7066_IN_OSC);
	if (strchr("PX^_", c))
		return st7066_escape_enter(esc, ST7066_IN_STRING);
	if (c >= '0')
		return st7066_escape_end(esc, ST7066_TOKEN_ESC);

	esc->token = c == '(' || c == ')' ? ST7066_TOKEN_CHARSET : ST7066_TOKEN_NONE;
	esc->param[0] = c == ')';

	return st7066_escape_enter(esc, ST7066_IN_INTERMEDIATE);
}

static enum st7066_token st7066_escape_intermediate(struct st7066_escape *esc, char c)
{
	if (c >= '0')
		return st7066_escape_end(esc, esc->token);

	esc->token = ST7066_TOKEN_NONE;
	return ST7066_TOKEN_NONE;
}

static enum st7066_token st7066_escape_csi(struct st7066_escape *esc, char c, bool lcd_escapes)
{
	bool first = !esc->len;

	esc->len = 1;
	if (c == 'L' && first && lcd_escapes)
		return st7066_escape_enter(esc, ST7066_IN_LCD);
	if (c >= '@')
		return st7066_escape_end(esc, esc->token);

	if (isdigit(c))
		st7066_escape_digit(esc, c);
	else if (c == ';' && esc->index < ST7066_ESCAPE_PARAMS - 1)
		esc->index++;
	else if (c == '?' && first)
		esc->token = ST7066_TOKEN_DEC;
	else
		esc->token = ST7066_TOKEN_NONE;

	return ST7066_TOKEN_NONE;
}

static enum st7066_token st7066_escape_lcd(struct st7066_escape *esc, char c)
{
	if (c == 'G')
		return st7066_escape_enter(esc, ST7066_IN_GLYPH);

	if (c == 'x' || c == 'y') {
		esc->param[0] = -1;
		esc->param[1] = -1;
		esc->index = c - 'x';
		return st7066_escape_enter(esc, ST7066_IN_GOTO);
	}

	/*
	 * After any other character, ESC[L was ECMA-48's Insert Line: ignore it, and treat the
	 * character as text.
	 */
	return st7066_escape_end(esc, strchr("DdCcBb+-*FfNnlrLRkI", c) ? ST7066_TOKEN_LCD :
									 ST7066_TOKEN_CHAR);
}

static enum st7066_token st7066_escape_goto(struct st7066_escape *esc, char c)
{
	if (isdigit(c)) {
		if (!esc->len)
			esc->param[esc->index] = 0;
		esc->len = 1;
		st7066_escape_digit(esc, c);
		return ST7066_TOKEN_NONE;
	}

	if (c == ';')
		return st7066_escape_end(esc, esc->len ? ST7066_TOKEN_GOTO : ST7066_TOKEN_NONE);
	if (!esc->len || (c != 'x' && c != 'y'))
		return st7066_escape_end(esc, ST7066_TOKEN_CHAR);

	esc->index = c - 'x';
	return st7066_escape_enter(esc, ST7066_IN_GOTO);
}

static enum st7066_token st7066_escape_glyph(struct st7066_escape *esc, char c)
{
	if (!isxdigit(c))
		return st7066_escape_end(esc, c == ';' ? ST7066_TOKEN_GLYPH : ST7066_TOKEN_CHAR);

	if (esc->len < sizeof(esc->digits) - 1)
		esc->digits[esc->len++] = c;

	return ST7066_TOKEN_NONE;
}

/* A string, such as a window title. ESC ends it too, as the first half of its terminator. */
static enum st7066_token st7066_escape_string(struct st7066_escape *esc, u32 c)
{
	if (c == '\a')
		return st7066_escape_end(esc, ST7066_TOKEN_NONE);
	if (c < ' ' || ++esc->len > ST7066_ESCAPE_STRING)
		return st7066_escape_end(esc, ST7066_TOKEN_CHAR);

	return ST7066_TOKEN_NONE;
}

/* The Linux console's palette commands, ESC ] R and ESC ] P nrrggbb, have no terminator. */
static enum st7066_token st7066_escape_osc(struct st7066_escape *esc, u32 c)
{
	if (c == 'R')
		return st7066_escape_end(esc, ST7066_TOKEN_NONE);
	if (c == 'P')
		return st7066_escape_enter(esc, ST7066_IN_PALETTE);

	st7066_escape_enter(esc, ST7066_IN_STRING);
	return st7066_escape_string(esc, c);
}

static enum st7066_token st7066_escape_palette(struct st7066_escape *esc, char c)
{
	if (!isxdigit(c))
		return st7066_escape_end(esc, ST7066_TOKEN_CHAR);
	if (++esc->len == strlen("nrrggbb"))
		return st7066_escape_end(esc, ST7066_TOKEN_NONE);

	return ST7066_TOKEN_NONE;
}

/* Without @lcd_escapes, ESC[L is ECMA-48's Insert Line rather than the start of charlcd's set. */
enum st7066_token st7066_escape_feed(struct st7066_escape *esc, u32 c, bool lcd_escapes)
{
	if (c == ST7066_ESC) {
		*esc = (struct st7066_escape) { .state = ST7066_IN_ESC, .token = ST7066_TOKEN_CSI };
		return ST7066_TOKEN_NONE;
	}

	if (esc->state == ST7066_IN_OSC)
		return st7066_escape_osc(esc, c);
	if (esc->state == ST7066_IN_STRING)
		return st7066_escape_string(esc, c);
	if (c < ' ' || c >= ST7066_DEL)
		return st7066_escape_end(esc, ST7066_TOKEN_CHAR);

	switch (esc->state) {
	case ST7066_IN_ESC:
		return st7066_escape_esc(esc, c);
	case ST7066_IN_INTERMEDIATE:
		return st7066_escape_intermediate(esc, c);
	case ST7066_IN_CSI:
		return st7066_escape_csi(esc, c, lcd_escapes);
	case ST7066_IN_PALETTE:
		return st7066_escape_palette(esc, c);
	case ST7066_IN_LCD:
		return st7066_escape_lcd(esc, c);
	case ST7066_IN_GOTO:
		return st7066_escape_goto(esc, c);
	case ST7066_IN_GLYPH:
		return st7066_escape_glyph(esc, c);
	default:
		return ST7066_TOKEN_CHAR;
	}
}

/* Apply the escape ESC[L followed by @letter, if it is one that sets a mode or the backlight. */
void st7066_escape_set_mode(struct st7066_screen *screen, char letter)
{
	static const struct {
		char on, off;
		unsigned int mode;
	} switches[] = {
		{ 'D', 'd', ST7066_MODE_DISPLAY },
		{ 'C', 'c', ST7066_MODE_CURSOR },
		{ 'B', 'b', ST7066_MODE_BLINK },
		{ 'F', 'f', ST7066_MODE_TALL },
		{ 'N', 'n', ST7066_MODE_2LINE },
		{ '+', '-', ST7066_MODE_LIGHT },
	};

	for (int i = 0; i < ARRAY_SIZE(switches); i++)
		if (letter == switches[i].on || letter == switches[i].off)
			st7066_screen_set_mode(screen, switches[i].mode, letter == switches[i].on);

	if (letter == '+')
		screen->requests |= ST7066_REQUEST_WAKE;
	if (letter == '*')
		screen->requests |= ST7066_REQUEST_FLASH;
}

/**
 * st7066_escape_define_glyph() - carry out ESC[LG
 * @screen: the screen
 * @spec: the slot's digit, then two hex digits for each row from the top
 *
 * As with the hd44780 driver, rows that are left out keep their dots, and a
 * pair of characters completes a row only if the second is a hex digit.
 */
void st7066_escape_define_glyph(struct st7066_screen *screen, const char *spec)
{
	unsigned int slot = *spec++ - '0', row = 0, dots = 0;

	if (slot >= ST7066_SLOTS)
		return;

	screen->glyphs.defined |= BIT(slot);
	for (; spec[0] && spec[1] && row < ST7066_GLYPH_ROWS; spec += 2) {
		int high = hex_to_bin(spec[0]), low = hex_to_bin(spec[1]);

		dots |= max(high, 0) << 4;
		if (low < 0)
			continue;

		screen->glyphs.dots[slot][row++] = (dots | low) & ST7066_GLYPH_MASK;
		dots = 0;
	}
}
