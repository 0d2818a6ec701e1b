// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: the description of the display, from the flags, the answers, and what was
 * saved for it before. A flag or an answer changes only what it names.
 */

#include <ctype.h>

#include "machine/detached.h"
#include "machine/pins.h"
#include "setup/setup.h"

#define WS0010_ROMS	"0a 0t ascii"
#define SIZE_PARAMS	"display_width display_height split_row"
#define GPIO_WIRING	"pin_rs pin_en pin_d4 pin_d5 pin_d6 pin_d7"
#define I2C_WIRING	GPIO_WIRING " pin_rw pin_bl bl_active_low"

/* Return: whether they say anything of the display itself, and not only where it is. */
bool flags_describe(const struct options *options)
{
	return options->size || options->rom || options->params;
}

static void parse_size(struct setup *setup)
{
	const char *size = setup->options->size;
	char separator, more;

	if (!strcmp(size, "split")) {
		setup->columns = 16;
		setup->rows = 1;
		setup->split = true;
		return;
	}

	if (sscanf(size, "%3d%c%3d%c", &setup->columns, &separator, &setup->rows,
		   &more) != 3 || tolower(separator) != 'x' || setup->columns < 1 ||
	    setup->rows < 1 || setup->rows > 4 || setup->columns > (setup->rows > 1 ? 40 : 80))
		die(USAGE, "--size must be the columns and rows, such as 16x2, not '%s'.\n"
		    "The largest sizes are 40x4 and 80x1. For most 16x1 displays, give \"split\".",
		    size);
}

static void parse_rom(struct setup *setup)
{
	const char *rom = setup->options->rom;

	for (char *rest = strdupa(ROM_NAMES); rest;) {
		const char *name = strsep(&rest, " ");

		if (!strcasecmp(rom, name))
			setup->rom = text("%s", name);
	}
	if (!setup->rom)
		die(USAGE, "There is no ROM '%s'. --rom must be one of these: " ROM_NAMES, rom);
}

static void parse_params(struct setup *setup)
{
	const char *params = setup->options->params ?: "", *address = find_param(params, "addr");

	/* Any other character could mean something in one of the files that setup writes. */
	for (const char *c = params; *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr(",=_-+./@:", *c))
			die(USAGE, "--param must be a list such as pin_bl=17,allow_read.\n"
			    "Write it without %s.",
			    isgraph((unsigned char)*c) ? text("the character %c", *c) :
							 "spaces or special characters");

	setup->params = params_without(params, "");
	if (address && setup->address && parse_number(address, 0, 0x08, 0x77) != setup->address)
		die(USAGE, "Give --address or --param addr=, but not both.");
	if (address && parse_number(address, 0, 0x08, 0x77) > 0) {
		setup->address = parse_number(address, 0, 0x08, 0x77);
		setup->params = params_without(params, "addr");
	}
}

/* Take in the flags, and end setup if they are wrong. */
void parse_description(struct setup *setup)
{
	const struct options *options = setup->options;

	setup->kept = "";
	setup->address = options->address;
	setup->rewired = !options->board && !flags_describe(options) && !options->no_test;
	if (options->size)
		parse_size(setup);
	if (options->rom)
		parse_rom(setup);
	parse_params(setup);

	/* Name a misspelt parameter before the questions, although any overlay's may be meant. */
	if (!options->board && !options->no_test)
		die_of(USAGE, check_params(setup->params,
					   text("%s i2c_frequency", all_param_names()),
					   setup->loader->has_tree ? FIRMWARE : DRIVER));
	if (setup->address && is_second(setup->params))
		die(USAGE,
		    "The parameter \"second\" is for a display on GPIO, which has no address.");
	if (!options->board)
		return;

	setup->board = find_board(options->board);
	if (!setup->board)
		die(USAGE, "There is no board '%s'.\n"
		    "To see the names of the boards, run: lcdctl setup --board list",
		    options->board);
	if (setup->board->chip == GPIO && setup->address)
		die(USAGE, "The wiring %s is for a display on GPIO, which has no address.",
		    setup->board->name);
	if (setup->board->chip == NATIVE && find_param(setup->params, "ws0010"))
		die(USAGE, "The board %s has no WS0010, so it cannot take ws0010.",
		    setup->board->name);
}

/* Return: the parameters besides the board, its address, the size and the ROM. */
const char *further_params(const struct setup *setup)
{
	return join_params(setup->kept, setup->params);
}

bool is_oled(const struct setup *setup)
{
	if (setup->board && setup->board->chip == NATIVE)
		return setup->board->oled;

	return setup->ws0010 || is_on(find_param(further_params(setup), "ws0010"));
}

/* Return: the overlay for what is known so far. */
const struct overlay *setup_overlay(const struct setup *setup)
{
	const struct board *board = setup->board;
	const char *params = join_params(board->param, setup->inverted ? board->invert : "");

	if (setup->address && setup->address != board->address)
		params = join_params(params, text("addr=%#x", setup->address));

	/* Until the size is known, assume 40x2, so that text reaches all of DDRAM. */
	if (setup->columns || !setup->keeps_glass) {
		params = join_params(params, text("display_width=%d", setup->columns ?: 40));
		params = join_params(params, setup->split ? "split_row" :
					     text("display_height=%d", setup->rows ?: 2));
	}
	if (setup->rom)
		params = join_params(params, text("rom=%s", setup->rom));

	params = join_params(params, params_without(setup->kept, param_names(params)));
	params = join_params(params, setup->params);
	if (setup->ws0010 && board->chip != NATIVE)
		params = join_params(params, "ws0010");

	return make_overlay(board->overlay, params);
}

static bool needs_two_controllers(const struct setup *setup)
{
	return setup->rows > 2 && setup->columns > 20;
}

