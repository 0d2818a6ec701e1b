// SPDX-License-Identifier: GPL-2.0-only
/*
 * I2C displays without a device tree. An adapter's new_device file takes a name and an address,
 * and the driver's parameter "displays" takes the rest of what an overlay would say.
 */

#include "machine/adapters.h"
#include "machine/i2c.h"
#include "machine/new-device.h"

#define DISPLAYS	"/sys/module/st7066/parameters/displays"
#define ANY_BUS		(-1)

/* The names of the devices that need no switch */
#define USUAL_BACKPACK	"st7066u-pcf8574"
#define USUAL_NATIVE	"aip31068"

/* The overlays' switches for a controller, and the name of the device for each */
static const struct {
	const char *name;
	const char *device;
} controllers[] = {
	{ "ws0010", "ws0010-pcf8574" },
	{ "us2066", "us2066" },
	{ "st7032", "st7032" },
	{ "st7032_5v", "st7032" },
};

const char *device_name_for(const struct overlay *overlay)
{
	for (int i = 0; i < LENGTH(controllers); i++)
		if (is_on(find_param(overlay->params, controllers[i].name)))
			return controllers[i].device;

	return strcmp(overlay->name, "st7066-native") ? USUAL_BACKPACK : USUAL_NATIVE;
}

/* Return: whether @name is one that device_name_for() gives. */
bool is_display_name(const char *name)
{
	for (int i = 0; i < LENGTH(controllers); i++)
		if (!strcmp(name, controllers[i].device))
			return true;

	return is_word_of(name, USUAL_BACKPACK " " USUAL_NATIVE);
}

/* Return: the names of those parameters of @overlay that work without a device tree. */
const char *driver_param_names(const struct overlay *overlay)
{
	const char *of_tree = MODULE_SWITCHES LAMP_SWITCHES "i2c-path";
	const char *names = params_without(replace(overlay->names, ' ', ','), of_tree);

	return text("%s i2c_frequency", replace(names, ',', ' '));
}

/* The driver knows no board's switch. In it the last value wins, so their pins come first. */
static const char *driver_params(const struct overlay *overlay)
{
	const char *done = "addr ws0010 us2066 st7032";

	for (const struct board *board = boards; board->name; board++)
		if (board->chip == PCF8574 && board->pins)
			done = text("%s %s", done, board->param);

	return join_params(switched_pins(overlay->name, overlay->params),
			   params_without(overlay->params, done));
}

/* Return: the driver's parameter, or what it will be once the driver is loaded. */
const char *displays_now(void)
{
	const char *displays = read_line(DISPLAYS);

	if (!exists(DISPLAYS))
		return displays_in_file();

	return strcmp(displays, "(null)") ? displays : "";
}

/* What an entry of the parameter is for: 0x27 is on ANY_BUS, and 1-0027 on bus 1. */
struct place {
	int bus;
	int address;	/* 0 if the entry names none */
};

static struct place place_of(const char *entry)
{
	unsigned int address;
	int bus;

	if (!strchr(entry, ':'))
		return (struct place) { ANY_BUS, 0 };
	if (sscanf(entry, "%d-%x", &bus, &address) == 2)
		return (struct place) { bus, address };

	return (struct place) { ANY_BUS, strtol(entry, NULL, 16) };
}

static bool is_for(const char *entry, int bus, int address)
{
	struct place place = place_of(entry);

	return place.address == address && (place.bus == ANY_BUS || place.bus == bus);
}

/*
 * The saved and the loaded parameter can differ: --no-test saves an entry without loading it,
 * and --no-save loads one without saving it.
 * Return: the saved entries, and then the loaded ones for other places.
 */
const char *displays_to_keep(void)
{
	const char *displays = displays_in_file();

	for (char *rest = strdupa(displays_now()); rest;) {
		const char *entry = strsep(&rest, ";");
		const char *place = text(";%.*s:", (int)strcspn(entry, ":"), entry);

		/* No valid entry has these characters, which would break the file's quotes. */
		if (!strstr(text(";%s", displays), place) && !strpbrk(entry, "\"'\\"))
			displays = text("%s;%s", displays, entry);
	}

	return displays;
}

