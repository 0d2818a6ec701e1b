// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device tree nodes of the kernel's devices. A device is given as its path in sysfs.
 */

#include <endian.h>

#include "machine/tree.h"

/* Return: whether the device has a driver. That includes a driver whose probe may yet fail. */
bool is_bound(const char *path)
{
	return exists(text("%s/driver", path));
}

/*
 * Offer the device to each driver whose name matches the pattern @drivers, until it is taken.
 * The caller must find out whether that has worked.
 *
 * The kernel may be probing the device already, because its supplier has just got a driver.
 * A write to "bind" waits for that probe to end, and a write to "drivers_probe" does not.
 */
void bind_device(const char *path, const char *drivers)
{
	const char **file = find_paths(text("%s/subsystem/drivers/%s/bind", path, drivers));
	const char *name = basename(path);

	while (*file && store(*file, name, strlen(name)))
		file++;
}

/* Return: 0 or an errno. */
int unbind_device(const char *path)
{
	const char *name = basename(path);

	return store(text("%s/driver/unbind", path), name, strlen(name));
}

/* Return: whether one of the strings of the property whose file is @path is a word of @list. */
bool has_string_of(const char *path, const char *list)
{
	size_t len;
	const char *all = read_all(path, &len);

	for (size_t at = 0; all && at < len; at += strlen(all + at) + 1)
		if (is_word_of(all + at, list))
			return true;

	return false;
}

/* Return: whether one of the device's compatibles is a word of @list. */
bool is_compatible(const char *path, const char *list)
{
	const char *property = text("%s/of_node/compatible", path);

	/* The name of an I2C device without a node is a compatible less its vendor. */
	if (!exists(property) && strstr(path, "/i2c/"))
		return strstr(text("%s ", list), text(",%s ", read_line(text("%s/name", path))));

	return has_string_of(property, list);
}

/* Read up to @max cells of the property whose file is @path. Return: how many. */
int read_cells_at(const char *path, uint32_t *cells, int max)
{
	const uint32_t *stored;
	size_t len;
	int count;

	stored = (const void *)read_all(path, &len);
	for (count = 0; stored && count < max && count < (int)(len / sizeof(*cells)); count++)
		cells[count] = be32toh(stored[count]);

	return count;
}

/* The same for a device's property */
int read_cells(const char *path, const char *property, uint32_t *cells, int max)
{
	return read_cells_at(text("%s/of_node/%s", path, property), cells, max);
}

/* Return: the device among @pattern whose node has @label in the device tree, or NULL. */
const char *find_by_label(const char *pattern, const char *label)
{
	const char *wanted = text(TREE "%s", read_line(text(TREE "/__symbols__/%s", label)));

	for (const char **path = find_paths(pattern); *path; path++)
		if (!strcmp(real_path(text("%s/of_node", *path)), wanted))
			return *path;

	return NULL;
}
