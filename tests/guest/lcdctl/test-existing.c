// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup on a system that has a display already.
 */

#include <signal.h>

#include "../lib/person.h"

#define MORE	"/boot/firmware/more.txt"
#define MODEL	"/sys/firmware/devicetree/base/model"
#define RS_ON_5	"dtoverlay=st7066,pin_rs=5\n"
#define DISPLAYS "/sys/module/st7066/parameters/displays"
#define RULE	"/etc/udev/rules.d/61-st7066-display.rules"
#define OPTIONS	"/etc/modprobe.d/st7066-display.conf"

static struct display *old_system(const char *config, const char *setup, bool on_gpio)
{
	struct display *d = new_system(setup, on_gpio);

	shell(text("printf '%s' > " CONFIG, config));
	return d;
}

/* The kernel's driver does not hold the lines low after power-on, which is not ours to judge. */
static struct display *with_hd44780(const char *config, const char *setup)
{
	struct display *d = old_system(config, setup, true);

	d->excused |= 1 << SIM_TIOL;
	return d;
}

static const char *loaded(void)
{
	shell("dtoverlay -l | tail -n +2 > /tmp/said");
	return fetch("/tmp/said");
}

TEST(existing, a_line_for_hd44780_is_converted, OVERLAYS)
{
	struct display *d = old_system("a=1\r\ndtoverlay=hd44780-i2c-lcd,addr=0x3f # mine\r\n"
				       "dtparam=display_width=20\r\n", "address 0x3f", false);
	const char *said;

	load_at_boot("hd44780-i2c-lcd addr=0x3f display_width=20");
	converse(&(struct person) { d, .replies = { "Change the line", "n" } }, 3);
	CHECK_HAS(fetch(CONFIG), "hd44780");

	said = converse(&(struct person) { d }, 0);
	CHECK_HAS(said, "line 2 of " CONFIG " (dtoverlay=hd44780-i2c-lcd,addr=0x3f)");
	CHECK_HAS(said, "sudo reboot");
	CHECK_STR(fetch(CONFIG),
		  "a=1\r\ndtoverlay=st7066-i2c,addr=0x3f # mine\r\ndtparam=display_width=20\r\n");
	CHECK_HAS(converse(&(struct person) { d }, 3), "changed its line, reboot");
}

TEST(existing, a_line_for_hd44780_on_gpio_is_converted, OVERLAYS)
{
	with_hd44780("dtoverlay=hd44780-lcd,pin_rs=5", DEFAULT_GPIO);
	load_at_boot("hd44780-lcd pin_rs=5");
	CHECK(!strstr(run_lcdctl("setup --board gpio --yes --no-save", "", 3), "install"));
	run_lcdctl("setup --board gpio --yes --save", "", 0);
	CHECK_STR(fetch(CONFIG), "dtoverlay=st7066,pin_rs=5");
}

TEST(existing, flags_and_sections_count_in_a_conversion, OVERLAYS)
{
	static const char config[] = "[pi5]\ndtoverlay=hd44780-i2c-lcd\n"
				     "[pi3]\ndtoverlay=hd44780-i2c-lcd,pin_bl=3\n";

	old_system(config, "", false);
	load_at_boot("hd44780-i2c-lcd");
	CHECK_HAS(run_lcdctl("setup --board gpio --size 20x4 --yes --save", "", 3),
		  "--param second");
	CHECK_STR(fetch(CONFIG), config);

	run_lcdctl("setup --size 20x4 --rom 0b --yes --save", "", 0);
	CHECK_HAS(fetch(CONFIG), "[pi5]\ndtoverlay=hd44780-i2c-lcd\n[pi3]\n#dtoverlay=hd44780");
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,display_width=20,display_height=4,rom=0b,pin_bl=3\n");
}

