// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl doctor
 */

#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <sys/utsname.h>

#include "lcdctl.h"
#include "boards.h"
#include "config-txt.h"

#define CONTROLLERS	"icore,aip31068 sitronix,st7032 sitronix,st7066u sitronix,st7066u-pcf8574"
#define EXPANDERS	"microchip,mcp23008 microchip,mcp23017"
#define LAMPS		"kinetic,ktd2026 nxp,pca9633 si-en,sn3193"

static int problems;

[[gnu::format(printf, 2, 3)]] static void problem(const char *next, const char *format, ...)
{
	va_list args;

	fputs("PROBLEM  ", stdout);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n  next:  %s\n", next);
	problems++;
}

static void fine(const char *what)
{
	printf("ok       %s\n", what);
}

static void check_config(void)
{
	int line = config_find_long_line();

	if (line)
		problem(text("sudo nano +%d %s, and move the end to a dtparam= line below", line,
			     config_path()),
			"line %d of config.txt is over %d characters, and the rest is ignored",
			line,
			CONFIG_LINE_MAX);
}

/* Return: whether the driver is loaded. */
static bool check_module(void)
{
	bool loaded = exists("/sys/bus/platform/drivers/st7066");
	struct utsname system;
	char *modules;
	size_t len;

	uname(&system);
	modules = read_all(text("/lib/modules/%s/modules.dep", system.release), &len);
	if (loaded || (modules && strstr(modules, "/st7066.ko")))
		fine(text("the driver is built for %s", system.release));
	else
		problem("sudo make install, in the driver's source; or sudo dkms autoinstall",
			"the driver is not built for this kernel, %s", system.release);
	free(modules);

	return loaded;
}

/* Return: whether one of the device's compatibles is a word of @list. */
static bool is_one_of(const char *device, const char *list)
{
	size_t len;
	char *all = read_all(text("%s/of_node/compatible", device), &len);
	bool found = false;

	for (size_t at = 0; all && at < len; at += strlen(all + at) + 1)
		found |= !!memmem(text(" %s ", list), strlen(list) + 2, text(" %s ", all + at),
				  strlen(all + at) + 2);
	free(all);

	return found;
}

/* Return: the last error that the kernel logged for the device, or "" if that cannot be read. */
static const char *last_error(const char *device)
{
	const char *prefix = text(" %s: error ", basename(device));
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[8192], last[256] = "", *found;
	ssize_t len;

	while ((len = read(log, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		record[len > 0 ? len : 0] = 0;
		found = strstr(record, prefix);
		if (found)
			sscanf(found + strlen(prefix), "%255[^\n]", last);
		errno = 0;
	}
	close(log);

	return text("%s", last);
}

/* @device is named like 1-0027. */
static void report_silence(const char *device)
{
	int bus = open_bus(atoi(basename(device))), address = strtol(strrchr(device, '-') + 1, 0,
								     16);
	const char *next = "check that SDA is on pin 3, SCL on pin 5, and the supply";

	for (int other = 0x08; bus >= 0 && other <= 0x77; other++)
		if (other != address && is_display_address(other) && probe(bus, other) == ANSWERS)
			next = text("something is at %#x: give the overlay addr=%#x, and reboot",
				    other,
				    other);
	close(bus);

	problem(next, "nothing answers at I2C address %#x", address);
}

static void check_unbound(const char *device, bool on_i2c)
{
	const char *error = strdupa(last_error(device)), *name = basename(device);

	/* A kernel names its errors only with CONFIG_SYMBOLIC_ERRNAME. */
	if ((strstr(error, "-EBUSY:") || strstr(error, "-16:")) && strstr(error, "-gpios"))
		problem("gpioinfo, to see what has it; then free that pin or use another",
			"a pin is taken: %s says \"%s\"", name, error);
	else if (on_i2c && (strstr(error, "does not respond") || !*error))
		report_silence(device);
	else if (*error)
		problem("correct the overlay's parameters, and reboot", "%s says \"%s\"", name,
			error);
	else
		problem("sudo dmesg | grep st7066; sudo cat /sys/kernel/debug/devices_deferred",
			"the driver has not taken %s", name);
}

static void check_display(const char *device, const char *name, bool on_i2c)
{
	const char *path = strdupa(text("/dev/%s", name));
	int fd = open(path, O_WRONLY), err = fd < 0 || fsync(fd) ? errno : 0;

	close(fd);
	if (err == EACCES)
		problem("sudo adduser $USER video, and log in again", "you may not write to %s",
			path);
	else if (on_i2c && (err == ENXIO || err == EREMOTEIO))
		report_silence(device);
	else if (err == ENOMEDIUM)
		problem("check the wires, R/W among them; then lcdctl test",
			"%s does not answer when it is read", path);
	else if (err)
		problem("check the wires and the supply; sudo dmesg | grep st7066",
			"%s has bus errors: %s", path, strerror(err));
	else if (counter(name, "errors") > 0)
		problem("shorten the wires, and keep I2C at 100 kHz",
			"%s works, but had %ld bus errors",
			path, counter(name, "errors"));
	else
		fine(text("%s works; if the glass is blank, turn the contrast screw", path));
}

static void check_controller(const char *device, bool on_i2c, bool loaded)
{
	glob_t found;

	if (!glob(text("%s/misc/lcd[0-9]*", device), 0, NULL, &found))
		check_display(device, basename(found.gl_pathv[0]), on_i2c);
	else if (loaded)
		check_unbound(device, on_i2c);
	else
		problem("sudo modprobe st7066", "the driver is not loaded for %s",
			basename(device));
	globfree(&found);
}

/* Return: how many displays the device tree describes. */
static int check_devices(bool loaded)
{
	int displays = 0;
	glob_t found;

	glob("/sys/bus/i2c/devices/*-00*", 0, NULL, &found);
	glob("/sys/bus/platform/devices/*", GLOB_APPEND, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i];
		bool bound = exists(text("%s/driver", device));

		if (is_one_of(device, CONTROLLERS)) {
			check_controller(device, strstr(device, "/i2c/"), loaded);
			displays++;
		} else if (!bound && is_one_of(device, EXPANDERS)) {
			report_silence(device);
		} else if (!bound && is_one_of(device, LAMPS)) {
			problem("check the board's switch; the kernel needs that chip's LED driver",
				"the backlight stays dark: no driver has taken the %s at %s",
				read_line(text("%s/name", device)), basename(device));
		}
	}
	globfree(&found);

	return displays;
}

/* A redirection as root makes such a file, and the kernel then cannot create the node. */
static void check_nodes(void)
{
	struct stat status;
	glob_t found;

	glob("/dev/lcd*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!stat(found.gl_pathv[i], &status) && S_ISREG(status.st_mode))
			problem(text("sudo rm %s, and load the overlay again", found.gl_pathv[i]),
				"%s is an ordinary file, not a display", found.gl_pathv[i]);
	globfree(&found);
}

enum status run_doctor(char **args)
{
	int line = config_find_overlay(true);

	problems = 0;
	check_config();
	check_nodes();

	if (check_devices(check_module()))
		return problems ? FAILED : OK;

	if (line)
		problem(text("sudo reboot; or check line %d of %s and its [section]",
			     line, config_path()),
			"the overlay is not loaded, although config.txt has one");
	else
		problem("sudo lcdctl setup", "the overlay is not loaded");

	return FAILED;
}
