// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs for other Python libraries, under "python3 -m st7066 run". Unless a case says
 * otherwise, its glass is what the real library leaves on the simulator.
 */

#include "../lib/boards.h"
#include "../lib/libraries.h"

#define BIG		"columns 20; rows 4"

#define RPLCD_16X2	RPLCD(", cols=16, rows=2")
#define DRIVERS		"import drivers\nl = drivers.Lcd()\n"
#define HEART_ROWS	"[0, 10, 31, 31, 14, 4, 0, 0]"

struct program {
	const char *source;
	const char *glass;
	const char *cursor;
};

static void check_program(struct display *d, const struct program *program)
{
	context("%s", program->source);
	CHECK_STR(run_python(RUN, program->source, 0), "");
	sync_glass(d);
	CHECK_STR(glass(d), program->glass);
	CHECK_STR(cursor(d), program->cursor ?: "");
}

static const struct program for_rplcd[] = {
	{ RPLCD("") "l.write_string('ab\\ncd\\r\\nef\\rg'); l.crlf(); l.write(65)",
	  "ab|  cd|gf|A" },
	{ RPLCD("") "l.cursor_pos = (3, 18); l.write_string('wxyz')", "yz|||                  wx" },
	{ RPLCD_16X2 "l.write_string('0123456789abcdef\\r\\nx')", "0123456789abcdef|x||" },
	{ RPLCD_16X2 "l.write_string('0123456789abcdef\\nx')", "x123456789abcdef|||" },
	{ RPLCD(", auto_linebreaks=False") "l.write_string('x' * 20 + 'third')",
	  "xxxxxxxxxxxxxxxxxxxx||third|" },
	{ RPLCD("") "l.cursor_pos = (0, 1); l.text_align_mode = 'right'; l.write_string('abc')",
	  "ba|                   c||" },
	{ RPLCD("") "l.write_string('abcd'); l.shift_display(-2); l.cursor_mode = 'line'",
	  "cd||                  ab|", "2,0_" },
	{ RPLCD("") "l.write_string('ab'); l.shift_display(3); l.home(); l.cursor_mode = 'blink'",
	  "ab|||", "0,0*" },
	{ RPLCD("") "l.cursor_pos = (0, 5); l.write_shift_mode = 'display'; l.write_string('abc')",
	  "  abc|||" },
	{ RPLCD("") "l.write_string('hidden'); l.display_enabled = False", "|||" },
	{ RPLCD("") "l.command(0xc3); l.write_string('a\\tb' + chr(223))", "|   a b\xdf||" },
	{ RPLCD("") "l.command(0xa8); l.write_string('second')", "|second||" },
	{ RPLCD("") "l.write_string('gone'); l.close(clear=True)", "|||" },
	{ "from RPLCD.codecs import A02Codec\n" RPLCD("") "l.write_string('menu')", "menu|||" },
	{ "from RPLCD import CharLCD, cleared, cursor\nimport RPi.GPIO as GPIO\n"
	  "l = CharLCD(numbering_mode=GPIO.BOARD, pin_rs=37, pin_e=35, pins_data=[33, 31, 29, 23])\n"
	  "with cleared(l), cursor(l, 1, 2): l.write_string('pins')\nGPIO.cleanup()", "|  pins||" },
};

TEST(libraries, rplcd, ANY)
{
	struct display *d = attach_backpack();

	FOR_EACH(program, for_rplcd)
		check_program(d, program);

	run_python(RUN, RPLCD("") "l.write_string('a\\x03'); l.create_char(3, " HEART_ROWS ")\n"
		   "l.write_string('b'); l.backlight_enabled = False", 0);
	CHECK_STR(glass(d), "a@b|||");
	CHECK_STR(dots(d, 1, 0), HEART_DOTS);
	CHECK_EQ(look(d)->backlight, 0);
}

/* The original stores the glyph backwards, and writes to the right after the clear. */
TEST(libraries, right_alignment_survives_a_glyph_and_a_clear, ANY)
{
	struct display *d = attach_backpack();

	run_python(RUN, RPLCD("") "l.text_align_mode = 'right'\n"
		   "l.create_char(1, " HEART_ROWS "); l.clear()\n"
		   "l.cursor_pos = (0, 5); l.write_string('ab\\x01')", 0);
	CHECK_STR(glass(d), "   @ba|||");
	CHECK_STR(dots(d, 3, 0), HEART_DOTS);
}

