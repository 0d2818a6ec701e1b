/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_FLUSHER_H
#define ST7066_FLUSHER_H

#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "chip/controller.h"
#include "chip/refresh.h"
#include "display/pacer.h"
#include "text/render.h"
#include "text/screen.h"

/* The error for a supply that cannot be turned on */
#define ST7066_ENOPOWER		ENOLINK

struct dentry;
struct st7066;
struct task_struct;

/**
 * struct st7066_pass - one update of the glass, or the end of a refresh
 * @now: when it began
 * @next: when the next is needed even if nobody writes, or KTIME_MAX
 * @screen: its copy of the picture
 * @for_sync: someone has asked to wait for it, so erased cells must not linger
 * @changed: a writer has made the picture look different
 * @refreshed: the whole state was sent again
 * @initialized: the controllers were initialized, since they may have been without power
 * @error: why the display is not up to date, or 0
 */
struct st7066_pass {
	ktime_t now;
	ktime_t next;
	struct st7066_screen *screen;
	bool for_sync;
	bool changed;
	bool refreshed;
	bool initialized;
	int error;
};

/* If @when is still in the future, ask for a pass then and return true. */
static inline bool st7066_pass_again(struct st7066_pass *pass, ktime_t when)
{
	if (!ktime_after(when, pass->now))
		return false;

	pass->next = min(pass->next, when);
	return true;
}

/**
 * struct st7066_flusher - keeps the glass up to date; private to flusher.c
 * @thread: runs the passes
 * @waiters: wait for @completed to reach their ticket
 * @bus_lock: held while @thread may use the bus, but not while it waits for the picture
 * @lock: protects @running to @error
 * @running: @thread may be woken, and may use the bus
 * @kicked: a pass has been asked for since the last one began
 * @refresh_ms: the time within which to repair the display, or 0; changes without @lock
 * @requested: the last ticket given to st7066_flusher_sync()
 * @completed: the last ticket whose writes are on the glass
 * @error: the result of the last pass or refresh
 * @screen: the current pass's copy of the picture; this and the rest belong to @thread
 * @covered: the last ticket that @screen covers
 * @pass_pacer: limits the share of the CPU that passes take
 * @refresh_pacer: the same for refreshes; it delays the next refresh, but never a pass
 * @cpu_ns: the CPU time that has been charged to either pacer so far; it wraps
 * @next_pass: when a pass is needed even without a kick
 * @renderer: converts @screen into the state of each controller
 * @ctrl: sends those states to the controllers
 * @refresh: how far the current refresh has come
 * @min_mode: the lowest &enum st7066_sync_mode that the next pass may use
 * @refreshed_at: when the last refresh or failed pass began
 * @refresh_time: how long that took
 * @refresh_lost: how long passes have held up the refresh that is in progress
 * @passes: counts passes
 * @frames: counts passes that changed the picture
 * @refreshes: counts refreshes, and passes that sent the whole state
 * @errors: counts passes and refreshes that failed
 */
struct st7066_flusher {
	struct task_struct *thread;
	wait_queue_head_t waiters;
	struct mutex bus_lock;	/* see above */

	spinlock_t lock;	/* see above */
	bool running;
	bool kicked;
	unsigned int refresh_ms;
	unsigned long requested;
	unsigned long completed;
	int error;

	struct st7066_screen screen;
	unsigned long covered;
	struct st7066_pacer pass_pacer;
	struct st7066_pacer refresh_pacer;
	u32 cpu_ns;
	ktime_t next_pass;
	struct st7066_renderer renderer;
	struct st7066_controller ctrl;
	struct st7066_refresh refresh;
	enum st7066_sync_mode min_mode;
	ktime_t refreshed_at;
	ktime_t refresh_time;
	ktime_t refresh_lost;
	u64 passes;
	u64 frames;
	u64 refreshes;
	u64 errors;
};

int devm_st7066_flusher_init(struct st7066 *lcd);
void st7066_flusher_add_counters(struct st7066_flusher *flusher, struct dentry *dir);

void st7066_flusher_start(struct st7066_flusher *flusher);
void st7066_flusher_hurry(struct st7066_flusher *flusher);
void st7066_flusher_stop(struct st7066_flusher *flusher);
void st7066_flusher_display_off(struct st7066_flusher *flusher);
void st7066_flusher_show(struct st7066_flusher *flusher, const struct st7066_state *want);

void st7066_flusher_kick(struct st7066_flusher *flusher);
int st7066_flusher_sync(struct st7066_flusher *flusher, bool interruptible);
void st7066_flusher_last_sync(struct st7066_flusher *flusher);

unsigned int st7066_flusher_get_refresh(struct st7066_flusher *flusher);
void st7066_flusher_set_refresh(struct st7066_flusher *flusher, unsigned int ms);

#endif
