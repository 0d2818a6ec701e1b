// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display on GPIO lines.
 *
 * Each instruction goes out at its deadline: from an hrtimer's interrupt, so
 * that nothing can stretch the enable pulse, or from the calling thread if a
 * line can sleep.
 */

#include <linux/bitmap.h>
#include <linux/completion.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/log2.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "bus/drivers.h"
#include "chip/bus.h"
#include "chip/geometry.h"
#include "compat.h"
#include "core.h"

/* The strictest of the ST7066U and the HD44780U, at 2.7 V and at 5 V */
#define ST7066_TC_NS		1200	/* enable cycle */
#define ST7066_TPW_NS		480	/* enable high; covers tDSW and tDDR too */
#define ST7066_TAS_NS		60	/* RS and R/W set-up */
#define ST7066_TAH_NS		20	/* RS and R/W hold; covers tH too */

/* The timer is set this early, which is about the time from its expiry to the first edge. */
#define ST7066_LEAD_NS		2000

/* The longest tick of a clock that can time a strobe */
#define ST7066_TICK_NS		1000

/* Bit numbers in a set of levels. DB0 to DB7 come first, so a byte is its own levels. */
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
 * @wired: which those are
 * @levels: what the lines were last set to; the data lines are inputs while R/W is high
 * @can_sleep: setting some line can sleep, so the timer is not used
 * @earliest: when an enable line may next rise
 * @timer: sends one instruction each time it fires, and owns the bus until it completes @done
 * @done: completed by the timer after the last instruction
 * @next: the next instruction to send
 * @end: just past the last
 * @enable: the enable line to strobe
 * @err: the result of the last instruction
 */
struct st7066_gpio {
	struct st7066_bus bus;
	struct gpio_desc *line[ST7066_LINES];
	unsigned long wired;
	unsigned long levels;
	bool can_sleep;
	ktime_t earliest;

	struct hrtimer timer;
	struct completion done;
	struct st7066_insn *next;
	struct st7066_insn *end;
	unsigned int enable;
	int err;
};

static struct st7066_gpio *to_st7066_gpio(struct st7066_bus *bus)
{
	return container_of(bus, struct st7066_gpio, bus);
}

/*
 * ndelay() can fall short by two ticks of the clock, and a Raspberry Pi Zero's
 * ticks once a microsecond. So intervals are timed here, from the start of a
 * tick. No spin is longer than ST7066_LEAD_NS, and reading a clock takes over a
 * nanosecond, which bounds the loops even if the clock stands still.
 */
static void st7066_spin_until(ktime_t deadline)
{
	int tries = ST7066_LEAD_NS;

	while (ktime_before(ktime_get(), deadline) && --tries)
		;
}

/* Return: a time by which the last write to @line had reached its pin. */
static ktime_t st7066_gpio_flush(struct st7066_gpio *gpio, unsigned int line)
{
	struct gpio_desc *desc = gpio->line[line];
	ktime_t start, now;
	int tries = ST7066_TICK_NS;

	/* Writes are posted on a Raspberry Pi 5, and only a read waits for them. */
	if (!gpio->can_sleep || !gpiod_cansleep(desc))
		gpiod_get_raw_value(desc);

	start = ktime_get();
	do {
		now = ktime_get();
	} while (now == start && --tries);

	return now;
}

