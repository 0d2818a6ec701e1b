// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends instructions to a display on GPIO lines.
 *
 * Each instruction goes out at its deadline: from an hrtimer's interrupt, so
 * that nothing can stretch the enable pulse, or from the calling thread if a
 * line can sleep.
 */

#include <linux/bitmap.h>

#include "base/sleep.h"
#include "bus/gpio.h"
#include "compat.h"

/* The strictest of the ST7066U and the HD44780U, at 2.7 V and at 5 V */
#define ST7066_TC_NS		1200	/* enable cycle */
#define ST7066_TPW_NS		480	/* enable high; covers tDSW and tDDR too */
#define ST7066_TAS_NS		60	/* RS and R/W set-up */
#define ST7066_TAH_NS		20	/* RS and R/W hold; covers tH too */

/* The timer is set early by its own latency, but by no more than this. */
#define ST7066_MAX_LEAD_NS	10000

/* The most CPU time charged for one interrupt; any more was spent on something else. */
#define ST7066_MAX_IRQ_NS	50000

/* A write to an expander that takes longer than this may have ended in its adapter's timeout. */
#define ST7066_SLOW_WRITE_MS	10

/* The longest tick of a clock that can time a strobe */
#define ST7066_TICK_NS		1000

/*
 * ndelay() can fall short by two ticks of the clock, and a Raspberry Pi Zero's clock ticks
 * only once a microsecond. So spin on ktime_get() instead, and time each interval from the
 * start of a tick.
 *
 * No spin is longer than ST7066_MAX_LEAD_NS, and reading the clock takes over a
 * nanosecond. One try per nanosecond is thus enough, and ends the loop if the clock stops.
 */
static void st7066_spin_until(ktime_t deadline)
{
	int tries = ST7066_MAX_LEAD_NS;

	while (ktime_before(ktime_get(), deadline) && --tries)
		;
}

/* Return: the time at the start of the clock's next tick. */
static ktime_t st7066_next_tick(void)
{
	ktime_t start = ktime_get(), now;
	int tries = ST7066_TICK_NS;

	do {
		now = ktime_get();
	} while (now == start && --tries);

	return now;
}

/* Return: a time by which the last write to @line had reached its pin. */
static ktime_t st7066_gpio_flush(struct st7066_gpio *gpio, unsigned int line)
{
	struct gpio_desc *desc = gpio->line[line];

	/* Writes are posted on a Raspberry Pi 5, and only a read waits for them. */
	if (!gpio->can_sleep || !gpiod_cansleep(desc))
		gpiod_get_raw_value(desc);

	return st7066_next_tick();
}

