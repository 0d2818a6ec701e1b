// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN. An open file outlives the device, and then gets ENODEV.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uio.h>

#include "display/display.h"
#include "input/inputs.h"
#include "input/node.h"
#include "input/sysfs.h"
#include "input/terminal.h"

/* This many bytes of a write are applied at once. */
#define ST7066_ATOMIC_WRITE	SZ_4K

#define ST7066_TEXT_MAX		(ST7066_MAX_CELLS * ST7066_UTF8_MAX + ST7066_MAX_ROWS)

/**
 * struct st7066_file - one opener
 * @lcd: the display
 * @last_read: the cells as of the last read from the start, under the display's lock
 * @lock: protects the rest; unlike the display's lock, it is held across page faults
 * @term: its parser
 * @text_len: the length of @text
 * @text: the rows as of the last read from the start
 * @input: the part of a write that is being applied
 */
struct st7066_file {
	struct st7066 *lcd;
	u32 last_read[ST7066_MAX_CELLS];
	struct mutex lock;	/* see above */
	struct st7066_terminal term;
	size_t text_len;
	u8 text[ST7066_TEXT_MAX];
	u8 input[ST7066_ATOMIC_WRITE];
};

static int st7066_open(struct inode *inode, struct file *filp)
{
	struct miscdevice *misc = filp->private_data;
	struct st7066_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;

	file->lcd = st7066_node_get_display(misc);
	mutex_init(&file->lock);
	filp->private_data = file;

	return 0;
}

static int st7066_release(struct inode *inode, struct file *filp)
{
	struct st7066_file *file = filp->private_data;
	struct st7066 *lcd = file->lcd;

	if (st7066_decode_is_pending(&file->term.decoder) && !st7066_lock(lcd)) {
		st7066_terminal_close(&file->term, &lcd->screen);
		st7066_unlock_changed(lcd);
	}

	st7066_put(lcd);
	kfree(file);

	return 0;
}

static int st7066_apply(struct st7066_file *file, size_t len)
{
	struct st7066 *lcd = file->lcd;
	int ret = st7066_lock(lcd);

	if (ret)
		return ret;

	ret = READ_ONCE(lcd->gone) ? -ENODEV :
	      st7066_terminal_write(&file->term, &lcd->screen, file->input, len);
	if (ret == -EILSEQ)
		dev_warn_ratelimited(lcd->bus->dev, "refused UTF-16 without a byte-order mark\n");
	st7066_unlock_changed(lcd);

	return ret;
}

static ssize_t st7066_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066_file *file = iocb->ki_filp->private_data;
	ssize_t done = 0;
	int ret = 0;

	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;

	while (iov_iter_count(from)) {
		size_t len = copy_from_iter(file->input, sizeof(file->input), from);

		ret = len ? st7066_apply(file, len) : -EFAULT;
		if (ret) {
			iov_iter_revert(from, len);
			break;
		}

		done += len;
		if (signal_pending(current))
			break;
		cond_resched();
	}

	mutex_unlock(&file->lock);
	return done ? done : ret;
}

static int st7066_take_text(struct st7066_file *file)
{
	struct st7066 *lcd = file->lcd;
	int err = st7066_lock(lcd);

	if (err)
		return err;

	st7066_screen_get_all(&lcd->screen, file->last_read);
	file->text_len = 0;
	for (unsigned int y = 0; y < lcd->config.geo.rows; y++)
		file->text_len += st7066_screen_to_utf8(&lcd->screen, y,
							file->text + file->text_len);
	mutex_unlock(&lcd->lock);

	return 0;
}

static ssize_t st7066_read(struct file *filp, char __user *buf, size_t count, loff_t *pos)
{
	struct st7066_file *file = filp->private_data;
	ssize_t ret;

	if (READ_ONCE(file->lcd->gone))
		return -ENODEV;
	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;

	ret = !*pos || !file->text_len ? st7066_take_text(file) : 0;
	if (!ret)
		ret = simple_read_from_buffer(buf, count, pos, file->text, file->text_len);

	mutex_unlock(&file->lock);
	return ret;
}

static __poll_t st7066_poll(struct file *filp, poll_table *wait)
{
	struct st7066_file *file = filp->private_data;
	struct st7066 *lcd = file->lcd;
	u32 cells[ST7066_MAX_CELLS] = { };
	__poll_t mask = DEFAULT_POLLMASK;

	poll_wait(filp, &lcd->pollers, wait);
	if (st7066_lock(lcd))
		return mask;

	st7066_screen_get_all(&lcd->screen, cells);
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

	return st7066_flusher_sync(&file->lcd->flusher, true);
}

static long st7066_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	struct st7066_file *file = filp->private_data;
	const struct st7066_geometry *geo = &file->lcd->config.geo;
	struct winsize size = { .ws_row = geo->rows, .ws_col = geo->columns };

	if (READ_ONCE(file->lcd->gone))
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
	.read = st7066_read,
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