/* Return: what setup would save for a display on GPIO, if this were a Raspberry Pi @model. */
static const char *offer_on(const char *model, const char *config)
{
	context("%s with %s", model, config);
	shell(text("printf '%s' > " CONFIG, config));
	shell(text("printf 'Raspberry Pi %s' > /tmp/model", model));
	shell("mount -o bind /tmp/model " MODEL);
	shell("lcdctl setup --no-test --no-save --board gpio --size 8x2 | grep ^dt > /tmp/said");
	shell("umount " MODEL);
	CHECK_HAS(fetch("/tmp/said"), "dtoverlay=st7066,");

	return fetch("/tmp/said");
}

TEST(existing, each_model_reads_its_own_filters, OVERLAYS)
{
	static const char * const filters[] = {
		"pi1", "pi2", "pi3", "pi3+", "pi4", "pi400", "pi5", "pi500", "pi0", "pi0w", "pi02",
		"cm1", "cm3", "cm3+", "cm4", "cm4s", "cm5",
	};
	static const char * const models[][2] = {
		{ "Model B Plus Rev 1.2", "pi1" },
		{ "2 Model B Rev 1.1", "pi2" },
		{ "3 Model B Rev 1.2", "pi3" },
		{ "3 Model A Plus Rev 1.0", "pi3 pi3+" },
		{ "3 Model B Plus Rev 1.3", "pi3 pi3+" },
		{ "4 Model B Rev 1.4", "pi4" },
		{ "400 Rev 1.0", "pi4 pi400" },
		{ "5 Model B Rev 1.0", "pi5" },
		{ "500 Rev 1.0", "pi5 pi500" },
		{ "Zero Rev 1.3", "pi0" },
		{ "Zero W Rev 1.1", "pi0 pi0w" },
		{ "Zero 2 W Rev 1.0", "pi0 pi0w pi02" },
		{ "Compute Module Rev 1.0", "pi1 cm1" },
		{ "Compute Module 3 Rev 1.0", "pi3 cm3" },
		{ "Compute Module 3 Plus Rev 1.0", "pi3 pi3+ cm3+" },
		{ "Compute Module 4 Rev 1.1", "pi4 cm4" },
		{ "Compute Module 4S Rev 1.0", "pi4 cm4s" },
		{ "Compute Module 5 Lite Rev 1.0", "pi5 cm5" },
		{ "9 Model B Rev 1.0", "" },
	};
	char config[1024] = "dtoverlay=st7066\n";

	/* The line under each filter sets a value of its own. */
	for (int i = 0; i < LENGTH(filters); i++)
		strcat(config, text("[%s]\ndtparam=pin_rs=%d\n", filters[i], 100 + i));

	FOR_EACH(model, models) {
		const char *offer = strdupa(offer_on((*model)[0], config));

		for (int i = 0; i < LENGTH(filters); i++)
			CHECK_EQ(!!strstr(offer, text("pin_rs=%d", 100 + i)),
				 !!strstr(text(" %s ", (*model)[1]), text(" %s ", filters[i])));
	}
}

TEST(existing, settings_come_only_from_lines_that_surely_apply, OVERLAYS)
{
	static const struct {
		const char *config;
		bool applies;
	} cases[] = {
		{ "[pi0w]\n" RS_ON_5, false },
		{ "[pi0w]\n[pi5]\n" RS_ON_5, true },
		{ "[gpio4=1]\n[pi5]\n" RS_ON_5, false },
		{ "[gpio4=1]\n[all]\n" RS_ON_5, true },
		{ "[none]\n[pi5]\n" RS_ON_5, false },
		{ "[board-type=0x17]\n" RS_ON_5, false },
		{ "[pi6]\n" RS_ON_5, false },
		{ "[pi5]\ninclude more.txt\n", true },
		{ "[pi4]\ninclude more.txt\n", false },
		{ "[pi4]\ninclude more.txt\n" RS_ON_5, false },
		{ "dtoverlay=st7066\n[pi4]\ndtoverlay=w1-gpio\n[all]\ndtparam=pin_rs=5\n", true },
		{ "dtoverlay=st7066\n[pi5]\ndtoverlay=w1-gpio\n[all]\ndtparam=pin_rs=5\n", false },
	};

	shell("printf '[all]\n" RS_ON_5 "' > " MORE);
	FOR_EACH(c, cases)
		CHECK_EQ(!!strstr(offer_on("5 Model B", c->config), "pin_rs=5"), c->applies);
}

