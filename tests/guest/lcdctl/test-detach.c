// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl detach and lcdctl attach. The suite detach_boards needs the shipped overlays.
 */

#include <glob.h>
#include <linux/i2c-dev.h>
#include <sys/stat.h>

#include "../lib/boards.h"

#define BIG		"columns 20; rows 4"
#define DETACHED_LIST	"/sys/module/st7066_core/parameters/detached"

/* The number at the end of the one path that matches */
static int number_of(const char *pattern)
{
	const char *end;
	glob_t found;
	int number;

	CHECK(!glob(pattern, 0, NULL, &found));
	end = strchr(found.gl_pathv[0], 0);
	while (strchr("0123456789", end[-1]))
		end--;
	number = atoi(end);
	globfree(&found);

	return number;
}

static int bus_of(const struct display *d)
{
	return number_of(text("/sys/bus/platform/devices/%s/i2c-*", d->board));
}

/* As a program would. Return: a descriptor, or -1 with errno set. */
static int take_address(const struct display *d, int address)
{
	int fd = open(text("/dev/i2c-%d", bus_of(d)), O_RDWR | O_CLOEXEC);

	CHECK(fd >= 0);
	if (!ioctl(fd, I2C_SLAVE, address))
		return fd;

	close(fd);
	return -1;
}

static int take_pin(const struct display *d, int gpio)
{
	struct gpio_v2_line_request request = {
		.offsets = { gpio }, .num_lines = 1, .consumer = "old-program",
	};
	int number = number_of(text("/sys/devices/platform/%s/gpiochip*", d->board));
	int chip = open(text("/dev/gpiochip%d", number), O_RDWR);
	int err = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);

	CHECK(chip >= 0);
	close(chip);
	return err ? -1 : request.fd;
}

/* @place is a GPIO's number or an I2C address, whichever the display's board has. */
static bool is_free(const struct display *d, int place)
{
	int fd = strstr(d->board, "gpio") ? take_pin(d, place) : take_address(d, place);

	CHECK(fd >= 0 || errno == EBUSY);
	return !close(fd);
}

static void give_back(struct display *d)
{
	CHECK_HAS(run_lcdctl(text("detach --display %s", d->name), "", 0),
		  text("%s is detached", d->name));
	CHECK(!exists(text("/dev/%s", d->name)));
}

/* The display must have its old name again, and must work. */
static void check_is_back(struct display *d)
{
	close(d->fd);
	d->fd = open(text("/dev/%s", d->name), O_RDWR | O_CLOEXEC);
	CHECK(d->fd >= 0);
	term(d, "\f");
	check_fills(d, term);
	CHECK_STR(cursor(d), "");
}

static void take_back(struct display *d)
{
	CHECK_STR(run_lcdctl(text("attach --display %s", d->name), "", 0),
		  text("%s is attached.\n", d->name));
	check_is_back(d);
}

/* A shifted display with a blinking cursor, which writes backwards into its glyphs */
static void leave_a_mess(struct display *d)
{
	static const int instructions[] = { 0x18, 0x0f, 0x04, 0x40 };

	check_clean(d);
	d->faulty = true;
	FOR_EACH(instruction, instructions) {
		sim(d, text("execute 0 %d", *instruction));
		sleep_ms(2);
	}
}

TEST(detach, on_every_bus, ANY)
{
	static const struct {
		struct wiring wiring;
		int place;
		int needs;
	} cases[] = {
		{ { "lcd-16x2" }, 10 },
		{ { "lcd-wide", NULL, "width 8" }, 0 },
		{ { NULL, "i2c-100k", BIG }, 0x27 },
		{ { "lcd-expander", "i2c-expander", BIG }, 0x27 },
		{ { "lcd-plate", "i2c-plate", PLATE ";" BIG }, 0x20, MCP230XX },
		{ { NULL, "i2c-aip-100k", AIP31068 }, 0x3e },
		{ { NULL, "i2c-st7032-100k", ST7032 }, 0x3e },
		{ { NULL, "i2c-us2066", US2066 }, 0x3c },
	};

	FOR_EACH(c, cases) {
		struct display *d;

		if (!has(c->needs))
			continue;

		d = attach_to(&c->wiring);
		CHECK(!is_free(d, c->place));
		give_back(d);
		CHECK(is_free(d, c->place));
		leave_a_mess(d);

		/* Half a byte as well, on the buses that have halves */
		if (c->place < 0x3c)
			sim(d, "pulse 1 0x40");
		take_back(d);
		CHECK(!is_free(d, c->place));
		detach(d);
	}
}

