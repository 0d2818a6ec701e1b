/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAYS_H
#define OVERLAYS_H

#include "machine/config-txt.h"
#include "machine/params.h"

/* The names of the parameters for a named module, and for a backlight with an LED driver */
#define MODULE_SWITCHES	"lcd_012n002a_yyh lcd_012n002a_tfh pc1202lru lcd_016n001a cfah1602m "
#define LAMP_SWITCHES	"grove grove_v5 waveshare waveshare_rgb dfrobot_v11 "

/* The node of a display on GPIO that has the parameter "second" */
#define SECOND_NODE	"auxdisplay-1"

/* One use of an overlay that describes a display, whether ours or the hd44780 driver's */
struct overlay {
	const char *name;
	const char *params;		/* separated by commas */
	const char *names;		/* of all the parameters that it has, if it is ours */
	const char *successor;		/* ours with the same parameters, if this is hd44780's */
	int address;			/* on I2C, or 0 */
	const char *node;		/* the fixed name of its node, or NULL */
	struct config_line *line;	/* NULL if dtoverlay has loaded it since boot */
	struct config_line *block;	/* if lcdctl wrote @line, the BLOCK_BEGIN above it */
	const char *section;		/* the filter above @line, or NULL */
	bool filtered;			/* that filter is known to leave this machine out */
	int index;			/* without a @line, its number in dtoverlay's list */
	struct overlay *next;
};

struct overlay *make_overlay(const char *name, const char *params);
const struct overlay *configured_overlays(struct config_line *lines);
const char *overlay_in(const struct config_line *line);
const char *first_params(const struct config_line *line);
struct config_line *next_dtparam(const struct config_line *first, const struct config_line *at);
bool is_read_with(const struct config_line *first, const struct config_line *line);
bool surely_applies(const struct overlay *overlay);
const char *all_param_names(void);

/* For our overlays only */
const char *base_param_names(const struct overlay *overlay);
struct fault check_params_of(const struct overlay *overlay, const char *params);
struct fault check_overlay_params(const struct overlay *overlay);

const struct overlay *loaded_overlays(void);
bool overlays_clash(const struct overlay *a, const struct overlay *b);
bool spoils(const struct overlay *later, const struct overlay *earlier);
const char *overlay_command(const struct overlay *overlay);
const char *overlay_origin(const struct overlay *overlay);

#endif
