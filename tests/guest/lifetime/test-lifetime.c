// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probing that fails, and devices and modules that go away under their users.
 */

#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/reboot.h>
#include <sys/uio.h>

#include "../lib/stuck.h"

TEST(lifetime, a_bad_device_tree_names_its_property, ANY)
{
	static const struct {
		const char *node;
		const char *message;
	} faults[] = {
		{ "bad-data", "data-gpios must have 4 or 8 lines, not 5" },
		{ "bad-no-data", "data-gpios must have 4 or 8 lines, not 0" },
		{ "bad-no-enable", "enable-gpios must have" },
		{ "bad-no-rs", "cannot get rs-gpios" },
		{ "bad-same-line", "cannot get data-gpios" },
		{ "bad-no-size", "display-width-chars is missing" },
		{ "bad-0-columns", "display-width-chars must be 1 to 80" },
		{ "bad-100-columns", "display-width-chars must be 1 to 80" },
		{ "bad-5-rows", "display-height-chars must be 1 to 4" },
		{ "bad-too-many-cells", "display-width-chars exceeds DDRAM" },
		{ "bad-contradiction", "display-height-chars is 2, but this module has 1" },
		{ "bad-split", "sitronix,split-row needs" },
		{ "bad-buffer", "internal-buffer-width puts" },
		{ "bad-rom", "sitronix,rom \"0e\" is not a known ROM" },
		{ "bad-clock", "clock-frequency must be" },
		{ "bad-empty-clock", "clock-frequency must be a number" },
		{ "bad-empty-rom", "sitronix,rom \"\" is not a known ROM" },
		{ "bad-backlight", "backlight names no backlight device" },
		{ "bad-read", "sitronix,allow-read needs rw-gpios" },
	};

	FOR_EACH(fault, faults) {
		struct display *d = wire(fault->node, "gpio-a", "");

		logged("");
		CHECK(try_bind(d));
		CHECK_EQ(logged(fault->message), 1);
		CHECK(try_bind(d));
		CHECK_EQ(logged(text("%s: error", fault->node)), 1);
		CHECK(!exists("/dev/lcd0"));
		CHECK_EQ(look(d)->counts.strobes, 0);
		detach(d);
	}
}

static void check_gone(int fd)
{
	struct winsize size;

	CHECK_ERRNO(write(fd, "x", 1), ENODEV);
	CHECK_ERRNO(read(fd, &size, 1), ENODEV);
	CHECK_ERRNO(fsync(fd), ENODEV);
	CHECK_ERRNO(ioctl(fd, TIOCGWINSZ, &size), ENODEV);
}

static void check_survives(void (*remove_driver)(struct display *), const char *reload)
{
	struct display *d = attach("lcd-16x2", "");
	int old = dup(d->fd), charlcd = has(CHARLCD) ? open("/dev/lcd", O_WRONLY) : -1;

	put(old, "last words\xc3");
	remove_driver(d);
	CHECK_STR(glass(d), "last words|");
	CHECK(!exists("/dev/lcd0"));
	check_gone(old);
	if (has(CHARLCD))
		put(charlcd, "\fnobody\n\b\033[Lk\033[Ld" HEART(0) "\033[LC");

	shell(reload);
	bind_driver(d);
	check_gone(old);
	close(old);

	put(has(CHARLCD) ? charlcd : d->fd, "back\033[LC");
	sync_glass(d);
	CHECK_STR(glass(d), "back|");
	CHECK_STR(cursor(d), "4,0_");
	close(charlcd);
}

TEST(lifetime, unbind_while_open, ANY)
{
	check_survives(unbind_driver, "true");
}

static void unload(struct display *d)
{
	shell("rmmod st7066 && ! rmmod st7066_core 2>/dev/null");
	close(d->fd);
}

TEST(lifetime, rmmod_while_open, ANY)
{
	check_survives(unload, "insmod /modules/st7066.ko");
}

/* charlcd counts ESC[Lk from the column as an int. */
TEST(lifetime, a_column_past_int_max_does_not_loop, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open("/dev/lcd", O_WRONLY);

	for (int bound = 1; bound >= 0; bound--) {
		int64_t start = now_ns();

		put(fd, "\033[Lx2147483648;\033[Lk\033[Lx2147483648;");
		unbind_driver(d);
		put(fd, "\033[Lk\n");
		CHECK_IN(now_ns() - start, 0, 1000000000);
	}
	close(fd);
}

TEST(lifetime, charlcd_parameter, CHARLCD)
{
	struct display *d = wire("lcd-16x2", "gpio-a", "");

	shell("rmmod st7066 && insmod /modules/st7066.ko charlcd=0");
	bind_driver(d);
	term(d, "terminal");
	try_store("/dev/lcd", "charlcd");
	sync_glass(d);
	CHECK_STR(glass(d), "terminal|");
	unbind_driver(d);
	shell("rmmod st7066 && insmod /modules/st7066.ko");
}

