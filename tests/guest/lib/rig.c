// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wiring displays up, writing to them and looking at their glass.
 */

#include <fnmatch.h>
#include <glob.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "rig.h"

#define CHARLCD_NODE	"/dev/lcd"

static struct display displays[8];

/* Copy to @name the last part of the one path that matches, or nothing. */
static void find(char *name, size_t size, const char *pattern)
{
	glob_t found;

	*name = 0;
	if (!glob(pattern, GLOB_BRACE, NULL, &found))
		snprintf(name, size, "%s", strrchr(found.gl_pathv[0], '/') + 1);
	globfree(&found);
}

static int open_board(const char *board, const char *file, int flags)
{
	int fd = open(text("/sys/kernel/debug/lcdsim/%s/%s", board, file), flags);

	if (fd < 0)
		fail("there is no board %s", board);

	return fd;
}

void sim(struct display *d, const char *commands)
{
	if (write(d->control, commands, strlen(commands)) < 0)
		fail("the simulator refuses \"%s\"", commands);
}

const struct sim_state *look(struct display *d)
{
	static struct sim_state state;

	CHECK_EQ(pread(d->state, &state, sizeof(state), 0), sizeof(state));
	return &state;
}

/* Return: how many enable pulses there have been since the counts were zeroed. */
int pulses(const struct display *d, struct sim_pulse trace[SIM_TRACE_LEN])
{
	int fd = open_board(d->board, "trace", O_RDONLY);
	int len = read(fd, trace, SIM_TRACE_LEN * sizeof(*trace));

	close(fd);
	CHECK(len >= 0);

	return len / sizeof(*trace);
}

static const char *expander_driver(const struct display *d, const char *file)
{
	return text("/sys/bus/i2c/drivers/%s/%s",
		    strstr(d->expander, "-0020") ? "mcp230xx" : "pcf857x", file);
}

/* The module has just got power when this returns. */
struct display *wire(const char *node, const char *board, const char *setup)
{
	const char *client = text("/sys/devices/platform/%s{,-adapter}/i2c-*/*-00??", board);
	struct display *d = displays;

	while (d->board)
		CHECK(++d < displays + LENGTH(displays));

	context("%s on %s, %s", node ?: "backpack", board, setup);
	*d = (struct display) {
		.board = board,
		.fd = -1,
		.control = open_board(board, "control", O_WRONLY),
		.state = open_board(board, "state", O_RDONLY),
		.reads = strstr(node ?: board, "read"),
	};
	snprintf(d->device, sizeof(d->device), "%s", node ?: "");
	find(node ? d->expander : d->device, sizeof(d->device), client);
	snprintf(d->driver, sizeof(d->driver), "/sys/bus/%s/drivers/%s", node ? "platform" : "i2c",
		 strstr(d->device, "intree") ? "hd44780" :
		 !fnmatch("*-003[ce]", d->device, 0) ? "st7066-native" : "st7066");

	sim(d, text("reset; %s; plug 1", setup));
	d->columns = look(d)->columns;
	d->rows = look(d)->rows;
	if (*d->expander)
		store(expander_driver(d, "bind"), d->expander);

	return d;
}

int try_bind(struct display *d)
{
	return try_store(text("%s/bind", d->driver), d->device);
}

void bind_driver(struct display *d)
{
	CHECK_EQ(try_bind(d), 0);
	if (strstr(d->driver, "hd44780"))
		return;

	find(d->name, sizeof(d->name), text("%s/%s/misc/lcd*", d->driver, d->device));
	d->fd = open(text("/dev/%s", d->name), O_RDWR);
	CHECK(d->fd >= 0);
}

void unbind_driver(struct display *d)
{
	close(d->fd);
	d->fd = -1;
	try_store(text("%s/unbind", d->driver), d->device);
}

