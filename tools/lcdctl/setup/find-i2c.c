// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: finds the address and the board of a display on an I2C bus.
 */

#include "machine/i2c.h"
#include "machine/pins.h"
#include "setup/setup.h"

#define BACKPACK_AT_3E \
	"If your display has a separate board with a contrast screw behind it, run\n" \
	"setup with --board backpack --address 0x3e. Do not use those flags for any\n" \
	"other kind of display, because they can make the I2C bus hang."

/* Return: the number of the I2C bus, or -1 once the user has been told why it is of no use. */
static int ready_bus(struct setup *setup)
{
	struct fault fault;
	int bus;

	if (setup->bus_is_useless)
		return -1;

	bus = setup->loader->bus(setup, true);
	fault = can_open_bus(bus) ? check_bus(bus) : (struct fault) {
		"The I2C bus cannot be opened.",
		"Check that the bus is turned on. Then run: sudo modprobe i2c-dev"
	};
	if (!fault.cause)
		return bus;

	fault.cause = text("Setup cannot look for a display on I2C.\n%s", fault.cause);
	warn_of(fault);
	setup->bus_is_useless = true;
	return -1;
}

/* Return: whether the display can be at @address, by what the user has said. */
static bool is_possible(const struct setup *setup, int address)
{
	if (setup->address)
		return address == setup->address;
	if (!setup->board)
		return true;
	if (setup->board->oled)
		return is_oled_address(address);
	if (setup->board->chip == NATIVE)
		return address == setup->board->address;

	return setup->board->chip == PCF8574 || address <= 0x27;
}

/*
 * The driver reads from a backpack, and a read can hang an AiP31068. So a backpack that
 * --board names is tried at 0x3e only if --address says so.
 */
static bool is_safe(const struct setup *setup, int address)
{
	return address != AIP31068_ADDRESS || !setup->board || setup->board->chip == NATIVE;
}

/* A graphic OLED is a common neighbour, and is hardly ever what the user means. */
static bool is_likely(const struct setup *setup, int address)
{
	return !is_oled_address(address) || (setup->board && setup->board->oled);
}

static void list_answers(int bus)
{
	bool any = false, uncalled = false;

	for (const struct candidate *at = candidates; at->address; at++) {
		enum answer answer = probe(bus, at->address);

		uncalled |= answer == UNCALLED;
		if (answer != ANSWERS && answer != OWNED)
			continue;

		if (!any)
			puts("These I2C devices have an address that a display can have:");
		any = true;
		if (answer == OWNED)
			printf("  %#x  in use by a driver, so setup leaves it alone\n",
			       at->address);
		else
			printf("  %#x  usually %s\n", at->address, at->usually);
	}

	if (!any)
		printf("Nothing answers on the I2C bus. That is normal if your display has\n"
		       "more than four wires. If it has only four, then one may be wrong.\n%s\n",
		       i2c_wiring_advice(bus));
	if (uncalled)
		puts("This adapter cannot check 0x3c to 0x3e without writing to them.");
}

static bool has_display_at(const struct setup *setup, int bus, int address)
{
	for (const struct device *at = find_devices(&setup->config); at; at = at->next)
		if (at->address == address && client_bus(at->client) == bus &&
		    !device_is_absent(at))
			return true;

	return false;
}

/*
 * --yes must not pick one of several devices. A display that has a driver counts too,
 * or a second run would take the sensor beside it for the only candidate.
 */
void require_clear_address(struct setup *setup)
{
	int bus, count = 0, likeliest = 0;

	if (!setup->options->yes || setup->address)
		return;

	bus = ready_bus(setup);
	for (const struct candidate *at = candidates; at->address; at++) {
		enum answer answer = probe(bus, at->address);

		if (!is_possible(setup, at->address) || !is_likely(setup, at->address))
			continue;
		if (answer == ANSWERS ||
		    (answer == OWNED && has_display_at(setup, bus, at->address))) {
			likeliest = likeliest ?: at->address;
			count++;
		}
	}

	if (count > 1) {
		list_answers(bus);
		die(USAGE, "Several devices answer, so --yes needs --address too.\n"
		    "For a display, %#x is the likeliest address.", likeliest);
	}
}

