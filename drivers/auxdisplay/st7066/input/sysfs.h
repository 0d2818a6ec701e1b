/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_SYSFS_H
#define ST7066_SYSFS_H

#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/time64.h>

#define ST7066_DAY_MS	(24 * 60 * 60 * MSEC_PER_SEC)

/* The attributes of /dev/lcdN */
extern const struct attribute_group *st7066_groups[];
extern const struct attribute_group st7066_row_group;

/* @dev is the misc device. */
static inline struct st7066 *st7066_from_dev(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

int st7066_parse_number(const char *buf, unsigned int min, unsigned int max);

#endif
