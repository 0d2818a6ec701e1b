// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passes the operations of charlcd's parser to the display.
 */

#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "charlcd/bridge-ops.h"

struct st7066_bridge_client *st7066_client;
DEFINE_MUTEX(st7066_client_lock);	/* protects st7066_client */

struct task_struct *st7066_writer;
u8 st7066_parsed_byte;
bool st7066_byte_was_text;

/* Return: true in a write to /dev/lcd, false when charlcd calls on its own, as at a reboot. */
static bool st7066_in_write(void)
{
	return READ_ONCE(st7066_writer) == current;
}

/*
 * The display owns the cursor. charlcd's copy follows it, for the relative escapes.
 *
 * Calls from outside a write are dropped. They are charlcd's messages, and the one at a
 * shutdown must not wait for a writer, so the display draws that itself.
 */
static void st7066_forward_call(struct charlcd *charlcd, struct st7066_call *call)
{
	if (!st7066_in_write())
		return;

	st7066_client->call(st7066_client, call);
	charlcd->addr.x = call->x;
	charlcd->addr.y = call->y;
}

/*
 * Return: non-zero if charlcd's cursor has been updated here. charlcd moves its cursor
 * after a print or a cursor shift only if the operation returns 0.
 */
int st7066_forward(struct charlcd *charlcd, enum st7066_op op, unsigned int arg)
{
	st7066_forward_call(charlcd, &(struct st7066_call) { .op = op, .arg = arg });

	return st7066_in_write();
}

static int st7066_op_print(struct charlcd *charlcd, int byte)
{
	if (!st7066_in_write())
		return 0;

	if (byte != ' ' || (st7066_parsed_byte != '\n' && st7066_parsed_byte != 'k')) {
		st7066_byte_was_text = st7066_parsed_byte != '\b';
		return st7066_forward(charlcd, ST7066_OP_PRINT, (u8)byte);
	}

	/*
	 * For a newline and for ESC[Lk, charlcd prints a space for each column that is
	 * left. That is slow, so the first of them blanks all, and the rest are dropped.
	 */
	if (charlcd->addr.x < st7066_client->columns)
		st7066_forward(charlcd, ST7066_OP_BLANK, 0);

	return 1;
}

static int st7066_op_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	return st7066_forward(charlcd, ST7066_OP_STEP, side == CHARLCD_SHIFT_RIGHT);
}

/*
 * charlcd truncates its position to 32 bits for @column and @row, so a huge one could wrap
 * around onto the glass. Use @charlcd->addr instead.
 */
static int st7066_op_gotoxy(struct charlcd *charlcd, unsigned int column, unsigned int row)
{
	struct st7066_call call = {
		.op = ST7066_OP_MOVE,
		.x = min_t(unsigned long, charlcd->addr.x, INT_MAX),
		.y = min_t(unsigned long, charlcd->addr.y, INT_MAX),
	};

	/*
	 * Clamp charlcd's column too. ESC[Lk converts it to an int and loops from there to the
	 * end of the row, which from a negative value takes up to 2^31 rounds.
	 */
	charlcd->addr.x = call.x;
	st7066_forward_call(charlcd, &call);

	return 0;
}

static int st7066_op_home(struct charlcd *charlcd)
{
	return st7066_op_gotoxy(charlcd, 0, 0);
}

static int st7066_op_clear_display(struct charlcd *charlcd)
{
	st7066_forward(charlcd, ST7066_OP_CLEAR, 0);

	return 0;
}

static int st7066_op_init_display(struct charlcd *charlcd)
{
	st7066_forward(charlcd, ST7066_OP_INIT, 0);
	return 0;
}

static int st7066_op_shift_display(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	st7066_forward(charlcd, ST7066_OP_SHIFT, side == CHARLCD_SHIFT_RIGHT);
	return 0;
}

/* charlcd requires the next three, but st7066_feed() forwards each mode escape by itself. */
static int st7066_op_switch(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return 0;
}

static int st7066_op_fontsize(struct charlcd *charlcd, enum charlcd_fontsize font)
{
	return 0;
}

static int st7066_op_lines(struct charlcd *charlcd, enum charlcd_lines count)
{
	return 0;
}

/*
 * charlcd calls this for each byte of ESC[LG from the G on, with the text so far.
 * Return: whether the escape is complete.
 */
static int st7066_op_redefine_char(struct charlcd *charlcd, char *escape)
{
	if (!strchr(escape, ';'))
		return 0;

	st7066_forward_call(charlcd, &(struct st7066_call) {
		.op = ST7066_OP_DEFINE,
		.text = escape + 1,
	});
	return 1;
}

/* Without a backlight operation, charlcd does not time the backlight; the display does. */
const struct charlcd_ops st7066_charlcd_ops = {
	.print = st7066_op_print,
	.gotoxy = st7066_op_gotoxy,
	.home = st7066_op_home,
	.clear_display = st7066_op_clear_display,
	.init_display = st7066_op_init_display,
	.shift_cursor = st7066_op_shift_cursor,
	.shift_display = st7066_op_shift_display,
	.display = st7066_op_switch,
	.cursor = st7066_op_switch,
	.blink = st7066_op_switch,
	.fontsize = st7066_op_fontsize,
	.lines = st7066_op_lines,
	.redefine_char = st7066_op_redefine_char,
};
