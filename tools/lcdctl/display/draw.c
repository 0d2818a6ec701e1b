// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl big and lcdctl bar. They write whole rows, so other rows are left alone.
 */

#include <ctype.h>

#include "commands.h"
#include "display/display.h"

/* Room for 80 cells of UTF-8 */
#define ROW_SIZE	400

/* The seven segments, clockwise from the top, and then the middle */
enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64 };

static const unsigned char digit_segments[] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
};

/* Where to draw */
struct canvas {
	struct display display;
	const char *label;	/* of a bar */
	int row;		/* as in struct options */
};

static void append(char *row, const char *cell)
{
	size_t len = strlen(row);

	snprintf(row + len, ROW_SIZE - len, "%s", cell);
}

/* Draw @value, or else each line of standard input. A bad line does not end the rest. */
static enum status draw_each(const struct canvas *canvas, const char *value,
			     bool (*draw)(const struct canvas *, const char *))
{
	enum status status = OK;
	char *line = NULL, *start;
	size_t size;

	if (value && strcmp(value, "-"))
		return draw(canvas, value) ? OK : USAGE;

	for (bool first = true; getline(&line, &size, stdin) > 0; first = false) {
		start = line + (first && !strncmp(line, "\ufeff", 3) ? 3 : 0);
		start[strcspn(start, "\r\n")] = 0;
		if (*start && !draw(canvas, start))
			status = FAILED;
		release_all();
	}

	free(line);
	return status;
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

static bool draw_big(const struct canvas *canvas, const char *value)
{
	const struct display *display = &canvas->display;
	int height = display->rows < 4 ? 2 : 4;
	char row[ROW_SIZE];

	if (value[strspn(value, "0123456789:.- ")]) {
		fprintf(stderr, "lcdctl: '%s' has more than digits, spaces and : . -\n", value);
		return false;
	}
	if (big_row(value, 0, height, row) > display->columns) {
		fprintf(stderr, "lcdctl: '%s' needs %d columns, and the display has %d\n", value,
			big_row(value, 0, height, row), display->columns);
		return false;
	}

	for (int y = 0; y < height; y++) {
		big_row(value, y, height, row);
		set_row(display, y, text("\t%s\t", row));
	}

	return true;
}

enum status run_big(const struct options *options, char **args)
{
	struct display display = open_display(options->display, O_WRONLY);

	if (display.rows < 2)
		die(FAILED, "big digits need two rows, and %s has one", display.name);

	return draw_each(&(struct canvas) { .display = display }, args[0], draw_big);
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

static bool draw_bar(const struct canvas *canvas, const char *value)
{
	const struct display *display = &canvas->display;
	const char *label = canvas->label;
	char *number = strdupa(value), *comma = strchr(number, ','), *end;
	int width = display->columns, y = canvas->row ? canvas->row - 1 : 0;
	double percent;

	if (comma)
		*comma = '.';
	percent = strtod(number, &end);
	if (end == number || end[strspn(end, " \t%")] || !(percent >= 0 && percent <= 100)) {
		fprintf(stderr, "lcdctl: '%s' is not a percentage from 0 to 100\n", value);
		return false;
	}

	if (canvas->row || display->rows == 1) {
		width = *label ? (width - 1) / 2 : width;
		/*
		 * Pad the bar with no-break spaces. The driver would drop plain ones to make room
		 * for a long label, and so move the bar.
		 */
		set_row(display, y, text("%s\t%s", label, bar_of(percent, width, "\u00a0")));
	} else {
		set_row(display, 0, text("%s\t%.0f%%", label, percent));
		set_row(display, 1, bar_of(percent, width, " "));
	}

	return true;
}

enum status run_bar(const struct options *options, char **args)
{
	struct display display = open_display(options->display, O_WRONLY);

	if (options->row > display.rows)
		die(USAGE, "%s has no row %d", display.name, options->row - 1);

	return draw_each(&(struct canvas) { display, args[0], options->row }, args[1], draw_bar);
}
