// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a display can have the pins that it needs, and what the user can do if it cannot.
 */

#include "machine/pins.h"

#define SPI0_FIRST_GPIO	7
#define SPI0_LAST_GPIO	11

/*
 * The GPIOs to suggest. Those that SPI0, I2S and the UART would need come last. GPIO 0 to 3 are
 * left out, since they are for a HAT's EEPROM and for I2C.
 */
static const int suggestions[] = {
	5, 6, 16, 17, 22, 23, 24, 25, 26, 27, 13, 12, 4, 7, 8, 9, 10, 11, 18, 19, 20, 21, 14, 15,
};

static bool is_gpio(int gpio)
{
	return gpio >= 0 && gpio < MAX_GPIOS;
}

/* Most displays on I2C have no wire to the header, and then there is no need to look. */
static const struct pin_users *users_around(const struct wiring *wiring)
{
	for (int i = 0; i < SIGNALS; i++)
		if (wiring->gpio[i] != NOT_WIRED)
			return find_pin_users();

	return allocate(sizeof(struct pin_users));
}

static bool uses(const struct wiring *wiring, int gpio)
{
	for (int i = 0; i < SIGNALS; i++)
		if (gpio != NOT_WIRED && wiring->gpio[i] == gpio)
			return true;

	return false;
}

static struct wiring wiring_of(const struct overlay *overlay)
{
	return header_wiring(board_of(overlay->successor ?: overlay->name, ""), overlay->params);
}

/* @displays are those of config.txt, which may get their pins only at the next boot. */
static bool is_free(const struct overlay *displays, const struct pin_users *users, int gpio)
{
	for (; displays; displays = displays->next) {
		struct wiring wiring = wiring_of(displays);

		if (!displays->filtered && uses(&wiring, gpio))
			return false;
	}

	return !users->function[gpio] && !users->named[gpio] && !requester_of(gpio);
}

/* Return: a GPIO that neither @wiring nor anything else on this machine uses, or NOT_WIRED. */
static int find_free_pin(const struct overlay *displays, const struct pin_users *users,
			 const struct wiring *wiring)
{
	/* Without a header, this is not the machine that will have the display. */
	if (!header_chip())
		return NOT_WIRED;

	for (int i = 0; i < LENGTH(suggestions); i++)
		if (!uses(wiring, suggestions[i]) && is_free(displays, users, suggestions[i]))
			return suggestions[i];

	return NOT_WIRED;
}

/* Return: advice on where to move the signals whose bits are set in @blocked. */
static const char *suggest_moves(const struct config *config, const struct wiring *wiring,
				 unsigned int blocked)
{
	const struct overlay *displays = configured_overlays(config_read(config));
	const struct pin_users *users = find_pin_users();
	const char *moves = "", *params = "";
	struct wiring moved = *wiring;

	for (int i = 0; i < SIGNALS; i++) {
		const char *place = "a potentiometer", *value = "off";

		if (!(blocked & 1 << i))
			continue;

		/* The contrast's PWM has no other pin. */
		if (i != CONTRAST) {
			int gpio = find_free_pin(displays, users, &moved);

			place = gpio == NOT_WIRED ? "a pin that nothing else uses" :
				text("%s, which is free", name_pin(gpio));
			value = gpio == NOT_WIRED ? "GPIO_NUMBER" : text("%d", gpio);
			if (gpio != NOT_WIRED)
				moved.gpio[i] = gpio;
		}

		moves = text("%s  Move %s to %s.\n", moves, signals[i].name, place);
		params = join_params(params, text("%s=%s", signals[i].param, value));
	}

	return text("%sThen add this to --param, or to the display's line: %s", moves, params);
}

/*
 * Return: advice on disabling SPI bus @bus. dtparam=spi=on enables bus 0, and an overlay
 * named spiN-* enables bus N.
 */
static const char *turn_spi_off(const struct config *config, int bus)
{
	const char *remedy = "turn it off in config.txt", *overlay = text("dtoverlay=spi%d-", bus);

	for (const struct config_line *line = config_read(config); line; line = line->next) {
		if (line->filter.verdict != APPLIES)
			continue;
		if (has_prefix(line->text, overlay))
			remedy = text("put a # before %s", config_place(line));
		if (!bus && is_on(find_param(config_value(line, "dtparam") ?: "", "spi")))
			remedy = text("set spi=off in %s", config_place(line));
	}

	return text("If nothing needs SPI, %s, and reboot.", remedy);
}

/* @gpio is the pin of @signal, and @owner describes who has it. */
static const char *pin_is_taken(int signal, int gpio, const char *owner)
{
	return text("A pin is taken: %s needs %s, which belongs to %s.", signals[signal].name,
		    name_pin(gpio), owner);
}

/* @owner is the name of a node, or of a line's consumer. */
static struct fault name_owner(const struct config *config, int signal, int gpio, const char *owner)
{
	const char *remedy = "Stop the program, or remove the overlay, that uses the pin.", *name;
	bool is_spi0 = gpio >= SPI0_FIRST_GPIO && gpio <= SPI0_LAST_GPIO;

	if (has_prefix(owner, "spi")) {
		name = text("the SPI bus (\"%s\")", owner);
		remedy = turn_spi_off(config, is_spi0 ? 0 : atoi(owner + strlen("spi")) ?: 1);
	} else if (has_prefix(owner, "i2s")) {
		name = "the I2S bus, for a sound card";
		remedy = "If you have no sound card, turn I2S off in config.txt, and reboot.";
	} else if (has_prefix(owner, "i2c") || has_prefix(owner, "serial")) {
		name = has_prefix(owner, "i2c") ? "an I2C bus" : "a serial port";
		remedy = "If you do not use that, turn it off in config.txt, and reboot.";
	} else if (is_word_of(owner, "backlight data enable rs rw")) {
		name = "another display";
	} else {
		name = *owner ? text("\"%s\"", owner) : "another part of the chip";
	}

