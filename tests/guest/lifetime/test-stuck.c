// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stopping while the bus is stuck or slow, and closing behind a stuck writer.
 */

#include <sys/mman.h>
#include <sys/wait.h>

#include "../lib/boards.h"
#include "../lib/slow.h"
#include "../lib/stuck.h"

TEST(stuck, an_expander_reports_its_bus_and_recovers, ANY)
{
	struct display *d = attach_to(&stuck_buses[STUCK_EXPANDER]);

	d->faulty = true;
	sim(d, "scl_low 1");
	put(d->fd, "a whole row of text!");
	CHECK_ERRNO(fsync(d->fd), ETIMEDOUT);
	CHECK_EQ(logged("its bus stays busy"), 1);

	sim(d, "scl_low 0");
	await(d, "a whole row of text!|||");
}

/* The simulator counts the transfers that wait for their timeout, so this needs no clock. */
TEST(stuck, an_unbind_or_a_suspend_waits_for_two_timeouts_at_most, SUSPEND)
{
	for (int bus = has(MCP230XX) ? STUCK_PLATE : STUCK_EXPANDER; bus < STUCK_BUSES; bus++) {
		for (int round = 0; round < 4; round++) {
			struct display *d = attach_to(&stuck_buses[bus]);
			bool in_mid_frame = round % 2, suspends = round / 2;

			context("%s, round %d", d->board, round);
			get_bus_stuck(d, in_mid_frame);
			if (suspends)
				suspend_devices();
			else
				unbind_driver(d);
			CHECK_IN(look(d)->counts.timeouts, in_mid_frame, 2);

			sim(d, "scl_low 0");
			if (suspends) {
				put(d->fd, "\fback");
				await(d, "back|*");
			}
			detach(d);
		}
	}
}

TEST(boards, a_coloured_light_adds_no_timeouts_on_a_stuck_bus, OVERLAYS)
{
	static const char * const boards[][2] = {
		{ "st7066-mcp plate", PLATE }, { "st7066-native grove", LAMP(1, 0x62) },
	};

	for (int round = 0; round < 2 * LENGTH(boards); round++) {
		struct display *d = plug_in(boards[round / 2][1], false);

		load_overlay(d, boards[round / 2][0]);

		/* The buttons are polled, which has timeouts of its own. */
		try_store("/sys/bus/platform/drivers/st7066-keys/unbind", "auxdisplay-keys");
		get_bus_stuck(d, round % 2);
		shell("cd -P /sys/class/misc/lcd0/device && echo ${PWD##*/} > driver/unbind");
		CHECK_IN(look(d)->counts.timeouts, 1, 2);
		sim(d, "scl_low 0");
		unload_overlay(d);
	}
}

TEST(boards, an_unbind_stops_a_switch_of_the_light_on_a_stuck_bus, OVERLAYS)
{
	static const char * const boards[][2] = {
		{ "st7066-mcp plate", PLATE }, { "st7066-native grove", LAMP(1, 0x62) },
		{ "st7066-native grove_v5", LAMP(3, 0x30) },
	};

	FOR_EACH(board, boards) {
		struct display *d = plug_in((*board)[1], false);

		load_overlay(d, (*board)[0]);
		try_store("/sys/bus/platform/drivers/st7066-keys/unbind", "auxdisplay-keys");
		get_bus_stuck(d, false);
		put(d->fd, "\033[L-");
		sleep_ms(10);
		shell("cd -P /sys/class/misc/lcd0/device && echo ${PWD##*/} > driver/unbind");
		CHECK_IN(look(d)->counts.timeouts, 1, 2);
		sim(d, "scl_low 0");
		unload_overlay(d);
	}
}

TEST(stuck, a_slow_bus_gets_its_last_text, ANY)
{
	struct display *d = attach_to(&stuck_buses[STUCK_EXPANDER]);

	/* Each transfer takes 12 ms, and the whole row over a second. */
	sim(d, "stretch_ms 12");
	put(d->fd, "The last words, 20 c\nand more");
	unbind_driver(d);
	CHECK_STR(glass(d), "The last words, 20 c|and more||");
}

TEST(stuck, a_bus_that_crawls_is_given_up, ANY)
{
	struct display *d = attach_to(&stuck_buses[STUCK_EXPANDER]);

	d->faulty = true;
	sim(d, "stretch_ms 500");
	put(d->fd, "The last words, 20 c\nand more");
	unbind_driver(d);
	CHECK(!strstr(glass(d), "The last"));
	CHECK_EQ(*glass(d), 'T');
}

