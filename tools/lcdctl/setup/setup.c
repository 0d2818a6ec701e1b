// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup
 */

#include <sys/file.h>

#include "machine/detached.h"
#include "machine/new-device.h"
#include "machine/pins.h"
#include "machine/system.h"
#include "setup/setup.h"

static void list_boards(void)
{
	for (const struct board *board = boards; board->name; board++) {
		struct wiring wiring = board_wiring(board, "");
		const char *gpios = "", *pins = "";

		for (int i = 0; i < BOARD_PINS; i++) {
			gpios = text("%s %d", gpios, wiring.gpio[i]);
			pins = text("%s %d", pins, header_pin(wiring.gpio[i]));
		}

		printf("  %-18s %s\n", board->name, board->chip != GPIO ? board->description :
		       text("RS, E, DB4 to DB7 on GPIO%s (header pins%s): %s", gpios, pins,
			    board->description));
	}
}

/*
 * Only a trial needs the program dtoverlay. With --no-test, any system can print the
 * lines for config.txt, and one that has that file can save them.
 */
static const struct loader *choose_loader(const struct setup *setup)
{
	const struct options *options = setup->options;

	if (options->adapter)
		return &by_adapter;
	if (has_program("dtoverlay"))
		return &by_overlay;
	if (options->no_test && (options->no_save || !check_system(&setup->config).cause))
		return &by_overlay;

	return &by_adapter;
}

static bool may_be_on_i2c(const struct setup *setup)
{
	return setup->board ? setup->board->chip != GPIO : !is_second(setup->params);
}

static bool find(struct setup *setup)
{
	bool may_be_on_gpio = setup->board ? setup->board->chip == GPIO : !setup->address;

	return (may_be_on_i2c(setup) && find_on_i2c(setup)) ||
	       (may_be_on_gpio && setup->loader->has_tree && find_on_gpio(setup));
}

[[gnu::noreturn]] static void give_up(const struct setup *setup)
{
	enum chip chip = setup->blank ? setup->blank->chip : GPIO;

	if (setup->blank && (setup->blank->oled || is_oled(setup)))
		printf("\nThe display showed no text.\n%s\n", oled_advice(chip));
	else if (setup->blank && chip == NATIVE)
		puts("\nThe display showed no text. A Grove up to v4 needs 5 V (header pin 2).\n"
		     "An ST7032 may need a different contrast. To change it, run setup with\n"
		     "--size and with --board st7032 (on 5 V, --board st7032_5v). Then write a\n"
		     "number from 0 to 100 to /sys/class/misc/lcd0/contrast.");
	else if (setup->blank && setup->saw_blocks)
		printf("\nBlocks without text mean that the display has power, but gets no data.\n"
		       "%s\n"
		       "Leave the contrast screw at the point where the blocks are just visible.\n",
		       chip == GPIO ? "Check each wire, and that R/W is connected to ground." :
				      "Check the solder joints between the display and its board.");
	else if (setup->blank)
		printf("\nThe display showed no text. Most often the contrast is wrong.\n%s\n",
		       contrast_advice(chip));

	if (setup->blank && setup->dark)
		puts(light_advice(chip));

	die(NO_DISPLAY, "No new display was found, so nothing has been saved.");
}

/*
 * Load the overlay with all that is known, and write nothing. The driver erases its own
 * greeting at the user's first text, whereas a message of ours would run into that text.
 */
static void finish(struct setup *setup)
{
	const char *node = setup->trial.display.name;
	int err;

	trial_restore_others(setup);
	trial_load(setup);
	err = show(&setup->trial.display, "");
	if (err)
		die(FAILED, "The display does not respond: %s", strerror(err));
	setup->trial.kept = true;

	printf("\n%s It now shows \"Linux\" and a version number.\n"
	       "It will show that after every boot, until a program writes to it.\n",
	       setup->readable ? "It works." : "The display is set up.");
	if (!setup->readable)
		printf("If you cannot see that, try this:\n%s\n",
		       (is_oled(setup) ? oled_advice : contrast_advice)(setup->board->chip));
	else if (setup->screw_turned)
		puts("If the text is faint, or you see blocks behind it, then turn the\n"
		     "contrast screw a little.");
	if (setup->dark && !setup->loader->has_tree && setup->board->chip == NATIVE)
		puts("If the backlight has its own chip, as on Grove's boards, it stays dark.\n"
		     "The driver can use such a chip only on a computer with a device tree.");
	else if (setup->dark)
		puts(light_advice(setup->board->chip));
	else if (!setup->lit && !is_oled(setup))
		puts("If the backlight is dark, run setup without --board to get help.");

	if (!strcmp(node, "lcd0") && exists("/dev/lcd") &&
	    !*find_paths("/sys/bus/platform/drivers/hd44780/*/of_node"))
		node = "lcd";
	printf("To show your own text, run: echo hello > /dev/%s\n\n", node);
}

