// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs and copied libraries that drive a backpack by their own code, under
 * "python3 -m st7066 run". smbus, smbus2 and i2cdetect are Debian's.
 */

#include "../lib/boards.h"
#include "../lib/libraries.h"

#define BIG		"columns 20; rows 4"

/* port() gives the common backpack's bytes for a code, and start() initializes through them. */
#define NIBBLES										\
	"def port(code, rs=1):\n"							\
	"    return [half | 8 | e | rs for half in (code & 0xf0, code << 4 & 0xf0)\n"	\
	"            for e in (4, 0)]\n"						\
	"def send(bus, codes, rs=1):\n"							\
	"    for code in codes:\n"							\
	"        for byte in port(code, rs): bus.write_byte(0x27, byte)\n"		\
	"def start(bus): send(bus, [0x33, 0x32, 0x28, 0x0c, 1], 0)\n"

static void add_smbus(void)
{
	shell("cp -r /usr/lib/smbus* /tmp/python");
}

/* The program finds the number of the display's bus in BUS, and a library in builtins. */
static const char *run_on(struct display *d, const char *program, int status)
{
	return run_python(RUN, text("import builtins\nbuiltins.BUS = %d\n%s",
				    atoi(*d->expander ? d->expander : d->device), program), status);
}

/* Other tests name bus 1, whichever that is, and rely on nothing answering there. */
static void take_away(struct display *d)
{
	const char *board = d->board;

	detach(d);
	store(text("/sys/kernel/debug/lcdsim/%s/control", board), "plug 0");
}

TEST(libraries, every_kind_of_smbus_write, ANY)
{
	struct display *d = attach_backpack();

	add_smbus();
	CHECK_STR(run_on(d, NIBBLES "import smbus, smbus2\n"
			 "late = smbus.SMBus(); late.open(BUS); start(late)\n"
			 "for bus in late, smbus2.SMBus(f'/dev/i2c-{BUS}'):\n"
			 "    bus.write_quick(0x27); a, b, c, d = port(ord('a'))\n"
			 "    bus.write_byte_data(0x27, a, b); bus.write_byte_data(0x27, c, d)\n"
			 "    a, b, c, d = port(ord('b'))\n"
			 "    bus.write_word_data(0x27, a, b | c << 8); bus.write_byte(0x27, d)\n"
			 "    a, *rest = port(ord('c')); bus.write_i2c_block_data(0x27, a, rest)\n"
			 "    bus.write_block_data(0x27, 8, [9] * 5 + port(ord('d')))\n"
			 "bus.i2c_rdwr(smbus2.i2c_msg.write(0x27, port(ord('e'))))\n"
			 "bus.write_byte(value=0x50, i2c_addr=0x27, force=True)\n"
			 "read = smbus2.i2c_msg.read(0x27, 2); bus.i2c_rdwr(read)\n"
			 "print(list(read), late.read_byte(0x27))", 0), "[80, 80] 80\n");
	CHECK_STR(glass(d), "abcdabcde|||");
	CHECK_EQ(look(d)->backlight, 0);
}

TEST(libraries, blinka_writes_and_then_reads, ANY)
{
	struct display *d = attach_backpack();

	shell("mkdir /tmp/python/Adafruit_PureIO");
	put_beside("Adafruit_PureIO/smbus.py", "class SMBus:\n"
		   "    def open(self, bus): pass\n"
		   "    def write_bytes(self, addr, buf): raise OSError\n"
		   "    def read_i2c_block_data(self, addr, cmd, length=32): raise OSError\n");
	CHECK_STR(run_on(d, NIBBLES "from Adafruit_PureIO.smbus import SMBus\n"
			 "bus = SMBus(BUS); bus.write_bytes(0x27, bytes(port(ord('a'))))\n"
			 "print(*bus.read_i2c_block_data(0x27, bytes(port(ord('b'))), 2))", 0),
		  "41 41\n");
	CHECK_STR(glass(d), "ab|||");
}

