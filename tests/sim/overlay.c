// SPDX-License-Identifier: GPL-2.0-only
/*
 * Device tree overlays at run time, for which only Raspberry Pi's kernels have an
 * interface. Write a whole overlay to "apply", and anything to "remove" to undo the last.
 */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "board.h"

static int applied[8];
static unsigned int count;

static ssize_t apply_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	void *blob;
	int err;

	if (count == ARRAY_SIZE(applied) || len > SZ_64K)
		return -ENOSPC;

	blob = memdup_user(buf, len);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

#ifdef SIM_HAVE_OVERLAY_BASE
	err = of_overlay_fdt_apply(blob, len, &applied[count], NULL);
#else
	err = of_overlay_fdt_apply(blob, len, &applied[count]);
#endif
	if (err)
		of_overlay_remove(&applied[count]);
	else
		count++;

	kfree(blob);
	return err ?: len;
}

static ssize_t remove_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	if (!count)
		return -ENOENT;

	return of_overlay_remove(&applied[--count]) ?: len;
}

static const struct file_operations apply_fops = { .owner = THIS_MODULE, .write = apply_write };
static const struct file_operations remove_fops = { .owner = THIS_MODULE, .write = remove_write };

void sim_overlay_add(struct dentry *parent)
{
	if (!IS_ENABLED(CONFIG_OF_OVERLAY))
		return;

	debugfs_create_file("apply", 0200, parent, NULL, &apply_fops);
	debugfs_create_file("remove", 0200, parent, NULL, &remove_fops);
}
