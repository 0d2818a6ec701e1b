// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture that the inputs share: its lock, and the copy that the flusher takes of it.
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

static void st7066_choose(struct st7066 *lcd)
{
	const struct st7066_row_text *scrolling[ST7066_MAX_ROWS] = { };

	for (unsigned int y = 0; y < lcd->screen.geo.rows; y++)
		if (st7066_row_next_step(&lcd->rows[y], &lcd->screen, y,
					 lcd->scroll_step_ms) != KTIME_MAX)
			scrolling[y] = lcd->rows[y].text;

	st7066_choose_glyphs(&lcd->chooser, &lcd->screen, scrolling);
	lcd->rewritten = false;
}

static void st7066_wake_pollers(struct st7066 *lcd)
{
	if (wq_has_sleeper(&lcd->pollers))
		wake_up_interruptible(&lcd->pollers);
}

/* Show the unfinished lines that have waited long enough, or all if no rest can follow. */
static void st7066_show_held(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_screen *screen = &lcd->screen;

	for (unsigned int y = 0; y < screen->geo.rows; y++) {
		struct st7066_row *row = &lcd->rows[y];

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

/* Bring the picture up to date, and copy it for the flusher's @pass. */
void st7066_snapshot(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_screen *screen = &lcd->screen;

	guard(mutex)(&lcd->lock);

	st7066_show_held(lcd, pass);

	if (screen->erase_pending &&
	    (pass->for_sync ||
	     !st7066_pass_again(pass, ktime_add_ms(lcd->expired_at, ST7066_EXPIRE_MS)))) {
		st7066_screen_expire(screen, pass->for_sync);
		lcd->expired_at = pass->now;
		lcd->rewritten = true;
		if (screen->erase_pending)
			st7066_pass_again(pass, ktime_add_ms(pass->now, ST7066_EXPIRE_MS));
	}

	if (lcd->rewritten)
		st7066_choose(lcd);

	memcpy(pass->screen, screen, offsetof(struct st7066_screen, normal));
	screen->requests = 0;
}

/* Move the rows that are due, in the picture and in its copy. Return: whether any has moved. */
bool st7066_scroll(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_screen *screen = &lcd->screen;
	bool moved = false;

	if (!pass->screen->claimed_rows)
		return false;

	guard(mutex)(&lcd->lock);

	for (unsigned int y = 0; y < screen->geo.rows; y++) {
		struct st7066_row *row = &lcd->rows[y];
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

/*
 * A writer of low priority can lose the CPU for seconds with the lock held, so the wait
 * must be killable.
 * Return: 0, or -EINTR if the task has been killed.
 */
int st7066_lock(struct st7066 *lcd)
{
	/* A killed task has taken its signal by the time that it closes its files. */
	if (current->flags & PF_SIGNALED)
		return mutex_trylock(&lcd->lock) ? 0 : -EINTR;

	return mutex_lock_killable(&lcd->lock);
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
	lcd->bus = bus;
	lcd->scroll_step_ms = ST7066_SCROLL_STEP_MS;

	return lcd;
}

static void st7066_free(struct kref *ref)
{
	struct st7066 *lcd = container_of(ref, struct st7066, ref);

	for (int y = 0; y < ST7066_MAX_ROWS; y++)
		st7066_row_free(&lcd->rows[y]);
	kfree(lcd);
}

void st7066_put(struct st7066 *lcd)
{
	kref_put(&lcd->ref, st7066_free);
}
