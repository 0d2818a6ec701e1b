/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NEW_DEVICE_H
#define NEW_DEVICE_H

#include "machine/overlays.h"
#include "machine/saved-files.h"

const char *device_name_for(const struct overlay *overlay);
bool is_display_name(const char *name);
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