TEST(detach, without_a_device_tree, ANY)
{
	struct display *d = wire(NULL, "cp2112", BIG);

	set_connected(d, true);
	store("/sys/module/st7066/parameters/displays", "0x27:display_width=20,display_height=4");
	with_autoprobe(text("echo st7066u-pcf8574 0x27 > /sys/bus/i2c/devices/i2c-%d/new_device",
			    bus_of(d)));
	open_lcd0(d);

	give_back(d);
	CHECK(is_free(d, 0x27));
	take_back(d);
	store("/sys/module/st7066/parameters/displays", "\n");

	/* Once its adapter is unplugged, a detached display no longer keeps its number. */
	give_back(d);
	detach(d);
	d = attach("lcd-16x2", "");
	CHECK_STR(d->name, "lcd0");
	give_back(d);
	take_back(d);
	CHECK_STR(fetch(DETACHED_LIST), "\n\n");
}

TEST(detach, two_displays_keep_their_numbers, ANY)
{
	struct display *first = attach("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { NULL, "i2c-100k", BIG });
	struct display *late;

	/* A second call must not go on to the next display. */
	term(second, "untouched");
	CHECK_HAS(run_lcdctl("detach", "", 0), "lcd0 is detached");
	CHECK_HAS(run_lcdctl("detach", "", 0), "lcd0 is detached");

	/* Nor must the text for the first display. */
	CHECK_HAS(run_lcdctl("clear", "", 3), "sudo lcdctl attach");
	CHECK_HAS(run_lcdctl("clear --display 0", "", 3), "lcd0 is detached");
	run_lcdctl("watch --once --display lcd1", "", 0);
	sync_glass(second);
	CHECK_STR(glass(second), "untouched|||");

	give_back(second);
	late = attach_to(&(struct wiring) { "lcd-second", "gpio-b", BIG });
	CHECK_STR(late->name, "lcd2");
	take_back(second);
	CHECK(!exists("/dev/lcd0"));

	give_back(late);
	CHECK_HAS(run_lcdctl("attach", "", 0), "lcd2 is attached");
	check_is_back(first);
	check_is_back(late);
	CHECK_STR(run_lcdctl("attach", "", 0), "lcd0 is attached already.\n");
}

static void run_twice_for_both(const char *command)
{
	shell(text("for n in 0 1 1 0; do lcdctl %s --display $n || echo failed & done > /tmp/said\n"
		   "wait", command));
	CHECK(!strstr(fetch("/tmp/said"), "failed"));
}

TEST(detach, several_calls_at_once, ANY)
{
	struct display *first = attach("lcd-16x2", "");
	struct display *second = attach_to(&(struct wiring) { NULL, "i2c-100k", BIG });

	run_twice_for_both("detach");
	CHECK(!exists("/dev/lcd0") && !exists("/dev/lcd1"));
	run_twice_for_both("attach");
	check_is_back(first);
	check_is_back(second);
}

/*
 * Once a display's expander or dimmer has a driver, the kernel starts to probe the display by
 * itself. Here a child does that. Each open() of /dev/lcdsim-gate holds the probe up for a second.
 */
TEST(detach, attach_waits_for_a_probe_that_has_begun, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	pid_t gate;

	give_back(d);
	gate = start("while : < /dev/lcdsim-gate; do :; done");
	if (!start_child()) {
		CHECK_EQ(try_bind(d), 0);
		pause();
	}
	for (int ms = 0; !exists(text("%s/%s", d->driver, d->device)); ms += 10) {
		CHECK(ms < 10000);
		sleep_ms(10);
	}

	CHECK(!exists("/dev/lcd0"));
	shell("lcdctl attach > /tmp/said && test -c /dev/lcd0");
	CHECK_STR(fetch("/tmp/said"), "lcd0 is attached.\n");
	stop_child(gate);
	check_is_back(d);
}

TEST(detach, while_programs_have_it_open, ANY)
{
	static const char * const files[] = { "/dev/lcd0", "/dev/lcd0-row1", "/dev/ttyLCD0" };
	struct display *d = attach("lcd-16x2", "");
	int fds[LENGTH(files)], charlcd = has(CHARLCD) ? open("/dev/lcd", O_WRONLY) : -1;

	for (int i = 0; i < LENGTH(files); i++) {
		fds[i] = open(files[i], O_WRONLY | O_NOCTTY);
		put(fds[i], "a text that is long enough to scroll\n");
	}
	give_back(d);

	zero(d);
	for (int i = 0; i < LENGTH(files); i++)
		CHECK_ERRNO(write(fds[i], "x\n", 2), strstr(files[i], "tty") ? EIO : ENODEV);
	sleep_ms(6000);
	CHECK_EQ(pulses(d, (struct sim_pulse [SIM_TRACE_LEN]) { }), 0);

	/* A script that carries on as root creates files in the place of the display's. */
	shell("for file in lcd0 lcd0-row1 ttyLCD0; do echo lost > /dev/$file; done");
	CHECK_HAS(run_lcdctl("attach", "", 0), "Deleted the ordinary file /dev/lcd0-row1");
	check_is_back(d);
	for (int i = 0; i < LENGTH(files); i++) {
		struct stat status;

		CHECK(!stat(files[i], &status) && S_ISCHR(status.st_mode));
		close(fds[i]);
	}

	close(charlcd);
	if (has(CHARLCD))
		check_fills(d, lcd);
}

TEST(detach, a_program_still_has_a_pin, ANY)
{
	struct display *d = attach("lcd-16x2", "");
	int pin;

	give_back(d);
	pin = take_pin(d, 8);
	CHECK_HAS(run_lcdctl("attach", "", 1), "lcd0 stays detached.\n         A pin is taken");
	CHECK(is_free(d, 10));
	close(pin);
	take_back(d);
}

/* As root, wiringPi reaches the registers through /dev/mem. */
TEST(detach, a_program_still_has_the_registers, ANY)
{
	static const char * const files[] = { "/dev/gpiomem", "/dev/gpiomem0", "/dev/mem" };
	struct display *d = attach("lcd-16x2", "");

	FOR_EACH(file, files) {
		int fd = open(*file, O_RDONLY | O_CREAT | O_CLOEXEC, 0600);

		give_back(d);
		CHECK_HAS(run_lcdctl("attach", "", 0),
			  text("(process %d) still has %s open", getpid(), *file));
		check_is_back(d);
		close(fd);
		shell(text("[ -c %s ] || rm %s", *file, *file));
	}
}

TEST(detach, an_expander_with_other_settings, MCP230XX)
{
	/* Invert every input, make every pin an output, and stop the register pointer. */
	static const char * const writes[] = {
		"\x02\xff\xff", "\x14\xff\x00", "\0\0\0", "\x0a\x20\x20",
	};
	struct display *d = attach_to(&(struct wiring) { "lcd-plate", "i2c-plate", PLATE ";" BIG });
	char value;
	int fd;

	give_back(d);
	fd = take_address(d, 0x20);
	FOR_EACH(bytes, writes)
		CHECK_EQ(write(fd, *bytes, 3), 3);
	close(fd);
	take_back(d);

	/* The pins of the buttons are inputs again. */
	give_back(d);
	fd = take_address(d, 0x20);
	CHECK(write(fd, "\0", 1) == 1 && read(fd, &value, 1) == 1);
	CHECK_EQ(value & 0x1f, 0x1f);
	close(fd);
	take_back(d);
}

TEST(detach, lcdd_drives_a_backpack, NETWORK)
{
	struct display *d = attach_to(&(struct wiring) { NULL, "i2c-100k", BIG });
	const char *said;
	pid_t lcdd;

	shell("ifconfig lo up; echo 'root:x:0:0::/:/bin/sh' > /etc/passwd");
	shell(text("sed s/BUS/%d/ /etc/LCDd-backpack.conf > /tmp/LCDd.conf", bus_of(d)));
	shell("timeout 5 /usr/bin/LCDd -f -c /tmp/LCDd.conf 2>&1 | tail -n 8 > /tmp/said");
	CHECK_HAS(fetch("/tmp/said"), "slave 0x27 failed");

	/* LCDd's timing is not ours to judge. */
	give_back(d);
	check_clean(d);
	d->faulty = true;
	lcdd = start("exec /usr/bin/LCDd -f -c /tmp/LCDd.conf > /dev/null 2>&1");
	await(d, "Hello from LCDd|on its own||");
	sleep_ms(7000);
	CHECK_STR(glass(d), "Hello from LCDd|on its own||");

	said = run_lcdctl("attach", "", 0);
	CHECK_HAS(said, text("LCDd (process %d) still has /dev/i2c-%d open", lcdd, bus_of(d)));

	give_back(d);
	stop_child(lcdd);
	take_back(d);
}

TEST(detach, bad_input_names_its_cause, ANY)
{
	struct display *d;

	CHECK_HAS(run_lcdctl("detach", "", 3), "There is no display.\n");
	CHECK_HAS(run_lcdctl("attach", "", 3), "There is no display.\n");

	d = attach("lcd-16x2", "");
	CHECK_HAS(run_lcdctl("detach --display lcd1", "", 3), "There is no display lcd1");
	CHECK_HAS(run_lcdctl("attach --display /dev/lcd7", "", 3), "There is no display lcd7");
	CHECK_HAS(run_lcdctl("detach lcd0", "", 2), "too many arguments");
	shell("echo pi:x:1000:1000::/:/bin/sh >> /etc/passwd; echo pi:x:1000: >> /etc/group");
	CHECK_EQ(try_with_autoprobe("su pi -c 'lcdctl detach' 2> /tmp/said"), 4);
	CHECK_HAS(fetch("/tmp/said"), "sudo lcdctl detach");
	check_fills(d, term);
}

TEST(detach_boards, doctor_names_each_command, OVERLAYS)
{
	struct display *d = plug_in(PLATE, false);
	const char *said;

	shell(": > " CONFIG);
	load_overlay(d, "st7066-mcp plate");
	said = run_lcdctl("doctor", "", 0);
	CHECK_HAS(said, "its text disappears");
	CHECK_HAS(said, "sudo lcdctl detach --display lcd0");

	/* The buttons and the LEDs have no driver now, and that is no problem. */
	give_back(d);
	said = run_lcdctl("doctor", "", 0);
	CHECK_HAS(said, "lcd0 is detached");
	CHECK_HAS(said, "sudo lcdctl attach --display lcd0");
	take_back(d);
}

TEST(detach_boards, every_chip_of_a_board_goes_and_comes_back, OVERLAYS)
{
	static const struct {
		const char *overlay;
		const char *setup;
		int places[2];
		int colour;
	} boards[] = {
		{ "st7066-i2c", "", { 0x27, 0x27 } },
		{ "st7066-mcp", ADAFRUIT_MCP "; address 0x20", { 0x20, 0x20 } },
		{ "st7066-mcp plate", PLATE, { 0x20, 0x20 }, 0xffffff },
		{ "st7066-mcp plate_clone", PLATE "; pin 5 12", { 0x20, 0x20 } },
		{ "st7066-mcp plate addr=0x21", PLATE "; address 0x21", { 0x21, 0x21 }, 0xffffff },
		{ "st7066-native grove", LAMP(1, 0x62), { 0x3e, 0x62 }, 0xffffff },
		{ "st7066-native grove_v5", LAMP(3, 0x30), { 0x3e, 0x30 }, 0xffffff },
		{ "st7066-native waveshare_rgb", LAMP(1, 0x60), { 0x3e, 0x60 }, 0xffffff },
		{ "st7066-native waveshare", LAMP(2, 0x6b), { 0x3e, 0x6b }, 0x0000ff },
		{ "st7066-native dfrobot_v11", LAMP(2, 0x6b), { 0x3e, 0x6b }, 0xffffff },
		{ "st7066 pin_bl_pwm=18", DEFAULT_GPIO, { 21, 18 } },
	};

	FOR_EACH(board, boards) {
		struct display *d = plug_in(board->setup, !strchr(board->overlay, '-'));
		int buttons;

		load_overlay(d, board->overlay);
		buttons = open("/dev/input/event0", O_RDONLY | O_CLOEXEC);
		CHECK_EQ(buttons >= 0, !!strstr(board->overlay, "plate"));

		give_back(d);
		FOR_EACH(place, board->places)
			CHECK(is_free(d, *place));
		CHECK(!exists("/dev/input/event0"));
		close(buttons);

		leave_a_mess(d);
		take_back(d);
		FOR_EACH(place, board->places)
			CHECK(!is_free(d, *place));
		CHECK_EQ(look(d)->colour, board->colour);
		CHECK_EQ(exists("/dev/input/event0"), buttons >= 0);
		unload_overlay(d);
	}
}

TEST(doctor, a_display_does_not_blame_its_own_dimmer, OVERLAYS)
{
	struct display *d = plug_in(DEFAULT_GPIO, true);
	int pin = take_pin(d, 20);
	const char *said;

	with_autoprobe("dtoverlay st7066 pin_bl_pwm=18");
	CHECK(!is_free(d, 18));
	said = run_lcdctl("doctor", "", 1);
	CHECK_HAS(said, "Move RS");
	CHECK(!strstr(said, "Move light"));
	close(pin);
}

TEST(doctor, names_the_taken_pin_of_a_backpacks_dimmer, OVERLAYS)
{
	int pin = take_pin(plug_in(DEFAULT_GPIO, true), 18);

	plug_in("", false);
	with_autoprobe("dtoverlay st7066-i2c pin_bl_pwm=18");
	CHECK_HAS(run_lcdctl("doctor", "", 1),
		  "GPIO 18 (header pin 12), which belongs to \"old-program\"");
	close(pin);
}

TEST(detach_boards, a_failed_attach_leaves_every_pin_free, OVERLAYS)
{
	struct display *d = plug_in(DEFAULT_GPIO, true);
	int pin;

	load_overlay(d, "st7066 pin_bl_pwm=18");
	give_back(d);

	pin = take_pin(d, 20);
	CHECK(!strstr(run_lcdctl("attach", "", 1), "Move"));
	CHECK_HAS(run_lcdctl("attach", "", 1),
		  "RS needs GPIO 20 (header pin 38), which belongs to \"old-program\"");
	CHECK(is_free(d, 18));

	/* A closed pipe must not end lcdctl before it has freed the pins. */
	with_autoprobe("{ sleep 1; lcdctl attach; echo $? > /tmp/status; } 2>&1 | true");
	CHECK(is_free(d, 18));
	CHECK_STR(fetch("/tmp/status"), "1\n");
	close(pin);

	pin = take_pin(d, 18);
	CHECK_HAS(run_lcdctl("attach", "", 1), "GPIO 18 (header pin 12), which belongs to");
	CHECK(is_free(d, 20));
	close(pin);
	take_back(d);
}

TEST(detach_boards, a_failed_attach_does_not_blame_its_own_dimmer, OVERLAYS)
{
	struct display *d = plug_in("", false);

	load_overlay(d, "st7066-i2c pin_bl_pwm=18");
	give_back(d);

	sim(d, "plug 0");
	CHECK_HAS(run_lcdctl("attach", "", 1), "Nothing answers at I2C address 0x27");
	sim(d, "plug 1");
	take_back(d);
}

TEST(detach_boards, another_board_keeps_its_chips, OVERLAYS)
{
	struct display *lit = plug_in(LAMP(1, 0x62), false), *other = plug_in(DEFAULT_GPIO, true);

	load_overlay(lit, "st7066-native grove");
	with_autoprobe("dtoverlay st7066 second");
	snprintf(other->name, sizeof(other->name), "lcd1");

	give_back(other);
	CHECK(!is_free(lit, 0x62));
	CHECK_EQ(look(lit)->colour, 0xffffff);
	check_fills(lit, term);
	take_back(other);
}
