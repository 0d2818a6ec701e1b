// SPDX-License-Identifier: GPL-2.0-only

#include "helpers.h"
#include "input/terminal.h"
#include "picture.h"

static const struct st7066_geometry geo = { .columns = 10, .rows = 3, .stride = 10, .chips = 1 };

struct tty {
	struct st7066_terminal term;
	struct st7066_screen screen;
	char text[160];
};

static struct tty *start(struct kunit *test)
{
	struct tty *s = zalloc(test, sizeof(*s));

	st7066_screen_init(&s->screen, &geo, st7066_rom_find("0a"));
	return s;
}

static int type(struct tty *s, const char *input)
{
	return st7066_terminal_write(&s->term, &s->screen, input, strlen(input));
}

static const char *picture(struct tty *s)
{
	return picture_of(&s->screen, s->text);
}

#define FULL	"0123456789abcdefghijABCDEFGHIJ"

static const struct example {
	const char *name;
	const char *input;
	const char *picture;
} examples[] = {
	{ "wraps", "0123456789a", "0123456789|a|" },
	{ "a full row and a newline skip no row", "0123456789\na", "0123456789|a|" },
	{ "a full glass does not scroll", FULL "\n", "0123456789|abcdefghij|ABCDEFGHIJ" },
	{ "the next character does", FULL "!", "abcdefghij|ABCDEFGHIJ|!" },
	{ "lines scroll late", "a\nb\nc\nd\n", "b|c|d" },
	{ "blank lines wait too", "a\nb\nc\n\n", "a|b|c" },
	{ "and then count", "a\nb\nc\n\nd", "c||d" },
	{ "more than a glassful of them", "a\n\n\n\n\n\n\n\n\n\nb", "||b" },
	{ "up from a row below the glass", "a\nb\nc\n\033[AC", "a|b|C" },
	{ "erasing a row below the glass", "a\nb\nc\n\r\033[K\033[J", "a|b|c" },
	{ "form feed", FULL "\n\fx", "x||" },
	{ "carriage return", "abc\rX", "Xbc||" },
	{ "backspace", "abc\b\bX\r\bY", "YXc||" },
	{ "backspace after a full row", "0123456789\bX", "012345678X||" },
	{ "tabs", "a\tb\tc", "a       b|c|" },
	{ "controls show nothing", "a\a\016\017\177\302\205b", "ab||" },
	{ "CRLF", "0123456789\r\nb\r\nc\r\n", "0123456789|b|c" },
	{ "byte-order mark", "\ufeffa", "a||" },
	{ "decomposed", "e\u0301и\u0306e\u0302\u0301x\u0301", "éйếx||" },
	{ "decomposed in the last column", "012345678n\u0303a", "012345678ñ|a|" },
	{ "a mark with no letter", "a\n\u0301b", "a|b|" },
	{ "Windows-1252", "\x80 \223caf\xe9\x94 \xff", "€ “café” ÿ||" },
	{ "Windows-1252 that looks like UTF-8", "Spa\xdf\x93 \xfc\xdf\x85", "Spaß“ üß…||" },
	{ "the same in French", "caf\xe9\xa0\xbb", "café\u00a0»||" },
	{ "UTF-8 that looks like Windows-1252", "rē aє e\u030b", "rē aє e||" },
	{ "Windows-1252 capitals", "CAF\xc9\x94", "CAFÉ”||" },
	{ "UTF-8 with a lead byte of the wrong case", "Kɔk BTS兒", "Kɔk BTS兒||" },
	{ "UTF-8 after other UTF-8", "é Sing兒", "é Sing兒||" },
	{ "other scripts after a letter", "a中 ߓ bה", "a中 ߓ bה||" },
	{ "Windows-1252 at the very end", "caf\xe9", "café||" },
	{ "overlong UTF-8 is not UTF-8", "\xe0\x80\xaf\xc0\xaf", "à€¯À¯||" },
	{ "nor is a surrogate", "\xed\xb0\xb1", "í°±||" },
	{ "nor what lies past Unicode", "\xf4\xb0\xb1\xb2", "ô°±²||" },
	{ "CUP", "\033[2;3Ha\033[Hb\033[3fc\033[;5Hd", "b   d|  a|c" },
	{ "CUP off the glass", "\033[99999999999;77Hx", "||         x" },
	{ "CUD CUF CUU CUB", "\033[2B\033[4Ca\033[Ab\033[3Dc\033[9Ad", "    d|   c b|    a" },
	{ "CNL CPL CHA VPA", "xx\033[2Ea\033[Fb\033[7Gc\033[1dd", "xx     d|b     c|a" },
	{ "HPA HPR VPR HPB VPB", "\033[3`\033[a\033[2ea\033[2j\033[kb", "|  b|   a" },
	{ "IND NEL RI", "a\033Db\033Ec\033[H\033Md", "d|a| b" },
	{ "EL 0", FULL "\033[2;4H\033[K", "0123456789|abc|ABCDEFGHIJ" },
	{ "EL 1", FULL "\033[2;4H\033[1K", "0123456789|    efghij|ABCDEFGHIJ" },
	{ "EL 2", FULL "\033[2;4H\033[2Kx", "0123456789|   x|ABCDEFGHIJ" },
	{ "EL after a full row", "0123456789\033[K", "0123456789||" },
	{ "ED 0", FULL "\033[2;4H\033[J", "0123456789|abc|" },
	{ "ED 1", FULL "\033[2;4H\033[1J", "|    efghij|ABCDEFGHIJ" },
	{ "ED 2", FULL "\033[2;4H\033[2Jx", "|   x|" },
	{ "ED 3", "a\033[3J", "a||" },
	{ "ECH", "0123456789\033[3G\033[4X", "01    6789||" },
	{ "save and restore", "a\0337\n\nb\0338c\033[s\n\033[ud", "acd||b" },
	{ "restore without a save", "\n\n\0338a", "a||" },
	{ "autowrap", "\033[?7l0123456789ab\033[?1;7hc", "012345678b|c|" },
	{ "reset", "\033[?7la\033c0123456789b", "0123456789|b|" },
	{ "charlcd's goto", "\033[Lx2y1;a\033[Ly2;b\033[Lx0;c\033[Ly0x99;d",
	  "         d|  a|c  b" },
	{ "charlcd's steps and kill", "abcd\033[Ll\033[Ll\033[Ll\033[Lr\033[Lkx", "abx||" },
	{ "charlcd's reinit", "old\033[LInew", "new||" },
	{ "a glyph", "\1\033[LG11f;\1\7", "\uf001||" },
	{ "colours", "\033[1;38;5;208ma\033[38:2::1:2:3mb\033[m", "ab||" },
	{ "window titles", "\033]0;tïtle\aa\033]2;x\033\\b", "ab||" },
	{ "other strings", "\033Pq\033\\a\033_x\033\\b", "ab||" },
	{ "character sets", "\033(Ba\033)0b\033%Gc\033=d", "abcd||" },
	{ "private and intermediate", "\033[?1000ha\033[>2Jb\033[2 Jc\033[!pd", "abcd||" },
	{ "a bare ESC[L inserts nothing", "a\033[LOK", "aOK||" },
	{ "ICH", "0123456789\033[3G\033[2@x", "01x 234567||" },
	{ "DCH", "0123456789\033[3G\033[2P", "01456789||" },
	{ "IL", FULL "\033[2H\033[1L", "0123456789||abcdefghij" },
	{ "DL", FULL "\033[H\033[2M", "ABCDEFGHIJ||" },
	{ "DL on a row below the glass", "a\nb\nc\n\033[M", "b|c|" },
	{ "SU and SD", "a\nb\nc\033[2S\033[T", "|c|" },
	{ "REP", "ab\033[9b", "abbbbbbbbb|b|" },
	{ "REP without end", "a\033[9994b", "aaaaaaaaaa|aaaaaaaaaa|aaaaa" },
	{ "insert mode", "abc\r\033[4hxy\033[4lz", "xyzbc||" },
	{ "a region scrolls at once", "top\033[2;3r\033[2Ha\nb\n", "top|b|" },
	{ "a form feed ends the region", "\033[1;2r\fa\nb\nc", "a|b|c" },
	{ "the alternate screen", "old\033[?1049h\033[Hnew", "new||" },
	{ "and back", "old\033[?1049h\033[?1049hnew\033[?1049l!", "old!||" },
	{ "the oldest alternate screen", "old\033[?47hnew\033[?47l\033[?1047l", "old||" },
	{ "line drawing in G0", "\033(0lqk\033(Bq", "┌─┐q||" },
	{ "line drawing in G1", "\033)0q\016lqk\017q", "q┌─┐q||" },
	{ "palette reset", "\033]Rhello", "hello||" },
	{ "palette entry", "\033]P1ff0000face", "face||" },
	{ "tab stops", "\033[3g\033[4G\033H\ra\tb\033[Zc", "a  c||" },
	{ "cut by a newline", "a\033[1\nb\033]0;x\nc", "a|b|c" },
	{ "cut by an escape", "\033[1\033[\033\033[2Ca", "  a||" },
	{ "cut by a letter", "\033[1é\033ü", "éü||" },
	{ "cancelled", "\033[1\030a", "a||" },
	{ "a broken goto", "\033[Lx;a\033[Lx1zb\033[Lxy", "azby||" },
	{ "a broken glyph", "\033[LG0ffok\033[LG9ff;!", "ok!||" },
	{ "too many parameters", "\033[1;1;1;1;1;1;1;1;1;1;1;1ma", "a||" },
};

