// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl doctor: finds what is wrong with one device.
 */

#include "doctor/doctor.h"
#include "machine/detached.h"
#include "machine/i2c.h"
#include "machine/pins.h"
#include "machine/system.h"

#define SEE_THE_LOGS	"sudo dmesg | grep st7066\n" \
			"sudo cat /sys/kernel/debug/devices_deferred"

/* The other chips and nodes of a board, and the modules that can drive each */
static const struct part {
	const char *compatible;
	const char *effect;
	const char *modules[2];
} parts[] = {
	{ "gpio-keys-polled", "The buttons do not work", { "gpio_keys_polled", "st7066-keys" } },
	{ "gpio-leds", "The colours of the backlight do not work", { "leds-gpio" } },
	{ "kinetic,ktd2026", "The backlight stays dark", { "leds-ktd202x", "st7066-leds" } },
	{ "nxp,pca9633", "The backlight stays dark", { "leds-pca963x" } },
	{ "si-en,sn3193", "The backlight stays dark", { "leds-is31fl319x", "st7066-leds" } },
};

/* Return: the last error that the kernel logged for the device, or "" if that cannot be read. */
static const char *last_error(const char *path)
{
	const char *prefix = text(" %s: error ", basename(path));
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

/* Return: the likeliest free address on @client's bus at which something answers, or NULL. */
static const struct candidate *likeliest_free(const char *client)
{
	const struct candidate *at = candidates;

	while (at->address && probe(client_bus(client), at->address) != ANSWERS)
		at++;

	return at->address ? at : NULL;
}

/*
 * The driver cannot tell a backpack from another chip that acknowledges its writes.
 * Return: a warning if something answers at a likelier address than @device's, or NULL.
 */
const char *doubt_address(const struct device *device)
{
	const struct candidate *other = device->client ? likeliest_free(device->client) : NULL;

	/* 0x3c ranks low among the candidates, but it is the usual address of a US2066. */
	if (device_is_oled(device) && device_chip(device) == NATIVE)
		return NULL;

	for (const struct candidate *at = other; at && at->address; at++)
		if (at->address == device->address)
			return text("The device at %#x is usually %s.\n"
				    "Another device answers at %#x, and is more likely to be your display.\n"
				    "If the display is blank, run: sudo lcdctl setup", at->address,
				    at->usually, other->address);

	return NULL;
}

/*
 * Advise setup rather than a new address, since what answers elsewhere may be another kind
 * of board, or no display.
 */
static struct fault diagnose_silence(const struct device *device)
{
	const struct candidate *other = likeliest_free(device->client);

	return (struct fault) {
		text("Nothing answers at I2C address %#x.", device->address),
		other ? text("A device answers at %#x, which is usually %s.\n"
			     "To try it, run: sudo lcdctl setup", other->address, other->usually) :
			i2c_wiring_advice(client_bus(device->client))
	};
}

/* Return: the pins that @device has yet to get. Its dimmer can have started without it. */
struct wiring pins_needed(const struct device *device)
{
	struct wiring wiring = device_wiring(device);

	for (const char **part = find_parts(device); *part; part++)
		if (is_compatible(*part, "pwm-gpio") && is_bound(*part))
			wiring.gpio[DIMMER] = NOT_WIRED;

	return wiring;
}

static struct fault diagnose_unbound(const struct config *config, const struct device *device)
{
	const char *error = last_error(device->path), *name = basename(device->path);
	struct wiring wiring = pins_needed(device);
	struct fault fault = { };

	if (!exists("/sys/bus/platform/drivers/st7066"))
		return (struct fault) {
			text("The driver is not loaded for the device %s.", name),
			check_driver_built().next ?: "To load it, run: sudo modprobe st7066"
		};

	/* A display on I2C can need a pin too, for its dimmer. */
	if (device->client)
		fault = check_bus(client_bus(device->client));
	if (!fault.cause)
		fault = check_pins_free(config, &wiring);
	if (fault.cause)
		return fault;
	if (device_is_absent(device))
		return diagnose_silence(device);

	/* A kernel without CONFIG_SYMBOLIC_ERRNAME logs the number instead of the name. */
	if (has_prefix(error, "-EBUSY") || atoi(error) == -EBUSY)
		return (struct fault) {
			text("A pin is taken. The kernel says this about the device %s:\n"
			     "\"%s\"", name, error),
			"Stop the program, or remove the overlay, that uses the pin.\n"
			"The command gpioinfo shows what uses each pin."
		};
	if (*error && !strstr(error, "does not respond"))
		return (struct fault) {
			text("The kernel says this about the device %s:\n"
			     "\"%s\"", name, error),
			device->has_node ?
			"Correct the overlay's parameters, and reboot." :
			"Run sudo lcdctl setup, or correct the module parameter \"displays\"."
		};
	if (device->client && !is_bound(device->client) && probe_client(device->client) == ANSWERS)
		return (struct fault) {
			text("A device answers at I2C address %#x, but no driver uses it.",
			     device->address),
			"If the display was plugged in after booting, run: sudo lcdctl setup\n"
			"If that does not start it, these two commands may show why:\n" SEE_THE_LOGS
		};

	return (struct fault) {
		text("The driver has not started the device %s.", name),
		geteuid() ? "Doctor can see more as root. Run: sudo lcdctl doctor" :
			    "These two commands may show why:\n" SEE_THE_LOGS
	};
}

struct fault diagnose_display(const struct config *config, const struct device *device)
{
	struct wiring wiring = device_wiring(device);
	struct fault fault;
	const char *path;
	int err;

	if (!device->name)
		return diagnose_unbound(config, device);
	if (device_is_absent(device))
		return diagnose_silence(device);

	fault = check_pins_spare(config, &wiring);
	if (fault.cause)
		return fault;

	path = text("/dev/%s", device->name);
	err = device_error(device);
	if (err == EACCES)
		return (struct fault) {
			text("You do not have permission to write to %s.", path),
			"Run: sudo adduser $USER video\n"
			"Then log out, and log in again."
		};
	if (err == ENOMEDIUM)
		return (struct fault) {
			text("%s does not answer when the driver reads from it.", path),
			"Check all the wires, including R/W. Then run: lcdctl test"
		};
	if (err && device->client)
		fault = check_bus(client_bus(device->client));
	if (fault.cause)
		return fault;
	if (err)
		return (struct fault) {
			text("The driver cannot reach %s: %s", path, strerror(err)),
			"Check the wires and the power supply.\n"
			"To see the driver's messages, run: sudo dmesg | grep st7066"
		};
	if (counter(device->name, "errors") > 0)
		return (struct fault) {
			text("%s works, but it has had %ld bus errors.", path,
			     counter(device->name, "errors")),
			"Use shorter wires, and keep the I2C bus at 100 kHz."
		};

	return (struct fault) { };
}

static const char *remedy_for(const struct part *part, const char *path)
{
	if (strstr(path, "/i2c/") && probe_client(path) == SILENT)
		return "Nothing answers there, so your board is of another kind.\n"
		       "To find out which, run: sudo lcdctl setup";

	for (int i = 0; i < LENGTH(part->modules) && part->modules[i]; i++) {
		const char *module = part->modules[i];

		if (exists(text("/sys/module/%s", replace(module, '-', '_'))))
			return text("If it was plugged in after booting, run: sudo lcdctl setup\n"
				    "If not, the module %s has failed to start it.\n"
				    "To see why, run: sudo dmesg | grep %s", module,
				    basename(path));
		if (kernel_has_module(module))
			return text("To load its driver, run: sudo modprobe %s", module);
	}

	if (!part->modules[1])
		return text("Install the kernel module %s, which is missing.", part->modules[0]);

	return text("It needs the module %s or %s, and neither is installed.\n"
		    "Run sudo make install in the driver's folder, to build %s.\n"
		    "If that does not help, install your kernel's package of extra modules.",
		    part->modules[0], part->modules[1], part->modules[1]);
}

/* @path is any device. */
struct fault diagnose_part(const char *path)
{
	if (is_bound(path) || !is_part_of_a_board(path))
		return (struct fault) { };

	for (int i = 0; i < LENGTH(parts); i++)
		if (is_compatible(path, parts[i].compatible))
			return (struct fault) {
				text("%s, because no driver uses the %s at %s.", parts[i].effect,
				     parts[i].compatible, basename(path)),
				remedy_for(&parts[i], path)
			};

	return (struct fault) { };
}
