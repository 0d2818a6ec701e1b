// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl doctor
 */

#include "commands.h"
#include "doctor/doctor.h"
#include "machine/detached.h"
#include "machine/i2c.h"
#include "machine/new-device.h"
#include "machine/pins.h"
#include "machine/system.h"

/* The LED driver of DFRobot's RGB V2.0 */
#define UNDRIVEN_LAMP	0x2d

struct checkup {
	const struct config *config;
	int problems;
};

/* Print @lines with @label before the first, and the rest lined up under that. */
static void say(const char *label, const char *lines)
{
	for (char *rest = strdupa(lines); rest; label = "") {
		const char *line = strsep(&rest, "\n");

		printf("%-9s%s\n", label, line + strspn(line, " "));
	}
}

/* Return: whether there was a fault. */
static bool report_as(const char *label, struct fault fault)
{
	if (!fault.cause)
		return false;

	say(label, fault.cause);
	say("  next:", fault.next);
	return true;
}

/* Unlike a note, a problem makes doctor fail. Return: whether there was one. */
static bool report(struct checkup *checkup, struct fault fault)
{
	checkup->problems += !!fault.cause;
	return report_as("PROBLEM", fault);
}

static void problem(struct checkup *checkup, const char *cause, const char *next)
{
	report(checkup, (struct fault) { cause, next });
}

static void check_spelling(struct checkup *checkup, const struct overlay *overlay)
{
	const struct config_line *line = overlay->line;
	const char *params = first_params(line);

	do {
		struct fault fault = check_params_of(overlay, params);

		if (fault.cause)
			problem(checkup, text("%s:\n%s", fault.cause, config_place(line)),
				text("%s;\ncorrect that, and reboot", fault.next));

		/* A dtparam= line may also be meant for the base tree of another model. */
		line = line->next;
		params = params_near(line ? config_value(line, "dtparam") ?: "" : "",
				     overlay->names);
	} while (line && !overlay_in(line));
}

static void check_line(struct checkup *checkup, const struct overlay *overlay)
{
	const struct overlay *other = overlay->next;

	if (overlay->names)
		check_spelling(checkup, overlay);

	while (other && (other->filtered || !overlays_clash(overlay, other)) &&
	       !spoils(other, overlay))
		other = other->next;
	if (other && spoils(other, overlay))
		problem(checkup, text("the firmware mixes these two displays up:\n%s\n%s",
				      overlay_origin(overlay), overlay_origin(other)),
			other->node ? "move the later line above the earlier, and reboot" :
				      "give the two boards different addresses");
	else if (other)
		report_as("note", (struct fault) {
			text("two lines want the same place:\n%s\n%s", overlay_origin(overlay),
			     overlay_origin(other)),
			"put a # before the one that you do not want, and reboot"
		});
}

static void check_config(struct checkup *checkup)
{
	struct config_line *lines = config_read(checkup->config);

	for (const struct config_line *line = lines; line; line = line->next)
		if (line->too_long && has_prefix(line->text, "dt"))
			problem(checkup,
				text("line %d of %s is over %d characters, and the rest is ignored",
				     line->number, basename(line->file), CONFIG_LINE_MAX),
				text("sudo nano +%d %s, and move the end to a dtparam= line below",
				     line->number, line->file));

	for (const struct overlay *at = configured_overlays(lines); at; at = at->next)
		if (!at->filtered)
			check_line(checkup, at);
}

static void check_nodes(struct checkup *checkup)
{
	for (const char **path = find_false_nodes(); *path; path++)
		problem(checkup, text("%s is an ordinary file, not a display", *path),
			text("sudo lcdctl setup; or sudo rm %s, and reboot", *path));
}

static const char *size_of(const struct device *device)
{
	return text("%sx%s", read_line(text("/sys/class/misc/%s/columns", device->name)),
		    read_line(text("/sys/class/misc/%s/rows", device->name)));
}

static void advise_on_other_programs(const struct device *device)
{
	if (device->client)
		say("busy?", "The driver has the display's address now. A program that drives the\n"
			     "display itself gets \"Device or resource busy\", or its text disappears\n"
			     "after a few seconds.");
	else
		say("busy?", "The driver has the display's pins now. A program that drives them\n"
			     "itself gets \"GPIO busy\". If it writes the GPIO registers, as wiringPi\n"
			     "does, it gets no error, but its text disappears after a few seconds.");

	say("", text("Start a Python program with: python3 -m st7066 run PROGRAM\n"
		     "For any other program, first run: sudo lcdctl detach --display %s",
		     device->name));
}

