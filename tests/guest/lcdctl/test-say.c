// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl say, and the recipes that use it.
 */

#include <signal.h>
#include <sys/wait.h>

#include "../lib/rig.h"

#define ROW0	"/dev/lcd0-row0"
#define ROW1	"/dev/lcd0-row1"
#define TITLE	"A title that is too long"

/* Return: the child. Its output goes to /tmp/said. */
static pid_t start_say(const char *args)
{
	pid_t pid = fork();

	if (!pid)
		_exit(execl("/bin/sh", "sh", "-c", text("exec lcdctl say %s 2>/tmp/said", args),
			    NULL));

	return pid;
}

static int status_of(pid_t pid)
{
	int status;

	CHECK_EQ(waitpid(pid, &status, 0), pid);
	return status;
}

TEST(say, wraps_by_cells_into_pages, ANY)
{
	static const struct {
		const char *input;	/* for printf */
		const char *pages[3];
	} examples[] = {
		{ "The washing is done, so hang it up to dry",
		  { "The washing is|done, so hang it", "up to dry|" } },
		{ "one\\n\\ntwo\\nthree\\f\\f\\nfour\\n\\n\\n", { "one|", "two|three", "four|" } },
		{ "  CPU   42\\nMem\\t7%%\\n", { "  CPU   42|Mem           7%" } },
		{ "see abcdefghijklmnopqrstuvwxyz ok",
		  { "see|abcdefghijklmnop", "qrstuvwxyz ok|" } },
		{ "it is now 21.5℃ or 21.55℃ indoors x",
		  { "it is now 21.5\337C|or 21.55\337C", "indoors x|" } },
		{ "it is now 21.55℃", { "it is now|21.55\337C" } },
		{ "0123456789abcde℃f", { "0123456789abcde|\337Cf" } },
		{ "0123456789 man\\314\\203an x", { "0123456789 ma\356an|x" } },
		{ "ññññññññññññññññ x",
		  { "\356\356\356\356\356\356\356\356\356\356\356\356\356\356\356\356|x" } },
		{ "\\357\\273\\277one\\r\\n\\033[1;31mtwo\\033[0m\\r\\n", { "one|two" } },
		{ "21\\260C", { "21\337C|" } },
		{ "\\377\\376h\\0i\\0\\r\\0\\n\\0\\260\\0", { "hi|\337" } },
	};
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	FOR_EACH(example, examples) {
		pid_t pid;

		context("%s", example->input);
		shell(text("printf '%s' > /tmp/message", example->input));
		pid = start_say("--for 0.5 < /tmp/message");
		for (int i = 0; i < 3 && example->pages[i]; i++)
			await(d, example->pages[i]);
		CHECK_EQ(status_of(pid), 0);
		await(d, "beneath|");
	}
}

TEST(say, covers_a_scrolling_title_and_a_clock, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid;

	store(ROW0, TITLE "\n");
	pid = start_say("--for 60 Somebody is at the door");
	await(d, "Somebody is at|the door");

	for (int ticks = 0; ticks < 20; ticks++) {
		store(ROW1, text("Artist\t3:%02d\n", ticks));
		sleep_ms(150);
		CHECK_STR(glass(d), "Somebody is at|the door");
	}

	kill(pid, SIGTERM);
	CHECK_EQ(status_of(pid), SIGTERM);
	CHECK_STR(fetch(ROW0), TITLE "\n");
	CHECK_STR(fetch(ROW1), "Artist\t3:19\n");
	await(d, "that is too long|Artist      3:19");
}

