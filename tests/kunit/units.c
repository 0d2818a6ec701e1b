// SPDX-License-Identifier: GPL-2.0-only
/*
 * The code under test: the parts of the driver that touch no hardware, and the
 * simulator's controller. They are compiled in, so that neither exports a thing.
 */

#include <linux/module.h>

#include "encoder.c"
#include "escape.c"
#include "font.c"
#include "geometry.c"
#include "glyphs.c"
#include "planner.c"
#include "render.c"
#include "rom.c"
#include "screen.c"
#include "terminal.c"
#include "unicode.c"
#include "utf8.c"

#include "../sim/chip.c"

MODULE_DESCRIPTION("KUnit tests for the st7066 driver and its simulator");
MODULE_LICENSE("GPL");
