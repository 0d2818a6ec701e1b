/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "machine/config-txt.h"

struct fault check_system(const struct config *config);
struct fault check_writable(const struct config *config, const char *file);
struct fault check_driver_built(void);
const char *running_version(void);
struct fault check_driver_version(void);
struct fault check_overlay_installed(const char *name);
bool kernel_has_module(const char *name);

#endif
