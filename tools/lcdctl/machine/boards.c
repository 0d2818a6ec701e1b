// SPDX-License-Identifier: GPL-2.0-only
/*
 * The boards and wirings that the overlays know.
 */

#include "machine/boards.h"
#include "machine/params.h"

#define PINS(rs, e, d4, d5, d6, d7) \
	"pin_rs=" #rs ",pin_en=" #e ",pin_d4=" #d4 ",pin_d5=" #d5 ",pin_d6=" #d6 ",pin_d7=" #d7

#define USUAL_GPIO	PINS(20, 21, 6, 13, 19, 26)
#define USUAL_BACKPACK	PINS(0, 2, 4, 5, 6, 7) ",pin_rw=1"

const struct board boards[] = {
	{ "grove", NATIVE, "st7066-native", "grove", 0x3e,
	  .description = "Grove RGB, up to v4", .lamp = 0x62 },
	{ "grove_v5", NATIVE, "st7066-native", "grove_v5", 0x3e,
	  .description = "Grove RGB v5", .lamp = 0x30 },
	{ "waveshare_rgb", NATIVE, "st7066-native", "waveshare_rgb", 0x3e,
	  .description = "Waveshare RGB, early DFRobot", .lamp = 0x60 },
	/* Try this before its twin, whose backlight takes 42 mA and not 10. */
	{ "dfrobot_v11", NATIVE, "st7066-native", "dfrobot_v11", 0x3e,
	  .description = "DFRobot LCD1602 V1.1", .lamp = 0x6b },
	{ "waveshare", NATIVE, "st7066-native", "waveshare", 0x3e,
	  .description = "Waveshare LCD1602 I2C", .lamp = 0x6b, .is_twin = true },
	{ "aip31068", NATIVE, "st7066-native", "", 0x3e,
	  .description = "any other AiP31068" },
	/* Try 5 V first: the 3.3 V entry turns on the booster, which overdrives a 5 V module. */
	{ "st7032_5v", NATIVE, "st7066-native", "st7032_5v", 0x3e,
	  .description = "ST7032 on 5 V", .knows_rom = true },
	{ "st7032", NATIVE, "st7066-native", "st7032", 0x3e,
	  .description = "ST7032 on 3.3 V, like AQM0802", .knows_rom = true },
	{ "us2066", NATIVE, "st7066-native", "us2066", 0x3c,
	  .description = "US2066 or SSD1311 OLED", .oled = true },
	{ "us2066_seq", NATIVE, "st7066-native", "us2066,sequential_seg", 0x3c,
	  .description = "US2066 OLED wired like the NHD-0216AW", .oled = true },
	{ "backpack", PCF8574, "st7066-i2c", "", 0x27,
	  .description = "the common PCF8574 backpack", .invert = "lcm1602" },
	{ "lcm1602", PCF8574, "st7066-i2c", "lcm1602", 0x27,
	  .description = "backpack with an inverted backlight", .invert = "bl_active_low=off",
	  .is_twin = true, .pins = "bl_active_low" },
	{ "mjkdz", PCF8574, "st7066-i2c", "mjkdz", 0x27,
	  .description = "mjkdz or GY-I2CLCD backpack", .invert = "bl_active_low=off",
	  .pins = PINS(6, 4, 0, 1, 2, 3) ",pin_rw=5,pin_bl=7,bl_active_low" },
	{ "lcdxio", PCF8574, "st7066-i2c", "lcdxio", 0x27,
	  .description = "LCDXIO, LCDproc's PCF8574 wiring", .invert = "bl_active_low=off",
	  .pins = PINS(4, 6, 0, 1, 2, 3) ",pin_rw=5,pin_bl=7,bl_active_low" },
	{ "joy_it", PCF8574, "st7066-i2c", "joy_it", 0x27,
	  .description = "Joy-IT backpack", .pins = PINS(4, 7, 0, 1, 2, 3) ",pin_rw=5" },
	{ "adafruit_backpack", MCP23008, "st7066-mcp", "", 0x20,
	  .description = "Adafruit I2C backpack" },
	{ "plate", MCP23017, "st7066-mcp", "plate", 0x20,
	  .description = "Adafruit RGB plate" },
	{ "plate_clone", MCP23017, "st7066-mcp", "plate_clone", 0x20,
	  .description = "a plate with a separate colour LED", .is_twin = true },
	{ "gpio", GPIO, "st7066", "", 0,
	  .description = "the default wiring" },
	{ "lcdproc", GPIO, "st7066", "lcdproc", 0,
	  .description = "LCDproc's wiring", .pins = PINS(7, 8, 25, 24, 23, 18) },
	{ "adafruit", GPIO, "st7066", "adafruit", 0,
	  .description = "Adafruit's wiring", .pins = PINS(27, 22, 25, 24, 23, 18) },
	{ "with_dac", GPIO, "st7066", "with_dac", 0,
	  .description = "leaves I2S, I2C, SPI0 and the UART free",
	  .pins = PINS(25, 24, 23, 17, 27, 22) },
	{ }
};