TEST(libraries, a_program_finds_the_display, ANY)
{
	struct display *d = attach_backpack();

	add_smbus();
	term(d, "kept");
	CHECK_STR(run_on(d, "import os, smbus, subprocess\n"
			 "for at in 0x26, 0x27, 0x3f:\n"
			 "    try: smbus.SMBus(BUS).read_byte(at); print(hex(at))\n"
			 "    except OSError: pass\n"
			 "call = f'/usr/sbin/i2cdetect -y {BUS}'\n"
			 "print(subprocess.check_output(call.split()).split(b'\\n')[3].split()[8])\n"
			 "os.environ['PATH'] = '/usr/sbin:/bin'\n"
			 "line = f'i2cdetect -y {BUS} | grep -o -e 27 -e UU'\n"
			 "print(os.popen(line).read(), end='', flush=True)\n"
			 "class Kit: shell = os.system\n"
			 "Kit().shell(line)\n"
			 "os.system(f'if ! {line}; then :; fi; echo \"$({line})\"')\n"
			 "os.system(f'a=\"$HOME\"; {line}; b=\"\"')\n"
			 "print(subprocess.getoutput('echo i2cdetect \"; i2cdetect -y\"'))\n"
			 "print(subprocess.getstatusoutput('i2cdetect -y 999')[0])", 0),
		  "0x27\nb'27'\n27\n27\n27\n27\n27\ni2cdetect ; i2cdetect -y\n1\n");
	CHECK_STR(glass(d), "kept|||");
}

TEST(libraries, the_pin_map_is_the_drivers, ANY)
{
	struct display *d;

	empty_the_folder();
	d = attach_to(&(struct wiring) { NULL, "i2c-remapped", BIG "; inverted 0x1000" });
	run_on(d, "import smbus\nbus = smbus.SMBus(BUS)\n"
	       "for code, rs in (0x33, 0), (0x32, 0), (1, 0), (ord('m'), 0x40):\n"
	       "    for half in code >> 4, code & 15:\n"
	       "        for e in 0x10, 0: bus.write_byte(0x27, half | rs | e | 0x80)", 0);
	CHECK_STR(glass(d), "m|||");
	CHECK_EQ(look(d)->backlight, 0);

	/* A copy with the common map says so in its constants. */
	put_beside("I2C_LCD_driver.py", A_COPY("BUS", "0x27"));
	run_on(d, I2C_LCD "l.lcd_display_string('common', 1)", 0);
	CHECK_STR(glass(d), "common|||");
	CHECK_EQ(look(d)->backlight, 1);
	take_away(d);

	d = attach_to(&(struct wiring) { "lcd-expander", "i2c-expander", BIG });
	run_on(d, NIBBLES "import smbus\nbus = smbus.SMBus(BUS)\n"
	       "start(bus); send(bus, b'gpio')", 0);
	CHECK_STR(glass(d), "gpio|||");
	take_away(d);
}

/* The LED driver stands for the multiplexer: a byte written to it chooses the register to read. */
TEST(libraries, a_copy_keeps_its_edits, ANY)
{
	struct display *d = attach_backpack();

	sim(d, "lamp 1; lamp_address 0x70");
	add_smbus();
	put_beside("I2C_LCD_driver.py", A_COPY("BUS", "0x3f")
		   "    def prepare(self): self.bus.write_byte(0x70, 5)\n"
		   "    def lcd_display_string(self, string, line):\n"
		   "        self.lcd_write((0x80, 0xc0)[line - 1])\n"
		   "        string = string.replace('é', 'e')\n"
		   "        for char in (string + ' ' * 16)[:16]: self.lcd_write(ord(char), 1)\n");
	CHECK_STR(run_on(d, "import smbus\nbus = smbus.SMBus(BUS)\n"
			 "bus.write_byte_data(0x70, 5, 42); bus.write_byte(0x70, 6)\n" I2C_LCD
			 "l.lcd_display_string('a long line of text', 1)\n"
			 "l.lcd_display_string('Café 21°C', 1)\n"
			 "l.lcd_display_string('A Łódź', line=2)\n"
			 "print(bus.read_byte(0x70))", 0), "42\n");
	CHECK_STR(glass(d), "Cafe 21\337C|A @@d@||");
}

