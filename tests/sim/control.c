// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board's files in debugfs. "control" takes one "name [value [value]]" a line:
 * a member of struct sim_setup, or one of the actions below.
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/ktime.h>

#include "board.h"

#define SETTING(name)		{ #name, offsetof(struct sim_setup, name) }
#define PART_SETTING(name)	{ #name, offsetof(struct sim_setup, part.name) }

static const struct {
	const char *name;
	size_t offset;
} settings[] = {
	PART_SETTING(khz), PART_SETTING(slow), PART_SETTING(clear_fill),
	PART_SETTING(clear_keeps_ac), SETTING(columns), SETTING(rows), SETTING(split),
	SETTING(fold), SETTING(chips), SETTING(width), SETTING(grounded), SETTING(inverted),
	SETTING(switched), SETTING(posted), SETTING(lazy), SETTING(watch), SETTING(target),
	SETTING(fail), SETTING(lose), SETTING(bounce), SETTING(pulled_up), SETTING(bad_reset),
	SETTING(scl_low), SETTING(sda_low), SETTING(floating), PART_SETTING(locks),
	SETTING(fail_supply), SETTING(panic_at), SETTING(stuck_low), SETTING(device),
	SETTING(address), SETTING(lamp), SETTING(lamp_address), SETTING(volts), SETTING(buttons),
	SETTING(linger), SETTING(vanish), SETTING(slots),
	PART_SETTING(ws0010), SETTING(sequential), SETTING(unplug_at),
	SETTING(stretch_ms),
};

static int act(struct sim_board *board, const char *name, int a, int b)
{
	struct sim_chip *chip = &board->chip[board->setup.target & 1];
	s64 now = max_t(s64, ktime_get_ns(), board->now);

	if (!strcmp(name, "reset")) {
		sim_board_reset(board);
	} else if (!strcmp(name, "plug")) {
		sim_board_plug(board, a);
	} else if (!strcmp(name, "pin")) {		/* a pin, and its enum sim_line */
		if (a < 0 || a >= SIM_PINS || b < 0 || b >= SIM_LINES)
			return -EINVAL;
		board->port[a] = b;
	} else if (!strcmp(name, "zero")) {		/* the counts and the trace */
		sim_board_watch(board);
		memset(&board->counts, 0, sizeof(board->counts));
		board->traced = 0;
	} else if (!strcmp(name, "pulse")) {		/* RS, DB7 to DB0 */
		sim_chip_latch(chip, a, b, now);
	} else if (!strcmp(name, "execute")) {		/* RS, a whole byte */
		if (board->setup.device == SIM_US2066)
			sim_us2066_execute(board, a, b, now);
		else
			sim_chip_execute(chip, a, b, now);
	} else if (!strcmp(name, "flip_ddram")) {	/* address, bits */
		chip->ddram[a & 127] ^= b;
	} else if (!strcmp(name, "flip_cgram")) {	/* address, bits */
		chip->cgram[a & 63] ^= b;
	} else if (!strcmp(name, "hang_on_home")) {	/* for this many ms, once */
		chip->hang = (s64)a * NSEC_PER_MSEC;
	} else {
		return -EINVAL;
	}

	return 0;
}

