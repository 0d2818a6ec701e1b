// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN as a file. KUnit covers what each escape does.
 */

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/uio.h>

#include "../lib/rig.h"

TEST(terminal, unicode_on_every_rom, ANY)
{
	static const struct {
		const char *node;
		const char *glass;
	} roms[] = {
		{ "lcd-16x2", "21\337C 5\344A \xee|" },
		{ "lcd-0b", "21\262C 5\352A \x9b|" },
		{ "lcd-a02", "21\260C 5\265A \xf1|" },
		{ "lcd-ascii", "21@C 5@A @|" },
		{ "lcd-0t", "21@C 5@A @|" },
	};

	FOR_EACH(rom, roms) {
		struct display *d = attach(rom->node, "");

		term(d, "21°C 5µA ñ\n");
		CHECK_STR(glass(d), rom->glass);
		if (has(CHARLCD)) {
			term(d, "\f");
			shell("echo '21°C 5µA ñ' > /dev/lcd");
			sync_glass(d);
			CHECK_STR(glass(d), rom->glass);
		}
		CHECK_STR(fetch("/dev/lcd0"), text("21°C 5µA ñ%6s\n%16s\n", "", ""));
		detach(d);
	}
}

TEST(terminal, glyphs_come_and_go_without_disturbing_others, ANY)
{
	struct display *d = attach("lcd-16x2", "watch 1");

	term(d, "ąćęńśźżĆł“");
	CHECK_STR(glass(d), "@@@@@@@@l\"|");
	zero(d);

	term(d, "\ra");
	CHECK_STR(glass(d), "a@@@@@@@@\"|");
	CHECK_STR(dots(d, 8, 0), "0c0406040c040e00");

	/* The user claims the slot of ć, which moves to the one that ę leaves. */
	term(d, "\033[3Ge" HEART(1) "\n\1");
	CHECK_STR(glass(d), "a@e@@@@@@\"|@");
	CHECK_STR(dots(d, 0, 1), HEART_DOTS);
	CHECK_STR(dots(d, 1, 0), "02040e1110110e00");
	for (int x = 0; x < 9; x++)
		CHECK_EQ(look(d)->counts.changes[x], x == 0 || x == 2 || x == 8);
}

TEST(terminal, each_opener_has_its_own_parser, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int other = open("/dev/lcd0", O_WRONLY);

	put(other, "\033[2;");
	put(d->fd, "one \xc3");
	put(other, "3H");
	term(d, "\xb1");
	CHECK_STR(glass(d), "one|  \xee");

	/* Only the close shows that this was Windows-1252. */
	put(other, "\xe4");
	close(other);
	sync_glass(d);
	CHECK_STR(glass(d), "one|  \xee\xe1");
}

TEST(terminal, a_write_is_one_frame, ANY)
{
	struct display *d = attach("lcd-16x2", "watch 1");
	char page[4097] = "";
	long frames;

	term(d, "0123456789ABCDEF0123456789ABCDEF");
	zero(d);
	frames = counter(d, "frames");
	for (int i = 0; i < 4096; i++)
		page[i] = i % 9 ? 'a' + i % 26 : '\f';
	memcpy(page + 4096 - 6, "\flast\n", 6);

	put(d->fd, page);
	sleep_ms(200);
	CHECK_STR(glass(d), "last|");
	CHECK_EQ(counter(d, "frames"), frames + 1);
	for (int i = 0; i < 32; i++)
		CHECK_EQ(look(d)->counts.changes[i], 1);
}

TEST(terminal, clear_then_text_does_not_blank, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "steady");
	zero(d);
	put(d->fd, "\033[H\033[2J");
	sleep_ms(15);
	CHECK_STR(fetch("/dev/lcd0"), text("%16s\n%16s\n", "", ""));
	term(d, "steady");
	CHECK_EQ(look(d)->counts.strobes, 0);
}

TEST(terminal, a_restless_writer_starves_nothing, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	const char *node = has(CHARLCD) ? "/dev/lcd" : "/dev/lcd0";
	int shown = 0;

	term(d, "stale text");
	if (!start_child()) {
		int fd = open(node, O_WRONLY);

		for (int i = 0;; i++)
			put(fd, text("\f%06d", i));
	}

	for (int i = 0; i < 4; i++) {
		sleep_ms(150);
		CHECK_EQ(strlen(glass(d)), strlen("000000|"));
		CHECK(atoi(glass(d)) != shown);
		shown = atoi(glass(d));
	}
}

