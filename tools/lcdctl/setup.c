// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup
 */

#include <ctype.h>

#include "lcdctl.h"
#include "config-txt.h"
#include "trial.h"

static void list_boards(void)
{
	for (const struct board *board = boards; board->name; board++)
		printf("  %-18s %s\n", board->name, board->description);
}

static void parse_size(struct setup *setup)
{
	char separator, more;

	if (!strcmp(options.size, "split")) {
		*setup = (struct setup) { .columns = 16, .rows = 1, .split = true };
		return;
	}

	if (sscanf(options.size, "%3d%c%3d%c", &setup->columns, &separator, &setup->rows,
		   &more) != 3 || tolower(separator) != 'x' || setup->columns < 1 ||
	    setup->rows < 1 || setup->rows > 4 || setup->columns > (setup->rows > 1 ? 40 : 80))
		die(USAGE, "--size must be like 16x2, up to 40x4 or 80x1, or \"split\"; not '%s'",
		    options.size);

	if (setup->rows > 2 && setup->columns > 20 && !strstr(options.params ?: "", "pin_en2="))
		die(USAGE, "%s has two controllers: add --param pin_en2=PIN", options.size);
}

static struct setup parse_flags(void)
{
	static const char * const roms[] = { "0a", "0b", "0t", "a02", "st7032", "ascii" };
	struct setup setup = { };

	if (options.size)
		parse_size(&setup);

	for (int i = 0; options.rom && i < LENGTH(roms); i++)
		if (!strcasecmp(options.rom, roms[i]))
			setup.rom = roms[i];
	if (options.rom && !setup.rom)
		die(USAGE, "--rom must be 0a, 0b, 0t, a02, st7032 or ascii, not '%s'", options.rom);

	for (const char *c = options.params; c && *c; c++)
		if (!isgraph((unsigned char)*c))
			die(USAGE, "--param must be like pin_bl=17,allow_read, without spaces");

	setup.board = options.board ? find_board(options.board) : NULL;
	if (options.board && !setup.board)
		die(USAGE, "there is no board '%s'; see lcdctl setup --board list", options.board);
	if (setup.board && setup.board->chip == GPIO && options.address)
		die(USAGE, "%s is wired to GPIO, and has no address", setup.board->name);

	setup.address = options.address;
	return setup;
}

/* Return: a descriptor for the header's I2C bus, or -1. */
static int enable_bus(void)
{
	if (find_header_bus() < 0) {
		puts("Turning on the I2C pins until the next boot.");
		run_program("dtparam i2c_arm=on", true);
	}
	for (int i = 0; i < 30 && find_header_bus() < 0; i++)
		usleep(100000);

	return find_header_bus() < 0 ? -1 : open_bus(find_header_bus());
}

static bool agrees(const char *question)
{
	return options.yes || ask_yes("--yes", question);
}

static bool load(const struct setup *setup, struct display *display)
{
	if (trial_load(setup, display))
		return true;

	puts("The overlay is loaded, but gave no display:");
	run_doctor(NULL);

	return false;
}

/* Return: whether the user can read text with this board. */
static bool try_board(struct setup *setup, struct display *display)
{
	printf("Trying %s (%s).\n", setup->board->name, setup->board->description);

	return load(setup, display) && (options.board || trial_shows_text(display));
}

static bool try_address(int bus, struct setup *setup, struct display *display)
{
	enum chip chip = setup->board ? setup->board->chip : identify(bus, setup->address);

	printf("Something answers at %#x, which may or may not be a display.\n", setup->address);
	if (!agrees("May lcdctl write to it?"))
		return false;
	if (options.board)
		return try_board(setup, display);

	puts("If you see no text or only blocks, turn the contrast screw before you answer.");
	for (const struct board *board = boards; board->name; board++) {
		/* A PCF8574A can be at 0x3e, too. */
		if (board->chip != chip && !(chip == NATIVE && board->chip == PCF8574))
			continue;

		trial_unload();
		if (board->lamp && probe(bus, board->lamp) != ANSWERS)
			continue;

		setup->board = board;
		if (try_board(setup, display))
			break;
		setup->board = NULL;
	}

	/* The two kinds of plate, and the two boards with an SN3193, show the same text. */
	if (setup->board == find_board("plate") &&
	    ask_yes("--board", "Is a separate colour LED lit, beside the backlight?"))
		setup->board = find_board("plate_clone");
	if (setup->board == find_board("dfrobot_v11") &&
	    !ask_yes("--board", "Is the board sold as RGB?"))
		setup->board = find_board("waveshare");

	if (!setup->board)
		trial_unload();

	return setup->board;
}