/* On an expander, this is one transfer for all of @lines. */
static int st7066_gpio_set_together(struct st7066_gpio *gpio, unsigned long lines)
{
	struct gpio_desc *desc[ST7066_LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	for (; lines; lines &= lines - 1) {
		unsigned int line = __ffs(lines);

		values |= (gpio->levels >> line & 1) << count;
		desc[count++] = gpio->line[line];
	}

	return gpiod_set_array_value_cansleep(count, desc, NULL, &values);
}

/*
 * Set @lines one by one through gpiod_direction_output(), whose failure every driver reports.
 * The enable lines have the highest numbers, so they change after the data.
 */
static int st7066_gpio_set_checked(struct st7066_gpio *gpio, unsigned long lines)
{
	int err = 0;

	for (; !err && lines; lines &= lines - 1)
		err = gpiod_direction_output(gpio->line[__ffs(lines)],
					     gpio->levels >> __ffs(lines) & 1);

	return err;
}

/*
 * Many expanders' drivers cannot report a failed write, so on a stuck bus every write of a frame
 * would wait for its timeout. After a slow write, make the next in a way that does report it.
 */
static int st7066_gpio_set_timed(struct st7066_gpio *gpio, unsigned long lines)
{
	unsigned long start = jiffies;
	int err;

	if (st7066_bus_is_given_up(&gpio->bus))
		return -ETIMEDOUT;

	err = gpio->was_slow ? st7066_gpio_set_checked(gpio, lines) :
			       st7066_gpio_set_together(gpio, lines);
	gpio->was_slow = time_is_before_jiffies(start + msecs_to_jiffies(ST7066_SLOW_WRITE_MS));

	return err;
}

/* Time each transfer by itself, since each could wait for a timeout. */
static int st7066_gpio_set_sleeping(struct st7066_gpio *gpio, unsigned long lines)
{
	int err = 0;

	if (!gpio->one_by_one)
		return st7066_gpio_set_timed(gpio, lines);

	for (; !err && lines; lines &= lines - 1)
		err = st7066_gpio_set_timed(gpio, BIT(__ffs(lines)));

	return err;
}

static int st7066_gpio_drive(struct st7066_gpio *gpio, unsigned long levels)
{
	unsigned long changed = (levels ^ gpio->levels) & gpio->wired;
	int err = 0;

	gpio->levels = levels;
	if (gpio->can_sleep && changed)
		return st7066_gpio_set_sleeping(gpio, changed);

	/* For the few lines that change, this is faster than building an array. */
	for (; !err && changed; changed &= changed - 1)
		err = st7066_gpiod_set_value(gpio->line[__ffs(changed)],
					     levels >> __ffs(changed) & 1);

	return err;
}

/* Wait until @line has had its level for @ns. */
static void st7066_gpio_hold(struct st7066_gpio *gpio, unsigned int line, unsigned int ns)
{
	st7066_spin_until(ktime_add_ns(st7066_gpio_flush(gpio, line), ns));
}

static int st7066_gpio_sample(struct st7066_gpio *gpio, u8 *data)
{
	unsigned int first = __ffs(gpio->wired), count = ST7066_RS - first;
	unsigned long values = 0;
	int err;

	if (gpio->can_sleep)
		err = gpiod_get_array_value_cansleep(count, &gpio->line[first], NULL, &values);
	else
		err = gpiod_get_array_value(count, &gpio->line[first], NULL, &values);

	*data = values << first;
	return err;
}

/* Set RS and the data lines for the next strobe. */
static int st7066_gpio_present(struct st7066_gpio *gpio, unsigned long levels)
{
	bool new_rs = (levels ^ gpio->levels) & BIT(ST7066_RS);
	int err;

	/*
	 * Unlike RS, the data need not be stable until E falls. On an expander, save a slow write
	 * by setting the data lines together with E.
	 */
	if (!new_rs && gpio->can_sleep)
		return 0;

	err = st7066_gpio_drive(gpio, levels);
	if (new_rs)
		st7066_gpio_hold(gpio, ST7066_RS, ST7066_TAS_NS);

	return err;
}

/* One enable pulse, which writes @levels, or reads into @data if R/W is high. */
static int st7066_gpio_strobe(struct st7066_gpio *gpio, unsigned long levels, u8 *data)
{
	ktime_t rose;
	int err;

	err = st7066_gpio_drive(gpio, levels | BIT(gpio->enable));
	if (err)
		return err;

	rose = st7066_gpio_flush(gpio, gpio->enable);
	gpio->earliest = ktime_add_ns(rose, ST7066_TC_NS);
	st7066_spin_until(ktime_add_ns(rose, ST7066_TPW_NS));
	if (levels & BIT(ST7066_RW))
		err = st7066_gpio_sample(gpio, data);

	return st7066_gpio_drive(gpio, levels) ?: err;
}

/* Return: when to wake up for the next instruction. */
static ktime_t st7066_gpio_schedule(struct st7066_gpio *gpio)
{
	gpio->earliest = max(gpio->earliest, st7066_bus_deadline(&gpio->bus, gpio->next));

	return ktime_sub_ns(gpio->earliest, gpio->lead_ns);
}

/*
 * Spin until the deadline, and adjust @lead_ns by how early or late the wake-up was. The
 * lead shrinks fast and grows slowly, since spinning is worse than being a little late.
 */
static void st7066_gpio_await_deadline(struct st7066_gpio *gpio)
{
	s64 early = ktime_sub(gpio->earliest, ktime_get());

	if (early <= 0) {
		gpio->lead_ns += min_t(u64, -early, gpio->lead_ns / 16 + 1);
		gpio->lead_ns = min_t(u32, gpio->lead_ns, ST7066_MAX_LEAD_NS);
		return;
	}

	gpio->lead_ns -= min_t(u64, early / 2, gpio->lead_ns);
	st7066_spin_until(gpio->earliest);
}

static int st7066_gpio_send_next(struct st7066_gpio *gpio)
{
	struct st7066_insn *insn = gpio->next++;
	unsigned long control = (gpio->levels & BIT(ST7066_RW)) |
				(insn->flags & ST7066_INSN_RS ? BIT(ST7066_RS) : 0);
	u8 high = insn->byte, low = insn->byte << 4;
	ktime_t fell;
	int err;

	err = st7066_gpio_present(gpio, control | high);
	if (err)
		return err;

	st7066_gpio_await_deadline(gpio);
	err = st7066_gpio_strobe(gpio, control | high, &high);
	insn->byte = high;

	if (!err && st7066_bus_has_second_strobe(&gpio->bus, insn)) {
		/*
		 * Hold the data for tAH after E falls. Posted writes keep their order and arrive
		 * more than tAH apart, so E needs no flush here.
		 */
		st7066_spin_until(ktime_add_ns(st7066_next_tick(), ST7066_TAH_NS));
		err = st7066_gpio_present(gpio, control | low);
		st7066_spin_until(gpio->earliest);
		err = err ?: st7066_gpio_strobe(gpio, control | low, &low);
		insn->byte = (high & 0xf0) | low >> 4;
	}

	fell = st7066_gpio_flush(gpio, gpio->enable);
	st7066_spin_until(ktime_add_ns(fell, ST7066_TAH_NS));
	st7066_bus_sent(&gpio->bus, insn, fell);

	return err;
}

static enum hrtimer_restart st7066_gpio_timer(struct hrtimer *timer)
{
	struct st7066_gpio *gpio = container_of(timer, struct st7066_gpio, timer);

	/* panic() enables interrupts again at its end, so the timer can still fire. */
	if (gpio->panicked)
		return HRTIMER_NORESTART;

	gpio->err = st7066_gpio_send_next(gpio);
	gpio->bus.irq_ns += clamp_t(s64, gpio->bus.strobed - hrtimer_get_expires(timer), 0,
				    ST7066_MAX_IRQ_NS);
	if (gpio->err || gpio->next == gpio->end) {
		complete(&gpio->done);
		return HRTIMER_NORESTART;
	}

	hrtimer_set_expires(timer, st7066_gpio_schedule(gpio));
	return HRTIMER_RESTART;
}

/* On PREEMPT_RT a controller's spinlock sleeps, so only a timer in a softirq may take it. */
static enum hrtimer_mode st7066_gpio_timer_mode(const struct st7066_gpio *gpio)
{
	return gpio->may_lock ? HRTIMER_MODE_ABS : HRTIMER_MODE_ABS_HARD;
}

/* As in the timer, no interrupt may stretch the pulse, unless setting a line can sleep. */
static int st7066_gpio_send_from_thread(struct st7066_gpio *gpio)
{
	int err;

	if (gpio->can_sleep || (IS_ENABLED(CONFIG_PREEMPT_RT) && gpio->may_lock))
		return st7066_gpio_send_next(gpio);

	local_irq_disable();
	err = st7066_gpio_send_next(gpio);
	local_irq_enable();

	return err;
}

static int st7066_gpio_send_all(struct st7066_gpio *gpio)
{
	int err = 0;

	if (gpio->can_sleep || !st7066_has_fine_timers()) {
		while (!err && gpio->next != gpio->end) {
			st7066_sleep_until(st7066_gpio_schedule(gpio));
			err = st7066_gpio_send_from_thread(gpio);
		}
		return err;
	}

	hrtimer_start(&gpio->timer, st7066_gpio_schedule(gpio), st7066_gpio_timer_mode(gpio));
	wait_for_completion_state(&gpio->done, TASK_IDLE);
	/* On another CPU the callback may not have returned yet. */
	hrtimer_cancel(&gpio->timer);

	return gpio->err;
}

/* E and R/W go low first, so that the module has released the data lines before we drive them. */
static int st7066_gpio_reset(struct st7066_bus *bus)
{
	struct st7066_gpio *gpio = to_st7066_gpio(bus);
	int err;

	for (int line = ST7066_LINES - 1; line >= 0; line--) {
		if (!gpio->line[line])
			continue;

		/*
		 * An expander's driver may cache the directions, which the chip loses
		 * with its power. Changing one makes it write them all again.
		 */
		if (line == ST7066_RS - 1 && gpiod_cansleep(gpio->line[line])) {
			err = gpiod_direction_input(gpio->line[line]);
			if (err)
				return err;
		}

		err = gpiod_direction_output(gpio->line[line], 0);
		if (err)
			return err;
		if (line >= ST7066_RS)
			st7066_gpio_hold(gpio, line, ST7066_TAS_NS);
	}

	gpio->levels = 0;
	WRITE_ONCE(gpio->data_is_input, false);

	return 0;
}

/* Changing a line's direction can sleep on any controller, so the timer never does it. */
static int st7066_gpio_set_direction(struct st7066_gpio *gpio, bool read)
{
	unsigned long data = gpio->wired & ST7066_DATA_LINES;
	unsigned int line;
	int err;

	if (read == !!(gpio->levels & BIT(ST7066_RW)))
		return 0;
	if (!read)
		return st7066_gpio_reset(&gpio->bus);

	WRITE_ONCE(gpio->data_is_input, true);
	for_each_set_bit(line, &data, ST7066_LINES) {
		err = gpiod_direction_input(gpio->line[line]);
		if (err)
			return err;
	}

	gpio->levels &= ~ST7066_DATA_LINES;
	err = st7066_gpio_drive(gpio, gpio->levels | BIT(ST7066_RW));
	st7066_gpio_hold(gpio, ST7066_RW, ST7066_TAS_NS);

	return err;
}

static int st7066_gpio_run(struct st7066_bus *bus, unsigned int chip, struct st7066_insn *insn,
			   unsigned int count)
{
	struct st7066_gpio *gpio = to_st7066_gpio(bus);
	struct st7066_insn *end = insn + count;
	int err = 0;

	gpio->enable = ST7066_E + chip;

	/* Send each run of reads or of writes on its own, and turn the data lines in between. */
	while (!err && insn != end) {
		u8 read = insn->flags & ST7066_INSN_READ;

		gpio->next = insn;
		while (insn != end && (insn->flags & ST7066_INSN_READ) == read)
			insn++;
		gpio->end = insn;

		err = st7066_gpio_set_direction(gpio, read) ?: st7066_gpio_send_all(gpio);
	}

	/*
	 * Leave all lines low: one that is high while the module's supply dips can make its
	 * power-on reset fail.
	 */
	return err ?: st7066_gpio_set_direction(gpio, false) ?: st7066_gpio_drive(gpio, 0);
}

static const struct st7066_bus_ops st7066_gpio_ops = {
	.reset = st7066_gpio_reset,
	.run = st7066_gpio_run,
	.panic_begin = st7066_gpio_panic_begin,
	.panic_run = st7066_gpio_panic_run,
};

/* Call this after getting the lines, since their controllers decide the timer's mode. */
void st7066_gpio_init(struct st7066_gpio *gpio)
{
	gpio->bus.ops = &st7066_gpio_ops;
	/* Subtracting the lead from 0 would give a negative expiry, which never fires. */
	gpio->earliest = ktime_get();
	gpio->lead_ns = NSEC_PER_USEC;
	init_completion(&gpio->done);
	hrtimer_setup(&gpio->timer, st7066_gpio_timer, CLOCK_MONOTONIC,
		      st7066_gpio_timer_mode(gpio));
}
