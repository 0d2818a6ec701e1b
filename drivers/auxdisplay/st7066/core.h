/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_CORE_H
#define ST7066_CORE_H

#include <linux/types.h>

#include "chip/bus.h"
#include "display/config.h"

/* The core's interface for bus drivers */
int devm_st7066_register(struct st7066_bus *bus, const struct st7066_model *model, bool charlcd);
void st7066_shutdown(struct device *dev);
int st7066_suspend(struct device *dev);
int st7066_resume(struct device *dev);

#endif
