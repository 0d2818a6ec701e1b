/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_NOTICES_H
#define ST7066_NOTICES_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/llist.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "text/row.h"
#include "text/screen.h"

/**
 * struct st7066_layer - a whole picture. The display owns one, and each notice another.
 * @screen: its cells, its modes and its choice of glyphs
 * @rows: the text of the rows that were written as lines
 */
struct st7066_layer {
	struct st7066_screen screen;
	struct st7066_row rows[ST7066_MAX_ROWS];
};

/**
 * struct st7066_notice - a layer that covers the display's own for a while
 * @place: its place in &st7066_notices.queue
 * @ended: its place in &st7066_notices.ended
 * @layer: its picture
 */
struct st7066_notice {
	struct list_head place;
	struct llist_node ended;
	struct st7066_layer layer;
};

/**
 * struct st7066_notices - the notices of one display, under the display's lock
 * @queue: the notices, in the order in which they get their turn
 * @ended: those in @queue whose file has been closed; needs no lock
 * @first: the first in @queue as of the last update, or NULL; may be compared without the lock
 * @turn: woken when @first changes, and when the display is unbound
 * @shown: the notice that covers the display, or NULL. It differs from @first only while
 *	@first has no text yet.
 * @handover_end: until when @shown may stay after it has stopped being @first
 */
struct st7066_notices {
	struct list_head queue;
	struct llist_head ended;
	struct st7066_notice *first;
	wait_queue_head_t turn;
	struct st7066_notice *shown;
	ktime_t handover_end;
};

void st7066_layer_free_rows(struct st7066_layer *layer);

struct st7066_notice *st7066_notice_alloc(const struct st7066_geometry *geo,
					  const struct st7066_rom *rom);
void st7066_notice_free(struct st7066_notice *notice);

void st7066_notices_init(struct st7066_notices *notices);
void st7066_notices_join(struct st7066_notices *notices, struct st7066_notice *notice,
			 bool at_back);
void st7066_notices_end(struct st7066_notices *notices, struct st7066_notice *notice);
void st7066_notices_update(struct st7066_notices *notices, ktime_t now);

#endif
