// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads lines of text from arguments or from standard input, in the encodings that the driver
 * takes.
 */

#include <poll.h>

#include "display/input.h"

/* Bytes 0x80 to 0x9f of Windows-1252. The others are those of Latin-1. */
#define WINDOWS_1252	u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"

enum encoding { UNKNOWN, EIGHT_BIT, UTF16_LE, UTF16_BE };

/* The bytes of the unfinished line, and the state that is needed to decode them */
static struct {
	unsigned char bytes[LINE_MAX_BYTES + 4];
	size_t len;
	enum encoding encoding;
	unsigned int before;	/* the last character */
	bool has_ended;
} input;

/* Return: the length of the UTF-8 character at @string, or 1 if it is not one. */
int char_length(const char *string)
{
	unsigned char first = *string;
	int len = first < 0xc2 || first > 0xf4 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;

	for (int i = 1; i < len; i++)
		if ((string[i] & 0xc0) != 0x80)
			return 1;

	return len;
}

static char *put_utf8(char *out, unsigned int c)
{
	int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	*out++ = (more ? 0xff80 >> more : 0) | c >> 6 * more;
	while (more--)
		*out++ = 0x80 | (c >> 6 * more & 0x3f);

	return out;
}

/* Return: the character at @in, which then moves past it. */
static unsigned int next_8bit(const unsigned char **in)
{
	const unsigned char *start = *in;
	int len = char_length((const char *)start);
	unsigned int c = *start;

	*in += len;
	if (len == 1)
		return c >= 0x80 && c < 0xa0 ? WINDOWS_1252[c - 0x80] : c;

	c &= 0x7f >> len;
	while (++start < *in)
		c = c << 6 | (*start & 0x3f);

	return c;
}

static size_t unit_size(void)
{
	return input.encoding == UTF16_LE || input.encoding == UTF16_BE ? 2 : 1;
}

static unsigned int unit_at(const unsigned char *at)
{
	if (unit_size() == 1)
		return *at;

	return input.encoding == UTF16_LE ? at[1] << 8 | at[0] : at[0] << 8 | at[1];
}

static unsigned int next_utf16(const unsigned char **in)
{
	unsigned int unit = unit_at(*in);

	*in += 2;
	if (unit >> 10 != 0xd800 >> 10 || unit_at(*in) >> 10 != 0xdc00 >> 10)
		return unit;

	return 0x10000 + ((unit & 0x3ff) << 10 | (next_utf16(in) & 0x3ff));
}

/*
 * Remove the first @len bytes of the input, which end with a line end or at a NUL.
 * Return: those bytes as UTF-8 without escapes, with \n for each line end.
 */
static const char *decode(size_t len)
{
	const unsigned char *in = input.bytes, *end = in + len;
	static char lines[LINES_SIZE];
	bool in_escape = false;
	char *out = lines;

	for (unsigned int c; in < end; input.before = c ?: input.before) {
		c = unit_size() == 2 ? next_utf16(&in) : next_8bit(&in);

		/* Drop colours and the like, so that no row ends in the middle of one. */
		if (c == '\033' || (in_escape && c >= ' '))
			in_escape = c == '\033' || c < '@' || (c == '[' && input.before == '\033');
		else if (c == '\r' || (c == '\n' && input.before != '\r') || c == '\v')
			*out++ = '\n';
		else if (c && c != '\n' && c != 0xfeff)
			out = put_utf8(out, c > 0x10ffff || c >> 11 == 0xd800 >> 11 ? '?' : c);
		in_escape &= c >= ' ' || c == '\033';
	}
	*out = 0;

	input.len -= len;
	memmove(input.bytes, end, input.len);

	return lines;
}

/* A character that is cut short makes decode() read on, so put NULs after it. */
static const char *decode_the_rest(void)
{
	input.has_ended = true;
	memset(input.bytes + input.len, 0, sizeof(input.bytes) - input.len);

	return decode(input.len);
}

[[gnu::noreturn]] static void too_long(void)
{
	die(USAGE, "A line of the text has over %d kB, which is too long for a display.",
	    LINE_MAX_BYTES / 1024);
}

/* Join @words with spaces. They take the place of standard input, which is then never read. */
const char *lines_from_words(char **words)
{
	for (char **word = words; *word; word++) {
		if (input.len + strlen(*word) >= LINE_MAX_BYTES)
			too_long();
		input.len += sprintf((char *)input.bytes + input.len, "%s%s",
				     word > words ? " " : "", *word);
	}

	return decode_the_rest();
}

/* Only a byte-order mark at the very start makes the input UTF-16. */
static void detect_encoding(void)
{
	if (input.encoding != UNKNOWN || (input.len < 2 && input.bytes[0] >= 0xfe))
		return;

	if (!memcmp(input.bytes, "\xff\xfe", 2))
		input.encoding = UTF16_LE;
	else
		input.encoding = memcmp(input.bytes, "\xfe\xff", 2) ? EIGHT_BIT : UTF16_BE;
}

/* Someone who has forgotten an argument would otherwise think that the program hangs. */
static void mention_keyboard(void)
{
	static bool is_mentioned;

	if (!is_mentioned && isatty(STDIN_FILENO))
		fputs("Type what you want to show, and press Enter. To stop, press Ctrl-D.\n",
		      stderr);
	is_mentioned = true;
}

/*
 * Read once from standard input, which waits unless input_is_ready().
 * Return: the lines that this has completed, which may be none. The last needs no line end.
 */
const char *lines_from_input(void)
{
	size_t old_len = input.len, end;
	ssize_t count;

	mention_keyboard();
	count = read(STDIN_FILENO, input.bytes + old_len, LINE_MAX_BYTES - old_len);
	if (count < 0)
		die(FAILED, "Cannot read standard input: %m");
	if (!count)
		return decode_the_rest();

	input.len += count;
	detect_encoding();

	for (end = input.len - input.len % unit_size(); end > old_len; end -= unit_size()) {
		unsigned int c = unit_at(input.bytes + end - unit_size());

		if (c >= '\n' && c <= '\r')
			return decode(end);
	}
	if (input.len == LINE_MAX_BYTES)
		too_long();

	return "";
}

bool input_is_ready(void)
{
	return !input.has_ended && poll(&(struct pollfd) { STDIN_FILENO, POLLIN, 0 }, 1, 0) > 0;
}

bool input_has_ended(void)
{
	return input.has_ended;
}