static const struct program for_copies[] = {
	{ I2C_LCD "l.lcd_display_string('a'); l.lcd_display_string('21' + chr(223) + 'C', 4, 3)",
	  "a|||   21\337C" },
	{ I2C_LCD "l.lcd_display_string('x' * 20 + 'third', 1)", "xxxxxxxxxxxxxxxxxxxx||third|" },
	{ I2C_LCD "l.lcd_display_string('\\xba\\xdd\\xc6 5\\xe4A k\\xf4 M\\xf5de \\xff~', 2)",
	  "|\xba\xdd\xc6 5\344A k\xf4 M\365de \xff~||" },
	{ I2C_LCD "l.lcd_write(0xc2); l.lcd_write_char(66); l.lcd_write(0x0f); l.lcd_write(0x1c)",
	  "|   B||", "4,1_*" },
	{ COPIED("RPi_I2C_driver") "l.lcd_display_string_pos('pos', 3, 4)", "||    pos|" },
	{ COPIED("lcddriver") "l.lcd_display_string('old', 1); l.lcd_clear()\n"
	  "l.lcd_display_string('new', 2); l.lcd_display_string('er', 0)", "|newer||" },
	{ DRIVERS "l.lcd_display_extended_string('{0xEF}{0X41}{0x4}', 2)", "|\357A{0x4}||" },
};

TEST(libraries, i2c_lcd_driver_and_its_relatives, ANY)
{
	struct display *d = attach_backpack();

	FOR_EACH(program, for_copies)
		check_program(d, program);

	run_python(RUN, I2C_LCD "l.backlight(0)\n"
		   "l.lcd_load_custom_chars([[0] * 8, " HEART_ROWS "])\n"
		   "l.lcd_display_string(chr(1) + chr(9), 1)", 0);
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_STR(dots(d, 1, 0), HEART_DOTS);
	CHECK_EQ(look(d)->backlight, 1);

	run_python(RUN, DRIVERS "l.lcd_backlight(0); c = drivers.CustomCharacters(l)\n"
		   "c.char_8_data = [f'{row:05b}' for row in " HEART_ROWS "]\n"
		   "c.load_custom_characters_data()\n"
		   "l.lcd_display_extended_string('{0x07}', 1)", 0);
	CHECK_STR(dots(d, 0, 0), HEART_DOTS);
	CHECK_EQ(look(d)->backlight, 0);
}

/* The originals show other signs here. */
TEST(libraries, text_comes_out_right, ANY)
{
	static const char * const programs[] = {
		RPLCD("") "l.write_string(text)",
		RPLCD(", charmap='A00'") "l.write_string(text)",
		I2C_LCD "for y, row in enumerate(text.split('\\r\\n')):\n"
			"    l.lcd_display_string(row, y + 1)",
	};
	struct display *d = attach_backpack();

	FOR_EACH(program, programs) {
		run_python(RUN, text("text = 'Łódź 21°C\\r\\nStraße, Müller £5'\n"
				     "text += '\\r\\n¿Que\\u0301?'\n%s", *program), 0);
		CHECK_STR(glass(d), "@@d@ 21\337C|Stra\342e, M\365ller \3555|@Qu@?|");
		CHECK_HAS(fetch("/dev/lcd0"), "Łódź 21°C");
	}

	/* The ROM has µ where Latin-1 has ä. */
	run_python(RUN, I2C_LCD "l.lcd_display_string('ändern 5 \\xe4mol', 1)", 0);
	CHECK_STR(glass(d), "\341ndern 5 \344mol|||");
}

TEST(libraries, rom_codes_stay_codes, ANY)
{
	static const char * const programs[] = {
		RPLCD("") "l.write_string(a); l.cursor_pos = 1, 0; l.write_string(b)",
		I2C_LCD "l.lcd_display_string(a, 1); l.lcd_display_string(b, 2)",
	};
	struct display *d;

	empty_the_folder();
	put_beside("I2C_LCD_driver.py", A_COPY("1", "0x27"));
	FOR_EACH(program, programs) {
		d = attach("lcd-16x2", "");
		run_python(RUN, text("a = 'Temperatura' + chr(223)\n"
				     "b = 'Straße süß'\n%s", *program), 0);
		CHECK_STR(glass(d), "Temperatura\xdf|Stra\342e s\365\342");
		detach(d);

		d = attach("lcd-0t", "");
		run_python(RUN, text("a = 'Cpe\\xe3a MEH\\xb0'\n"
				     "b = 'Müller 21°C'\n%s", *program), 0);
		CHECK_HAS(glass(d), "Cpe\343a MEH\xb0|");
		CHECK_HAS(fetch("/dev/lcd0"), "Müller 21°C");
		detach(d);
	}
}

