// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl: sets up, checks and draws on the displays of the st7066 driver.
 *
 * Each folder uses only those before it:
 *
 *   base/     strings, files, questions and other programs
 *   machine/  what this computer has: config.txt, overlays, buses, pins and devices
 *   display/  the commands that write to a display or read it
 *   doctor/   saying what is wrong
 *   detach/   giving a display back to other programs, and taking it again
 *   setup/    finding a display, trying it, and saving that
 */

#include <getopt.h>
#include <limits.h>

#include "commands.h"

static struct options options;

static const char * const help[] = {
	"Usage: lcdctl COMMAND [FLAG]...",
	"",
	"  setup                  find the display, test it, and offer to save that",
	"      --adapter N          its I2C adapter, if there is no dtoverlay; or \"list\"",
	"      --board NAME         the board or wiring; \"--board list\" names them all",
	"      --address HEX        its I2C address",
	"      --yes                agree to writing to that address or those pins",
	"      --size WxH           such as 20x4, or \"split\" for a 16x1 in two halves",
	"      --rom NAME           0a, 0b, 0t, a02, st7032 or ascii",
	"      --param LIST         more overlay parameters, such as pin_bl=17,allow_read;",
	"                           pins are GPIO numbers, not header pins",
	"      --save, --no-save    write config.txt or a udev rule, or do not",
	"      --no-test            only save; a new display needs --board and --size",
	"      --remove             take out again what was saved",
	"  doctor                 say what is wrong, and what to do next",
	"  detach                 give the display back to programs that drive it themselves",
	"  attach                 take back every display that was detached",
	"  test                   show test patterns, and print a report to post",
	"      --seen TEXT          what the first pattern shows, or \"ok\" if all are right",
	"  big [TEXT]             draw digits two or four rows high, such as 12:34",
	"  bar LABEL [PERCENT]    draw a labelled bar",
	"      --row N              on that row alone, counted from 0",
	"      --for SECONDS        for big and bar: show it as a pop-up over the other text",
	"  say [TEXT]...          show a notice over the rows, wrapped and in pages",
	"      --for SECONDS        how long a page stays, or \"infinity\"; by default,",
	"                           long enough to read it",
	"      --now                show it at once, instead of after other notices",
	"      --keep               leave the last page, instead of giving the rows back",
	"  backlight [on|off|COLOUR]",
	"                         switch the light, or print whether it is on; COLOUR is",
	"                         a name such as red, or '#rrggbb'",
	"  clear                  erase the text",
	"  watch                  mirror the display in this terminal",
	"      --once               print it once",
	"",
	"  --display lcdN         for all but setup and doctor; the first display by default",
	"  --config FILE          for the first two; the Raspberry Pi's config.txt by default",
	"  --help, --version",
	"",
	"Without their last argument, big and bar draw each line of standard input,",
	"and say shows standard input.",
	"Exit codes: 0 done, 1 failed, 2 wrong usage, 3 no display, 4 no permission.",
};

enum command_bit {
	SETUP = 1, DOCTOR = 2, TEST = 4, BIG = 8, BAR = 16, WATCH = 32, SAY = 64, BACKLIGHT = 128,
	CLEAR = 256, DETACH = 512, ATTACH = 1024,
};

static const struct command {
	const char *name;
	enum status (*run)(const struct options *options, char **args);
	enum command_bit bit;
	int min_args;
	int max_args;
} commands[] = {
	{ "setup", run_setup, SETUP, 0, 0 },
	{ "doctor", run_doctor, DOCTOR, 0, 0 },
	{ "detach", run_detach, DETACH, 0, 0 },
	{ "attach", run_attach, ATTACH, 0, 0 },
	{ "test", run_test, TEST, 0, 0 },
	{ "big", run_big, BIG, 0, 1 },
	{ "bar", run_bar, BAR, 1, 2 },
	{ "say", run_say, SAY, 0, INT_MAX },
	{ "backlight", run_backlight, BACKLIGHT, 0, 1 },
	{ "clear", run_clear, CLEAR, 0, 0 },
	{ "watch", run_watch, WATCH, 0, 0 },
};

static void print_help(FILE *file)
{
	for (int i = 0; i < LENGTH(help); i++)
		fprintf(file, "%s\n", help[i]);
}

static void exit_with_help(void)
{
	print_help(stdout);
	exit(OK);
}

static void exit_with_version(void)
{
	puts("lcdctl " VERSION);
	exit(OK);
}

static void set_address(const char *value)
{
	options.address = parse_number(value, 16, 0x08, 0x77);
	if (options.address < 0)
		die(USAGE, "--address must be from 0x08 to 0x77, not '%s'", value);
}