TEST(existing, wrong_parameters_of_hd44780_are_not_kept, OVERLAYS)
{
	struct display *d = old_system("", "address 0x3f", false);

	with_autoprobe("dtoverlay hd44780-i2c-lcd");
	converse(&(struct person) { d }, 0);
	CHECK_HAS(fetch(CONFIG), "addr=0x3f");
	unload_overlay(d);

	d = with_hd44780("", LCDPROC_GPIO);
	with_autoprobe("dtoverlay hd44780-lcd");
	converse(&(struct person) { d, .replies = { "shown text", "n", "wiring", "lcdproc" } }, 0);
	CHECK_HAS(fetch(CONFIG), "st7066,lcdproc,");
}

TEST(existing, a_block_in_an_included_file_can_be_taken_out, OVERLAYS)
{
	struct display *d = old_system("include more.txt\n", "", false);

	shell(": > " MORE);
	run_lcdctl("setup --config " MORE " --board backpack --size 16x2 --no-test --save", "", 0);
	load_at_boot("st7066-i2c");
	CHECK_HAS(run_lcdctl("setup --remove", "", 0), "line 3 of " MORE);
	converse(&(struct person) { d }, 0);
	CHECK_HAS(fetch(MORE), "\n#dtoverlay=st7066-i2c");
}

TEST(existing, hd44780_is_replaced_at_once_if_it_can_be_unloaded, OVERLAYS)
{
	struct display *d = with_hd44780("", DATA(6, 13, 19, 26) ";" CONTROL(5, 21) "; columns 20");
	int fd;

	with_autoprobe("dtoverlay hd44780-lcd pin_rs=5 display_width=20");
	fd = open("/dev/lcd", O_WRONLY | O_CLOEXEC);
	CHECK_EQ(look(d)->counts.violations[SIM_CONTENTION], 0);
	sim(d, "zero");
	CHECK_HAS(converse(&(struct person) { d }, 1), "A program has /dev/lcd open");
	close(fd);

	converse(&(struct person) { d }, 0);
	CHECK_HAS(fetch(CONFIG), "st7066,display_width=20,display_height=2,rom=0a,pin_rs=5\n");
	shell("echo hello > /dev/lcd; sync /dev/lcd0");
	CHECK_STR(glass(d), "hello|");
}

TEST(existing, a_second_run_unloads_the_first, OVERLAYS)
{
	static const char first[] = "0:  st7066-i2c  display_width=8 display_height=2 rom=0a\n";
	struct display *d = old_system("", "", false);

	run_lcdctl("setup --board backpack --size 8x2 --rom 0a --yes --save", "", 0);
	converse(&(struct person) { d, .replies = { "top row", (char[]) { SIGINT, 0 } } }, 130);
	CHECK_STR(loaded(), first);

	CHECK_HAS(converse(&(struct person) { d }, 0), "the command \"dtoverlay st7066-i2c ");
	CHECK_STR(loaded(), "0:  st7066-i2c  display_width=16 display_height=2 rom=0a\n");
	shell("[ $(grep -c dtoverlay=st7066 " CONFIG ") = 1 ] && grep -q width=16 " CONFIG);
}

TEST(existing, a_second_run_after_a_reboot, OVERLAYS)
{
	struct display *d = old_system("a=1\n", "", false);

	run_lcdctl("setup --board backpack --size 8x2 --rom 0b --no-test --save", "", 0);
	load_at_boot("st7066-i2c display_width=8");

	run_lcdctl("setup --board backpack --yes --save", "", 3);
	CHECK_HAS(run_lcdctl("setup --board backpack --size 20x4 --yes --save", "", 0),
		  "after a reboot");
	run_lcdctl("setup --board grove --size 16x2 --rom 0a --yes --save", "", 3);
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,display_width=20,display_height=4,rom=0b\n");

	CHECK_HAS(converse(&(struct person) { d }, 0), "line 4 of " CONFIG);
	CHECK_STR(fetch(CONFIG), "a=1\n");
}