TEST(libraries, a_copy_bears_threads_and_ctrl_c, ANY)
{
	struct display *d = attach_backpack();

	put_beside("I2C_LCD_driver.py", A_COPY("BUS", "0x27"));
	CHECK_STR(run_on(d, I2C_LCD "import itertools, st7066, sys, threading\n"
			 "own = st7066.Display()\n"
			 "def trace(frame, event, arg):\n"
			 "    if frame.f_code.co_name == 'put' and next(count) == point:\n"
			 "        raise KeyboardInterrupt\n"
			 "for point in range(12):\n"
			 "    count = itertools.count()\n"
			 "    try: sys.settrace(trace); l.lcd_display_string('xy', 1)\n"
			 "    except KeyboardInterrupt: l.lcd_clear(); l.lcd_display_string('bye', 2)\n"
			 "    assert own.read()[1].strip() == 'bye', point\n"
			 "def fill(y):\n"
			 "    for n in range(5):\n"
			 "        l.lcd_display_string(f'{y}{n}' * 5, y)\n"
			 "        assert own.read()[y - 1].strip() == f'{y}{n}' * 5\n"
			 "sys.setswitchinterval(1e-4)\n"
			 "for y in 1, 2, 3: threading.Thread(target=fill, args=[y]).start()", 0),
		  "");
	CHECK_STR(glass(d), "1414141414|2424242424|3434343434|");
}

TEST(libraries, a_copy_keeps_the_sleeps_of_an_animation, ANY)
{
	struct display *d = attach_backpack();

	put_beside("I2C_LCD_driver.py", A_COPY("BUS", "0x27")
		   "    def type(self, string, look):\n"
		   "        for char in string:\n"
		   "            self.lcd_write(ord(char), 1); time.sleep(0.2); look()\n");
	CHECK_STR(run_on(d, I2C_LCD "import st7066, time\nstart = time.monotonic()\n"
			 "l.type('abc', lambda: print(st7066.Display().read()[0].strip()))\n"
			 "print(time.monotonic() - start > 0.6)", 0), "a\nab\nabc\nTrue\n");

	/* Like gevent, this program has its own sleep(). */
	CHECK_STR(run_on(d, "import time\ntime.sleep = print\n" I2C_LCD "time.sleep(2)", 0), "2\n");
}

TEST(libraries, a_bare_loop_through_a_copy_leaves_the_cpu_alone, FAST_KERNEL)
{
	struct display *d = attach_backpack();

	put_beside("I2C_LCD_driver.py", A_COPY("BUS", "0x27"));
	CHECK_STR(run_on(d, I2C_LCD "import time\n"
			 "start, cpu = time.monotonic(), time.process_time()\n"
			 "while time.monotonic() < start + 3: l.lcd_display_string('x' * 16, 1)\n"
			 "print(time.process_time() - cpu < 0.5)", 0), "True\n");
}

#define SECOND(address)	"CharLCD('PCF8574', " address ", port=BUS)"

TEST(libraries, two_addresses_never_share_a_glass, ANY)
{
	struct display *d = attach_backpack();

	CHECK_STR(run_on(d, RPLCD(", port=BUS") "l.write_string('0x27')\n"
			 "try: " SECOND("0x26") ".write_string('0x26')\n"
			 "except OSError as e: print(e.errno, 'no display at 0x26' in str(e))", 0),
		  "6 True\n");
	CHECK_STR(glass(d), "0x27|||");

	/* In the other order, the display goes to its own address. */
	CHECK_HAS(run_on(d, "from RPLCD.i2c import CharLCD\nfirst = " SECOND("0x26") "\n"
			 SECOND("0x27") ".write_string('own'); first.write_string('0x26')", 1),
		  "no display at 0x26");
	CHECK_STR(glass(d), "own|||");

	put_beside("I2C_LCD_driver.py", A_COPY("BUS", "0x26"));
	CHECK_HAS(run_on(d, RPLCD(", port=BUS") "l.write_string('first')\n" I2C_LCD, 1),
		  "No such device or address");
	CHECK_STR(glass(d), "first|||");
}

TEST(libraries, a_display_without_the_driver_gets_its_own_text, ANY)
{
	struct display *d = attach_backpack();
	struct display *other = wire(NULL, "i2c-400k", BIG "; address 0x26");
	int bus = atoi(other->device);

	/* Its port starts with every pin high, so the first write ends a strobe. */
	other->faulty = true;
	run_on(d, text("from RPLCD.i2c import CharLCD\n"
		       "CharLCD('PCF8574', 0x26, port=%d).write_string('other\\r\\n21°C')\n"
		       SECOND("0x27") ".write_string('ours')", bus), 0);
	CHECK_STR(glass(other), "other|21\337C||");
	CHECK_STR(glass(d), "ours|||");

	put_beside("I2C_LCD_driver.py", text(A_COPY("%d", "0x26"), bus));
	run_on(d, I2C_LCD "l.lcd_display_string('copy', 3)", 0);
	CHECK_STR(glass(other), "||copy|");
	CHECK_STR(glass(d), "ours|||");
}

