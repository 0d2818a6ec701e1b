// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of lcdctl that can run for ever, or be given any amount of input.
 */

#include <sys/stat.h>

#include "../lib/rig.h"

#define FIFO	"/tmp/input"
#define ROUNDS	100

static long memory_kb(pid_t pid)
{
	const char *usage = strstr(fetch(text("/proc/%d/smaps_rollup", pid)), "Anonymous:");

	CHECK(usage);
	return atol(usage + strlen("Anonymous:"));
}

/* Each round gives the command a line, and changes the picture. */
static void feed(struct display *d, int fd, int rounds)
{
	for (int i = 0; i < rounds; i++, sleep_ms(60)) {
		put(fd, text("%d\n", 10 + i % 90));
		put(d->fd, text("\f%d", i));
	}
}

TEST(memory, ten_times_as_long_takes_the_same_memory, FAST_KERNEL)
{
	static const char * const commands[] = {
		"watch", "big", "bar Oil", "bar --for 1 Oil", "say --keep --for 0.01",
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(command, commands) {
		long before;
		pid_t pid;
		int fd;

		context("%s", *command);
		CHECK_ERRNO(mkfifo(FIFO, 0600), 0);
		pid = start(text("exec lcdctl %s < " FIFO " > /dev/null", *command));
		fd = open(FIFO, O_WRONLY);
		unlink(FIFO);

		feed(d, fd, ROUNDS);
		before = memory_kb(pid);
		feed(d, fd, 9 * ROUNDS);
		CHECK_EQ(memory_kb(pid), before);
		stop_child(pid);
		close(fd);
	}
}

TEST(lcdctl, a_line_without_end_is_refused, ANY)
{
	static const char * const commands[] = { "big", "bar Oil", "bar --for 1 Oil", "say" };
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	shell("head -c 100000 /dev/zero | tr '\\0' 1 > /tmp/line; echo >> /tmp/line");
	FOR_EACH(command, commands) {
		CHECK_HAS(run_lcdctl(text("%s < /dev/zero", *command), "", 2), "over 64 kB");
		CHECK_HAS(run_lcdctl(text("%s < /tmp/line", *command), "", 2), "over 64 kB");
	}
	CHECK_STR(glass(d), "beneath|");
}