static int obey(struct sim_board *board, const char *line)
{
	int a = 0, b = 0;
	char name[24];

	line = skip_spaces(line);
	if (!*line || sscanf(line, "%23s %i %i", name, &a, &b) < 1)
		return 0;
	if (!strcmp(name, "khz") && a <= 0)
		return -EINVAL;

	for (int i = 0; i < ARRAY_SIZE(settings); i++) {
		if (!strcmp(name, settings[i].name)) {
			*(u32 *)((char *)&board->setup + settings[i].offset) = a;
			return 0;
		}
	}

	return act(board, name, a, b);
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct sim_board *board = file->private_data;
	char *text, *rest;
	int err = 0;

	text = memdup_user_nul(buf, min_t(size_t, len, PAGE_SIZE));
	if (IS_ERR(text))
		return PTR_ERR(text);

	raw_spin_lock_irq(&board->lock);
	sim_board_catch_up(board);
	for (rest = text; rest && !err;)
		err = obey(board, strsep(&rest, ";\n"));
	raw_spin_unlock_irq(&board->lock);

	kfree(text);
	return err ?: len;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static struct sim_state *take_state(struct sim_board *board)
{
	struct sim_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;

	raw_spin_lock_irq(&board->lock);
	sim_board_catch_up(board);
	state->counts = board->counts;
	state->columns = board->setup.columns;
	state->rows = board->setup.rows;
	state->powered = board->chip[0].powered;
	state->backlight = board->plugged && board->seen & BIT(SIM_LED);
	state->colour = board->plugged ? sim_lamp_colour(board) : 0;
	state->microamps = sim_lamp_microamps(board);
	state->outputs = board->outputs;
	state->port = board->pcf8574;
	state->contrast = board->st7032.contrast;
	state->font_table = board->chip[0].ws0010.ft;
	if (board->setup.device == SIM_US2066) {
		state->contrast = board->us2066.contrast;
		state->font_table = board->us2066.rom;
	}
	state->booster = board->st7032.booster;
	state->follower_ratio = board->st7032.ratio;
	state->lines_low = board->chip[0].pins.all_low;
	state->slept_lit = board->slept_lit;
	state->tall = board->chip[0].f;
	state->reports_errors = board->reports_errors;
	state->armed = board->setup.lose || board->setup.bounce || board->setup.fail ||
		       board->setup.unplug_at;
	memcpy(state->pwm, board->pwm, sizeof(state->pwm));
	sim_board_look(board, state->cells);
	raw_spin_unlock_irq(&board->lock);

	return state;
}

static ssize_t state_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct sim_state *state = take_state(file->private_data);
	ssize_t ret;

	if (!state)
		return -ENOMEM;

	ret = simple_read_from_buffer(buf, len, pos, state, sizeof(*state));
	kfree(state);

	return ret;
}

static const struct file_operations state_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = state_read,
};

static ssize_t trace_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct sim_board *board = file->private_data;

	return simple_read_from_buffer(buf, len, pos, board->trace,
				       READ_ONCE(board->traced) * sizeof(*board->trace));
}

static const struct file_operations trace_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = trace_read,
};

/* For shell scripts: the rows on one line, each in brackets, with codes outside ASCII in hex */
static int glass_show(struct seq_file *seq, void *unused)
{
	struct sim_state *state = take_state(seq->private);

	if (!state)
		return -ENOMEM;

	for (int i = 0; i < min_t(u32, state->columns * state->rows, SIM_MAX_CELLS); i++) {
		u8 code = state->cells[i].code;

		if (i % state->columns == 0)
			seq_putc(seq, '[');
		if (code >= ' ' && code <= '}')
			seq_putc(seq, code);
		else
			seq_printf(seq, "<%02x>", code);
		if ((i + 1) % state->columns == 0)
			seq_putc(seq, ']');
	}
	seq_putc(seq, '\n');

	kfree(state);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

static int backlight_show(struct seq_file *seq, void *unused)
{
	struct sim_state *state = take_state(seq->private);

	if (!state)
		return -ENOMEM;

	seq_printf(seq, "%u\n", state->backlight || state->colour);
	kfree(state);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(backlight);

static void remove_files(void *dir)
{
	debugfs_remove_recursive(dir);
}

int sim_control_add(struct sim_board *board, struct dentry *parent)
{
	struct dentry *dir = debugfs_create_dir(dev_name(board->dev), parent);

	board->dir = dir;
	debugfs_create_file("control", 0200, dir, board, &control_fops);
	debugfs_create_file("state", 0444, dir, board, &state_fops);
	debugfs_create_file("trace", 0444, dir, board, &trace_fops);
	debugfs_create_file("glass", 0444, dir, board, &glass_fops);
	debugfs_create_file("backlight", 0444, dir, board, &backlight_fops);

	return devm_add_action_or_reset(board->dev, remove_files, dir);
}
