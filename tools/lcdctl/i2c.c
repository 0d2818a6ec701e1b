// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks at an I2C bus, without writing a byte to any device on it.
 */

#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "lcdctl.h"
#include "boards.h"

#define TREE	"/sys/firmware/devicetree/base"

/* Return: the number of the bus on the header's pins, or -1 if it is not enabled. */
int find_header_bus(void)
{
	const char *wanted = text(TREE "%s", read_line(TREE "/__symbols__/i2c_arm"));
	char node[PATH_MAX];
	int number = -1;
	glob_t found;

	glob("/sys/bus/i2c/devices/i2c-*/of_node", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (realpath(found.gl_pathv[i], node) && !strcmp(node, wanted))
			number = atoi(strrchr(found.gl_pathv[i], '-') + 1);
	globfree(&found);

	return number;
}

/* Return: a descriptor, or -1. */
int open_bus(int number)
{
	const char *path = text("/dev/i2c-%d", number);

	if (!exists(path) && !geteuid())
		run_program("modprobe i2c-dev", true);

	return open(path, O_RDWR | O_CLOEXEC);
}

/* Sends the address alone, because a read can hang an AiP31068. */
enum answer probe(int bus, int address)
{
	struct i2c_smbus_ioctl_data quick = {
		.read_write = I2C_SMBUS_WRITE,
		.size = I2C_SMBUS_QUICK,
	};

	if (ioctl(bus, I2C_SLAVE, address))
		return errno == EBUSY ? OWNED : SILENT;

	return ioctl(bus, I2C_SMBUS, &quick) ? SILENT : ANSWERS;
}

/* Those of the PCF8574, the MCP230xx, the PCF8574A, the AiP31068 and the ST7032 */
bool is_display_address(int address)
{
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

/*
 * A long read gives a PCF8574's port over and over, and goes round the 11 registers
 * of an MCP23008 or the 22 of an MCP23017. @address is the one last probed.
 */
enum chip identify(int bus, int address)
{
	unsigned char bytes[44];

	if (address == 0x3e)
		return NATIVE;
	if (address > 0x27 || read(bus, bytes, sizeof(bytes)) != sizeof(bytes) ||
	    !memcmp(bytes, bytes + 1, sizeof(bytes) - 1))
		return PCF8574;

	return memcmp(bytes, bytes + 11, sizeof(bytes) - 11) ? MCP23017 : MCP23008;
}
