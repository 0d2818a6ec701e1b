// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Python package's own interface, under Debian's Python.
 */

#include "../lib/libraries.h"

#define BIG	"columns 20; rows 4"

/* said(CODE) prints the exception that CODE raises. */
#define IMPORTS	"import os, st7066, threading, time\n"					\
		"def said(code):\n"							\
		"    try: exec(code)\n"							\
		"    except Exception as e: print(type(e).__name__ + ':', e)\n"

static const char *with_display(const char *program)
{
	return run_python("", text(IMPORTS "lcd = st7066.Display()\n%s", program), 0);
}

TEST(python, rows, ANY)
{
	struct display *d = attach("lcd-20x4", BIG);

	CHECK_STR(with_display("lcd.row[0] = 'A title that is much too long'\n"
			       "lcd.row[1] = 'Art\\tist', '3:07'\n"
			       "lcd.row[2] = '<', 21.5, '>'\n"
			       "lcd.row[-1] = 'two\\r\\nlines °\\n'\n"
			       "print(lcd.columns, lcd.rows, list(lcd.row)[:2])\n"
			       "print(lcd.read()[3:])"),
		  "20 4 ['A title that is much too long', 'Art ist\\t3:07']\n"
		  "['two lines °         ']\n");
	CHECK_STR(glass(d),
		  "A title that is much|Art ist         3:07|<       21.5       >|two lines \xdf");
	await(d, "is much too long*");

	with_display("lcd.row[0] = ''");
	await(d, "|Art ist*");
}

TEST(python, print_cursor_and_backlight, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	with_display("for n in 1, 2, 3: print('line', n, file=lcd, flush=True)\n"
		     "lcd.move(0, 9); lcd.cursor = 'line'; lcd.backlight = False");
	CHECK_STR(glass(d), "line 2|line 3");
	sync_glass(d);
	CHECK_STR(cursor(d), "9,0_");
	CHECK_EQ(look(d)->backlight, 0);

	with_display("lcd.clear(); lcd.cursor = 'blink'; lcd.backlight = True");
	CHECK_STR(glass(d), "|");
	sync_glass(d);
	CHECK_STR(cursor(d), "0,0*");
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(python, says_a_notice, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "beneath");
	start("exec /usr/bin/python3 -Bc \"import signal, st7066\n"
	      "st7066.Display().say('--keep 21°C', 1); signal.pause()\"");
	await(d, "--keep 21\337C|");
	await(d, "beneath|");

	/* An exception in the middle must give the rows back too. */
	with_display("import signal\n"
		     "signal.signal(signal.SIGALRM, lambda *_: exit())\n"
		     "signal.alarm(2)\n"
		     "lcd.say('notice', 60)");
	await(d, "beneath|");
	CHECK_HAS(with_display("said('lcd.say(\"x\", -1)')"), "Error: lcdctl: --for must be");
}

TEST(python, glyphs, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	with_display("a = lcd.glyph(0, [0, 10, 31, 31, 14, 4])\n"
		     "b = lcd.glyph(7, '''\n  .....\n  .#.#.\n  #####\n  XXXXX\n  .###.\n  ..#..\n''')\n"
		     "lcd.row[0] = a + 'x' + a; lcd.move(1, 0); lcd.write(b)");
	CHECK_STR(glass(d), "@x@|@");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_STR(dots(d, 0, 1), HEART_DOTS);

	with_display("lcd.row[0] = lcd.glyph(1, ['     ', ' # # ', 31, 31, ' ### ', '  #  '])");
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
}

TEST(python, settings, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	CHECK_STR(with_display("lcd.scroll_step_ms += 100; lcd.on_shutdown = 'keep'\n"
			       "print(lcd.refresh_interval_ms + 1, lcd.charset)"), "5001 auto\n");
	CHECK_STR(fetch(attribute(d, "scroll_step_ms")), "400\n");
	CHECK_STR(fetch(attribute(d, "on_shutdown")), "keep\n");
}

TEST(python, sync_waits_for_the_glass, ANY)
{
	attach_to(&(struct wiring) { NULL, "i2c-100k", BIG });

	/* The frame takes 30 ms on this bus. */
	CHECK_STR(with_display("lcd.write('x' * 80); start = time.monotonic(); lcd.sync()\n"
			       "print(time.monotonic() - start > 0.02)\n"
			       "with open('/sys/kernel/debug/lcdsim/i2c-100k/control', 'w') as sim:\n"
			       "    sim.write('fail 1000')\n"
			       "lcd.row[0] = 'y'\n"
			       "try: lcd.sync()\n"
			       "except st7066.Error as e: print('lcdctl doctor' in str(e))"),
		  "True\nTrue\n");
}

