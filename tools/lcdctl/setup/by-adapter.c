// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: adds a display to an I2C adapter, on a system that cannot load an overlay.
 */

#include "machine/new-device.h"
#include "machine/system.h"
#include "setup/setup.h"

#define EXAMPLE	"examples/orangepi-pc.dts"

/*
 * new_device adds a single I2C chip, so a board with more chips, or on GPIO lines, needs a
 * device tree node.
 */
static void require_single_chip(const struct setup *setup)
{
	const struct board *board = setup->board;

	if (board && board->lamp)
		die(USAGE, "the backlight of %s needs a device tree; for its text, give %s",
		    board->name, "--board aip31068");
	if (board && board->chip != PCF8574 && board->chip != NATIVE)
		die(USAGE, "%s needs a device tree node, like " EXAMPLE "%s", board->name,
		    check_system(&setup->config).cause ? "" : "; or give --no-test and --size");
}

/*
 * Without --adapter, ask even if there is just one adapter or --yes was given. That one
 * may be a PC's SMBus, which has the memory's EEPROMs on it.
 */
static const struct adapter *choose_adapter(const char *named)
{
	const struct adapter *adapter = named ? match_adapter(named) : NULL;

	if (adapter)
		return adapter;
	if (!find_adapters())
		die(NO_DISPLAY, "this system has no I2C adapter\n"
		    "  next:  plug one in, or turn the board's on, as with armbian-config.\n"
		    "         A display on GPIO needs a device tree node; see " EXAMPLE);

	puts("This system has these I2C adapters:\n");
	list_adapters();
	if (named)
		die(USAGE, "--adapter must be one's number, or words from just one name; not '%s'",
		    named);

	puts("\nlcdctl touches only the one that you choose. A PC's own SMBus, and the buses\n"
	     "of its video outputs, have other things on them.");
	for (int wrong = 0; !adapter; wrong++) {
		const char *answer = ask("--adapter", "Which has the display? [its number/none]",
					 wrong);

		if (!strcasecmp(answer, "none"))
			die(NO_DISPLAY, "no new display was found\n"
			    "  next:  a display on GPIO needs a device tree node; see " EXAMPLE);
		adapter = match_adapter(answer);
	}

	return adapter;
}

static struct fault check(const struct overlay *overlay)
{
	return check_params(overlay->params, driver_param_names(overlay), DRIVER);
}

static void begin(struct setup *setup)
{
	require_single_chip(setup);
	if (setup->board)
		die_of(USAGE, check(setup_overlay(setup)));
	if (!setup->options->no_save)
		die_of(FAILED, check_writable(&setup->config, "/etc"));
	if (!setup->options->no_test)
		require_driver();

	setup->adapter = choose_adapter(setup->options->adapter);
	setup->saved = displays_on(setup->adapter->number);
	setup->trial.displays_before = displays_now();
}

static int bus(const struct setup *setup, bool enable)
{
	return setup->adapter->number;
}

static void load(struct setup *setup, const struct overlay *overlay)
{
	int number = setup->adapter->number;
	int err = set_displays(displays_with(displays_now(), number, overlay));

	if (err == ENOENT)
		die(FAILED, "the driver that is loaded is older than lcdctl\n  next:  sudo reboot");

	err = err ?: new_device(number, device_name_for(overlay), overlay->address);
	if (err)
		die(FAILED, "cannot add a display to adapter %d: %s", number, strerror(err));
}

static bool unload(struct setup *setup, const struct overlay *overlay)
{
	return !delete_device(setup->adapter->number, overlay->address);
}

static bool make_room_on_adapter(struct setup *setup, const struct device *device)
{
	const char *name = read_line(text("%s/name", device->client));
	int err;

	if (device->has_node || !agrees(setup, "Remove that, and set the display up anew?"))
		return false;

	err = delete_device(setup->adapter->number, device->address);
	if (err)
		die(FAILED, "cannot delete %s: %s", basename(device->client), strerror(err));

	trial_displace(setup, (struct displaced) { .name = name, .address = device->address });
	return true;
}

static void undo(struct setup *setup)
{
	set_displays(setup->trial.displays_before);
}

static void restore(struct setup *setup, const struct displaced *displaced)
{
	new_device(setup->adapter->number, displaced->name, displaced->address);
}

const struct loader by_adapter = {
	.begin = begin,
	.check = check,
	.bus = bus,
	.load = load,
	.unload = unload,
	.make_room = make_room_on_adapter,
	.undo = undo,
	.restore = restore,
	.save = save_rule,
};
