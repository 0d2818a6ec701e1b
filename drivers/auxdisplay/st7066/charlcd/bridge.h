/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BRIDGE_H
#define ST7066_BRIDGE_H

#include <linux/types.h>

#include "text/screen.h"
#include "text/utf.h"

struct st7066_bridge_client;

/**
 * struct st7066_bridge_ops - what charlcd's parser can do to a picture
 * @detect: say whether the first bytes since the open start UTF-16 text
 * @print: show a byte
 * @print_utf16: show a UTF-16 code unit
 * @blank: print spaces up to the end of the row
 * @move: put the cursor somewhere
 * @step: move the cursor one column
 * @shift: shift the picture one column
 * @clear: clear the picture
 * @reinit: reinitialize the display, for ESC[LI
 * @define: define a glyph, by what follows ESC[LG
 * @set_mode: apply the escape that is ESC[L and this letter, if it sets a mode
 *
 * decode.c has the only implementation. The bridge cannot call that directly, because
 * st7066-core can be unloaded while an open /dev/lcd holds st7066-bridge.
 */
struct st7066_bridge_ops {
	enum st7066_byte_order (*detect)(struct st7066_bridge_client *client, const u8 *buf,
					 size_t len);
	void (*print)(struct st7066_bridge_client *client, u8 byte);
	void (*print_utf16)(struct st7066_bridge_client *client, u16 unit);
	void (*blank)(struct st7066_bridge_client *client);
	void (*move)(struct st7066_bridge_client *client, unsigned int x, unsigned int y);
	void (*step)(struct st7066_bridge_client *client, bool right);
	void (*shift)(struct st7066_bridge_client *client, bool right);
	void (*clear)(struct st7066_bridge_client *client);
	void (*reinit)(struct st7066_bridge_client *client);
	void (*define)(struct st7066_bridge_client *client, const char *spec);
	void (*set_mode)(struct st7066_bridge_client *client, char letter);
};

/**
 * struct st7066_bridge_client - the display behind /dev/lcd
 * @screen: its picture, of which the bridge only reads the size and the cursor
 * @ops: called between @begin and @end
 * @begin: locks the picture; returns 0 or an error
 * @end: shows the picture and unlocks it
 */
struct st7066_bridge_client {
	struct st7066_screen *screen;
	const struct st7066_bridge_ops *ops;
	int (*begin)(struct st7066_bridge_client *client);
	void (*end)(struct st7066_bridge_client *client);
};

int st7066_bridge_attach(struct st7066_bridge_client *client);
void st7066_bridge_detach(void);

#endif
