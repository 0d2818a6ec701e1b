/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PERSON_H
#define PERSON_H

#include "boards.h"

#define FLAGS	"--board backpack --size 16x2 --rom 0a --yes"

/* Someone who runs lcdctl setup, and looks at the simulator's glass to answer */
struct person {
	struct display *d;
	const char *flags;
	int sign;		/* the code at which the module has a degree sign or Ж */
	bool screw_off;		/* the contrast is turned off, until lcdctl asks to turn it */
	bool no_contrast;	/* and turning does not help */
	bool dark;		/* the backlight is not connected */
	bool white_on_blue;	/* text cannot be read without light */
	bool oled;		/* it glows by itself */
	/* Words of a question, then the answer; or a signal's number, to send that instead */
	const char *replies[16];
};

/* Check the exit code. Return: all that both have said. */
const char *converse(struct person *person, int status);

static inline struct display *new_system(const char *setup, bool on_gpio)
{
	struct display *d;

	shell("echo dtparam=audio=on > " CONFIG);
	empty_the_bus();
	d = plug_in(setup, on_gpio);
	expect_setup();

	return d;
}

static inline void check_hello(struct display *d)
{
	shell("echo hello > /dev/lcd");
	sleep_ms(200);
	CHECK_STR(glass(d), text("hello%.*s", d->rows - 1, "|||"));
}

#endif
