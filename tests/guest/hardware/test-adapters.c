// SPDX-License-Identifier: GPL-2.0-only
/*
 * Displays without a device tree, on the adapters of tests/sim/adapters.c.
 */

#include <glob.h>
#include <sys/stat.h>

#include "../lib/libraries.h"
#include "../lib/person.h"

#define DISPLAYS	"/sys/module/st7066/parameters/displays"
#define RULE		"/etc/udev/rules.d/61-st7066-display.rules"
#define VIDEO_GID	44
#define BIG		"columns 20; rows 4"
#define LCDXIO		DATA(0, 1, 2, 3) ";" CONTROL(4, 6) "; pin 5 9; pin 7 12; inverted 0x1000"
#define JOY_IT		DATA(0, 1, 2, 3) ";" CONTROL(4, 7) "; pin 5 9; pin 6 17"
#define DATA_LOW	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"

static struct display *connect(const char *board, const char *setup)
{
	struct display *d = wire(NULL, board, setup);

	try_store(DISPLAYS, "\n");
	unlink(RULE);
	set_connected(d, true);

	return d;
}

static int bus_of(const struct display *d)
{
	glob_t found;
	int bus;

	CHECK(!glob(text("/sys/bus/platform/devices/%s/i2c-*", d->board), 0, NULL, &found));
	bus = atoi(strrchr(found.gl_pathv[0], '-') + 1);
	globfree(&found);

	return bus;
}

static void add(struct display *d, const char *device, const char *displays)
{
	context("%s on %s with \"%s\"", device, d->board, displays);
	store(DISPLAYS, text("%s\n", displays));
	with_autoprobe(text("echo %s > /sys/bus/i2c/devices/i2c-%d/new_device", device, bus_of(d)));
}

static void check_works(struct display *d)
{
	open_lcd0(d);
	CHECK_EQ(atoi(fetch(attribute(d, "columns"))), d->columns);
	term(d, "\f");
	check_fills(d, term);
}

/* Eight glyphs are the longest run of data that there is. */
TEST(adapters, every_controller_on_every_adapter, ANY)
{
	static const char * const boards[] = { "cp2112", "mcp2221", "i801", "piix4", "omap0" };
	static const struct {
		const char *device;
		const char *setup;
	} modules[] = {
		{ "st7066u-pcf8574 0x27", "" },
		{ "ws0010-pcf8574 0x27", WS0010 },
		{ "aip31068 0x3e", AIP31068 },
		{ "st7032 0x3e", ST7032 },
		{ "us2066 0x3c", US2066 },
	};

	FOR_EACH(board, boards) {
		FOR_EACH(module, modules) {
			struct display *d = connect(*board, module->setup);
			bool is_slow = strcmp(*board, "mcp2221");

			add(d, module->device, "");
			check_works(d);
			detach(d);
			if (!is_slow)
				continue;

			d = connect(*board, module->setup);
			add(d, module->device, text("%s:i2c_frequency=100000",
						    strchr(module->device, ' ') + 1));
			check_works(d);
			term(d, HEART(0) HEART(1) HEART(2) HEART(3) HEART(4) HEART(5) HEART(6)
				HEART(7) "\f\7");
			CHECK_STR(dots(d, 0, 0), HEART_DOTS);
			if (!strcmp(*board, "cp2112"))
				CHECK_IN(look(d)->counts.i2c_longest, 1 + 60, 1 + 61);
			detach(d);
		}
	}
}

TEST(adapters, every_parameter, ANY)
{
	static const struct {
		const char *device;
		const char *displays;
		const char *setup;
	} cases[] = {
		{ "st7066u-pcf8574 0x27", "0x27:display_width=20,display_height=4", BIG },
		{ "st7066u-pcf8574 0x27", "0x3f:display_width=8; 99-0027:rom=none;", "" },
		{ "st7066u-pcf8574 0x3f", "0x27:rom=x;0x3f:split_row;0x3f:rom=x",
		  "address 0x3f; rows 1; split 1" },
		{ "st7066u-pcf8574 0x27", "27:display_width=40,display_height=4,pin_en2=1",
		  "columns 40; rows 4; chips 2; pin 1 11" },
		{ "st7066u-pcf8574 0x27",
		  "0x27:" DATA_LOW ",pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low", MJKDZ },
		{ "st7066u-pcf8574 0x27", "0x27:bl_active_low,bl_active_low=off", "" },
		{ "st7066u-pcf8574 0x27", "0x27:clock_frequency=60000,i2c_frequency=400000",
		  "khz 60" },
		{ "st7066u-pcf8574 0x27", "0x27:allow_read", "" },
		{ "st7032 0x3e", "0x3e:st7032_5v,glyph_slots=0", ST7032 "; volts 5" },
		{ "us2066 0x3c", "0x3c:sequential_seg,display_width=20,display_height=4",
		  US2066 "; sequential 1;" BIG },
	};

	FOR_EACH(c, cases) {
		struct display *d = connect("mcp2221", c->setup);

		d->reads = strstr(c->displays, "allow_read");
		add(d, c->device, c->displays);
		check_works(d);
		CHECK_EQ(look(d)->counts.reads > 1, d->reads);
		CHECK_EQ(look(d)->booster, 0);
		if (strstr(c->device, "pcf8574"))
			CHECK_EQ(look(d)->backlight, 1);

		term(d, "\fł");
		CHECK_EQ(*glass(d), strstr(c->displays, "glyph_slots") ? 'l' : '@');
		detach(d);
	}
}

