// SPDX-License-Identifier: GPL-2.0-only
/*
 * The displays that the kernel knows of, from sysfs.
 */

#include <sys/stat.h>

#include "machine/adapters.h"
#include "machine/devices.h"
#include "machine/i2c.h"

#define NATIVES	"icore,aip31068 sitronix,st7032 wisechip,us2066"
#define OLEDS	"winstar,ws0010 winstar,ws0010-pcf8574 wisechip,us2066"
#define OURS	NATIVES " " OLEDS " sitronix,st7066u sitronix,st7066u-pcf8574"

/* Return: "lcd1" for each of "lcd1", "/dev/lcd1" and "1". Plain "lcd" is "lcd0". */
const char *display_name(const char *typed)
{
	typed = basename(typed);
	typed += has_prefix(typed, "lcd") ? strlen("lcd") : 0;

	return text("lcd%s", *typed ? typed : "0");
}

/* Return: the paths of lcd0, lcd1 and so on in @folder, without those of their rows and notices. */
const char **find_displays(const char *folder)
{
	const char **paths = find_paths(text("%s/lcd[0-9]*", folder)), **kept = paths;

	for (const char **path = paths; *path; path++)
		if (!strchr(basename(*path), '-'))
			*kept++ = *path;
	*kept = NULL;

	return paths;
}

/* Return: the name, such as lcd0, of the display @path; or NULL if it has not started. */
const char *running_name(const char *path)
{
	const char *misc = *find_displays(text("%s/misc", path));

	return misc ? basename(misc) : NULL;
}

/*
 * A redirection as root to a missing node creates an ordinary file, which then keeps the kernel
 * from creating the node. Return: the paths of such files.
 */
const char **find_false_nodes(void)
{
	const char *pattern = "/dev/{lcd,lcd[0-9],lcd[0-9]-{row[0-3],notice},ttyLCD[0-9]}";
	const char **paths = find_paths(pattern), **kept = paths;
	struct stat status;

	for (const char **path = paths; *path; path++)
		if (!stat(*path, &status) && S_ISREG(status.st_mode))
			*kept++ = *path;
	*kept = NULL;

	return paths;
}

/*
 * Return: whether any device is one of a board's other parts. Other hardware uses the same chips,
 * so that goes by the name auxdisplay*, or by the property trigger-sources.
 */
bool is_part_of_a_board(const char *path)
{
	return has_prefix(basename(path), "auxdisplay") ||
	       *find_paths(text("%s/of_node/{,*/}trigger-sources", path));
}

/* Return: the I2C device that has the display's data lines, or NULL. */
static const char *find_expander(const char *display)
{
	uint32_t wanted, phandle;

	if (!read_cells(display, "data-gpios", &wanted, 1))
		return NULL;

	for (const char **path = find_paths(I2C_CLIENTS); *path; path++)
		if (read_cells(*path, "phandle", &phandle, 1) && phandle == wanted)
			return *path;

	return NULL;
}

/* The firmware also takes an i2c-path without unit addresses, which find_bus() cannot follow. */
static bool is_on_bus_of(const char *client, const struct overlay *overlay)
{
	int bus = find_bus(overlay->params);

	return bus < 0 ? client_bus(client) != find_header_bus() : client_bus(client) == bus;
}

static const struct overlay *find_origin(const struct device *device, const struct overlay *list)
{
	for (; list; list = list->next)
		if (surely_applies(list) && !!list->successor == device->is_hd44780 &&
		    list->address == device->address &&
		    (list->address ? is_on_bus_of(device->client, list) :
				     !strcmp(list->node, basename(device->path))))
			return list;

	return NULL;
}

const struct device *find_devices(const struct config *config)
{
	const struct overlay *configured = configured_overlays(config_read(config));
	const struct overlay *loaded = loaded_overlays();
	const char **path = find_paths(ALL_DEVICES);
	struct device *list = NULL, **tail = &list;

	for (; *path; path++) {
		bool is_hd44780 = is_compatible(*path, "hit,hd44780");
		struct device *device;

		if (!is_hd44780 && !is_compatible(*path, OURS))
			continue;

		device = allocate(sizeof(*device));
		device->path = *path;
		device->name = running_name(*path);
		device->is_hd44780 = is_hd44780;
		device->client = strstr(*path, "/i2c/") ? *path : find_expander(*path);
		device->address = device->client ? client_address(device->client) : 0;
		device->has_node = exists(text("%s/of_node", *path));
		if (device->has_node)
			device->origin = find_origin(device, loaded) ?:
					 find_origin(device, configured);

		*tail = device;
		tail = &device->next;
	}

	return list;
}

/* Return: like "display at I2C address 0x27". */
const char *describe_device(const struct device *device)
{
	return device->client ? text("display at I2C address %#x", device->address) :
				"display on GPIO";
}

/* Return: what has added it, to be part of a sentence. */
const char *device_origin(const struct device *device)
{
	int bus;

	if (device->has_node)
		return overlay_origin(device->origin);

	bus = client_bus(device->client);
	return text("the file new_device of adapter %d (%s)", bus,
		    read_line(adapter_path(bus, "name")));
}

bool device_is_oled(const struct device *device)
{
	return is_compatible(device->path, OLEDS);
}

/* Return: MCP23008 for either of the MCP230xx. */
enum chip device_chip(const struct device *device)
{
	if (!device->client)
		return GPIO;
	if (is_compatible(device->client, NATIVES))
		return NATIVE;

	return is_compatible(device->client, "microchip,mcp23008 microchip,mcp23017") ? MCP23008 :
											PCF8574;
}

/* For a device with a name. Return: 0 if what is written reaches it, or an errno. */
int device_error(const struct device *device)
{
	int fd = open(text("/dev/%s", device->name), O_WRONLY);
	int err = fd < 0 || fsync(fd) ? errno : 0;

	close(fd);
	return err;
}

/* Return: whether it is known that nothing answers at its address. */
bool device_is_absent(const struct device *device)
{
	int err;

	if (!device->client)
		return false;
	if (!device->name)
		return probe_client(device->client) == SILENT;

	err = device_error(device);
	return err == ENXIO || err == EREMOTEIO;
}

/* Return: one of the driver's counters, or -1 if it cannot be read, which takes root. */
long counter(const char *display, const char *name)
{
	return parse_number(read_line(text("/sys/kernel/debug/st7066/%s/%s", display, name)), 10, 0,
			    __LONG_MAX__);
}
