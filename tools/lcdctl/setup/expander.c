// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: tells a display's expander from what else can be at its address, such as a
 * sensor or a relay board. It reads before it writes, and puts back what the chip lets it read.
 */

#include "machine/i2c.h"
#include "machine/pins.h"
#include "setup/setup.h"

#define MCP_LAST_ADDRESS	0x27
#define MCP23008_REGISTERS	11
#define MCP23017_REGISTERS	22
#define MCP23008_IOCON		0x05
#define MCP23008_GPIO		0x09	/* a write goes to the latches */
#define MCP23017_IODIRB		0x01
#define MCP23017_IPOLB		0x03
#define MCP23017_IOCON		0x0a
#define MCP23017_GPPUB		0x0d
#define MCP23017_GPIOB		0x13
#define MCP_INTPOL		0x02

/* On port B of Adafruit's plate and its clones */
#define PLATE_RS		0x80
#define PLATE_RW		0x40
#define PLATE_E			0x20
#define PLATE_DATA		0x1e

/* The ST7066U wants 80 us before each read of its busy flag. */
#define BUSY_FLAG_DELAY_US	100

#define NO_DISPLAY_ANSWERS	"does not answer as a display does. It may be a relay board"

/* Between two attempts, so that their pulses do not add up to move a relay */
#define REST_US			50000

/* Return: whether @bytes could be two rounds through @count registers, of which @ports change. */
static bool goes_round(const unsigned char *bytes, int count, int ports)
{
	int changed = 0, high = 0;

	for (int i = 0; i < count; i++) {
		bool differs = false;

		for (int at = i + count; at < 2 * MCP23017_REGISTERS; at += count)
			differs |= bytes[at] != bytes[i];
		changed += differs;
		high += bytes[count + i] == 0xff;
	}

	/* A sensor with nothing more to send leaves SDA high, but IOCON is never 0xff. */
	return changed <= ports && high < count;
}

/* Return: whether the @count @bytes repeat after every @period. */
static bool repeats(const unsigned char *bytes, int count, int period)
{
	return !memcmp(bytes, bytes + period, count - period);
}

/*
 * Some libraries leave an MCP23017 alternating between two registers. It goes on where the last
 * read has ended, whereas a PCF8575 starts each read with its first port.
 */
static bool alternates(int bus, int address)
{
	int first = receive_byte(bus, address), second = receive_byte(bus, address);

	return first != second && receive_byte(bus, address) == first;
}

/*
 * A long read gives a PCF8574's port over and over, and a PCF8575's two ports in turn. It goes
 * round the registers of an MCP230xx, whose open inputs may read differently each time.
 * Return: why the chip cannot be a display's, or NULL.
 */
static const char *identify_by_reading(int bus, int address, enum chip *chip)
{
	static const char stranger[] = "does not behave like an LCD backpack";
	unsigned char bytes[2 * MCP23017_REGISTERS];

	*chip = PCF8574;
	if (!receive_bytes(bus, address, bytes, sizeof(bytes)) || repeats(bytes, sizeof(bytes), 1))
		return NULL;

	*chip = MCP23017;
	if (address > MCP_LAST_ADDRESS)
		return stranger;
	if (repeats(bytes, sizeof(bytes), 2))
		return alternates(bus, address) ? NULL :
		       "behaves like a PCF8575, which is on relay boards and not on displays";

	/*
	 * If an input of a PCF857x has changed early or late in the read, goes_round() would take
	 * the chip for an MCP230xx. The middle of the read still repeats then.
	 */
	if (repeats(bytes + MCP23017_REGISTERS / 2, MCP23017_REGISTERS, 2))
		return stranger;
	if (goes_round(bytes, MCP23008_REGISTERS, 1))
		*chip = MCP23008;

	return *chip == MCP23008 || goes_round(bytes, MCP23017_REGISTERS, 2) ? NULL : stranger;
}

static int mask_of(const struct wiring *wiring, int signal)
{
	int pin = wiring->gpio[signal];

	return pin >= 0 && pin < PORT_PINS ? 1 << pin : 0;
}

enum finding { NO_PCF8574, NO_CONTROLLER, A_BACKLIGHT, A_CONTROLLER };

/*
 * Read the busy flag and the address counter, which a controller answers in any state. A port
 * that rests high has only RS and E low for that, and only for nine short transfers.
 */
static enum finding call_controller(int bus, int address, int port, const struct wiring *wiring)
{
	int enable = mask_of(wiring, E), idle = 0xff & ~(enable | mask_of(wiring, RS));
	int data = 0, light, rest, driven = 0;

	for (int i = DB4; i <= DB7; i++)
		data |= mask_of(wiring, i);
	light = idle & ~(data | mask_of(wiring, RW));

	if (port & enable)
		send_byte(bus, address, (port | data) & ~enable);
	rest = send_byte(bus, address, idle) ?: receive_byte(bus, address);

	/* A load can pull a high pin of a PCF8574 low, but nothing pulls a low one high. */
	if (rest <= 0 || rest & ~idle)
		return NO_PCF8574;