TEST(adapters, lcdctl_reports_the_parameters_that_the_driver_took, ANY)
{
	static const struct {
		const char *displays;
		bool reads;
		const char *report;
	} cases[] = {
		{ "0x27: rom=0b ", false, "ROM:       0b\n" },
		{ "0x27:allow_read=N", false, "read-back: not allowed\n" },
		{ "0x27:rom=0a, allow_read=Y", true, "read-back: right\n" },
	};

	FOR_EACH(c, cases) {
		struct display *d = connect("mcp2221", "");

		context("%s", c->displays);
		d->reads = c->reads;
		add(d, "st7066u-pcf8574 0x27", c->displays);
		open_lcd0(d);
		CHECK_HAS(run_lcdctl("test --seen ok", "", 0), c->report);
		detach(d);
	}
}

/* RPLCD writes the right half of a 16x1 to the second line, which only a split row shows. */
TEST(python, reads_an_entry_as_the_driver_does, ANY)
{
	static const struct {
		const char *displays;
		const char *setup;
		const char *glass;
	} cases[] = {
		{ "99-27:rom=0a;27: split_row ", "rows 1; split 1", "left and right" },
		{ "0x3f:split_row;0x27:display_height=1", "rows 1", "left and" },
		{ "0x27:display_height=1,split_row=off", "rows 1", "left and" },
	};

	FOR_EACH(c, cases) {
		struct display *d = connect("mcp2221", c->setup);

		add(d, "st7066u-pcf8574 0x27", c->displays);
		open_lcd0(d);
		call_python(RUN, "rplcd", "write_as_if_to_an_8x2", 0);
		CHECK_STR(glass(d), c->glass);
		detach(d);
	}
}

TEST(adapters, an_entry_can_name_its_bus, ANY)
{
	struct display *d = connect("omap0", "");

	add(d, "st7066u-pcf8574 0x27", text("%d-0027:rom=0b;0x27:rom=0a", bus_of(d)));
	open_lcd0(d);
	term(d, "\f°");
	CHECK_STR(glass(d), "\xb2|");
	CHECK_HAS(run_lcdctl("test --seen ok", "", 0), "st7066u-pcf8574, 16x2\nROM:       0b\n");
}

TEST(adapters, stating_the_clock_saves_the_padding, ANY)
{
	struct display *d = connect("cp2112", "");

	add(d, "st7066u-pcf8574 0x27", "0x27:i2c_frequency=100000");
	check_works(d);
	term(d, "\f");
	zero(d);
	term(d, "0123456789");
	CHECK_IN(look(d)->counts.i2c_written, 4 * 10, 4 * 11 + 2);
}

TEST(adapters, a_bad_parameter_is_named, ANY)
{
	static const char * const cases[][2] = {
		{ "0x27:width=20", "\"width\" is not a parameter" },
		{ "0x27:display_width", "display_width must be a number" },
		{ "0x27:display_width=-1", "display_width must be a number" },
		{ "0x27:display_height=5", "display-height-chars must be 1 to 4" },
		{ "0x27:split_row=maybe", "split_row must be on or off" },
		{ "0x27:rom", "\"\" is not a known ROM" },
		{ "0x27:pin_rs=4", "P4 is taken" },
		{ "0x27:i2c_frequency=100", "i2c_frequency must be 1000 to" },
		{ "i2c-1-0027:split_row", "an entry must start like" },
		{ "display_width=20", "needs an address, like 0x27:display_width=20" },
	};

	FOR_EACH(c, cases) {
		struct display *d = connect("omap0", "");

		add(d, "st7066u-pcf8574 0x27", (*c)[0]);
		CHECK_EQ(logged((*c)[1]), 1);
		CHECK(!exists("/dev/lcd0"));
		CHECK_EQ(look(d)->counts.i2c_bytes, 0);
		CHECK_HAS(run_lcdctl("doctor", "", 1), (*c)[1]);
		detach(d);
	}
}

