/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETUP_H
#define SETUP_H

#include "commands.h"
#include "display/display.h"
#include "machine/adapters.h"
#include "machine/devices.h"

struct displaced;
struct setup;

/**
 * struct loader - a way to give the kernel a display: an overlay, or an adapter's new_device
 * @has_tree: it can describe a display on GPIO, and a board with several chips
 * @begin: ends setup if this way cannot work, and fills in &setup.saved
 * @check: whether it has all the parameters of the overlay
 * @bus: gives the number of the display's I2C bus, or -1. With @enable it turns the bus on.
 * @load: ends setup if it fails
 * @unload: gives whether that worked
 * @make_room: offers to remove a display that is in the way, and gives whether it has
 * @undo: takes back what else @load has changed; may be NULL
 * @restore: brings back a display that @make_room has removed
 * @save: offers to make the display last. @is_loaded says that it needs no reboot.
 */
struct loader {
	bool has_tree;
	void (*begin)(struct setup *setup);
	struct fault (*check)(const struct overlay *overlay);
	int (*bus)(const struct setup *setup, bool enable);
	void (*load)(struct setup *setup, const struct overlay *overlay);
	bool (*unload)(struct setup *setup, const struct overlay *overlay);
	bool (*make_room)(struct setup *setup, const struct device *device);
	void (*undo)(struct setup *setup);
	void (*restore)(struct setup *setup, const struct displaced *displaced);
	void (*save)(struct setup *setup, bool is_loaded);
};

extern const struct loader by_overlay, by_adapter;

/* The port of a PCF8574, or the registers of an MCP230xx, as found; nothing if @count is 0 */
struct snapshot {
	int address;
	int count;
	unsigned char bytes[22];
};

/* A display that has been removed to make room: an overlay, or else a device from new_device */
struct displaced {
	const struct overlay *overlay;
	const char *name;
	int address;
	struct displaced *next;
};

/* What setup has changed, and undoes if it ends early */
struct trial {
	const struct overlay *loaded;
	struct display display;
	struct snapshot expander;
	struct displaced *displaced;
	const char *displays_before;	/* the driver's parameter, for by_adapter */
	bool kept;			/* from now on, only Ctrl-C undoes it */
};

/* What setup knows so far. The board, the size and the ROM are 0 or NULL until they are known. */
struct setup {
	const struct options *options;
	struct config config;
	const struct loader *loader;
	const struct adapter *adapter;	/* for by_adapter */
	struct trial trial;
	bool bus_is_useless;		/* and the user has been told why */

	const struct board *board;
	int address;
	int columns;
	int rows;
	bool split;
	const char *rom;
	const char *params;		/* further ones for the overlay, or "" */
	bool inverted;			/* the backlight needs the board's "invert" parameter */
	const struct overlay *replaces;	/* a line that saving takes out, or NULL */

	/* What an earlier run, or the user, has set up */
	const struct overlay *saved;
	const struct overlay *changes;	/* the one of those that is this display, or NULL */
	const char *kept;		/* the parameters that this display keeps from that */
	bool keeps_glass;		/* the size and the ROM are kept, not asked for */
	bool rewired;			/* the answers settle the wiring, so none is kept */

	/* What the user has said about the glass */
	bool asked_about_oled;
	bool ws0010;			/* it is an OLED on a parallel bus, and so a WS0010 */
	bool readable;
	bool dark;			/* of the backlight; both are false until asked */
	bool lit;
	bool screw_turned;
	bool saw_blocks;
	const struct board *blank;	/* the last board with which it showed no text */
};

/* describe.c */
bool flags_describe(const struct options *options);
void parse_description(struct setup *setup);
const char *further_params(const struct setup *setup);
bool is_oled(const struct setup *setup);
const struct overlay *setup_overlay(const struct setup *setup);
void check_description(const struct setup *setup);
bool is_at_work(const struct setup *setup, const struct overlay *overlay);
void keep_settings(struct setup *setup);

/* trial.c */
bool agrees(const struct setup *setup, const char *question);
bool agrees_to_save(const struct setup *setup, const char *question);
void require_driver(void);
void trial_begin(struct setup *setup);
void trial_displace(struct setup *setup, struct displaced displaced);
void trial_load(struct setup *setup);
void trial_unload(struct setup *setup);
void trial_restore_others(struct setup *setup);
void trial_end(struct setup *setup);

/* expander.c */
bool identify_expander(struct setup *setup, const struct board *board, const char *params,
		       enum chip *chip);
void restore_expander(int bus, struct snapshot *snapshot);

/* glass.c */
enum sight {
	TEXT,
	NO_TEXT,	/* another board might give some */
	NO_CONTRAST,	/* the glass shows nothing at all, so no other board would help */
};

void ask_about_oled(struct setup *setup);
enum sight ask_about_text(struct setup *setup);
bool ask_size(struct setup *setup);
bool ask_rom(struct setup *setup);

/* find-i2c.c and find-gpio.c. Each find_on_*() returns whether a display is now on trial. */
void require_clear_address(struct setup *setup);
bool may_write_to(struct setup *setup, int address);
bool find_on_i2c(struct setup *setup);
bool find_on_gpio(struct setup *setup);

/* existing.c */
void adopt(struct setup *setup, const struct overlay *overlay);
bool make_room(struct setup *setup);

/* blocks.c */
void take_out(struct setup *setup, const struct overlay *overlay);
void require_harmless_line(const struct setup *setup);
void save_block(struct setup *setup, bool is_loaded);
void remove_blocks(struct setup *setup);
bool agrees_to_take_out(const struct setup *setup, const char *question);

/* udev-rule.c */
void save_rule(struct setup *setup, bool is_loaded);
int count_rules(void);
void remove_rule(void);

#endif
