// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup on a new system.
 */

#include <signal.h>

#include "../lib/person.h"

TEST(setup, settles_everything_by_asking, OVERLAYS)
{
	static const struct {
		const char *setup;
		int sign;
		const char *line;
	} owners[] = {
		{ "", 0xdf, "st7066-i2c,display_width=16,display_height=2,rom=0a\n" },
		{ "address 0x3f; columns 20; rows 4", 0xb0,
		  "st7066-i2c,addr=0x3f,display_width=20,display_height=4,rom=a02\n" },
		{ "rows 1; split 1", 0xb2, "st7066-i2c,display_width=16,split_row,rom=0b\n" },
		{ "rows 1; inverted 0x1000", 0xa3,
		  "st7066-i2c,lcm1602,display_width=16,display_height=1,rom=0t\n" },
		{ MJKDZ "; address 0x20; columns 8", 0x01,
		  "st7066-i2c,mjkdz,addr=0x20,display_width=8,display_height=2,rom=ascii\n" },
		{ MJKDZ "; inverted 0", 0xdf, "st7066-i2c,mjkdz,bl_active_low=off,display_width" },
		{ ADAFRUIT_MCP "; address 0x21", 0xdf, "st7066-mcp,addr=0x21,display_width=16," },
		{ PLATE, 0xdf, "st7066-mcp,plate,display_width=16," },
		{ LAMP(3, 0x30), 0xdf, "st7066-native,grove_v5,display_width=16," },
		{ LAMP(2, 0x6b), 0xdf, "st7066-native,dfrobot_v11,display_width=16," },
		{ ST7032 "; columns 8", 0,
		  "st7066-native,st7032,display_width=8,display_height=2\n" },
		{ ST7032 "; lamp 1; lamp_address 0x62", 0, "st7066-native,st7032," },
		{ LCDPROC_GPIO "; columns 40", 0xdf, "st7066,lcdproc,display_width=40," },
	};

	FOR_EACH(owner, owners) {
		struct display *d = new_system(owner->setup, strstr(owner->line, "lcdproc"));
		struct person person = {
			d, .sign = owner->sign, .replies = { "wiring", "lcdproc" }
		};

		CHECK_HAS(converse(&person, 0), "It works.");
		CHECK_EQ(look(d)->counts.violations[SIM_I2C_READ], 0);
		CHECK_HAS(fetch(CONFIG), text("[all]\ndtoverlay=%s", owner->line));
		CHECK(!strncmp(glass(d), "Linux-", 6));
		check_hello(d);

		open_lcd0(d);
		check_fills(d, term);
		unload_overlay(d);
	}
}

TEST(setup, an_oled_gets_nothing_that_would_upset_it, OVERLAYS)
{
	static const struct {
		const char *setup;
		const char *flags;
		const char *line;
	} owners[] = {
		{ WS0010, "", "st7066-i2c,display_width=16,display_height=2,ws0010\n" },
		{ WS0010, "--board backpack", "st7066-i2c,display_width=16,display_height=2,ws" },
		{ WS0010 ";" LCDPROC_GPIO, "", "st7066,lcdproc,display_width=16," },
		{ US2066 "; columns 20; rows 4", "",
		  "st7066-native,us2066,display_width=20,display_height=4\n" },
		{ US2066 "; address 0x3d; sequential 1", "",
		  "st7066-native,us2066,sequential_seg,addr=0x3d,display_width=16," },
	};

	FOR_EACH(owner, owners) {
		struct display *d = new_system(owner->setup, strstr(owner->line, "lcdproc"));
		struct person person = {
			d, owner->flags, .oled = true, .replies = { "wiring", "lcdproc" }
		};
		const char *said;

		said = converse(&person, 0);
		CHECK_HAS(said, "It works.");
		CHECK(!strstr(said, "backlight lit"));
		CHECK_HAS(fetch(CONFIG), text("dtoverlay=%s", owner->line));
		check_hello(d);
		CHECK_HAS(run_lcdctl("doctor", "", 0), "An OLED has no contrast screw");
		unload_overlay(d);
	}
}

/* The simulator's backpack plays the SSD1306. */
TEST(setup, leaves_a_graphic_oled_alone_even_with_yes, OVERLAYS)
{
	struct display *d = new_system("address 0x3c", false);

	CHECK_HAS(converse(&(struct person) { d, "--yes" }, 3), "What is at 0x3c?");
	CHECK_HAS(run_lcdctl("setup --yes", "", 2), "with --board.");
	CHECK_EQ(look(d)->counts.i2c_written, 0);
}