TEST(existing, a_line_by_hand_is_named_and_taken_out, OVERLAYS)
{
	struct display *d = old_system("dtoverlay=i2c-rtc\ndtoverlay=st7066-i2c\n"
				       "dtparam=addr=0x3f\n", "address 0x3f", false);

	load_at_boot("st7066-i2c addr=0x3f");
	CHECK_HAS(run_lcdctl("setup --remove", "", 0), "still loaded by line 2 of " CONFIG);
	CHECK_HAS(converse(&(struct person) { d }, 0),
		  "line 2 of " CONFIG " (dtoverlay=st7066-i2c)");
	CHECK_STR(fetch(CONFIG),
		  "dtoverlay=i2c-rtc\n#dtoverlay=st7066-i2c\ndtoverlay=\ndtparam=addr=0x3f\n");
}

TEST(existing, a_line_with_the_wrong_address_needs_no_reboot, OVERLAYS)
{
	struct display *d = old_system("dtoverlay=st7066-i2c\n", "address 0x3f", false);

	load_at_boot("st7066-i2c");
	CHECK(!strstr(converse(&(struct person) { d }, 0), "reboot"));
	CHECK(!strncmp(fetch(CONFIG), "#dtoverlay=st7066-i2c\n# lcdctl", 30));
	CHECK_HAS(fetch(CONFIG), "addr=0x3f");
	CHECK_STR(fetch(CONFIG ".before-lcdctl"), "dtoverlay=st7066-i2c\n");
}

TEST(existing, answering_no_adds_a_second_display, OVERLAYS)
{
	struct display *d = old_system("dtoverlay=st7066\n", "", false);
	const char *said;

	plug_in(DEFAULT_GPIO, true);
	load_at_boot("st7066");
	said = converse(&(struct person) { d, .replies = { "Remove that line", "n" } }, 0);
	CHECK_HAS(said, "add another one, answer n");
	CHECK_HAS(said, "echo hello > /dev/lcd1");
	shell("grep -x dtoverlay=st7066 " CONFIG " && grep ^dtoverlay=st7066-i2c " CONFIG);
}

TEST(existing, another_display_is_left_alone, OVERLAYS)
{
	old_system("", "", false);
	plug_in(DEFAULT_GPIO, true);
	with_autoprobe("dtoverlay st7066");
	CHECK_HAS(run_lcdctl("setup --board backpack --size 16x2 --rom 0a --yes --no-save", "", 0),
		  "echo hello > /dev/lcd1");
	CHECK(exists("/dev/lcd0"));
}

TEST(existing, a_flag_changes_only_what_it_names, OVERLAYS)
{
	struct display *d = old_system("", DATA(6, 13, 19, 26) ";" CONTROL(5, 4), true);

	run_lcdctl("setup --save --param pin_rs=5,pin_en=4,pin_bl=17 " FLAGS
		   " --board gpio --size 8x2 --rom 0b", "", 0);
	run_lcdctl("setup --board gpio --size 16x2 --yes --save", "", 0);
	CHECK_HAS(fetch(CONFIG), "=16,display_height=2,rom=0b,pin_rs=5,pin_en=4,pin_bl=17\n");
	check_hello(d);

	forget_overlays();
	run_lcdctl("setup --board gpio --size 20x4 --save", "", 0);
	run_lcdctl("setup --board gpio --rom a02 --save", "", 0);
	CHECK_HAS(fetch(CONFIG), "a02,display_width=20,display_height=4,pin_rs=5,pin_en=4,pin_bl");
}

TEST(existing, answers_change_only_what_they_settle, OVERLAYS)
{
	struct display *d = old_system("", DEFAULT_GPIO, true);

	run_lcdctl("setup --board gpio --size 8x2 --no-test --save --param pin_rs=5,pin_bl=17", "",
		   0);
	converse(&(struct person) { d, .replies = { "wiring", "gpio" } }, 0);
	CHECK_HAS(fetch(CONFIG), "st7066,display_width=16,display_height=2,rom=0a,pin_bl=17\n");

	run_lcdctl("setup --no-test --save --param spi=on", "", 0);
	run_lcdctl("setup --no-test --save --rom 0b", "", 0);
	CHECK_HAS(fetch(CONFIG), "pin_bl=17,spi=on\n");
}

