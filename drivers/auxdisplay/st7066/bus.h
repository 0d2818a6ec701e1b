/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_BUS_H
#define ST7066_BUS_H

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/pm.h>
#include <linux/sched.h>

#include "encoder.h"

/* The ST7066U wants this long before each look at the busy flag. */
#define ST7066_BF_DELAY_US	80

struct st7066_bus;

/**
 * struct st7066_bus_ops - a way to reach the module's pins; calls may sleep, and never overlap
 * @reset: drive every line low, whatever state they are in
 * @run: send instructions to one controller, each no earlier than st7066_bus_due(),
 *	and call st7066_bus_sent() after its last strobe
 * @backlight: switch a backlight that is part of the bus; optional
 */
struct st7066_bus_ops {
	int (*reset)(struct st7066_bus *bus);
	int (*run)(struct st7066_bus *bus, unsigned int chip, struct st7066_insn *insn,
		   unsigned int count);
	int (*backlight)(struct st7066_bus *bus, bool on);
};

/**
 * struct st7066_bus - what the core and a bus driver share
 * @dev: the display's device
 * @ops: the bus driver
 * @name: what to call the bus in a message
 * @rw_property: the property that wires R/W
 * @has_rw: R/W is wired
 * @wide: there are 8 data lines
 * @chips: how many enable lines there are
 * @ns_per_us: what a microsecond of execution time takes at the slowest clock; set by the core
 * @strobed: when the last strobe ended
 * @ready: when the controllers can take the next instruction
 */
struct st7066_bus {
	struct device *dev;
	const struct st7066_bus_ops *ops;
	const char *name;
	const char *rw_property;
	bool has_rw;
	bool wide;
	unsigned int chips;
	u32 ns_per_us;
	ktime_t strobed;
	ktime_t ready;
};

static inline u32 st7066_bus_exec_ns(const struct st7066_bus *bus, const struct st7066_insn *insn)
{
	if (insn->flags & ST7066_INSN_MIN_WAIT)
		return insn->exec_us * max_t(u32, bus->ns_per_us, NSEC_PER_USEC);

	return insn->exec_us * bus->ns_per_us;
}

static inline bool st7066_bus_has_second_strobe(const struct st7066_bus *bus,
						const struct st7066_insn *insn)
{
	return !bus->wide && !(insn->flags & ST7066_INSN_ONE_STROBE);
}

static inline ktime_t st7066_bus_due(const struct st7066_bus *bus, const struct st7066_insn *insn)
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

/* Sleep on an hrtimer. Neither a signal nor a stray wake-up shortens the wait. */
static inline void st7066_sleep_until(ktime_t deadline)
{
	while (ktime_before(ktime_get(), deadline)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
}

/**
 * struct st7066_model - what a module's compatible says about it
 * @columns: its width
 * @rows: its height
 * @split: its one row is two DDRAM lines
 * @rom: the name of its ROM
 */
struct st7066_model {
	u32 columns;
	u32 rows;
	bool split;
	const char *rom;
};

/* The core, for the bus drivers */
int devm_st7066_register(struct st7066_bus *bus, bool charlcd);
void st7066_shutdown(struct device *dev);
int st7066_suspend(struct device *dev);
int st7066_resume(struct device *dev);

#endif
