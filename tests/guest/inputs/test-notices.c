// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN-notice, and the attribute backlight.
 */

#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>

#include "../../../drivers/auxdisplay/st7066/uapi/st7066.h"
#include "../lib/slow.h"

#define NOTICE_FILE	"/dev/lcd0-notice"
#define ROW0		"/dev/lcd0-row0"
#define TITLE		"A title that is too long"

static int open_notice(int flags)
{
	int fd = open(NOTICE_FILE, O_WRONLY | flags);

	CHECK(fd >= 0);
	return fd;
}

/* Return: a notice that has joined the queue, and whose @lines are showing. */
static int show_notice(int flags, const char *lines)
{
	int fd = open_notice(flags);

	put(fd, lines);
	CHECK_ERRNO(fsync(fd), 0);

	return fd;
}

static const char *settled(struct display *d)
{
	sync_glass(d);
	return glass(d);
}

static int events_of(int fd, int wanted)
{
	struct pollfd events = { fd, wanted };

	poll(&events, 1, 0);
	return events.revents;
}

TEST(notices, last_from_the_first_write_until_the_close, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open_notice(O_TRUNC);

	store(ROW0, "beneath\n");
	CHECK_STR(settled(d), "beneath|");

	put(fd, "Doorbell\n");
	put(fd, "Front\tdoor\n");
	CHECK_STR(settled(d), "Doorbell|Front       door");
	CHECK_STR(fetch("/dev/lcd0"), text("%-16s\nFront       door\n", "Doorbell"));
	CHECK_STR(fetch(ROW0), "beneath\n");
	CHECK_STR(fetch(attribute(d, "row1")), text("%16s\n", ""));

	close(fd);
	CHECK_STR(fetch("/dev/lcd0"), text("%-16s\n%16s\n", "beneath", ""));
	CHECK_STR(settled(d), "beneath|");

	start("{ echo Doorbell; echo 'Front door'; sleep 3; } > " NOTICE_FILE "; sleep 99");
	await(d, "Doorbell|Front door");
	await(d, "beneath|");
}

TEST(notices, lines_fill_pages, ANY)
{
	static const struct {
		const char *writes[4];
		const char *glass;
	} examples[] = {
		{ { "one\ntwo\n" }, "one|two" },
		{ { "o", "ne\nt", "wo" }, "one|two" },
		{ { "one\n", "two\n", "three\n" }, "three|" },
		{ { "one\ntwo\n", "th" }, "th|" },
		{ { "1\n2\n3\n4\n5\n6\n" }, "5|6" },
		{ { "one\ntwo\n", "\n" }, "|" },
		{ { "one\ntwo\n", "\033[0m" }, "one|two" },
		{ { "one\ntwo\n", "\f" }, "|" },
		{ { "one\n", "\ftwo\n" }, "two|" },
		{ { "one\ntwo\n\fthree\nfour\n" }, "three|four" },
		{ { "one\ntw", "\fthree" }, "three|" },
		{ { "\ntwo" }, "|two" },
		{ { "one\r", "\ntwo\r\n" }, "one|two" },
		{ { "one\r\r\ntwo\n\r" }, "one|two" },
		{ { "21\xc2", "\260C\n21\260C\n" }, "21\337C|21\337C" },
		{ { "\tmid\t\n<\tMenu\t>\n" }, "      mid|<     Menu     >" },
		{ { "gone\033[2Kkept\n" }, "kept|" },
	};
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath\nthe notice");
	FOR_EACH(example, examples) {
		int fd = open_notice(0);

		context("example %d", (int)(example - examples));
		for (int i = 0; example->writes[i]; i++)
			put(fd, example->writes[i]);
		sleep_ms(400);
		CHECK_STR(glass(d), example->glass);
		close(fd);
		CHECK_STR(settled(d), "beneath|the notice");
	}
}

TEST(notices, scroll_while_the_rows_beneath_rest, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd;

	store(ROW0, TITLE "\n");
	fd = show_notice(0, "Look\nThe notice is too long as well\n");
	await(d, "Look|too long as well");
	store(attribute(d, "scroll_step_ms"), "0");
	CHECK_STR(settled(d), "Look|The notice is to");

	store(attribute(d, "scroll_step_ms"), "300");
	close(fd);
	await(d, "that is too long|");
}