TEST(adapters, a_name_with_its_vendor_is_refused, ANY)
{
	struct display *d = connect("omap0", "");

	add(d, "sitronix,st7032 0x3e", "");
	CHECK(!exists("/dev/lcd0"));

	/* Only a kernel with a device tree offers such a name to the driver. */
	CHECK_EQ(logged("give the name without its vendor"), exists("/proc/device-tree"));
}

/* The display has a supply of its own, so it is left in the middle of a byte or of a strobe. */
TEST(adapters, unplugged_in_mid_frame, ANY)
{
	struct display *d = connect("cp2112", BIG);

	for (int at = 70; at < 76; at++) {
		add(d, "st7066u-pcf8574 0x27",
		    "0x27:display_width=20,display_height=4,i2c_frequency=100000");
		check_works(d);
		zero(d);

		sim(d, text("unplug_at %d", at));
		put(d->fd, "\fa frame that is long enough for two transfers");
		CHECK_ERRNO(fsync(d->fd), ENODEV);
		CHECK_EQ(look(d)->counts.i2c_written, at - 1);

		set_connected(d, false);
		CHECK(!exists("/dev/lcd0"));
		CHECK_ERRNO(write(d->fd, "x", 1), ENODEV);
		close(d->fd);
		d->fd = -1;
		set_connected(d, true);
	}
}

TEST(adapters, unplugged_under_a_writer, ANY)
{
	struct display *d = connect("i801", "");

	add(d, "st7066u-pcf8574 0x27", "");
	start("exec 3> /dev/lcd0; while echo $RANDOM >&3; do usleep 2000; done; sleep 1000");
	await(d, "[0-9]*|*");
	set_connected(d, false);
	CHECK(!exists("/dev/lcd0"));

	set_connected(d, true);
	add(d, "st7066u-pcf8574 0x27", "");
	check_works(d);
}

TEST(adapters, setup_finds_each_board_and_calls_no_other_bus, ANY)
{
	static const struct {
		const char *board;
		const char *setup;
		const char *device;
	} owners[] = {
		{ "cp2112", BIG, "st7066u-pcf8574 0x27" },
		{ "mcp2221", MJKDZ "; address 0x20", "st7066u-pcf8574 0x20" },
		{ "i801", LCDXIO, "st7066u-pcf8574 0x27" },
		{ "i801", JOY_IT, "st7066u-pcf8574 0x27" },
		{ "omap0", "inverted 0x1000; rows 1; split 1", "st7066u-pcf8574 0x27" },
		{ "omap0", WS0010, "ws0010-pcf8574 0x27" },
		{ "cp2112", AIP31068, "aip31068 0x3e" },
		{ "i801", ST7032 "; volts 5", "st7032 0x3e" },
		{ "cp2112", US2066 ";" BIG, "us2066 0x3c" },
	};
	struct display *other = connect("piix4", "");

	FOR_EACH(owner, owners) {
		struct display *d = connect(owner->board, owner->setup);
		struct person person = {
			d, strdupa(text("--no-save --adapter %d", bus_of(d))),
			.oled = strchr("uw", *owner->device),
		};

		CHECK_HAS(converse(&person, 0), owner->device);
		CHECK_EQ(look(d)->counts.violations[SIM_I2C_READ], 0);
		check_works(d);
		if (strstr(owner->device, "st7066u") && !strstr(owner->setup, JOY_IT))
			CHECK_EQ(look(d)->backlight, 1);

		CHECK_HAS(run_lcdctl("doctor", "", 0), "/dev/lcd0 works");
		CHECK_EQ(look(other)->counts.i2c_bytes, 0);
		detach(d);
	}
}

TEST(adapters, an_empty_address_is_no_stuck_bus, ANY)
{
	struct display *d = connect("cp2112", "");

	run_lcdctl("setup --adapter cp2112 --no-save " FLAGS, "", 0);
	check_works(d);

	add(d, "st7066u-pcf8574 0x3f", "");
	CHECK_HAS(run_lcdctl("doctor", "", 1), "Nothing answers at I2C address 0x3f");
}

TEST(adapters, setup_reads_where_a_quick_write_is_refused, ANY)
{
	struct display *d = connect("cp2615", "");

	run_lcdctl(text("setup --adapter %d --no-save " FLAGS, bus_of(d)), "", 0);
	check_works(d);
}

