// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a notice costs beside a busy writer, and how soon a pop-up shows.
 */

#include <sys/resource.h>
#include <sys/wait.h>

#include "bench.h"

#define NOTICE_SECONDS	5

/* Return: the child, which runs lcdctl without a shell. */
#define START_LCDCTL(...)	start_lcdctl((char *[]) { "lcdctl", __VA_ARGS__, NULL })

static pid_t start_lcdctl(char **args)
{
	pid_t pid = fork();

	if (!pid)
		_exit(execv("/bin/lcdctl", args));

	return pid;
}

static pid_t start_writer(struct subject *s, int rate)
{
	pid_t writer = start_child();

	for (int n = 0; !writer; n++, usleep(1000000 / rate)) {
		char input[FRAME_MAX], want[FRAME_MAX];

		CHECK(write(s->fd, input, compose(s->d, FULL, n % 26, input, want)) > 0);
	}

	return writer;
}

/* Return: the CPU time that the child has used from its start, in seconds. */
static double reap(pid_t pid)
{
	struct rusage usage;
	int status;

	CHECK_EQ(wait4(pid, &status, 0, &usage), pid);
	CHECK_EQ(status, 0);

	return usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
	       (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static void report_beside(struct subject *s, int rate)
{
	pid_t writer = start_writer(s, rate), say;
	int looks = 0, seen = 0;

	sleep_ms(1000);
	say = START_LCDCTL("say", "--for", (char *)text("%d", NOTICE_SECONDS), "The door is open");
	sleep_ms(200);

	zero(s->d);
	for (int64_t end = now_ns() + (NOTICE_SECONDS - 0.4) * 1e9; now_ns() < end; looks++) {
		seen += !strcmp(glass(s->d), "The door is open|");
		usleep(1700);
	}

	publish(s, text("notice.%d.strobes", rate), look(s->d)->counts.strobes);
	publish(s, text("notice.%d.visible", rate), 100.0 * seen / looks);
	publish(s, text("notice.%d.cpu", rate), 100 * reap(say) / NOTICE_SECONDS);
	stop_child(writer);
	sleep_ms(1000);
}

TEST(bench, notices_beside_a_writer, FAST_KERNEL)
{
	struct subject s = begin("lcd-16x2", "gpio-a", "", "/dev/lcd0");

	report_beside(&s, 100);
	report_beside(&s, 1000);
	end(&s);
}

/* Return: the time from before the fork() until the last cell of the pop-up has executed. */
static int64_t time_pop_up(struct subject *s, const char *words, pid_t *pid)
{
	int64_t start = now_ns();

	*pid = START_LCDCTL("say", "--now", "--for", "2", (char *)words);
	sleep_ms(100);
	CHECK_STR(glass(s->d), text("%s|", words));

	return look(s->d)->counts.changed_at - start;
}

TEST(bench, pop_ups, FAST_KERNEL)
{
	struct subject s = begin("lcd-16x2", "gpio-a", "", "/dev/lcd0");
	int64_t slowest = 0;
	pid_t pids[10], pages;

	check_fills(s.d, term);
	sleep_ms(1000);
	for (int i = 0; i < LENGTH(pids); i++)
		slowest = larger(slowest, time_pop_up(&s, text("Volume %d", 10 * i), &pids[i]));
	FOR_EACH(pid, pids)
		reap(*pid);
	publish(&s, "notice.pop_up", slowest);

	pages = start("exec /examples/lcd-pages");
	sleep_ms(4000);
	publish(&s, "notice.alert", time_pop_up(&s, "Water on floor", pids));
	reap(*pids);
	stop_child(pages);
	end(&s);
}
