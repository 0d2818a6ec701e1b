// SPDX-License-Identifier: GPL-2.0-only
/*
 * The boards and wirings that the overlays know.
 */

#include "lcdctl.h"
#include "boards.h"

const struct board boards[] = {
	{ "grove", NATIVE, "st7066-native", "grove", 0x3e, 0x62, "Grove RGB, up to v4" },
	{ "grove_v5", NATIVE, "st7066-native", "grove_v5", 0x3e, 0x30, "Grove RGB v5" },
	{ "waveshare_rgb", NATIVE, "st7066-native", "waveshare_rgb", 0x3e, 0x60,
	  "Waveshare RGB, early DFRobot" },
	{ "dfrobot_v11", NATIVE, "st7066-native", "dfrobot_v11", 0x3e, 0x6b, "DFRobot RGB V1.1" },
	{ "waveshare", NATIVE, "st7066-native", "waveshare", 0x3e, 0x6b, "Waveshare LCD1602 I2C" },
	{ "aip31068", NATIVE, "st7066-native", "", 0x3e, 0, "any other AiP31068" },
	/* 5 V comes first, because the booster would overdrive a module that has 5 V. */
	{ "st7032_5v", NATIVE, "st7066-native", "st7032_5v", 0x3e, 0, "ST7032 on 5 V" },
	{ "st7032", NATIVE, "st7066-native", "st7032", 0x3e, 0, "ST7032 on 3.3 V, like AQM0802" },
	{ "backpack", PCF8574, "st7066-i2c", "", 0x27, 0, "the common PCF8574 backpack" },
	{ "lcm1602", PCF8574, "st7066-i2c", "lcm1602", 0x27, 0, "the same, backlight inverted" },
	{ "mjkdz", PCF8574, "st7066-i2c", "mjkdz", 0x27, 0, "mjkdz or GY-I2CLCD backpack" },
	{ "lcdxio", PCF8574, "st7066-i2c", "lcdxio", 0x27, 0, "LCDXIO, LCDproc's PCF8574 wiring" },
	{ "joy_it", PCF8574, "st7066-i2c", "joy_it", 0x27, 0, "Joy-IT backpack" },
	{ "adafruit_backpack", MCP23008, "st7066-mcp", "", 0x20, 0, "Adafruit I2C backpack" },
	{ "plate", MCP23017, "st7066-mcp", "plate", 0x20, 0, "Adafruit RGB plate" },
	{ "plate_clone", MCP23017, "st7066-mcp", "plate_clone", 0x20, 0,
	  "a plate with a separate colour LED" },
	{ "gpio", GPIO, "st7066", "", 0, 0, "RS 20, E 21, DB4 to DB7 6 13 19 26" },
	{ "lcdproc", GPIO, "st7066", "lcdproc", 0, 0, "RS 7, E 8, DB4 to DB7 25 24 23 18" },
	{ "adafruit", GPIO, "st7066", "adafruit", 0, 0, "RS 27, E 22, DB4 to DB7 25 24 23 18" },
	{ }
};

const struct board *find_board(const char *name)
{
	for (const struct board *board = boards; board->name; board++)
		if (!strcasecmp(board->name, name))
			return board;

	return NULL;
}
