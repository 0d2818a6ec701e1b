/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_RENDER_H
#define ST7066_RENDER_H

#include <linux/types.h>

#include "chip/geometry.h"
#include "chip/planner.h"
#include "text/glyphs.h"
#include "text/screen.h"

/**
 * struct st7066_renderer - turns screens into wanted controller states
 * @contrast: the contrast to ask for
 * @glyphs: the slots of each controller
 * @want: the result, for each controller
 */
struct st7066_renderer {
	unsigned int contrast;
	struct st7066_glyphs glyphs[ST7066_MAX_CHIPS];
	struct st7066_state want[ST7066_MAX_CHIPS];
};

bool st7066_render(struct st7066_renderer *renderer, const struct st7066_screen *screen);

#endif
