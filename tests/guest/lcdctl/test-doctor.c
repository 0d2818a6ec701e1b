// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each diagnosis of lcdctl doctor and lcdctl test, with a wrong set-up and then the right one.
 */

#include "../lib/boards.h"

static void check_problem(const char *cause, const char *next)
{
	const char *said = run_lcdctl("doctor", "", 1);

	CHECK_HAS(said, cause);
	CHECK_HAS(strstr(said, cause), next);
}

static void check_healthy(void)
{
	CHECK_HAS(run_lcdctl("doctor", "", 0),
		  "/dev/lcd0 works, as far as a program can tell. Its size is 16x2");
}

TEST(doctor, module_and_overlay, OVERLAYS)
{
	struct display *d = plug_in("", false);

	shell(": > " CONFIG "; rmmod st7066");
	check_problem("not built for this kernel", "sudo make install");
	shell("d=/lib/modules/$(uname -r); mkdir -p $d; echo a/st7066.ko: > $d/modules.dep");
	check_problem("overlay is not loaded", "sudo lcdctl setup");
	store(CONFIG, "[pi5]\ndtoverlay=st7066-i2c\n");
	check_problem("although config.txt has one", "line 2");
	check_problem("although config.txt has one", "[pi5] is not for this model");
	CHECK(!strstr(run_lcdctl("doctor", "", 1), "make install"));
	shell("mv /boot/firmware/overlays/st7066-i2c.dtbo /tmp");
	check_problem("st7066-i2c.dtbo is not in /boot/firmware/overlays", "sudo make install");
	shell("mv /tmp/st7066-i2c.dtbo /boot/firmware/overlays");

	with_autoprobe("dtoverlay st7066-i2c");
	check_problem("driver is not loaded", "sudo modprobe st7066");
	with_autoprobe("insmod /modules/st7066.ko");
	check_healthy();
	unload_overlay(d);
}

TEST(doctor, an_older_driver_is_still_running, OVERLAYS)
{
	static const struct {
		const char *command;
		bool differs;
	} versions[] = {
		{ "lcdctl --version | sed 's/.* //; s/$/+1a2b/'", false },
		{ "lcdctl --version | sed 's/.* //; s/$/1/'", true },
		{ "echo 1.2.0", true },
		{ "true", true },
	};

	load_overlay(plug_in("", false), "st7066-i2c");
	CHECK(!strstr(run_lcdctl("doctor", "", 0), "reboot"));

	FOR_EACH(version, versions) {
		const char *said;

		shell(text("%s > /tmp/version", version->command));
		shell("mount -o bind /tmp/version /sys/module/st7066_core/version");
		said = run_lcdctl("doctor", "", 0);
		shell("umount /sys/module/st7066_core/version");
		CHECK_EQ(!!strstr(said, "reboot to start the new driver"), version->differs);
	}
}

TEST(doctor, nothing_at_the_address, OVERLAYS)
{
	struct display *d = plug_in("address 0x3f", false);

	with_autoprobe("dtoverlay st7066-i2c");
	check_problem("Nothing answers at I2C address 0x27", "A device answers at 0x3f");
	with_autoprobe("dtoverlay -r; dtoverlay st7066-native");
	check_problem("Nothing answers at I2C address 0x3e", "A device answers at 0x3f");
	with_autoprobe("dtoverlay -r; dtoverlay st7066-mcp");
	check_problem("Nothing answers at I2C address 0x20", "A device answers at 0x3f");
	CHECK_EQ(look(d)->counts.i2c_written, 0);
	with_autoprobe("dtoverlay -r; dtoverlay st7066-i2c addr=0x3f");
	check_healthy();
}

TEST(doctor, a_pin_is_taken, OVERLAYS)
{
	plug_in(LCDPROC_GPIO, true);
	with_autoprobe("dtoverlay st7066 lcdproc; dtoverlay st7066 second pin_rs=7");
	check_problem("A pin is taken: RS needs GPIO 7 (header pin 26)", "another display");
	with_autoprobe("dtoverlay -r; dtoverlay st7066 second display_height=5");
	check_problem("display-height-chars must be 1 to 4", "Correct the overlay");
	with_autoprobe("dtoverlay -r; dtoverlay st7066 second");
	check_healthy();
}

TEST(doctor, spi_has_the_pins, OVERLAYS)
{
	int spi = turn_spi_on();

	plug_in(LCDPROC_GPIO, true);
	shell("printf 'a=1\\ndtparam=spi=on\\ndtoverlay=st7066,lcdproc' > " CONFIG);
	load_at_boot("st7066 lcdproc");
	check_problem("RS needs GPIO 7 (header pin 26), which belongs to the SPI bus",
		      "spi=off in line 2 of " CONFIG);
	shell("printf 'dtparam=spi=off\\ndtoverlay=spi0-2cs' > " CONFIG);
	check_problem("belongs to the SPI bus", "put a # before line 2");
	close(spi);
}

TEST(doctor, the_bus_is_stuck, OVERLAYS)
{
	plug_in("scl_low 1", false);
	with_autoprobe("dtoverlay st7066-i2c");
	check_problem("stuck, as if SCL were connected to ground", "header pin 5");

	store("/sys/kernel/debug/lcdsim/i2c-header/control", text("scl_low 0; sda_low %d", EAGAIN));
	check_problem("stuck, as if SDA were connected to ground", "header pin 3");
}