TEST(existing, a_second_display_keeps_the_line_of_the_first, OVERLAYS)
{
	old_system("", "", false);
	plug_in(DEFAULT_GPIO, true);
	run_lcdctl("setup --board gpio --size 16x2 --rom 0a --yes --save", "", 0);
	forget_overlays();

	run_lcdctl("setup --board with_dac --size 20x4 --rom 0a --param second --yes --save", "",
		   0);
	run_lcdctl("setup --save " FLAGS, "", 0);
	shell("[ $(grep -c ^dtoverlay=st7066 " CONFIG ") = 3 ]");
	CHECK_HAS(fetch(CONFIG), "dtoverlay=st7066,display_width=16,display_height=2,rom=0a\n");

	run_lcdctl("setup --remove", "", 0);
	CHECK_STR(fetch(CONFIG), "");
}

TEST(existing, a_display_that_is_gone_loses_its_line_only_by_consent, OVERLAYS)
{
	static const char * const consents[] = { "n", "y" };

	FOR_EACH(consent, consents) {
		struct display *d = old_system("", "", false);

		run_lcdctl("setup --board gpio --size 8x2 --no-test --save", "", 0);
		converse(&(struct person) { d, .replies = { "Remove that line", *consent } }, 0);
		CHECK_HAS(fetch(CONFIG), "dtoverlay=st7066-i2c,");
		CHECK_EQ(!strstr(fetch(CONFIG), "dtoverlay=st7066,"), **consent == 'y');
		unload_overlay(d);
	}
}

TEST(existing, yes_keeps_a_saved_display_on_gpio, OVERLAYS)
{
	old_system("", "", false);
	plug_in(DEFAULT_GPIO, true);
	run_lcdctl("setup --board gpio --size 16x2 --rom 0a --yes --save", "", 0);

	run_lcdctl("setup --size 16x2 --rom 0a --yes --save", "n\ny\ny\n", 0);
	shell("[ $(grep -c ^dtoverlay=st7066 " CONFIG ") = 2 ]");
	CHECK_HAS(loaded(), "st7066  display_width=16");
}

TEST(existing, a_display_that_is_plugged_in_late_is_started, OVERLAYS)
{
	static const char * const boards[][2] = {
		{ "st7066-i2c", "" }, { "st7066-mcp,plate", PLATE },
		{ "st7066-native,grove", LAMP(1, 0x62) },
	};

	FOR_EACH(board, boards) {
		const char *line = strdupa(text("dtoverlay=%s\n", (*board)[0]));
		struct display *d = old_system(line, (*board)[1], false);

		sim(d, "plug 0");
		load_at_boot(text("$(echo %s | tr , ' ')", (*board)[0]));
		sim(d, "plug 1");
		CHECK_HAS(run_lcdctl("doctor", "", 1), "plugged in after booting");
		CHECK_HAS(converse(&(struct person) { d }, 0), "its line stays");
		CHECK_STR(fetch(CONFIG), line);
		check_hello(d);
		CHECK(look(d)->backlight || look(d)->colour);
		detach_all();
	}
}

TEST(existing, a_late_display_that_cannot_start_gets_a_reason, OVERLAYS)
{
	struct display *d = new_system(ADAFRUIT_MCP "; address 0x20", false);

	sim(d, "plug 0");
	load_at_boot("st7066-mcp display_width=99");
	sim(d, "plug 1");

	/* In the second run, the expander has its driver already. */
	for (int run = 0; run < 2; run++) {
		const char *said;

		shell("echo dtoverlay=st7066-mcp,display_width=99 > " CONFIG);
		said = converse(&(struct person) { d, .replies = { "Remove that line", "y" } }, 0);
		CHECK_HAS(said, "display-width-chars must be 1 to 80");
		CHECK(!strstr(said, "has started now"));
	}
}