TEST(setup, every_question_has_a_flag, OVERLAYS)
{
	struct display *d = new_system("address 0x3f; columns 20; rows 4", false);
	const char *said;

	CHECK_HAS(run_lcdctl("setup", "", 2), "with --yes.");
	CHECK_HAS(run_lcdctl("setup --yes", "", 2), "with --board.");
	CHECK_HAS(run_lcdctl("setup --yes --board backpack", "", 2), "with --size.");
	CHECK(!exists("/dev/lcd0"));
	said = run_lcdctl("setup --yes --board backpack --size 20x4 --rom 0b --no-save", "", 0);
	CHECK(!strstr(said, "It works"));
	CHECK_HAS(said, "contrast screw");
	CHECK_HAS(said, "If the backlight is dark");
	CHECK_STR(fetch(CONFIG), "dtparam=audio=on\n");

	shell("printf hi > /dev/lcd0; sync /dev/lcd0");
	CHECK_STR(glass(d), "hi|||");
}

TEST(setup, writes_nothing_without_consent_or_to_an_owned_address, OVERLAYS)
{
	struct display *d = new_system("", false);

	run_lcdctl("setup", "n\nnone\n", 3);
	CHECK_EQ(look(d)->counts.i2c_written, 0);

	with_autoprobe("cd /sys/devices/platform/i2c-header/i2c-*; echo dummy 0x27 > new_device");
	zero(d);
	CHECK_HAS(run_lcdctl("setup --yes", "none\n", 3), "0x27  in use by a driver");
	CHECK_EQ(look(d)->counts.i2c_written, 0);
	shell("cd /sys/devices/platform/i2c-header/i2c-*; echo 0x27 > delete_device");
}

TEST(setup, the_contrast_is_turned_off, OVERLAYS)
{
	static const char * const flags[] = {
		"", "--board backpack", "--board backpack --size 16x2"
	};

	FOR_EACH(flag, flags) {
		struct display *d = new_system("", false);
		const char *said = converse(&(struct person) { d, *flag, .screw_off = true }, 0);

		CHECK(!strstr(said, "mjkdz"));
		CHECK_HAS(strstr(said, "It works."), "contrast screw");
		CHECK_HAS(fetch(CONFIG), "st7066-i2c,display_width=16,display_height=2,rom=0a\n");
		unload_overlay(d);
	}
}

TEST(setup, the_contrast_is_turned_off_on_gpio, OVERLAYS)
{
	struct display *d = new_system(DEFAULT_GPIO, true);
	struct person person = { d, .screw_off = true, .replies = { "wiring", "gpio" } };

	CHECK_HAS(converse(&person, 0), "display pin 3 (V0)");
	check_hello(d);
}

TEST(setup, no_turn_of_the_screw_helps, OVERLAYS)
{
	struct display *d = new_system("", false);
	const char *said = converse(&(struct person) { d, .no_contrast = true }, 3);

	CHECK(!strstr(said, "mjkdz"));
	CHECK_HAS(strstr(said, "The display showed no text") ?: "", "contrast screw");
	CHECK(!exists("/dev/lcd0"));
	CHECK_STR(fetch(CONFIG), "dtparam=audio=on\n");
}

TEST(setup, white_text_shows_only_once_the_light_is_right, OVERLAYS)
{
	struct display *d = new_system("inverted 0x1000", false);

	CHECK(!strstr(converse(&(struct person) { d, .white_on_blue = true }, 0), "screw"));
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,lcm1602,");
	CHECK_EQ(look(d)->backlight, 1);
	unload_overlay(d);

	d = new_system(MJKDZ "; inverted 0", false);
	converse(&(struct person) { d, .white_on_blue = true }, 0);
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,mjkdz,bl_active_low=off,");
}

TEST(setup, a_wrong_wiring_is_not_blamed_on_the_contrast, OVERLAYS)
{
	struct display *d = new_system(LCDPROC_GPIO, true);
	const char *said = converse(&(struct person) { d, .replies = { "wiring", "gpio" } }, 3);

	CHECK_HAS(said, "Check each wire");
	CHECK(!strstr(said, "Most often"));
}

TEST(setup, a_stuck_bus_is_named_at_once, OVERLAYS)
{
	struct display *d = new_system("scl_low 1", false);

	CHECK_HAS(converse(&(struct person) { d, "--yes" }, 3), "as if SCL were connected");

	/* A Raspberry Pi 5 gives either error. */
	sim(d, text("scl_low 0; sda_low %d", EAGAIN));
	CHECK_HAS(converse(&(struct person) { d, "--yes" }, 3), "as if SDA were connected");
	sim(d, text("sda_low %d", EIO));
	CHECK_HAS(converse(&(struct person) { d, "--yes" }, 3), "as if SDA were connected");
}

