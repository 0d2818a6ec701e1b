/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_GPIO_H
#define ST7066_GPIO_H

#include <linux/bits.h>
#include <linux/completion.h>
#include <linux/container_of.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>

#include "chip/bus.h"
#include "chip/geometry.h"

/* Bit numbers in a mask of lines. DB0 to DB7 are bits 0 to 7, so a data byte needs no shift. */
enum st7066_line {
	ST7066_RS = BITS_PER_BYTE,
	ST7066_RW,
	ST7066_E,
	ST7066_LINES = ST7066_E + ST7066_MAX_CHIPS,
};

#define ST7066_DATA_LINES	GENMASK(ST7066_RS - 1, 0)

/**
 * struct st7066_gpio - a GPIO bus
 * @bus: what the core sees
 * @line: the descriptors by &enum st7066_line; NULL if not wired
 * @wired: a mask of the lines that are wired
 * @levels: what the lines were last set to; the data lines are inputs while R/W is high
 * @can_sleep: setting some line can sleep, so the timer is not used
 * @may_lock: setting some line may take a lock of its controller
 * @one_by_one: some line is on an expander that needs a transfer for each line
 * @was_slow: the last write to lines that sleep took long enough to have timed out
 * @data_is_input: some data line may not be an output
 * @panicked: the kernel has panicked, so the timer must leave the lines alone
 * @earliest: when an enable line may next rise
 * @lead_ns: how long before @earliest to wake up
 * @timer: sends one instruction each time it fires, and owns the bus until it completes @done
 * @done: completed by the timer after the last instruction
 * @next: the next instruction to send
 * @end: just past the last instruction to send
 * @enable: the enable line to strobe
 * @err: the result of the last instruction
 */
struct st7066_gpio {
	struct st7066_bus bus;
	struct gpio_desc *line[ST7066_LINES];
	unsigned long wired;
	unsigned long levels;
	bool can_sleep;
	bool may_lock;
	bool one_by_one;
	bool was_slow;
	bool data_is_input;
	bool panicked;
	ktime_t earliest;
	u32 lead_ns;

	struct hrtimer timer;
	struct completion done;
	struct st7066_insn *next;
	struct st7066_insn *end;
	unsigned int enable;
	int err;
};

static inline struct st7066_gpio *to_st7066_gpio(struct st7066_bus *bus)
{
	return container_of(bus, struct st7066_gpio, bus);
}

/* gpio.c */
void st7066_gpio_init(struct st7066_gpio *gpio);

/* gpio-panic.c */
#ifdef CONFIG_ST7066_PANIC
bool st7066_gpio_panic_begin(struct st7066_bus *bus);
void st7066_gpio_panic_run(struct st7066_bus *bus, unsigned int chip,
			   const struct st7066_insn *insn, unsigned int count);
#else
#define st7066_gpio_panic_begin	NULL
#define st7066_gpio_panic_run	NULL
#endif

#endif
