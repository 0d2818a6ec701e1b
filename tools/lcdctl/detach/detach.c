// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl detach and lcdctl attach
 *
 * To detach a display is to unbind its drivers. The devices stay, so the kernel still knows how
 * the display is wired, and nothing has to be saved but its number.
 */

#include <fnmatch.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "commands.h"
#include "doctor/doctor.h"
#include "machine/detached.h"
#include "machine/i2c.h"
#include "machine/pins.h"

/*
 * The registers of an MCP23008. An MCP23017 has each twice. It interleaves the two sets, unless
 * the bit BANK in IOCON is set, and then its first set is at these addresses too.
 */
#define MCP_IODIR	0x00
#define MCP_IOCON	0x05
#define MCP_REGISTERS	11

/* Wait for any other detach or attach, and keep them out until this program ends. */
static void take_turn(const char *command)
{
	int fd = open(DETACHED_LIST, O_WRONLY | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		die(NO_PERMISSION, "This command needs root. Run: sudo lcdctl %s", command);
	if (fd < 0 && !exists("/sys/module/st7066_core"))
		die(NO_DISPLAY, "There is no display, because the driver is not loaded.\n"
		    TRY_DOCTOR);
	if (fd < 0 && errno == ENOENT)
		die(FAILED, "The driver that is running is too old for this command.\n"
		    "Reboot to start the new driver.");
	if (fd < 0 || flock(fd, LOCK_EX))
		die(FAILED, "Cannot open " DETACHED_LIST ": %m");
}

static const struct device *choose(const struct device *devices, const char *wanted)
{
	const struct device *chosen = find_by_number(devices, wanted);

	if (!chosen)
		die(NO_DISPLAY, "There is no display%s.\n" TRY_DOCTOR,
		    wanted ? text(" %s", display_name(wanted)) : "");

	return chosen;
}

static void unbind_or_die(const char *path)
{
	errno = unbind_device(path);
	if (is_bound(path))
		die(FAILED, "Cannot take the device %s away from its driver: %m", basename(path));
}

/* Return: why a part has had to keep its driver, if one has. */
static struct fault unbind_parts(const struct device *device)
{
	struct fault fault = { };

	for (const char **part = find_parts(device); *part; part++) {
		const char *user = find_other_user(device, *part);

		if (!user)
			unbind_or_die(*part);
		else if (!fault.cause)
			fault = (struct fault) {
				text("Its device %s stays busy, because %s uses it too.",
				     basename(*part), basename(user)),
				"If that is another display, detach it too.\n"
				"If it is not, remove its overlay."
			};
	}

	return fault;
}

enum status run_detach(const struct options *options, char **args)
{
	const struct device *devices, *device;
	struct fault fault;
	const char *name;

	take_turn("detach");
	devices = find_numbered_devices();
	device = choose(devices, options->display);
	name = name_of(device);

	keep_name(devices, device, name);
	unbind_or_die(device->path);
	fault = unbind_parts(device);
	if (fault.cause)
		fault.cause = text("%s is only partly detached.\n%s", name, fault.cause);
	die_of(FAILED, fault);

	printf("%s is detached, so other programs can now drive the %s.\n"
	       "The driver takes it back at the next boot, or when you run: sudo lcdctl attach\n",
	       name, describe_device(device));
	return OK;
}

/* A write as root to a missing device file creates an ordinary file, which takes its place. */
static void remove_false_nodes(const char *name)
{
	const char *number = name + strlen("lcd");
	const char *pattern = text("/dev/{%s,%s-*,ttyLCD%s%s}", name, name, number,
				   atoi(number) ? "" : ",lcd");
	struct stat status;

	for (const char **path = find_paths(pattern); *path; path++)
		if (!lstat(*path, &status) && S_ISREG(status.st_mode) && !unlink(*path))
			printf("Deleted the ordinary file %s, which a program created\n"
			       "while the display was detached.\n", *path);
}

/*
 * The kernel's driver for an MCP230xx expects the registers as they are after power-on. If the
 * chip does not answer, that driver reports it.
 */
static void reset_expander(const char *client)
{
	int ports = is_compatible(client, "microchip,mcp23017") ? 2 : 1;
	int bus = client_bus(client), address = client_address(client);

	/* Clear BANK. If it was clear, this address is GPINTENB, for which 0 is right too. */
	send_bytes(bus, address, (unsigned char []) { MCP_IOCON, 0 }, 2);

	for (int reg = 0; reg < MCP_REGISTERS * ports; reg++)
		send_bytes(bus, address,
			   (unsigned char []) { reg, reg / ports == MCP_IODIR ? 0xff : 0 }, 2);
}

/* The kernel cannot stop a program that has opened the bus, or mapped the GPIO registers. */
static void warn_of_programs(const struct device *device)
{
	const char *pattern = device->client ? text("/dev/i2c-%d", client_bus(device->client)) :
					       "/dev/?(gpio)mem*";
	int last = 0;

	for (const char **link = find_paths("/proc/[0-9]*/fd/*"); *link; link++) {
		int pid = atoi(*link + strlen("/proc/"));
		char file[32] = "";

		if (pid == last || readlink(*link, file, sizeof(file) - 1) < 0 ||
		    fnmatch(pattern, file, FNM_EXTMATCH))
			continue;

		last = pid;
		warn_of((struct fault) {
			text("%s (process %d) still has %s open.",
			     read_line(text("/proc/%d/comm", pid)), pid, file),
			"If that program writes to the display, stop it.\n"
			"Otherwise the program and the driver will garble each other's text."
		});
	}
}

/*
 * Return: why the driver has not taken the display. Look it up again with find_devices(), since
 * the diagnosis needs its origin, which @device lacks.
 */
static struct fault diagnose(const struct device *device)
{
	const struct config config = find_config(NULL);
	struct wiring wiring;
	struct fault fault;

	for (const struct device *at = find_devices(&config); at; at = at->next)
		if (!strcmp(at->path, device->path))
			device = at;

	/* The pins were free before the detach, so the usual advice to move the wires is wrong. */
	wiring = pins_needed(device);
	fault = check_pins_free(&config, &wiring);
	if (!fault.cause)
		return diagnose_display(&config, device);

	fault.next = "Stop the program that uses the pin, and run this command again.";
	return fault;
}

/* Return: whether the display is back. If not, it is as detach left it. */
static bool attach(const struct device *devices, const struct device *device)
{
	const char *name = name_of(device);
	struct fault fault;

	remove_false_nodes(name);
	if (device_chip(device) == MCP23008 && !is_bound(device->client))
		reset_expander(device->client);

	if (!bind_display(device)) {
		fault = diagnose(device);
		fault.cause = text("%s stays detached.\n%s", name, fault.cause);
		print_fault(stderr, "lcdctl:", fault);

		/* A shared part keeps its driver, which detach has reported already. */
		unbind_parts(device);
		return false;
	}

	keep_name(devices, device, NULL);
	for (const char **part = find_parts(device); *part; part++)
		warn_of(diagnose_part(*part));
	warn_of_programs(device);
	printf("%s is attached.\n", name);

	return true;
}

enum status run_attach(const struct options *options, char **args)
{
	const struct device *devices, *chosen;
	enum status status = OK;
	int count = 0;

	/* Finish with every display, even if nobody reads the messages. */
	signal(SIGPIPE, SIG_IGN);

	take_turn("attach");
	devices = find_numbered_devices();
	chosen = choose(devices, options->display);

	for (const struct device *at = devices; at; at = at->next) {
		if (!kept_name(at) || (options->display && at != chosen))
			continue;

		count++;
		if (!attach(devices, at))
			status = FAILED;
	}

	if (!count)
		printf("%s is attached already.\n", name_of(chosen));
	else if (has_program("udevadm"))
		/* The next command may need the permissions that udev gives the device files. */
		run_program("udevadm settle --timeout=5", true);

	return status;
}