/* No program can see the glass, so this says what to do about all that it might show. */
static void advise(const struct device *device)
{
	struct wiring wiring = device_wiring(device);
	enum chip chip = device_chip(device);
	const char *doubt = doubt_address(device);

	say("ok", text("/dev/%s works, as far as a program can tell. Its size is %s",
		       device->name, size_of(device)));
	if (doubt)
		say("note", doubt);
	advise_on_other_programs(device);
	if (device_is_oled(device)) {
		say("no text?", oled_advice(chip));
		if (chip == GPIO)
			print_wiring(&wiring);
		return;
	}

	say("no text?", contrast_advice(chip));
	if (chip != NATIVE || probe(client_bus(device->client), UNDRIVEN_LAMP) == ANSWERS)
		say("dark?", light_advice(chip));
	if (chip == PCF8574)
		say("", "If that is in place, try bl_active_low, or bl_active_low=off.");
	if (chip == GPIO) {
		say("blocks?", "Check that R/W (display pin 5) is on ground, and each other wire.");
		print_wiring(&wiring);
	}
}

static struct fault hd44780_in_use(const struct device *device)
{
	return (struct fault) {
		"it is for the kernel's hd44780 driver, and not for this one",
		device->origin ? "sudo lcdctl setup, which offers to convert it" :
				 "if you have changed its line, reboot; otherwise change its\n"
				 "compatible to sitronix,st7066u"
	};
}

/* The two drivers can serve a display each, so hd44780 is a problem only if it is alone. */
static void check_device(struct checkup *checkup, const struct device *device, bool has_ours)
{
	say("found", text("a %s, from\n%s", describe_device(device), device_origin(device)));

	if (device->is_hd44780 && has_ours)
		report_as("note", hd44780_in_use(device));
	else if (device->is_hd44780)
		report(checkup, hd44780_in_use(device));
	else if (is_detached(device))
		report_as("note", (struct fault) {
			text("%s is detached, so that other programs can drive it themselves",
			     kept_name(device)),
			text("to give it to the driver again: sudo lcdctl attach --display %s",
			     kept_name(device))
		});
	else if (!report(checkup, diagnose_display(checkup->config, device)))
		advise(device);
}

static bool is_detached_part(const char *path, const struct device *devices)
{
	for (const struct device *device = devices; device; device = device->next) {
		if (!is_detached(device))
			continue;

		for (const char **part = find_parts(device); *part; part++)
			if (!strcmp(*part, path))
				return true;
	}

	return false;
}

static void check_parts(struct checkup *checkup, const struct device *devices)
{
	for (const char **path = find_paths(ALL_DEVICES); *path; path++)
		if (is_part_of_a_board(*path) && !is_detached_part(*path, devices))
			report(checkup, diagnose_part(*path));
}

static void explain_no_display(struct checkup *checkup)
{
	const struct overlay *overlay = configured_overlays(config_read(checkup->config));
	struct fault unhandled = check_system(checkup->config);

	if (exists(RULE_FILE)) {
		problem(checkup, "no display has been added, although there is\n" RULE_FILE,
			"plug in the I2C adapter that it names; otherwise sudo lcdctl setup");
		return;
	}
	if (unhandled.cause && !has_program("dtoverlay")) {
		problem(checkup, "no display is set up", "sudo lcdctl setup");
		return;
	}
	if (report(checkup, unhandled))
		return;
	if (!overlay)
		problem(checkup, "the overlay is not loaded", "sudo lcdctl setup");

	for (; overlay; overlay = overlay->next) {
		const char *next = "if you have not rebooted since that line was added, do";

		if (!overlay->successor && report(checkup, check_overlay_installed(overlay->name)))
			continue;
		if (overlay->successor)
			next = text("that line is for the kernel's hd44780 driver:\n"
				    "change %s to %s, and reboot", overlay->name,
				    overlay->successor);
		if (overlay->filtered)
			next = text("%s is not for this model: move the line under [all]; reboot",
				    overlay->section);

		problem(checkup, text("the overlay is not loaded, although config.txt has one:\n%s",
				      overlay_origin(overlay)),
			text("%s;\notherwise sudo lcdctl setup", next));
	}
}

/* Say why @overlay, which setup has just loaded, has given no display. */
void explain_missing_display(const struct config *config, const struct overlay *overlay)
{
	struct checkup checkup = { .config = config };

	check_nodes(&checkup);
	for (const struct device *device = find_devices(config); device; device = device->next)
		if (device->has_node ? device->origin && overlays_clash(device->origin, overlay) :
				       device->address == overlay->address && !device->name)
			report(&checkup, diagnose_display(config, device));
}

enum status run_doctor(const struct options *options, char **args)
{
	const struct config config = find_config(options->config);
	const struct device *devices = find_devices(&config);
	struct checkup checkup = { .config = &config };
	bool has_ours = false;

	check_config(&checkup);
	check_nodes(&checkup);
	report_as("note", check_writable(&config, config.ours));
	if (!report(&checkup, check_driver_built()))
		say("ok", "the driver is built for this kernel");

	for (const struct device *device = devices; device; device = device->next)
		has_ours |= !device->is_hd44780;
	for (const struct device *device = devices; device; device = device->next)
		check_device(&checkup, device, has_ours);
	check_parts(&checkup, devices);
	if (!devices)
		explain_no_display(&checkup);

	return checkup.problems ? FAILED : OK;
}
