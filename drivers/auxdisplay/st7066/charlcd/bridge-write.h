/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BRIDGE_WRITE_H
#define ST7066_BRIDGE_WRITE_H

#include <linux/fs.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "charlcd/abi.h"
#include "charlcd/bridge.h"

/* The display behind /dev/lcd, or NULL. The lock is held across each call to it. */
extern struct st7066_bridge_client *st7066_client;
extern struct mutex st7066_client_lock;

extern const struct charlcd_ops st7066_charlcd_ops;

ssize_t st7066_charlcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			     struct file *filp, const char __user *buf, size_t count, loff_t *pos);

#endif
