/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The benchmark. It reports "figure DRIVER NAME VALUE" for table.awk, and no
 * figure at all from a run with a wrong glass or a timing violation.
 */
#ifndef BENCH_H
#define BENCH_H

#include "../guest/lib/rig.h"

#define FRAMES		50
#define METER		"/sys/kernel/debug/lcdmeter/"
#define BIG		"columns 20; rows 4"
#define FRAME_MAX	512

enum frame {
	FULL,		/* every cell changes */
	REWRITTEN,	/* every row is written, and one cell changes */
	ADDRESSED,	/* only that cell is written */
	CLEARED,	/* as REWRITTEN, after a form feed */
};

/* One driver on one node of one display */
struct subject {
	const char *driver;
	struct display *d;
	int fd;
	bool real_pins;		/* so there is no glass to look at */
	int rest_ms;		/* long enough for a frame, and for the pause that pays for it */
	void (*after_frame)(const struct display *d);
	int (*translate)(const char *want, char *input);
};

/* Means, in ns */
struct cost {
	double latency;		/* from write() until the last changed cell has executed */
	double on_bus;		/* from the first I2C byte until then */
	double in_write;
	double cpu;
	double bytes;		/* on the I2C bus, per cell */
};

static inline int64_t larger(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

int instruction_ns(void);
struct subject begin(const char *node, const char *board, const char *setup, const char *path);
void end(struct subject *s);
void publish(const struct subject *s, const char *name, double value);
int compose(const struct display *d, enum frame kind, int n, char *input, char *want);
struct cost measure(struct subject *s, enum frame kind, int frames);
void report_cost(struct subject *s, const char *name, enum frame kind, int frames);
double percent_busy(int seconds);
double cpu_left_beside(pid_t writer, int ms);
void report_cpu_left(struct subject *s, const char *name);
pid_t start_flood(struct subject *s);

#endif