KUNIT_ARRAY_PARAM_DESC(example, examples, name);

static void example(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct tty *s = start(test);

	KUNIT_EXPECT_EQ(test, type(s, example->input), 0);
	st7066_terminal_close(&s->term, &s->screen);
	KUNIT_EXPECT_STREQ(test, picture(s), example->picture);
}

static const struct overlong_case {
	const char *name;
	const char *start;
	const char *end;
} overlong_cases[] = {
	{ "CSI", "\033[", "mOK" },
	{ "glyph", "\033[LG", ";OK" },
	{ "goto", "\033[Lx", "x0;OK" },
	{ "title", "\033]", "\a\fOK" },
	{ "title without an end", "\033]", "\fOK" },
	{ "DCS", "\033P", "\033[H\033[JOK" },
};

KUNIT_ARRAY_PARAM_DESC(overlong, overlong_cases, name);

static void overlong_sequences_cost_no_text(struct kunit *test)
{
	const struct overlong_case *row = test->param_value;
	struct tty *s = start(test);

	type(s, row->start);
	for (int n = 0; n < 500; n++)
		type(s, "0123456789");
	type(s, row->end);
	KUNIT_EXPECT_STREQ(test, picture(s), "OK||");
}

static void an_endless_string_gives_way_to_text(struct kunit *test)
{
	struct tty *s = start(test);

	type(s, "\f\033]");
	for (int n = 0; n < ST7066_ESCAPE_STRING; n++)
		type(s, "x");
	type(s, "OK");
	KUNIT_EXPECT_STREQ(test, picture(s), "OK||");
}

