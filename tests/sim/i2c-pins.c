// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO chip whose two pins are SDA and SCL of the board's device, for i2c-gpio to bit-bang.
 */

#include <linux/gpio/driver.h>
#include <linux/ktime.h>

#include "board.h"

enum { SDA, SCL };

struct sim_i2c_pins {
	struct gpio_chip gc;
	struct sim_board *board;
	bool level[2];		/* as the host leaves them */
	bool pulling;		/* the device holds SDA low */
	bool ignoring;		/* until the next start condition */
	bool reading;
	unsigned int clocks;	/* of this byte, which has nine */
	unsigned int bytes;	/* since the start condition */
	u8 shift;
};

static void take_byte(struct sim_i2c_pins *pins)
{
	struct sim_board *board = pins->board;

	sim_i2c_count(board, 1);
	if (!pins->bytes) {
		pins->ignoring = !board->plugged || pins->shift >> 1 != board->setup.address;
		pins->reading = pins->shift & 1;
	} else if (!pins->reading) {
		board->counts.i2c_written++;
		sim_i2c_device(board)->write(board, pins->bytes - 1, pins->shift, ktime_get_ns());
	}

	pins->pulling = !pins->ignoring && !(pins->bytes && pins->reading);
	board->counts.i2c_longest = max(board->counts.i2c_longest, ++pins->bytes);
}

static void clock_rises(struct sim_i2c_pins *pins)
{
	if (pins->clocks++ < 8)
		pins->shift = pins->shift << 1 | pins->level[SDA];
	else if (pins->level[SDA] && !pins->pulling)
		pins->ignoring = true;
}

static void clock_falls(struct sim_i2c_pins *pins)
{
	if (pins->clocks == 8) {
		take_byte(pins);
		return;
	}

	pins->clocks %= 9;
	if (pins->reading && !pins->clocks)
		pins->shift = sim_i2c_device(pins->board)->read(pins->board, pins->bytes - 1,
								ktime_get_ns());
	pins->pulling = pins->reading && !(pins->shift & 0x80);
}

static int set(struct gpio_chip *gc, unsigned int pin, int value)
{
	struct sim_i2c_pins *pins = gpiochip_get_data(gc);
	unsigned long flags;

	if (pins->level[pin] == !!value)
		return 0;

	raw_spin_lock_irqsave(&pins->board->lock, flags);
	pins->level[pin] = value;
	if (pin == SDA && pins->level[SCL]) {
		/* A start condition, or a stop condition if SDA rose */
		pins->ignoring = value;
		pins->reading = false;
		pins->clocks = 0;
		pins->bytes = 0;
	} else if (pin == SCL && !pins->ignoring) {
		if (value)
			clock_rises(pins);
		else
			clock_falls(pins);
	}
	raw_spin_unlock_irqrestore(&pins->board->lock, flags);

	return 0;
}

static void set_blindly(struct gpio_chip *gc, unsigned int pin, int value)
{
	set(gc, pin, value);
}

static int release(struct gpio_chip *gc, unsigned int pin)
{
	return set(gc, pin, 1);
}

static int get(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_i2c_pins *pins = gpiochip_get_data(gc);

	return pins->level[pin] && !(pin == SDA && pins->pulling);
}

int sim_i2c_pins_add(struct sim_board *board)
{
	struct sim_i2c_pins *pins = devm_kzalloc(board->dev, sizeof(*pins), GFP_KERNEL);

	if (!pins)
		return -ENOMEM;

	pins->board = board;
	pins->level[SDA] = true;
	pins->level[SCL] = true;
	pins->ignoring = true;

	pins->gc = (struct gpio_chip) {
		.label = dev_name(board->dev),
		.parent = board->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 2,
		.direction_input = release,
		.direction_output = set,
		.get = get,
	};
	sim_gpio_use_setter(&pins->gc, set, set_blindly);

	return devm_gpiochip_add_data(board->dev, &pins->gc, pins);
}
