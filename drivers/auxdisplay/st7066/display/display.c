// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layers that the inputs write to: their lock, and the flusher's copy of the one in front.
 */

#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display/display.h"

/*
 * Erased cells stay on the glass for one to two of these periods. That is well under the
 * 150 ms that the liquid crystal needs to fade, so the delay does not show.
 */
#define ST7066_EXPIRE_MS	30

#define ST7066_SCROLL_STEP_MS	300

static void st7066_choose(struct st7066 *lcd, struct st7066_layer *layer)
{
	const struct st7066_row_text *scrolling[ST7066_MAX_ROWS] = { };

	for (unsigned int y = 0; y < layer->screen.geo.rows; y++)
		if (st7066_row_next_step(&layer->rows[y], &layer->screen, y,
					 lcd->scroll_step_ms) != KTIME_MAX)
			scrolling[y] = layer->rows[y].text;

	st7066_choose_glyphs(&lcd->chooser, &layer->screen, scrolling);
}

static void st7066_wake_pollers(struct st7066 *lcd)
{
	if (wq_has_sleeper(&lcd->pollers))
		wake_up_interruptible(&lcd->pollers);
}

static void st7066_apply_leftovers(struct st7066 *lcd)
{
	struct st7066_leftover *leftover, *next;
	struct llist_node *oldest;

	if (llist_empty(&lcd->leftovers))
		return;

	oldest = llist_reverse_order(llist_del_all(&lcd->leftovers));
	llist_for_each_entry_safe(leftover, next, oldest, node)
		leftover->apply(lcd, leftover);

	lcd->rewritten = true;
	st7066_wake_pollers(lcd);
}

/* Bring the queue of notices up to date. Return: the layer that is showing. */
struct st7066_layer *st7066_front(struct st7066 *lcd)
{
	struct st7066_layer *front = &lcd->base;

	lockdep_assert_held(&lcd->lock);

	st7066_notices_update(&lcd->notices, ktime_get());
	if (lcd->notices.shown && !READ_ONCE(lcd->gone))
		front = &lcd->notices.shown->layer;

	if (front != lcd->front) {
		lcd->front = front;
		lcd->front_changed = true;
		st7066_wake_pollers(lcd);
	}

	return front;
}

/* Show the unfinished lines that have waited long enough, or all if no rest can follow. */
static void st7066_show_held(struct st7066 *lcd, struct st7066_layer *layer,
			     struct st7066_pass *pass)
{
	struct st7066_screen *screen = &layer->screen;

	for (unsigned int y = 0; y < screen->geo.rows; y++) {
		struct st7066_row *row = &layer->rows[y];

		if (!row->held)
			continue;
		if (!READ_ONCE(lcd->gone) &&
		    st7066_pass_again(pass, st7066_row_held_until(row, screen, y, pass->now)))
			continue;

		if (st7066_row_show_held(row, screen, y, pass->now)) {
			lcd->rewritten = true;
			st7066_wake_pollers(lcd);
		}
	}
}

static void st7066_expire_erased(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_screen *screen = &lcd->base.screen;

	if (!screen->erase_pending)
		return;
	if (!pass->for_sync &&
	    st7066_pass_again(pass, ktime_add_ms(lcd->expired_at, ST7066_EXPIRE_MS)))
		return;

	st7066_screen_expire(screen, pass->for_sync);
	lcd->expired_at = pass->now;
	lcd->rewritten = true;
	if (screen->erase_pending)
		st7066_pass_again(pass, ktime_add_ms(pass->now, ST7066_EXPIRE_MS));
}

/* Give a notice's @screen what the writers of @base still decide while it is covered. */
static void st7066_inherit(struct st7066_screen *screen, struct st7066_screen *base)
{
	const unsigned int modes = ST7066_MODE_DISPLAY | ST7066_MODE_LIGHT;

	screen->modes = (screen->modes & ~modes) | (base->modes & modes);

	/* Without the mask "defined", a glyph takes its slot only if the notice shows it. */
	memcpy(screen->glyphs.dots, base->glyphs.dots, sizeof(screen->glyphs.dots));

	/* Initializing the controllers would blank the notice, so that waits until it has ended. */
	screen->requests |= base->requests & ~ST7066_REQUEST_INIT;
	base->requests &= ST7066_REQUEST_INIT;
}

