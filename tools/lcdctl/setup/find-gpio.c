// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: finds the wiring of a display on the header's GPIO lines.
 */

#include "machine/pins.h"
#include "setup/setup.h"

static void print_row(const char *name, const char *label, const int numbers[BOARD_PINS])
{
	printf("  %-9s %-12s", name, label);
	for (int i = 0; i < BOARD_PINS; i++)
		printf("%5d", numbers[i]);
	putchar('\n');
}

static void print_heading(void)
{
	int pins[BOARD_PINS];

	printf("\n%24s", "");
	for (int i = 0; i < BOARD_PINS; i++) {
		printf("%5s", signals[i].name);
		pins[i] = signals[i].display_pin;
	}
	putchar('\n');
	print_row("", "display pin", pins);
}

static void print_board(const struct board *board)
{
	struct wiring wiring = board_wiring(board, "");
	int pins[BOARD_PINS];

	for (int i = 0; i < BOARD_PINS; i++)
		pins[i] = header_pin(wiring.gpio[i]);

	print_row(board->name, "GPIO number", wiring.gpio);
	print_row("", "header pin", pins);
}

/* This asks for header pins, because anyone can count those on the board. */
static void ask_pins(struct setup *setup)
{
	puts("Give the number of each pin's place on the header, and not its GPIO number.\n"
	     "One row has pins 1, 3, 5 and so on, and the other row has pins 2, 4, 6.\n"
	     "To see a picture of the header, run the command pinout.");

	for (int i = 0; i < BOARD_PINS; i++) {
		const char *question = text("Which header pin has %s (display pin %d)? [1 to 40]",
					    signals[i].name, signals[i].display_pin);
		int gpio = NOT_WIRED;

		for (int wrong = 0; gpio == NOT_WIRED; wrong++) {
			if (wrong)
				puts("That pin is not a GPIO, or the header has no such pin.");
			gpio = gpio_at(parse_number(ask("--param", question, wrong), 10, 1, 40));
		}

		setup->params = join_params(setup->params, text("%s=%d", signals[i].param, gpio));
	}
}

static void ask_wiring(struct setup *setup)
{
	const char *names[8], *choice;
	int count = 0;

	puts("\nIf your display has six or more wires, compare them with this table.");
	print_heading();
	for (const struct board *board = boards; board->name; board++) {
		if (board->chip == GPIO) {
			print_board(board);
			names[count++] = board->name;
		}
	}
	puts("\nIf you have a sound card on the header, only with_dac leaves its pins free.\n"
	     "Answer \"other\" if your wires differ, or \"none\" if you have no such display.\n");

	names[count++] = "other";
	names[count++] = "none";
	choice = names[ask_choice("--board", "Which wiring is yours?", names, count)];

	setup->rewired = true;
	setup->board = find_board(strcmp(choice, "other") ? choice : "gpio");
	if (!strcmp(choice, "other"))
		ask_pins(setup);
}

/* The kernel refuses an overlay whose node is there already. */
static void require_free_node(const struct setup *setup)
{
	const char *node = setup_overlay(setup)->node;

	for (const struct device *at = find_devices(&setup->config); at; at = at->next)
		if (!strcmp(basename(at->path), node))
			die(NO_DISPLAY, "A display on GPIO is set up already. It comes from\n%s.%s",
			    overlay_origin(at->origin),
			    strcmp(node, "auxdisplay") ? "" :
			    "\nTo add a second display, give --param second.");
}

bool find_on_gpio(struct setup *setup)
{
	bool named = setup->board;
	struct wiring wiring;

	if (!named)
		ask_wiring(setup);
	if (!setup->board)
		return false;

	require_free_node(setup);
	require_harmless_line(setup);
	keep_settings(setup);
	check_description(setup);
	wiring = board_wiring(setup->board, further_params(setup));
	print_wiring(&wiring);
	if (wiring.gpio[RW] == NOT_WIRED)
		puts("  R/W    display pin 5   to  ground\n"
		     "R/W must be connected to ground, or the display's 5 V can damage the Pi.");

	die_of(NO_DISPLAY, check_pins_free(&setup->config, &wiring));
	warn_of(check_pins_unnamed(&setup->config, &wiring));
	if (!agrees(setup, "May lcdctl send signals on those pins?"))
		return false;

	/* What the user said while I2C addresses were tried was not about this wiring. */
	setup->blank = NULL;
	setup->screw_turned = false;
	setup->saw_blocks = false;
	setup->inverted = false;
	ask_about_oled(setup);
	trial_load(setup);

	return named || ask_about_text(setup) == TEXT;
}
