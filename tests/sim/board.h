/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <linux/device.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>

#include "chip.h"

struct gpio_chip;

/* Each member is a setting of the same name in the "control" file. */
struct sim_setup {
	struct sim_part part;
	u32 columns;
	u32 rows;
	u32 split;		/* the right half of the row is the second common line */
	u32 fold;		/* rows 3 and 4 start at this position; 0 means the glass's width */
	u32 chips;
	u32 width;		/* data lines that are connected: 4 or 8 */
	u32 grounded;		/* the others are tied low rather than left to their pull-ups */
	u32 inverted;		/* a mask of lines that pass through an inverter */
	u32 switched;		/* power comes through the VDD line */
	u32 pulled_up;		/* a mask of lines that are high unless driven */
	u32 bad_reset;		/* the supply rises too slowly for the power-on reset */
	u32 stuck_low;		/* a mask of lines that are shorted to ground */
	u32 scl_low;		/* the I2C clock is, so every transfer times out */
	u32 sda_low;		/* its data line is, so every transfer gives this errno */
	u32 floating;		/* a mask of open inputs of an MCP230xx that read at random */
	u32 device;		/* the enum sim_device on an I2C board */
	u32 address;		/* its address */
	u32 lamp;		/* the enum sim_lamp beside it */
	u32 lamp_address;
	u32 volts;		/* the supply of an ST7032: 3 or 5 */
	u32 buttons;		/* a mask of expander pins that a button or a load pulls low */
	u32 posted;		/* GPIO writes arrive late and bunched, as on a Raspberry Pi 5 */
	u32 lazy;		/* GPIO writes are just noted until someone looks, to cost little */
	u32 watch;		/* count changes of the glass, which costs time */
	u32 target;		/* the chip that faults strike */
	u32 fail;		/* this many writes to the GPIO chip or the backpack fail */
	u32 fail_supply;	/* the regulator cannot be turned on */
	u32 lose;		/* the controller misses this strobe from now, counting from 1 */
	u32 bounce;		/* or sees it twice */
	u32 panic_at;		/* the kernel panics as this strobe rises */
	u32 linger;		/* a panic lets interrupts in for this many ms before the report */
	u32 vanish;		/* the adapter unbinds its clients when it resumes or shuts down */
	u32 slots;		/* an ST7032 shows its ROM for the codes from this one to 7 */
	u32 sequential;		/* the columns of a US2066's panel are on its SEG pins in order */
	u32 stretch_ms;		/* the I2C clock is held low this long before each transfer */
	u32 unplug_at;		/* the adapter is pulled out before this written byte from now */
	u32 in_pairs;		/* a PCF8575 changes its ports only after each second byte */
};

#define SIM_PINS	28

/* An I2C device with a register pointer */
struct sim_registers {
	u8 pointer;
	u8 value[256];
};

struct sim_pcf8575 {
	u16 latches;
	u8 first;		/* the first byte of the pair that is being written */
};

/* What an ST7032 has beyond the common instruction set */
struct sim_st7032 {
	bool extended;
	bool booster;
	bool follower;
	u8 ratio;		/* Rab2 to Rab0 */
	u8 contrast;
	s64 follower_since;
};

/* The same of a US2066, by the datasheet's names */
struct sim_us2066 {
	bool re, is, sd, dh, rev, fw, inverting_cursor, bdc, bds, fade;
	u8 pending;		/* the command that waits for its value, or 0 */
	u8 scroll;
	u8 rom;
	u8 opr;
	u8 contrast;
	u8 clock;
	u8 seg_pins;
};

#define SIM_JOURNAL_LEN	65536

struct sim_write {
	s64 when;
	u32 levels;
};