/* Return: false if it stays blank. */
static bool ask_about_glass(struct setup *setup)
{
	return (setup->columns || ask_size(setup)) &&
	       (setup->rom || setup->board->knows_rom || is_oled(setup) || ask_rom(setup));
}

/* A trial would take a detached display for one that is broken or gone, and its pins for free. */
static void require_all_attached(const struct config *config)
{
	for (const struct device *at = find_devices(config); at; at = at->next)
		if (is_detached(at))
			die(FAILED, "%s is detached, so another program may be using it.\n"
			    "Stop that program, run sudo lcdctl attach, and then run setup again.",
			    kept_name(at));
}

/* Return: false if the display could not be tried, because it is in use. */
static bool test_and_ask(struct setup *setup)
{
	require_all_attached(&setup->config);
	trial_begin(setup);

	if (may_be_on_i2c(setup))
		require_clear_address(setup);
	if (!make_room(setup))
		return false;

	if (!find(setup) || (!setup->keeps_glass && !ask_about_glass(setup)))
		give_up(setup);

	finish(setup);
	return true;
}

/*
 * Show the pins of a display that has had no trial. Their other users get only a warning, since
 * the running system is no more than a hint of what the next boot will have.
 */
static void review_pins(const struct setup *setup)
{
	struct wiring wiring = header_wiring(setup->board, further_params(setup));
	struct fault fault = check_pins_spare(&setup->config, &wiring);
	const struct overlay *ours = setup_overlay(setup);

	print_wiring(&wiring);
	for (const struct overlay *at = setup->saved; at && !fault.cause; at = at->next)
		if (at->line && at->names && !at->filtered && !overlays_clash(at, ours))
			fault = check_pins_apart(&setup->config, &wiring, at);

	warn_of(fault);
	warn_of(check_pins_unnamed(&setup->config, &wiring));
}

/* Two at once would undo each other's overlays, and each other's changes to a file. */
static void wait_for_other_setups(const struct config *config)
{
	const char *top = real_path(config->top);
	int folder = open(*top ? text("%.*s", (int)(basename(top) - top), top) : "/etc",
			  O_RDONLY | O_CLOEXEC);

	if (!flock(folder, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
		return;

	fputs("Another lcdctl setup is running. Waiting for it to end.\n", stderr);
	flock(folder, LOCK_EX);
}

static int count_saved(const struct config *config)
{
	int count = config->is_named ? 0 : count_rules();

	for (const struct overlay *at = configured_overlays(config_read(config)); at; at = at->next)
		count += !!at->block;

	return count;
}

static void remove_saved(struct setup *setup)
{
	const struct options *options = setup->options;
	bool had_rule = exists(RULE_FILE);

	if ((options->address || options->board || options->adapter) &&
	    count_saved(&setup->config) > 1)
		die(USAGE, "Several displays are saved, and --remove cannot choose one of them.\n"
		    "To remove them all, give --remove without any other flag.");

	if (!setup->config.is_named)
		remove_rule();
	if (!check_system(&setup->config).cause || (!had_rule && has_program("dtoverlay")))
		remove_blocks(setup);
	else if (!had_rule)
		puts("There are no saved displays to remove.");
}

enum status run_setup(const struct options *options, char **args)
{
	/* The trial is undone at exit, when the stack is gone. */
	struct setup *setup = allocate(sizeof(*setup));
	bool is_loaded = false;

	if (options->board && !strcmp(options->board, "list")) {
		list_boards();
		return OK;
	}
	if (options->adapter && !strcmp(options->adapter, "list")) {
		list_adapters();
		return OK;
	}

	setup->options = options;
	setup->config = find_config(options->config);
	wait_for_other_setups(&setup->config);
	if (options->remove) {
		remove_saved(setup);
		return OK;
	}
	if (options->save && options->no_save)
		die(USAGE, "Give --save or --no-save, but not both.");

	setup->loader = choose_loader(setup);
	parse_description(setup);
	setup->loader->begin(setup);

	if (options->no_test) {
		keep_settings(setup);
		if (!setup->keeps_glass && (!setup->board || !setup->columns))
			die(USAGE, "For a new display, --no-test needs --board and --size too.");
	} else {
		is_loaded = test_and_ask(setup);
	}

	check_description(setup);
	if (!is_loaded)
		review_pins(setup);
	setup->loader->save(setup, is_loaded);

	return OK;
}
