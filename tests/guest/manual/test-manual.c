// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tutorial and the recipes. Each test takes its commands and its pictures from the pages in
 * /manual, so a page that is wrong fails its test.
 */

#include <ctype.h>
#include <fnmatch.h>

#include "../lib/person.h"

#define INDENT	"    "

/* Where the test has got to in the page, and the end of that section */
static const char *at, *section_end;

static const char *next_line(const char *line)
{
	line = strchrnul(line, '\n');
	return line + !!*line;
}

static void turn_to(const char *page, const char *heading)
{
	static char content[32768];
	FILE *file = fopen(text("/manual/%s.rst", page), "r");
	size_t len;

	context("%s: %s", page, heading);
	CHECK(file);
	len = fread(content, 1, sizeof(content) - 1, file);
	CHECK(feof(file));
	fclose(file);
	content[len] = 0;

	at = strstr(content, text("\n%s\n", heading));
	CHECK(at);
	at = next_line(next_line(at + 1));
	section_end = strstr(at, "\n---") ?: content + len;
}

/* Return: the section's next block of commands, code or picture, without its indentation. */
static const char *next_block(void)
{
	static char block[2048];
	char *end = block;

	at = strstr(at, "\n\n" INDENT);
	CHECK(at && at < section_end);

	for (at += 2; *at == '\n' || !strncmp(at, INDENT, strlen(INDENT)); at = next_line(at)) {
		const char *start = *at == '\n' ? at : at + strlen(INDENT);

		end = mempcpy(end, start, next_line(at) - start);
	}
	while (end[-1] == '\n')
		end--;
	*end = 0;

	return block;
}

/* As a user would type it in the project's folder. The guest is root already. */
static const char *as_typed(const char *commands)
{
	return text("cd /; sudo() { \"$@\"; }; set -e\n%s", commands);
}

static void run_block(void)
{
	shell(as_typed(next_block()));
}

/* For a command that takes a while, and whose effect must be seen meanwhile */
static pid_t start_block(void)
{
	return start(as_typed(text("%s\nsleep 999", next_block())));
}

/* Return: the next block, which is a picture, in the form that reading /dev/lcd0 gives. */
static const char *next_picture(void)
{
	static char picture[512];
	char *end = picture;

	for (const char *c = next_block(); *c; c++)
		if (*c != '|')
			*end++ = *c;
	*end++ = '\n';
	*end = 0;

	return picture;
}

static void await_text(const char *pattern)
{
	for (int i = 0; fnmatch(pattern, fetch("/dev/lcd0"), 0); i++) {
		if (i == 200)
			fail("the text stays at \"%s\", not \"%s\"", fetch("/dev/lcd0"), pattern);
		sleep_ms(50);
	}
}

/* The simulator knows only ROM codes, so it is asked about the ASCII characters alone. */
static void check_picture(struct display *d)
{
	const char *picture = next_picture();
	const struct sim_cell *cell;

	await_text(picture);
	sync_glass(d);
	cell = look(d)->cells;
	for (const unsigned char *c = (const void *)picture; *c; c++) {
		if (*c == '\n' || (*c & 0xc0) == 0x80)
			continue;
		if (isascii(*c))
			CHECK_EQ(cell->code, *c);
		cell++;
	}
}

static struct display *start_recipe(const char *heading)
{
	turn_to("recipes", heading);
	return attach("lcd-16x2", "");
}

TEST(setup, as_the_tutorial_says, OVERLAYS)
{
	static const char * const answers[] = {
		"y\nn\ny\ny\n16\n2\n1\ny\n", "gpio\ny\nn\ny\ny\n16\n2\n1\ny\n",
	};

	for (int on_gpio = 0; on_gpio < 2; on_gpio++) {
		struct display *d = new_system(on_gpio ? DEFAULT_GPIO : "", on_gpio);

		CHECK_HAS(run_lcdctl("setup", answers[on_gpio], 0), "It works.");
		CHECK_HAS(fetch(CONFIG), "display_width=16,display_height=2,rom=0a\n");
		open_lcd0(d);
		CHECK(!strncmp(glass(d), "Linux-", 6));

		turn_to("tutorial", "6. Write your own text");
		for (int i = 0; i < 2; i++) {
			run_block();
			check_picture(d);
		}
		start_block();
		check_picture(d);
		await(d, "Kitchen|21\337C");
		unload_overlay(d);
	}
}

TEST(manual, several_lines, ANY)
{
	struct display *d = start_recipe("Several lines on several rows");

	for (int i = 0; i < 2; i++) {
		run_block();
		check_picture(d);
	}
}

TEST(manual, a_title, ANY)
{
	struct display *d = start_recipe("A title that scrolls, with a time beside it");

	run_block();
	check_picture(d);
	await(d, "is too long 3:07|");
}

TEST(manual, a_message_and_a_volume_pop_up, ANY)
{
	static const char * const headings[] = { "A message for a few seconds", "A volume pop-up" };

	FOR_EACH(heading, headings) {
		struct display *d = start_recipe(*heading);

		term(d, "old\ntext");
		start_block();
		check_picture(d);
		await(d, "old|text");
		detach(d);
	}
}

