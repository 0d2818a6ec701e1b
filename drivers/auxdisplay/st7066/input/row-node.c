// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN-rowY: each line that is written replaces the row. An open file outlives
 * the device, and then gets ENODEV.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "input/inputs.h"
#include "input/last-line.h"
#include "input/node.h"

struct st7066_row_node {
	struct miscdevice misc;
	unsigned int y;
};

/**
 * struct st7066_row_file - one opener
 * @opener: has the display, and the lock that protects @must_clear to @text
 * @y: the row
 * @last_write: the row's &st7066_screen.writes as of this file's last write, or its open;
 *	changes under the display's lock
 * @must_clear: the file was opened with O_TRUNC, and has not yet had a text
 * @lines: what has been written
 * @text: the row as of the last read from the start
 */
struct st7066_row_file {
	struct st7066_opener opener;
	unsigned int y;
	unsigned int last_write;
	bool must_clear;
	struct st7066_lines lines;
	char text[ST7066_ROW_READ_MAX];
};

/* Return: the text of @line, NULL if that is NULL, or an error. */
static struct st7066_row_text *st7066_build_line(struct st7066_row_file *file,
						 const struct st7066_text_line *line)
{
	struct st7066_row_format format = st7066_row_format(file->opener.lcd);

	return line ? st7066_row_build(&format, line->chars, line->len) : NULL;
}

/* Show the finished line of a write now, and its unfinished one soon. */
static int st7066_apply_lines(struct st7066_row_file *file)
{
	struct st7066_row_text *finished, *unfinished;
	struct st7066 *lcd = file->opener.lcd;
	int err;

	finished = st7066_build_line(file, st7066_lines_finished(&file->lines));
	unfinished = st7066_build_line(file, st7066_lines_unfinished(&file->lines));
	st7066_lines_end_write(&file->lines);
	if (!finished && !unfinished && !st7066_decode_is_pending(&file->lines.reader.decoder))
		return 0;

	file->must_clear = false;
	err = PTR_ERR_OR_ZERO(finished) ?: PTR_ERR_OR_ZERO(unfinished) ?: st7066_lock(lcd);
	if (err) {
		if (!IS_ERR(finished))
			kvfree(finished);
		if (!IS_ERR(unfinished))
			kvfree(unfinished);
		return err;
	}

	if (finished)
		st7066_write_row(lcd, file->y, finished);
	if (unfinished)
		st7066_row_hold(&lcd->base.rows[file->y], &lcd->base.screen, file->y, unfinished,
				ktime_get());

	/* Part of a character is a write too, but has nothing yet to replace a held line with. */
	if (!finished && !unfinished) {
		st7066_screen_count_write(&lcd->base.screen, file->y);
		lcd->base.rows[file->y].held_write++;
	}
	file->last_write = lcd->base.screen.writes[file->y];
	st7066_unlock_changed(lcd);

	return 0;
}

/*
 * Show @text, or if that is NULL the line that is held, unless row @y has had a newer write than
 * @last_write. This is not a new write itself.
 */
static void st7066_show_late(struct st7066 *lcd, unsigned int y, unsigned int last_write,
			     struct st7066_row_text *text)
{
	struct st7066_layer *base = &lcd->base;

	if (last_write != base->screen.writes[y])
		kvfree(text);
	else if (text)
		st7066_row_set(&base->rows[y], &base->screen, y, text, ktime_get());
	else
		st7066_row_show_held(&base->rows[y], &base->screen, y, ktime_get());
}

/* The arguments of st7066_show_late(), for a file that has been closed */
struct st7066_row_leftover {
	struct st7066_leftover leftover;
	unsigned int y;
	unsigned int last_write;
	struct st7066_row_text *text;
};

static void st7066_apply_row_leftover(struct st7066 *lcd, struct st7066_leftover *leftover)
{
	struct st7066_row_leftover *row = container_of(leftover, typeof(*row), leftover);

	WRITE_ONCE(lcd->clearing[row->y], 0);
	st7066_show_late(lcd, row->y, row->last_write, row->text);
	kfree(row);
}

/*
 * Opening a row with O_TRUNC and closing it never waits for the lock, so a loop could fill the
 * memory with leftovers while another writer is stuck.
 * Return: whether the row has had a newer write, or another leftover is about to clear it.
 */
static bool st7066_clear_is_needless(struct st7066_row_file *file)
{
	struct st7066 *lcd = file->opener.lcd;

	return file->last_write != READ_ONCE(lcd->base.screen.writes[file->y]) ||
	       xchg(&lcd->clearing[file->y], file->last_write + 1) == file->last_write + 1;
}

