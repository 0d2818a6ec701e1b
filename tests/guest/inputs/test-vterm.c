// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded streams of escapes, compared with libvterm after every step. The manual
 * lists the differences, and the functions here steer clear of just those.
 */

#include <termios.h>
#include <vterm.h>

#include "../lib/rig.h"

struct comparison {
	struct display *d;
	bool tty;
	int fd;
	VTerm *vterm;
	unsigned int seed;
	bool saved;
	bool alternate;
	bool origin;
	int top;
	int bottom;
	char history[400];
};

static int pick(struct comparison *c, int limit)
{
	return below(&c->seed, limit);
}

static VTermPos position(struct comparison *c)
{
	VTermPos pos;

	vterm_state_get_cursorpos(vterm_obtain_state(c->vterm), &pos);
	return pos;
}

static const char *their_rows(struct comparison *c)
{
	char rows[1000], *out = rows;

	for (int y = 0; y < c->d->rows; y++) {
		for (int x = 0; x < c->d->columns; x++) {
			VTermRect cell = { y, y + 1, x, x + 1 };
			int len = vterm_screen_get_text(vterm_obtain_screen(c->vterm), out, 8,
							cell);

			*out = len ? *out : ' ';
			out += len ?: 1;
		}
		*out++ = '\n';
	}

	return text("%.*s", (int)(out - rows), rows);
}

static void send_both(struct comparison *c, const char *ours, const char *theirs)
{
	size_t len = strlen(c->history);

	snprintf(c->history, sizeof(c->history), "%s",
		 text("%s %s", c->history + (len > 150 ? len - 150 : 0), ours));
	context("%s:%s", c->tty ? "tty" : "node", c->history);
	vterm_input_write(c->vterm, theirs, strlen(theirs));
	put(c->fd, ours);
	if (c->tty)
		CHECK_ERRNO(tcdrain(c->fd), 0);
}

static void send(struct comparison *c, const char *input)
{
	send_both(c, input, input);
}

static const char *count(struct comparison *c, int limit)
{
	return pick(c, 4) ? text("%d", pick(c, limit + 2)) : "";
}

static void jump(struct comparison *c)
{
	send(c, text("\033[%s;%s%c", count(c, c->d->rows), count(c, c->d->columns),
		     "Hf"[pick(c, 2)]));
}

static void send_text(struct comparison *c)
{
	static const char * const pieces[] = {
		"a", "bc", "0123456789", "é", "Ж→", "\033(0lqkx\033(B", "\033)0\016mqj\017",
		"\033[4hin\033[4l", "\033[1;31mred\033[m", "\033]0;title\ax", "\033[?7lxyz\033[?7h",
	};
	int room;

	send(c, pieces[pick(c, LENGTH(pieces))]);

	room = c->d->columns - position(c).col - 2;
	if (room > 0 && !pick(c, 4))
		send(c, text("=\033[%db", 1 + pick(c, room)));

	/* Terminals disagree about most escapes while a wrap is pending. */
	if (position(c).col == c->d->columns - 1) {
		if (pick(c, 2))
			send(c, "\r");
		else
			jump(c);
	}
}

static void send_move(struct comparison *c)
{
	static const char * const controls[] = { "\r", "\b", "\033M", "\033H", "\033[g" };
	char final = "ABCDEFG`adejkZ"[pick(c, 14)];

	if (pick(c, 3))
		send(c, text("\033[%s%c", count(c, strchr("ABEFdek", final) ? 3 : 12), final));
	else
		send(c, controls[pick(c, LENGTH(controls))]);
}

/* /dev/lcdN scrolls only for the next character, and its newline also returns the carriage. */
static void send_feed(struct comparison *c)
{
	static const char * const feeds[] = { "\n", "\v", "\033D", "\033E", "\f" };
	int which = pick(c, LENGTH(feeds) - !c->tty);

	send_both(c, feeds[which], text("%s%s", !c->tty && which < 2 ? "\r" : "", feeds[which]));
	if (!c->tty)
		send(c, ".\r");
}