TEST(lifetime, a_huge_write_can_be_interrupted, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	size_t size = 1 << 30;
	void *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);

	interrupt_after(20000, false);
	CHECK_IN(write(d->fd, zeros, size), 1, size - 1);
	munmap(zeros, size);
	check_fills(d, term);
}

TEST(lifetime, a_huge_write_to_charlcd_can_be_killed, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");
	size_t size = 1 << 30;
	void *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
	pid_t writer = start_child();
	int64_t start;

	if (!writer)
		_exit(write(open("/dev/lcd", O_WRONLY), zeros, size) < 0);

	sleep_ms(20);
	start = now_ns();
	stop_child(writer);
	CHECK_IN(now_ns() - start, 0, 1000000000);
	munmap(zeros, size);
	check_fills(d, lcd);
}

TEST(lifetime, a_huge_write_does_not_hold_up_a_suspend, CHARLCD | SUSPEND)
{
	static const char * const paths[] = {
		"/dev/lcd", "/dev/lcd0", "/dev/ttyLCD0", "/dev/lcd0-row0", "/dev/lcd0-notice",
	};
	size_t size = 1 << 30;
	void *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
	static struct iovec parts[UIO_MAXIOV];

	for (int i = 0; i < LENGTH(parts); i++)
		parts[i] = (struct iovec) { zeros, 60000 };

	attach("lcd-16x2", "");
	store("/sys/power/pm_freeze_timeout", "2000");
	for (int round = 0; round < 2 * LENGTH(paths); round++) {
		const char *path = paths[round / 2];
		bool in_parts = round % 2;
		pid_t writer = start_child();

		if (!writer)
			for (int fd = open(path, O_WRONLY | O_NOCTTY);;)
				CHECK((in_parts ? writev(fd, parts, LENGTH(parts)) :
						  write(fd, zeros, size)) > 0);

		context("%s, round %d", path, round);
		sleep_ms(20);
		suspend_devices();
		stop_child(writer);
	}
	store("/sys/power/pm_freeze_timeout", "20000");
	munmap(zeros, size);
}

/* The runner looks for the message on the console, after the last device has shut down. */
static void shut_down(const struct wiring *wiring, const char *escape, const char *command)
{
	struct display *d = attach_to(wiring);

	/* This one is unbound after it has been shut down, which must raise no warning. */
	attach_to(&(struct wiring) { NULL, "i2c-400k", "columns 20; rows 4; vanish 1" });

	store(attribute(d, "backlight_timeout_ms"), "2000");
	lcd(d, text("%srunning", escape));
	sleep_ms(2200);
	CHECK_EQ(look(d)->backlight, 0);
	CHECK(!strncmp(glass(d), "running|", 8));
	put(open("/dev/lcd0-notice", O_WRONLY), "a notice\n");
	if (has(FAST_KERNEL))
		start_stuck_writer(d, 1);
	note("ok %s", command);
	shell(command);
	fail("the machine is still running");
}

TEST(poweroff, on_gpio, CHARLCD)
{
	/* A Raspberry Pi powers off through its watchdog. */
	store("/sys/bus/platform/drivers_autoprobe", "1");
	shell("insmod /modules/bcm2835_wdt.ko");
	shut_down(&(struct wiring) { "lcd-16x2" }, "\033[L-", "poweroff -f");
}

TEST(halt, on_a_backpack, CHARLCD)
{
	shut_down(&(struct wiring) { NULL, "i2c-100k", "columns 20; rows 4" }, "", "halt -f");
}

TEST(on_shutdown, keep_and_off, CHARLCD)
{
	static const char * const values[] = { "keep\n", "keep\n", "off\n" };
	static const char * const texts[] = { "Safe to unplug\033[L-", "lit", "flashing\033[L*" };
	static const struct wiring wirings[] = {
		{ "lcd-16x2" },
		{ "lcd-second", "gpio-b", "columns 20; rows 4" },
		{ NULL, "i2c-100k", "columns 20; rows 4" },
	};
	int silent;

	for (int i = 0; i < LENGTH(wirings); i++) {
		struct display *d = attach_to(&wirings[i]);

		CHECK_STR(fetch(attribute(d, "on_shutdown")), "message\n");
		store(attribute(d, "on_shutdown"), values[i]);
		CHECK_EQ(try_store(attribute(d, "on_shutdown"), "on"), EINVAL);
		CHECK_STR(fetch(attribute(d, "on_shutdown")), values[i]);
		term(d, texts[i]);
	}

	/* A silent opener must not wipe the farewell, and an unfinished line must not be lost. */
	silent = open("/dev/lcd0-row0", O_WRONLY | O_TRUNC);
	store("/dev/lcd0-row0", "Safe to unplug\n");
	close(silent);
	note("ok on_shutdown takes its values");
	put(open("/dev/lcd1-row1", O_WRONLY), "unfinished");

	/* What stays is the display's own text, and not a notice. */
	put(open("/dev/lcd0-notice", O_WRONLY), "a notice\n");
	reboot(RB_HALT_SYSTEM);
	fail("the machine is still running");
}
