// SPDX-License-Identifier: GPL-2.0-only
/*
 * The permanent client of the kernel's charlcd.
 *
 * charlcd_unregister() clears a pointer that an open /dev/lcd goes on using,
 * and no driver can tell whether the node is open. So this module registers
 * once and then cannot be unloaded, while displays attach to it and detach.
 * With none attached, /dev/lcd discards what it is given.
 */

#include <linux/atomic.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "bridge.h"
#include "charlcd-abi.h"
#include "screen.h"

/*
 * charlcd drops an escape that it believes changes nothing, so a new display
 * takes over what it believes. A dark or one-line display would look dead, though.
 */
#define ST7066_INHERITED_MODES \
	(ST7066_MODE_CURSOR | ST7066_MODE_BLINK | ST7066_MODE_TALL | ST7066_MODE_LIGHT)

static struct charlcd *st7066_charlcd;

/*
 * The column that we last gave charlcd. Its own differs only while it counts
 * through the rest of a row for a newline. That loop must be left alone, or a
 * writer on the other node could keep it going for ever.
 */
static unsigned long st7066_column;

/* Protects the client, and the modes that charlcd has set */
static DEFINE_MUTEX(st7066_bridge_lock);
static struct st7066_bridge_client *st7066_client;
static unsigned int st7066_modes;

/* The client owns the cursor. charlcd's copy follows it, for the escapes that start from there. */
static void st7066_forward_locked(struct charlcd *charlcd, struct st7066_call call)
{
	bool counting = call.op == ST7066_OP_PRINT && call.arg == ' ' &&
			READ_ONCE(charlcd->addr.x) != READ_ONCE(st7066_column);

	if (call.op == ST7066_OP_INIT)
		st7066_modes = (st7066_modes & ST7066_MODE_LIGHT) | ST7066_MODE_CURSOR |
			       ST7066_MODE_BLINK;
	else if (call.op == ST7066_OP_MODE_ON)
		st7066_modes |= call.arg;
	else if (call.op == ST7066_OP_MODE_OFF || call.op == ST7066_OP_FLASH_END)
		st7066_modes &= ~call.arg;

	if (!st7066_client)
		return;

	st7066_client->call(st7066_client, &call);

	/*
	 * charlcd may be using its cursor: to count through a row, or for a writer
	 * while the end of a flash comes from a worker.
	 */
	if (counting || call.op == ST7066_OP_FLASH_END)
		return;

	WRITE_ONCE(st7066_column, call.x);
	WRITE_ONCE(charlcd->addr.x, call.x);
	WRITE_ONCE(charlcd->addr.y, call.y);
}

static int st7066_forward_call(struct charlcd *charlcd, struct st7066_call call)
{
	guard(mutex)(&st7066_bridge_lock);

	st7066_forward_locked(charlcd, call);
	return 0;
}

static int st7066_forward(struct charlcd *charlcd, enum st7066_op op, unsigned int arg)
{
	return st7066_forward_call(charlcd, (struct st7066_call) { .op = op, .arg = arg });
}

static int st7066_forward_mode(struct charlcd *charlcd, unsigned int mode, bool on)
{
	return st7066_forward(charlcd, on ? ST7066_OP_MODE_ON : ST7066_OP_MODE_OFF, mode);
}

static void st7066_op_backlight(struct charlcd *charlcd, enum charlcd_onoff state)
{
	if (state == CHARLCD_ON)
		st7066_forward_mode(charlcd, ST7066_MODE_LIGHT, true);
	else if (current_work())
		st7066_forward(charlcd, ST7066_OP_FLASH_END, ST7066_MODE_LIGHT);
	else
		st7066_forward_mode(charlcd, ST7066_MODE_LIGHT | ST7066_MODE_LIGHT_HELD, false);
}

/* This and the next return 1 so that charlcd leaves the cursor where the client put it. */
static int st7066_op_print(struct charlcd *charlcd, int byte)
{
	st7066_forward(charlcd, ST7066_OP_PRINT, (u8)byte);
	return 1;
}

static int st7066_op_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	st7066_forward(charlcd, ST7066_OP_STEP, side == CHARLCD_SHIFT_RIGHT);
	return 1;
}

static int st7066_op_home(struct charlcd *charlcd)
{
	return st7066_forward(charlcd, ST7066_OP_MOVE, 0);
}

/* The arguments are the same position cut to 32 bits, which could bring it back onto the glass. */
static int st7066_op_gotoxy(struct charlcd *charlcd, unsigned int column, unsigned int row)
{
	return st7066_forward_call(charlcd, (struct st7066_call) {
		.op = ST7066_OP_MOVE,
		.x = min_t(unsigned long, READ_ONCE(charlcd->addr.x), INT_MAX),
		.y = min_t(unsigned long, READ_ONCE(charlcd->addr.y), INT_MAX),
	});
}

static int st7066_op_clear_display(struct charlcd *charlcd)
{
	return st7066_forward(charlcd, ST7066_OP_CLEAR, 0);
}

static int st7066_op_init_display(struct charlcd *charlcd)
{
	st7066_forward(charlcd, ST7066_OP_INIT, 0);

	/* By way of charlcd, which lets a flash run its course */
	if (IS_REACHABLE(CONFIG_CHARLCD))
		charlcd_backlight(charlcd, CHARLCD_OFF);

	return 0;
}

