/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_LEGACY_H
#define ST7066_LEGACY_H

#include "bridge.h"
#include "screen.h"
#include "utf8.h"

enum st7066_charset {
	ST7066_CHARSET_AUTO,
	ST7066_CHARSET_RAW,
	ST7066_CHARSET_UTF8,
};

/**
 * struct st7066_legacy - the state of /dev/lcd; starts out zeroed
 * @charset: how bytes are read
 * @seq: the UTF-8 sequence in progress
 * @start: the cursor before its first byte
 * @under: the cells that its bytes cover for now, as ROM codes
 */
struct st7066_legacy {
	enum st7066_charset charset;
	struct st7066_utf8 seq;
	struct st7066_cursor start;
	u32 under[ST7066_UTF8_MAX - 1];
};

void st7066_legacy_call(struct st7066_legacy *legacy, struct st7066_screen *screen,
			const struct st7066_call *call);

#endif
