// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, on several cores.
 */

#include <poll.h>
#include <termios.h>

#include "../lib/rig.h"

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

/* Return: a descriptor, once the node is there. */
static int open_again(const char *node, int flags)
{
	int fd;

	while ((fd = open(node, flags | O_NOCTTY)) < 0) {
		CHECK(errno == ENOENT || errno == ENODEV || errno == EBUSY || errno == ENXIO ||
		      errno == EIO);
		usleep(2000);
	}

	return fd;
}

static void write_forever(const char *node, unsigned int seed)
{
	for (;;) {
		int fd = open_again(node, O_WRONLY);
		char buf[600];

		for (int i = below(&seed, 200); i; i--) {
			int len = invent(buf, sizeof(buf), &seed);

			if (write(fd, buf, len) < 0 && errno != ENODEV && errno != EILSEQ &&
			    errno != EIO)
				fail("a write to %s gave %s", node, strerror(errno));
			if (i % 16 == 0 && fsync(fd) && errno != ENODEV && errno != EINVAL)
				fail("fsync() of %s gave %s", node, strerror(errno));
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

static void open_and_write_forever(const char *node)
{
	for (;;) {
		int fd = open(node, O_WRONLY);

		if (fd >= 0) {
			CHECK_ERRNO(write(fd, "x", 1), 0);
			close(fd);
		} else if (errno != ENODEV && errno != EBUSY) {
			fail("opening %s gave %s", node, strerror(errno));
		}
	}
}

/*
 * During a bind, other devices have the minor of /dev/lcd for a moment. /dev/lcd is missing then,
 * so copy that node beforehand, and reach those devices through the copy. Only a guest with several
 * cores hits that moment.
 */
TEST(races, what_opens_during_a_bind_takes_writes, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t children[3];

	shell("cp -a /dev/lcd /dev/lcd-kept");
	FOR_EACH(child, children) {
		*child = start_child();
		if (*child)
			continue;

		close(d->fd);
		open_and_write_forever("/dev/lcd-kept");
	}

	for (int round = 0; round < 30; round++) {
		unbind_driver(d);
		bind_driver(d);
	}
	await(d, "*xxxx*");

	FOR_EACH(child, children)
		stop_child(*child);
	shell("rm /dev/lcd-kept");
}

static void flood_tty(void)
{
	static char page[4096];

	memset(page, 'x', sizeof(page));
	for (;;) {
		int fd = open_again("/dev/ttyLCD0", O_WRONLY);

		while (write(fd, page, sizeof(page)) > 0)
			;
		CHECK_EQ(errno, EIO);
		close(fd);
	}
}

static void drain_tty(void)
{
	for (;;) {
		int fd = open_again("/dev/ttyLCD0", O_WRONLY);
		struct termios modes;

		while (!tcgetattr(fd, &modes) && !tcsetattr(fd, TCSADRAIN, &modes))
			;
		close(fd);
	}
}

/* A hang-up waits for tcsetattr(), so that must not wait for a display that has gone. */
TEST(races, removal_while_the_tty_drains, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	for (int i = 0; i < 2; i++) {
		if (start_child())
			continue;

		close(d->fd);
		if (i)
			flood_tty();
		drain_tty();
	}

	for (int round = 0; round < 24; round++) {
		sleep_ms(50);
		if (round % 8 == 7)
			shell("rmmod st7066 && insmod /modules/st7066.ko");
		unbind_driver(d);
		CHECK(!exists("/dev/ttyLCD0"));
		bind_driver(d);
	}
	unbind_driver(d);

	for (int round = 0; round < 3 && has(OVERLAYS); round++) {
		with_autoprobe("dtoverlay st7066");
		CHECK(exists("/dev/ttyLCD0"));
		shell("dtoverlay -r");
		CHECK(!exists("/dev/ttyLCD0"));
	}
}

static int call_at_random(int fd, unsigned int *seed)
{
	struct pollfd polled = { fd, POLLPRI | (below(seed, 2) ? POLLOUT : 0) };
	struct termios modes;
	char buf[600];

	switch (below(seed, 10)) {
	case 0:
		return tcdrain(fd);
	case 1:
		if (tcgetattr(fd, &modes))
			return -1;
		modes.c_oflag ^= OPOST;
		return tcsetattr(fd, below(seed, 3), &modes);
	case 2:
		return tcflush(fd, below(seed, 3));
	case 3:
		return tcflow(fd, below(seed, 4));
	case 4:
		return poll(&polled, 1, 5);
	case 5:
		return fsync(fd);
	case 6:
		return pread(fd, buf, sizeof(buf), 0);
	default:
		return write(fd, buf, invent(buf, sizeof(buf), seed));
	}
}

/* Each node gets the calls of the others too, and must refuse them. */
static void call_forever(const char *node, unsigned int seed)
{
	static const int excuses[] = {
		EAGAIN, EBADF, EILSEQ, EINTR, EINVAL, EIO, ENODEV, ENOTTY, ESPIPE,
	};

	for (;;) {
		int fd = open_again(node, (strcmp(node, "/dev/lcd") ? O_RDWR : O_WRONLY) |
					  (below(&seed, 2) ? O_NONBLOCK : 0) |
					  (below(&seed, 2) ? O_APPEND : 0));

		for (int i = below(&seed, 100); i; i--) {
			bool well = call_at_random(fd, &seed) >= 0;

			FOR_EACH(excuse, excuses)
				well |= errno == *excuse;
			if (!well)
				fail("%s gave %s", node, strerror(errno));
		}
		CHECK_ERRNO(close(fd), 0);
	}
}

TEST(races, every_call_against_unbind_and_suspend, CHARLCD | REGULATORS | SUSPEND)
{
	static const char * const nodes[] = {
		"/dev/lcd", "/dev/lcd0", "/dev/lcd0",
		"/dev/ttyLCD0", "/dev/ttyLCD0", "/dev/ttyLCD0",
		"/dev/lcd0-notice", "/dev/lcd0-notice", "/dev/lcd0-notice",
	};
	static const struct wiring wiring = { "lcd-powered", "gpio-power", "switched 1" };
	struct display *d = attach_to(&wiring);
	unsigned int seed = setting("seed", 1);
	pid_t children[LENGTH(nodes)];

	for (int i = 0; i < LENGTH(nodes); i++) {
		children[i] = start_child();
		if (children[i])
			continue;

		close(d->fd);
		call_forever(nodes[i], seed + i);
	}

	for (int round = 0; round < 16; round++) {
		sleep_ms(50 + below(&seed, 200));
		if (round % 2) {
			suspend_devices();
		} else {
			unbind_driver(d);
			bind_driver(d);
		}
	}

	FOR_EACH(child, children)
		stop_child(*child);
	term(d, "\033c");
	check_fills(d, term);
}
