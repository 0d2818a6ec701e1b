// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl backlight
 *
 * A coloured light is three LEDs with the trigger lcd-backlight, which switches them with the
 * display's light and remembers their brightness. A brightness of 0 takes an LED off its trigger.
 * That is just right for an LED that the colour does not need, since it then stays dark.
 */

#include <sys/file.h>

#include "commands.h"
#include "display/display.h"
#include "machine/devices.h"
#include "machine/tree.h"

#define TRIGGER		"lcd-backlight"

/* The value of an LED's property "color" for white, as in the kernel's dt-bindings/leds/common.h */
#define LED_COLOR_ID_WHITE	0

static const char * const channels[] = { "red", "green", "blue" };

static const struct {
	const char *name;
	int rgb;
} colours[] = {
	{ "white", 0xffffff }, { "red", 0xff0000 }, { "orange", 0xff6000 }, { "yellow", 0xffff00 },
	{ "green", 0x00ff00 }, { "cyan", 0x00ffff }, { "blue", 0x0000ff }, { "purple", 0x9000ff },
	{ "magenta", 0xff00ff }, { "pink", 0xff6090 }, { "black", 0x000000 },
};

/* Return: the colour as 0xrrggbb. A shell takes # for the start of a comment, so it is optional. */
static int parse_colour(const char *value)
{
	const char *digits = value + (*value == '#'), *names = colours[0].name;

	if (strlen(digits) == 6 && strspn(digits, "0123456789abcdefABCDEF") == 6)
		return strtol(digits, NULL, 16);

	for (int i = 0; i < LENGTH(colours); i++)
		if (!strcasecmp(value, colours[i].name))
			return colours[i].rgb;

	for (int i = 1; i < LENGTH(colours); i++)
		names = text("%s, %s", names, colours[i].name);
	die(USAGE, "The backlight cannot be '%s'.\n"
	    "It can be on, off, a colour such as '#ff8000', or one of these:\n"
	    "%s", value, names);
}

/* Return: whether the node of @led's chip, or one of its children, has @property with @value. */
static bool chip_has(const char *led, const char *property, uint32_t value)
{
	const char **path = find_paths(text("%s/device/of_node/{,*/}%s", led, property));
	uint32_t cell;

	for (; *path; path++)
		if (read_cells_at(*path, &cell, 1) && cell == value)
			return true;

	return false;
}

/*
 * Return: the folder of the LED that gives the display's light this @channel, or NULL.
 * One board has a white light on three LEDs that are named after colours.
 */
static const char *find_led(const struct display *display, const char *channel)
{
	const char **led = find_paths(text("/sys/class/leds/*%s:backlight*", channel));
	uint32_t phandle;

	if (!read_cells(attribute(display, "device"), "phandle", &phandle, 1))
		return NULL;

	for (; *led; led++)
		if (chip_has(*led, "trigger-sources", phandle) &&
		    !chip_has(*led, "color", LED_COLOR_ID_WHITE))
			return *led;

	return NULL;
}

/* @level is from 0 to 255, and @brightest is the highest level among the colour's channels. */
static void set_led(const char *led, int level, int brightest)
{
	long max = parse_number(read_line(text("%s/max_brightness", led)), 10, 1, 1 << 20);
	long brightness = (level * max + 255 / 2) / 255;

	/*
	 * An LED that cannot dim is on if its level is over half of the brightest, which keeps the
	 * hue of a dark colour. One that can dim must not round down to off.
	 */
	if (max == 1)
		brightness = 2 * level > brightest;
	else if (level && !brightness)
		brightness = 1;

	if (brightness && !file_has(text("%s/trigger", led), "[" TRIGGER "]"))
		write_line(text("%s/trigger", led), TRIGGER);
	write_line(text("%s/brightness", led), text("%ld", brightness));
}

/* Black leaves the colour alone, so that the light can come back. Return: whether it is lit. */
static bool set_colour(const struct display *display, int rgb)
{
	int levels[] = { rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff }, brightest = 0;
	const char *leds[LENGTH(channels)];

	for (int i = 0; i < LENGTH(channels); i++) {
		leds[i] = find_led(display, channels[i]);
		if (!leds[i])
			die(FAILED,
			    "The backlight of %s has no colours. It can only be on or off.\n"
			    "If your board does have a coloured light, run: sudo lcdctl doctor",
			    display->name);
		if (levels[i] > brightest)
			brightest = levels[i];
	}

	/* Two programs that set colours at the same time would otherwise leave a mixture. */
	if (flock(open(leds[0], O_RDONLY | O_CLOEXEC), LOCK_EX))
		die_of_errno("lock", leds[0]);

	for (int i = 0; brightest && i < LENGTH(channels); i++)
		set_led(leds[i], levels[i], brightest);

	return brightest;
}

/* Return: whether the driver has a pin, a dimmer or an LED with which to turn the light off. */
static bool has_switch(const struct display *display)
{
	const char *device = attribute(display, "device");

	/* This is the driver of the backpacks, which have a pin for the light. */
	if (!strcmp(real_path(text("%s/driver", device)), "/sys/bus/i2c/drivers/st7066") ||
	    *find_paths(text("%s/of_node/backlight{,-gpios}", device)))
		return true;

	for (const char **led = find_paths("/sys/class/leds/*/trigger"); *led; led++)
		if (file_has(*led, "[" TRIGGER "]"))
			return true;

	return false;
}

static void require_switch(const struct display *display)
{
	const struct device device = { .path = attribute(display, "device") };

	if (device_is_oled(&device))
		die(FAILED, "%s is an OLED, which has no backlight. To turn it off, run:\n"
		    "printf '\\033[Ld' > /dev/%s", display->name, display->name);
	if (!has_switch(display))
		die(FAILED, "The backlight of %s is not wired so that it can be turned off.\n"
		    "The manual's page \"Wiring\" shows how to add a transistor for that.",
		    display->name);
}

static void print_backlight(const struct display *display)
{
	const char *path = attribute(display, "backlight"), *value;

	need_current_driver(display);
	value = read_all(path, NULL);
	if (!value)
		die_of_errno("read", path);

	puts(*value == '1' ? "on" : "off");
}

enum status run_backlight(const struct options *options, char **args)
{
	struct display display = open_display(options->display, *args ? O_WRONLY : O_RDONLY);
	bool on;

	if (!*args) {
		print_backlight(&display);
		return OK;
	}

	if (!strcasecmp(*args, "on") || !strcasecmp(*args, "off"))
		on = !strcasecmp(*args, "on");
	else
		on = set_colour(&display, parse_colour(*args));

	if (!on)
		require_switch(&display);

	write_text(&display, on ? "\033[L+" : "\033[L-");
	return OK;
}
