// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passes writes to charlcd's parser, and the parser's operations to the display.
 */

#include <linux/minmax.h>
#include <linux/sched/signal.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "input/bridge-ops.h"

/* This many bytes of a write are applied at once. */
#define ST7066_BRIDGE_CHUNK	256

struct st7066_bridge_client *st7066_client;
DEFINE_MUTEX(st7066_client_lock);

/* The task that is inside charlcd's parser with the client locked, or NULL */
static struct task_struct *st7066_writer;

/* Serializes threads that share a descriptor, and protects the last four bytes written. */
static DEFINE_MUTEX(st7066_write_lock);
static u32 st7066_recent_bytes;

/* The other caller is charlcd's reboot notifier, which writes a last message. */
static bool st7066_in_write(void)
{
	return READ_ONCE(st7066_writer) == current;
}

/* The display owns the cursor. charlcd's copy follows it, for the relative escapes. */
static void st7066_call_in_write(struct charlcd *charlcd, struct st7066_call *call)
{
	st7066_client->call(st7066_client, call);
	charlcd->addr.x = call->x;
	charlcd->addr.y = call->y;
}

static void st7066_forward_call(struct charlcd *charlcd, struct st7066_call *call)
{
	if (st7066_in_write()) {
		st7066_call_in_write(charlcd, call);
		return;
	}

	guard(mutex)(&st7066_client_lock);

	if (st7066_client) {
		st7066_client->begin(st7066_client);
		st7066_client->call(st7066_client, call);
		st7066_client->end(st7066_client);
	}
}

/* Return: non-zero if charlcd's cursor is already up to date, so that it does not move it. */
static int st7066_forward(struct charlcd *charlcd, enum st7066_op op, unsigned int arg)
{
	st7066_forward_call(charlcd, &(struct st7066_call) { .op = op, .arg = arg });

	return st7066_in_write();
}

static int st7066_forward_mode(struct charlcd *charlcd, char letter)
{
	st7066_forward(charlcd, ST7066_OP_MODE, letter);
	return 0;
}

static int st7066_op_print(struct charlcd *charlcd, int byte)
{
	return st7066_forward(charlcd, ST7066_OP_PRINT, (u8)byte);
}

static int st7066_op_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	return st7066_forward(charlcd, ST7066_OP_STEP, side == CHARLCD_SHIFT_RIGHT);
}

/* The arguments are the position truncated to 32 bits, which could bring it back onto the glass. */
static int st7066_op_gotoxy(struct charlcd *charlcd, unsigned int column, unsigned int row)
{
	struct st7066_call call = {
		.op = ST7066_OP_MOVE,
		.x = min_t(unsigned long, charlcd->addr.x, INT_MAX),
		.y = min_t(unsigned long, charlcd->addr.y, INT_MAX),
	};

	/* ESC[Lk counts from the column as an int, so a larger one would loop 2^31 times. */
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
	/* The last message starts with a clear, and should be readable. */
	if (!st7066_in_write())
		st7066_forward_mode(charlcd, '+');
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

static int st7066_op_display(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return st7066_forward_mode(charlcd, state == CHARLCD_ON ? 'D' : 'd');
}

static int st7066_op_cursor(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return st7066_forward_mode(charlcd, state == CHARLCD_ON ? 'C' : 'c');
}

static int st7066_op_blink(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return st7066_forward_mode(charlcd, state == CHARLCD_ON ? 'B' : 'b');
}

static int st7066_op_fontsize(struct charlcd *charlcd, enum charlcd_fontsize font)
{
	return st7066_forward_mode(charlcd, font == CHARLCD_FONTSIZE_LARGE ? 'F' : 'f');
}

static int st7066_op_lines(struct charlcd *charlcd, enum charlcd_lines count)
{
	return st7066_forward_mode(charlcd, count == CHARLCD_LINES_2 ? 'N' : 'n');
}

/* Called for each byte from the G on. Return: whether the escape is complete. */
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
	.display = st7066_op_display,
	.cursor = st7066_op_cursor,
	.blink = st7066_op_blink,
	.fontsize = st7066_op_fontsize,
	.lines = st7066_op_lines,
	.redefine_char = st7066_op_redefine_char,
};

/*
 * charlcd drops a mode escape if its own flags say that nothing changes. They
 * start with the backlight off and miss what /dev/lcdN does, so every mode
 * escape is also recognized here.
 */
static void st7066_watch_for_mode(struct charlcd *charlcd, u8 byte)
{
	st7066_recent_bytes = st7066_recent_bytes << 8 | byte;
	if (st7066_recent_bytes >> 8 == ('\033' << 16 | '[' << 8 | 'L'))
		st7066_forward_mode(charlcd, byte);
}

/*
 * charlcd reads from user memory only, so it gets @buf, of which @copy is a copy.
 * Page faults are off because the display is locked.
 *
 * Return: the number of bytes taken, which is less than @len if a page has gone.
 */
static size_t st7066_write_chunk(struct charlcd *charlcd, const struct file_operations *fops,
				 struct file *filp, const char __user *buf, const u8 *copy,
				 size_t len)
{
	loff_t pos = 0;
	size_t i;

	guard(mutex)(&st7066_client_lock);

	if (!st7066_client)
		return len;

	st7066_client->begin(st7066_client);
	WRITE_ONCE(st7066_writer, current);
	st7066_forward(charlcd, ST7066_OP_LOCATE, 0);

	pagefault_disable();
	for (i = 0; i < len && fops->write(filp, buf + i, 1, &pos) == 1; i++)
		st7066_watch_for_mode(charlcd, copy[i]);
	pagefault_enable();

	WRITE_ONCE(st7066_writer, NULL);
	st7066_client->end(st7066_client);

	return i;
}

/* Programs do not expect a short write from /dev/lcd, so only a fatal signal ends one early. */
ssize_t st7066_charlcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			     struct file *filp, const char __user *buf, size_t count)
{
	u8 copy[ST7066_BRIDGE_CHUNK];
	size_t done = 0;
	int err = 0;

	if (mutex_lock_killable(&st7066_write_lock))
		return -EINTR;

	while (!err && done < count) {
		size_t len = min(count - done, sizeof(copy));

		len -= copy_from_user(copy, buf + done, len);
		done += st7066_write_chunk(charlcd, fops, filp, buf + done, copy, len);
		if (!len)
			err = -EFAULT;
		else if (fatal_signal_pending(current))
			err = -EINTR;
		else if (done < count)
			cond_resched();
	}

	mutex_unlock(&st7066_write_lock);
	return done ? done : err;
}
