// SPDX-License-Identifier: GPL-2.0-only
/*
 * Full frames on a 20x4 backpack, through each interface of the Python package.
 */

#include "../guest/lib/libraries.h"
#include "bench.h"

#define PYTHON_FRAMES	10

static long run_frames(struct subject *s, const char *interface, enum frame kind)
{
	char input[FRAME_MAX], want[FRAME_MAX];
	long longest;

	setenv("FRAMES", text("%d", PYTHON_FRAMES), 1);
	setenv("FRAME_KIND", kind == FULL ? "full" : "cleared", 1);
	longest = atol(call_python(RUN, "bench", text("through_%s", interface), 0));

	compose(s->d, FULL, kind == FULL ? PYTHON_FRAMES : 0, input, want);
	CHECK_STR(glass(s->d), want);

	return longest;
}

TEST(bench, python, FAST_KERNEL)
{
	static const char * const interfaces[] = { "rows", "print", "rplcd", "copied", "drivers" };
	struct subject s = begin(NULL, "i2c-100k", BIG, "/dev/lcd0");

	/* I2C_LCD_driver is the program's own copy, and drivers is ours. */
	empty_the_folder();
	copy_beside("plain_copy", "I2C_LCD_driver.py");
	point_copies_at(atoi(s.d->device), 0x27);

	FOR_EACH(interface, interfaces) {
		const char *name = *interface;
		long longest = run_frames(&s, name, FULL);

		publish(&s, text("python.%s.calls", name), longest);
		publish(&s, text("python.%s.bytes", name),
			look(s.d)->counts.i2c_bytes / 80.0 / PYTHON_FRAMES);

		sim(s.d, "lazy 0; watch 1");
		run_frames(&s, name, CLEARED);
		publish(&s, text("python.%s.blanks", name), look(s.d)->counts.blanks);
		sim(s.d, "lazy 1; watch 0");
	}
	end(&s);
}
