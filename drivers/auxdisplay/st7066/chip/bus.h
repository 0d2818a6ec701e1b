/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BUS_H
#define ST7066_BUS_H

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "chip/encoder.h"

/* The ST7066U wants this long before each read of the busy flag. */
#define ST7066_BF_DELAY_US	80

/*
 * How long a shutdown, a suspend or an unbind may go on using the bus. A transfer on a stuck bus
 * lasts until the adapter's timeout, so the limit is much shorter once a transfer has failed.
 */
#define ST7066_STOP_MS		10000
#define ST7066_STOP_FAILED_MS	250

struct device;
struct st7066_bus;

/**
 * struct st7066_bus_ops - a way to reach the module's pins; calls may sleep, and never overlap
 * @reset: drive every line low, whatever state they are in
 * @run: send instructions to one controller, each no earlier than
 *	st7066_bus_deadline(), and call st7066_bus_sent() after its last strobe. On a bus that
 *	can get stuck, fail before the next transfer once st7066_bus_is_given_up().
 * @check_power: return -ECONNRESET if the module has been without power since the last
 *	call of any of these operations; optional
 * @backlight: switch a backlight that is part of the bus; optional
 * @panic_begin: in a panic, take the bus over from whatever was using it, and return
 *	whether that worked; optional. This and @panic_run do not sleep.
 * @panic_run: after @panic_begin, send instructions that do not read, and wait for each
 */
struct st7066_bus_ops {
	int (*reset)(struct st7066_bus *bus);
	int (*run)(struct st7066_bus *bus, unsigned int chip, struct st7066_insn *insn,
		   unsigned int count);
	int (*check_power)(struct st7066_bus *bus);
	int (*backlight)(struct st7066_bus *bus, bool on);
	bool (*panic_begin)(struct st7066_bus *bus);
	void (*panic_run)(struct st7066_bus *bus, unsigned int chip, const struct st7066_insn *insn,
			  unsigned int count);
};

/**
 * struct st7066_bus - what the core and a bus driver share
 * @dev: the display's device
 * @ops: the bus driver
 * @name: what to call the bus in a message
 * @needed_to_read: what to name in a message if reading is asked for without @has_rw
 * @has_rw: R/W is wired
 * @wide: there are 8 data lines
 * @panic_may_lock: the user wants a panic shown even on lines whose controller takes a lock
 * @chips: how many enable lines there are
 * @wait_ns: the time of each &enum st7066_wait at the slowest clock; set by the core
 * @irq_ns: the total time that the bus has spent in interrupts; it wraps
 * @strobed: when the last strobe ended
 * @ready: when the controllers can take the next instruction
 * @stopping: a shutdown, a suspend or an unbind is waiting for the bus
 * @stopping_since: since when, in jiffies
 * @has_failed: something has failed since then
 */
struct st7066_bus {
	struct device *dev;
	const struct st7066_bus_ops *ops;
	const char *name;
	const char *needed_to_read;
	bool has_rw;
	bool wide;
	bool panic_may_lock;
	unsigned int chips;
	u32 wait_ns[ST7066_WAITS];
	u32 irq_ns;
	ktime_t strobed;
	ktime_t ready;
	bool stopping;
	unsigned long stopping_since;
	bool has_failed;
};

static inline void st7066_bus_set_stopping(struct st7066_bus *bus, bool stopping)
{
	WRITE_ONCE(bus->stopping_since, jiffies);
	WRITE_ONCE(bus->has_failed, false);

	/* Pairs with st7066_bus_is_stopping(), so that the two above are seen first. */
	smp_store_release(&bus->stopping, stopping);
}

static inline bool st7066_bus_is_stopping(const struct st7066_bus *bus)
{
	/* Pairs with st7066_bus_set_stopping(). */
	return smp_load_acquire(&bus->stopping);
}

/* Note the result of using the bus, for st7066_bus_is_given_up(). Return: @err. */
static inline int st7066_bus_note_result(struct st7066_bus *bus, int err)
{
	if (err && st7066_bus_is_stopping(bus))
		WRITE_ONCE(bus->has_failed, true);

	return err;
}

/*
 * The same for a switch of the backlight that began at @start, in jiffies. Its result says little
 * about the bus: it may hide a timeout, or come from a missing chip. So go by its duration.
 */
static inline void st7066_bus_note_duration(struct st7066_bus *bus, unsigned long start)
{
	if (time_is_before_jiffies(start + msecs_to_jiffies(ST7066_STOP_FAILED_MS)))
		st7066_bus_note_result(bus, -ETIMEDOUT);
}

/* Return: whether stopping has taken so long that no further transfer may begin. */
static inline bool st7066_bus_is_given_up(const struct st7066_bus *bus)
{
	unsigned int limit_ms;

	if (!st7066_bus_is_stopping(bus))
		return false;

	limit_ms = READ_ONCE(bus->has_failed) ? ST7066_STOP_FAILED_MS : ST7066_STOP_MS;
	return time_is_before_jiffies(READ_ONCE(bus->stopping_since) + msecs_to_jiffies(limit_ms));
}

static inline u32 st7066_bus_exec_ns(const struct st7066_bus *bus, const struct st7066_insn *insn)
{
	return bus->wait_ns[insn->wait];
}

static inline bool st7066_bus_has_second_strobe(const struct st7066_bus *bus,
						const struct st7066_insn *insn)
{
	return !bus->wide && !(insn->flags & ST7066_INSN_ONE_STROBE);
}

static inline ktime_t st7066_bus_deadline(const struct st7066_bus *bus,
					  const struct st7066_insn *insn)
{
	if (insn->flags == ST7066_INSN_READ)
		return ktime_add_us(bus->strobed, ST7066_BF_DELAY_US);

	return bus->ready;
}

static inline void st7066_bus_sent(struct st7066_bus *bus, const struct st7066_insn *insn,
				   ktime_t when)
{
	bus->strobed = when;
	bus->ready = max(bus->ready, ktime_add_ns(when, st7066_bus_exec_ns(bus, insn)));
}

#endif
