// SPDX-License-Identifier: GPL-2.0-only
/*
 * The queue of notices, and which of them is showing.
 */

#include <linux/sched.h>
#include <linux/slab.h>

#include "display/notices.h"

/*
 * A notice whose turn has come needs a moment to write its text. The one before it stays for
 * up to this long meanwhile, so that the display's own picture does not flash between the two.
 */
#define ST7066_HANDOVER_MS	100

void st7066_layer_free_rows(struct st7066_layer *layer)
{
	for (int y = 0; y < ST7066_MAX_ROWS; y++)
		st7066_row_free(&layer->rows[y]);
}

struct st7066_notice *st7066_notice_alloc(const struct st7066_geometry *geo,
					  const struct st7066_rom *rom)
{
	struct st7066_notice *notice = kzalloc(sizeof(*notice), GFP_KERNEL_ACCOUNT);

	if (!notice)
		return NULL;

	INIT_LIST_HEAD(&notice->place);
	st7066_screen_init(&notice->layer.screen, geo, rom);

	return notice;
}

/* Only for a notice that has never joined the queue. The queue frees all others itself. */
void st7066_notice_free(struct st7066_notice *notice)
{
	st7066_layer_free_rows(&notice->layer);
	kfree(notice);
}

void st7066_notices_init(struct st7066_notices *notices)
{
	INIT_LIST_HEAD(&notices->queue);
	init_llist_head(&notices->ended);
	init_waitqueue_head(&notices->turn);
}

void st7066_notices_join(struct st7066_notices *notices, struct st7066_notice *notice,
			 bool at_back)
{
	if (at_back)
		list_add_tail(&notice->place, &notices->queue);
	else
		list_add(&notice->place, &notices->queue);
}

/*
 * Give up a notice that has joined the queue, which the next update removes and frees. This
 * needs no lock, so that a notice ends even if its program is killed behind a stuck writer.
 */
void st7066_notices_end(struct st7066_notices *notices, struct st7066_notice *notice)
{
	llist_add(&notice->ended, &notices->ended);
}

static void st7066_remove_ended(struct st7066_notices *notices)
{
	struct llist_node *ended = llist_del_all(&notices->ended);
	struct st7066_notice *notice, *next;

	llist_for_each_entry_safe(notice, next, ended, ended) {
		list_del_init(&notice->place);
		if (notice != notices->shown)
			st7066_notice_free(notice);
	}
}

static struct st7066_notice *st7066_notice_to_show(struct st7066_notices *notices, ktime_t now)
{
	struct st7066_notice *first = notices->first;

	if (!first || first->layer.screen.claimed_rows)
		return first;

	return ktime_before(now, notices->handover_end) ? notices->shown : NULL;
}

/* Call this after any change to the queue, and before looking at which notice is shown. */
void st7066_notices_update(struct st7066_notices *notices, ktime_t now)
{
	struct st7066_notice *was_shown = notices->shown, *first;

	if (was_shown == notices->first)
		notices->handover_end = ktime_add_ms(now, ST7066_HANDOVER_MS);

	st7066_remove_ended(notices);
	first = list_first_entry_or_null(&notices->queue, struct st7066_notice, place);
	if (first != notices->first) {
		WRITE_ONCE(notices->first, first);
		wake_up_interruptible(&notices->turn);
	}

	notices->shown = st7066_notice_to_show(notices, now);
	if (was_shown && was_shown != notices->shown && list_empty(&was_shown->place))
		st7066_notice_free(was_shown);
}