static const struct mode_case {
	const char *name;
	const char *on, *off;
	unsigned int mode;
} mode_cases[] = {
	{ "display", "\033[LD", "\033[Ld", ST7066_MODE_DISPLAY },
	{ "cursor", "\033[LC", "\033[Lc", ST7066_MODE_CURSOR },
	{ "blink", "\033[LB", "\033[Lb", ST7066_MODE_BLINK },
	{ "font", "\033[LF", "\033[Lf", ST7066_MODE_TALL },
	{ "lines", "\033[LN", "\033[Ln", ST7066_MODE_2LINE },
	{ "backlight", "\033[L+", "\033[L-", ST7066_MODE_LIGHT },
	{ "DECTCEM", "\033[?25h", "\033[?25l", ST7066_MODE_CURSOR },
	{ "DECAWM", "\033[?7h", "\033[?7l", ST7066_MODE_AUTOWRAP },
};

KUNIT_ARRAY_PARAM_DESC(mode, mode_cases, name);

static void modes(struct kunit *test)
{
	const struct mode_case *row = test->param_value;
	struct tty *s = start(test);

	s->screen.modes = 0;
	type(s, row->on);
	KUNIT_EXPECT_EQ(test, s->screen.modes, row->mode);
	type(s, row->off);
	KUNIT_EXPECT_EQ(test, s->screen.modes, 0);
}

