/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_PASS_H
#define ST7066_PASS_H

#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "text/screen.h"

/**
 * struct st7066_pass - one update of the glass, or the end of a refresh
 * @now: when it began
 * @next: when the next is needed even if nobody writes, or KTIME_MAX
 * @screen: its copy of the picture
 * @contrast: the contrast, for a controller that sets it by instruction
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
	unsigned int contrast;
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

#endif
