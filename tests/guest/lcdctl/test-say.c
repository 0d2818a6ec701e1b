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

	if (!pid) {
		/* As in a shell with job control, so that SIGTSTP can stop it */
		setpgid(0, 0);
		signal(SIGPIPE, SIG_DFL);
		_exit(execl("/bin/sh", "sh", "-c", text("exec lcdctl say %s 2>/tmp/said", args),
			    NULL));
	}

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

TEST(say, leaves_no_false_reading, ANY)
{
	static const struct {
		const char *words;
		const char *notice;
		const char *path;
		const char *meanwhile;
		const char *glass;
	} examples[] = {
		{ "Temp 91C too hot", "Temp 91C too hot|", "/dev/lcd0", "\fTemp 91C", "Temp 91C|" },
		{ "Door is open, please close it", "Door is open,|please close it", "/dev/ttyLCD0",
		  "\033[H\033[JLoad 42\n", "Load 42|" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(example, examples) {
		pid_t pid;

		term(d, "\fTemp 45C");
		pid = start_say(text("--for 1 %s", example->words));
		await(d, example->notice);
		store(example->path, example->meanwhile);
		sleep_ms(300);
		CHECK_STR(glass(d), example->notice);
		CHECK_EQ(status_of(pid), 0);
		sync_glass(d);
		CHECK_STR(glass(d), example->glass);
	}
}

TEST(say, ends_with_its_program_whatever_the_signal, ANY)
{
	static const int signals[] = { SIGKILL, SIGUSR1, SIGPIPE, SIGINT, SIGHUP };
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	FOR_EACH(signal, signals) {
		pid_t pid = start_say("--for infinity notice");

		await(d, "notice|");
		kill(pid, *signal);
		CHECK_EQ(status_of(pid), *signal);
		sync_glass(d);
		CHECK_STR(glass(d), "beneath|");
	}
}

static void stop_with_ctrl_z(pid_t pid)
{
	int status;

	kill(pid, SIGTSTP);
	CHECK_EQ(waitpid(pid, &status, WUNTRACED), pid);
	CHECK(WIFSTOPPED(status));
}

TEST(say, makes_way_while_it_is_stopped_and_then_goes_on, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid, waiting;

	term(d, "beneath");
	pid = start_say("--for 2 The washing is done, so hang it up to dry");
	await(d, "The washing is|done, so hang it");
	waiting = start_say("--for 1 waiting");
	sleep_ms(700);
	stop_with_ctrl_z(waiting);
	stop_with_ctrl_z(pid);
	await(d, "beneath|");
	CHECK_EQ(status_of(start_say("--for 0 another")), 0);

	kill(pid, SIGCONT);
	await(d, "The washing is|done, so hang it");
	kill(waiting, SIGCONT);
	await(d, "up to dry|");
	await(d, "waiting|");
	CHECK_EQ(status_of(pid) | status_of(waiting), 0);
}

TEST(say, stops_even_if_its_pages_take_no_time, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid;

	term(d, "beneath");
	shell("rm -f /tmp/stream; mkfifo /tmp/stream");
	start("yes > /tmp/stream; sleep 99");
	pid = start_say("--now --for 0 < /tmp/stream");
	await(d, "y|y");
	kill(pid, SIGTSTP);
	await(d, "beneath|");
	kill(pid, SIGCONT);
	await(d, "y|y");
	kill(pid, SIGTERM);
	CHECK_EQ(status_of(pid), SIGTERM);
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

TEST(say, leaves_the_greeting_to_be_erased, ANY)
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

TEST(say, turns_come_in_the_order_of_arrival, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pids[5];

	for (int i = 0; i < LENGTH(pids); i++) {
		pids[i] = start_say(text("--for %s number %d", i ? "0.5" : "infinity", i));
		sleep_ms(700);
	}

	kill(pids[0], SIGTERM);
	for (int i = 1; i < LENGTH(pids); i++)
		await(d, text("number %d|", i));
	FOR_EACH(pid, pids)
		CHECK_EQ(status_of(*pid), pid == pids ? SIGTERM : 0);
}

TEST(say, a_page_that_is_hidden_at_its_end_is_shown_again, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid = start_say("--for 2 patient"), alert;

	await(d, "patient|");
	alert = start_say("--now --for 3 alert");
	await(d, "alert|");
	CHECK_EQ(status_of(alert), 0);
	sleep_ms(1500);
	CHECK_STR(glass(d), "patient|");
	CHECK_EQ(status_of(pid), 0);
}

TEST(say, only_the_newest_pop_up_is_seen, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pids[4];

	term(d, "beneath");
	for (int i = 0; i < LENGTH(pids); i++) {
		pids[i] = start_say(text("--now --for 3 Volume %d", i));
		await(d, text("Volume %d|", i));
	}

	FOR_EACH(pid, pids) {
		CHECK_STR(glass(d), "Volume 3|");
		CHECK_EQ(status_of(*pid), 0);
	}
	sync_glass(d);
	CHECK_STR(glass(d), "beneath|");
}

TEST(say, for_infinity_goes_round_its_pages, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	start("exec lcdctl say --for infinity The washing is done, so hang it up to dry");
	for (int round = 0; round < 2; round++) {
		await(d, "The washing is|done, so hang it");
		await(d, "up to dry|");
	}
}

TEST(say, a_new_message_replaces_a_pop_up_or_an_endless_one, ANY)
{
	static const char * const flags[] = { "--now --for 60", "--for infinity" };
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(flag, flags) {
		pid_t pid = start(text("{ echo one; sleep 3; echo two; } | lcdctl say %s", *flag));

		await(d, "one|");
		await(d, "two|");
		stop_child(pid);
	}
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

TEST(say, gathers_its_lines_however_short_a_page_is, ANY)
{
	static const char * const sources[] = {
		"printf 'Temp\\n45'", "{ echo Temp; usleep 200000; echo 45; }",
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(source, sources) {
		context("%s", *source);
		term(d, "\f");
		shell(text("%s | lcdctl say --keep --for 0", *source));
		sync_glass(d);
		CHECK_STR(glass(d), "Temp|45");
	}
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

TEST(say, a_complete_line_does_not_wait_for_the_next, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	start("{ printf 'ALARM\\nne'; sleep 3; printf 'xt\\nand'; sleep 99; } |\n"
	      "lcdctl say --for 1");
	await(d, "ALARM|");
	await(d, "next|");
}

TEST(say, reads_utf16_in_any_pieces, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	start("{ for piece in '\\377' '\\376a\\0\\n' '\\0' 'b' '\\0\\n\\0'; do\n"
	      "printf $piece; sleep 1; done; sleep 99; } | lcdctl say --for 1");
	await(d, "a|");
	await(d, "b|");
}

TEST(say, a_fast_stream_only_falls_behind, FAST_KERNEL)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid;

	/* Others get their turns meanwhile. */
	pid = start("yes 'a line of a log' | lcdctl say --for 1");
	await(d, "a line of a log|a line of a log");
	CHECK_EQ(status_of(start_say("--for 0.1 another")), 0);
	sleep_ms(5000);
	CHECK_STR(glass(d), "a line of a log|a line of a log");
	stop_child(pid);

	/* Over 200 kB, of which the end must arrive */
	shell("{ seq -w 2000 | sed \"s/$/$(printf %100s)/\"; printf '\\fthe end'; } |\n"
	      "lcdctl say --keep --for 0");
	CHECK_STR(fetch(ROW0), "the end\n");
}

TEST(say, a_stream_lets_others_in_wherever_its_pages_end, ANY)
{
	static const char * const streams[] = {
		"{ echo heading; yes 'a line that takes two rows'; }",
		"yes 'a page' | tr '\\n' '\\f'",
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(stream, streams) {
		pid_t pid = start(text("%s | lcdctl say --for 1", *stream)), other;

		context("%s", *stream);
		await(d, "*a [lp]*");
		other = start("exec lcdctl say --for 60 another");
		await(d, "another|");
		stop_child(other);
		stop_child(pid);
		await(d, "|");
	}
}

/* Between an upgrade and the reboot, the display has neither the notice nor the attribute. */
TEST(say, asks_for_a_reboot_on_the_old_driver, ANY)
{
	static const char * const commands[] = { "say x", "bar --for 1 x 1", "backlight", "test" };

	attach("lcd-16x2", "");
	shell("mkdir -p /tmp/old/lcd0 && touch /tmp/old/lcd0/rows &&\n"
	      "ln -sfn $(realpath /sys/class/misc/lcd0/device) /tmp/old/lcd0/device &&\n"
	      "mount -o bind /tmp/old /sys/class/misc");
	FOR_EACH(command, commands)
		CHECK_HAS(run_lcdctl(*command, "", 1), "Reboot to start the new driver");
	run_lcdctl("backlight off", "", 0);
	shell("umount /sys/class/misc");
}

TEST(say, names_what_is_wrong, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t pid;

	term(d, "beneath");
	CHECK_HAS(run_lcdctl("say", "\n\n ", 2), "There is no text");
	CHECK_HAS(run_lcdctl("say ''", "", 2), "There is no text");
	CHECK_HAS(run_lcdctl("say < /dev/zero", "", 2), "over 64 kB");
	CHECK_HAS(run_lcdctl("say --for soon x", "", 2), "--for must be");
	CHECK_HAS(run_lcdctl("say --display lcd7 x", "", 3), "/dev/lcd7");
	CHECK_STR(glass(d), "beneath|");

	pid = start_say("--for 60 notice");
	await(d, "notice|");
	unbind_driver(d);
	CHECK_EQ(status_of(pid), W_EXITCODE(3, 0));
	CHECK_HAS(fetch("/tmp/said"), "sudo lcdctl doctor");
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

TEST(say, web_hook_example, FAST_KERNEL | NETWORK)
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

	/* A long text is cut short. */
	shell("wget -qO- --post-data \"Long$(printf %2000s)text\" http://127.0.0.1:8016");
	await(d, "Long|");
	await(d, "beneath|");

	shell("for length in -1 many; do\n"
	      "{ printf 'POST / HTTP/1.0\\r\\nContent-Length: %s\\r\\n\\r\\n' $length\n"
	      "sleep 2; } |\n"
	      "nc 127.0.0.1 8016 | grep -q '400 Send a Content-Length' || exit; done");

	/* A sender need not wait for the display, and is told when too many notices do. */
	start("exec lcdctl say --for infinity busy");
	await(d, "busy|");
	shell("for i in $(seq 21); do\n"
	      "timeout 5 wget -qO- --post-data $i http://127.0.0.1:8016 || exit; done\n"
	      "wget -qO- --post-data 22 http://127.0.0.1:8016 2>&1 | grep -q 503");
}