TEST(libraries, a_spelling_leaves_nothing_behind, ANY)
{
	struct display *d = attach_backpack();

	run_python(RUN, I2C_LCD "show = l.lcd_display_string\n"
		   "show('Acme™', 1); show('Other', 1)\n"
		   "show('12:00', 2, 5); show('Acme™', 2); show('1', 2, 9)", 0);
	CHECK_STR(glass(d), "Other|AcmeTM12:01||");
}

TEST(libraries, what_cannot_be_done_is_an_exception, ANY)
{
	attach("lcd-open-drain", "pulled_up 0x1f0");

	CHECK_HAS(run_python(RUN, RPLCD("") "l.command(0x38)", 1),
		  "UnsupportedError: instruction 0x38 is a Function Set");
	CHECK_HAS(run_python(RUN, I2C_LCD "l.lcd_write(0x17)", 1), "0x17 means nothing");
	CHECK_HAS(run_python(RUN, RPLCD_16X2 "l.cursor_pos = (2, 0)", 1), "ValueError: cursor_pos");
	CHECK_HAS(run_python(RUN, "from RPLCD.gpio import CharLCD\n"
			     "CharLCD(10, pin_backlight=12).backlight_enabled = False", 1),
		  "add pin_bl=18 to");
	CHECK_HAS(run_python(RUN, "import RPi.GPIO as G\nG.setmode(G.BCM); G.setup(17, 0)", 1),
		  "apt install");
	CHECK_HAS(run_python(RUN, "import pigpio, RPLCD.pigpio\n"
			     "RPLCD.pigpio.CharLCD(pigpio.pi('far'))", 1), "the display is on far");
}

TEST(libraries, pigpio_dims_and_sets_the_contrast, REGULATORS)
{
	struct display *d;

	store("/sys/bus/platform/drivers_probe", "lcd-supply");
	store("/sys/bus/platform/drivers_probe", "dimmer");
	d = attach_to(&(struct wiring) { "lcd-powered", "gpio-power", "switched 1" });

	run_python(RUN, "import pigpio\nfrom RPLCD.pigpio import CharLCD\npi = pigpio.pi()\n"
		   "l = CharLCD(pi, pin_backlight=18, backlight_pwm=True,\n"
		   "            pin_contrast=12, contrast=0.2)\n"
		   "l.backlight_enabled = 0.75; l.write_string('dim'); pi.stop()", 0);
	CHECK_STR(glass(d), "dim|");
	CHECK_STR(fetch(attribute(d, "contrast")), "20\n");
	CHECK_STR(fetch("/sys/class/backlight/dimmer/brightness"), "2\n");
	store("/sys/class/backlight/dimmer/brightness", "4");
}

TEST(libraries, the_address_or_the_pins_choose, ANY)
{
	struct display *first = attach_to(&(struct wiring) { NULL, "i2c-aip-100k", AIP31068 });
	struct display *pins = attach("lcd-16x2", ""), *backpack = attach_backpack();

	put_beside("lcddriver.py", A_COPY("1", "0x3f"));
	run_python(RUN, RPLCD("") "l.write_string('0x27')\n"
		   COPIED("lcddriver") "l.lcd_display_string('no match', 1)\n"
		   "import RPLCD.gpio\n"
		   "RPLCD.gpio.CharLCD(10, pin_e=19).write_string('GPIO 10')", 0);
	CHECK_STR(glass(backpack), "0x27|||");
	CHECK_STR(glass(first), "no match|");
	CHECK_STR(glass(pins), "GPIO 10|");
}

TEST(libraries, other_shapes, ANY)
{
	struct display *d = attach("lcd-split", "columns 16; rows 1; split 1");

	run_python(RUN, RPLCD(", cols=8, rows=2") "l.write_string('left and right')", 0);
	CHECK_STR(glass(d), "left and right");
	detach(d);

	d = attach("lcd-40x4", "columns 40; rows 4; chips 2");
	run_python(RUN, RPLCD(", cols=40") "l.write_string('a\\r\\nb\\r\\nc\\r\\nd')", 0);
	CHECK_STR(glass(d), "a|b|c|d");
}