TEST(existing, a_backlight_without_a_driver_is_named, OVERLAYS)
{
	struct display *d = old_system("dtoverlay=st7066-native,grove\n", AIP31068, false);

	load_at_boot("st7066-native grove");
	CHECK_HAS(converse(&(struct person) { d, .replies = { "Remove that line", "y" } }, 0),
		  "The backlight stays dark");
}

/* The simulator's LED driver plays the first display, which only has to answer. */
TEST(existing, a_display_that_was_unloaded_in_vain_comes_back, OVERLAYS)
{
	struct display *d = old_system("", "address 0x3f; lamp 1; lamp_address 0x27", false);

	run_lcdctl("setup --board backpack --size 8x2 --no-test --save", "", 0);
	with_autoprobe("dtoverlay st7066-i2c display_width=8");
	converse(&(struct person) { d, .replies = { "write to 0x27", "n" } }, 0);
	CHECK(exists("/dev/lcd0") && exists("/dev/lcd1"));
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,display_width=8");
	CHECK_HAS(fetch(CONFIG), "st7066-i2c,addr=0x3f");
}

/* As on a system with udev, whose rules the test then reads */
static const char *save_on(const char *adapter, const char *flags)
{
	shell("mkdir -p /tmp/udev /etc/udev");
	shell("cd /tmp/udev; echo '#!/bin/sh' > udevadm; chmod +x udevadm");
	with_autoprobe(text("PATH=/tmp/udev:/bin lcdctl setup --adapter %s --yes %s > /tmp/said",
			    adapter, flags));

	return fetch("/tmp/said");
}

static struct display *on_adapter(const char *adapter, const char *setup)
{
	struct display *d = wire(NULL, adapter, setup);

	shell("rm -f " RULE " " OPTIONS "; echo > " DISPLAYS);
	set_connected(d, true);

	return d;
}

TEST(existing, the_rule_of_an_unplugged_adapter_stays, OVERLAYS)
{
	struct display *first = on_adapter("cp2112", "");

	on_adapter("mcp2221", "address 0x3f");
	on_adapter("i801", "");
	save_on("cp2112", "--save " FLAGS);
	set_connected(first, false);

	save_on("mcp2221", "--save --no-test --address 0x26 " FLAGS);
	save_on("mcp2221", "--save --no-test --address 0x3f " FLAGS);
	CHECK_HAS(save_on("i801", "--save " FLAGS), "is at 0x27 too");
	CHECK_HAS(fetch(RULE), "\"CP2112 SMBus Bridge *\"");
	CHECK_HAS(fetch(RULE), "pcf8574 0x3f");
	CHECK_HAS(fetch(RULE), "pcf8574 0x26");
	shell("[ $(grep -c ^ACTION " RULE ") = 4 ]");
	run_lcdctl("setup --remove", "", 0);
}

TEST(existing, an_address_alone_moves_the_saved_rule, OVERLAYS)
{
	on_adapter("cp2112", "");
	save_on("cp2112", "--save --no-test " FLAGS);
	CHECK_HAS(save_on("cp2112", "--save --no-test --address 0x3f"),
		  "replaces the saved rule for \"st7066u-pcf8574 0x27\"");
	CHECK_HAS(fetch(RULE), "pcf8574 0x3f");
	CHECK(!strstr(fetch(RULE), "0x27"));
	run_lcdctl("setup --remove", "", 0);
}

TEST(existing, a_display_that_is_gone_loses_its_rule_only_by_consent, OVERLAYS)
{
	on_adapter("cp2112", "");
	save_on("cp2112", "--save --no-test --address 0x3f " FLAGS);
	CHECK_HAS(save_on("cp2112", "--save " FLAGS), "The display that is saved for 0x3f");
	CHECK_HAS(fetch(RULE), "pcf8574 0x3f");

	shell("printf 'y\\ny\\n' > /tmp/answers");
	save_on("cp2112", FLAGS " < /tmp/answers");
	CHECK_HAS(fetch(RULE), "pcf8574 0x27");
	CHECK(!strstr(fetch(RULE), "0x3f"));
	run_lcdctl("setup --remove", "", 0);
}