static void send_tab(struct comparison *c)
{
	/* On /dev/lcdN a tab can pass the last column, so give it a stop there. */
	if (!c->tty)
		send(c, "\033[999G\033H\r");
	send(c, c->tty && pick(c, 2) ? text("\033[%sI", count(c, 2)) : "\t");
}

static void send_edit(struct comparison *c)
{
	char final = "@PXLMSTJK"[pick(c, 9)];

	if (strchr("@P", final) && (position(c).row < c->top || position(c).row > c->bottom))
		return;

	if (strchr("JK", final))
		send(c, text("\033[%d%c", pick(c, 3), final));
	else if (final == 'L' && !c->tty)
		send(c, text("\033[%dL", pick(c, 4)));
	else
		send(c, text("\033[%s%c", count(c, strchr("@PX", final) ? 12 : 3), final));
}

static void send_mode(struct comparison *c)
{
	int top = 1 + pick(c, c->d->rows - 1);

	switch (pick(c, 6)) {
	case 0:
		c->top = top - 1;
		c->bottom = top + pick(c, c->d->rows - top);
		send(c, text("\033[%d;%dr", c->top + 1, c->bottom + 1));
		break;
	case 1:
		c->top = 0;
		c->bottom = c->d->rows - 1;
		send(c, "\033[r");
		break;
	case 2:
		c->origin = pick(c, 2);
		send(c, c->origin ? "\033[?6h" : "\033[?6l");
		break;
	case 3:
		c->alternate ^= 1;
		c->saved = true;
		send(c, c->alternate ? "\033[?1049h" : "\033[?1049l");
		jump(c);
		break;
	default:
		if (c->origin)
			break;
		send(c, c->saved && pick(c, 2) ? "\0338" : "\0337");
		c->saved = true;
	}
}

static void compare(const struct wiring *wiring, bool tty, int steps)
{
	static void (* const senders[])(struct comparison *) = {
		send_text, send_text, send_text, send_text, send_move, send_move, jump, send_feed,
		send_tab, send_edit, send_edit, send_mode,
	};
	struct comparison c = { attach_to(wiring), tty, .seed = setting("seed", 1) };
	struct termios raw;

	c.fd = open(tty ? "/dev/ttyLCD0" : "/dev/lcd0", O_WRONLY | O_NOCTTY);
	if (tty) {
		tcgetattr(c.fd, &raw);
		cfmakeraw(&raw);
		CHECK_ERRNO(tcsetattr(c.fd, TCSANOW, &raw), 0);
	}

	c.bottom = c.d->rows - 1;
	c.vterm = vterm_new(c.d->rows, c.d->columns);
	vterm_set_utf8(c.vterm, 1);
	vterm_screen_enable_altscreen(vterm_obtain_screen(c.vterm), 1);
	vterm_screen_reset(vterm_obtain_screen(c.vterm), 1);

	for (int step = 0; step < steps; step++) {
		senders[pick(&c, LENGTH(senders))](&c);
		CHECK_STR(fetch("/dev/lcd0"), their_rows(&c));
	}

	vterm_free(c.vterm);
	close(c.fd);
	detach(c.d);
}

static void compare_every_size(bool tty)
{
	static const struct wiring wirings[] = {
		{ "lcd-20x4", NULL, "columns 20; rows 4" },
		{ "lcd-16x2", NULL, "" },
		{ "lcd-40x4", NULL, "columns 40; rows 4; chips 2" },
	};

	FOR_EACH(wiring, wirings)
		compare(wiring, tty, has(FAST_KERNEL) ? 5000 : 300);
}

TEST(vterm, the_tty_agrees, ANY)
{
	compare_every_size(true);
}

TEST(vterm, the_node_agrees, ANY)
{
	compare_every_size(false);
}
