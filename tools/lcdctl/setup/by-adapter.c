// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: adds a display to an I2C adapter, on a system that cannot load an overlay.
 */

#include "machine/new-device.h"
#include "machine/system.h"
#include "setup/setup.h"

#define SEE_EXAMPLE	"For an example, see examples/orangepi-pc.dts."
#define GPIO_ADVICE	"A display on GPIO must be described in the device tree.\n" SEE_EXAMPLE

/*
 * new_device adds a single I2C chip, so a board with more chips, or on GPIO lines, needs a
 * device tree node.
 */
static void require_single_chip(const struct setup *setup)
{
	const struct board *board = setup->board;

	if (board && board->lamp)
		die(USAGE, "The backlight of %s needs a device tree.\n"
		    "To show text without the backlight, give --board aip31068.", board->name);
	if (board && board->chip != PCF8574 && board->chip != NATIVE)
		die(USAGE, "The board %s needs a device tree node.\n" SEE_EXAMPLE "%s", board->name,
		    check_system(&setup->config).cause ? "" :
		    "\nTo save it in config.txt without trying it, give --no-test and --size.");
}

[[gnu::noreturn]] static void explain_no_adapter(void)
{
	const char *display = *find_displays("/dev");

	if (display)
		die(NO_DISPLAY, "The display %s is set up already, so you can use it now.\n"
		    "Setup cannot look for another one, because this system has no I2C adapter.",
		    display);

	print_fault(stderr, "lcdctl:", (struct fault) {
		"This system has no I2C adapter.",
		text("Plug in a USB adapter, or turn on the computer's own I2C bus%s.\n"
		     GPIO_ADVICE, has_program("armbian-config") ? " with armbian-config" : "")
	});
	exit(NO_DISPLAY);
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
		explain_no_adapter();

	puts("This system has these I2C adapters:\n");
	list_adapters();
	if (named)
		die(USAGE, "--adapter must be a number from this list, or words that are in\n"
		    "the name of only one adapter. '%s' is neither.", named);

	puts("\nlcdctl uses only the adapter that you choose. Do not choose a PC's own SMBus\n"
	     "or the bus of a video output, because those have other devices on them.");
	for (int wrong = 0; !adapter; wrong++) {
		const char *question = "Which adapter has the display? [its number/none]";
		const char *answer = ask("--adapter", question, wrong);

		if (!strcasecmp(answer, "none"))
			die_of(NO_DISPLAY,
			       (struct fault) { "No new display was found.", GPIO_ADVICE });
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
		die(FAILED, "The driver that is running is older than lcdctl.\n"
		    "Reboot to start the new driver.");

	err = err ?: new_device(number, device_name_for(overlay), overlay->address);
	if (err)
		die(FAILED, "Cannot add a display to adapter %d: %s", number, strerror(err));
}

static bool unload(struct setup *setup, const struct overlay *overlay)
{
	return !delete_device(setup->adapter->number, overlay->address);
}

static bool make_room_on_adapter(struct setup *setup, const struct device *device)
{
	const char *name = read_line(text("%s/name", device->client));
	int err;

	if (device->has_node || !agrees(setup, "Remove that display, and set it up again?"))
		return false;

	err = delete_device(setup->adapter->number, device->address);
	if (err)
		die(FAILED, "Cannot remove the device %s: %s", basename(device->client),
		    strerror(err));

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
