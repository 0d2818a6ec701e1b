// SPDX-License-Identifier: GPL-2.0-only
/*
 * Talks to the devices on an I2C bus.
 *
 * No function leaves the bus open. Removing an overlay can remove the adapter, which waits
 * until nobody has it open.
 */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "machine/adapters.h"
#include "machine/i2c.h"
#include "machine/params.h"
#include "machine/tree.h"

#define JUMPERED	"a display whose address has been changed, or a port expander"
#define OLED		"a graphic OLED (not supported), and sometimes a character OLED"

/* The addresses of the PCF8574, MCP230xx, PCF8574A, AiP31068, ST7032 and US2066 */
const struct candidate candidates[] = {
	{ 0x27, "a display's backpack" },
	{ 0x3f, "a display's backpack" },
	{ 0x3e, "a display with built-in I2C, such as Grove's or Waveshare's" },
	{ 0x20, "a display's backpack or plate, or a port expander" },
	{ 0x26, JUMPERED },
	{ 0x25, JUMPERED },
	{ 0x24, JUMPERED },
	{ 0x22, JUMPERED },
	{ 0x21, JUMPERED },
	{ 0x3b, JUMPERED },
	{ 0x3a, JUMPERED },
	{ 0x23, "a light sensor" },
	{ 0x39, "a light or gesture sensor" },
	{ 0x38, "a humidity sensor or a touch screen" },
	{ 0x3c, OLED },
	{ 0x3d, OLED },
	{ }
};

/* The wires have known places only on a Raspberry Pi's header. */
const char *i2c_wiring_advice(int bus)
{
	if (bus != find_header_bus())
		return "Check the display's four wires: power, ground, SDA and SCL.";

	return "Check the display's four wires: power, ground, SDA to header pin 3\n"
	       "(GPIO 2), and SCL to header pin 5 (GPIO 3).";
}

bool is_oled_address(int address)
{
	return address == US2066_ADDRESS || address == US2066_ADDRESS + 1;
}

/* Return: the number of the bus on the header's pins, or -1 if it is not enabled. */
int find_header_bus(void)
{
	const char *adapter = find_by_label("/sys/bus/i2c/devices/i2c-*", "i2c_arm");

	return adapter ? atoi(strrchr(adapter, '-') + 1) : -1;
}

/* Return: the number of the bus that an overlay with @params is for, or -1 if it is not there. */
int find_bus(const char *params)
{
	const char *path = find_param(params, "i2c-path"), *node;

	if (!path)
		return find_header_bus();
	if (*path != '/')
		path = read_line(text(TREE "/aliases/%s", path));

	node = real_path(text(TREE "%s", path));
	for (const struct adapter *at = find_adapters(); at && *node; at = at->next)
		if (!strcmp(real_path(adapter_path(at->number, "of_node")), node))
			return at->number;

	return -1;
}

/* Return: a descriptor, or -1 with errno set, to EBUSY if a driver owns @address. */
static int open_device(int bus, int address)
{
	const char *path = text("/dev/i2c-%d", bus);
	int fd, err;

	if (!exists(path) && !exists("/sys/class/i2c-dev") && !geteuid())
		run_program("modprobe i2c-dev", true);

	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0 || !ioctl(fd, I2C_SLAVE, address))
		return fd;

	err = errno;
	close(fd);
	errno = err;
	return -1;
}

bool can_open_bus(int bus)
{
	return !close(open_device(bus, 0));
}

static bool adapter_name_has(int bus, const char *word)
{
	return file_has(adapter_path(bus, "name"), word);
}

/* An MCP2221 claims SMBus's quick write, but sends a zero byte after the address. */
static bool can_send_address_alone(int bus)
{
	int fd = open_device(bus, 0);
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	close(fd);

	return functions & I2C_FUNC_SMBUS_QUICK && !adapter_name_has(bus, "MCP2221");
}

/* Return: the byte that was read, 0 after a write, or a negative errno. */
static int transfer(int bus, int address, int direction, int size, int byte)
{
	union i2c_smbus_data data = { };
	struct i2c_smbus_ioctl_data call = {
		.read_write = direction, .command = byte, .size = size, .data = &data,
	};
	int fd = open_device(bus, address);
	int ret = fd < 0 || ioctl(fd, I2C_SMBUS, &call) ? -errno : data.byte;

	close(fd);
	return ret;
}

/* Return: 0 or a negative errno. */
int send_byte(int bus, int address, int byte)
{
	return transfer(bus, address, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, byte);
}

/* Return: the byte, or a negative errno. */
int receive_byte(int bus, int address)
{
	return transfer(bus, address, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0);
}

/* This and the next fail on an adapter that has only SMBus. */
bool send_bytes(int bus, int address, const unsigned char *bytes, int count)
{
	int fd = open_device(bus, address);
	bool done = write(fd, bytes, count) == count;

	close(fd);
	return done;
}

bool receive_bytes(int bus, int address, unsigned char *bytes, int count)
{
	int fd = open_device(bus, address);
	bool done = read(fd, bytes, count) == count;

	close(fd);
	return done;
}

static enum answer answer_of(int bus, int ret)
{
	if (ret >= 0)
		return ANSWERS;

	/* hid-cp2112 also reports a timeout when nothing acknowledges the address. */
	if (ret == -ETIMEDOUT && !adapter_name_has(bus, "CP2112"))
		return SCL_LOW;

	/* A Raspberry Pi 5 gives either. To some USB adapters, EIO is a missing acknowledge. */
	if (ret == -EAGAIN || (ret == -EIO && bus == find_header_bus()))
		return SDA_LOW;

	return SILENT;
}

/*
 * Send the address alone if the adapter can, and otherwise read a byte. A read can hang an
 * AiP31068, and a US2066 need not answer one, so their addresses are never read.
 */
enum answer probe(int bus, int address)
{
	int fd = open_device(bus, address), ret = -EOPNOTSUPP;

	if (fd < 0)
		return errno == EBUSY ? OWNED : UNKNOWN;
	close(fd);

	/* A CP2615 claims to send an address alone, and then refuses. */
	if (can_send_address_alone(bus))
		ret = transfer(bus, address, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, 0);
	if (ret != -EOPNOTSUPP)
		return answer_of(bus, ret);
	if (address == AIP31068_ADDRESS || is_oled_address(address))
		return UNCALLED;

	return answer_of(bus, receive_byte(bus, address));
}

/* With SDA held low, every call fails on some adapters, and seems to be answered on others. */
struct fault check_bus(int bus)
{
	const char *line = "SDA";

	for (const struct candidate *at = candidates; at->address; at++) {
		enum answer answer = probe(bus, at->address);

		if (answer == SILENT || answer == UNKNOWN)
			return (struct fault) { };
		if (answer == SCL_LOW) {
			line = "SCL";
			break;
		}
	}

	return (struct fault) {
		text("The I2C bus is stuck, as if %s were connected to ground.", line),
		i2c_wiring_advice(bus)
	};
}

const char *client_path(int bus, int address)
{
	return text("/sys/bus/i2c/devices/%d-%04x", bus, address);
}

/* @client is one of I2C_CLIENTS, here and below. */
int client_bus(const char *client)
{
	return atoi(basename(client));
}

int client_address(const char *client)
{
	return strtol(strrchr(client, '-') + 1, NULL, 16);
}

enum answer probe_client(const char *client)
{
	return probe(client_bus(client), client_address(client));
}
