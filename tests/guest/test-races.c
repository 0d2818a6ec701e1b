// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, on several cores.
 */

#include "rig.h"

/* Each write fills the glass with one letter, in two halves with much nothing between. */
TEST(races, writes_are_atomic, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int64_t end = now_ns() + 2000000000;
	int changes = 0;
	char last = 0;

	for (int i = 0; i < 4; i++) {
		char page[4096];

		if (start_child())
			continue;

		memset(page, '\a', sizeof(page));
		page[0] = '\f';
		memset(page + 1, 'a' + i, 16);
		memset(page + sizeof(page) - 16, 'a' + i, 16);
		for (int fd = open("/dev/lcd0", O_WRONLY);;)
			CHECK_EQ(write(fd, page, sizeof(page)), sizeof(page));
	}

	while (now_ns() < end || changes < 10) {
		const char *rows = fetch("/dev/lcd0");

		CHECK_EQ(strspn(rows, text("%c\n", *rows)), 34);
		changes += *rows != last;
		last = *rows;
	}
	sync_glass(d);
}

static void write_forever(const char *node, unsigned int seed)
{
	for (;;) {
		int fd = open(node, O_WRONLY | O_NOCTTY);
		char buf[600];

		if (fd < 0) {
			CHECK(errno == ENOENT || errno == ENODEV || errno == EBUSY ||
			      errno == ENXIO || errno == EIO);
			usleep(5000);
			continue;
		}

		for (int i = below(&seed, 200); i; i--) {
			int len = invent(buf, sizeof(buf), &seed);

			if (write(fd, buf, len) < 0)
				CHECK(errno == ENODEV || errno == EILSEQ || errno == EIO);
			if (i % 16 == 0 && fsync(fd))
				CHECK(errno == ENODEV || errno == EINVAL);
		}
		close(fd);
	}
}

static void set_forever(struct display *d)
{
	for (unsigned int seed = 1;; usleep(2000)) {
		try_store(attribute(d, "refresh_interval_ms"), text("%d", 100 * below(&seed, 3)));
		try_store(attribute(d, "backlight_timeout_ms"), text("%d", below(&seed, 20)));
		try_store(attribute(d, "contrast"), text("%d", below(&seed, 101)));
		try_store(attribute(d, "scroll_step_ms"), text("%d", 50 * below(&seed, 2)));
		try_store(attribute(d, "row1"), text("%*d", below(&seed, 40), 1));
		try_store(attribute(d, "charset"), below(&seed, 2) ? "auto" : "utf-8");
	}
}

TEST(races, writers_attributes_and_unbinds, CHARLCD)
{
	static const struct wiring wiring = { "lcd-powered", "gpio-power", "switched 1" };
	struct display *d = attach_to(&wiring);
	unsigned int seed = setting("seed", 1);
	pid_t children[9];

	CHECK_IN(sysconf(_SC_NPROCESSORS_ONLN), 2, 4);
	for (int i = 0; i < LENGTH(children); i++) {
		children[i] = start_child();
		if (children[i])
			continue;

		close(d->fd);
		if (i == 8)
			set_forever(d);
		write_forever(i < 2 ? "/dev/lcd" : i < 5 ? "/dev/ttyLCD0" : "/dev/lcd0", seed + i);
	}

	for (int round = 0; round < 20; round++) {
		sleep_ms(50 + below(&seed, 200));
		if (round % 5 == 4)
			shell("rmmod st7066 && insmod /modules/st7066.ko");
		unbind_driver(d);
		sleep_ms(below(&seed, 30));
		bind_driver(d);
	}

	FOR_EACH(child, children)
		stop_child(*child);
	store("/dev/ttyLCD0", "");
	lcd(d, "\n\033[LI");
	check_fills(d, lcd);
	check_fills(d, term);
}
