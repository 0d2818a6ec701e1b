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

static void note(const char *users[MAX_GPIOS], unsigned long gpio, const char *user)
{
	if (gpio < MAX_GPIOS && !users[gpio])
		users[gpio] = user;
}

/* Note @user for each pin that the pin controller's child @node, or one below that, configures. */
static void note_group(const char *users[MAX_GPIOS], const char *node, const char *user)
{
	const char *list = text("%s/brcm,pins", node), *names;
	uint32_t pins[MAX_GPIOS];
	size_t len;

	/*
	 * A Raspberry Pi 5 ignores the rest of a node that has brcm,pins, even if that is empty.
	 * This is how an overlay such as spi0-0cs frees pins.
	 */
	if (exists(list)) {
		for (int count = read_cells_at(list, pins, LENGTH(pins)); count--;)
			note(users, pins[count], user);
		return;
	}

	names = read_all(text("%s/pins", node), &len);
	for (const char *name = names; names && name < names + len; name += strlen(name) + 1)
		if (has_prefix(name, "gpio"))
			note(users, parse_number(name + strlen("gpio"), 10, 0, MAX_GPIOS), user);

	for (const char **child = find_paths(text("%s/*/", node)); *child; child++)
		note_group(users, *child, user);
}

/* Return: the node that has the property whose file is @path. */
static const char *node_of(const char *path)
{
	return real_path(text("%.*s", (int)(basename(path) - path), path));
}

/*
 * A request for a GPIO takes the pin from a function such as I2S without a word, and nothing
 * marks the line as used before that. So ask the device tree.
 */
static void note_functions(const char *users[MAX_GPIOS], const char *controller)
{
	const char **groups = find_paths(text("%s/*/phandle", controller));
	uint32_t *phandles, wanted[16];
	int count = 0;

	while (groups[count])
		count++;
	phandles = allocate(count * sizeof(*phandles));
	for (int i = 0; i < count; i++)
		if (!strstr(groups[i], CONTRAST_GROUP))
			read_cells_at(groups[i], &phandles[i], 1);

	for (const char **path = find_paths(NODES_OF_DEVICES "/pinctrl-0"); *path; path++) {
		const char *node = node_of(*path);

		if (!strcmp(node, controller))
			continue;

		for (int n = read_cells_at(*path, wanted, LENGTH(wanted)); n--;)
			for (int i = 0; i < count; i++)
				if (phandles[i] && phandles[i] == wanted[n])
					note_group(users, node_of(groups[i]), basename(node));
	}
}

/* A display's own nodes, which include those of its dimmer, do not count. */
static void note_named_lines(const char *users[MAX_GPIOS])
{
	for (const char **path = find_paths(NODES_OF_DEVICES "/*gpio{,s}"); *path; path++) {
		const char *node = node_of(*path), *name = basename(node);
		int gpios[MAX_LINES];

		if (has_prefix(name, "pwm-706") || has_prefix(name, "pwm@") ||
		    exists(text("%s/data-gpios", node)))
			continue;

		for (int count = read_header_lines(*path, gpios); count--;)
			note(users, gpios[count], name);
	}
}

/* Return: the enabled devices that have each GPIO in the running device tree. */
const struct pin_users *find_pin_users(void)
{
	struct pin_users *users = allocate(sizeof(*users));
	const char *chip = header_chip();

	if (chip) {
		note_functions(users->function, real_path(text("%s/of_node", chip)));
		note_named_lines(users->named);
	}

	return users;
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
