// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: deals with the displays that are set up already.
 */

#include "doctor/doctor.h"
#include "machine/detached.h"
#include "machine/i2c.h"
#include "machine/pins.h"
#include "machine/system.h"
#include "setup/setup.h"

#define HD44780_WIRING	"pin_rs pin_en pin_bl pin_d4 pin_d5 pin_d6 pin_d7 i2c-path"

/* Return: whether @device may be the very display that the user wants to set up. */
static bool is_in_the_way(const struct device *device, const struct setup *setup)
{
	bool is_on_bus = device->client &&
			 client_bus(device->client) == setup->loader->bus(setup, false);

	if (!is_on_bus && !(device->has_node && setup->loader->has_tree))
		return false;
	if (is_second(setup->params) != !strcmp(basename(device->path), SECOND_NODE))
		return false;
	if (setup->address)
		return device->address == setup->address;
	if (!setup->board)
		return true;
	if (device_chip(device) != (setup->board->chip == MCP23017 ? MCP23008 : setup->board->chip))
		return false;

	return device->client || !strcmp(basename(device->path), setup_overlay(setup)->node);
}

/* hd44780's overlays take the same parameters as ours, and have the same defaults. */
static void offer_conversion(struct setup *setup, const struct device *device)
{
	const struct overlay *overlay = device->origin;
	struct wiring wiring = device_wiring(device);
	const char *old = overlay->line->text, *name = strstr(old, overlay->name);
	struct config_line line = *overlay->line;

	line.next = NULL;
	line.becomes = text("%.*s%s%s", (int)(name - old), old, overlay->successor,
			    name + strlen(overlay->name));
	printf("This driver can replace hd44780, with the same parameters.\n"
	       "The line would then be:\n\n"
	       "%s\n\n", line.becomes);
	warn_of(check_pins_spare(&setup->config, &wiring));
	warn_of(check_pins_unnamed(&setup->config, &wiring));
	if (!agrees_to_save(setup, "Change the line to that?"))
		return;

	die_of(FAILED, check_overlay_installed(overlay->successor));
	config_write(&setup->config, &line, "");
	puts("This takes effect after a reboot. To do that now, run: sudo reboot\n"
	     "After the reboot, try: echo hello > /dev/lcd");
	exit(OK);
}

/* If the display or one of its parts has not started, say why. */
static void explain_fault(const struct setup *setup, const struct device *device)
{
	const char *cause = NULL;

	if (!running_name(device->path))
		cause = diagnose_display(&setup->config, device).cause;
	for (const char **part = find_parts(device); *part && !cause; part++)
		cause = diagnose_part(*part).cause;

	if (cause)
		printf("\nThat display has a problem.\n"
		       "%s\n"
		       "To see how to correct that by hand, run: sudo lcdctl doctor\n\n", cause);
}

static void offer_fresh_start(struct setup *setup, const struct overlay *overlay)
{
	puts("A display from config.txt cannot be unloaded while the Pi is running.\n"
	     "To set it up again, setup must remove that line, and you must reboot.\n"
	     "To keep that display and add another one, answer n.");
	if (!agrees_to_take_out(setup, "Remove that line?"))
		return;

	take_out(setup, overlay);
	puts("Now run sudo reboot. After the reboot, run sudo lcdctl setup again.");
	exit(OK);
}

/*
 * A chip that was not plugged in at boot has no driver, although its line is right. Offer to start
 * such a chip, and end setup if that works. Return: whether the user has declined the offer.
 */