TEST(setup, text_without_light_is_enough, OVERLAYS)
{
	struct display *d = new_system("", false);

	CHECK_HAS(converse(&(struct person) { d, .dark = true }, 0), "jumper");
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,display_width");
	unload_overlay(d);

	d = new_system(AIP31068, false);
	CHECK(!strstr(converse(&(struct person) { d }, 0), "st7032"));
	CHECK_HAS(fetch(CONFIG), "st7066-native,display_width");
}

TEST(setup, spares_an_aip31068_and_an_st7032_on_5_volts, OVERLAYS)
{
	struct display *d = new_system(AIP31068, false);
	struct person person = { d, .no_contrast = true };

	converse(&person, 3);
	CHECK_HAS(run_lcdctl("setup " FLAGS, "", 3), "--address 0x3e");
	CHECK_EQ(look(d)->counts.violations[SIM_I2C_READ], 0);
	detach(d);

	d = new_system(ST7032 "; volts 5", false);
	converse(&(struct person) { d, .no_contrast = true, .replies = { "3.3 V", "n" } }, 3);
	CHECK_EQ(look(d)->booster, 0);
	detach(d);

	d = new_system("address 0x3e", false);
	run_lcdctl("setup --address 3e --no-save " FLAGS, "", 0);
	check_hello(d);
}

/* The simulator's LED driver plays the sensor. */
TEST(setup, a_sensor_answers_too, OVERLAYS)
{
	struct display *d = new_system("address 0x3f; lamp 1; lamp_address 0x38", false);
	const char *said = run_lcdctl("setup --save " FLAGS, "", 2);

	CHECK_HAS(said, "0x3f  usually a display's backpack\n  0x38  usually a humidity sensor");
	CHECK_HAS(said, "--yes needs --address");
	CHECK_EQ(look(d)->counts.i2c_written, 0);

	CHECK(!strstr(converse(&(struct person) { d }, 0), "write to 0x38"));
	CHECK_HAS(fetch(CONFIG), "addr=0x3f");

	/* Now that the display has a driver, the sensor is the only one that answers. */
	CHECK_HAS(run_lcdctl("setup --save " FLAGS, "", 2), "0x3f is the likeliest");
	run_lcdctl("setup --address 0x3f --save " FLAGS, "", 0);
	check_hello(d);
	unload_overlay(d);

	new_system("address 0x3e; lamp 1; lamp_address 0x38", false);
	CHECK_HAS(run_lcdctl("setup --save " FLAGS, "", 2), "0x3e is the likeliest");
}

TEST(setup, offers_gpio_whatever_is_on_the_bus, OVERLAYS)
{
	static const char * const consents[] = { "n", "y" };

	FOR_EACH(consent, consents) {
		struct display *d = new_system(DEFAULT_GPIO, true);
		struct person person = { d, .replies = { "wiring", "gpio", "write to", *consent } };
		const char *said;

		store("/sys/kernel/debug/lcdsim/i2c-header/control", "address 0x38; plug 1");
		said = converse(&person, 0);
		CHECK_HAS(said, "GPIO number    20   21    6   13   19   26\n"
				"            header pin     38   40   31   33   35   37\n");
		CHECK_HAS(said, "RS     display pin 4   to  GPIO 20 (header pin 38)");
		check_hello(d);
		unload_overlay(d);
	}
}

TEST(setup, asks_for_other_pins_by_their_place, OVERLAYS)
{
	struct display *d = new_system(DATA(23, 17, 18, 22) ";" CONTROL(25, 24), true);
	struct person person = { d, .replies = {
		"wiring", "other", "has RS", "22", "has E", "18", "has DB4", "16", "has DB5", "11",
		"has DB6", "12", "has DB7", "15",
	} };

	converse(&person, 0);
	check_hello(d);
}

TEST(setup, names_a_taken_pin_and_its_owner, OVERLAYS)
{
	struct display *d = new_system(LCDPROC_GPIO, true);
	int spi = turn_spi_on();

	CHECK_HAS(converse(&(struct person) { d, .replies = { "wiring", "lcdproc" } }, 3),
		  "RS needs GPIO 7 (header pin 26), which belongs to the SPI bus (\"spi0 CS1\")");
	CHECK_HAS(run_lcdctl("setup --board gpio --param lcdproc", "", 3), "RS needs GPIO 7");
	close(spi);
	CHECK_HAS(run_lcdctl("setup --board gpio --param pin_rs=21", "", 3),
		  "RS and E are both on GPIO 21");
}