static void add_params(const char *value)
{
	options.params = options.params ? text("%s,%s", options.params, value) : value;
}

static void set_row_option(const char *value)
{
	options.row = parse_number(value, 10, 0, 3) + 1;
	if (!options.row)
		die(USAGE, "--row must be from 0 to 3, not '%s'", value);
}

static void set_time(const char *value)
{
	const char *number = replace(value, ',', '.');
	char *end;
	double seconds = strtod(number, &end);
	bool is_infinity = !strcasecmp(value, "infinity") || !strcasecmp(value, "inf");

	if (!is_infinity &&
	    (end == number || (*end && strcmp(end, "s")) || !(seconds >= 0 && seconds <= 86400)))
		die(USAGE, "--for must be from 0 to 86400 seconds, or infinity, not '%s'", value);

	options.time_ms = is_infinity ? FOREVER : seconds * 1000;
	options.has_time = true;
}

/* Each flag has one of the last four members. Those with @string or @parse take a value. */
static const struct flag {
	const char *name;
	unsigned int commands;
	const char **string;
	void (*parse)(const char *value);
	bool *on;
	void (*act)(void);
} flags[] = {
	{ "adapter", SETUP, .string = &options.adapter },
	{ "address", SETUP, .parse = set_address },
	{ "board", SETUP, .string = &options.board },
	{ "config", SETUP | DOCTOR, .string = &options.config },
	{ "display", DETACH | ATTACH | TEST | BIG | BAR | SAY | BACKLIGHT | CLEAR | WATCH,
	  .string = &options.display },
	{ "for", SAY | BIG | BAR, .parse = set_time },
	{ "help", .act = exit_with_help },
	{ "keep", SAY, .on = &options.keep },
	{ "no-save", SETUP, .on = &options.no_save },
	{ "no-test", SETUP, .on = &options.no_test },
	{ "now", SAY, .on = &options.now },
	{ "once", WATCH, .on = &options.once },
	{ "param", SETUP, .parse = add_params },
	{ "remove", SETUP, .on = &options.remove },
	{ "rom", SETUP, .string = &options.rom },
	{ "row", BAR, .parse = set_row_option },
	{ "save", SETUP, .on = &options.save },
	{ "seen", TEST, .string = &options.seen },
	{ "size", SETUP, .string = &options.size },
	{ "version", .act = exit_with_version },
	{ "yes", SETUP, .on = &options.yes },

	/* Abbreviations that scripts have from before they became ambiguous */
	{ "a", SETUP, .parse = set_address },
	{ "ad", SETUP, .parse = set_address },
};

static void apply_flag(const struct flag *flag, const char *value)
{
	if (flag->string)
		*flag->string = value;
	else if (flag->parse)
		flag->parse(value);
	else if (flag->on)
		*flag->on = true;
	else
		flag->act();
}

/* Apply the flags, and mark each in @given. */
static void parse_flags(int argc, char **argv, bool given[LENGTH(flags)])
{
	struct option long_options[LENGTH(flags) + 1] = { };
	int found;

	/*
	 * Make getopt_long() return each flag's index. The values must differ, or it would accept
	 * an ambiguous abbreviation.
	 */
	for (int i = 0; i < LENGTH(flags); i++)
		long_options[i] = (struct option) {
			.name = flags[i].name,
			.has_arg = flags[i].string || flags[i].parse,
			.val = i,
		};

	while ((found = getopt_long(argc, argv, "h", long_options, NULL)) != -1) {
		if (found == '?')
			die(USAGE, "see lcdctl --help; put -- before a negative number");
		if (found == 'h')
			exit_with_help();

		apply_flag(&flags[found], optarg);
		given[found] = true;
	}
}

int main(int argc, char **argv)
{
	const struct command *command = NULL;
	bool given[LENGTH(flags)] = { };
	int count;

	parse_flags(argc, argv, given);
	if (optind == argc) {
		print_help(stderr);
		return USAGE;
	}

	for (int i = 0; i < LENGTH(commands); i++)
		if (!strcmp(argv[optind], commands[i].name))
			command = &commands[i];
	if (!command)
		die(USAGE, "there is no command '%s'; see lcdctl --help", argv[optind]);

	for (int i = 0; i < LENGTH(flags); i++)
		if (given[i] && !(flags[i].commands & command->bit))
			die(USAGE, "%s does not take --%s", command->name, flags[i].name);

	count = argc - optind - 1;
	if (count < command->min_args || count > command->max_args)
		die(USAGE, "%s has too %s arguments; see lcdctl --help", command->name,
		    count < command->min_args ? "few" : "many");

	return command->run(&options, argv + optind + 1);
}
