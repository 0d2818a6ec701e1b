// SPDX-License-Identifier: GPL-2.0-only
/*
 * How long a writer of low priority holds up others, beside tasks that compute.
 */

#include <sched.h>
#include <sys/resource.h>

#include "../guest/lib/slow.h"
#include "../guest/lib/stuck.h"
#include "bench.h"

/* Return: the longest write to /dev/lcd0 while another program writes to @way at 5 Hz. */
static int64_t wait_behind(struct subject *s, enum way_in way, int policy)
{
	pid_t writer = start_child();
	int64_t longest = 0;

	if (!writer) {
		int fd = open_way(s->d, way);

		CHECK_ERRNO(setpriority(PRIO_PROCESS, 0, 19), 0);
		CHECK_ERRNO(sched_setscheduler(0, policy, &(struct sched_param) { }), 0);
		for (int n = 0;; n++, sleep_ms(200))
			put(fd, text("tick %d\n", n));
	}

	/* Or the time would include the busy task's turns, which are not the driver's doing. */
	set_realtime();
	for (int i = 0; i < 500; i++, sleep_ms(3)) {
		int64_t start = now_ns();

		put(s->fd, "\033[2Hsame");
		longest = larger(longest, now_ns() - start);
	}
	CHECK_ERRNO(sched_setscheduler(0, SCHED_OTHER, &(struct sched_param) { }), 0);
	stop_child(writer);

	return longest;
}

TEST(bench, behind_a_writer_of_short_rows, CHARLCD | FAST_KERNEL)
{
	struct subject s = begin("lcd-16x2", "gpio-a", "", "/dev/lcd0");
	int64_t niced = 0, idle = 0;

	start_busy_tasks(1);

	for (enum way_in way = 0; way < WAYS; way++) {
		niced = larger(niced, wait_behind(&s, way, SCHED_OTHER));
		idle = larger(idle, wait_behind(&s, way, SCHED_IDLE));
	}

	publish(&s, "behind.niced", niced);
	publish(&s, "behind.idle", idle);
	end(&s);
}

TEST(bench, a_second_open_behind_a_stuck_writer, CHARLCD | FAST_KERNEL)
{
	struct subject s = begin("lcd-16x2", "gpio-a", "", "/dev/lcd");
	pid_t busy = start_stuck_writer(s.d, 4);
	int64_t longest = 0;

	if (!start_child())
		for (;;)
			put(s.fd, "waits");

	for (int i = 0; i < 50; i++) {
		int64_t start;

		sleep_ms(5);
		start = now_ns();
		CHECK_ERRNO(open("/dev/lcd", O_WRONLY), EBUSY);
		longest = larger(longest, now_ns() - start);
	}

	stop_child(busy);
	publish(&s, "behind.open", longest);
	end(&s);
}
