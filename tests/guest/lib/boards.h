/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How to set the simulator up as each board. The numbers are those of ../sim/state.h.
 */
#ifndef BOARDS_H
#define BOARDS_H

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "rig.h"

#define CONFIG		"/boot/firmware/config.txt"

#define AIP31068	"device 3; address 0x3e"
#define ST7032		"device 4; address 0x3e"
#define US2066		"device 5; address 0x3c"
#define WS0010		"ws0010 1"
#define LAMP(kind, at)	AIP31068 "; lamp " #kind "; lamp_address " #at

#define DATA(a, b, c, d) "pin " #a " 4; pin " #b " 5; pin " #c " 6; pin " #d " 7"
#define CONTROL(rs, e)	"pin " #rs " 8; pin " #e " 10"

#define MJKDZ		DATA(0, 1, 2, 3) ";" CONTROL(6, 4) "; pin 5 9; pin 7 12; inverted 0x1000"
#define ADAFRUIT_MCP	DATA(3, 4, 5, 6) ";" CONTROL(1, 2) "; pin 0 17; pin 7 12; device 1"
#define BUTTONS		"pin 0 17; pin 1 17; pin 2 17; pin 3 17; pin 4 17"
#define PLATE_LEDS	"pin 6 14; pin 7 15; pin 8 16; inverted 0x1d000; device 2; address 0x20"
#define PLATE_LCD	DATA(12, 11, 10, 9) ";" CONTROL(15, 13) "; pin 14 9"
#define PLATE		PLATE_LCD ";" BUTTONS "; pin 5 17;" PLATE_LEDS
#define DEFAULT_GPIO	DATA(6, 13, 19, 26) ";" CONTROL(20, 21)
#define LCDPROC_GPIO	DATA(25, 24, 23, 18) ";" CONTROL(7, 8)

/* A board on the header's pins, with no node yet */
static inline struct display *plug_in(const char *setup, bool on_gpio)
{
	return wire(NULL, on_gpio ? "gpio-header" : "i2c-header", setup);
}

static inline void empty_the_bus(void)
{
	store("/sys/kernel/debug/lcdsim/i2c-header/control", "reset");
}

/* As after a reboot: dtoverlay knows nothing of the overlays that the firmware has loaded. */
static inline void forget_overlays(void)
{
	CHECK_ERRNO(unlink("/tmp/.dtoverlays"), 0);
}

/* As the firmware would for a line of config.txt */
static inline void load_at_boot(const char *overlay)
{
	with_autoprobe(text("dtoverlay %s", overlay));
	forget_overlays();

	/* What hd44780 does to a display as it starts is not ours to judge. */
	if (strstr(overlay, "hd44780-i2c-lcd"))
		store("/sys/kernel/debug/lcdsim/i2c-header/control", "zero");
	else if (strstr(overlay, "hd44780-lcd"))
		store("/sys/kernel/debug/lcdsim/gpio-header/control", "zero");
}

/* Take both of SPI0's chip selects, as the kernel does on a Pi. Return: what holds them. */
static inline int turn_spi_on(void)
{
	struct gpio_v2_line_request request = {
		.offsets = { 7, 8 }, .num_lines = 2, .consumer = "spi0 CS1",
	};
	int chip;

	shell("ln -sf /dev/$(basename /sys/devices/platform/gpio-header/gpiochip*) /tmp/chip");
	chip = open("/tmp/chip", O_RDWR);
	CHECK_ERRNO(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request), 0);
	close(chip);

	return request.fd;
}

static inline void open_lcd0(struct display *d)
{
	snprintf(d->name, sizeof(d->name), "lcd0");
	d->fd = open("/dev/lcd0", O_RDWR);
	CHECK(d->fd >= 0);
}

static inline void load_overlay(struct display *d, const char *overlay)
{
	context("%s", overlay);
	with_autoprobe(text("dtoverlay %s", overlay));
	open_lcd0(d);
}

static inline void unload_overlay(struct display *d)
{
	shell("dtoverlay -r");
	detach(d);
}

#endif