	for (int nibble = 0; nibble < 2; nibble++) {
		usleep(BUSY_FLAG_DELAY_US);
		send_byte(bus, address, idle | enable);
		driven |= rest & data & ~receive_byte(bus, address);
		send_byte(bus, address, idle);
	}

	if (driven)
		return A_CONTROLLER;

	/* With R/W on ground it cannot answer, but most backlights' transistors load their pin. */
	return light && (rest & (data | light)) == data ? A_BACKLIGHT : NO_CONTROLLER;
}

/* Try the pins of @board, or else of every backpack. Unless one answers, restore the levels. */
static enum finding call_backpack(int bus, int address, const struct board *board,
				  const char *params)
{
	int port = receive_byte(bus, address);
	enum finding best = NO_CONTROLLER, finding;

	if (port < 0)
		return NO_PCF8574;

	for (const struct board *at = boards; at->name; at++) {
		struct wiring wiring = board_wiring(at, params);

		if (board ? at != board : at->chip != PCF8574 || at->is_twin)
			continue;
		if (check_port_pins(at, params).cause)
			continue;

		finding = call_controller(bus, address, port, &wiring);
		if (finding == A_CONTROLLER)
			return finding;

		send_byte(bus, address, port);
		usleep(REST_US);
		if (finding == NO_PCF8574)
			return finding;
		if (finding == A_BACKLIGHT)
			best = finding;
	}

	return best;
}

static int read_register(int bus, int address, int number)
{
	return send_byte(bus, address, number) ?: receive_byte(bus, address);
}

static void write_register(int bus, int address, int number, int value)
{
	send_bytes(bus, address, (unsigned char[]) { number, value }, 2);
}

/* This writes only single bytes, which a PCF8575 that wants them in pairs ignores. */
static bool has_registers(int bus, int address)
{
	int first = read_register(bus, address, 0);

	for (int number = 1; number < MCP23017_REGISTERS; number++)
		if (read_register(bus, address, number) != first)
			return true;

	return false;
}

/* IOCON takes a change of INTPOL, which concerns only the interrupt pin, and has no bit 0. */
static bool has_iocon(int bus, int address, enum chip chip)
{
	int number = chip == MCP23008 ? MCP23008_IOCON : MCP23017_IOCON;
	int old = read_register(bus, address, number), new;

	if (old < 0 || old & 1)
		return false;

	write_register(bus, address, number, (old ^ MCP_INTPOL) | 1);
	new = read_register(bus, address, number);
	write_register(bus, address, number, old);

	return new == (old ^ MCP_INTPOL);
}

/* As call_controller(), on a plate. The caller puts the registers back. */
static bool call_plate(int bus, const struct snapshot *snapshot)
{
	int address = snapshot->address, inputs = snapshot->bytes[MCP23017_IODIRB] | PLATE_DATA;
	int idle = PLATE_RW | (snapshot->bytes[MCP23017_GPIOB] & 1), rest, driven = 0;

	write_register(bus, address, MCP23017_IPOLB, 0);
	write_register(bus, address, MCP23017_GPPUB, PLATE_DATA);
	write_register(bus, address, MCP23017_GPIOB, idle);
	write_register(bus, address, MCP23017_IODIRB, inputs & ~(PLATE_RS | PLATE_RW | PLATE_E));
	rest = read_register(bus, address, MCP23017_GPIOB);

	for (int nibble = 0; nibble < 2; nibble++) {
		write_register(bus, address, MCP23017_GPIOB, idle | PLATE_E);
		driven |= rest & PLATE_DATA & ~read_register(bus, address, MCP23017_GPIOB);
		write_register(bus, address, MCP23017_GPIOB, idle);
	}

	return driven;
}

static bool refuse(int address, const char *reason)
{
	printf("The device at %#x %s.\n", address, reason);
	return false;
}

/* A PCF8574 gives the levels of its pins, and not what was written to it. @port is those levels. */
static void warn_of_low_pins(int address, int port)
{
	if (port != 0xff)
		printf("Some pins of the chip at %#x were low, and lcdctl has set them low again.\n"
		       "If one of them is an input, it now stays low. To be safe, restart any\n"
		       "program that uses this chip, or turn the chip's power off and on.\n",
		       address);
}

/* Return: whether the user has said that it is a backpack, which may have no R/W to read with. */
static bool is_vouched_for(const struct setup *setup, int address, const char *params)
{
	for (const struct displaced *at = setup->trial.displaced; at; at = at->next)
		if (at->address == address &&
		    (!at->overlay || on_one_bus(at->overlay->params, params)))
			return true;

	/* An entry of the driver's parameter has no line, and may be for any bus. */
	for (const struct overlay *old = setup->saved; old; old = old->next)
		if (old->line && old->address == address && surely_applies(old) &&
		    on_one_bus(old->params, params))
			return true;

	return *params_with(params, "pin_rw pin_en2");
}

static const char *rw_param(const struct board *board, const char *params)
{
	const char *usual = text("pin_rw=%d", board_wiring(board, params).gpio[RW]);

	return check_port_pins(board, join_params(params, usual)).cause ?
	       "pin_rw= with a spare pin" : usual;
}