TEST(libraries, rplcd_has_its_inner_names, ANY)
{
	struct display *d = attach_backpack();

	CHECK_STR(run_on(d, RPLCD(", port=BUS") "from RPLCD import common as c\n"
			 "l._set_cursor_pos((1, 2)); l.write_string('x'); c.msleep(1)\n"
			 "l.command(c.LCD_DISPLAYCONTROL | c.LCD_DISPLAYON | c.LCD_CURSORON)\n"
			 "l._set_backlight_enabled(False)\n"
			 "print(l._get_cursor_pos(), l._get_backlight_enabled())\n"
			 "l.bus.write_byte(0x27, 8); l.bus.close()", 0), "(1, 3) False\n");
	CHECK_STR(glass(d), "|  x||");
	CHECK_STR(cursor(d), "3,1_");
	CHECK_EQ(look(d)->backlight, 1);

	run_on(d, RPLCD(", port=BUS") "l.bus.write_byte(0x27, 0); l.write_string('lit')", 0);
	CHECK_EQ(look(d)->backlight, 1);
}

TEST(libraries, a_module_and_a_child, ANY)
{
	struct display *d = attach_backpack();

	put_beside("hello.py", "import sys\n" RPLCD("")
		   "l.write_string(f'{__name__} {sys.argv[1]}'); sys.exit(3)");
	shell("cd /tmp/python; /usr/bin/python3 " RUN " -m hello module; [ $? = 3 ]");
	sync_glass(d);
	CHECK_STR(glass(d), "__main__ module|||");

	put_beside("sitecustomize.py", "print('site')");
	CHECK_STR(run_python(RUN, "import os, subprocess, sys\n"
			     "os.environ['PYTHONPATH'] += ':/tmp/python'\n"
			     "print(subprocess.call([sys.executable, '-m', 'hello', 'child']))", 0),
		  "site\n3\n");
	CHECK_STR(glass(d), "__main__ child|||");
}

#define RAW_REFUSED									\
	"st7066: the driver has lcd0 at 0x27, and run cannot divert a raw descriptor "	\
	"of /dev/i2c-%d: write to it with st7066.Display() or RPLCD instead\n"

/* The programs hide the exception, as many do. */
TEST(libraries, what_cannot_be_served_gets_one_line, ANY)
{
	struct display *d = attach_backpack();

	CHECK_STR(run_on(d, "import fcntl\nraw = open(f'/dev/i2c-{BUS}', 'r+b', 0)\n"
			 "fcntl.ioctl(raw, 0x703, 0x48)\n"
			 "for request in 0x703, 0x706:\n"
			 "    try: fcntl.ioctl(raw, request, 0x27); print('taken')\n"
			 "    except OSError: pass", 0),
		  text(RAW_REFUSED, atoi(d->device)));
	put_beside("lgpio.py", "def i2c_open(bus, address, flags): print(address)");
	CHECK_STR(run_on(d, "import lgpio\ntry: lgpio.i2c_open(BUS, 0x27)\n"
			 "except OSError: pass", 0),
		  text(RAW_REFUSED, atoi(d->device)));
	CHECK_STR(run_on(d, "import lgpio\nlgpio.i2c_open(BUS, 0x48)", 0), "72\n");
	CHECK_STR(run_on(d, "import pigpio\ntry: pigpio.pi().i2c_open(BUS, 0x27)\n"
			 "except OSError: pass", 0),
		  text(RAW_REFUSED, atoi(d->device)));
	detach(d);

	d = attach_to(&(struct wiring) { NULL, "i2c-aip-100k", AIP31068 });
	CHECK_STR(run_on(d, "import smbus\nfor code in 1, 2:\n"
			 "    try: smbus.SMBus(BUS).write_byte_data(0x3e, 0, code); print('taken')\n"
			 "    except OSError: pass", 0),
		  "st7066: the driver has lcd0 at 0x3e, and run can stand in for a PCF8574, but not for an MCP230xx or a controller's own I2C: write to it with st7066.Display() or RPLCD instead\n");
}