TEST(manual, an_alert_over_pages, ANY)
{
	struct display *d = start_recipe("Pages in turn, and an alert over them");

	start_block();
	await(d, "Load *");
	start_block();
	check_picture(d);
	sleep_ms(4000);
	CHECK_STR(glass(d), "Door is open|");
	await(d, "??:??|*");

	shell("killall lcd-pages; sleep 0.2; printf '\\fmine' > /dev/lcd0");
	for (int i = 0; i < 5; i++, sleep_ms(1000))
		CHECK_STR(fetch("/dev/lcd0"), text("%-16s\n%16s\n", "mine", ""));
}

/* Give the next block to cron, with lcdctl where make install puts it, just before @time. */
static void start_cron(const char *time)
{
	shell("mkdir -p /usr/local/bin /tmp/cron; ln -sf /bin/lcdctl /usr/local/bin");
	shell("echo root:x:0:0::/:/bin/sh > /etc/passwd; : > /tmp/cron/root");
	store("/tmp/cron/root", text("%s\n", next_block()));
	shell(text("date -s '2031-04-05 %s' > /dev/null", time));
	start("exec crond -f -c /tmp/cron");
}

TEST(manual, a_status_from_cron, ANY)
{
	struct display *d = start_recipe("A status every minute, from cron");

	start_cron("12:00:56");
	await(d, "Memory *[0-9]%|*");
	shell("rm -r /usr/local");
}

TEST(manual, dark_at_night, ANY)
{
	struct display *d = start_recipe("A dark display at night");

	start_cron("22:59:56");
	sleep_ms(1000);
	CHECK_EQ(look(d)->backlight, 1);
	sleep_ms(6000);
	CHECK_EQ(look(d)->backlight, 0);
	shell("rm -r /usr/local");

	run_block();
	CHECK_STR(fetch(attribute(d, "backlight_timeout_ms")), "60000\n");
}

TEST(boards, the_recipe_for_a_coloured_light, OVERLAYS)
{
	static const int colours[] = { 0xff0000, 0x00c0ff };
	struct display *d = plug_in(LAMP(1, 0x62), false);

	load_overlay(d, "st7066-native grove");
	turn_to("recipes", "A coloured light");
	FOR_EACH(colour, colours) {
		run_block();
		sleep_ms(200);
		CHECK_EQ(look(d)->colour, *colour);
	}
}

TEST(manual, python_flushes_its_own_file, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	turn_to("rows", "If the text appears late");
	setenv("program", next_block(), 1);
	shell("date -s '2031-04-05 12:00:00' > /dev/null");
	start("exec /usr/bin/python3 -Bc \"$program\"");
	await(d, "12:00:05|");
	await(d, "12:00:06|");
}

TEST(manual, the_python_programs, ANY)
{
	struct display *d = attach("lcd-16x2", "");

	turn_to("python", "Python");
	CHECK_STR(run_python("", next_block(), 0), "");
	check_picture(d);

	turn_to("python", "Drawing your own character");
	CHECK_STR(run_python("", next_block(), 0), "");
	await(d, "I @ Linux|*");
	CHECK_STR(dots(d, 2, 0), HEART_DOTS);
}

/* The guest for these tests has systemd and udev. */
static void start_service_recipe(const char *page, const char *heading)
{
	turn_to(page, heading);
	shell("mkdir -p /usr/local/bin; udevadm trigger --action=add; udevadm settle");
}

static void save_block(const char *path)
{
	shell(text(": > %s", path));
	store(path, text("%s\n", next_block()));
}

TEST(systemd, own_text_at_every_boot, ANY)
{
	const char *picture;

	start_service_recipe("recipes", "Your own text or program at every boot");
	save_block("/etc/systemd/system/my-lcd.service");
	run_block();
	picture = next_picture();
	await_text(picture);

	/* As at a boot, the display's arrival starts the service. */
	shell("lcdctl detach; sleep 2; lcdctl attach; sleep 5");
	CHECK_STR(fetch("/dev/lcd0"), picture);
	shell("systemctl disable --now my-lcd");
}

TEST(systemd, an_old_program_gets_the_display, ANY)
{
	start_service_recipe("existing-programs", "Starting such a program at every boot");
	shell("cd /usr/local/bin; printf '#!/bin/sh\\nsleep 999' > old-program; chmod +x *");
	save_block("/etc/systemd/system/old-lcd.service");
	run_block();
	shell("sleep 2; systemctl restart old-lcd; sleep 2; systemctl is-active old-lcd");
	CHECK(!exists("/dev/lcd0"));

	shell("systemctl disable --now old-lcd");
	CHECK(exists("/dev/lcd0"));
}

/* This one is last. The tests' own unit is the only one to outlive the shutdown. */
TEST(systemd, the_recipe_for_a_service, ANY)
{
	start_service_recipe("recipes", "A service that runs without root, and says goodbye");
	run_block();
	await_text("??:??:?? *\n*-*-* *\n");
	shell("pid=$(systemctl show -P MainPID lcd-clock); grep '^Uid:.[1-9]' /proc/$pid/status");

	/* As at a boot, the display's arrival starts the service. */
	shell("lcdctl detach; sleep 2; ! systemctl is-active lcd-clock");
	shell("lcdctl attach");
	await_text("??:??:?? *\n*-*-* *\n");

	shell("systemctl start shutdown.target");
	await_text(next_picture());
	CHECK_STR(fetch("/sys/class/misc/lcd0/on_shutdown"), "keep\n");
}