TEST(notices, hide_other_writers_without_losing_their_text, ANY)
{
	static const struct {
		const char *before;
		const char *notice;
		const char *path;
		const char *meanwhile;
		const char *glass;
	} examples[] = {
		{ "Temp 45C", "Temp 91C too hot\n", "/dev/lcd0", "\fTemp 91C", "Temp 91C|" },
		{ "Door closed", "Door open\n", "/dev/lcd0", "\fDoor open", "Door open|" },
		{ "", "Door is open,\nplease close it\n", "/dev/ttyLCD0", "Load 42\n", "Load 42|" },
		{ "one\ntwo", "x\ny\n", "/dev/lcd0", "\nthree", "two|three" },
		{ "abcd", "abcd\n", "/dev/lcd0", "\033[H\033[2@\033[4G\033[P", "  acd|" },
		{ "kept", "x\n", "/dev/lcd0", "\033[?1049hother\033[?1049l", "kept|" },
		{ "old", "x\n", ROW0, "unfinished", "unfinished|" },
	};
	struct display *d = attach("lcd-16x2", "");

	store(attribute(d, "refresh_interval_ms"), "0");
	FOR_EACH(example, examples) {
		int fd;

		context("%s", example->glass);
		term(d, text("\f%s", example->before));
		fd = show_notice(0, example->notice);

		zero(d);
		store(example->path, example->meanwhile);
		sleep_ms(200);
		sync_glass(d);
		CHECK_EQ(look(d)->counts.strobes, 0);

		close(fd);
		CHECK_STR(settled(d), example->glass);
	}
}

TEST(notices, have_no_cursor_or_shift_but_obey_the_switches, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd;

	store(attribute(d, "refresh_interval_ms"), "0");
	term(d, "beneath\033[LC\033[LB\033[LR" HEART(1));
	fd = show_notice(0, "I \1 it\n");
	CHECK_STR(glass(d), "I @ it|");
	CHECK_STR(dots(d, 2, 0), HEART_DOTS);
	CHECK_STR(cursor(d), "");

	term(d, "\033[L-\033[Ld");
	CHECK_STR(glass(d), "|");
	CHECK_EQ(look(d)->backlight, 0);
	term(d, "\033[L+\033[LD\033[LG11f00000000000000;");
	CHECK_EQ(look(d)->backlight, 1);
	CHECK_STR(dots(d, 2, 0), "1f00000000000000");

	/* None of these changes the notice, so none is sent yet. */
	zero(d);
	term(d, HEART(2) "\033[Ln\033[LN\033[LI\033[L+after");
	CHECK_EQ(look(d)->counts.strobes, 0);

	close(fd);
	CHECK_STR(settled(d), "after|");
	CHECK_STR(cursor(d), "5,0_*");
}

TEST(notices, borrow_the_slots_of_custom_characters, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd;

	term(d, HEART(0) HEART(1) HEART(2) HEART(3) HEART(4) HEART(5) HEART(6) HEART(7) "\uf003");
	fd = show_notice(0, "łąęśżźćń\n");
	CHECK_STR(glass(d), "@@@@@@@@|");
	CHECK(strcmp(dots(d, 3, 0), HEART_DOTS));

	close(fd);
	CHECK_STR(settled(d), "@|");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
}

TEST(notices, each_page_restarts_the_backlight_timeout, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = show_notice(0, "same\n");

	store(attribute(d, "backlight_timeout_ms"), "1000");
	for (int i = 0; i < 15; i++, sleep_ms(100))
		put(d->fd, text("\fhidden %d", i));
	CHECK_EQ(look(d)->backlight, 0);
	CHECK_STR(fetch(attribute(d, "backlight")), "0\n");

	put(fd, "\fsame\n");
	sleep_ms(500);
	CHECK_EQ(look(d)->backlight, 1);
	CHECK_STR(fetch(attribute(d, "backlight")), "1\n");
	sleep_ms(1000);
	CHECK_EQ(look(d)->backlight, 0);

	store(attribute(d, "backlight"), "1");
	CHECK_STR(fetch(attribute(d, "backlight")), "1\n");
	sync_glass(d);
	CHECK_EQ(look(d)->backlight, 1);

	/* A light that the user has turned off stays off. */
	store(attribute(d, "backlight"), "0\n");
	put(fd, "\fanother\n");
	CHECK_STR(settled(d), "another|");
	CHECK_EQ(look(d)->backlight, 0);
	CHECK_STR(fetch(attribute(d, "backlight")), "0\n");
	term(d, "\033[L+");
	CHECK_STR(fetch(attribute(d, "backlight")), "1\n");
	CHECK_EQ(try_store(attribute(d, "backlight"), "bright"), EINVAL);
	close(fd);
}