static bool identify_backpack(struct setup *setup, int bus, const struct board *board,
			      const char *params)
{
	struct snapshot *snapshot = &setup->trial.expander;
	int address = snapshot->address, port = receive_byte(bus, address);
	enum finding finding = call_backpack(bus, address, board, params);
	bool is_vouched = is_vouched_for(setup, address, params);

	if (finding == NO_PCF8574) {
		refuse(address, "does not behave like an LCD backpack");
		if (address <= MCP_LAST_ADDRESS)
			puts("If it is an MCP23008 or MCP23017 that another program has used,\n"
			     "name its board with --board.");
		return false;
	}
	if (finding == A_CONTROLLER)
		return true;

	if (!is_vouched && board && call_backpack(bus, address, NULL, "") == A_CONTROLLER)
		return refuse(address,
			      text("is a display, but it is not wired like %s", board->name));

	if (is_vouched || finding == A_BACKLIGHT) {
		snapshot->bytes[0] = port;
		snapshot->count = 1;
		return true;
	}

	refuse(address, NO_DISPLAY_ANSWERS);
	warn_of_low_pins(address, port);
	printf("If it is a backpack, check the solder joints between it and the display.\n"
	       "If the display's R/W pin is connected to ground, give --param %s.\n",
	       rw_param(board ?: find_board("backpack"), params));
	return false;
}

/* Some libraries leave an MCP230xx on one register, so that it reads like a PCF8574's port. */
static bool is_resting_mcp(int bus, int address, enum chip chip)
{
	int port = receive_byte(bus, address);
	enum finding finding;

	if (address > MCP_LAST_ADDRESS)
		return false;

	finding = call_backpack(bus, address, NULL, "");
	if (finding == NO_PCF8574)
		return has_registers(bus, address) && has_iocon(bus, address, chip);
	if (finding != A_CONTROLLER)
		warn_of_low_pins(address, port);

	return false;
}

/**
 * identify_expander() - find out whether a display's chip is at an address
 * @setup: its trial has the address, and receives what has to be put back if it fails
 * @board: the board that is expected, or NULL for any with an expander
 * @params: further ones for the overlay
 * @chip: receives the kind of chip
 *
 * Return: false, after telling the user why, if it is not.
 */
bool identify_expander(struct setup *setup, const struct board *board, const char *params,
		       enum chip *chip)
{
	struct snapshot *snapshot = &setup->trial.expander;
	int bus = setup->loader->bus(setup, false), address = snapshot->address;
	const char *reason;

	snapshot->count = 0;
	*chip = NATIVE;

	/* A controller with I2C of its own answers no read, and at its usual places gets none. */
	if (board && board->chip == NATIVE)
		return (address >= US2066_ADDRESS && address <= AIP31068_ADDRESS) ||
		       receive_byte(bus, address) < 0 ||
		       refuse(address, text("is not the chip that the board %s has", board->name));

	reason = identify_by_reading(bus, address, chip);
	if (reason)
		return refuse(address, text("%s.\nlcdctl has not written to it", reason));
	if (*chip == PCF8574 && (!board || board->chip == PCF8574))
		return identify_backpack(setup, bus, board, params);

	if (*chip == PCF8574) {
		if (is_resting_mcp(bus, address, board->chip))
			*chip = board->chip;
	} else if (*chip == MCP23008 && !has_iocon(bus, address, MCP23008)) {
		/* An MCP23017 whose registers mostly hold the same value reads like that too. */
		*chip = MCP23017;
	}
	if (board && board->chip != *chip)
		return refuse(address, text("is not the chip that the board %s has", board->name));

	snapshot->count = *chip == MCP23008 ? MCP23008_REGISTERS : MCP23017_REGISTERS;
	for (int i = 0; i < snapshot->count; i++)
		snapshot->bytes[i] = read_register(bus, address, i);

	/* Adafruit's backpack has R/W on ground, so only the user can tell whether it is one. */
	if (*chip == MCP23008 || call_plate(bus, snapshot))
		return true;

	restore_expander(bus, snapshot);
	return refuse(address, NO_DISPLAY_ANSWERS);
}

/* Send the levels twice, since a PCF8575 whose two ports were equal reads like a PCF8574. */
static void restore_port(int bus, int address, unsigned char port)
{
	if (!send_bytes(bus, address, (unsigned char[]) { port, port }, 2))
		send_byte(bus, address, port);
	warn_of_low_pins(address, port);
}

void restore_expander(int bus, struct snapshot *snapshot)
{
	int ports = snapshot->count / MCP23008_REGISTERS;

	if (snapshot->count == 1)
		restore_port(bus, snapshot->address, snapshot->bytes[0]);

	/* The latches go first and the directions last, so that no output has a wrong level. */
	for (int i = snapshot->count - 1; ports && i >= 0; i--)
		if (i / ports != MCP23008_GPIO)
			write_register(bus, snapshot->address, i, snapshot->bytes[i]);

	snapshot->count = 0;
}
