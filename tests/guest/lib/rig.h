/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RIG_H
#define RIG_H

#include "../../sim/state.h"
#include "harness.h"

/* A glyph for ESC[LG, as its escape and as its dots */
#define HEART(slot)	"\033[LG" #slot "000a1f1f0e040000;"
#define HEART_DOTS	"000a1f1f0e040000"

/* A node of rig.dtso, the simulated board that it is wired to, and how to set that up */
struct wiring {
	const char *node;
	const char *board;
	const char *setup;
};

struct display {
	const char *board;
	char driver[64];
	char device[32];
	char expander[32];
	char name[16];		/* lcdN */
	int columns;
	int rows;
	int fd;			/* /dev/lcdN */
	int control;
	int state;
	bool faulty;		/* any violation but contention is expected */
	unsigned int excused;	/* or just these, as a mask */
	bool reads;		/* R/W may go high */
};

/* A node of NULL stands for the backpack on the board's adapter. */
struct display *wire(const char *node, const char *board, const char *setup);
int try_bind(struct display *d);
void bind_driver(struct display *d);
void unbind_driver(struct display *d);
struct display *attach_to(const struct wiring *wiring);
struct display *attach(const char *node, const char *setup);
struct display *attach_theirs(const char *node, const char *setup);
void detach(struct display *d);
void detach_all(void);
void abandon_all(void);
void suspend_devices(void);
int try_with_autoprobe(const char *command);
void with_autoprobe(const char *command);
void expect_setup(void);
const char *run_lcdctl(const char *args, const char *answers, int status);
const char *run_python(const char *how, const char *program, int status);

void sim(struct display *d, const char *commands);
const struct sim_state *look(struct display *d);
int pulses(const struct display *d, struct sim_pulse trace[SIM_TRACE_LEN]);
void check_clean(struct display *d);
void zero(struct display *d);

/* Each writes a string and waits for the glass: to /dev/lcdN, and to /dev/lcd. */
void term(struct display *d, const char *string);
void lcd(struct display *d, const char *string);
void put(int fd, const char *string);
void sync_glass(struct display *d);

/* Rows without their trailing spaces, joined by '|'. A cell from CGRAM is '@'. */
const char *glass(struct display *d);
const char *dots(struct display *d, int x, int y);
const char *cursor(struct display *d);
void set_connected(struct display *d, bool connected);
void await(struct display *d, const char *pattern);
pid_t start(const char *command);
void check_fills(struct display *d, void (*write_to)(struct display *, const char *));

/* Fill some of @buf with input for a fuzzer. Return: how much. */
int invent(char *buf, int size, unsigned int *seed);

const char *attribute(struct display *d, const char *name);
long counter(struct display *d, const char *name);

#endif
