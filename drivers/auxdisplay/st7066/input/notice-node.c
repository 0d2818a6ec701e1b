// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN-notice: each open file is one notice, from its first write until it is closed.
 * An open file outlives the device, and then gets ENODEV.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uio.h>

#include "input/inputs.h"
#include "input/node.h"
#include "input/page.h"
#include "uapi/st7066.h"

/**
 * struct st7066_notice_file - one opener
 * @opener: has the display, and the lock that protects @page
 * @notice: its notice, under the display's lock
 * @takes_turns: it was opened with O_APPEND, so it joins the queue at the back, and waits
 * @has_joined: @notice is in the queue; set under the display's lock, and never cleared
 * @page: what has been written
 */
struct st7066_notice_file {
	struct st7066_opener opener;
	struct st7066_notice *notice;
	bool takes_turns;
	bool has_joined;
	struct st7066_page page;
};

static int st7066_notice_open(struct inode *inode, struct file *filp)
{
	struct miscdevice *misc = filp->private_data;
	struct st7066 *lcd = dev_get_drvdata(misc->parent);
	struct st7066_notice_file *file = kvzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;

	file->notice = st7066_notice_alloc(&lcd->config.geo, lcd->config.rom);
	if (!file->notice) {
		kvfree(file);
		return -ENOMEM;
	}

	file->takes_turns = filp->f_flags & O_APPEND;
	st7066_page_init(&file->page, lcd->config.geo.rows);
	st7066_node_open(filp, &file->opener);

	return 0;
}

static int st7066_notice_release(struct inode *inode, struct file *filp)
{
	struct st7066_notice_file *file = filp->private_data;
	struct st7066 *lcd = file->opener.lcd;

	if (file->has_joined) {
		st7066_notices_end(&lcd->notices, file->notice);
		st7066_flusher_kick(&lcd->flusher);
	} else {
		st7066_notice_free(file->notice);
	}

	st7066_put(lcd);
	kvfree(file);

	return 0;
}

/* Call this with the display's lock held. */
static void st7066_notice_join(struct st7066_notice_file *file)
{
	struct st7066 *lcd = file->opener.lcd;

	if (!file->has_joined)
		st7066_notices_join(&lcd->notices, file->notice, file->takes_turns);
	WRITE_ONCE(file->has_joined, true);
	st7066_front(lcd);
}

/* Return: whether a write would go on, or fail, without waiting for a turn. */
static bool st7066_notice_is_ready(struct st7066_notice_file *file)
{
	struct st7066 *lcd = file->opener.lcd;
	struct st7066_notice *first = READ_ONCE(lcd->notices.first);

	if (!file->takes_turns || READ_ONCE(lcd->gone))
		return true;

	return READ_ONCE(file->has_joined) ? first == file->notice : !first;
}

/* The file keeps its place in the queue even if this fails, so that it can try again. */
static int st7066_notice_wait_for_turn(struct st7066_notice_file *file, bool may_wait)
{
	struct st7066 *lcd = file->opener.lcd;
	int err = st7066_lock(lcd);

	if (err)
		return err;

	st7066_notice_join(file);
	st7066_unlock_changed(lcd);

	if (!may_wait)
		return st7066_notice_is_ready(file) ? 0 : -EAGAIN;

	return wait_event_interruptible(lcd->notices.turn, st7066_notice_is_ready(file));
}

/* Fill in @texts for the rows that this write has changed. The caller frees them on an error. */
static int st7066_notice_build(struct st7066_notice_file *file, struct st7066_row_text **texts)
{
	struct st7066_row_format format = st7066_row_format(file->opener.lcd);

	for (unsigned int y = 0; y < file->page.rows; y++) {
		const struct st7066_text_line *line = st7066_page_line(&file->page, y);
		struct st7066_row_text *text;

		text = line ? st7066_row_build(&format, line->chars, line->len) : NULL;
		if (IS_ERR(text))
			return PTR_ERR(text);
		texts[y] = text;
	}

	return 0;
}

/*
 * Show the lines that this write has finished. The other rows are held back for a moment,
 * because the next write often fills them.
 */
static int st7066_notice_apply(struct st7066_notice_file *file)
{
	struct st7066_row_text *texts[ST7066_MAX_ROWS] = { };
	struct st7066_layer *layer = &file->notice->layer;
	struct st7066_page *page = &file->page;
	struct st7066 *lcd = file->opener.lcd;
	int err = st7066_notice_build(file, texts) ?: st7066_lock(lcd);
	ktime_t now = ktime_get();

	if (err) {
		for (unsigned int y = 0; y < page->rows; y++)
			kvfree(texts[y]);
		return err;
	}

	for (unsigned int y = 0; y < page->rows; y++) {
		if (page->finished & BIT(y))
			st7066_row_set(&layer->rows[y], &layer->screen, y, texts[y], now);
		else if (texts[y])
			st7066_row_hold(&layer->rows[y], &layer->screen, y, texts[y], now);
	}
	if (page->turned)
		layer->screen.requests |= ST7066_REQUEST_ACTIVE;
	st7066_notice_join(file);
	st7066_unlock_changed(lcd);

	st7066_page_end_write(page);
	return 0;
}