TEST(setup, a_signal_ends_it_quietly, OVERLAYS)
{
	static const char * const questions[] = { "May lcdctl", "Can you read", "Save that" };
	static const char signals[][2] = { { SIGINT }, { SIGHUP } };
	struct display *d = new_system("", false);

	FOR_EACH(question, questions) {
		FOR_EACH(signal, signals) {
			struct person person = { d, .replies = { *question, *signal } };

			CHECK_STR(strstr(converse(&person, 128 + **signal), "^C"), "^C\n\n");
			CHECK(!exists("/dev/lcd0"));
			CHECK_STR(fetch(CONFIG), "dtparam=audio=on\n");
		}
	}
}

static void check_dtoverlay_finishes(const char *signal_name, int status)
{
	new_system("", false);
	shell("mkdir -p /tmp/bin; cd /tmp/bin; : > dtoverlay; chmod +x dtoverlay");
	store("/tmp/bin/dtoverlay", text("#!/bin/sh\n/bin/dtoverlay $* || exit\n"
					 "[ $1 != st7066-i2c ] || kill -%s $PPID $$\n",
					 signal_name));
	CHECK_EQ(try_with_autoprobe("PATH=/tmp/bin:/bin lcdctl setup --save " FLAGS), status);
	CHECK(!exists("/dev/lcd0"));
}

/* Ctrl-C goes to every process in the foreground. */
TEST(setup, ctrl_c_lets_dtoverlay_finish, OVERLAYS)
{
	check_dtoverlay_finishes("INT", 130);
}

/* timeout and systemd send SIGTERM to every process too. */
TEST(setup, sigterm_lets_dtoverlay_finish, OVERLAYS)
{
	check_dtoverlay_finishes("TERM", 143);
}

TEST(setup, blames_the_install_only_after_looking, OVERLAYS)
{
	struct display *d = new_system("", false);
	const char *said = run_lcdctl("setup --param colour=red " FLAGS, "", 2);

	CHECK_HAS(said, "colour");
	CHECK(!strstr(said, "install"));

	said = converse(&(struct person) { d, "--param display_width=41 " FLAGS }, 3);
	CHECK_HAS(said, "Correct the overlay's parameters");
	CHECK(!strstr(said, "install"));

	shell("mv /boot/firmware/overlays/st7066-i2c.dtbo /tmp");
	said = run_lcdctl("setup " FLAGS, "", 1);
	shell("mv /tmp/st7066-i2c.dtbo /boot/firmware/overlays");
	CHECK_HAS(said, "st7066-i2c.dtbo is not in");
}

static void check_refused(struct display *d, const char *cause, const char *next, const char *undo)
{
	const char *said = strdupa(run_lcdctl("setup --save " FLAGS, "", 1));
	const char *doctor = run_lcdctl("doctor", "", 1);

	shell(undo);
	CHECK_HAS(said, cause);
	CHECK_HAS(said, next);
	CHECK_HAS(doctor, cause);
	CHECK_EQ(look(d)->counts.i2c_bytes, 0);
}

TEST(setup, changes_nothing_where_that_would_not_last, OVERLAYS)
{
	struct display *d = new_system("", false);

	shell("mount -o bind /boot/firmware /boot/firmware");
	shell("mount -o remount,bind,ro /boot/firmware");
	check_refused(d, "/boot/firmware is mounted read-only", "remount,rw /boot/firmware",
		      "umount /boot/firmware");

	shell("echo overlayroot=tmpfs quiet > /tmp/line; mount -o bind /tmp/line /proc/cmdline");
	check_refused(d, "root file system is an overlay", "raspi-config", "umount /proc/cmdline");

	shell("echo '# /etc/default/raspi-firmware, /etc/default/raspi-firmware-custom' > " CONFIG);
	check_refused(d, "Debian's own image", "Raspberry Pi OS", "rm " CONFIG);
	check_refused(d, "has no config.txt", "Raspberry Pi OS", ": > " CONFIG);
}

