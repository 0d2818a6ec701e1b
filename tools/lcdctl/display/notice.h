/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NOTICE_H
#define NOTICE_H

#include <signal.h>

#include "display/display.h"

/* The longest text for count_cells(), in bytes. It is less than a row's 1000 characters. */
#define MEASURE_MAX	900

struct notice {
	struct display display;
	char path[32];
	bool takes_turns;	/* instead of going to the front */
	int ruler_fd;		/* is never written to, and serves count_cells() */
	int fd;			/* the notice that is in the queue, or -1 */
	bool needs_new_place;	/* the next page joins the queue again */
	char *page;		/* what was last written to it */
	long long shown_at;	/* in milliseconds */
	sigset_t stop_signals;
	int stop_fd;		/* readable after Ctrl-Z */
};

void open_notice(struct notice *notice, const struct display *display, bool takes_turns);
void hide_notice_while_stopped(struct notice *notice);
int count_cells(const struct notice *notice, const char *string, int len);
void show_page(struct notice *notice, const struct page *page);
void end_notice(struct notice *notice);

/* @ms counts from when the page was shown, and may be FOREVER. */
bool wait_for_input(struct notice *notice, int ms);
void wait_for_time(struct notice *notice, int ms);
bool wait_if_hidden(struct notice *notice);

#endif
