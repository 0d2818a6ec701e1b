/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <stdint.h>

#include "base/util.h"

#define TREE	"/sys/firmware/devicetree/base"

/* For bind_device() */
#define ANY_DRIVER	"*"
#define OUR_DRIVERS	"st7066*"

bool is_bound(const char *path);
void bind_device(const char *path, const char *drivers);
int unbind_device(const char *path);
bool has_string_of(const char *path, const char *list);
bool is_compatible(const char *path, const char *list);
int read_cells_at(const char *path, uint32_t *cells, int max);
int read_cells(const char *path, const char *property, uint32_t *cells, int max);
const char *find_by_label(const char *pattern, const char *label);

#endif
