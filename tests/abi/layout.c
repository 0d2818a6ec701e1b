// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compiled twice, with HEADER as charlcd's own header and as our declarations.
 * The two objects must hold the same numbers, and both must compile.
 */

#include <linux/build_bug.h>
#include <linux/module.h>

#include HEADER

#define FIELD(name)	offsetof(struct charlcd, name), sizeof_field(struct charlcd, name)
#define IS(what, ...)	BUILD_BUG_ON_ZERO(!__same_type(what, __VA_ARGS__))
#define OP(name, ...) \
	(offsetof(struct charlcd_ops, name) + IS(((struct charlcd_ops *)0)->name, __VA_ARGS__))

static const unsigned long layout[] __used __section(".layout") = {
	sizeof(struct charlcd), FIELD(ops), FIELD(char_conv), FIELD(height), FIELD(width),
	FIELD(addr.x), FIELD(addr.y), FIELD(drvdata),

	sizeof(struct charlcd_ops),
	OP(backlight, void (*)(struct charlcd *, enum charlcd_onoff)),
	OP(print, int (*)(struct charlcd *, int)),
	OP(gotoxy, int (*)(struct charlcd *, unsigned int, unsigned int)),
	OP(home, int (*)(struct charlcd *)),
	OP(clear_display, int (*)(struct charlcd *)),
	OP(init_display, int (*)(struct charlcd *)),
	OP(shift_cursor, int (*)(struct charlcd *, enum charlcd_shift_dir)),
	OP(shift_display, int (*)(struct charlcd *, enum charlcd_shift_dir)),
	OP(display, int (*)(struct charlcd *, enum charlcd_onoff)),
	OP(cursor, int (*)(struct charlcd *, enum charlcd_onoff)),
	OP(blink, int (*)(struct charlcd *, enum charlcd_onoff)),
	OP(fontsize, int (*)(struct charlcd *, enum charlcd_fontsize)),
	OP(lines, int (*)(struct charlcd *, enum charlcd_lines)),
	OP(redefine_char, int (*)(struct charlcd *, char *)),

	CHARLCD_OFF, CHARLCD_ON, CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT, CHARLCD_FONTSIZE_SMALL,
	CHARLCD_FONTSIZE_LARGE, CHARLCD_LINES_1, CHARLCD_LINES_2,

	IS(charlcd_register, int (struct charlcd *)),
	IS(charlcd_free, void (struct charlcd *)),
	IS(charlcd_backlight, void (struct charlcd *, enum charlcd_onoff)),
	BUILD_BUG_ON_ZERO(!__same_type(charlcd_alloc, struct charlcd *(unsigned int)) &&
			  !__same_type(charlcd_alloc, struct charlcd *(void))),
};
