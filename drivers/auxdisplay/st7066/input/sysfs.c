// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes of /dev/lcdN; see Documentation/ABI/testing/sysfs-class-misc-st7066.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display/display.h"
#include "input/escape.h"
#include "input/node.h"

#define ST7066_REFRESH_MIN_MS	100

static const char * const st7066_charsets[] = {
	[ST7066_CHARSET_AUTO] = "auto",
	[ST7066_CHARSET_RAW] = "raw",
	[ST7066_CHARSET_UTF8] = "utf-8",
};

static const char * const st7066_shutdown_choices[] = {
	[ST7066_SHUTDOWN_MESSAGE] = "message",
	[ST7066_SHUTDOWN_KEEP] = "keep",
	[ST7066_SHUTDOWN_OFF] = "off",
};

/* Return: 0 or a number from @min to @max, else -EINVAL. */
int st7066_parse_number(const char *buf, unsigned int min, unsigned int max)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || (value && value < min) || value > max)
		return -EINVAL;

	return value;
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", st7066_from_dev(dev)->config.geo.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", st7066_from_dev(dev)->config.geo.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066 *lcd = st7066_from_dev(dev);

	return sysfs_emit(buf, "%s\n", st7066_charsets[READ_ONCE(lcd->charset)]);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct st7066 *lcd = st7066_from_dev(dev);
	int charset = sysfs_match_string(st7066_charsets, buf);

	if (charset < 0)
		return charset;

	WRITE_ONCE(lcd->charset, charset);
	return count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct st7066 *lcd = st7066_from_dev(dev);

	return sysfs_emit(buf, "%u\n", st7066_flusher_get_refresh(&lcd->flusher));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct st7066 *lcd = st7066_from_dev(dev);
	int ms = st7066_parse_number(buf, ST7066_REFRESH_MIN_MS, ST7066_DAY_MS);

	if (ms < 0)
		return ms;

	st7066_flusher_set_refresh(&lcd->flusher, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066 *lcd = st7066_from_dev(dev);
	bool lit;

	if (st7066_lock(lcd))
		return -EINTR;

	lit = st7066_backlight_is_lit(&lcd->backlight, &lcd->base.screen);
	mutex_unlock(&lcd->lock);

	return sysfs_emit(buf, "%d\n", lit);
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct st7066 *lcd = st7066_from_dev(dev);
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	if (st7066_lock(lcd))
		return -EINTR;

	st7066_escape_set_mode(&lcd->base.screen, on ? '+' : '-');
	st7066_unlock_changed(lcd);

	return count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t backlight_timeout_ms_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(st7066_from_dev(dev)->backlight.timeout_ms));
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	struct st7066 *lcd = st7066_from_dev(dev);
	int ms = st7066_parse_number(buf, 0, ST7066_DAY_MS);

	if (ms < 0)
		return ms;

	if (st7066_lock(lcd))
		return -EINTR;

	WRITE_ONCE(lcd->backlight.timeout_ms, ms);
	if (ms)
		st7066_escape_set_mode(&lcd->base.screen, '+');
	st7066_unlock_changed(lcd);

	return count;
}
static DEVICE_ATTR_RW(backlight_timeout_ms);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(st7066_from_dev(dev)->power.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int contrast = st7066_parse_number(buf, 0, ST7066_CONTRAST_MAX);
	struct st7066 *lcd = st7066_from_dev(dev);
	int err;

	if (contrast < 0)
		return contrast;

	err = st7066_power_set_contrast(&lcd->power, contrast);
	if (err)
		return err;

	st7066_flusher_kick(&lcd->flusher);
	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t on_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066 *lcd = st7066_from_dev(dev);

	return sysfs_emit(buf, "%s\n", st7066_shutdown_choices[READ_ONCE(lcd->on_shutdown)]);
}

static ssize_t on_shutdown_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	int choice = sysfs_match_string(st7066_shutdown_choices, buf);

	if (choice < 0)
		return choice;

	WRITE_ONCE(st7066_from_dev(dev)->on_shutdown, choice);
	return count;
}
static DEVICE_ATTR_RW(on_shutdown);

static struct attribute *st7066_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_charset.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_backlight.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_contrast.attr,
	&dev_attr_on_shutdown.attr,
	NULL
};

static umode_t st7066_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7066 *lcd = st7066_from_dev(kobj_to_dev(kobj));

	if (attr == &dev_attr_contrast.attr && !lcd->power.pwm &&
	    !lcd->config.variant->plan_contrast)
		return 0;

	return attr->mode;
}

static const struct attribute_group st7066_group = {
	.attrs = st7066_attrs,
	.is_visible = st7066_attr_is_visible,
};

const struct attribute_group *st7066_groups[] = {
	&st7066_group,
	&st7066_row_group,
	NULL
};
