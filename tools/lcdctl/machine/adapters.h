/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ADAPTERS_H
#define ADAPTERS_H

#include "base/util.h"

/* An I2C bus */
struct adapter {
	int number;
	const char *name;
	struct adapter *next;
};

const char *adapter_path(int number, const char *file);
const struct adapter *find_adapters(void);
void list_adapters(void);
const struct adapter *match_adapter(const char *answer);

#endif
