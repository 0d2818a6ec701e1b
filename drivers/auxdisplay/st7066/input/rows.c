// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes row0 to row3 and scroll_step_ms. The row nodes use the first three
 * functions too, to read and replace a row's text.
 */

#include <linux/device.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "display/display.h"
#include "input/node.h"

#define ST7066_SCROLL_MIN_MS	50

/*
 * Copy what is needed to build a text without the display's lock, so that a long text
 * keeps nobody waiting.
 */
struct st7066_row_format st7066_row_format(struct st7066 *lcd)
{
	return (struct st7066_row_format) {
		.rom = lcd->config.rom,
		.columns = lcd->config.geo.columns,
		.glyphs = READ_ONCE(lcd->base.screen.glyphs.defined),
	};
}

/* Call this with the display's lock held. The display then owns @text. */
void st7066_write_row(struct st7066 *lcd, unsigned int y, struct st7066_row_text *text)
{
	st7066_screen_count_write(&lcd->base.screen, y);
	st7066_row_set(&lcd->base.rows[y], &lcd->base.screen, y, text, ktime_get());
}

/* Return: the length of the line that it has put in @buf, or an error. */
ssize_t st7066_read_row(struct st7066 *lcd, unsigned int y, char *buf)
{
	ssize_t ret = st7066_lock(lcd);

	if (ret)
		return ret;

	if (lcd->base.screen.claimed_rows & BIT(y))
		ret = scnprintf(buf, ST7066_ROW_READ_MAX, "%s\n", lcd->base.rows[y].text->written);
	else
		ret = st7066_screen_to_utf8(&lcd->base.screen, y, buf);
	mutex_unlock(&lcd->lock);

	return ret;
}

struct st7066_row_attribute {
	struct device_attribute attr;
	unsigned int y;
};

static unsigned int st7066_row_of(struct device_attribute *attr)
{
	return container_of(attr, struct st7066_row_attribute, attr)->y;
}

static ssize_t row_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return st7066_read_row(st7066_from_dev(dev), st7066_row_of(attr), buf);
}

static ssize_t row_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct st7066 *lcd = st7066_from_dev(dev);
	struct st7066_row_format format = st7066_row_format(lcd);
	struct st7066_row_text *text = st7066_row_parse(&format, buf, count);

	if (IS_ERR(text))
		return PTR_ERR(text);

	if (st7066_lock(lcd)) {
		kvfree(text);
		return -EINTR;
	}

	st7066_write_row(lcd, st7066_row_of(attr), text);
	st7066_unlock_changed(lcd);

	return count;
}

static struct st7066_row_attribute st7066_rows[ST7066_MAX_ROWS] = {
	{ __ATTR(row0, 0644, row_show, row_store), 0 },
	{ __ATTR(row1, 0644, row_show, row_store), 1 },
	{ __ATTR(row2, 0644, row_show, row_store), 2 },
	{ __ATTR(row3, 0644, row_show, row_store), 3 },
};

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(st7066_from_dev(dev)->scroll_step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	int ms = st7066_parse_number(buf, ST7066_SCROLL_MIN_MS, ST7066_DAY_MS);
	struct st7066 *lcd = st7066_from_dev(dev);

	if (ms < 0)
		return ms;

	if (st7066_lock(lcd))
		return -EINTR;

	st7066_set_scroll_step(lcd, ms);
	st7066_unlock_changed(lcd);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *st7066_row_attrs[] = {
	&st7066_rows[0].attr.attr,
	&st7066_rows[1].attr.attr,
	&st7066_rows[2].attr.attr,
	&st7066_rows[3].attr.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static umode_t st7066_row_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7066 *lcd = st7066_from_dev(kobj_to_dev(kobj));

	return index < lcd->config.geo.rows || index >= ST7066_MAX_ROWS ? attr->mode : 0;
}

const struct attribute_group st7066_row_group = {
	.attrs = st7066_row_attrs,
	.is_visible = st7066_row_is_visible,
};
