// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a kernel panic on the glass.
 *
 * Any lock may be held and the flusher may have stopped anywhere, so this uses
 * none of the display's state but its configuration, and initializes it afresh.
 */

#include <linux/device.h>
#include <linux/panic_notifier.h>

#include "display/display.h"
#include "panic.h"
#include "text/render.h"

#define ST7066_PANIC_TITLE	"Kernel panic"

/* The working memory is too large for the stack, and cannot be allocated in a panic. */
struct st7066_panic {
	struct notifier_block block;
	struct st7066 *lcd;
	struct st7066_screen screen;
	struct st7066_renderer renderer;
	struct st7066_state known;
	struct st7066_plan plan;
};

/* Fill the screen from the cursor on, and drop what does not fit. */
static void st7066_panic_print(struct st7066_screen *screen, const char *text)
{
	for (; *text && screen->cursor.y < screen->geo.rows; text++) {
		st7066_screen_put(screen, *text >= ' ' && *text <= '~' ? *text : ' ');
		if (screen->cursor.x == screen->geo.columns)
			st7066_screen_move(screen, 0, screen->cursor.y + 1);
	}
}

static void st7066_panic_render(struct st7066_panic *panic, const char *reason)
{
	struct st7066_screen *screen = &panic->screen;
	struct st7066 *lcd = panic->lcd;

	st7066_screen_init(screen, &lcd->config.geo, lcd->config.rom);
	st7066_panic_print(screen, ST7066_PANIC_TITLE);
	if (screen->geo.rows > 1 && !screen->cursor.y)
		st7066_screen_move(screen, 0, 1);
	else if (screen->cursor.x)
		st7066_panic_print(screen, ": ");
	st7066_panic_print(screen, reason);

	panic->renderer = (struct st7066_renderer) { };
	st7066_render(&panic->renderer, screen);
}

static int st7066_panic_notify(struct notifier_block *block, unsigned long action, void *reason)
{
	struct st7066_panic *panic = container_of(block, struct st7066_panic, block);
	struct st7066_plan *plan = &panic->plan;
	struct st7066 *lcd = panic->lcd;
	struct st7066_bus *bus = lcd->bus;

	if (!READ_ONCE(lcd->power.on) || !bus->ops->panic_begin(bus))
		return NOTIFY_DONE;

	st7066_backlight_panic(&lcd->backlight);
	st7066_panic_render(panic, reason);

	for (unsigned int chip = 0; chip < bus->chips; chip++) {
		const struct st7066_state *want = &panic->renderer.want[chip];

		plan->count = 0;
		st7066_state_forget(&panic->known);
		lcd->config.variant->plan_init(plan, want->function);
		st7066_plan_update(plan, &panic->known, want);
		bus->ops->panic_run(bus, chip, plan->insn, plan->count);
	}

	return NOTIFY_DONE;
}

static void st7066_panic_unregister(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

int devm_st7066_watch_panic(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev;
	struct st7066_panic *panic;

	if (!lcd->bus->ops->panic_begin)
		return 0;

	panic = devm_kzalloc(dev, sizeof(*panic), GFP_KERNEL);
	if (!panic)
		return -ENOMEM;

	panic->lcd = lcd;
	panic->block.notifier_call = st7066_panic_notify;
	atomic_notifier_chain_register(&panic_notifier_list, &panic->block);

	return devm_add_action_or_reset(dev, st7066_panic_unregister, &panic->block);
}