TEST(existing, the_users_options_and_rules_stay, OVERLAYS)
{
	static const char rules[] = "# my clock\nACTION==\"add\", ATTR{name}==\"CP2112*\", \\\n"
				    "  ATTR{new_device}=\"ds1307 0x68\"\n";
	static const char options[] = "# mine\noptions st7066 dyndbg=\"file core.c +p\"\n"
				      "options other displays=1\n";

	on_adapter("cp2112", "");
	shell("mkdir -p /etc/modprobe.d /etc/udev/rules.d; touch " RULE " " OPTIONS);
	shell("echo draft > " OPTIONS ".new");
	store(RULE, rules);
	store(OPTIONS, "# mine\noptions st7066 displays=\"0x3f:rom=0b\" \\\n"
		       "  dyndbg=\"file core.c +p\"\noptions other displays=1");

	/* An entry that was written to the loaded driver must not break the quotes either. */
	store(DISPLAYS, "0x21:rom=\"\n");
	for (int run = 0; run < 2; run++) {
		save_on("cp2112", "--save --no-test --address 0x27 " FLAGS);
		CHECK_HAS(fetch(RULE), text("pcf8574 0x27\"\n%s", rules));
		CHECK_STR(strchr(fetch(OPTIONS), '\n'),
			  text("\noptions st7066 displays=\"%s\"\n%s",
			       "0x27:display_width=16,display_height=2,rom=0a;0x3f:rom=0b",
			       options));
	}

	run_lcdctl("setup --adapter cp2112 --no-test --save --param allow_read=10 " FLAGS, "", 2);
	run_lcdctl("setup --remove", "", 0);
	CHECK_STR(fetch(RULE), rules);
	CHECK_STR(fetch(OPTIONS), options);
	CHECK_STR(fetch(OPTIONS ".new"), "draft\n");
	shell("rm " RULE " " OPTIONS " " OPTIONS ".new; echo > " DISPLAYS);
}

/* A link to /dev/null is the usual way to turn off a file of udev's or modprobe's. */
TEST(existing, only_a_link_to_an_ordinary_file_is_followed, OVERLAYS)
{
	on_adapter("cp2112", "");
	shell("mkdir -p /etc/modprobe.d /etc/udev/rules.d");
	shell("mknod -m 666 /tmp/null c 1 3; ln -s /tmp/null " RULE);
	shell("echo '# mine' > /tmp/options; ln -s /tmp/options " OPTIONS);

	save_on("cp2112", "--save --no-test " FLAGS);
	shell("[ -c /tmp/null ] && [ $(stat -c %a " RULE ") = 644 ] && [ -L " OPTIONS " ]");
	CHECK_HAS(fetch(RULE), "pcf8574 0x27");
	CHECK_HAS(fetch("/tmp/options"), "rom=0a\"\n# mine\n");
	shell("rm /tmp/null /tmp/options " RULE " " OPTIONS);
}

TEST(existing, a_detached_display_is_not_taken_for_one_that_is_gone, OVERLAYS)
{
	struct display *d = old_system("", "", false);
	const char *before;

	run_lcdctl("setup --no-test --save " FLAGS, "", 0);
	before = strdupa(fetch(CONFIG));
	load_at_boot("st7066-i2c");
	run_lcdctl("detach", "", 0);

	zero(d);
	CHECK_HAS(run_lcdctl("setup --yes --save --board backpack", "", 1), "sudo lcdctl attach");
	CHECK_EQ(look(d)->counts.i2c_written, 0);
	CHECK_STR(fetch(CONFIG), before);

	/* Another address means a second display, as it does while the first is attached. */
	run_lcdctl("setup --no-test --save --address 3f --size 8x2", "", 2);
	CHECK_STR(fetch(CONFIG), before);
	run_lcdctl("attach", "", 0);
}

