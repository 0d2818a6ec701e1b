// SPDX-License-Identifier: GPL-2.0-only
/*
 * The row nodes, by themselves and under Debian's own programs.
 */

#include "../lib/rig.h"

#define ROW0	"/dev/lcd0-row0"
#define ROW1	"/dev/lcd0-row1"

static void check_soon(struct display *d, int ms, const char *want)
{
	sleep_ms(ms);
	CHECK_STR(glass(d), want);
}

TEST(lines, there_is_a_node_for_each_row, ANY)
{
	struct display *d = attach("lcd-20x4", "columns 20; rows 4");

	shell("for y in 0 1 2 3; do echo row $y > /dev/lcd0-row$y; done");
	sync_glass(d);
	CHECK_STR(glass(d), "row 0|row 1|row 2|row 3");
	detach(d);

	attach("lcd-8x1", "columns 8; rows 1");
	CHECK(exists(ROW0) && !exists(ROW1));
}

TEST(lines, a_line_shows_when_it_ends_or_soon, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open(ROW0, O_WRONLY | O_TRUNC);

	put(fd, "one\ntwo\r");
	put(fd, "\nCPU ");
	sync_glass(d);
	CHECK_STR(glass(d), "two|");
	check_soon(d, 100, "CPU|");
	put(fd, "42");
	check_soon(d, 100, "CPU 42|");
	put(fd, "\n\n");
	sync_glass(d);
	CHECK_STR(glass(d), "|");

	put(fd, "synced");
	CHECK_ERRNO(fsync(fd), 0);
	CHECK_STR(glass(d), "synced|");
	put(fd, "\033[2K");
	CHECK_ERRNO(fsync(fd), 0);
	CHECK_STR(glass(d), "|");
	put(fd, "synced caf\xe9");
	close(fd);
	CHECK_STR(fetch(ROW0), "synced café\n");
	CHECK_STR(fetch(attribute(d, "row0")), "synced café\n");
}

TEST(lines, each_opener_has_its_own, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int a = open(ROW0, O_WRONLY), b = open(ROW0, O_WRONLY);

	put(a, "first ");
	put(b, "second ");
	put(a, "line\n");
	CHECK_STR(fetch(ROW0), "first line\n");
	put(b, "line\n");
	close(b);
	close(a);
	check_soon(d, 100, "second line|");
}

