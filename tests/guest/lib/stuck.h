/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Getting a writer or a bus stuck, which the tests and the benchmark share.
 */
#ifndef STUCK_H
#define STUCK_H

#include "rig.h"

enum { STUCK_PLATE, STUCK_EXPANDER, STUCK_BACKPACK, STUCK_NATIVE, STUCK_BUSES };

extern const struct wiring stuck_buses[STUCK_BUSES];

void get_bus_stuck(struct display *d, bool in_mid_frame);
pid_t start_idle_writer(struct display *d, const char *head, const char *unit, const char *tail);
pid_t start_busy_tasks(int count);
pid_t start_stuck_writer(struct display *d, int busy_tasks);

#endif