	return (struct fault) { pin_is_taken(signal, gpio, name), remedy };
}

/* Add moving the signals in @blocked to the next step of @fault, if there is a fault. */
static struct fault with_moves(struct fault fault, const struct config *config,
			       const struct wiring *wiring, unsigned int blocked)
{
	if (fault.cause)
		fault.next = text("%s\nOr change the wiring:\n%s", fault.next,
				  suggest_moves(config, wiring, blocked));

	return fault;
}

/* Those beyond the header serve the board itself: its Wi-Fi, its SD card or its headphones. */
static struct fault check_on_header(const struct signal *signal, int gpio)
{
	const char *next = text("%s takes a GPIO number, from 0 to 27.", signal->param);

	if (header_pin(gpio) || file_has(TREE "/model", "Compute Module"))
		return (struct fault) { };

	if (gpio_at(gpio) != NOT_WIRED)
		next = text("%s\n"
			    "If you mean header pin %d, write %s=%d.", next, gpio, signal->param,
			    gpio_at(gpio));

	return (struct fault) {
		text("%s is set to GPIO %d, which is not on the header.", signal->name, gpio), next
	};
}

/* Whether each signal has a pin of its own */
struct fault check_pins_distinct(const struct config *config, const struct wiring *wiring)
{
	struct fault fault = { };
	unsigned int blocked = 0;

	for (int i = 0; i < SIGNALS; i++) {
		for (int first = 0; first < i && wiring->gpio[i] != NOT_WIRED; first++) {
			if (wiring->gpio[first] != wiring->gpio[i])
				continue;

			blocked |= 1 << (i == CONTRAST ? first : i);
			if (fault.cause)
				continue;

			fault.cause = text("%s and %s are both on %s.", signals[first].name,
					   signals[i].name, name_pin(wiring->gpio[i]));
			fault.next = text("Correct %s or %s. Each signal needs its own GPIO.",
					  signals[first].param, signals[i].param);
		}
	}

	return with_moves(fault, config, wiring, blocked);
}

/* With @are_ours, a request for @gpio may be the display's own, and so does not count. */
static const char *owner_of(const struct pin_users *users, int gpio, bool are_ours)
{
	const char *requester;

	if (!is_gpio(gpio))
		return NULL;
	if (users->function[gpio] || are_ours)
		return users->function[gpio];

	requester = requester_of(gpio);
	return requester ? users->named[gpio] ?: requester : NULL;
}

static struct fault check_pins(const struct config *config, const struct wiring *wiring,
			       bool are_ours)
{
	struct fault fault = check_pins_distinct(config, wiring);
	const struct pin_users *users = users_around(wiring);
	unsigned int blocked = 0;

	for (int i = 0; i < SIGNALS && !fault.cause; i++)
		if (wiring->gpio[i] != NOT_WIRED)
			fault = check_on_header(&signals[i], wiring->gpio[i]);
	if (fault.cause)
		return fault;

	for (int i = 0; i < SIGNALS; i++) {
		int gpio = wiring->gpio[i];
		const char *owner = owner_of(users, gpio, are_ours);

		if (!owner)
			continue;

		blocked |= 1 << i;
		if (!fault.cause)
			fault = name_owner(config, i, gpio, owner);
	}

	return with_moves(fault, config, wiring, blocked);
}

/* Whether the pins are on the header, and the device tree gives them no other function */
struct fault check_pins_spare(const struct config *config, const struct wiring *wiring)
{
	return check_pins(config, wiring, true);
}

/* The same, and that nobody has requested them. So no display may have @wiring yet. */
struct fault check_pins_free(const struct config *config, const struct wiring *wiring)
{
	return check_pins(config, wiring, false);
}

/*
 * Whether no other device names one of the pins. That is only worth a warning: the same overlay
 * can be for one sound card that has an amplifier on its mute pin, and another that has nothing.
 */
struct fault check_pins_unnamed(const struct config *config, const struct wiring *wiring)
{
	const struct pin_users *users = users_around(wiring);
	struct fault fault = { };
	unsigned int blocked = 0;

	for (int i = 0; i < SIGNALS; i++) {
		int gpio = wiring->gpio[i];
		const char *device = is_gpio(gpio) ? users->named[gpio] : NULL;

		if (!device)
			continue;

		blocked |= 1 << i;
		if (fault.cause)
			continue;

		fault.cause = text("%s needs %s, which the device \"%s\" may use too.",
				   signals[i].name, name_pin(gpio), device);
		fault.next = "You can go on if that device's manual says that the pin is free.";
	}

	return with_moves(fault, config, wiring, blocked);
}

/* Whether @wiring keeps clear of the display that @other describes */
struct fault check_pins_apart(const struct config *config, const struct wiring *wiring,
			      const struct overlay *other)
{
	const char *owner = text("the display of %s", overlay_origin(other));
	struct fault fault = { .next = "If you do not need that display, remove its line." };
	struct wiring theirs = wiring_of(other);
	unsigned int blocked = 0;

	for (int i = 0; i < SIGNALS; i++) {
		if (!uses(&theirs, wiring->gpio[i]))
			continue;

		blocked |= 1 << i;
		fault.cause = fault.cause ?: pin_is_taken(i, wiring->gpio[i], owner);
	}

	return with_moves(fault, config, wiring, blocked);
}
