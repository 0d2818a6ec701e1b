/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_PANIC_H
#define ST7066_PANIC_H

struct st7066;

int devm_st7066_watch_panic(struct st7066 *lcd);

#endif
