/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What programs read from the simulator's debugfs files "state" and "trace".
 */
#ifndef SIM_STATE_H
#define SIM_STATE_H

#include <linux/types.h>

#define SIM_MAX_CELLS	160
#define SIM_DOT_ROWS	11
#define SIM_TRACE_LEN	1024

#define SIM_VIOLATION_NAMES \
	"tIOL", "tC", "tPW", "tAS", "tAH", "tDSW", "tH", "tDDR", "BF", "BF 80 us", \
	"contention", "address", "stale read", "follower", "I2C read", \
	"Function Set while on", "five zeros in data", "font table", "command set"

enum sim_violation {
	SIM_TIOL,		/* the lines were not low for 40 ms after power-on */
	SIM_TC,			/* enable cycle */
	SIM_TPW,		/* enable high */
	SIM_TAS,		/* RS and R/W set-up */
	SIM_TAH,		/* RS and R/W hold */
	SIM_TDSW,		/* data set-up */
	SIM_TH,			/* data hold */
	SIM_TDDR,		/* data was read before it was valid */
	SIM_BUSY,		/* a strobe came while BF was set, and was dropped */
	SIM_EARLY_BF,		/* BF was checked without waiting 80 us */
	SIM_CONTENTION,		/* both sides drove a data line */
	SIM_BAD_ADDRESS,	/* a DDRAM address that the line mode lacks */
	SIM_STALE_READ,		/* a RAM read with no address instruction before it */
	SIM_FOLLOWER,		/* an ST7032 was turned on within 200 ms of its follower */
	SIM_I2C_READ,		/* of a controller that cannot be read */
	SIM_LIT_FUNCTION_SET,	/* a WS0010 got one while its display was on */
	SIM_ZERO_RUN,		/* data took part in the five zero nibbles that synchronize it */
	SIM_FONT_TABLE,		/* one that its bus width forbids, or a lit US2066's changed */
	SIM_COMMAND_SET,	/* a byte that the US2066's present command set lacks */
	SIM_VIOLATIONS,
};

/* The I2C devices that a board can have, for the settings "device" and "lamp" */
enum sim_device { SIM_PCF8574, SIM_MCP23008, SIM_MCP23017, SIM_AIP31068, SIM_ST7032, SIM_US2066 };
enum sim_lamp { SIM_NO_LAMP, SIM_PCA9633, SIM_SN3193, SIM_KTD2026 };

/* The module's connector, and what else a pin can be wired to. Lines 0 to 7 are DB0 to DB7. */
enum sim_line {
	SIM_RS = 8,
	SIM_RW,
	SIM_E1,
	SIM_E2,
	SIM_LED,
	SIM_VDD,
	SIM_RED,
	SIM_GREEN,
	SIM_BLUE,
	SIM_OPEN,
	SIM_LINES,
};

struct sim_counts {
	__u64 changed_at;	/* when the last write that changed RAM finished executing, in ns */
	__u64 i2c_began_at;	/* when the first of i2c_bytes went out */
	__u32 violations[SIM_VIOLATIONS];
	__u32 strobes;
	__u32 instructions;	/* writes that were executed, data included */
	__u32 data_writes;
	__u32 reads;
	__u32 clears;
	__u32 duty_changes;	/* the line mode or font changed while the display was on */
	__u32 rw_rises;
	__u32 power_cuts;
	__u32 back_feeds;	/* of those, the ones that came with a line still high */
	__u32 unpowered_rises;	/* a line rose while VDD was switched off */
	__u32 failed_resets;
	__u32 cursor_moves;	/* a cursor appeared where it had not last been; needs "watch" */
	__u32 blanks;		/* the glass went from something to nothing; needs "watch" */
	__u32 i2c_bytes;	/* addresses included */
	__u32 i2c_written;	/* bytes written to any device, addresses not included */
	__u32 i2c_longest;	/* bytes in one transfer, likewise */
	__u32 timeouts;		/* transfers that waited out the adapter's timeout */
	__u32 pulse_max;	/* ns */
	__u16 changes[SIM_MAX_CELLS];	/* how often each cell changed its looks; needs "watch" */
};

/* A cell that is not driven, because the display or its line is off, is a space. */
struct sim_cell {
	__u8 code;
	__u8 underline;
	__u8 blink;
	__u8 dots[SIM_DOT_ROWS];	/* for a code that comes from CGRAM */
};

struct sim_pwm {
	__u32 period;
	__u32 duty;	/* 0 while disabled */
};

struct sim_state {
	struct sim_counts counts;
	__u32 columns;
	__u32 rows;
	__u32 powered;
	__u32 backlight;
	__u32 lines_low;
	__u32 slept_lit;	/* the glass or the backlight was on during the last suspend */
	__u32 colour;		/* red, green and blue LEDs, as 0xrrggbb */
	__u32 microamps;	/* the current that an SN3193 is set to */
	__u32 outputs;		/* the lines that an expander drives, by enum sim_line */
	__u32 port;		/* the output latches of a PCF8574 */
	__u32 contrast;		/* of an ST7032 or a US2066 */
	__u32 booster;
	__u32 follower_ratio;	/* its bits Rab2 to Rab0 */
	__u32 font_table;	/* the FT bits of a WS0010, or the ROM bits of a US2066 */
	__u32 tall;
	__u32 reports_errors;	/* this kernel passes a failed GPIO write on to the caller */
	__u32 armed;		/* a fault is still waiting for its strobe */
	struct sim_pwm pwm[2];
	struct sim_cell cells[SIM_MAX_CELLS];	/* row by row */
};

/* One enable pulse. "trace" holds the first SIM_TRACE_LEN since the counts were zeroed. */
struct sim_pulse {
	__u32 width;	/* ns */
	__s32 late;	/* ns from the controller being ready to the rise; -1 for a second nibble */
};

#endif
