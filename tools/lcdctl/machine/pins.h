/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PINS_H
#define PINS_H

#include "machine/devices.h"

#define NOT_WIRED	(-1)

/* More than any Raspberry Pi's pin controller has */
#define MAX_GPIOS	64

/* In one property of the device tree */
#define MAX_LINES	8

/* Of a PCF8574 */
#define PORT_PINS	8

/* Every display needs those before BOARD_PINS. */
enum { RS, E, DB4, DB5, DB6, DB7, DB0, DB1, DB2, DB3, RW, E2, LIGHT, DIMMER, CONTRAST, SIGNALS };
#define BOARD_PINS	DB0

struct signal {
	const char *name;
	const char *param;	/* of the overlay */
	int display_pin;	/* on the usual 16-pin connector, or 0 */
};

extern const struct signal signals[SIGNALS];

/* The GPIO number of each signal, or its pin of a PCF8574 */
struct wiring {
	int gpio[SIGNALS];
};

int header_pin(int gpio);
int gpio_at(int pin);
const char *name_pin(int gpio);
const char *header_chip(void);
int read_header_lines(const char *path, int gpios[MAX_LINES]);
struct wiring board_wiring(const struct board *board, const char *params);
struct wiring header_wiring(const struct board *board, const char *params);
struct wiring device_wiring(const struct device *device);
struct fault check_port_pins(const struct board *board, const char *params);
void print_wiring(const struct wiring *wiring);

/* By GPIO number, the name of a device's node, or NULL */
struct pin_users {
	const char *function[MAX_GPIOS];	/* it has the pin for a function, such as I2S */
	const char *named[MAX_GPIOS];		/* it lists the line, but need not request it */
};

/* pin-owners.c */
const struct pin_users *find_pin_users(void);
const char *requester_of(int gpio);

/* pin-checks.c */
struct fault check_pins_distinct(const struct config *config, const struct wiring *wiring);
struct fault check_pins_spare(const struct config *config, const struct wiring *wiring);
struct fault check_pins_free(const struct config *config, const struct wiring *wiring);
struct fault check_pins_unnamed(const struct config *config, const struct wiring *wiring);
struct fault check_pins_apart(const struct config *config, const struct wiring *wiring,
			      const struct overlay *other);

#endif
