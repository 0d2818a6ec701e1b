// SPDX-License-Identifier: GPL-2.0-only
/*
 * The code under test: the parts of the driver that touch no hardware, and the
 * simulator's controller. They are compiled in, so that neither exports a thing.
 */

#include <linux/module.h>

#include "chip/encoder.c"
#include "chip/geometry.c"
#include "chip/planner.c"
#include "chip/variants.c"
#include "charlcd/decode.c"
#include "input/escape.c"
#include "input/row-parser.c"
#include "input/terminal.c"
#include "text/cell.c"
#include "text/choice.c"
#include "text/decoder.c"
#include "text/demand.c"
#include "text/font.c"
#include "text/glyphs.c"
#include "text/layout.c"
#include "text/render.c"
#include "text/rom.c"
#include "text/row.c"
#include "text/screen.c"
#include "text/unicode.c"
#include "text/utf.c"

#include "../sim/chip.c"
#include "../sim/ws0010.c"

MODULE_DESCRIPTION("KUnit tests for the st7066 driver and its simulator");
MODULE_LICENSE("GPL");