static void shifts(struct kunit *test)
{
	struct tty *s = start(test);

	type(s, "\033[LR");
	KUNIT_EXPECT_EQ(test, s->screen.shift, 79);
	type(s, "\033[LL\033[LL\033[H");
	KUNIT_EXPECT_EQ(test, s->screen.shift, 1);
	type(s, "\f");
	KUNIT_EXPECT_EQ(test, s->screen.shift, 0);
}

static const struct utf16_case {
	const char *name;
	const char *input;
	size_t len;
	const char *picture;
} utf16_cases[] = {
	{ "little-endian", "\xff\xfeh\0\xe9\0\r\0\n\0\xac\x20", 12, "hé|€|" },
	{ "big-endian", "\xfe\xff\0h\0\xe9\0\n\x20\xac", 10, "hé|€|" },
	{ "escapes", "\xff\xfe\033\0[\0C\0x\0", 10, " x||" },
	{ "a surrogate pair", "\xff\xfe\x3d\xd8\x00\xde", 6, "😀||" },
	{ "half a pair", "\xff\xfe\x3d\xd8x\0\x00\xde", 8, "\ufffdx\ufffd||" },
	{ "half a unit", "\xff\xfex\0y", 5, "x\ufffd||" },
	{ "after a line of UTF-8", "ok\n\xff\xfex\0", 7, "ok|x|" },
	{ "after a clear", "ok\033[H\033[J\xff\xfex\0", 12, "x||" },
	{ "a mark inside a line", "ok\xff\xfex", 5, "okÿþx||" },
	{ "two files", "\xff\xfex\0\xfe\xff\0y", 8, "xy||" },
};

KUNIT_ARRAY_PARAM_DESC(utf16, utf16_cases, name);

static void utf16(struct kunit *test)
{
	const struct utf16_case *row = test->param_value;

	for (size_t cut = 0; cut < row->len; cut++) {
		struct tty *s = start(test);

		KUNIT_EXPECT_EQ(test, st7066_terminal_write(&s->term, &s->screen, row->input, cut),
				0);
		KUNIT_EXPECT_EQ(test, st7066_terminal_write(&s->term, &s->screen, row->input + cut,
							    row->len - cut), 0);
		st7066_terminal_close(&s->term, &s->screen);
		KUNIT_EXPECT_STREQ_MSG(test, picture(s), row->picture, "cut at %zu", cut);
	}
}

static void utf16_needs_its_mark(struct kunit *test)
{
	struct tty *s = start(test);

	KUNIT_EXPECT_EQ(test, st7066_terminal_write(&s->term, &s->screen, "h\0i\0", 4), -EILSEQ);
	KUNIT_EXPECT_STREQ(test, picture(s), "||");

	/* A line of UTF-8 ends it. */
	st7066_terminal_write(&s->term, &s->screen, "\xff\xfeh\0", 4);
	type(s, "ello\n");
	KUNIT_EXPECT_STREQ(test, picture(s), "hello||");

	/* So it does after half a code unit, and a mark in such a line is text. */
	st7066_terminal_write(&s->term, &s->screen, "\f\xff\xfeh\0i", 6);
	type(s, "ello\n");
	type(s, "\xff\xfeok\n");
	KUNIT_EXPECT_STREQ(test, picture(s), "hello|ÿþok|");

	/* Once glyph 0 is defined, a NUL is a character like any other. */
	type(s, "\f\033[LG0;");
	KUNIT_EXPECT_EQ(test, st7066_terminal_write(&s->term, &s->screen, "h\0i\0", 4), 0);
	KUNIT_EXPECT_STREQ(test, picture(s), "h\uf000i\uf000||");
}

static void erased_cells_expire_by_their_own_age(struct kunit *test)
{
	struct tty *s = start(test);
	const u32 *cells = s->screen.cells;

	type(s, "ab");
	type(s, "\f");
	st7066_screen_expire(&s->screen, false);
	KUNIT_EXPECT_EQ(test, cells[1] & ST7066_CELL_CHAR, 'b');

	type(s, "a");
	type(s, "\f");
	st7066_screen_expire(&s->screen, false);
	KUNIT_EXPECT_EQ(test, cells[0] & ST7066_CELL_CHAR, 'a');
	KUNIT_EXPECT_EQ(test, cells[1], ' ');

	st7066_screen_expire(&s->screen, false);
	KUNIT_EXPECT_EQ(test, cells[0], ' ');
	KUNIT_EXPECT_FALSE(test, s->screen.erase_pending);
}