/* Bring the layers up to date, and copy the one in front for the flusher's @pass. */
void st7066_snapshot(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_notices *notices = &lcd->notices;
	struct st7066_layer *front;

	guard(mutex)(&lcd->lock);

	st7066_apply_leftovers(lcd);
	st7066_show_held(lcd, &lcd->base, pass);
	st7066_expire_erased(lcd, pass);

	/* A held line can be the first text of a notice, which brings that notice to the front. */
	front = st7066_front(lcd);
	if (notices->first) {
		st7066_show_held(lcd, &notices->first->layer, pass);
		front = st7066_front(lcd);
	}
	if (notices->shown != notices->first)
		st7066_pass_again(pass, notices->handover_end);

	if (front != &lcd->base)
		st7066_inherit(&front->screen, &lcd->base.screen);
	if (lcd->rewritten || lcd->front_changed)
		st7066_choose(lcd, front);
	lcd->rewritten = false;
	lcd->front_changed = false;

	memcpy(pass->screen, &front->screen, offsetof(struct st7066_screen, normal));
	front->screen.requests = 0;
	st7066_backlight_take_requests(&lcd->backlight, pass);
}

/*
 * Move the rows that are due, in the layer in front and in its copy. Rows that are covered
 * stand still. Return: whether any has moved.
 */
bool st7066_scroll(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_layer *front;
	struct st7066_screen *screen;
	bool moved = false;

	if (!pass->screen->claimed_rows)
		return false;

	guard(mutex)(&lcd->lock);

	/* Whoever has brought another layer to the front has also asked for another pass. */
	front = st7066_front(lcd);
	if (lcd->front_changed)
		return false;

	screen = &front->screen;
	for (unsigned int y = 0; y < screen->geo.rows; y++) {
		struct st7066_row *row = &front->rows[y];
		unsigned int step_ms = lcd->scroll_step_ms;

		if (st7066_pass_again(pass, st7066_row_next_step(row, screen, y, step_ms)))
			continue;

		st7066_row_step(row, step_ms, pass->now);
		st7066_row_paint(row, screen, y);
		st7066_row_paint(row, pass->screen, y);
		st7066_pass_again(pass, st7066_row_next_step(row, screen, y, step_ms));
		moved = true;
	}

	if (moved)
		st7066_wake_pollers(lcd);

	return moved;
}

static void st7066_rewind_rows(struct st7066_layer *layer)
{
	for (unsigned int y = 0; y < ST7066_MAX_ROWS; y++) {
		layer->rows[y].offset = 0;
		if (layer->screen.claimed_rows & BIT(y))
			st7066_row_paint(&layer->rows[y], &layer->screen, y);
	}
}

/* If @ms is 0, scrolling stops, and every long row goes back to its start. */
void st7066_set_scroll_step(struct st7066 *lcd, unsigned int ms)
{
	struct st7066_notice *notice;

	lockdep_assert_held(&lcd->lock);

	lcd->scroll_step_ms = ms;
	if (ms)
		return;

	st7066_rewind_rows(&lcd->base);
	list_for_each_entry(notice, &lcd->notices.queue, place) {
		st7066_rewind_rows(&notice->layer);
		cond_resched();
	}
}

/*
 * A writer of low priority can lose the CPU for seconds with the lock held, so the wait
 * must be killable.
 * Return: 0, or -EINTR if the task has been killed.
 */
int st7066_lock(struct st7066 *lcd)
{
	int err = mutex_lock_killable(&lcd->lock);

	if (!err)
		st7066_apply_leftovers(lcd);

	return err;
}

/*
 * A task that is exiting takes no signals, so release() must not wait for the lock. It calls
 * this instead, and whoever takes the lock next applies @leftover before anything else.
 */
void st7066_leave(struct st7066 *lcd, struct st7066_leftover *leftover)
{
	llist_add(&leftover->node, &lcd->leftovers);
	st7066_flusher_kick(&lcd->flusher);
}

/*
 * Unlock after changing the screen. The flusher is woken only afterwards, because it
 * preempts the writer, who may then not get the CPU back for a long time.
 */
void st7066_unlock_changed(struct st7066 *lcd)
{
	lcd->rewritten = true;
	mutex_unlock(&lcd->lock);

	st7066_flusher_kick(&lcd->flusher);
	st7066_wake_pollers(lcd);
}

struct st7066 *st7066_alloc(struct st7066_bus *bus)
{
	struct st7066 *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	init_waitqueue_head(&lcd->pollers);
	init_llist_head(&lcd->leftovers);
	st7066_notices_init(&lcd->notices);
	lcd->front = &lcd->base;
	lcd->bus = bus;
	lcd->scroll_step_ms = ST7066_SCROLL_STEP_MS;

	return lcd;
}

static void st7066_free(struct kref *ref)
{
	struct st7066 *lcd = container_of(ref, struct st7066, ref);

	/* Every file is closed by now, so this frees all that they have left. */
	st7066_apply_leftovers(lcd);
	st7066_notices_update(&lcd->notices, ktime_get());
	st7066_layer_free_rows(&lcd->base);
	kfree(lcd);
}

void st7066_put(struct st7066 *lcd)
{
	kref_put(&lcd->ref, st7066_free);
}
