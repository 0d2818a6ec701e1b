// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi's header: the two numbers that each pin has, and a display's wires to it.
 */

#include <limits.h>

#include "machine/pins.h"

#define LOW_DATA_PARAMS	"pin_d0 pin_d1 pin_d2 pin_d3"
#define LOW_DATA_PINS	"pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25"
#define CONTRAST_GPIO	12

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
	[CONTRAST] = { "contrast", "contrast_pwm", 0 },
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

/* Each of pin_d0 to pin_d3 turns bus_8bit on, so the last of those five parameters counts. */
static bool has_eight_data_lines(const char *params)
{
	const char *all = text(",%s", params_with(params, "bus_8bit " LOW_DATA_PARAMS));
	const char *last = strrchr(all, ',') + 1;

	return has_prefix(last, "pin_") || is_on(find_param(last, "bus_8bit"));
}

/* Return: the pins that differ from the usual ones. A pin's parameter beats any switch. */
static const char *chosen_pins(const struct board *board, const char *params)
{
	return join_params(switched_pins(board->overlay, join_params(board->param, params)),
			   params);
}

/* @params are further ones, which may select another board of the same overlay. */
struct wiring board_wiring(const struct board *board, const char *params)
{
	const char *pins = join_params(usual_pins(board->chip), chosen_pins(board, params));
	struct wiring wiring;

	pins = has_eight_data_lines(params) ? join_params(LOW_DATA_PINS, pins) :
					      params_without(pins, LOW_DATA_PARAMS);
	for (int i = 0; i < CONTRAST; i++)
		wiring.gpio[i] = pin_in(pins, i);
	wiring.gpio[CONTRAST] = is_on(find_param(params, signals[CONTRAST].param)) ?
				CONTRAST_GPIO : NOT_WIRED;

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

/*
 * For a PCF8574. Its usual R/W and backlight pins give way to another signal, but not those
 * that @params or the board's switch name.
 */
struct fault check_port_pins(const struct board *board, const char *params)
{
	static const char next[] = "Give each signal of a backpack its own pin, from P0 to P7.";
	const char *chosen = chosen_pins(board, params), *users[PORT_PINS] = { };
	struct wiring wiring = board_wiring(board, params);

	for (int i = 0; i < DIMMER; i++) {
		const char *param = signals[i].param;
		int pin = wiring.gpio[i];

		if (i >= BOARD_PINS && !find_param(chosen, param))
			continue;
		if (pin < 0 || pin >= PORT_PINS)
			return (struct fault) {
				text("%s is set to P%d, but there is no such pin.", param, pin),
				next
			};
		if (users[pin])
			return (struct fault) {
				text("%s and %s are both set to P%d.", users[pin], param, pin),
				next
			};
		users[pin] = param;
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
		const char *name = signals[i].name;

		if (wiring->gpio[i] != NOT_WIRED)
			printf("  %-21s  to  %s\n",
			       pin ? text("%-5s  display pin %d", name, pin) : name,
			       name_pin(wiring->gpio[i]));
	}
}
