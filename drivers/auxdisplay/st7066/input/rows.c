// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a row's node and its attribute share.
 */

#include "input/rows.h"

/*
 * Copy what is needed to build a text without the display's lock, so that a long text
 * keeps nobody waiting.
 */
struct st7066_row_format st7066_row_format(struct st7066 *lcd)
{
	return (struct st7066_row_format) {
		.rom = lcd->config.rom,
		.columns = lcd->config.geo.columns,
		.glyphs = READ_ONCE(lcd->screen.glyphs.defined),
	};
}

/* Call this with the display's lock held. The display then owns @text. */
void st7066_write_row(struct st7066 *lcd, unsigned int y, struct st7066_row_text *text)
{
	st7066_screen_count_write(&lcd->screen, y);
	st7066_row_set(&lcd->rows[y], &lcd->screen, y, text, ktime_get());
}

/* Return: the length of the line that it has put in @buf, or an error. */
ssize_t st7066_read_row(struct st7066 *lcd, unsigned int y, char *buf)
{
	ssize_t ret = st7066_lock(lcd);

	if (ret)
		return ret;

	if (lcd->screen.claimed_rows & BIT(y))
		ret = scnprintf(buf, ST7066_ROW_READ_MAX, "%s\n", lcd->rows[y].text->written);
	else
		ret = st7066_screen_to_utf8(&lcd->screen, y, buf);
	mutex_unlock(&lcd->lock);

	return ret;
}
