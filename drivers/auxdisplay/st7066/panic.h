/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_PANIC_H
#define ST7066_PANIC_H

struct st7066;

#ifdef CONFIG_ST7066_PANIC
int devm_st7066_watch_panic(struct st7066 *lcd);
#else
static inline int devm_st7066_watch_panic(struct st7066 *lcd) { return 0; }
#endif

#endif