TEST(notices, form_one_queue, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int second = open_notice(O_APPEND | O_NONBLOCK), third = open_notice(O_APPEND);
	int first, urgent;

	term(d, "beneath");
	CHECK_EQ(events_of(second, POLLOUT), POLLOUT);
	first = show_notice(O_APPEND, "first\n");
	CHECK_EQ(events_of(second, POLLOUT), 0);
	CHECK_ERRNO(write(second, "second\n", 7), EAGAIN);
	interrupt_after(100000, false);
	CHECK_ERRNO(write(third, "third\n", 6), EINTR);

	urgent = show_notice(O_NONBLOCK, "urgent\n");
	CHECK_STR(glass(d), "urgent|");
	CHECK_EQ(events_of(first, POLLOUT), 0);
	close(urgent);
	CHECK_EQ(events_of(first, POLLOUT), POLLOUT);
	CHECK_STR(settled(d), "first|");

	/* Both have kept their places. */
	close(first);
	CHECK_EQ(events_of(third, POLLOUT), 0);
	CHECK_EQ(events_of(second, POLLOUT), POLLOUT);
	put(second, "second\n");
	CHECK_STR(settled(d), "second|");

	/* A notice that does not use its turn hides nothing. */
	close(second);
	await(d, "beneath|");
	put(third, "third\n");
	CHECK_STR(settled(d), "third|");
	close(third);
	CHECK_STR(settled(d), "beneath|");
}

TEST(notices, a_covered_one_goes_on_and_can_end, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int lowest = show_notice(0, "lowest\n"), middle = show_notice(0, "middle\n");
	int top = show_notice(0, "top\n");

	put(lowest, "more\n");
	close(middle);
	CHECK_STR(settled(d), "top|");
	close(top);
	CHECK_STR(settled(d), "lowest|more");
	close(lowest);
}

TEST(notices, nothing_flashes_between_two, FAST_KERNEL)
{
	struct display *d = attach("lcd-16x2", "watch 1");
	int fd;

	term(d, "beneath");
	fd = show_notice(O_APPEND | O_CLOEXEC, "notice 1\nsame\n");
	start("{ printf 'notice 2\\nsame\\n'; sleep 99; } >> " NOTICE_FILE);
	sleep_ms(500);

	zero(d);
	close(fd);
	await(d, "notice 2|same");
	CHECK_EQ(look(d)->counts.changes[0], 0);
	CHECK_EQ(look(d)->counts.changes[16], 0);
}

TEST(notices, wake_a_watcher, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	char rows[100];
	int fd;

	CHECK(pread(d->fd, rows, sizeof(rows), 0) > 0);
	fd = show_notice(0, "notice\n");
	CHECK_EQ(events_of(d->fd, POLLPRI), POLLPRI);

	CHECK(pread(d->fd, rows, sizeof(rows), 0) > 0);
	term(d, "hidden");
	CHECK_EQ(events_of(d->fd, POLLPRI), 0);

	/* The child has the last copy of the file. */
	if (!start_child()) {
		sleep_ms(300);
		close(fd);
		pause();
	}
	close(fd);
	CHECK_EQ(poll(&(struct pollfd) { d->fd, POLLPRI }, 1, 5000), 1);
}

TEST(notices, end_with_the_display, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = show_notice(0, "notice\n"), status;
	pid_t waiter = fork();

	if (!waiter)
		_exit(write(open_notice(O_APPEND), "x\n", 2) < 0 ? errno : 0);

	sleep_ms(200);
	unbind_driver(d);
	CHECK_EQ(waitpid(waiter, &status, 0), waiter);
	CHECK_EQ(status, W_EXITCODE(ENODEV, 0));
	CHECK_ERRNO(write(fd, "x\n", 2), ENODEV);
	CHECK_ERRNO(fsync(fd), ENODEV);
	CHECK_ERRNO(ioctl(fd, ST7066_IOC_COUNT_CELLS, NULL), ENODEV);
	CHECK(events_of(fd, 0) & POLLHUP);

	bind_driver(d);
	term(d, "\fnew");
	CHECK_STR(glass(d), "new|");
	close(fd);
}

TEST(notices, outlast_a_suspend, SUSPEND)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = show_notice(O_CLOEXEC, "first \u0142\n");

	start("{ echo second; sleep 2; } >> " NOTICE_FILE "; sleep 99");
	term(d, "beneath");
	sleep_ms(500);
	suspend_devices();
	CHECK_STR(settled(d), "first @|");

	close(fd);
	await(d, "second|");
	await(d, "beneath|");
}

static int count_cells(int fd, const char *string, size_t len)
{
	return ioctl(fd, ST7066_IOC_COUNT_CELLS,
		     &(struct st7066_measure) { (uintptr_t)string, len });
}

