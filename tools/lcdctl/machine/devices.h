/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DEVICES_H
#define DEVICES_H

#include "machine/boards.h"
#include "machine/overlays.h"
#include "machine/tree.h"

/* For find_paths(). Devices on an I2C bus have names like 1-0027. */
#define I2C_CLIENTS	"/sys/bus/i2c/devices/*-00*"
#define ALL_DEVICES	"{" I2C_CLIENTS ",/sys/bus/platform/devices/*}"

/* A display in the running device tree or from new_device, whether or not a driver has taken it */
struct device {
	const char *path;		/* in sysfs */
	const char *name;		/* lcdN, or NULL unless our driver has taken it */
	bool is_hd44780;		/* it is for the kernel's own driver */
	bool has_node;			/* it is in the device tree */
	const char *client;		/* the I2C device that it is, or is behind; or NULL */
	int address;			/* of @client, or 0 */
	const struct overlay *origin;	/* what has loaded it, or NULL */
	struct device *next;
};

const char *display_name(const char *typed);
const char **find_displays(const char *folder);
const char *running_name(const char *path);
const char **find_false_nodes(void);
bool is_part_of_a_board(const char *path);
const struct device *find_devices(const struct config *config);
const char *describe_device(const struct device *device);
const char *device_origin(const struct device *device);
bool device_is_oled(const struct device *device);
enum chip device_chip(const struct device *device);
int device_error(const struct device *device);
bool device_is_absent(const struct device *device);
long counter(const char *display, const char *name);

#endif
