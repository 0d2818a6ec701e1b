// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws the simulator's glass, dot by dot.
 *
 *   lcdview frame              once, as text
 *   lcdview svg                once, as a picture
 *   lcdview live ROW COLUMNS   for ever, from that row on, in a terminal that wide
 */

#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../sim/state.h"

/* A cell and the gap after it, in dots */
#define CELL_WIDTH	6
#define CELL_HEIGHT	9

enum dot { GAP, OFF, ON };

static const char * const rom[256 / 8][8] = {
#include "rom-0a.h"
};

static struct sim_state state;
static int width, height;
static bool blink_phase;

static void look(void)
{
	int fd = open("/sys/kernel/debug/lcdsim/simulator/state", O_RDONLY);

	if (read(fd, &state, sizeof(state)) != sizeof(state))
		err(1, "cannot read the simulator");
	close(fd);

	width = state.columns * CELL_WIDTH + 1;
	height = state.rows * CELL_HEIGHT + 1;
}

static enum dot dot_at(int x, int y)
{
	int column = x % CELL_WIDTH - 1, row = y % CELL_HEIGHT - 1;
	const struct sim_cell *cell;
	const char *strip;

	if (column < 0 || row < 0 || x >= width || y >= height)
		return GAP;

	cell = &state.cells[y / CELL_HEIGHT * state.columns + x / CELL_WIDTH];
	if ((cell->underline && row == 7) || (cell->blink && blink_phase))
		return ON;
	if (cell->code < 16)
		return cell->dots[row] & 0x10 >> column ? ON : OFF;

	strip = rom[cell->code / 8][row];
	return strip && strip[cell->code % 8 * CELL_WIDTH + column] == '#' ? ON : OFF;
}

/* A character holds two dots, one above the other, or four if the terminal is narrow. */
static void draw_text(bool narrow, const char *before, const char *after)
{
	static const char * const blocks[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
		"▗", "▚", "▐", "▜", "▄", "▙", "▟", "█",
	};

	for (int y = 0; y < height; y += 2) {
		fputs(before, stdout);
		for (int x = 0; x < width; x += 1 + narrow) {
			int block = 0;

			for (int i = 0; i < 4; i++)
				block |= (dot_at(x + (i & narrow), y + i / 2) == ON) << i;
			fputs(blocks[block], stdout);
		}
		puts(after);
	}
}

static void draw_svg(void)
{
	printf("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-2 -2 %d %d\" width=\"%d\">\n",
	       width + 4, height + 4, 6 * (width + 4));
	printf("<rect x=\"-2\" y=\"-2\" width=\"%d\" height=\"%d\" rx=\"1\" fill=\"#9bc53d\"/>\n",
	       width + 4, height + 4);

	for (enum dot kind = OFF; kind <= ON; kind++) {
		printf("<path fill=\"%s\" d=\"\n", kind == ON ? "#16240a" : "#90b938");
		for (int y = 0; y < height; y++) {
			for (int x = 0; x < width; x++)
				if (dot_at(x, y) == kind)
					printf("M%d %dh.9v.9h-.9z", x, y);
			putchar('\n');
		}
		puts("\"/>");
	}
	puts("</svg>");
}

static void draw_live(int row, int columns)
{
	static char output[1 << 16];
	struct sim_cell shown[SIM_MAX_CELLS] = { };

	/* One write for each frame, so that the shell's output cannot land inside it */
	setvbuf(stdout, output, _IOFBF, sizeof(output));

	for (unsigned int tick = 0;; tick++, usleep(50000)) {
		look();
		blink_phase = tick / 10 % 2;
		if (tick % 10 && !memcmp(shown, state.cells, sizeof(shown)))
			continue;

		memcpy(shown, state.cells, sizeof(shown));
		printf("\0337\033[%dH", row);
		draw_text(columns < width, "\033[30;102m", "\033[m\033[K");
		fputs("\0338", stdout);
		fflush(stdout);
	}
}

int main(int argc, char **argv)
{
	look();
	if (argc == 2 && !strcmp(argv[1], "frame"))
		draw_text(false, "|", "|");
	else if (argc == 2 && !strcmp(argv[1], "svg"))
		draw_svg();
	else if (argc == 4 && !strcmp(argv[1], "live"))
		draw_live(atoi(argv[2]), atoi(argv[3]));
	else
		errx(2, "usage: lcdview frame | svg | live ROW COLUMNS");

	return 0;
}
