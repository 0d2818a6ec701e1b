/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the tests and the benchmark of "python3 -m st7066 run" share.
 */
#ifndef LIBRARIES_H
#define LIBRARIES_H

#include "rig.h"

#define RUN		"-m st7066 run"

#define RPLCD(args)	"from RPLCD.i2c import CharLCD\nl = CharLCD('PCF8574', 0x27" args ")\n"
#define COPIED(name)	"import " name "\nl = " name ".lcd()\n"
#define I2C_LCD		COPIED("I2C_LCD_driver")

/* A library with the interface of I2C_LCD_driver.py, and as many calls, writes and sleeps */
#define A_COPY(bus, address)								\
	"import smbus, time\n"								\
	"En, LCD_BACKLIGHT = 4, 8\n"							\
	"class lcd:\n"									\
	"    def __init__(self):\n"							\
	"        self.bus = smbus.SMBus(" bus "); self.prepare()\n"			\
	"        for code in 3, 3, 3, 2, 0x28, 0x0c, 1, 6: self.lcd_write(code)\n"	\
	"    def prepare(self): pass\n"							\
	"    def put(self, port):\n"							\
	"        self.bus.write_byte(" address ", port | 8); time.sleep(1e-4)\n"	\
	"    def pulse(self, port):\n"							\
	"        self.put(port | En); time.sleep(5e-4)\n"				\
	"        self.put(port); time.sleep(1e-4)\n"					\
	"    def half(self, port): self.put(port); self.pulse(port)\n"			\
	"    def lcd_write(self, code, mode=0):\n"					\
	"        self.half(code & 0xf0 | mode); self.half(code << 4 & 0xf0 | mode)\n"	\
	"    def lcd_clear(self): self.lcd_write(1); self.lcd_write(2)\n"		\
	"    def lcd_display_string(self, string, line):\n"				\
	"        self.lcd_write((0x80, 0xc0, 0x94, 0xd4)[line - 1])\n"			\
	"        for char in string: self.lcd_write(ord(char), 1)\n"

/* Remove what earlier tests have put beside the program. */
static inline void empty_the_folder(void)
{
	shell("rm -rf /tmp/python; mkdir /tmp/python");
}

static inline void put_beside(const char *name, const char *source)
{
	FILE *file = fopen(text("/tmp/python/%s", name), "w");

	fputs(source, file);
	fclose(file);
}

static inline struct display *attach_backpack(void)
{
	empty_the_folder();
	return attach_to(&(struct wiring) { NULL, "i2c-100k", "columns 20; rows 4" });
}

#endif
