// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd, where it goes beyond the in-tree driver.
 */

#include <sched.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "../lib/rig.h"

/* charlcd parses a position into a long, and passes it on as 32 bits. */
#if __SIZEOF_LONG__ == 8
#define FAR	"4294967296"
#else
#define FAR	"4294967295"
#endif

static const struct example {
	const char *charset;
	const char *input;
	const char *glass;
} examples[] = {
	{ "auto", "0123456789ABCDEF\bX", "0123456789ABCDEX|" },
	{ "auto", "0123456789ABCDEF\033[LlX", "0123456789ABCDEX|" },
	{ "auto", "0123456789\033[LI0123456789", "0123456789|" },
	{ "auto", "0123456789ABCDEFGH\nnext", "0123456789ABCDEF|next" },
	{ "auto", "ab\033[Lx99;X\033[Lx0y2;Y\033[Ly" FAR ";Z\033[Lx2y0;c", "abc|" },
	{ "auto", "ab\033[Lx17;\b\bX\033[Lx" FAR ";Y", "ab            X|" },
	{ "auto", "21\337C", "21\337C|" },
	{ "auto", "21\xdf", "21\xdf|" },
	{ "auto", "21\xdf\nC", "21\xdf|C" },
	{ "auto", "21\xdf\033[Ly1;C", "21\xdf|   C" },
	{ "auto", "21\xdf\b", "21|" },
	{ "auto", "abcdef\r\xe2\x82\033[Lk", "\xe2\x82|" },
	{ "auto", "abcdef\r€", "@bcdef|" },
	{ "auto", "0123456789ABCDE°X", "0123456789ABCDE\xdf|" },
	{ "auto", "0123456789ABCDE→", "0123456789ABCDE\x7e|" },
	{ "auto", "0123456789ABCDE\xdfXY", "0123456789ABCDE\xdf|" },
	{ "auto", "0123456789ABCDEF°", "0123456789ABCDEF|" },
	{ "auto", "0123456789ABCDEn\u0303", "0123456789ABCDE\xee|" },
	{ "auto", "0123456789ABCDEna\u0303", "0123456789ABCDEn|" },
	{ "auto", "\ufeffa😀b", "a?b|" },
	{ "auto", "\\~", "\\~|" },
	{ "auto", "\xc3\xb1", "\xee|" },
	{ "auto", "\xff\xfe\xfe\xfe 9%%", "\xff\xfe\xfe\xfe 9%%|" },
	{ "raw", "\xc3\xb1", "\xc3\xb1|" },
	{ "utf-8", "\xc3\xb1\\~\337C\xff", "\xee@@?C?|" },
};

TEST(charlcd, examples, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(example, examples) {
		context("%s", example->input);
		store(attribute(d, "charset"), example->charset);
		lcd(d, text("\f%s", example->input));
		CHECK_STR(glass(d), example->glass);

		/* The same a byte at a time, with a close after each */
		lcd(d, "\f");
		for (const char *byte = example->input; *byte; byte++)
			store("/dev/lcd", text("%c", *byte));
		sync_glass(d);
		CHECK_STR(glass(d), example->glass);
	}
}

TEST(charlcd, tells_utf16_from_rom_codes, CHARLCD)
{
	static const struct {
		const char *charset;
		const char *bytes;
		int len;
		const char *glass;
	} writes[] = {
		{ "auto", "\xff\xfeh\0\r\0\n\0i\0", 10, "h|i" },
		{ "utf-8", "\xfe\xff\0h\0\r\0\n\0i", 10, "h|i" },
		{ "auto", "\xff\xfe\xb0\0\n\0", 6, "\xdf|" },
		{ "auto", "\xff\xfe", 2, "\xff\xfe|" },
		{ "auto", "\xff\xfehi", 4, "\xff\xfehi|" },
		{ "auto", "\xff\xfeh\0i", 5, "\xff\xfeh@i|" },
		{ "auto", "ok\xff\xfeh\0", 6, "ok\xff\xfeh@|" },
		{ "raw", "\xff\xfeh\0", 4, "\xff\xfeh@|" },
	};
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(sample, writes) {
		int fd = open("/dev/lcd", O_WRONLY);

		context("write %d", (int)(sample - writes));
		store(attribute(d, "charset"), sample->charset);
		term(d, "\f");
		CHECK_EQ(write(fd, sample->bytes, sample->len), sample->len);
		close(fd);
		sync_glass(d);
		CHECK_STR(glass(d), sample->glass);
	}
}

TEST(charlcd, takes_cr_lf_after_text_for_a_line_end, CHARLCD)
{
	static const struct {
		const char *input;
		const char *glass;
	} files[] = {
		{ "one\r\ntwo\r\n", "one|two" },
		{ "21°\r\n0123456789ABCDEFGH\r\n", "21\xdf|0123456789ABCDEF" },
		{ "one\r\n\r\n", "one|" },
		{ "one\rX\r\n", "X|" },
		{ "one\033[Lc\r\n", "|" },
	};
	struct display *d = attach("lcd-16x2", "");
	int fd;

	FOR_EACH(file, files) {
		context("%s", file->input);
		lcd(d, text("\f%s", file->input));
		CHECK_STR(glass(d), file->glass);
	}

	/* Wherever the driver divides a long write */
	for (int len = 248; len < 260; len++) {
		lcd(d, text("\f%-*s.\r\ntwo", len, "one"));
		CHECK_STR(glass(d), "one|two");
	}

	fd = open("/dev/lcd", O_WRONLY);
	put(fd, "\fone");
	put(fd, "\r\ntwo");
	close(fd);
	sync_glass(d);
	CHECK_STR(glass(d), "|two");
}

