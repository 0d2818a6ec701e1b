/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARDS_H
#define BOARDS_H

/* What drives the module, as far as the I2C bus can tell */
enum chip { GPIO, PCF8574, MCP23008, MCP23017, NATIVE };

struct board {
	const char *name;
	enum chip chip;
	const char *overlay;
	const char *param;	/* the overlay's switch, or "" */
	int address;		/* the usual one */
	int lamp;		/* the address of its LED driver, or 0 */
	const char *description;
};

/* In the order in which to try them; ends with a zeroed entry */
extern const struct board boards[];

const struct board *find_board(const char *name);

/* i2c.c */
enum answer { SILENT, ANSWERS, OWNED };

int find_header_bus(void);
int open_bus(int number);
enum answer probe(int bus, int address);
enum chip identify(int bus, int address);
bool is_display_address(int address);

#endif
