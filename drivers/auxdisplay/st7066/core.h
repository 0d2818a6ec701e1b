/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_CORE_H
#define ST7066_CORE_H

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "backlight.h"
#include "config.h"
#include "legacy.h"
#include "link.h"
#include "power.h"
#include "render.h"

/**
 * struct st7066_flusher - what only the flusher's work touches, unless it is stopped
 * @work: makes one pass, and schedules the next that time alone calls for
 * @screen: the copy that the pass works from
 * @renderer: turns that into controller states
 * @link: gets those to the controllers
 * @backlight: the backlight
 * @effort: the least effort that the next pass owes
 * @checked: when the controllers were last distrusted; all times are in jiffies
 * @check_took: how long that pass took
 * @aged: when lingering cells were last aged
 * @active: when the picture last changed
 * @flashed: when the last flash of the backlight began
 * @light_retry: when to try a failed backlight again
 * @unblank: the user has asked for the backlight since it was last set
 * @frames: passes that changed the picture
 * @refreshes: passes that distrusted the controllers
 * @errors: passes that failed
 */
struct st7066_flusher {
	struct delayed_work work;
	struct st7066_screen screen;
	struct st7066_renderer renderer;
	struct st7066_link link;
	struct st7066_backlight backlight;
	enum st7066_effort effort;
	u64 checked;
	u64 check_took;
	u64 aged;
	u64 active;
	u64 flashed;
	u64 light_retry;
	bool unblank;
	u64 frames;
	u64 refreshes;
	u64 errors;
};

/**
 * struct st7066 - one display
 * @ref: held by the device and by each open /dev/lcdN
 * @bus: its bus, which is gone along with the device
 * @config: its properties
 * @id: the N of /dev/lcdN
 * @name: "lcdN"
 * @misc: /dev/lcdN
 * @client: its end of /dev/lcd
 * @debugfs: its counters
 * @power: its supplies
 * @lock: protects the members from @screen to @error; never held while the bus is in use
 * @screen: the picture
 * @legacy: the parser of /dev/lcd
 * @gone: the device has been unbound
 * @running: the flusher may be scheduled
 * @refresh_interval_ms: the attribute
 * @backlight_timeout_ms: the attribute
 * @asked: counts requests to bring the glass up to date
 * @answered: the last of those that a pass has dealt with
 * @error: how the bus last fared
 * @waiters: wait for @answered
 * @flusher: the flusher
 */
struct st7066 {
	struct kref ref;
	struct st7066_bus *bus;
	struct st7066_config config;
	int id;
	char name[16];
	struct miscdevice misc;
	struct st7066_bridge_client client;
	struct dentry *debugfs;
	struct st7066_power power;

	struct mutex lock;	/* see above */
	struct st7066_screen screen;
	struct st7066_legacy legacy;
	bool gone;
	bool running;
	unsigned int refresh_interval_ms;
	unsigned int backlight_timeout_ms;
	unsigned long asked;
	unsigned long answered;
	int error;

	wait_queue_head_t waiters;
	struct st7066_flusher flusher;
};

/* core.c */
void st7066_put(struct st7066 *lcd);

/* flusher.c */
void st7066_flusher_init(struct st7066 *lcd);
void st7066_flusher_start(struct st7066 *lcd);
void st7066_flusher_stop(struct st7066 *lcd);
void st7066_flush(struct st7066 *lcd);
int st7066_sync(struct st7066 *lcd, bool interruptible);

/* node.c */
extern const struct file_operations st7066_fops;

/* sysfs.c */
extern const struct attribute_group *st7066_groups[];

#endif