TEST(adapters, setup_refuses_what_it_cannot_do, ANY)
{
	struct display *d = connect("omap0", ""), *twin = connect("omap1", "");

	CHECK_HAS(run_lcdctl("setup --adapter list", "", 0), "OMAP I2C adapter (omap1)");
	CHECK_HAS(run_lcdctl("setup --adapter omap", "", 2), "only one adapter");
	CHECK_HAS(run_lcdctl("setup --adapter 999", "", 2), "'999' is neither");
	CHECK_HAS(run_lcdctl("setup --adapter 0 --board plate", "", 2), "needs a device tree");
	CHECK_HAS(run_lcdctl("setup --adapter 0 --board grove", "", 2), "--board aip31068");
	CHECK_EQ(look(d)->counts.i2c_bytes + look(twin)->counts.i2c_bytes, 0);

	CHECK_HAS(run_lcdctl(text("setup --adapter %d --param colour " FLAGS, bus_of(d)), "", 2),
		  "\"colour\" is not a parameter");
	CHECK(!exists(text("/sys/bus/i2c/devices/%d-0027", bus_of(d))));
}

TEST(adapters, an_abandoned_setup_puts_the_display_back, ANY)
{
	struct display *d = connect("cp2112", BIG);
	struct person person = {
		d, "--adapter cp2112 --yes", .replies = { "on the top row", "\2" }
	};

	add(d, "st7066u-pcf8574 0x27", "0x27:display_width=20,display_height=4");
	CHECK_HAS(converse(&person, 130), "It comes from\nthe file new_device of adapter");
	check_works(d);
}

TEST(adapters, setup_minds_a_display_at_the_same_address, ANY)
{
	struct display *first = connect("omap0", BIG), *second = connect("omap1", "");
	const char *entry = strdupa(text("%d-0027:display_width=20,display_height=4",
					 bus_of(first)));
	const char *setup = strdupa(text("setup --adapter %d --no-save " FLAGS, bus_of(second)));

	add(first, "st7066u-pcf8574 0x27", entry);
	CHECK(!strstr(run_lcdctl(setup, "", 0), "is at 0x27 too"));
	CHECK_HAS(fetch(DISPLAYS), text("%s;0x27:", entry));

	store(DISPLAYS, "0x27:display_width=20,display_height=4");
	CHECK_HAS(run_lcdctl(setup, "", 0), "is at 0x27 too");
}

TEST(adapters, a_flag_changes_only_what_it_names, ANY)
{
	struct display *d = connect("cp2112", MJKDZ ";" BIG);

	run_lcdctl("setup --adapter cp2112 --no-save --param i2c_frequency=100000 " FLAGS
		   " --board mjkdz --rom 0b", "", 0);
	run_lcdctl("setup --adapter cp2112 --board mjkdz --size 20x4 --yes --no-save", "", 0);
	CHECK_HAS(fetch(DISPLAYS), "=20,display_height=4,rom=0b,i2c_frequency=100000\n");
	check_works(d);

	CHECK_HAS(run_lcdctl("setup --adapter cp2112 --board backpack --no-test --no-save", "", 0),
		  "0x27:display_width=20,display_height=4,rom=0b,i2c_frequency=100000");
}

TEST(adapters, without_udev_setup_gives_the_commands, ANY)
{
	const char *flags = "--no-test --save --board backpack --size 20x4";
	struct display *d = connect("omap0", BIG);

	CHECK_EQ(try_with_autoprobe(text("PATH=/none /bin/lcdctl setup --adapter %d %s > /tmp/said",
					 bus_of(d), flags)), 1);
	CHECK(!exists(RULE));
	with_autoprobe("grep ^echo /tmp/said | sh -e");
	check_works(d);
}

TEST(adapters, removing_from_another_config_spares_the_rule, ANY)
{
	shell("mkdir -p /etc/udev/rules.d; touch /tmp/other.txt " RULE);
	run_lcdctl("setup --remove --config /tmp/other.txt", "", 0);
	CHECK_ERRNO(unlink(RULE), 0);
}

static void replug(struct display *d)
{
	close(d->fd);
	d->fd = -1;
	set_connected(d, false);
	sim(d, "plug 0");
	CHECK_HAS(run_lcdctl("doctor", "", 1), "Plug in the I2C adapter");

	/* As after a reboot, udev has to load the driver too. */
	shell("udevadm settle; modprobe -r st7066");
	sim(d, "plug 1");
	store("/sys/bus/i2c/drivers_autoprobe", "1");
	set_connected(d, true);
	shell("udevadm settle");
}

