// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl say: shows each message as a notice, page by page.
 *
 * Standard input may never end, so its first complete line starts a message, which shows at once.
 * It is read no further ahead than one message, so a fast writer has to wait, and loses nothing.
 */

#include "commands.h"
#include "display/input.h"
#include "display/wrap.h"

/* The lines that come within this time after a message has appeared are part of it. */
#define GATHER_MS	500

struct speaker {
	const struct options *options;
	struct notice notice;
	char message[LINE_MAX_BYTES + LINES_SIZE];
	size_t len;
	const char *first;	/* the start of the message's first page */
	const char *start;	/* of the page to show next, or NULL after the last */
	bool may_grow;		/* no page of the message has been shown yet */
	bool has_spoken;
};

/* Make @lines the current message. Return: false if they are blank, and so were ignored. */
static bool begin_message(struct speaker *speaker, const char *lines)
{
	if (!skip_blank_lines(lines))
		return false;

	speaker->len = stpcpy(speaker->message, lines) - speaker->message;
	speaker->first = skip_blank_lines(speaker->message);
	speaker->start = speaker->first;
	speaker->may_grow = true;
	speaker->has_spoken = true;
	speaker->notice.needs_new_place = true;

	return true;
}

static int page_time(const struct speaker *speaker, const struct wrapped *wrapped)
{
	const struct options *options = speaker->options;
	bool is_only_page = speaker->start == speaker->first && !wrapped->rest;

	/* A message that lasts for ever shows its pages over and over, so that all can be read. */
	if (!options->has_time || (options->time_ms == FOREVER && !is_only_page))
		return wrapped->reading_ms;

	return options->time_ms;
}

/*
 * With --keep, write @page to the rows beneath the notice. This is done when the page appears,
 * in case the program is killed, and again at its end, in case others have written since.
 */
static void keep(const struct speaker *speaker, const struct page *page)
{
	if (speaker->options->keep)
		set_rows(&speaker->notice.display, page);
}

static bool is_same_page(const struct page *a, const struct page *b)
{
	for (int y = 0; y < MAX_ROWS && a->rows[y]; y++)
		if (strcmp(a->rows[y], b->rows[y]))
			return false;

	return true;
}

/*
 * On the first page of a message, add the lines that come within GATHER_MS. Any page then stays
 * for that long, or for its own time if that is less, before a new message may replace it.
 */
static void gather(struct speaker *speaker, struct wrapped *wrapped)
{
	int ms = page_time(speaker, wrapped);

	if (ms == FOREVER || ms > GATHER_MS)
		ms = GATHER_MS;

	while (speaker->may_grow && speaker->len < LINE_MAX_BYTES && !input_has_ended() &&
	       wait_for_input(&speaker->notice, GATHER_MS)) {
		const char *lines = lines_from_input();
		struct page before = wrapped->page;

		speaker->len = stpcpy(speaker->message + speaker->len, lines) - speaker->message;
		if (!*lines || wrapped->rest)
			continue;

		*wrapped = wrap_page(&speaker->notice, speaker->start);
		if (!is_same_page(&wrapped->page, &before)) {
			show_page(&speaker->notice, &wrapped->page);
			keep(speaker, &wrapped->page);
		}
	}

	speaker->may_grow = false;
	wait_for_time(&speaker->notice, ms);
}

/* Wait until the page has had its time. Return: false if a new message has replaced it. */
static bool let_read(struct speaker *speaker, const struct wrapped *wrapped)
{
	const struct options *options = speaker->options;
	bool is_replaceable = !wrapped->rest && (options->now || options->time_ms == FOREVER);
	int ms = page_time(speaker, wrapped);

	do {
		while (is_replaceable && !input_has_ended() && wait_for_input(&speaker->notice, ms))
			if (begin_message(speaker, lines_from_input()))
				return false;

		wait_for_time(&speaker->notice, ms);
	} while (wait_if_hidden(&speaker->notice));

	return true;
}

static void say_page(struct speaker *speaker)
{
	const char *start = speaker->start;
	struct wrapped wrapped = wrap_page(&speaker->notice, start);

	show_page(&speaker->notice, &wrapped.page);
	keep(speaker, &wrapped.page);
	gather(speaker, &wrapped);
	if (!let_read(speaker, &wrapped))
		return;

	keep(speaker, &wrapped.page);
	speaker->start = wrapped.rest;
	if (speaker->options->time_ms == FOREVER) {
		speaker->start = wrapped.rest ?: speaker->first;
		return;
	}

	/* Open input may go on for ever, so give others a turn after any page that ends a line. */
	if (wrapped.rest && start + strcspn(start, "\n\f") < wrapped.rest && !input_has_ended())
		speaker->notice.needs_new_place = speaker->notice.takes_turns;
}

/* Show a page, or else read more. Return: false when neither is left. */
static bool say_more(void *data)
{
	struct speaker *speaker = data;

	if (speaker->start) {
		say_page(speaker);
		return true;
	}

	/* A message that is already waiting follows without a gap. */
	if (input_is_ready() && begin_message(speaker, lines_from_input()))
		return true;

	end_notice(&speaker->notice);
	if (input_has_ended())
		return false;

	begin_message(speaker, lines_from_input());
	return true;
}

enum status run_say(const struct options *options, char **args)
{
	struct display display = open_display(options->display, O_WRONLY);
	static struct speaker speaker;

	speaker.options = options;
	open_notice(&speaker.notice, &display, !options->now);
	hide_notice_while_stopped(&speaker.notice);

	if (*args && (strcmp(*args, "-") || args[1]))
		begin_message(&speaker, lines_from_words(args));
	repeat(say_more, &speaker);

	if (!speaker.has_spoken)
		die(USAGE, "There is no text to show. Give it like this: lcdctl say Hello");

	return OK;
}