/* Nothing tells an LED driver from another chip, and some cannot even be read. */
static bool may_write_to_lamp(const struct setup *setup, const struct board *board)
{
	printf("\nA device answers at %#x. It may be the backlight of this board: %s.\n"
	       "If you have a sensor or a battery charger at that address, answer n.\n",
	       board->lamp, board->description);

	return agrees(setup, text("May lcdctl write to %#x?", board->lamp));
}

static bool is_worth_trying(const struct setup *setup, const struct board *board, int bus)
{
	/* ask_about_light() and tell_twins_apart() find a twin once the text shows. */
	if (board->is_twin)
		return false;
	/* The pins in --param may fit only some backpacks. */
	if (board->chip == PCF8574)
		return !check_port_pins(board, setup->params).cause;
	/* A board's LED chip needs a device tree node, which new_device cannot give it. */
	if (board->lamp)
		return setup->loader->has_tree && probe(bus, board->lamp) == ANSWERS &&
		       may_write_to_lamp(setup, board);

	/* The board "st7032" turns on a booster, which would overdrive the glass at 5 V. */
	return strcmp(board->name, "st7032") ||
	       ask_yes("--board", "Does the display get 3.3 V (header pin 1 or 17), and not 5 V?");
}

static void tell_twins_apart(struct setup *setup)
{
	if (setup->board == find_board("plate") &&
	    ask_yes("--board", "Does the board have a small extra LED that is lit now?"))
		setup->board = find_board("plate_clone");
	if (setup->board == find_board("dfrobot_v11")) {
		puts("This is a DFRobot or a Waveshare board. Waveshare's backlight needs four\n"
		     "times more current, which is too much for DFRobot's.");
		if (!ask_yes("--board", "Keep the lower current? Answer n only for a Waveshare."))
			setup->board = find_board("waveshare");
	}
	keep_settings(setup);
}

static void load_board(struct setup *setup, const struct board *board)
{
	struct wiring dimmer = header_wiring(board, setup->params);

	die_of(NO_DISPLAY, check_pins_free(&setup->config, &dimmer));
	warn_of(check_pins_unnamed(&setup->config, &dimmer));
	printf("\nTrying %s (%s).\n", board->name, board->description);
	setup->board = board;
	setup->inverted = false;
	keep_settings(setup);
	trial_load(setup);
}

static bool try_each_board(struct setup *setup, int bus, enum chip chip, bool is_us2066)
{
	enum sight sight = NO_TEXT;

	if (!setup->loader->has_tree && chip != PCF8574 && chip != NATIVE) {
		puts("That chip is an MCP23008 or an MCP23017, which needs a device tree node.");
		return false;
	}
	if (chip != NATIVE)
		ask_about_oled(setup);

	for (const struct board *board = boards; board->name && sight == NO_TEXT; board++) {
		if (board->chip != chip || board->oled != is_us2066 ||
		    !is_worth_trying(setup, board, bus))
			continue;

		load_board(setup, board);
		sight = ask_about_text(setup);
		if (sight != TEXT)
			trial_unload(setup);
	}

	if (sight == TEXT) {
		tell_twins_apart(setup);
		return true;
	}

	if (setup->address == AIP31068_ADDRESS)
		puts(BACKPACK_AT_3E);
	setup->board = NULL;
	return false;
}

enum kind { CHARACTER_OLED, BACKPACK, SOMETHING_ELSE };

/* Nothing on the bus tells a US2066 from an SSD1306, which its commands would upset. */
static enum kind ask_kind(int address)
{
	static const char * const choices[] = { "characters", "backpack", "other" };

