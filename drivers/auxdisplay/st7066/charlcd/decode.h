/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_CHARLCD_DECODE_H
#define ST7066_CHARLCD_DECODE_H

#include <linux/types.h>

#include "charlcd/bridge.h"
#include "text/screen.h"
#include "text/utf.h"

/**
 * struct st7066_charlcd_decoder - the state of /dev/lcd; starts out zeroed but for @client
 * @client: what the bridge calls, with st7066_charlcd_decoder_ops
 * @charset: how bytes are read
 * @surrogate: the first half of a UTF-16 pair, or 0
 * @seq: the UTF-8 sequence in progress
 * @start: the cursor before its first byte
 * @under: the cells that its bytes have overwritten so far
 */
struct st7066_charlcd_decoder {
	struct st7066_bridge_client client;
	enum st7066_charset charset;
	u16 surrogate;
	struct st7066_utf8 seq;
	struct st7066_cursor start;
	u32 under[ST7066_UTF8_MAX - 1];
};

extern const struct st7066_bridge_ops st7066_charlcd_decoder_ops;

#endif
