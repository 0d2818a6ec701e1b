// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passes a write to /dev/lcd on to charlcd's parser, with the display locked.
 */

#include <linux/minmax.h>
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "base/resched.h"
#include "charlcd/bridge-ops.h"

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
		st7066_forward(chunk->charlcd, ST7066_OP_MODE, chunk->copy[i]);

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
			st7066_forward(chunk->charlcd, ST7066_OP_UTF16, unit);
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
	st7066_forward(chunk->charlcd, ST7066_OP_LOCATE, 0);
	if (chunk->first)
		st7066_utf16 = st7066_client->detect(st7066_client, chunk->copy, chunk->len);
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

/* Programs do not expect a short write from /dev/lcd, so only a fatal signal ends one early. */
ssize_t st7066_charlcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			     struct file *filp, const char __user *buf, size_t count, loff_t *pos)
{
	struct st7066_chunk chunk = { .charlcd = charlcd, .fops = fops, .filp = filp };
	ssize_t done = 0, ret = 0;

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
		if (done == count || fatal_signal_pending(current))
			break;
		cond_resched();
	}

	mutex_unlock(&st7066_write_lock);
	return done ? done : ret;
}