/* End setup if the description cannot work. Without a trial, that would show only after a boot. */
void check_description(const struct setup *setup)
{
	const char *oled_roms = setup->board->oled ? "st7032 ascii" : WS0010_ROMS;
	const struct overlay *overlay = setup_overlay(setup);
	const char *rom = find_param(overlay->params, "rom");
	struct wiring wiring = header_wiring(setup->board, further_params(setup));

	if (setup->split && setup->board->chip == NATIVE)
		die(USAGE, "This board has no split row. For one row, give a size such as 16x1.");
	if (needs_two_controllers(setup) && !find_param(overlay->params, "pin_en2"))
		die(USAGE, "A %dx%d display has two controllers, and a second enable wire.\n"
		    "Give the pin of that wire with --param pin_en2=PIN.", setup->columns,
		    setup->rows);
	if (rom && is_oled(setup) && !strcasestr(oled_roms, rom))
		die(USAGE, "For this OLED, --rom must be one of these: %s", oled_roms);

	die_of(USAGE, setup->loader->check(overlay));
	if (setup->board->chip == PCF8574)
		die_of(USAGE, check_port_pins(setup->board, further_params(setup)));
	die_of(NO_DISPLAY, check_pins_distinct(&setup->config, &wiring));
}

/* Return: whether the display that @overlay describes is running, or is detached. */
bool is_at_work(const struct setup *setup, const struct overlay *overlay)
{
	for (const struct device *at = find_devices(&setup->config); at; at = at->next) {
		bool is_it = at->has_node ? at->origin && overlays_clash(at->origin, overlay) :
					    at->address == overlay->address;

		if (is_it && (is_detached(at) || (at->name && !device_is_absent(at))))
			return true;
	}

	return false;
}

/* Return: whether @old may be for the same display, whatever its bus and address. */
static bool is_alike(const struct setup *setup, const struct overlay *old)
{
	const struct board *was = board_of(old->name, old->params), *is = setup->board ?: was;

	/* One overlay serves three makes of controller, whose addresses and ROMs differ. */
	if (!surely_applies(old) || !was || strcmp(was->overlay, is->overlay) ||
	    was->oled != is->oled || was->knows_rom != is->knows_rom)
		return false;

	return is_second(old->params) == is_second(setup->params);
}

/* Return: what describes this display already, or NULL. The last line counts, if any does. */
static const struct overlay *find_saved(const struct setup *setup)
{
	int address = setup->address ?: setup->board ? setup->board->address : 0;
	const char *bus = find_param(setup->params, "i2c-path");
	bool is_in_full = setup->options->board && setup->options->size;
	const struct overlay *found = NULL, *other = NULL;
	int others = 0;

	for (const struct overlay *old = setup->saved; old; old = old->next) {
		if (!is_alike(setup, old))
			continue;

		if (old->address != address || (!setup->board && !address) ||
		    !on_one_bus(old->params, setup->params)) {
			others += !other || !overlays_clash(other, old);
			other = other && !old->line ? other : old;
		} else if (!found || old->line) {
			found = old;
		}
	}

	/*
	 * With --no-test the flags are about the only saved display. But another address or bus
	 * means a second display if the flags describe one in full, or if the saved one is working
	 * or is on GPIO.
	 */
	if (found || !setup->options->no_test || others != 1)
		return found;
	if ((setup->address || bus) && (is_in_full || !other->address || is_at_work(setup, other)))
		return NULL;

	return other;
}

/* Return: the parameters that the flags and the answers settle, or that would contradict them. */
static const char *settled_names(const struct setup *setup, const struct overlay *old,
				 bool is_switched)
{
	const struct board *old_board = board_of(old->name, old->params);
	bool has_lcd_rom = !strcasestr(WS0010_ROMS, find_param(old->params, "rom") ?: "");
	bool is_rewired = setup->rewired || setup->board != old_board || is_switched;
	const struct {
		bool applies;
		const char *names;
	} groups[] = {
		{ is_rewired, old_board->chip == GPIO ? GPIO_WIRING : I2C_WIRING },
		{ setup->rewired || setup->asked_about_oled, "ws0010" },
		{ !setup->keeps_glass || setup->columns, SIZE_PARAMS },
		{ !setup->keeps_glass, "rom" },
		{ has_lcd_rom && is_on(find_param(setup->params, "ws0010")), "rom" },
		{ setup->columns && !needs_two_controllers(setup), "pin_en2" },
		{ find_param(setup->params, "display_height"), "split_row" },
	};
	const char *names = text("addr %s %s", param_names(old_board->param),
				 param_names(setup->params));

	for (int i = 0; i < LENGTH(groups); i++)
		if (groups[i].applies)
			names = text("%s %s", names, groups[i].names);

	return names;
}

/* Call this whenever the board or the address is new, and before asking about the glass. */
void keep_settings(struct setup *setup)
{
	const struct overlay *old = find_saved(setup);
	const struct board *old_board, *switched;
	const char *known;
	bool is_switched;

	setup->changes = old;
	setup->kept = "";
	setup->keeps_glass = old && (flags_describe(setup->options) || setup->options->no_test);
	if (!old)
		return;

	old_board = board_of(old->name, old->params);
	switched = board_of(old->name, setup->params);
	is_switched = *switched->param && !(switched->is_twin && switched->chip == PCF8574);
	if (!setup->board)
		setup->board = is_switched ? board_of(old->name, "") : old_board;
	setup->address = setup->address ?: old->address;

	/* A dtparam= line for the base tree stays where it is, and a misspelt name is left out. */
	known = params_with(old->params, text("%s i2c_frequency", old->names));
	if (old->line)
		known = join_params(known,
				    params_with(first_params(old->line), base_param_names(old)));
	setup->kept = params_without(known, settled_names(setup, old, is_switched));
}
