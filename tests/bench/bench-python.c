// SPDX-License-Identifier: GPL-2.0-only
/*
 * Full frames on a 20x4 backpack, through each interface of the Python package.
 */

#include "../guest/lib/libraries.h"
#include "bench.h"

#define PYTHON_FRAMES	10

/* Each opens the display, and defines clear() and show(rows). */
static const struct {
	const char *name;
	const char *source;
} interfaces[] = {
	{ "rows", "import st7066\nlcd = st7066.Display()\nclear = lcd.clear\n"
		  "def show(rows):\n"
		  "    for y, row in enumerate(rows): lcd.row[y] = row\n" },
	{ "print", "import st7066\nlcd = st7066.Display()\nclear = lcd.clear\n"
		   "def show(rows):\n"
		   "    lcd.move(0, 0)\n"
		   "    for row in rows: print(row, file=lcd)\n" },
	{ "rplcd", "from RPLCD.i2c import CharLCD\nlcd = CharLCD('PCF8574', 0x27)\n"
		   "clear = lcd.clear\n"
		   "def show(rows):\n"
		   "    for y, row in enumerate(rows):\n"
		   "        lcd.cursor_pos = y, 0; lcd.write_string(row)\n" },
	{ "copied", "import I2C_LCD_driver\nlcd = I2C_LCD_driver.lcd()\nclear = lcd.lcd_clear\n"
		    "def show(rows):\n"
		    "    for y, row in enumerate(rows): lcd.lcd_display_string(row, y + 1)\n" },
	{ "drivers", "import drivers\nlcd = drivers.Lcd()\nclear = lcd.lcd_clear\n"
		     "def show(rows):\n"
		     "    for y, row in enumerate(rows):\n"
		     "        lcd.lcd_display_extended_string(row, y + 1)\n" },
};

/* The frames are those of compose(). It prints the longest time for one, in ns. */
static const char timed_frames[] =
	"import time\n"
	"longest = 0\n"
	"for n in range(%d + 1):\n"
	"    rows = [''.join(chr(65 + (x + 3 * y + n * %d) %% 26) for x in range(20))\n"
	"            for y in range(4)]\n"
	"    start = time.monotonic_ns()\n"
	"    %s; show(rows)\n"
	"    longest = max(longest, time.monotonic_ns() - start)\n"
	"    time.sleep(0.507)\n"
	"    if not n:\n"
	"        with open('/sys/kernel/debug/lcdsim/i2c-100k/control', 'w') as sim:\n"
	"            sim.write('zero')\n"
	"print(longest)\n";

static long run_frames(struct subject *s, const char *source, enum frame kind)
{
	const char *frames = text(timed_frames, PYTHON_FRAMES, kind == FULL,
				  kind == FULL ? "pass" : "clear()");
	long longest = atol(run_python(RUN, text("%s%s", source, frames), 0));
	char input[FRAME_MAX], want[FRAME_MAX];

	compose(s->d, FULL, kind == FULL ? PYTHON_FRAMES : 0, input, want);
	CHECK_STR(glass(s->d), want);

	return longest;
}

TEST(bench, python, FAST_KERNEL)
{
	struct subject s = begin(NULL, "i2c-100k", BIG, "/dev/lcd0");

	/* I2C_LCD_driver is the program's own copy, and drivers is ours. */
	empty_the_folder();
	put_beside("I2C_LCD_driver.py", text(A_COPY("%d", "0x27"), atoi(s.d->device)));

	FOR_EACH(interface, interfaces) {
		const char *name = interface->name;
		long longest = run_frames(&s, interface->source, FULL);

		publish(&s, text("python.%s.calls", name), longest);
		publish(&s, text("python.%s.bytes", name),
			look(s.d)->counts.i2c_bytes / 80.0 / PYTHON_FRAMES);

		sim(s.d, "lazy 0; watch 1");
		run_frames(&s, interface->source, CLEARED);
		publish(&s, text("python.%s.blanks", name), look(s.d)->counts.blanks);
		sim(s.d, "lazy 1; watch 0");
	}
	end(&s);
}
