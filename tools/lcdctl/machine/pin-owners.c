// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who else has the pins that a display needs.
 */

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "machine/pins.h"

#define NODES_OF_DEVICES	"/sys/bus/{amba,i2c,platform,spi}/devices/*/of_node"

#define SPI0_FIRST_GPIO	7
#define SPI0_LAST_GPIO	11

/* Return: whether the pin controller's child @node, or one below that, configures @gpio. */
static bool configures(const char *node, int gpio)
{
	uint32_t pins[64];
	int count = read_cells_at(text("%s/brcm,pins", node), pins, LENGTH(pins));

	while (count--)
		if (pins[count] == (uint32_t)gpio)
			return true;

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
 * A sound card's mute-gpios, say, count although a display may have come first and got the line.
 * Return: the name of the node of a device, other than a display's, that lists @gpio; or NULL.
 */
static const char *user_of_line(int gpio)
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
static const char *device_on(int gpio)
{
	const char *chip = header_chip(), *user;
	uint32_t phandle;

	if (!chip)
		return NULL;

	for (const char **group = find_paths(text("%s/of_node/*/", chip)); *group; group++) {
		if (!configures(*group, gpio) ||
		    !read_cells_at(text("%s/phandle", *group), &phandle, 1))
			continue;

		user = user_of_group(phandle);
		if (user)
			return user;
	}

	return user_of_line(gpio);
}

/* Return: who has requested @gpio; "" if the kernel has no name for that, or NULL. */
static const char *requester_of(int gpio)
{
	struct gpio_v2_line_info info = { .offset = gpio };
	const char *chip = header_chip();
	int fd = chip ? open(text("/dev/%s", basename(chip)), O_RDONLY | O_CLOEXEC) : -1;
	bool used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) &&
		    info.flags & GPIO_V2_LINE_FLAG_USED;

	close(fd);
	return used ? text("%s", info.consumer) : NULL;
}

/*
 * Return: advice on disabling SPI bus @bus. dtparam=spi=on enables bus 0, and an overlay
 * named spiN-* enables bus N.
 */
static const char *turn_spi_off(const struct config *config, int bus)
{
	const char *remedy = "turn it off in config.txt", *overlay = text("dtoverlay=spi%d-", bus);

	for (const struct config_line *line = config_read(config); line; line = line->next) {
		if (has_prefix(line->text, overlay))
			remedy = text("put a # before %s", config_place(line));
		if (!bus && is_on(find_param(config_value(line, "dtparam") ?: "", "spi")))
			remedy = text("set spi=off in %s", config_place(line));
	}

	return text("if nothing needs SPI, %s, and reboot", remedy);
}

static struct fault pin_is_taken(const struct signal *signal, int gpio, const char *owner,
				 const char *remedy)
{
	return (struct fault) {
		text("a pin is taken: %s needs %s, which belongs to %s", signal->name,
		     name_pin(gpio), owner),
		text("%s;\n         or move that wire, and give its new GPIO number as %s=", remedy,
		     signal->param)
	};
}

/* @owner is the name of a node, or of a line's consumer. */
static struct fault name_owner(const struct config *config, const struct signal *signal, int gpio,
			       const char *owner)
{
	const char *remedy = "stop the program, or remove the overlay, that has it", *name;
	bool is_spi0 = gpio >= SPI0_FIRST_GPIO && gpio <= SPI0_LAST_GPIO;

	if (has_prefix(owner, "spi")) {
		name = text("the SPI bus (\"%s\")", owner);
		remedy = turn_spi_off(config, is_spi0 ? 0 : atoi(owner + strlen("spi")) ?: 1);
	} else if (has_prefix(owner, "i2s")) {
		name = "the I2S bus, for a sound card";
		remedy = "use the wiring with_dac from lcdctl setup --board list";
	} else if (has_prefix(owner, "i2c") || has_prefix(owner, "serial")) {
		name = has_prefix(owner, "i2c") ? "an I2C bus" : "a serial port";
		remedy = "if nothing needs that, turn it off in config.txt, and reboot";
	} else if (is_word_of(owner, "backlight data enable rs rw")) {
		name = "another display";
	} else {
		name = *owner ? text("\"%s\"", owner) : "another part of the chip";
	}

	return pin_is_taken(signal, gpio, name, remedy);
}

/* Those beyond the header serve the board itself: its Wi-Fi, its SD card or its headphones. */
static struct fault check_on_header(const struct signal *signal, int gpio)
{
	const char *next = text("%s= takes a GPIO number, from 0 to 27", signal->param);

	if (header_pin(gpio) || file_has(TREE "/model", "Compute Module"))
		return (struct fault) { };

	if (gpio_at(gpio) != NOT_WIRED)
		next = text("%s; header pin %d is %s=%d", next, gpio, signal->param, gpio_at(gpio));

	return (struct fault) {
		text("%s is given GPIO %d, which is not on the header", signal->name, gpio), next
	};
}

static struct fault check_pins(const struct config *config, const struct wiring *wiring,
			       bool are_ours)
{
	for (int i = 0; i < SIGNALS; i++) {
		int gpio = wiring->gpio[i];
		struct fault fault;
		const char *owner;

		if (gpio == NOT_WIRED)
			continue;

		for (int other = 0; other < i; other++)
			if (wiring->gpio[other] == gpio)
				return (struct fault) {
					text("%s and %s are both on %s", signals[other].name,
					     signals[i].name, name_pin(gpio)),
					text("correct %s= or %s=, which take GPIO numbers",
					     signals[other].param, signals[i].param)
				};

		fault = check_on_header(&signals[i], gpio);
		if (fault.cause)
			return fault;

		owner = device_on(gpio) ?: are_ours ? NULL : requester_of(gpio);
		if (owner)
			return name_owner(config, &signals[i], gpio, owner);
	}

	return (struct fault) { };
}

/* Whether the pins are on the header, and the device tree gives them to no other device */
struct fault check_pins_spare(const struct config *config, const struct wiring *wiring)
{
	return check_pins(config, wiring, true);
}

/* The same, and that nobody has requested them. So no display may have @wiring yet. */
struct fault check_pins_free(const struct config *config, const struct wiring *wiring)
{
	return check_pins(config, wiring, false);
}

/* Whether @wiring keeps clear of the display that @other describes */
struct fault check_pins_apart(const struct wiring *wiring, const struct overlay *other)
{
	struct wiring theirs = header_wiring(board_of(other->name, ""), other->params);
	const char *owner = text("the display of %s", overlay_origin(other));

	for (int i = 0; i < SIGNALS; i++)
		for (int j = 0; j < SIGNALS; j++)
			if (wiring->gpio[i] != NOT_WIRED && wiring->gpio[i] == theirs.gpio[j])
				return pin_is_taken(&signals[i], wiring->gpio[i], owner,
						    "take out that line, if it is not needed");

	return (struct fault) { };
}
