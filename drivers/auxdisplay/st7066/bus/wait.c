// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for a deadline in process context.
 */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "chip/bus.h"
#include "compat.h"

/* Neither a signal nor a spurious wake-up shortens the wait. */
void st7066_sleep_until(ktime_t deadline)
{
	while (ktime_before(ktime_get(), deadline)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
}
EXPORT_SYMBOL_NS_GPL(st7066_sleep_until, ST7066_NS);