TEST(libraries, only_rplcd_is_replaced, ANY)
{
	struct display *d = attach_backpack();

	shell("cd /tmp/python; mkdir lib RPLCD drivers\n"
	      "echo 'raise SystemExit(9)' > RPLCD/__init__.py\n"
	      "echo 'from .i2c_dev import lcd as Lcd' > drivers/__init__.py");
	put_beside("lib/lcddriver.py", A_COPY("1", "0x27") "print(__name__)");
	put_beside("drivers/i2c_dev.py", A_COPY("1", "0x27") "print(__name__)");
	CHECK_STR(run_python(RUN, I2C_LCD RPLCD("") DRIVERS "from lib import lcddriver\n"
			     "lcddriver.lcd().lcd_display_string(__name__, 1)\n"
			     "l.lcd_display_string('21°C', 2)\n"
			     "import sys; print(sys.argv); sys.exit(3)", 3),
		  "drivers.i2c_dev\nlib.lcddriver\n['/tmp/python/main.py']\n");
	CHECK_STR(glass(d), "__main__|21\337C||");

	/* A copy that Python 3 cannot import has no code of its own to run. */
	put_beside("lcddriver.py", "from time import *\nimport absent\n");
	CHECK_HAS(run_python(RUN, "from lcddriver import *\nsleep(0)\n"
			     "lcd().lcd_display_string('star', 1)", 0),
		  "lcddriver.py cannot run here (No module named 'absent')");
	CHECK_STR(glass(d), "star|||");

	/* A program's own package of that name is not ours to replace. */
	put_beside("drivers/__init__.py", "print('motors')");
	CHECK_STR(run_python(RUN, "import drivers", 0), "motors\n");
}

#define BY_HAND(bus, address)								\
	"import smbus\n"								\
	"class lcd:\n"									\
	"    def __init__(self):\n"							\
	"        self.bus = smbus.SMBus(" bus ")\n"					\
	"        for code in 0x33, 0x32, 0x28, 0x0c, 0x01: self.send(code, 0)\n"	\
	"    def send(self, code, mode):\n"						\
	"        for nibble in code & 0xf0, code << 4 & 0xf0:\n"			\
	"            for e in 4, 0:\n"						\
	"                self.bus.write_byte(" address ", nibble | 8 | e | mode)\n"	\
	"    def shout(self, text):\n"							\
	"        for char in text + '!': self.send(ord(char), 1)\n"

TEST(libraries, an_edited_copy_keeps_its_methods, ANY)
{
	struct display *d = attach_backpack();

	put_beside("lcddriver.py", BY_HAND("99", "0x3f"));
	run_python(RUN, COPIED("lcddriver") "l.shout('Łódź 21°' + chr(255))", 0);
	CHECK_STR(glass(d), "@@d@ 21\xdf\xff!|||");
}

TEST(libraries, a_copy_that_pads_its_text_still_does, ANY)
{
	struct display *d = attach_backpack();

	put_beside("lcddriver.py", "import RPi_I2C_driver\n"
		   "class lcd(RPi_I2C_driver.lcd):\n"
		   "    def lcd_display_string(self, string, line):\n"
		   "        self.lcd_display_string_pos(string.ljust(20), line, 0)\n");
	run_python(RUN, COPIED("lcddriver") "l.lcd_display_string('long text', 1)\n"
		   "l.lcd_display_string('hi', 1)", 0);
	CHECK_STR(glass(d), "hi|||");
}

TEST(libraries, a_bare_loop_leaves_the_cpu_alone, FAST_KERNEL)
{
	attach_backpack();

	CHECK_STR(run_python(RUN, I2C_LCD "import time\n"
			     "start, cpu = time.monotonic(), time.process_time()\n"
			     "while time.monotonic() < start + 3:\n"
			     "    l.lcd_display_string(time.strftime('Time: %H:%M:%S'), 1)\n"
			     "print(time.process_time() - cpu < 1)", 0), "True\n");
}

