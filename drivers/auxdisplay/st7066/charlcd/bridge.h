/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BRIDGE_H
#define ST7066_BRIDGE_H

#include <linux/types.h>

#include "text/utf16.h"

/**
 * enum st7066_op - what charlcd asks for
 * @ST7066_OP_PRINT: show the byte in arg
 * @ST7066_OP_UTF16: show the UTF-16 code unit in arg
 * @ST7066_OP_BLANK: print spaces up to the end of the row
 * @ST7066_OP_MOVE: put the cursor at x, y
 * @ST7066_OP_STEP: move the cursor one column, to the right if arg
 * @ST7066_OP_SHIFT: shift the picture one column, to the right if arg
 * @ST7066_OP_CLEAR: clear the picture
 * @ST7066_OP_INIT: reinitialize the display, for ESC[LI
 * @ST7066_OP_DEFINE: define a glyph; text is what follows ESC[LG
 * @ST7066_OP_MODE: arg is the letter of an ESC[L escape; apply it if it sets a mode
 * @ST7066_OP_LOCATE: only report the cursor
 */
enum st7066_op {
	ST7066_OP_PRINT,
	ST7066_OP_UTF16,
	ST7066_OP_BLANK,
	ST7066_OP_MOVE,
	ST7066_OP_STEP,
	ST7066_OP_SHIFT,
	ST7066_OP_CLEAR,
	ST7066_OP_INIT,
	ST7066_OP_DEFINE,
	ST7066_OP_MODE,
	ST7066_OP_LOCATE,
};

struct st7066_call {
	enum st7066_op op;
	unsigned int arg;
	unsigned int x;
	unsigned int y;
	const char *text;
};

/**
 * struct st7066_bridge_client - the display behind /dev/lcd
 * @columns: its width
 * @rows: its height
 * @begin: locks the picture; returns 0 or an error
 * @detect: after @begin, says whether the first bytes since the open start UTF-16 text
 * @call: carries out a call between @begin and @end, and leaves the cursor in its x and y
 * @end: shows the picture and unlocks it
 */
struct st7066_bridge_client {
	unsigned int columns;
	unsigned int rows;
	int (*begin)(struct st7066_bridge_client *client);
	enum st7066_byte_order (*detect)(struct st7066_bridge_client *client, const u8 *buf,
					 size_t len);
	void (*call)(struct st7066_bridge_client *client, struct st7066_call *call);
	void (*end)(struct st7066_bridge_client *client);
};

int st7066_bridge_attach(struct st7066_bridge_client *client);
void st7066_bridge_detach(void);

#endif
