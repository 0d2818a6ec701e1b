/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_DISPLAY_H
#define ST7066_DISPLAY_H

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/llist.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "chip/bus.h"
#include "display/backlight.h"
#include "display/config.h"
#include "display/flusher.h"
#include "display/notices.h"
#include "display/power.h"
#include "text/choice.h"
#include "text/utf.h"

/* The values of the attribute on_shutdown */
enum st7066_on_shutdown {
	ST7066_SHUTDOWN_MESSAGE,
	ST7066_SHUTDOWN_KEEP,
	ST7066_SHUTDOWN_OFF,
};

struct st7066;

/**
 * struct st7066_leftover - what a file that was closed has left to be shown
 * @node: its place in &st7066.leftovers
 * @apply: shows it and frees it, with the display's lock held
 */
struct st7066_leftover {
	struct llist_node node;
	void (*apply)(struct st7066 *lcd, struct st7066_leftover *leftover);
};

/**
 * struct st7066 - one display
 * @ref: held by the device and by each open /dev/lcdN, row or notice
 * @bus: its bus, which is freed when the device is unbound
 * @config: its properties
 * @id: the N of /dev/lcdN
 * @name: "lcdN"
 * @power: its supplies
 * @backlight: its backlight
 * @flusher: keeps the glass up to date
 * @pollers: woken when the picture may have changed
 * @on_shutdown: what a shutdown leaves on the glass; changes without a lock
 * @charset: how /dev/lcd interprets bytes; changes without a lock
 * @has_charlcd: the display is behind /dev/lcd
 * @leftovers: the leftovers that the next holder of @lock applies
 * @clearing: for each row, 0 unless a leftover is waiting to clear it. It is then 1 more than
 *	the row's &st7066_screen.writes, so that a second such leftover can be dropped.
 * @lock: protects the members below; never held across bus traffic or a page fault.
 *	Inputs take it with st7066_lock().
 * @base: the picture that all writers share, except those of notices
 * @notices: the notices, which cover @base
 * @front: the layer that was showing when st7066_front() last looked
 * @rewritten: a layer has changed since the glyphs of the one in front were chosen
 * @front_changed: @front has changed since the flusher took its copy
 * @chooser: working memory for choosing the characters that get a CGRAM slot
 * @scroll_step_ms: the time per column of a scrolling row, or 0
 * @expired_at: when erased cells were last aged
 * @gone: the device has been unbound, or shut down; a shutdown sets this without the lock
 */
struct st7066 {
	struct kref ref;
	struct st7066_bus *bus;
	struct st7066_config config;
	int id;
	char name[16];
	struct st7066_power power;
	struct st7066_backlight backlight;
	struct st7066_flusher flusher;
	wait_queue_head_t pollers;
	enum st7066_on_shutdown on_shutdown;
	enum st7066_charset charset;
	bool has_charlcd;
	struct llist_head leftovers;
	unsigned int clearing[ST7066_MAX_ROWS];

	struct mutex lock;	/* see above */
	struct st7066_layer base;
	struct st7066_notices notices;
	const struct st7066_layer *front;
	bool rewritten;
	bool front_changed;
	struct st7066_chooser chooser;
	unsigned int scroll_step_ms;
	ktime_t expired_at;
	bool gone;
};

struct st7066 *st7066_alloc(struct st7066_bus *bus);
void st7066_put(struct st7066 *lcd);

int __must_check st7066_lock(struct st7066 *lcd);
void st7066_unlock_changed(struct st7066 *lcd);
void st7066_leave(struct st7066 *lcd, struct st7066_leftover *leftover);

struct st7066_layer *st7066_front(struct st7066 *lcd);
void st7066_set_scroll_step(struct st7066 *lcd, unsigned int ms);

void st7066_snapshot(struct st7066 *lcd, struct st7066_pass *pass);
bool st7066_scroll(struct st7066 *lcd, struct st7066_pass *pass);

#endif
