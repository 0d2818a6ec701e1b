/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_ESCAPE_H
#define ST7066_ESCAPE_H

#include <linux/types.h>

#include "chip/geometry.h"
#include "text/screen.h"

#define ST7066_ESCAPE_PARAMS	8
#define ST7066_ESCAPE_STRING	1024

/**
 * enum st7066_token - what a character turned out to be
 * @ST7066_TOKEN_NONE: part of a sequence that is unfinished, or has no effect
 * @ST7066_TOKEN_CHAR: text or a control character
 * @ST7066_TOKEN_ESC: the end of ESC and one character
 * @ST7066_TOKEN_CHARSET: the end of ESC ( or ESC ) and one character; the parameter is 0 or 1
 * @ST7066_TOKEN_CSI: the end of ESC [, with parameters
 * @ST7066_TOKEN_DEC: the end of ESC [ ?, with parameters
 * @ST7066_TOKEN_LCD: the end of ESC [ L and one character
 * @ST7066_TOKEN_GOTO: the end of ESC [ L x or y; the parameters are x and y, or -1 if left out
 * @ST7066_TOKEN_GLYPH: the end of ESC [ L G, whose digits are in &st7066_escape.digits
 */
enum st7066_token {
	ST7066_TOKEN_NONE,
	ST7066_TOKEN_CHAR,
	ST7066_TOKEN_ESC,
	ST7066_TOKEN_CHARSET,
	ST7066_TOKEN_CSI,
	ST7066_TOKEN_DEC,
	ST7066_TOKEN_LCD,
	ST7066_TOKEN_GOTO,
	ST7066_TOKEN_GLYPH,
};

enum st7066_escape_state {
	ST7066_IN_TEXT,
	ST7066_IN_ESC,
	ST7066_IN_INTERMEDIATE,
	ST7066_IN_CSI,
	ST7066_IN_OSC,
	ST7066_IN_PALETTE,
	ST7066_IN_STRING,
	ST7066_IN_LCD,
	ST7066_IN_GOTO,
	ST7066_IN_GLYPH,
};

/**
 * struct st7066_escape - an escape sequence in progress; starts out zeroed
 * @state: how far it has come
 * @token: what its end will be
 * @len: characters taken in @state
 * @index: the parameter that digits go to
 * @param: the parameters, which are 0 if left out
 * @digits: a slot and its rows, as a string
 */
struct st7066_escape {
	enum st7066_escape_state state;
	enum st7066_token token;
	unsigned int len;
	unsigned int index;
	int param[ST7066_ESCAPE_PARAMS];
	char digits[1 + 2 * ST7066_GLYPH_ROWS + 1];
};

enum st7066_token st7066_escape_feed(struct st7066_escape *esc, u32 c, bool lcd_escapes);

void st7066_escape_set_mode(struct st7066_screen *screen, char letter);
void st7066_escape_define_glyph(struct st7066_screen *screen, const char *spec);

#endif
