// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who else has the pins that a display needs.
 */

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "machine/pins.h"

#define NODES_OF_DEVICES	"/sys/bus/{amba,i2c,platform,spi}/devices/*/of_node"

/* The group of pins that our parameter contrast_pwm adds */
#define CONTRAST_GROUP		"st7066-contrast-pins"

/* Return: whether the pin controller's child @node, or one below that, configures @gpio. */
static bool configures(const char *node, int gpio)
{
	const char *list = text("%s/brcm,pins", node);
	uint32_t pins[64];
	int count = read_cells_at(list, pins, LENGTH(pins));

	while (count--)
		if (pins[count] == (uint32_t)gpio)
			return true;

	/*
	 * A Raspberry Pi 5 ignores the rest of a node that has brcm,pins, even if that is empty.
	 * This is how an overlay such as spi0-0cs frees pins.
	 */
	if (exists(list))
		return false;

	if (has_string_of(text("%s/pins", node), text("gpio%d", gpio)))
		return true;

	for (const char **child = find_paths(text("%s/*/", node)); *child; child++)
		if (configures(*child, gpio))
			return true;

	return false;
}

/* Return: the name of the node of a device whose pins are the group @phandle, or NULL. */
static const char *user_of_group(uint32_t phandle)
{
	const char *controller = real_path(text("%s/of_node", header_chip()));

	for (const char **path = find_paths(NODES_OF_DEVICES); *path; path++) {
		uint32_t groups[16];
		int count = read_cells_at(text("%s/pinctrl-0", *path), groups, LENGTH(groups));

		while (count--)
			if (groups[count] == phandle && strcmp(real_path(*path), controller))
				return basename(real_path(*path));
	}

	return NULL;
}

/*
 * A device can name a line that it never requests, as some sound cards do with mute-gpios.
 * Return: the name of the node of a device, other than a display's, that lists @gpio; or NULL.
 */
const char *device_naming(int gpio)
{
	for (const char **path = find_paths(NODES_OF_DEVICES "/*gpio{,s}"); *path; path++) {
		const char *node = real_path(text("%.*s", (int)(basename(*path) - *path), *path));
		int gpios[MAX_LINES], count = read_header_lines(*path, gpios);

		while (count--)
			if (gpios[count] == gpio && !has_prefix(basename(node), "pwm-706") &&
			    !has_prefix(basename(node), "pwm@") &&
			    !exists(text("%s/data-gpios", node)))
				return basename(node);
	}

	return NULL;
}

/*
 * A request for a GPIO takes the pin from a function such as I2S without a word, and nothing
 * marks the line as used before that. So ask the device tree.
 * Return: the name of the node of an enabled device that has @gpio, or NULL.
 */
const char *function_on(int gpio)
{
	const char *chip = header_chip(), *user;
	uint32_t phandle;

	if (!chip)
		return NULL;

	for (const char **group = find_paths(text("%s/of_node/*/", chip)); *group; group++) {
		if (strstr(*group, CONTRAST_GROUP) || !configures(*group, gpio) ||
		    !read_cells_at(text("%s/phandle", *group), &phandle, 1))
			continue;

		user = user_of_group(phandle);
		if (user)
			return user;
	}

	return NULL;
}

/* Return: who has requested @gpio; "" if the kernel has no name for that, or NULL. */
const char *requester_of(int gpio)
{
	struct gpio_v2_line_info info = { .offset = gpio };
	const char *chip = header_chip();
	int fd = chip ? open(text("/dev/%s", basename(chip)), O_RDONLY | O_CLOEXEC) : -1;
	bool used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) &&
		    info.flags & GPIO_V2_LINE_FLAG_USED;

	close(fd);
	return used ? text("%s", info.consumer) : NULL;
}
