// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup, with a person who looks at the simulator's glass to answer.
 */

#include <sys/wait.h>

#include "boards.h"

#define CONFIG	"/boot/firmware/config.txt"

static bool is_lit(struct display *d, const char *setup)
{
	bool has_backlight = !strstr(setup, "device") && strcmp(d->board, "gpio-header");

	return !has_backlight || look(d)->backlight;
}

static const char *top_row_end(struct display *d)
{
	const char *row = text("%.*s", (int)strcspn(glass(d), "|"), glass(d));

	return strrchr(row, ' ') + 1;
}

/* @sign is the code at which this module has a degree sign or Ж. */
static const char *answer(struct display *d, const char *question, const char *setup, int sign)
{
	if (strstr(question, "Can you read"))
		return !strncmp(glass(d), "Width: 8", 8) && is_lit(d, setup) ? "y" : "n";
	if (strstr(question, "ends the top row"))
		return top_row_end(d);
	if (strstr(question, "How many rows"))
		return text("%d", d->rows);
	if (strstr(question, "degree sign"))
		return strchr(glass(d), sign) ? text("%c", strchr(glass(d), sign)[-1]) : "none";
	if (strstr(question, "Which?"))
		return "lcdproc";

	return strstr(question, "separate colour") || strstr(question, "as RGB") ? "n" : "y";
}

static void converse(struct display *d, const char *setup, int sign)
{
	char said[2048];
	int to[2], from[2], len = 0, status;
	bool agreed = false;
	pid_t pid;

	CHECK(!pipe(to) && !pipe(from));
	store("/sys/bus/platform/drivers_autoprobe", "1");
	store("/sys/bus/i2c/drivers_autoprobe", "1");
	pid = fork();
	if (!pid) {
		dup2(to[0], 0);
		dup2(from[1], 1);
		_exit(execlp("lcdctl", "lcdctl", "setup", NULL));
	}
	close(to[0]);
	close(from[1]);

	for (int got; (got = read(from[0], said + len, sizeof(said) - 1 - len)) > 0;) {
		len += got;
		said[len] = 0;
		if (strcmp(said + len - 2, "] "))
			continue;

		if (!agreed)
			CHECK_EQ(look(d)->counts.i2c_written + look(d)->counts.strobes, 0);
		agreed |= !!strstr(said, "May lcdctl");
		put(to[1], text("%s\n", answer(d, said, setup, sign)));
		len = 0;
	}

	waitpid(pid, &status, 0);
	close(to[1]);
	close(from[0]);
	with_autoprobe("true");
	CHECK_EQ(status, 0);
}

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
		{ ADAFRUIT_MCP "; address 0x21", 0xdf, "st7066-mcp,addr=0x21,display_width=16," },
		{ PLATE, 0xdf, "st7066-mcp,plate,display_width=16," },
		{ LAMP(3, 0x30), 0xdf, "st7066-native,grove_v5,display_width=16," },
		{ LAMP(2, 0x6b), 0xdf, "st7066-native,waveshare,display_width=16," },
		{ ST7032 "; columns 8", 0,
		  "st7066-native,st7032,display_width=8,display_height=2\n" },
		{ LCDPROC_GPIO "; columns 40", 0xdf, "st7066,lcdproc,display_width=40," },
	};

	shell("echo dtparam=audio=on > " CONFIG);
	FOR_EACH(owner, owners) {
		bool on_gpio = strstr(owner->line, "lcdproc");
		struct display *d;

		if (on_gpio)
			store("/sys/kernel/debug/lcdsim/i2c-header/control", "plug 0");
		d = plug_in(owner->setup, on_gpio);
		/* The wrong boards that are tried first break every rule but this one. */
		d->faulty = true;
		converse(d, owner->setup, owner->sign);
		CHECK_EQ(look(d)->counts.violations[SIM_I2C_READ], 0);
		CHECK(!strncmp(glass(d), "It works", 8));
		CHECK_HAS(fetch(CONFIG), text("[all]\ndtoverlay=%s", owner->line));
		shell("[ $(grep -c dtoverlay=st7066 " CONFIG ") = 1 ]");

		sim(d, "zero");
		open_lcd0(d);
		check_fills(d, term);
		unload_overlay(d);
	}
}

TEST(setup, every_question_has_a_flag, OVERLAYS)
{
	struct display *d = plug_in("address 0x3f; columns 20; rows 4", false);

	shell(": > " CONFIG);
	CHECK_HAS(run_lcdctl("setup", "", 2), "give --yes instead");
	CHECK_HAS(run_lcdctl("setup --yes", "", 2), "give --board instead");
	CHECK_HAS(run_lcdctl("setup --yes --board backpack", "", 2), "give --size instead");
	CHECK(!exists("/dev/lcd0"));
	run_lcdctl("setup --yes --board backpack --size 20x4 --rom 0b --no-save", "", 0);
	CHECK_STR(glass(d), "It works|||");
	CHECK_STR(fetch(CONFIG), "");
}

TEST(setup, writes_nothing_without_consent_or_to_an_owned_address, OVERLAYS)
{
	struct display *d = plug_in("", false);

	run_lcdctl("setup", "n\n", 3);
	CHECK_EQ(look(d)->counts.i2c_written, 0);

	with_autoprobe("cd /sys/devices/platform/i2c-header/i2c-*; echo dummy 0x27 > new_device");
	zero(d);
	CHECK_HAS(run_lcdctl("setup --yes", "", 3), "A driver owns 0x27");
	CHECK_EQ(look(d)->counts.i2c_written, 0);
	shell("cd /sys/devices/platform/i2c-header/i2c-*; echo 0x27 > delete_device");
}

TEST(setup, turns_the_bus_on, OVERLAYS)
{
	store("/sys/bus/platform/drivers/lcdsim/unbind", "i2c-header");
	CHECK_HAS(run_lcdctl("setup", "none\n", 3), "Nothing answers on I2C");
	CHECK(exists("/sys/kernel/debug/lcdsim/i2c-header"));
}
