// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: saves the udev rule that adds a display whenever its I2C adapter appears,
 * and the driver's parameter for it.
 */

#include <fnmatch.h>

#include "machine/i2c.h"
#include "machine/new-device.h"
#include "setup/setup.h"

/* Return: the name of the USB interface that @adapter is behind, like 1-2:1.0, or NULL. */
static const char *usb_interface(const struct adapter *adapter)
{
	const char *found = NULL;

	for (char *rest = strdupa(real_path(adapter_path(adapter->number, ""))); rest;) {
		const char *name = strsep(&rest, "/");

		if (!fnmatch("[0-9]*-[0-9]*:[0-9]*.[0-9]*", name, 0))
			found = text("%s", name);
	}

	return found;
}

/* Return: @string with a wildcard for each character that is special to udev. */
static const char *as_pattern(const char *string)
{
	for (const char *special = "\"\\*[]|"; *special; special++)
		string = replace(string, *special, '?');

	return string;
}

/* The names of USB adapters end in "on hidraw0" or "at bus 001 device 005", which changes. */
static const char *name_pattern(const struct adapter *adapter)
{
	const char *name = as_pattern(adapter->name);
	const char *end = strstr(name, " on ") ?: strstr(name, " bus ");

	return end && usb_interface(adapter) ? text("%.*s *", (int)(end - name), name) : name;
}

/*
 * The buses of one chip often have the same name, so the rule names the parent too. A USB
 * adapter may move to any port instead, unless there is a second of its kind.
 * Return: the name of that parent, or NULL.
 */
static const char *parent_to_match(const struct adapter *adapter)
{
	if (!usb_interface(adapter))
		return basename(real_path(adapter_path(adapter->number, "..")));

	for (const struct adapter *other = find_adapters(); other; other = other->next)
		if (other->number != adapter->number &&
		    !fnmatch(name_pattern(adapter), other->name, 0))
			return usb_interface(adapter);

	return NULL;
}

static const char *rule_for(const struct adapter *adapter, const char *device)
{
	const char *parent = parent_to_match(adapter);

	/* An adapter without a parent is directly in /sys/devices. */
	if (parent && !strcmp(parent, "devices"))
		parent = NULL;

	return text("ACTION==\"add\", SUBSYSTEM==\"i2c\", ATTR{name}==\"%s\", \\\n"
		    "  %sATTR{new_device}=\"%s\"\n", name_pattern(adapter),
		    parent ? text("KERNELS==\"%s\", ", as_pattern(parent)) : "", device);
}

/* An adapter's number can change, so setup's entry in @displays is for @address on any bus. */
static void warn_of_shared_entry(const struct setup *setup, int address, const char *displays,
				 const char *other_rules)
{
	bool is_shared = strstr(other_rules, text(" %#x\"\n", address)) &&
			 !strstr(displays, text("-%04x:", address));

	for (const struct device *at = find_devices(&setup->config); at; at = at->next)
		is_shared |= !at->has_node && at->address == address &&
			     client_bus(at->client) != setup->adapter->number &&
			     !has_own_entry(displays, at->client);

	if (is_shared)
		printf("The display on another adapter is at %#x too, so it will get the same\n"
		       "size, ROM and pins. If they differ, give one of them another address.\n\n",
		       address);
}

/* modprobe reads its files in order of their names, and the last value of a parameter wins. */
static void warn_of_later_options(void)
{
	for (const char **path = find_paths("/etc/modprobe.d/*.conf"); *path; path++)
		if (strcmp(*path, OPTIONS_FILE) > 0 && file_has(*path, "displays=") &&
		    file_has(*path, "options st7066"))
			printf("%s sets displays= too. At the next boot, its value would be used\n"
			       "instead of this one. Remove displays= from that file.\n\n", *path);
}

/* Return: the quoted value that follows @key in @rule, or "". */
static const char *value_in(const char *rule, const char *key)
{
	const char *value = strstr(rule, text("%s\"", key));

	value = value ? value + strlen(key) + 1 : "";
	return text("%.*s", (int)strcspn(value, "\""), value);
}

static bool fits(const char *rule, const struct adapter *adapter)
{
	const char *parent = value_in(rule, "KERNELS==");
	const char *path = real_path(adapter_path(adapter->number, ""));

	return !fnmatch(value_in(rule, "ATTR{name}=="), adapter->name, 0) &&
	       (!*parent || !fnmatch(text("*/%s/*", parent), path, 0));
}

static const char *device_in(const char *rule)
{
	return value_in(rule, "ATTR{new_device}=");
}

/* Return: whether @line of the file is a rule that adds a display. Any other is the user's. */
static bool adds_a_display(const char *line)
{
	const char *device = device_in(line);

	return has_prefix(line, "ACTION==") &&
	       is_display_name(text("%.*s", (int)strcspn(device, " "), device));
}

