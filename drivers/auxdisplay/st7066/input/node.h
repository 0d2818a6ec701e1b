/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_NODE_H
#define ST7066_NODE_H

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/sizes.h>
#include <linux/sysfs.h>
#include <linux/time64.h>

#include "display/display.h"
#include "input/row-parser.h"
#include "input/terminal.h"
#include "text/utf.h"

/* This many bytes of a write are taken at once. */
#define ST7066_ATOMIC_WRITE	SZ_4K

/**
 * struct st7066_opener - what an open /dev/lcdN, row and notice have in common
 * @lcd: the display; the file holds a reference to it
 * @lock: protects the file's state; unlike the display's lock, it is held across page faults
 * @get_text: fills @text with what a read gives; returns its length, or an error
 * @text: what the last read from the start has found
 * @text_len: its length
 * @input: the part of a write that is being taken
 *
 * This must be the first member of a node's own struct, since private_data is used as both.
 */
struct st7066_opener {
	struct st7066 *lcd;
	struct mutex lock;	/* see above */
	ssize_t (*get_text)(struct st7066_opener *opener);
	char *text;
	size_t text_len;
	u8 input[ST7066_ATOMIC_WRITE];
};

int devm_st7066_add_node(struct st7066 *lcd, struct miscdevice *misc);
void st7066_node_open(struct file *filp, struct st7066_opener *opener);
ssize_t st7066_node_read(struct file *filp, char __user *buf, size_t count, loff_t *pos);
ssize_t st7066_node_write(struct st7066_opener *opener, struct iov_iter *from,
			  int (*take)(struct st7066_opener *opener, size_t len));
void st7066_leave_terminal(struct st7066 *lcd, const struct st7066_terminal *term, const u8 *buf,
			   size_t len);

#define ST7066_DAY_MS	(24 * 60 * 60 * MSEC_PER_SEC)

/* The attributes of /dev/lcdN */
extern const struct attribute_group *st7066_groups[];
extern const struct attribute_group st7066_row_group;

/* @dev is the misc device. */
static inline struct st7066 *st7066_from_dev(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

/* sysfs.c */
int st7066_parse_number(const char *buf, unsigned int min, unsigned int max);

/* The most that st7066_read_row() gives, with a newline and a NUL. It is less than a page. */
#define ST7066_ROW_READ_MAX	(ST7066_ROW_MAX_CHARS * ST7066_UTF8_MAX + 2)

/* rows.c */
struct st7066_row_format st7066_row_format(struct st7066 *lcd);
void st7066_write_row(struct st7066 *lcd, unsigned int y, struct st7066_row_text *text);
ssize_t st7066_read_row(struct st7066 *lcd, unsigned int y, char *buf);

#endif