TEST(libraries, with_the_real_smbus, ANY)
{
	struct display *d = attach_backpack();
	const char *program = strdupa(text("import sys\nbus = %d\n" BY_HAND("bus", "0x27")
					   "lcd().shout('inline')\n"
					   "smbus.SMBus(bus).write_byte(0x48, 0)",
					   atoi(d->device)));

	shell("cp /usr/lib/smbus.*.so /tmp/python");
	CHECK_HAS(run_python("", program, 1), "Device or resource busy");
	CHECK_HAS(run_lcdctl("doctor", "", 1), "python3 -m st7066 run");

	/* Any other address still goes to the bus, where nothing answers. */
	CHECK_HAS(run_python(RUN, program, 1), "No such device or address");
	CHECK_STR(glass(d), "inline!|||");

	/* That includes a write from a signal handler that has interrupted an edited copy. */
	put_beside("lcddriver.py", BY_HAND("99", "0x3f")
		   "    def wait(self): import signal; signal.raise_signal(signal.SIGTERM)\n");
	CHECK_HAS(run_python(RUN, text(COPIED("lcddriver") "import signal, smbus\n"
				       "def off(*args): smbus.SMBus(%d).write_byte(0x48, 0)\n"
				       "signal.signal(signal.SIGTERM, off); l.wait()",
				       atoi(d->device)), 1), "No such device or address");
}

/* The tracer stands for a signal: it acts as each function is entered, in turn. */
TEST(libraries, a_signal_can_come_at_any_point, ANY)
{
	attach_backpack();

	CHECK_STR(run_python(RUN, RPLCD("")
			     "import itertools, st7066, sys, threading\n"
			     "own = st7066.Display()\n"
			     "def bye():\n"
			     "    l.clear(); l.write_string('bye')\n"
			     "    assert own.read()[0].strip() == 'bye', point\n"
			     "def trace(frame, event, arg):\n"
			     "    if next(count) == point: bye(); raise KeyboardInterrupt\n"
			     "for point in itertools.count():\n"
			     "    count = itertools.count()\n"
			     "    try: sys.settrace(trace); l.write_string('x'); break\n"
			     "    except KeyboardInterrupt: bye()\n"
			     "    finally: sys.settrace(None)\n"
			     "    other = threading.Thread(target=l.home, daemon=True)\n"
			     "    other.start(); other.join(5); assert not other.is_alive(), point\n"
			     "print(point > 10)", 0), "True\n");
}

TEST(libraries, smbus2_can_have_subclasses, ANY)
{
	attach_backpack();

	put_beside("smbus2.py", "class SMBus:\n"
		   "    def __init__(self, bus=None, force=False): self.force = force\n"
		   "    def read_byte(self, address): return address\n");
	CHECK_STR(run_python(RUN, "import smbus2\nclass Bus(smbus2.SMBus):\n"
			     "    def __init__(self, **k): self.tries = 3; super().__init__(**k)\n"
			     "    def read_byte(self, at): return super().read_byte(at) + 1\n"
			     "bus = Bus(force=True); print(bus.read_byte(4), bus.force)", 0),
		  "5 True\n");
}

TEST(libraries, can_be_imported, ANY)
{
	struct display *d = attach_backpack();

	run_python("", "from st7066.compat.RPLCD.i2c import CharLCD\n"
		   "from st7066.compat import I2C_LCD_driver, RPi_I2C_driver, lcddriver, drivers\n"
		   "a, b, c = CharLCD('PCF8574', 0x27), lcddriver.lcd(), drivers.Lcd()\n"
		   "a.write_string('a'); b.lcd_display_string('b', 2)\n"
		   "c.lcd_display_string('c', 3)", 0);
	CHECK_STR(glass(d), "a|b|c|");
}

TEST(libraries, a_clear_does_not_flicker, FAST_KERNEL)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-100k", BIG "; watch 1" });

	run_python(RUN, "import st7066, time\nown = st7066.Display()\n" RPLCD("") "r = l\n" I2C_LCD
		   "for n in range(30):\n"
		   "    [own.clear, r.clear, l.lcd_clear][n % 3]()\n"
		   "    [own.write, r.write_string, l.lcd_display_string][n % 3]('steady')\n"
		   "    time.sleep(0.11)\n"
		   "    with open('/sys/kernel/debug/lcdsim/i2c-100k/control', 'w') as sim:\n"
		   "        if not n: sim.write('zero')", 0);
	CHECK_STR(glass(d), "steady|||");
	CHECK_EQ(look(d)->counts.changes[0], 0);
}
