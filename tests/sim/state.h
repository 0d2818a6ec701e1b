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
	"contention", "address", "stale read"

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
	SIM_VIOLATIONS,
};

struct sim_counts {
	__u64 changed_at;	/* when the last write that changed RAM finished executing, in ns */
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
	__u32 i2c_longest;	/* bytes in one transfer, likewise */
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
