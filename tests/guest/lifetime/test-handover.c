// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd passing between our driver and the in-tree one, in every order.
 */

#include "../lib/rig.h"

/* A corrupted list of misc devices repeats for ever. */
static void check_misc_list(int want)
{
	const char *list = fetch("/proc/misc");
	int found = 0;

	while ((list = strstr(list + 1, "156 lcd\n")))
		found++;
	CHECK_EQ(found + !strncmp(fetch("/proc/misc"), "156 lcd\n", 8), want);
}

static void check_theirs_works(void)
{
	struct display *theirs = attach_theirs("intree-16x2", "");

	check_misc_list(1);
	check_fills(theirs, lcd);
	detach(theirs);
	check_misc_list(0);
}

static void check_theirs_is_refused(void)
{
	struct display *theirs = wire("intree-16x2", "gpio-b", "");

	theirs->faulty = true;
	CHECK_EQ(try_bind(theirs), EBUSY);
	check_misc_list(1);
	detach(theirs);
}

TEST(handover, after_unloading, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	lcd(d, "ours");
	close(d->fd);
	shell("rmmod st7066 st7066_core st7066_bridge");
	CHECK(!exists("/dev/lcd"));
	check_theirs_works();

	shell("for m in -bridge -core ''; do insmod /modules/st7066$m.ko; done");
	bind_driver(d);
	check_fills(d, lcd);
}

TEST(handover, while_ours_is_bound, CHARLCD | SAFE_REFUSAL)
{
	struct display *d = attach("lcd-16x2", "");

	check_theirs_is_refused();
	check_fills(d, lcd);
}

TEST(handover, while_the_node_is_still_open, CHARLCD | SAFE_REFUSAL)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open("/dev/lcd", O_WRONLY);

	close(d->fd);
	shell("rmmod st7066 st7066_core && ! rmmod st7066_bridge 2>/dev/null");
	CHECK_EQ(logged("close it before binding another charlcd driver"), 1);
	check_theirs_is_refused();
	put(fd, "nobody");
	CHECK_ERRNO(open("/dev/lcd", O_WRONLY), ENODEV);
	close(fd);
	check_theirs_works();
	shell("insmod /modules/st7066-core.ko && insmod /modules/st7066.ko");
}

TEST(handover, theirs_keeps_the_node_if_it_was_first, CHARLCD)
{
	struct display *theirs = attach_theirs("intree-16x2", "");
	struct display *ours = wire("lcd-16x2", "gpio-a", "");

	bind_driver(ours);
	CHECK_EQ(logged("another driver has /dev/lcd; use /dev/lcd0"), 1);
	term(ours, "ours");
	lcd(theirs, "theirs");
	CHECK_STR(glass(ours), "ours|");
	CHECK_STR(glass(theirs), "theirs|");
	check_misc_list(1);
}

static void after_ms_store(int ms, const char *path, const char *value)
{
	if (start_child())
		return;

	set_realtime();
	sleep_ms(ms);
	try_store(path, value);
	pause();
}

/*
 * Each open() of the gate holds up all misc devices for a second. Those that wait
 * then go in turn: the bridge's trial, the second open(), the end of the trial, hd44780.
 */
TEST(handover, theirs_registers_just_after_our_trial, CHARLCD | NO_RT)
{
	struct display *theirs = wire("intree-16x2", "gpio-b", "");
	struct display *ours = wire("lcd-16x2", "gpio-a", "");

	after_ms_store(0, "/dev/lcdsim-gate", "");
	after_ms_store(700, "/dev/lcdsim-gate", "");
	after_ms_store(1300, text("%s/bind", theirs->driver), theirs->device);
	sleep_ms(100);
	bind_driver(ours);
	theirs->faulty = true;

	CHECK_EQ(logged("another driver has /dev/lcd"), 1);
	check_misc_list(1);
	check_fills(theirs, lcd);
	check_fills(ours, term);
}