static void st7066_leave_line(struct st7066_row_file *file)
{
	const struct st7066_text_line *line = &file->lines.reader.line;
	struct st7066_row_leftover *row;
	struct st7066_row_text *text;

	/* With O_TRUNC and no text, the unfinished line is the empty one that clears the row. */
	st7066_lines_close(&file->lines);
	if (!file->must_clear && !line->len)
		return;

	text = st7066_build_line(file, file->must_clear ? line :
							  st7066_lines_unfinished(&file->lines));
	if (IS_ERR(text))
		return;

	row = kmalloc(sizeof(*row), GFP_KERNEL);
	if (!row || (file->must_clear && st7066_clear_is_needless(file))) {
		kvfree(text);
		kfree(row);
		return;
	}

	*row = (struct st7066_row_leftover) {
		.leftover.apply = st7066_apply_row_leftover,
		.y = file->y,
		.last_write = file->last_write,
		.text = text,
	};
	st7066_leave(file->opener.lcd, &row->leftover);
}

static ssize_t st7066_row_get_text(struct st7066_opener *opener)
{
	struct st7066_row_file *file = container_of(opener, struct st7066_row_file, opener);

	return st7066_read_row(opener->lcd, file->y, file->text);
}

static int st7066_row_open(struct inode *inode, struct file *filp)
{
	struct miscdevice *misc = filp->private_data;
	struct st7066_row_file *file = kvzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;

	file->opener.get_text = st7066_row_get_text;
	file->opener.text = file->text;
	st7066_node_open(filp, &file->opener);
	file->y = container_of(misc, struct st7066_row_node, misc)->y;
	file->must_clear = filp->f_mode & FMODE_WRITE && filp->f_flags & O_TRUNC;
	file->last_write = READ_ONCE(file->opener.lcd->base.screen.writes[file->y]);

	return 0;
}

static int st7066_row_release(struct inode *inode, struct file *filp)
{
	struct st7066_row_file *file = filp->private_data;

	st7066_leave_line(file);
	st7066_put(file->opener.lcd);
	kvfree(file);

	return 0;
}

static int st7066_row_take(struct st7066_opener *opener, size_t len)
{
	struct st7066_row_file *file = container_of(opener, struct st7066_row_file, opener);

	return st7066_lines_write(&file->lines, opener->input, len,
				  st7066_row_format(opener->lcd).glyphs);
}

static ssize_t st7066_row_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066_row_file *file = iocb->ki_filp->private_data;
	ssize_t ret;

	if (READ_ONCE(file->opener.lcd->gone))
		return -ENODEV;
	if (mutex_lock_interruptible(&file->opener.lock))
		return -ERESTARTSYS;

	ret = st7066_node_write(&file->opener, from, st7066_row_take);

	/* After a failed write, do not let O_TRUNC clear the row when the file is closed. */
	if (iov_iter_count(from))
		file->must_clear = false;

	ret = st7066_apply_lines(file) ?: ret;
	mutex_unlock(&file->opener.lock);

	return ret;
}

static int st7066_row_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct st7066_row_file *file = filp->private_data;
	struct st7066 *lcd = file->opener.lcd;
	int err = st7066_lock(lcd);

	if (err)
		return err;

	st7066_show_late(lcd, file->y, file->last_write, NULL);
	st7066_unlock_changed(lcd);

	return st7066_flusher_sync(&lcd->flusher, true);
}

static const struct file_operations st7066_row_fops = {
	.owner = THIS_MODULE,
	.open = st7066_row_open,
	.release = st7066_row_release,
	.write_iter = st7066_row_write_iter,
	.read = st7066_node_read,
	.llseek = default_llseek,
	.fsync = st7066_row_fsync,
};

static int devm_st7066_add_row_node(struct st7066 *lcd, unsigned int y)
{
	struct device *dev = lcd->bus->dev;
	struct st7066_row_node *node;

	node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;

	node->y = y;
	node->misc.fops = &st7066_row_fops;
	node->misc.name = devm_kasprintf(dev, GFP_KERNEL, "%s-row%u", lcd->name, y);
	if (!node->misc.name)
		return -ENOMEM;

	return devm_st7066_add_node(lcd, &node->misc);
}

int devm_st7066_add_row_nodes(struct st7066 *lcd)
{
	int err = 0;

	for (unsigned int y = 0; !err && y < lcd->config.geo.rows; y++)
		err = devm_st7066_add_row_node(lcd, y);

	return err;
}
