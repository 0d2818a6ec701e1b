// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passes a write to /dev/lcd on to charlcd's parser with the display locked, and the
 * parser's operations on to the display.
 */

#include <linux/freezer.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "base/sleep.h"
#include "charlcd/bridge-write.h"

struct st7066_bridge_client *st7066_client;
DEFINE_MUTEX(st7066_client_lock);	/* protects st7066_client */

/* The task that is inside charlcd's parser with the client locked, or NULL */
static struct task_struct *st7066_writer;

/* The byte that charlcd is parsing for st7066_writer */
static u8 st7066_parsed_byte;

/* charlcd has printed that byte, so it was neither a control nor part of an escape. */
static bool st7066_byte_was_text;

/*
 * Return: true in a write to /dev/lcd, false when charlcd calls on its own. Those calls are
 * dropped. They are charlcd's messages, and the one at a shutdown must not wait for a writer,
 * so the display draws that itself.
 */
static bool st7066_in_write(void)
{
	return READ_ONCE(st7066_writer) == current;
}

/*
 * The display owns the cursor, but charlcd needs its own copy for the relative escapes. So
 * update that before each byte, and after a print or a cursor shift, since charlcd looks at
 * it again after those two while it handles the same byte.
 */
static void st7066_follow_cursor(struct charlcd *charlcd)
{
	charlcd->addr.x = st7066_client->screen->cursor.x;
	charlcd->addr.y = st7066_client->screen->cursor.y;
}

/* Return: 1 in a write, which keeps charlcd from advancing its cursor a second time. */
static int st7066_op_print(struct charlcd *charlcd, int byte)
{
	if (!st7066_in_write())
		return 0;

	if (byte != ' ' || (st7066_parsed_byte != '\n' && st7066_parsed_byte != 'k')) {
		st7066_byte_was_text = st7066_parsed_byte != '\b';
		st7066_client->ops->print(st7066_client, byte);
		st7066_follow_cursor(charlcd);
		return 1;
	}

	/*
	 * For a newline and for ESC[Lk, charlcd prints a space for each column that is
	 * left. That is slow, so the first of them blanks all, and the rest are dropped.
	 */
	if (charlcd->addr.x < st7066_client->screen->geo.columns) {
		st7066_client->ops->blank(st7066_client);
		st7066_follow_cursor(charlcd);
	}

	return 1;
}

/* Return: as for st7066_op_print(). */
static int st7066_op_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	if (!st7066_in_write())
		return 0;

	st7066_client->ops->step(st7066_client, side == CHARLCD_SHIFT_RIGHT);
	st7066_follow_cursor(charlcd);

	return 1;
}

/*
 * charlcd truncates its position to 32 bits for @column and @row, so a huge one could wrap
 * around onto the glass. Use @charlcd->addr instead.
 */
static int st7066_op_gotoxy(struct charlcd *charlcd, unsigned int column, unsigned int row)
{
	unsigned int y = min_t(unsigned long, charlcd->addr.y, INT_MAX);

	/*
	 * Clamp charlcd's column too. ESC[Lk converts it to an int and loops from there to the
	 * end of the row, which from a negative value takes up to 2^31 rounds.
	 */
	charlcd->addr.x = min_t(unsigned long, charlcd->addr.x, INT_MAX);

	if (st7066_in_write())
		st7066_client->ops->move(st7066_client, charlcd->addr.x, y);

	return 0;
}

static int st7066_op_home(struct charlcd *charlcd)
{
	return st7066_op_gotoxy(charlcd, 0, 0);
}

static int st7066_op_clear_display(struct charlcd *charlcd)
{
	if (st7066_in_write())
		st7066_client->ops->clear(st7066_client);

	return 0;
}

static int st7066_op_init_display(struct charlcd *charlcd)
{
	if (st7066_in_write())
		st7066_client->ops->reinit(st7066_client);

	return 0;
}