TEST(python, from_several_threads, ANY)
{
	struct display *d = attach("lcd-20x4", BIG);

	CHECK_STR(with_display("def count(y):\n"
			       "    for n in range(100):\n"
			       "        lcd.row[y] = y, n; assert lcd.row[y] == f'{y}\\t{n}'\n"
			       "        assert lcd.read()[y].split() == [str(y), str(n)]\n"
			       "for y in range(4):\n"
			       "    threading.Thread(target=count, args=[y]).start()"), "");
	await(d, "0  * 99|1  * 99|2  * 99|3  * 99");
}

TEST(python, bad_input_names_its_cause, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	term(d, "kept");
	CHECK_STR(with_display("said('lcd.row[2] = 1'); said('lcd.row[0] = 1, 2, 3, 4')\n"
			       "said('lcd.move(0, 16)'); said('lcd.glyph(8, [])')\n"
			       "said('lcd.glyph(0, [32])'); said('lcd.glyph(0, \"##\")')\n"
			       "said('lcd.scroll_step_ms = 1'); said('lcd.contrast')\n"
			       "said('lcd.backlight = \"off\"'); said('lcd.backlite = 0')\n"
			       "said('lcd.rows = [\"a\", \"b\"]'); said('lcd.write(21.5)')\n"
			       "lcd.row[1] = 'still'"),
		  "IndexError: lcd0 has rows 0 to 1, not 2\n"
		  "ValueError: a row has at most 3 parts, not 4\n"
		  "IndexError: lcd0 has rows 0 to 1 and columns 0 to 15, not row 0 and column 16\n"
		  "ValueError: a glyph's slot is from 0 to 7, not 8\n"
		  "ValueError: a glyph's row is a number from 0 to 31, not 32\n"
		  "ValueError: a glyph's row is 5 of '#' and '.', not '##'\n"
		  "ValueError: scroll_step_ms is 0, or from 50 to 86400000, not 1\n"
		  "UnsupportedError: the driver does not control the contrast of lcd0: turn its screw\n"
		  "TypeError: backlight is True or False, not 'off'\n"
		  "AttributeError: 'Display' object has no attribute 'backlite'\n"
		  "TypeError: rows is the display's size, not its text: write lcd.row[0] = \"text\" for each row\n"
		  "TypeError: write() takes a str, not the float 21.5: convert it, or use print(..., file=lcd)\n");
	CHECK_STR(glass(d), "kept|still");
}

TEST(python, says_what_to_do_without_a_display, ANY)
{
	struct display *d;

	CHECK_HAS(run_python("", IMPORTS "st7066.Display()", 1),
		  "NoDisplayError: there is no display /dev/lcd0: run 'sudo lcdctl setup'");
	CHECK(!exists("/dev/lcd0"));

	d = attach("lcd-16x2", "");
	CHECK_STR(with_display("said('st7066.Display(\"lcd1\")')\n"
			       "open('/etc/passwd', 'a').write('www-data:x:33:33::/:/bin/sh\\n')\n"
			       "for user in 33, 4321:\n"
			       "    os.seteuid(user); said('st7066.Display()'); os.seteuid(0)"),
		  "NoDisplayError: there is no display /dev/lcd1: the displays are lcd0\n"
		  "AccessError: no permission for /dev/lcd0: run 'sudo adduser www-data video', and log in again or restart the service\n"
		  "AccessError: no permission for /dev/lcd0: give user 4321 the group video\n");

	CHECK_HAS(with_display(text("os.system('echo %s > %s/unbind')\n"
				    "for call in ('lcd.row[0] = 1', 'lcd.clear()', 'lcd.sync()',\n"
				    "    'lcd.read()', 'lcd.charset'):\n"
				    "    try: exec(call)\n"
				    "    except st7066.GoneError as e: print(end='+'); last = e\n"
				    "print(last)", d->device, d->driver)),
		  "+++++lcd0 has been removed: open it again");
}

TEST(python, chooses_a_display_by_name, ANY)
{
	struct display *first = attach("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { "lcd-second", "gpio-b", BIG });

	with_display("with st7066.Display('lcd1') as other: other.row[0] = st7066.displays()\n"
		     "st7066.Display('/dev/lcd').row[0] = 'first'; st7066.Display(1).read()");
	CHECK_STR(glass(first), "first|");
	CHECK_STR(glass(second), "lcd0            lcd1|||");
}

/* The suite "libraries" has the rest. */
TEST(python, run_serves_a_copied_library, ANY)
{
	struct display *d = attach_backpack();

	put_beside("I2C_LCD_driver.py", A_COPY("0", "0x27"));
	CHECK_STR(run_python(RUN, I2C_LCD "l.lcd_display_string('21°C', 2)", 0), "");
	CHECK_STR(glass(d), "|21\337C||");
}

TEST(python, the_example, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	shell("hostname cabinet; date -s '2031-04-05 23:59:50' > /dev/null");
	start("exec /examples/lcd-status.py");
	await(d, "    cabinet|@ ?.??  23:59:58");
}
