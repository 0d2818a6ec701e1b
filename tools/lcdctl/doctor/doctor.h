/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "machine/devices.h"
#include "machine/pins.h"

/* diagnose.c */
struct wiring pins_needed(const struct device *device);
struct fault diagnose_display(const struct config *config, const struct device *device);
struct fault diagnose_part(const char *path);
const char *doubt_address(const struct device *device);

/* doctor.c */
void explain_missing_display(const struct config *config, const struct overlay *overlay);

#endif
