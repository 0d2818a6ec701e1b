/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_PACER_H
#define ST7066_PACER_H

#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

/*
 * Passes run in interrupts and in a high-priority thread, where no writer is
 * charged for them. So each pass is followed by a pause in proportion to its cost.
 */

/* Passes normally get 1/ST7066_PACE_SHARE of the CPU. */
#define ST7066_PACE_SHARE	50

/*
 * A pass and its pause are cut to ST7066_PACE_PERIOD_NS, for eleven frames a second, as
 * long as passes then take at most 1/ST7066_PACE_MAX_SHARE of the CPU.
 */
#define ST7066_PACE_PERIOD_NS	(90 * NSEC_PER_MSEC)
#define ST7066_PACE_MAX_SHARE	10

/* Passes may run this far ahead of their pauses, so that a short burst of writes need not wait. */
#define ST7066_PACE_CREDIT_NS	(200 * NSEC_PER_MSEC)

/**
 * struct st7066_pacer - an account of the pauses that are owed; starts out zeroed
 * @paid_at: when the pauses for all that has been charged will be over
 */
struct st7066_pacer {
	ktime_t paid_at;
};

/* A pass that began at @start has taken @cost nanoseconds of CPU time. */
static inline void st7066_pacer_charge(struct st7066_pacer *pacer, ktime_t start, u64 cost)
{
	u64 period = min_t(u64, cost * ST7066_PACE_SHARE, ST7066_PACE_PERIOD_NS);

	period = max(period, cost * ST7066_PACE_MAX_SHARE);
	pacer->paid_at = ktime_add_ns(max(pacer->paid_at, start), period);
}

/* Return: when the next pass may begin. */
static inline ktime_t st7066_pacer_earliest(const struct st7066_pacer *pacer)
{
	return ktime_sub_ns(pacer->paid_at, ST7066_PACE_CREDIT_NS);
}

#endif
