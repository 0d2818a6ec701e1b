/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the tests and the benchmark of "python3 -m st7066 run" share.
 */
#ifndef LIBRARIES_H
#define LIBRARIES_H

#include "rig.h"

#define RUN		"-m st7066 run"

/* Where the guest has ../python/programs */
#define PROGRAMS	"/usr/lib/python3/dist-packages/programs"

/* A program that calls one function of a module in that folder */
#define CALLER		"from programs import %1$s; %1$s.%2$s()"

#define WAYS_OUT	"Release the display with 'sudo lcdctl detach', and start the program " \
			"without run. Or change the program to use st7066.Display() or RPLCD.\n"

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

/* Put @library.py from programs/beside into the program's folder, as @name. */
static inline void copy_beside(const char *library, const char *name)
{
	shell(text("cd /tmp/python; mkdir -p $(dirname %s); cp " PROGRAMS "/beside/%s.py %s", name,
		   library, name));
}

/* Set the two constants that people edit in their copy of a library. */
static inline void point_copies_at(int bus, int address)
{
	setenv("COPY_BUS", text("%d", bus), 1);
	setenv("COPY_ADDRESS", text("%d", address), 1);
}

/* Run a function of programs/@module.py as run_python() runs a program. Return: its output. */
static inline const char *call_python(const char *how, const char *module, const char *function,
				      int status)
{
	context("%s.%s", module, function);
	return run_python(how, text(CALLER, module, function), status);
}

/* The same in the background, until the end of the test */
static inline pid_t start_python(const char *module, const char *function)
{
	return start(text("exec /usr/bin/python3 -Bc '" CALLER "'", module, function));
}

/* Run it under "st7066 run", and check that it succeeds without a word. */
static inline void check_under_run(const char *module, const char *function)
{
	CHECK_STR(call_python(RUN, module, function, 0), "");
}

/* For display_bus() in the programs */
static inline void name_the_bus_of(const struct display *d)
{
	setenv("DISPLAY_BUS", text("%d", atoi(*d->expander ? d->expander : d->device)), 1);
}

static inline struct display *attach_backpack(void)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-100k", "columns 20; rows 4" });

	empty_the_folder();
	name_the_bus_of(d);
	return d;
}

#endif