/* Set several lines, with one register write if the GPIO controller supports it. */
static int st7066_gpio_set_lines(struct st7066_gpio *gpio, unsigned long lines)
{
	struct gpio_desc *desc[ST7066_LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	for (; lines; lines &= lines - 1) {
		unsigned int line = __ffs(lines);

		values |= (gpio->levels >> line & 1) << count;
		desc[count++] = gpio->line[line];
	}

	if (gpio->can_sleep)
		return gpiod_set_array_value_cansleep(count, desc, NULL, &values);

	return gpiod_set_array_value(count, desc, NULL, &values);
}

static int st7066_gpio_drive(struct st7066_gpio *gpio, unsigned long levels)
{
	unsigned long changed = (levels ^ gpio->levels) & gpio->wired;

	gpio->levels = levels;
	if (!gpio->can_sleep && is_power_of_2(changed))
		return st7066_gpiod_set_value(gpio->line[__ffs(changed)], !!(levels & changed));

	return changed ? st7066_gpio_set_lines(gpio, changed) : 0;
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

/* One enable pulse, which writes or reads @data and leaves in @fell when it ended. */
static int st7066_gpio_strobe(struct st7066_gpio *gpio, bool rs, u8 *data, ktime_t *fell)
{
	bool read = gpio->levels & BIT(ST7066_RW);
	unsigned long levels = (read ? BIT(ST7066_RW) : *data) | rs << ST7066_RS;
	bool new_rs = (levels ^ gpio->levels) & BIT(ST7066_RS);
	ktime_t rose;
	int err;

	/* Data is latched as E falls, so on an expander it can share a slow write with the rise. */
	if (new_rs || !gpio->can_sleep) {
		err = st7066_gpio_drive(gpio, levels);
		if (err)
			return err;
	}
	if (new_rs)
		st7066_gpio_hold(gpio, ST7066_RS, ST7066_TAS_NS);
	st7066_spin_until(gpio->earliest);

	err = st7066_gpio_drive(gpio, levels | BIT(gpio->enable));
	if (err)
		return err;

	rose = st7066_gpio_flush(gpio, gpio->enable);
	gpio->earliest = ktime_add_ns(rose, ST7066_TC_NS);
	st7066_spin_until(ktime_add_ns(rose, ST7066_TPW_NS));
	if (read)
		err = st7066_gpio_sample(gpio, data);

	err = st7066_gpio_drive(gpio, levels) ?: err;
	*fell = st7066_gpio_flush(gpio, gpio->enable);
	st7066_spin_until(ktime_add_ns(*fell, ST7066_TAH_NS));

	return err;
}

/* Return: when to wake up for the next instruction. */
static ktime_t st7066_gpio_schedule(struct st7066_gpio *gpio)
{
	gpio->earliest = max(gpio->earliest, st7066_bus_deadline(&gpio->bus, gpio->next));

	return ktime_sub_ns(gpio->earliest, ST7066_LEAD_NS);
}

static int st7066_gpio_send_next(struct st7066_gpio *gpio)
{
	struct st7066_insn *insn = gpio->next++;
	bool rs = insn->flags & ST7066_INSN_RS;
	u8 high = insn->byte, low = insn->byte << 4;
	ktime_t fell = 0;
	int err;

	err = st7066_gpio_strobe(gpio, rs, &high, &fell);
	insn->byte = high;
	if (!err && st7066_bus_has_second_strobe(&gpio->bus, insn)) {
		err = st7066_gpio_strobe(gpio, rs, &low, &fell);
		insn->byte = (high & 0xf0) | low >> 4;
	}

	st7066_bus_sent(&gpio->bus, insn, fell);
	return err;
}

static enum hrtimer_restart st7066_gpio_timer(struct hrtimer *timer)
{
	struct st7066_gpio *gpio = container_of(timer, struct st7066_gpio, timer);

	gpio->err = st7066_gpio_send_next(gpio);
	if (gpio->err || gpio->next == gpio->end) {
		complete(&gpio->done);
		return HRTIMER_NORESTART;
	}

	hrtimer_set_expires(timer, st7066_gpio_schedule(gpio));
	return HRTIMER_RESTART;
}

static int st7066_gpio_send_all(struct st7066_gpio *gpio)
{
	int err = 0;

	if (gpio->can_sleep) {
		while (!err && gpio->next != gpio->end) {
			st7066_sleep_until(st7066_gpio_schedule(gpio));
			err = st7066_gpio_send_next(gpio);
		}
		return err;
	}

	hrtimer_start(&gpio->timer, st7066_gpio_schedule(gpio), HRTIMER_MODE_ABS_HARD);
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

		err = gpiod_direction_output(gpio->line[line], 0);
		if (err)
			return err;
		if (line >= ST7066_RS)
			st7066_gpio_hold(gpio, line, ST7066_TAS_NS);
	}

	gpio->levels = 0;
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
	while (!err && insn != end) {
		u8 read = insn->flags & ST7066_INSN_READ;

		gpio->next = insn;
		while (insn != end && (insn->flags & ST7066_INSN_READ) == read)
			insn++;
		gpio->end = insn;

		err = st7066_gpio_set_direction(gpio, read) ?: st7066_gpio_send_all(gpio);
	}

	/* A line that is high while the supply dips can make the power-on reset fail. */
	return err ?: st7066_gpio_set_direction(gpio, false) ?: st7066_gpio_drive(gpio, 0);
}

static const struct st7066_bus_ops st7066_gpio_ops = {
	.reset = st7066_gpio_reset,
	.run = st7066_gpio_run,
};

/* gpiolib emulates these by changing the direction, which can sleep, and has no call to tell. */
static bool st7066_gpio_is_single_ended(struct device *dev, const char *name, unsigned int index)
{
	static const char * const suffixes[] = { "gpios", "gpio" };
	struct fwnode_reference_args args;
	char property[32];

	for (int i = 0; i < ARRAY_SIZE(suffixes); i++) {
		snprintf(property, sizeof(property), "%s-%s", name, suffixes[i]);
		if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0,
						       index, &args))
			continue;

		fwnode_handle_put(args.fwnode);
		return args.nargs > 1 && args.args[args.nargs - 1] & GPIO_SINGLE_ENDED;
	}

	return false;
}

