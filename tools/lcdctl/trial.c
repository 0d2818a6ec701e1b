// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: loads an overlay on trial, and asks what its pictures look like.
 */

#include <glob.h>
#include <signal.h>

#include "lcdctl.h"
#include "trial.h"

/* The overlay on trial and its display. It goes again if setup ends early. */
static const char *loaded;
static int loaded_fd = -1;

/* Return: the overlay's parameters, separated by commas. */
const char *setup_params(const struct setup *setup)
{
	const char *params = *setup->board->param ? text(",%s", setup->board->param) : "";

	if (setup->address != setup->board->address)
		params = text("%s,addr=%#x", params, setup->address);
	if (setup->split && setup->board->chip == NATIVE)
		die(USAGE, "this board has no split row");

	/* Until the size is known, all of both DDRAM lines gets text. */
	params = text("%s,display_width=%d", params, setup->columns ?: 40);
	if (setup->split)
		params = text("%s,split_row", params);
	else
		params = text("%s,display_height=%d", params, setup->rows ?: 2);

	if (setup->rom)
		params = text("%s,rom=%s", params, setup->rom);
	if (options.params)
		params = text("%s,%s", params, options.params);

	return params + 1;
}

void trial_unload(void)
{
	close(loaded_fd);
	loaded_fd = -1;
	if (loaded && !run_program(text("dtoverlay -r %s", loaded), false))
		fprintf(stderr, "lcdctl: %s stays loaded until the next boot\n", loaded);
	loaded = NULL;
}

void trial_keep(void)
{
	loaded = NULL;
}

/* This only makes a question fail, which ends the program by way of exit(). */
static void interrupt(int signal)
{
	close(STDIN_FILENO);
}

/* Return: the name of a display that is not in @before, or NULL. */
static const char *new_display(const glob_t *before)
{
	const char *name = NULL;
	glob_t after;

	glob("/dev/lcd[0-9]*", 0, NULL, &after);
	for (size_t i = 0; i < after.gl_pathc; i++) {
		bool is_new = true;

		for (size_t j = 0; j < before->gl_pathc; j++)
			is_new &= !!strcmp(after.gl_pathv[i], before->gl_pathv[j]);
		if (is_new)
			name = text("%s", after.gl_pathv[i]);
	}
	globfree(&after);

	return name;
}

/* Return: whether the overlay gave a display, which is then open. */
bool trial_load(const struct setup *setup, struct display *display)
{
	static bool prepared;
	char *command = strdupa(text("dtoverlay %s %s", setup->board->overlay,
				     setup_params(setup)));
	const char *name = NULL;
	glob_t before;

	if (!prepared) {
		atexit(trial_unload);
		sigaction(SIGINT, &(struct sigaction) { .sa_handler = interrupt }, NULL);
		prepared = true;
	}

	trial_unload();
	for (char *comma; (comma = strchr(command, ','));)
		*comma = ' ';

	glob("/dev/lcd[0-9]*", 0, NULL, &before);
	if (!run_program(command, false))
		die(FAILED, "this failed: %s\nIf the overlay is missing, run sudo make install.",
		    command);
	loaded = setup->board->overlay;

	/* udev may have modules to load first, which takes a while on a Pi Zero. */
	for (int i = 0; i < 150 && !(name = new_display(&before)); i++)
		usleep(100000);
	globfree(&before);
	if (!name)
		return false;

	*display = open_display(name, O_WRONLY);
	loaded_fd = display->fd;

	return true;
}

/* The second line must fill every row, and its first 8 cells end the row of a split 16x1. */
static int show_ruler(const struct display *display)
{
	return show(display,
		    text("\f\033[L+%s\033[2H%s", "Width: 8  12  16  20  24  ..........  40",
			 "Row: two and on, and on, and on, and on."));
}

bool trial_shows_text(const struct display *display)
{
	if (show_ruler(display))
		return false;

	return ask_yes("--board",
		       "Can you read \"Width: 8\", with the backlight on if there is one?");
}

void trial_ask_size(const struct display *display, struct setup *setup)
{
	static const char * const ends[] = { "8", "12", "16", "20", "24", "40", "two" };
	static const char * const heights[] = { "1", "2", "4" };
	const char *end;

	show_ruler(display);
	end = ends[ask_choice("--size", "What ends the top row?", ends, LENGTH(ends))];

	setup->split = !strcmp(end, "two");
	setup->columns = setup->split ? 16 : atoi(end);
	setup->rows = 1;
	if (!setup->split)
		setup->rows = atoi(heights[ask_choice("--size", "How many rows have text?", heights,
						      setup->columns > 20 ? 2 : 3)]);
}

void trial_ask_rom(const struct display *display, struct setup *setup)
{
	static const char * const answers[] = { "1", "2", "3", "4", "none" };
	static const char * const roms[] = { "0a", "0b", "a02", "0t", "ascii" };

	/* The degree sign of three ROMs, and a letter that only the fourth has there */
	show(display, "\f1\uf0df2\uf0b23\uf0b04\uf0a3");
	puts("The display now has a sign after each of 1, 2, 3 and 4.");
	setup->rom = roms[ask_choice("--rom", "Which is a degree sign (°) or a Cyrillic Ж?",
				     answers,
				     LENGTH(answers))];
}
