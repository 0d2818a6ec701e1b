// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl say: wraps a message into pages, and shows them in turn.
 */

#include <limits.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/signalfd.h>

#include "commands.h"
#include "display/cover.h"
#include "display/message.h"

/* The default time of a page: to notice it, to read a cell, and for a cell to scroll into view */
#define NOTICE_MS	2000
#define READ_MS		60
#define SCROLL_MS	300

#define BLANKS		" \t\n\f"

/* A part of the message that gets a row */
struct line {
	const char *start;
	int len;
	int cells;
};

/* Return: as many characters from @start on as fit in a row, but at least one. */
static struct line break_word(struct cover *cover, int y, const char *start)
{
	struct line line = { .start = start };

	while (!strchr(BLANKS, start[line.len])) {
		int len = line.len + char_length(start + line.len);
		int cells = len > COVER_MAX ? INT_MAX : count_cells(cover, y, start, len);

		if (line.len && cells > cover->display.columns)
			break;
		line = (struct line) { start, len, cells };
	}

	return line;
}

/* Return: the words from @start on that take at most @room cells, with the blanks before them. */
static struct line take_words(struct cover *cover, int y, const char *start, int room)
{
	struct line line = { .start = start };

	for (;;) {
		int gap = strspn(start + line.len, " \t");
		const char *word = start + line.len + gap;
		int len = strcspn(word, BLANKS), cells = line.cells + gap;

		if (!len || word + len - start > COVER_MAX || cells >= room)
			return line;

		cells += count_cells(cover, y, word, len);
		if (cells > room)
			return line;
		line = (struct line) { start, word + len - start, cells };
	}
}

/* Return: the line for row @y. Move @rest past it. */
static struct line next_line(struct cover *cover, int y, const char **rest)
{
	int len = strcspn(*rest, "\n\f"), columns = cover->display.columns;
	struct line line;

	if (len <= COVER_MAX && memchr(*rest, '\t', len)) {
		line = take_words(cover, y, *rest, INT_MAX);
		line.cells += len - line.len;
		line.len = len;
	} else {
		line = take_words(cover, y, *rest, columns);
		if (!line.len)
			line = break_word(cover, y, *rest + strspn(*rest, " \t"));
	}

	*rest = line.start + line.len;
	*rest += strspn(*rest, " \t");
	*rest += **rest == '\n';

	return line;
}

/* Cover the display with the page at @rest, and move that on. Return: the time to read it. */
static int show_page(struct cover *cover, const char **rest, struct line *lines)
{
	int columns = cover->display.columns, ms = NOTICE_MS;

	for (int y = 0; y < cover->display.rows; y++) {
		struct line line = next_line(cover, y, rest);

		cover_row(cover, y, text("%.*s", line.len, line.start), line.cells);
		ms += line.cells * READ_MS;
		if (line.cells > columns)
			ms += (line.cells - columns) * SCROLL_MS;
		lines[y] = line;
	}

	return ms;
}

/* Return: the start of the first line that is not blank, or NULL if there is none. */
static const char *skip_blank_lines(const char *rest)
{
	const char *start = rest + strspn(rest, BLANKS);

	if (!*start)
		return NULL;
	while (start > rest && strchr(" \t", start[-1]))
		start--;

	return start;
}

/* The signals that would end or stop the program, and so leave the rows covered */
static sigset_t ending_signals(void)
{
	static const int all[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP };
	struct sigaction action;
	sigset_t set;

	sigemptyset(&set);
	for (int i = 0; i < LENGTH(all); i++)
		if (!sigaction(all[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, all[i]);

	return set;
}

/* Return: whether there was anything to show. */
static bool say(struct cover *cover, const struct options *options, const char *message)
{
	const char *rest = skip_blank_lines(message);
	sigset_t signals = ending_signals(), before;
	struct line lines[MAX_ROWS];
	int ms, signal_fd;

	if (!rest)
		return false;

	signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (signal_fd < 0 || flock(cover->display.fd, LOCK_EX))
		die(FAILED, "cannot take a turn on %s: %m", cover->display.name);
	sigprocmask(SIG_BLOCK, &signals, &before);

	begin_cover(cover);
	do {
		ms = show_page(cover, &rest, lines);
		rest = skip_blank_lines(rest);
	} while (keep_covered(cover, options->has_time ? options->time_ms : ms, signal_fd) && rest);

	if (!options->keep)
		uncover(cover);
	for (int y = 0; options->keep && y < cover->display.rows; y++)
		set_row_utf8(&cover->display, y, text("%.*s", lines[y].len, lines[y].start));

	/* A signal that has come takes its usual effect now. */
	close(signal_fd);
	flock(cover->display.fd, LOCK_UN);
	sigprocmask(SIG_SETMASK, &before, NULL);

	return true;
}

enum status run_say(const struct options *options, char **args)
{
	static struct cover cover;
	const char *message;
	bool said = false;

	cover.display = open_display(options->display, O_RDWR);
	if (*args && (strcmp(*args, "-") || args[1])) {
		said = say(&cover, options, message_from_words(args));
	} else {
		for (; (message = message_from_input()); release_all())
			said |= say(&cover, options, message);
	}

	if (!said)
		die(USAGE, "there is no text to say; give it as arguments, or on standard input");

	return OK;
}
