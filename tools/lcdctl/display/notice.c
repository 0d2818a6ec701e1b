// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows pages through /dev/lcdN-notice, and waits while they are read. The driver keeps the queue,
 * and brings the other text back when the file is closed, however this program ends.
 */

#include <poll.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <time.h>

#include <st7066.h>

#include "commands.h"
#include "display/notice.h"

enum event { TIME_IS_UP, INPUT, TURN, STOP };

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int open_file(const struct notice *notice)
{
	int flags = O_WRONLY | O_NONBLOCK | O_CLOEXEC | (notice->takes_turns ? O_APPEND : 0);
	int fd = open(notice->path, flags);

	if (fd < 0)
		die_of_errno("open", notice->path);

	return fd;
}

/* Prepare @notice. Nothing shows before show_page(). */
void open_notice(struct notice *notice, const struct display *display, bool takes_turns)
{
	struct stat status;

	need_current_driver(display);
	*notice = (struct notice) {
		.display = *display,
		.takes_turns = takes_turns,
		.fd = -1,
		.stop_fd = -1,
	};
	sigemptyset(&notice->stop_signals);
	snprintf(notice->path, sizeof(notice->path), "/dev/%s-notice", display->name);

	notice->ruler_fd = open_file(notice);
	if (fstat(notice->ruler_fd, &status) || !S_ISCHR(status.st_mode))
		die(NO_DISPLAY, "%s is an ordinary file, not a device file.\n"
		    TRY_DOCTOR, notice->path);
}

/*
 * A stopped program keeps its files open, so its notice would stay and hold up all others.
 * After this call, Ctrl-Z takes effect only in end_notice(), which the waits below then call.
 */
void hide_notice_while_stopped(struct notice *notice)
{
	struct sigaction action;

	if (sigaction(SIGTSTP, NULL, &action) || action.sa_handler == SIG_IGN)
		return;

	sigaddset(&notice->stop_signals, SIGTSTP);
	notice->stop_fd = signalfd(-1, &notice->stop_signals, SFD_CLOEXEC);
	if (notice->stop_fd < 0)
		die(FAILED, "Cannot watch for Ctrl-Z: %m");
}

/* Return: how many cells the first @len bytes of @string take, which depends on the ROM. */
int count_cells(const struct notice *notice, const char *string, int len)
{
	char line[MEASURE_MAX + sizeof("\ufeff")];
	struct st7066_measure measure = {
		.text = (uintptr_t)line,
		.len = sprintf(line, "\ufeff%.*s", len, string),
	};
	int cells = ioctl(notice->ruler_fd, ST7066_IOC_COUNT_CELLS, &measure);

	if (cells < 0)
		die_of_errno("measure text with", notice->path);

	return cells;
}

void end_notice(struct notice *notice)
{
	if (notice->fd >= 0)
		close(notice->fd);
	notice->fd = -1;
	sigprocmask(SIG_UNBLOCK, &notice->stop_signals, NULL);
}

/*
 * Wait up to @timeout_ms, or for ever if that is negative.
 * Return: the event that is @wanted, or STOP after Ctrl-Z, or else TIME_IS_UP.
 */
static enum event next_event(const struct notice *notice, int timeout_ms, enum event wanted)
{
	struct pollfd events[] = {
		{ .fd = notice->fd, .events = wanted == TURN ? POLLOUT : 0 },
		{ .fd = notice->stop_fd, .events = POLLIN },
		{ .fd = wanted == INPUT ? STDIN_FILENO : -1, .events = POLLIN },
	};
	int count;

	do {
		count = poll(events, LENGTH(events), timeout_ms);
	} while (count < 0 && errno == EINTR);
	if (count < 0)
		die_of_errno("wait for", notice->path);

	if (events[0].revents & POLLHUP) {
		errno = ENODEV;
		die_of_errno("write to", notice->path);
	}

	return !count ? TIME_IS_UP : events[1].revents ? STOP : wanted;
}

/* Write the page, as soon as it is this notice's turn. */
static void write_page(struct notice *notice)
{
	int err;

	do {
		int old_fd = -1;

		if (notice->fd < 0 || notice->needs_new_place) {
			sigprocmask(SIG_BLOCK, &notice->stop_signals, NULL);
			old_fd = notice->fd;
			notice->fd = open_file(notice);
			notice->needs_new_place = false;
		}

		/* The new notice starts before the old one ends, so nothing flashes between. */
		err = write_all(notice->fd, notice->page, strlen(notice->page));
		if (old_fd >= 0)
			close(old_fd);

		if (err == EAGAIN && next_event(notice, -1, TURN) == STOP)
			end_notice(notice);
	} while (err == EAGAIN);

	errno = err;
	if (err)
		die_of_errno("write to", notice->path);
	notice->shown_at = now_ms();
}

/* A row of @page that is NULL is blank. */
void show_page(struct notice *notice, const struct page *page)
{
	const char *lines = "\f";

	for (int y = 0; y < notice->display.rows; y++)
		lines = text("%s%s\n", lines, as_line(page->rows[y] ?: ""));

	free(notice->page);
	notice->page = strdup(lines);
	if (!notice->page)
		die(FAILED, "There is not enough memory.");

	write_page(notice);
}

/* Stop until the program is continued, and then show the page again for its whole time. */
static void stop(struct notice *notice)
{
	end_notice(notice);
	write_page(notice);
}

static bool wait_for(struct notice *notice, int ms, enum event wanted)
{
	for (;;) {
		long long left = ms == FOREVER ? -1 : notice->shown_at + ms - now_ms();
		enum event event;

		/* Look for Ctrl-Z even when the time is up, since a page may have no time. */
		if (ms != FOREVER && left <= 0)
			event = next_event(notice, 0, TIME_IS_UP);
		else
			event = next_event(notice, left, wanted);
		if (event != STOP)
			return event != TIME_IS_UP;
		stop(notice);
	}
}

/* Return: true once standard input can be read, or false once the time is up. */
bool wait_for_input(struct notice *notice, int ms)
{
	return wait_for(notice, ms, INPUT);
}

void wait_for_time(struct notice *notice, int ms)
{
	wait_for(notice, ms, TIME_IS_UP);
}

/*
 * If the notice takes turns and another covers it, wait until it shows again, and restart its
 * time. Return: whether it was hidden.
 */
bool wait_if_hidden(struct notice *notice)
{
	if (next_event(notice, 0, TURN) == TURN)
		return false;

	write_page(notice);
	return true;
}
