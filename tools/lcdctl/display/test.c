// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl test. Its patterns are a notice, so other programs cannot overwrite them.
 */

#include <sys/utsname.h>

#include "commands.h"
#include "display/notice.h"
#include "machine/devices.h"
#include "machine/new-device.h"
#include "machine/system.h"

/* Each character between the zeros differs from "0" in one bit, which pattern_bits gives. */
#define LINES_PATTERN	"01248 p0"

static const int pattern_bits[] = { -1, 0, 1, 2, 3, 4, 6, -1 };

static const char *property(const struct display *display, const char *name)
{
	return attribute(display, text("device/of_node/%s", name));
}

/* Return: the driver's parameters for a display that has no device tree node, or "". */
static const char *params_of(const struct display *display)
{
	const char *device = real_path(attribute(display, "device"));

	return exists(property(display, "")) || !strchr(device, '-') ? "" : client_params(device);
}

static bool allows_read(const struct display *display)
{
	const char *value = find_param(params_of(display), "allow_read");

	if (!value)
		return exists(property(display, "sitronix,allow-read"));

	/* The driver reads a switch with kstrtobool(), which knows more words than an overlay. */
	return !strncasecmp(value, "on", 2) || strspn(value, "1tTyY");
}

/* Return: the first line of @path, or else of @other. */
static const char *read_either(const char *path, const char *other)
{
	return read_line(exists(path) ? path : other);
}

/* On four lines, DB4 to DB7 carry both halves of a byte. */
static int line_of(int bit, bool wide)
{
	return wide ? bit : 4 + bit % 4;
}

/* Return: which line is at fault, if the pattern shows as @seen. */
static const char *diagnose(const char *seen, bool wide)
{
	if (strlen(seen) != strlen(LINES_PATTERN))
		return "The text is garbled or missing. Check the contrast and each wire.";

	for (int i = 1; i < LENGTH(pattern_bits) - 1; i++) {
		int bit = pattern_bits[i], changed = (seen[i] ^ seen[0]) & 0x7f;

		if (!changed)
			return text("DB%d is stuck, or not connected.", line_of(bit, wide));
		if (changed != 1 << bit && !(changed & (changed - 1)))
			return text("DB%d and DB%d are swapped.", line_of(bit, wide),
				    line_of(__builtin_ctz(changed), wide));
	}

	return "The characters are wrong. Check that no two data wires touch each other.";
}

static const char *block(int index)
{
	return "\u2588";
}

static const char *chequerboard(int index)
{
	return "▒";
}

static const char *digit(int index)
{
	return text("%d", (index + 1) % 10);
}

/* Return: a character code as it is written to the driver, which is U+F000 onwards in UTF-8. */
static const char *raw_code(int code)
{
	return text("\xef%c%c", 0x80 | (code & 0xff) >> 6, 0x80 | (code & 0x3f));
}

/* Return: a page whose cells, in reading order, are @cell(@first), @cell(@first + 1), ... */
static struct page fill(const struct display *display, const char *(*cell)(int), int first)
{
	struct page page = { };

	for (int y = 0; y < display->rows; y++)
		for (int x = 0; x < display->columns; x++)
			page.rows[y] = text("%s%s", page.rows[y] ?: "", cell(first++));

	return page;
}

/* Return: 0 once the display shows @page, or an errno. */
static int show_pattern(struct notice *notice, struct page page)
{
	notice->needs_new_place = true;
	show_page(notice, &page);

	return show(&notice->display, "");
}

/* @seen is the value of --seen, or NULL. */
static bool looks_right(struct notice *notice, const char *seen, struct page pattern,
			const char *question)
{
	int err = show_pattern(notice, pattern);

	if (err)
		die(FAILED, "The display does not respond: %s\n"
		    TRY_DOCTOR, strerror(err));
	if (!seen)
		return ask_yes("--seen", question);

	return !strcmp(seen, "ok") || !strcmp(seen, LINES_PATTERN);
}