TEST(charlcd, a_line_of_8_bit_text_ends_utf16, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");
	int fd = open("/dev/lcd", O_WRONLY);

	CHECK_EQ(write(fd, "\xff\xfeh\0\n\0", 6), 6);
	CHECK_ERRNO(write(fd, "x", 1), EILSEQ);
	put(fd, "temp 21\n");
	close(fd);
	sync_glass(d);
	CHECK_STR(glass(d), "h|temp 21");
}

TEST(charlcd, shows_without_a_sync, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	shell("echo hello > /dev/lcd");
	sleep_ms(20);
	CHECK_STR(glass(d), "hello|");
	store("/dev/lcd", "\fhi");
	sleep_ms(120);
	CHECK_STR(glass(d), "hi|");
	store("/dev/lcd", "\f");
	sleep_ms(120);
	CHECK_STR(glass(d), "|");
}

TEST(charlcd, the_same_frame_sends_nothing, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	store(attribute(d, "refresh_interval_ms"), "0");
	lcd(d, "\fTemperature\n21 C");
	zero(d);
	for (int i = 0; i < 20; i++) {
		store("/dev/lcd", "\fTemperature\n21 C");
		sleep_ms(i * 7);
		store("/dev/lcd", "\f");
		sleep_ms(i);
		store("/dev/lcd", "Temperature\n21 C");
		sleep_ms(i * 7);
	}
	CHECK_EQ(look(d)->counts.strobes, 0);
}

TEST(charlcd, one_cell_costs_two_instructions, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	lcd(d, "\fTemperature\n21 C");
	zero(d);
	lcd(d, "\fTemperature\n22 C");
	CHECK_EQ(look(d)->counts.instructions, 2);
}

TEST(charlcd, a_split_row_is_one_row, CHARLCD)
{
	struct display *d = attach("vishay16-4", "rows 1; split 1");

	lcd(d, "0123456789ABCDEF\033[LN\033[Ln\033[LF\033[LL\033[Lx9;\033[LC");
	CHECK_STR(glass(d), "123456789ABCDEF");
	CHECK_STR(cursor(d), "8,0_");
}

TEST(charlcd, tall_font_draws_its_own_glyphs, CHARLCD)
{
	struct display *d = attach("lcd-16x1", "rows 1");

	lcd(d, "\033[LFłżśćę");
	CHECK_EQ(look(d)->tall, 1);
	CHECK_STR(glass(d), "@@@@e");
	CHECK_STR(dots(d, 0, 0), "0c0406040c040e00");
	CHECK_EQ(look(d)->cells[0].dots[9], 0);
}

TEST(charlcd, shares_the_picture_and_the_cursor, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	lcd(d, "one\n");
	term(d, "two");
	lcd(d, " three");
	CHECK_STR(glass(d), "one|two three");
	term(d, "\033[H");
	lcd(d, "\033[Lx2;\033[Lk");
	CHECK_STR(glass(d), "on|two three");
	lcd(d, "\033[Lx70y9;");
	term(d, "back");
	CHECK_STR(glass(d), "two three|back");
}

/* charlcd believes that none of these escapes changes anything. */
TEST(charlcd, undoes_a_mode_that_the_other_node_set, CHARLCD)
{
	struct display *d = attach("lcd-16x2", "");

	lcd(d, "one\ntwo\033[L+\033[Lc\033[Lb");
	term(d, "\033[L-\033[LC\033[LB\033[Ld\033[Ln");
	lcd(d, "\033[L+\033[Lc\033[Lb\033[LD\033[LN");
	CHECK_STR(glass(d), "one|two");
	CHECK_STR(cursor(d), "");
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(charlcd, has_one_opener_and_no_reader, CHARLCD)
{
	int fd;

	attach("lcd-16x2", "");
	CHECK_ERRNO(open("/dev/lcd", O_RDWR), EPERM);
	fd = open("/dev/lcd", O_WRONLY);
	CHECK_ERRNO(open("/dev/lcd", O_WRONLY), EBUSY);
	CHECK_ERRNO(write(fd, mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0), 1), EFAULT);
	close(fd);
}

/* For a newline, charlcd loops until its cursor is at the row's end. A writer can undo that. */
TEST(charlcd, cannot_be_trapped_by_the_other_node, CHARLCD)
{
	struct display *d = attach("lcd-80x1", "columns 80; rows 1");
	int pause_us = has(FAST_KERNEL) ? 40 : 400, status;
	pid_t writer;

	if (!start_child()) {
		CHECK_ERRNO(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }), 0);
		for (;; usleep(pause_us))
			put(d->fd, "\r");
	}

	sleep_ms(5);
	writer = fork();
	if (!writer)
		_exit(try_store("/dev/lcd", "\n\n\n"));

	for (int i = 0; !waitpid(writer, &status, WNOHANG); i++) {
		if (i == 50)
			fail("the writer is stuck in the kernel");
		sleep_ms(10);
	}
	CHECK_EQ(status, 0);
}