TEST(say, gives_back_the_cells_of_other_nodes, ANY)
{
	static const struct {
		const char *meanwhile;
		const char *glass;
	} examples[] = {
		{ "", "Temperature 21|12:00:00" },
		{ "\033[2;8H7", "Temperature 21|12:00:07" },
		{ "\fDone", "Done|" },
		{ "\033[1;5H\033[K", "Temp|12:00:00" },
		{ "\033[2H\nnext", "12:00:00|next" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(example, examples) {
		pid_t pid;

		context("%s", example->meanwhile);
		term(d, "\fTemperature 21\n12:00:00");
		pid = start_say("--for 60 'Door\tup\nhere'");
		await(d, "Door          up|here");
		put(d->fd, example->meanwhile);
		sleep_ms(300);
		CHECK_STR(glass(d), "Door          up|here");
		kill(pid, SIGINT);
		CHECK_EQ(status_of(pid), SIGINT);
		sync_glass(d);
		CHECK_STR(glass(d), example->glass);
	}
}

TEST(say, leaves_nothing_behind_beside_a_fast_writer_of_cells, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	unsigned int seed = setting("seed", 1);
	pid_t pid, writer;

	term(d, "Temperature 21\n12:00:00");
	pid = start_say("--for 60 Somebody is at the door");
	await(d, "Somebody is at|the door");

	/* It interrupts lcdctl anywhere, as a program on another core would. */
	writer = start_child();
	if (!writer) {
		set_realtime();
		for (int i = 0;; i++, usleep(below(&seed, 3000)))
			put(d->fd, text("\033[2;8H%d", i % 10));
	}
	sleep_ms(3000);
	stop_child(writer);

	sleep_ms(300);
	put(d->fd, "\033[2;8H7");
	sleep_ms(300);
	kill(pid, SIGTERM);
	CHECK_EQ(status_of(pid), SIGTERM);
	sync_glass(d);
	CHECK_STR(glass(d), "Temperature 21|12:00:07");
}

/* After some letters, the UTF-8 of these could also be the end of a word in Windows-1252. */
TEST(say, gives_back_the_rows_whatever_the_encoding_looks_like, ANY)
{
	attach("lcd-16x2", "");
	store(ROW0, "beneath\n");
	store(ROW1, "\ufeffkg克\n");
	CHECK_EQ(status_of(start_say("--for 0.1 100g克")), 0);
	CHECK_STR(fetch(ROW0), "beneath\n");
	CHECK_STR(fetch(ROW1), "kg克\n");

	CHECK_EQ(status_of(start_say("--for 0 --keep 100g克")), 0);
	CHECK_STR(fetch(ROW0), "100g克\n");
}

TEST(say, gives_back_the_rows_after_any_bytes, ANY)
{
	unsigned int seed = setting("seed", 1);

	attach("lcd-16x2", "");
	store(ROW0, TITLE "\n");
	store(ROW1, "Artist\t3:07\n");
	for (int round = 0; round < 20; round++) {
		int fd = open("/tmp/message", O_WRONLY | O_CREAT | O_TRUNC, 0600);
		char bytes[300];

		context("round %d", round);
		put(fd, "x");
		CHECK(write(fd, bytes, invent(bytes, sizeof(bytes), &seed)) > 0);
		close(fd);
		CHECK_EQ(status_of(start_say("--for 0 < /tmp/message")), 0);
		CHECK_STR(fetch(ROW0), TITLE "\n");
		CHECK_STR(fetch(ROW1), "Artist\t3:07\n");
	}
}

TEST(say, ends_the_greeting, ANY)
{
	struct display *d = wire("lcd-16x2", "gpio-a", "");

	bind_driver(d);
	CHECK_EQ(status_of(start_say("--for 0 notice")), 0);
	term(d, "hello");
	CHECK_STR(glass(d), "hello|");
}

TEST(say, two_take_turns, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t first, second, third;

	store(ROW0, "beneath\n");
	first = start_say("--for 2 first");
	await(d, "first|");
	second = start_say("--for 1 second");
	third = start_say("third");
	sleep_ms(1000);
	CHECK_STR(glass(d), "first|");
	kill(third, SIGTERM);
	CHECK_EQ(status_of(third), SIGTERM);
	await(d, "second|");
	CHECK_EQ(status_of(first) | status_of(second), 0);
	CHECK_STR(fetch(ROW0), "beneath\n");
}

TEST(say, two_displays_do_not_take_turns, ANY)
{
	struct display *first = attach("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) {
		"lcd-second", "gpio-b", "columns 20; rows 4"
	});

	start("exec lcdctl say --for 60 first");
	start("exec lcdctl say --for 60 --display lcd1 The washing is done, so hang it up");
	await(first, "first|");
	await(second, "The washing is done,|so hang it up||");
}

TEST(say, keeps_the_last_page_and_gives_time_to_read, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid = start_say("--keep --display lcd0 Here are a few more words than fit on a page");

	await(d, "Here are a few|more words than");
	sleep_ms(3000);
	CHECK_STR(glass(d), "Here are a few|more words than");
	CHECK_EQ(status_of(pid), 0);
	CHECK_STR(fetch(ROW0), "fit on a page\n");
	CHECK_STR(fetch(ROW1), "\n");
}

TEST(say, follows_a_program_that_keeps_running, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	start("{ echo one; sleep 3; echo two; sleep 99; } | lcdctl say --for 1");
	await(d, "one|");
	await(d, "beneath|");
	await(d, "two|");
	await(d, "beneath|");
}

TEST(say, follows_a_program_that_never_pauses, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	start("while echo tick; do usleep 200000; done | lcdctl say");
	await(d, "tick|tick");
}

TEST(say, names_what_is_wrong, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid;

	term(d, "beneath");
	CHECK_HAS(run_lcdctl("say", "\n\n ", 2), "there is no text");
	CHECK_HAS(run_lcdctl("say ''", "", 2), "there is no text");
	CHECK_HAS(run_lcdctl("say < /dev/zero", "", 2), "over 64 kB");
	CHECK_HAS(run_lcdctl("say --for soon x", "", 2), "--for must be");
	CHECK_HAS(run_lcdctl("say --display lcd7 x", "", 3), "/dev/lcd7");
	CHECK_STR(glass(d), "beneath|");

	pid = start_say("--for 60 notice");
	await(d, "notice|");
	unbind_driver(d);
	CHECK_EQ(status_of(pid), W_EXITCODE(3, 0));
	CHECK_HAS(fetch("/tmp/said"), "try lcdctl doctor");
}

TEST(say, pages_example, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid;

	shell("date -s '2031-04-05 23:58:00' > /dev/null");
	pid = start("exec /examples/lcd-pages");
	await(d, "23:58|Sat 05 Apr");
	await(d, "Load *");
	await(d, "23:58|Sat 05 Apr");
	stop_child(pid);

	/* A service manager must see the failure. */
	unbind_driver(d);
	shell("/examples/lcd-pages 2> /dev/null; [ $? = 3 ]");
}

TEST(say, web_hook_example, FAST_KERNEL)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	shell("ifconfig lo up");
	start("exec /usr/bin/python3 -B /examples/lcd-webhook.py 2> /dev/null");
	shell("for i in $(seq 20); do sleep 1\n"
	      "wget -qO- --post-data 'Parcel at the front door' http://127.0.0.1:8016 && exit\n"
	      "done; exit 1");
	await(d, "Parcel at the|front door");
	await(d, "beneath|");
}