/* A module, and the wires to it */
struct sim_board {
	struct device *dev;
	struct dentry *dir;	/* in debugfs */
	bool gpio_locks;	/* the GPIO chip holds gpio_lock while it sets a pin */
	spinlock_t gpio_lock;	/* protects nothing, but stays held if the holder panics */
	raw_spinlock_t lock;	/* protects all that follows */
	struct sim_setup setup;
	struct sim_chip chip[2];
	struct rnd_state noise;
	bool plugged;
	bool backpack;
	bool slept_lit;
	bool panicking;
	s64 written_at;		/* when the host last set a pin of the GPIO chip */
	u8 control;		/* the last control byte of a controller with its own I2C */
	bool wants_control;
	struct notifier_block panic_notifier;
	bool reports_errors;
	u8 port[SIM_PINS];	/* the line on each pin of the GPIO chip or the expander */
	u8 default_port[SIM_PINS];
	struct sim_registers mcp;
	struct sim_registers lamp;
	u8 pcf8574;		/* its output latches */
	struct sim_pcf8575 pcf8575;
	u8 lamp_latched[4];	/* the SN3193's PWM and LED control registers, once updated */
	struct sim_st7032 st7032;
	struct sim_us2066 us2066;
	u32 levels;		/* as the host sets them */
	u32 outputs;		/* the lines that the host drives */
	u32 masked;		/* enable lines whose present strobe is being lost */
	u32 seen;		/* as they arrive at the module */
	s64 now;		/* when they last changed, or will if a write is in flight */
	unsigned int pending;
	struct sim_write *journal;
	struct sim_counts counts;
	struct sim_pwm pwm[2];
	struct sim_cell glass[SIM_MAX_CELLS];
	int cursor;		/* the cell that last had it */
	unsigned int traced;
	struct sim_pulse trace[SIM_TRACE_LEN];
};

/* board.c; the caller holds the lock. */
void sim_board_reset(struct sim_board *board);
void sim_board_plug(struct sim_board *board, bool plugged);
void sim_board_update(struct sim_board *board, s64 when);
void sim_board_catch_up(struct sim_board *board);
u32 sim_board_sense(struct sim_board *board, s64 when);
bool sim_board_write_fails(struct sim_board *board);
void sim_board_look(struct sim_board *board, struct sim_cell *cells);
void sim_board_watch(struct sim_board *board);

/**
 * struct sim_i2c_device - a device on the I2C bus; the caller holds the lock
 * @power_on: puts it in its initial state
 * @write: takes byte number @index of a transfer, at its acknowledge
 * @read: supplies byte number @index of a transfer; NULL if the device cannot be read
 */
struct sim_i2c_device {
	void (*power_on)(struct sim_board *board);
	void (*write)(struct sim_board *board, unsigned int index, u8 byte, s64 when);
	u8 (*read)(struct sim_board *board, unsigned int index, s64 when);
};

extern const struct sim_i2c_device sim_pcf8574, sim_pcf8575, sim_mcp230xx, sim_native, sim_lamp;

const struct sim_i2c_device *sim_i2c_device(const struct sim_board *board);
void sim_i2c_count(struct sim_board *board, unsigned int bytes);
bool sim_native_is_blank(const struct sim_board *board);
void sim_us2066_power_on(struct sim_board *board);
void sim_us2066_execute(struct sim_board *board, bool rs, u8 byte, s64 when);
struct sim_cell sim_us2066_cell(const struct sim_board *board, int x, int y);
u32 sim_lamp_colour(const struct sim_board *board);
u32 sim_lamp_microamps(const struct sim_board *board);

/* Drive the lines on the pins in @outputs to @levels; read those of @count pins. */
void sim_board_drive_pins(struct sim_board *board, u32 outputs, u32 levels, s64 when);
u32 sim_board_sense_pins(struct sim_board *board, int count, s64 when);

bool sim_gpio_use_setter(struct gpio_chip *gc,
			 int (*fallible)(struct gpio_chip *gc, unsigned int pin, int value),
			 void (*blind)(struct gpio_chip *gc, unsigned int pin, int value));

int sim_control_add(struct sim_board *board, struct dentry *parent);
int sim_gate_add(struct sim_board *board);
int sim_gpio_add(struct sim_board *board);
int sim_i2c_add(struct sim_board *board);
int sim_i2c_pins_add(struct sim_board *board);
int sim_pwm_add(struct sim_board *board);
int sim_supply_add(struct sim_board *board);
int sim_adapters_add(void);
void sim_adapters_remove(void);
int sim_pi_leds_add(void);
void sim_pi_leds_remove(void);
void sim_overlay_add(struct dentry *parent);

#endif
