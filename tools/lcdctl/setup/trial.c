// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: loads a display on trial. If setup ends early, the display is unloaded,
 * and those that were removed to make room are restored.
 */

#include "doctor/doctor.h"
#include "machine/i2c.h"
#include "machine/system.h"
#include "setup/setup.h"

#define POLL_MS		100
#define PATIENCE_MS	1000
#define DEFERRAL_MS	3000

/* For a question that --yes answers */
bool agrees(const struct setup *setup, const char *question)
{
	exit_if_interrupted();

	return setup->options->yes || ask_yes("--yes", question);
}

/* For a question that --save or --no-save answers */
bool agrees_to_save(const struct setup *setup, const char *question)
{
	exit_if_interrupted();

	return setup->options->save ||
	       (!setup->options->no_save && ask_yes("--save or --no-save", question));
}

void require_driver(void)
{
	if (geteuid())
		die(NO_PERMISSION, "This command needs root. Run: sudo lcdctl setup");

	die_of(FAILED, check_driver_built());
	if (!exists("/sys/module/st7066") && !run_program("modprobe st7066", false))
		die(FAILED, "The driver is built, but the kernel cannot load it.\n"
		    "To see why, run: sudo dmesg | tail");
}

void trial_unload(struct setup *setup)
{
	struct trial *trial = &setup->trial;

	close(trial->display.fd);
	trial->display.fd = -1;
	if (trial->loaded && !setup->loader->unload(setup, trial->loaded))
		fprintf(stderr, "lcdctl: %s could not be unloaded. It stays until the next boot.\n",
			trial->loaded->name);
	trial->loaded = NULL;
}

/* What was on trial is not the display, so put back what could be read from it. */
void trial_end(struct setup *setup)
{
	trial_unload(setup);
	restore_expander(setup->loader->bus(setup, false), &setup->trial.expander);
}

static void undo(int status, void *data)
{
	struct setup *setup = data;

	if (setup->trial.kept && !interrupted())
		return;

	trial_end(setup);
	if (setup->loader->undo)
		setup->loader->undo(setup);
	for (const struct displaced *at = setup->trial.displaced; at; at = at->next)
		setup->loader->restore(setup, at);
}

/* Return: whether a display that was removed to make room is another than the new one. */
static bool is_another(const struct setup *setup, const struct displaced *displaced)
{
	if (displaced->address && displaced->overlay &&
	    find_bus(displaced->overlay->params) != find_bus(setup->params))
		return !overlays_clash(displaced->overlay, setup_overlay(setup));
	if (displaced->address)
		return displaced->address != setup->address &&
		       probe(setup->loader->bus(setup, false), displaced->address) == ANSWERS;

	/*
	 * A display on GPIO cannot be probed. So if one is saved, and --yes has unloaded it without
	 * asking, take it to be still there beside a new one on I2C.
	 */
	for (const struct overlay *at = setup->saved; at; at = at->next)
		if (at->line && !at->filtered && overlays_clash(at, displaced->overlay))
			return setup->options->yes && setup->address;

	return false;
}

void trial_restore_others(struct setup *setup)
{
	trial_unload(setup);
	for (struct displaced **at = &setup->trial.displaced; *at;) {
		if (is_another(setup, *at)) {
			setup->loader->restore(setup, *at);
			*at = (*at)->next;
		} else {
			at = &(*at)->next;
		}
	}
}

void trial_begin(struct setup *setup)
{
	setup->trial.display.fd = -1;
	defer_signals();
	on_exit(undo, setup);
}

void trial_displace(struct setup *setup, struct displaced displaced)
{
	displaced.next = setup->trial.displaced;
	setup->trial.displaced = memcpy(allocate(sizeof(displaced)), &displaced, sizeof(displaced));
}

/* Return: the path of a display that is not in @before, or NULL. */
static const char *new_display(const char **before)
{
	for (const char **path = find_displays("/dev"); *path; path++) {
		const char **old = before;

		while (*old && strcmp(*old, *path))
			old++;
		if (!*old)
			return *path;
	}

	return NULL;
}

static const char *await_display(const char **before, int ms)
{
	for (; ms > 0 && !new_display(before); ms -= POLL_MS) {
		exit_if_interrupted();
		usleep(POLL_MS * 1000);
	}

	return new_display(before);
}

/* Open the display that the description gives. If there is none, say why, and end setup. */
void trial_load(struct setup *setup)
{
	const struct overlay *overlay = setup_overlay(setup);
	const char **before, *path;

	check_description(setup);
	trial_unload(setup);
	exit_if_interrupted();

	before = find_displays("/dev");
	setup->loader->load(setup, overlay);
	setup->trial.loaded = overlay;

	if (!await_display(before, PATIENCE_MS))
		puts("Waiting for the drivers to load.");

	/* udev loads the drivers of an expander and a backlight, and sets the permissions. */
	run_program("udevadm settle --timeout=8", true);
	path = await_display(before, DEFERRAL_MS);
	exit_if_interrupted();
	if (!path) {
		puts("The driver did not start a display with those settings.");
		explain_missing_display(&setup->config, overlay);
		die(NO_DISPLAY, "No new display was found.");
	}

	setup->trial.display = open_display(path, O_WRONLY);
}
