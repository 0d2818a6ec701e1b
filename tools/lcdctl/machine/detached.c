// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which displays lcdctl detach has given back, which other devices go with a display, and how
 * to start them together.
 */

#include "machine/detached.h"
#include "machine/i2c.h"

/* For find_paths(), below a node: the properties that can name an expander, a dimmer or a PWM */
#define REFERENCES	"{gpio,gpios,*-gpio,*-gpios,*/gpios,backlight,pwms}"

/* Return: the name, such as lcd0, that the driver keeps for @device; or NULL. */
const char *kept_name(const struct device *device)
{
	for (char *rest = strdupa(read_line(DETACHED_LIST)); rest;) {
		char *entry = strsep(&rest, " ");
		const char *name = strsep(&entry, "=");

		if (entry && !strcmp(entry, basename(device->path)))
			return text("%s", name);
	}

	return NULL;
}

/* Loading the driver again takes a display back without removing it from the list. */
bool is_detached(const struct device *device)
{
	return !device->name && kept_name(device);
}

/*
 * Have the driver keep @name for @device, which is one of @devices, or no name if that is NULL.
 * This also drops the entries of devices that have been removed.
 */
void keep_name(const struct device *devices, const struct device *device, const char *name)
{
	const char *list = "";

	for (const struct device *at = devices; at; at = at->next) {
		const char *kept = at == device ? name : kept_name(at);

		if (kept)
			list = text("%s%s%s=%s", list, *list ? " " : "", kept, basename(at->path));
	}

	errno = store(DETACHED_LIST, text("%s\n", list), strlen(list) + 1);
	if (errno)
		die(FAILED, "Cannot write the list of detached displays to " DETACHED_LIST ": %m");
}

/* Return: the first cell of the property whose file is @path, or 0, which is no node's phandle. */
static uint32_t first_cell(const char *path)
{
	uint32_t cell = 0;

	read_cells_at(path, &cell, 1);
	return cell;
}

/* Return: whether the property in the file @path starts with the phandle of the device @target. */
static bool refers_to(const char *path, const char *target)
{
	uint32_t phandle = first_cell(path);

	return phandle && phandle == first_cell(text("%s/of_node/phandle", target));
}

/* Return: the device among @pattern that @property of the device @path refers to, or NULL. */
static const char *follow(const char *path, const char *property, const char *pattern)
{
	const char *file = text("%s/of_node/%s", path, property);

	if (!exists(file))
		return NULL;

	for (const char **target = find_paths(pattern); *target; target++)
		if (refers_to(file, *target))
			return *target;

	return NULL;
}

/* Add the device with that name in sysfs to @list, unless it is there or has been removed. */
static void add_device(struct device **list, const char *device_name)
{
	const char *path = *find_paths(text("/sys/bus/{i2c,platform}/devices/%s", device_name));
	struct device *device;

	if (!path || !*device_name)
		return;
	for (; *list; list = &(*list)->next)
		if (!strcmp((*list)->path, path))
			return;

	device = allocate(sizeof(*device));
	device->path = path;
	device->name = running_name(path);
	device->has_node = exists(text("%s/of_node", path));
	device->client = strstr(path, "/i2c/") ? path : follow(path, "data-gpios", I2C_CLIENTS);
	device->address = device->client ? client_address(device->client) : 0;
	*list = device;
}

/*
 * Return: the displays that are attached or detached. Unlike find_devices(), this reads neither
 * config.txt nor the whole device tree, and so gives no origins.
 */
const struct device *find_numbered_devices(void)
{
	struct device *list = NULL;

	for (const char **misc = find_displays("/sys/class/misc"); *misc; misc++)
		add_device(&list, basename(real_path(text("%s/device", *misc))));

	for (char *rest = strdupa(read_line(DETACHED_LIST)); rest;) {
		char *entry = strsep(&rest, " ");

		strsep(&entry, "=");
		add_device(&list, entry ?: "");
	}

	return list;
}

/* Return: like lcd0, whether the display is attached or detached; or NULL if it is neither. */
const char *name_of(const struct device *device)
{
	return device->name ?: kept_name(device);
}

/*
 * Return: the one of @devices that is @wanted, or the first if that is NULL; or else NULL. Detached
 * displays count, so that detaching the first display does not make the second one the first.
 */
const struct device *find_by_number(const struct device *devices, const char *wanted)
{
	const struct device *found = NULL;

	for (const struct device *at = devices; at; at = at->next) {
		const char *name = name_of(at);

		if (name && (!wanted || !strcmp(name, display_name(wanted))) &&
		    (!found || strverscmp(name, name_of(found)) < 0))
			found = at;
	}

	return found;
}

/* Return: whether @node is an LED that follows the display, or is wired to its expander. */
static bool serves(const char *node, const struct device *device)
{
	return refers_to(text("%s/trigger-sources", node), device->path) ||
	       (device->client && refers_to(text("%s/gpios", node), device->client));
}

/* A device that also has LEDs or buttons for something else does not count. */
static bool has_leds_or_buttons_of(const char *path, const struct device *device)
{
	const char **child;

	if (!is_part_of_a_board(path))
		return false;
	if (serves(text("%s/of_node", path), device))
		return true;

	child = find_paths(text("%s/of_node/*/", path));
	if (!*child)
		return false;
	while (*child && serves(*child, device))
		child++;

	return !*child;
}

/*
 * Return: the other devices that have the display's pins or addresses, and then NULL. They are
 * in the order for unbinding: a device comes before those that it depends on.
 */
const char **find_parts(const struct device *device)
{
	const char *expander = device->client == device->path ? NULL : device->client;
	const char *dimmer = follow(device->path, "backlight", ALL_DEVICES);
	const char *pwm = dimmer ? follow(dimmer, "pwms", ALL_DEVICES) : NULL;
	const char **paths = find_paths(ALL_DEVICES), **parts;
	int count = 0;

	while (paths[count])
		count++;
	parts = allocate((count + 1) * sizeof(*parts));

	/* LEDs and buttons refer to the display's phandle or its expander, if it has either. */
	count = 0;
	if (exists(text("%s/of_node/phandle", device->path)) || expander)
		for (; *paths; paths++)
			if (has_leds_or_buttons_of(*paths, device))
				parts[count++] = *paths;
	if (dimmer)
		parts[count++] = dimmer;

	/* A hardware PWM does not hold its pin, and has other channels. */
	if (pwm && is_compatible(pwm, "pwm-gpio"))
		parts[count++] = pwm;
	if (expander)
		parts[count++] = expander;

	return parts;
}

/* Give the display's parts their drivers, and then the display. Return: whether it has started. */
bool bind_display(const struct device *device)
{
	const char **parts = find_parts(device), **part = parts;

	while (*part)
		part++;
	while (part > parts)
		bind_device(*--part, ANY_DRIVER);
	bind_device(device->path, OUR_DRIVERS);

	/* is_bound() would not do, since it is true even during a probe that will fail. */
	return running_name(device->path);
}

/*
 * Return: a device other than @device that needs @part and has a driver, or NULL. @device does not
 * count, because it seems to have a driver whenever the kernel retries its failed probe.
 */
const char *find_other_user(const struct device *device, const char *part)
{
	const char **user = find_paths("/sys/bus/{i2c,platform,spi}/devices/*");

	for (; *user; user++) {
		if (!strcmp(*user, device->path) || !is_bound(*user))
			continue;

		for (const char **path = find_paths(text("%s/of_node/" REFERENCES, *user)); *path;
		     path++)
			if (refers_to(*path, part))
				return *user;
	}

	return NULL;
}