static void check_belongs_to_video(const char *path)
{
	struct stat status;

	context("%s", path);
	CHECK_ERRNO(stat(path, &status), 0);
	CHECK_EQ(status.st_gid, VIDEO_GID);
	CHECK(status.st_mode & 0020);
}

/* The adapter comes back with another number, and another name. */
TEST(udev, setup_asks_for_the_adapter_and_its_rule_outlives_a_replug, UDEV)
{
	struct display *d = connect("cp2112", BIG), *smbus = connect("i801", "");
	struct person person = { d, .sign = 0xb2, .replies = { "has the display", "CP2112" } };
	int bus = bus_of(d);

	CHECK_HAS(run_lcdctl("doctor", "", 1), "No display is set up");
	CHECK_HAS(run_lcdctl("setup --yes", "", 2), "the question with --adapter.");
	CHECK_HAS(run_lcdctl("setup", "none\n", 3), "SMBus I801 adapter at f040");
	CHECK_EQ(look(d)->counts.i2c_bytes, 0);
	CHECK_HAS(converse(&person, 0), "Wrote " RULE);

	set_connected(d, false);
	set_connected(smbus, false);
	set_connected(smbus, true);
	replug(d);
	CHECK(bus_of(d) != bus);
	check_works(d);
	term(d, "\f°");
	CHECK_STR(glass(d), "\xb2|||");
	CHECK_EQ(look(smbus)->counts.i2c_bytes, 0);

	check_belongs_to_video("/dev/lcd0");
	check_belongs_to_video("/dev/lcd0-row3");
	check_belongs_to_video("/dev/lcd0-notice");
	check_belongs_to_video("/dev/ttyLCD0");
	check_belongs_to_video("/sys/class/misc/lcd0/charset");
	check_belongs_to_video(text("/dev/lcd-by-device/%d-0027", bus_of(d)));
	CHECK_HAS(run_lcdctl("test --seen ok", "", 0), "st7066u-pcf8574, 20x4\nROM:       0b\n");

	run_lcdctl("setup --remove", "", 0);
	shell("test -z \"$(ls /etc/modprobe.d)\" && test ! -e " RULE);
}

TEST(udev, lcdctl_reads_an_entry_as_the_driver_does, UDEV)
{
	struct display *d = connect("omap0", "");
	const char *said;

	add(d, "st7066u-pcf8574 0x27", text("99-27:rom=0t; %d-27 :rom=0b;27:rom=a02", bus_of(d)));
	CHECK_HAS(run_lcdctl("test --seen ok", "", 0), "ROM:       0b\n");

	said = run_lcdctl(text("setup --adapter %d --no-save " FLAGS, bus_of(d)), "", 0);
	CHECK_HAS(said, "=\"99-27:rom=0t;0x27:display_width=16,display_height=2,rom=0a\"\n");
}

TEST(udev, setup_names_a_file_that_overrides_its_own, UDEV)
{
	struct display *d = connect("omap0", "");

	shell("mkdir -p /etc/modprobe.d; echo options st7066 displays= > /etc/modprobe.d/zz.conf");
	CHECK_HAS(run_lcdctl(text("setup --adapter %d --no-save " FLAGS, bus_of(d)), "", 0),
		  "zz.conf sets displays= too");
	unlink("/etc/modprobe.d/zz.conf");
}

TEST(udev, the_rule_spares_a_bus_of_the_same_name, UDEV)
{
	struct display *twin = connect("omap0", ""), *d = connect("omap1", "");

	run_lcdctl(text("setup --adapter %d --save " FLAGS, bus_of(d)), "", 0);
	set_connected(twin, false);
	set_connected(twin, true);
	replug(d);
	check_works(d);
	CHECK_EQ(look(twin)->counts.i2c_bytes, 0);
	run_lcdctl("setup --remove", "", 0);
}

TEST(udev, a_second_display_keeps_the_rule_of_the_first, UDEV)
{
	struct display *first = connect("omap0", ""), *second = connect("omap1", "address 0x3f");

	run_lcdctl(text("setup --adapter %d --save " FLAGS, bus_of(first)), "", 0);
	run_lcdctl(text("setup --adapter %d --save " FLAGS, bus_of(second)), "", 0);
	CHECK_HAS(fetch(RULE), "pcf8574 0x27");
	CHECK_HAS(fetch(RULE), "pcf8574 0x3f");
	run_lcdctl("setup --remove", "", 0);
}
