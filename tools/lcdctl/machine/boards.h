/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARDS_H
#define BOARDS_H

#include "base/util.h"

/* The only address of an AiP31068. A read can hang that chip. */
#define AIP31068_ADDRESS	0x3e

/* A US2066 has this address or the next, and so does the far commoner SSD1306. */
#define US2066_ADDRESS		0x3c

/* What drives the module, as far as the I2C bus can tell */
enum chip { GPIO, PCF8574, MCP23008, MCP23017, NATIVE };

struct board {
	const char *name;
	enum chip chip;
	const char *overlay;
	const char *param;	/* the overlay's switch, or "" */
	int address;		/* the usual one */
	const char *description;
	int lamp;		/* the address of its LED driver, or 0 */
	const char *invert;	/* the parameter that turns its backlight's switch round, or NULL */
	bool oled;		/* it is a US2066; a WS0010 can be on any parallel bus */
	bool knows_rom;		/* the controller implies the ROM, so there is no need to ask */
	bool is_twin;		/* only its backlight tells it from an earlier board */
	const char *pins;	/* what @param changes of the wiring, as parameters; or NULL */
};

/* In the order in which to try them; ends with a zeroed entry */
extern const struct board boards[];

const struct board *find_board(const char *name);
const struct board *board_of(const char *overlay, const char *params);
const char *switched_pins(const char *overlay, const char *params);
const char *usual_pins(enum chip chip);
const char *contrast_advice(enum chip chip);
const char *oled_advice(enum chip chip);
const char *light_advice(enum chip chip);

#endif