static int st7066_notice_take(struct st7066_opener *opener, size_t len)
{
	struct st7066_notice_file *file = container_of(opener, struct st7066_notice_file, opener);

	return st7066_page_write(&file->page, opener->input, len,
				 st7066_row_format(opener->lcd).glyphs);
}

static ssize_t st7066_notice_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066_notice_file *file = iocb->ki_filp->private_data;
	ssize_t ret = 0;

	if (!iov_iter_count(from))
		return 0;

	if (file->takes_turns)
		ret = st7066_notice_wait_for_turn(file, !(iocb->ki_filp->f_flags & O_NONBLOCK));
	if (ret)
		return ret;

	if (READ_ONCE(file->opener.lcd->gone))
		return -ENODEV;
	if (mutex_lock_interruptible(&file->opener.lock))
		return -ERESTARTSYS;

	ret = st7066_node_write(&file->opener, from, st7066_notice_take);
	if (ret > 0)
		ret = st7066_notice_apply(file) ?: ret;
	mutex_unlock(&file->opener.lock);

	return ret;
}

static __poll_t st7066_notice_poll(struct file *filp, poll_table *wait)
{
	struct st7066_notice_file *file = filp->private_data;
	struct st7066 *lcd = file->opener.lcd;

	poll_wait(filp, &lcd->notices.turn, wait);

	/* The lock orders this against a change to the queue, and lets ended notices leave it. */
	if (st7066_lock(lcd))
		return 0;
	st7066_front(lcd);
	mutex_unlock(&lcd->lock);

	if (READ_ONCE(lcd->gone))
		return EPOLLOUT | EPOLLWRNORM | EPOLLHUP | EPOLLERR;

	return st7066_notice_is_ready(file) ? EPOLLOUT | EPOLLWRNORM : 0;
}

static int st7066_notice_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct st7066_notice_file *file = filp->private_data;
	struct st7066_layer *layer = &file->notice->layer;
	struct st7066 *lcd = file->opener.lcd;
	int err = st7066_lock(lcd);

	if (err)
		return err;

	for (unsigned int y = 0; y < layer->screen.geo.rows; y++)
		st7066_row_show_held(&layer->rows[y], &layer->screen, y, ktime_get());
	st7066_unlock_changed(lcd);

	return st7066_flusher_sync(&lcd->flusher, true);
}

static long st7066_count_cells(struct st7066 *lcd, const struct st7066_measure *measure)
{
	struct st7066_row_format format = st7066_row_format(lcd);
	struct st7066_row_text *text;
	long cells;
	u8 *bytes;

	if (measure->len > ST7066_ATOMIC_WRITE)
		return -E2BIG;

	bytes = memdup_user(u64_to_user_ptr(measure->text), measure->len);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	text = st7066_row_parse(&format, bytes, measure->len);
	kfree(bytes);
	if (IS_ERR(text))
		return PTR_ERR(text);

	cells = text->len;
	kvfree(text);

	return cells;
}

static long st7066_notice_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	struct st7066_opener *opener = filp->private_data;
	struct st7066_measure measure;

	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	if (cmd != ST7066_IOC_COUNT_CELLS)
		return -ENOTTY;
	if (copy_from_user(&measure, (void __user *)arg, sizeof(measure)))
		return -EFAULT;

	return st7066_count_cells(opener->lcd, &measure);
}

static const struct file_operations st7066_notice_fops = {
	.owner = THIS_MODULE,
	.open = st7066_notice_open,
	.release = st7066_notice_release,
	.write_iter = st7066_notice_write_iter,
	.poll = st7066_notice_poll,
	.llseek = noop_llseek,
	.fsync = st7066_notice_fsync,
	.unlocked_ioctl = st7066_notice_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

int devm_st7066_add_notice_node(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev;
	struct miscdevice *misc = devm_kzalloc(dev, sizeof(*misc), GFP_KERNEL);

	if (!misc)
		return -ENOMEM;

	misc->fops = &st7066_notice_fops;
	misc->name = devm_kasprintf(dev, GFP_KERNEL, "%s-notice", lcd->name);
	if (!misc->name)
		return -ENOMEM;

	return devm_st7066_add_node(lcd, misc);
}
