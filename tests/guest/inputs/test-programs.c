// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own programs, from /usr/bin, and the examples that we ship.
 */

#include "../lib/rig.h"

TEST(programs, clear_and_tput, ANY)
{
	static const char * const terms[] = { "vt100", "linux", "xterm-256color" };
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(name, terms) {
		setenv("TERM", *name, 1);
		term(d, "some\ntext");
		shell("/usr/bin/clear > /dev/lcd0");
		await(d, "|");
		shell("PATH=/usr/bin; (tput cup 1 3; tput bold; echo x; tput sgr0) > /dev/lcd0");
		await(d, "|   x");
	}
}

TEST(programs, ls_in_colour, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("mkdir -p /tmp/ls/dir && ln -sf dir /tmp/ls/link");
	shell("/usr/bin/ls --color=always /tmp/ls | tee /tmp/out > /dev/lcd0");
	CHECK(strchr(fetch("/tmp/out"), '\033'));
	await(d, "dir|link");
}

TEST(programs, watch, ANY)
{
	static const char * const terms[] = { "vt100", "linux" };
	struct display *d = attach("lcd-20x4", "columns 20; rows 4");

	FOR_EACH(name, terms) {
		pid_t pid;

		setenv("TERM", *name, 1);
		shell("printf 'load 0.25\nup 7 days\n' > /tmp/status");
		pid = start("exec /usr/bin/watch -t -n 1 cat /tmp/status > /dev/lcd0");
		await(d, "load 0.25|up 7 days||");
		shell("printf 'load 1.5\n\n\nalarm' > /tmp/status");
		await(d, "load 1.5|||alarm");
		stop_child(pid);
	}
}

TEST(programs, tail_follows_a_log, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("printf 'a\nb\nc\n' > /tmp/log");
	start("exec /usr/bin/tail -f /tmp/log > /dev/lcd0");
	await(d, "b|c");
	shell("echo exactly 16 chars >> /tmp/log");
	await(d, "c|exactly 16 chars");
	shell("echo this one needs two rows >> /tmp/log");
	await(d, "this one needs t|wo rows");
}

TEST(programs, clock_example, ANY)
{
	struct display *d = attach("lcd-16x2", "watch 1");

	zero(d);
	shell("date -s '2031-04-05 23:59:50' > /dev/null");
	start("exec /examples/lcd-clock");
	await(d, "23:59:5?|2031-04-05");
	await(d, "23:59:59|2031-04-05");
	await(d, "00:00:00|2031-04-06");
	CHECK_EQ(look(d)->counts.blanks, 0);

	shell("timeout 5 /examples/lcd-clock /dev/lcd9 2>&1 | grep -q 'no display /dev/lcd9'");
	CHECK(!exists("/dev/lcd9"));
}

TEST(programs, bar_graph_example, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("printf '0\n100\n' | /examples/lcd-bar Tank");
	await(d, "Tank 100%|\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff");
	shell("echo 21 | /examples/lcd-bar Tank");
	await(d, "Tank 21%|\xff\xff\xff@");
	CHECK_STR(dots(d, 3, 1), "1010101010101010");
}

TEST(programs, now_playing_example, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	setenv("title", "A title that is too long", 1);
	shell("printf \"Playing\t3:07\tArtist\t$title\n\" | /examples/lcd-now-playing");
	await(d, "A title that is|@ Artist    3:07");
	await(d, "that is too long|@ Artist    3:07");
	shell("printf 'Stopped\t\t\t\n' | /examples/lcd-now-playing");
	await(d, "|@");
}