static int st7066_op_shift_display(struct charlcd *charlcd, enum charlcd_shift_dir side)
{
	if (st7066_in_write())
		st7066_client->ops->shift(st7066_client, side == CHARLCD_SHIFT_RIGHT);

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

	if (st7066_in_write())
		st7066_client->ops->define(st7066_client, escape + 1);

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

/* This many bytes of a write are applied at once. */
#define ST7066_BRIDGE_CHUNK	256

/**
 * struct st7066_chunk - a part of a write
 * @charlcd: the parser
 * @fops: charlcd's file operations
 * @filp: the file
 * @user: the bytes in user memory, which is the only place that charlcd reads from
 * @len: how many
 * @first: they are the first since the file was opened
 * @copy: a copy of them
 */
struct st7066_chunk {
	struct charlcd *charlcd;
	const struct file_operations *fops;
	struct file *filp;
	const char __user *user;
	size_t len;
	bool first;
	u8 copy[ST7066_BRIDGE_CHUNK];
};

/* Serializes threads that share a descriptor, and protects the variables below. */
static DEFINE_MUTEX(st7066_write_lock);
static ktime_t st7066_resched_deadline;
static u32 st7066_recent_bytes;
static enum st7066_byte_order st7066_utf16;

/* Pass byte @i to charlcd. Return: false if its page has been unmapped since it was copied. */
static bool st7066_feed(const struct st7066_chunk *chunk, size_t i)
{
	loff_t pos = 0;

	st7066_resched_if_overdue(&st7066_resched_deadline);
	st7066_follow_cursor(chunk->charlcd);
	st7066_parsed_byte = chunk->copy[i];
	st7066_byte_was_text = false;
	if (chunk->fops->write(chunk->filp, chunk->user + i, 1, &pos) != 1)
		return false;

	/*
	 * charlcd drops a mode escape if its own flags say that nothing changes. They
	 * start with the backlight off and miss what the other inputs do, so every mode
	 * escape is also recognized here.
	 */
	st7066_recent_bytes = st7066_recent_bytes << 8 | chunk->copy[i];
	if (st7066_recent_bytes >> 8 == ('\033' << 16 | '[' << 8 | 'L'))
		st7066_client->ops->set_mode(st7066_client, chunk->copy[i]);

	return true;
}

/* Return: the byte or UTF-16 code unit at @i. */
static u16 st7066_unit(const struct st7066_chunk *chunk, size_t i)
{
	if (!st7066_utf16)
		return chunk->copy[i];

	return st7066_utf16_unit(st7066_utf16, chunk->copy[i], chunk->copy[i + 1]);
}

/* Of UTF-16, only ASCII goes through charlcd, for controls and escapes. Return: the bytes taken. */
static size_t st7066_feed_chunk(const struct st7066_chunk *chunk)
{
	size_t size = st7066_utf16 ? 2 : 1, low_byte = st7066_utf16 == ST7066_UTF16_BE, i;

	for (i = 0; i + size <= chunk->len; i += size) {
		u16 unit = st7066_unit(chunk, i);

		/*
		 * Drop the CR of a CR LF that ends a line of text, which charlcd would otherwise
		 * erase. Leave a CR at the end of a full chunk to the next, which may have its LF.
		 */
		if (unit == '\r' && (st7066_byte_was_text || st7066_utf16)) {
			if (i + size == sizeof(chunk->copy))
				break;
			if (i + 2 * size <= chunk->len && st7066_unit(chunk, i + size) == '\n')
				continue;
		}

		if (st7066_utf16 && unit >= 0x80)
			st7066_client->ops->print_utf16(st7066_client, unit);
		else if (!st7066_feed(chunk, i + low_byte))
			break;
	}

	return i;
}

/* Return: the number of bytes taken, or an error. */
static ssize_t st7066_write_chunk(const struct st7066_chunk *chunk)
{
	size_t done;
	int err;

	guard(mutex)(&st7066_client_lock);

	if (!st7066_client)
		return chunk->len;
	if (!chunk->first && st7066_utf16 && chunk->len == 1)
		return -EILSEQ;

	err = st7066_client->begin(st7066_client);
	if (err)
		return err;

	st7066_resched_deadline = 0;
	WRITE_ONCE(st7066_writer, current);
	if (chunk->first)
		st7066_utf16 = st7066_client->ops->detect(st7066_client, chunk->copy, chunk->len);
	else if (st7066_utf16 && st7066_utf16_ruled_out(chunk->copy, chunk->len))
		st7066_utf16 = ST7066_NOT_UTF16;

	/* A page fault could keep the display locked for any length of time. */
	pagefault_disable();
	done = st7066_feed_chunk(chunk);
	pagefault_enable();

	WRITE_ONCE(st7066_writer, NULL);
	st7066_client->end(st7066_client);

	return done;
}

/*
 * Programs do not expect a short write from /dev/lcd, so only a fatal signal ends one of an
 * ordinary size. Any signal ends a longer one, or it could keep the system from suspending.
 */
static bool st7066_write_must_end(size_t done)
{
	return done < SZ_64K ? fatal_signal_pending(current) : signal_pending(current);
}

ssize_t st7066_charlcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			     struct file *filp, const char __user *buf, size_t count, loff_t *pos)
{
	struct st7066_chunk chunk = { .charlcd = charlcd, .fops = fops, .filp = filp };
	ssize_t done = 0, ret = 0;

	/* A writev() comes here once for each of its parts, which together can be huge. */
	if (signal_pending(current) && (freezing(current) || fatal_signal_pending(current)))
		return -ERESTARTSYS;
	if (mutex_lock_killable(&st7066_write_lock))
		return -EINTR;

	st7066_byte_was_text = false;
	while (done < count) {
		chunk.user = buf + done;
		chunk.first = !*pos;
		chunk.len = min_t(size_t, count - done, sizeof(chunk.copy));
		chunk.len -= copy_from_user(chunk.copy, chunk.user, chunk.len);

		ret = chunk.len ? st7066_write_chunk(&chunk) : -EFAULT;
		if (ret < 0)
			break;

		done += ret;
		*pos += ret;
		if (st7066_write_must_end(done))
			break;
		cond_resched();
	}

	mutex_unlock(&st7066_write_lock);
	return done ? done : ret;
}