TEST(setup, on_volumio_the_lines_go_where_they_last, OVERLAYS)
{
	shell("echo include userconfig.txt > " CONFIG "; : > /boot/firmware/userconfig.txt");
	run_lcdctl("setup --no-test --save " FLAGS, "", 0);
	shell("echo 'VOLUMIO_VERSION=\"4.0\"' > /etc/os-release");
	run_lcdctl("setup --no-test --save " FLAGS, "", 0);
	shell("rm /etc/os-release");

	CHECK_STR(fetch(CONFIG), "include userconfig.txt\n");
	CHECK_HAS(fetch("/boot/firmware/userconfig.txt"), "dtoverlay=st7066-i2c,");
}

TEST(setup, a_script_that_says_yes_to_all_gets_no_oled, OVERLAYS)
{
	new_system("", false);
	run_lcdctl("setup --board backpack --size 16x2 --rom 0a --save", "y\ny\ny\ny\ny\n", 0);
	CHECK_HAS(fetch(CONFIG), "dtoverlay=st7066-i2c,");
	CHECK(!strstr(fetch(CONFIG), "ws0010"));
}

TEST(setup, deletes_a_file_in_the_place_of_the_node, OVERLAYS)
{
	struct display *d = new_system("", false);

	shell("echo hello > /dev/lcd; echo hello > /dev/lcd0-row0");
	CHECK(!strstr(run_lcdctl("setup", "n\n", 1), "works"));
	CHECK_HAS(converse(&(struct person) { d }, 0), "/dev/lcd is an ordinary file");
	check_hello(d);

	/* The display is there this time. */
	shell("rm /dev/lcd /dev/lcd0; echo hello > /dev/lcd; echo hello > /dev/lcd0");
	run_lcdctl("setup --save " FLAGS, "", 0);
	check_hello(d);
}

TEST(setup, ends_if_no_answer_ever_fits, OVERLAYS)
{
	new_system("", false);
	CHECK_EQ(try_with_autoprobe("yes | timeout 30 lcdctl setup > /tmp/said 2>&1"), 2);
	CHECK(!exists("/dev/lcd0"));
	CHECK_EQ(try_with_autoprobe("timeout 30 lcdctl setup < /dev/zero > /tmp/said 2>&1"), 2);
}

/* Removing the overlay that has turned the bus on removes the adapter, as on a Raspberry Pi. */
TEST(setup, turns_the_bus_on_and_never_holds_it, OVERLAYS)
{
	int bus;

	with_autoprobe("dtoverlay i2c-off");
	forget_overlays();
	CHECK(!exists("/sys/kernel/debug/lcdsim/i2c-header"));
	run_lcdctl("setup --no-save " FLAGS, "", 0);
	with_autoprobe("dtoverlay -r 1 && dtoverlay -r 0 && dtoverlay st7066-i2c");
	CHECK_HAS(run_lcdctl("setup --no-save " FLAGS, "", 0), "Turning on the I2C pins");

	with_autoprobe("dtoverlay -r 1 && dtoverlay -r 0");
	run_lcdctl("setup --board gpio --size 16x2 --rom 0a --yes --no-save", "", 0);
	CHECK_HAS(run_lcdctl("setup --yes", "", 2), "Is yours an OLED");

	/* Another program has it open. */
	with_autoprobe("dtoverlay -r 1 && dtoverlay -r 0 && dtoverlay st7066-i2c");
	shell("ln -sf /dev/$(basename /sys/devices/platform/i2c-header/i2c-*) /tmp/bus");
	bus = open("/tmp/bus", O_RDWR | O_CLOEXEC);
	CHECK_HAS(run_lcdctl("setup --no-save " FLAGS, "", 1), "fuser -v /dev/i2c-*");
	close(bus);
	with_autoprobe("sleep 1; echo > /sys/kernel/debug/lcdsim/remove");
	CHECK(exists("/sys/kernel/debug/lcdsim/i2c-header"));
}

TEST(setup, yes_agrees_to_nothing_after_ctrl_c, OVERLAYS)
{
	struct display *d = new_system("", false);

	/*
	 * lcdctl catches SIGINT only during a trial. This dtoverlay sends it that signal if it is
	 * caught, which bit 1 of the mask SigCgt shows.
	 */
	shell("mkdir -p /tmp/bin; cd /tmp/bin; : > dtoverlay; chmod +x dtoverlay");
	store("/tmp/bin/dtoverlay", "#!/bin/sh\n"
	      "grep -q '^SigCgt:.*[2367abef]$' /proc/$PPID/status && kill -INT $PPID\n"
	      "/bin/dtoverlay $*\n");
	CHECK_EQ(try_with_autoprobe("PATH=/tmp/bin:/bin lcdctl setup --save " FLAGS), 130);
	CHECK_EQ(look(d)->counts.i2c_written, 0);
}
