/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BRIDGE_OPS_H
#define ST7066_BRIDGE_OPS_H

#include <linux/fs.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "charlcd/abi.h"
#include "charlcd/bridge.h"

/* The display behind /dev/lcd, or NULL. The lock is held across each call to it. */
extern struct st7066_bridge_client *st7066_client;
extern struct mutex st7066_client_lock;

/* The task that is inside charlcd's parser with the client locked, or NULL */
extern struct task_struct *st7066_writer;

/* The byte that charlcd is parsing for st7066_writer */
extern u8 st7066_parsed_byte;

/* charlcd has printed that byte, so it was neither a control nor part of an escape. */
extern bool st7066_byte_was_text;

extern const struct charlcd_ops st7066_charlcd_ops;

int st7066_forward(struct charlcd *charlcd, enum st7066_op op, unsigned int arg);

/* bridge-write.c */
ssize_t st7066_charlcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			     struct file *filp, const char __user *buf, size_t count, loff_t *pos);

#endif