static bool offer_start(struct setup *setup, const struct device *device)
{
	const struct overlay *origin = device->origin;
	const struct board *board = board_of(origin->name, origin->params);
	struct snapshot *snapshot = &setup->trial.expander;
	const char *late = device->client;
	enum chip chip;

	if (!late || client_bus(late) != setup->loader->bus(setup, false))
		return false;

	/* A controller with I2C of its own starts by itself, but its LED driver does not. */
	if (board->lamp)
		late = client_path(client_bus(late), board->lamp);
	if (is_bound(late) || probe_client(late) != ANSWERS)
		return false;

	puts("That display has not started fully. Perhaps it was plugged in after booting.");
	snapshot->address = device->address;
	if (!may_write_to(setup, device->address))
		return true;
	if (!identify_expander(setup, board, origin->params, &chip))
		return false;

	snapshot->count = 0;

	/* A display also starts without its LED driver, so check that too. */
	if (!bind_display(device) || !is_bound(late))
		return false;

	puts("The display has started now, and its line stays in config.txt.\n"
	     "If it shows no text, run setup again.");
	exit(OK);
}

/* Carry the parameters of hd44780's overlay over, unless the flags say otherwise. */
void adopt(struct setup *setup, const struct overlay *overlay)
{
	const char *params = overlay->params;

	setup->board = setup->board ?: find_board(overlay->address ? "backpack" : "gpio");
	setup->address = overlay->address;
	if (!setup->columns) {
		setup->columns = strtol(find_param(params, "display_width") ?: "16", NULL, 0);
		setup->rows = strtol(find_param(params, "display_height") ?: "2", NULL, 0);
	}

	setup->params = join_params(params_with(params, HD44780_WIRING), setup->params);
}

/*
 * A display from config.txt cannot be unloaded for a trial, so fill @setup in from the
 * flags and its line. Return: whether those say enough.
 */
static bool describe_without_trial(const struct device *device, struct setup *setup)
{
	const struct options *options = setup->options;

	if (options->no_save || !flags_describe(options))
		return false;

	if (device->is_hd44780) {
		adopt(setup, device->origin);
		setup->replaces = device->origin;
		return true;
	}
	if (!setup->board && !setup->address)
		return false;

	setup->address = device->address;
	keep_settings(setup);
	return setup->keeps_glass;
}

/* The kernel creates a node only as a display starts, so restart those that have lost one. */
static void remove_false_nodes(const struct setup *setup)
{
	bool is_lost = false;

	for (const char **path = find_false_nodes(); *path; path++) {
		printf("%s is an ordinary file, not a display.\n"
		       "A program created it by writing there when there was no display.\n", *path);
		if (!agrees(setup, "Delete it?") || unlink(*path))
			die(FAILED, "The display cannot work until that file is deleted.");

		is_lost |= !!*find_paths(text("/sys/class/{misc,tty}/%s", basename(*path)));
	}

	for (const struct device *at = find_devices(&setup->config); at; at = at->next)
		if (is_lost && at->name && !unbind_device(at->path))
			bind_device(at->path, OUR_DRIVERS);
}

/*
 * Return: false if the display stays in use until the next boot, so that its lines
 * can be written but not tried.
 */
bool make_room(struct setup *setup)
{
	remove_false_nodes(setup);

	for (const struct device *at = find_devices(&setup->config); at; at = at->next) {
		const struct overlay *origin = at->origin;

		if (!is_in_the_way(at, setup))
			continue;

		printf("A %s is set up already%s. It comes from\n"
		       "%s.\n", describe_device(at),
		       at->is_hd44780 ? " for the kernel's hd44780 driver" : "", device_origin(at));
		if (setup->loader->make_room(setup, at))
			continue;

		if (!at->has_node || (origin && !origin->line)) {
			/* The user wants it, or has been told how to remove it. */
		} else if (device_is_absent(at)) {
			puts("But nothing answers there. If it is plugged in, check its wires.");
			continue;
		} else if (!origin || !setup->loader->has_tree) {
			puts("If you have removed or changed its line, reboot before you go on.");
		} else if (describe_without_trial(at, setup)) {
			return false;
		} else if (at->is_hd44780) {
			offer_conversion(setup, at);
		} else if (!offer_start(setup, at)) {
			explain_fault(setup, at);
			offer_fresh_start(setup, origin);
		}

		puts("Setup leaves that display as it is, and looks for another one.\n");
	}

	return true;
}
