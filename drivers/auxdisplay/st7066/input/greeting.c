// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a display shows until its first text: the kernel's version, or the message that
 * the kernel's builder chose for charlcd.
 */

#include <linux/string.h>

#include <generated/utsrelease.h>

#include "display/display.h"
#include "input/escape.h"
#include "input/inputs.h"
#include "input/terminal.h"

/* Call this before the flusher starts, since it takes no lock. */
void st7066_greet(struct st7066 *lcd)
{
	struct st7066_screen *screen = &lcd->base.screen;
	struct st7066_terminal term = { };
#ifdef CONFIG_PANEL_BOOT_MESSAGE
	const char *text = CONFIG_PANEL_BOOT_MESSAGE;
	size_t len = strlen(text);
#else
	const char *text = "Linux-" UTS_RELEASE;
	size_t len = strnlen(text, screen->geo.columns);
#endif

	st7066_terminal_write(&term, screen, text, len);
	st7066_screen_move(screen, 0, 0);
	st7066_escape_set_mode(screen, '+');
	screen->greeting = true;
}
