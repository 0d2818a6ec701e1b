/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HELPERS_H
#define HELPERS_H

#include <kunit/test.h>
#include <linux/prandom.h>

static inline u32 below(struct rnd_state *rnd, u32 limit)
{
	return prandom_u32_state(rnd) % limit;
}

static inline void *zalloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

#endif
