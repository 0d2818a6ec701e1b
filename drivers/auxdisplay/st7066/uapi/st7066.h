/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
#ifndef ST7066_UAPI_H
#define ST7066_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/**
 * struct st7066_measure - a line of text to be measured
 * @text: the address of its bytes
 * @len: how many bytes there are
 */
struct st7066_measure {
	__aligned_u64 text;
	__aligned_u64 len;
};

/*
 * On /dev/lcdN-notice: returns how many cells the line takes on this display, without the gaps
 * that its tabs make. It shows nothing, and does not start the notice.
 */
#define ST7066_IOC_COUNT_CELLS	_IOW(0xbd, 0x01, struct st7066_measure)

#endif