TEST(terminal, a_flood_is_paced_and_its_last_frame_shows, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int64_t end = now_ns() + 600000000;
	long passes = counter(d, "passes");
	char row[17] = { };

	for (int i = 0; now_ns() < end; i++) {
		memset(row, 'a' + i % 26, 16);
		put(d->fd, text("\033[H%s%s", row, row));
	}
	put(d->fd, "\flast");

	/* Back to back, there would be one every 3 ms. */
	CHECK_IN(counter(d, "passes") - passes, 1, 80);
	await(d, "last|");
}

TEST(terminal, utf16_needs_a_mark, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "kept");
	CHECK_ERRNO(write(d->fd, "h\0i\0", 4), EILSEQ);
	CHECK_EQ(logged("refused UTF-16"), 1);
	for (int i = 0; i < 50; i++)
		CHECK_ERRNO(write(d->fd, "\0h\0i", 4), EILSEQ);
	CHECK_IN(logged("refused UTF-16"), 0, 10);

	term(d, " too");
	CHECK_STR(glass(d), "kept too|");
}

TEST(terminal, every_input_shows_the_same_text, ANY)
{
	static const char * const inputs[] = {
		"/dev/lcd0", "/sys/class/misc/lcd0/row0", "/dev/lcd0-row0", "/dev/lcd",
	};
	static const struct {
		const char *bytes;
		int len;
		const char *glass;
	} texts[] = {
		{ "\xff\3762\0\x03\x21\xac\x30\x3d\xd8\x00\xde\r\0\n\0", 16,
		  "2\337C\xb6\xde?|" },
		{ "\xfe\xff\0002\x21\x03\x30\xac\xd8\x3d\xde\x00\0\n", 14, "2\337C\xb6\xde?|" },
		{ "2℃ガ😀\n", 12, "2\337C\xb6\xde?|" },
		{ "こ▶ﬁ👍🏽Ђ═\n", 23, "\xba@fi?@@|" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(sample, texts) {
		for (int i = 0; i < LENGTH(inputs) - !has(CHARLCD); i++) {
			int fd = open(inputs[i], O_WRONLY);

			context("text %d to %s", (int)(sample - texts), inputs[i]);
			term(d, "\f");
			CHECK_EQ(write(fd, sample->bytes, sample->len), sample->len);
			close(fd);
			sync_glass(d);
			CHECK_STR(glass(d), sample->glass);
		}
	}
}

static int events(int fd, int timeout_ms)
{
	struct pollfd request = { fd, POLLPRI };

	CHECK(poll(&request, 1, timeout_ms) >= 0);
	return request.revents;
}

static void catch_up(int fd)
{
	char rows[128];

	CHECK(pread(fd, rows, sizeof(rows), 0) > 0);
	CHECK_EQ(events(fd, 0), 0);
}

TEST(terminal, poll_reports_a_changed_picture, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int watcher = open("/dev/lcd0", O_RDONLY);

	term(d, "same");
	CHECK_EQ(events(watcher, 0), POLLPRI);
	catch_up(watcher);
	CHECK_EQ(events(d->fd, 0), POLLPRI);
	term(d, "\fsame");
	CHECK_EQ(events(watcher, 100), 0);

	if (!start_child()) {
		sleep_ms(50);
		store(attribute(d, "row1"), "a title that has to scroll");
		pause();
	}
	for (int i = 0; i < 2; i++) {
		int64_t start = now_ns();

		CHECK_EQ(events(watcher, 5000), POLLPRI);
		CHECK_IN(now_ns() - start, 0, 2000000000);
		catch_up(watcher);
	}

	unbind_driver(d);
	CHECK(events(watcher, 0) & POLLHUP);
	close(watcher);
}

TEST(terminal, reads_back, ANY)
{
	struct display *d = attach("lcd-8x2", "columns 8");
	char want[64], got[64] = "";

	sprintf(want, "aЖ😀\uf002ü%3s\nb%7s\n", "", "");
	term(d, HEART(2) "aЖ😀\2\uf0f5\nb");
	CHECK_STR(fetch("/dev/lcd0"), want);

	/* Small reads see one picture, and a seek to the start sees the next. */
	CHECK_EQ(read(d->fd, got, 2), 2);
	term(d, "\fnew");
	CHECK_EQ(read(d->fd, got + 2, 60), strlen(want) - 2);
	CHECK_STR(got, want);
	CHECK_EQ(read(d->fd, got, 60), 0);
	CHECK_EQ(lseek(d->fd, 0, SEEK_SET), 0);
	CHECK_EQ(read(d->fd, got, 60), 18);
	CHECK(!memcmp(got, "new ", 4));
}

TEST(terminal, tells_its_size, ANY)
{
	struct display *d = attach("lcd-20x4", "columns 20; rows 4");
	struct winsize size;

	CHECK_ERRNO(ioctl(d->fd, TIOCGWINSZ, &size), 0);
	CHECK_EQ(size.ws_col, 20);
	CHECK_EQ(size.ws_row, 4);
	CHECK_STR(fetch(attribute(d, "columns")), "20\n");
	CHECK_STR(fetch(attribute(d, "rows")), "4\n");
	CHECK_ERRNO(ioctl(d->fd, TIOCGWINSZ, NULL), EFAULT);
	CHECK_ERRNO(ioctl(d->fd, TIOCSWINSZ, &size), ENOTTY);
}

TEST(terminal, takes_odd_buffers, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	char *page = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	const struct iovec parts[] = { { "\xc2", 1 }, { "", 0 }, { "\xb0", 1 } };

	munmap(page + 4096, 4096);
	memcpy(page + 4094, "ok", 2);
	CHECK_EQ(write(d->fd, page, 0), 0);
	CHECK_ERRNO(write(d->fd, page + 4096, 1), EFAULT);
	/* On 32-bit ARM, a short copy that faults yields nothing. */
	if (write(d->fd, page + 4094, 10) != 2) {
		CHECK(sizeof(long) == 4 && errno == EFAULT);
		put(d->fd, "ok");
	}
	CHECK_EQ(writev(d->fd, parts, 3), 2);
	sync_glass(d);
	CHECK_STR(glass(d), "ok\xdf|");
	munmap(page, 4096);
}

TEST(terminal, several_displays, ANY)
{
	struct display *first = attach("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { "lcd-second", "gpio-b",
							       "columns 20; rows 4" });
	struct display *third = attach_to(&(struct wiring) { NULL, "i2c-400k",
							      "columns 20; rows 4" });

	CHECK_STR(second->name, "lcd1");
	CHECK_STR(third->name, "lcd2");
	put(second->fd, "second");
	put(third->fd, "third");
	(has(CHARLCD) ? lcd : term)(first, "first");
	sync_glass(second);
	sync_glass(third);
	CHECK_STR(glass(first), "first|");
	CHECK_STR(glass(second), "second|||");
	CHECK_STR(glass(third), "third|||");
}

TEST(terminal, works_without_charlcd, NO_CHARLCD)
{
	check_fills(attach("lcd-16x2", ""), term);
	CHECK(!exists("/dev/lcd"));
}

TEST(terminal, bad_attributes_change_nothing, REGULATORS)
{
	static const struct {
		const char *name;
		const char *initial;
		const char *good;
		const char *bad;
	} attributes[] = {
		{ "charset", "auto\n", "utf-8\n", "latin1" },
		{ "refresh_interval_ms", "5000\n", "100\n", "99" },
		{ "refresh_interval_ms", "100\n", "86400000\n", "86400001" },
		{ "backlight_timeout_ms", "0\n", "86400000\n", "86400001" },
		{ "scroll_step_ms", "300\n", "50\n", "49" },
		{ "contrast", "30\n", "100\n", "101" },
	};
	static const char * const never[] = { "-1", "\n", "1x", "4294967296", "1 2" };
	struct display *d = attach_to(&(struct wiring) { "lcd-powered", "gpio-power" });

	FOR_EACH(a, attributes) {
		context("%s", a->name);
		CHECK_EQ(try_store(attribute(d, a->name), a->bad), EINVAL);
		FOR_EACH(value, never)
			CHECK_EQ(try_store(attribute(d, a->name), *value), EINVAL);
		CHECK_STR(fetch(attribute(d, a->name)), a->initial);
		store(attribute(d, a->name), a->good);
		CHECK_STR(fetch(attribute(d, a->name)), a->good);
	}
}
