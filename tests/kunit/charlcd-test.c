// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's end of /dev/lcd, given the calls that charlcd would make.
 */

#include "helpers.h"
#include "charlcd/decode.h"
#include "picture.h"
#include "text/unicode.h"

static const struct st7066_geometry geo = { .columns = 6, .rows = 2, .stride = 40, .chips = 1 };

struct input {
	struct st7066_charlcd_decoder dec;
	struct st7066_screen screen;
	char text[64];
};

static const struct st7066_bridge_ops *const ops = &st7066_charlcd_decoder_ops;

/* In @script, < and > step, ^ goes home, # clears, ! initializes, and @ goes off the glass. */
static struct input *play(struct kunit *test, enum st7066_charset charset, const char *script)
{
	struct input *in = zalloc(test, sizeof(*in));
	struct st7066_bridge_client *client = &in->dec.client;

	client->screen = &in->screen;
	st7066_screen_init(&in->screen, &geo, st7066_rom_find("0a"));
	in->dec.charset = charset;
	for (; *script; script++) {
		if (strchr("<>", *script))
			ops->step(client, *script == '>');
		else if (strchr("^@", *script))
			ops->move(client, 0, *script == '@' ? 9 : 0);
		else if (*script == '#')
			ops->clear(client);
		else if (*script == '!')
			ops->reinit(client);
		else
			ops->print(client, *script);
	}

	return in;
}

#define AUTO	ST7066_CHARSET_AUTO
#define RAW	ST7066_CHARSET_RAW
#define UTF8	ST7066_CHARSET_UTF8

/* U+F000 to U+F0FF in a picture are ROM codes. */
static const struct script_case {
	const char *name;
	enum st7066_charset charset;
	const char *script;
	const char *picture;
	unsigned int x;
} script_cases[] = {
	{ "bytes are ROM codes", AUTO, "\\ \xdf", "\uf05c \uf0df|", 3 },
	{ "a sequence is one character", AUTO, "°€", "°€|", 2 },
	{ "an unfinished one shows as codes", AUTO, "\xe2\x82", "\uf0e2\uf082|", 2 },
	{ "finishing it restores the cells", AUTO, "äöü^€", "€öü|", 1 },
	{ "a move abandons it", AUTO, "\xc2^\xb0", "\uf0b0|", 1 },
	{ "a sequence in the last column", AUTO, ">>>>>€", "     €|", 6 },
	{ "text past the row is dropped", AUTO, ">>>>>äö", "     ä|", 6 },
	{ "text off the glass is dropped", AUTO, "@äö", "|", 2 },
	{ "an accent joins a ROM letter", AUTO, "e\u0301", "é|", 1 },
	{ "a spelling takes several cells", AUTO, "℃ガ", "°Cカﾞ|", 4 },
	{ "a joined emoji takes one", AUTO, "👩\u200d🚀👍🏽", "👩👍|", 2 },
	{ "steps stop at the edges", AUTO, "<ä>>>>>>>><ö", "ä    ö|", 6 },
	{ "clear", AUTO, "äö#ü", "ü|", 1 },
	{ "initialize", AUTO, "äö!ü", "ü|", 1 },
	{ "raw", RAW, "°", "\uf0c2\uf0b0|", 2 },
	{ "UTF-8", UTF8, "\\°", "\\°|", 2 },
	{ "invalid UTF-8", UTF8, "\xc2x\xff", "\ufffdx\ufffd|", 3 },
	{ "glyphs in UTF-8", UTF8, "\1\x0f", "\uf001\uf00f|", 2 },
};

KUNIT_ARRAY_PARAM_DESC(script, script_cases, name);

static void scripts(struct kunit *test)
{
	const struct script_case *row = test->param_value;
	struct input *in = play(test, row->charset, row->script);

	KUNIT_EXPECT_STREQ(test, picture_of(&in->screen, in->text), row->picture);
	KUNIT_EXPECT_EQ(test, in->screen.cursor.x, row->x);
}

static void a_new_write_does_not_end_a_sequence(struct kunit *test)
{
	struct input *in = play(test, AUTO, "\xc2");

	ops->detect(&in->dec.client, "\xb0\n", 2);
	ops->print(&in->dec.client, 0xb0);
	KUNIT_EXPECT_STREQ(test, picture_of(&in->screen, in->text), "°|");
}

static void modes_and_glyphs(struct kunit *test)
{
	struct input *in = play(test, AUTO, "!");

	KUNIT_EXPECT_EQ(test, in->screen.requests, ST7066_REQUEST_INIT);
	KUNIT_EXPECT_FALSE(test, in->screen.modes & ST7066_MODE_LIGHT);
	ops->set_mode(&in->dec.client, '+');
	KUNIT_EXPECT_TRUE(test, in->screen.modes & ST7066_MODE_LIGHT);

	ops->define(&in->dec.client, "2ff0a;");
	KUNIT_EXPECT_EQ(test, in->screen.glyphs.defined, BIT(2));
	KUNIT_EXPECT_MEMEQ(test, in->screen.glyphs.dots[2], "\x1f\x0a\0", 3);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(scripts, script_gen_params),
	KUNIT_CASE(a_new_write_does_not_end_a_sequence),
	KUNIT_CASE(modes_and_glyphs),
	{ }
};

static struct kunit_suite suite = { .name = "st7066-charlcd", .test_cases = cases };
kunit_test_suite(suite);