/* Return: what is wrong, or NULL. */
static const char *check_patterns(struct notice *notice, const char *seen, bool wide)
{
	const struct display *display = &notice->display;

	if (!looks_right(notice, seen, (struct page) { { LINES_PATTERN } },
			 "Does the display show \"" LINES_PATTERN "\"?"))
		return diagnose(seen ?: ask("--seen", "Please type what it shows:", 0), wide);
	if (!looks_right(notice, seen, fill(display, block, 0),
			 "Is the whole display filled with solid blocks?"))
		return "Some dots stay off. Check the size, the ROM, and the wire DB7.";
	if (!looks_right(notice, seen, fill(display, chequerboard, 0),
			 "Is the whole display filled with a pattern like a chessboard?"))
		return "The dots are wrong. Check the wires, or try clock_frequency=125000.";
	if (!looks_right(notice, seen, fill(display, digit, 0),
			 "Does the display count 1234567890 again and again, without a gap?"))
		return "The characters are out of order. Check the size and split_row.";

	return NULL;
}

/* With allow_read, every refresh reads the controller back. Return: what is wrong, or NULL. */
static const char *check_read_back(struct notice *notice)
{
	const struct display *display = &notice->display;
	const char *interval = read_line(attribute(display, "refresh_interval_ms"));
	long faults = counter(display->name, "repairs") + counter(display->name, "errors");
	int err = 0;

	defer_signals();
	set_attribute(display, "refresh_interval_ms", "100");
	for (int first = 0x20; !err && !interrupted() && first < 0x100; first += 0x38) {
		err = show_pattern(notice, fill(display, raw_code, first));
		usleep(700000);
		err = err ?: show(display, "");
	}
	set_attribute(display, "refresh_interval_ms", interval);
	exit_if_interrupted();

	if (err)
		return text("failed: %s. A wire is broken, or two are swapped.", strerror(err));
	if (counter(display->name, "repairs") + counter(display->name, "errors") != faults)
		return "failed: The text that was read back differs from what was written.";

	return NULL;
}

/* Nothing in it names the owner or the machine. */
static void print_report(const struct display *display, const char *patterns, const char *read_back)
{
	const char *rom = read_line(property(display, "sitronix,rom"));
	struct utsname system;

	uname(&system);
	puts("\nPlease post this report, with the make of your display, in the issue tracker\n"
	     "of the repository from which you got this driver.\n");
	printf("driver:    %s\n", running_version());
	printf("kernel:    %s %s\n", system.release, system.machine);
	printf("computer:  %s\n", read_either(TREE "/model", "/sys/class/dmi/id/product_name"));
	printf("display:   %s, %dx%d\n",
	       read_either(property(display, "compatible"), attribute(display, "device/name")),
	       display->columns, display->rows);
	printf("ROM:       %s\n", *rom ? rom : find_param(params_of(display), "rom") ?: "default");
	printf("patterns:  %s\n", patterns);
	printf("read-back: %s\n", read_back);
	if (counter(display->name, "errors") >= 0)
		printf("errors:    %ld\n", counter(display->name, "errors"));
}

enum status run_test(const struct options *options, char **args)
{
	struct display display = open_display(options->display, O_WRONLY);
	const char *read_back = "not allowed", *patterns = NULL, *fault = NULL, *shown;
	size_t data_gpios = 0;
	struct notice notice;

	open_notice(&notice, &display, false);

	/*
	 * Tell the bus width from the size of data-gpios. A line takes two or three cells, so
	 * eight lines take at least 16 cells, and four at most 12.
	 */
	read_all(property(&display, "data-gpios"), &data_gpios);
	show(&display, "\033[LD\033[L+");

	if (allows_read(&display)) {
		fault = check_read_back(&notice);
		read_back = counter(display.name, "repairs") < 0 ?
			    "answers (to check more, run this test with sudo)" : "right";
		read_back = fault ?: read_back;
	}
	if (!fault)
		patterns = check_patterns(&notice, options->seen, data_gpios >= 8 * 2 * 4);

	shown = fault ? "not shown" : patterns ?: "right";
	end_notice(&notice);
	show(&display, "");
	print_report(&display, shown, read_back);

	return fault || patterns ? FAILED : OK;
}