TEST(doctor, says_what_to_do_about_the_glass, OVERLAYS)
{
	struct display *d = plug_in(DEFAULT_GPIO, true);
	const char *said;

	load_overlay(d, "st7066");
	said = run_lcdctl("doctor", "", 0);
	CHECK_HAS(said, "Turn the contrast screw");
	CHECK_HAS(said, "display pin 15");
	CHECK_HAS(said, "DB7    display pin 14  to  GPIO 26 (header pin 37)");
	unload_overlay(d);

	d = plug_in("address 0x38; lamp 1; lamp_address 0x3f", false);
	load_overlay(d, "st7066-i2c addr=0x38");
	said = run_lcdctl("doctor", "", 0);
	CHECK_HAS(said, "the command \"dtoverlay st7066-i2c addr=0x38\"");
	CHECK_HAS(said, "0x38 is usually a humidity sensor");
	CHECK_HAS(said, "answers at 0x3f");
	CHECK_HAS(said, "jumper");
}

TEST(doctor, names_the_line, OVERLAYS)
{
	plug_in("", false);
	shell("echo 'include more.txt' > " CONFIG "; cd /boot/firmware; "
	      "printf '#dtoverlay=st7066\\n dtoverlay=hd44780-i2c-lcd # mine\\n' > more.txt");
	check_problem("line 2 of /boot/firmware/more.txt", "hd44780-i2c-lcd to st7066-i2c");
	load_at_boot("hd44780-i2c-lcd");
	check_problem("line 2 of /boot/firmware/more.txt", "offers to convert it");

	shell("echo dtoverlay=st7066-i2c >> " CONFIG);
	check_problem("two lines describe the same display", "line 2 of " CONFIG);
	shell("printf 'dtoverlay=st7066-mcp\\ndtoverlay=st7066' > " CONFIG);
	check_problem("mixes these two displays up", "Move the later line");
	shell(": > " CONFIG);
	check_problem("hd44780 driver", "reboot");
}

TEST(doctor, a_misspelt_parameter, OVERLAYS)
{
	plug_in("", false);
	load_at_boot("st7066-i2c");
	shell("printf 'dtoverlay=st7066-i2c,width=20\\n' > " CONFIG);
	check_problem("\"width\" is not a parameter", "Did you mean display_width?");
	shell("printf 'dtoverlay=st7066-i2c\\ndtparam=audio=on,pin_lb=3\\n' > " CONFIG);
	check_problem("\"pin_lb\" is not a parameter", "line 2 of " CONFIG);
	shell("printf 'dtoverlay=st7066-i2c\\ndtparam=i2s=on,pin_bl=3\\n' > " CONFIG);
	check_healthy();
}

TEST(doctor, permission_bus_errors_and_files, OVERLAYS)
{
	struct display *d = plug_in("", false);

	load_overlay(d, "st7066-i2c");
	shell("echo pi:x:1000:1000::/:/bin/sh > /etc/passwd; echo pi:x:1000: > /etc/group");
	CHECK_EQ(try_with_autoprobe("su pi -c 'lcdctl doctor' > /tmp/said"), 1);
	CHECK_HAS(fetch("/tmp/said"), "sudo adduser $USER video");
	CHECK_EQ(try_with_autoprobe("su pi -c 'lcdctl big 1' 2> /tmp/said"), 4);
	shell("chmod 666 /dev/lcd0; su pi -c 'lcdctl doctor' > /tmp/said");

	shell(text("echo '%-99s' | tr ' ' , > " CONFIG, "dtoverlay=st7066"));
	check_problem("Line 1 of config.txt is over 98", "dtparam=");
	shell(text("echo '%-98s' | tr ' ' , > " CONFIG, "dtoverlay=st7066"));
	check_healthy();

	shell("echo hello > /dev/lcd7");
	check_problem("/dev/lcd7 is an ordinary file", "sudo rm");
	shell("rm /dev/lcd7");

	d->faulty = true;
	sim(d, "fail 2");
	put(d->fd, "x");
	sleep_ms(2000);
	check_problem("had 2 bus errors", "100 kHz");
}

TEST(doctor, test_reads_back, OVERLAYS)
{
	struct display *d = plug_in("", false);
	const char *report;

	d->reads = true;
	load_overlay(d, "st7066-i2c allow_read");
	shell("hostname secret-name");
	report = run_lcdctl("test", "y\ny\ny\ny\n", 0);
	CHECK_HAS(report, "sitronix,st7066u-pcf8574, 16x2");
	CHECK_HAS(report, "patterns:  right\nread-back: right");
	CHECK(!strstr(report, "secret"));
	CHECK_STR(fetch(attribute(d, "refresh_interval_ms")), "5000\n");

	d->faulty = true;
	sim(d, "stuck_low 0x40");
	CHECK_HAS(run_lcdctl("test --seen ok", "", 1), "read-back: failed");
	sim(d, "stuck_low 0; pin 6 7; pin 7 6");
	CHECK_HAS(run_lcdctl("test --seen ok", "", 1), "read-back: failed");
	sim(d, "zero; pin 6 6; pin 7 7");
}
