/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The search for the write that costs most, which the fuzzer and the benchmark share.
 */
#ifndef SLOW_H
#define SLOW_H

#include "rig.h"

#define WRITE_MAX	4096

enum way_in { TERMINAL, CHARLCD_NODE, TTY, ROW, ROW_NODE, NOTICE, WAYS };

/* A write is its head, and then as many copies of its unit as fit, in lines if it says so. */
struct recipe {
	char head[48];
	char unit[48];
	int units_a_line;
};

extern const char * const way_names[WAYS];

const char *way_path(struct display *d, enum way_in way, int y);
int open_way(struct display *d, enum way_in way);
void reset_way(struct display *d, enum way_in way, int fd);
int64_t time_write(int fd, const struct recipe *recipe, int size, int clock);
void spell_utf8(char *out, uint32_t c);
struct recipe find_slow_write(struct display *d, enum way_in way, const char *hint, int rounds,
			      unsigned int *seed);
const char *describe(const struct recipe *recipe);

#endif
