/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DETACHED_H
#define DETACHED_H

#include "machine/devices.h"

/* The driver's list of the numbers that it keeps free, such as "lcd0=auxdisplay lcd1=1-0027" */
#define DETACHED_LIST	"/sys/module/st7066_core/parameters/detached"

const char *kept_name(const struct device *device);
bool is_detached(const struct device *device);
void keep_name(const struct device *devices, const struct device *device, const char *name);
const struct device *find_numbered_devices(void);
const char *name_of(const struct device *device);
const struct device *find_by_number(const struct device *devices, const char *wanted);
const char **find_parts(const struct device *device);
bool bind_display(const struct device *device);
const char *find_other_user(const struct device *device, const char *part);

#endif
