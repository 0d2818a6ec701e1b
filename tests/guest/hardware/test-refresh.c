// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes and refreshes sharing a bus that is slow, and costs CPU time.
 */

#include <sched.h>

#include "../lib/boards.h"

#define BIG		"columns 20; rows 4"
#define INTERVAL_MS	5000
#define STILL_GLASS	"first @ row|second row|third row|last row"

static struct display *attach_still(const struct wiring *wiring)
{
	struct display *d = attach_to(wiring);

	term(d, "0first ł row\nsecond row\nthird row\nlast row\033[H\033[LC");
	sleep_ms(INTERVAL_MS);

	return d;
}

/* Let one refresh end and the next begin. Return: the count of refreshes before both. */
static long await_refresh(struct display *d)
{
	long refreshes = counter(d, "refreshes");

	while (counter(d, "refreshes") == refreshes)
		sleep_ms(20);
	sleep_ms(1000);
	zero(d);
	while (!look(d)->counts.strobes)
		sleep_ms(4);

	return refreshes;
}

/*
 * A write in the first steps of a refresh reaches the glass before that refresh ends.
 * On i2c-gpio the flusher spins, so as a normal task the test could write or look too late.
 */
static void check_write_overtakes(struct display *d)
{
	long refreshes, sent;

	set_realtime();
	refreshes = await_refresh(d);
	put(d->fd, "1\r");
	for (int i = 0; i < 1000 && *glass(d) != '1'; i++)
		sleep_ms(1);
	sent = look(d)->counts.instructions + look(d)->counts.reads;
	CHECK_ERRNO(sched_setscheduler(0, SCHED_OTHER, &(struct sched_param) { }), 0);
	CHECK_IN(sent, 2, 60);

	sync_glass(d);
	CHECK_EQ(counter(d, "refreshes"), refreshes + 2);
	CHECK_STR(glass(d), "1" STILL_GLASS);
	CHECK_STR(cursor(d), "0,0_");
}

/* Each fault strikes just after the previous one was mended, and so has the longest to wait. */
static void check_mends_beside(struct display *d, int writer_us)
{
	static const char * const faults[] = { "execute 0 1", "pulse 0 0x80", "flip_ddram 0x54 1" };
	pid_t writer = start_child();

	for (int i = 0; !writer; i++, usleep(writer_us))
		put(d->fd, text("%d\r", i % 10));

	d->faulty = true;
	FOR_EACH(fault, faults) {
		int64_t deadline = now_ns() + INTERVAL_MS * 1000000LL;

		sim(d, *fault);
		sleep_ms(700);
		while (strcmp(glass(d) + 1, STILL_GLASS)) {
			if (now_ns() > deadline)
				fail("not mended after %s: \"%s\"", *fault, glass(d));
			sleep_ms(20);
		}
	}
	stop_child(writer);
}

static void check_shares_the_bus(const struct wiring *wiring)
{
	struct display *d = attach_still(wiring);

	check_write_overtakes(d);
	check_clean(d);
	check_mends_beside(d, 300000);
	check_mends_beside(d, 20000);
	detach(d);
}

TEST(refresh, on_a_backpack, I2C_GPIO | FINE_TIMERS)
{
	check_shares_the_bus(&(struct wiring) { NULL, "pins-5us", BIG });
}

TEST(refresh, on_an_expander, FINE_TIMERS)
{
	check_shares_the_bus(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });
	check_shares_the_bus(&(struct wiring) { "read-expander", "i2c-expander", BIG });
}

TEST(refresh, on_the_plate, MCP230XX | FINE_TIMERS)
{
	check_shares_the_bus(&(struct wiring) { "lcd-plate", "i2c-plate", PLATE ";" BIG });
}

/* The frame takes over 70 ms, and the refresh must not keep the bus for as long again. */
TEST(refresh, makes_way_for_a_cell_after_a_frame, FAST_KERNEL | FINE_TIMERS)
{
	struct display *d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });
	int64_t start;

	await_refresh(d);
	put(d->fd, "\033[Hx\033[78by");
	while (!strchr(glass(d), 'y'))
		sleep_ms(1);

	start = now_ns();
	put(d->fd, "\033[H1");
	while (*glass(d) != '1')
		sleep_ms(1);
	CHECK_IN((now_ns() - start) / 1000000, 0, 50);
}

/* One frame takes so long that the next is always waiting. */
TEST(refresh, keeps_up_with_nonstop_frames, FINE_TIMERS)
{
	struct display *d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });
	long refreshes;

	if (!start_child())
		for (int i = 0;; i++, usleep(10000))
			put(d->fd, text("\033[H%c\033[79b", 'A' + i % 23));

	refreshes = counter(d, "refreshes");
	sleep_ms(2 * INTERVAL_MS);
	CHECK_IN(counter(d, "refreshes") - refreshes, 2, 4);
}