/* Run a command, with drivers finding their nodes as on a user's machine. Return: its status. */
int try_with_autoprobe(const char *command)
{
	int status;

	store("/sys/bus/platform/drivers_autoprobe", "1");
	store("/sys/bus/i2c/drivers_autoprobe", "1");
	status = system(command);
	sleep_ms(500);
	store("/sys/bus/platform/drivers_autoprobe", "0");
	store("/sys/bus/i2c/drivers_autoprobe", "0");

	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void with_autoprobe(const char *command)
{
	if (try_with_autoprobe(command))
		fail("this failed: %s", command);
}

static const char *read_said(void)
{
	static char output[8192];
	int fd = open("/tmp/said", O_RDONLY);

	memset(output, 0, sizeof(output));
	CHECK(read(fd, output, sizeof(output) - 1) >= 0);
	close(fd);

	return output;
}

/* Setup reads a backpack's busy flag, before any driver has held the lines low. */
void expect_setup(void)
{
	FOR_EACH(d, displays) {
		if (d->board && !strstr(d->board, "gpio")) {
			d->reads = true;
			d->excused |= 1 << SIM_TIOL;
		}
	}
}

/* Run lcdctl with its answers, and check its exit code. Return: its output. */
const char *run_lcdctl(const char *args, const char *answers, int status)
{
	int got;

	if (strstr(args, "setup"))
		expect_setup();

	got = try_with_autoprobe(text("printf '%s' | lcdctl %s > /tmp/said 2>&1", answers, args));
	if (got != status)
		fail("lcdctl %s gave %d, not %d: %s", args, got, status, read_said());

	return read_said();
}

/* Run @program as /tmp/python/main.py, with @how before that. Return: its output. */
const char *run_python(const char *how, const char *program, int status)
{
	FILE *file;
	int got;

	mkdir("/tmp/python", 0777);
	file = fopen("/tmp/python/main.py", "w");
	fputs(program, file);
	fclose(file);

	got = system(text("/usr/bin/python3 -B %s /tmp/python/main.py > /tmp/said 2>&1", how));
	if (got != W_EXITCODE(status, 0))
		fail("Python gave %#x, not %d: %s", got, status, read_said());

	/* Long enough for cleared text to leave the glass */
	sleep_ms(300);
	return read_said();
}

void suspend_devices(void)
{
	store("/sys/module/suspend/parameters/pm_test_delay", "0");
	store("/sys/power/pm_test", "devices");
	store("/sys/power/state", "freeze");
}

void check_clean(struct display *d)
{
	static const char * const names[] = { SIM_VIOLATION_NAMES };
	const struct sim_counts *counts = &look(d)->counts;

	for (int i = 0; i < SIM_VIOLATIONS; i++)
		if (counts->violations[i] && !(d->excused >> i & 1) &&
		    (!d->faulty || i == SIM_CONTENTION))
			fail("%u violations of %s", counts->violations[i], names[i]);

	if (!d->reads && !d->faulty)
		CHECK_EQ(counts->rw_rises, 0);
}

void zero(struct display *d)
{
	check_clean(d);
	sim(d, "zero");
}

struct display *attach_to(const struct wiring *wiring)
{
	struct display *d = wire(wiring->node, wiring->board ?: "gpio-a", wiring->setup ?: "");

	bind_driver(d);

	/* Tests start from a blank glass rather than from the greeting. */
	if (d->fd >= 0)
		term(d, "\f");

	return d;
}

struct display *attach(const char *node, const char *setup)
{
	return attach_to(&(struct wiring) { .node = node, .setup = setup });
}

/* The in-tree driver raises RS at once and waits 20 ms, so its module needs power earlier. */
struct display *attach_theirs(const char *node, const char *setup)
{
	struct display *d = wire(node, "gpio-b", setup);

	sleep_ms(50);
	bind_driver(d);
	CHECK_EQ(look(d)->counts.violations[SIM_TIOL], 1);
	sim(d, "zero");

	/* Its hold times are too short to show on a coarse clock. */
	if (!has(FINE_CLOCK))
		d->excused = 1 << SIM_TH | 1 << SIM_TAH;

	return d;
}

static void release(struct display *d)
{
	unbind_driver(d);
	if (*d->expander)
		try_store(expander_driver(d, "unbind"), d->expander);
	try_store(text("/sys/kernel/debug/lcdsim/%s/connected", d->board), "0");
	close(d->control);
	close(d->state);
	d->board = NULL;
}

/* Every test ends here, so none passes with a violation that it did not expect. */
void detach(struct display *d)
{
	unbind_driver(d);
	check_clean(d);
	release(d);
}

static void remove_overlays(void)
{
	while (!try_store("/sys/kernel/debug/lcdsim/remove", "\n"))
		;
	unlink("/tmp/.dtoverlays");
}

void detach_all(void)
{
	remove_overlays();
	FOR_EACH(d, displays)
		if (d->board)
			detach(d);
}

void abandon_all(void)
{
	FOR_EACH(d, displays)
		if (d->board)
			release(d);

	remove_overlays();

	/* The failed test may hold /dev/lcd, which has room for one opener. */
	for (int fd = 5; fd < 64; fd++)
		close(fd);
}

void put(int fd, const char *string)
{
	CHECK_EQ(write(fd, string, strlen(string)), strlen(string));
}

void sync_glass(struct display *d)
{
	if (d->fd >= 0)
		CHECK_ERRNO(fsync(d->fd), 0);
}

void term(struct display *d, const char *string)
{
	put(d->fd, string);
	sync_glass(d);
}

void lcd(struct display *d, const char *string)
{
	store(CHARLCD_NODE, string);
	sync_glass(d);
}

const char *glass(struct display *d)
{
	const struct sim_cell *cell = look(d)->cells;
	char rows[2 * SIM_MAX_CELLS];
	int len = 0;

	for (int y = 0; y < d->rows; y++) {
		for (int x = 0; x < d->columns; x++, cell++)
			rows[len++] = cell->code < 16 ? '@' : cell->code;
		while (len && rows[len - 1] == ' ')
			len--;
		rows[len++] = '|';
	}

	return text("%.*s", len - 1, rows);
}

/* Return: the eight rows of a cell from CGRAM, in hex as for ESC[LG. */
const char *dots(struct display *d, int x, int y)
{
	const __u8 *row = look(d)->cells[y * d->columns + x].dots;

	return text("%02x%02x%02x%02x%02x%02x%02x%02x", row[0], row[1], row[2], row[3], row[4],
		    row[5], row[6], row[7]);
}

/* Return: "x,y" with "_" for an underline and "*" for a blink, for each cursor on the glass. */
const char *cursor(struct display *d)
{
	const struct sim_cell *cell = look(d)->cells;
	const char *all = "";

	for (int i = 0; i < d->columns * d->rows; i++, cell++)
		if (cell->underline || cell->blink)
			all = text("%s%d,%d%s%s", all, i % d->columns, i / d->columns,
				   cell->underline ? "_" : "", cell->blink ? "*" : "");

	return all;
}

/* Twice, give every cell a letter that differs from its neighbours' and from what it had. */
void check_fills(struct display *d, void (*write_to)(struct display *, const char *))
{
	for (int round = 0; round < 2; round++) {
		char input[256] = "\033[H", want[256] = "";
		int in = strlen(input), out = 0;

		for (int y = 0; y < d->rows; y++) {
			for (int x = 0; x < d->columns; x++) {
				input[in] = 'A' + (y * d->columns + x + round) % 23;
				want[out++] = input[in++];
			}
			input[in++] = '\n';
			want[out++] = y + 1 < d->rows ? '|' : 0;
		}

		write_to(d, input);
		CHECK_STR(glass(d), want);
	}
}

const char *attribute(struct display *d, const char *name)
{
	return text("/sys/class/misc/%s/%s", d->name, name);
}

long counter(struct display *d, const char *name)
{
	return atol(fetch(text("/sys/kernel/debug/st7066/%s/%s", d->name, name)));
}

/* In the background, until the end of the test */
pid_t start(const char *command)
{
	pid_t pid = start_child();

	if (!pid)
		_exit(execl("/bin/sh", "sh", "-c", command, NULL));

	return pid;
}

/* Plug in the I2C adapter of @d, or unplug it. */
void set_connected(struct display *d, bool connected)
{
	store(text("/sys/kernel/debug/lcdsim/%s/connected", d->board), connected ? "1" : "0");
}

/* Wait up to ten seconds for the glass to match a shell pattern. */
void await(struct display *d, const char *pattern)
{
	for (int i = 0; fnmatch(pattern, glass(d), 0); i++) {
		if (i == 100)
			fail("the glass stays at \"%s\", not \"%s\"", glass(d), pattern);
		sleep_ms(100);
	}
}
