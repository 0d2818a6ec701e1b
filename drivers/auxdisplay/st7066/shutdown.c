// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a halt, a power-off or a reboot leaves on the glass. The driver leaves the
 * display's supply on, so that the text stays readable.
 *
 * A writer of low priority may have the picture locked for seconds, so this never takes
 * the lock.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/slab.h>

#include "compat.h"
#include "core.h"
#include "display/display.h"
#include "text/render.h"

/* Return: the message that users of /dev/lcd know from charlcd's other drivers. */
static const char *st7066_last_message(void)
{
	switch (system_state) {
	case SYSTEM_HALT:
		return "System Halted.";
	case SYSTEM_POWER_OFF:
		return "Power off.";
	default:
		return "Reloading\nSystem...";
	}
}

static void st7066_show_last_message(struct st7066 *lcd)
{
	unsigned int modes = READ_ONCE(lcd->base.screen.modes);
	struct {
		struct st7066_screen screen;
		struct st7066_renderer renderer;
	} *work = kzalloc(sizeof(*work), GFP_KERNEL);

	if (!work)
		return;

	st7066_screen_init(&work->screen, &lcd->config.geo, lcd->config.rom);
	work->screen.modes = modes & ~(ST7066_MODE_CURSOR | ST7066_MODE_BLINK);
	for (const char *c = st7066_last_message(); *c; c++) {
		if (*c == '\n')
			st7066_screen_move(&work->screen, 0, lcd->config.geo.rows > 1);
		else
			st7066_screen_put(&work->screen, *c);
	}

	work->renderer.contrast = READ_ONCE(lcd->power.contrast);
	st7066_render(&work->renderer, &work->screen);
	st7066_flusher_show(&lcd->flusher, work->renderer.want);
	kfree(work);

	st7066_backlight_set(&lcd->backlight, modes & ST7066_MODE_LIGHT);
}

void st7066_shutdown(struct device *dev)
{
	struct st7066 *lcd = dev_get_drvdata(dev);
	enum st7066_on_shutdown choice = READ_ONCE(lcd->on_shutdown);

	WRITE_ONCE(lcd->gone, true);
	st7066_flusher_hurry(&lcd->flusher);
	st7066_flusher_last_sync(&lcd->flusher);
	st7066_flusher_stop(&lcd->flusher);

	if (choice == ST7066_SHUTDOWN_OFF) {
		st7066_flusher_display_off(&lcd->flusher);
		st7066_backlight_set(&lcd->backlight, false);
	} else if (choice == ST7066_SHUTDOWN_MESSAGE && lcd->has_charlcd) {
		st7066_show_last_message(lcd);
	}
}
EXPORT_SYMBOL_NS_GPL(st7066_shutdown, ST7066_NS);
