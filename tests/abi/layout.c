// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compiled twice, with HEADER as charlcd's own header and as our declarations.
 * The two objects must hold the same numbers, and both must compile.
 */

#include <linux/build_bug.h>
#include <linux/module.h>

#include HEADER

/* Where a member starts and how large it is, as one number */
#define FIELD(...) \
	(offsetof(struct charlcd, __VA_ARGS__) << 8 | sizeof_field(struct charlcd, __VA_ARGS__))

/* 0 if the types agree; otherwise it does not compile */
#define IS(what, ...)	BUILD_BUG_ON_ZERO(!__same_type(what, __VA_ARGS__))

#define OP(type, ...) \
	(offsetof(struct charlcd_ops, __VA_ARGS__) + \
	 IS(((struct charlcd_ops *)0)->__VA_ARGS__, type))

static const unsigned long layout[] __used __section(".layout") = {
	sizeof(struct charlcd), FIELD(ops), FIELD(char_conv), FIELD(height), FIELD(width),
	FIELD(addr.x), FIELD(addr.y), FIELD(drvdata),

	sizeof(struct charlcd_ops),
	OP(void (*)(struct charlcd *, enum charlcd_onoff), backlight),
	OP(int (*)(struct charlcd *, int), print),
	OP(int (*)(struct charlcd *, unsigned int, unsigned int), gotoxy),
	OP(int (*)(struct charlcd *), home),
	OP(int (*)(struct charlcd *), clear_display),
	OP(int (*)(struct charlcd *), init_display),
	OP(int (*)(struct charlcd *, enum charlcd_shift_dir), shift_cursor),
	OP(int (*)(struct charlcd *, enum charlcd_shift_dir), shift_display),
	OP(int (*)(struct charlcd *, enum charlcd_onoff), display),
	OP(int (*)(struct charlcd *, enum charlcd_onoff), cursor),
	OP(int (*)(struct charlcd *, enum charlcd_onoff), blink),
	OP(int (*)(struct charlcd *, enum charlcd_fontsize), fontsize),
	OP(int (*)(struct charlcd *, enum charlcd_lines), lines),
	OP(int (*)(struct charlcd *, char *), redefine_char),

	CHARLCD_OFF, CHARLCD_ON, CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT, CHARLCD_FONTSIZE_SMALL,
	CHARLCD_FONTSIZE_LARGE, CHARLCD_LINES_1, CHARLCD_LINES_2,

	IS(charlcd_register, int (struct charlcd *)),
	IS(charlcd_free, void (struct charlcd *)),
	IS(charlcd_unregister, int (struct charlcd *)),
	BUILD_BUG_ON_ZERO(!__same_type(charlcd_alloc, struct charlcd *(unsigned int)) &&
			  !__same_type(charlcd_alloc, struct charlcd *(void))),
};