	puts("\n  characters  a character OLED, sold as 1602 or 2004, with a US2066 or SSD1311\n"
	     "  backpack    a display with a separate board and a contrast screw behind it\n"
	     "  other       a graphic OLED (sold as 128x64 or SSD1306), or anything else");

	return ask_choice("--board", text("What is at %#x?", address), choices, LENGTH(choices));
}

bool may_write_to(struct setup *setup, int address)
{
	if (address != AIP31068_ADDRESS && !is_oled_address(address))
		printf("Relay boards and other port expanders use %#x too. If one is there, its\n"
		       "outputs can switch, and lcdctl may not be able to restore them all.\n",
		       address);

	return agrees(setup, text("May lcdctl write to %#x?", address));
}

/* Return: whether a display is on trial at the address in @setup. */
static bool try_boards(struct setup *setup, int bus, enum kind kind)
{
	enum chip chip = NATIVE;

	if (setup->board) {
		keep_settings(setup);
		check_description(setup);
	}

	setup->trial.expander.address = setup->address;
	if ((setup->board || (kind == BACKPACK && setup->address != AIP31068_ADDRESS)) &&
	    !identify_expander(setup, setup->board, further_params(setup), &chip))
		return false;
	if (!setup->board)
		return try_each_board(setup, bus, chip, kind == CHARACTER_OLED);

	if (chip != NATIVE)
		ask_about_oled(setup);
	load_board(setup, setup->board);
	return true;
}

/*
 * Offer to try the boards at @address, if probe() gives @expected there: ANSWERS, or
 * UNCALLED for an address that this adapter can test only by writing to it.
 */
static bool try_address(struct setup *setup, int bus, int address, enum answer expected)
{
	enum kind kind = BACKPACK;

	if (probe(bus, address) != expected || exists(client_path(bus, address)))
		return false;
	if (!setup->board && is_oled_address(address))
		kind = ask_kind(address);
	if (kind == SOMETHING_ELSE)
		return false;

	if (!setup->options->yes && !setup->board && setup->loader->has_tree)
		puts("\nA display on I2C has only four wires, or is plugged onto the header.\n"
		     "If your display has more wires than that, answer n.");
	if (!may_write_to(setup, address))
		return false;

	/* An AiP31068 or a US2066 takes a zero for a control byte, and does nothing. */
	if (expected == UNCALLED && send_byte(bus, address, 0)) {
		printf("Nothing answers at %#x.\n", address);
		return false;
	}

	setup->address = address;
	if (try_boards(setup, bus, kind))
		return true;

	trial_end(setup);
	setup->address = 0;
	return false;
}

static bool try_candidates(struct setup *setup, int bus, enum answer expected)
{
	for (const struct candidate *at = candidates; at->address; at++)
		if (is_possible(setup, at->address) && is_safe(setup, at->address) &&
		    try_address(setup, bus, at->address, expected))
			return true;

	return false;
}

bool find_on_i2c(struct setup *setup)
{
	int bus = ready_bus(setup);

	if (bus < 0)
		return false;

	if (setup->address) {
		enum answer answer = probe(bus, setup->address);

		if (answer == ANSWERS || answer == UNCALLED)
			return try_address(setup, bus, setup->address, answer);

		printf(answer == OWNED ? "A driver is using %#x.\n" : "Nothing answers at %#x.\n",
		       setup->address);
		list_answers(bus);
		return false;
	}

	list_answers(bus);
	if (try_candidates(setup, bus, ANSWERS))
		return true;

	/*
	 * Some addresses can be probed only by writing to them. --yes allows that only for a
	 * board that --board names and whose controller has I2C of its own.
	 */
	if ((!setup->options->yes || (setup->board && setup->board->chip == NATIVE)) &&
	    try_candidates(setup, bus, UNCALLED))
		return true;

	if (setup->board && setup->board->chip == PCF8574 &&
	    probe(bus, AIP31068_ADDRESS) == ANSWERS)
		puts("A device answers at 0x3e. To try it, run setup without --board.\n"
		     BACKPACK_AT_3E);

	return false;
}
