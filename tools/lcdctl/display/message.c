// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the text for lcdctl say, in the encodings that the driver takes.
 */

#include <poll.h>

#include "display/display.h"
#include "display/message.h"

/* The lines that come within this time make one message, since the input may never end. */
#define GATHER_MS	500

/* Bytes 0x80 to 0x9f of Windows-1252. The others are those of Latin-1. */
#define WINDOWS_1252	u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"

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

/* @high is the index of a code unit's high byte. */
static unsigned int next_utf16(const unsigned char **in, int high)
{
	unsigned int unit = (*in)[high] << 8 | (*in)[!high];

	*in += 2;
	if (unit >> 10 != 0xd800 >> 10 || (*in)[high] >> 2 != 0xdc >> 2)
		return unit;

	return 0x10000 + ((unit & 0x3ff) << 10 | (next_utf16(in, high) & 0x3ff));
}

/*
 * Return: the @len @bytes as UTF-8 without escapes, with \n for each line end. They must be
 * followed by four NULs, because a character that is cut short makes this read on.
 */
static const char *decode(const char *bytes, size_t len)
{
	bool utf16 = has_prefix(bytes, "\xff\xfe") || has_prefix(bytes, "\xfe\xff");
	const unsigned char *in = (const unsigned char *)bytes, *end = in + len;
	static char message[3 * MESSAGE_MAX + 1];
	unsigned int c, before = 0;
	bool in_escape = false;
	char *out = message;

	for (; in < end; before = c ?: before) {
		c = utf16 ? next_utf16(&in, *bytes == '\xff') : next_8bit(&in);

		/* Drop colours and the like, so that no row ends in the middle of one. */
		if (c == '\033' || (in_escape && c >= ' '))
			in_escape = c == '\033' || c < '@' || (c == '[' && before == '\033');
		else if (c == '\r' || (c == '\n' && before != '\r') || c == '\v')
			*out++ = '\n';
		else if (c && c != '\n' && c != 0xfeff)
			out = put_utf8(out, c > 0x10ffff || c >> 11 == 0xd800 >> 11 ? '?' : c);
		in_escape &= c >= ' ' || c == '\033';
	}
	*out = 0;

	return message;
}

[[gnu::noreturn]] static void too_long(void)
{
	die(USAGE, "the text has over %d kB, which takes an hour to read; shorten it with head",
	    MESSAGE_MAX / 1024);
}

const char *message_from_words(char **words)
{
	char *bytes = allocate(MESSAGE_MAX + 5);
	size_t len = 0;

	for (char **word = words; *word; word++) {
		if (len + strlen(*word) >= MESSAGE_MAX)
			too_long();
		len += sprintf(bytes + len, "%s%s", word > words ? " " : "", *word);
	}

	return decode(bytes, len);
}

/* Return: the next message, or NULL at the end of standard input. */
const char *message_from_input(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char *bytes = allocate(MESSAGE_MAX + 5);
	long long end = 0;
	size_t len = 0;

	while (!len || bytes[len - 1] != '\n' || poll(&input, 1, ms_until(end))) {
		ssize_t count = read(STDIN_FILENO, bytes + len, MESSAGE_MAX + 1 - len);

		if (count < 0)
			die(FAILED, "cannot read standard input: %m");
		if (!count)
			break;

		if (!len)
			end = now_ms() + GATHER_MS;
		len += count;
		if (len > MESSAGE_MAX)
			too_long();
	}

	return len ? decode(bytes, len) : NULL;
}
