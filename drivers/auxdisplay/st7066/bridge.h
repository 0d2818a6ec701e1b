/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BRIDGE_H
#define ST7066_BRIDGE_H

#include <linux/types.h>

/**
 * enum st7066_op - what charlcd asks for
 * @ST7066_OP_PRINT: show the byte in arg
 * @ST7066_OP_MOVE: put the cursor at x, y
 * @ST7066_OP_STEP: move the cursor one column, to the right if arg
 * @ST7066_OP_SHIFT: shift the picture one column, to the right if arg
 * @ST7066_OP_CLEAR: clear the picture
 * @ST7066_OP_INIT: start afresh
 * @ST7066_OP_DEFINE: define the glyph in text
 * @ST7066_OP_MODE_ON: turn on the ST7066_MODE_* in arg
 * @ST7066_OP_MODE_OFF: turn them off
 * @ST7066_OP_FLASH_END: a flash of the backlight is over
 */
enum st7066_op {
	ST7066_OP_PRINT,
	ST7066_OP_MOVE,
	ST7066_OP_STEP,
	ST7066_OP_SHIFT,
	ST7066_OP_CLEAR,
	ST7066_OP_INIT,
	ST7066_OP_DEFINE,
	ST7066_OP_MODE_ON,
	ST7066_OP_MODE_OFF,
	ST7066_OP_FLASH_END,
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
 * @call: carries out a call, and leaves the cursor's position in its x and y. May sleep.
 */
struct st7066_bridge_client {
	unsigned int columns;
	unsigned int rows;
	void (*call)(struct st7066_bridge_client *client, struct st7066_call *call);
};

/* The caller sees to it that there is one client at a time. */
int st7066_bridge_attach(struct st7066_bridge_client *client);
void st7066_bridge_detach(void);
void st7066_bridge_set_cursor(unsigned int x, unsigned int y);

#endif
