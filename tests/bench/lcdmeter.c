// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdmeter: the two things that the benchmark cannot measure from user space.
 * It is for one emulated arm64 CPU.
 *
 *   instructions  all that the CPU has executed, in any context; 32 bits
 *   timers        while it is open, hrtimer callbacks are timed; reads the longest run of each
 */

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/tracepoint.h>

#include <asm/sysreg.h>

#define INST_RETIRED	0x08
#define COUNT_EL2	BIT(27)

static struct dentry *dir;

static struct callback {
	void *function;
	s64 longest;
} callbacks[16], *running;
static ktime_t entered;

static int instructions_get(void *data, u64 *value)
{
	*value = read_sysreg(pmevcntr0_el0);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(instructions_fops, instructions_get, NULL, "%llu\n");

static void timer_enters(void *data, struct hrtimer *timer)
{
	running = callbacks;
	while (running->function && running->function != timer->function &&
	       running < callbacks + ARRAY_SIZE(callbacks) - 1)
		running++;

	running->function = timer->function;
	entered = ktime_get();
}

static void timer_exits(void *data, struct hrtimer *timer)
{
	if (running)
		running->longest = max(running->longest, ktime_sub(ktime_get(), entered));
}

/* These tracepoints are not exported, so they are found by name. */
static void hook(struct tracepoint *tp, void *on)
{
	void *probe = !strcmp(tp->name, "hrtimer_expire_entry") ? timer_enters :
		      !strcmp(tp->name, "hrtimer_expire_exit") ? timer_exits : NULL;

	if (probe && on)
		tracepoint_probe_register(tp, probe, NULL);
	else if (probe)
		tracepoint_probe_unregister(tp, probe, NULL);
}

static int timers_show(struct seq_file *seq, void *unused)
{
	for (int i = 0; i < ARRAY_SIZE(callbacks) && callbacks[i].function; i++)
		seq_printf(seq, "%lld %ps\n", callbacks[i].longest, callbacks[i].function);

	return 0;
}

static int timers_open(struct inode *inode, struct file *file)
{
	int err = single_open(file, timers_show, NULL);

	running = NULL;
	memset(callbacks, 0, sizeof(callbacks));
	if (!err)
		for_each_kernel_tracepoint(hook, file);

	return err;
}

static int timers_release(struct inode *inode, struct file *file)
{
	for_each_kernel_tracepoint(hook, NULL);
	tracepoint_synchronize_unregister();

	return single_release(inode, file);
}

static const struct file_operations timers_fops = {
	.owner = THIS_MODULE,
	.open = timers_open,
	.read = seq_read,
	.release = timers_release,
};

static int __init meter_init(void)
{
	write_sysreg(INST_RETIRED | COUNT_EL2, pmevtyper0_el0);
	write_sysreg(BIT(0), pmcntenset_el0);
	write_sysreg(read_sysreg(pmcr_el0) | BIT(0), pmcr_el0);

	dir = debugfs_create_dir("lcdmeter", NULL);
	debugfs_create_file_unsafe("instructions", 0444, dir, NULL, &instructions_fops);
	debugfs_create_file("timers", 0444, dir, NULL, &timers_fops);

	return 0;
}
module_init(meter_init);

static void __exit meter_exit(void)
{
	debugfs_remove_recursive(dir);
}
module_exit(meter_exit);

MODULE_DESCRIPTION("Instruction counter and timer probe for the benchmark");
MODULE_LICENSE("GPL");
