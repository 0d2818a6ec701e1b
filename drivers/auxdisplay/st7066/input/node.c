// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the device files of a display share.
 */

#include <linux/device.h>
#include <linux/overflow.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "display/display.h"
#include "input/node.h"

static void st7066_remove_node(void *misc)
{
	misc_deregister(misc);
}

/* Register @misc, which has its name and its file operations, until the display is unbound. */
int devm_st7066_add_node(struct st7066 *lcd, struct miscdevice *misc)
{
	struct device *dev = lcd->bus->dev;
	int err;

	misc->minor = MISC_DYNAMIC_MINOR;
	misc->parent = dev;

	err = misc_register(misc);
	if (err)
		return dev_err_probe(dev, err, "cannot create /dev/%s\n", misc->name);

	return devm_add_action_or_reset(dev, st7066_remove_node, misc);
}

/*
 * Make @opener the file's private_data, and take a reference to the display, which release()
 * drops with st7066_put(). Call this from open(): misc_deregister() waits for open() to
 * return, so the display cannot have been freed yet.
 */
void st7066_node_open(struct file *filp, struct st7066_opener *opener)
{
	struct miscdevice *misc = filp->private_data;

	opener->lcd = dev_get_drvdata(misc->parent);
	kref_get(&opener->lcd->ref);
	mutex_init(&opener->lock);
	filp->private_data = opener;
}

/* A read from the start takes the text anew, and the reads after it go on in that copy. */
ssize_t st7066_node_read(struct file *filp, char __user *buf, size_t count, loff_t *pos)
{
	struct st7066_opener *opener = filp->private_data;
	ssize_t ret;

	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	if (mutex_lock_interruptible(&opener->lock))
		return -ERESTARTSYS;

	ret = *pos && opener->text_len ? opener->text_len : opener->get_text(opener);
	if (ret > 0) {
		opener->text_len = ret;
		ret = simple_read_from_buffer(buf, count, pos, opener->text, opener->text_len);
	}

	mutex_unlock(&opener->lock);
	return ret;
}

/**
 * st7066_node_write() - take a write in parts, until it ends or a signal comes
 * @opener: the file, whose lock the caller holds
 * @from: the bytes
 * @take: takes the first @len bytes of &st7066_opener.input, and returns 0 or an error
 *
 * Return: how many bytes were taken, or an error if none were.
 */
ssize_t st7066_node_write(struct st7066_opener *opener, struct iov_iter *from,
			  int (*take)(struct st7066_opener *opener, size_t len))
{
	ssize_t done = 0;

	while (iov_iter_count(from) && !(done && signal_pending(current))) {
		size_t len = copy_from_iter(opener->input, sizeof(opener->input), from);
		int err = len ? take(opener, len) : -EFAULT;

		if (err) {
			iov_iter_revert(from, len);
			return done ?: err;
		}

		done += len;
		cond_resched();
	}

	return done;
}

/* The parser of a file that has been closed, and the @len bytes that are still to be parsed */
struct st7066_terminal_leftover {
	struct st7066_leftover leftover;
	struct st7066_terminal term;
	size_t len;
	u8 buf[];
};

static void st7066_apply_terminal_leftover(struct st7066 *lcd, struct st7066_leftover *leftover)
{
	struct st7066_terminal_leftover *last = container_of(leftover, typeof(*last), leftover);

	if (last->len)
		st7066_terminal_write(&last->term, &lcd->base.screen, last->buf, last->len);
	st7066_terminal_close(&last->term, &lcd->base.screen);
	kfree(last);
}

/*
 * For a file that is being closed: leave the @len bytes at @buf, and any incomplete character,
 * for the next holder of the display's lock to show. This does not wait for that lock.
 */
void st7066_leave_terminal(struct st7066 *lcd, const struct st7066_terminal *term, const u8 *buf,
			   size_t len)
{
	struct st7066_terminal_leftover *last;

	if (!len && !st7066_decode_is_pending(&term->decoder))
		return;

	last = kmalloc(struct_size(last, buf, len), GFP_KERNEL);
	if (!last)
		return;

	last->leftover.apply = st7066_apply_terminal_leftover;
	last->term = *term;
	last->len = len;
	memcpy(last->buf, buf, len);
	st7066_leave(lcd, &last->leftover);
}
