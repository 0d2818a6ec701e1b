/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FILTERS_H
#define FILTERS_H

/* Whether the firmware reads a line on this machine. Of two filters, the higher verdict counts. */
enum verdict { APPLIES, UNCERTAIN, EXCLUDED };

/* Two lines are under the very same filter line if their pointers @name are equal. */
struct filter {
	const char *name;	/* like [pi5], or NULL for none */
	enum verdict verdict;
};

/* The filters that are in force at some line of config.txt */
struct filters {
	struct filter model;	/* the next filter by model replaces this one */
	struct filter other;	/* the strictest of any other kind, which lasts until [all] */
};

void add_filter(struct filters *filters, const char *name, const char *model);
struct filter stricter(struct filter first, struct filter second);

#endif
