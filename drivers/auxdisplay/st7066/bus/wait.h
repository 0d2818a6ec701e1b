/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_WAIT_H
#define ST7066_WAIT_H

#include <linux/hrtimer.h>
#include <linux/types.h>

/* This is false with highres=off, and can become true some time after boot. */
static inline bool st7066_has_fine_timers(void)
{
	return hrtimer_resolution <= NSEC_PER_USEC;
}

#endif
