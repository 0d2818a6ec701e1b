/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NEW_DEVICE_H
#define NEW_DEVICE_H

#include "machine/overlays.h"

/* Where setup saves a display that has no overlay */
#define RULE_FILE	"/etc/udev/rules.d/61-st7066-display.rules"
#define OPTIONS_FILE	"/etc/modprobe.d/st7066-display.conf"

const char *device_name_for(const struct overlay *overlay);
const char *driver_param_names(const struct overlay *overlay);
const char *displays_now(void);
const char *displays_to_keep(void);
const char *displays_with(const char *old, int bus, const struct overlay *overlay);
const struct overlay *displays_on(int bus);
bool has_own_entry(const char *displays, const char *client);
const char *client_params(const char *client);
int set_displays(const char *displays);
int new_device(int bus, const char *name, int address);
int delete_device(int bus, int address);

#endif
