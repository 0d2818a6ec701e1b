// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi's header: the two numbers that each pin has, and a display's wires to it.
 */

#include <limits.h>

#include "machine/pins.h"

const struct signal signals[SIGNALS] = {
	[RS] = { "RS", "pin_rs", 4 },
	[E] = { "E", "pin_en", 6 },
	[DB4] = { "DB4", "pin_d4", 11 },
	[DB5] = { "DB5", "pin_d5", 12 },
	[DB6] = { "DB6", "pin_d6", 13 },
	[DB7] = { "DB7", "pin_d7", 14 },
	[DB0] = { "DB0", "pin_d0", 7 },
	[DB1] = { "DB1", "pin_d1", 8 },
	[DB2] = { "DB2", "pin_d2", 9 },
	[DB3] = { "DB3", "pin_d3", 10 },
	[RW] = { "R/W", "pin_rw", 5 },
	[E2] = { "E2", "pin_en2", 0 },
	[LIGHT] = { "light", "pin_bl", 0 },
	[DIMMER] = { "light", "pin_bl_pwm", 0 },
};

/* By GPIO number */
static const int header_pins[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

/* Return: 0 if the GPIO is not on the header. */
int header_pin(int gpio)
{
	return gpio >= 0 && gpio < LENGTH(header_pins) ? header_pins[gpio] : 0;
}

/* Return: NOT_WIRED if the header has a supply or nothing there. */
int gpio_at(int pin)
{
	for (int gpio = 0; gpio < LENGTH(header_pins); gpio++)
		if (header_pins[gpio] == pin)
			return gpio;

	return NOT_WIRED;
}

const char *name_pin(int gpio)
{
	if (!header_pin(gpio))
		return text("GPIO %d (not on the header)", gpio);

	return text("GPIO %d (header pin %d)", gpio, header_pin(gpio));
}

/* Return: the pin that @params give to @signal, or NOT_WIRED. */
static int pin_in(const char *params, int signal)
{
	return parse_number(find_param(params, signals[signal].param) ?: "", 0, 0, INT_MAX);
}

/* @params are further ones, which may select another board of the same overlay. */
struct wiring board_wiring(const struct board *board, const char *params)
{
	const struct board *selected = board_of(board->overlay, params);
	const char *pins = board_pins(*selected->param ? selected : board);
	struct wiring wiring;

	if (is_on(find_param(params, "bus_8bit")) ||
	    *params_with(params, "pin_d0 pin_d1 pin_d2 pin_d3"))
		pins = join_params(pins, "pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25");
	pins = join_params(pins, params);

	for (int i = 0; i < SIGNALS; i++)
		wiring.gpio[i] = pin_in(pins, i);

	return wiring;
}

/* Return: the wires that go to the header. Of a board on I2C, that can only be a dimmer's. */
struct wiring header_wiring(const struct board *board, const char *params)
{
	struct wiring wiring;

	if (board->chip == GPIO)
		return board_wiring(board, params);

	for (int i = 0; i < SIGNALS; i++)
		wiring.gpio[i] = i == DIMMER ? pin_in(params, i) : NOT_WIRED;

	return wiring;
}

/* For a PCF8574. Its usual R/W and backlight pins give way, so only those in @params count. */
struct fault check_port_pins(const struct board *board, const char *params)
{
	struct wiring wiring = board_wiring(board, params);
	int taken = 0;

	for (int i = 0; i < SIGNALS; i++) {
		int pin = wiring.gpio[i];

		if (i == DIMMER || (i >= BOARD_PINS && !find_param(params, signals[i].param)))
			continue;
		if (pin < 0 || pin >= PORT_PINS || taken & 1 << pin)
			return (struct fault) {
				text("%s: P%d is taken or does not exist", signals[i].param, pin),
				"give each signal of a backpack its own pin, from P0 to P7"
			};
		taken |= 1 << pin;
	}

	return (struct fault) { };
}

const char *header_chip(void)
{
	return find_by_label("/sys/bus/gpio/devices/gpiochip*", "gpio");
}

/*
 * Read the GPIO numbers from the property whose file is @path, with NOT_WIRED for a line of
 * another chip. Return: how many.
 */
int read_header_lines(const char *path, int gpios[MAX_LINES])
{
	struct { uint32_t chip, gpio, flags; } lines[MAX_LINES];
	int count = read_cells_at(path, (uint32_t *)lines, 3 * MAX_LINES) / 3;
	uint32_t header = 0;

	if (header_chip())
		read_cells(header_chip(), "phandle", &header, 1);

	for (int n = 0; n < count; n++)
		gpios[n] = lines[n].chip == header ? (int)lines[n].gpio : NOT_WIRED;

	return count;
}

/* Take the lines of a device's @property for the signals in @order. */
static void read_lines(struct wiring *wiring, const char *path, const char *property,
		       const int *order, int max)
{
	int gpios[MAX_LINES];
	int count = read_header_lines(text("%s/of_node/%s", path, property), gpios);

	for (int n = 0; n < count && n < max; n++)
		wiring->gpio[order[n]] = gpios[n];
}

struct wiring device_wiring(const struct device *device)
{
	static const int data[] = { DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7 };
	const char *path = device->path, *params = device->origin ? device->origin->params : "";
	uint32_t cells[8 * 3];
	int width = read_cells(path, "data-gpios", cells, LENGTH(cells)) == LENGTH(cells) ? 8 : 4;
	struct wiring wiring;

	for (int i = 0; i < SIGNALS; i++)
		wiring.gpio[i] = NOT_WIRED;

	read_lines(&wiring, path, "data-gpios", data + 8 - width, width);
	read_lines(&wiring, path, "rs-gpios", (const int[]) { RS }, 1);
	read_lines(&wiring, path, "rw-gpios", (const int[]) { RW }, 1);
	read_lines(&wiring, path, "enable-gpios", (const int[]) { E, E2 }, 2);
	read_lines(&wiring, path, "backlight-gpios", (const int[]) { LIGHT }, 1);

	/* That pin is in another device's node. */
	wiring.gpio[DIMMER] = pin_in(params, DIMMER);

	return wiring;
}

void print_wiring(const struct wiring *wiring)
{
	for (int i = 0; i < SIGNALS; i++) {
		int pin = signals[i].display_pin;

		if (wiring->gpio[i] != NOT_WIRED)
			printf("  %-5s  %-14s  to  %s\n", signals[i].name,
			       pin ? text("display pin %d", pin) : "", name_pin(wiring->gpio[i]));
	}
}