/*
 * Return: whether the count of @writes stops rising. It stops only if the slow writer loses the
 * CPU while it holds the display's lock, and that is a matter of chance.
 */
static bool comes_to_a_stop(const int *writes)
{
	for (int looks = 0; looks < 100; looks++) {
		int before = *writes;

		sleep_ms(20);
		if (before == *writes)
			return true;
	}

	return false;
}

/* Return: whether the display stayed locked while a process with an unfinished line exited. */
static bool exits_behind_a_stuck_writer(struct display *d, enum way_in way, int *writes)
{
	int go[2], before, status;
	pid_t pid, writer, busy, witness;
	bool is_locked;

	term(d, "\033c");
	CHECK_ERRNO(pipe(go), 0);
	pid = fork();
	if (!pid) {
		put(open(way_path(d, way, 1), O_WRONLY | O_NOCTTY),
		    way == ROW_NODE ? "caf\xe9" : "\033[2Hcaf\xe9");
		_exit(read(go[0], &status, 1) != 1);
	}
	sleep_ms(100);

	/* The stuck writer keeps to row 0, so that it does not make the line out of date. */
	writer = start_idle_writer(d, "\0337\033[H", "㎯\033[b\r", "\0338");
	busy = start_busy_tasks(1);
	witness = start_child();
	for (; !witness; ++*writes, sleep_ms(1))
		put(d->fd, "\033[m");

	is_locked = comes_to_a_stop(writes);
	before = *writes;
	put(go[1], "x");
	CHECK_EQ(waitpid(pid, &status, 0), pid);
	CHECK_EQ(status, 0);
	is_locked = is_locked && before == *writes;

	stop_child(witness);
	stop_child(busy);
	stop_child(writer);
	close(go[0]);
	close(go[1]);
	CHECK_HAS(fetch("/dev/lcd0"), "\ncafé ");

	return is_locked;
}

TEST(stuck, a_close_neither_waits_for_a_writer_nor_loses_its_text, FAST_KERNEL)
{
	static const enum way_in ways[] = { TERMINAL, TTY, ROW_NODE };
	int *writes = mmap(NULL, sizeof(*writes), PROT_READ | PROT_WRITE,
			   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct display *d = attach("lcd-16x2", "");

	/* The stuck writer does get a turn now and then, so allow for more tries. */
	FOR_EACH(way, ways) {
		context("%s", way_names[*way]);
		for (int tries = 1; !exits_behind_a_stuck_writer(d, *way, writes); tries++)
			CHECK_IN(tries, 1, 7);
	}
	munmap(writes, sizeof(*writes));
}

/* The flusher is busy with the first frame, so both closes are still waiting to be shown. */
TEST(stuck, a_close_does_not_undo_a_later_clear, ANY)
{
	static const char * const paths[] = { "/dev/lcd0", "/dev/ttyLCD0", "/dev/lcd0-row0" };
	struct display *d = attach_to(&stuck_buses[STUCK_EXPANDER]);

	sim(d, "stretch_ms 5");
	FOR_EACH(path, paths) {
		int fd = open(*path, O_WRONLY | O_NOCTTY);

		context("%s", *path);
		term(d, "\f");
		put(d->fd, "\nslow to send\033[H");
		put(fd, "caf\xe9");
		sleep_ms(100);
		close(fd);
		close(open("/dev/lcd0-row0", O_WRONLY | O_TRUNC));
		sync_glass(d);
		CHECK_STR(glass(d), "|slow to send||");
	}
}

static long slab_kb(void)
{
	return atol(strstr(fetch("/proc/meminfo"), "SUnreclaim:") + strlen("SUnreclaim:"));
}

/* A file that is opened with O_TRUNC and closed again never waits, and leaves a text to show. */
TEST(stuck, clearing_a_row_over_and_over_takes_no_memory, FAST_KERNEL)
{
	struct display *d = attach("lcd-16x2", "");
	long before = slab_kb(), most = 0;

	start_stuck_writer(d, 1);
	for (int round = 0; round < 20; round++) {
		for (int i = 0; i < 500; i++)
			close(open("/dev/lcd0-row1", O_WRONLY | O_TRUNC));
		most = slab_kb() > most ? slab_kb() : most;
	}
	CHECK_IN(most - before, -4000, 2000);
}
