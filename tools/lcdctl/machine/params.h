/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PARAMS_H
#define PARAMS_H

#include "base/util.h"

#define ROM_NAMES	"0a 0b 0t a02 st7032 ascii"

/* Parameters are as in config.txt, like "allow_read,pin_bl=17". Names have spaces between them. */

/* Who will read the parameters. They take different spellings of on and off. */
enum reader { FIRMWARE, DRIVER };

bool is_on(const char *value);
bool is_second(const char *params);
bool on_one_bus(const char *params, const char *others);
const char *find_param(const char *params, const char *name);
const char *join_params(const char *first, const char *second);
const char *param_names(const char *params);
const char *params_with(const char *params, const char *names);
const char *params_without(const char *params, const char *names);
const char *params_near(const char *params, const char *names);
struct fault check_params(const char *params, const char *names, enum reader reader);

#endif
