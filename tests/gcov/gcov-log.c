// SPDX-License-Identifier: GPL-2.0-only
/*
 * Logs gcov's counters at a panic or a shutdown, when no program is left to read debugfs.
 * The format is that of log_coverage in tests/guest/init.
 */

#include <linux/kmsg_dump.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/sizes.h>

#define BYTES_PER_LINE	64

struct gcov_info;

/* kernel/gcov exports nothing, so these parameters are the addresses of three of its functions. */
static unsigned long gcov_info_next, gcov_info_filename, convert_to_gcda;
module_param(gcov_info_next, ulong, 0);
module_param(gcov_info_filename, ulong, 0);
module_param(convert_to_gcda, ulong, 0);

static void gcov_log(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	struct gcov_info *(*next)(struct gcov_info *info) = (void *)gcov_info_next;
	const char *(*name)(struct gcov_info *info) = (void *)gcov_info_filename;
	size_t (*convert)(char *buffer, struct gcov_info *info) = (void *)convert_to_gcda;
	static char gcda[SZ_256K];

	for (struct gcov_info *info = next(NULL); info; info = next(info)) {
		int len = convert(NULL, info);

		if (WARN_ON(len > sizeof(gcda)))
			continue;

		convert(gcda, info);
		pr_crit("gcov: %s\n", name(info));
		for (int at = 0; at < len; at += BYTES_PER_LINE)
			pr_crit("gcov: %*phN\n", min(len - at, BYTES_PER_LINE), gcda + at);
	}

	pr_crit("gcov-log: done\n");
}

/* The kernel calls a dumper after the drivers' panic notifiers and shutdowns. */
static struct kmsg_dumper gcov_log_dumper = { .dump = gcov_log, .max_reason = KMSG_DUMP_SHUTDOWN };

static int __init gcov_log_init(void)
{
	if (!gcov_info_next || !gcov_info_filename || !convert_to_gcda)
		return -EINVAL;

	return kmsg_dump_register(&gcov_log_dumper);
}
module_init(gcov_log_init);

MODULE_DESCRIPTION("Logs gcov's counters as the kernel stops");
MODULE_LICENSE("GPL");
