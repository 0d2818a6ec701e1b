// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: loads a display with a Raspberry Pi's dtoverlay.
 *
 * An overlay that dtoverlay has loaded can be unloaded. One from config.txt stays until a reboot.
 */

#include "machine/i2c.h"
#include "machine/system.h"
#include "setup/setup.h"

#define BUS_POLLS	50
#define BUS_POLL_US	100000

/* Return: the lines of config.txt, and then what dtoverlay has loaded. */
static const struct overlay *all_overlays(const struct config *config)
{
	const struct overlay *lists[] = {
		configured_overlays(config_read(config)),
		config->is_named ? NULL : loaded_overlays()
	};
	struct overlay *all = NULL, **tail = &all;

	for (int i = 0; i < LENGTH(lists); i++) {
		for (const struct overlay *at = lists[i]; at; at = at->next) {
			*tail = memcpy(allocate(sizeof(*at)), at, sizeof(*at));
			tail = &(*tail)->next;
		}
	}

	return all;
}

static void report_if_uncertain(const struct config_line *line)
{
	if (line->filter.verdict == UNCERTAIN)
		printf("lcdctl cannot tell whether the filter %s applies to this computer.\n"
		       "So it takes no settings from %s (%s).\n\n", line->filter.name,
		       config_place(line), line->text);
}

static void report_uncertain_lines(const struct overlay *overlay)
{
	const struct config_line *first = overlay->line;

	report_if_uncertain(first);
	if (!surely_applies(overlay))
		return;

	for (const struct config_line *line = first; (line = next_dtparam(first, line));)
		if (*params_with(config_value(line, "dtparam"), all_param_names()))
			report_if_uncertain(line);
}

static void begin(struct setup *setup)
{
	const struct config *config = &setup->config;

	if (setup->board)
		die_of(USAGE, check_overlay_params(setup_overlay(setup)));
	if (!setup->options->no_save) {
		die_of(FAILED, check_system(config));
		die_of(FAILED, check_writable(config, config->ours));
	}
	if (!setup->options->no_test)
		require_driver();

	setup->saved = all_overlays(config);
	for (const struct overlay *at = setup->saved; at && at->line; at = at->next)
		report_uncertain_lines(at);
}

static int bus(const struct setup *setup, bool enable)
{
	if (find_param(setup->params, "i2c-path"))
		return find_bus(setup->params);

	if (enable && find_header_bus() < 0) {
		puts("Turning on the I2C pins. They stay on until the next boot.");
		enable = run_program("dtparam i2c_arm=on", false);
	}
	for (int i = 0; enable && i < BUS_POLLS && find_header_bus() < 0 && !interrupted(); i++)
		usleep(BUS_POLL_US);

	return find_header_bus();
}

static void load(struct setup *setup, const struct overlay *overlay)
{
	/* Unlike the firmware, dtoverlay takes no parameter of the base tree. */
	const char *params = params_with(overlay->params, overlay->names);
	const char *command = overlay_command(make_overlay(overlay->name, params));

	die_of(FAILED, check_overlay_installed(overlay->name));
	if (!run_program(command, false))
		die(FAILED, "This command failed: %s\n%s", command,
		    *setup->params ? "Check the values in --param." :
				     "To see the kernel's reason, run: sudo dmesg | tail");
}

/* Of several with that name, this takes the last. */
static bool unload(struct setup *setup, const struct overlay *overlay)
{
	return run_program(text("dtoverlay -r %s", overlay->name), false);
}

/* charlcd crashes the kernel if hd44780 goes while a program has /dev/lcd open. */
static void require_lcd_closed(void)
{
	int fd = open("/dev/lcd", O_WRONLY);

	if (fd < 0 && errno == EBUSY)
		die(FAILED, "A program has /dev/lcd open. Stop that program first.\n"
		    "To find it, run: sudo fuser -v /dev/lcd");
	close(fd);
}

static bool make_room_by_overlay(struct setup *setup, const struct device *device)
{
	const struct overlay *origin = device->origin, *now;
	const char *command;

	if (!device->has_node)
		printf("To set that display up again, give --adapter %d.\n",
		       client_bus(device->client));
	if (!origin || origin->line)
		return false;

	puts("To keep that display and add another one, answer n.");
	if (!agrees(setup, "Unload that display, and set it up again?"))
		return false;

	if (device->is_hd44780 && is_bound(device->path)) {
		require_lcd_closed();
		if (!setup->board && !find_param(origin->params, "i2c-path") &&
		    agrees(setup, "Has the display shown text with those parameters?"))
			adopt(setup, origin);
	}

	/* Its index may have changed since it was listed. */
	command = overlay_command(origin);
	now = loaded_overlays();
	while (now && strcmp(overlay_command(now), command))
		now = now->next;
	if (!now || !run_program(text("dtoverlay -r %d", now->index), false))
		die(FAILED, "Cannot undo the command \"%s\".\n"
		    "Reboot, and then run setup again.", command);

	trial_displace(setup, (struct displaced) { .overlay = origin, .address = device->address });
	return true;
}

static void restore(struct setup *setup, const struct displaced *displaced)
{
	run_program(overlay_command(displaced->overlay), false);
}

const struct loader by_overlay = {
	.has_tree = true,
	.begin = begin,
	.check = check_overlay_params,
	.bus = bus,
	.load = load,
	.unload = unload,
	.make_room = make_room_by_overlay,
	.restore = restore,
	.save = save_block,
};