/* A saved display that is not running may only be waiting for a reboot, so ask. */
static bool is_given_up(const struct setup *setup, int address)
{
	if (setup->options->no_test || is_bound(client_path(setup->adapter->number, address)))
		return false;

	printf("The display that is saved for %#x on this adapter is not running now.\n", address);
	return agrees_to_take_out(setup, "Remove its rule?");
}

/*
 * Return: what stays of the saved @rule beside the new one, which is for @address. If a second
 * adapter of the same name has come, the rule is written anew for each of the two, or only for
 * the one on which the display has been found.
 */
static const char *rest_of_rule(const struct setup *setup, const char *rule, int address)
{
	int its_address = parse_number(strchrnul(device_in(rule), ' '), 0, 1, 0x7f), fitting = 0;
	bool is_changed = its_address == address ||
			  (setup->changes && its_address == setup->changes->address);
	const char *rest = "";
	bool is_found = false;

	for (const struct adapter *at = find_adapters(); at; at = at->next) {
		fitting += fits(rule, at);
		is_found |= fits(rule, at) && is_bound(client_path(at->number, its_address));
	}
	if (fitting < 2 && !fits(rule, setup->adapter))
		return rule;
	if (fitting < 2)
		return is_changed || is_given_up(setup, its_address) ? "" : rule;

	for (const struct adapter *at = find_adapters(); at; at = at->next) {
		if (!fits(rule, at) || (is_changed && at->number == setup->adapter->number))
			continue;
		if (!is_found || is_bound(client_path(at->number, its_address)))
			rest = text("%s%s", rest, rule_for(at, device_in(rule)));
	}

	return rest;
}

/* Return: the saved rules of the other displays. */
static const char *other_rules(const struct setup *setup, int address)
{
	const char *rules = "";

	for (const struct saved_line *line = read_saved(RULE_FILE); line; line = line->next)
		if (adds_a_display(line->text))
			rules = text("%s%s", rules, rest_of_rule(setup, line->text, address));

	return rules;
}

static const char *users_rules(void)
{
	const char *rules = "";

	for (const struct saved_line *line = read_saved(RULE_FILE); line; line = line->next)
		if (!adds_a_display(line->text))
			rules = text("%s%s", rules, line->text);

	return rules;
}

int count_rules(void)
{
	int count = 0;

	for (const struct saved_line *line = read_saved(RULE_FILE); line; line = line->next)
		count += adds_a_display(line->text);

	return count;
}

static void name_replaced_rules(const char *new_rules)
{
	for (const struct saved_line *line = read_saved(RULE_FILE); line; line = line->next)
		if (adds_a_display(line->text) && !strstr(new_rules, line->text))
			printf("That replaces the saved rule for \"%s\".\n", device_in(line->text));
}

void save_rule(struct setup *setup, bool is_loaded)
{
	const struct adapter *adapter = setup->adapter;
	const struct overlay *overlay = setup_overlay(setup);
	const char *device = text("%s %#x", device_name_for(overlay), overlay->address);
	const char *displays = displays_with(displays_to_keep(), adapter->number, overlay);
	const char *line = text("options st7066 displays=\"%s\"\n", displays);
	const char *others = other_rules(setup, overlay->address);
	const char *rule = text("%s%s", others, rule_for(adapter, device));

	warn_of_shared_entry(setup, overlay->address, displays, others);
	if (!has_program("udevadm")) {
		printf("To add the display at every boot, put this in a start-up script:\n\n"
		       "modprobe st7066\necho '%s' > /sys/module/st7066/parameters/displays\n"
		       "echo %s > %s\n\n", displays, device,
		       adapter_path(adapter->number, "new_device"));
		if (setup->options->save)
			die(FAILED, "This system has no udev, so nothing has been saved.");
		return;
	}

	printf("To start the display whenever that adapter appears, setup can write this to\n"
	       RULE_FILE ":\n\n%s\n"
	       "and this to " OPTIONS_FILE ":\n\n%s\n", rule, line);
	warn_of_later_options();
	name_replaced_rules(rule);
	if (*others)
		puts("Your other displays stay saved.\n"
		     "To remove all of them, run: sudo lcdctl setup --remove");

	if (!agrees_to_save(setup, "Save that?"))
		return;

	write_saved(OPTIONS_FILE, line, users_options());
	write_saved(RULE_FILE, rule, users_rules());
	sync();
	run_program("udevadm control --reload", true);
	if (!is_loaded)
		puts("This takes effect after a reboot. To do that now, run: sudo reboot");
}

void remove_rule(void)
{
	bool had_rule = exists(RULE_FILE);

	write_saved(RULE_FILE, "", users_rules());
	write_saved(OPTIONS_FILE, "", users_options());
	if (had_rule)
		run_program("udevadm control --reload", true);
}
