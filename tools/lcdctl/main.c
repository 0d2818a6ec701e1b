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
#include "machine/params.h"

static struct options options;

static const char * const help[] = {
	"Usage: lcdctl COMMAND [FLAG]...",
	"",
	"Show something on the display:",
	"  say [TEXT]...          Show a message for a while, then bring the old text back.",
	"      --for SECONDS        Keep each page for this long. With \"infinity\", keep",
	"                           the message until you press Ctrl-C.",
	"      --now                Show it at once, even if another message is showing.",
	"      --keep               Leave the last page on the display afterwards.",
	"  bar LABEL [PERCENT]    Draw a bar, for example: lcdctl bar Disk 73",
	"      --row N              Use only this row. The top row is 0.",
	"      --for SECONDS        Show the bar as a pop-up, for this long.",
	"  big [TEXT]             Draw large digits, for example: lcdctl big 21.5",
	"                         This needs a display with two rows or more.",
	"      --for SECONDS        Show the digits as a pop-up, for this long.",
	"  clear                  Erase the text.",
	"  backlight [on|off|COLOUR]",
	"                         Switch the light, or give it a colour such as red or",
	"                         '#ff8000'. Without a word, print whether it is on.",
	"  watch                  Show in this terminal what the display shows.",
	"      --once               Print it once, and then stop.",
	"",
	"If you leave out TEXT or PERCENT, the command reads it from standard input.",
	"",
	"Set up the display, or find out what is wrong (put sudo before these):",
	"  setup                  Find the display, try it, and offer to save its settings.",
	"                         Setup asks questions. These flags answer them in advance:",
	"      --board NAME         The board or wiring. To see the names: --board list",
	"      --address HEX        The I2C address, such as 0x27.",
	"      --adapter N          The I2C adapter, on a computer other than a Raspberry",
	"                           Pi. To see the numbers: --adapter list",
	"      --size WxH           The size, such as 20x4. Most 16x1 displays need \"split\".",
	"      --rom NAME           The built-in character set, which is one of these:",
	"                           " ROM_NAMES,
	"      --param LIST         More overlay parameters, such as pin_bl=17,allow_read.",
	"                           Give pins as GPIO numbers, not as header pins.",
	"      --yes                Allow setup to write to the address or to the pins.",
	"      --save, --no-save    Save the settings for every boot, or do not save them.",
	"      --no-test            Do not try the display. For a new display, you must",
	"                           then give --board and --size.",
	"      --remove             Remove all the settings that setup has saved.",
	"  doctor                 Say what is wrong, and what to do next.",
	"  test                   Show test patterns, and then print a report here.",
	"      --seen TEXT          Ask no questions. TEXT is what the first pattern shows,",
	"                           or \"ok\" if all the patterns are right.",
	"  detach                 Release the display, so that a program with a display",
	"                         library of its own can use it.",
	"  attach                 Give every released display back to the driver.",
	"",
	"Other flags:",
	"  --display lcdN         Use this display instead of the first one. Every command",
	"                         takes this flag, except setup and doctor.",
	"  --config FILE          Make setup or doctor use FILE instead of config.txt.",
	"  --help, --version      Print this help, or the version of lcdctl.",
	"",
	"The exit code is 0 on success, 1 after a failure, 2 if the command is wrong,",
	"3 if there is no display, and 4 if you do not have permission.",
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
		die(USAGE, "--address must be an I2C address from 0x08 to 0x77, not '%s'.", value);
}

static void add_params(const char *value)
{
	options.params = options.params ? text("%s,%s", options.params, value) : value;
}

static void set_row_option(const char *value)
{
	options.row = parse_number(value, 10, 0, 3) + 1;
	if (!options.row)
		die(USAGE, "--row must be a number from 0 to 3, not '%s'.", value);
}

static void set_time(const char *value)
{
	const char *number = replace(value, ',', '.');
	char *end;
	double seconds = strtod(number, &end);
	bool is_infinity = !strcasecmp(value, "infinity") || !strcasecmp(value, "inf");

	if (!is_infinity &&
	    (end == number || (*end && strcmp(end, "s")) || !(seconds >= 0 && seconds <= 86400)))
		die(USAGE, "--for must be from 0 to 86400 seconds, or infinity, not '%s'.", value);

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
			die(USAGE, "To see the flags, run: lcdctl --help\n"
			    "If your text starts with a minus sign, put -- before the text.");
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
		die(USAGE, "There is no command '%s'. To see the commands, run: lcdctl --help",
		    argv[optind]);

	for (int i = 0; i < LENGTH(flags); i++)
		if (given[i] && !(flags[i].commands & command->bit))
			die(USAGE, "The command %s does not take --%s.", command->name,
			    flags[i].name);

	count = argc - optind - 1;
	if (count < command->min_args || count > command->max_args)
		die(USAGE, "You gave too %s arguments to \"lcdctl %s\".\n"
		    "%sTo see how the command is used, run: lcdctl --help",
		    count < command->min_args ? "few" : "many", command->name,
		    count > command->max_args && command->max_args ?
		    "If an argument has spaces in it, put it in quotes.\n" : "");

	return command->run(&options, argv + optind + 1);
}
