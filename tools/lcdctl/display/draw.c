// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl big, bar and clear. The first two write whole rows, so other rows are left alone.
 * With --for, they show a notice instead.
 */

#include <ctype.h>

#include "commands.h"
#include "display/input.h"
#include "display/notice.h"

/* Room for 80 cells of UTF-8 */
#define ROW_SIZE	400

/* The seven segments, clockwise from the top, and then the middle */
enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64 };

static const unsigned char digit_segments[] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
};

/* What to draw, and where */
struct canvas {
	const struct options *options;
	struct display display;
	struct notice notice;	/* with --for */
	const char *label;	/* of a bar */
	bool (*draw)(const struct canvas *canvas, const char *value, struct page *page);
	enum status status;
};

static void append(char *row, const char *cell)
{
	size_t len = strlen(row);

	snprintf(row + len, ROW_SIZE - len, "%s", cell);
}

/* Return: false if @value cannot be drawn, which has then been reported. */
static bool draw_value(struct canvas *canvas, const char *value)
{
	struct page page = { };

	if (!canvas->draw(canvas, value, &page))
		return false;

	if (canvas->options->has_time) {
		canvas->notice.needs_new_place = true;
		show_page(&canvas->notice, &page);
	} else {
		set_rows(&canvas->display, &page);
	}

	return true;
}

static bool is_showing_notice(const struct canvas *canvas)
{
	return canvas->options->has_time && canvas->notice.fd >= 0;
}

/* Draw one line, or else read more. A bad line does not end the rest. */
static bool draw_more(void *data)
{
	static const char *rest = "";
	struct canvas *canvas = data;
	int len = strcspn(rest, "\n\f");

	if (*rest) {
		if (len && !draw_value(canvas, text("%.*s", len, rest)))
			canvas->status = FAILED;
		rest += len + !!rest[len];
		return true;
	}

	if (input_has_ended())
		return false;
	if (is_showing_notice(canvas) && !wait_for_input(&canvas->notice, canvas->options->time_ms))
		end_notice(&canvas->notice);

	rest = lines_from_input();
	return true;
}

/* Draw @value, or else each line of standard input. */
static enum status draw_each(struct canvas *canvas, const char *value)
{
	if (canvas->options->has_time) {
		open_notice(&canvas->notice, &canvas->display, false);
		hide_notice_while_stopped(&canvas->notice);
	}

	if (!value || !strcmp(value, "-"))
		repeat(draw_more, canvas);
	else if (!draw_value(canvas, value))
		return USAGE;

	if (is_showing_notice(canvas))
		wait_for_time(&canvas->notice, canvas->options->time_ms);

	return canvas->status;
}

static const char *two_row_cell(int segments, int x, int y)
{
	static const char * const bars[] = { " ", "\U0001fb82", "▂", "〓" };
	int upright = x == 0 ? (y ? E : F) : x == 2 ? (y ? C : B) : 0;

	if (segments & upright)
		return "█";

	if (y)
		return bars[segments & D ? 2 : 0];

	return bars[(segments & A ? 1 : 0) | (segments & G ? 2 : 0)];
}

/* Four rows are eight half cells high, and a digit takes seven. Return: whether @x, @y is lit. */
static bool has_dot(int segments, int x, int y)
{
	int upper = x == 0 ? F : x == 2 ? B : 0, lower = x == 0 ? E : x == 2 ? C : 0;
	int across = y == 0 ? A : y == 3 ? G : y == 6 ? D : 0;

	return segments & (across | (y <= 3 ? upper : 0) | (y >= 3 && y <= 6 ? lower : 0));
}

static const char *four_row_cell(int segments, int x, int y)
{
	static const char * const halves[] = { " ", "▀", "▄", "█" };

	return halves[has_dot(segments, x, 2 * y) | has_dot(segments, x, 2 * y + 1) << 1];
}

static const char *punctuation_cell(char c, int y, int height)
{
	if (c == '.')
		return y < height - 1 ? " " : height == 2 ? "▂" : "▀";
	if (height == 2)
		return "·";

	return y == 1 || y == 2 ? "▀" : " ";
}