static int st7066_gpio_get(struct st7066_gpio *gpio, const char *name, unsigned int first,
			   unsigned int count)
{
	struct device *dev = gpio->bus.dev;

	for (int i = 0; i < count; i++) {
		struct gpio_desc *desc = devm_gpiod_get_index(dev, name, i, GPIOD_ASIS);

		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);

		gpio->line[first + i] = desc;
		gpio->wired |= BIT(first + i);
		gpio->can_sleep |= gpiod_cansleep(desc) ||
				   st7066_gpio_is_single_ended(dev, name, i);
	}

	return 0;
}

static int st7066_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int width = max(gpiod_count(dev, "data"), 0);
	int chips = max(gpiod_count(dev, "enable"), 0);
	struct st7066_gpio *gpio;
	int err;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines, not %d\n",
				     width);
	if (chips < 1 || chips > ST7066_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must have 1 or 2 lines, not %d\n",
				     chips);

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus = (struct st7066_bus) {
		.dev = dev,
		.ops = &st7066_gpio_ops,
		.name = "the GPIO controller",
		.rw_property = "rw-gpios",
		.has_rw = gpiod_count(dev, "rw") > 0,
		.wide = width == 8,
		.chips = chips,
	};
	/* Subtracting the lead from 0 would give a negative expiry, which never fires. */
	gpio->earliest = ktime_get();
	init_completion(&gpio->done);
	hrtimer_setup(&gpio->timer, st7066_gpio_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	err = st7066_gpio_get(gpio, "enable", ST7066_E, chips) ?:
	      st7066_gpio_get(gpio, "rs", ST7066_RS, 1) ?:
	      st7066_gpio_get(gpio, "rw", ST7066_RW, gpio->bus.has_rw) ?:
	      st7066_gpio_get(gpio, "data", ST7066_RS - width, width);
	if (err)
		return err;

	return devm_st7066_register(&gpio->bus, st7066_use_charlcd);
}

static void st7066_gpio_shutdown(struct platform_device *pdev)
{
	st7066_shutdown(&pdev->dev);
}

static const struct st7066_model st7066_lcd_012n002a = { .columns = 12, .rows = 2, .rom = "0b" };
static const struct st7066_model st7066_pc1202lru = { .columns = 12, .rows = 2, .rom = "0a" };
static const struct st7066_model st7066_cfah1602m = { .columns = 16, .rows = 2, .rom = "0b" };
static const struct st7066_model st7066_lcd_016n001a = {
	.columns = 16, .rows = 1, .split = true, .rom = "0b",
};

static const struct of_device_id st7066_gpio_of_match[] = {
	{ .compatible = "crystalfontz,cfah1602m", .data = &st7066_cfah1602m },
	{ .compatible = "powertip,pc1202lru", .data = &st7066_pc1202lru },
	{ .compatible = "sitronix,st7066u" },
	{ .compatible = "vishay,lcd-012n002a", .data = &st7066_lcd_012n002a },
	{ .compatible = "vishay,lcd-016n001a", .data = &st7066_lcd_016n001a },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_gpio_of_match);

struct platform_driver st7066_gpio_driver = {
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_gpio_of_match,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
	.probe = st7066_gpio_probe,
	.shutdown = st7066_gpio_shutdown,
};
