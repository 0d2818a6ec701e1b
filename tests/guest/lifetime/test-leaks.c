// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probes that fail or wait, under kmemleak and fault injection.
 */

#include "../lib/rig.h"

#define KMEMLEAK	"/sys/kernel/debug/kmemleak"

static int open_fail_nth(void)
{
	store("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	store("/sys/kernel/debug/failslab/verbose", "0");

	return open("/proc/self/fail-nth", O_RDWR);
}

/* Return: whether the allocation that was to fail never came. */
static bool disarm(int nth)
{
	char left[16] = "";

	CHECK(pread(nth, left, sizeof(left) - 1, 0) > 0);
	put(nth, "0");

	return atoi(left);
}

/* The first of these to get far enough also registers with charlcd. */
TEST(leaks, each_allocation_of_probe_fails_in_turn, CHARLCD)
{
	static const struct wiring wirings[] = {
		{ "lcd-powered", "gpio-power", "switched 1" },
		{ NULL, "i2c-1m", "columns 20; rows 4" },
	};

	FOR_EACH(wiring, wirings) {
		struct display *d = wire(wiring->node, wiring->board, wiring->setup);
		int bind = open(text("%s/bind", d->driver), O_WRONLY);
		int nth = open_fail_nth(), failed = 0, n = 0;

		for (bool done = false; !done;) {
			bool bound;

			context("%s, allocation %d", d->device, ++n);
			put(nth, text("%d", n));
			bound = write(bind, d->device, strlen(d->device)) > 0;
			done = disarm(nth);

			failed += !bound;
			unbind_driver(d);
			CHECK(!exists("/sys/class/misc/lcd0"));
			CHECK(!exists("/sys/kernel/debug/st7066/lcd0"));
			CHECK_EQ(look(d)->powered, !wiring->node);
		}

		close(bind);
		close(nth);
		note("# %s: %d allocations failed, and %d probes", d->device, n - 1, failed);
		CHECK_IN(failed, 8, n);

		bind_driver(d);
		CHECK_STR(d->name, "lcd0");
		check_fills(d, lcd);
		detach(d);
	}
}

/* The kernel runs with fw_devlink=off, or it would hold the probe back before it began. */
TEST(leaks, each_supplier_defers_the_probe_in_turn, ANY)
{
	static const struct {
		const char *driver;
		const char *supplier;
		struct wiring wiring;
		const char *reason;
	} waits[] = {
		{ "lcdsim", "gpio-b", { "lcd-second", "gpio-a" }, "cannot get enable-gpios" },
		{ "lcdsim", "gpio-sleeping", { "lcd-mixed", "gpio-a" }, "get backlight-gpios" },
		{ "reg-fixed-voltage", "lcd-supply", { "lcd-powered", "gpio-power" }, "get vdd" },
		{ "pwm-backlight", "dimmer", { "lcd-powered", "gpio-power" }, "get backlight" },
	};

	FOR_EACH(wait, waits) {
		struct display *d = wire(wait->wiring.node, wait->wiring.board, "");

		store(text("/sys/bus/platform/drivers/%s/unbind", wait->driver), wait->supplier);
		CHECK_EQ(try_bind(d), EAGAIN);
		store("/sys/bus/platform/drivers_probe", d->device);
		CHECK(strstr(fetch("/sys/kernel/debug/devices_deferred"), wait->reason));
		CHECK(!exists("/dev/lcd0"));

		store("/sys/bus/platform/drivers_autoprobe", "1");
		store(text("/sys/bus/platform/drivers/%s/bind", wait->driver), wait->supplier);
		sleep_ms(500);
		store("/sys/bus/platform/drivers_autoprobe", "0");
		CHECK(exists("/dev/lcd0"));
		detach(d);
	}
}

TEST(leaks, writing_allocates_nothing, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");
	int charlcd = open("/dev/lcd", O_WRONLY), nth = open_fail_nth();
	unsigned int seed = 1;
	char buf[6000] = "";

	put(nth, "1");
	for (int i = 0; i < 20; i++) {
		int len = invent(buf, sizeof(buf), &seed);

		CHECK(write(i % 2 ? charlcd : d->fd, buf, len) > 0 || errno == EILSEQ);
	}
	CHECK(disarm(nth));

	close(charlcd);
	close(nth);
}

TEST(leaks, each_allocation_of_a_notice_fails_in_turn, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int nth = open_fail_nth(), failed = 0, fd;

	term(d, "beneath");
	for (int n = 1, done = false; !done; n++) {
		put(nth, text("%d", n));
		fd = open("/dev/lcd0-notice", O_WRONLY);
		failed += write(fd, "one\ntwo", 7) < 0;
		done = disarm(nth);
		close(fd);
		sync_glass(d);
		CHECK_STR(glass(d), "beneath|");
	}
	CHECK_IN(failed, 6, 20);
	close(nth);

	/* The display's last reference goes with a notice that is still in the queue. */
	fd = open("/dev/lcd0-notice", O_WRONLY);
	put(fd, "left\nopen");
	detach(d);
	close(fd);
}

TEST(leaks, none_of_that_leaked, ANY)
{
	/* kmemleak reports an object once it is five seconds old and has been seen twice. */
	sleep_ms(5500);
	store(KMEMLEAK, "scan");
	store(KMEMLEAK, "scan");
	CHECK_STR(fetch(KMEMLEAK), "");
}