static int st7066_op_shift_display(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	return st7066_forward(charlcd, ST7066_OP_SHIFT, side == CHARLCD_SHIFT_RIGHT);
}

static int st7066_op_display(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return st7066_forward_mode(charlcd, ST7066_MODE_DISPLAY, state == CHARLCD_ON);
}

static int st7066_op_cursor(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return st7066_forward_mode(charlcd, ST7066_MODE_CURSOR, state == CHARLCD_ON);
}

static int st7066_op_blink(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return st7066_forward_mode(charlcd, ST7066_MODE_BLINK, state == CHARLCD_ON);
}

static int st7066_op_fontsize(struct charlcd *charlcd, enum charlcd_fontsize font)
{
	return st7066_forward_mode(charlcd, ST7066_MODE_TALL, font == CHARLCD_FONTSIZE_LARGE);
}

static int st7066_op_lines(struct charlcd *charlcd, enum charlcd_lines count)
{
	return st7066_forward_mode(charlcd, ST7066_MODE_2LINE, count == CHARLCD_LINES_2);
}

/* Called for each byte from the G on. Return: whether the escape is complete. */
static int st7066_op_redefine_char(struct charlcd *charlcd, char *escape)
{
	if (!strchr(escape, ';'))
		return 0;

	st7066_forward_call(charlcd, (struct st7066_call) {
		.op = ST7066_OP_DEFINE,
		.text = escape + 1,
	});
	return 1;
}

static const struct charlcd_ops st7066_charlcd_ops = {
	.backlight = st7066_op_backlight,
	.print = st7066_op_print,
	.gotoxy = st7066_op_gotoxy,
	.home = st7066_op_home,
	.clear_display = st7066_op_clear_display,
	.init_display = st7066_op_init_display,
	.shift_cursor = st7066_op_shift_cursor,
	.shift_display = st7066_op_shift_display,
	.display = st7066_op_display,
	.cursor = st7066_op_cursor,
	.blink = st7066_op_blink,
	.fontsize = st7066_op_fontsize,
	.lines = st7066_op_lines,
	.redefine_char = st7066_op_redefine_char,
};

static void st7066_connect(struct charlcd *charlcd, struct st7066_bridge_client *client)
{
	guard(mutex)(&st7066_bridge_lock);

	/*
	 * charlcd drops the bytes past the end of a row. One spare column lets the
	 * rest of a UTF-8 sequence through, and the client drops what does not fit.
	 */
	WRITE_ONCE(charlcd->width, client->columns + 1);
	WRITE_ONCE(charlcd->height, client->rows);
	st7066_client = client;

	st7066_forward_locked(charlcd, (struct st7066_call) {
		.op = ST7066_OP_MODE_OFF,
		.arg = ST7066_INHERITED_MODES & ~st7066_modes,
	});
	st7066_forward_locked(charlcd, (struct st7066_call) {
		.op = ST7066_OP_MODE_ON,
		.arg = ST7066_INHERITED_MODES & st7066_modes,
	});
}

/* A second charlcd_register() corrupts the list of misc devices, so try its minor first. */
static int st7066_check_charlcd_free(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	static struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial", .fops = &fops };
	int err = misc_register(&trial);

	if (!err)
		misc_deregister(&trial);

	return err;
}

static int st7066_register_charlcd(struct st7066_bridge_client *client)
{
	struct charlcd *charlcd;
	int err;

	err = st7066_check_charlcd_free();
	if (err)
		return err;

	charlcd = charlcd_alloc(0);
	if (!charlcd)
		return -ENOMEM;

	charlcd->ops = &st7066_charlcd_ops;
	st7066_connect(charlcd, client);

	err = charlcd_register(charlcd);
	if (err) {
		st7066_bridge_detach();
		charlcd_free(charlcd);
		return err;
	}

	__module_get(THIS_MODULE);
	st7066_charlcd = charlcd;

	return 0;
}

/**
 * st7066_bridge_attach() - put a display behind /dev/lcd
 * @client: the display
 *
 * Return: 1 if charlcd has written its greeting to it, 0 if not, -ENODEV if the
 * kernel has no charlcd, -EBUSY if another driver has it, or another error.
 */
int st7066_bridge_attach(struct st7066_bridge_client *client)
{
	if (!IS_REACHABLE(CONFIG_CHARLCD))
		return -ENODEV;
	if (!st7066_charlcd)
		return st7066_register_charlcd(client) ?: 1;

	st7066_connect(st7066_charlcd, client);
	return 0;
}
EXPORT_SYMBOL_GPL(st7066_bridge_attach);

/* Once this returns, the client gets no more calls. */
void st7066_bridge_detach(void)
{
	guard(mutex)(&st7066_bridge_lock);

	st7066_client = NULL;
}
EXPORT_SYMBOL_GPL(st7066_bridge_detach);

/* For an attached client whose cursor has moved by other means */
void st7066_bridge_set_cursor(unsigned int x, unsigned int y)
{
	unsigned long column = READ_ONCE(st7066_column);

	if (cmpxchg(&st7066_charlcd->addr.x, column, x) != column)
		return;

	WRITE_ONCE(st7066_column, x);
	WRITE_ONCE(st7066_charlcd->addr.y, y);
}
EXPORT_SYMBOL_GPL(st7066_bridge_set_cursor);

MODULE_DESCRIPTION("Connects an ST7066U display to charlcd's /dev/lcd");
MODULE_LICENSE("GPL");
