// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends instructions during a panic, when timers, timekeeping and the cached
 * levels of the lines cannot be relied on.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>

#include "bus/gpio.h"

/* Longer than any set-up, pulse or hold time, even if udelay() falls short by two ticks */
#define ST7066_PANIC_STEP_US	3

static void st7066_panic_wait(u32 ns)
{
	udelay(DIV_ROUND_UP(ns % NSEC_PER_MSEC, NSEC_PER_USEC));
	mdelay(ns / NSEC_PER_MSEC);
}

static void st7066_panic_drive(struct st7066_gpio *gpio, unsigned long lines, unsigned long levels)
{
	unsigned int line;

	lines &= gpio->wired;
	for_each_set_bit(line, &lines, ST7066_LINES)
		gpiod_set_value(gpio->line[line], levels >> line & 1);

	/* The read flushes posted writes. */
	gpiod_get_raw_value(gpio->line[ST7066_RS]);
	udelay(ST7066_PANIC_STEP_US);
}

static void st7066_panic_strobe(struct st7066_gpio *gpio, unsigned int chip, unsigned long levels)
{
	st7066_panic_drive(gpio, ST7066_DATA_LINES | BIT(ST7066_RS), levels);
	st7066_panic_drive(gpio, BIT(ST7066_E + chip), ~0UL);
	st7066_panic_drive(gpio, BIT(ST7066_E + chip), 0);
}

bool st7066_gpio_panic_begin(struct st7066_bus *bus)
{
	struct st7066_gpio *gpio = to_st7066_gpio(bus);

	gpio->panicked = true;

	/* The code that panicked, or a stopped CPU, may hold the controller's lock. */
	if (gpio->may_lock && !bus->panic_may_lock)
		return false;

	/* A panic must not sleep, and turning the data lines back into outputs can. */
	if (gpio->can_sleep || READ_ONCE(gpio->data_is_input))
		return false;

	/* Finish a strobe that was interrupted, and wait for whatever that executes. */
	udelay(ST7066_PANIC_STEP_US);
	st7066_panic_drive(gpio, GENMASK(ST7066_LINES - 1, ST7066_E), 0);
	st7066_panic_wait(bus->wait_ns[ST7066_WAIT_CLEAR]);

	return true;
}

void st7066_gpio_panic_run(struct st7066_bus *bus, unsigned int chip,
			   const struct st7066_insn *insn, unsigned int count)
{
	struct st7066_gpio *gpio = to_st7066_gpio(bus);

	for (; count--; insn++) {
		unsigned long rs = insn->flags & ST7066_INSN_RS ? BIT(ST7066_RS) : 0;

		st7066_panic_strobe(gpio, chip, rs | insn->byte);
		if (st7066_bus_has_second_strobe(bus, insn))
			st7066_panic_strobe(gpio, chip, rs | (u8)(insn->byte << 4));
		st7066_panic_wait(st7066_bus_exec_ns(bus, insn));
	}
}