/*
 * The driver takes the first entry that fits, and the new one fits its address on any bus.
 * So the entries that name another device, like 2-0027, stay before it.
 * Return: an entry for @overlay, and those of @old for other displays.
 */
const char *displays_with(const char *old, int bus, const struct overlay *overlay)
{
	const char *displays = text("%#x:%s", overlay->address, driver_params(overlay));
	const char *named = "";

	for (char *rest = strdupa(old); rest;) {
		const char *entry = strsep(&rest, ";");

		if (!*entry || is_for(entry, bus, overlay->address))
			continue;

		if (place_of(entry).bus != ANY_BUS)
			named = text("%s%s;", named, entry);
		else
			displays = text("%s;%s", displays, entry);
	}

	return text("%s%s", named, displays);
}

/* Return: the entry of @displays that the driver takes for one of I2C_CLIENTS, or NULL. */
static const char *entry_for(const char *displays, const char *client)
{
	for (char *rest = strdupa(displays); rest;) {
		const char *entry = strsep(&rest, ";");

		if (is_for(entry, client_bus(client), client_address(client)))
			return text("%s", entry);
	}

	return NULL;
}

/* Return: whether @client gets an entry of @displays that names its bus. */
bool has_own_entry(const char *displays, const char *client)
{
	return place_of(entry_for(displays, client) ?: "").bus != ANY_BUS;
}

/* The driver allows blanks around a name, and find_param() does not, so they are left out. */
static const char *params_in(const char *entry)
{
	const char *params = "";

	for (char *rest = strdupa(strchr(entry, ':') + 1); rest;)
		params = text("%s%s", params, strsep(&rest, " \t"));

	return params;
}

/* Return: the parameters that the driver has for @client, or "". */
const char *client_params(const char *client)
{
	return params_in(entry_for(displays_now(), client) ?: ":");
}

/* The reverse of driver_params(). Only the saved udev rule says which controller it is. */
static struct overlay *overlay_for(const char *params, int address)
{
	bool is_native = false;

	for (const struct board *board = boards; board->name; board++)
		if (board->chip == PCF8574 && board->pins && has_prefix(params, board->pins) &&
		    strchr(",", params[strlen(board->pins)]))
			params = text("%s%s", board->param, params + strlen(board->pins));

	for (int i = 0; i < LENGTH(controllers); i++) {
		if (file_has(RULE_FILE, text("\"%s %#x\"", controllers[i].name, address))) {
			params = join_params(controllers[i].name, params);
			is_native = true;
		}
	}
	if (file_has(RULE_FILE, text("ws0010-pcf8574 %#x", address)))
		params = join_params("ws0010", params);
	is_native |= file_has(RULE_FILE, text("aip31068 %#x", address));

	return make_overlay(is_native ? "st7066-native" : "st7066-i2c",
			    text("addr=%#x,%s", address, params));
}

/* Return: the displays that the parameter describes for @bus, each as the overlay that would. */
const struct overlay *displays_on(int bus)
{
	struct overlay *list = NULL, **tail = &list;

	for (char *rest = strdupa(displays_to_keep()); rest;) {
		const char *entry = strsep(&rest, ";");
		int address = place_of(entry).address;

		if (!address || !is_for(entry, bus, address))
			continue;

		*tail = overlay_for(params_in(entry), address);
		tail = &(*tail)->next;
	}

	return list;
}

/*
 * Write the NUL too. Otherwise "" would be a write of no bytes, which sysfs ignores.
 * Return: 0 or an errno, here and below.
 */
int set_displays(const char *displays)
{
	return store(DISPLAYS, displays, strlen(displays) + 1);
}

int new_device(int bus, const char *name, int address)
{
	const char *line = text("%s %#x", name, address);

	return store(adapter_path(bus, "new_device"), line, strlen(line));
}

int delete_device(int bus, int address)
{
	const char *line = text("%#x", address);

	return store(adapter_path(bus, "delete_device"), line, strlen(line));
}