TEST(existing, what_is_saved_for_an_adapter_counts_before_what_is_loaded, OVERLAYS)
{
	on_adapter("cp2112", "");
	on_adapter("mcp2221", "address 0x3f");
	save_on("cp2112", "--save " FLAGS);
	save_on("cp2112", "--save --no-test --size 20x4");
	save_on("cp2112", "--save --no-test --rom 0b");
	CHECK_HAS(fetch(OPTIONS), "0x27:rom=0b,display_width=20,display_height=4");

	/* A trial of one display is not saved along with another. */
	save_on("cp2112", "--no-save " FLAGS " --size 8x2");
	save_on("mcp2221", "--save " FLAGS);
	CHECK_HAS(fetch(OPTIONS), "0x27:rom=0b,display_width=20,display_height=4");

	/* By hand, without quotes */
	shell(": > " OPTIONS);
	store(OPTIONS, "# the \"hall\"\noptions st7066 displays=0x27:display_width=24\n");
	save_on("cp2112", "--save --no-test --address 0x27 --rom 0b");
	CHECK_HAS(fetch(OPTIONS), "0x27:rom=0b,display_width=24;");
	run_lcdctl("setup --remove", "", 0);
}

TEST(existing, the_parameter_second_spares_the_first_display, OVERLAYS)
{
	static const char answers[] = "with_dac\nn\ny\ny\n", line[] = "dtoverlay=hd44780-lcd\n";
	const char *flags = "setup --param second --size 16x2 --rom 0a --yes --save";

	old_system(line, DATA(23, 17, 27, 22) ";" CONTROL(25, 24), true);
	load_at_boot("hd44780-lcd");
	run_lcdctl(flags, answers, 0);
	CHECK(!strncmp(fetch(CONFIG), line, strlen(line)));
	CHECK_HAS(fetch(CONFIG), "dtoverlay=st7066,with_dac,");
	detach_all();

	/* Neither is unloaded for the other. */
	old_system("", DATA(23, 17, 27, 22) ";" CONTROL(25, 24), true);
	with_autoprobe("dtoverlay st7066");
	run_lcdctl(flags, answers, 0);
	CHECK(exists("/dev/lcd0") && exists("/dev/lcd1"));
	run_lcdctl("setup --size 16x2 --rom 0a --yes --save", "gpio\ny\ny\n", 0);
	CHECK(exists("/dev/lcd0") && exists("/dev/lcd1"));
}

TEST(existing, a_line_for_another_bus_is_for_another_display, OVERLAYS)
{
	static const char other[] = "dtoverlay=st7066-i2c,i2c-path=/i2c@1\n";
	struct display *d = old_system(text("%sdtoverlay=st7066-i2c\n", other), "", false);

	run_lcdctl("setup --param i2c-path=/i2c@2 --no-save " FLAGS, "", 3);
	CHECK_EQ(look(d)->counts.i2c_written, 0);
	run_lcdctl("setup --param i2c-path=/i2c-header --no-save " FLAGS, "", 0);
	shell("dtoverlay -r");

	load_at_boot("st7066-i2c");
	CHECK_HAS(run_lcdctl("doctor", "", 0), "line 2 of " CONFIG);
	converse(&(struct person) { d }, 0);
	CHECK_STR(fetch(CONFIG), text("%s#dtoverlay=st7066-i2c\n", other));
}

TEST(existing, a_conversion_reads_the_line_as_the_firmware_does, OVERLAYS)
{
	with_hd44780("dtoverlay=hd44780-lcd,pin_rs=4,display_width=0x14\ndtparam=pin_rs=5\n",
		     DEFAULT_GPIO);
	load_at_boot("sound-card");
	load_at_boot("hd44780-lcd pin_rs=5 display_width=20");
	CHECK_HAS(run_lcdctl("setup --board gpio --no-save", "", 3), "which belongs to the I2S");

	run_lcdctl("setup --rom 0b --save", "", 0);
	CHECK_HAS(fetch(CONFIG), "display_width=20,display_height=2,rom=0b,pin_rs=4,pin_rs=5\n");
}