static void cutting_changes_nothing(struct kunit *test)
{
	struct tty *whole = start(test), *cut = start(test);
	struct rnd_state rnd;
	char input[400];

	prandom_seed_state(&rnd, 5);
	for (int round = 0; round < 1500; round++) {
		int len = 0;

		/* Scraps of the examples, which so begin and end in mid-sequence */
		while (len < 300) {
			const char *from = examples[below(&rnd, ARRAY_SIZE(examples))].input;
			int skip = below(&rnd, 2) ? below(&rnd, strlen(from)) : 0;

			len += sprintf(input + len, "%.*s", 1 + below(&rnd, 40), from + skip);
		}

		KUNIT_ASSERT_EQ(test, type(whole, input), 0);
		for (int at = 0, n; at < len; at += n) {
			n = min_t(int, len - at, 1 + below(&rnd, round % 2 ? 2 : 30));
			KUNIT_ASSERT_EQ(test, st7066_terminal_write(&cut->term, &cut->screen,
								    input + at, n), 0);
		}

		KUNIT_ASSERT_STREQ_MSG(test, picture(cut), picture(whole), "round %d", round);
		KUNIT_ASSERT_EQ(test, cut->screen.modes, whole->screen.modes);
		KUNIT_ASSERT_EQ(test, cut->screen.cursor.x, whole->screen.cursor.x);
		KUNIT_ASSERT_EQ(test, cut->screen.cursor.y, whole->screen.cursor.y);
	}
}

/* Each combination of the two nodes, a set-up, a character, a count and six starting cells */
static void rep_equals_writing_it_out(struct kunit *test)
{
	static const char * const setups[] = {
		"", "\033[4h", "\033[?7l", "\033[?7l\033[4h", "\033[1;2r", "\033[2;3r",
	};
	static const char * const characters[] = { "x", "\u2153", "\u33af" };
	static const int counts[] = { 1, 2, 9, 10, 39, 40, 41, 57, 203 };
	struct tty *repeated = start(test), *written = start(test);
	struct tty *both[] = { repeated, written };
	char input[80];

	for (int i = 0; i < 2 * 6 * 3 * 9 * 6; i++) {
		const char *c = characters[i / 12 % 3];
		int count = counts[i / 36 % 9], place = i / 324;

		sprintf(input, "\033c" FULL "%s\033[%d;%dH%s", setups[i / 2 % 6], 1 + place / 2,
			place % 2 ? 10 : 3, c);
		for (int j = 0; j < ARRAY_SIZE(both); j++) {
			both[j]->term.tty = i % 2;
			type(both[j], input);
		}

		sprintf(input, "\033[%db", count);
		type(repeated, input);
		while (count--)
			type(written, c);

		KUNIT_ASSERT_STREQ_MSG(test, picture(repeated), picture(written), "case %d", i);
		KUNIT_ASSERT_EQ(test, repeated->screen.cursor.x, written->screen.cursor.x);
		KUNIT_ASSERT_EQ(test, repeated->screen.cursor.y, written->screen.cursor.y);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(example, example_gen_params),
	KUNIT_CASE_PARAM(overlong_sequences_cost_no_text, overlong_gen_params),
	KUNIT_CASE(an_endless_string_gives_way_to_text),
	KUNIT_CASE_PARAM(modes, mode_gen_params),
	KUNIT_CASE(shifts),
	KUNIT_CASE_PARAM(utf16, utf16_gen_params),
	KUNIT_CASE(utf16_needs_its_mark),
	KUNIT_CASE(erased_cells_expire_by_their_own_age),
	KUNIT_CASE(cutting_changes_nothing),
	KUNIT_CASE(rep_equals_writing_it_out),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-terminal", .test_cases = cases };
kunit_test_suite(suite);
