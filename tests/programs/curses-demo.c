// SPDX-License-Identifier: GPL-2.0-only
/*
 * A list in a box that is scrolled, edited and then left on the screen.
 */

#include <curses.h>
#include <unistd.h>

int main(void)
{
	static const char * const lines[] = { "first line", "second line", "third", "the fourth" };
	WINDOW *list;

	initscr();
	box(stdscr, 0, 0);
	refresh();

	list = newwin(LINES - 2, COLS - 2, 1, 1);
	scrollok(list, true);
	idlok(list, true);
	for (int i = 0; i < 4; i++) {
		wprintw(list, "\n%s", lines[i]);
		wrefresh(list);
	}

	mvwinsch(list, 0, 0, '>');
	mvwdelch(list, 1, 3);
	wrefresh(list);
	pause();

	return 0;
}