const struct board *find_board(const char *name)
{
	for (const struct board *board = boards; board->name; board++)
		if (!strcasecmp(board->name, name))
			return board;

	return NULL;
}

static bool is_selected(const struct board *board, const char *params)
{
	for (char *rest = strdupa(board->param); rest && *rest;)
		if (!is_on(find_param(params, strsep(&rest, ","))))
			return false;

	return true;
}

/* Return: the board that the switches in @params select, or NULL for another's overlay. */
const struct board *board_of(const char *overlay, const char *params)
{
	const struct board *found = NULL;

	for (const struct board *board = boards; board->name; board++)
		if (!strcmp(board->overlay, overlay) && is_selected(board, params) &&
		    (!found || strlen(board->param) > strlen(found->param)))
			found = board;

	return found;
}

/*
 * Return: the pins that the switches in @params set, as parameters. If several are on, the last
 * in the table wins, as its fragment does in @overlay.
 */
const char *switched_pins(const char *overlay, const char *params)
{
	const char *pins = "";

	for (const struct board *board = boards; board->name; board++)
		if (board->pins && !strcmp(board->overlay, overlay) && is_selected(board, params))
			pins = join_params(pins, board->pins);

	return pins;
}

/* Return: the pins of a display on GPIO, or behind a PCF8574, if no parameter changes them. */
const char *usual_pins(enum chip chip)
{
	return chip == GPIO ? USUAL_GPIO : USUAL_BACKPACK;
}

/* What to do if the glass is blank, or all blocks */
const char *contrast_advice(enum chip chip)
{
	if (chip == NATIVE)
		return "This kind of display has no contrast screw. A Grove display up to v4\n"
		       "needs 5 V (header pin 2). For an ST7032, set the contrast by writing a\n"
		       "number from 0 to 100 to /sys/class/misc/lcd0/contrast.";
	if (chip == GPIO)
		return "Turn the contrast screw slowly from one end to the other. It is the\n"
		       "potentiometer whose middle leg goes to display pin 3 (V0). If you have\n"
		       "none, connect that pin to ground through a resistor of 1 to 2 kilohms.\n"
		       "Most displays need 5 V (header pin 2), and show nothing on 3.3 V.";

	return "Turn the contrast screw slowly from one end to the other. It is on\n"
	       "the board behind the display, usually in a small blue block.\n"
	       "Most displays need 5 V (header pin 2), and show nothing on 3.3 V.\n"
	       "To protect the Pi from the 5 V, put a level shifter in the SDA and SCL\n"
	       "wires, as the manual's page \"Wiring\" shows.";
}

/* What to do if an OLED is blank or garbled */
const char *oled_advice(enum chip chip)
{
	if (chip == NATIVE)
		return "An OLED has no contrast screw. Check its power supply. If it has a\n"
		       "pin named /RES, that pin must be high. If the text is scrambled, add\n"
		       "sequential_seg to the display's parameters, or remove it if it is there.";

	return "An OLED has no contrast screw. Check each wire, including R/W.\n"
	       "If you power it with 5 V, the Pi's signals are too weak, so try 3.3 V.\n"
	       "If the text is garbled, restart the display with this command:\n"
	       "printf '\\033[LI\\033[Lc\\033[Lb' > /dev/lcd0\n"
	       "If that does not help, turn the display's power off and on.";
}

/* What to do if the backlight is dark */
const char *light_advice(enum chip chip)
{
	if (chip == NATIVE)
		return "If the backlight has its own pins, connect them to power through a\n"
		       "resistor. If not, sudo lcdctl doctor says whether it has a driver.\n"
		       "The light of DFRobot's RGB V2.0, at 0x2d, is not supported.";
	if (chip == GPIO)
		return "The backlight needs 5 V through a resistor on display pin 15,\n"
		       "and ground on display pin 16.";
	if (chip == PCF8574)
		return "The backlight needs a jumper on the two pins at the backpack's edge.";

	return "Check the solder joints of the backlight, which are display pin 15\n"
	       "and the pins after it.";
}
