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

static void say(const char *label, const char *lines)
{
	print_labelled(stdout, label, lines);
}

/* Return: whether there was a fault. */
static bool report_as(const char *label, struct fault fault)
{
	if (fault.cause)
		print_fault(stdout, label, fault);

	return fault.cause;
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
			problem(checkup,
				text("%s\nIt is in %s.", fault.cause, config_place(line)),
				text("%s\nCorrect the line, and reboot.", fault.next));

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
		problem(checkup, text("The firmware mixes these two displays up:\n"
				      "%s\n"
				      "%s", overlay_origin(overlay), overlay_origin(other)),
			other->node ? "Move the later line above the earlier one, and reboot." :
				      "Give the two boards different addresses.");
	else if (other)
		report_as("note", (struct fault) {
			text("These two lines describe the same display:\n"
			     "%s\n"
			     "%s", overlay_origin(overlay), overlay_origin(other)),
			"Put a # before the line that you do not want, and reboot."
		});
}

static void check_config(struct checkup *checkup)
{
	struct config_line *lines = config_read(checkup->config);

	for (const struct config_line *line = lines; line; line = line->next)
		if (line->too_long && has_prefix(line->text, "dt"))
			problem(checkup,
				text("Line %d of %s is over %d characters long.\n"
				     "The firmware ignores the rest of the line.", line->number,
				     basename(line->file), CONFIG_LINE_MAX),
				text("Move its last parameters to a new dtparam= line below it.\n"
				     "To edit the file, run: sudo nano +%d %s", line->number,
				     line->file));

	for (const struct overlay *at = configured_overlays(lines); at; at = at->next)
		if (!at->filtered)
			check_line(checkup, at);
}

static void check_nodes(struct checkup *checkup)
{
	for (const char **path = find_false_nodes(); *path; path++)
		problem(checkup,
			text("%s is an ordinary file, not a display.\n"
			     "A program created it by writing there when there was no display.",
			     *path),
			text("Run sudo lcdctl setup. Or run sudo rm %s, and reboot.", *path));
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

	say("ok", text("/dev/%s works, as far as a program can tell. Its size is %s.",
		       device->name, size_of(device)));
	if (doubt)
		say("note", doubt);
	say("", "If something is still wrong, one of these hints may help.");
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
		say("", "If the jumper is in place, add bl_active_low to the display's\n"
		    "parameters. If it has that already, use bl_active_low=off.");
	if (chip == GPIO) {
		say("blocks?", "Check that R/W (display pin 5) is connected to ground.\n"
		    "Then check each of these wires:");
		print_wiring(&wiring);
	}
}

static struct fault hd44780_in_use(const struct device *device)
{
	return (struct fault) {
		"That display uses the kernel's hd44780 driver, and not this driver.",
		device->origin ? "Run sudo lcdctl setup, which offers to convert it." :
				 "If you have changed its line in config.txt, reboot.\n"
				 "If not, change its compatible to sitronix,st7066u."
	};
}

/* The two drivers can serve a display each, so hd44780 is a problem only if it is alone. */
static void check_device(struct checkup *checkup, const struct device *device, bool has_ours)
{
	say("found", text("A %s, which comes from\n"
			  "%s.", describe_device(device), device_origin(device)));

	if (device->is_hd44780 && has_ours)
		report_as("note", hd44780_in_use(device));
	else if (device->is_hd44780)
		report(checkup, hd44780_in_use(device));
	else if (is_detached(device))
		report_as("note", (struct fault) {
			text("%s is detached, so that other programs can drive it themselves.",
			     kept_name(device)),
			text("To give it back to the driver, run: sudo lcdctl attach --display %s",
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
		problem(checkup, "No display has started, although one is saved in\n" RULE_FILE,
			"Plug in the I2C adapter that is named in that file.\n"
			"If it is plugged in already, run: sudo lcdctl setup");
		return;
	}
	if (unhandled.cause && !has_program("dtoverlay")) {
		problem(checkup, "No display is set up.", "Run: sudo lcdctl setup");
		return;
	}
	if (report(checkup, unhandled))
		return;
	if (!overlay)
		problem(checkup, "No display is set up: its overlay is not loaded.",
			"Run: sudo lcdctl setup");

	for (; overlay; overlay = overlay->next) {
		const char *next = "If you have not rebooted since you added that line, reboot.";

		if (!overlay->successor && report(checkup, check_overlay_installed(overlay->name)))
			continue;
		if (overlay->successor)
			next = text("That line is for the kernel's hd44780 driver.\n"
				    "Change %s to %s, and reboot.", overlay->name,
				    overlay->successor);
		if (overlay->filtered)
			next = text("The section %s is not for this model of Raspberry Pi.\n"
				    "Move the line under [all], and reboot.", overlay->section);

		problem(checkup,
			text("The overlay is not loaded, although config.txt has one:\n%s",
			     overlay_origin(overlay)),
			text("%s\nIf that does not help, run: sudo lcdctl setup", next));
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
		say("ok", "The driver is built for this kernel.");
	report_as("note", check_driver_version());

	for (const struct device *device = devices; device; device = device->next)
		has_ours |= !device->is_hd44780;
	for (const struct device *device = devices; device; device = device->next)
		check_device(&checkup, device, has_ours);
	check_parts(&checkup, devices);
	if (!devices)
		explain_no_display(&checkup);

	return checkup.problems ? FAILED : OK;
}
