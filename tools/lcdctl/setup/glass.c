// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: puts pictures on the display that is on trial, and asks what they look like.
 */

#include "setup/setup.h"

/*
 * Call this before driving a parallel bus. What an LCD is sent can garble a WS0010 until its
 * power is cut. Flags that describe the display in full, or --board with --yes, come from a
 * script that does not expect the question.
 */
void ask_about_oled(struct setup *setup)
{
	const struct options *options = setup->options;

	if (setup->asked_about_oled || setup->keeps_glass ||
	    find_param(further_params(setup), "ws0010") ||
	    (options->board && (options->yes || (options->size && options->rom))))
		return;

	setup->asked_about_oled = true;
	puts("\nMost displays are LCDs. They are blue, green or grey, with a light behind them.\n"
	     "An OLED is black, has no backlight, and is sold as an OLED.");
	setup->ws0010 = ask_yes(options->board ? "--yes" : "--board",
				"Is yours an OLED, which glows by itself?");
}

static void show_picture(const struct setup *setup, const char *picture)
{
	int err = show(&setup->trial.display, picture);

	if (err)
		die(FAILED, "The display has stopped answering: %s\n"
		    "Check its wires.", strerror(err));
}

/*
 * Show a ruler from which the user reads off the size. Rows 3 and 4 continue the two DDRAM
 * lines, so fill both. A split 16x1 ends in "Row: two", the start of the second.
 */
static void show_ruler(const struct setup *setup)
{
	const struct display *display = &setup->trial.display;

	show_picture(setup, text("\f\033[L+%.*s\033[2H%.*s", display->columns,
				 "Width: 8  12  16  20  24  ..........  40",
				 display->rows > 1 ? display->columns : 0,
				 "Row: two and on, and on, and on, and on."));
}

static bool sees_text(void)
{
	return ask_yes("--board", "Can you read \"Width: 8\" on the display, however faintly?");
}

static bool sees_light(struct setup *setup)
{
	setup->lit = ask_yes("--board", "Is the display's backlight lit?");
	setup->dark = !setup->lit;

	return setup->lit;
}

static void invert_light(struct setup *setup)
{
	setup->inverted = !setup->inverted;
	trial_load(setup);
	show_ruler(setup);
}

/*
 * White-on-blue text cannot be read without the backlight, so ask about the text again if
 * inverting the switch lights it.
 */
static void ask_about_light(struct setup *setup)
{
	if (sees_light(setup) || !setup->board->invert)
		return;

	puts("On some boards, on and off are swapped for the backlight. Trying that.");
	invert_light(setup);
	if (!sees_light(setup))
		invert_light(setup);
	else if (!setup->readable)
		setup->readable = sees_text();
}

/*
 * At one end of the screw a display with power shows blocks, whatever it has been sent.
 * So a lit one that shows nothing at all would show nothing with another board either.
 */
static enum sight ask_about_screw(struct setup *setup)
{
	enum { SEEN_TEXT, SEEN_BLOCKS, SEEN_NOTHING };
	static const char * const choices[] = { "text", "blocks", "nothing" };

	setup->screw_turned = true;
	printf("\nOn most new displays, the contrast is too low to see any text.\n%s\n",
	       contrast_advice(setup->board->chip));
	puts("As you turn the screw, the text appears just before dark blocks do.");

	switch (ask_choice("--board", "What can you see now?", choices, LENGTH(choices))) {
	case SEEN_TEXT:
		setup->readable = true;
		return TEXT;
	case SEEN_BLOCKS:
		setup->saw_blocks = true;
		puts("That means that the display has power, and that its contrast works.\n"
		     "Leave the screw at the point where the blocks are just visible.");
		return NO_TEXT;
	default:
		return setup->dark ? NO_TEXT : NO_CONTRAST;
	}
}

/* Ask separately about the text and the backlight. Help with the contrast only once. */
enum sight ask_about_text(struct setup *setup)
{
	bool first = !setup->blank;
	enum sight sight = NO_TEXT;

	show_ruler(setup);
	setup->readable = sees_text();
	if (!is_oled(setup) && (setup->readable || first || setup->board->invert))
		ask_about_light(setup);

	if (setup->readable)
		sight = TEXT;
	else if (!setup->screw_turned && setup->board->chip != NATIVE && !is_oled(setup))
		sight = ask_about_screw(setup);

	setup->blank = sight == TEXT ? NULL : setup->board;
	return sight;
}

/*
 * Show a picture and ask about it. The last of @choices is "blank", which is offered only
 * if the user has not yet confirmed seeing text, as happens with --board.
 * Return: the index of the choice, or -1 if the glass stays blank.
 */
static int ask_about(struct setup *setup, void (*draw)(const struct setup *), const char *flag,
		     const char *question, const char * const *choices, int count)
{
	for (;;) {
		int choice;

		draw(setup);
		choice = ask_choice(flag, question, choices, count - setup->readable);
		if (choice < count - 1)
			return choice;
		if (ask_about_text(setup) != TEXT)
			return -1;
	}
}

/* Return: false if the glass stays blank. */
bool ask_size(struct setup *setup)
{
	static const char * const ends[] = { "8", "12", "16", "20", "24", "40", "two", "blank" };
	static const char * const heights[] = { "1", "2", "4" };
	int end = ask_about(setup, show_ruler, "--size",
			    "What is the last number or word on the top row?", ends, LENGTH(ends));

	if (end < 0)
		return false;

	setup->readable = true;
	setup->split = !strcmp(ends[end], "two");
	setup->columns = setup->split ? 16 : atoi(ends[end]);
	setup->rows = 1;

	/* The trial runs a US2066 with two lines, so rows 3 and 4 have no text to count yet. */
	if (setup->board->oled)
		setup->rows = 2 << ask_choice("--size", "How many rows does the display have?",
					      heights + 1, 2);
	else if (!setup->split)
		setup->rows = atoi(heights[ask_choice("--size", "How many rows show text?", heights,
						      setup->columns > 20 ? 2 : 3)]);

	return true;
}

/* Show the codes that are a degree sign in ROMs 0a, 0b and a02, and Ж in ROM 0t. */
static void show_signs(const struct setup *setup)
{
	show_picture(setup, "\f1\uf0df2\uf0b23\uf0b04\uf0a3");
	puts("The display now shows the numbers 1, 2, 3 and 4, each followed by a symbol.");
}

/* Return: false if the glass stays blank. */
bool ask_rom(struct setup *setup)
{
	static const char * const answers[] = { "1", "2", "3", "4", "none", "blank" };
	static const char * const roms[] = { "0a", "0b", "a02", "0t", "ascii" };
	int answer = ask_about(setup, show_signs, "--rom",
			       "Which number is followed by a degree sign (°) or by Ж?",
			       answers, LENGTH(answers));

	if (answer < 0)
		return false;

	setup->readable = true;
	setup->rom = roms[answer];
	return true;
}
