// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl watch
 */

#include <poll.h>

#include "commands.h"
#include "display/display.h"

static void print_edge(const struct display *display, const char *left, const char *right)
{
	fputs(left, stdout);
	for (int x = 0; x < display->columns; x++)
		fputs("─", stdout);
	puts(right);
}

static void print_picture(const struct display *display)
{
	char *rest = strdupa(get_picture(display));

	print_edge(display, "┌", "┐");
	while (rest && *rest)
		printf("│%s│%s\n", strsep(&rest, "\n"), isatty(STDOUT_FILENO) ? "\033[K" : "");
	print_edge(display, "└", "┘");

	if (fflush(stdout))
		die(FAILED, "Cannot write to standard output: %m");
}

static bool print_next_picture(void *data)
{
	const struct display *display = data;
	struct pollfd change = { .fd = display->fd, .events = POLLPRI };

	/* At most 20 pictures a second, which is more than the glass can show */
	usleep(50000);
	poll(&change, 1, -1);
	if (isatty(STDOUT_FILENO) && !(change.revents & POLLHUP))
		printf("\033[%dA", display->rows + 2);
	print_picture(display);

	return true;
}

enum status run_watch(const struct options *options, char **args)
{
	struct display display = open_display(options->display, O_RDONLY);

	print_picture(&display);
	if (!options->once)
		repeat(print_next_picture, &display);

	return OK;
}
