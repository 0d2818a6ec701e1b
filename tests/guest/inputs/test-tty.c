// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyLCDN, with the real programs that insist on a terminal.
 */

#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "../lib/rig.h"

#define TTY	"/dev/ttyLCD0"

/* Return: the rows of /dev/lcd0, which tells line drawing apart, as glass() would give them. */
static const char *picture(void)
{
	char rows[1000], *out = rows;

	for (const char *in = fetch("/dev/lcd0"); *in; in++) {
		while (*in == '\n' && out > rows && out[-1] == ' ')
			out--;
		*out++ = *in == '\n' ? '|' : *in;
	}

	return text("%.*s", (int)(out - rows - 1), rows);
}

static void await_picture(const char *want)
{
	for (int i = 0; i < 200 && strcmp(picture(), want); i++)
		sleep_ms(50);
	CHECK_STR(picture(), want);
}

static void await_box(const char *first, const char *second)
{
	static const char line[] = "──────────────────";

	await_picture(text("┌%s┐|│%-18s│|│%-18s│|└%s┘", line, first, second, line));
}

static void with_every_term(void (*test)(struct display *d))
{
	static const char * const terms[] = { "vt100", "linux", "xterm-256color" };
	static const char * const locales[] = { "C", "C.UTF-8" };
	struct display *d = attach("lcd-20x4", "columns 20; rows 4");

	FOR_EACH(name, terms) {
		FOR_EACH(locale, locales) {
			context("TERM=%s LANG=%s", *name, *locale);
			setenv("TERM", *name, 1);
			setenv("LANG", *locale, 1);
			store(TTY, "\033c");
			test(d);
		}
	}
	unsetenv("LANG");
}

static void run_watch(struct display *d)
{
	pid_t pid;

	shell("touch -d '2031-04-05 23:59:00' /tmp/now");
	pid = start("exec /usr/bin/watch -t -n1 date -r /tmp/now >" TTY " 2>&1");
	await(d, "Sat Apr  5 23:59:00|UTC 2031||");
	shell("touch -d '2031-04-06 00:00:07' /tmp/now");
	await(d, "Sun Apr  6 00:00:07|UTC 2031||");
	stop_child(pid);
}

TEST(tty, watch, ANY)
{
	with_every_term(run_watch);
}

static void run_tput(struct display *d)
{
	shell("exec <" TTY " >" TTY " 2>&1; PATH=/usr/bin; echo old; tput reset; tput clear; "
	      "echo $(tput cols)x$(tput lines); tput cup 2 3; tput enacs; tput smacs; "
	      "echo -n lqk; tput rmacs; tput home; tput ri; echo -n top");
	await_picture("top|20x4||   ┌─┐");
}

TEST(tty, tput, ANY)
{
	with_every_term(run_tput);
}

static void run_dialog(struct display *d)
{
	shell("/usr/bin/dialog --no-shadow --infobox 'Backup done' 4 20 <" TTY " >" TTY);
	await_box(" Backup done", "");
}

TEST(tty, dialog, ANY)
{
	with_every_term(run_dialog);
}

static void run_curses(struct display *d)
{
	pid_t pid = start("exec curses-demo <" TTY " >" TTY);

	await_box(">third", "thefourth");
	await(d, "@@@@@@@@@@@@@@@@@@@@|@>third            @|*");
	stop_child(pid);
}

TEST(tty, curses, ANY)
{
	with_every_term(run_curses);
}

static void run_getty(struct display *d)
{
	pid_t pid = start("exec /usr/bin/agetty -R -f /tmp/issue ttyLCD0 $TERM");

	await(d, "*|Hello on ttyLCD0|pi login:*");
	stop_child(pid);
}

TEST(tty, getty, ANY)
{
	shell("hostname pi; echo 'Hello on \\l' > /tmp/issue; mkdir -p /run");
	with_every_term(run_getty);
}

TEST(tty, takes_a_write_that_grows_past_its_buffer, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open("/dev/ttyLCD0", O_WRONLY | O_NOCTTY);
	struct termios modes;
	char tabs[2000] = "";

	CHECK_ERRNO(tcgetattr(fd, &modes), 0);
	modes.c_oflag |= XTABS;
	CHECK_ERRNO(tcsetattr(fd, TCSANOW, &modes), 0);
	memset(tabs, '\t', sizeof(tabs) - 1);
	put(fd, tabs);
	put(fd, "\r\nend");
	close(fd);
	await(d, "|end");
}

/* systemd has run tests/programs/status.service by now. */
TEST(systemd, a_service_with_a_ttypath, ANY)
{
	await_picture("|Size 2 16");
}

TEST(tty, has_the_size_of_the_glass, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("/usr/bin/stty -F " TTY " size > /tmp/size");
	CHECK_STR(fetch("/tmp/size"), "2 16\n");
	shell("! /usr/bin/stty -F " TTY " cols 80 2>/dev/null");

	store(TTY, "one\n\033[Ltwo");
	await(d, "one|two");
}