/* Fill in row @y of @value. Return: its width. */
static int big_row(const char *value, int y, int height, char *row)
{
	int width = 0;

	*row = 0;
	for (const char *c = value; *c; c++) {
		int segments = isdigit(*c) ? digit_segments[*c - '0'] : *c == '-' ? G : 0;

		if (strchr(":.", *c)) {
			append(row, punctuation_cell(*c, y, height));
			width++;
			continue;
		}

		if (c > value && !strchr(":.", c[-1])) {
			append(row, " ");
			width++;
		}
		for (int x = 0; x < 3; x++, width++)
			append(row, (height == 2 ? two_row_cell : four_row_cell)(segments, x, y));
	}

	return width;
}

static bool draw_big(const struct canvas *canvas, const char *value, struct page *page)
{
	const struct display *display = &canvas->display;
	int height = display->rows < 4 ? 2 : 4;
	char row[ROW_SIZE];

	if (value[strspn(value, "0123456789:.- ")]) {
		fprintf(stderr, "lcdctl: '%s' cannot be drawn in large digits.\n"
			"Use only digits, spaces, colons, full stops and minus signs.\n", value);
		return false;
	}
	if (big_row(value, 0, height, row) > display->columns) {
		fprintf(stderr, "lcdctl: '%s' needs %d columns, but the display has only %d.\n",
			value, big_row(value, 0, height, row), display->columns);
		return false;
	}

	for (int y = 0; y < height; y++) {
		big_row(value, y, height, row);
		page->rows[y] = text("\t%s\t", row);
	}

	return true;
}

enum status run_big(const struct options *options, char **args)
{
	struct canvas canvas = {
		.options = options,
		.display = open_display(options->display, O_WRONLY),
		.draw = draw_big,
	};

	if (canvas.display.rows < 2)
		die(FAILED, "Large digits need two rows, but %s has only one.",
		    canvas.display.name);

	return draw_each(&canvas, args[0]);
}

static const char *bar_of(double percent, int width, const char *blank)
{
	const char * const fifths[] = { blank, "▎", "▍", "▋", "▊", "█" };
	int dots = percent * width * 5 / 100 + 0.5;
	char row[ROW_SIZE] = "";

	for (int x = 0; x < width; x++, dots -= 5)
		append(row, fifths[dots < 0 ? 0 : dots > 5 ? 5 : dots]);

	return text("%s", row);
}

static bool draw_bar(const struct canvas *canvas, const char *value, struct page *page)
{
	const struct display *display = &canvas->display;
	const char *label = canvas->label;
	const char *number = replace(value, ',', '.');
	int width = display->columns, row = canvas->options->row, y = row ? row - 1 : 0;
	char *end;
	double percent = strtod(number, &end);

	if (end == number || end[strspn(end, " \t%")] || !(percent >= 0 && percent <= 100)) {
		fprintf(stderr, "lcdctl: '%s' is not a percentage from 0 to 100.\n", value);
		return false;
	}

	if (row || display->rows == 1) {
		width = *label ? (width - 1) / 2 : width;
		/*
		 * Pad the bar with no-break spaces. The driver would drop plain ones to make room
		 * for a long label, and so move the bar.
		 */
		page->rows[y] = text("%s\t%s", label, bar_of(percent, width, "\u00a0"));
	} else {
		page->rows[0] = text("%s\t%.0f%%", label, percent);
		page->rows[1] = bar_of(percent, width, " ");
	}

	return true;
}

enum status run_bar(const struct options *options, char **args)
{
	struct canvas canvas = {
		.options = options,
		.display = open_display(options->display, O_WRONLY),
		.label = args[0],
		.draw = draw_bar,
	};

	if (options->row > canvas.display.rows)
		die(USAGE, "%s has no row %d. Its top row is 0, and its bottom row is %d.",
		    canvas.display.name, options->row - 1, canvas.display.rows - 1);

	return draw_each(&canvas, args[1]);
}

enum status run_clear(const struct options *options, char **args)
{
	struct display display = open_display(options->display, O_WRONLY);

	write_text(&display, "\f");
	return OK;
}
