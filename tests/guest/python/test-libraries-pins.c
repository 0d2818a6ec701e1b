// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs that drive a display's pins by their own code, under "python3 -m st7066 run".
 * RPi.GPIO and lgpio are stand-ins here, which print each call that would reach a real pin.
 */

#include "../lib/libraries.h"

/* It has the parameters of rpi-lgpio, and is as strict about the numbering and the directions. */
static const char rpi_gpio[] =
	"BOARD, BCM, OUT, IN, PUD_OFF, PUD_UP = 10, 11, 0, 1, 20, 22\n"
	"_mode, _directions = None, {}\n"
	"def getmode(): return _mode\n"
	"def setmode(mode):\n"
	"    global _mode; assert _mode in (None, mode); _mode = mode\n"
	"def setup(chanlist, direction, pull_up_down=PUD_OFF, initial=None):\n"
	"    assert _mode; _directions[chanlist] = direction; print('setup', chanlist, direction)\n"
	"def output(channel, value):\n"
	"    assert _directions[channel] == OUT; print('output', channel, value)\n"
	"def input(channel): _directions[channel]; print('input', channel); return 1\n"
	"def cleanup(chanlist=None):\n"
	"    global _mode; print('cleanup', *[chanlist] if chanlist else [])\n"
	"    if chanlist is None: _mode = None; _directions.clear()\n"
	"class PWM:\n"
	"    def __init__(self, channel, frequency):\n"
	"        assert _directions[channel] == OUT; print('PWM', channel, frequency)\n";

/* As in lgpio, a handle is not the number of its chip. */
static const char lgpio[] =
	"def gpiochip_open(gpiochip): return gpiochip << 16 | 1\n"
	"def gpio_get_chip_info(handle): return [0, 28, f'gpiochip{handle >> 16}', '']\n"
	"def gpio_read(handle, gpio): print('gpio_read', handle >> 16, gpio)\n";

/* The program defines put(gpio, level), and DATA with the lowest line first. */
#define DRIVE									\
	"def send(codes, rs=1, e=10):\n"					\
	"    for code in codes:\n"						\
	"        for part in [code] if len(DATA) == 8 else [code >> 4, code]:\n"	\
	"            put(8, rs); put(e, 1)\n"					\
	"            for bit, gpio in enumerate(DATA): put(gpio, part >> bit & 1)\n"	\
	"            put(e, 0)\n"						\
	"def start(e=10):\n"							\
	"    send([0x38] if len(DATA) == 8 else [0x33, 0x32, 0x28], 0, e)\n"	\
	"    send([0x0c, 1], 0, e)\n"

#define BY_BCM(data)	"import RPi.GPIO as G\nG.setmode(G.BCM); put = G.output\n"	\
			"DATA = " data "\nG.setup([*DATA, 8, 10], G.OUT)\n" DRIVE

static struct display *attach_pins(const char *node, const char *setup)
{
	empty_the_folder();
	shell("mkdir /tmp/python/RPi; touch /tmp/python/RPi/__init__.py");
	put_beside("RPi/GPIO.py", rpi_gpio);
	put_beside("lgpio.py", lgpio);

	return attach(node, setup);
}

TEST(libraries, rpi_gpio_on_four_lines, ANY)
{
	struct display *d = attach_pins("lcd-16x2", "");

	CHECK_STR(run_python(RUN, BY_BCM("4, 5, 6, 7") "start(); send(b'four')\n"
			     "G.setup([12, 17], G.OUT, initial=0); G.output([8, 17], [1, 0])\n"
			     "G.setup(chanlist=27, direction=G.IN, pull_up_down=G.PUD_UP)\n"
			     "print(G.input(27))\n"
			     "print(G.input(8), G.input(12)); G.PWM(17, 50)\n"
			     "G.cleanup([8, 17]); G.cleanup(10); G.cleanup()", 0),
		  "setup 17 0\noutput 17 0\nsetup 27 1\ninput 27\n1\n1 0\nPWM 17 50\n"
		  "cleanup [17]\ncleanup\n");
	CHECK_STR(glass(d), "four|");
	CHECK_EQ(look(d)->backlight, 0);

	/* By the header's numbers, and with no RPi.GPIO installed */
	empty_the_folder();
	run_python(RUN, "import RPi.GPIO as G\nG.setmode(G.BOARD); DATA = 4, 5, 6, 7\n"
		   "pins = {4: 7, 5: 29, 6: 31, 7: 26, 8: 24, 10: 19}\n"
		   "def put(gpio, level): G.output(pins[gpio], level)\n" DRIVE
		   "G.setup([*pins.values(), 32], G.OUT); G.PWM(32, 100).start(50)\n"
		   "start(); send([0xa8], 0); send(b'board'); G.cleanup()", 0);
	CHECK_STR(glass(d), "|board");
	CHECK_EQ(look(d)->backlight, 1);

	CHECK_STR(run_python(RUN, BY_BCM("4, 5, 6, 7") "send([0x33], 0); send(b'ab')", 0),
		  "st7066: the program uses 8 data lines, and lcd0 has 4: add pin_d0 to pin_d3 to its line in config.txt\n");
}

