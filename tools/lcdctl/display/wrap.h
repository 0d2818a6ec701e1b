/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WRAP_H
#define WRAP_H

#include "display/notice.h"

struct wrapped {
	struct page page;
	int reading_ms;		/* long enough to read it */
	const char *rest;	/* where the next page starts, or NULL after the last */
};

const char *skip_blank_lines(const char *rest);
struct wrapped wrap_page(const struct notice *notice, const char *start);

#endif
