// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN. An open file outlives the device, and then gets ENODEV.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/termios.h>

#include "display/display.h"
#include "input/inputs.h"
#include "input/node.h"
#include "input/terminal.h"

#define ST7066_TEXT_MAX		(ST7066_MAX_CELLS * ST7066_UTF8_MAX + ST7066_MAX_ROWS)

/**
 * struct st7066_file - one opener
 * @opener: has the display, and the lock that protects @term and @text
 * @last_read: the cells as of the last read from the start, under the display's lock
 * @term: its parser
 * @text: the rows as of the last read from the start
 */
struct st7066_file {
	struct st7066_opener opener;
	u32 last_read[ST7066_MAX_CELLS];
	struct st7066_terminal term;
	char text[ST7066_TEXT_MAX];
};

static ssize_t st7066_get_text(struct st7066_opener *opener)
{
	struct st7066_file *file = container_of(opener, struct st7066_file, opener);
	struct st7066 *lcd = opener->lcd;
	const struct st7066_screen *screen;
	int err = st7066_lock(lcd);
	size_t len = 0;

	if (err)
		return err;

	screen = &st7066_front(lcd)->screen;
	st7066_screen_get_all(screen, file->last_read);
	for (unsigned int y = 0; y < lcd->config.geo.rows; y++)
		len += st7066_screen_to_utf8(screen, y, file->text + len);
	mutex_unlock(&lcd->lock);

	return len;
}

static int st7066_open(struct inode *inode, struct file *filp)
{
	struct st7066_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;

	file->opener.get_text = st7066_get_text;
	file->opener.text = file->text;
	st7066_node_open(filp, &file->opener);

	return 0;
}

static int st7066_release(struct inode *inode, struct file *filp)
{
	struct st7066_file *file = filp->private_data;
	struct st7066 *lcd = file->opener.lcd;

	st7066_leave_terminal(lcd, &file->term, "", 0);
	st7066_put(lcd);
	kfree(file);

	return 0;
}

static int st7066_apply(struct st7066_opener *opener, size_t len)
{
	struct st7066_file *file = container_of(opener, struct st7066_file, opener);
	struct st7066 *lcd = opener->lcd;
	int ret = st7066_lock(lcd);

	if (ret)
		return ret;

	ret = READ_ONCE(lcd->gone) ? -ENODEV :
	      st7066_terminal_write(&file->term, &lcd->base.screen, opener->input, len);
	if (ret == -EILSEQ)
		dev_warn_ratelimited(lcd->bus->dev, "refused UTF-16 without a byte-order mark\n");
	st7066_unlock_changed(lcd);

	return ret;
}

static ssize_t st7066_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066_opener *opener = iocb->ki_filp->private_data;
	ssize_t ret;

	if (mutex_lock_interruptible(&opener->lock))
		return -ERESTARTSYS;

	ret = st7066_node_write(opener, from, st7066_apply);
	mutex_unlock(&opener->lock);

	return ret;
}

static __poll_t st7066_poll(struct file *filp, poll_table *wait)
{
	struct st7066_file *file = filp->private_data;
	struct st7066 *lcd = file->opener.lcd;
	u32 cells[ST7066_MAX_CELLS] = { };
	__poll_t mask = DEFAULT_POLLMASK;

	poll_wait(filp, &lcd->pollers, wait);
	if (st7066_lock(lcd))
		return mask;

	st7066_screen_get_all(&st7066_front(lcd)->screen, cells);
	if (READ_ONCE(lcd->gone))
		mask |= EPOLLPRI | EPOLLHUP | EPOLLERR;
	else if (memcmp(cells, file->last_read, sizeof(cells)))
		mask |= EPOLLPRI;
	mutex_unlock(&lcd->lock);

	return mask;
}

static int st7066_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct st7066_file *file = filp->private_data;

	return st7066_flusher_sync(&file->opener.lcd->flusher, true);
}

static long st7066_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	struct st7066_file *file = filp->private_data;
	const struct st7066_geometry *geo = &file->opener.lcd->config.geo;
	struct winsize size = { .ws_row = geo->rows, .ws_col = geo->columns };

	if (READ_ONCE(file->opener.lcd->gone))
		return -ENODEV;
	if (cmd != TIOCGWINSZ)
		return -ENOTTY;

	return copy_to_user((void __user *)arg, &size, sizeof(size)) ? -EFAULT : 0;
}

static const struct file_operations st7066_fops = {
	.owner = THIS_MODULE,
	.open = st7066_open,
	.release = st7066_release,
	.write_iter = st7066_write_iter,
	.read = st7066_node_read,
	.poll = st7066_poll,
	.llseek = default_llseek,
	.fsync = st7066_fsync,
	.unlocked_ioctl = st7066_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

int devm_st7066_add_chardev(struct st7066 *lcd)
{
	struct miscdevice *misc = devm_kzalloc(lcd->bus->dev, sizeof(*misc), GFP_KERNEL);

	if (!misc)
		return -ENOMEM;

	misc->name = lcd->name;
	misc->fops = &st7066_fops;
	misc->groups = st7066_groups;

	return devm_st7066_add_node(lcd, misc);
}