TEST(notices, count_cells_without_showing_them, ANY)
{
	static const struct {
		const char *text;
		int cells;
	} examples[] = {
		{ "", 0 }, { "a b", 3 }, { "21℃", 4 }, { "n\u0303", 1 }, { "a\tb\033[m", 2 },
	};
	static char long_line[2000];
	struct display *d = attach("lcd-16x2", "");
	int fd = open_notice(0);

	term(d, "beneath");
	FOR_EACH(example, examples)
		CHECK_EQ(count_cells(fd, example->text, strlen(example->text)), example->cells);

	memset(long_line, 'x', sizeof(long_line));
	CHECK_ERRNO(count_cells(fd, long_line, sizeof(long_line)), E2BIG);
	CHECK_ERRNO(count_cells(fd, long_line, -1), E2BIG);
	CHECK_ERRNO(count_cells(fd, NULL, 1), EFAULT);
	CHECK_ERRNO(ioctl(fd, ST7066_IOC_COUNT_CELLS, NULL), EFAULT);
	CHECK_ERRNO(tcdrain(fd), ENOTTY);

	/* A write that is refused starts no notice either. */
	CHECK_ERRNO(write(fd, "h\0i\0", 4), EILSEQ);
	sleep_ms(200);
	CHECK_STR(glass(d), "beneath|");
	close(fd);
}

/* Write to one of the notices, or end it, and perhaps let the flusher catch up. */
static void disturb(int notices[3], unsigned int *seed)
{
	int *fd = &notices[below(seed, 3)];
	char buf[200];

	if (*fd < 0)
		*fd = open_notice(O_NONBLOCK | (below(seed, 2) ? O_APPEND : 0));

	if (below(seed, 6)) {
		CHECK(write(*fd, buf, invent(buf, sizeof(buf), seed)) > 0 || errno == EAGAIN ||
		      errno == EILSEQ);
	} else {
		close(*fd);
		*fd = -1;
	}
}

/* All that can be seen or read of a display */
struct outcome {
	struct sim_cell cells[SIM_MAX_CELLS];
	bool backlight;
	char picture[1024];
	char rows[4][4096];
};

static void record(struct display *d, struct outcome *outcome)
{
	/* Which slot holds a glyph depends on what was shown before, so compare only its dots. */
	memcpy(outcome->cells, look(d)->cells, sizeof(outcome->cells));
	FOR_EACH(cell, outcome->cells)
		cell->code = cell->code < 16 ? 0 : cell->code;

	outcome->backlight = look(d)->backlight;
	snprintf(outcome->picture, sizeof(outcome->picture), "%s", fetch("/dev/lcd0"));
	for (int y = 0; y < d->rows; y++)
		snprintf(outcome->rows[y], sizeof(*outcome->rows), "%s",
			 fetch(way_path(d, ROW_NODE, y)));
}

/* Give a new display the writes that follow from @seed, through every device file. */
static void play(const struct wiring *wiring, unsigned int seed, bool with_notices,
		 struct outcome *outcome)
{
	struct display *d = attach_to(wiring);
	int fds[NOTICE], notices[3] = { -1, -1, -1 };
	unsigned int notice_seed = ~seed;

	/* How far a row has scrolled is the one thing that a notice may change. */
	store(attribute(d, "scroll_step_ms"), "0");
	for (enum way_in way = 0; way < NOTICE; way++)
		fds[way] = open(way_path(d, way == CHARLCD_NODE && !has(CHARLCD) ? TERMINAL : way,
					 below(&seed, d->rows)), O_WRONLY | O_NOCTTY);

	for (int round = 0; round < 25; round++) {
		enum way_in way = below(&seed, NOTICE);
		char buf[80];
		int len = invent(buf, sizeof(buf), &seed);

		if (with_notices)
			disturb(notices, &notice_seed);
		CHECK(write(fds[way], buf, len) > 0 || errno == EILSEQ);
		tcdrain(fds[way]);

		/* In both runs, an unfinished line must have shown before the next write. */
		if (way == ROW_NODE && below(&seed, 2))
			sleep_ms(1100);
		else
			CHECK_ERRNO(fsync(fds[way == ROW_NODE ? way : TERMINAL]), 0);
	}

	FOR_EACH(fd, fds)
		close(*fd);
	FOR_EACH(fd, notices)
		close(*fd);

	/* Let a flash of the backlight end. */
	store(attribute(d, "refresh_interval_ms"), "0");
	sleep_ms(4100);
	sync_glass(d);
	record(d, outcome);
	detach(d);
}

TEST(notices, leave_the_same_picture_as_without_them, ANY)
{
	static const struct wiring wirings[] = {
		{ "lcd-16x2", NULL, "" },
		{ "lcd-20x4", NULL, "columns 20; rows 4" },
	};
	static struct outcome without, with;
	unsigned int first = setting("seed", 1);

	for (unsigned int seed = first; seed < first + setting("streams", 10); seed++) {
		context("seed %u", seed);
		play(&wirings[seed % 2], seed, false, &without);
		play(&wirings[seed % 2], seed, true, &with);

		CHECK_STR(with.picture, without.picture);
		for (int y = 0; y < 4; y++)
			CHECK_STR(with.rows[y], without.rows[y]);
		CHECK_EQ(memcmp(with.cells, without.cells, sizeof(with.cells)), 0);
		CHECK_EQ(with.backlight, without.backlight);
	}
}
