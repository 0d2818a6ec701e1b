/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. features.mk looks for each
 * feature in the headers, since stable series take backports.
 */
#ifndef ST7066_COMPAT_H
#define ST7066_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>

#ifdef ST7066_HAVE_HEX_H
#include <linux/hex.h>
#endif

/* Outside a kernel tree, the top Kbuild takes this from dkms.conf. */
#ifndef ST7066_VERSION
#define ST7066_VERSION		"in-tree"
#endif

/* The namespace of the exported symbols */
#ifdef ST7066_HAVE_BARE_NAMESPACE
#define ST7066_NS		ST7066
#else
#define ST7066_NS		"ST7066"
#endif

#ifndef ST7066_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

static inline int st7066_gpiod_set_value(struct gpio_desc *desc, int value)
{
#ifdef ST7066_HAVE_GPIOD_SET_RESULT
	return gpiod_set_value(desc, value);
#else
	gpiod_set_value(desc, value);
	return 0;
#endif
}

/* Return: the device of the controller that has @desc, or NULL. */
static inline struct device *st7066_gpiod_to_controller(struct gpio_desc *desc)
{
#ifdef ST7066_HAVE_GPIO_DEVICE
	return gpio_device_to_device(gpiod_to_gpio_device(desc))->parent;
#else
	return gpiod_to_chip(desc)->parent;
#endif
}

/*
 * Return: whether @desc is on an expander that needs a transfer for each line that it sets. The
 * drivers for the PCF857x and the MCP230xx do in Linux 6.1. Newer kernels have no safe way to ask,
 * but there both drivers set all their lines in one transfer.
 */
static inline bool st7066_gpiod_is_set_alone(struct gpio_desc *desc)
{
#ifdef ST7066_HAVE_GPIO_DEVICE
	return false;
#else
	return gpiod_cansleep(desc) && !gpiod_to_chip(desc)->set_multiple;
#endif
}

#ifndef ST7066_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep	pwm_apply_state
#endif

/* The parameters of &class_interface.add_dev */
#ifdef ST7066_HAVE_CLASS_INTERFACE_ARG
#define ST7066_ADD_DEV_PARAMS	struct device *dev, struct class_interface *interface
#else
#define ST7066_ADD_DEV_PARAMS	struct device *dev
#endif

/* The count and the result of &tty_operations.write */
#ifdef ST7066_HAVE_TTY_SIZE_T
#define ST7066_TTY_SIZE		size_t
#define ST7066_TTY_SSIZE	ssize_t
#else
#define ST7066_TTY_SIZE		int
#define ST7066_TTY_SSIZE	int
#endif

/* Initializes &tty_operations.ldisc_ok */
#ifdef ST7066_HAVE_TTY_LDISC_OK
#define ST7066_TTY_LDISC_OK(function)	.ldisc_ok = (function)
#else
#define ST7066_TTY_LDISC_OK(...)
#endif

/* The member of struct i2c_driver that takes a one-argument probe */
#ifdef ST7066_HAVE_I2C_PROBE_NEW
#define ST7066_I2C_PROBE	probe_new
#else
#define ST7066_I2C_PROBE	probe
#endif

#endif