TEST(tty, loses_nothing_of_a_long_write, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open(TTY, O_WRONLY | O_NOCTTY);
	static char steps[6 * 20000 + 1];

	/* Each pair moves the cursor right and back, so any loss shows. */
	for (int i = 0; i < 20000; i++)
		memcpy(steps + 6 * i, "\033[C\033[D", 6);
	put(fd, "\033[5G");
	put(fd, steps);
	put(fd, "x");
	CHECK_ERRNO(tcdrain(fd), 0);
	sync_glass(d);
	CHECK_STR(glass(d), "    x|");
	close(fd);
}

TEST(tty, a_drained_write_is_in_the_picture, ANY)
{
	struct termios modes;
	int fd;

	attach("lcd-16x2", "");
	fd = open(TTY, O_WRONLY | O_NOCTTY);
	put(fd, "one\ntwo");
	CHECK_ERRNO(tcdrain(fd), 0);
	CHECK_STR(picture(), "one|two");

	CHECK_ERRNO(tcgetattr(fd, &modes), 0);
	cfmakeraw(&modes);
	CHECK_ERRNO(tcsetattr(fd, TCSADRAIN, &modes), 0);
	put(fd, " raw");
	CHECK_ERRNO(tcdrain(fd), 0);
	CHECK_STR(picture(), "one|two raw");
	close(fd);
}

/* The line discipline hands a write over in pieces, which end at each newline. */
TEST(tty, a_frame_of_several_lines_does_not_flicker, ANY)
{
	struct display *d = attach("lcd-16x2", "watch 1");

	store(TTY, "one\ntwo");
	sync_glass(d);
	zero(d);
	store(TTY, "\033[H\033[2Jone\ntwo");
	sleep_ms(200);
	CHECK_STR(glass(d), "one|two");
	CHECK_EQ(look(d)->counts.changes[16], 0);
}

TEST(tty, the_last_close_ends_a_character_and_an_escape, ANY)
{
	attach("lcd-16x2", "");
	store(TTY, "caf\xe9");
	CHECK_STR(picture(), "café|");
	store(TTY, "\033[");
	store(TTY, " ok");
	CHECK_STR(picture(), "café ok|");
}

TEST(tty, refuses_another_line_discipline, ANY)
{
	const int null = 27, normal = 0;
	int fd;

	attach("lcd-16x2", "");
	fd = open(TTY, O_WRONLY | O_NOCTTY);
	CHECK_ERRNO(ioctl(fd, TIOCSETD, &null), EINVAL);
	CHECK_ERRNO(ioctl(fd, TIOCSETD, &normal), 0);
	put(fd, "text");
	CHECK_STR(picture(), "text|");
	close(fd);
}

/* The debug kernel warns if one of these is in atomic context. */
TEST(tty, the_kernels_own_writes_may_sleep, ANY)
{
	int fd;

	attach("lcd-16x2", "");
	fd = open(TTY, O_RDWR | O_NOCTTY);
	CHECK_ERRNO(tcflow(fd, TCIOFF), 0);
	CHECK_ERRNO(ioctl(fd, TIOCSTI, "e"), 0);
	put(fd, "cho");
	CHECK_STR(picture(), "echo|");
	close(fd);
}

TEST(tty, scrolls_after_the_other_node_only_if_it_must, ANY)
{
	static const char * const cases[][2] = {
		{ "\033[HX", "Xne|two" },
		{ "X", "two|X" },
		{ "\nX", "|X" },
	};
	struct display *d = attach("lcd-16x2", "");
	int fd = open(TTY, O_WRONLY | O_NOCTTY);

	FOR_EACH(row, cases) {
		term(d, "\fone\ntwo\n");
		put(fd, (*row)[0]);
		await(d, (*row)[1]);
	}
	close(fd);
}

TEST(tty, unbinding_hangs_up, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	struct pollfd old = { open(TTY, O_RDWR | O_NOCTTY), POLLIN };
	struct winsize size;
	int new;

	put(old.fd, "last words");
	unbind_driver(d);
	CHECK_STR(glass(d), "last words|");
	CHECK(!exists(TTY));
	CHECK_EQ(poll(&old, 1, 0), 1);
	CHECK(old.revents & POLLHUP);
	CHECK_ERRNO(write(old.fd, "x", 1), EIO);
	detach(d);

	/* The next display has another size, and the old file is still open. */
	d = attach("lcd-20x4", "columns 20; rows 4");
	new = open(TTY, O_WRONLY | O_NOCTTY);
	CHECK_ERRNO(ioctl(new, TIOCGWINSZ, &size), 0);
	CHECK_EQ(size.ws_col, 20);
	CHECK_ERRNO(write(old.fd, "x", 1), EIO);
	close(old.fd);
	put(new, "new");
	close(new);
	await(d, "new|||");
}
