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

/* Remove what earlier tests have put beside the program. */
static inline void empty_the_folder(void)
{
	shell("rm -rf /tmp/python; mkdir /tmp/python");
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