/* Return: whether a display was found. @answered says whether anything was on the bus. */
static bool try_i2c(struct setup *setup, struct display *display, bool *answered)
{
	int bus = enable_bus();

	if (bus < 0) {
		puts("The I2C bus on the header cannot be opened.");
		return false;
	}

	for (int address = 0x08; address <= 0x77; address++) {
		if (options.address ? address != options.address : !is_display_address(address))
			continue;
		if (!options.address && options.board && setup->board->chip == NATIVE &&
		    address != setup->board->address)
			continue;

		setup->address = address;
		switch (probe(bus, address)) {
		case OWNED:
			printf("A driver owns %#x, so lcdctl leaves it alone.\n", address);
			*answered = true;
			break;
		case ANSWERS:
			*answered = true;
			if (try_address(bus, setup, display))
				return true;
			break;
		case SILENT:
			break;
		}
	}

	if (!*answered)
		puts("Nothing answers on I2C. Is SDA on pin 3, and SCL on pin 5?");

	return false;
}

static bool try_gpio(struct setup *setup, struct display *display)
{
	const char *names[8];
	int count = 0;

	if (!options.board) {
		puts("If the display is wired to GPIO, these are the known wirings:");
		for (const struct board *board = boards; board->name; board++) {
			if (board->chip == GPIO) {
				printf("  %-9s %s\n", board->name, board->description);
				names[count++] = board->name;
			}
		}
		puts("For other pins, add them like this: --param pin_rs=5,pin_en=6,pin_d4=12");
		names[count++] = "none";
		setup->board = find_board(names[ask_choice("--board", "Which?", names, count)]);
	}

	setup->address = 0;
	return setup->board && agrees("May lcdctl drive those pins?") && try_board(setup, display);
}

static void find(struct setup *setup, struct display *display)
{
	bool may_be_i2c = !setup->board || setup->board->chip != GPIO;
	bool may_be_gpio = setup->board ? !may_be_i2c : !options.address, answered = false;

	if (may_be_i2c && try_i2c(setup, display, &answered))
		return;
	if (may_be_gpio && !answered && try_gpio(setup, display))
		return;

	trial_unload();
	if (exists("/dev/lcd0"))
		puts("To set up an existing display anew: lcdctl setup --remove, and reboot.");
	die(NO_DISPLAY, "no new display was found; see --board list, and the manual's wiring page");
}

static void offer_to_store(const struct setup *setup)
{
	const char *lines = strdupa(config_lines(setup->board->overlay, setup_params(setup)));
	int other = config_find_overlay(false);

	printf("To load it at every boot, %s needs:\n\n%s\n", config_path(), lines);
	if (other)
		printf("Line %d there loads a display too. If that is this one, take it out.\n",
		       other);

	if (options.save || (!options.no_save && ask_yes("--save or --no-save", "Write that?")))
		config_store(lines);
}

static void test_and_ask(struct setup *setup)
{
	struct display display;

	if (geteuid())
		die(NO_PERMISSION, "this needs root: sudo lcdctl setup");
	if (!exists("/sys/module/st7066") && !run_program("modprobe st7066", true))
		die(FAILED, "the driver does not load; lcdctl doctor says why");

	find(setup, &display);
	if (!setup->columns)
		trial_ask_size(&display, setup);
	if (!setup->rom && strncmp(setup->board->name, "st7032", strlen("st7032")))
		trial_ask_rom(&display, setup);

	if (!load(setup, &display))
		exit(FAILED);
	if (show(&display, "\fIt works"))
		die(FAILED, "the display does not respond: %m");
	trial_keep();
	printf("It works. Try: echo hello > /dev/%s\n", display.name);
}

enum status run_setup(char **args)
{
	struct setup setup;

	if (options.board && !strcmp(options.board, "list")) {
		list_boards();
		return OK;
	}
	if (options.remove) {
		config_store(NULL);
		return OK;
	}
	if (options.save && options.no_save)
		die(USAGE, "give --save or --no-save, not both");

	setup = parse_flags();
	if (!options.no_test)
		test_and_ask(&setup);
	else if (!setup.board || !setup.columns)
		die(USAGE, "--no-test needs --board and --size");

	setup.address = setup.address ?: setup.board->address;
	offer_to_store(&setup);

	return OK;
}
