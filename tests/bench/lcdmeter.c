// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdmeter: the two things that the benchmark cannot measure from user space.
 * It is for one emulated arm64 CPU, where an instruction takes a nanosecond.
 *
 *   instructions  all that the CPU has executed, in any context; 32 bits
 *   irqs_off      write 1 to start sampling and 0 to stop; reads the worst delay in ns
 */

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/module.h>

#include <asm/sysreg.h>

#include "compat.h"

#define INST_RETIRED	0x08
#define COUNT_EL2	BIT(27)

/* Prime, so that it falls into step with nothing */
#define SAMPLE_NS	17011

static struct dentry *dir;
static struct hrtimer sampler;
static u64 worst;

static int instructions_get(void *data, u64 *value)
{
	*value = read_sysreg(pmevcntr0_el0);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(instructions_fops, instructions_get, NULL, "%llu\n");

/* A timer is late by as long as interrupts stayed off after it was due. */
static enum hrtimer_restart sample(struct hrtimer *timer)
{
	worst = max_t(s64, worst, ktime_sub(ktime_get(), hrtimer_get_expires(timer)));
	hrtimer_forward_now(timer, SAMPLE_NS);

	return HRTIMER_RESTART;
}

static int irqs_off_get(void *data, u64 *value)
{
	*value = worst;
	return 0;
}

static int irqs_off_set(void *data, u64 value)
{
	hrtimer_cancel(&sampler);
	if (value) {
		worst = 0;
		hrtimer_start(&sampler, SAMPLE_NS, HRTIMER_MODE_REL_HARD);
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(irqs_off_fops, irqs_off_get, irqs_off_set, "%llu\n");

static int __init meter_init(void)
{
	write_sysreg(INST_RETIRED | COUNT_EL2, pmevtyper0_el0);
	write_sysreg(BIT(0), pmcntenset_el0);
	write_sysreg(read_sysreg(pmcr_el0) | BIT(0), pmcr_el0);

	hrtimer_setup(&sampler, sample, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	dir = debugfs_create_dir("lcdmeter", NULL);
	debugfs_create_file_unsafe("instructions", 0444, dir, NULL, &instructions_fops);
	debugfs_create_file_unsafe("irqs_off", 0644, dir, NULL, &irqs_off_fops);

	return 0;
}
module_init(meter_init);

static void __exit meter_exit(void)
{
	debugfs_remove_recursive(dir);
	hrtimer_cancel(&sampler);
}
module_exit(meter_exit);

MODULE_DESCRIPTION("Instruction counter and interrupt latency probe for the benchmark");
MODULE_LICENSE("GPL");