TEST(lines, what_trails_a_line_does_not_clear_it, ANY)
{
	static const char * const ends[] = {
		"\\n\\033[0m", "\\n\\0", "\\r\\n\\032", "\\n\\r", "\\r\\r\\n", "\\r%58s",
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(end, ends) {
		context("%s", *end);
		shell(text("printf 'hello%s' > " ROW0, *end));
		check_soon(d, 100, "hello|");
		shell("printf '\\r' >> " ROW0);
		check_soon(d, 100, "|");
	}
}

/* Each string is one write. */
TEST(lines, the_last_of_a_write_that_is_not_blank_shows, ANY)
{
	static const struct {
		const char *writes[2];
		const char *glass;
	} examples[] = {
		{ { "Title\n\n" }, "Title|" },
		{ { "Title\r\n \t \r\n\033[0m\r\n" }, "Title|" },
		{ { "Title\n   " }, "Title|" },
		{ { "\nfirst\n\nsecond\n\n" }, "second|" },
		{ { "old\n", " \t\n\n" }, "|" },
		{ { "old\n", "\033[0m" }, "old|" },
		{ { "CPU ", "42\n\n" }, "CPU 42|" },
		{ { "busy", "\r\n" }, "busy|" },
		{ { "busy", "\r                " }, "|" },
		{ { "busy", "\r                    " }, "|" },
		{ { "busy", "\r    \r" }, "|" },
		{ { "busy", "\r\033[K" }, "|" },
		{ { "busy", "\r\033[Lk" }, "|" },
		{ { "busy", "\033[2K\r" }, "|" },
		{ { "busy", "\033[2Kdone" }, "done|" },
		{ { "busy", "\033[K\r" }, "busy|" },
		{ { "junk\xff\xfe\n", "temp 21\n" }, "temp 21|" },
		{ { "\xff\xfex", "temp 21\n" }, "temp 21|" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(example, examples) {
		int fd = open(ROW0, O_WRONLY);

		context("example %d", (int)(example - examples));
		term(d, "\fbefore");
		for (int i = 0; i < 2 && example->writes[i]; i++, sleep_ms(100))
			put(fd, example->writes[i]);
		CHECK_STR(glass(d), example->glass);
		close(fd);
		check_soon(d, 100, example->glass);
	}
}

TEST(lines, a_long_one_scrolls_though_it_is_rewritten_in_pieces, ANY)
{
	static const char * const rests[] = { "up 3 days, load 0.15\n", "0.15\n", "15\n" };
	struct display *d = attach("lcd-16x2", "");
	int fd = open(ROW0, O_WRONLY);

	FOR_EACH(rest, rests) {
		put(fd, "other\n");
		for (int second = 5; second < 12; second++, sleep_ms(900)) {
			const char *line = text("12:00:%02d up 3 days, load 0.15\n", second);

			put(fd, text("%.*s", (int)(strlen(line) - strlen(*rest)), line));
			sleep_ms(100);
			CHECK(second < 8 || strncmp(glass(d), "12:00", 5));
			put(fd, *rest);
		}
		CHECK_HAS(glass(d), "load 0.15");
	}

	/* A beginning whose rest never comes shows in the end, and other text at once. */
	put(fd, "12:00:12 up");
	check_soon(d, 1100, "12:00:12 up|");
	put(fd, " 3 days, load 0.15\nStop");
	check_soon(d, 100, "Stop|");
	close(fd);
}

TEST(lines, an_unfinished_one_yields_to_a_newer_one, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open(ROW0, O_WRONLY);

	put(fd, "old");
	store(ROW0, "new\n");
	check_soon(d, 100, "new|");
	put(fd, "er");
	close(fd);
	check_soon(d, 100, "older|");
}

TEST(lines, tools_do_not_write_to_an_ordinary_file, ANY)
{
	struct display *d;

	shell("! echo | /examples/lcd-now-playing 2> /dev/null && [ ! -e " ROW0 " ]");
	shell("echo early > " ROW0);
	d = attach("lcd-16x2", "");
	shell("lcdctl bar --row 0 Tank 0; rm " ROW0);
	check_soon(d, 100, "Tank|");
}

TEST(lines, only_truncation_clears, ANY)
{
	struct display *d = attach("lcd-16x2", "watch 1");
	int fd;

	shell("echo kept > " ROW0 "; echo gone > " ROW1 "; : >> " ROW0 "; printf '' > " ROW1);
	check_soon(d, 100, "kept|");

	zero(d);
	fd = open(ROW0, O_WRONLY | O_TRUNC);
	check_soon(d, 200, "kept|");
	CHECK_ERRNO(write(fd, "h\0i\0", 4), EILSEQ);
	close(fd);
	check_soon(d, 100, "kept|");

	fd = open(ROW0, O_WRONLY | O_TRUNC);
	put(fd, "\r50%");
	check_soon(d, 100, "50%|");
	close(fd);
	CHECK_EQ(look(d)->counts.blanks, 0);
}

TEST(lines, a_long_one_is_cut, ANY)
{
	static char input[100000];
	struct display *d = attach("lcd-16x2", "");
	int fd = open(ROW0, O_RDWR);

	memset(input, 'x', sizeof(input));
	CHECK_EQ(write(fd, input, sizeof(input)), sizeof(input));
	put(fd, "\n");
	CHECK_EQ(read(fd, input, sizeof(input)), 1001);
	put(fd, "next\n");
	close(fd);
	check_soon(d, 100, "next|");
}

TEST(lines, an_open_node_outlives_its_display, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open(ROW0, O_RDWR);
	char byte;

	put(fd, "unfinished");
	unbind_driver(d);
	sleep_ms(100);
	CHECK_ERRNO(write(fd, "x", 1), ENODEV);
	CHECK_ERRNO(read(fd, &byte, 1), ENODEV);
	CHECK_ERRNO(fsync(fd), ENODEV);
	CHECK_ERRNO(close(fd), 0);
}

TEST(lines, where_sys_is_read_only, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("mount -o remount,bind,ro /sys");
	CHECK_EQ(try_store(attribute(d, "row0"), "x"), EROFS);
	shell("echo node > " ROW0 " && lcdctl bar --row 1 Tank 0; mount -o remount,bind,rw /sys");
	check_soon(d, 100, "node|Tank");
}

TEST(lines, from_real_programs, ANY)
{
	static const struct {
		const char *command;
		const char *glass;
	} scripts[] = {
		{ "python3 -u -c \"print('hello')\"", "hello|" },
		{ "python3 -c \"print('a'); print('CPU', 42, end='')\"", "CPU 42|" },
		{ "python3 -u -c \"print('')\"", "|" },
		{ "python3 -c \"print('hello\\n', flush=True)\"", "hello|" },
		{ "python3 -u -c \"print('hello\\n')\"", "|" },
		{ "python3 -c \"open('" ROW1 "', 'w').write('21°C')\"", "|21\337C" },
		{ "{ printf 'CPU '; echo 42; }", "CPU 42|" },
		{ "/bin/seq 5000 | mawk '{ print \"line\", $1 }'", "line 5000|" },
		{ "/bin/seq 5000 | /usr/bin/sed 's/^/line /'", "line 5000|" },
		{ "/bin/seq 50 | /usr/bin/sed -u 's/$/ %\\r/'", "50 %|" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(script, scripts) {
		context("%s", script->command);
		term(d, "\fold");
		shell(text("PATH=/usr/bin LANG=C.UTF-8; export LANG; %s > " ROW0, script->command));
		await(d, script->glass);
	}
}

TEST(lines, from_programs_that_follow_a_log, ANY)
{
	static const char * const filters[] = {
		"", "| /usr/bin/sed -u s/x/y/", "| mawk -W interactive '{ print $1, $2 }'",
		"| python3 -u -c 'import sys\nfor line in sys.stdin: print(line.strip())'",
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(filter, filters) {
		pid_t pid;

		context("%s", *filter);
		shell("seq 500 | /usr/bin/sed 's/^/entry /' > /tmp/log");
		pid = start(text("PATH=/usr/bin; /usr/bin/tail -n 500 -f /tmp/log %s > " ROW0,
				 *filter));
		await(d, "entry 500|");
		shell("printf 'skipped\nnew entry\n' >> /tmp/log");
		await(d, "new entry|");
		stop_child(pid);
	}
}
