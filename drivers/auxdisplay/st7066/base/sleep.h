/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_SLEEP_H
#define ST7066_SLEEP_H

#include <linux/ktime.h>
#include <linux/sched.h>
#include <linux/types.h>

bool st7066_has_fine_timers(void);
void st7066_sleep_until(ktime_t deadline);

#define ST7066_RESCHED_GRACE_US	1000

/*
 * cond_resched() for a writer that holds the display's lock. If a low-priority writer
 * yields, it may not run again for a long time, and the flusher and other writers would
 * wait for the lock. So yield only after a grace period. @deadline starts out as 0.
 */
static inline void st7066_resched_if_overdue(ktime_t *deadline)
{
	if (!need_resched())
		return;

	if (!*deadline) {
		*deadline = ktime_add_us(ktime_get(), ST7066_RESCHED_GRACE_US);
	} else if (ktime_after(ktime_get(), *deadline)) {
		cond_resched();
		*deadline = 0;
	}
}

#endif