TEST(libraries, rpi_gpio_on_eight_lines_and_reading, ANY)
{
	struct display *d = attach_pins("lcd-wide", "width 8");

	CHECK_STR(run_python(RUN, BY_BCM("range(8)") "start(); send(b'eight')\n"
			     "def read(rs):\n"
			     "    G.setup(list(DATA), G.IN); put([8, 9, 10], [rs, 1, 1])\n"
			     "    print(sum(G.input(bit) << bit for bit in DATA)); put([10, 9], 0)\n"
			     "read(0); send([0x81], 0); read(1); read(1)", 0), "5\n105\n103\n");
	CHECK_STR(glass(d), "eight|");
}

TEST(libraries, rpi_gpio_on_two_controllers, ANY)
{
	struct display *d = attach_pins("lcd-40x4", "columns 40; rows 4; chips 2");

	CHECK_STR(run_python(RUN, BY_BCM("4, 5, 6, 7") "start(); send(b'up'); start(11)\n"
			     "send([0xc1], 0, 11); send(b'down', 1, 11); send(b'per')", 0), "");
	CHECK_STR(glass(d), "upper||| down");
}

TEST(libraries, rplcd_after_a_setup_of_its_pins, ANY)
{
	struct display *d = attach_pins("lcd-16x2", "");

	CHECK_STR(run_python(RUN, BY_BCM("4, 5, 6, 7") "from RPLCD.gpio import CharLCD\n"
			     "CharLCD(G.BCM, 8, None, 10, DATA).write_string('RPLCD'); G.cleanup()\n"
			     "try: CharLCD(G.BCM, 8, None, 21, DATA).write_string('other')\n"
			     "except OSError as e: print('no display at GPIO 21' in str(e))", 0),
		  "cleanup\nTrue\n");
	CHECK_STR(glass(d), "RPLCD|");
}

TEST(libraries, rpi_gpio_reaches_only_the_header, ANY)
{
	struct display *other = attach_to(&(struct wiring) { "lcd-second", "gpio-b",
							     "columns 20; rows 4" });
	struct display *d = attach_pins("lcd-16x2", "");

	term(other, "kept");
	run_python(RUN, BY_BCM("4, 5, 6, 7") "start(); send(b'header')", 0);
	CHECK_STR(glass(d), "header|");
	CHECK_STR(glass(other), "kept|||");
	detach(d);

	CHECK_STR(run_python(RUN, "import RPi.GPIO as G\nG.setmode(G.BCM); G.setup(10, G.OUT)", 0),
		  "setup 10 0\n");
}

TEST(libraries, lgpio_on_an_expander, ANY)
{
	struct display *d;

	empty_the_folder();
	put_beside("lgpio.py", lgpio);
	d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", "columns 20; rows 4" });
	run_python(RUN, text("import glob, lgpio as L\n"
			     "path, = glob.glob('/sys/bus/i2c/devices/%s/gpiochip*')\n"
			     "L.gpio_write(L.gpiochip_open(int(path.split('gpiochip')[1])), 3, 0)",
			     d->expander), 0);
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(libraries, pigpio_is_kept_off_the_pins, ANY)
{
	attach_pins("lcd-16x2", "");
	put_beside("pigpio.py", "class pi:\n"
		   "    def __init__(self, host='localhost'): self._host = host\n"
		   "    def write(self, *a): print(self._host, *a, flush=True)\n");
	CHECK_STR(run_python(RUN, "from pigpio import pi\n"
			     "pi().write(17, 1); pi('far').write(10, 1)\n"
			     "try: pi().write(10, 1)\nexcept OSError: pass", 0),
		  "localhost 17 1\nfar 10 1\n"
		  "st7066: GPIO 10 belongs to a display, and run cannot divert pigpio: write to it with st7066.Display() or RPLCD instead\n");
}

TEST(libraries, lgpio_on_two_chips, ANY)
{
	struct display *first = attach_pins("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { "lcd-second", "gpio-b",
							      "columns 20; rows 4" });

	CHECK_STR(run_python(RUN, "import glob, lgpio as L\nDATA = 4, 5, 6, 7\n" DRIVE
			     "def put(gpio, level): L.gpio_write(chip, gpio, level)\n"
			     "for name in 'ab':\n"
			     "    path, = glob.glob(f'/sys/devices/platform/gpio-{name}/gpiochip*')\n"
			     "    chip = L.gpiochip_open(int(path.split('gpiochip')[1]))\n"
			     "    for gpio in 8, 10: L.gpio_claim_output(chip, gpio)\n"
			     "    L.group_claim_output(chip, DATA); start(); send(name.encode())\n"
			     "    L.group_write(chip, 4, 9, 0xf); assert L.group_read(chip, 4) == [4, 9]\n"
			     "    L.group_free(chip, 4); L.gpio_free(chip, 8)\n"
			     "L.gpio_read(L.gpiochip_open(99), 8)", 0), "gpio_read 99 8\n");
	CHECK_STR(glass(first), "a|");
	CHECK_STR(glass(second), "b|||");
}
